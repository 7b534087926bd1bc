//! Scales weights to whole numbers, rounding only if they would not fit in 64 bits.

use code_tree::Frequency;

use crate::entry::{Entry, Mistake, MistakeKind, Setting};
use crate::number::{DECIMAL_MARKS, DecimalMark, Number, Scale, is_numeric};

const TOO_LARGE: &str = "that is past the limit of 2^64 - 1. Scale the weights down";

/// Returns the whole weights and their scale. `known` is the decimal mark, if it is decided. Notes
/// for the user go to `choices`.
pub fn whole_weights(
    entries: &[Entry],
    known: Option<DecimalMark>,
    choices: &mut Vec<String>,
) -> Result<(Vec<Frequency>, Scale), Mistake> {
    entries.iter().try_for_each(check_weight)?;
    let is_share = |entry: &Entry| entry.weight.ends_with('%');
    let mut not_zero = entries
        .iter()
        .filter(|entry| entry.weight.contains(|c| ('1'..='9').contains(&c)));
    if let Some(first) = not_zero.next()
        && let Some(odd) = not_zero.find(|entry| is_share(entry) != is_share(first))
    {
        return Err(odd.weight_mistake("percentages and plain numbers are mixed. Use one kind"));
    }

    let numbers = parse_weights(entries, known, choices)?;
    let exact = Scale::exact(&numbers).ok_or_else(|| {
        Mistake::new("the fractions have no common denominator below 2^64. Write them as decimals")
    })?;
    let on = |scale: Scale| -> Result<(Vec<Frequency>, Scale), Mistake> {
        let whole = |(number, entry): (&Number, &Entry)| {
            scale
                .apply(*number)
                .ok_or_else(|| entry.weight_mistake(TOO_LARGE))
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
        let coarser = exact.reduce_to_fit(&numbers);
        choices.push(format!(
            "rounded the weights to {} decimal places",
            coarser.places
        ));
        on(coarser)
    })
}

/// Parses all weights with one decimal mark. Fails if that is ambiguous, as for `1,234`.
fn parse_weights(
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
                .weight_mistake("that is ambiguous")
                .with_kind(MistakeKind::DecimalMark)
                .with_advice(
                    Setting::Decimal(DECIMAL_MARKS[0]),
                    &format!("for {}", one[index].above),
                )
                .with_advice(
                    Setting::Decimal(DECIMAL_MARKS[1]),
                    &format!("for {}", other[index].above),
                )),
        },
        [Ok(only), Err(_)] => Ok(only),
        [Err(_), Ok(only)] => {
            choices.push("the comma is the decimal mark".to_owned());
            Ok(only)
        }
        [Err(one), Err(other)] => Err(entries[one.max(other)].weight_mistake(
            "its point or comma does not fit the rest. Use one decimal mark throughout",
        )),
    }
}

fn check_weight(entry: &Entry) -> Result<(), Mistake> {
    match entry.weight.as_str() {
        "" => Err(entry.mistake("has no weight. Give it one, or remove it")),
        weight if !is_numeric(weight) => {
            Err(entry.weight_mistake("that is not a number. Write it like 45, 0.45, 9/20 or 45%"))
        }
        weight if weight.starts_with(['-', '−']) => {
            Err(entry.weight_mistake("a weight cannot be negative. Give 0 or more"))
        }
        weight if weight.len() > 38 && !weight.contains(['.', ',']) => {
            Err(entry.weight_mistake(TOO_LARGE))
        }
        _ => Ok(()),
    }
}
