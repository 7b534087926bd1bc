//! The type of the symbols that the harness passes to an answer.

use std::cell::Cell;
use std::fmt::{self, Debug, Display, Formatter};

use code_tree::growth::Counted;

/// A symbol whose comparisons can be counted. It has all the common traits, in case the learner's
/// bounds ask for more than `Symbol`.
#[derive(Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(Counted<&'static str>);

thread_local! {
    /// The text of the `Word` that this thread cloned last.
    static LAST_CLONED: Cell<Option<&'static str>> = const { Cell::new(None) };
}

impl Word {
    pub fn new(name: &'static str) -> Word {
        Word(Counted(name))
    }

    pub fn as_str(self) -> &'static str {
        self.0.0
    }

    /// The text of `symbol`, if it is a `Word`.
    pub fn name_of<S: Clone>(symbol: &S) -> Option<&'static str> {
        // Callers know only that `S: Clone`, so `Word::clone` leaves the text behind.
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

/// `DEFAULT` occurs in no input, so a default value left in a result is noticed.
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

/// Prints like a string. No word needs an escape.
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
