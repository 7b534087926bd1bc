//! Exercise 2.69: checks that `successive-merge` returns a tree that Huffman's method could have
//! built. An answer may break ties in any way, and may put either subtree on the left.

mod diagnosis;
mod merges;
mod weights;

use code_tree::*;

use super::{AnswerCaller, Exercise, NoResult, Procedure, Shown, TypedInputRunner};
use crate::Judged;
use crate::answer::Answer;
use crate::answer::LanguageTraits;
use crate::cause::Cause;
use crate::checks::given::{GivenFunctionCase, ProvidedFunctionInput};
use crate::checks::run_and_describe_case;
use crate::checks::trace::{Expected, WrongCall};
use crate::checks::typed::{InputParser, ParseResult};
use crate::checks::{
    Case, DescribableCase, DiagnosableCase, Evidence, JudgeableCase, Review, ShrinkableCase,
    WeightDisplay, describe_wrong_value, grade_answer_and_provided_function, inputs, oracle,
    shrink,
};
use crate::events::{Call, ObservedValue};
use crate::notation::Notation;
use crate::question::{Pairs, Question, Reply, Value, Word};
use crate::text;

pub static EXERCISE: Exercise = Exercise {
    id: "2.69",
    title: "successive-merge",
    what_a_pass_shows: "For every set of weights that was tried, your tree is well formed, holds \
        the right leaves, and is optimal.",
    needs: &[],
    paper: None,
    procedure: Some(Procedure {
        name: "successive-merge",
        caller: "generate-huffman-tree",
        arity: 1,
    }),
    grade: grade_successive_merge,
    show: show_sample_trees,
    own_input: Some(TypedInputRunner {
        example: "((A 4) (B 2) (C 1) (D 1))",
        run: run_merge_on_typed_input,
    }),
};

/// The name of the check that `successive-merge` returns a valid tree, or signals an error if its
/// input has no symbols.
const WELL_FORMED_CHECK: &str = "well formed";
/// The name of the check that the tree's leaves are exactly the input's symbols and weights.
const SAME_LEAVES_CHECK: &str = "the given leaves";
/// The name of the check that no other tree encodes the same frequencies in fewer bits.
const OPTIMAL_CHECK: &str = "optimal cost";
/// The name of the check that the tree which `successive-merge` returns can be built by always
/// merging the two trees of lowest weight.
const LIGHTEST_CHECK: &str = "merges the two lightest";

/// A test case for `successive-merge`: the pairs of a symbol and a frequency to build a tree from.
#[derive(Clone)]
struct MergeCase(Pairs);

/// Runs the checks on the learner's `successive-merge`, and then on the learner's copy of
/// `generate-huffman-tree`, which the book provides.
fn grade_successive_merge(answer: &Answer) -> crate::Result<Judged> {
    let alphabets = weights::generate_test_alphabets(answer.program.rules_for_allowed_symbols());
    let mut cases: Vec<MergeCase> = alphabets.into_iter().map(MergeCase).collect();
    cases.retain(|case| case.total_weight() <= answer.program.traits().max_total_weight);
    // `generate-huffman-tree` only makes the leaf set and passes it to `successive-merge`, so a
    // sample of the cases is enough to test it.
    let short = cases.iter().filter(|case| case.0.len() <= 3);
    let long = cases.iter().filter(|case| (8..=33).contains(&case.0.len()));
    let given: Vec<_> = short
        .chain(long.step_by(7))
        .cloned()
        .map(GivenFunctionCase)
        .collect();
    grade_answer_and_provided_function(
        answer,
        &cases,
        &given,
        &[("no pairs", MergeCase(Vec::new()))],
        Review {
            restored: cases
                .iter()
                .take_while(|it| it.0.len() <= 7)
                .step_by(20)
                .cloned()
                .collect(),
            counts_visits: false,
        },
    )
}

impl JudgeableCase for MergeCase {
    const CHECKS: &[&str] = &[
        WELL_FORMED_CHECK,
        SAME_LEAVES_CHECK,
        OPTIMAL_CHECK,
        LIGHTEST_CHECK,
    ];

    fn to_function_call_request(&self) -> Question {
        Question::Merge(self.0.clone())
    }

    fn first_check_failed_by_value(&self, value: &Value) -> Option<&'static str> {
        let tree = match value {
            Value::Refusal(_) if self.0.is_empty() => return None,
            Value::Tree(tree) if !self.0.is_empty() => tree,
            _ => return Some(WELL_FORMED_CHECK),
        };
        if !self.matches_leaves_of_tree(tree) {
            Some(SAME_LEAVES_CHECK)
        } else if cost(tree) > self.optimal_tree_cost() {
            Some(OPTIMAL_CHECK)
        } else {
            (!oracle::is_huffman_tree(tree)).then_some(LIGHTEST_CHECK)
        }
    }
}

impl DescribableCase for MergeCase {
    fn format_test_input(&self) -> String {
        text::pairs(&self.0, Notation::BOOKS)
    }

    fn describe_failure(&self, value: &Value, check: &str, traits: LanguageTraits) -> String {
        let subject = self.describe_input_for_sentence(traits.notation);
        let tree = match value {
            _ if self.0.is_empty() => {
                return describe_wrong_value(
                    self,
                    value,
                    "there is no tree without leaves: an error is better",
                    traits,
                );
            }
            Value::Tree(tree) => tree,
            _ => {
                return describe_wrong_value(self, value, "a well-formed tree is expected", traits);
            }
        };
        let list = |pairs: &Pairs| text::abridge(&text::pairs(pairs, traits.notation));
        let problem = match (check, self.missing_and_extra_leaves(tree)) {
            (OPTIMAL_CHECK, _) => "is valid but not optimal".to_owned(),
            (LIGHTEST_CHECK, _) => {
                "has the best cost, but is not one that Huffman's method builds".to_owned()
            }
            (_, (missing, extra)) if extra.is_empty() => format!("lacks {}", list(&missing)),
            (_, (missing, extra)) if missing.is_empty() => {
                format!("has extra leaves: {}", list(&extra))
            }
            (_, (missing, extra)) => format!("has {} in place of {}", list(&extra), list(&missing)),
        };
        format!("Your tree for {subject} {problem}.")
    }

    fn describe_input_for_sentence(&self, notation: Notation) -> String {
        let pairs = text::abridge(&text::pairs(&self.0, notation));
        match self.0.len() {
            0 => "no pairs at all".to_owned(),
            1..=12 => pairs,
            count => format!("these {count} pairs, {pairs}"),
        }
    }

    fn extra_paragraphs_for_wrong_result(&self, reply: &Reply) -> Vec<String> {
        let (Some(best), Ok(value)) = (oracle::build_optimal_tree(&self.0), reply) else {
            return Vec::new();
        };
        let tree = match value {
            Value::Tree(tree) if self.matches_leaves_of_tree(tree) => tree,
            Value::Tree(tree) => {
                return vec![text::pictures(&[("yours", tree), ("expected", &best)])];
            }
            _ => return vec![text::pictures(&[("expected", &best)])],
        };
        let [yours, least] = [tree, &best].map(cost).map(text::bit_count);
        let captions = [format!("yours: {yours}"), format!("best: {least}")];
        let costs = match text::pictures(&[(&captions[0], tree), (&captions[1], &best)]) {
            none if none.is_empty() => format!("Yours costs {yours}, and the best costs {least}."),
            pictures => pictures,
        };
        [costs]
            .into_iter()
            .chain(merges::describe_wrongly_merged_siblings(self, tree))
            .collect()
    }
}

impl ShrinkableCase for MergeCase {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        let frequencies = self.frequencies();
        let relettered = Some(inputs::pair_letters_with_frequencies(&frequencies))
            .filter(|pairs| *pairs != self.0);
        let lighter = weights::variants_with_smaller_weights(frequencies)
            .map(|lighter| self.with_weights(lighter));
        let shorter = shrink::copies_with_one_range_removed(&self.0);
        shorter.chain(relettered).map(MergeCase).chain(lighter)
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        (size < self.0.len()).then(|| MergeCase(self.0[..size].to_vec()))
    }
}

impl DiagnosableCase for MergeCase {
    const RELATED_CHECKS: &[&str] = &[OPTIMAL_CHECK, LIGHTEST_CHECK];
    const WEIGHTS_IN_CALLS: Option<WeightDisplay> = Some(WeightDisplay::Shown);

    fn find_misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::find_known_merging_mistake(evidence)
    }

    fn find_input_property_behind_failure(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::find_input_property_behind_failure(evidence)
    }

    fn find_cause_in_result_or_calls(evidence: &Evidence<Self>, calls: &[Call]) -> Option<Cause> {
        Some(diagnosis::diagnose_wrong_merge_result(
            evidence.case,
            evidence.reply,
            calls,
        ))
    }

    fn expected_of_call(&self, arguments: &[&ObservedValue]) -> Option<Expected> {
        let [set] = arguments else { return None };
        set.as_set()
            .filter(|it| it.is_sorted_by_key(weight))
            .map(Expected::TreeOf)
    }

    fn find_first_wrong_call(&self, reply: &Reply, calls: &[Call]) -> Option<WrongCall> {
        merges::find_first_wrong_merge(self, reply, calls)
    }
}

impl ProvidedFunctionInput for MergeCase {
    const FUNCTION: &str = "generate-huffman-tree";
    const CHECK: &str = "the given generate-huffman-tree";

    fn request_to_call_book_function(&self) -> Question {
        Question::Generate(self.0.clone())
    }

    fn inputs_passed_to_learners_function(&self) -> Vec<impl Case> {
        vec![self.clone()]
    }
}

impl MergeCase {
    fn frequencies(&self) -> Vec<Frequency> {
        inputs::frequencies_of(&self.0)
    }

    /// Returns a test case that has this case's symbols, with `frequencies` as their weights.
    fn with_weights(&self, frequencies: impl IntoIterator<Item = Frequency>) -> MergeCase {
        let symbols = self.0.iter().map(|(symbol, _)| symbol.clone());
        MergeCase(symbols.zip(frequencies).collect())
    }

    fn total_weight(&self) -> Weight {
        self.0.iter().map(|(_, n)| Weight::from(*n)).sum()
    }

    /// Returns the cost of an optimal tree for this case: the sum of each weight times its code
    /// length.
    fn optimal_tree_cost(&self) -> Weight {
        oracle::optimal_total_encoded_bits(&self.frequencies())
    }

    /// Returns whether the leaves of `tree` are exactly this case's symbols and weights.
    fn matches_leaves_of_tree(&self, tree: &Tree<Word>) -> bool {
        self.missing_and_extra_leaves(tree) == Default::default()
    }

    /// Compares the leaves of `tree` with this test case's (symbol, weight) pairs. Returns the
    /// pairs that the tree lacks, and then the leaves that are duplicates or are not among the
    /// pairs.
    fn missing_and_extra_leaves(&self, tree: &Tree<Word>) -> (Pairs, Pairs) {
        let mut missing = self.0.clone();
        missing.sort();
        let mut extra = Vec::new();
        for (leaf, _) in leaves(tree) {
            let pair = (symbol_leaf(leaf).clone(), weight_leaf(leaf));
            match missing.binary_search(&pair) {
                Ok(index) => drop(missing.remove(index)),
                Err(_) => extra.push(pair),
            }
        }
        (missing, extra)
    }
}

/// Parses typed pairs such as `((A 4) (B 2))`, and runs the learner's `successive-merge` on them.
fn run_merge_on_typed_input(
    answer: &Answer,
    input: &str,
    shows_every_line: bool,
) -> ParseResult<crate::Result<Shown>> {
    let pairs = InputParser(answer.program).parse_symbol_frequency_pairs(input)?;
    Ok(run_and_describe_case(
        answer,
        MergeCase(pairs),
        shows_every_line,
    ))
}

/// Returns drawings of the trees that the learner's answer builds for two of the book's alphabets,
/// each with its cost in bits and the cost of a fixed-length code.
fn show_sample_trees(ask: &AnswerCaller) -> Result<String, NoResult> {
    let alphabets = [
        inputs::to_owned_pairs(&samples::SAMPLE_PAIRS),
        inputs::pair_letters_with_frequencies(&[8, 3, 1, 1, 1, 1, 1, 1]),
    ];
    let describe = |(pairs, tree): (&Pairs, &Tree<Word>)| {
        format!(
            "For {}:\n\n{}\n\nIt costs {} bits, against {} at a fixed length.",
            text::pairs(pairs, ask.list_notation()),
            text::indent(&draw(tree)),
            cost(tree),
            fixed_cost(tree),
        )
    };
    let trees = ask.build_trees_with_learners_merge(&alphabets)?;
    Ok(alphabets
        .iter()
        .zip(&trees)
        .map(describe)
        .collect::<Vec<_>>()
        .join("\n\n"))
}
