//! Running an answer to see what it gives, without judging it.

use std::cell::RefCell;

use code_tree::{Bit, Tree};
use supervisor::Printed;

use crate::answer::{Answer, Program};
use crate::checks::Case;
use crate::notation::Notation;
use crate::question::{Pairs, Question, Reply, RunFailure, SharedTree, Value, Word};
use crate::text;
use crate::{Error, Exercise, Result, Settings};

/// What an answer gave when it was run, or else why it gave nothing.
pub type Shown<T = String> = std::result::Result<T, String>;

/// Answers that run, each with its exercise.
pub type Programs<'a> = &'a [(&'a Exercise, &'a dyn Program)];

/// Puts questions to whichever answer can take them.
pub struct Ask<'a> {
    programs: Programs<'a>,
    settings: &'a Settings,
    printed: RefCell<String>,
}

/// Why there is nothing to show.
pub enum NoResult {
    Answer(Reply),
    Grader(Error),
}

type Outcome<T> = std::result::Result<T, NoResult>;

impl<'a> Ask<'a> {
    pub fn new(programs: Programs<'a>, settings: &'a Settings) -> Self {
        let printed = RefCell::default();
        Ask {
            programs,
            settings,
            printed,
        }
    }

    pub fn notation(&self) -> Notation {
        let last = self.programs.last();
        last.map_or(Notation::BOOKS, |(_, program)| program.traits().notation)
    }

    /// The replies, and what the answer printed. A later exercise's answer includes the earlier
    /// ones.
    fn put(&self, questions: &[Question]) -> Outcome<(Vec<Reply>, String)> {
        let wanted = questions.first().and_then(Question::procedure);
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
                .and_then(|answer| answer.ask(questions))
                .map_err(NoResult::Grader),
            None => Ok((
                vec![Err(RunFailure::Unwritten(String::new()))],
                String::new(),
            )),
        }
    }

    /// Whether the answer gets all of these right. What it prints on the way is of no interest.
    pub fn passes<C: Case>(&self, cases: &[C]) -> Outcome<bool> {
        let questions: Vec<Question> = cases.iter().map(C::question).collect();
        let (replies, _) = self.put(&questions)?;
        Ok(cases
            .iter()
            .zip(&replies)
            .all(|(case, reply)| case.accepts(reply)))
    }

    /// The replies, all of the kind that `pick` takes out of a value.
    pub fn all<T>(&self, questions: &[Question], pick: fn(&Value) -> Option<T>) -> Outcome<Vec<T>> {
        let (replies, printed) = self.put(questions)?;
        *self.printed.borrow_mut() += &printed;
        let take = |reply: Reply| {
            reply
                .as_ref()
                .ok()
                .and_then(pick)
                .ok_or(NoResult::Answer(reply))
        };
        replies.into_iter().map(take).collect()
    }

    /// The reply to one question, whatever it is.
    pub fn one(&self, question: Question) -> Outcome<Reply> {
        let (mut replies, printed) = self.put(&[question])?;
        *self.printed.borrow_mut() += &printed;
        Ok(replies.remove(0))
    }

    pub fn has_answer_to(&self, exercise: &Exercise) -> bool {
        self.programs.iter().any(|(other, _)| *other == exercise)
    }

    pub fn trees(&self, alphabets: &[Pairs]) -> Outcome<Vec<Tree<Word>>> {
        let questions: Vec<_> = alphabets.iter().cloned().map(Question::Merge).collect();
        self.all(&questions, |value| match value {
            Value::Tree(tree) => Some(tree.clone()),
            _ => None,
        })
    }

    pub fn codes(&self, message: &[Word], tree: &SharedTree) -> Outcome<Vec<Vec<Bit>>> {
        let question = |symbol: &Word| Question::Encode(symbol.clone(), tree.clone());
        self.all(
            &message.iter().map(question).collect::<Vec<_>>(),
            |value| match value {
                Value::Bits(bits) => Some(bits.clone()),
                _ => None,
            },
        )
    }
}

impl NoResult {
    /// Separates the grader's own failures from the answer's.
    pub fn into_shown<T>(outcome: Outcome<T>) -> Result<Shown<T>> {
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
    /// What the answers make of the book's examples.
    pub fn show(&self, programs: Programs, settings: &Settings) -> Result<Shown> {
        let ask = &Ask::new(programs, settings);
        let mut shown = NoResult::into_shown((self.show)(ask))?;
        let mut all = Printed::default();
        for line in ask.printed.take().split_inclusive('\n') {
            all.push(line.as_bytes());
        }
        if let Some(printed) = text::printed(&all, text::MOST_PRINTED_LINES, false) {
            let (Ok(text) | Err(text)) = &mut shown;
            *text += &format!("\n\n{}", text::quote_output(&printed));
        }
        Ok(shown)
    }
}
