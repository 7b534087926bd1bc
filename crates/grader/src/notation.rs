//! How a report writes the book's data, which is how the learner's own language writes it.

#[derive(Clone, Copy)]
pub struct Notation {
    pub list: fn(&[String]) -> String,
    pub symbol: fn(&str) -> String,
}

impl Notation {
    /// `(A B)`
    pub const BOOKS: Notation = Notation {
        list: |items| format!("({})", items.join(" ")),
        symbol: str::to_owned,
    };
}
