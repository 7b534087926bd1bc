//! Running an exercise's answer on an input of the learner's own.

use super::{Exercise, Programs, Shown};
use crate::answer::Answer;
use crate::checks::typed::Typed;
use crate::{Error, Result, Settings};

/// Describes how an exercise takes a typed input.
#[derive(Debug)]
pub struct OwnInput {
    /// An input from the book, written as a report writes it.
    pub example: &'static str,
    /// Reads the text and runs the answer on it, with or without a trace of every line.
    pub run: fn(&Answer, &str, bool) -> Typed<Result<Shown>>,
}

impl Exercise {
    /// Runs the answer on `input`, or on an example from the book if there is none. The text that
    /// is returned says what the answer gave, and has every line that ran if `shows_every_line`.
    pub fn run_on(
        &self,
        input: Option<&str>,
        shows_every_line: bool,
        programs: Programs,
        settings: &Settings,
    ) -> Result<Shown> {
        let id = self.id;
        let own = programs.iter().find(|(exercise, _)| *exercise == self);
        let (Some(own_input), Some((_, program))) = (&self.own_input, own) else {
            return Err(Error::Unreadable(format!(
                "an answer to {id} takes no input here, so there is nothing to try or to trace. \
                 `run {id}` shows what the exercise asks to see"
            )));
        };
        let (answer, example) = (Answer::new(*program, settings)?, own_input.example);
        (own_input.run)(&answer, input.unwrap_or(example).trim(), shows_every_line).map_err(|problem| {
            Error::Unreadable(format!(
                "cannot read that input: {problem}.\nWrite an input to {id} like this: {example}"
            ))
        })?
    }
}
