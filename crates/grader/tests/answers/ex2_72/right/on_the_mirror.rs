//! What the worked encoder shows on the mirrored tree.

use code_tree::growth::Growth;

pub fn most_frequent_growth() -> Growth {
    Growth::Constant
}

pub fn least_frequent_growth() -> Growth {
    Growth::Quadratic
}
