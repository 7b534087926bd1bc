//! The exercises 2.67 to 2.72 and their checks, for answers in any language.
//!
//! An answer is a [`Program`] that runs in a child process and is asked questions. An [`Exercise`]
//! judges the replies by their properties, and gives a [`Report`].

mod answer;
mod cause;
mod checks;
mod error;
mod events;
mod exercises;
mod formula;
mod notation;
mod question;
mod released;
mod report;
mod settings;
pub mod text;
mod wire;

pub use answer::{ChildRequest, LanguageTraits, Program, SymbolRules};
pub use cause::Cause;
pub use checks::{GIVEN_HAS_CHANGED, RETURNS};
pub use error::Error;
pub use exercises::{
    EXERCISES, Exercise, Measurements, Paper, Procedure, Programs, Shown, UnknownExercise,
};
pub use notation::Notation;
pub use question::{Reply, RunFailure, SourceLine, Value};
pub use report::{Check, CompileError, Report, TracedCall, TracedLine, Verdict, Warning};
pub use settings::Settings;
pub use wire::split_reply;

/// The outcome of grading, unless that could not be done.
pub type Result<T> = std::result::Result<T, Error>;
