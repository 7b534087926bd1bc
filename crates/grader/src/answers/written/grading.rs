//! Chooses which written answer to grade, and builds its report.

use std::path::Path;
use std::sync::PoisonError;

use super::Remembered;
use crate::{
    Answers, EXERCISES, Error, Exercise, Kind, MarkedLine, Measurements, Report, Result, Verdict,
};

const ONLY_DECODE_WAS_GRADED: &str = "Only your decode was graded, and the book gives that \
    procedure. The message itself, which the exercise asks for, was not graded.";

impl Answers {
    /// Adds the remembered answers that `find` looks up. A marked line takes priority.
    pub fn with_previously_typed_answers(
        mut self,
        find: impl Fn(&Exercise) -> Option<Remembered>,
    ) -> Answers {
        self.remembered = EXERCISES.iter().map(|exercise| find(exercise)).collect();
        self
    }

    /// Whether typed answers are remembered here. In a study folder, only the files count.
    pub fn remembers(&self) -> bool {
        matches!(self.location_kind(), Kind::File | Kind::Folder)
    }

    /// Whether `report` was made without the written answer that `exercise` asks for.
    pub fn lacks_written(&self, exercise: &Exercise, report: &Report) -> bool {
        self.accepts_answer_in_words(exercise)
            && (super::is_awaited(report) || super::passes_on_code(exercise, report))
    }

    /// Grades `text` as a written answer. For 2.72, it measures the learner's answer to 2.68.
    pub fn grade_on_paper(&self, exercise: &Exercise, text: &str) -> Result<Report> {
        let mut report = exercise.grade_on_paper(text, Some(&|sizes| self.measure(sizes)))?;
        for needed in exercise.needs {
            let graded = self.graded[needed.index()].lock();
            let graded = graded.unwrap_or_else(PoisonError::into_inner);
            report.sources.extend(
                graded
                    .iter()
                    .flat_map(|graded| graded.report.sources.clone()),
            );
        }
        Ok(report)
    }

    /// Like [`Self::grade_on_paper`], but notes a marked line that later commands will prefer.
    pub fn grade_typed(&self, exercise: &Exercise, text: &str) -> Result<Report> {
        let mut report = self.grade_on_paper(exercise, text)?;
        if self.remembers()
            && let Some((file, line)) = self.find_written_answer_line(exercise)
            && !line.answer.is_empty()
        {
            let (number, file) = (line.number, file.display());
            report.notes.push(format!(
                "Line {number} of {file} also answers this exercise. Later commands grade that \
                 line, and not this answer."
            ));
        }
        Ok(report)
    }

    /// The marked line that is graded for `exercise`, and its file.
    pub fn find_written_answer_line(&self, exercise: &Exercise) -> Option<(&Path, MarkedLine)> {
        self.accepts_answer_in_words(exercise)
            .then(|| self.source.find_written_answer_line(exercise))?
    }

    /// Whether `exercise` takes a written answer. In Rust, none does.
    pub fn accepts_answer_in_words(&self, exercise: &Exercise) -> bool {
        exercise.paper.is_some() && self.language() != course::Language::Rust
    }

    /// The learner's own `decode` is graded first, because a wrong one fails 2.67 whatever they
    /// wrote.
    pub(crate) fn grade_written(&self, exercise: &Exercise) -> Result<Report> {
        let mut report = match self.location_kind() {
            // A study folder's `decode` is given, so it is not graded.
            Kind::StudyFolder(_) => self.missing_report(exercise),
            _ => self.grade_once(exercise)?.report.clone(),
        };
        if !report.verdict.is_acceptable() {
            return Ok(report);
        }
        let sources = std::mem::take(&mut report.sources);
        report = match (
            self.find_written_answer_line(exercise),
            &self.remembered[exercise.index()],
        ) {
            (Some((file, line)), _) if !line.answer.is_empty() => self.grade_line(file, &line)?,
            (_, Some(remembered)) => {
                let graded = self.grade_on_paper(exercise, &remembered.answer);
                let mut report = or_error_report(graded, exercise, "The remembered answer")?;
                report.is_remembered = true;
                report.notes.extend(remembered.note.clone());
                report
            }
            (Some((file, _)), None) => {
                let mut report = self.missing_report(exercise);
                report.file = Some(file.display().to_string());
                report
            }
            (None, None) if report.verdict == Verdict::Pass => {
                report.notes.push(ONLY_DECODE_WAS_GRADED.to_owned());
                report
            }
            (None, None) => report,
        };
        report.sources.extend(sources);
        Ok(report)
    }

    fn grade_line(&self, file: &Path, line: &MarkedLine) -> Result<Report> {
        let (exercise, encoder) = (line.exercise, Measurements::SUBJECT);
        // If there is no answer to 2.68 to measure, 2.72 is graded against the usual encoder.
        let is_without_encoder = exercise.needs == [encoder]
            && !matches!(self.location_kind(), Kind::StudyFolder(_))
            && self.grade(encoder)?.verdict == Verdict::Todo;
        let graded = if is_without_encoder {
            exercise.grade_on_paper(&line.answer, None)
        } else {
            self.grade_on_paper(exercise, &line.answer)
        };
        let origin = format!("Line {} of {}", line.number, file.display());
        let mut report = or_error_report(graded, exercise, &origin)?;
        report.file = Some(file.display().to_string());
        report
            .answer
            .get_or_insert_with(|| judge::text::without_controls(&line.answer));
        report.sources.push(file.to_owned());
        Ok(report)
    }
}

/// An unreadable answer gets the verdict `Error`, so that the other exercises are still graded.
fn or_error_report(graded: Result<Report>, exercise: &Exercise, origin: &str) -> Result<Report> {
    match graded {
        Err(Error::Unreadable(why)) => {
            let details = format!("{origin} was not graded: {why}.");
            Ok(Report::explained(exercise, Verdict::Error, details))
        }
        graded => graded,
    }
}
