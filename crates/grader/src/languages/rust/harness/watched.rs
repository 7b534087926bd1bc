//! `code_tree`, with given functions that say what they are asked for. An answer that has failed
//! is compiled once more against this, to replay what it did.

use std::sync::OnceLock;

pub use code_tree::*;

use super::{Word, postfix, send};

/// Each node of the question's tree as text, by where its symbols lie. Clones of a branch share
/// that address, and finding it needs no trait of the type of the symbols.
static NODES: OnceLock<Vec<(usize, String)>> = OnceLock::new();

pub fn make_code_tree<S: Clone>(left: Tree<S>, right: Tree<S>) -> Tree<S> {
    let merged = code_tree::make_code_tree(left, right);
    report_trees("merge", std::slice::from_ref(&merged));
    merged
}

#[must_use = "the new set is returned"]
pub fn adjoin_set<S: Clone>(tree: Tree<S>, set: Vec<Tree<S>>) -> Vec<Tree<S>> {
    let set = code_tree::adjoin_set(tree, set);
    report_trees("set", &set);
    set
}

pub fn left_branch<S>(branch: &Branch<S>) -> &Tree<S> {
    choose_branch(Bit::Zero, branch)
}

pub fn right_branch<S>(branch: &Branch<S>) -> &Tree<S> {
    choose_branch(Bit::One, branch)
}

pub fn choose_branch<S>(bit: Bit, branch: &Branch<S>) -> &Tree<S> {
    let side = code_tree::choose_branch(bit, branch);
    report_node("side", address_of(side));
    side
}

pub fn symbol_leaf<S>(leaf: &Leaf<S>) -> &S {
    let symbol = code_tree::symbol_leaf(leaf);
    report_node("symbol", std::ptr::from_ref(symbol).addr());
    symbol
}

pub fn symbols<S>(tree: &Tree<S>) -> &[S] {
    report_node("search", address_of(tree));
    code_tree::symbols(tree)
}

/// Makes the nodes of the one tree that is watched known.
pub(super) fn introduce(tree: &Tree<Word>) {
    let entry = |(node, _)| (address_of(node), postfix(node).unwrap_or_default());
    NODES.get_or_init(|| nodes(tree).map(entry).collect());
}

fn address_of<S>(tree: &Tree<S>) -> usize {
    code_tree::symbols(tree).as_ptr().addr()
}

fn report_node(call: &str, address: usize) {
    let mut known = NODES.get().into_iter().flatten();
    if let Some((_, node)) = known.find(|(other, _)| *other == address) {
        report(call, node);
    }
}

fn report_trees<S: Clone>(call: &str, trees: &[Tree<S>]) {
    let mut words = String::new();
    for tree in trees {
        let Some(tree) = postfix(tree) else { return };
        words = words + &tree + " ";
    }
    report(call, &words);
}

fn report(call: &str, words: &str) {
    // If the grader has stopped listening, it is about to end this process.
    let _ = send(&format!("saw {call} {words}"));
}
