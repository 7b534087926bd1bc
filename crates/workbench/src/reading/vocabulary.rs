//! The words, in several languages, by which the headings of a table's columns are recognised.

/// How many rows are searched for a header, or for the start of the data.
pub const TOP_ROWS: usize = 10;

/// The stems of the words that head each kind of column.
pub const SYMBOL_HEADINGS: &str =
    "symbol char letter lettre letra word token name key byte zeichen buchstabe";
pub const WEIGHT_HEADINGS: &str =
    "weight count freq fréq frec prob percent occurrence poids gewicht häufig anzahl";
pub const CODEWORD_HEADINGS: &str = "code código bits encoding huffman";

/// Whether a word of `text` starts with one of the space-separated `stems`, ignoring case.
pub fn has_stem(stems: &str, text: &str) -> bool {
    any_word(text, |word| {
        stems.split(' ').any(|stem| word.starts_with(stem))
    })
}

/// Whether any run of letters in `text`, in lower case, passes `test`.
pub fn any_word(text: &str, test: impl Fn(&str) -> bool) -> bool {
    text.to_lowercase()
        .split(|c: char| !c.is_alphabetic())
        .any(test)
}
