//! 2.70: count a message's bits in a Huffman code and in a fixed-length code.

use anyhow::{Error, Result};
use code_tree::{Weight, merge_weights, weight};
use judge::text::{bit_count, counted};

use super::{Given, Kind};
use crate::dice::Dice;
use crate::merges::Merges;
use crate::reading::listed;
use crate::reply::{Reply, paragraphs};

/// The sizes at each level. Most are at or just past a power of two, where the fixed length grows.
const SIZES: [[usize; 2]; 5] = [[5, 5], [5, 6], [6, 7], [8, 8], [8, 9]];

struct Totals {
    merges: Merges,
    /// The number of symbols in the message.
    length: Weight,
    /// The bits in each fixed-length codeword.
    width: Weight,
}

pub fn new(dice: &mut Dice, level: usize) -> Result<Box<dyn Kind>> {
    let size = SIZES[level][dice.index(2)];
    let width = Weight::from(size.next_power_of_two().ilog2());
    loop {
        let merges = Merges::unlike_a_chain(dice, size)?;
        let length = weight(&merges.tree());
        if merges.cost() < length * width {
            return Ok(Box::new(Totals {
                merges,
                length,
                width,
            }));
        }
    }
}

impl Kind for Totals {
    fn ask(&self) -> (String, Given) {
        let pairs = self.merges.pairs.clone();
        let text = format!(
            "Each symbol occurs this often in a message:\n\n  {}\n\nHow many bits does the whole \
             message take in a Huffman code for these counts, and how many in the shortest \
             fixed-length code for these symbols?",
            listed(&pairs)
        );
        (
            text,
            Given {
                pairs,
                ..Given::default()
            },
        )
    }

    fn form(&self) -> &'static str {
        "Type both numbers, Huffman first, as in: 50, 200"
    }

    fn grade(&self, answer: &str) -> Result<Reply> {
        let stated =
            judge::read_numbers(answer, ["huffman variable", "fixed"]).map_err(Error::msg)?;
        let (huffman, fixed) = (self.merges.cost(), self.length * self.width);
        Ok(if stated == [huffman, fixed] {
            Reply::right(format!(
                "The Huffman code saves {}.",
                bit_count(fixed - huffman)
            ))
        } else if stated == [fixed, huffman] {
            Reply::wrong(&[
                "Your numbers would be right in the other order. A Huffman code is never the \
                 longer of the two.",
            ])
        } else if stated[0] != huffman {
            self.wrong_huffman(stated[0], stated[1] == fixed)
        } else {
            self.wrong_fixed(stated[1])
        })
    }

    fn working(&self) -> String {
        let Totals {
            merges,
            length,
            width,
        } = self;
        let products = merges
            .pairs
            .iter()
            .enumerate()
            .map(|(index, pair)| format!("{}×{}", pair.1, merges.codeword(index).len()));
        let sums = merge_weights(&merges.tree())
            .into_iter()
            .map(|it| it.to_string());
        let [products, sums] =
            [products.collect::<Vec<_>>(), sums.collect()].map(|it| it.join(" + "));
        let (cost, size) = (merges.cost(), merges.pairs.len());
        let answer = format!(
            "Huffman: multiply each count by the length of its code, or add up the merges.\n\n  \
             {products} = {cost} bits\n  {sums} = {cost} bits\n\nFixed length: {size} different \
             symbols need {width} bits each, \
             so {length}×{width} = {} bits.",
            length * width
        );
        paragraphs(&[&merges.in_full(), &answer])
    }
}

impl Totals {
    fn wrong_huffman(&self, stated: Weight, is_fixed_right: bool) -> Reply {
        let other = if is_fixed_right {
            "is right"
        } else {
            "is not right either"
        };
        let verdict = format!(
            "The Huffman code does not take {}. Your fixed-length number {other}.",
            bit_count(stated)
        );
        let chain = if stated == self.merges.chain_cost() {
            format!(
                "{stated} is the cost of a chain, which adds one leaf at a time. But a merged \
                 tree goes back into the set, and may not be among the two lightest."
            )
        } else {
            String::new()
        };
        let next = "Multiply each symbol's count by the depth of its leaf, and add the products. \
            Ties may give you another tree, but never another total.";
        Reply::wrong(&[&verdict, &chain, &self.merges.in_full(), next])
    }

    fn wrong_fixed(&self, stated: Weight) -> Reply {
        let Totals { length, width, .. } = self;
        let mut verdict = format!(
            "Your Huffman number is right, but the fixed-length code does not take {}.",
            bit_count(stated)
        );
        if stated.is_multiple_of(*length) {
            verdict += &format!(
                " That would be {} for each symbol.",
                bit_count(stated / length)
            );
        }
        let row = |bits: Weight| {
            format!(
                "  {:6}  {}",
                bit_count(bits),
                counted(1 << bits, "codeword")
            )
        };
        let rows: Vec<_> = (1..=width + 1).map(row).collect();
        let next = format!(
            "Take the fewest bits that give each of the {} different symbols its own codeword. \
             Multiply by the length of the message, which is the sum of the counts: {length}.",
            self.merges.pairs.len()
        );
        Reply::wrong(&[&verdict, &rows.join("\n"), &next])
    }
}
