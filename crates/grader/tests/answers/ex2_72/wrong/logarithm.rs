//! Takes the tree to be balanced.

use code_tree::growth::Growth;

pub fn most_frequent_growth() -> Growth {
    Growth::Constant
}

pub fn least_frequent_growth() -> Growth {
    Growth::Logarithmic
}
