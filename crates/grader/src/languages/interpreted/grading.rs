//! Grades one file in an interpreted language. Some verdicts follow from the source code alone,
//! such as a syntax error or a missing answer. Otherwise the answer is run, and notes about the
//! source code are added to the report.

use std::sync::Arc;
use std::thread;

use judge::Procedure;

use super::attempts::{AnswerRunner, Attempt};
use super::convention::CallConvention;
use super::file_set::Loader;
use super::outline::UNNAMED;
use super::reliability::change_fail_verdict_to_error;
use super::{Feature, FileSet, Interpreted, Runtime, book, near_names, own_run};
use crate::languages::files::NameMatch;
use crate::languages::{Graded, Job, Kind, Syntax};
use crate::{Exercise, Report, Result, Verdict};

/// Builds the report for an exercise whose procedure the learner has not defined. The verdict is
/// `Todo`, or `Ungraded` if the exercise does not ask the learner to write a procedure.
pub fn missing_answer_report(exercise: &Exercise, syntax: &Syntax) -> Report {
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

/// Grades the file that `job` names, together with the files that it loads, as code in language
/// `L`.
pub(super) fn grade_interpreted_answer<L: Interpreted>(job: &Job) -> Result<Graded> {
    let Some(procedure) = job.exercise.procedure else {
        return Ok(missing_answer_report(job.exercise, L::SYNTAX).into());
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
        Err(problem) => (
            build_report_for_grading_error(job, problem),
            vec![job.file.to_owned()],
        ),
    };
    graded.report.sources = files;
    graded.report.title = (L::SYNTAX.spell)(procedure.name);
    Ok(graded)
}

/// Builds a report with the verdict `Error`, which says `why` the answer could not be graded.
fn build_report_for_grading_error(job: &Job, why: String) -> Graded {
    Report::explained(job.exercise, Verdict::Error, why).into()
}

/// Grades the answer for `procedure` among the definitions in `file_set`. If the answer is missing
/// or cannot be run, the report says why.
fn grade_file_set<L: Interpreted>(
    job: &Job,
    procedure: Procedure,
    mut file_set: FileSet<L::Code>,
) -> Result<Graded> {
    let is_answered = file_set.defines_answer(procedure);
    let is_named_for_it =
        file_set.document.match_file_name_to_exercise(job.exercise) >= NameMatch::Range;
    let renamed = if !is_answered && is_named_for_it {
        CallConvention::candidates_for_misnamed_procedure(procedure, &file_set)
    } else {
        Vec::new()
    };
    let mut answers = vec![procedure.name, procedure.caller];
    answers.extend(renamed.iter().map(|convention| &*convention.name));
    let nesting = file_set.locate_code_enclosing_answer(procedure);
    let skipped_setup = file_set.error_for_unevaluated_side_effect(&answers);
    let near_name = near_names::note_on_misspelled_answer_name(&file_set, procedure, L::SYNTAX);
    let roots = [
        &answers,
        &[UNNAMED][..],
        &book::book_helper_procedure_names(),
        L::LIST_FUNCTIONS,
    ]
    .concat();
    file_set.remove_unreachable_definitions(&roots);

    // A syntax error matters only in a definition that the answer or the building of its input can
    // reach.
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
    let used = file_set.names_reachable_from(&needed.concat());
    let is_needed = |name: Option<&str>| name.is_some_and(|name| used.contains(name));
    let is_attempted = is_answered || !procedure.is_given();
    if let Some(mistake) = file_set.first_syntax_error(|name| {
        name == Some(procedure.name) || (is_attempted && is_needed(name))
    }) {
        return Ok(build_report_for_grading_error(job, mistake.to_owned()));
    }
    if let Some(own) = file_set.last_definition(procedure.name)
        && own.definition.has_syntactic_feature(Feature::Stub)
    {
        let why = format!(
            "{} is not written yet.",
            file_set.format_name_and_location(own)
        );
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
        let mut judge = AnswerRunner {
            job,
            procedure,
            file_set: file_set.clone(),
            runtimes,
            syntax: L::SYNTAX,
            data: L::LIST_FORMATS,
        };
        judge.grade_with_first_working_interpreter(|judge| {
            if is_answered {
                judge.grade_answer_named_as_in_book().map(Some)
            } else {
                judge.grade_with_first_working_convention(renamed.clone())
            }
        })?
    } else {
        None
    };

    let mut graded = match attempt {
        Some(Attempt {
            mut judged,
            session,
        }) => {
            if let Some(why) = skipped_setup {
                change_fail_verdict_to_error(&mut judged.report, &why);
            }
            Graded {
                report: judged.explain(&session, job.settings)?,
                program: Some(Box::new(session)),
            }
        }
        None if !is_attempted => return Ok(missing_answer_report(job.exercise, L::SYNTAX).into()),
        // No answer was found, and any syntax error in the files may be the reason.
        None => match (file_set.first_syntax_error(|_| true), nesting) {
            (Some(mistake), _) => {
                return Ok(build_report_for_grading_error(job, mistake.to_owned()));
            }
            (None, Some(location)) => {
                let why = format!(
                    "{} is nested in the code at {location}, so the grader cannot call it. Move \
                     it, and what it needs, to the top level.",
                    (L::SYNTAX.spell)(procedure.name)
                );
                build_report_for_grading_error(job, why)
            }
            (None, None) => missing_answer_report(job.exercise, L::SYNTAX).into(),
        },
    };
    graded
        .report
        .notes
        .extend(file_set.redefinition_note(procedure.name));
    if graded.report.verdict == Verdict::Pass {
        graded.report.notes.extend(file_set.surplus.iter().cloned());
        graded
            .report
            .notes
            .extend(own_run.and_then(|it| it.join().ok()?));
        return Ok(graded);
    }
    if let Some(surplus) = file_set.surplus.first() {
        graded = build_report_for_grading_error(job, surplus.clone());
    }
    graded.report.notes.extend(near_name);
    let details = graded.report.details.as_deref().unwrap_or_default();
    let unmentioned = file_set
        .skipped
        .iter()
        .filter(|note| !details.contains(*note));
    graded
        .report
        .notes
        .extend(unmentioned.cloned().collect::<Vec<_>>());
    Ok(graded)
}
