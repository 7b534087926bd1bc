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

use std::path::Path;
use std::process::Command;

pub use attempts::AttemptOutcome;
pub use book::book_helper_procedure_names;
pub use convention::ListFormat;
pub use file_set::{FileSet, transitive_closure};
pub use grading::missing_answer_report;
pub use outline::{Definition, DefinitionKind, Feature, Form, FormKind, Outline};
pub use session::ChildProcessInstructions;

use super::files::Document;
use super::{Graded, Job, Language, Syntax};
use crate::{EXERCISES, Exercise, Result, Settings};
use judge::{LanguageTraits, SymbolRules};

/// The usual advice to a learner whose code uses a name that is not defined.
pub const UNDEFINED_NAME_ADVICE: &str = "Check its spelling, define it, or load the file that \
    defines it";

/// The result of parsing a file: an outline of what it defines, or the reason why it cannot be
/// read.
pub type OutlineResult<C> = std::result::Result<Outline<C>, String>;

/// A language whose answers run on an interpreter. Every type that implements this trait also
/// implements [`Language`].
pub trait Interpreted: Sync + 'static {
    /// The type that stores the code of one top-level definition in a learner's file, such as a
    /// parsed Scheme form. The language's interpreter is later given this code to run.
    type Code: Clone + Send + Sync + 'static;

    /// The language's name, its file extensions, and the way that it writes names and calls.
    const SYNTAX: &Syntax;
    /// The names of the language's basic list functions, such as `pair` and `head`. If the learner
    /// defines these, the child process uses the learner's versions to build and read lists.
    const LIST_FUNCTIONS: &[&str];

    /// The two representations of lists that an answer in this language may expect. The book's
    /// representation comes first.
    const LIST_FORMATS: [ListFormat; 2];

    /// Returns a function that parses a file into an outline of its definitions. The function can
    /// be called for many files, so a parser process only has to start once.
    fn document_parser(
        settings: &Settings,
    ) -> impl FnMut(&Document) -> Result<OutlineResult<Self::Code>>;

    /// Returns the installed interpreters, each with its options, that the learner's code in
    /// `file_set` may have been written for. The likeliest comes first.
    fn candidate_runtimes(
        file_set: &FileSet<Self::Code>,
        settings: &Settings,
    ) -> Result<Vec<Box<dyn Runtime<Self::Code>>>>;
}

/// An installed interpreter together with its options, such as Guile with case-sensitive names. `C`
/// is the type of the code that it runs.
pub trait Runtime<C>: Send + Sync {
    /// Returns the name of the interpreter as reports show it, such as `Guile`.
    fn name(&self) -> String;

    /// Writes the files that a child process needs into `folder`, and returns the command that
    /// starts the child. `plan` says which of the learner's definitions to evaluate and call.
    fn prepare_child_command(
        &self,
        plan: &ChildProcessInstructions<C>,
        folder: &Path,
    ) -> Result<Command>;

    /// Returns what the child stores trees as for the review, such as "vectors".
    fn other_trees(&self) -> &'static str;

    /// Returns the command that a study folder's README gives for running `file`, also as text.
    fn readme_command(&self, file: &Path) -> Option<(Command, String)>;

    /// Returns whether grading the answer again on this interpreter might give a better outcome
    /// than `_best`, the best so far, which came from the interpreter named `_other`.
    fn may_give_better_grading_outcome(&self, _best: AttemptOutcome, _other: &str) -> bool {
        true
    }

    /// Returns the name of the interpreter that the learner's file was written for, such as
    /// `Racket`, if that is not the interpreter which `self` runs.
    fn intended_interpreter_if_different(&self) -> Option<&'static str> {
        None
    }

    /// Returns the name that a crash `message` reports as not defined, or `None` if the message is
    /// about another error.
    fn undefined_name_in_error<'m>(&self, message: &'m str) -> Option<&'m str>;

    /// Returns advice for a learner whose code crashed because it uses a name that is not defined.
    fn advice_for_undefined_name(&self, _name: &str) -> &'static str {
        UNDEFINED_NAME_ADVICE
    }

    /// Returns the properties of the language that the checks must allow for, such as how it writes
    /// a list and how large its numbers can be.
    fn language_properties(&self) -> LanguageTraits;

    /// Returns the rules for which symbols of a Huffman tree this interpreter can write and tell
    /// apart, such as whether `a` differs from `A`. Test inputs use only such symbols.
    fn rules_for_allowed_symbols(&self) -> SymbolRules {
        SymbolRules::ANY_TEXT
    }
}

impl<L: Interpreted> Language for L {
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
                (Some(procedure), Some(outline)) => outline.contains_attempted_answer(
                    procedure,
                    document.match_file_name_to_exercise(exercise),
                ),
                // A file that cannot be parsed still counts if it mentions the answer's name. If
                // the file is then chosen, the learner is told why it cannot be read.
                (Some(procedure), None) => {
                    !procedure.is_given()
                        && document
                            .lowercase_code_without_separators()
                            .contains(&procedure.name.replace('-', ""))
                }
                (None, _) => false,
            };
            EXERCISES.iter().copied().filter(is_answered).collect()
        };
        documents.iter().map(answers_in).collect()
    }

    fn grade(&self, job: &Job) -> Result<Graded> {
        grading::grade_interpreted_answer::<L>(job)
    }
}
