//! Parses numbers such as `1,234.5`, `9/20` and `45%`, without rounding.

use std::fmt;

use code_tree::{Frequency, Weight};

/// What separates a number from its fraction. The other mark may separate thousands.
#[derive(Clone, Copy, PartialEq)]
pub enum DecimalMark {
    /// As in `0.5`.
    Point,
    /// As in `0,5`.
    Comma,
}

/// The factor that made all weights whole: `10^places * denominator`.
#[derive(Clone, Copy)]
pub struct Scale {
    pub(crate) places: u32,
    denominator: u64,
}

/// The exact fraction `above / below`.
#[derive(Clone, Copy, PartialEq)]
pub struct Number {
    pub above: Decimal,
    below: u64,
}

/// Exactly `digits / 10^places`. The fraction has no trailing zeros, so equal numbers are `==`.
#[derive(Clone, Copy, PartialEq)]
pub struct Decimal {
    digits: u128,
    places: u32,
}

pub const DECIMAL_MARKS: [DecimalMark; 2] = [DecimalMark::Point, DecimalMark::Comma];

/// Whether `text` is a number with either decimal mark, even a negative one.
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

pub fn is_bits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| matches!(byte, b'0' | b'1'))
}

impl Number {
    /// Parses `45`, `0.45`, `9/20` or `4.5e1`. A percent sign is ignored.
    pub fn parse(text: &str, mark: DecimalMark) -> Option<Number> {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        Some(Number {
            above: Decimal::parse(above, mark)?,
            below: below.trim().parse().ok().filter(|&below| below > 0)?,
        })
    }

    pub fn to_f64(self) -> f64 {
        self.above.digits as f64 / 10_f64.powi(self.above.places as i32) / self.below as f64
    }

    /// Half a unit of the last decimal place. A whole number is taken to be exact.
    pub fn rounding_error(self) -> f64 {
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
        // Groups have three digits, but the middle ones have two in India: `12,34,567`.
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
    /// Converts back to the user's units, so 45 becomes 0.45. A result such as 1/3 is rounded.
    pub fn unscale(self, weight: Weight) -> Decimal {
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

    pub fn unscale_f64(self, value: f64) -> f64 {
        value / 10_f64.powi(self.places as i32) / self.denominator as f64
    }

    /// A scale that makes all `numbers` whole, if their common denominator fits in 64 bits.
    pub(crate) fn exact(numbers: &[Number]) -> Option<Scale> {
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

    /// Drops decimal places until the largest of `numbers`, once scaled, fits in 64 bits.
    pub(crate) fn reduce_to_fit(self, numbers: &[Number]) -> Scale {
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

    /// Scales a number and rounds it, if the result fits in 64 bits.
    pub(crate) fn apply(self, Number { above, below }: Number) -> Option<Frequency> {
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
