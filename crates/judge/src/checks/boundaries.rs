//! Tests whether an answer fails only on inputs with some feature, such as a zero weight.

use code_tree::*;

use super::{Case, Evidence, inputs, oracle};
use crate::answer::SymbolRules;
use crate::cause::Cause;
use crate::question::Word;

/// A failure up to this size, in symbols or bits, more likely comes from the tree's shape.
const SMALL: usize = 8;

pub const ZERO_WEIGHT: Cause = Cause::new(
    "zero-weight",
    "a weight is 0",
    "A symbol of weight 0 is still a symbol, with a leaf and a code like any other.",
);
const LONG_CODES: Cause = Cause::new(
    "long-codes",
    "",
    "A code can be almost as long as the alphabet, so it does not fit in anything of a fixed size.",
);
const SPELLING: Cause = Cause::new(
    "symbol-spelling",
    "",
    "Any word or sign can be a symbol, and two symbols are the same only if they are spelled \
     exactly alike. Look for a place where your code could take a symbol for something else.",
);
const FIXED_LIMIT: &str =
    "Look for a fixed limit, or an integer type that is too small to count that far.";

/// A case that encodes or decodes a message with a tree.
pub trait TreeCase: Case {
    fn tree(&self) -> &Tree<Word>;

    fn message(&self) -> &[Word];

    fn new(tree: Tree<Word>, used: Vec<Word>) -> Self;

    fn with_tree(&self, tree: Tree<Word>) -> Self {
        Self::new(tree, self.message().to_vec())
    }
}

/// Tests for an unusual symbol, a zero weight, a long code and a large alphabet.
pub fn of_tree<C: TreeCase>(evidence: &Evidence<C>) -> Option<Cause> {
    let has_zero = |case: &C| leaves(case.tree()).any(|(leaf, _)| weight_leaf(leaf) == 0);
    let without_zeros = |case: &C| {
        let at_least_1 = |_, leaf: &Leaf<Word>| {
            Some(make_leaf(
                symbol_leaf(leaf).clone(),
                weight_leaf(leaf).max(1),
            ))
        };
        Some(case.with_tree(inputs::filter_map_leaves(case.tree(), at_least_1)?))
    };
    let symbols_in = |case: &C| [symbols(case.tree()), case.message()].concat();
    let relettered = |case: &C| {
        let (tree, used) = inputs::reletter(case.tree(), case.message());
        C::new(tree, used)
    };
    spelling(evidence, symbols_in, relettered)
        .or_else(|| evidence.only_when(ZERO_WEIGHT, has_zero, without_zeros))
        .or_else(|| long_codes(evidence))
        .or_else(|| {
            large_input(evidence, "many-symbols", "symbols", |case| {
                symbols(case.tree()).len()
            })
        })
}

/// Tests for symbols such as `leaf` or `?`. `relettered` renames them to plain letters.
pub fn spelling<C: Case>(
    evidence: &Evidence<C>,
    symbols_in: impl Fn(&C) -> Vec<Word>,
    relettered: impl Fn(&C) -> C,
) -> Option<Cause> {
    let mut suspects = inputs::unusual_symbols(SymbolRules::ANY_TEXT);
    let in_failures: Vec<Word> = evidence.failing_cases().flat_map(&symbols_in).collect();
    suspects.retain(|symbol| in_failures.contains(symbol));
    let quoted: Vec<String> = suspects.iter().map(|it| format!("\"{it}\"")).collect();
    evidence.only_when(
        SPELLING.with_finding(format!("a symbol is spelled {}", quoted.join(" or "))),
        |case| symbols_in(case).iter().any(|it| suspects.contains(it)),
        |case| Some(relettered(case)),
    )
}

fn long_codes<C: TreeCase>(evidence: &Evidence<C>) -> Option<Cause> {
    let longest = |case: &C| {
        let codes = oracle::codes(case.tree()).into_iter();
        let used = codes.filter(|(symbol, _)| case.message().contains(symbol));
        used.map(|(_, code)| code.len()).max().unwrap_or(0)
    };
    // With more leaves than such a code needs, its length is not the only reason.
    let limit = longest(evidence.case).checked_sub(1)?;
    if limit < SMALL || symbols(evidence.case.tree()).len() > limit + 2 {
        return None;
    }
    evidence.only_when(
        LONG_CODES.with_finding(format!("a code is longer than {limit} bits")),
        |case| longest(case) > limit,
        |case| Some(case.with_tree(inputs::balance(case.tree()))),
    )
}

/// Tests whether every smaller input passes. `things` is the unit of `size`, such as "symbols".
pub fn large_input<C: Case>(
    evidence: &Evidence<C>,
    name: &'static str,
    things: &str,
    size: impl Fn(&C) -> usize,
) -> Option<Cause> {
    let least = Some(size(evidence.case)).filter(|&least| least > SMALL)?;
    let finding = format!("the input is large: the smallest found has {least} {things}");
    let just_smaller = |case: &C| {
        let is_smallest = |_: &C| size(case) == least;
        let smaller = case.simpler_cases().take_while(is_smallest);
        smaller
            .filter(|other| size(other) < least)
            .max_by_key(&size)
    };
    evidence.only_when(
        Cause::new(name, "", FIXED_LIMIT).with_finding(finding),
        |case| size(case) >= least,
        just_smaller,
    )
}
