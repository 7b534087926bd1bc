//! Running an answer to see what it gives, without judging it.

use std::cell::RefCell;

use code_tree::{Bit, Tree};

use crate::checks::{Case, text};
use crate::notation::Notation;
use crate::question::{Mishap, Pairs, Question, Reply, SharedTree, Value, Word};
use crate::{Error, Exercise, Result};

/// What an answer gave when it was run, or else why it gave nothing.
pub type Shown<T = String> = std::result::Result<T, String>;

/// Gives the replies to some questions, and what the answer printed.
type Put<'a> = &'a dyn Fn(&[Question]) -> Result<(Vec<Reply>, String)>;

/// Puts questions to whichever answer can take them.
pub struct Ask<'a> {
    pub notation: Notation,
    put: Put<'a>,
    printed: RefCell<String>,
}

const MOST_PRINTED_LINES: usize = 200;

/// Why there is nothing to show.
pub enum Halt {
    Answer(Reply),
    Grader(Error),
}

type Outcome<T> = std::result::Result<T, Halt>;

impl<'a> Ask<'a> {
    pub fn new(put: Put<'a>) -> Self {
        Ask {
            notation: Notation::BOOKS,
            put,
            printed: RefCell::default(),
        }
    }

    pub fn writing(self, notation: Notation) -> Self {
        Ask { notation, ..self }
    }

    /// Whether the answer gets all of these right. What it prints on the way is of no interest.
    pub fn passes<C: Case>(&self, cases: &[C]) -> Outcome<bool> {
        let questions: Vec<Question> = cases.iter().map(C::question).collect();
        let (replies, _) = (self.put)(&questions).map_err(Halt::Grader)?;
        Ok(cases
            .iter()
            .zip(&replies)
            .all(|(case, reply)| case.accepts(reply)))
    }

    /// The replies, all of the kind that `pick` takes out of a value.
    pub fn all<T>(&self, questions: &[Question], pick: fn(&Value) -> Option<T>) -> Outcome<Vec<T>> {
        let (replies, printed) = (self.put)(questions).map_err(Halt::Grader)?;
        *self.printed.borrow_mut() += &printed;
        let take = |reply: Reply| {
            reply
                .as_ref()
                .ok()
                .and_then(pick)
                .ok_or(Halt::Answer(reply))
        };
        replies.into_iter().map(take).collect()
    }

    pub fn numbers(&self, questions: &[Question]) -> Outcome<Vec<u128>> {
        self.all(questions, |value| match value {
            Value::Number(number) => Some(*number),
            _ => None,
        })
    }

    /// The same, for functions that need not be written yet.
    pub fn numbers_if_written(&self, questions: &[Question]) -> Outcome<Option<Vec<u128>>> {
        match self.numbers(questions) {
            Err(Halt::Answer(Err(Mishap::Unwritten(_)))) => Ok(None),
            numbers => numbers.map(Some),
        }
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
            &Vec::from_iter(message.iter().map(question)),
            |value| match value {
                Value::Bits(bits) => Some(bits.clone()),
                _ => None,
            },
        )
    }
}

impl Halt {
    /// Parts the grader's own failures from the answer's.
    pub fn settle<T>(outcome: Outcome<T>) -> Result<Shown<T>> {
        let what = match outcome {
            Ok(shown) => return Ok(Ok(shown)),
            Err(Halt::Grader(error)) => return Err(error),
            Err(Halt::Answer(Ok(value))) => {
                format!("gave {}", text::value(&value, Notation::BOOKS))
            }
            Err(Halt::Answer(Err(mishap))) => mishap.to_string(),
        };
        let what = what.trim_end_matches('.');
        Ok(Err(format!(
            "There is nothing to show: your answer {what}."
        )))
    }
}

impl Exercise {
    pub(crate) fn shown_by(&self, ask: &Ask) -> Result<Shown> {
        let mut shown = Halt::settle((self.show)(ask))?;
        if let Some(printed) = text::excerpt(&ask.printed.take(), MOST_PRINTED_LINES) {
            let (Ok(text) | Err(text)) = &mut shown;
            *text += &format!(
                "\n\nYour code printed:\n\n  │ {}",
                printed.replace('\n', "\n  │ ")
            );
        }
        Ok(shown)
    }
}
