//! 2.69: the result is a tree that Huffman's method could have built, whatever its ties and sides.

mod diagnosis;
mod weights;

use code_tree::*;

use super::{Ask, Exercise, Halt};
use crate::checks::{Case, Evidence, Fault, Misconception, examine, inputs, oracle, shrink, text};
use crate::question::{Pairs, Question, Value, Word};
use crate::scheme::Entry;

pub static EXERCISE: Exercise = Exercise {
    id: "2.69",
    title: "successive-merge",
    needs: &[],
    rust_glue: r#""merge" => tree(ex2_69::successive_merge(question.leaf_set())),"#,
    scheme: Some(Entry {
        answer: "successive-merge",
        caller: "generate-huffman-tree",
        arity: 1,
    }),
    grade: |answer| {
        let cases: Vec<Merging> = weights::alphabets().into_iter().map(Merging).collect();
        examine(&EXERCISE, answer, &cases, &[Merging(Vec::new())])
    },
    show,
};

const WELL_FORMED: &str = "well formed";
const SAME_LEAVES: &str = "the given leaves";
const OPTIMAL: &str = "optimal cost";
const LIGHTEST: &str = "merges the two lightest";

#[derive(Clone)]
struct Merging(Pairs);

impl Case for Merging {
    const CHECKS: &[&str] = &[WELL_FORMED, SAME_LEAVES, OPTIMAL, LIGHTEST];

    fn question(&self) -> Question {
        Question::Merge(self.0.clone())
    }

    fn input(&self) -> String {
        text::pairs(&self.0)
    }

    fn subject(&self) -> String {
        match self.0.len() {
            0 => "no pairs at all".to_owned(),
            1..=12 => text::abridge(&self.input()),
            count => format!("these {count} pairs, {}", text::abridge(&self.input())),
        }
    }

    fn judge(&self, value: &Value) -> Result<(), Fault> {
        let wanted = match value {
            Value::Refusal(_) if self.0.is_empty() => return Ok(()),
            _ if self.0.is_empty() => "there is no tree without leaves: an error is better",
            Value::Tree(tree) => {
                return self
                    .judge_leaves(tree)
                    .and_then(|()| self.judge_merges(tree));
            }
            _ => "a well-formed tree is wanted",
        };
        let message = format!(
            "For {}, your answer gave {}, but {wanted}.",
            self.subject(),
            text::value(value)
        );
        let best = oracle::best_tree(&self.0);
        let picture = best.map(|best| text::pictures(&[("wanted", &best)]));
        Err(Fault::new(
            WELL_FORMED,
            message + &picture.unwrap_or_default(),
        ))
    }

    fn simpler(&self) -> impl Iterator<Item = Self> {
        let frequencies = inputs::frequencies(&self.0);
        let relettered = Some(inputs::lettered(&frequencies)).filter(|pairs| *pairs != self.0);
        let lighter = weights::lighter(frequencies).map(|lighter| {
            let symbols = self.0.iter().map(|(symbol, _)| symbol.clone());
            symbols.zip(lighter).collect()
        });
        shrink::shorter(&self.0)
            .chain(relettered)
            .chain(lighter)
            .map(Merging)
    }

    fn diagnose(evidence: &Evidence<Self>) -> Option<Misconception> {
        diagnosis::diagnose(evidence)
    }
}

impl Merging {
    /// The given pairs that `tree` lacks, and its leaves that were not given or come twice.
    fn missing_and_extra(&self, tree: &Tree<Word>) -> (Pairs, Pairs) {
        let mut missing = self.0.clone();
        missing.sort();
        let mut extra = Vec::new();
        for (leaf, _) in leaves(tree) {
            let pair = (symbol_leaf(leaf).clone(), weight_leaf(leaf));
            match missing.binary_search(&pair) {
                Ok(place) => drop(missing.remove(place)),
                Err(_) => extra.push(pair),
            }
        }
        (missing, extra)
    }

    fn judge_leaves(&self, tree: &Tree<Word>) -> Result<(), Fault> {
        let list = |pairs: &Pairs| text::abridge(&text::pairs(pairs));
        let problem = match self.missing_and_extra(tree) {
            (missing, extra) if missing.is_empty() && extra.is_empty() => return Ok(()),
            (missing, extra) if extra.is_empty() => format!("lacks {}", list(&missing)),
            (missing, extra) if missing.is_empty() => {
                format!("has leaves too many: {}", list(&extra))
            }
            (missing, extra) => format!("has {} in place of {}", list(&extra), list(&missing)),
        };
        let pictures = self.beside_the_best(tree, "yours", "wanted");
        Err(Fault::new(
            SAME_LEAVES,
            format!("Your tree for {} {problem}.{pictures}", self.subject()),
        ))
    }

    fn judge_merges(&self, tree: &Tree<Word>) -> Result<(), Fault> {
        let (yours, best) = (cost(tree), oracle::best_cost(&inputs::frequencies(&self.0)));
        let wrong_merge = oracle::first_wrong_merge(tree);
        let (check, problem) = match wrong_merge {
            _ if yours > best => (OPTIMAL, "is valid but not optimal"),
            Some(_) => (
                LIGHTEST,
                "has the best cost, but is not one that Huffman's method builds",
            ),
            None => return Ok(()),
        };
        let mut message = format!("Your tree {problem} for {}.", self.subject());
        let [yours, best] = [yours, best].map(text::bit_count);
        match self.beside_the_best(tree, &format!("yours: {yours}"), &format!("best: {best}")) {
            none if none.is_empty() => {
                message += &format!(" It costs {yours}; the best costs {best}.")
            }
            pictures => message += &pictures,
        }
        if let Some(wrong) = wrong_merge {
            let [left, right] = wrong.merged.map(text::node);
            let lighter = text::node(wrong.passed_over);
            message += &format!("\n\nYou merged {left} with {right} while {lighter} was lighter.");
        }
        Err(Fault::new(check, message))
    }

    fn beside_the_best(&self, tree: &Tree<Word>, caption: &str, best_caption: &str) -> String {
        let best = oracle::best_tree(&self.0);
        best.map(|best| text::pictures(&[(caption, tree), (best_caption, &best)]))
            .unwrap_or_default()
    }
}

fn show(ask: &Ask) -> Result<String, Halt> {
    let alphabets = [
        inputs::owned(&samples::SAMPLE_PAIRS),
        inputs::lettered(&[8, 3, 1, 1, 1, 1, 1, 1]),
    ];
    let describe = |(pairs, tree): (&Pairs, &Tree<Word>)| {
        format!(
            "For {}:\n\n{}\n\nIt costs {} bits, against {} at a fixed length.",
            text::pairs(pairs),
            text::indent(&draw(tree)),
            cost(tree),
            fixed_cost(tree),
        )
    };
    let trees = ask.trees(&alphabets)?;
    Ok(Vec::from_iter(alphabets.iter().zip(&trees).map(describe)).join("\n\n"))
}
