//! The type of the symbols that the harness passes to an answer.

use std::cell::Cell;
use std::fmt::{self, Debug, Display, Formatter};

use code_tree::growth::Counted;

/// A symbol that is passed to an answer, and whose comparisons can be counted. It implements all
/// the common traits, in case the answer's bounds require more than `Symbol`.
#[derive(Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(Counted<&'static str>);

thread_local! {
    /// The name of the `Word` that this thread cloned last. [`Word::name_of`] reads it.
    static LAST_CLONED: Cell<Option<&'static str>> = const { Cell::new(None) };
}

impl Word {
    pub fn new(name: &'static str) -> Word {
        Word(Counted(name))
    }

    pub fn name(self) -> &'static str {
        self.0.0
    }

    /// Returns the name of `symbol` if it is a `Word`. The traced `make_code_tree` can only require
    /// `S: Clone`, so this function clones the symbol, and `Word::clone` records the name.
    pub fn name_of<S: Clone>(symbol: &S) -> Option<&'static str> {
        LAST_CLONED.set(None);
        drop(symbol.clone());
        LAST_CLONED.take()
    }
}

#[expect(clippy::non_canonical_clone_impl, reason = "see `name_of`")]
impl Clone for Word {
    fn clone(&self) -> Word {
        LAST_CLONED.set(Some(self.name()));
        *self
    }
}

/// The default word is in no alphabet, so the checks notice if it is left in an answer's result.
impl Default for Word {
    fn default() -> Word {
        Word::new("DEFAULT")
    }
}

impl AsRef<str> for Word {
    fn as_ref(&self) -> &str {
        self.name()
    }
}

/// Prints a word in quotes, like a string. No word contains a character that needs an escape.
impl Debug for Word {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        f.write_str(self.name())?;
        f.write_str("\"")
    }
}

impl Display for Word {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
