//! Parses numbers as people write them, such as `1,234.5`, `9/20` and `45%`, and stores them
//! without rounding.

use std::fmt;

use code_tree::{Frequency, Weight};

/// The character that separates the whole part of a number from its fraction: a point or a comma.
/// The other of the two characters may separate the thousands.
#[derive(Clone, Copy, PartialEq)]
pub enum DecimalMark {
    /// The decimal mark is a point, as in `0.5`.
    Point,
    /// The decimal mark is a comma, as in `0,5`.
    Comma,
}

/// The factor by which all weights were multiplied to make them whole numbers. It is 10 to the
/// power of `places`, times a common denominator of any weights that are fractions.
#[derive(Clone, Copy)]
pub struct Scale {
    pub(crate) places: u32,
    denominator: u64,
}

/// An exact weight as the user wrote it: the fraction `above / below`. For a plain decimal such as
/// `0.45`, `below` is 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Number {
    pub above: Decimal,
    below: u64,
}

/// An exact decimal number, whose value is `digits / 10^places`. Its fraction has no trailing
/// zeros, so equal numbers have equal fields.
#[derive(Clone, Copy, PartialEq)]
pub struct Decimal {
    digits: u128,
    places: u32,
}

pub const DECIMAL_MARKS: [DecimalMark; 2] = [DecimalMark::Point, DecimalMark::Comma];

/// Returns whether `text` is written as a number, with either decimal mark. This includes numbers
/// that are not valid weights, such as negative ones.
pub fn is_numeric(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['-', '−']);
    let is_plain = || unsigned.bytes().all(|byte| byte.is_ascii_digit());
    matches!(unsigned.as_bytes(), [b'0'..=b'9' | b'+' | b'.' | b',', ..])
        && (is_plain()
            || DECIMAL_MARKS
                .iter()
                .any(|&mark| Number::parse(unsigned, mark).is_some()))
}

pub fn has_a_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

pub fn is_string_of_bits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| matches!(byte, b'0' | b'1'))
}

impl Number {
    /// Parses a number such as `45`, `0.45`, `9/20` or `4.5e1`, with `mark` as its decimal mark. A
    /// percent sign is ignored, so `45%` is 45.
    pub fn parse(text: &str, mark: DecimalMark) -> Option<Number> {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        Some(Number {
            above: Decimal::parse(above, mark)?,
            below: below.trim().parse().ok().filter(|&below| below > 0)?,
        })
    }

    /// Returns the approximate value of this number as a float.
    pub fn to_f64(self) -> f64 {
        self.above.digits as f64 / 10_f64.powi(self.above.places as i32) / self.below as f64
    }

    /// Returns the largest error that rounding may have left in this number: half a unit of its
    /// last decimal place, such as 0.005 for `0.33`. A whole number is taken to be exact.
    pub fn max_rounding_error(self) -> f64 {
        match self.above.places {
            0 => 0.0,
            places => 0.5 / 10_f64.powi(places as i32),
        }
    }
}

impl Decimal {
    fn parse(text: &str, mark: DecimalMark) -> Option<Decimal> {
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
        // A thousands separator must be followed by three digits, except that the middle groups
        // have two digits in India, as in `12,34,567`.
        if let [first, middle @ .., last] = &groups[..]
            && !((1..=3).contains(&first.len())
                && !first.starts_with('0')
                && last.len() == 3
                && middle.iter().all(|group| (2..=3).contains(&group.len())))
        {
            return None;
        }
        let digits = groups.concat() + fraction;
        // `7.` is a number, but the comma in `7,` is a separator.
        if !digits.bytes().all(|byte| byte.is_ascii_digit())
            || exponent.len() > 4
            || number.ends_with(',')
        {
            return None;
        }

        let places = i64::try_from(fraction.len()).ok()? - i64::from(exponent.parse::<i16>().ok()?);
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

impl Default for Scale {
    fn default() -> Scale {
        Scale {
            places: 0,
            denominator: 1,
        }
    }
}

impl Scale {
    /// Divides a weight or a cost by this factor, which made the user's weights whole numbers, so
    /// that 45 becomes 0.45 again. A result with no exact decimal form, such as 1/3, is rounded.
    pub fn to_original_units(self, weight: Weight) -> Decimal {
        let (places, denominator) = (
            if self.denominator == 1 { 0 } else { 10 },
            u128::from(self.denominator),
        );
        let widened = weight.saturating_mul(10_u128.pow(places));
        Decimal::new(
            widened.saturating_add(denominator / 2) / denominator,
            self.places + places,
        )
    }

    /// Divides `value`, such as the entropy bound, by this factor, which made the user's weights
    /// whole numbers. The result is in the units that the user wrote the weights in.
    pub fn float_to_original_units(self, value: f64) -> f64 {
        value / 10_f64.powi(self.places as i32) / self.denominator as f64
    }

    /// Returns a factor that makes all of `numbers` whole when they are multiplied by it, or `None`
    /// if their common denominator does not fit in 64 bits.
    pub(crate) fn for_making_numbers_whole(numbers: &[Number]) -> Option<Scale> {
        numbers.iter().try_fold(Scale::default(), |scale, number| {
            let (mut divisor, mut rest) = (scale.denominator, number.below);
            while rest > 0 {
                (divisor, rest) = (rest, divisor % rest);
            }
            Some(Scale {
                places: scale.places.max(number.above.places),
                denominator: scale.denominator.checked_mul(number.below / divisor)?,
            })
        })
    }

    /// Returns this factor, divided by a power of ten if that is necessary for the largest of
    /// `numbers` to fit in 64 bits after it has been multiplied by the factor.
    pub(crate) fn reduced_to_fit_64_bits(self, numbers: &[Number]) -> Scale {
        let largest = numbers
            .iter()
            .map(|number| number.to_f64())
            .fold(0.0, f64::max);
        let room = 1.8e19 / largest / self.denominator as f64;
        Scale {
            places: self.places.min(room.log10() as u32),
            ..self
        }
    }

    /// Multiplies a number by this scale, and rounds it to a whole weight. Returns `None` if the
    /// result does not fit in 64 bits.
    pub(crate) fn scale_to_integer_weight(
        self,
        Number { above, below }: Number,
    ) -> Option<Frequency> {
        let digits = above
            .digits
            .checked_mul((self.denominator / below).into())?;
        let whole = match 10_u128.checked_pow(self.places.abs_diff(above.places)) {
            _ if digits == 0 => 0,
            factor if self.places >= above.places => digits.checked_mul(factor?)?,
            factor => factor.map_or(0, |factor| digits.saturating_add(factor / 2) / factor),
        };
        whole.try_into().ok()
    }
}
