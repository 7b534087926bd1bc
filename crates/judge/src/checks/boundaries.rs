//! Tests whether an answer fails only on inputs with a certain feature, such as a zero weight or a
//! large alphabet. Such a feature is called a boundary. Several exercises share these tests.

use code_tree::*;

use super::{Case, Evidence, inputs, oracle};
use crate::answer::SymbolRules;
use crate::cause::Cause;
use crate::question::Word;

/// Inputs up to this size, in symbols or bits, are never reported as failing because they are
/// large. An answer that first fails at such a size more likely fails on some shape of tree that
/// smaller inputs cannot have.
const LARGEST_SMALL_SIZE: usize = 8;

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

/// A test input that consists of a code tree and some symbols to encode or decode with it.
pub trait TreeCase: Case {
    fn tree(&self) -> &Tree<Word>;

    /// Returns the symbols of the message that this test input encodes or decodes.
    fn symbols_in_message(&self) -> &[Word];

    /// Creates a test input that encodes or decodes the `used` symbols with `tree`.
    fn new(tree: Tree<Word>, used: Vec<Word>) -> Self;

    /// Returns a test input that encodes or decodes the same symbols as this one, but with another
    /// code `tree`.
    fn with_tree(&self, tree: Tree<Word>) -> Self {
        Self::new(tree, self.symbols_in_message().to_vec())
    }
}

/// Returns a cause if the answer fails only on inputs with an unusual symbol, a zero weight, a long
/// code or a large alphabet.
pub fn find_tree_feature_behind_failure<C: TreeCase>(evidence: &Evidence<C>) -> Option<Cause> {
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
    let symbols_in = |case: &C| [symbols(case.tree()), case.symbols_in_message()].concat();
    let relettered = |case: &C| {
        let (tree, used) = inputs::rename_leaves_to_letters(case.tree(), case.symbols_in_message());
        C::new(tree, used)
    };
    diagnose_unusual_symbol_failure(evidence, symbols_in, relettered)
        .or_else(|| evidence.confirm_input_property_is_cause(ZERO_WEIGHT, has_zero, without_zeros))
        .or_else(|| diagnose_long_codeword_failure(evidence))
        .or_else(|| {
            diagnose_large_input_failure(evidence, "many-symbols", "symbols", |case| {
                symbols(case.tree()).len()
            })
        })
}

/// Returns a cause if the answer fails only on unusual symbols, such as `leaf` or `?`. `symbols_in`
/// lists the symbols of a case, and `relettered` renames them to plain letters, on which the answer
/// has to be right.
pub fn diagnose_unusual_symbol_failure<C: Case>(
    evidence: &Evidence<C>,
    symbols_in: impl Fn(&C) -> Vec<Word>,
    relettered: impl Fn(&C) -> C,
) -> Option<Cause> {
    let mut suspects = inputs::symbols_that_programs_may_mishandle(SymbolRules::ANY_TEXT);
    let in_failures: Vec<Word> = evidence.failing_cases().flat_map(&symbols_in).collect();
    suspects.retain(|symbol| in_failures.contains(symbol));
    let quoted: Vec<String> = suspects.iter().map(|it| format!("\"{it}\"")).collect();
    evidence.confirm_input_property_is_cause(
        SPELLING.with_observed_behaviour(format!("a symbol is spelled {}", quoted.join(" or "))),
        |case| symbols_in(case).iter().any(|it| suspects.contains(it)),
        |case| Some(relettered(case)),
    )
}

/// Returns a cause if the answer fails only when a symbol's code is longer than some number of
/// bits.
fn diagnose_long_codeword_failure<C: TreeCase>(evidence: &Evidence<C>) -> Option<Cause> {
    let longest = |case: &C| {
        let codes = oracle::codeword_of_each_symbol(case.tree()).into_iter();
        let used = codes.filter(|(symbol, _)| case.symbols_in_message().contains(symbol));
        used.map(|(_, code)| code.len()).max().unwrap_or(0)
    };
    // If the smallest failing tree has more leaves than a code of this length needs, then the
    // length of the code is not the only reason for the failure.
    let limit = longest(evidence.case).checked_sub(1)?;
    if limit < LARGEST_SMALL_SIZE || symbols(evidence.case.tree()).len() > limit + 2 {
        return None;
    }
    evidence.confirm_input_property_is_cause(
        LONG_CODES.with_observed_behaviour(format!("a code is longer than {limit} bits")),
        |case| longest(case) > limit,
        |case| Some(case.with_tree(inputs::to_balanced_tree(case.tree()))),
    )
}

/// Returns a cause called `name` if the answer fails only on inputs that are at least as large as
/// the smallest failing case. `size` measures a case, and `things` is the unit for the message,
/// such as "symbols".
pub fn diagnose_large_input_failure<C: Case>(
    evidence: &Evidence<C>,
    name: &'static str,
    things: &str,
    size: impl Fn(&C) -> usize,
) -> Option<Cause> {
    let least = Some(size(evidence.case)).filter(|&least| least > LARGEST_SMALL_SIZE)?;
    let finding = format!("the input is large: the smallest found has {least} {things}");
    let just_smaller = |case: &C| {
        let is_smallest = |_: &C| size(case) == least;
        let smaller = case.simpler_cases().take_while(is_smallest);
        smaller
            .filter(|other| size(other) < least)
            .max_by_key(&size)
    };
    evidence.confirm_input_property_is_cause(
        Cause::new(name, "", FIXED_LIMIT).with_observed_behaviour(finding),
        |case| size(case) >= least,
        just_smaller,
    )
}
