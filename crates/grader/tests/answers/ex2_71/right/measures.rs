//! Builds the tree and looks.

use code_tree::*;

pub fn most_frequent_bits(n: u32) -> u32 {
    depths(n).into_iter().min().unwrap()
}

pub fn least_frequent_bits(n: u32) -> u32 {
    depths(n).into_iter().max().unwrap()
}

fn depths(n: u32) -> Vec<u32> {
    let pairs: Vec<(u32, Frequency)> = (0..n).map(|k| (k, 1 << k)).collect();
    let tree = ex2_69::generate_huffman_tree(&pairs).unwrap();
    leaves(&tree).map(|(_, depth)| depth as u32).collect()
}
