//! An answer's way through a tree, as its calls of the selectors show it.
//!
//! Asking a branch for a side is not yet going there: many answers look at both. Where it went is
//! told by the node that it turns to next.

use code_tree::*;

use crate::cause::Cause;
use crate::question::{Call, Word};
use crate::text;

pub const PAST_A_LEAF: Cause = Cause::new(
    "past-a-leaf",
    "A leaf has no branches. Ask whether a node is a leaf before you take a side of it.",
);

/// All that an answer did at one node before it turned to another.
pub struct Visit<'t> {
    pub node: &'t Tree<Word>,
    /// The way that it left by, where that can be told.
    pub went: Option<(Bit, &'t Tree<Word>)>,
    pub took_symbol: bool,
    pub asked_leaf_for_side: bool,
    looked_at: Vec<Bit>,
    searched: Vec<&'t Tree<Word>>,
}

pub fn visits<'t>(tree: &'t Tree<Word>, calls: &[Call]) -> Vec<Visit<'t>> {
    let mut visits: Vec<Visit> = Vec::new();
    for call in calls {
        let (Call::Side(copy) | Call::PastLeaf(copy) | Call::Symbol(copy) | Call::Search(copy)) =
            call
        else {
            continue;
        };
        let Some((node, above)) = locate(tree, copy) else {
            continue;
        };
        // A side's list is searched from the branch that has just been asked for that side.
        let is_from_above = |last: &Visit| {
            above.is_some_and(|(parent, bit)| {
                is_same(last.node, parent) && last.looked_at.contains(&bit)
            })
        };
        let here = match (call, above) {
            (Call::Side(_), Some((parent, _))) => parent,
            (Call::Search(_), Some((parent, _))) if visits.last().is_some_and(is_from_above) => {
                parent
            }
            _ => node,
        };
        if visits.last().is_none_or(|last| !is_same(last.node, here)) {
            if let Some(last) = visits.last_mut() {
                last.went = way_to(last.node, here).or(last.went);
            }
            visits.push(Visit::at(here));
        }
        if let Some(visit) = visits.last_mut() {
            visit.note(call, node);
        }
    }
    visits
}

impl<'t> Visit<'t> {
    fn at(node: &'t Tree<Word>) -> Self {
        Visit {
            node,
            went: None,
            took_symbol: false,
            asked_leaf_for_side: false,
            looked_at: Vec::new(),
            searched: Vec::new(),
        }
    }

    fn note(&mut self, call: &Call, node: &'t Tree<Word>) {
        match call {
            Call::Side(_) => {
                let way = way_to(self.node, node);
                self.looked_at.extend(way.map(|(bit, _)| bit));
                let is_only_side = self.looked_at.windows(2).all(|two| two[0] == two[1]);
                let has_searched_a_side =
                    self.searched.iter().any(|list| !is_same(list, self.node));
                self.went = way.filter(|_| is_only_side || has_searched_a_side);
            }
            Call::Search(_) => {
                self.went = None;
                if !self.searched.iter().any(|list| is_same(list, node)) {
                    self.searched.push(node);
                }
            }
            Call::Symbol(_) => self.took_symbol = true,
            _ => self.asked_leaf_for_side = true,
        }
    }

    /// `at {A B C}: searched {A B}, went right`
    pub fn describe(&self) -> String {
        let mut deeds = Vec::new();
        if !self.searched.is_empty() {
            let lists = self.searched.iter().map(|list| {
                if is_same(list, self.node) {
                    "it".to_owned()
                } else {
                    text::name(list)
                }
            });
            deeds.push(format!("searched {}", Vec::from_iter(lists).join(" and ")));
        }
        if self.took_symbol {
            deeds.push(if is_leaf(self.node) {
                "took its symbol".to_owned()
            } else {
                "asked for its symbol, as of a leaf".to_owned()
            });
        }
        if self.asked_leaf_for_side {
            deeds.push("asked for a branch".to_owned());
        }
        match self.went {
            Some((bit, _)) => deeds.push(format!("went {}", text::side(bit))),
            None if deeds.is_empty() => deeds.push("looked at both sides".to_owned()),
            None => {}
        }
        format!("at {}: {}", text::name(self.node), deeds.join(", "))
    }
}

/// Whether these are one place in a tree.
pub fn is_same(a: &Tree<Word>, b: &Tree<Word>) -> bool {
    std::ptr::eq(a, b)
}

/// The node under `bit`, unless `node` is a leaf.
pub fn below(node: &Tree<Word>, bit: Bit) -> Option<&Tree<Word>> {
    match node {
        Tree::Branch(branch) => Some(choose_branch(bit, branch)),
        Tree::Leaf(_) => None,
    }
}

/// The side of `node` that holds `symbol`.
pub fn way_towards<'t>(node: &'t Tree<Word>, symbol: &Word) -> Option<(Bit, &'t Tree<Word>)> {
    ways(node).find(|(_, side)| symbols(side).contains(symbol))
}

fn way_to<'t>(from: &'t Tree<Word>, to: &Tree<Word>) -> Option<(Bit, &'t Tree<Word>)> {
    ways(from).find(|(_, side)| is_same(side, to))
}

fn ways(node: &Tree<Word>) -> impl Iterator<Item = (Bit, &Tree<Word>)> {
    [Bit::Zero, Bit::One]
        .into_iter()
        .filter_map(|bit| Some((bit, below(node, bit)?)))
}

type Above<'t> = Option<(&'t Tree<Word>, Bit)>;

/// The node of `tree` that the child has sent a copy of, and the branch above it.
fn locate<'t>(tree: &'t Tree<Word>, copy: &Tree<Word>) -> Option<(&'t Tree<Word>, Above<'t>)> {
    let (mut node, mut above) = (tree, None);
    while symbols(node) != symbols(copy) {
        let (bit, side) = way_towards(node, &symbols(copy)[0])?;
        (node, above) = (side, Some((node, bit)));
    }
    Some((node, above))
}
