//! Judges the two orders of growth that a learner states for exercise 2.72, by comparing them with
//! the number of comparisons that an encoder makes.

use code_tree::growth::{Counted, Growth, count_comparisons};
use code_tree::*;

use super::{Measurements, ORDERS_CHECK};
use crate::cause::Cause;
use crate::text;
use crate::{Check, Report};

/// The orders of growth for encoding the most frequent and the least frequent symbol, in that
/// order.
pub type Orders = [Growth; 2];

/// The answers to exercise 2.72 that pass for any encoder. Each is a pair of orders of growth, for
/// the most and the least frequent symbol. The book prints no answer, and these pairs follow from
/// the usual ways of counting the steps of a search at each branch.
const USUAL_PAIRS: [Orders; 2] = [
    [Growth::Constant, Growth::Quadratic],
    [Growth::Linear, Growth::Quadratic],
];

/// An encoder's comparison counts, against which a learner's stated orders of growth are judged.
pub struct MeasuredEncoder {
    /// The words that name the encoder at the start of a sentence in a report, such as "Your code".
    name: &'static str,
    measured: Measurements,
}

impl MeasuredEncoder {
    /// Wraps the measurements of the learner's encoder, which reports call "Your code".
    pub fn from_learners_measurements(measured: Measurements) -> MeasuredEncoder {
        MeasuredEncoder {
            name: "Your code",
            measured,
        }
    }

    /// Measures a typical encoder on alphabets of the given `sizes`. At each node, that encoder
    /// searches the symbols of the left branch, and then the symbols of the right branch.
    pub fn measure_typical_encoder(sizes: &[u32]) -> MeasuredEncoder {
        fn walk_to_leaf_with_symbol(symbol: u32, mut here: &Tree<Counted<u32>>) -> Option<()> {
            while let Tree::Branch(branch) = here {
                let mut sides = [left_branch(branch), right_branch(branch)].into_iter();
                here = sides.find(|side| symbols(side).contains(&Counted(symbol)))?;
            }
            Some(())
        }
        let count = |symbol, tree: &_| count_comparisons(|| walk_to_leaf_with_symbol(symbol, tree));
        MeasuredEncoder {
            name: "The usual encoder",
            measured: Measurements::of_encoder(sizes, count),
        }
    }

    /// Judges the orders of growth that the learner `stated` for the most and the least frequent
    /// symbol. Adds to `report` whether they pass, and a table of this encoder's comparison counts.
    /// An order is `None` if the learner's formula matches none of the orders in `Growth`.
    pub fn judge_learners_growth_orders(&self, stated: [Option<Growth>; 2], report: &mut Report) {
        let whole = stated[0].zip(stated[1]).map(Orders::from);
        report.add(
            match whole.and_then(|stated| self.explain_growth_orders_if_accepted(stated)) {
                Some(_) => Check::passed(ORDERS_CHECK),
                None => self.explain_wrong_growth_orders(stated),
            },
        );
        report.details = Some(self.describe_comparison_counts(whole));
    }

    /// Returns a table of how many symbol comparisons this encoder makes, with explanations. The
    /// measured orders of growth are the solution to exercise 2.72, so they are included only if
    /// the learner's own answer, `stated`, is right.
    pub fn describe_comparison_counts(&self, stated: Option<Orders>) -> String {
        let remark = stated.and_then(|stated| self.explain_growth_orders_if_accepted(stated));
        let table = text::indent(&self.measured.table(remark.is_some()));
        let mut parts: Vec<String> = remark.into_iter().collect();
        if self.measured.fitted() != self.measured.count_orders() {
            parts.push(BITS_ARE_WORK.to_owned());
        }
        parts.push(format!("{}\n\n{table}", Measurements::CAPTION));
        parts.extend(self.measured.caveat().map(str::to_owned));
        parts.join("\n\n")
    }

    /// Returns the measured orders of growth for encoding the most and the least frequent symbol:
    /// one pair for the tree of exercise 2.71, and one for its mirror image. A pair is `None` if
    /// the comparison counts for either symbol fit no order.
    fn measured_growth_orders(&self) -> [Option<Orders>; 2] {
        self.measured
            .fitted()
            .map(|[most, least, _worst]| Some([most?, least?]))
    }

    /// Returns a paragraph that explains why the orders of growth that the learner `stated` are
    /// accepted, and how they relate to this encoder's comparison counts. Returns `None` if they
    /// are not accepted.
    fn explain_growth_orders_if_accepted(&self, stated: Orders) -> Option<String> {
        let (name, measured) = (self.name, self.measured_growth_orders());
        let on_tree = |tree: usize| {
            let [most, least] = measured[tree]?;
            Some(format!(
                "{most} and {least} on the {}",
                Measurements::TREES[tree]
            ))
        };
        let [most, least] = stated;
        let mut text = format!(
            "Your answer, {most} for the most frequent symbol and {least} for the least frequent, \
             is right"
        );
        match measured.map(|orders| orders == Some(stated)) {
            [true, true] => text += &format!(". {name} shows that on both trees."),
            [false, false] if !USUAL_PAIRS.contains(&stated) => return None,
            [false, false] => {
                text += &format!(" for the usual analysis, {}.", usual_assumption(stated));
                let own: Vec<_> = [0, 1].into_iter().filter_map(on_tree).collect();
                if !own.is_empty() {
                    text += &format!(" {name} differs: it takes {}.", own.join(", and "));
                }
            }
            [_, is_mirrored] => {
                let tree = usize::from(is_mirrored);
                text += &format!(". {name} shows that on the {}.", Measurements::TREES[tree]);
                text.extend(on_tree(1 - tree).map(|other| format!(" It takes {other}.")));
            }
        }
        if matches!(measured, [Some(book), Some(mirrored)] if book != mirrored) {
            text += &format!(" {WHY_TREES_DIFFER}");
        }
        Some(text)
    }

    /// Builds the part of the report that rejects the orders of growth which the learner `stated`,
    /// and names the likely mistake, such as assuming a balanced tree.
    fn explain_wrong_growth_orders(&self, stated: [Option<Growth>; 2]) -> Check {
        let why = match self.measured_growth_orders() {
            [Some(_), Some(_)] => format!(
                "{} shows that pair on neither tree, and it does not follow from searching a list \
                 at \
                 each branch either.",
                self.name
            ),
            _ => UNCONFIRMED.to_owned(),
        };
        let possible = || {
            self.measured_growth_orders()
                .into_iter()
                .flatten()
                .chain(USUAL_PAIRS)
                .map(|orders| orders.map(Some))
        };
        let fits = |symbol: usize| possible().any(|orders| orders[symbol] == stated[symbol]);
        let cause = match stated {
            [Some(Growth::Constant), Some(Growth::Linear)] => COUNTS_ONLY_LEVELS,
            [Some(Growth::Quadratic), Some(Growth::Quadratic)] => ONE_ORDER_FOR_BOTH,
            [most, least] if possible().any(|orders| orders == [least, most]) => SWAPPED,
            [_, Some(Growth::Logarithmic | Growth::Linearithmic)] if !fits(1) => BALANCED,
            _ => match [fits(0), fits(1)] {
                [true, true] => MIXES_TREES,
                [true, false] => LEAST_IS_WRONG,
                [false, true] => MOST_IS_WRONG,
                [false, false] => BOTH_ARE_WRONG,
            },
        };
        let mut check = cause.to_failed_check(
            ORDERS_CHECK,
            &format!("{} {why}", describe_learners_growth_orders(stated)),
            &[],
        );
        check.input = Some(format!("({})", stated.map(growth_order_name).join(", ")));
        check
    }
}

/// Says what one of the `USUAL_PAIRS` assumes about the searches.
fn usual_assumption([most, _]: Orders) -> &'static str {
    if most == Growth::Constant {
        "in which the most frequent symbol is found at once, and every list is searched to its end \
         for the least frequent"
    } else {
        "in which every list is searched to its end"
    }
}

/// Returns a sentence that repeats the two orders of growth which the learner stated.
fn describe_learners_growth_orders(stated: [Option<Growth>; 2]) -> String {
    let [most, least] = stated.map(growth_order_name);
    format!("You state {most} for the most frequent symbol and {least} for the least frequent.")
}

fn growth_order_name(order: Option<Growth>) -> String {
    order.map_or("an unusual order".to_owned(), |order| order.to_string())
}

const UNCONFIRMED: &str = "The counts cannot confirm that pair. Answer \
    for the book's way of encoding, which searches a list of symbols at each branch.";
const WHY_TREES_DIFFER: &str = "The two trees list their symbols in opposite orders, which \
    matters to a search that stops at its first match.";
const BITS_ARE_WORK: &str = "The work of encoding includes a step for each bit of \
    the code. The table counts only comparisons, so some of its rows grow more slowly.";

/// The hint for a learner whose wrong orders of growth match no more specific mistake.
const COUNTING_HINT: &str =
    "How many branches does the path have, and how much is searched at each?";
const SWAPPED: Cause = Cause::new(
    "swapped-symbols",
    "The two orders would fit if they were swapped.",
    "The most frequent symbol is next to the root.",
);
const COUNTS_ONLY_LEVELS: Cause = Cause::new(
    "counts-only-levels",
    "Those orders match counting only the branches on the path.",
    "Searching for the symbol takes steps too.",
);
const BALANCED: Cause = Cause::new(
    "assumes-balance",
    "A logarithm would fit a balanced tree.",
    "Here each level separates just one symbol from the rest.",
);
const ONE_ORDER_FOR_BOTH: Cause = Cause::new(
    "one-order-for-both",
    "",
    "The two symbols are not equally deep. The most frequent one is next to the root.",
);
const MIXES_TREES: Cause = Cause::new(
    "mixes-trees",
    "Each order fits its symbol, but they do not belong to the same pair.",
    "Take both orders from the counts for the same tree, or derive both by assuming that a list \
     is searched at each branch.",
);
const MOST_IS_WRONG: Cause = Cause::new(
    "most-frequent-is-off",
    "The order for the most frequent symbol does not fit.",
    COUNTING_HINT,
);
const LEAST_IS_WRONG: Cause = Cause::new(
    "least-frequent-is-off",
    "The order for the least frequent symbol does not fit.",
    COUNTING_HINT,
);
const BOTH_ARE_WRONG: Cause = Cause::new("both-are-off", "Neither order fits.", COUNTING_HINT);
