//! Judges the two stated orders of growth against an encoder's comparisons.

use code_tree::growth::{Counted, Growth, count_comparisons};
use code_tree::*;

use super::{Measurements, ORDERS_CHECK};
use crate::cause::Cause;
use crate::text;
use crate::{Check, Report};

/// For the most frequent symbol, and then for the least frequent.
pub type Orders = [Growth; 2];

/// These pass for any encoder. The book prints no answer, and they follow from the usual analysis.
const USUAL_PAIRS: [Orders; 2] = [
    [Growth::Constant, Growth::Quadratic],
    [Growth::Linear, Growth::Quadratic],
];

pub struct Encoder {
    /// The subject of a sentence, such as "Your code".
    name: &'static str,
    measured: Measurements,
}

impl Encoder {
    pub fn learners(measured: Measurements) -> Encoder {
        Encoder {
            name: "Your code",
            measured,
        }
    }

    /// At each node it searches the left branch's symbols, and then the right's.
    pub fn usual(sizes: &[u32]) -> Encoder {
        fn walk(symbol: u32, mut here: &Tree<Counted<u32>>) -> Option<()> {
            while let Tree::Branch(branch) = here {
                let mut sides = [left_branch(branch), right_branch(branch)].into_iter();
                here = sides.find(|side| symbols(side).contains(&Counted(symbol)))?;
            }
            Some(())
        }
        let count = |symbol, tree: &_| count_comparisons(|| walk(symbol, tree));
        Encoder {
            name: "The usual encoder",
            measured: Measurements::of_encoder(sizes, count),
        }
    }

    /// Adds the check and the counts to `report`. `None` is a formula that matches no `Growth`.
    pub fn judge(&self, stated: [Option<Growth>; 2], report: &mut Report) {
        let whole = stated[0].zip(stated[1]).map(Orders::from);
        report.add(match whole.and_then(|stated| self.why_right(stated)) {
            Some(_) => Check::passed(ORDERS_CHECK),
            None => self.reject(stated),
        });
        report.details = Some(self.describe(whole));
    }

    /// The table of counts, with explanations.
    pub fn describe(&self, stated: Option<Orders>) -> String {
        let remark = stated.and_then(|stated| self.why_right(stated));
        // The measured orders are the solution, so they are shown only if `stated` is right.
        let table = text::indent(&self.measured.table(remark.is_some()));
        let mut parts: Vec<String> = remark.into_iter().collect();
        if self.measured.fitted() != self.measured.count_orders() {
            parts.push(BITS_ARE_WORK.to_owned());
        }
        parts.push(format!("{}\n\n{table}", Measurements::CAPTION));
        parts.extend(self.measured.caveat().map(str::to_owned));
        parts.join("\n\n")
    }

    /// The orders on the book's tree and on its mirror image, where the counts fit any.
    fn orders(&self) -> [Option<Orders>; 2] {
        self.measured
            .fitted()
            .map(|[most, least, _worst]| Some([most?, least?]))
    }

    /// Says why `stated` is right, or returns `None` if it is not.
    fn why_right(&self, stated: Orders) -> Option<String> {
        let (name, measured) = (self.name, self.orders());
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

    fn reject(&self, stated: [Option<Growth>; 2]) -> Check {
        let why = match self.orders() {
            [Some(_), Some(_)] => format!(
                "{} shows that pair on neither tree, and it does not follow from searching a list \
                 at each branch either.",
                self.name
            ),
            _ => UNCONFIRMED.to_owned(),
        };
        let possible = || {
            self.orders()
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
        let mut check = cause.to_check(ORDERS_CHECK, &format!("{} {why}", restate(stated)), &[]);
        check.input = Some(format!("({})", stated.map(order_name).join(", ")));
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

fn restate(stated: [Option<Growth>; 2]) -> String {
    let [most, least] = stated.map(order_name);
    format!("You state {most} for the most frequent symbol and {least} for the least frequent.")
}

fn order_name(order: Option<Growth>) -> String {
    order.map_or("an unusual order".to_owned(), |order| order.to_string())
}

const UNCONFIRMED: &str = "The counts cannot confirm that pair. Answer for the book's way of \
    encoding, which searches a list of symbols at each branch.";
const WHY_TREES_DIFFER: &str = "The two trees list their symbols in opposite orders, which \
    matters to a search that stops at its first match.";
const BITS_ARE_WORK: &str = "The work of encoding includes a step for each bit of \
    the code. The table counts only comparisons, so some of its rows grow more slowly.";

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
