//! The procedures of the book that exercises 2.67 to 2.69 are about, and test calls that find out
//! how a learner's version takes its arguments.

use std::rc::Rc;

use code_tree::*;

use crate::answer::{Answer, Program, Timeout};
use crate::checks::inputs;
use crate::question::{Question, Reply, Value};
use crate::{Result, Settings};

/// The progress message shown while the grader makes test calls to the learner's procedure, to find
/// out the order and the form of its arguments.
const FINDING_HOW_TO_CALL: &str =
    "finding out in which order and form your answer takes its arguments";

/// A procedure of the book that an exercise is about: `decode`, `encode-symbol` or
/// `successive-merge`.
#[derive(Clone, Copy, Debug)]
pub struct Procedure {
    /// The procedure's name in the book, such as `encode-symbol`.
    pub name: &'static str,
    /// The name of the book's procedure that calls this procedure, such as `encode` for
    /// `encode-symbol`. Some learners nest their answer inside that caller. For `decode`, the
    /// caller is `decode` itself.
    pub caller: &'static str,
    /// The number of arguments that this procedure takes. The book's procedure that calls it, such
    /// as `encode` for `encode-symbol`, takes the same number. The count helps to rule out
    /// procedures of the same name from other chapters of the book.
    pub arity: usize,
}

/// Says whether a [`Procedure`] is `decode`, `encode-symbol` or `successive-merge`, the three SICP
/// procedures that exercises 2.67 to 2.69 are about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ProcedureKind {
    /// `decode` takes a list of bits and a tree.
    Decode,
    /// `encode-symbol` takes a symbol and a tree.
    EncodeSymbol,
    /// `successive-merge` takes a set of leaves, and builds a tree.
    SuccessiveMerge,
}

impl Procedure {
    /// Returns which procedure this is: `decode`, `encode-symbol` or `successive-merge`.
    fn kind(self) -> ProcedureKind {
        match self.name {
            "decode" => ProcedureKind::Decode,
            "encode-symbol" => ProcedureKind::EncodeSymbol,
            _ => ProcedureKind::SuccessiveMerge,
        }
    }

    /// Returns whether this procedure builds a tree, as `successive-merge` does. `decode` and
    /// `encode-symbol` instead take a tree as their second argument.
    pub fn builds_a_tree(self) -> bool {
        self.kind() == ProcedureKind::SuccessiveMerge
    }

    /// Returns whether the book already provides this procedure's code, so that the learner only
    /// has to call it. That is true only of `decode`.
    pub fn is_given(self) -> bool {
        self.name == self.caller
    }

    /// Returns whether the learner's `make-leaf-set` in `program` makes one leaf for each of the
    /// book's sample (symbol, weight) pairs. If it does not, it may expect pairs in another form
    /// than the grader passes.
    pub fn makes_a_leaf_set(program: &dyn Program, settings: &Settings) -> Result<bool> {
        let questions = [Question::LeafSet(inputs::to_owned_pairs(
            &samples::SAMPLE_PAIRS,
        ))];
        let answer = Answer::new(program, settings)?;
        answer.progress.set_progress_message(FINDING_HOW_TO_CALL);
        let (reply, _) = answer
            .prepare_to_run_inputs(&questions)
            .run_next_input(Timeout::Diagnosis)?;
        let Ok(Value::Symbols(mut leaves)) = reply else {
            return Ok(false);
        };
        leaves.sort();
        Ok(leaves == samples::SAMPLE_PAIRS.map(|(symbol, _)| symbol.into()))
    }

    /// Returns whether `program` looks like an attempt at this procedure. For the book's sample
    /// input it has to return a message, a code or a tree, but that result need not be right.
    pub fn is_attempted_by(self, program: &dyn Program, settings: &Settings) -> Result<bool> {
        Ok(match self.call_with_sample_input(program, settings)? {
            Ok(Value::Symbols(message)) => !message.is_empty(),
            Ok(Value::Bits(code)) => !code.is_empty(),
            // A tree of only two leaves may come from a helper that joins the first two trees.
            Ok(Value::Tree(tree)) => symbols(&tree).len() > 2,
            _ => false,
        })
    }

    /// Calls the learner's version of this procedure in `program` once, with the book's sample tree
    /// or sample pairs. Returns the value that it returned, or the reason why it returned none.
    pub fn call_with_sample_input(
        self,
        program: &dyn Program,
        settings: &Settings,
    ) -> Result<Reply> {
        let tree = Rc::new(inputs::to_tree_with_owned_symbols(&samples::sample_tree()));
        let questions = [match self.kind() {
            ProcedureKind::Decode => Question::Decode(vec![Bit::One, Bit::Zero, Bit::Zero], tree),
            ProcedureKind::EncodeSymbol => Question::Encode("B".into(), tree),
            ProcedureKind::SuccessiveMerge => {
                Question::Merge(inputs::to_owned_pairs(&samples::SAMPLE_PAIRS))
            }
        }];
        let answer = Answer::new(program, settings)?;
        answer.progress.set_progress_message(FINDING_HOW_TO_CALL);
        Ok(answer
            .prepare_to_run_inputs(&questions)
            .run_next_input(Timeout::Experiment)?
            .0)
    }
}
