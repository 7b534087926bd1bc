//! Converts the weights of a table, which may be decimals or fractions, to whole numbers. They are
//! rounded only if the exact values would not fit in 64 bits.

use code_tree::Frequency;

use crate::entry::{Entry, Mistake, MistakeKind, Setting};
use crate::number::{DECIMAL_MARKS, DecimalMark, Number, Scale, is_numeric};

const WEIGHT_TOO_LARGE: &str = "that is past the limit of 2^64 - 1. Scale the weights down";

/// Parses the weights of `entries`, and multiplies them all by one factor to make them whole.
/// Returns the whole weights and that factor.
///
/// `known` is the decimal mark, if the user or the file's format has decided it. Notes for the
/// user, such as that the weights were rounded, are added to `choices`.
pub fn scale_to_whole_weights(
    entries: &[Entry],
    known: Option<DecimalMark>,
    choices: &mut Vec<String>,
) -> Result<(Vec<Frequency>, Scale), Mistake> {
    entries.iter().try_for_each(ensure_weight_is_valid_number)?;
    let is_share = |entry: &Entry| entry.weight.ends_with('%');
    let mut not_zero = entries
        .iter()
        .filter(|entry| entry.weight.contains(|c| ('1'..='9').contains(&c)));
    if let Some(first) = not_zero.next()
        && let Some(odd) = not_zero.find(|entry| is_share(entry) != is_share(first))
    {
        return Err(odd.error_about_weight("percentages and plain numbers are mixed. Use one kind"));
    }

    let numbers = parse_weights_as_numbers(entries, known, choices)?;
    let exact = Scale::for_making_numbers_whole(&numbers).ok_or_else(|| {
        Mistake::about_whole_input(
            "the fractions have no common denominator below 2^64. Write them as decimals",
        )
    })?;
    let on = |scale: Scale| -> Result<(Vec<Frequency>, Scale), Mistake> {
        let whole = |(number, entry): (&Number, &Entry)| {
            scale
                .scale_to_integer_weight(*number)
                .ok_or_else(|| entry.error_about_weight(WEIGHT_TOO_LARGE))
        };
        Ok((
            numbers
                .iter()
                .zip(entries)
                .map(whole)
                .collect::<Result<_, _>>()?,
            scale,
        ))
    };
    on(exact).or_else(|_| {
        let coarser = exact.reduced_to_fit_64_bits(&numbers);
        choices.push(format!(
            "rounded the weights to {} decimal places",
            coarser.places
        ));
        on(coarser)
    })
}

/// Parses the weight of each entry. All weights must use the same decimal mark: `known` if it is
/// given, and otherwise the mark with which they all parse. Fails if both marks work but give
/// different values, as for `1,234`.
fn parse_weights_as_numbers(
    entries: &[Entry],
    known: Option<DecimalMark>,
    choices: &mut Vec<String>,
) -> Result<Vec<Number>, Mistake> {
    let read = |mark| -> Result<Vec<Number>, usize> {
        (entries.iter().enumerate())
            .map(|(index, entry)| Number::parse(&entry.weight, mark).ok_or(index))
            .collect()
    };
    match known.map_or_else(|| DECIMAL_MARKS.map(read), |mark| [read(mark), Err(0)]) {
        [Ok(one), Ok(other)] => match (0..one.len()).find(|&index| one[index] != other[index]) {
            None => Ok(one),
            Some(index) => Err(entries[index]
                .error_about_weight("that is ambiguous")
                .with_kind(MistakeKind::DecimalMark)
                .with_suggested_option(
                    Setting::Decimal(DECIMAL_MARKS[0]),
                    &format!("for {}", one[index].above),
                )
                .with_suggested_option(
                    Setting::Decimal(DECIMAL_MARKS[1]),
                    &format!("for {}", other[index].above),
                )),
        },
        [Ok(only), Err(_)] => Ok(only),
        [Err(_), Ok(only)] => {
            choices.push("the comma is the decimal mark".to_owned());
            Ok(only)
        }
        [Err(one), Err(other)] => Err(entries[one.max(other)].error_about_weight(
            "its point or comma does not fit the rest. Use one decimal mark throughout",
        )),
    }
}

/// Returns an error if the weight that the user wrote for a symbol is missing, not a number,
/// negative, or far too large.
fn ensure_weight_is_valid_number(entry: &Entry) -> Result<(), Mistake> {
    match entry.weight.as_str() {
        "" => Err(entry.error_about_symbol("has no weight. Give it one, or remove it")),
        weight if !is_numeric(weight) => {
            Err(entry
                .error_about_weight("that is not a number. Write it like 45, 0.45, 9/20 or 45%"))
        }
        weight if weight.starts_with(['-', '−']) => {
            Err(entry.error_about_weight("a weight cannot be negative. Give 0 or more"))
        }
        weight if weight.len() > 38 && !weight.contains(['.', ',']) => {
            Err(entry.error_about_weight(WEIGHT_TOO_LARGE))
        }
        _ => Ok(()),
    }
}
