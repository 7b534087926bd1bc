//! Finding symbols and weights in a text, whatever it was saved from.

mod columns;
mod heading;
mod json;
mod rows;
mod scheme;
mod table;
mod typed;

pub use columns::Columns;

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
