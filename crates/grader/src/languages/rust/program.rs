//! Runs a compiled answer as a [`Program`].

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use judge::{Cause, ChildRequest, Program, Reply, RunFailure, SourceLine};
use supervisor::{Input, Scratch, Supervised};

use super::instrument::{self, Rejections};
use super::plan::{Attempt, EXECUTABLE_NAME, Plan, Purpose};
use super::{Rust, build};
use crate::languages::{Backend, Loaded, crashes, read_source_line};
use crate::{Error, Result, Settings, Verdict};

/// Separates the frames of a backtrace from `harness/traced.rs`.
const FRAME_SEPARATOR: char = '\x1f';
const PROBED_FILE: &str = "answer_with_probes.rs";
/// Each new build simplifies or drops the probes that did not compile.
const MOST_BUILDS: usize = 4;

/// A compiled answer.
pub struct Executable {
    plan: Plan,
    folder: Scratch,
    /// The files that the compiler read.
    sources: Vec<PathBuf>,
}

impl Executable {
    /// The program, or else a report with the compiler's errors.
    pub fn compile(plan: Plan) -> Result<Loaded> {
        let folder = Scratch::new()?;
        let report = build::report(&plan, folder.path())?;
        let sources = report.sources.clone();
        let program = (report.verdict == Verdict::Ungraded).then(|| {
            Box::new(Executable {
                plan,
                folder,
                sources,
            }) as _
        });
        Ok(Loaded { report, program })
    }

    /// The traced build of this answer, which `attempt` left in `folder`.
    fn rebuilt(&self, folder: Scratch, attempt: Attempt) -> Box<dyn Program> {
        let mut sources = attempt.files_read;
        sources.retain(|file| !file.ends_with(PROBED_FILE));
        sources.push(self.plan.file.clone());
        let plan = self.plan.clone();
        Box::new(Executable {
            plan,
            folder,
            sources,
        })
    }

    fn command(&self, request: &ChildRequest) -> Command {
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
    /// Compiles the answer again, against `harness/traced.rs`.
    fn traced(&self) -> Result<Option<Box<dyn Program + '_>>> {
        let folder = Scratch::new()?;
        let attempt = build::with_retry(&self.plan, Purpose::Trace, folder.path())?;
        Ok(attempt
            .errors
            .is_none()
            .then(|| self.rebuilt(folder, attempt)))
    }

    /// Compiles a copy with probes, dropping those that cause errors.
    fn with_line_tracing(&self) -> Result<Option<Box<dyn Program + '_>>> {
        let original = self.plan.rustc.folder.join(&self.plan.file);
        let original = std::path::absolute(&original).map_err(Error::at(&original))?;
        let text = fs::read_to_string(&original).unwrap_or_default();
        let (folder, mut rejections) = (Scratch::new()?, Rejections::default());
        let mut plan = self.plan.clone();
        plan.instrumented = Some(folder.path().join(PROBED_FILE));
        for _ in 0..MOST_BUILDS {
            let Some(copy) =
                instrument::add_probes(&text, &original.with_file_name(""), &rejections)
            else {
                break;
            };
            fs::write(plan.file_to_compile(), copy).map_err(Error::at(folder.path()))?;
            let attempt = build::with_retry(&plan, Purpose::Trace, folder.path())?;
            match attempt
                .errors
                .as_ref()
                .map(|errors| errors.lines_in(PROBED_FILE))
            {
                None => {
                    return Ok(Some(self.rebuilt(folder, attempt)));
                }
                Some(lines) if lines.is_empty() => break,
                Some(lines) => rejections.record(lines),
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

    /// The innermost of the `frames` that is in a learner's file.
    fn source_line_of_traced_step(&self, frames: &str) -> Option<SourceLine> {
        let root = &self.plan.rustc.folder;
        let sources = self
            .sources
            .iter()
            .map(|file| file.strip_prefix(root).unwrap_or(file));
        let own = sources.filter(|file| !file.starts_with("crates/code-tree"));
        frames.split(FRAME_SEPARATOR).find_map(|frame| {
            let (file, line) = frame.rsplit_once(':')?.0.rsplit_once(':')?;
            if file.ends_with(PROBED_FILE) {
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

    /// Reduces a panic's backtrace to the learner's file and line.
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
                crashes::find_crash(Rust.syntax().name, message)?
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
            let mut child =
                Supervised::spawn(self.command(request), Input::Monitored, request.marker)?;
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
