//! The words, in several languages, by which the headings of a table's columns are recognised.

/// The number of rows at the top of a text that are searched for a header, or for the start of the
/// data.
pub const TOP_ROWS: usize = 10;

/// The beginnings of the words that head a column of symbols, separated by spaces.
pub const SYMBOL_HEADINGS: &str =
    "symbol char letter lettre letra word token name key byte zeichen buchstabe";
/// The beginnings of the words that head a column of weights, separated by spaces.
pub const WEIGHT_HEADINGS: &str =
    "weight count freq fréq frec prob percent occurrence poids gewicht häufig anzahl";
/// The beginnings of the words that head a column of codewords, separated by spaces.
pub const CODEWORD_HEADINGS: &str = "code código bits encoding huffman";

/// Returns whether a word of `text` starts with one of the `stems`, ignoring case. `stems` is a
/// list separated by spaces, such as [`WEIGHT_HEADINGS`].
pub fn has_word_starting_with(stems: &str, text: &str) -> bool {
    any_word_matches(text, |word| {
        stems.split(' ').any(|stem| word.starts_with(stem))
    })
}

/// Returns whether any word of `text` passes `test`. A word is a run of letters, and is converted
/// to lower case first.
pub fn any_word_matches(text: &str, test: impl Fn(&str) -> bool) -> bool {
    text.to_lowercase()
        .split(|c: char| !c.is_alphabetic())
        .any(test)
}
