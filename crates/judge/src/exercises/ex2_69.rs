//! Exercise 2.69: `successive-merge` returns a Huffman tree, with ties and sides in any order.

mod diagnosis;
mod merges;
mod weights;

use code_tree::*;

use super::{Asker, Exercise, NoResult, OwnInput, Procedure, Shown};
use crate::Judged;
use crate::answer::{Answer, LanguageTraits};
use crate::cause::Cause;
use crate::checks::given::{CallsAnswer, GivenCase};
use crate::checks::trace::{Expected, WrongCall};
use crate::checks::typed::{ParseResult, Parser};
use crate::checks::{
    Case, Describe, Diagnose, Evidence, Judge, Review, Shrink, WeightDisplay, grade_with_given,
    inputs, oracle, run_example, shrink, wrong_value,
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
    grade,
    show,
    own_input: Some(OwnInput {
        example: "((A 4) (B 2) (C 1) (D 1))",
        run: run_typed,
    }),
};

const WELL_FORMED_CHECK: &str = "well formed";
const SAME_LEAVES_CHECK: &str = "the given leaves";
const OPTIMAL_CHECK: &str = "optimal cost";
const LIGHTEST_CHECK: &str = "merges the two lightest";

#[derive(Clone)]
struct MergeCase(Pairs);

fn grade(answer: &Answer) -> crate::Result<Judged> {
    let alphabets = weights::alphabets(answer.program.rules_for_allowed_symbols());
    let mut cases: Vec<MergeCase> = alphabets.into_iter().map(MergeCase).collect();
    cases.retain(|case| case.total_weight() <= answer.program.traits().max_total_weight);
    // `generate-huffman-tree` only passes a leaf set on, so a sample is enough.
    let short = cases.iter().filter(|case| case.0.len() <= 3);
    let long = cases.iter().filter(|case| (8..=33).contains(&case.0.len()));
    let given: Vec<_> = short
        .chain(long.step_by(7))
        .cloned()
        .map(GivenCase)
        .collect();
    grade_with_given(
        answer,
        &cases,
        &given,
        &[("no pairs", MergeCase(Vec::new()))],
        Review {
            on_other_trees: cases
                .iter()
                .take_while(|it| it.0.len() <= 7)
                .step_by(20)
                .cloned()
                .collect(),
            counts_visits: false,
        },
    )
}

impl Judge for MergeCase {
    const CHECKS: &[&str] = &[
        WELL_FORMED_CHECK,
        SAME_LEAVES_CHECK,
        OPTIMAL_CHECK,
        LIGHTEST_CHECK,
    ];

    fn question(&self) -> Question {
        Question::Merge(self.0.clone())
    }

    fn check_value(&self, value: &Value) -> Option<&'static str> {
        let tree = match value {
            Value::Refusal(_) if self.0.is_empty() => return None,
            Value::Tree(tree) if !self.0.is_empty() => tree,
            _ => return Some(WELL_FORMED_CHECK),
        };
        if !self.has_leaves_of(tree) {
            Some(SAME_LEAVES_CHECK)
        } else if cost(tree) > self.best_cost() {
            Some(OPTIMAL_CHECK)
        } else {
            (!oracle::is_huffman_tree(tree)).then_some(LIGHTEST_CHECK)
        }
    }
}

impl Describe for MergeCase {
    fn input(&self) -> String {
        text::pairs(&self.0, Notation::BOOKS)
    }

    fn describe_failure(&self, value: &Value, check: &str, traits: LanguageTraits) -> String {
        let subject = self.subject(traits.notation);
        let tree = match value {
            _ if self.0.is_empty() => {
                return wrong_value(
                    self,
                    value,
                    "there is no tree without leaves: an error is better",
                    traits,
                );
            }
            Value::Tree(tree) => tree,
            _ => {
                return wrong_value(self, value, "a well-formed tree is expected", traits);
            }
        };
        let list = |pairs: &Pairs| text::abridge(&text::pairs(pairs, traits.notation));
        let problem = match (check, self.leaf_diff(tree)) {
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

    fn subject(&self, notation: Notation) -> String {
        let pairs = text::abridge(&text::pairs(&self.0, notation));
        match self.0.len() {
            0 => "no pairs at all".to_owned(),
            1..=12 => pairs,
            count => format!("these {count} pairs, {pairs}"),
        }
    }

    fn illustrate(&self, reply: &Reply) -> Vec<String> {
        let (Some(best), Ok(value)) = (oracle::best_tree(&self.0), reply) else {
            return Vec::new();
        };
        let tree = match value {
            Value::Tree(tree) if self.has_leaves_of(tree) => tree,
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
            .chain(merges::wrong_siblings(self, tree))
            .collect()
    }
}

impl Shrink for MergeCase {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        let frequencies = self.frequencies();
        let relettered = Some(inputs::lettered(&frequencies)).filter(|pairs| *pairs != self.0);
        let lighter = weights::lighter(frequencies).map(|lighter| self.with_weights(lighter));
        let shorter = shrink::shorter(&self.0);
        shorter.chain(relettered).map(MergeCase).chain(lighter)
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        (size < self.0.len()).then(|| MergeCase(self.0[..size].to_vec()))
    }
}

impl Diagnose for MergeCase {
    const RELATED_CHECKS: &[&str] = &[OPTIMAL_CHECK, LIGHTEST_CHECK];
    const WEIGHTS_IN_CALLS: Option<WeightDisplay> = Some(WeightDisplay::Shown);

    fn known_mistake(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::known_mistake(evidence)
    }

    fn boundary(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::boundary(evidence)
    }

    fn visible_cause(evidence: &Evidence<Self>, calls: &[Call]) -> Option<Cause> {
        Some(diagnosis::of_result(evidence.case, evidence.reply, calls))
    }

    fn expected_of_call(&self, arguments: &[&ObservedValue]) -> Option<Expected> {
        let [set] = arguments else { return None };
        set.as_set()
            .filter(|it| it.is_sorted_by_key(weight))
            .map(Expected::TreeOf)
    }

    fn wrong_call(&self, reply: &Reply, calls: &[Call]) -> Option<WrongCall> {
        merges::first_wrong(self, reply, calls)
    }
}

impl CallsAnswer for MergeCase {
    const FUNCTION: &str = "generate-huffman-tree";
    const CHECK: &str = "the given generate-huffman-tree";

    fn given_question(&self) -> Question {
        Question::Generate(self.0.clone())
    }

    fn inner_cases(&self) -> Vec<impl Case> {
        vec![self.clone()]
    }
}

impl MergeCase {
    fn frequencies(&self) -> Vec<Frequency> {
        inputs::frequencies_of(&self.0)
    }

    fn with_weights(&self, frequencies: impl IntoIterator<Item = Frequency>) -> MergeCase {
        let symbols = self.0.iter().map(|(symbol, _)| symbol.clone());
        MergeCase(symbols.zip(frequencies).collect())
    }

    fn total_weight(&self) -> Weight {
        self.0.iter().map(|(_, n)| Weight::from(*n)).sum()
    }

    fn best_cost(&self) -> Weight {
        oracle::best_cost(&self.frequencies())
    }

    fn has_leaves_of(&self, tree: &Tree<Word>) -> bool {
        self.leaf_diff(tree) == Default::default()
    }

    /// The pairs that `tree` lacks, and then its extra leaves.
    fn leaf_diff(&self, tree: &Tree<Word>) -> (Pairs, Pairs) {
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

fn run_typed(
    answer: &Answer,
    input: &str,
    shows_every_line: bool,
) -> ParseResult<crate::Result<Shown>> {
    let pairs = Parser(answer.program).parse_pairs(input)?;
    Ok(run_example(answer, MergeCase(pairs), shows_every_line))
}

fn show(ask: &Asker) -> Result<String, NoResult> {
    let alphabets = [
        inputs::owned_pairs(&samples::SAMPLE_PAIRS),
        inputs::lettered(&[8, 3, 1, 1, 1, 1, 1, 1]),
    ];
    let describe = |(pairs, tree): (&Pairs, &Tree<Word>)| {
        format!(
            "For {}:\n\n{}\n\nIt costs {} bits, against {} at a fixed length.",
            text::pairs(pairs, ask.notation()),
            text::indent(&draw(tree)),
            cost(tree),
            fixed_cost(tree),
        )
    };
    let trees = ask.trees(&alphabets)?;
    Ok(alphabets
        .iter()
        .zip(&trees)
        .map(describe)
        .collect::<Vec<_>>()
        .join("\n\n"))
}
