//! A run of questions that get harder, and its score.

use anyhow::Result;
use judge::{EXERCISES, Exercise};

use crate::question::{LEVELS, Question};

/// Few enough that a starting seed has at most five digits.
const EASY_SEEDS: u64 = 3000;

/// How a question ended.
#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    /// Right at the first try.
    Right,
    /// Right at the second try.
    Corrected,
    /// Answered wrongly, or given up for its working.
    Missed,
    /// Left without an answer.
    Skipped,
}

/// The questions of one sitting, on one exercise or on each in turn.
pub struct Sitting {
    exercise: Option<&'static Exercise>,
    first_seed: u64,
    done: Vec<(&'static Exercise, Outcome)>,
}

impl Sitting {
    /// Starts at the question for `seed`.
    pub fn new(exercise: Option<&'static Exercise>, seed: u64) -> Sitting {
        Sitting {
            exercise,
            first_seed: seed,
            done: Vec::new(),
        }
    }

    /// Turns any number into a short seed whose question is easy, and on the first exercise.
    pub fn easy_seed(number: u64) -> u64 {
        // A multiple of both factors leaves level 0 and exercise 0.
        number % EASY_SEEDS * LEVELS * EXERCISES.len() as u64
    }

    /// The question to ask now. A missed question does not raise the level.
    pub fn question(&self) -> Result<Question> {
        let per_level = if self.exercise.is_some() { 1 } else { 3 };
        let gained = (self.done.len() as u64 - self.count(Outcome::Missed)) / per_level;
        // A seed is `turn * LEVELS + level`. Unless one was chosen, the turn picks the exercise.
        let level = (self.first_seed % LEVELS + gained).min(LEVELS - 1);
        let turn = self.first_seed / LEVELS + self.done.len() as u64;
        Question::new(self.exercise, turn.wrapping_mul(LEVELS).wrapping_add(level))
    }

    /// Goes on to the next question.
    pub fn record(&mut self, question: &Question, outcome: Outcome) {
        self.done.push((question.exercise, outcome));
    }

    /// How many questions ended in this way.
    pub fn count(&self, outcome: Outcome) -> u64 {
        self.done.iter().filter(|it| it.1 == outcome).count() as u64
    }

    /// The exercise that went worst, unless all went well.
    pub fn weakest(&self) -> Option<&'static Exercise> {
        let trouble = |exercise: &&Exercise| -> u32 {
            let own = self.done.iter().filter(|it| it.0 == *exercise);
            own.map(|(_, outcome)| match outcome {
                Outcome::Right => 0,
                Outcome::Skipped => 1,
                Outcome::Corrected => 2,
                Outcome::Missed => 4,
            })
            .sum()
        };
        // Of equals, `max_by_key` takes the last, and the earlier exercise should come first.
        let worst = EXERCISES.iter().copied().rev().max_by_key(trouble);
        worst.filter(|exercise| trouble(exercise) > 0)
    }
}
