//! The random parts of a question.

use std::ops::RangeInclusive;
use std::rc::Rc;

use code_tree::{Frequency, Tree, is_leaf, make_code_tree, make_leaf};

pub type Pairs = Vec<(String, Frequency)>;

/// SplitMix64. A library could change its numbers, and with them the question of every seed.
pub struct Dice(pub u64);

impl Dice {
    pub fn roll(&mut self, range: RangeInclusive<u64>) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        range.start() + (mixed ^ (mixed >> 31)) % (range.end() - range.start() + 1)
    }

    pub fn index(&mut self, length: usize) -> usize {
        self.roll(0..=length as u64 - 1) as usize
    }

    /// A tree of `size` letters in no order. Its left branch is not a leaf, unlike the book's.
    pub fn tree(&mut self, size: usize) -> Tree<Rc<str>> {
        let leaf = |letter: char| make_leaf(letter.to_string().into(), 1);
        let mut set: Vec<_> = ('A'..).take(size).map(leaf).collect();
        while set.len() > 1 {
            let mut sides = [(); 2].map(|()| set.remove(self.index(set.len())));
            if set.is_empty() && is_leaf(&sides[0]) {
                sides.reverse();
            }
            let [left, right] = sides;
            set.push(make_code_tree(left, right));
        }
        set.remove(0)
    }

    /// Letters with weights that are small enough to tie often.
    pub fn pairs(&mut self, size: usize) -> Pairs {
        named('A', (0..size).map(|_| self.roll(1..=size as u64 + 2)))
    }
}

/// Names `weights` with the letters from `first` on.
pub fn named(first: char, weights: impl IntoIterator<Item = Frequency>) -> Pairs {
    (first..).map(String::from).zip(weights).collect()
}
