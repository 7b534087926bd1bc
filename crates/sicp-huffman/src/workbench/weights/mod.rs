//! Finding symbols and weights in a text, whatever it was saved from.

mod json;
mod rows;
mod scheme;
mod table;
mod typed;

pub use table::Columns;

use super::number::DecimalMark;
use super::spelling::quoted;

/// A symbol and its weight, both as they were written.
#[derive(Clone)]
pub struct Entry {
    pub line: usize,
    pub symbol: String,
    pub weight: String,
}

#[derive(Default)]
pub struct Weights {
    pub entries: Vec<Entry>,
    /// The decimal mark, if the format settles it.
    pub mark: Option<DecimalMark>,
    /// What was left out that might have been meant as data.
    pub remarks: Vec<String>,
}

/// What is wrong and what to do about it.
pub struct Mistake {
    pub line: Option<usize>,
    pub problem: String,
}

pub fn read(text: &str, columns: Option<Columns>) -> Result<Weights, Mistake> {
    structured(text).unwrap_or_else(|| {
        let (rows, mark) = rows::split(text);
        Ok(Weights {
            mark,
            ..table::read(rows, columns)?
        })
    })
}

/// The value of `--pairs`.
pub fn read_pairs(text: &str) -> Result<Weights, Mistake> {
    structured(text).unwrap_or_else(|| Ok(typed::read(text)))
}

fn structured(text: &str) -> Option<Result<Weights, Mistake>> {
    let entries = json::read(text).or_else(|| scheme::read(text))?;
    Some(entries.map(Weights::with_points))
}

impl Weights {
    pub fn with_points(entries: Vec<Entry>) -> Weights {
        Weights {
            entries,
            mark: Some(DecimalMark::Point),
            remarks: Vec::new(),
        }
    }
}

impl Entry {
    /// Completes a sentence that starts with the symbol.
    pub fn mistake(&self, problem: &str) -> Mistake {
        Mistake::at(self.line, format!("{} {problem}", quoted(&self.symbol)))
    }

    pub fn bad_weight(&self, problem: &str) -> Mistake {
        self.mistake(&format!(
            "has the weight {}, but {problem}",
            quoted(&self.weight)
        ))
    }
}

impl Mistake {
    pub fn at(line: usize, problem: impl Into<String>) -> Mistake {
        Mistake {
            line: Some(line),
            problem: problem.into(),
        }
    }

    pub fn nowhere(problem: impl Into<String>) -> Mistake {
        Mistake {
            line: None,
            problem: problem.into(),
        }
    }
}

impl From<reader::Error> for Mistake {
    fn from(error: reader::Error) -> Mistake {
        Mistake::at(error.line, error.problem.to_string())
    }
}

/// Whether a column's heading, or a key, says that it holds the symbols.
fn names_symbols(heading: &str) -> bool {
    starts_a_word(
        heading,
        &[
            "symbol",
            "char",
            "letter",
            "lettre",
            "letra",
            "word",
            "token",
            "name",
            "key",
            "byte",
            "zeichen",
            "buchstabe",
        ],
    )
}

fn names_weights(heading: &str) -> bool {
    starts_a_word(
        heading,
        &[
            "weight",
            "count",
            "freq",
            "fréq",
            "frec",
            "prob",
            "percent",
            "occurrence",
            "poids",
            "gewicht",
            "häufig",
            "anzahl",
        ],
    )
}

fn starts_a_word(heading: &str, stems: &[&str]) -> bool {
    let heading = heading.to_lowercase();
    heading
        .split(|c: char| !c.is_alphabetic())
        .any(|word| stems.iter().any(|stem| word.starts_with(stem)))
}
