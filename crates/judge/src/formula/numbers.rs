//! Reads written answers that have to be whole numbers. An `Err` says why one is not understood.

use super::tokens::tokenize;
use super::{Formula, LONGEST_TEXT, Order, parse_clauses, parse_pair};

/// Reads one whole number, as in `9 comparisons` or `4 + 5 = 9`.
pub fn read_number(text: &str) -> Result<u128, String> {
    if text.chars().count() > LONGEST_TEXT {
        return Err(format!("it is longer than {LONGEST_TEXT} characters"));
    }
    let clauses = parse_clauses(&tokenize(text, ["", ""])?).unwrap_or_default();
    let values: Vec<_> = clauses.iter().flat_map(|clause| &clause.values).collect();
    match values[..] {
        [] => Err("it has no number".to_owned()),
        [value] => whole(value),
        _ => Err("it has more than one number".to_owned()),
    }
}

/// Reads two whole numbers. Each of `labels` lists the words that name one, separated by spaces.
pub fn read_numbers(text: &str, labels: [&str; 2]) -> Result<[u128; 2], String> {
    let parsed = parse_pair(text, labels)?;
    match parsed.doubt {
        Some(why) => Err(why),
        None if parsed.order == Order::Doubtful => {
            Err("its words do not show which number is which".to_owned())
        }
        None => Ok([whole(&parsed.pair[0])?, whole(&parsed.pair[1])?]),
    }
}

fn whole(value: &Formula) -> Result<u128, String> {
    (value.as_whole_number()).ok_or_else(|| format!("{value} is not a whole number"))
}
