//! Mixes up the two symbols.

use code_tree::growth::Growth;

pub fn most_frequent_growth() -> Growth {
    Growth::Quadratic
}

pub fn least_frequent_growth() -> Growth {
    Growth::Constant
}
