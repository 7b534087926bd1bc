//! Pairs typed on the command line: `A 4, B 2`, `A:4;B:2`, `"," 1`.

use super::rows::words;
use super::{Entry, Weights};
use crate::workbench::number::{DecimalMark, is_numeric};

pub fn read(text: &str) -> Weights {
    let mut cells: Vec<String> = Vec::new();
    for (word, was_quoted) in words(text) {
        if was_quoted {
            cells.push(word);
        } else {
            cells.extend(parts(&word).map(str::to_owned));
        }
    }
    let is_weight_first = cells
        .chunks(2)
        .all(|pair| pair.len() == 2 && is_numeric(&pair[0]) && !is_numeric(&pair[1]));
    let entry = |pair: &[String]| Entry {
        line: 1,
        symbol: pair[usize::from(is_weight_first)].clone(),
        weight: pair
            .get(usize::from(!is_weight_first))
            .cloned()
            .unwrap_or_default(),
    };
    let entries: Vec<Entry> = cells.chunks(2).map(entry).collect();
    let has_commas = entries.iter().any(|entry| entry.weight.contains(','));
    Weights {
        entries,
        mark: (!has_commas).then_some(DecimalMark::Point),
        remarks: Vec::new(),
    }
}

/// A word cut at its separators. A comma between two digits is part of a number.
fn parts(word: &str) -> impl Iterator<Item = &str> {
    let is_digit = |place: usize| word.as_bytes().get(place).is_some_and(u8::is_ascii_digit);
    let separators = word.match_indices([',', ';', ':', '=']);
    let cuts = separators.filter(move |&(place, found)| {
        found != "," || !(is_digit(place.wrapping_sub(1)) && is_digit(place + 1))
    });
    let mut start = 0;
    let ends = cuts.map(|(place, _)| place).chain([word.len()]);
    ends.map(move |end| &word[std::mem::replace(&mut start, end + 1)..end])
        .filter(|part| !part.is_empty())
}
