//! The procedures that the book has its reader write.

use std::rc::Rc;

use code_tree::*;

use crate::answer::{Answer, Program, Timeout};
use crate::checks::inputs;
use crate::question::{Question, Reply, Value};
use crate::{Result, Settings};

const FINDING_THE_CONVENTION: &str =
    "finding out in which order and form your answer takes its arguments";

/// One of them, under the book's names.
#[derive(Clone, Copy, Debug)]
pub struct Procedure {
    /// As `encode-symbol`.
    pub name: &'static str,
    /// The given procedure that calls it, and in which some people nest it.
    pub caller: &'static str,
    /// How many arguments each of the two takes. Other chapters have procedures of the same name.
    pub arity: usize,
}

/// Tells the three procedures apart, for code that has to treat one of them differently.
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
    /// Returns which of the book's three procedures this is.
    fn kind(self) -> ProcedureKind {
        match self.name {
            "decode" => ProcedureKind::Decode,
            "encode-symbol" => ProcedureKind::EncodeSymbol,
            _ => ProcedureKind::SuccessiveMerge,
        }
    }

    /// Returns whether the procedure builds a tree. The other two take a tree as their second argument.
    pub fn builds_a_tree(self) -> bool {
        self.kind() == ProcedureKind::SuccessiveMerge
    }

    /// Whether the book gives it after all, and only asks for it to be called.
    pub fn is_given(self) -> bool {
        self.name == self.caller
    }

    /// Whether the `make-leaf-set` of `program` accepts pairs as they are passed to it.
    pub fn makes_a_leaf_set(program: &dyn Program, settings: &Settings) -> Result<bool> {
        let questions = [Question::LeafSet(inputs::owned(&samples::SAMPLE_PAIRS))];
        let answer = Answer::new(program, settings)?;
        answer.progress.begin(FINDING_THE_CONVENTION);
        let (reply, _) = answer.batch(&questions).next(Timeout::Diagnosis)?;
        let Ok(Value::Symbols(mut leaves)) = reply else {
            return Ok(false);
        };
        leaves.sort();
        Ok(leaves == samples::SAMPLE_PAIRS.map(|(symbol, _)| symbol.into()))
    }

    /// Whether `program` returns the right kind of value for the book's sample, as nearly any
    /// attempt at this procedure does.
    pub fn is_attempted_by(self, program: &dyn Program, settings: &Settings) -> Result<bool> {
        Ok(match self.reply_to_sample(program, settings)? {
            Ok(Value::Symbols(message)) => !message.is_empty(),
            Ok(Value::Bits(code)) => !code.is_empty(),
            // A tree of only two leaves may come from a helper that joins the first two trees.
            Ok(Value::Tree(tree)) => symbols(&tree).len() > 2,
            _ => false,
        })
    }

    /// Calls this procedure in `program` on the book's sample, and returns its reply.
    pub fn reply_to_sample(self, program: &dyn Program, settings: &Settings) -> Result<Reply> {
        let tree = Rc::new(inputs::of_words(&samples::sample_tree()));
        let questions = [match self.kind() {
            ProcedureKind::Decode => Question::Decode(vec![Bit::One, Bit::Zero, Bit::Zero], tree),
            ProcedureKind::EncodeSymbol => Question::Encode("B".into(), tree),
            ProcedureKind::SuccessiveMerge => {
                Question::Merge(inputs::owned(&samples::SAMPLE_PAIRS))
            }
        }];
        let answer = Answer::new(program, settings)?;
        answer.progress.begin(FINDING_THE_CONVENTION);
        Ok(answer.batch(&questions).next(Timeout::Experiment)?.0)
    }
}
