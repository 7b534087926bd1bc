//! Lets a report write lists and symbols in the syntax of the learner's programming language.

/// The functions that write lists and symbols in the syntax of one programming language.
#[derive(Clone, Copy)]
pub struct Notation {
    /// The function that writes a list, given the text of each item.
    pub list: fn(&[String]) -> String,
    /// The function that writes a symbol as the language spells it, for example in quotes.
    pub symbol: fn(&str) -> String,
}

impl Notation {
    /// The book's Scheme notation, in which a list of two symbols is written `(A B)`.
    pub const BOOKS: Notation = Notation {
        list: |items| format!("({})", items.join(" ")),
        symbol: str::to_owned,
    };
}
