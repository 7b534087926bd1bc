//! The procedures of 2.67 to 2.69, and calls that find out how an answer takes its arguments.

use std::rc::Rc;

use code_tree::*;

use crate::answer::{Answer, Program, Timeout};
use crate::checks::inputs;
use crate::question::{Question, Reply, Value};
use crate::{Result, Settings};

const FINDING_HOW_TO_CALL: &str =
    "finding out in which order and form your answer takes its arguments";

/// `decode`, `encode-symbol` or `successive-merge`.
#[derive(Clone, Copy, Debug)]
pub struct Procedure {
    /// The procedure's name in the book, such as `encode-symbol`.
    pub name: &'static str,
    /// The given procedure that calls it, in which some learners nest their answer. For `decode`,
    /// it is `decode` itself.
    pub caller: &'static str,
    /// Its number of arguments, and its caller's. This rules out namesakes from other chapters.
    pub arity: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ProcedureKind {
    Decode,
    EncodeSymbol,
    SuccessiveMerge,
}

impl Procedure {
    fn kind(self) -> ProcedureKind {
        match self.name {
            "decode" => ProcedureKind::Decode,
            "encode-symbol" => ProcedureKind::EncodeSymbol,
            _ => ProcedureKind::SuccessiveMerge,
        }
    }

    /// Whether it builds a tree. The others take one as their second argument.
    pub fn builds_a_tree(self) -> bool {
        self.kind() == ProcedureKind::SuccessiveMerge
    }

    /// Whether the book gives its code, which is true only of `decode`.
    pub fn is_given(self) -> bool {
        self.name == self.caller
    }

    /// Whether the learner's `make-leaf-set` works on the sample pairs. If not, it may expect
    /// another form of pair.
    pub fn makes_a_leaf_set(program: &dyn Program, settings: &Settings) -> Result<bool> {
        let questions = [Question::LeafSet(inputs::owned_pairs(
            &samples::SAMPLE_PAIRS,
        ))];
        let answer = Answer::new(program, settings)?;
        answer.progress.begin(FINDING_HOW_TO_CALL);
        let (reply, _) = answer.batch(&questions).next_reply(Timeout::Diagnosis)?;
        let Ok(Value::Symbols(mut leaves)) = reply else {
            return Ok(false);
        };
        leaves.sort();
        Ok(leaves == samples::SAMPLE_PAIRS.map(|(symbol, _)| symbol.into()))
    }

    /// Whether `program` returns a message, a code or a tree, right or wrong, for the sample input.
    pub fn is_attempted_by(self, program: &dyn Program, settings: &Settings) -> Result<bool> {
        Ok(match self.call_with_sample_input(program, settings)? {
            Ok(Value::Symbols(message)) => !message.is_empty(),
            Ok(Value::Bits(code)) => !code.is_empty(),
            // A tree of only two leaves may come from a helper that joins the first two trees.
            Ok(Value::Tree(tree)) => symbols(&tree).len() > 2,
            _ => false,
        })
    }

    /// Calls `program` once, with the book's sample tree or pairs.
    pub fn call_with_sample_input(
        self,
        program: &dyn Program,
        settings: &Settings,
    ) -> Result<Reply> {
        let tree = Rc::new(inputs::owned_tree(&samples::sample_tree()));
        let questions = [match self.kind() {
            ProcedureKind::Decode => Question::Decode(vec![Bit::One, Bit::Zero, Bit::Zero], tree),
            ProcedureKind::EncodeSymbol => Question::Encode("B".into(), tree),
            ProcedureKind::SuccessiveMerge => {
                Question::Merge(inputs::owned_pairs(&samples::SAMPLE_PAIRS))
            }
        }];
        let answer = Answer::new(program, settings)?;
        answer.progress.begin(FINDING_HOW_TO_CALL);
        Ok(answer.batch(&questions).next_reply(Timeout::Experiment)?.0)
    }
}
