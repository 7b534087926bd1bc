//! Huffman's algorithm on a question's weights, as working to show.

use anyhow::Result;
use code_tree::{Tree, Weight, make_code_tree, make_leaf};
use judge::text::indent;
use workbench::figures::text::drawing;
use workbench::steps::{self, Order, Step};
use workbench::{Alphabet, typed};

use crate::dice::{Dice, Pairs};
use crate::reply::paragraphs;

/// Weights with a full code tree, and the merges that build it.
pub struct Merges {
    pub pairs: Pairs,
    pub alphabet: Alphabet,
    pub steps: Vec<Step>,
}

impl Merges {
    pub fn huffman(pairs: Pairs) -> Result<Merges> {
        Merges::of(typed::huffman(&pairs)?, pairs)
    }

    /// Fails if the code has an unused branch.
    pub fn of(alphabet: Alphabet, pairs: Pairs) -> Result<Merges> {
        let steps = steps::listing(&alphabet, Order::LightestFirst)?;
        Ok(Merges {
            pairs,
            alphabet,
            steps,
        })
    }

    /// Random weights for which the most common mistake, a chain, is not optimal.
    pub fn unlike_a_chain(dice: &mut Dice, size: usize) -> Result<Merges> {
        loop {
            let merges = Merges::huffman(dice.pairs(size))?;
            if merges.chain_cost() > merges.cost() {
                return Ok(merges);
            }
        }
    }

    pub fn cost(&self) -> Weight {
        self.alphabet.code.cost()
    }

    /// The cost of adding one leaf at a time to a single tree, from the lightest up.
    pub fn chain_cost(&self) -> Weight {
        let chain = code_tree::make_leaf_set(&self.pairs)
            .into_iter()
            .reduce(make_code_tree);
        chain.as_ref().map_or(0, code_tree::cost)
    }

    /// The tree, with indexes into `pairs` as its symbols.
    pub fn tree(&self) -> Tree<usize> {
        let leaf = |index: usize| make_leaf(index, self.pairs[index].1);
        self.alphabet.code.fold(leaf, make_code_tree)
    }

    pub fn codeword(&self, index: usize) -> String {
        self.alphabet.code.codeword(index).to_string()
    }

    /// Lists the steps from the first to the one at `last`.
    pub fn up_to(&self, last: usize) -> String {
        let lines: Vec<_> = self.steps[..=last].iter().map(|it| &*it.text).collect();
        indent(&lines.join("\n"))
    }

    /// Lists the steps up to the first that does not merge the two lightest trees, if there is one.
    pub fn up_to_mistake(&self) -> Option<String> {
        Some(self.up_to(self.steps.iter().position(|it| !it.is_lightest)?))
    }

    pub fn picture(&self) -> String {
        indent(&drawing(&self.alphabet))
    }

    /// Every step, and the tree.
    pub fn in_full(&self) -> String {
        paragraphs(&[&self.up_to(self.steps.len() - 1), &self.picture()])
    }
}
