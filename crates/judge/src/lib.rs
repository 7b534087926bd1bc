//! Defines SICP's exercises 2.67 to 2.72, and decides whether a learner's answer to one of them is
//! right. The checks never ask which language an answer is in, and this crate reads no answer's
//! files. The `grader` crate finds the answers and runs them in each language, and the `supervisor`
//! crate keeps their processes within limits.
//!
//! An answer is a [`Program`] that runs in a child process and is asked questions, such as "encode
//! the symbol A in this tree". An [`Exercise`] checks that the replies have the properties that the
//! book requires, and returns a [`Report`].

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

/// The result of an attempt to grade. An `Err` means that grading could not be done, and never that
/// the answer is wrong.
pub type Result<T> = std::result::Result<T, Error>;
