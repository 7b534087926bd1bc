//! 2.71: the two formulas agree with real trees, for every n that 64-bit weights allow.

use code_tree::*;

use super::paper::{SYMBOL_LABELS, SYMBOLS};
use super::{Ask, Exercise, NoResult, OwnInput, Paper, Shown, ex2_69};
use crate::answer::Answer;
use crate::cause::Cause;
use crate::checks::try_case;
use crate::checks::typed::Typed;
use crate::checks::{
    Described, Diagnosed, Evidence, Judged, Shrinkable, inputs, oracle, run_checks,
};
use crate::notation::Notation;
use crate::question::{Question, Reply, Value, Word};
use crate::text;
use crate::{Report, formula::Formula};

pub static EXERCISE: Exercise = Exercise {
    id: "2.71",
    title: "doubling weights",
    needs: &[&ex2_69::EXERCISE],
    paper: Some(PAPER),
    procedure: None,
    grade: |answer| run_checks(answer, &cases(), &[]),
    show,
    own_input: Some(OwnInput {
        example: "least_frequent_bits(5)",
        run: run_on,
    }),
};

const PAPER: Paper = Paper {
    asks_for: "the bits for the most and for the least frequent of n symbols",
    example: "2, 2n + 1",
    parts: SYMBOLS,
    grade: |text, _| PAPER.of_two(text, SYMBOL_LABELS, |both| Ok(grade_on_paper(both))),
};

const MOST: &str = "most frequent symbol";
const LEAST: &str = "least frequent symbol";

#[derive(Clone)]
struct Length {
    n: u32,
    /// [`MOST`] or [`LEAST`].
    check: &'static str,
    wanted: u128,
    tree: Tree<Word>,
}

fn cases() -> Vec<Length> {
    let mut cases = Vec::new();
    for tree in (2..=64).filter_map(|n| oracle::best_tree(&inputs::doubling_pairs(n))) {
        for (check, wanted) in [MOST, LEAST].into_iter().zip(extremes(&tree)) {
            let (n, tree) = (symbols(&tree).len() as u32, tree.clone());
            cases.push(Length {
                n,
                check,
                wanted,
                tree,
            });
        }
    }
    cases
}

impl Length {
    /// Returns the name of the learner's function that this input is for.
    fn function_name(&self) -> &'static str {
        if self.check == MOST {
            "most_frequent_bits"
        } else {
            "least_frequent_bits"
        }
    }

    fn drawing(&self) -> String {
        text::pictures(&[(&format!("n = {}", self.n), &self.tree)])
    }

    fn for_every_n(&self) -> Vec<Length> {
        cases()
            .into_iter()
            .filter(|case| case.check == self.check)
            .collect()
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

impl Judged for Length {
    const CHECKS: &[&str] = &[MOST, LEAST];

    fn question(&self) -> Question {
        if self.check == MOST {
            Question::MostFrequentBits(self.n)
        } else {
            Question::LeastFrequentBits(self.n)
        }
    }

    fn judge(&self, value: &Value) -> Option<&'static str> {
        (*value != Value::Number(self.wanted)).then_some(self.check)
    }
}

impl Described for Length {
    fn input(&self) -> String {
        format!("{}({})", self.function_name(), self.n)
    }

    /// The right number would give the formula away, so where the tree can be drawn, that is all.
    fn describe_failure(&self, value: &Value, check: &str, notation: Notation) -> String {
        let wanted = if self.drawing().is_empty() {
            format!("but the {check} takes {}", text::bit_count(self.wanted))
        } else {
            format!("which is not the length of the {check}'s code")
        };
        let (n, got) = (self.n, text::value(value, notation));
        format!("For n = {n}, your answer gave {got}, {wanted}.")
    }

    fn function(&self) -> Option<&'static str> {
        Some(self.function_name())
    }

    fn illustrate(&self, reply: &Reply) -> Vec<String> {
        reply.is_ok().then(|| self.drawing()).into_iter().collect()
    }
}

impl Shrinkable for Length {}

impl Diagnosed for Length {
    fn misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        let cases = evidence.case.for_every_n();
        let number = |reply: Reply| Some(reply.ok()?.number()? as f64);
        let stated: Option<Vec<f64>> = evidence.replies(&cases)?.into_iter().map(number).collect();
        Some(cause(&cases, &stated?))
    }
}

fn grade_on_paper([most, least]: [Formula; 2]) -> Report {
    // Whoever writes a logarithm means it rounded up. Nothing else is rounded.
    let stated = |case: &Length| {
        let formula = if case.check == MOST { &most } else { &least };
        let value = formula.at(case.n);
        if formula.has_a_logarithm() {
            value.ceil()
        } else {
            value
        }
    };
    let failure = cases().into_iter().find_map(|case| {
        let value = Some(stated(&case)).filter(|&value| value != case.wanted as f64)?;
        let all = case.for_every_n();
        let cause = cause(&all, &all.iter().map(stated).collect::<Vec<_>>());
        let headline = case.describe_failure(
            &Value::Other(value.to_string()),
            case.check,
            Notation::BOOKS,
        );
        Some(cause.fail(case.check, &headline, &[case.drawing()]))
    });
    EXERCISE.on_paper(Length::CHECKS, failure)
}

/// `stated` has what the answer gives for each of the `cases`, which are all about one symbol.
fn cause(cases: &[Length], stated: &[f64]) -> Cause {
    let is = |formula: fn(u32) -> u32| {
        cases
            .iter()
            .map(|case| f64::from(formula(case.n)))
            .eq(stated.iter().copied())
    };
    let logarithms: [fn(u32) -> u32; 3] =
        [|n| n.ilog2(), |n| (n - 1).ilog2() + 1, |n| n.ilog2() + 1];
    let mut excess: Vec<f64> = cases
        .iter()
        .zip(stated)
        .map(|(case, got)| got - case.wanted as f64)
        .collect();
    excess.dedup();
    match cases[0].check {
        _ if logarithms.into_iter().any(is) => BALANCED,
        MOST if is(|n| n - 1) => SWAPPED,
        LEAST if is(|_| 1) => SWAPPED,
        LEAST if is(|n| n) => COUNTS_LEAVES,
        _ if excess.len() == 1 => OFF_BY_A_CONSTANT,
        _ => GROWS_WRONGLY,
    }
}

const HINT: &str = "A code has one bit for each branch between the root and its leaf. Count them, \
    and think what one more symbol would change.";

const OFF_BY_A_CONSTANT: Cause = Cause::new(
    "off-by-a-constant",
    "Your results are wrong by the same amount for every n from 2 to 64.",
    "A code has one bit for each branch between the root and its leaf.",
);
const GROWS_WRONGLY: Cause = Cause::new(
    "grows-wrongly",
    "Your results do not change with n as the trees do.",
    "Count the branches between the root and the leaf, and think what one more symbol changes.",
);
const BALANCED: Cause = Cause::new(
    "assumes-balance",
    "Your results match a logarithm, which is the depth of a balanced tree.",
    "These weights are very uneven: sketch the tree for n = 5.",
);
const COUNTS_LEAVES: Cause = Cause::new(
    "counts-leaves",
    "Your results match the number of symbols.",
    "Each bit belongs to a branch, and the two least frequent symbols share the last one.",
);
const SWAPPED: Cause = Cause::new(
    "swapped-symbols",
    "Your results match the length of the other symbol's code.",
    "The more often a symbol is sent, the shorter its code.",
);

fn run_on(answer: &Answer, input: &str, shows_every_line: bool) -> Typed<crate::Result<Shown>> {
    let mut cases = cases().into_iter();
    let case = cases.find(|case| case.input() == input.replace(' ', ""));
    let case =
        case.ok_or("it has to call most_frequent_bits or least_frequent_bits with n from 2 to 64")?;
    Ok(try_case(answer, case, shows_every_line))
}

fn show(ask: &Ask) -> Result<String, NoResult> {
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
    parts.push(if is_solved {
        "For any n, that is 1 and n - 1, as in your answer.".to_owned()
    } else {
        HINT.to_owned()
    });
    Ok(parts.join("\n\n"))
}
