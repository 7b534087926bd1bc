//! Reads the messages, bits, codes and trees that a learner types. An error says what is unclear.

use anyhow::{Context, Result, bail, ensure};
use workbench::typed;

use crate::dice::Pairs;

/// Splits `text` into capital letters and runs of digits. Punctuation only separates them.
pub fn pieces(text: &str) -> Vec<String> {
    let capitals: Vec<char> = text.to_uppercase().chars().collect();
    let runs = capitals.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    let words = runs.filter(|run| run[0].is_alphanumeric());
    words.map(|run| run.iter().collect()).collect()
}

fn is_bits(piece: &str) -> bool {
    piece.chars().all(|digit| "01".contains(digit))
}

/// Reads `B A C`, `bac` or `(B, A, C)`.
pub fn message(text: &str, is_symbol: impl Fn(&str) -> bool) -> Result<Vec<String>> {
    let message = pieces(text);
    ensure!(!message.is_empty(), "it has no symbols");
    match message.iter().find(|piece| !is_symbol(piece)) {
        Some(other) => bail!("{other} is not in the tree"),
        None => Ok(message),
    }
}

/// Reads `10011`, `10 0 11` or `(1 0 0 1 1)`.
pub fn bits(text: &str) -> Result<String> {
    let bits = pieces(text).concat();
    ensure!(!bits.is_empty(), "it has no bits");
    match bits.chars().find(|digit| !"01".contains(*digit)) {
        Some(other) => bail!("{other} is not a bit"),
        None => Ok(bits),
    }
}

/// Reads a codeword for each of `pairs` from `A 0, B 10`, `a=0 b=10`, `0 A, 10 B`, or a tree.
pub fn code(text: &str, pairs: &Pairs) -> Result<Vec<String>> {
    let mut pieces = pieces(text);
    let as_tree = tree(text, pairs);
    // Every table of a code has a 0 in it.
    if as_tree.is_ok() || text.contains(['(', '[']) && !text.contains('0') {
        return as_tree;
    }
    let is_symbol = |piece: &String| pairs.iter().any(|pair| pair.0 == *piece);
    if let Some(other) = pieces.iter().find(|it| !is_symbol(it) && !is_bits(it)) {
        bail!("{other} is neither one of the symbols nor a codeword of 0s and 1s");
    }
    ensure!(pieces.iter().any(is_symbol), "it names no symbol");
    let bits_come_first = is_bits(&pieces[0]);
    if bits_come_first {
        pieces.reverse();
    }
    let rows = pieces.chunk_by_mut(|_, next| is_bits(next)).map(|row| {
        if bits_come_first {
            row[1..].reverse();
        }
        (row[0].clone(), row[1..].concat())
    });
    let rows: Vec<_> = rows.collect();
    ensure!(is_symbol(&rows[0].0), "it has a codeword with no symbol");
    in_order(&rows, pairs)
}

/// Reads a codeword for each of `pairs` from a tree whose leaves are like `A`, `1` or `A:1`.
pub fn tree(text: &str, pairs: &Pairs) -> Result<Vec<String>> {
    let mut rows: Vec<(String, String)> = Vec::new();
    for [name, weight, codeword] in typed::leaves(&text.to_uppercase())? {
        let fits = |pair: &&(String, u64)| {
            let written = pair.1.to_string();
            (name == pair.0 || name == written) && (weight.is_empty() || weight == written)
        };
        // Among equal weights, a bare weight stands for the first symbol that is still free.
        let is_taken = |pair: &&(String, u64)| rows.iter().any(|row| row.0 == pair.0);
        let pair = pairs.iter().filter(fits).min_by_key(is_taken);
        let leaf = format!("{name}:{weight}");
        let (symbol, _) = pair.with_context(|| {
            format!(
                "the leaf {} is not among {}",
                leaf.trim_end_matches(':'),
                listed(pairs)
            )
        })?;
        rows.push((symbol.clone(), codeword));
    }
    in_order(&rows, pairs)
}

/// Returns the codewords in `rows`, in the order of `pairs`.
fn in_order(rows: &[(String, String)], pairs: &Pairs) -> Result<Vec<String>> {
    let codeword = |(symbol, _): &(String, _)| {
        let mut own = rows.iter().filter(|row| row.0 == *symbol);
        match (own.next(), own.next()) {
            (None, _) => bail!("{symbol} is missing"),
            (_, Some(_)) => bail!("{symbol} appears twice"),
            (Some((_, bits)), _) if bits.is_empty() => bail!("{symbol} has no codeword"),
            (Some((_, bits)), _) => Ok(bits.clone()),
        }
    };
    pairs.iter().map(codeword).collect()
}

/// Writes `A 4, B 2`.
pub fn listed(pairs: &[(String, impl std::fmt::Display)]) -> String {
    let items: Vec<_> = pairs.iter().map(|(a, b)| format!("{a} {b}")).collect();
    items.join(", ")
}
