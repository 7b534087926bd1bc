//! Grades written answers.

use super::{Exercise, Measurements, Shown};
use crate::formula::{self, Formula, Order, Reading};
use crate::{Check, Error, Report, Result, Verdict};

/// The written answer that an exercise asks for.
#[derive(Debug)]
#[non_exhaustive]
pub struct Paper {
    /// What to write, such as "the symbols of the message".
    pub asks_for: &'static str,
    /// The expected form, such as "50, 200". Its values are wrong on purpose.
    pub example: &'static str,
    /// A name for each value, such as "the Huffman code", to prompt for one at a time.
    pub parts: &'static [&'static str],
    /// Returns `Error::Unreadable` if the text is not understood.
    pub(super) grade: fn(&str, Option<Measure>) -> Result<Report>,
}

pub(super) const SYMBOL_NAMES: &[&str] = &["the most frequent symbol", "the least frequent symbol"];

/// The words that may name the most frequent symbol, and those for the least frequent.
pub(super) const SYMBOL_LABELS: [&str; 2] = [
    "most commonest highest heaviest shortest",
    "least rare rarest infrequent lowest lightest longest",
];

impl Paper {
    /// Grades two values, which `labels` may name. A possible misreading is an error, not a
    /// failure.
    pub(super) fn grade_pair(
        &self,
        text: &str,
        labels: [&str; 2],
        grade: impl Fn([Formula; 2]) -> Result<Report>,
    ) -> Result<Report> {
        let Reading {
            pair,
            doubt,
            order,
            is_plain,
        } = formula::parse_pair(text, labels).map_err(Error::Unreadable)?;
        let understood = format!(
            "Understood as {} for {}, and {} for {}.",
            pair[0], self.parts[0], pair[1], self.parts[1]
        );
        let mut report = grade(pair.clone())?;
        // If the text has more than two values, the learner may have meant a different pair.
        if let Some(why) = doubt.filter(|_| report.verdict != Verdict::Pass) {
            return Err(Error::Unreadable(why));
        }
        let [first, second] = pair;
        let question = format!(
            "it has the values {first} and {second}, but its words do not show which is which. \
             Which one is for {}?",
            self.parts[0]
        );
        let is_wrong = report.verdict == Verdict::Fail;
        let needs_order = order == Order::Doubtful || order == Order::Assumed && is_wrong;
        if needs_order && is_wrong != (grade([second, first])?.verdict == Verdict::Fail) {
            return Err(Error::Unreadable(question));
        }
        if !is_plain {
            let parts: Vec<_> = [understood].into_iter().chain(report.details).collect();
            report.details = Some(parts.join("\n\n"));
        }
        Ok(report)
    }
}

/// Counts the comparisons of the learner's encoder, for alphabets of these sizes.
pub type Measure<'a> = &'a dyn Fn(&[u32]) -> Result<Shown<Measurements>>;

impl Exercise {
    /// Grades a written answer, or fails if `text` is not understood. Only 2.72 uses `measure`, and
    /// measures the usual encoder without it.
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
                "cannot understand {text:?}: {why}{} For {id}, give {}, in this form: \"{}\"",
                if why.ends_with('?') { "" } else { "." },
                paper.asks_for,
                paper.example
            )),
            other => other,
        })?;
        Ok(Report {
            answer: Some(crate::text::without_controls(text.trim())),
            ..report
        })
    }

    /// Whether the book asks for a sketch of a tree, as well as for an answer.
    pub fn takes_a_sketch(&self) -> bool {
        *self == super::ex2_71::EXERCISE
    }

    /// Reports on a sketch. A right one is not a pass, because it does not answer the question.
    pub fn report_on_sketch(&self, is_right: bool, message: &str) -> Report {
        let verdict = if is_right {
            Verdict::Ungraded
        } else {
            Verdict::Fail
        };
        let mut report = Report::new(self, verdict);
        report.add(Check {
            passed: is_right,
            message: message.to_owned(),
            ..Check::passed("sketch")
        });
        report
    }

    pub(super) fn written_report(&self, checks: &[&str], failure: Option<Check>) -> Report {
        let mut report = Report::new(self, Verdict::Pass);
        match failure {
            None => report.checks = checks.iter().map(|name| Check::passed(name)).collect(),
            Some(check) => report.add(check),
        }
        report
    }
}
