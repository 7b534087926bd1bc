//! Lists and symbols in the syntax of the learner's language.

/// How one language writes lists and symbols.
#[derive(Clone, Copy)]
pub struct Notation {
    /// Writes a list, from the text of each item.
    pub list: fn(&[String]) -> String,
    /// Writes a symbol, for example in quotes.
    pub symbol: fn(&str) -> String,
}

impl Notation {
    /// The book's Scheme notation, as in `(A B)`.
    pub const BOOKS: Notation = Notation {
        list: |items| format!("({})", items.join(" ")),
        symbol: str::to_owned,
    };
}
