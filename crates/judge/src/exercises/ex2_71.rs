//! Exercise 2.71: the code lengths of the most and the least frequent of n doubling weights.
//!
//! They are compared with real trees for n from 2 to 64, the last whose weights fit in 64 bits.

use code_tree::*;

use super::paper::{SYMBOL_LABELS, SYMBOL_NAMES};
use super::{Asker, Exercise, NoResult, OwnInput, Paper, Shown, ex2_69};
use crate::answer::{Answer, LanguageTraits};
use crate::cause::Cause;
use crate::checks::typed::ParseResult;
use crate::checks::{
    Describe, Diagnose, Evidence, Judge, Shrink, grade_cases, inputs, oracle, run_example,
};
use crate::question::{Question, Reply, Value, Word};
use crate::text;
use crate::{Report, formula::Formula};

pub static EXERCISE: Exercise = Exercise {
    id: "2.71",
    title: "doubling weights",
    what_a_pass_shows: "Both of your formulas are right for every n from 2 to 64.",
    needs: &[&ex2_69::EXERCISE],
    paper: Some(PAPER),
    procedure: None,
    grade: |answer| grade_cases(answer, &cases(), &[]),
    show,
    own_input: Some(OwnInput {
        example: "least_frequent_bits(5)",
        run: run_typed,
    }),
};

const PAPER: Paper = Paper {
    asks_for: "the bits for the most and for the least frequent of n symbols",
    example: "2, 2n + 1",
    parts: SYMBOL_NAMES,
    grade: |text, _| PAPER.grade_pair(text, SYMBOL_LABELS, |both| Ok(grade_written(both))),
};

const MOST_FREQUENT_CHECK: &str = "most frequent symbol";
const LEAST_FREQUENT_CHECK: &str = "least frequent symbol";

#[derive(Clone)]
struct DepthCase {
    n: u32,
    /// Also says which of the two symbols is asked about.
    check: &'static str,
    wanted: u128,
    tree: Tree<Word>,
}

fn cases() -> Vec<DepthCase> {
    let mut cases = Vec::new();
    for tree in (2..=64).filter_map(|n| oracle::best_tree(&inputs::doubling(n))) {
        for (check, wanted) in [MOST_FREQUENT_CHECK, LEAST_FREQUENT_CHECK]
            .into_iter()
            .zip(extreme_depths(&tree))
        {
            let (n, tree) = (symbols(&tree).len() as u32, tree.clone());
            cases.push(DepthCase {
                n,
                check,
                wanted,
                tree,
            });
        }
    }
    cases
}

impl DepthCase {
    fn function_name(&self) -> &'static str {
        if self.check == MOST_FREQUENT_CHECK {
            "most_frequent_bits"
        } else {
            "least_frequent_bits"
        }
    }

    /// Empty if the tree is too large to draw.
    fn picture(&self) -> String {
        text::pictures(&[(&format!("n = {}", self.n), &self.tree)])
    }

    /// The cases for the same symbol, for every n.
    fn for_every_n(&self) -> Vec<DepthCase> {
        cases()
            .into_iter()
            .filter(|case| case.check == self.check)
            .collect()
    }
}

/// The depths of the most and the least frequent symbol.
fn extreme_depths(tree: &Tree<Word>) -> [u128; 2] {
    let frequency = |(leaf, _): &(&Leaf<Word>, usize)| weight_leaf(leaf);
    [
        leaves(tree).max_by_key(frequency),
        leaves(tree).min_by_key(frequency),
    ]
    .map(|found| found.map_or(0, |(_, depth)| depth as u128))
}

impl Judge for DepthCase {
    const CHECKS: &[&str] = &[MOST_FREQUENT_CHECK, LEAST_FREQUENT_CHECK];

    fn question(&self) -> Question {
        if self.check == MOST_FREQUENT_CHECK {
            Question::MostFrequentBits(self.n)
        } else {
            Question::LeastFrequentBits(self.n)
        }
    }

    fn check_value(&self, value: &Value) -> Option<&'static str> {
        (*value != Value::Number(self.wanted)).then_some(self.check)
    }
}

impl Describe for DepthCase {
    fn input(&self) -> String {
        format!("{}({})", self.function_name(), self.n)
    }

    fn describe_failure(&self, value: &Value, check: &str, traits: LanguageTraits) -> String {
        // The right length gives the solution away, so it is told only if there is no drawing.
        let wanted = if self.picture().is_empty() {
            format!("but the {check} takes {}", text::bit_count(self.wanted))
        } else {
            format!("which is not the length of the {check}'s code")
        };
        let (n, got) = (self.n, text::value(value, traits.notation));
        format!("For n = {n}, your answer gave {got}, {wanted}.")
    }

    fn function(&self) -> Option<&'static str> {
        Some(self.function_name())
    }

    fn illustrate(&self, reply: &Reply) -> Vec<String> {
        reply.is_ok().then(|| self.picture()).into_iter().collect()
    }
}

impl Shrink for DepthCase {
    fn cut_to(&self, size: usize) -> Option<Self> {
        let all = (size < self.n as usize).then(|| self.for_every_n())?;
        all.into_iter().find(|case| case.n as usize == size)
    }
}

impl Diagnose for DepthCase {
    fn known_mistake(evidence: &Evidence<Self>) -> Option<Cause> {
        let cases = evidence.case.for_every_n();
        let number = |reply: Reply| Some(reply.ok()?.as_number()? as f64);
        let stated: Option<Vec<f64>> = evidence
            .replies_to(&cases)?
            .into_iter()
            .map(number)
            .collect();
        Some(diagnose(&cases, &stated?))
    }
}

fn grade_written([most, least]: [Formula; 2]) -> Report {
    // Only a formula with a logarithm is rounded, and then up.
    let stated = |case: &DepthCase| {
        let formula = if case.check == MOST_FREQUENT_CHECK {
            &most
        } else {
            &least
        };
        let value = formula.evaluate_at(case.n);
        if formula.has_a_logarithm() {
            value.ceil()
        } else {
            value
        }
    };
    let failure = cases().into_iter().find_map(|case| {
        let value = Some(stated(&case)).filter(|&value| value != case.wanted as f64)?;
        let all = case.for_every_n();
        let cause = diagnose(&all, &all.iter().map(stated).collect::<Vec<_>>());
        let headline = case.describe_failure(
            &Value::Other(value.to_string()),
            case.check,
            LanguageTraits::DEFAULT,
        );
        Some(cause.to_check(case.check, &headline, &[case.picture()]))
    });
    EXERCISE.written_report(DepthCase::CHECKS, failure)
}

/// `stated` has the learner's length for each case. All must be about the same symbol.
fn diagnose(cases: &[DepthCase], stated: &[f64]) -> Cause {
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
        MOST_FREQUENT_CHECK if is(|n| n - 1) => SWAPPED,
        LEAST_FREQUENT_CHECK if is(|_| 1) => SWAPPED,
        LEAST_FREQUENT_CHECK if is(|n| n) => COUNTS_LEAVES,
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
    "Your answer gives n, the number of symbols. That is not the length of this code.",
    "Each bit belongs to a branch, and the two least frequent symbols share the last one.",
);
const SWAPPED: Cause = Cause::new(
    "swapped-symbols",
    "Your results match the length of the other symbol's code.",
    "The more often a symbol is sent, the shorter its code.",
);

fn run_typed(
    answer: &Answer,
    input: &str,
    shows_every_line: bool,
) -> ParseResult<crate::Result<Shown>> {
    let mut cases = cases().into_iter();
    let case = cases.find(|case| case.input() == input.replace(' ', ""));
    let case =
        case.ok_or("it has to call most_frequent_bits or least_frequent_bits with n from 2 to 64")?;
    Ok(run_example(answer, case, shows_every_line))
}

fn show(ask: &Asker) -> Result<String, NoResult> {
    const SIZES: [u32; 2] = [5, 10];
    let trees = ask.trees(&SIZES.map(inputs::doubling))?;
    let is_solved = ask.passes(&cases())?;
    let mut parts = Vec::new();
    for (n, tree) in SIZES.into_iter().zip(trees) {
        parts.push(format!("For n = {n}:\n\n{}", text::indent(&draw(&tree))));
        let [most, least] = extreme_depths(&tree).map(text::bit_count);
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
