//! Exercise 2.71: checks the code lengths that a learner gives for the most and the least frequent
//! of n symbols with the weights 1, 2, 4 and so on. The lengths are compared with real trees for n
//! from 2 to 64, the largest n whose weights fit in 64 bits.

use code_tree::*;

use super::paper::{EXTREME_SYMBOL_NAMES, SYMBOL_LABELS};
use super::{AnswerCaller, Exercise, NoResult, Paper, Shown, TypedInputRunner, ex2_69};
use crate::answer::Answer;
use crate::answer::LanguageTraits;
use crate::cause::Cause;
use crate::checks::run_and_describe_case;
use crate::checks::typed::ParseResult;
use crate::checks::{
    DescribableCase, DiagnosableCase, Evidence, JudgeableCase, ShrinkableCase,
    grade_answer_on_cases, inputs, oracle,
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
    grade: |answer| grade_answer_on_cases(answer, &code_length_test_cases(), &[]),
    show: show_trees_for_doubling_weights,
    own_input: Some(TypedInputRunner {
        example: "least_frequent_bits(5)",
        run: parse_and_run_code_length_call,
    }),
};

/// How to grade a written answer to exercise 2.71. The answer is two formulas, for the code lengths
/// of the most and the least frequent of n symbols.
const PAPER: Paper = Paper {
    asks_for: "the bits for the most and for the least frequent of n symbols",
    example: "2, 2n + 1",
    parts: EXTREME_SYMBOL_NAMES,
    grade: |text, _| {
        PAPER.grade_two_written_values(text, SYMBOL_LABELS, |both| {
            Ok(grade_code_length_formulas(both))
        })
    },
};

/// The name of the check on the code length of the most frequent symbol.
const MOST_FREQUENT_CHECK: &str = "most frequent symbol";
/// The name of the check on the code length of the least frequent symbol.
const LEAST_FREQUENT_CHECK: &str = "least frequent symbol";

/// A test case for exercise 2.71, which asks for the code length of the most or the least frequent
/// of `n` symbols with the weights 1, 2, 4 and so on.
#[derive(Clone)]
struct CodeLengthCase {
    n: u32,
    /// The name of this case's check, which also says which symbol the case asks about:
    /// [`MOST_FREQUENT_CHECK`] or [`LEAST_FREQUENT_CHECK`].
    check: &'static str,
    /// The right length of the symbol's code, in bits.
    wanted: u128,
    /// A Huffman tree for the `n` symbols, to draw in a report.
    tree: Tree<Word>,
}

/// Returns the test cases for exercise 2.71. For every alphabet size n from 2 to 64, one asks for
/// the code length of the most frequent symbol, and one for that of the least frequent.
fn code_length_test_cases() -> Vec<CodeLengthCase> {
    let mut cases = Vec::new();
    for tree in (2..=64)
        .filter_map(|n| oracle::build_optimal_tree(&inputs::letters_with_doubling_frequencies(n)))
    {
        for (check, wanted) in [MOST_FREQUENT_CHECK, LEAST_FREQUENT_CHECK]
            .into_iter()
            .zip(most_and_least_frequent_code_lengths(&tree))
        {
            let (n, tree) = (symbols(&tree).len() as u32, tree.clone());
            cases.push(CodeLengthCase {
                n,
                check,
                wanted,
                tree,
            });
        }
    }
    cases
}

impl CodeLengthCase {
    /// Returns the name of the learner's function that this test case calls: `most_frequent_bits`
    /// or `least_frequent_bits`.
    fn name_of_function_under_test(&self) -> &'static str {
        if self.check == MOST_FREQUENT_CHECK {
            "most_frequent_bits"
        } else {
            "least_frequent_bits"
        }
    }

    /// Returns a drawing of this case's tree, or an empty string if the tree is too large to draw.
    fn draw_tree_if_small(&self) -> String {
        text::pictures(&[(&format!("n = {}", self.n), &self.tree)])
    }

    /// Returns one test case for each alphabet size from 2 to 64. They all ask for the code length
    /// of the most frequent symbol if this case does, and otherwise for that of the least frequent.
    fn same_test_for_all_alphabet_sizes(&self) -> Vec<CodeLengthCase> {
        code_length_test_cases()
            .into_iter()
            .filter(|case| case.check == self.check)
            .collect()
    }
}

/// Returns the code lengths of the most frequent and the least frequent symbol in `tree`.
fn most_and_least_frequent_code_lengths(tree: &Tree<Word>) -> [u128; 2] {
    let frequency = |(leaf, _): &(&Leaf<Word>, usize)| weight_leaf(leaf);
    [
        leaves(tree).max_by_key(frequency),
        leaves(tree).min_by_key(frequency),
    ]
    .map(|found| found.map_or(0, |(_, depth)| depth as u128))
}

impl JudgeableCase for CodeLengthCase {
    const CHECKS: &[&str] = &[MOST_FREQUENT_CHECK, LEAST_FREQUENT_CHECK];

    fn to_function_call_request(&self) -> Question {
        if self.check == MOST_FREQUENT_CHECK {
            Question::MostFrequentBits(self.n)
        } else {
            Question::LeastFrequentBits(self.n)
        }
    }

    fn first_check_failed_by_value(&self, value: &Value) -> Option<&'static str> {
        (*value != Value::Number(self.wanted)).then_some(self.check)
    }
}

impl DescribableCase for CodeLengthCase {
    fn format_test_input(&self) -> String {
        format!("{}({})", self.name_of_function_under_test(), self.n)
    }

    /// Returns a sentence that tells the learner that `value` is the wrong code length. The right
    /// length would reveal the solution to exercise 2.71, so the sentence includes it only if the
    /// Huffman tree is too large to draw.
    fn describe_failure(&self, value: &Value, check: &str, traits: LanguageTraits) -> String {
        let wanted = if self.draw_tree_if_small().is_empty() {
            format!("but the {check} takes {}", text::bit_count(self.wanted))
        } else {
            format!("which is not the length of the {check}'s code")
        };
        let (n, got) = (self.n, text::value(value, traits.notation));
        format!("For n = {n}, your answer gave {got}, {wanted}.")
    }

    fn name_of_tested_function(&self) -> Option<&'static str> {
        Some(self.name_of_function_under_test())
    }

    fn extra_paragraphs_for_wrong_result(&self, reply: &Reply) -> Vec<String> {
        reply
            .is_ok()
            .then(|| self.draw_tree_if_small())
            .into_iter()
            .collect()
    }
}

impl ShrinkableCase for CodeLengthCase {
    fn cut_to(&self, size: usize) -> Option<Self> {
        let all = (size < self.n as usize).then(|| self.same_test_for_all_alphabet_sizes())?;
        all.into_iter().find(|case| case.n as usize == size)
    }
}

impl DiagnosableCase for CodeLengthCase {
    fn find_misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        let cases = evidence.case.same_test_for_all_alphabet_sizes();
        let number = |reply: Reply| Some(reply.ok()?.as_number()? as f64);
        let stated: Option<Vec<f64>> = evidence
            .run_cases_and_collect_results(&cases)?
            .into_iter()
            .map(number)
            .collect();
        Some(diagnose_wrong_code_lengths(&cases, &stated?))
    }
}

/// Grades two written formulas for the code lengths of the most and the least frequent symbol, by
/// evaluating them for every n from 2 to 64.
fn grade_code_length_formulas([most, least]: [Formula; 2]) -> Report {
    // A formula with a logarithm is taken to mean its value rounded up. No other formula is
    // rounded.
    let stated = |case: &CodeLengthCase| {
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
    let failure = code_length_test_cases().into_iter().find_map(|case| {
        let value = Some(stated(&case)).filter(|&value| value != case.wanted as f64)?;
        let all = case.same_test_for_all_alphabet_sizes();
        let cause = diagnose_wrong_code_lengths(&all, &all.iter().map(stated).collect::<Vec<_>>());
        let headline = case.describe_failure(
            &Value::Other(value.to_string()),
            case.check,
            LanguageTraits::DEFAULT,
        );
        Some(cause.to_failed_check(case.check, &headline, &[case.draw_tree_if_small()]))
    });
    EXERCISE.build_written_answer_report(CodeLengthCase::CHECKS, failure)
}

/// Returns the mistake that best explains the learner's wrong code lengths. `stated` has the
/// learner's length for each of the `cases`, which must all ask about the same symbol.
fn diagnose_wrong_code_lengths(cases: &[CodeLengthCase], stated: &[f64]) -> Cause {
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

/// The hint on counting code lengths that is printed below the drawings of exercise 2.71's Huffman
/// trees, as long as the learner has not solved that exercise.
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

/// Parses a typed call such as `least_frequent_bits(5)`, and runs that function of the learner's.
fn parse_and_run_code_length_call(
    answer: &Answer,
    input: &str,
    shows_every_line: bool,
) -> ParseResult<crate::Result<Shown>> {
    let mut cases = code_length_test_cases().into_iter();
    let case = cases.find(|case| case.format_test_input() == input.replace(' ', ""));
    let case =
        case.ok_or("it has to call most_frequent_bits or least_frequent_bits with n from 2 to 64")?;
    Ok(run_and_describe_case(answer, case, shows_every_line))
}

/// Returns drawings of the Huffman trees that the learner's `successive-merge` builds for 5 and for
/// 10 symbols with the weights 1, 2, 4 and so on. The code lengths are added only if the learner
/// has solved exercise 2.71; otherwise a hint is added.
fn show_trees_for_doubling_weights(ask: &AnswerCaller) -> Result<String, NoResult> {
    const SIZES: [u32; 2] = [5, 10];
    let trees =
        ask.build_trees_with_learners_merge(&SIZES.map(inputs::letters_with_doubling_frequencies))?;
    let is_solved = ask.passes_all_test_cases(&code_length_test_cases())?;
    let mut parts = Vec::new();
    for (n, tree) in SIZES.into_iter().zip(trees) {
        parts.push(format!("For n = {n}:\n\n{}", text::indent(&draw(&tree))));
        let [most, least] = most_and_least_frequent_code_lengths(&tree).map(text::bit_count);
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
