//! Grades answers "on paper", which means answers in words or numbers and not in code.

use super::{Exercise, Measurements, Shown};
use crate::formula::{self, Formula, Order, ParsedFormulas};
use crate::{Check, Error, Report, Result, Verdict};

/// Describes the answer in words or numbers that an exercise asks for, and how to grade it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Paper {
    /// A phrase that tells the learner what to write, such as "the symbols of the message".
    pub asks_for: &'static str,
    /// An example of a written answer, such as "50, 200", that shows the learner the expected form.
    /// Its values are wrong on purpose, so that it does not reveal the solution.
    pub example: &'static str,
    /// A label for each value that a written answer must contain, such as "the Huffman code" for
    /// the song's length in that code. The labels are used to prompt for one value at a time.
    pub parts: &'static [&'static str],
    /// The function that grades the text of an answer. It returns `Error::Unreadable`, with the
    /// reason, if the text cannot be understood.
    pub(super) grade: fn(&str, Option<Measure>) -> Result<Report>,
}

/// The phrases that name the most and the least frequent symbol of an alphabet in prompts and
/// reports. Exercises 2.71 and 2.72 ask for one value for each of these two symbols.
pub(super) const EXTREME_SYMBOL_NAMES: &[&str] =
    &["the most frequent symbol", "the least frequent symbol"];

/// The words by which a written answer may refer to the most frequent symbol (first string) and to
/// the least frequent symbol (second string).
pub(super) const SYMBOL_LABELS: [&str; 2] = [
    "most commonest highest heaviest shortest",
    "least rare rarest infrequent lowest lightest longest",
];

impl Paper {
    /// Reads two numbers or formulas from the learner's written answer `text`, grades them with
    /// `grade`, and says how they were read if that is in doubt. `labels` has the words, such as
    /// "fixed", by which the text may say which value is which. If the answer does not pass but may
    /// have been misread, the result is `Error::Unreadable`.
    pub(super) fn grade_two_written_values(
        &self,
        text: &str,
        labels: [&str; 2],
        grade: impl Fn([Formula; 2]) -> Result<Report>,
    ) -> Result<Report> {
        let ParsedFormulas {
            pair,
            doubt,
            order,
            is_plain,
        } = formula::parse_two_formulas(text, labels).map_err(Error::Unreadable)?;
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

/// A function that counts the comparisons which the learner's encoder makes, for alphabets of the
/// given sizes.
pub type Measure<'a> = &'a dyn Fn(&[u32]) -> Result<Shown<Measurements>>;

impl Exercise {
    /// Grades an answer that is written in words or numbers. Returns an error, and no verdict, if
    /// `text` cannot be understood. Only exercise 2.72 uses `measure`: if it is `None`, the answer
    /// is compared with a typical encoder in place of the learner's encoder.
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

    /// Builds the report for an answer in words or numbers. The report holds the failed check
    /// `failure` if there is one, and otherwise lists all `checks` as passed.
    pub(super) fn build_written_answer_report(
        &self,
        checks: &[&str],
        failure: Option<Check>,
    ) -> Report {
        let mut report = Report::new(self, Verdict::Pass);
        match failure {
            None => report.checks = checks.iter().map(|name| Check::passed(name)).collect(),
            Some(check) => report.add(check),
        }
        report
    }
}
