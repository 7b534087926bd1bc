//! How a report writes the book's data, which is how the learner's own language writes it.

/// One language's way.
#[derive(Clone, Copy)]
pub struct Notation {
    /// Writes a list of items that are text already.
    pub list: fn(&[String]) -> String,
    /// Writes a symbol.
    pub symbol: fn(&str) -> String,
}

impl Notation {
    /// `(A B)`
    pub const BOOKS: Notation = Notation {
        list: |items| format!("({})", items.join(" ")),
        symbol: str::to_owned,
    };
}
