//! Takes one code off the front, then calls itself.

use code_tree::*;

pub fn decode<S: Symbol>(bits: &[Bit], tree: &Tree<S>) -> Result<Vec<S>, DecodeError> {
    if bits.is_empty() {
        return Ok(Vec::new());
    }
    let (symbol, rest) = first(bits, tree)?;
    Ok([vec![symbol], decode(rest, tree)?].concat())
}

fn first<'b, S: Symbol>(bits: &'b [Bit], tree: &Tree<S>) -> Result<(S, &'b [Bit]), DecodeError> {
    match (tree, bits) {
        (Tree::Leaf(leaf), _) => Ok((symbol_leaf(leaf).clone(), bits)),
        (Tree::Branch(branch), [bit, rest @ ..]) => first(rest, choose_branch(*bit, branch)),
        (Tree::Branch(_), []) => Err(DecodeError::UnfinishedCode),
    }
}
