//! Forgets the searches, which the worked encoder does make.

use code_tree::growth::Growth;

pub fn most_frequent_growth() -> Growth {
    Growth::Constant
}

pub fn least_frequent_growth() -> Growth {
    Growth::Linear
}
