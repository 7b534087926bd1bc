//! The type of the symbols that the harness passes to an answer.

use std::cell::Cell;
use std::fmt::{self, Debug, Display, Formatter};

use code_tree::growth::Counted;

/// The type of the Huffman symbols that the grader passes to a learner's code. Its comparisons can
/// be counted. It implements all the common traits, in case the learner's generic bounds require
/// more than the trait `Symbol`.
#[derive(Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(Counted<&'static str>);

thread_local! {
    /// The text of the symbol (a `Word`) that this thread cloned last. [`Word::text_of_symbol`]
    /// reads it to find the text of a symbol whose type is generic.
    static LAST_CLONED: Cell<Option<&'static str>> = const { Cell::new(None) };
}

impl Word {
    pub fn new(name: &'static str) -> Word {
        Word(Counted(name))
    }

    pub fn as_str(self) -> &'static str {
        self.0.0
    }

    /// Returns the text of `symbol` if its type is `Word`, the grader's own symbol type. The
    /// callers know only that `S: Clone`, so this function clones the symbol, and `Word::clone`
    /// stores the text in a thread-local variable.
    pub fn text_of_symbol<S: Clone>(symbol: &S) -> Option<&'static str> {
        LAST_CLONED.set(None);
        drop(symbol.clone());
        LAST_CLONED.take()
    }
}

#[expect(clippy::non_canonical_clone_impl, reason = "see `name_of`")]
impl Clone for Word {
    fn clone(&self) -> Word {
        LAST_CLONED.set(Some(self.as_str()));
        *self
    }
}

/// The default symbol, `DEFAULT`, occurs in no test input. So the grader notices if the learner's
/// code leaves a default value in its result.
impl Default for Word {
    fn default() -> Word {
        Word::new("DEFAULT")
    }
}

impl AsRef<str> for Word {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

/// Prints a word in quotes, like a string. No word contains a character that needs an escape.
impl Debug for Word {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        f.write_str(self.as_str())?;
        f.write_str("\"")
    }
}

impl Display for Word {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
