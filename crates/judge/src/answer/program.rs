//! What each language implements so that the checks can run its answers.

use std::path::Path;

use code_tree::{Bit, Weight};
use supervisor::Supervised;

use crate::cause::Cause;
use crate::events::TracedFunction;
use crate::notation::Notation;
use crate::question::{Reply, RunFailure, SourceLine, Value};
use crate::{Result, Settings, text};

/// An answer that can be run, with all that the checks need to know about its language.
pub trait Program: Send + Sync {
    /// Starts a child, and waits until it is ready.
    fn start(&self, request: &ChildRequest, settings: &Settings) -> Result<Supervised>;

    /// A version that reports its calls, if one can be made.
    fn traced(&self) -> Result<Option<Box<dyn Program + '_>>>;

    /// A version that reports its steps as well as its calls, if one can be made.
    fn with_line_tracing(&self) -> Result<Option<Box<dyn Program + '_>>> {
        Ok(None)
    }

    /// The line of a step, from the location that the child reported.
    fn source_line_of_traced_step(&self, _reported: &str) -> Option<SourceLine> {
        None
    }

    /// Returns all the lines of the file that has `line`.
    fn lines_of_file(&self, _line: &SourceLine) -> Vec<String> {
        Vec::new()
    }

    /// The line of a call of the learner's own procedure.
    fn source_line_of_call_to_answer(&self, reported: &str) -> Option<SourceLine> {
        self.locate(TracedFunction::Answer.name(), reported)
    }

    /// The line of a call of the given `function`, if the learner's own code made it.
    fn locate(&self, function: &str, reported: &str) -> Option<SourceLine>;

    /// What grading has to allow for in this language.
    fn traits(&self) -> LanguageTraits {
        LanguageTraits::DEFAULT
    }

    /// The symbols that inputs may use in this language.
    fn rules_for_allowed_symbols(&self) -> SymbolRules {
        SymbolRules::ANY_TEXT
    }

    /// Returns how the answer may get at the parts of a tree.
    fn tree_access(&self) -> TreeAccess {
        TreeAccess::Typed
    }

    /// Returns what the review stores trees as, in place of lists, such as "vectors".
    fn other_trees(&self) -> &'static str {
        "vectors"
    }

    /// The cause of `failure`, if it is one of the language's common crashes.
    fn cause_of(&self, failure: &RunFailure) -> Option<Cause>;

    /// Adds details to a crash, such as its location in the learner's file.
    fn explain(&self, reply: Reply) -> Reply {
        reply
    }
}

/// What the review of a passing answer may assume about its use of trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TreeAccess {
    /// The language's types hide how a tree is stored, so there is nothing to review.
    Typed,
    /// Only the book's constructors and selectors should know how a tree is stored.
    Selectors,
    /// The answer may have further selectors of its own, which the review cannot replace.
    Unknown,
}

/// What the checks have to allow for in a language.
#[derive(Clone, Copy)]
pub struct LanguageTraits {
    /// How reports write lists and symbols.
    pub notation: Notation,
    /// Whether an edition of the book uses it, so that an answer may copy the book's code.
    pub follows_the_book: bool,
    /// The largest sum of weights that the language's numbers can hold exactly.
    pub max_total_weight: Weight,
    /// Whether a branch's weight is read from the answer's tree, and not added up from its leaves.
    pub reads_weights: bool,
}

impl LanguageTraits {
    /// Exact numbers, Scheme's notation, and no edition of the book.
    pub const DEFAULT: LanguageTraits = LanguageTraits {
        notation: Notation::BOOKS,
        follows_the_book: false,
        max_total_weight: Weight::MAX,
        reads_weights: true,
    };

    /// Writes a code as the answer has to return it. Rust's types fix that, so digits suffice.
    pub(crate) fn format_code(self, bits: &[Bit]) -> String {
        if !self.follows_the_book {
            return text::bits(bits);
        }
        let items: Vec<String> = bits.iter().map(Bit::to_string).collect();
        text::abridge(&(self.notation.list)(&items))
    }

    /// Writes a result so that it can follow "your answer gave".
    pub(crate) fn value(self, value: &Value) -> String {
        match value {
            Value::Bits(bits) if self.follows_the_book => {
                format!("the code {}", self.format_code(bits))
            }
            _ => text::format_value_with_its_kind(value, self.notation),
        }
    }
}

/// Which symbols a language can write and tell apart.
#[derive(Clone, Copy)]
pub struct SymbolRules {
    /// Whether `a` and `A` are two different symbols.
    pub is_case_sensitive: bool,
    /// Whether a comma, a full stop or an apostrophe can be a symbol. In Scheme they are syntax.
    pub allows_all_punctuation: bool,
}

impl SymbolRules {
    /// The rules where symbols are strings.
    pub const ANY_TEXT: SymbolRules = SymbolRules {
        is_case_sensitive: true,
        allows_all_punctuation: true,
    };
}

/// What a language needs in order to start a child.
pub struct ChildRequest<'a> {
    /// Whether the child will count comparisons of symbols.
    pub is_counting: bool,
    /// Whether it will build hundreds of trees, so that compiling saves time.
    pub is_long: bool,
    /// Whether it will report the answer's calls.
    pub is_traced: bool,
    /// The file of questions. The child may use its folder.
    pub file: &'a Path,
    /// Random text that starts each line for the grader, to set it apart from the answer's
    /// printing.
    pub marker: &'a str,
}
