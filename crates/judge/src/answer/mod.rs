//! Asks questions of an answer, which runs in a child.
//!
//! A deadline counts the child's CPU time, so a busy machine does not use it up. A child can also
//! end for a reason outside the answer, such as being paused or killed. The question is then asked
//! again in a fresh child, and only the second outcome counts.

mod batch;
mod budget;
mod program;
mod progress;
mod recording;

use std::cell::Cell;
use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::time::Duration;

pub use batch::Batch;
pub use budget::{Budget, Stage, Work};
pub use program::{ChildRequest, LanguageTraits, Program, SymbolRules, TreeAccess};
use progress::Progress;
pub use recording::Recording;
use supervisor::{Printed, Received, Scratch, Stop, Supervised, TimeLimits};

use crate::question::{Question, Reply, RunFailure};
use crate::wire::{self, Mode};
use crate::{Error, Result, Settings};

/// For more trees than this, compiling an interpreted answer saves time.
const MANY_TREES: usize = 200;

/// A child that sleeps this long may only be paused, so it is replaced. The next may sleep longer.
const FIRST_SLEEP_LIMIT: Duration = Duration::from_millis(500);

/// The most interruptions to forgive. Without a limit, an answer that aborts at random could pass.
const MOST_EXCUSES: usize = 5;

/// The purpose of a run, which decides how long to wait.
#[derive(Clone, Copy, PartialEq)]
pub enum Timeout {
    /// It decides the verdict, and gets the full deadline.
    Verdict,
    /// It helps to explain a failure, and gets less.
    Diagnosis,
    /// It is one of many tries on changed inputs, and gets very little.
    Experiment,
    /// It shows which other inputs fail, and gets very little even if the answer is slow.
    Survey,
}

/// A program being graded, with its speed so far, which sets later time limits.
pub struct Answer<'a> {
    pub program: &'a dyn Program,
    pub settings: Settings,
    pub progress: Progress,
    /// Holds the file of questions.
    scratch: Scratch,
    /// The most CPU time that one reply has taken.
    pub slowest: Cell<Duration>,
    /// How long its children have run or slept.
    pub time_used: Cell<Duration>,
    /// Whether the answer itself sleeps, as it did so again in a new child.
    pub sleeps: Cell<bool>,
    /// How many interruptions did not recur in a new child, and so were not blamed on the answer.
    excuses: Cell<usize>,
    work: Cell<Work>,
}

impl<'a> Answer<'a> {
    pub fn new(program: &'a dyn Program, settings: &Settings) -> Result<Self> {
        Ok(Answer {
            program,
            settings: *settings,
            progress: Progress::new(settings),
            scratch: Scratch::new()?,
            slowest: Cell::default(),
            time_used: Cell::default(),
            sleeps: Cell::default(),
            excuses: Cell::default(),
            work: Cell::default(),
        })
    }

    /// No child starts until the first reply is wanted.
    pub fn batch(&'a self, questions: &'a [Question]) -> Batch<'a> {
        let mode = if questions.len() == 1 {
            Mode::Plain
        } else {
            Mode::Quiet
        };
        Batch::new(self, questions, mode)
    }

    /// Returns whether `stage` may still give the answer another input.
    pub fn has_time_for(&self, stage: Stage) -> bool {
        let deadline = self.settings.deadline.max(Settings::default().deadline);
        self.time_used.get() < deadline.mul_f64(stage.deadlines())
    }

    /// Asks until a reply has no value or time runs out. Also returns all that was printed.
    pub fn ask_all(&self, questions: &[Question]) -> Result<(Vec<Reply>, String)> {
        let mut batch = Batch::new(self, questions, Mode::Plain);
        let (mut replies, mut all_printed) = (Vec::<Reply>::new(), Printed::default());
        while replies.len() < questions.len() && replies.last().is_none_or(|reply| reply.is_ok()) {
            if !self.has_time_for(Stage::AllInputs) {
                replies.push(Err(RunFailure::Stopped(Stop::Time)));
                break;
            }
            let (reply, printed) = batch.next_reply(Timeout::Verdict)?;
            replies.push(reply);
            all_printed.push(printed.text().as_bytes());
        }
        Ok((replies, all_printed.text()))
    }

    /// The limit on sleep is usually short, so that a paused child is soon replaced.
    fn first_limits(&self, timeout: Timeout) -> TimeLimits {
        let mut limits = self.retry_limits(timeout);
        if !self.sleeps.get() && self.can_excuse() {
            limits.sleep = FIRST_SLEEP_LIMIT;
        }
        limits
    }

    /// The full limits, which a question gets when it is asked again.
    fn retry_limits(&self, timeout: Timeout) -> TimeLimits {
        let chosen = self.settings.deadline;
        // The other timeouts are short already, so a low deadline is not divided further.
        let base = chosen.max(Settings::default().deadline);
        let least = match timeout {
            Timeout::Verdict => chosen,
            Timeout::Diagnosis => chosen.min(base / 3),
            Timeout::Experiment | Timeout::Survey => chosen.min(base / 10),
        };
        let cpu = match timeout {
            Timeout::Survey => least,
            // An answer that has been slow so far needs longer than the least time.
            _ => (self.slowest.get() * 10).clamp(least, chosen),
        };
        let sleep = match timeout {
            Timeout::Verdict => base * 2,
            _ if self.sleeps.get() => base / 20,
            _ => cpu.max(2 * FIRST_SLEEP_LIMIT),
        };
        TimeLimits { cpu, sleep }
    }

    /// Whether `child` may have been paused or killed from outside, and deserves another try.
    fn should_retry(&self, child: &Supervised, timeout: Timeout) -> bool {
        child.was_interrupted()
            && self.can_excuse()
            && (timeout == Timeout::Verdict || !self.sleeps.get())
    }

    fn can_excuse(&self) -> bool {
        self.excuses.get() < MOST_EXCUSES
    }

    /// Learns from the retry in `child` whether the answer sleeps, or was interrupted from outside.
    fn note_retry(&self, child: &Supervised) {
        if child.idle_time_during_last_wait() >= FIRST_SLEEP_LIMIT {
            self.sleeps.set(true);
        } else if !child.was_interrupted() {
            self.excuses.update(|count| count + 1);
        }
    }

    /// Waits for a reply or an event, and reports progress meanwhile.
    fn receive_line(&self, child: &mut Supervised, limits: TimeLimits) -> Received {
        self.progress.report_if_slow();
        child.receive_reply_within_limits(limits, || self.progress.report_if_slow())
    }

    fn start_child(
        &self,
        program: &dyn Program,
        questions: &[Question],
        mode: Mode,
    ) -> Result<Supervised> {
        // The marker is random, so nothing that the answer prints can be mistaken for a reply.
        let marker = format!("reply-{:016x}:", RandomState::new().hash_one(()));
        let file = self.scratch.path().join("questions");
        let text = format!("\"{marker}\"\n{}", wire::write_questions(questions, mode));
        fs::write(&file, text).map_err(Error::at(&file))?;
        let (file, marker) = (&file, &marker);
        let trees_to_build = questions
            .iter()
            .filter(|it| matches!(it, Question::Merge(_)))
            .count();
        program.start(
            &ChildRequest {
                is_traced: matches!(mode, Mode::Traced { .. }),
                is_counting: matches!(questions.first(), Some(Question::Count(..))),
                is_long: trees_to_build > MANY_TREES,
                file,
                marker,
            },
            &self.settings,
        )
    }
}
