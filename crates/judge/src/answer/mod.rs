//! Putting questions to an answer that runs in a child process.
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

pub use batch::QuestionBatch;
pub use budget::{Budget, Work};
pub use program::{ChildRequest, LanguageTraits, Program, SymbolRules};
use progress::Progress;
pub use recording::Recording;
use supervisor::{Printed, Received, Scratch, Supervised, TimeLimits};

use crate::question::{Question, Reply};
use crate::wire::{self, Mode};
use crate::{Error, Result, Settings};

/// If a child has more trees than this to build, an interpreter gains time by compiling the answer.
const MOST_TREES_WITHOUT_COMPILING: usize = 200;

/// A child that has slept this long is replaced. If it was only paused, its replacement replies at
/// once. If the answer really sleeps, the replacement is allowed to sleep much longer.
const FIRST_SLEEP_LIMIT: Duration = Duration::from_millis(500);

/// At most this many interruptions are excused in one grading. The next one is blamed on the answer,
/// because an answer that aborts at random could otherwise pass.
const MOST_EXCUSED_INTERRUPTIONS: usize = 5;

/// How long to wait for one reply.
#[derive(Clone, Copy, PartialEq)]
pub enum Timeout {
    /// The verdict depends on it.
    Verdict,
    /// Only the explanation depends on it.
    Diagnosis,
    /// It is one of many tries at a smaller or a changed input.
    Experiment,
    /// The verdict is known already, and a slow reply is not worth waiting for.
    Survey,
}

/// A learner's answer, together with what has been seen of its speed so far.
pub struct Answer<'a> {
    pub program: &'a dyn Program,
    pub settings: Settings,
    pub progress: Progress,
    scratch: Scratch,
    /// The most CPU time that any reply has taken.
    slowest: Cell<Duration>,
    /// Whether the answer has slept on the same question in two children.
    sleeps: Cell<bool>,
    excused_interruptions: Cell<usize>,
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
            sleeps: Cell::default(),
            excused_interruptions: Cell::default(),
            work: Cell::default(),
        })
    }

    /// Prepares to ask `questions` in order. No child starts until the first reply is wanted.
    pub fn batch(&'a self, questions: &'a [Question]) -> QuestionBatch<'a> {
        let mode = if questions.len() == 1 {
            Mode::Plain
        } else {
            Mode::Quiet
        };
        QuestionBatch::new(self, questions, mode)
    }

    /// A reply to each question, up to and including the first run failure, and all that was
    /// printed.
    pub fn ask(&self, questions: &[Question]) -> Result<(Vec<Reply>, String)> {
        let mut batch = QuestionBatch::new(self, questions, Mode::Plain);
        let (mut replies, mut all_printed) = (Vec::<Reply>::new(), Printed::default());
        while replies.len() < questions.len() && replies.last().is_none_or(|reply| reply.is_ok()) {
            let (reply, printed) = batch.next(Timeout::Verdict)?;
            replies.push(reply);
            all_printed.push(printed.text().as_bytes());
        }
        Ok((replies, all_printed.text()))
    }

    /// Returns the limits for the first child that is asked a question.
    fn first_limits(&self, timeout: Timeout) -> TimeLimits {
        let mut limits = self.second_limits(timeout);
        if !self.sleeps.get() && self.excuses_interruptions() {
            limits.sleep = FIRST_SLEEP_LIMIT;
        }
        limits
    }

    /// Returns the limits for a fresh child that is asked a question after an interruption.
    ///
    /// Inputs grow by half at most from one size to the next, so ten times the slowest reply
    /// leaves room for a slow algorithm on a slow machine, and none for an endless loop.
    fn second_limits(&self, timeout: Timeout) -> TimeLimits {
        let chosen = self.settings.deadline;
        // The other limits are short already, so a lower deadline does not shorten them further.
        let base = chosen.max(Settings::default().deadline);
        let least = match timeout {
            Timeout::Verdict => chosen,
            Timeout::Diagnosis => chosen.min(base / 3),
            Timeout::Experiment | Timeout::Survey => chosen.min(base / 10),
        };
        let cpu = match timeout {
            Timeout::Survey => least,
            _ => (self.slowest.get() * 10).clamp(least, chosen * 20),
        };
        let sleep = match timeout {
            Timeout::Verdict => base * 2,
            _ if self.sleeps.get() => base / 20,
            _ => cpu.max(2 * FIRST_SLEEP_LIMIT),
        };
        TimeLimits { cpu, sleep }
    }

    /// Returns whether `child` may have ended for a reason outside the answer. An answer that is
    /// known to sleep gets a second try only where the verdict depends on it.
    fn should_ask_again(&self, child: &Supervised, timeout: Timeout) -> bool {
        child.was_interrupted()
            && self.excuses_interruptions()
            && (timeout == Timeout::Verdict || !self.sleeps.get())
    }

    fn excuses_interruptions(&self) -> bool {
        self.excused_interruptions.get() < MOST_EXCUSED_INTERRUPTIONS
    }

    /// Remembers what a fresh `child` has shown about the interruption before it.
    fn note_second_try(&self, child: &Supervised) {
        if child.time_asleep() >= FIRST_SLEEP_LIMIT {
            self.sleeps.set(true);
        } else if !child.was_interrupted() {
            self.excused_interruptions.update(|count| count + 1);
        }
    }

    fn receive(&self, child: &mut Supervised, limits: TimeLimits) -> Received {
        self.progress.report_if_slow();
        child.receive_within(limits, || self.progress.report_if_slow())
    }

    fn start(
        &self,
        program: &dyn Program,
        questions: &[Question],
        mode: Mode,
    ) -> Result<Supervised> {
        // The answer cannot guess it, so nothing that the answer prints passes for a reply.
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
                is_long: trees_to_build > MOST_TREES_WITHOUT_COMPILING,
                file,
                marker,
            },
            &self.settings,
        )
    }
}
