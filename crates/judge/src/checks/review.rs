//! Experiments on an answer that passes. They may add a remark, but never change the verdict.
//!
//! An encoder *visits* the root of its tree, and each branch that it selects.

use std::ops::Range;
use std::rc::Rc;

use code_tree::{Tree, make_code_tree, make_leaf, symbols};

use super::trace::frames::Frames;
use super::{Case, inputs};
use crate::answer::{Answer, Batch, Timeout, TreeAccess};
use crate::question::{Question, Reply, RunFailure, SourceLine, Value, Word};
use crate::{Remark, RemarkKind, Report, Result, text};

/// The depths of the two balanced trees on which an encoder's visits are counted.
const DEPTHS: [u32; 2] = [3, 6];
/// The larger tree has codes twice as long and eight times the leaves. No constant factor on the
/// length of the code makes the visits grow this much.
const MOST_GROWTH: u128 = 5;

/// The experiments for one exercise.
pub struct Review<C> {
    /// The cases to run again with trees stored in another way.
    pub on_other_trees: Vec<C>,
    pub counts_visits: bool,
}

impl<C: Case> Review<C> {
    pub const NONE: Review<C> = Review {
        on_other_trees: Vec::new(),
        counts_visits: false,
    };

    /// The visits come first, because a child cannot go back to the usual trees.
    pub(super) fn questions(&self) -> Vec<Question> {
        let usual = self.on_other_trees.iter().map(C::question);
        let reruns = usual.map(|it| Question::OnOtherTrees(Box::new(it)));
        self.visit_questions().into_iter().chain(reruns).collect()
    }

    /// Reads the replies to [`Self::questions`], which must be next in `batch`.
    pub(super) fn add_to(
        &self,
        report: &mut Report,
        answer: &Answer,
        batch: &mut Batch,
    ) -> Result<()> {
        let mut counts = Vec::new();
        for _ in self.visit_questions() {
            let (reply, _) = batch.next_reply(Timeout::Diagnosis)?;
            match reply {
                Ok(Value::Number(count)) => counts.push(count),
                _ => return Ok(()),
            }
        }
        let extra_work = extra_work(answer, &counts)?;

        let mut survives = !self.on_other_trees.is_empty();
        for case in &self.on_other_trees {
            let (reply, _) = batch.next_reply(Timeout::Diagnosis)?;
            let is_inconclusive = matches!(
                reply,
                Err(RunFailure::NotAsked | RunFailure::Stopped(_) | RunFailure::Unjudgeable(_))
            );
            if is_inconclusive || !case.accepts(&reply) {
                // With selectors of its own, which we cannot replace, a good answer fails too.
                let is_to_blame =
                    !is_inconclusive && answer.program.tree_access() == TreeAccess::Selectors;
                let remark = is_to_blame
                    .then(|| abstraction_remark(answer, &reply, batch.latest_crash.take()));
                report.remarks.extend(remark);
                survives = false;
                break;
            }
        }
        report.remarks.extend(extra_work);
        if survives {
            report.details = Some(format!(
                "Your answer also works, unchanged, when trees are stored as {}, because it uses \
                 only the constructors and selectors.",
                answer.program.other_trees()
            ));
        }
        Ok(())
    }

    fn visit_questions(&self) -> Vec<Question> {
        let on_tree = |depth: u32| {
            let tree = Rc::new(balanced(0..1 << depth));
            let [first, last] = [0, (1 << depth) - 1].map(inputs::letter);
            // The first call is not counted, because an answer may fill a table once for each tree.
            [first.clone(), first, last].map(|symbol| Question::Visits(symbol, tree.clone()))
        };
        let depths = DEPTHS.into_iter().filter(|_| self.counts_visits);
        depths.flat_map(on_tree).collect()
    }
}

fn balanced(letters: Range<usize>) -> Tree<Word> {
    if letters.len() == 1 {
        return make_leaf(inputs::letter(letters.start), 1);
    }
    let middle = letters.start + letters.len() / 2;
    make_code_tree(
        balanced(letters.start..middle),
        balanced(middle..letters.end),
    )
}

fn abstraction_remark(answer: &Answer, reply: &Reply, line: Option<SourceLine>) -> Remark {
    let start = format!(
        "Your answer depends on how a tree is stored. With the same constructors and selectors, \
         but trees stored as {}, it",
        answer.program.other_trees()
    );
    let line = line.filter(|_| reply.is_err());
    let middle = match &line {
        Some(line) => format!(
            "crashes:\n\n{}\n\nUse a constructor or a selector here.",
            quote(line)
        ),
        None => "goes wrong. Use only those to build trees and to take them apart.".to_owned(),
    };
    let message = format!("{start} {middle} `lesson 2.68` explains why.");
    Remark::new(RemarkKind::Abstraction, message, line.as_ref())
}

/// `counts` has the replies to the questions on visits.
fn extra_work(answer: &Answer, counts: &[u128]) -> Result<Option<Remark>> {
    // Each tree has a warm-up call, and then one for its first and its last leaf.
    let &[_, a, b, _, c, d] = counts else {
        return Ok(None);
    };
    let (few, many) = (a.max(b), c.max(d));
    if few <= 1 || many <= MOST_GROWTH * few {
        return Ok(None);
    }
    let [small, large] = DEPTHS;
    let counted = format!(
        "Your answer does far more work than its path needs. To encode one symbol in a balanced \
         tree of {} leaves, it made {many} visits to nodes, against the {} nodes on the path. With \
         {} leaves it made {few}, against {}.",
        1 << large,
        large + 1,
        1 << small,
        small + 1,
    );
    let line = repeated_call(answer)?;
    let advice = match &line {
        Some(line) => format!(
            "It makes this recursive call a second time, with the same arguments:\n\n{}\n\nKeep \
             the first result in a variable, and use it again.",
            quote(line)
        ),
        None => "The symbols of a branch tell you which way to go, without a search below it."
            .to_owned(),
    };
    let message = format!("{counted} {advice}");
    Ok(Some(Remark::new(
        RemarkKind::ExtraWork,
        message,
        line.as_ref(),
    )))
}

/// Returns the line of a recursive call that its caller has already made with the same arguments.
fn repeated_call(answer: &Answer) -> Result<Option<SourceLine>> {
    let tree = Rc::new(balanced(0..4));
    let question = Question::Encode(symbols(&tree)[1].clone(), tree.clone());
    let code = super::oracle::codes(&tree).remove(1).1;
    let recording = answer.record(question, &Ok(Value::Bits(code)), false)?;
    let frames = Frames::new(&recording.observations);
    let repeated = frames.all.iter().enumerate().find(|&(index, frame)| {
        let mut earlier = frames.all[..index].iter();
        frames.is_recursive(index)
            && earlier.any(|it| it.caller == frame.caller && it.is_same_call(frame))
    });
    Ok(repeated.and_then(|(_, frame)| Some(frame.call?.source.clone())))
}

fn quote(line: &SourceLine) -> String {
    format!(
        "  {:>3}  {}",
        line.number,
        text::without_controls(&line.code)
    )
}
