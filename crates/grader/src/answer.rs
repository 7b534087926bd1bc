//! Putting questions to an answer that runs in a child process.

use std::cell::Cell;
use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::time::Duration;

use tempfile::TempDir;

use crate::process::{Printed, Supervised};
use crate::question::{Mishap, Question, Reply};
use crate::{Error, Result, Settings, wire};

/// A way to run an answer: all that the checks need to know of its language.
pub trait Program {
    /// Starts a child on the questions in `file` and waits until it is ready. The child begins
    /// each line of its own with `marker`.
    fn start(&self, file: &Path, marker: &str, settings: &Settings) -> Result<Supervised>;

    /// Looks again at a reply, with what is known of the language.
    fn explain(&self, reply: Reply) -> Reply {
        reply
    }
}

/// How long to wait for one reply.
#[derive(Clone, Copy)]
pub enum Patience {
    /// A verdict hangs on it.
    Full,
    /// A note or an explanation hangs on it.
    Brief,
    /// It is one of many tries at a smaller input.
    Hasty,
}

pub struct Answer<'a> {
    program: &'a dyn Program,
    pub settings: Settings,
    scratch: TempDir,
    /// The longest that any reply has taken.
    slowest: Cell<Duration>,
}

/// A batch of questions that is being answered. Dropping it ends the child.
pub struct Interview<'a> {
    answer: &'a Answer<'a>,
    unanswered: &'a [Question],
    child: Option<Supervised>,
}

impl<'a> Answer<'a> {
    pub fn new(program: &'a dyn Program, settings: &Settings) -> Result<Self> {
        Ok(Answer {
            program,
            settings: *settings,
            scratch: scratch_folder()?,
            slowest: Cell::default(),
        })
    }

    pub fn interview(&'a self, questions: &'a [Question]) -> Interview<'a> {
        Interview {
            answer: self,
            unanswered: questions,
            child: None,
        }
    }

    /// A reply to each question, up to and including the first mishap.
    pub fn ask(&self, questions: &[Question]) -> Result<Vec<Reply>> {
        let mut interview = self.interview(questions);
        let mut replies: Vec<Reply> = Vec::new();
        while replies.len() < questions.len() && replies.last().is_none_or(|reply| reply.is_ok()) {
            replies.push(interview.next(Patience::Full)?.0);
        }
        Ok(replies)
    }

    /// Inputs grow by half at most from one size to the next, so ten times the slowest reply
    /// leaves room for a slow algorithm on a slow machine, and none for an endless loop.
    fn deadline(&self, patience: Patience) -> Duration {
        let base = self.settings.deadline;
        let least = match patience {
            Patience::Full => base,
            Patience::Brief => base / 3,
            Patience::Hasty => base / 20,
        };
        (self.slowest.get() * 10).clamp(least, base * 20)
    }

    fn start(&self, questions: &[Question]) -> Result<Supervised> {
        // The answer cannot guess it, so nothing that the answer prints passes for a reply.
        let marker = format!("reply-{:016x}:", RandomState::new().hash_one(()));
        let file = self.scratch.path().join("questions");
        let text = format!("\"{marker}\"\n{}", wire::write_questions(questions));
        fs::write(&file, text).map_err(Error::at(&file))?;
        self.program.start(&file, &marker, &self.settings)
    }
}

impl Interview<'_> {
    /// The reply to the next question, and what the answer printed on the way.
    pub fn next(&mut self, patience: Patience) -> Result<(Reply, Printed)> {
        let answer = self.answer;
        let mut child = match self.child.take() {
            Some(child) => child,
            None => answer.start(self.unanswered)?,
        };
        self.unanswered = &self.unanswered[1..];

        let heard = child.listen(answer.deadline(patience));
        let reply = match heard.line {
            Ok(line) => wire::read_reply(&line),
            Err(stop) => Err(Mishap::Stopped(stop)),
        };
        if !matches!(reply, Err(Mishap::Stopped(_))) {
            answer.slowest.set(answer.slowest.get().max(heard.took));
            self.child = Some(child);
        }
        Ok((answer.program.explain(reply), heard.printed))
    }
}

/// A folder that goes away when it is dropped.
pub fn scratch_folder() -> Result<TempDir> {
    TempDir::with_prefix("sicp-huffman-").map_err(Error::at(&std::env::temp_dir()))
}
