//! What every reader gives: entries, or a mistake.

use crate::spelling::quoted;

pub const MOST_SYMBOLS: usize = 2_000_000;

/// A symbol, with its weight and its codeword as they were written. What is not there is empty.
#[derive(Clone, Default)]
pub struct Entry {
    pub line: usize,
    pub symbol: String,
    pub weight: String,
    pub codeword: String,
}

/// What is wrong and what to do about it.
#[derive(Debug)]
pub struct Mistake {
    pub line: Option<usize>,
    pub problem: String,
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

    pub fn too_many() -> Mistake {
        Mistake::nowhere(format!(
            "there are more than {MOST_SYMBOLS} symbols, or as many cells as those would fill, \
             which is the limit"
        ))
    }
}
