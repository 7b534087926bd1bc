//! Runs answers to show what they return, without judging the results.

use std::sync::Arc;

use judge::Program;

use super::Answers;
use crate::{Exercise, Measurements, Report, Result, Shown, Verdict};

impl Answers {
    /// What the code returns for the book's examples. The inner `Err` says why nothing does.
    pub fn show(&self, exercise: &Exercise) -> Result<Shown> {
        let encoder = Measurements::SUBJECT;
        if exercise.needs.contains(&encoder) && self.needed_verdict(encoder)? == Verdict::Fail {
            return Ok(Err(Measurements::NEEDS_A_PASS.to_owned()));
        }
        let exercises = if self.is_code(exercise) {
            &[exercise]
        } else {
            exercise.needs
        };
        self.with_programs(exercises, |programs| {
            exercise.show(programs, &self.settings)
        })
    }

    /// Runs the answer on `input`, written as a report writes it, or on the book's example.
    /// `shows_every_line` adds the trace.
    pub fn run_answer_on_input(
        &self,
        exercise: &Exercise,
        input: Option<&str>,
        shows_every_line: bool,
    ) -> Result<Shown> {
        let exercises = if self.is_code(exercise) {
            &[exercise][..]
        } else {
            &[]
        };
        self.with_safe_programs(
            exercises,
            |_| false,
            |programs| {
                exercise.run_answer_on_user_input(input, shows_every_line, programs, &self.settings)
            },
        )
    }

    /// Counts the comparisons of the answer to 2.68 for alphabets of these `sizes`, each at least
    /// 2.
    pub fn measure(&self, sizes: &[u32]) -> Result<Shown<Measurements>> {
        let encoder = Measurements::SUBJECT;
        if self.grade(encoder)?.verdict_unless_strict() == Verdict::Fail {
            return Ok(Err(Measurements::NEEDS_A_PASS.to_owned()));
        }
        self.with_programs(&[encoder], |programs| {
            Measurements::of_answer(sizes, programs, &self.settings)
        })
    }

    /// For exercises in which the book asks for a result, and not for new code.
    pub(super) fn add_examples(&self, exercise: &Exercise, report: &mut Report) -> Result<()> {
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

    /// Passes `ask` a program for each answer, since two files' definitions may clash.
    pub(crate) fn with_programs<T>(
        &self,
        exercises: &[&Exercise],
        ask: impl FnOnce(&[(&Exercise, &dyn Program)]) -> Result<Shown<T>>,
    ) -> Result<Shown<T>> {
        self.with_safe_programs(exercises, |report| report.stopped, ask)
    }

    /// The inner `Err` says why an answer does not load, or `is_unwise` to run.
    fn with_safe_programs<T>(
        &self,
        exercises: &[&Exercise],
        is_unwise: fn(&Report) -> bool,
        ask: impl FnOnce(&[(&Exercise, &dyn Program)]) -> Result<Shown<T>>,
    ) -> Result<Shown<T>> {
        let mut loaded = Vec::new();
        for exercise in exercises {
            let unchecked = self
                .job(exercise)
                .filter(|(job, _)| self.root().join(job.file).exists())
                .map_or(Ok(None), |(job, language)| language.load(&job))?;
            loaded
                .push(unchecked.map_or_else(|| self.grade_once(exercise), |it| Ok(Arc::new(it)))?);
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
