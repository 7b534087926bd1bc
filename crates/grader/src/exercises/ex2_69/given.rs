//! The given `generate-huffman-tree`, which sits in the learner's file and may have been changed
//! there.

use super::Merging;
use crate::cause::Cause;
use crate::checks::{Case, Evidence};
use crate::exercises::given_has_changed;
use crate::notation::Notation;
use crate::question::{Mishap, Question, Value};

const GENERATES: &str = "the given generate-huffman-tree";

#[derive(Clone)]
pub struct Generating(Merging);

/// All that can go wrong here is the leaf set, so some of the answer's own cases are enough.
pub fn among(cases: &[Merging]) -> Vec<Generating> {
    let short = cases.iter().filter(|case| case.0.len() <= 3);
    let long = cases.iter().filter(|case| (8..=33).contains(&case.0.len()));
    short
        .chain(long.step_by(7))
        .cloned()
        .map(Generating)
        .collect()
}

impl Case for Generating {
    const CHECKS: &[&str] = &[GENERATES];

    fn question(&self) -> Question {
        Question::Generate(self.0.0.clone())
    }

    fn input(&self) -> String {
        self.0.input()
    }

    fn subject(&self, notation: Notation) -> String {
        self.0.subject(notation)
    }

    fn judge(&self, value: &Value) -> Option<&'static str> {
        self.0.judge(value).map(|_| GENERATES)
    }

    fn complain(&self, value: &Value, _: &str, notation: Notation) -> String {
        self.0
            .complain(value, self.0.judge(value).unwrap_or_default(), notation)
    }

    fn excuses(&self, mishap: &Mishap) -> bool {
        *mishap == Mishap::NotAsked
    }

    fn simpler(&self) -> impl Iterator<Item = Self> {
        self.0.simpler().map(Generating)
    }

    fn misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        let directly = std::slice::from_ref(&evidence.case.0);
        evidence
            .passes(directly)
            .then(|| given_has_changed("generate-huffman-tree"))
    }
}
