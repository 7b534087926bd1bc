//! Takes the tree to be balanced.

pub fn most_frequent_bits(_n: u32) -> u32 {
    1
}

pub fn least_frequent_bits(n: u32) -> u32 {
    n.next_power_of_two().ilog2()
}
