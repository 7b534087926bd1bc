//! Runs a compiled answer as a [`Program`], which the `judge` crate can send questions to.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use judge::{Cause, ChildRequest, Program, Reply, RunFailure, SourceLine};
use supervisor::{Input, Scratch, Supervised};

use super::instrument::{self, TracingCompileFailures};
use super::plan::{BuildAttempt, BuildPlan, BuildPurpose, EXECUTABLE_NAME};
use super::{Rust, build};
use crate::languages::{Graded, Language, crashes, read_source_line};
use crate::{Error, Result, Settings, Verdict};

/// The character that separates the stack frames in a backtrace which a traced answer sends to the
/// grader. `harness/traced.rs` writes the same character.
const FRAME_SEPARATOR: char = '\x1f';
/// The file name of the copy of an answer that has probes: added code that reports each statement,
/// condition and call as it runs.
const INSTRUMENTED_FILE: &str = "answer_with_probes.rs";
/// The most attempts to compile the copy of an answer that has tracing code added. Each new attempt
/// drops or simplifies the tracing code on the lines that did not compile.
const MOST_BUILDS_WITH_PROBES: usize = 4;

/// A Rust answer that has been compiled into an executable.
pub struct Executable {
    plan: BuildPlan,
    /// The temporary folder that holds the executable.
    folder: Scratch,
    /// The source files that the compiler read.
    sources: Vec<PathBuf>,
}

impl Executable {
    /// Builds the answer that `plan` describes. The result holds either the program, or a report
    /// with the compiler's errors.
    pub fn compile_answer(plan: BuildPlan) -> Result<Graded> {
        let folder = Scratch::new()?;
        let report = build::build_answer_and_report_errors(&plan, folder.path())?;
        let sources = report.sources.clone();
        let program = (report.verdict == Verdict::Ungraded).then(|| {
            Box::new(Executable {
                plan,
                folder,
                sources,
            }) as _
        });
        Ok(Graded { report, program })
    }

    /// Wraps the executable in `folder`, which is this answer rebuilt with tracing, as a runnable
    /// `Program`. `attempt` is the result of that build, and lists the source files that it read.
    fn wrap_traced_executable_as_program(
        &self,
        folder: Scratch,
        attempt: BuildAttempt,
    ) -> Box<dyn Program> {
        let mut sources = attempt.files_read;
        sources.retain(|file| !file.ends_with(INSTRUMENTED_FILE));
        sources.push(self.plan.file.clone());
        let plan = self.plan.clone();
        Box::new(Executable {
            plan,
            folder,
            sources,
        })
    }

    /// Returns the command that runs the compiled answer on the file of test inputs that `request`
    /// names.
    fn command_to_run_answer(&self, request: &ChildRequest) -> Command {
        let folder = self.folder.path();
        let mut command =
            Command::new(folder.join(format!("{EXECUTABLE_NAME}{}", env::consts::EXE_SUFFIX)));
        command
            .arg(request.file)
            .current_dir(folder)
            .env("RUST_BACKTRACE", "0");
        self.plan.rustc.toolchain.set_library_path(&mut command);
        command
    }
}

impl Program for Executable {
    /// Compiles the answer again, against a version of the `code_tree` crate whose functions, such
    /// as `left_branch`, report each call. Returns `None` if the answer does not compile that way.
    fn traced(&self) -> Result<Option<Box<dyn Program + '_>>> {
        let folder = Scratch::new()?;
        let attempt =
            build::build_answer_with_retry(&self.plan, BuildPurpose::Trace, folder.path())?;
        Ok(attempt
            .errors
            .is_none()
            .then(|| self.wrap_traced_executable_as_program(folder, attempt)))
    }

    /// Compiles a copy of the answer with added tracing code, which reports each statement,
    /// condition and call as it runs. Tracing code that causes compile errors is dropped. Returns
    /// `None` if no such copy compiles.
    fn with_line_tracing(&self) -> Result<Option<Box<dyn Program + '_>>> {
        let original = self.plan.rustc.folder.join(&self.plan.file);
        let original = std::path::absolute(&original).map_err(Error::at(&original))?;
        let text = fs::read_to_string(&original).unwrap_or_default();
        let (folder, mut rejections) = (Scratch::new()?, TracingCompileFailures::default());
        let mut plan = self.plan.clone();
        plan.instrumented = Some(folder.path().join(INSTRUMENTED_FILE));
        for _ in 0..MOST_BUILDS_WITH_PROBES {
            let Some(copy) =
                instrument::insert_tracing_code(&text, &original.with_file_name(""), &rejections)
            else {
                break;
            };
            fs::write(plan.file_to_compile(), copy).map_err(Error::at(folder.path()))?;
            let attempt =
                build::build_answer_with_retry(&plan, BuildPurpose::Trace, folder.path())?;
            match attempt
                .errors
                .as_ref()
                .map(|errors| errors.line_numbers_in_file(INSTRUMENTED_FILE))
            {
                None => {
                    return Ok(Some(
                        self.wrap_traced_executable_as_program(folder, attempt),
                    ));
                }
                Some(lines) if lines.is_empty() => break,
                Some(lines) => rejections.record_failure_on_lines(lines),
            }
        }
        Ok(None)
    }

    fn lines_of_file(&self, line: &SourceLine) -> Vec<String> {
        crate::languages::read_lines(line.path.as_ref())
    }

    fn locate(&self, _: &str, frames: &str) -> Option<SourceLine> {
        self.source_line_of_traced_step(frames)
    }

    /// Returns the line of the innermost stack frame in `frames` that is in a learner's file.
    fn source_line_of_traced_step(&self, frames: &str) -> Option<SourceLine> {
        let root = &self.plan.rustc.folder;
        let sources = self
            .sources
            .iter()
            .map(|file| file.strip_prefix(root).unwrap_or(file));
        let own = sources.filter(|file| !file.starts_with("crates/code-tree"));
        frames.split(FRAME_SEPARATOR).find_map(|frame| {
            let (file, line) = frame.rsplit_once(':')?.0.rsplit_once(':')?;
            if file.ends_with(INSTRUMENTED_FILE) {
                return Some(read_source_line(root, &self.plan.file, line.parse().ok()?));
            }
            let is_it =
                |own: &&Path| Path::new(file).ends_with(own.strip_prefix(".").unwrap_or(own));
            let file = own
                .clone()
                .filter(is_it)
                .max_by_key(|own| own.as_os_str().len())?;
            Some(read_source_line(root, file, line.parse().ok()?))
        })
    }

    /// Makes `reply`, the result of one call of the learner's code, easier to read: if it is a
    /// panic whose location is a whole backtrace, the location becomes the learner's file and line.
    fn explain(&self, mut reply: Reply) -> Reply {
        if let Err(RunFailure::Panic { location, .. }) = &mut reply
            && location.contains(FRAME_SEPARATOR)
        {
            let line = self.source_line_of_traced_step(location);
            *location = line.map_or(String::new(), |line| {
                format!("{}:{}", line.file, line.number)
            });
        }
        reply
    }

    fn cause_of(&self, failure: &RunFailure) -> Option<Cause> {
        match failure {
            RunFailure::Panic { message, .. } => Some(
                crashes::find_known_crash_by_message(Rust.syntax().name, message)?
                    .cause
                    .clone(),
            ),
            _ => None,
        }
    }

    fn start(&self, request: &ChildRequest, settings: &Settings) -> Result<Supervised> {
        // The child deletes the file of questions once it has read it, so keep a copy for a retry.
        let questions = fs::read(request.file).map_err(Error::at(request.file))?;
        let mut failure = String::new();
        // A child that is killed while it starts gets a second try.
        for _ in 0..2 {
            let mut child = Supervised::spawn(
                self.command_to_run_answer(request),
                Input::Monitored,
                request.marker,
            )?;
            let received = child.receive(settings.setup_deadline());
            let Err(stop) = received.line else {
                return Ok(child);
            };
            fs::write(request.file, &questions).map_err(Error::at(request.file))?;
            failure = format!(
                "the built answer does not start: it {stop}. Reinstalling Rust may help, or asking \
                 a virus scanner to let it run.\n{}",
                received.printed.text()
            );
        }
        Err(Error::Tool(failure))
    }
}
