//! Gives the rarest symbol n bits.

pub fn most_frequent_bits(_n: u32) -> u32 {
    1
}

pub fn least_frequent_bits(n: u32) -> u32 {
    n
}
