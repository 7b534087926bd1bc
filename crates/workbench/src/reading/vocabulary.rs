//! The words by which a heading is recognised.

/// A header is looked for at least so far down.
pub const TOP_ROWS: usize = 10;

pub const SYMBOLS: &str =
    "symbol char letter lettre letra word token name key byte zeichen buchstabe";
pub const WEIGHTS: &str =
    "weight count freq fréq frec prob percent occurrence poids gewicht häufig anzahl";
pub const CODEWORDS: &str = "code código bits encoding huffman";

/// Whether a word of `text` starts with one of the `stems`.
pub fn names(stems: &str, text: &str) -> bool {
    has_a_word(text, |word| {
        stems.split(' ').any(|stem| word.starts_with(stem))
    })
}

/// The `test` gets each word in lower case.
pub fn has_a_word(text: &str, test: impl Fn(&str) -> bool) -> bool {
    text.to_lowercase()
        .split(|c: char| !c.is_alphabetic())
        .any(test)
}
