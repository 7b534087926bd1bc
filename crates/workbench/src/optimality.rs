//! Checks whether the user's code is optimal, and if it is not, finds one change that improves it.

use code_tree::*;
use codec::Code;

use crate::alphabet::{Alphabet, GAP};

/// A finding that the user's code takes more bits than a Huffman code for the same weights. It
/// holds the Huffman code's cost in bits, and one change that lowers the cost of the user's code.
pub struct Shortfall {
    pub best_cost: Weight,
    /// The change that improves the code, as a sentence for the user without its full stop.
    pub advice: String,
    /// The number of bits by which the suggested change lowers the code's cost.
    pub saving: Weight,
    /// The codewords that have to change to make the user's code cheaper, each as the index of a
    /// symbol and its new codeword.
    pub changes: Vec<(usize, String)>,
}

/// A node of a tree, and the path from the root to that node as a string of 0s and 1s.
type Subtree<'t> = (&'t Tree<usize>, String);

/// Compares the code with a Huffman code for the same weights, and finds one change that improves
/// it. Returns `None` if the code is optimal, or has no weights to judge it by.
pub fn find_prefix_code_improvement(alphabet: &Alphabet) -> Option<Shortfall> {
    if !alphabet.is_given || !alphabet.has_weights {
        return None;
    }
    let frequencies = alphabet.code.frequencies().iter().copied();
    let best_cost = Code::huffman(frequencies.enumerate()).ok()?.cost();
    if alphabet.code.cost() == best_cost {
        return None;
    }

    let mut tree = alphabet.build_tree_filling_missing_branches();
    let mut change = find_best_codeword_shortening(alphabet, &tree)
        .or_else(|| find_best_subtree_swap(alphabet, &tree));
    if change.is_none() {
        tree = rebuild_with_levels_in_weight_order(tree);
        change = find_best_subtree_swap(alphabet, &tree).map(|change| Change {
            advice: format!(
                "First rearrange the codewords of each length so that the lightest are siblings, \
                 which costs nothing. {} after that",
                change.advice
            ),
            ..change
        });
    }
    let Change {
        advice,
        saving,
        prefixes,
    } = change?;
    let changed = |(node, path): Subtree| {
        let index = symbols(node)
            .first()
            .copied()
            .filter(|&index| is_leaf(node) && index != GAP)?;
        let moved = prefixes
            .iter()
            .find_map(|(from, to)| Some(format!("{to}{}", path.strip_prefix(from)?)));
        Some((index, moved.unwrap_or(path)))
            .filter(|(_, path)| *path != alphabet.code.codeword(index).to_string())
    };
    Some(Shortfall {
        best_cost,
        advice,
        saving,
        changes: subtrees_with_paths(&tree).filter_map(changed).collect(),
    })
}

/// One edit to a code tree that makes encoded messages shorter, such as a swap of two leaves, with
/// the sentence that describes it to the user.
struct Change {
    advice: String,
    saving: Weight,
    /// How the codewords change, as pairs of an old and a new prefix of 0s and 1s. In each codeword
    /// that starts with an old prefix, the new prefix replaces it.
    prefixes: Vec<(String, String)>,
}

/// Looks for a branch with only one child, which wastes a bit in every codeword below it. Returns
/// the change that removes the branch that wastes the most bits.
fn find_best_codeword_shortening(alphabet: &Alphabet, tree: &Tree<usize>) -> Option<Change> {
    let only_way = |(node, path): Subtree| {
        let Tree::Branch(branch) = node else {
            return None;
        };
        let sides = [left_branch(branch), right_branch(branch)];
        let unused = sides.iter().position(|side| symbols(side) == [GAP])?;
        let is_all = path.is_empty() && is_leaf(sides[1 - unused]);
        (weight(node) > 0 && !is_all).then(|| Change {
            advice: format!(
                "No codeword starts with {path}{unused}, so shorten {} by one bit",
                alphabet.format_symbol_set(node, 8)
            ),
            saving: weight(node),
            prefixes: vec![(format!("{path}{}", 1 - unused), path)],
        })
    };
    subtrees_with_paths(tree)
        .filter_map(only_way)
        .max_by_key(|change| change.saving)
}

/// Looks for the swap of a light node with a heavier, deeper node that saves the most bits. A swap
/// of two leaves is preferred, because it is the easiest for the user to follow.
fn find_best_subtree_swap(alphabet: &Alphabet, tree: &Tree<usize>) -> Option<Change> {
    let best = |leaves_only: bool| {
        // For each depth, find the lightest node and the heaviest node.
        let mut levels = std::collections::BTreeMap::<usize, [Subtree; 2]>::new();
        for subtree in subtrees_with_paths(tree).filter(|(node, _)| is_leaf(node) || !leaves_only) {
            let [light, heavy] = levels
                .entry(subtree.1.len())
                .or_insert_with(|| [subtree.clone(), subtree.clone()]);
            if weight(subtree.0) < weight(light.0) {
                *light = subtree;
            } else if weight(subtree.0) > weight(heavy.0) {
                *heavy = subtree;
            }
        }
        let pairs = levels
            .values()
            .flat_map(|[light, _]| levels.values().map(move |[_, heavy]| (light, heavy)));
        let saving = |(light, heavy): &(&Subtree, &Subtree)| {
            weight(heavy.0).saturating_sub(weight(light.0))
                * heavy.1.len().saturating_sub(light.1.len()) as Weight
        };
        let pair @ (light, heavy) = pairs.max_by_key(saving).filter(|pair| saving(pair) > 0)?;
        let describe = |(node, path): &Subtree| {
            format!(
                "{} (weight {}, at {path})",
                alphabet.format_symbol_set(node, 8),
                alphabet.unscaled_tree_weight(node)
            )
        };
        Some(Change {
            advice: format!("Swap {} with {}", describe(heavy), describe(light)),
            saving: saving(&pair),
            prefixes: vec![
                (light.1.clone(), heavy.1.clone()),
                (heavy.1.clone(), light.1.clone()),
            ],
        })
    };
    best(true).or_else(|| best(false))
}

/// Rebuilds `tree` so that the nodes at each depth are paired in order of weight. Every leaf keeps
/// its depth, so the cost stays the same. If no swap improves the rebuilt tree, it has Gallager's
/// sibling property, and is therefore optimal.
fn rebuild_with_levels_in_weight_order(tree: Tree<usize>) -> Tree<usize> {
    let mut all: Vec<_> = leaves(&tree)
        .map(|(leaf, depth)| (Tree::Leaf(leaf.clone()), depth))
        .collect();
    // Free the old tree first, because there may not be enough memory for both trees.
    drop(tree);
    all.sort_by_key(|&(_, depth)| depth);
    let mut level = Vec::new();
    for depth in (1..=all.last().map_or(0, |&(_, depth)| depth)).rev() {
        level.extend(
            std::iter::from_fn(|| all.pop_if(|leaf| leaf.1 == depth)).map(|(leaf, _)| leaf),
        );
        level.sort_by_key(weight);
        let mut rest = level.into_iter();
        level = std::iter::from_fn(|| Some(make_code_tree(rest.next()?, rest.next()?))).collect();
    }
    level.pop().unwrap_or_else(|| all.remove(0).0)
}

/// Returns every node of `tree` with its path from the root, each parent before its children.
fn subtrees_with_paths(tree: &Tree<usize>) -> impl Iterator<Item = Subtree<'_>> {
    let mut path = String::new();
    nodes(tree).map(move |(node, depth)| {
        let bit = if depth > path.len() { '0' } else { '1' };
        path.truncate(depth.saturating_sub(1));
        path.extend((depth > 0).then_some(bit));
        (node, path.clone())
    })
}
