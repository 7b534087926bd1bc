//! Grades answers in the interpreted languages, Scheme and JavaScript. A learner's files are graded
//! as they are, in no fixed layout.
//!
//! Each language only reports what a file defines, and starts a child process that runs the
//! definitions. This module chooses which definitions to run, and how to call the answer.

mod attempts;
mod book;
mod convention;
mod file_set;
mod grading;
mod near_names;
mod outline;
mod own_run;
mod reliability;
mod session;
mod verdict;

use std::path::Path;
use std::process::Command;

pub use book::helper_names;
pub use convention::ListFormat;
pub use file_set::{FileSet, transitive_closure};
pub use grading::missing_report;
pub use outline::{Definition, DefinitionKind, Feature, Form, FormKind, Outline};
pub use session::Instructions;
pub use verdict::AttemptOutcome;

use super::files::Document;
use super::{Backend, Job, Loaded, Syntax};
use crate::{EXERCISES, Exercise, Result, Settings};
use judge::{LanguageTraits, SymbolRules};

pub const UNDEFINED_NAME_ADVICE: &str = "Check its spelling, define it, or load the file that \
    defines it";

/// An outline, or why the file cannot be read.
pub type OutlineResult<C> = std::result::Result<Outline<C>, String>;

/// A language that runs on an interpreter. It gets [`Backend`] for free.
pub trait Interpreted: Sync + 'static {
    /// The code of one top-level definition, such as a parsed Scheme form.
    type Code: Clone + Send + Sync + 'static;

    const SYNTAX: &Syntax;
    /// Such as `pair` and `head`. The child uses the learner's versions, if there are any.
    const LIST_FUNCTIONS: &[&str];

    /// The lists that an answer may expect, the book's first.
    const LIST_FORMATS: [ListFormat; 2];

    /// A parser for many files, so that its process starts only once.
    fn document_parser(
        settings: &Settings,
    ) -> impl FnMut(&Document) -> Result<OutlineResult<Self::Code>>;

    /// The installed interpreters that the code may be written for, the likeliest first.
    fn candidate_runtimes(
        file_set: &FileSet<Self::Code>,
        settings: &Settings,
    ) -> Result<Vec<Box<dyn Runtime<Self::Code>>>>;
}

/// An interpreter with its options, such as Guile with case-sensitive names. It runs code `C`.
pub trait Runtime<C>: Send + Sync {
    /// As reports show it, such as `Guile`.
    fn name(&self) -> String;

    /// Writes the child's files into `folder`, and returns the command that starts it.
    fn child_command(&self, plan: &Instructions<C>, folder: &Path) -> Result<Command>;

    /// How the child stores trees for the review, such as "vectors".
    fn other_trees(&self) -> &'static str;

    /// The command for `file` in a study folder's README, also as text.
    fn readme_command(&self, file: &Path) -> Option<(Command, String)>;

    /// Whether this interpreter might beat `_best`, which came from the one named `_other`.
    fn may_beat(&self, _best: AttemptOutcome, _other: &str) -> bool {
        true
    }

    /// The interpreter that the file was written for, if it is not this one.
    fn written_for(&self) -> Option<&'static str> {
        None
    }

    fn undefined_in<'m>(&self, message: &'m str) -> Option<&'m str>;

    fn name_advice(&self, _name: &str) -> &'static str {
        UNDEFINED_NAME_ADVICE
    }

    fn traits(&self) -> LanguageTraits;

    /// Which symbols this interpreter can write and tell apart, such as `a` and `A`.
    fn rules_for_allowed_symbols(&self) -> SymbolRules {
        SymbolRules::ANY_TEXT
    }
}

impl<L: Interpreted> Backend for L {
    fn syntax(&self) -> &'static Syntax {
        L::SYNTAX
    }

    fn exercises_answered_in(
        &self,
        documents: &[&Document],
        settings: &Settings,
    ) -> Vec<Vec<&'static Exercise>> {
        let mut read = L::document_parser(settings);
        let answers_in = |document: &&Document| {
            let outline = read(document).ok().and_then(OutlineResult::ok);
            let is_answered = |exercise: &&Exercise| match (exercise.procedure, &outline) {
                (Some(procedure), Some(outline)) => {
                    outline.attempts(procedure, document.name_match(exercise))
                }
                // A file that does not parse counts if it mentions the name, so its learner is told
                // why.
                (Some(procedure), None) => {
                    !procedure.is_given()
                        && document
                            .folded_code()
                            .contains(&procedure.name.replace('-', ""))
                }
                (None, _) => false,
            };
            EXERCISES.iter().copied().filter(is_answered).collect()
        };
        documents.iter().map(answers_in).collect()
    }

    fn grade(&self, job: &Job) -> Result<Loaded> {
        grading::grade::<L>(job)
    }
}
