//! Asks questions of a learner's answer, which runs in a child process.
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

pub use batch::TestInputBatch;
pub use budget::{Budget, Stage, Work};
pub use program::{ChildRequest, LanguageTraits, Program, SymbolRules, TreeAccess};
use progress::Progress;
pub use recording::Recording;
use supervisor::{Printed, Received, Scratch, Stop, Supervised, TimeLimits};

use crate::question::{Question, Reply, RunFailure};
use crate::wire::{self, ChildMode};
use crate::{Error, Result, Settings};

/// The most Huffman trees that a learner's code in an interpreted language is asked to build in
/// one process without being compiled first. For more trees, compiling saves time.
const MOST_TREES_WITHOUT_COMPILING: usize = 200;

/// How long the child process that runs a learner's answer may sleep on one input before it is
/// replaced. If that child was only paused, its replacement replies at once. If the answer really
/// sleeps, the replacement is allowed to sleep much longer.
const FIRST_SLEEP_LIMIT: Duration = Duration::from_millis(500);

/// The most times in one grading that a child process may be interrupted without the answer being
/// blamed. Without this limit, an answer that aborts at random could pass.
const MOST_EXCUSED_INTERRUPTIONS: usize = 5;

/// The reason why a learner's answer is run on an input, which decides how long the grader waits
/// for the result.
#[derive(Clone, Copy, PartialEq)]
pub enum Timeout {
    /// The result of this run decides whether the learner's answer passes, so the grader waits for
    /// the full time limit.
    Verdict,
    /// The run only helps to explain why a learner's answer failed, so the grader waits a shorter
    /// time than it does for a verdict.
    Diagnosis,
    /// The run is one of many tries of a failed answer on a smaller or a changed input, so the
    /// grader waits only a very short time for the result.
    Experiment,
    /// The run only shows which other inputs fail, after the verdict is known. The grader waits a
    /// very short time for the result, even if the learner's answer has been slow so far.
    Survey,
}

/// A learner's code for one exercise, ready to be run on test inputs. It also tracks how fast the
/// code has been so far, which sets the time limits for later inputs.
pub struct Answer<'a> {
    pub program: &'a dyn Program,
    pub settings: Settings,
    pub progress: Progress,
    /// The temporary folder with the file from which each child process reads its test inputs.
    scratch: Scratch,
    /// The most CPU time that the answer has taken for any one reply so far.
    pub slowest: Cell<Duration>,
    /// The time for which the answer's processes have run or slept in this grading.
    pub time_used: Cell<Duration>,
    /// Whether the learner's code itself is known to sleep (wait without using the CPU), because it
    /// did so again when its input was repeated in a new child process.
    pub sleeps: Cell<bool>,
    /// How often a child process has been paused or killed on an input that then ran normally in a
    /// new process. Such interruptions are not blamed on the learner's answer.
    excused_interruptions: Cell<usize>,
    /// The processes, slow runs and input symbols that have been spent on running this answer so
    /// far. A `Budget` is measured against this total.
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
            excused_interruptions: Cell::default(),
            work: Cell::default(),
        })
    }

    /// Returns a batch that will run the learner's answer on the test inputs in `questions`, in
    /// order. No child process starts until the first result is wanted.
    pub fn prepare_to_run_inputs(&'a self, questions: &'a [Question]) -> TestInputBatch<'a> {
        let mode = if questions.len() == 1 {
            ChildMode::Plain
        } else {
            ChildMode::Quiet
        };
        TestInputBatch::new(self, questions, mode)
    }

    /// Returns whether `stage` may still give the answer another input.
    pub fn has_time_for(&self, stage: Stage) -> bool {
        let deadline = self.settings.deadline.max(Settings::default().deadline);
        self.time_used.get() < deadline.mul_f64(stage.deadlines())
    }

    /// Asks the `questions` until one gets no value or time runs out. Returns the replies, and all
    /// that the answer printed.
    pub fn run_inputs_until_failure(&self, questions: &[Question]) -> Result<(Vec<Reply>, String)> {
        let mut batch = TestInputBatch::new(self, questions, ChildMode::Plain);
        let (mut replies, mut all_printed) = (Vec::<Reply>::new(), Printed::default());
        while replies.len() < questions.len() && replies.last().is_none_or(|reply| reply.is_ok()) {
            if !self.has_time_for(Stage::AllInputs) {
                replies.push(Err(RunFailure::Stopped(Stop::Time)));
                break;
            }
            let (reply, printed) = batch.run_next_input(Timeout::Verdict)?;
            replies.push(reply);
            all_printed.push(printed.text().as_bytes());
        }
        Ok((replies, all_printed.text()))
    }

    /// Returns the time limits for the first run of the learner's answer on an input. The limit on
    /// time spent asleep is usually short, so that a paused child process is soon replaced.
    fn time_limits_for_first_run(&self, timeout: Timeout) -> TimeLimits {
        let mut limits = self.time_limits_for_rerun(timeout);
        if !self.sleeps.get() && self.tolerates_another_pause_or_kill() {
            limits.sleep = FIRST_SLEEP_LIMIT;
        }
        limits
    }

    /// Returns the time limits for running an input again in a new child process, after the first
    /// process was paused or killed.
    fn time_limits_for_rerun(&self, timeout: Timeout) -> TimeLimits {
        let chosen = self.settings.deadline;
        // The timeouts other than `Verdict` are short already, so their fractions are taken of at
        // least the default deadline.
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

    /// Returns whether to run an input again because `child` may have been paused or killed from
    /// outside. An answer that is known to sleep gets a second try only if the verdict depends on
    /// the result.
    fn should_retry_interrupted_run(&self, child: &Supervised, timeout: Timeout) -> bool {
        child.was_interrupted()
            && self.tolerates_another_pause_or_kill()
            && (timeout == Timeout::Verdict || !self.sleeps.get())
    }

    /// Returns whether one more interruption of a child process may go without blaming the answer.
    fn tolerates_another_pause_or_kill(&self) -> bool {
        self.excused_interruptions.get() < MOST_EXCUSED_INTERRUPTIONS
    }

    /// Records what was learned by repeating an interrupted input in the new process `child`:
    /// either that the learner's code itself sleeps, or that the interruption came from outside.
    fn record_cause_of_interruption(&self, child: &Supervised) {
        if child.idle_time_during_last_wait() >= FIRST_SLEEP_LIMIT {
            self.sleeps.set(true);
        } else if !child.was_interrupted() {
            self.excused_interruptions.update(|count| count + 1);
        }
    }

    /// Waits for the next line from the process `child`, which is a result or a trace event of the
    /// learner's answer. Prints a progress message if grading is slow.
    fn receive_line(&self, child: &mut Supervised, limits: TimeLimits) -> Received {
        self.progress.report_if_slow();
        child.receive_reply_within_limits(limits, || self.progress.report_if_slow())
    }

    /// Writes the test inputs in `questions` to a file, and starts a child process that runs the
    /// learner's `program` on them.
    fn start_child_process(
        &self,
        program: &dyn Program,
        questions: &[Question],
        mode: ChildMode,
    ) -> Result<Supervised> {
        // The marker is random, so nothing that the answer prints can be mistaken for a reply.
        let marker = format!("reply-{:016x}:", RandomState::new().hash_one(()));
        let file = self.scratch.path().join("questions");
        let text = format!(
            "\"{marker}\"\n{}",
            wire::format_test_inputs_for_child(questions, mode)
        );
        fs::write(&file, text).map_err(Error::at(&file))?;
        let (file, marker) = (&file, &marker);
        let trees_to_build = questions
            .iter()
            .filter(|it| matches!(it, Question::Merge(_)))
            .count();
        program.start(
            &ChildRequest {
                is_traced: matches!(mode, ChildMode::Traced { .. }),
                is_counting: matches!(questions.first(), Some(Question::Count(..))),
                is_long: trees_to_build > MOST_TREES_WITHOUT_COMPILING,
                file,
                marker,
            },
            &self.settings,
        )
    }
}
