//! Chooses an answer's interpreter, arguments and kind of list. Where the source does not tell,
//! several are tried.

use std::sync::Arc;

use judge::{Procedure, Program, RunFailure, Value};

use super::convention::{self, Arguments, Convention, ListFormat};
use super::outline::UNNAMED;
use super::session::Session;
use super::verdict::Attempt;
use super::{DefinitionKind, FileSet, Runtime, book};
use crate::languages::{Job, Syntax};
use crate::{Error, Result, Settings, Verdict};

/// Tries the ways of running one answer that its author may have meant.
pub struct Runner<'a, C> {
    pub job: &'a Job<'a>,
    pub procedure: Procedure,
    pub file_set: Arc<FileSet<C>>,
    /// The likeliest first.
    pub runtimes: Vec<Arc<dyn Runtime<C>>>,
    pub syntax: &'static Syntax,
    /// The lists that an answer may expect, the book's first.
    pub data: [ListFormat; 2],
}

impl<C: Clone + Send + Sync + 'static> Runner<'_, C> {
    /// Calls `grade`, and again with the next interpreter if the first does not start.
    pub fn try_interpreters(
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
                let mut attempt = self.try_interpreters(grade)?;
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

    /// If the usual call returns the wrong kind of value, tries others, such as swapped arguments.
    pub fn try_book_name(&self) -> Result<Attempt<C>> {
        let usual = Convention::preferred(self.procedure, &self.file_set);
        let others = Convention::fallbacks(self.procedure, &self.file_set);
        let formats = self.list_formats(&usual)?;
        let mut first = self.try_formats(&usual, &formats)?;
        if first.passes() || others.is_empty() || self.has_right_type(&first.session)? {
            return Ok(first);
        }
        if let Some(attempt) = self.try_conventions(others)? {
            return Ok(attempt);
        }
        if convention::is_alias(self.procedure, &self.file_set) && !first.stopped() {
            let name = (self.syntax.spell)(self.procedure.name);
            let why = format!(
                "{name} is an alias for a procedure that may take other arguments than the book's. \
                 If so, define {name} to call yours."
            );
            first.doubt(why);
        }
        Ok(first)
    }

    /// Grades with the first convention that returns the right kind of value.
    pub fn try_conventions(&self, conventions: Vec<Convention>) -> Result<Option<Attempt<C>>> {
        for convention in conventions {
            let formats = self.list_formats(&convention)?;
            for &data in &formats {
                if self.has_right_type(
                    &self.session(&self.runtimes[0], &convention.with_format(data)),
                )? {
                    return self.try_formats(&convention, &formats).map(Some);
                }
            }
        }
        Ok(None)
    }

    /// Whether the result for the book's sample has the right type. It need not be right.
    fn has_right_type(&self, session: &Session<C>) -> Result<bool> {
        self.procedure.is_attempted_by(session, self.job.settings)
    }

    /// Goes by what the learner's `make-leaf-set` accepts, or else by the source. Neither depends
    /// on the answer being right.
    fn list_formats(&self, convention: &Convention) -> Result<Vec<ListFormat>> {
        let is_used = convention.takes == Arguments::Own
            || self
                .file_set
                .used_names(&[&convention.name])
                .contains("make-leaf-set");
        if self.procedure.builds_a_tree()
            && is_used
            && self.file_set.last_definition("make-leaf-set").is_some()
        {
            for data in self.data {
                let session = self.session(&self.runtimes[0], &convention.with_format(data));
                if Procedure::makes_a_leaf_set(&session, self.job.settings)? {
                    return Ok(vec![data]);
                }
            }
        }
        Ok(convention.likely_formats(self.procedure, &self.file_set, self.data))
    }

    /// Grades with the one or two list `formats`, the likelier first. A pass with either is
    /// enough.
    ///
    /// A failure counts if the answer was seen to read that format, if only that one gives the
    /// right type of result, or if both fail alike. Otherwise, between lists and arrays, it is in
    /// doubt.
    fn try_formats(&self, convention: &Convention, formats: &[ListFormat]) -> Result<Attempt<C>> {
        if let &[only] = formats {
            return self.try_runtimes(&convention.with_format(only));
        }
        let [usual, unusual] = self.data;
        let observed = self.observe_format(convention, unusual)?;
        let observed = observed.or((formats[0] == unusual).then_some(unusual));
        let [likelier, other] = if observed == Some(unusual) {
            [unusual, usual]
        } else {
            [usual, unusual]
        };
        let mut first = self.try_runtimes(&convention.with_format(likelier))?;
        if first.passes() {
            return Ok(first);
        }
        let convention = convention.with_format(other);
        let on_other_data = self.session(&first.session.runtime, &convention);
        let is_settled = observed.is_some() && !self.has_right_type(&on_other_data)?;
        let was_stopped = first.stopped();
        if is_settled || (was_stopped && self.stops_on_sample(&on_other_data)?) {
            return Ok(first);
        }

        let second = self.try_runtimes(&convention)?;
        if second.passes() {
            return Ok(second);
        }
        let right_types = [
            self.has_right_type(&first.session)?,
            self.has_right_type(&second.session)?,
        ];
        if right_types == [false, true] {
            return Ok(second);
        }
        let [one, two] = [&first, &second].map(|attempt| {
            let failure = attempt.failure();
            failure.map(|check| (&check.input, &check.name))
        });
        if observed.is_none()
            && other == ListFormat::Arrays
            && one != two
            && right_types != [true, false]
        {
            let why = "The grader cannot tell whether your answer takes arrays or the book's \
                linked lists, and your answer fails with both. Add your version of the book's \
                function that calls your answer, written for your kind of list.";
            first.doubt(why.to_owned());
        }
        Ok(first)
    }

    /// Runs the answer on a list that detects whether it is read as a linked list or an array.
    fn observe_format(
        &self,
        convention: &Convention,
        unusual: ListFormat,
    ) -> Result<Option<ListFormat>> {
        if unusual != ListFormat::Arrays {
            return Ok(None);
        }
        let session = self.session(
            &self.runtimes[0],
            &convention.with_format(ListFormat::WatchedList),
        );
        let reply = self
            .procedure
            .call_with_sample_input(&session, self.job.settings)?;
        let is_named = |data: &ListFormat| reply == Ok(Value::Other(data.name().to_owned()));
        Ok(self.data.into_iter().find(is_named))
    }

    fn stops_on_sample(&self, session: &Session<C>) -> Result<bool> {
        let reply = self
            .procedure
            .call_with_sample_input(session, self.job.settings)?;
        Ok(matches!(reply, Err(RunFailure::Stopped(_))))
    }

    /// Tries each interpreter that might do better, because a file does not always say which it was
    /// written for.
    fn try_runtimes(&self, convention: &Convention) -> Result<Attempt<C>> {
        let mut best = self.attempt(self.session(&self.runtimes[0], convention))?;
        for runtime in &self.runtimes[1..] {
            // An answer that runs for so long on one interpreter was written for it.
            if best.passes() || best.judged.time_used > Settings::default().deadline {
                break;
            }
            // If both interpreters lack a name, that name is the real fault, even if the second
            // interpreter crashes before it reaches the name.
            let mut session = self.session(runtime, convention);
            session.doubted_name = (best.session.findings()).undefined_name.clone();
            if runtime.may_beat(best.outcome(), &best.session.runtime.name())
                && let Ok(next) = self.attempt(session)
                && next.outcome() > best.outcome()
                && (next.passes() || !next.session.findings().lacks_doubted_name)
            {
                best = next;
            }
        }

        if best.is(Verdict::Fail)
            && let Some(why) = best.session.why_unfair(self.job.settings)?
        {
            best.doubt(why);
        }
        let report = &mut best.judged.report;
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

    fn session(&self, runtime: &Arc<dyn Runtime<C>>, convention: &Convention) -> Session<C> {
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

    /// Runs the checks, and records any problems in loading the learner's code.
    fn attempt(&self, session: Session<C>) -> Result<Attempt<C>> {
        let judged = self.job.exercise.judge(&session, self.job.settings)?;
        let mut attempt = Attempt::new(judged, session.clone());
        if attempt.is(Verdict::Fail)
            && let Some(why) = session.broken_trees()
        {
            attempt.void(why);
        }
        let needed = session.needed_names();
        let used = self
            .file_set
            .used_names(&[&[&*session.convention.name], &book::helper_names()[..]].concat());
        if attempt.is(Verdict::Fail)
            && !session.traits().reads_weights
            && self.procedure.builds_a_tree()
        {
            let note = "There is no weight selector for your trees, so the weights drawn for \
                branches are sums of their leaves. Your own trees may hold other weights.";
            attempt.judged.report.notes.push(note.to_owned());
        }
        for (located, why) in session.load_failures() {
            let definition = &located.definition;
            let is_latest = (self.file_set.last_definition(&definition.name))
                .is_some_and(|last| std::ptr::eq(last, located));
            if !used.contains(&definition.name) && definition.name != UNNAMED {
                continue;
            }
            let is_needed = needed.contains(&definition.name) || definition.name == UNNAMED;
            if is_latest
                && is_needed
                && (definition.sort == DefinitionKind::Procedure
                    || definition.name == self.procedure.name)
            {
                // The checks ran an earlier definition, or the book's.
                attempt.void(why);
                break;
            } else if !is_needed {
                attempt
                    .judged
                    .report
                    .notes
                    .push(format!("{why} Your answer does not use that definition."));
            } else if !attempt.passes() {
                attempt.judged.report.notes.push(why);
            }
        }
        if (attempt.is_void() || attempt.is(Verdict::Error))
            && let Some(own) = session.runtime.written_for()
        {
            attempt.judged.report.notes.push(format!(
                "The file is written for {own}, which was not used."
            ));
        }
        attempt.judged.report.interpreter = Some(session.runtime.name());
        Ok(attempt)
    }
}
