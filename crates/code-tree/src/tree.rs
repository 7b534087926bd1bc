//! The tree: its constructors and selectors.

use std::fmt::Debug;
use std::sync::Arc;
use std::{mem, slice};

use crate::Bit;

/// How often one symbol occurs.
pub type Frequency = u64;

/// A sum of frequencies. It has twice the bits of a `Frequency`, so no tree's weight can overflow.
pub type Weight = u128;

/// Anything that can be cloned, compared and shown by `dbg!`: a letter, a word, a number.
pub trait Symbol: Clone + Eq + Debug {}

impl<S: Clone + Eq + Debug> Symbol for S {}

/// A code tree. Clones share their branches, as Scheme's lists do, so cloning is cheap.
#[derive(Clone)]
pub enum Tree<S> {
    /// A leaf of the code tree, which holds one symbol and its frequency.
    Leaf(Leaf<S>),
    /// An inner node of the code tree, which joins a left and a right subtree.
    Branch(Branch<S>),
}

/// A symbol and its frequency. Made by [`make_leaf`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Leaf<S> {
    symbol: S,
    frequency: Frequency,
}

/// An inner node of a code tree. It holds two subtrees, with all their symbols and their total
/// weight. Made by [`make_code_tree`].
#[derive(Clone, Debug)]
pub struct Branch<S>(Arc<Parts<S>>);

/// The tree of a single symbol.
pub fn make_leaf<S>(symbol: S, frequency: Frequency) -> Tree<S> {
    Tree::Leaf(Leaf { symbol, frequency })
}

/// The tree that has `left` under bit 0 and `right` under bit 1.
pub fn make_code_tree<S: Clone>(left: Tree<S>, right: Tree<S>) -> Tree<S> {
    Tree::Branch(Branch(Arc::new(Parts {
        symbols: [symbols(&left), symbols(&right)].concat(),
        weight: weight(&left) + weight(&right),
        children: vec![left, right],
    })))
}

/// Whether a tree is a single leaf.
///
/// The book calls it `leaf?`.
pub fn is_leaf<S>(tree: &Tree<S>) -> bool {
    matches!(tree, Tree::Leaf(_))
}

/// The symbol at a leaf.
pub fn symbol_leaf<S>(leaf: &Leaf<S>) -> &S {
    &leaf.symbol
}

/// The frequency at a leaf.
pub fn weight_leaf<S>(leaf: &Leaf<S>) -> Frequency {
    leaf.frequency
}

/// Returns the left subtree of `branch`, which is the one that bit 0 leads to.
pub fn left_branch<S>(branch: &Branch<S>) -> &Tree<S> {
    &branch.0.children[0]
}

/// Returns the right subtree of `branch`, which is the one that bit 1 leads to.
pub fn right_branch<S>(branch: &Branch<S>) -> &Tree<S> {
    &branch.0.children[1]
}

/// Returns the subtree of `branch` that `bit` leads to: the left for 0, and the right for 1.
pub fn choose_branch<S>(bit: Bit, branch: &Branch<S>) -> &Tree<S> {
    match bit {
        Bit::Zero => left_branch(branch),
        Bit::One => right_branch(branch),
    }
}

/// Every symbol in a tree, from left to right.
pub fn symbols<S>(tree: &Tree<S>) -> &[S] {
    match tree {
        Tree::Leaf(leaf) => slice::from_ref(&leaf.symbol),
        Tree::Branch(branch) => &branch.0.symbols,
    }
}

/// The sum of the frequencies in a tree.
pub fn weight<S>(tree: &Tree<S>) -> Weight {
    match tree {
        Tree::Leaf(leaf) => leaf.frequency.into(),
        Tree::Branch(branch) => branch.0.weight,
    }
}

#[derive(Debug)]
struct Parts<S> {
    /// The left and the right subtree. There are always two, until `drop` takes them.
    children: Vec<Tree<S>>,
    symbols: Vec<S>,
    weight: Weight,
}

/// Drops the subtrees in a loop. The default drop recurses once for each level, so a deep tree
/// would overflow the stack.
impl<S> Drop for Parts<S> {
    fn drop(&mut self) {
        let mut pending = mem::take(&mut self.children);
        while let Some(tree) = pending.pop() {
            if let Tree::Branch(Branch(shared)) = tree
                && let Some(mut parts) = Arc::into_inner(shared)
            {
                pending.append(&mut parts.children);
            }
        }
    }
}
