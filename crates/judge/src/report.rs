//! What the grader found. Serialized, these are the entries of `--json`.

use std::fmt;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

/// The name of the cause when only `--strict` fails an answer.
pub(crate) const EDGE_CASE: &str = "edge-case";

/// The judgement of one answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Every check holds.
    Pass,
    /// A check fails, or the answer crashes, hangs or exceeds a limit.
    Fail,
    /// Not attempted.
    Todo,
    /// Needs an earlier exercise that does not pass yet.
    Blocked,
    /// Does not compile, or cannot be read.
    Error,
    /// The book asks for words, and none were given.
    Ungraded,
}

/// A verdict and the reasons for it.
///
/// In its texts, a line that starts with a space is a picture or a quotation and must be shown as
/// it is. Any other line is a paragraph and may be wrapped.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The exercise, as `2.69`.
    pub id: String,
    /// What it is about, as the language of the answer spells that.
    #[serde(default)]
    pub title: String,
    /// The judgement.
    pub verdict: Verdict,
    /// The file that was judged.
    pub file: Option<String>,
    /// The interpreter that ran it.
    pub interpreter: Option<String>,
    /// The learner's procedure that was graded, where that does not go without saying.
    #[serde(default)]
    pub procedure: Option<String>,
    /// The answer that was graded, if it was worked on paper.
    #[serde(default)]
    pub answer: Option<String>,
    /// Whether that answer on paper was remembered from an earlier command, and is in no file.
    #[serde(default)]
    pub is_remembered: bool,
    /// The other files that also answer the exercise. They were not graded.
    #[serde(default)]
    pub other_files: Vec<String>,
    /// Remarks that do not change the verdict.
    pub notes: Vec<String>,
    /// For each of the first notes that is about an edge case, a short name for that case.
    #[serde(default)]
    pub edge_cases: Vec<String>,
    /// Every check after a pass. After a failure, the one that failed: grading stops there.
    pub checks: Vec<Check>,
    /// What else there is to say: a compiler's message, what blocks the answer, a measurement.
    pub details: Option<String>,
    /// The earlier exercises that have to pass first.
    pub blocked_by: Vec<String>,
    /// The answer had to be stopped, so running it again is unwise.
    pub stopped: bool,
    /// What the compiler warns of in the answer.
    #[serde(default)]
    pub warnings: Vec<Warning>,
    /// All of the compiler's errors. `details` shows only the first.
    #[serde(default)]
    pub errors: Vec<CompileError>,
    /// The first of the compiler's errors, in its own colours.
    #[serde(skip)]
    pub errors_in_color: Option<String>,
    /// No source file accounts for this error, so it may go away though none changes.
    #[serde(skip)]
    pub is_provisional: bool,
    /// The source files that were read.
    #[serde(skip)]
    pub sources: Vec<PathBuf>,
}

/// One property of an answer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// The property, as `optimal cost`.
    pub name: String,
    /// Whether it holds.
    pub passed: bool,
    /// What went wrong, and the misconception behind it if one is known.
    pub message: String,
    /// The smallest input on which it fails.
    pub input: Option<String>,
    /// A short name for the misconception, as `chain`.
    pub misconception: Option<String>,
    /// What the answer printed while it worked on that input.
    pub output: Option<String>,
    /// The start of `message`, without its drawing and its trace.
    #[serde(default)]
    pub summary: String,
    /// The calls as lines of text. `<-` marks a call that is provably wrong.
    #[serde(default)]
    pub steps: Vec<String>,
    /// Every call that was observed on that input, in order.
    #[serde(default)]
    pub trace: Vec<TracedCall>,
    /// The learner's own lines, in the order in which they ran on that input.
    #[serde(default)]
    pub lines: Vec<TracedLine>,
    /// Whether the answer ran on after the last of the `lines`.
    #[serde(default)]
    pub lines_are_cut: bool,
    /// A longer part of what the answer printed, if `output` leaves some of it out.
    #[serde(skip)]
    pub longer_output: Option<String>,
}

/// A line of the learner's code that ran, with what was observed there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TracedLine {
    /// The path of the file, which is absolute or relative to the current folder.
    pub file: String,
    /// The number of the line, counting from 1.
    pub line: usize,
    /// The number of the learner's calls that this line ran within. The grader's call is not counted.
    pub depth: usize,
    /// The part of the line that ran.
    pub code: String,
    /// What was observed, such as `a = B (1)`.
    pub text: String,
    /// Whether the result first went provably wrong here. The mistake may be on an earlier line.
    pub wrong: bool,
    /// The reason why the result is wrong here, if it is.
    pub mark: Option<String>,
}

/// One of a compiler's errors.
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

/// A call that an answer made.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TracedCall {
    /// The function, under the name that the learner's file uses.
    pub call: String,
    /// Absolute, or relative to the current folder.
    pub file: String,
    /// Counting from 1.
    pub line: usize,
    /// Its arguments, and perhaps its result.
    pub text: String,
    /// Whether it is provably wrong.
    pub wrong: bool,
}

/// One of a compiler's warnings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Warning {
    /// Its location and its first line.
    pub summary: String,
    /// All of it, as the compiler prints it.
    pub text: String,
    /// The name of the lint behind the warning, such as `unused_variables` or `clippy::len_zero`.
    #[serde(default)]
    pub code: Option<String>,
}

impl Report {
    /// A verdict that is not about any exercise yet.
    pub(crate) fn bare(verdict: Verdict) -> Report {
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
            edge_cases: Vec::new(),
            checks: Vec::new(),
            details: None,
            blocked_by: Vec::new(),
            stopped: false,
            warnings: Vec::new(),
            errors: Vec::new(),
            errors_in_color: None,
            is_provisional: false,
            sources: Vec::new(),
        }
    }

    /// Records a check. One that failed turns a pass into a fail.
    pub fn add(&mut self, check: Check) {
        if !check.passed && self.verdict == Verdict::Pass {
            self.verdict = Verdict::Fail;
        }
        self.checks.push(check);
    }

    /// The verdict without `--strict`, which is what counts for later exercises.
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

    /// Whether it quotes a compiler's errors or warnings.
    pub fn has_compiler_messages(&self) -> bool {
        self.errors_in_color.is_some() || !self.warnings.is_empty()
    }

    /// The first check that failed.
    pub fn failure(&self) -> Option<&Check> {
        self.checks.iter().find(|check| !check.passed)
    }
}

impl Check {
    /// A check that holds.
    pub fn passed(name: &str) -> Check {
        Check {
            passed: true,
            ..Check::failed(name, String::new())
        }
    }

    /// A check that does not hold.
    pub fn failed(name: &str, message: String) -> Check {
        Check {
            name: name.to_owned(),
            message,
            ..Check::default()
        }
    }
}

impl Warning {
    /// From its two fields.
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
    /// Whether it leaves the exit code at 0.
    pub fn is_acceptable(self) -> bool {
        matches!(self, Self::Pass | Self::Ungraded)
    }
}
