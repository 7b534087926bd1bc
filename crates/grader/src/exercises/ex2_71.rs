//! 2.71: the two formulas agree with real trees, for every n that 64-bit weights allow.

use code_tree::*;

use super::{Ask, Exercise, Halt, ex2_69};
use crate::cause::Cause;
use crate::checks::{Case, Evidence, examine, inputs, oracle, text};
use crate::question::{Question, Reply, Value, Word};

pub static EXERCISE: Exercise = Exercise {
    id: "2.71",
    title: "doubling weights",
    needs: &[&ex2_69::EXERCISE],
    procedure: None,
    grade: |answer| examine(&EXERCISE, answer, &cases(), &[]),
    show,
};

const MOST: &str = "most frequent symbol";
const LEAST: &str = "least frequent symbol";

#[derive(Clone)]
struct Length {
    n: u32,
    of_most_frequent: bool,
    tree: Tree<Word>,
}

fn cases() -> Vec<Length> {
    (2..=64).flat_map(Length::both).collect()
}

impl Length {
    /// The check that it is for, and the right length.
    fn wanted(&self) -> (&'static str, u128) {
        let [most, least] = extremes(&self.tree);
        match self.of_most_frequent {
            true => (MOST, most),
            false => (LEAST, least),
        }
    }

    fn both(n: u32) -> Vec<Length> {
        let tree = oracle::best_tree(&inputs::doubling_pairs(n));
        let case = |of_most_frequent| {
            Some(Length {
                n,
                of_most_frequent,
                tree: tree.clone()?,
            })
        };
        [true, false].into_iter().filter_map(case).collect()
    }
}

/// The code lengths of the most and the least frequent symbol.
fn extremes(tree: &Tree<Word>) -> [u128; 2] {
    let frequency = |(leaf, _): &(&Leaf<Word>, usize)| weight_leaf(leaf);
    [
        leaves(tree).max_by_key(frequency),
        leaves(tree).min_by_key(frequency),
    ]
    .map(|found| found.map_or(0, |(_, depth)| depth as u128))
}

impl Case for Length {
    const CHECKS: &[&str] = &[MOST, LEAST];

    fn question(&self) -> Question {
        match self.of_most_frequent {
            true => Question::MostFrequentBits(self.n),
            false => Question::LeastFrequentBits(self.n),
        }
    }

    fn input(&self) -> String {
        let which = if self.of_most_frequent {
            "most"
        } else {
            "least"
        };
        format!("{which}_frequent_bits({})", self.n)
    }

    fn judge(&self, value: &Value) -> Option<&'static str> {
        let (check, wanted) = self.wanted();
        (*value != Value::Number(wanted)).then_some(check)
    }

    /// The right number would give the formula away, so where the tree can be drawn, that is all.
    fn complain(&self, value: &Value, check: &str) -> String {
        let (input, got) = (self.input(), text::value(value));
        match text::pictures(&[(&format!("n = {}", self.n), &self.tree)]) {
            none if none.is_empty() => {
                let wanted = text::bit_count(self.wanted().1);
                format!("{input} gave {got}, but the {check} takes {wanted}.")
            }
            picture => format!(
                "{input} gave {got}, which is not the length of the {check}'s code.{picture}\n\n{NUDGE}"
            ),
        }
    }

    fn misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        let of_most_frequent = evidence.case.of_most_frequent;
        let gives = |formula: fn(u32) -> u32| {
            evidence.always(|case, reply| {
                case.of_most_frequent != of_most_frequent
                    || *reply == Ok(Value::Number(formula(case.n).into()))
            })
        };
        let logarithms: [fn(u32) -> u32; 3] =
            [|n| n.ilog2(), |n| (n - 1).ilog2() + 1, |n| n.ilog2() + 1];
        match of_most_frequent {
            _ if logarithms.into_iter().any(gives) => Some(BALANCED),
            true if gives(|n| n - 1) => Some(SWAPPED),
            false if gives(|_| 1) => Some(SWAPPED),
            false if gives(|n| n) => Some(COUNTS_LEAVES),
            _ => None,
        }
    }

    fn faulty_part(evidence: &Evidence<Self>) -> Option<Cause> {
        let of_most_frequent = evidence.case.of_most_frequent;
        let excess = |case: &Length, reply: &Reply| match reply {
            Ok(Value::Number(got)) => Some(*got as i128 - case.wanted().1 as i128),
            _ => None,
        };
        let first = excess(evidence.case, evidence.reply)?;
        let is_steady = evidence.always(|case, reply| {
            case.of_most_frequent != of_most_frequent
                || excess(case, reply).is_none_or(|other| other == first)
        });
        let cause = if is_steady {
            OFF_BY_A_CONSTANT
        } else {
            GROWS_WRONGLY
        };
        Self::misconception(evidence).is_none().then_some(cause)
    }
}

const NUDGE: &str = "A code has one bit for each branch between the root and its leaf. Count them, \
    and think what one more symbol would change.";

const OFF_BY_A_CONSTANT: Cause = Cause::new(
    "off-by-a-constant",
    "Your formula changes with n as it should, but is off by the same amount for every n.",
);
const GROWS_WRONGLY: Cause = Cause::new(
    "grows-wrongly",
    "Your formula is not off by the same amount for every n, so it does not change with n as the \
     trees do.",
);
const BALANCED: Cause = Cause::new(
    "assumes-balance",
    "A logarithm is the depth of a balanced tree. These weights are as uneven as weights can be: \
     sketch the tree for n = 5.",
);
const COUNTS_LEAVES: Cause = Cause::new(
    "counts-leaves",
    "You count the symbols, but a bit is spent at a branch, and the two rarest symbols share the \
     last one.",
);
const SWAPPED: Cause = Cause::new(
    "swapped-symbols",
    "That is the length of the other symbol. The more often a symbol is sent, the shorter its code.",
);

fn show(ask: &Ask) -> Result<String, Halt> {
    const SIZES: [u32; 2] = [5, 10];
    let trees = ask.trees(&SIZES.map(inputs::doubling_pairs))?;
    let is_solved = ask.passes(&cases())?;
    let mut parts = Vec::new();
    for (n, tree) in SIZES.into_iter().zip(trees) {
        parts.push(format!("For n = {n}:\n\n{}", text::indent(&draw(&tree))));
        let [most, least] = extremes(&tree).map(text::bit_count);
        parts.extend(is_solved.then(|| {
            format!("The most frequent symbol takes {most}, and the least frequent {least}.")
        }));
    }
    parts.push(match is_solved {
        true => "For any n, that is 1 and n - 1, as you have it.".to_owned(),
        false => NUDGE.to_owned(),
    });
    Ok(parts.join("\n\n"))
}
