//! Runs an answer on an input that the learner has typed, for `run --input`.

use super::{Exercise, Programs, Shown};
use crate::answer::Answer;
use crate::checks::typed::ParseResult;
use crate::{Error, Result, Settings};

#[derive(Debug)]
pub struct OwnInput {
    /// The default input, which errors also show.
    pub example: &'static str,
    /// Parses the input, runs it and describes the result. The `bool` asks for a trace.
    pub run: fn(&Answer, &str, bool) -> ParseResult<Result<Shown>>,
}

impl Exercise {
    /// Runs the answer on `input`, or on an example, and describes the result.
    pub fn run_answer_on_user_input(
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
        let input = input.unwrap_or(example).trim();
        (own_input.run)(&answer, input, shows_every_line).map_err(|problem| {
            Error::Unreadable(format!(
                "cannot read that input: {problem}.\nWrite an input to {id} like this: {example}"
            ))
        })?
    }
}
