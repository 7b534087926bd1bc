//! One question, and how a seed chooses it.

use anyhow::{Result, anyhow};
use judge::{EXERCISES, Exercise};

use crate::dice::Dice;
use crate::kinds::{Given, KINDS, Kind};
use crate::reply::Reply;

/// A seed's remainder by this number is the level of its question, from easy to hard.
pub const LEVELS: u64 = 5;

/// A question to work on paper.
pub struct Question {
    /// The exercise that it practises.
    pub exercise: &'static Exercise,
    /// With the exercise, this gives the same question on every system.
    pub seed: u64,
    /// The question in words and pictures. Its last paragraph says what to type.
    pub text: String,
    /// The same question as data.
    pub given: Given,
    kind: Box<dyn Kind>,
}

impl Question {
    /// Makes the question for `seed`. Without an `exercise`, the seed chooses that too.
    pub fn new(exercise: Option<&'static Exercise>, seed: u64) -> Result<Question> {
        let in_turn = EXERCISES[(seed / LEVELS % KINDS.len() as u64) as usize];
        let exercise = exercise.unwrap_or(in_turn);
        let index = exercise.index();
        // Mix in the exercise, or one seed's question for 2.68 would answer that for 2.67.
        let mut dice = Dice(seed ^ ((index as u64) << 56));
        let kind = KINDS[index](&mut dice, (seed % LEVELS) as usize)?;
        let (text, given) = kind.ask();
        let text = format!("{text}\n\n{}", kind.form());
        Ok(Question {
            exercise,
            seed,
            text,
            given,
            kind,
        })
    }

    /// Grades `answer`. Fails if it cannot be read, which is not the same as wrong.
    pub fn grade(&self, answer: &str) -> Result<Reply> {
        let form = self.kind.form();
        let graded = self.kind.grade(answer);
        graded.map_err(|why| anyhow!("cannot read that answer: {why}.\n{form}"))
    }

    /// The whole working, with the answer.
    pub fn working(&self) -> String {
        self.kind.working()
    }
}
