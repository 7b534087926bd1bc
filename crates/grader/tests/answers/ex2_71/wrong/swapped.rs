//! Mixes up the two symbols.

pub fn most_frequent_bits(n: u32) -> u32 {
    n - 1
}

pub fn least_frequent_bits(_n: u32) -> u32 {
    1
}
