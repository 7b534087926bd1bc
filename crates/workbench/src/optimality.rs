//! Checks whether the user's code is optimal, and if it is not, finds one change that improves it.

use code_tree::*;
use codec::Code;

use crate::alphabet::{Alphabet, GAP};

/// How the user's code falls short of a Huffman code, with one change that improves it.
pub struct Shortfall {
    pub best_cost: Weight,
    /// A sentence for the user, without its full stop.
    pub advice: String,
    /// In bits.
    pub saving: Weight,
    /// The index and the new codeword of each symbol that changes.
    pub changes: Vec<(usize, String)>,
}

/// A node with its path from the root, in 0s and 1s.
type Subtree<'t> = (&'t Tree<usize>, String);

/// Returns `None` if the code is optimal, or has no weights to judge it by.
pub fn shortfall(alphabet: &Alphabet) -> Option<Shortfall> {
    if !alphabet.is_given || !alphabet.has_weights {
        return None;
    }
    let frequencies = alphabet.code.frequencies().iter().copied();
    let best_cost = Code::huffman(frequencies.enumerate()).ok()?.cost();
    if alphabet.code.cost() == best_cost {
        return None;
    }

    let mut tree = alphabet.tree_with_gaps();
    let mut change = best_shortening(alphabet, &tree).or_else(|| best_swap(alphabet, &tree));
    if change.is_none() {
        tree = sort_levels(tree);
        change = best_swap(alphabet, &tree).map(|change| Change {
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
        changes: subtrees(&tree).filter_map(changed).collect(),
    })
}

/// One edit that lowers the cost, such as a swap of two leaves.
struct Change {
    advice: String,
    saving: Weight,
    /// Each old prefix of codewords, with the new prefix that replaces it.
    prefixes: Vec<(String, String)>,
}

/// Removes the branch with only one child that wastes the most bits.
fn best_shortening(alphabet: &Alphabet, tree: &Tree<usize>) -> Option<Change> {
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
                alphabet.label(node, 8)
            ),
            saving: weight(node),
            prefixes: vec![(format!("{path}{}", 1 - unused), path)],
        })
    };
    subtrees(tree)
        .filter_map(only_way)
        .max_by_key(|change| change.saving)
}

/// The swap of a light node with a heavier, deeper one that saves the most bits.
fn best_swap(alphabet: &Alphabet, tree: &Tree<usize>) -> Option<Change> {
    let best = |leaves_only: bool| {
        // For each depth, find the lightest node and the heaviest node.
        let mut levels = std::collections::BTreeMap::<usize, [Subtree; 2]>::new();
        for subtree in subtrees(tree).filter(|(node, _)| is_leaf(node) || !leaves_only) {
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
                alphabet.label(node, 8),
                alphabet.tree_weight(node)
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
    // A swap of two leaves is the easiest to follow.
    best(true).or_else(|| best(false))
}

/// Pairs the nodes at each depth in order of weight, which keeps the cost. If no swap improves the
/// result, it has Gallager's sibling property, and so is optimal.
fn sort_levels(tree: Tree<usize>) -> Tree<usize> {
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

/// Every node with its path, parents first.
fn subtrees(tree: &Tree<usize>) -> impl Iterator<Item = Subtree<'_>> {
    let mut path = String::new();
    nodes(tree).map(move |(node, depth)| {
        let bit = if depth > path.len() { '0' } else { '1' };
        path.truncate(depth.saturating_sub(1));
        path.extend((depth > 0).then_some(bit));
        (node, path.clone())
    })
}
