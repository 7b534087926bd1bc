//! 2.71: the two formulas agree with real trees, for every n that 64-bit weights allow.

use code_tree::*;

use super::{Ask, Exercise, Halt, ex2_69};
use crate::checks::{Case, Evidence, Fault, Misconception, examine, inputs, oracle, text};
use crate::question::{Question, Value, Word};

pub static EXERCISE: Exercise = Exercise {
    id: "2.71",
    title: "doubling weights",
    needs: &[&ex2_69::EXERCISE],
    rust_glue: r#"
        "most-frequent-bits" => number(ex2_71::most_frequent_bits(question.n())),
        "least-frequent-bits" => number(ex2_71::least_frequent_bits(question.n())),"#,
    scheme: None,
    grade: |answer| {
        let cases: Vec<Length> = (2..=64).flat_map(Length::both).collect();
        examine(&EXERCISE, answer, &cases, &[])
    },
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

impl Length {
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

    fn judge(&self, value: &Value) -> Result<(), Fault> {
        let [most, least] = extremes(&self.tree);
        let (check, wanted) = if self.of_most_frequent {
            (MOST, most)
        } else {
            (LEAST, least)
        };
        if *value == Value::Number(wanted) {
            return Ok(());
        }
        let (input, got, wanted) = (self.input(), text::value(value), text::bit_count(wanted));
        let picture = text::pictures(&[(&format!("n = {}", self.n), &self.tree)]);
        Err(Fault::new(
            check,
            format!("{input} gave {got}, but the {check} takes {wanted}.{picture}"),
        ))
    }

    fn diagnose(evidence: &Evidence<Self>) -> Option<Misconception> {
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
}

const BALANCED: Misconception = Misconception(
    "assumes-balance",
    "A logarithm is the depth of a balanced tree. These weights are as uneven as weights can be: \
     sketch the tree for n = 5.",
);
const COUNTS_LEAVES: Misconception = Misconception(
    "counts-leaves",
    "You count the symbols, but a bit is spent at a branch, and the two rarest symbols share the \
     last one.",
);
const SWAPPED: Misconception = Misconception(
    "swapped-symbols",
    "That is the length of the other symbol. The more often a symbol is sent, the shorter its code.",
);

fn show(ask: &Ask) -> Result<String, Halt> {
    const SIZES: [u32; 2] = [5, 10];
    let mut parts = Vec::new();
    for (n, tree) in SIZES
        .into_iter()
        .zip(ask.trees(&SIZES.map(inputs::doubling_pairs))?)
    {
        let [most, least] = extremes(&tree).map(text::bit_count);
        parts.push(format!("For n = {n}:\n\n{}", text::indent(&draw(&tree))));
        parts.push(format!(
            "The most frequent symbol takes {most}, and the least frequent {least}."
        ));
        let questions = [
            Question::MostFrequentBits(n),
            Question::LeastFrequentBits(n),
        ];
        if let Some([most, least]) = ask.numbers_if_written(&questions)?.as_deref() {
            parts.push(format!(
                "most_frequent_bits gives {most}, and least_frequent_bits gives {least}."
            ));
        }
    }
    Ok(parts.join("\n\n"))
}
