//! Putting questions to an answer that runs in a child process.

use std::cell::Cell;
use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::time::Duration;

use crate::cause::Cause;
use crate::notation::Notation;
use crate::question::{Call, Question, Reply, RunFailure};
use crate::{Error, Result, Settings, wire};
use code_tree::Weight;
use supervisor::Scratch;
use supervisor::{Printed, Supervised};

/// A way to run an answer: all that the checks need to know of its language.
pub trait Program: Send + Sync {
    /// Starts a child and waits until it is ready.
    fn start(&self, request: &ChildRequest, settings: &Settings) -> Result<Supervised>;

    /// The same answer in a form that can report its calls of the given functions, if there is one.
    fn watched(&self) -> Result<Option<Box<dyn Program + '_>>>;

    /// What the checks have to allow for in its language.
    fn traits(&self) -> LanguageTraits {
        LanguageTraits::DEFAULT
    }

    /// A crash in plain words, if it is one of the language's usual ones.
    fn cause_of(&self, failure: &RunFailure) -> Option<Cause>;

    /// Looks again at a reply, with what is known of the language.
    fn explain(&self, reply: Reply) -> Reply {
        reply
    }
}

/// What the checks have to allow for in some languages.
#[derive(Clone, Copy)]
pub struct LanguageTraits {
    /// How reports write data.
    pub notation: Notation,
    /// It is one of the book's own languages, so an answer may be a copy of the book's code.
    pub follows_the_book: bool,
    /// The largest sum of weights that its numbers hold exactly.
    pub max_total_weight: Weight,
}

impl LanguageTraits {
    /// The book's notation, and exact numbers.
    pub const DEFAULT: LanguageTraits = LanguageTraits {
        notation: Notation::BOOKS,
        follows_the_book: false,
        max_total_weight: Weight::MAX,
    };
}

/// What a child is started for.
pub struct ChildRequest<'a> {
    /// Whether comparisons of symbols are going to be counted.
    pub is_counting: bool,
    /// Whether hundreds of trees are going to be built, so that compiling the answer pays.
    pub is_long: bool,
    /// The questions as text, in a folder that is the child's to use.
    pub file: &'a Path,
    /// The child begins each line of its own with this.
    pub marker: &'a str,
}

/// How long to wait for one reply.
#[derive(Clone, Copy)]
pub enum Timeout {
    /// The verdict depends on it.
    Verdict,
    /// Only the explanation depends on it.
    Diagnosis,
    /// It is one of many tries at a smaller input.
    Shrink,
    /// The verdict is known already, and a slow reply is not worth waiting for.
    Survey,
}

/// This many bytes of reported calls are enough to find the first wrong one.
const LONGEST_TRACE: usize = 1 << 19;

pub struct Answer<'a> {
    pub program: &'a dyn Program,
    pub settings: Settings,
    scratch: Scratch,
    /// The longest that any reply has taken.
    slowest: Cell<Duration>,
}

/// A batch of questions that is being answered. Dropping it ends the child.
pub struct QuestionBatch<'a> {
    answer: &'a Answer<'a>,
    unanswered: &'a [Question],
    child: Option<Supervised>,
}

impl<'a> Answer<'a> {
    pub fn new(program: &'a dyn Program, settings: &Settings) -> Result<Self> {
        Ok(Answer {
            program,
            settings: *settings,
            scratch: Scratch::new()?,
            slowest: Cell::default(),
        })
    }

    pub fn batch(&'a self, questions: &'a [Question]) -> QuestionBatch<'a> {
        QuestionBatch {
            answer: self,
            unanswered: questions,
            child: None,
        }
    }

    /// A reply to each question, up to and including the first run failure, and all that was
    /// printed.
    pub fn ask(&self, questions: &[Question]) -> Result<(Vec<Reply>, String)> {
        let mut batch = self.batch(questions);
        let (mut replies, mut all_printed) = (Vec::<Reply>::new(), Printed::default());
        while replies.len() < questions.len() && replies.last().is_none_or(|reply| reply.is_ok()) {
            let (reply, printed) = batch.next(Timeout::Verdict)?;
            replies.push(reply);
            all_printed.push(printed.text().as_bytes());
        }
        Ok((replies, all_printed.text()))
    }

    /// The calls that a fresh child makes on its way to the `expected` reply. `None` if it cannot be
    /// watched, or comes to another reply this time.
    pub fn watch(&self, question: Question, expected: &Reply) -> Result<Option<Vec<Call>>> {
        let Some(program) = self.program.watched()? else {
            return Ok(None);
        };
        let mut child = self.start(&*program, &[question], true)?;
        let (mut calls, mut length) = (Vec::new(), 0);
        while let Ok(line) = child.receive(self.deadline(Timeout::Survey)).line {
            let Some(call) = wire::read_call(&line) else {
                let reply = wire::read_reply(&line);
                return Ok((reply.ok() == expected.clone().ok()).then_some(calls));
            };
            calls.extend(call);
            length += line.len().max(256);
            if length > LONGEST_TRACE {
                break;
            }
        }
        Ok(expected.is_err().then_some(calls))
    }

    /// Inputs grow by half at most from one size to the next, so ten times the slowest reply
    /// leaves room for a slow algorithm on a slow machine, and none for an endless loop.
    fn deadline(&self, timeout: Timeout) -> Duration {
        let base = self.settings.deadline;
        let least = match timeout {
            Timeout::Verdict => base,
            Timeout::Diagnosis => base / 3,
            Timeout::Shrink => base / 20,
            Timeout::Survey => return base / 10,
        };
        (self.slowest.get() * 10).clamp(least, base * 20)
    }

    fn start(
        &self,
        program: &dyn Program,
        questions: &[Question],
        is_watched: bool,
    ) -> Result<Supervised> {
        // The answer cannot guess it, so nothing that the answer prints passes for a reply.
        let marker = format!("reply-{:016x}:", RandomState::new().hash_one(()));
        let file = self.scratch.path().join("questions");
        let text = format!(
            "\"{marker}\"\n{}",
            wire::write_questions(questions, is_watched)
        );
        fs::write(&file, text).map_err(Error::at(&file))?;
        let (file, marker) = (&file, &marker);
        program.start(
            &ChildRequest {
                is_counting: matches!(questions.first(), Some(Question::Count(..))),
                is_long: matches!(questions.get(200), Some(Question::Merge(_))),
                file,
                marker,
            },
            &self.settings,
        )
    }
}

impl QuestionBatch<'_> {
    pub fn notation(&self) -> Notation {
        self.answer.program.traits().notation
    }

    /// Skips some questions. A child that already has them is replaced by a new one.
    pub fn skip(&mut self, count: usize) {
        self.unanswered = &self.unanswered[count.min(self.unanswered.len())..];
        self.child = None;
    }

    /// The reply to the next question, and what the answer printed on the way.
    pub fn next(&mut self, timeout: Timeout) -> Result<(Reply, Printed)> {
        let answer = self.answer;
        let mut child = match self.child.take() {
            Some(child) => child,
            None => answer.start(answer.program, self.unanswered, false)?,
        };
        self.unanswered = &self.unanswered[1..];

        let received = child.receive(answer.deadline(timeout));
        let reply = match received.line {
            Ok(line) => wire::read_reply(&line),
            Err(stop) => Err(RunFailure::Stopped(stop)),
        };
        if !matches!(reply, Err(RunFailure::Stopped(_))) {
            answer.slowest.set(answer.slowest.get().max(received.took));
            self.child = Some(child);
        }
        Ok((answer.program.explain(reply), received.printed))
    }
}
