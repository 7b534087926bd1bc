//! Runs answers to show what they return, without grading them.

use std::cell::RefCell;

use code_tree::{Bit, Tree};
use supervisor::Printed;

use crate::answer::{Answer, Program};
use crate::checks::Case;
use crate::notation::Notation;
use crate::question::{Pairs, Question, Reply, RunFailure, SharedTree, Value, Word};
use crate::text;
use crate::{Error, Exercise, Result, Settings};

/// What to show, or a message that says why there is nothing.
pub type Shown<T = String> = std::result::Result<T, String>;

/// Answers that can run, each with its exercise.
pub type Programs<'a> = &'a [(&'a Exercise, &'a dyn Program)];

/// Sends each question to an answer that has its function, and collects what is printed.
pub struct Asker<'a> {
    programs: Programs<'a>,
    settings: &'a Settings,
    printed: RefCell<String>,
}

/// Why there is nothing to show.
pub enum NoResult {
    /// A failure, or the wrong kind of value.
    Answer(Reply),
    Grader(Error),
}

type Outcome<T> = std::result::Result<T, NoResult>;

impl<'a> Asker<'a> {
    pub fn new(programs: Programs<'a>, settings: &'a Settings) -> Self {
        let printed = RefCell::default();
        Asker {
            programs,
            settings,
            printed,
        }
    }

    pub fn notation(&self) -> Notation {
        let last = self.programs.last();
        last.map_or(Notation::BOOKS, |(_, program)| program.traits().notation)
    }

    /// Returns the replies, and what the answer printed.
    fn replies(&self, questions: &[Question]) -> Outcome<(Vec<Reply>, String)> {
        let wanted = questions.first().and_then(Question::procedure);
        // A program for 2.70 or later includes the earlier functions.
        let takes_them = |exercise: &Exercise| {
            exercise
                .procedure
                .is_none_or(|own| Some(own.name) == wanted)
        };
        match self
            .programs
            .iter()
            .find(|(exercise, _)| takes_them(exercise))
        {
            Some((_, program)) => Answer::new(*program, self.settings)
                .and_then(|answer| answer.ask_all(questions))
                .map_err(NoResult::Grader),
            None => Ok((
                vec![Err(RunFailure::Unwritten(String::new()))],
                String::new(),
            )),
        }
    }

    /// Discards what the answer prints.
    pub fn passes<C: Case>(&self, cases: &[C]) -> Outcome<bool> {
        let questions: Vec<Question> = cases.iter().map(C::question).collect();
        let (replies, _) = self.replies(&questions)?;
        Ok(cases
            .iter()
            .zip(&replies)
            .all(|(case, reply)| case.accepts(reply)))
    }

    /// Fails at the first reply from which `pick` gets nothing.
    pub fn values<T>(
        &self,
        questions: &[Question],
        pick: fn(&Value) -> Option<T>,
    ) -> Outcome<Vec<T>> {
        let (replies, printed) = self.replies(questions)?;
        *self.printed.borrow_mut() += &printed;
        replies.into_iter().map(|it| take(it, pick)).collect()
    }

    /// Like `values`, but returns those so far if time runs out.
    pub fn values_in_time<T>(
        &self,
        questions: &[Question],
        pick: fn(&Value) -> Option<T>,
    ) -> Outcome<Vec<T>> {
        let (mut replies, _) = self.replies(questions)?;
        replies.pop_if(|it| matches!(it, Err(RunFailure::Stopped(stop)) if stop.is_slow()));
        replies.into_iter().map(|it| take(it, pick)).collect()
    }

    pub fn reply(&self, question: Question) -> Outcome<Reply> {
        let (mut replies, printed) = self.replies(&[question])?;
        *self.printed.borrow_mut() += &printed;
        Ok(replies.remove(0))
    }

    pub fn has_answer_to(&self, exercise: &Exercise) -> bool {
        self.programs.iter().any(|(other, _)| *other == exercise)
    }

    pub fn trees(&self, alphabets: &[Pairs]) -> Outcome<Vec<Tree<Word>>> {
        let questions: Vec<_> = alphabets.iter().cloned().map(Question::Merge).collect();
        self.values(&questions, |value| match value {
            Value::Tree(tree) => Some(tree.clone()),
            _ => None,
        })
    }

    pub fn codes(&self, message: &[Word], tree: &SharedTree) -> Outcome<Vec<Vec<Bit>>> {
        let question = |symbol: &Word| Question::Encode(symbol.clone(), tree.clone());
        self.values(
            &message.iter().map(question).collect::<Vec<_>>(),
            |value| match value {
                Value::Bits(bits) => Some(bits.clone()),
                _ => None,
            },
        )
    }
}

fn take<T>(reply: Reply, pick: fn(&Value) -> Option<T>) -> Outcome<T> {
    let value = reply.as_ref().ok().and_then(pick);
    value.ok_or(NoResult::Answer(reply))
}

impl NoResult {
    /// Makes the grader's failure the outer `Err`, and the answer's the inner one.
    pub fn split<T>(outcome: Outcome<T>) -> Result<Shown<T>> {
        let what = match outcome {
            Ok(shown) => return Ok(Ok(shown)),
            Err(NoResult::Grader(error)) => return Err(error),
            Err(NoResult::Answer(Ok(value))) => {
                format!("gave {}", text::value(&value, Notation::BOOKS))
            }
            Err(NoResult::Answer(Err(failure))) => failure.to_string(),
        };
        let what = what.trim_end_matches('.');
        Ok(Err(format!(
            "There is nothing to show: your answer {what}."
        )))
    }
}

impl Exercise {
    /// Runs the answers on the book's examples. Returns the results, and what they printed.
    pub fn show(&self, programs: Programs, settings: &Settings) -> Result<Shown> {
        let ask = &Asker::new(programs, settings);
        let mut shown = NoResult::split((self.show)(ask))?;
        let mut all = Printed::default();
        for line in ask.printed.take().split_inclusive('\n') {
            all.push(line.as_bytes());
        }
        if let Some(printed) =
            text::excerpt_of_printed_output(&all, text::MOST_PRINTED_LINES, false)
        {
            let (Ok(text) | Err(text)) = &mut shown;
            *text += &format!("\n\n{}", text::quote_printed_output(&printed));
        }
        Ok(shown)
    }
}
