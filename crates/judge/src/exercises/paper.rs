//! Answers that the book asks for in words or numbers.

use super::{Exercise, Measurements, Shown};
use crate::formula::{self, Formula, Reading};
use crate::{Check, Error, Report, Result, Verdict};

/// How an exercise is answered on paper.
#[derive(Debug)]
#[non_exhaustive]
pub struct Paper {
    /// What the answer consists of.
    pub asks_for: &'static str,
    /// One in the right form, with the wrong values.
    pub example: &'static str,
    /// The values to ask for, one at a time.
    pub parts: &'static [&'static str],
    /// An `Error::Unreadable` says why the text cannot be understood.
    pub(super) grade: fn(&str, Option<Measure>) -> Result<Report>,
}

/// The two values of 2.71 and 2.72.
pub(super) const SYMBOLS: &[&str] = &["the most frequent symbol", "the least frequent symbol"];

/// The words that name the most and the least frequent symbol.
pub(super) const SYMBOL_LABELS: [&str; 2] = [
    "most commonest highest heaviest shortest",
    "least rarest lowest lightest longest",
];

impl Paper {
    /// Reads the two values in `text`. The report of `grade` then shows how they were understood.
    pub(super) fn of_two(
        &self,
        text: &str,
        labels: [&str; 2],
        grade: impl Fn([Formula; 2]) -> Result<Report>,
    ) -> Result<Report> {
        let Reading {
            pair,
            doubt,
            is_order_assumed,
        } = formula::two(text, labels).map_err(Error::Unreadable)?;
        let understood = format!(
            "Understood as {} for {}, and {} for {}.",
            pair[0], self.parts[0], pair[1], self.parts[1]
        );
        let mut report = grade(pair.clone())?;
        // One of the other values may be the one that was meant.
        if let Some(why) = doubt.filter(|_| report.verdict != Verdict::Pass) {
            return Err(Error::Unreadable(why));
        }
        let [first, second] = pair;
        let unsure = format!(
            "it has the values {first} and {second}, but its words do not show the grader which is which"
        );
        if is_order_assumed
            && report.verdict == Verdict::Fail
            && grade([second, first])?.verdict != Verdict::Fail
        {
            return Err(Error::Unreadable(unsure));
        }
        report.details = Some(
            [understood]
                .into_iter()
                .chain(report.details)
                .collect::<Vec<_>>()
                .join("\n\n"),
        );
        Ok(report)
    }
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
        let Some(paper) = &self.paper else {
            return Err(Error::Unreadable(format!(
                "{id} asks for a procedure, not for words. Name the file that has it"
            )));
        };
        let report = (paper.grade)(text, measure).map_err(|error| match error {
            Error::Unreadable(why) => Error::Unreadable(format!(
                "cannot understand {text:?}: {why}. For {id}, give {}, in this form: \"{}\"",
                paper.asks_for, paper.example
            )),
            other => other,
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
