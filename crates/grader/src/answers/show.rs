//! Runs answers to show what they return, without judging the results.

use std::sync::Arc;

use judge::Program;

use super::Answers;
use crate::{Exercise, Measurements, Report, Result, Shown, Verdict};

impl Answers {
    /// Runs the learner's code on the book's examples for `exercise`, and returns the results as
    /// text. The inner `Err` explains why there is nothing to show.
    pub fn show(&self, exercise: &Exercise) -> Result<Shown> {
        let encoder = Measurements::SUBJECT;
        if exercise.needs.contains(&encoder)
            && self.verdict_of_prerequisite(encoder)? == Verdict::Fail
        {
            return Ok(Err(Measurements::NEEDS_A_PASS.to_owned()));
        }
        let exercises = if self.is_answered_in_code(exercise) {
            &[exercise]
        } else {
            exercise.needs
        };
        self.with_runnable_answers(exercises, |programs| {
            exercise.show(programs, &self.settings)
        })
    }

    /// Runs the learner's answer to `exercise` on `input`, and returns text that shows the result.
    /// `input` is written the way that a report shows a failing input, and `None` selects an
    /// example from the book. If `shows_every_line` is set, the text lists every line that ran.
    pub fn run_answer_on_input(
        &self,
        exercise: &Exercise,
        input: Option<&str>,
        shows_every_line: bool,
    ) -> Result<Shown> {
        let exercises = if self.is_answered_in_code(exercise) {
            &[exercise][..]
        } else {
            &[]
        };
        self.use_loaded_answers_if_safe(
            exercises,
            |_| false,
            |programs| {
                exercise.run_answer_on_user_input(input, shows_every_line, programs, &self.settings)
            },
        )
    }

    /// Counts the comparisons that the answer to 2.68 makes when it encodes a symbol, for an
    /// alphabet of each of the `sizes`. Each size must be at least 2.
    pub fn measure(&self, sizes: &[u32]) -> Result<Shown<Measurements>> {
        let encoder = Measurements::SUBJECT;
        if self.grade(encoder)?.verdict_unless_strict() == Verdict::Fail {
            return Ok(Err(Measurements::NEEDS_A_PASS.to_owned()));
        }
        self.with_runnable_answers(&[encoder], |programs| {
            Measurements::of_answer(sizes, programs, &self.settings)
        })
    }

    /// Adds to `report` what the learner's code returns for the book's examples. This is for
    /// exercises in which the book asks for a result, and not for new code.
    pub(super) fn add_book_example_results(
        &self,
        exercise: &Exercise,
        report: &mut Report,
    ) -> Result<()> {
        match exercise.procedure {
            Some(_) if report.procedure.is_some() => {
                let parts = [report.details.take(), self.show(exercise)?.ok()];
                let parts: Vec<String> = parts.into_iter().flatten().collect();
                report.details = (!parts.is_empty()).then(|| parts.join("\n\n"));
            }
            Some(_) => {}
            None => {
                let (Ok(text) | Err(text)) = self.show(exercise)?;
                report.details = Some(text);
                for &needed in exercise.needs {
                    if needed != Measurements::SUBJECT
                        && self.grade(needed)?.verdict == Verdict::Fail
                    {
                        let note =
                            format!("This depends on your answer to {}, which fails.", needed.id);
                        report.notes.push(note);
                    }
                }
            }
        }
        Ok(())
    }

    /// Loads the learner's answers to `exercises` as runnable programs, and passes them to the
    /// callback `ask`. The inner `Err` explains why an answer cannot be run.
    ///
    /// Each answer is a separate program, because the definitions in two files may clash.
    pub(crate) fn with_runnable_answers<T>(
        &self,
        exercises: &[&Exercise],
        ask: impl FnOnce(&[(&Exercise, &dyn Program)]) -> Result<Shown<T>>,
    ) -> Result<Shown<T>> {
        self.use_loaded_answers_if_safe(exercises, |report| report.stopped, ask)
    }

    /// Loads the learner's answers to `exercises` as runnable programs, and passes them to the
    /// callback `ask`. If an answer does not load, or `is_unwise` decides from its report that it
    /// should not be run, `ask` is not called and the inner `Err` explains why.
    fn use_loaded_answers_if_safe<T>(
        &self,
        exercises: &[&Exercise],
        is_unwise: fn(&Report) -> bool,
        ask: impl FnOnce(&[(&Exercise, &dyn Program)]) -> Result<Shown<T>>,
    ) -> Result<Shown<T>> {
        let mut loaded = Vec::new();
        for exercise in exercises {
            let unchecked = self
                .make_grading_job(exercise)
                .filter(|(job, _)| self.root().join(job.file).exists())
                .map_or(Ok(None), |(job, language)| {
                    language.load_answer_without_grading(&job)
                })?;
            loaded.push(unchecked.map_or_else(
                || self.grade_code_or_reuse_result(exercise),
                |it| Ok(Arc::new(it)),
            )?);
        }
        let mut programs = Vec::new();
        for (&exercise, graded) in exercises.iter().zip(&loaded) {
            let report = &graded.report;
            match &graded.program {
                Some(program) if report.verdict != Verdict::Error && !is_unwise(report) => {
                    programs.push((exercise, &**program))
                }
                _ => {
                    let (id, why) = (exercise.id, report.details.as_deref().unwrap_or_default());
                    let text = format!(
                        "There are no examples to show until you have an answer to {id} that \
                         runs.\n\n{why}"
                    );
                    return Ok(Err(text.trim_end().to_owned()));
                }
            }
        }
        ask(&programs)
    }
}
