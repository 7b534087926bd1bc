//! Chooses how to run an answer: on which interpreter, with which arguments, and with which
//! representation of lists. Where the source code does not tell, several ways are tried.

use std::sync::Arc;

use judge::{Judged, Procedure, Program, RETURNS, RunFailure, Value};

use super::convention::{self, ArgumentLayout, CallConvention, ListFormat};
use super::outline::UNNAMED;
use super::reliability::change_fail_verdict_to_error;
use super::session::Session;
use super::{DefinitionKind, FileSet, Runtime, book};
use crate::languages::{Job, Syntax};
use crate::{Error, Report, Result, Settings, Verdict};

/// How well an answer did in one attempt to grade it. The variants go from the worst outcome to the
/// best, so that attempts can be compared.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum AttemptOutcome {
    /// The answer could not be graded, for example because it uses a name that is not defined.
    Unjudged,
    /// The learner's answer did not return a result, for example because it raised an error.
    Crashes,
    /// The answer had to be stopped, for example because it ran for too long.
    Stopped,
    /// The answer returned a wrong result.
    Wrong,
    /// The answer passed all the checks.
    Passes,
}

/// Grades one Scheme or JavaScript answer by trying the interpreters, the arguments and the
/// representations of lists that its author may have intended.
pub struct AnswerRunner<'a, C> {
    pub job: &'a Job<'a>,
    pub procedure: Procedure,
    pub file_set: Arc<FileSet<C>>,
    /// The installed interpreters, each with its options, that the learner's answer can be run on.
    /// The one that it was most likely written for comes first.
    pub runtimes: Vec<Arc<dyn Runtime<C>>>,
    pub syntax: &'static Syntax,
    /// The two representations of lists that an answer in this language may expect, such as linked
    /// lists and arrays in JavaScript. The one that the book uses comes first.
    pub data: [ListFormat; 2],
}

/// The verdict on one way of running an answer. A failure is not explained yet.
pub struct Attempt<C> {
    pub judged: Judged,
    pub session: Session<C>,
}

impl<C> Attempt<C> {
    fn passes(&self) -> bool {
        self.judged.report.verdict == Verdict::Pass
    }

    fn outcome(&self) -> AttemptOutcome {
        let report = &self.judged.report;
        match report.failure() {
            _ if self.passes() => AttemptOutcome::Passes,
            _ if report.stopped => AttemptOutcome::Stopped,
            Some(check) if check.name == RETURNS => AttemptOutcome::Crashes,
            Some(_) => AttemptOutcome::Wrong,
            None => AttemptOutcome::Unjudged,
        }
    }
}

impl<C: Clone + Send + Sync + 'static> AnswerRunner<'_, C> {
    /// Calls `grade`, and calls it again with the next interpreter if the first one does not start.
    /// The report then gets a note about the broken interpreter. Returns an error if none starts.
    pub fn grade_with_first_working_interpreter(
        &mut self,
        grade: impl Fn(&Self) -> Result<Option<Attempt<C>>>,
    ) -> Result<Option<Attempt<C>>> {
        let first = self.runtimes[0].name();
        match grade(self) {
            Err(Error::Tool(why)) => {
                self.runtimes.retain(|runtime| runtime.name() != first);
                if self.runtimes.is_empty() {
                    return Err(Error::Tool(why));
                }
                let mut attempt = self.grade_with_first_working_interpreter(grade)?;
                if let Some(attempt) = &mut attempt {
                    attempt.judged.report.notes.push(format!(
                        "{first} is installed but does not start, so it was not used."
                    ));
                }
                Ok(attempt)
            }
            outcome => outcome,
        }
    }

    /// Grades an answer that is defined under one of the book's names. If the usual way of calling
    /// it does not return the right kind of value, other ways are tried, such as swapped arguments.
    pub fn grade_answer_named_as_in_book(&self) -> Result<Attempt<C>> {
        let usual = CallConvention::preferred_convention(self.procedure, &self.file_set);
        let others = CallConvention::fallback_conventions(self.procedure, &self.file_set);
        let kinds = self.possible_list_formats(&usual)?;
        let mut first = self.grade_with_best_fitting_list_format(&usual, &kinds)?;
        if first.passes()
            || others.is_empty()
            || self.returns_right_kind_of_value(&first.session)?
        {
            return Ok(first);
        }
        if let Some(attempt) = self.grade_with_first_working_convention(others)? {
            return Ok(attempt);
        }
        let report = &mut first.judged.report;
        if convention::is_answer_defined_as_alias(self.procedure, &self.file_set) && !report.stopped
        {
            let name = (self.syntax.spell)(self.procedure.name);
            let why = format!(
                "{name} is an alias for a procedure that may take other arguments than the book's. \
                 If so, define {name} to call yours."
            );
            change_fail_verdict_to_error(report, &why);
        }
        Ok(first)
    }

    /// Grades the answer with the first of the `conventions` (ways of calling it) for which it
    /// returns the right type of value, such as a list of bits, for the book's sample input.
    /// Returns `None` if there is no such convention.
    pub fn grade_with_first_working_convention(
        &self,
        conventions: Vec<CallConvention>,
    ) -> Result<Option<Attempt<C>>> {
        for convention in conventions {
            let kinds = self.possible_list_formats(&convention)?;
            for &data in &kinds {
                if self.returns_right_kind_of_value(&self.prepare_answer_for_runtime(
                    &self.runtimes[0],
                    &convention.with_list_format(data),
                ))? {
                    return self
                        .grade_with_best_fitting_list_format(&convention, &kinds)
                        .map(Some);
                }
            }
        }
        Ok(None)
    }

    /// Runs the learner's answer in `session` on the book's sample input, and returns whether the
    /// result has the right type, such as a list of bits. The result need not be correct.
    fn returns_right_kind_of_value(&self, session: &Session<C>) -> Result<bool> {
        self.procedure.is_attempted_by(session, self.job.settings)
    }

    /// Returns the representations of lists that the answer may expect. The evidence does not
    /// depend on the answer being right: it is what the learner's `make-leaf-set` accepts, or else
    /// what the source code shows. Both representations are returned if neither tells.
    fn possible_list_formats(&self, convention: &CallConvention) -> Result<Vec<ListFormat>> {
        let is_used = convention.takes == ArgumentLayout::Own
            || self
                .file_set
                .names_reachable_from(&[&convention.name])
                .contains("make-leaf-set");
        if self.procedure.builds_a_tree()
            && is_used
            && self.file_set.last_definition("make-leaf-set").is_some()
        {
            for data in self.data {
                let session = self.prepare_answer_for_runtime(
                    &self.runtimes[0],
                    &convention.with_list_format(data),
                );
                if Procedure::makes_a_leaf_set(&session, self.job.settings)? {
                    return Ok(vec![data]);
                }
            }
        }
        Ok(convention.infer_list_formats_from_source(self.procedure, &self.file_set, self.data))
    }

    /// Grades the answer with the representation of lists that it expects, such as linked lists or
    /// arrays. `kinds` holds the one or two that are possible, the likelier first.
    ///
    /// If there are two `kinds`, a pass with either is enough. A failure counts if the answer was
    /// seen to read its argument as that kind, if only that kind gives the right type of result, or
    /// if both kinds fail alike. Otherwise, if the choice is between lists and arrays, the verdict
    /// is `Error`.
    fn grade_with_best_fitting_list_format(
        &self,
        convention: &CallConvention,
        kinds: &[ListFormat],
    ) -> Result<Attempt<C>> {
        if let &[only] = kinds {
            return self.best_attempt_across_runtimes(&convention.with_list_format(only));
        }
        let [usual, unusual] = self.data;
        let observed = self.detect_list_format_by_running(convention, unusual)?;
        let observed = observed.or((kinds[0] == unusual).then_some(unusual));
        let [likelier, other] = if observed == Some(unusual) {
            [unusual, usual]
        } else {
            [usual, unusual]
        };
        let mut first =
            self.best_attempt_across_runtimes(&convention.with_list_format(likelier))?;
        if first.passes() {
            return Ok(first);
        }
        let convention = convention.with_list_format(other);
        let on_other_data = self.prepare_answer_for_runtime(&first.session.runtime, &convention);
        let is_settled = observed.is_some() && !self.returns_right_kind_of_value(&on_other_data)?;
        let was_stopped = first.judged.report.stopped;
        if is_settled || (was_stopped && self.exceeds_limits_on_sample_input(&on_other_data)?) {
            return Ok(first);
        }

        let second = self.best_attempt_across_runtimes(&convention)?;
        if second.passes() {
            return Ok(second);
        }
        let fits = [
            self.returns_right_kind_of_value(&first.session)?,
            self.returns_right_kind_of_value(&second.session)?,
        ];
        if fits == [false, true] {
            return Ok(second);
        }
        let [one, two] = [&first, &second].map(|attempt| {
            let failure = attempt.judged.report.failure();
            failure.map(|check| (&check.input, &check.name))
        });
        if observed.is_none() && other == ListFormat::Arrays && one != two && fits != [true, false]
        {
            let why = "The grader cannot tell whether your answer takes arrays or the book's \
                linked lists, and your answer fails with both. Add your version of the book's \
                function that calls your answer, written for your kind of list.";
            change_fail_verdict_to_error(&mut first.judged.report, why);
        }
        Ok(first)
    }

    /// Runs the answer on a special list that detects how it is read, and returns whether the
    /// answer read it as a linked list or as an array. Returns `None` if that did not show, or if
    /// `unusual`, the language's second representation of lists, is not arrays.
    fn detect_list_format_by_running(
        &self,
        convention: &CallConvention,
        unusual: ListFormat,
    ) -> Result<Option<ListFormat>> {
        if unusual != ListFormat::Arrays {
            return Ok(None);
        }
        let session = self.prepare_answer_for_runtime(
            &self.runtimes[0],
            &convention.with_list_format(ListFormat::WatchedList),
        );
        let reply = self
            .procedure
            .call_with_sample_input(&session, self.job.settings)?;
        let is_named = |data: &ListFormat| reply == Ok(Value::Other(data.name().to_owned()));
        Ok(self.data.into_iter().find(is_named))
    }

    /// Runs the learner's answer on the book's sample input, and returns whether the grader had to
    /// stop it, as for an endless loop.
    fn exceeds_limits_on_sample_input(&self, session: &Session<C>) -> Result<bool> {
        let reply = self
            .procedure
            .call_with_sample_input(session, self.job.settings)?;
        Ok(matches!(reply, Err(RunFailure::Stopped(_))))
    }

    /// Grades the answer on each installed interpreter that might give a better result than the
    /// earlier ones, and returns the best result.
    ///
    /// An answer is right if it works on the system that it was written for, and a file does not
    /// always say which system that is. A failure that may be due to the way that the grader ran
    /// the answer gets the verdict `Error`.
    fn best_attempt_across_runtimes(&self, convention: &CallConvention) -> Result<Attempt<C>> {
        let mut best = self.grade_prepared_answer(
            self.prepare_answer_for_runtime(&self.runtimes[0], convention),
        )?;
        for runtime in &self.runtimes[1..] {
            // An answer that runs for so long on one interpreter was written for it.
            if best.passes() || best.judged.time_used > Settings::default().deadline {
                break;
            }
            // If both interpreters lack a name, that name is the real fault, even if the second
            // interpreter crashes before it reaches the name.
            let mut session = self.prepare_answer_for_runtime(runtime, convention);
            session.doubted_name = (best.session.lock_record_of_loading_problems())
                .undefined_name
                .clone();
            if runtime.may_give_better_grading_outcome(best.outcome(), &best.session.runtime.name())
                && let Ok(next) = self.grade_prepared_answer(session)
                && next.outcome() > best.outcome()
                && (next.passes()
                    || !next
                        .session
                        .lock_record_of_loading_problems()
                        .lacks_doubted_name)
            {
                best = next;
            }
        }

        let (report, session) = (&mut best.judged.report, &best.session);
        if report.verdict == Verdict::Fail
            && let Some(why) = session.why_grader_may_be_at_fault(self.job.settings)?
        {
            change_fail_verdict_to_error(report, &why);
        }
        let is_usual = [self.procedure.name, self.procedure.caller].contains(&&*convention.name);
        if let Some(own) = self
            .file_set
            .last_definition(&convention.name)
            .filter(|_| !is_usual || self.procedure.is_given())
        {
            report.procedure = Some(own.definition.spelling.clone());
            if !is_usual {
                let (usual, name) = (
                    (self.syntax.spell)(self.procedure.name),
                    &own.definition.spelling,
                );
                let location = self.file_set.format_location(own.file, own.line);
                report.notes.push(format!(
                    "There is no {usual}, so {name} was graded ({location}), because it accepts \
                     the same arguments and returns the right kind of value."
                ));
            }
        }
        Ok(best)
    }

    fn prepare_answer_for_runtime(
        &self,
        runtime: &Arc<dyn Runtime<C>>,
        convention: &CallConvention,
    ) -> Session<C> {
        Session {
            file_set: self.file_set.clone(),
            runtime: runtime.clone(),
            procedure: self.procedure,
            convention: convention.clone(),
            syntax: self.syntax,
            startup: Arc::default(),
            has_probes: false,
            doubted_name: None,
        }
    }

    /// Runs the exercise's checks on the learner's answer, with the interpreter and the way of
    /// calling it that `session` holds. Problems in loading the learner's code are added to the
    /// report. If a procedure that the answer needs could not be evaluated, the verdict is `Error`.
    fn grade_prepared_answer(&self, session: Session<C>) -> Result<Attempt<C>> {
        let exercise = self.job.exercise;
        let mut judged = exercise.judge(&session, self.job.settings)?;
        let report = &mut judged.report;
        if report.verdict == Verdict::Fail
            && let Some(why) = session.error_for_broken_tree_selectors()
        {
            *report = Report::explained(exercise, Verdict::Error, why);
        }
        let needed = session.names_reachable_from_answer();
        let used = self.file_set.names_reachable_from(
            &[
                &[&*session.convention.name],
                &book::book_helper_procedure_names()[..],
            ]
            .concat(),
        );
        if report.verdict == Verdict::Fail
            && !session.traits().reads_weights
            && self.procedure.builds_a_tree()
        {
            let note = "There is no weight selector for your trees, so the weights drawn for \
                branches are sums of their leaves. Your own trees may hold other weights.";
            report.notes.push(note.to_owned());
        }
        for (located, why) in session.definitions_that_failed_to_load() {
            let definition = &located.definition;
            let counts = (self.file_set.last_definition(&definition.name))
                .is_some_and(|last| std::ptr::eq(last, located));
            if !used.contains(&definition.name) && definition.name != UNNAMED {
                continue;
            }
            let is_needed = needed.contains(&definition.name) || definition.name == UNNAMED;
            if counts
                && is_needed
                && (definition.sort == DefinitionKind::Procedure
                    || definition.name == self.procedure.name)
            {
                // The checks ran an earlier definition or the book's, and not what the learner
                // wrote.
                *report = Report::explained(exercise, Verdict::Error, why);
                break;
            } else if !is_needed {
                report
                    .notes
                    .push(format!("{why} Your answer does not use that definition."));
            } else if report.verdict != Verdict::Pass {
                report.notes.push(why);
            }
        }
        if let (Verdict::Error, Some(own)) = (
            report.verdict,
            session.runtime.intended_interpreter_if_different(),
        ) {
            report.notes.push(format!(
                "The file is written for {own}, which was not used."
            ));
        }
        report.interpreter = Some(session.runtime.name());
        Ok(Attempt { judged, session })
    }
}
