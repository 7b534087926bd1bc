//! Grading one file: choosing how to run it, and telling a wrong answer from one that we could not
//! run as its author does.

use std::sync::Arc;

use super::convention::{self, CallConvention};
use super::file_set::Loader;
use super::session::Session;
use super::{DefinitionKind, FileSet, Interpreted, Runtime, book};
use crate::languages::files::Fit;
use crate::languages::{Graded, Job, Syntax};
use crate::{Error, Exercise, Report, Result, Verdict};
use judge::RETURNS;
use judge::{Procedure, Program};

/// How far an attempt got.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Progress {
    Unjudged,
    Crashes,
    Stopped,
    Wrong,
    Passes,
}

struct Judge<'a, C> {
    job: &'a Job<'a>,
    procedure: Procedure,
    file_set: Arc<FileSet<C>>,
    runtimes: Vec<Arc<dyn Runtime<C>>>,
    syntax: &'static Syntax,
}

type Attempt<C> = (Report, Session<C>);

/// The report on an exercise whose procedure is nowhere to be found.
pub fn not_found(exercise: &Exercise, syntax: &Syntax) -> Report {
    let Some(procedure) = exercise.procedure.filter(|procedure| !procedure.is_given()) else {
        return Report::new(exercise, Verdict::Ungraded);
    };
    let name = (syntax.spell)(procedure.name);
    let alias = syntax.alias.replace("NAME", &name);
    let advice = format!(
        "Found no definition of {name}. If yours has another name, add this line:\n\n  {alias}"
    );
    let mut report = Report::explained(exercise, Verdict::Todo, advice);
    report.title = name;
    report
}

pub(super) fn grade<L: Interpreted>(job: &Job) -> Result<Graded> {
    let Some(procedure) = job.exercise.procedure else {
        return Ok(not_found(job.exercise, L::SYNTAX).into());
    };
    let mut loader = Loader {
        folder: job.folder,
        extensions: L::SYNTAX.extensions,
        read: &mut L::reader(job.settings),
    };
    let (mut graded, files) = match FileSet::of(job.file, &mut loader)? {
        Ok(file_set) => {
            let files = file_set.files.clone();
            (grade_file_set::<L>(job, procedure, file_set)?, files)
        }
        Err(problem) => (unjudged(job, problem), vec![job.file.to_owned()]),
    };
    graded.report.sources = files;
    graded.report.title = (L::SYNTAX.spell)(procedure.name);
    Ok(graded)
}

fn unjudged(job: &Job, why: String) -> Graded {
    Report::explained(job.exercise, Verdict::Error, why).into()
}

fn grade_file_set<L: Interpreted>(
    job: &Job,
    procedure: Procedure,
    mut file_set: FileSet<L::Code>,
) -> Result<Graded> {
    let is_answered = file_set.answers(procedure);
    let is_named_for_it = file_set.document.fit(job.exercise) >= Fit::Range;
    let renamed = if !is_answered && is_named_for_it {
        CallConvention::renamed(procedure, &file_set)
    } else {
        Vec::new()
    };
    let mut roots = vec![procedure.name, procedure.caller, ""];
    roots.extend(&book::helpers());
    roots.extend(L::LIST_FUNCTIONS);
    roots.extend(renamed.iter().map(|convention| &*convention.name));
    let reached = file_set.keep_reachable(&roots);

    let is_needed = |name: Option<&str>| name.is_some_and(|name| reached.contains(name));
    let is_attempted = is_answered || !procedure.is_given();
    if let Some(mistake) =
        file_set.mistake(|name| name == Some(procedure.name) || (is_attempted && is_needed(name)))
    {
        return Ok(unjudged(job, mistake.to_owned()));
    }
    let file_set = Arc::new(file_set);
    let attempt = if is_answered || !renamed.is_empty() {
        let runtimes = L::runtimes(&file_set, job.settings)?
            .into_iter()
            .map(Arc::from)
            .collect();
        let mut judge = Judge {
            job,
            procedure,
            file_set: file_set.clone(),
            runtimes,
            syntax: L::SYNTAX,
        };
        judge.on_one_that_starts(|judge| {
            if is_answered {
                judge.under_the_books_name().map(Some)
            } else {
                judge.first_that_fits(renamed.clone())
            }
        })?
    } else {
        None
    };

    let mut graded = match attempt {
        Some((report, session)) => Graded {
            report,
            program: Some(Box::new(session)),
        },
        None if !is_attempted => return Ok(not_found(job.exercise, L::SYNTAX).into()),
        // If no answer was found, any mistake may be what hides it.
        None => match file_set.mistake(|_| true) {
            Some(mistake) => return Ok(unjudged(job, mistake.to_owned())),
            None => not_found(job.exercise, L::SYNTAX).into(),
        },
    };
    if graded.report.verdict == Verdict::Pass {
        graded.report.notes.extend(file_set.surplus.iter().cloned());
        return Ok(graded);
    }
    if let Some(surplus) = file_set.surplus.first() {
        graded = unjudged(job, surplus.clone());
    }
    let details = graded.report.details.as_deref().unwrap_or_default();
    let unmentioned = file_set
        .skipped
        .iter()
        .filter(|note| !details.contains(*note));
    graded
        .report
        .notes
        .extend(Vec::from_iter(unmentioned.cloned()));
    Ok(graded)
}

impl<C: Clone + Send + Sync + 'static> Judge<'_, C> {
    /// If one interpreter is broken, the next is tried.
    fn on_one_that_starts(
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
                let mut attempt = self.on_one_that_starts(grade)?;
                if let Some((report, _)) = &mut attempt {
                    report.notes.push(format!(
                        "{first} is installed but does not start, so it was not used."
                    ));
                }
                Ok(attempt)
            }
            outcome => outcome,
        }
    }

    fn under_the_books_name(&self) -> Result<Attempt<C>> {
        let usual = CallConvention::usual(self.procedure, &self.file_set);
        let others = CallConvention::others(self.procedure, &self.file_set);
        let (mut report, session) = self.best_attempt(&usual)?;
        if report.verdict == Verdict::Pass || others.is_empty() || self.fits(&session)? {
            return Ok((report, session));
        }
        if let Some(attempt) = self.first_that_fits(others)? {
            return Ok(attempt);
        }
        if convention::is_alias(self.procedure, &self.file_set) && !report.stopped {
            let name = (self.syntax.spell)(self.procedure.name);
            let why = format!(
                "{name} is an alias for a procedure that may take other arguments than the book's. \
                 If so, define {name} to call yours."
            );
            report = self.as_error(report, why);
        }
        Ok((report, session))
    }

    /// Grades the first of these that returns the right kind of value.
    fn first_that_fits(&self, conventions: Vec<CallConvention>) -> Result<Option<Attempt<C>>> {
        for convention in conventions {
            if self.fits(&self.session(&self.runtimes[0], &convention))? {
                return self.best_attempt(&convention).map(Some);
            }
        }
        Ok(None)
    }

    fn fits(&self, session: &Session<C>) -> Result<bool> {
        self.procedure.is_attempted_by(session, self.job.settings)
    }

    /// An answer is right if it is right on the system that it was written for, and a file does not
    /// always say which that is. So while the trouble may be ours, the next is tried.
    fn best_attempt(&self, convention: &CallConvention) -> Result<Attempt<C>> {
        let mut best = self.attempt(self.session(&self.runtimes[0], convention))?;
        for runtime in &self.runtimes[1..] {
            let progress = Progress::of(&best.0);
            if progress != Progress::Passes
                && runtime.is_worth_trying(progress, &best.1.runtime.name())
                && let Ok(next) = self.attempt(self.session(runtime, convention))
                && Progress::of(&next.0) > progress
            {
                best = next;
            }
        }

        let (mut report, session) = best;
        if let Some((missing_load, name)) = self
            .file_set
            .missing_load_among(&self.file_set.used_by(&[&convention.name]))
        {
            let name = (self.syntax.spell)(name);
            report = self.as_error(report, format!("{missing_load} Your answer uses {name}, which may have been there. Fix the path, or remove the line."));
        }
        let is_usual = [self.procedure.name, self.procedure.caller].contains(&&*convention.name);
        if let Some(own) = self
            .file_set
            .last(&convention.name)
            .filter(|_| !is_usual || self.procedure.is_given())
        {
            report.procedure = Some(own.definition.spelling.clone());
            report.notes.extend((!is_usual).then(|| format!(
                "There is no {}, so {} was graded ({}): it takes and returns what an answer does.",
                (self.syntax.spell)(self.procedure.name), own.definition.spelling, self.file_set.location(own.file, own.line),
            )));
        }
        Ok((report, session))
    }

    /// Turns a failure that may not be the answer's fault into an error, which still tells of it.
    fn as_error(&self, mut report: Report, why: String) -> Report {
        let Some(failure) = report.failure() else {
            return report;
        };
        let details = format!(
            "{why}\n\nAs it is now, it does not pass:\n\n{}",
            failure.message
        );
        (report.verdict, report.details) = (Verdict::Error, Some(details));
        report.checks.clear();
        report
    }

    fn session(&self, runtime: &Arc<dyn Runtime<C>>, convention: &CallConvention) -> Session<C> {
        Session {
            file_set: self.file_set.clone(),
            runtime: runtime.clone(),
            procedure: self.procedure,
            convention: convention.clone(),
            syntax: self.syntax,
            startup: Arc::default(),
        }
    }

    fn attempt(&self, session: Session<C>) -> Result<Attempt<C>> {
        let exercise = self.job.exercise;
        let mut report = exercise.grade(&session, self.job.settings)?;
        if report.verdict == Verdict::Fail && session.selectors_disagree() {
            let [constructors, selectors] = [&book::CONSTRUCTORS[..], &book::SELECTORS]
                .map(|names| Vec::from_iter(names.iter().map(|name| (self.syntax.spell)(name))));
            report = Report::explained(
                exercise,
                Verdict::Error,
                format!(
                    "A tree from {} does not read back through {}. Look for a mistake in one of \
                     them, or for a definition from another section. For your own tree \
                     representation, define both constructors and all seven selectors, or at least \
                     those that your answer uses.",
                    constructors.join(" and "),
                    selectors.join(", "),
                ),
            );
        }
        if report.verdict == Verdict::Fail
            && !session.traits().reads_weights
            && self.procedure.arity == 1
        {
            let note = "There is no weight selector for your trees, so the weights drawn for branches are \
 sums of their leaves. Your own trees may hold other weights.";
            report.notes.push(note.to_owned());
        }
        for (located, why) in session.failures() {
            let definition = &located.definition;
            let counts = (self.file_set.last(&definition.name))
                .is_some_and(|last| std::ptr::eq(last, located));
            if counts
                && (definition.sort == DefinitionKind::Procedure
                    || definition.name == self.procedure.name)
            {
                // What ran was an earlier definition, or the book's: not the learner's answer.
                report = Report::explained(exercise, Verdict::Error, why);
                break;
            } else if report.verdict != Verdict::Pass {
                report.notes.push(why);
            }
        }
        if let (Verdict::Error, Some(own)) =
            (report.verdict, session.runtime.intended_interpreter())
        {
            report.notes.push(format!(
                "The file is written for {own}, which was not used."
            ));
        }
        report.interpreter = Some(session.runtime.name());
        Ok((report, session))
    }
}

impl Progress {
    fn of(report: &Report) -> Progress {
        match report.failure() {
            _ if report.verdict == Verdict::Pass => Progress::Passes,
            _ if report.stopped => Progress::Stopped,
            Some(check) if check.name == RETURNS => Progress::Crashes,
            Some(_) => Progress::Wrong,
            None => Progress::Unjudged,
        }
    }
}
