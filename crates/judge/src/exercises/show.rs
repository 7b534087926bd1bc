//! Runs a learner's answers to show what they return, without grading them.

use std::cell::RefCell;

use code_tree::{Bit, Tree};
use supervisor::Printed;

use crate::answer::{Answer, Program};
use crate::checks::Case;
use crate::notation::Notation;
use crate::question::{Pairs, Question, Reply, RunFailure, SharedTree, Value, Word};
use crate::text;
use crate::{Error, Exercise, Result, Settings};

/// The result of running a learner's answer: `Ok` with what to show, or `Err` with a message that
/// tells the learner why there is nothing to show.
pub type Shown<T = String> = std::result::Result<T, String>;

/// A list of a learner's runnable answers, each paired with the exercise that it answers.
pub type Programs<'a> = &'a [(&'a Exercise, &'a dyn Program)];

/// Calls functions in a learner's answers, choosing for each call an answer that has the function.
/// It also collects what the answers print.
pub struct AnswerCaller<'a> {
    programs: Programs<'a>,
    settings: &'a Settings,
    printed: RefCell<String>,
}

/// The reason why running a learner's answer produced nothing to show.
pub enum NoResult {
    /// The learner's code failed to run or returned the wrong kind of value. The field holds that
    /// failure or that value.
    Answer(Reply),
    /// The grader itself could not run the answer.
    Grader(Error),
}

type Outcome<T> = std::result::Result<T, NoResult>;

impl<'a> AnswerCaller<'a> {
    pub fn new(programs: Programs<'a>, settings: &'a Settings) -> Self {
        let printed = RefCell::default();
        AnswerCaller {
            programs,
            settings,
            printed,
        }
    }

    /// Returns the list syntax of the programming language that the learner's answers are written
    /// in, for printing lists in messages. If there are no answers, it is the book's Scheme syntax.
    pub fn list_notation(&self) -> Notation {
        let last = self.programs.last();
        last.map_or(Notation::BOOKS, |(_, program)| program.traits().notation)
    }

    /// Makes the function calls `questions` in the first of the learner's programs that has the
    /// function. Returns each call's value or failure, and what the program printed. A program for
    /// exercise 2.70 or later is assumed to include the earlier functions. If no program fits, the
    /// only result is `RunFailure::Unwritten`.
    fn call_learners_functions(&self, questions: &[Question]) -> Outcome<(Vec<Reply>, String)> {
        let wanted = questions
            .first()
            .and_then(Question::name_of_tested_procedure);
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
                .and_then(|answer| answer.run_inputs_until_failure(questions))
                .map_err(NoResult::Grader),
            None => Ok((
                vec![Err(RunFailure::Unwritten(String::new()))],
                String::new(),
            )),
        }
    }

    /// Returns whether the learner's code gives the right result for all the test `cases`. Anything
    /// that the code prints meanwhile is discarded.
    pub fn passes_all_test_cases<C: Case>(&self, cases: &[C]) -> Outcome<bool> {
        let questions: Vec<Question> = cases.iter().map(C::to_function_call_request).collect();
        let (replies, _) = self.call_learners_functions(&questions)?;
        Ok(cases
            .iter()
            .zip(&replies)
            .all(|(case, reply)| case.is_correct_reply(reply)))
    }

    /// Runs the learner's code on `questions`, each of which is a function call with its arguments,
    /// and converts each returned value with `pick`. Fails at the first call that returns no value,
    /// or a value for which `pick` gives `None`.
    pub fn call_and_extract_values<T>(
        &self,
        questions: &[Question],
        pick: fn(&Value) -> Option<T>,
    ) -> Outcome<Vec<T>> {
        let (replies, printed) = self.call_learners_functions(questions)?;
        *self.printed.borrow_mut() += &printed;
        replies.into_iter().map(|it| take(it, pick)).collect()
    }

    /// Like `call_and_extract_values`, but if time runs out, returns the values so far.
    pub fn values_until_too_slow<T>(
        &self,
        questions: &[Question],
        pick: fn(&Value) -> Option<T>,
    ) -> Outcome<Vec<T>> {
        let (mut replies, _) = self.call_learners_functions(questions)?;
        replies.pop_if(|it| matches!(it, Err(RunFailure::Stopped(stop)) if stop.is_slow()));
        replies.into_iter().map(|it| take(it, pick)).collect()
    }

    /// Makes the one function call that `question` describes in the learner's code. Returns the
    /// value that the function returned, or the reason why it returned none, such as a crash.
    pub fn call_learners_function_once(&self, question: Question) -> Outcome<Reply> {
        let (mut replies, printed) = self.call_learners_functions(&[question])?;
        *self.printed.borrow_mut() += &printed;
        Ok(replies.remove(0))
    }

    pub fn has_answer_to(&self, exercise: &Exercise) -> bool {
        self.programs.iter().any(|(other, _)| *other == exercise)
    }

    /// Returns the tree that the learner's `successive-merge` builds for each of the `alphabets`.
    pub fn build_trees_with_learners_merge(&self, alphabets: &[Pairs]) -> Outcome<Vec<Tree<Word>>> {
        let questions: Vec<_> = alphabets.iter().cloned().map(Question::Merge).collect();
        self.call_and_extract_values(&questions, |value| match value {
            Value::Tree(tree) => Some(tree.clone()),
            _ => None,
        })
    }

    /// Returns the code that the learner's `encode-symbol` gives for each symbol of `message`.
    pub fn encode_with_learners_encoder(
        &self,
        message: &[Word],
        tree: &SharedTree,
    ) -> Outcome<Vec<Vec<Bit>>> {
        let question = |symbol: &Word| Question::Encode(symbol.clone(), tree.clone());
        self.call_and_extract_values(&message.iter().map(question).collect::<Vec<_>>(), |value| {
            match value {
                Value::Bits(bits) => Some(bits.clone()),
                _ => None,
            }
        })
    }
}

fn take<T>(reply: Reply, pick: fn(&Value) -> Option<T>) -> Outcome<T> {
    let value = reply.as_ref().ok().and_then(pick);
    value.ok_or(NoResult::Answer(reply))
}

impl NoResult {
    /// Converts `outcome` so that a failure of the grader becomes the outer `Err`, and a failure of
    /// the learner's answer becomes the inner `Err`, with a message for the learner.
    pub fn split_grader_and_answer_errors<T>(outcome: Outcome<T>) -> Result<Shown<T>> {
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
    /// Runs the learner's answers on the book's examples for this exercise. Returns a text that
    /// describes the results, followed by anything that the answers printed.
    pub fn show(&self, programs: Programs, settings: &Settings) -> Result<Shown> {
        let ask = &AnswerCaller::new(programs, settings);
        let mut shown = NoResult::split_grader_and_answer_errors((self.show)(ask))?;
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
