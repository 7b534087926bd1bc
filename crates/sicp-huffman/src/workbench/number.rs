//! Weights as people write them, made into whole numbers exactly.

use std::fmt;

use code_tree::{Frequency, Weight};

use super::weights::{Entry, Mistake};

/// What parts the whole number from the fraction. The other of the two may part the thousands.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum DecimalMark {
    Point,
    Comma,
}

/// How many decimal places the weights were moved by.
#[derive(Clone, Copy, Default)]
pub struct Scale(u32);

/// `digits` with a decimal point before the last `places` of them, and no zero to spare there.
#[derive(Clone, Copy, PartialEq)]
pub struct Decimal {
    digits: u128,
    places: u32,
}

const MARKS: [DecimalMark; 2] = [DecimalMark::Point, DecimalMark::Comma];

/// Whether a cell is meant as a number, even if it is no good as a weight.
pub fn is_numeric(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['-', '−']);
    let is_plain = !unsigned.is_empty() && unsigned.bytes().all(|byte| byte.is_ascii_digit());
    is_plain
        || MARKS
            .iter()
            .any(|&mark| Decimal::parse(unsigned, mark).is_some())
}

/// The weights of all entries, on one scale. A file has one decimal mark throughout: the `known`
/// one, or else the only one that makes sense of every weight.
pub fn scaled(
    entries: &[Entry],
    known: Option<DecimalMark>,
) -> Result<(Vec<Frequency>, Scale), Mistake> {
    entries.iter().try_for_each(check)?;
    let is_share = |entry: &Entry| entry.weight.ends_with('%');
    if let Some(odd) = entries
        .iter()
        .find(|entry| is_share(entry) != is_share(&entries[0]))
    {
        return Err(odd.bad_weight("percentages and plain numbers are mixed. Use one kind"));
    }

    let read = |mark| -> Result<Vec<Decimal>, usize> {
        (entries.iter().enumerate())
            .map(|(index, entry)| Decimal::parse(&entry.weight, mark).ok_or(index))
            .collect()
    };
    let decimals = match known.map_or_else(|| MARKS.map(read), |mark| [read(mark), Err(0)]) {
        [Ok(one), Ok(other)] => match (0..one.len()).find(|&index| one[index] != other[index]) {
            None => one,
            Some(index) => {
                let (one, other) = (one[index], other[index]);
                return Err(entries[index].bad_weight(&format!(
                    "that is ambiguous. Say `--decimal point` for {one}, or `--decimal comma` for {other}"
                )));
            }
        },
        [Ok(only), Err(_)] | [Err(_), Ok(only)] => only,
        [Err(one), Err(other)] => {
            return Err(entries[one.max(other)].bad_weight(
                "its point or comma does not fit the rest. Use one decimal mark throughout, and name it with --decimal",
            ));
        }
    };

    let scale = Scale(
        decimals
            .iter()
            .map(|decimal| decimal.places)
            .max()
            .unwrap_or(0),
    );
    let whole = |(decimal, entry): (&Decimal, &Entry)| {
        let frequency = scale
            .apply(*decimal)
            .and_then(|weight| weight.try_into().ok());
        frequency.ok_or_else(|| entry.bad_weight(&format!(
            "with the {} decimal places that the weights have, that is past the limit of 2^64 - 1. Round the weights",
            scale.0
        )))
    };
    Ok((
        decimals
            .iter()
            .zip(entries)
            .map(whole)
            .collect::<Result<_, _>>()?,
        scale,
    ))
}

fn check(entry: &Entry) -> Result<(), Mistake> {
    match entry.weight.as_str() {
        "" => Err(entry.mistake("has no weight. Give it one, or remove it")),
        weight if !is_numeric(weight) => {
            Err(entry.bad_weight("that is not a number. Write it like 45, 0.45 or 45%"))
        }
        weight if weight.starts_with(['-', '−']) => {
            Err(entry.bad_weight("a weight cannot be negative. Give 0 or more"))
        }
        weight if weight.len() > 38 && !weight.contains(['.', ',']) => {
            Err(entry.bad_weight("that is past the limit of 2^64 - 1. Scale the weights down"))
        }
        _ => Ok(()),
    }
}

impl Decimal {
    pub fn parse(text: &str, mark: DecimalMark) -> Option<Decimal> {
        let (point, comma) = if mark == DecimalMark::Point {
            ('.', ',')
        } else {
            (',', '.')
        };
        let text = text.strip_suffix('%').unwrap_or(text).trim_end();
        let text = text.strip_prefix('+').unwrap_or(text);
        let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = number.split_once(point).unwrap_or((number, ""));

        let groups: Vec<&str> = whole
            .split([comma, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '_'])
            .collect();
        // The middle groups have two digits in India.
        if let [first, middle @ .., last] = &groups[..]
            && !((1..=3).contains(&first.len())
                && !first.starts_with('0')
                && last.len() == 3
                && middle.iter().all(|group| (2..=3).contains(&group.len())))
        {
            return None;
        }
        let digits = groups.concat() + fraction;
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }

        let places = i64::try_from(fraction.len()).ok()? - i64::from(exponent.parse::<i8>().ok()?);
        let padding = 10_u128.checked_pow(u32::try_from(-places).unwrap_or(0))?;
        Some(Decimal::new(
            digits.parse::<u128>().ok()?.checked_mul(padding)?,
            u32::try_from(places).unwrap_or(0),
        ))
    }

    fn new(mut digits: u128, mut places: u32) -> Decimal {
        while places > 0 && digits.is_multiple_of(10) {
            (digits, places) = (digits / 10, places - 1);
        }
        Decimal { digits, places }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = self.places as usize;
        let mut text = format!("{:0>width$}", self.digits, width = places + 1);
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        f.pad(&text)
    }
}

impl Scale {
    /// A scaled weight or cost, in the user's own units again.
    pub fn undo(self, weight: Weight) -> Decimal {
        Decimal::new(weight, self.0)
    }

    pub fn undo_roughly(self, value: f64) -> f64 {
        value / 10_f64.powi(self.0 as i32)
    }

    fn apply(self, decimal: Decimal) -> Option<Weight> {
        decimal
            .digits
            .checked_mul(10_u128.checked_pow(self.0 - decimal.places)?)
    }
}
