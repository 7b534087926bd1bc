//! Running answers to see what they give, without judging that.

use std::sync::Arc;

use judge::Program;

use super::Answers;
use crate::{Exercise, Measurements, Report, Result, Shown, Verdict};

impl Answers {
    /// What the answers make of the book's examples.
    pub fn show(&self, exercise: &Exercise) -> Result<Shown> {
        let encoder = Measurements::SUBJECT;
        if exercise.needs.contains(&encoder) && self.verdict_of_needed(encoder)? == Verdict::Fail {
            return Ok(Err(Measurements::NEEDS_A_PASS.to_owned()));
        }
        let exercises = if self.is_in_code(exercise) {
            &[exercise]
        } else {
            exercise.needs
        };
        self.run(exercises, |programs| {
            exercise.show(programs, &self.settings)
        })
    }

    /// Runs an answer on `input`, which is written as a report writes it, or else on an example from
    /// the book. With `shows_every_line`, the text that is returned has every line that ran.
    pub fn run_on(
        &self,
        exercise: &Exercise,
        input: Option<&str>,
        shows_every_line: bool,
    ) -> Result<Shown> {
        let exercises = if self.is_in_code(exercise) {
            &[exercise][..]
        } else {
            &[]
        };
        self.run_unless(
            exercises,
            |_| false,
            |programs| exercise.run_on(input, shows_every_line, programs, &self.settings),
        )
    }

    /// The comparisons that the answer to 2.68 makes, for alphabets of these sizes (2 or more).
    pub fn measure(&self, sizes: &[u32]) -> Result<Shown<Measurements>> {
        let encoder = Measurements::SUBJECT;
        if self.grade(encoder)?.verdict_unless_strict() == Verdict::Fail {
            return Ok(Err(Measurements::NEEDS_A_PASS.to_owned()));
        }
        self.run(&[encoder], |programs| {
            Measurements::of_answer(sizes, programs, &self.settings)
        })
    }

    /// For an exercise in which the book asks to see something, and not for new code.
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

    /// Each answer runs among its own file's definitions, which may clash with another's.
    pub(crate) fn run<T>(
        &self,
        exercises: &[&Exercise],
        ask: impl FnOnce(&[(&Exercise, &dyn Program)]) -> Result<Shown<T>>,
    ) -> Result<Shown<T>> {
        self.run_unless(exercises, |report| report.stopped, ask)
    }

    /// Does what [`Self::run`] does. `is_unwise` says which answers should not be run again.
    fn run_unless<T>(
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
            loaded.push(unchecked.map_or_else(|| self.graded(exercise), |it| Ok(Arc::new(it)))?);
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
