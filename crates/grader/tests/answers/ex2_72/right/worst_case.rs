//! The textbook's worst case for each symbol.

use code_tree::growth::Growth;

pub fn most_frequent_growth() -> Growth {
    Growth::Linear
}

pub fn least_frequent_growth() -> Growth {
    Growth::Quadratic
}
