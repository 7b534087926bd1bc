//! Answers that the book asks for in words or numbers.

use super::{Exercise, Measurements, Shown};
use crate::{Check, Error, Report, Result, Verdict};

/// How an exercise is answered on paper.
#[derive(Debug)]
#[non_exhaustive]
pub struct Paper {
    /// What the answer consists of.
    pub asks_for: &'static str,
    /// One in the right form, with the wrong values.
    pub example: &'static str,
    /// `None` if the text cannot be understood.
    pub(super) grade: fn(&str, Option<Measure>) -> Result<Option<Report>>,
}

/// Measures the learner's own encoder, for alphabets of these sizes.
pub type Measure<'a> = &'a dyn Fn(&[u32]) -> Result<Shown<Measurements>>;

impl Exercise {
    /// Grades an answer in words. Without a way to `measure`, 2.72 is about the usual encoder. What
    /// cannot be understood gets no verdict.
    ///
    /// ```
    /// let exercise: &judge::Exercise = "2.70".parse()?;
    /// assert_eq!(exercise.grade_on_paper("84 bits, 108 bits", None)?.verdict, judge::Verdict::Pass);
    /// assert!(exercise.grade_on_paper("no idea", None).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn grade_on_paper(&self, text: &str, measure: Option<Measure>) -> Result<Report> {
        let id = self.id;
        let Some(Paper {
            asks_for,
            example,
            grade,
        }) = self.paper
        else {
            return Err(Error::Unreadable(format!(
                "{id} asks for a procedure, not for words. Name the file that has it"
            )));
        };
        let report = grade(text, measure)?.ok_or_else(|| {
            Error::Unreadable(format!(
                "cannot understand {text:?}. For {id}, give {asks_for}, in this form: \"{example}\""
            ))
        })?;
        Ok(Report {
            answer: Some(crate::text::without_controls(text.trim())),
            ..report
        })
    }

    /// The report for an answer that passes all `checks`, or else fails the one that is given.
    pub(super) fn on_paper(&self, checks: &[&str], failure: Option<Check>) -> Report {
        let mut report = Report::new(self, Verdict::Pass);
        match failure {
            None => report.checks = checks.iter().map(|name| Check::passed(name)).collect(),
            Some(check) => report.add(check),
        }
        report
    }
}
