//! Putting questions to an answer that runs in a child process.

use std::cell::Cell;
use std::collections::HashMap;
use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::time::Duration;

use crate::cause::Cause;
use crate::notation::Notation;
use crate::question::{Call, Question, Reply, RunFailure, SourceLine};
use crate::{Error, Result, Settings, wire};
use code_tree::Weight;
use supervisor::Scratch;
use supervisor::{Printed, Supervised};

/// A way to run an answer: all that the checks need to know of its language.
pub trait Program: Send + Sync {
    /// Starts a child and waits until it is ready.
    fn start(&self, request: &ChildRequest, settings: &Settings) -> Result<Supervised>;

    /// The same answer in a form that can report its calls, if there is one.
    fn traced(&self) -> Result<Option<Box<dyn Program + '_>>>;

    /// The line of a call of `function` that a traced child has reported. `None` if the call was not
    /// the answer's own.
    fn locate(&self, function: &str, reported: &str) -> Option<SourceLine>;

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
    /// Whether the weights of branches are read from the answer's trees, and not added up by us.
    pub reads_weights: bool,
}

impl LanguageTraits {
    /// The book's notation, and exact numbers.
    pub const DEFAULT: LanguageTraits = LanguageTraits {
        notation: Notation::BOOKS,
        follows_the_book: false,
        max_total_weight: Weight::MAX,
        reads_weights: true,
    };
}

/// What a child is started for.
pub struct ChildRequest<'a> {
    /// Whether comparisons of symbols are going to be counted.
    pub is_counting: bool,
    /// Whether hundreds of trees are going to be built, so that compiling the answer pays.
    pub is_long: bool,
    /// Whether calls are going to be reported.
    pub is_traced: bool,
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

/// Recording ends after this many calls, or fewer if the answer is known not to end.
const MOST_CALLS: usize = 20_000;
const MOST_CALLS_WITHOUT_END: usize = 1000;
const MOST_TRACED_BYTES: usize = 2 << 20;

/// What a fresh child did on one question.
#[derive(Default)]
pub struct Recording {
    pub calls: Vec<Call>,
    /// `None` if recording ended first.
    pub reply: Option<Reply>,
}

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

    /// Runs one question again, traced. There are no calls if that cannot be done, or if it ends in
    /// another way than `expected`: they would not be those of the failure.
    pub fn record(&self, question: Question, expected: &Reply) -> Result<Recording> {
        let Some(program) = self.program.traced()? else {
            return Ok(Recording::default());
        };
        let mut child = self.start(&*program, &[question], true)?;
        let is_stopped = |reply: &Reply| matches!(reply, Err(RunFailure::Stopped(_)));
        let (timeout, most_calls) = if is_stopped(expected) {
            (Timeout::Survey, MOST_CALLS_WITHOUT_END)
        } else {
            (Timeout::Diagnosis, MOST_CALLS)
        };
        let (mut calls, mut sources) = (Vec::<Option<Call>>::new(), HashMap::new());
        let mut bytes = 0;
        let reply = loop {
            let line = match child.receive(self.deadline(timeout)).line {
                Ok(line) => line,
                // Tracing is slow, so this says nothing about the answer.
                Err(stop) if stop.is_slow() && !is_stopped(expected) => break None,
                Err(stop) => break Some(Err(RunFailure::Stopped(stop))),
            };
            bytes += line.len();
            let is_full = calls.len() >= most_calls || bytes > MOST_TRACED_BYTES;
            let last = calls.last_mut().into_iter().flatten();
            match wire::split_reply(&line) {
                ("call", _) if is_full => break None,
                ("call", header) => {
                    let mut words = header.splitn(3, ' ').map(str::to_owned);
                    let [function, spelling, at] =
                        [(); 3].map(|()| words.next().unwrap_or_default());
                    let source = sources
                        .entry(header.to_owned())
                        .or_insert_with(|| program.locate(&function, &at));
                    calls.push(source.clone().map(|source| Call {
                        function,
                        spelling,
                        source,
                        arguments: Vec::new(),
                        result: None,
                    }));
                }
                ("argument", value) => {
                    last.for_each(|call| call.arguments.push(wire::read_seen(value)))
                }
                ("result", value) => {
                    last.for_each(|call| call.result = Some(wire::read_seen(value)))
                }
                _ => break Some(program.explain(wire::read_reply(&line))),
            }
        };
        let is_the_same = reply.as_ref().is_none_or(|reply| {
            reply.as_ref().ok() == expected.as_ref().ok()
                && is_stopped(reply) == is_stopped(expected)
        });
        let calls = calls
            .into_iter()
            .flatten()
            .filter(|_| is_the_same)
            .collect();
        Ok(Recording { calls, reply })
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
        is_traced: bool,
    ) -> Result<Supervised> {
        // The answer cannot guess it, so nothing that the answer prints passes for a reply.
        let marker = format!("reply-{:016x}:", RandomState::new().hash_one(()));
        let file = self.scratch.path().join("questions");
        let text = format!(
            "\"{marker}\"\n{}",
            wire::write_questions(questions, is_traced)
        );
        fs::write(&file, text).map_err(Error::at(&file))?;
        let (file, marker) = (&file, &marker);
        program.start(
            &ChildRequest {
                is_traced,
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
