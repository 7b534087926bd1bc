//! The symbol that an answer is called with.

use std::cell::Cell;
use std::fmt::{self, Debug, Display, Formatter};

use code_tree::growth::Counted;

/// It has every ordinary trait, in case the answer asks for more than `Symbol`.
#[derive(Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(Counted<&'static str>);

thread_local! {
    static LAST_CLONED: Cell<Option<&'static str>> = const { Cell::new(None) };
}

impl Word {
    pub fn new(name: &'static str) -> Word {
        Word(Counted(name))
    }

    pub fn name(self) -> &'static str {
        self.0.0
    }

    /// The name of a symbol of any type, if it is a `Word`. `make_code_tree` may ask nothing of a
    /// symbol but a clone, so that is how it is asked.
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

/// In no alphabet, so that a placeholder which stays in a result is seen.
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

/// A word is quoted as a string is. It contains nothing that would need an escape.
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
