//! The interface that each programming language implements so that the checks can run its answers.

use std::path::Path;

use code_tree::{Bit, Weight};
use supervisor::Supervised;

use crate::cause::Cause;
use crate::events::TracedFunction;
use crate::notation::Notation;
use crate::question::{Reply, RunFailure, SourceLine, Value};
use crate::{Result, Settings, text};

/// A learner's answer in a form that can be run. Each programming language implements this trait,
/// which tells the checks all that they need to know about the language.
pub trait Program: Send + Sync {
    /// Starts a child process that runs the learner's answer on the test inputs in the file that
    /// `request` names, and waits until the child is ready.
    fn start(&self, request: &ChildRequest, settings: &Settings) -> Result<Supervised>;

    /// Returns a version of this answer that reports its function calls while it runs, or `None` if
    /// no such version can be made.
    fn traced(&self) -> Result<Option<Box<dyn Program + '_>>>;

    /// Returns a version of this answer that reports each step of the learner's code as well as its
    /// function calls, or `None` if no such version can be made.
    fn with_line_tracing(&self) -> Result<Option<Box<dyn Program + '_>>> {
        Ok(None)
    }

    /// Returns the line of the learner's file on which a traced statement or expression ran, given
    /// the location text that the child process reported for it.
    fn source_line_of_traced_step(&self, _reported: &str) -> Option<SourceLine> {
        None
    }

    /// Returns all the lines of the file that has `line`.
    fn lines_of_file(&self, _line: &SourceLine) -> Vec<String> {
        Vec::new()
    }

    /// Returns the source line of a call of the learner's own procedure, given the location that a
    /// traced child process reported for the call.
    fn source_line_of_call_to_answer(&self, reported: &str) -> Option<SourceLine> {
        self.locate(TracedFunction::Answer.name(), reported)
    }

    /// Returns the source line of a call of the book's `function`, given the location that a traced
    /// child process `reported`. Returns `None` if the learner's own code did not make the call.
    fn locate(&self, function: &str, reported: &str) -> Option<SourceLine>;

    /// Returns the properties of the answer's programming language that grading has to allow for,
    /// such as how it writes lists and how large its exact numbers can be.
    fn traits(&self) -> LanguageTraits {
        LanguageTraits::DEFAULT
    }

    /// Returns which Huffman symbols the answer's programming language can write and tell apart, so
    /// that test inputs use only those.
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

    /// Returns an explanation of `failure` in plain words, if it is one of the common crashes of
    /// the answer's language.
    fn cause_of(&self, failure: &RunFailure) -> Option<Cause>;

    /// Returns `reply`, the outcome of one call of the learner's code, with more details added if
    /// it is a crash, such as the place of the crash in the learner's file.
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

/// The properties of a programming language that the checks have to allow for, such as how large
/// its exact numbers can be.
#[derive(Clone, Copy)]
pub struct LanguageTraits {
    /// The notation in which reports write lists and symbols for this language.
    pub notation: Notation,
    /// Whether an edition of the book uses this language, so that an answer may contain a copy of
    /// the book's code.
    pub follows_the_book: bool,
    /// The largest sum of weights that the language's numbers can hold exactly.
    pub max_total_weight: Weight,
    /// Whether the grader reads the weight of each branch from the answer's trees. If not, the
    /// grader adds up the weights of the leaves itself.
    pub reads_weights: bool,
}

impl LanguageTraits {
    /// The default properties of a programming language: its numbers are exact, reports write its
    /// lists as Scheme does, and no edition of SICP uses it.
    pub const DEFAULT: LanguageTraits = LanguageTraits {
        notation: Notation::BOOKS,
        follows_the_book: false,
        max_total_weight: Weight::MAX,
        reads_weights: true,
    };

    /// Writes a code as the answer has to return it. In Rust the type says that, so digits do.
    pub(crate) fn code(self, bits: &[Bit]) -> String {
        if !self.follows_the_book {
            return text::bits(bits);
        }
        let items: Vec<String> = bits.iter().map(Bit::to_string).collect();
        text::abridge(&(self.notation.list)(&items))
    }

    /// Writes a result so that it can follow "your answer gave".
    pub(crate) fn value(self, value: &Value) -> String {
        match value {
            Value::Bits(bits) if self.follows_the_book => format!("the code {}", self.code(bits)),
            _ => text::format_value_with_its_kind(value, self.notation),
        }
    }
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
    /// The rules for a programming language in which Huffman symbols are strings, so that case
    /// matters and any punctuation mark can be a symbol.
    pub const ANY_TEXT: SymbolRules = SymbolRules {
        is_case_sensitive: true,
        allows_all_punctuation: true,
    };
}

/// The information that a language needs in order to start a child process for a learner's answer.
pub struct ChildRequest<'a> {
    /// Whether the child process will be asked to count how often the answer compares symbols.
    pub is_counting: bool,
    /// Whether the child process will build hundreds of trees, so that compiling the answer saves
    /// time.
    pub is_long: bool,
    /// Whether the child process will be asked to report the calls that the answer makes.
    pub is_traced: bool,
    /// The path of the file from which the child process reads its test inputs. The child process
    /// may use the file's folder.
    pub file: &'a Path,
    /// The random text with which the child process starts each line that is meant for the grader.
    /// It sets those lines apart from what the answer prints.
    pub marker: &'a str,
}
