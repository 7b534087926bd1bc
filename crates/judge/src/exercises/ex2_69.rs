//! Exercise 2.69: checks that `successive-merge` returns a tree that Huffman's method could have
//! built. An answer may break ties in any way, and may put either subtree on the left.

mod diagnosis;
mod merges;
mod weights;

use code_tree::*;

use super::{Ask, Exercise, NoResult, OwnInput, Procedure, Shown};
use crate::Report;
use crate::answer::Answer;
use crate::cause::Cause;
use crate::checks::given::{Given, GivenInput};
use crate::checks::trace::Mark;
use crate::checks::try_case;
use crate::checks::typed::{Reader, Typed};
use crate::checks::{
    Case, Described, Diagnosed, Evidence, Judged, Shrinkable, Weights, gave_instead, inputs,
    oracle, run_checks_with_given, shrink,
};
use crate::events::Call;
use crate::notation::Notation;
use crate::question::{Pairs, Question, Reply, Value, Word};
use crate::text;

pub static EXERCISE: Exercise = Exercise {
    id: "2.69",
    title: "successive-merge",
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
        run: run_on,
    }),
};

/// The name of the check that the result is a valid tree, or an error if there are no pairs.
const WELL_FORMED: &str = "well formed";
/// The name of the check that the tree's leaves are exactly the input's symbols and weights.
const SAME_LEAVES: &str = "the given leaves";
/// The name of the check that no other tree encodes the same frequencies in fewer bits.
const OPTIMAL: &str = "optimal cost";
/// The name of the check that the result can be built by always merging the two lightest trees.
const LIGHTEST: &str = "merges the two lightest";

/// A test case for `successive-merge`: the pairs of a symbol and a frequency to build a tree from.
#[derive(Clone)]
struct Merging(Pairs);

/// Runs the checks on the learner's `successive-merge`, and then on the learner's copy of
/// `generate-huffman-tree`, which the book provides.
fn grade(answer: &Answer) -> crate::Result<Report> {
    let alphabets = weights::alphabets(answer.program.symbol_rules());
    let mut cases: Vec<Merging> = alphabets.into_iter().map(Merging).collect();
    cases.retain(|case| case.total() <= answer.program.traits().max_total_weight);
    // `generate-huffman-tree` only makes the leaf set and passes it to `successive-merge`, so a
    // sample of the cases is enough to test it.
    let short = cases.iter().filter(|case| case.0.len() <= 3);
    let long = cases.iter().filter(|case| (8..=33).contains(&case.0.len()));
    let given: Vec<_> = short.chain(long.step_by(7)).cloned().map(Given).collect();
    run_checks_with_given(answer, &cases, &given, &[("no pairs", Merging(Vec::new()))])
}

impl Judged for Merging {
    const CHECKS: &[&str] = &[WELL_FORMED, SAME_LEAVES, OPTIMAL, LIGHTEST];

    fn question(&self) -> Question {
        Question::Merge(self.0.clone())
    }

    fn judge(&self, value: &Value) -> Option<&'static str> {
        let tree = match value {
            Value::Refusal(_) if self.0.is_empty() => return None,
            Value::Tree(tree) if !self.0.is_empty() => tree,
            _ => return Some(WELL_FORMED),
        };
        if !self.has_the_leaves_of(tree) {
            Some(SAME_LEAVES)
        } else if cost(tree) > self.best_cost() {
            Some(OPTIMAL)
        } else {
            (!oracle::is_huffman(tree)).then_some(LIGHTEST)
        }
    }
}

impl Described for Merging {
    fn input(&self) -> String {
        text::pairs(&self.0, Notation::BOOKS)
    }

    fn describe_failure(&self, value: &Value, check: &str, notation: Notation) -> String {
        let subject = self.subject(notation);
        let tree = match value {
            _ if self.0.is_empty() => {
                return gave_instead(
                    self,
                    value,
                    "there is no tree without leaves: an error is better",
                    notation,
                );
            }
            Value::Tree(tree) => tree,
            _ => return gave_instead(self, value, "a well-formed tree is expected", notation),
        };
        let list = |pairs: &Pairs| text::abridge(&text::pairs(pairs, notation));
        let problem = match (check, self.missing_and_extra(tree)) {
            (OPTIMAL, _) => "is valid but not optimal".to_owned(),
            (LIGHTEST, _) => {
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
            Value::Tree(tree) if self.has_the_leaves_of(tree) => tree,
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

impl Shrinkable for Merging {
    fn simpler(&self) -> impl Iterator<Item = Self> {
        let frequencies = self.frequencies();
        let relettered = Some(inputs::lettered(&frequencies)).filter(|pairs| *pairs != self.0);
        let lighter = weights::lighter(frequencies).map(|lighter| self.with_weights(lighter));
        let shorter = shrink::shorter(&self.0);
        shorter.chain(relettered).map(Merging).chain(lighter)
    }
}

impl Diagnosed for Merging {
    const ALIKE: &[&str] = &[OPTIMAL, LIGHTEST];
    const CALLS: Option<Weights> = Some(Weights::Shown);

    fn misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::misconception(evidence)
    }

    fn boundary(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::boundary(evidence)
    }

    fn other_cause(evidence: &Evidence<Self>, calls: &[Call]) -> Option<Cause> {
        Some(diagnosis::of_result(evidence.case, evidence.reply, calls))
    }

    fn wrong_call(&self, reply: &Reply, calls: &[Call]) -> Option<Mark> {
        merges::first_wrong(self, reply, calls)
    }
}

impl GivenInput for Merging {
    const FUNCTION: &str = "generate-huffman-tree";
    const CHECK: &str = "the given generate-huffman-tree";

    fn given_question(&self) -> Question {
        Question::Generate(self.0.clone())
    }

    fn passed_on(&self) -> Vec<impl Case> {
        vec![self.clone()]
    }
}

impl Merging {
    fn frequencies(&self) -> Vec<Frequency> {
        inputs::frequencies(&self.0)
    }

    /// Returns a test case that has this case's symbols, with `frequencies` as their weights.
    fn with_weights(&self, frequencies: impl IntoIterator<Item = Frequency>) -> Merging {
        let symbols = self.0.iter().map(|(symbol, _)| symbol.clone());
        Merging(symbols.zip(frequencies).collect())
    }

    fn total(&self) -> Weight {
        self.0.iter().map(|(_, n)| Weight::from(*n)).sum()
    }

    /// Returns the cost of an optimal tree for this case: the sum of each weight times its code
    /// length.
    fn best_cost(&self) -> Weight {
        oracle::best_cost(&self.frequencies())
    }

    /// Returns whether the leaves of `tree` are exactly this case's symbols and weights.
    fn has_the_leaves_of(&self, tree: &Tree<Word>) -> bool {
        self.missing_and_extra(tree) == Default::default()
    }

    /// Compares the leaves of `tree` with this case's pairs. Returns the pairs that the tree lacks,
    /// and then the leaves that are duplicates or are not among the pairs.
    fn missing_and_extra(&self, tree: &Tree<Word>) -> (Pairs, Pairs) {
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
fn run_on(answer: &Answer, input: &str, shows_every_line: bool) -> Typed<crate::Result<Shown>> {
    let pairs = Reader(answer.program).pairs(input)?;
    Ok(try_case(answer, Merging(pairs), shows_every_line))
}

/// Returns drawings of the trees that the learner's answer builds for two of the book's alphabets,
/// each with its cost in bits and the cost of a fixed-length code.
fn show(ask: &Ask) -> Result<String, NoResult> {
    let alphabets = [
        inputs::owned(&samples::SAMPLE_PAIRS),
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
