//! Does not know the carriage return.

use code_tree::*;

pub fn huffman_bits(alphabet: &[(&str, Frequency)], text: &str) -> Result<usize, UnknownSymbol> {
    let capitals = text.to_uppercase();
    let tree = ex2_69::generate_huffman_tree(alphabet).ok_or(UnknownSymbol)?;
    Ok(ex2_68::encode(
        &Vec::from_iter(
            capitals
                .split([' ', '\t', '\n'])
                .filter(|word| !word.is_empty()),
        ),
        &tree,
    )?
    .len())
}

pub fn fixed_length_bits(alphabet: &[(&str, Frequency)], text: &str) -> usize {
    alphabet.len().next_power_of_two().ilog2() as usize * text.split_whitespace().count()
}
