//! Makes a table, with every code in it backwards.

use code_tree::*;

pub fn decode<S: Symbol>(bits: &[Bit], tree: &Tree<S>) -> Result<Vec<S>, DecodeError> {
    let (mut table, mut pending) = (Vec::new(), vec![(tree, Vec::new())]);
    while let Some((node, code)) = pending.pop() {
        match node {
            Tree::Leaf(leaf) => table.push((code, symbol_leaf(leaf))),
            Tree::Branch(branch) => pending.extend(
                [Bit::Zero, Bit::One]
                    .map(|bit| (choose_branch(bit, branch), [&[bit], &code[..]].concat())),
            ),
        }
    }
    let (mut rest, mut message) = (bits, Vec::new());
    while let Some((code, symbol)) = table.iter().find(|(code, _)| rest.starts_with(code)) {
        message.push(S::clone(symbol));
        rest = &rest[code.len()..];
    }
    Ok(message)
}
