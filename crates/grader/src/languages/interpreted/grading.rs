//! Grades one file in an interpreted language. An answer that is missing or has a syntax error is
//! not run.

use std::sync::Arc;
use std::thread;

use judge::Procedure;

use super::attempts::Runner;
use super::convention::Convention;
use super::file_set::Loader;
use super::outline::UNNAMED;
use super::{Feature, FileSet, Interpreted, Runtime, book, near_names, own_run};
use crate::languages::files::NameMatch;
use crate::languages::{Job, Kind, Loaded, Syntax};
use crate::{Exercise, Report, Result, Verdict};

/// `Todo`, or `Ungraded` if the exercise asks for no procedure.
pub fn missing_report(exercise: &Exercise, syntax: &Syntax) -> Report {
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

pub(super) fn grade<L: Interpreted>(job: &Job) -> Result<Loaded> {
    let Some(procedure) = job.exercise.procedure else {
        return Ok(missing_report(job.exercise, L::SYNTAX).into());
    };
    let mut loader = Loader {
        folder: job.folder,
        extensions: L::SYNTAX.extensions,
        read: &mut L::document_parser(job.settings),
    };
    let (mut graded, files) = match FileSet::from_file(job.file, &mut loader)? {
        Ok(file_set) => {
            let files = file_set.files.clone();
            (grade_file_set::<L>(job, procedure, file_set)?, files)
        }
        Err(problem) => (error(job, problem), vec![job.file.to_owned()]),
    };
    graded.report.sources = files;
    graded.report.title = (L::SYNTAX.spell)(procedure.name);
    Ok(graded)
}

fn error(job: &Job, why: String) -> Loaded {
    Report::explained(job.exercise, Verdict::Error, why).into()
}

fn grade_file_set<L: Interpreted>(
    job: &Job,
    procedure: Procedure,
    mut file_set: FileSet<L::Code>,
) -> Result<Loaded> {
    let is_answered = file_set.defines_answer(procedure);
    let is_named_for_it = file_set.document.name_match(job.exercise) >= NameMatch::Range;
    let renamed = if !is_answered && is_named_for_it {
        Convention::misnamed(procedure, &file_set)
    } else {
        Vec::new()
    };
    let mut answers = vec![procedure.name, procedure.caller];
    answers.extend(renamed.iter().map(|convention| &*convention.name));
    let nesting = file_set.enclosing_code(procedure);
    let skipped_setup = file_set.skipped_setup(&answers);
    let near_name = near_names::note(&file_set, procedure, L::SYNTAX);
    let roots = [
        &answers,
        &[UNNAMED][..],
        &book::helper_names(),
        L::LIST_FUNCTIONS,
    ]
    .concat();
    file_set.keep_reachable(&roots);

    // A syntax error matters only where the answer, or the building of its input, can reach it.
    let builds_the_input = if procedure.builds_a_tree() {
        &["make-leaf-set"][..]
    } else {
        &[]
    };
    let needed = [
        &answers,
        &[UNNAMED][..],
        &book::CONSTRUCTORS,
        builds_the_input,
        L::LIST_FUNCTIONS,
    ];
    let used = file_set.used_names(&needed.concat());
    let is_needed = |name: Option<&str>| name.is_some_and(|name| used.contains(name));
    let is_attempted = is_answered || !procedure.is_given();
    if let Some(mistake) = file_set
        .syntax_error(|name| name == Some(procedure.name) || (is_attempted && is_needed(name)))
    {
        return Ok(error(job, mistake.to_owned()));
    }
    if let Some(own) = file_set.last_definition(procedure.name)
        && own.definition.has(Feature::Stub)
    {
        let why = format!("{} is not written yet.", file_set.describe(own));
        return Ok(Report::explained(job.exercise, Verdict::Todo, why).into());
    }
    let file_set = Arc::new(file_set);
    let mut own_run = None;
    let attempt = if is_answered || !renamed.is_empty() {
        let runtimes: Vec<Arc<dyn Runtime<_>>> = L::candidate_runtimes(&file_set, job.settings)?
            .into_iter()
            .map(Arc::from)
            .collect();
        if matches!(job.kind, Kind::StudyFolder(_)) && !procedure.is_given() {
            let (runtime, file) = (runtimes[0].clone(), job.file.to_owned());
            own_run = Some(thread::spawn(move || {
                own_run::note_on_error(&*runtime, &file)
            }));
        }
        let mut judge = Runner {
            job,
            procedure,
            file_set: file_set.clone(),
            runtimes,
            syntax: L::SYNTAX,
            data: L::LIST_FORMATS,
        };
        judge.try_interpreters(|judge| {
            if is_answered {
                judge.try_book_name().map(Some)
            } else {
                judge.try_conventions(renamed.clone())
            }
        })?
    } else {
        None
    };

    let mut graded = match attempt {
        Some(mut attempt) => {
            if let Some(why) = skipped_setup {
                attempt.doubt(why);
            }
            attempt.decide(job)?
        }
        None if !is_attempted => return Ok(missing_report(job.exercise, L::SYNTAX).into()),
        // No answer was found, and any syntax error in the files may be the reason.
        None => match (
            file_set.syntax_error(|_| true),
            file_set.surplus.first(),
            nesting,
        ) {
            (Some(mistake), ..) => {
                return Ok(error(job, mistake.to_owned()));
            }
            (None, Some(bracket), _) => error(job, bracket.clone()),
            (None, None, Some(location)) => {
                let why = format!(
                    "{} is nested in the code at {location}, so the grader cannot call it. Move \
                     it, and what it needs, to the top level.",
                    (L::SYNTAX.spell)(procedure.name)
                );
                error(job, why)
            }
            (None, None, None) => missing_report(job.exercise, L::SYNTAX).into(),
        },
    };
    let Report {
        verdict,
        notes,
        details,
        ..
    } = &mut graded.report;
    if *verdict == Verdict::Pass || file_set.surplus.is_empty() {
        notes.extend(file_set.redefinition_note(procedure.name));
    }
    if *verdict == Verdict::Pass {
        notes.extend(file_set.surplus.iter().cloned());
        notes.extend(own_run.and_then(|it| it.join().ok()?));
    } else {
        let details = details.as_deref().unwrap_or_default();
        let unmentioned = file_set.skipped.iter().filter(|it| !details.contains(*it));
        notes.extend(near_name.into_iter().chain(unmentioned.cloned()));
    }
    Ok(graded)
}
