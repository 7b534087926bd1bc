//! Matches whole codes against the front of the bits.

use code_tree::*;

pub fn decode<S: Symbol>(bits: &[Bit], tree: &Tree<S>) -> Result<Vec<S>, DecodeError> {
    let mut table = Vec::new();
    let mut pending = vec![(tree, Vec::new())];
    while let Some((node, code)) = pending.pop() {
        match node {
            Tree::Leaf(leaf) => table.push((code, symbol_leaf(leaf))),
            Tree::Branch(branch) => pending.extend(
                [Bit::Zero, Bit::One]
                    .map(|bit| (choose_branch(bit, branch), [&code[..], &[bit]].concat())),
            ),
        }
    }
    let (mut rest, mut message) = (bits, Vec::new());
    while !rest.is_empty() {
        let found = table
            .iter()
            .find(|(code, _)| !code.is_empty() && rest.starts_with(code));
        let (code, symbol) = found.ok_or(DecodeError::UnfinishedCode)?;
        message.push(S::clone(symbol));
        rest = &rest[code.len()..];
    }
    Ok(message)
}
