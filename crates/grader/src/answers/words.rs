//! Grades answers in words. Such an answer is either written in a file, on a "marked line" like
//! `;; Answer 2.70: 50, 200`, or remembered from an earlier command.

use std::path::Path;

use super::Answers;
use crate::{Error, Exercise, Kind, MarkedLine, Measurements, Report, Result, Verdict};

const ONLY_DECODE_WAS_GRADED: &str = "Only your decode was graded, and the book gives that \
    procedure. The message itself, which the exercise asks for, was not graded.";

/// An answer in words or numbers, rather than code, that the learner typed in an earlier run of the
/// program, and that was stored so that it can be graded again.
#[derive(Clone, Debug, Hash)]
pub struct Remembered {
    /// The answer, as the learner typed it.
    pub answer: String,
    /// A note for the report, which tells the learner where this stored answer came from and how to
    /// delete it.
    pub note: Option<String>,
}

impl Answers {
    /// Returns the line that answers `exercise` in words, such as `;; Answer 2.70: 50, 200`, and
    /// the file that the line is in. If there are several, this is the line that is graded.
    pub fn find_written_answer_line(&self, exercise: &Exercise) -> Option<(&Path, MarkedLine)> {
        self.accepts_answer_in_words(exercise)
            .then(|| self.source.find_written_answer_line(exercise))?
    }

    /// Returns whether the learner can answer `exercise` with words or numbers instead of code.
    /// This depends on the programming language: in Rust, every exercise is answered in code.
    pub fn accepts_answer_in_words(&self, exercise: &Exercise) -> bool {
        exercise.paper.is_some() && self.language() != course::Language::Rust
    }

    /// Grades an exercise that can be answered in words. An answer written in a file takes priority
    /// over an answer remembered from an earlier command.
    ///
    /// A learner's own `decode` is graded first, because a wrong one fails 2.67 whatever the words
    /// say.
    pub(super) fn grade_answer_given_in_words(&self, exercise: &Exercise) -> Result<Report> {
        let mut report = match self.location_kind() {
            // The `decode` in a study folder is supplied by this project, so it is not graded.
            Kind::StudyFolder(_) => self.missing_answer_report(exercise),
            _ => self.grade_code_or_reuse_result(exercise)?.report.clone(),
        };
        if !report.verdict.is_acceptable() {
            return Ok(report);
        }
        let sources = std::mem::take(&mut report.sources);
        report = match (
            self.find_written_answer_line(exercise),
            &self.remembered[exercise.index()],
        ) {
            (Some((file, line)), _) if !line.answer.is_empty() => {
                self.grade_answer_written_in_file(file, &line)?
            }
            (_, Some(remembered)) => {
                let graded = self.grade_on_paper(exercise, &remembered.answer);
                let mut report =
                    convert_parse_error_to_report(graded, exercise, "The remembered answer")?;
                report.is_remembered = true;
                report.notes.extend(remembered.note.clone());
                report
            }
            (Some((file, _)), None) => {
                let mut report = self.missing_answer_report(exercise);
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

    /// Grades an answer in words or numbers that the learner wrote on a `line` of `file`, such as
    /// `;; Answer 2.70: 50, 200`.
    fn grade_answer_written_in_file(&self, file: &Path, line: &MarkedLine) -> Result<Report> {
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
        let mut report = convert_parse_error_to_report(graded, exercise, &origin)?;
        report.file = Some(file.display().to_string());
        report
            .answer
            .get_or_insert_with(|| judge::text::without_controls(&line.answer));
        report.sources.push(file.to_owned());
        Ok(report)
    }
}

/// Turns the error for an answer in words that cannot be understood into a report with the verdict
/// `Error`, so that the other exercises are still graded. `origin` says where the answer is.
fn convert_parse_error_to_report(
    graded: Result<Report>,
    exercise: &Exercise,
    origin: &str,
) -> Result<Report> {
    match graded {
        Err(Error::Unreadable(why)) => {
            let details = format!("{origin} was not graded: {why}.");
            Ok(Report::explained(exercise, Verdict::Error, details))
        }
        graded => graded,
    }
}
