//! What a language provides so that its answers can be asked questions.

use std::path::Path;

use code_tree::Weight;
use supervisor::Supervised;

use crate::cause::Cause;
use crate::events::Function;
use crate::notation::Notation;
use crate::question::{Reply, RunFailure, SourceLine};
use crate::{Result, Settings};

/// A way to run an answer: all that the checks need to know of its language.
pub trait Program: Send + Sync {
    /// Starts a child and waits until it is ready.
    fn start(&self, request: &ChildRequest, settings: &Settings) -> Result<Supervised>;

    /// The same answer in a form that can report its calls, if there is one.
    fn traced(&self) -> Result<Option<Box<dyn Program + '_>>>;

    /// Returns the same answer in a form that also reports the steps of its own code, if there is one.
    fn traced_by_line(&self) -> Result<Option<Box<dyn Program + '_>>> {
        Ok(None)
    }

    /// Returns the line at a location that a traced child has reported for one of its steps.
    fn locate_step(&self, _reported: &str) -> Option<SourceLine> {
        None
    }

    /// Returns the line of a call of the learner's own procedure that a traced child has reported.
    fn locate_answer(&self, reported: &str) -> Option<SourceLine> {
        self.locate(Function::Answer.name(), reported)
    }

    /// The line of a call of the given `function` that a traced child has reported. `None` if the call was not
    /// the answer's own.
    fn locate(&self, function: &str, reported: &str) -> Option<SourceLine>;

    /// What the checks have to allow for in its language.
    fn traits(&self) -> LanguageTraits {
        LanguageTraits::DEFAULT
    }

    /// Returns the rules that say which symbols the answer can be asked about.
    fn symbol_rules(&self) -> SymbolRules {
        SymbolRules::ANY_TEXT
    }

    /// A crash in plain words, if it is one of the language's usual ones.
    fn cause_of(&self, failure: &RunFailure) -> Option<Cause>;

    /// Returns the reply with the details of a crash added, such as its place in the learner's file.
    fn explain(&self, reply: Reply) -> Reply {
        reply
    }
}

/// What the checks have to allow for in some languages.
#[derive(Clone, Copy)]
pub struct LanguageTraits {
    /// How reports write data.
    pub notation: Notation,
    /// It is one of the book's own languages, so an answer may be a copy of the book's code.
    pub follows_the_book: bool,
    /// The largest sum of weights that its numbers hold exactly.
    pub max_total_weight: Weight,
    /// Whether the weights of branches are read from the answer's trees, and not added up by us.
    pub reads_weights: bool,
}

impl LanguageTraits {
    /// The book's notation, and exact numbers.
    pub const DEFAULT: LanguageTraits = LanguageTraits {
        notation: Notation::BOOKS,
        follows_the_book: false,
        max_total_weight: Weight::MAX,
        reads_weights: true,
    };
}

/// Describes which symbols a language can write and tell apart.
#[derive(Clone, Copy)]
pub struct SymbolRules {
    /// Whether `a` and `A` are two different symbols.
    pub is_case_sensitive: bool,
    /// Whether a comma, a full stop or an apostrophe can be a symbol. In Scheme they are syntax.
    pub allows_all_punctuation: bool,
}

impl SymbolRules {
    /// The rules of a language whose symbols are strings.
    pub const ANY_TEXT: SymbolRules = SymbolRules {
        is_case_sensitive: true,
        allows_all_punctuation: true,
    };
}

/// What a child is started for.
pub struct ChildRequest<'a> {
    /// Whether comparisons of symbols are going to be counted.
    pub is_counting: bool,
    /// Whether hundreds of trees are going to be built, so that compiling the answer pays.
    pub is_long: bool,
    /// Whether calls are going to be reported.
    pub is_traced: bool,
    /// The questions as text, in a folder that is the child's to use.
    pub file: &'a Path,
    /// The child begins each line of its own with this.
    pub marker: &'a str,
}
