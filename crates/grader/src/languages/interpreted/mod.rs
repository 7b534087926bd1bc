//! What interpreted languages share. Their files are graded as their authors keep them: a language
//! tells what a file defines and how to run definitions, and all the choosing is done here.

mod attempts;
mod book;
mod convention;
mod file_set;
mod grading;
mod near_names;
mod outline;
mod reliability;
mod session;

use std::path::Path;
use std::process::Command;

pub use attempts::Progress;
pub use convention::Data;
pub use file_set::FileSet;
pub use grading::not_found;
pub use outline::{Definition, DefinitionKind, Feature, Form, Outline, Role};
pub use session::Plan;

use super::files::Document;
use super::{Graded, Job, Language, Syntax};
use crate::{EXERCISES, Exercise, Result, Settings};
use judge::{LanguageTraits, SymbolRules};

pub const CHECK_THE_SPELLING: &str = "Check its spelling, define it, or load the file that does";

/// What a document defines, or why it cannot be read.
pub type Reading<C> = std::result::Result<Outline<C>, String>;

pub trait Interpreted: Sync + 'static {
    /// One definition, in a form that can be run.
    type Code: Clone + Send + Sync + 'static;

    const SYNTAX: &Syntax;
    /// Names that the child uses besides the book's, if the learner defines them.
    const LIST_FUNCTIONS: &[&str];

    /// The kinds of data that its answers may take, the book's first.
    const DATA: [Data; 2];

    /// Something to read one document after another with.
    fn reader(settings: &Settings) -> impl FnMut(&Document) -> Result<Reading<Self::Code>>;

    /// The ways in which the definitions might be meant to run, the likeliest first.
    fn runtimes(
        file_set: &FileSet<Self::Code>,
        settings: &Settings,
    ) -> Result<Vec<Box<dyn Runtime<Self::Code>>>>;
}

/// An installed interpreter, set up in one way.
pub trait Runtime<C>: Send + Sync {
    fn name(&self) -> String;

    /// Writes what a child needs into `folder`, where it is going to run.
    fn command(&self, plan: &Plan<C>, folder: &Path) -> Result<Command>;

    /// Whether it could do better than the best attempt so far, which ran on `other`.
    fn is_worth_trying(&self, _best: Progress, _other: &str) -> bool {
        true
    }

    /// The interpreter that the file was written for, if that is another.
    fn intended_interpreter(&self) -> Option<&'static str> {
        None
    }

    /// The name that a crash's message says is not defined.
    fn undefined_name<'m>(&self, message: &'m str) -> Option<&'m str>;

    /// Returns what the learner can do about a name that is not defined.
    fn remedy_for_undefined(&self, _name: &str) -> &'static str {
        CHECK_THE_SPELLING
    }

    fn traits(&self) -> LanguageTraits;

    /// Returns the rules that say which symbols an answer can be asked about.
    fn symbol_rules(&self) -> SymbolRules {
        SymbolRules::ANY_TEXT
    }
}

impl<L: Interpreted> Language for L {
    fn syntax(&self) -> &'static Syntax {
        L::SYNTAX
    }

    fn answers_in(
        &self,
        documents: &[&Document],
        settings: &Settings,
    ) -> Vec<Vec<&'static Exercise>> {
        let mut read = L::reader(settings);
        let answers_in = |document: &&Document| {
            let outline = read(document).ok().and_then(Reading::ok);
            let is_answered = |exercise: &&Exercise| match (exercise.procedure, &outline) {
                (Some(procedure), Some(outline)) => {
                    outline.answers(procedure, document.fit(exercise))
                }
                // If it is chosen, the learner is told why it cannot be read.
                (Some(procedure), None) => {
                    !procedure.is_given()
                        && document
                            .letters()
                            .contains(&procedure.name.replace('-', ""))
                }
                (None, _) => false,
            };
            EXERCISES.iter().copied().filter(is_answered).collect()
        };
        documents.iter().map(answers_in).collect()
    }

    fn grade(&self, job: &Job) -> Result<Graded> {
        grading::grade::<L>(job)
    }
}
