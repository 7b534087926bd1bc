//! Goes through the tree level by level.

use std::collections::VecDeque;

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    let mut queue = VecDeque::from([(tree, Vec::new())]);
    while let Some((node, code)) = queue.pop_front() {
        match node {
            Tree::Leaf(leaf) if symbol_leaf(leaf) == symbol => return Ok(code),
            Tree::Leaf(_) => {}
            Tree::Branch(branch) => queue.extend(
                [Bit::Zero, Bit::One]
                    .map(|bit| (choose_branch(bit, branch), [&code[..], &[bit]].concat())),
            ),
        }
    }
    Err(UnknownSymbol)
}
