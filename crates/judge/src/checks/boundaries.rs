//! The boundaries that the failures of several exercises can have.

use code_tree::*;

use super::{Case, Evidence, inputs, oracle};
use crate::answer::SymbolRules;
use crate::cause::Cause;
use crate::question::Word;

/// Up to this size, a failure's smallest input is just where some shape first turns up.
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

/// A case about some symbols in a given tree.
pub trait OnTree: Case {
    fn tree(&self) -> &Tree<Word>;

    fn used_symbols(&self) -> &[Word];

    /// Creates a case about the `used` symbols in `tree`.
    fn new(tree: Tree<Word>, used: Vec<Word>) -> Self;

    /// The same symbols, in another tree.
    fn on(&self, tree: Tree<Word>) -> Self {
        Self::new(tree, self.used_symbols().to_vec())
    }
}

/// Tests whether the failures need an unusual symbol, a zero weight, a long code or a large alphabet.
pub fn of_tree<C: OnTree>(evidence: &Evidence<C>) -> Option<Cause> {
    let has_zero = |case: &C| leaves(case.tree()).any(|(leaf, _)| weight_leaf(leaf) == 0);
    let without_zeros = |case: &C| {
        let at_least_1 = |_, leaf: &Leaf<Word>| {
            Some(make_leaf(
                symbol_leaf(leaf).clone(),
                weight_leaf(leaf).max(1),
            ))
        };
        Some(case.on(inputs::rebuild(case.tree(), at_least_1)?))
    };
    let symbols_in = |case: &C| [symbols(case.tree()), case.used_symbols()].concat();
    let relettered = |case: &C| {
        let (tree, used) = inputs::relettered(case.tree(), case.used_symbols());
        C::new(tree, used)
    };
    of_spelling(evidence, symbols_in, relettered)
        .or_else(|| evidence.boundary(ZERO_WEIGHT, has_zero, without_zeros))
        .or_else(|| long_codes(evidence))
        .or_else(|| {
            of_size(evidence, "many-symbols", "symbols", |case| {
                symbols(case.tree()).len()
            })
        })
}

/// Tests whether the answer fails only on unusual symbols, and is right once they are `relettered`.
pub fn of_spelling<C: Case>(
    evidence: &Evidence<C>,
    symbols_in: impl Fn(&C) -> Vec<Word>,
    relettered: impl Fn(&C) -> C,
) -> Option<Cause> {
    let mut suspects = inputs::unusual_symbols(SymbolRules::ANY_TEXT);
    let in_failures: Vec<Word> = evidence.failures().flat_map(&symbols_in).collect();
    suspects.retain(|symbol| in_failures.contains(symbol));
    let quoted: Vec<String> = suspects.iter().map(|it| format!("\"{it}\"")).collect();
    evidence.boundary(
        SPELLING.found(format!("a symbol is spelled {}", quoted.join(" or "))),
        |case| symbols_in(case).iter().any(|it| suspects.contains(it)),
        |case| Some(relettered(case)),
    )
}

fn long_codes<C: OnTree>(evidence: &Evidence<C>) -> Option<Cause> {
    let longest = |case: &C| {
        let codes = oracle::codes(case.tree()).into_iter();
        let used = codes.filter(|(symbol, _)| case.used_symbols().contains(symbol));
        used.map(|(_, code)| code.len()).max().unwrap_or(0)
    };
    // If the smallest failing tree has leaves that the code could do without, they matter too.
    let limit = longest(evidence.case).checked_sub(1)?;
    if limit < SMALL || symbols(evidence.case.tree()).len() > limit + 2 {
        return None;
    }
    evidence.boundary(
        LONG_CODES.found(format!("a code is longer than {limit} bits")),
        |case| longest(case) > limit,
        |case| Some(case.on(inputs::balanced(case.tree()))),
    )
}

/// A boundary at the `size` of the smallest failing case, which counts `things`.
pub fn of_size<C: Case>(
    evidence: &Evidence<C>,
    name: &'static str,
    things: &str,
    size: impl Fn(&C) -> usize,
) -> Option<Cause> {
    let least = Some(size(evidence.case)).filter(|&least| least > SMALL)?;
    let finding = format!("the input is large: the smallest found has {least} {things}");
    let just_smaller = |case: &C| {
        let is_smallest = |_: &C| size(case) == least;
        let smaller = case.simpler().take_while(is_smallest);
        smaller
            .filter(|other| size(other) < least)
            .max_by_key(&size)
    };
    evidence.boundary(
        Cause::new(name, "", FIXED_LIMIT).found(finding),
        |case| size(case) >= least,
        just_smaller,
    )
}
