//! Defines SICP's exercises 2.67 to 2.72, and decides whether an answer is right.
//!
//! An answer is a [`Program`] that runs in a child and is asked questions. An [`Exercise`] checks
//! the replies, and returns a [`Report`]. The checks never ask which language an answer is in, and
//! read no files: `grader` finds answers and runs them, and `supervisor` limits their processes.

mod answer;
mod cause;
mod checks;
mod error;
mod events;
mod exercises;
mod formula;
mod judged;
mod notation;
mod observed;
mod question;
mod released;
mod report;
mod settings;
pub mod text;
mod view;
mod wire;

pub use answer::{ChildRequest, LanguageTraits, Program, SymbolRules, TreeAccess};
pub use cause::Cause;
pub use checks::{GIVEN_HAS_CHANGED, RETURNS};
pub use error::Error;
pub use exercises::{
    EXERCISES, Exercise, Measurements, Paper, Procedure, Programs, Shown, UnknownExercise,
};
pub use formula::{read_number, read_numbers};
pub use judged::Judged;
pub use notation::Notation;
pub use question::{Reply, RunFailure, SourceLine, Value};
pub use report::{
    Check, CompileError, Remark, RemarkKind, Report, TracedCall, TracedLine, Verdict, Warning,
};
pub use settings::Settings;
pub use view::{View, ViewLine, ViewValue};
pub use wire::split_reply;

/// An `Err` means that grading could not be done, and never that the answer is wrong.
pub type Result<T> = std::result::Result<T, Error>;
