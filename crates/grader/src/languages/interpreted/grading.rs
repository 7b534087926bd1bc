//! Grading one file: choosing how to run it, and telling a wrong answer from one that we could not
//! run as its author does.

use std::sync::Arc;

use super::convention::{self, CallConvention, Data, Takes};
use super::file_set::{Loader, Located};
use super::reliability::as_error;
use super::session::Session;
use super::{DefinitionKind, Feature, FileSet, Interpreted, Runtime, book};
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
    data: [Data; 2],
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
    let mut answers = vec![procedure.name, procedure.caller];
    answers.extend(renamed.iter().map(|convention| &*convention.name));
    let (nesting, skipped_setup) = (
        file_set.nesting(procedure),
        file_set.skipped_setup(&answers),
    );
    let roots = [&answers, &[""][..], &book::helpers(), L::LIST_FUNCTIONS].concat();
    file_set.keep_reachable(&roots);

    let used = file_set.used_by(&roots);
    let is_needed = |name: Option<&str>| name.is_some_and(|name| used.contains(name));
    let is_attempted = is_answered || !procedure.is_given();
    if let Some(mistake) =
        file_set.mistake(|name| name == Some(procedure.name) || (is_attempted && is_needed(name)))
    {
        return Ok(unjudged(job, mistake.to_owned()));
    }
    let own = file_set
        .last(procedure.name)
        .map(|own| (own, file_set.location(own.file, own.line)));
    if let Some((own, location)) = &own
        && own.definition.features.contains(&Feature::Stub)
    {
        let why = format!(
            "{} ({location}) is not written yet.",
            own.definition.spelling
        );
        return Ok(Report::explained(job.exercise, Verdict::Todo, why).into());
    }
    let overridden = own.and_then(|(own, location)| {
        let is_earlier = |other: &&Located<_>| {
            other.definition.name == procedure.name
                && other.definition.sort != DefinitionKind::Import
                && (other.file, other.line) != (own.file, own.line)
        };
        file_set.definitions.iter().find(is_earlier)?;
        Some(format!(
            "{} is defined more than once. The last definition was graded: {location}.",
            own.definition.spelling
        ))
    });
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
            data: L::DATA,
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
            None => nesting.map_or_else(|| not_found(job.exercise, L::SYNTAX).into(), |location| {
 let name = (L::SYNTAX.spell)(procedure.name);
 unjudged(job, format!("{name} is nested in the code at {location}, so the grader cannot call it. Move it, and what it needs, to the top level."))
 }),
        },
    };
    graded.report.notes.extend(overridden);
    if let Some(why) = skipped_setup {
        as_error(&mut graded.report, &why);
    }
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
        let (mut report, session) = self.on_its_own_data(&usual)?;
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
            as_error(&mut report, &why);
        }
        Ok((report, session))
    }

    /// Grades the first of these that returns the right kind of value.
    fn first_that_fits(&self, conventions: Vec<CallConvention>) -> Result<Option<Attempt<C>>> {
        for convention in conventions {
            for data in self.kinds_of_data(&convention)? {
                if self.fits(&self.session(&self.runtimes[0], &convention.with(data)))? {
                    return self.on_its_own_data(&convention).map(Some);
                }
            }
        }
        Ok(None)
    }

    fn fits(&self, session: &Session<C>) -> Result<bool> {
        self.procedure.is_attempted_by(session, self.job.settings)
    }

    /// From evidence that does not depend on the answer being right: what the learner's own
    /// `make-leaf-set` accepts, or else what the text shows. Several kinds if neither tells.
    fn kinds_of_data(&self, convention: &CallConvention) -> Result<Vec<Data>> {
        let is_used = convention.takes == Takes::Own
            || self
                .file_set
                .used_by(&[&convention.name])
                .contains("make-leaf-set");
        if self.procedure.arity == 1 && is_used && self.file_set.last("make-leaf-set").is_some() {
            for data in self.data {
                let session = self.session(&self.runtimes[0], &convention.with(data));
                if Procedure::makes_a_leaf_set(&session, self.job.settings)? {
                    return Ok(vec![data]);
                }
            }
        }
        Ok(convention.data_by_text(self.procedure, &self.file_set, self.data))
    }

    /// If the kind of data is not known, a pass on any kind settles it. A failure counts if it is
    /// the same on both, or if only one kind gives the right kind of result.
    fn on_its_own_data(&self, convention: &CallConvention) -> Result<Attempt<C>> {
        let kinds = self.kinds_of_data(convention)?;
        let mut first = self.best_attempt(&convention.with(kinds[0]))?;
        let Some(&other) = kinds.get(1).filter(|_| first.0.verdict != Verdict::Pass) else {
            return Ok(first);
        };
        let second = self.best_attempt(&convention.with(other))?;
        let fits = [self.fits(&first.1)?, self.fits(&second.1)?];
        if second.0.verdict == Verdict::Pass || fits == [false, true] {
            return Ok(second);
        }
        let [one, two] = [&first, &second].map(|(report, _)| {
            report
                .failure()
                .map(|check| (&check.input, &check.misconception))
        });
        if other == Data::Arrays && one != two && fits != [true, false] {
            let why = "The grader cannot tell whether your answer takes the edition's lists or arrays, and it passes with neither. \
                Add a copy of the function that calls it, written for your kind of list.";
            as_error(&mut first.0, why);
        }
        Ok(first)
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
        if report.verdict == Verdict::Fail
            && let Some(why) = session.doubt(self.job.settings)?
        {
            as_error(&mut report, &why);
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
        if report.verdict == Verdict::Fail
            && let Some(why) = session.disagreement()
        {
            report = Report::explained(exercise, Verdict::Error, why);
        }
        let used = self
            .file_set
            .used_by(&[&[&*session.convention.name], &book::helpers()[..]].concat());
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
            if !used.contains(&definition.name) && !definition.name.is_empty() {
                continue;
            }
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
