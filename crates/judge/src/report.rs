//! A report and its parts, which `--json` serializes.

use std::fmt;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::question::SourceLine;
use crate::view::{View, ViewLine, ViewValue};

/// The cause's name when only an edge case fails, under `--strict`.
pub(crate) const EDGE_CASE: &str = "edge-case";

/// The overall result of grading one answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The answer passes every check.
    Pass,
    /// The answer fails a check, or it crashes, hangs or exceeds a limit.
    Fail,
    /// The learner has not attempted the exercise yet.
    Todo,
    /// The answer was not graded, because it needs an earlier exercise that does not pass yet.
    Blocked,
    /// The answer does not compile, or cannot be read or run.
    Error,
    /// The exercise asks for a written answer, and there is none.
    Ungraded,
}

/// The result of grading one answer: a verdict and the reasons for it.
///
/// In the texts of a report, a line that starts with a space is a drawing or a quotation and must
/// be shown as it is. Any other line is a paragraph and may be wrapped.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The exercise's number, such as `2.69`.
    pub id: String,
    /// Its title, such as `successive-merge`, spelled as in the answer's language.
    #[serde(default)]
    pub title: String,
    /// The overall result.
    pub verdict: Verdict,
    /// The file that holds the graded answer.
    pub file: Option<String>,
    /// The interpreter that ran the answer, if the answer's language uses one.
    pub interpreter: Option<String>,
    /// The procedure that was graded, if the choice is not obvious.
    #[serde(default)]
    pub procedure: Option<String>,
    /// The text of a written answer.
    #[serde(default)]
    pub answer: Option<String>,
    /// Whether `answer` was saved by an earlier command, and not read from a file.
    #[serde(default)]
    pub is_remembered: bool,
    /// Other files that answer this exercise. They were not graded.
    #[serde(default)]
    pub other_files: Vec<String>,
    /// Notes for the learner that do not change the verdict.
    pub notes: Vec<String>,
    /// How a passing answer could be better.
    #[serde(default)]
    pub remarks: Vec<Remark>,
    /// The names of the edge cases that are wrong. The first `notes` describe them, in order.
    #[serde(default)]
    pub edge_cases: Vec<String>,
    /// The `notes` that are about those edge cases, and matter only to `--strict`.
    #[serde(default)]
    pub strict_notes: Vec<String>,
    /// Every check after a pass, or the one that failed.
    pub checks: Vec<Check>,
    /// More explanation, such as a compiler's message or a measurement.
    pub details: Option<String>,
    /// The earlier exercises that have to pass before this answer can be graded.
    pub blocked_by: Vec<String>,
    /// Whether the child exceeded a limit or ended early, so that it should not run again.
    pub stopped: bool,
    /// The number of inputs that were left out because the answer is slow.
    #[serde(default)]
    pub untried_inputs: usize,
    /// The compiler's warnings about the answer.
    #[serde(default)]
    pub warnings: Vec<Warning>,
    /// All the compiler's errors. `details` shows only the first.
    #[serde(default)]
    pub errors: Vec<CompileError>,
    /// The compiler's first error, with the compiler's terminal colour codes.
    #[serde(skip)]
    pub errors_in_color: Option<String>,
    /// Whether the error may pass by itself, as when the compiler was killed. Such a report is not
    /// saved.
    #[serde(skip)]
    pub is_provisional: bool,
    /// The source files that were read in order to grade the answer.
    #[serde(skip)]
    pub sources: Vec<PathBuf>,
}

/// The result of testing one property.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// The property, such as `optimal cost`.
    pub name: String,
    /// Whether the answer passed this check.
    pub passed: bool,
    /// What went wrong, and the cause if it is known. Usually empty after a pass.
    pub message: String,
    /// The smallest failing input that was found.
    pub input: Option<String>,
    /// The cause's name, such as `keeps-state`.
    pub misconception: Option<String>,
    /// What the answer printed on the failing input.
    pub output: Option<String>,
    /// The start of `message`: what went wrong and why.
    #[serde(default)]
    pub summary: String,
    /// The paragraphs of `message` after its summary, such as a drawing, without the `view`.
    #[serde(default)]
    pub illustration: Vec<String>,
    /// The call or pass that went wrong, on the learner's source.
    #[serde(default)]
    pub view: Option<View>,
    /// Some of the calls on the failing input, as text. `<-` marks one that is provably wrong.
    #[serde(default)]
    pub steps: Vec<String>,
    /// Every recorded call that the answer made on the failing input, in order.
    #[serde(default)]
    pub trace: Vec<TracedCall>,
    /// The learner's lines, in the order in which they ran on the failing input.
    #[serde(default)]
    pub lines: Vec<TracedLine>,
    /// Whether `lines` lacks the end of the run.
    #[serde(default)]
    pub lines_are_cut: bool,
    /// More of what the answer printed, if `output` leaves some out.
    #[serde(skip)]
    pub longer_output: Option<String>,
}

/// One way in which a right answer could be better, as an experiment has shown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Remark {
    /// The experiment.
    pub kind: RemarkKind,
    /// Its result, and what to do.
    pub message: String,
    /// The file of the line that is the cause, if one line is.
    pub file: Option<String>,
    /// The number of that line.
    pub line: Option<usize>,
}

/// The experiment behind a [`Remark`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RemarkKind {
    /// The answer goes wrong when the constructors and selectors store trees in another way.
    Abstraction,
    /// The nodes that an encoder visits grow in a higher order than the length of the code.
    ExtraWork,
}

impl Remark {
    pub(crate) fn new(kind: RemarkKind, message: String, line: Option<&SourceLine>) -> Remark {
        Remark {
            kind,
            message,
            file: line.map(|it| it.path.clone()),
            line: line.map(|it| it.number),
        }
    }
}

/// A line of the learner's code that ran, with what was observed there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TracedLine {
    /// The file's path, absolute or relative to the current folder.
    pub file: String,
    /// The line's number, counting from 1.
    pub line: usize,
    /// How deeply calls were nested: 0 in the function that the grader called.
    pub depth: usize,
    /// The source code of the part of the line that ran.
    pub code: String,
    /// The whole line, as the learner wrote it.
    #[serde(default)]
    pub source: String,
    /// The learner's function that is entered here. `text` then has its arguments.
    #[serde(default)]
    pub calls: Option<String>,
    /// The values observed, such as `a = <leaf B 1>`.
    pub text: String,
    /// Whether the run first provably went wrong here. The mistake may be on an earlier line.
    pub wrong: bool,
    /// Why it is `wrong`, such as "a leaf has no branches".
    pub mark: Option<String>,
}

/// One error that the compiler reported for a learner's answer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CompileError {
    /// The compiler's code for this kind of error, such as `E0308`.
    pub code: Option<String>,
    /// The first line of the compiler's message.
    pub message: String,
    /// The file that the error points at.
    pub file: Option<String>,
    /// The number of the line that the error points at, counting from 1.
    pub line: Option<usize>,
    /// The whole error, as the compiler prints it.
    pub text: String,
}

/// An answer's call of itself or of a given function.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TracedCall {
    /// The name of the called function, as the learner's file spells it.
    pub call: String,
    /// The calling file's path, absolute or relative to the current folder.
    pub file: String,
    /// The number of the line that makes the call, counting from 1.
    pub line: usize,
    /// A description of the call's arguments and, for some functions, of its result.
    pub text: String,
    /// Whether this is the first call in the run that is provably wrong.
    pub wrong: bool,
}

/// One warning that the compiler reported for a learner's answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Warning {
    /// The location of the warning, and the first line of the compiler's message.
    pub summary: String,
    /// The whole warning, as the compiler prints it.
    pub text: String,
    /// The name of the lint behind the warning, such as `unused_variables` or `clippy::len_zero`.
    #[serde(default)]
    pub code: Option<String>,
}

impl Report {
    pub(crate) fn from_verdict(verdict: Verdict) -> Report {
        Report {
            id: String::new(),
            title: String::new(),
            verdict,
            file: None,
            interpreter: None,
            procedure: None,
            answer: None,
            is_remembered: false,
            other_files: Vec::new(),
            notes: Vec::new(),
            remarks: Vec::new(),
            edge_cases: Vec::new(),
            strict_notes: Vec::new(),
            checks: Vec::new(),
            details: None,
            blocked_by: Vec::new(),
            stopped: false,
            untried_inputs: 0,
            warnings: Vec::new(),
            errors: Vec::new(),
            errors_in_color: None,
            is_provisional: false,
            sources: Vec::new(),
        }
    }

    /// Adds a check to the report. If the check failed, a verdict of `Pass` becomes `Fail`.
    pub fn add(&mut self, check: Check) {
        if !check.passed && self.verdict == Verdict::Pass {
            self.verdict = Verdict::Fail;
        }
        self.checks.push(check);
    }

    /// The verdict without `--strict`, which decides whether later exercises are blocked.
    pub fn verdict_unless_strict(&self) -> Verdict {
        let cause = self
            .failure()
            .and_then(|check| check.misconception.as_deref());
        if cause == Some(EDGE_CASE) {
            Verdict::Pass
        } else {
            self.verdict
        }
    }

    /// Returns the notes that matter without `--strict`.
    pub fn plain_notes(&self) -> impl Iterator<Item = &String> {
        self.notes
            .iter()
            .filter(|it| !self.strict_notes.contains(it))
    }

    /// Returns whether this report quotes any errors or warnings from a compiler.
    pub fn has_compiler_messages(&self) -> bool {
        self.errors_in_color.is_some() || !self.warnings.is_empty()
    }

    /// Returns the first check that the answer failed, if there is one.
    pub fn failure(&self) -> Option<&Check> {
        self.checks.iter().find(|check| !check.passed)
    }
}

impl Check {
    /// Creates a check named `name` that the answer passed.
    pub fn passed(name: &str) -> Check {
        Check {
            passed: true,
            ..Check::failed(name, String::new())
        }
    }

    /// Creates a failed check, which `message` explains.
    pub fn failed(name: &str, message: String) -> Check {
        Check {
            name: name.to_owned(),
            message,
            ..Check::default()
        }
    }

    /// Returns the whole failing run in order: every line, or else every call, that was recorded.
    pub fn format_full_trace(&self) -> Option<String> {
        let mut lines: Vec<ViewLine> = Vec::new();
        for it in &self.lines {
            if lines
                .last()
                .is_none_or(|last| (&last.file, last.line) != (&it.file, it.line))
            {
                let (file, line, source) = (it.file.clone(), it.line, it.source.clone());
                lines.push(ViewLine {
                    file,
                    line,
                    source,
                    values: Vec::new(),
                });
            }
            let (text, mark) = (it.describe(), it.mark.clone());
            if !text.is_empty() || mark.is_some() {
                lines.last_mut()?.values.push(ViewValue { text, mark });
            }
        }
        if lines.is_empty() {
            let call = |it: &TracedCall| format!("\n  line {}  {}  {}", it.line, it.call, it.text);
            let calls: String = self.trace.iter().map(call).collect();
            return (!calls.is_empty()).then(|| format!("Calls your code made:{calls}"));
        }
        let count = self.lines.len();
        let cut =
            format!("Your code kept running, but only the first {count} steps were recorded.");
        let view = View {
            heading: "Your code on this input, line by line:".to_owned(),
            lines,
            others: self.lines_are_cut.then_some(cut).into_iter().collect(),
        };
        Some(view.to_string())
    }
}

impl TracedLine {
    /// Returns what was observed, in words that make sense under the whole source line.
    pub(crate) fn describe(&self) -> String {
        match &self.calls {
            Some(function) if self.text.is_empty() => format!("calls {function}"),
            Some(function) => format!("calls {function} with {}", self.text),
            None => self.text.clone(),
        }
    }
}

impl Warning {
    /// Creates a warning from a one-line summary and the compiler's whole text, with no lint name.
    pub fn new(summary: String, text: String) -> Warning {
        Warning {
            summary,
            text,
            code: None,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Todo => "todo",
            Self::Blocked => "blocked",
            Self::Error => "error",
            Self::Ungraded => "not graded",
        })
    }
}

impl Verdict {
    /// Whether a command may exit with code 0 after this verdict.
    pub fn is_acceptable(self) -> bool {
        matches!(self, Self::Pass | Self::Ungraded)
    }
}
