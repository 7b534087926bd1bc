//! Visiting a whole tree. Nothing here recurses, so no tree is too deep.

use std::iter;

use crate::{Leaf, Tree, left_branch, make_code_tree, right_branch};

/// Every node with its depth: a branch, then all of its left side, then all of its right.
pub fn nodes<S>(tree: &Tree<S>) -> impl Iterator<Item = (&Tree<S>, usize)> {
    let mut pending = vec![(tree, 0)];
    iter::from_fn(move || {
        let (node, depth) = pending.pop()?;
        if let Tree::Branch(branch) = node {
            pending.push((right_branch(branch), depth + 1));
            pending.push((left_branch(branch), depth + 1));
        }
        Some((node, depth))
    })
}

/// Every leaf from left to right, with its depth, which is the length of its code.
pub fn leaves<S>(tree: &Tree<S>) -> impl Iterator<Item = (&Leaf<S>, usize)> {
    nodes(tree).filter_map(|(node, depth)| match node {
        Tree::Leaf(leaf) => Some((leaf, depth)),
        Tree::Branch(_) => None,
    })
}

/// Reduces a tree to one value: `of_leaf` gives each leaf's value, from left to right, and
/// `combine` joins the values of a branch's two sides.
///
/// ```
/// use code_tree::*;
///
/// let shape = fold(
///     &samples::sample_tree(),
///     |leaf| symbol_leaf(leaf).to_string(),
///     |left, right| format!("({left} {right})"),
/// );
/// assert_eq!(shape, "(A (B (D C)))");
/// ```
pub fn fold<'t, S, T>(
    tree: &'t Tree<S>,
    mut of_leaf: impl FnMut(&'t Leaf<S>) -> T,
    mut combine: impl FnMut(T, T) -> T,
) -> T {
    // Finished left sides that wait for their right side, each with its depth.
    let mut waiting: Vec<(T, usize)> = Vec::new();
    for (leaf, mut depth) in leaves(tree) {
        let mut value = of_leaf(leaf);
        while let Some((left, _)) = waiting.pop_if(|(_, level)| *level == depth) {
            value = combine(left, value);
            depth -= 1;
        }
        waiting.push((value, depth));
    }
    waiting.pop().expect("every tree has a leaf").0
}

/// Returns a copy of `tree` with left and right exchanged at every branch.
pub fn mirror<S: Clone>(tree: &Tree<S>) -> Tree<S> {
    fold(
        tree,
        |leaf| Tree::Leaf(leaf.clone()),
        |left, right| make_code_tree(right, left),
    )
}

/// Equal trees have the same leaves in the same places.
impl<S: PartialEq> PartialEq for Tree<S> {
    fn eq(&self, other: &Self) -> bool {
        leaves(self).eq(leaves(other))
    }
}

impl<S: Eq> Eq for Tree<S> {}
