//! From an answer's source to a program that takes questions.
//!
//! The answer is compiled as the library that it is, so rustc's messages are the ones that Cargo
//! would show. A few lines of glue are then linked to it. An error in that second step can only
//! mean that a function is not what the exercise asks for.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::diagnostics::Errors;
use super::plan::{Attempt, BuildPlan, Method, PROGRAM, Purpose};
use super::{Rust, direct, glue, project, starter};
use crate::languages::{Graded, Language, crashes, source_line};
use crate::{Error, Report, Result, Settings, Verdict, Warning};
use judge::Cause;
use judge::text;
use judge::{ChildRequest, Program};
use judge::{Reply, RunFailure, SourceLine};
use supervisor::scratch::{self, Scratch};
use supervisor::{Input, Supervised};

/// As in `harness/traced.rs`.
const FRAME_SEPARATOR: char = '\x1f';

const HOW_TO_GET_A_LINKER: &str = if cfg!(windows) {
    "install Visual Studio's C++ build tools"
} else if cfg!(target_os = "macos") {
    "run `xcode-select --install`"
} else {
    "install gcc or clang, or name one in Cargo's configuration"
};

pub struct Executable {
    plan: BuildPlan,
    folder: Scratch,
    sources: Vec<PathBuf>,
}

/// The report has the compiler's errors, or else only its warnings and the files that it read.
pub fn build(plan: BuildPlan) -> Result<Graded> {
    let folder = Scratch::new()?;
    let attempt = attempt_reliably(&plan, Purpose::Verdict, folder.path())?;
    let is_unexplained = |errors: &Errors| !errors.are_in_own_files(&plan.rustc.folder, &plan.file);
    if attempt.errors.as_ref().is_some_and(is_unexplained) {
        ensure_a_right_answer_builds(&plan, folder.path())?;
    }
    let mut graded: Graded = match attempt.errors {
        Some(errors) => explain(&plan, errors).into(),
        None => {
            let mut report = Report::new(plan.exercise, Verdict::Ungraded);
            report.warnings = attempt.warnings;
            let sources = attempt.files_read.clone();
            let program = Some(Box::new(Executable {
                plan,
                folder,
                sources,
            }) as _);
            Graded { report, program }
        }
    };
    graded.report.sources = attempt.files_read;
    Ok(graded)
}

/// What Clippy says of the answer, beyond what rustc does.
pub fn advice(plan: &BuildPlan) -> Result<Vec<Warning>> {
    let Some(clippy) = plan.rustc.toolchain.with_clippy() else {
        return Ok(Vec::new());
    };
    let mut warnings = attempt(plan, Purpose::Advice(&clippy), Scratch::new()?.path())?.warnings;
    warnings.retain(|warning| warning.text.contains("clippy"));
    Ok(warnings)
}

/// Builds the answer, and builds it once more if it fails with errors that point at no file. A
/// linker or a compiler can fail once for a reason outside the answer, such as being killed.
fn attempt_reliably(plan: &BuildPlan, purpose: Purpose, out: &Path) -> Result<Attempt> {
    let first = attempt(plan, purpose, out)?;
    match &first.errors {
        Some(errors) if errors.files.is_empty() => attempt(plan, purpose, out),
        _ => Ok(first),
    }
}

fn attempt(plan: &BuildPlan, purpose: Purpose, out: &Path) -> Result<Attempt> {
    match plan.method {
        Method::Cargo => project::attempt(plan, purpose, out),
        Method::Direct | Method::OnWorkedSolutions => direct::attempt(plan, purpose, out),
    }
}

/// Returns the report on an answer that does not build.
fn explain(plan: &BuildPlan, errors: Errors) -> Report {
    let error = |details| Report::explained(plan.exercise, Verdict::Error, details);
    let mut report;
    if errors.are_in(glue::SHOWN_AS) {
        report = error(starter::mismatch(plan.exercise, &errors.plain()));
    } else {
        report = error(first_error(&errors.plain()));
        report.errors_in_color = Some(errors.in_color.clone());
    }
    // Cargo fails, and a compiler is killed, for reasons that no file shows.
    report.is_provisional = plan.method == Method::Cargo || errors.files.is_empty();
    report
}

/// Every tool words its errors differently, so the test is to build the worked solution.
fn ensure_a_right_answer_builds(plan: &BuildPlan, out: &Path) -> Result<()> {
    scratch::ensure_room(out).map_err(Error::at(out))?;
    scratch::ensure_room(&plan.cache).map_err(Error::at(&plan.cache))?;
    let file = out.join("worked_solution.rs");
    fs::write(&file, course::file(&plan.exercise.answer_path())).map_err(Error::at(&file))?;
    let worked = BuildPlan {
        file,
        is_named_file: true,
        ..plan.clone()
    };
    let Some(errors) = attempt(&worked, Purpose::Verdict, out)?.errors else {
        return Ok(());
    };
    let mut message = format!(
        "not even the worked solution builds here, so your answer was not graded:\n\n{}\n\n\
         If a linker is missing, {HOW_TO_GET_A_LINKER}. If a file in {} is damaged, delete that \
         folder.",
        errors.plain(),
        plan.cache.display()
    );
    if plan.method == Method::Cargo {
        message += " If Cargo cannot fetch a dependency, go online and check its name and address.";
    }
    Err(Error::Tool(message))
}

/// One error at a time: the later ones often follow from it.
fn first_error(message: &str) -> String {
    let is_error = |line: &&str| line.starts_with("error") && !line.starts_with("error: aborting");
    let mut lines = message.lines().skip_while(|line| !is_error(line));
    let first = lines
        .next()
        .into_iter()
        .chain(lines.take_while(|line| !line.starts_with("error")));
    let first = Some(Vec::from_iter(first).join("\n")).filter(|first| !first.is_empty());
    let more = match message.lines().filter(is_error).count() {
        0 | 1 => "",
        _ => "\n\nThere are more errors after this one.",
    };
    let first = text::indent(first.as_deref().unwrap_or(message).trim_end());
    format!("It does not compile.\n\n{first}{more}")
}

impl Program for Executable {
    /// `None` if the answer does not compile that way.
    fn traced(&self) -> Result<Option<Box<dyn Program + '_>>> {
        let (plan, folder) = (self.plan.clone(), Scratch::new()?);
        let attempt = attempt_reliably(&plan, Purpose::Trace, folder.path())?;
        let sources = attempt.files_read;
        Ok(attempt.errors.is_none().then(|| {
            Box::new(Executable {
                plan,
                folder,
                sources,
            }) as _
        }))
    }

    /// Of the frames that the harness reports, the innermost that is in one of the learner's files.
    fn locate(&self, _: &str, frames: &str) -> Option<SourceLine> {
        let root = &self.plan.rustc.folder;
        let sources = self
            .sources
            .iter()
            .map(|file| file.strip_prefix(root).unwrap_or(file));
        let own = sources.filter(|file| !file.starts_with("crates/code-tree"));
        frames.split(FRAME_SEPARATOR).find_map(|frame| {
            let (file, line) = frame.rsplit_once(':')?.0.rsplit_once(':')?;
            let is_it =
                |own: &&Path| Path::new(file).ends_with(own.strip_prefix(".").unwrap_or(own));
            let file = own
                .clone()
                .filter(is_it)
                .max_by_key(|own| own.as_os_str().len())?;
            Some(source_line(root, file, line.parse().ok()?))
        })
    }

    fn explain(&self, mut reply: Reply) -> Reply {
        if let Err(RunFailure::Panic { location, .. }) = &mut reply
            && location.contains(FRAME_SEPARATOR)
        {
            let line = self.locate("", location);
            *location = line.map_or(String::new(), |line| {
                format!("{}:{}", line.file, line.number)
            });
        }
        reply
    }

    fn cause_of(&self, failure: &RunFailure) -> Option<Cause> {
        match failure {
            RunFailure::Panic { message, .. } => {
                Some(crashes::find(Rust.syntax().name, message)?.cause.clone())
            }
            _ => None,
        }
    }

    fn start(&self, request: &ChildRequest, settings: &Settings) -> Result<Supervised> {
        // The child deletes its questions once it has read them.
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

impl Executable {
    fn command(&self, request: &ChildRequest) -> Command {
        let folder = self.folder.path();
        let mut command =
            Command::new(folder.join(format!("{PROGRAM}{}", env::consts::EXE_SUFFIX)));
        command
            .arg(request.file)
            .current_dir(folder)
            .env("RUST_BACKTRACE", "0");
        self.plan.rustc.toolchain.set_library_path(&mut command);
        command
    }
}
