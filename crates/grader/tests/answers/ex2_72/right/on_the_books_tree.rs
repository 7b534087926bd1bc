//! What the worked encoder shows on the book's tree.

use code_tree::growth::Growth;

pub fn most_frequent_growth() -> Growth {
    Growth::Linear
}

pub fn least_frequent_growth() -> Growth {
    Growth::Linear
}
