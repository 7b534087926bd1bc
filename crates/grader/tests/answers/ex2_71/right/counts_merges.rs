//! Counts the merges one by one.

pub fn most_frequent_bits(n: u32) -> u32 {
    n.min(1)
}

pub fn least_frequent_bits(n: u32) -> u32 {
    (1..n).count() as u32
}
