//! From an answer's source to a program that takes questions.
//!
//! The answer is compiled as the library that it is, so rustc's messages are the ones that Cargo
//! would show. A few lines of glue are then linked to it. An error in that second step can only
//! mean that a function is not what the exercise asks for.

use std::env;
use std::path::Path;
use std::process::Command;

use super::diagnostics::Errors;
use super::recipe::{Attempt, Method, PROGRAM, Purpose, Recipe};
use super::{Rust, direct, glue, project, starter};
use crate::languages::{Graded, Language, crashes};
use crate::{Error, Report, Result, Settings, Verdict, Warning};
use judge::Cause;
use judge::Mishap;
use judge::text;
use judge::{Errand, Program};
use supervisor::scratch::{self, Scratch};
use supervisor::{Input, Supervised};

/// A crate is missing, out of date, or from another compiler.
const CRATES_DO_NOT_FIT: [&str; 5] = ["[E0460]", "[E0461]", "[E0463]", "[E0514]", "[E0786]"];

const HOW_TO_GET_A_LINKER: &str = if cfg!(windows) {
    "install Visual Studio's C++ build tools"
} else if cfg!(target_os = "macos") {
    "run `xcode-select --install`"
} else {
    "install gcc or clang, or name one in Cargo's configuration"
};

pub struct Executable {
    recipe: Recipe,
    folder: Scratch,
}

/// The report has the compiler's errors, or else only its warnings and the files that it read.
pub fn build(recipe: Recipe) -> Result<Graded> {
    let folder = Scratch::new()?;
    let attempt = attempt(&recipe, Purpose::Verdict, folder.path())?;
    let mut graded: Graded = match attempt.errors {
        Some(errors) => explain(&recipe, errors, folder.path())?.into(),
        None => {
            let mut report = Report::new(recipe.exercise, Verdict::Ungraded);
            report.warnings = attempt.warnings;
            let program = Some(Box::new(Executable { recipe, folder }) as _);
            Graded { report, program }
        }
    };
    graded.report.sources = attempt.files_read;
    Ok(graded)
}

/// What Clippy says of the answer, beyond what rustc does.
pub fn advice(recipe: &Recipe) -> Result<Vec<Warning>> {
    let Some(clippy) = recipe.rustc.toolchain.with_clippy() else {
        return Ok(Vec::new());
    };
    let mut warnings = attempt(recipe, Purpose::Advice(&clippy), Scratch::new()?.path())?.warnings;
    warnings.retain(|warning| warning.text.contains("clippy"));
    Ok(warnings)
}

fn attempt(recipe: &Recipe, purpose: Purpose, out: &Path) -> Result<Attempt> {
    match recipe.method {
        Method::Cargo => project::attempt(recipe, purpose, out),
        Method::Direct | Method::OnWorkedSolutions => direct::attempt(recipe, purpose, out),
    }
}

/// The verdict on an answer that was not built, unless the machine is to blame.
fn explain(recipe: &Recipe, errors: Errors, out: &Path) -> Result<Report> {
    let message = errors.plain();
    let error = |details| Report::explained(recipe.exercise, Verdict::Error, details);
    let mut report = if !errors.are_in(glue::SHOWN_AS) {
        if !errors.have_a_place() {
            ensure_the_machine_works(recipe, out)?;
        }
        let mut report = error(first_error(&message));
        report.errors_in_color = Some(errors.in_color.clone());
        report
    } else if CRATES_DO_NOT_FIT.iter().any(|code| message.contains(code)) {
        return Err(Error::Tool(format!(
            "rustc cannot use the crates that were built for it. Delete {}, and try again.\n\n{message}",
            recipe.cache.display()
        )));
    } else {
        error(starter::mismatch(recipe.exercise, &message))
    };
    // Cargo fails, and a compiler is killed, for reasons that no file shows.
    report.is_provisional = recipe.method == Method::Cargo || !errors.have_a_place();
    Ok(report)
}

/// Every linker and system words its troubles differently, so the test is to build an empty program.
fn ensure_the_machine_works(recipe: &Recipe, out: &Path) -> Result<()> {
    scratch::ensure_room(out).map_err(Error::at(out))?;
    scratch::ensure_room(&recipe.cache).map_err(Error::at(&recipe.cache))?;
    let empty = recipe.rustc.start_program("empty", &[], out)?;
    match recipe.rustc.finish_program(empty, "fn main() {}")? {
        Ok(_) => Ok(()),
        Err(errors) => Err(Error::Tool(format!(
            "rustc cannot link a program here, not even an empty one:\n\n{}\n\nIf it has no linker, {HOW_TO_GET_A_LINKER}.",
            errors.plain()
        ))),
    }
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
    fn watched(&self) -> Result<Option<Box<dyn Program + '_>>> {
        let (recipe, folder) = (self.recipe.clone(), Scratch::new()?);
        Ok(
            match attempt(&recipe, Purpose::Replay, folder.path())?.errors {
                None => Some(Box::new(Executable { recipe, folder })),
                Some(_) => None,
            },
        )
    }

    fn cause_of(&self, mishap: &Mishap) -> Option<Cause> {
        match mishap {
            Mishap::Panic(message) => {
                Some(crashes::find(Rust.syntax().name, message)?.cause.clone())
            }
            _ => None,
        }
    }

    fn start(&self, errand: &Errand, settings: &Settings) -> Result<Supervised> {
        let search_path = match env::consts::OS {
            "windows" => "PATH",
            "macos" => "DYLD_FALLBACK_LIBRARY_PATH",
            _ => "LD_LIBRARY_PATH",
        };
        let inherited = env::var_os(search_path);
        let folders = self
            .recipe
            .rustc
            .toolchain
            .runtime_folders()
            .into_iter()
            .chain(inherited.iter().flat_map(env::split_paths));

        let mut command = Command::new(
            self.folder
                .path()
                .join(format!("{PROGRAM}{}", env::consts::EXE_SUFFIX)),
        );
        command
            .arg(errand.file)
            .current_dir(self.folder.path())
            .env(search_path, env::join_paths(folders).unwrap_or_default())
            .env("RUST_BACKTRACE", "0");
        let mut child = Supervised::spawn(command, Input::Bait, errand.marker)?;
        let heard = child.listen(settings.setup_deadline());
        match heard.line {
            Ok(_ready) => Ok(child),
            Err(stop) => Err(Error::Tool(format!(
                "the built answer does not start: it {stop}. Reinstalling Rust may help, or asking a virus scanner to let it run.\n{}",
                heard.printed.text()
            ))),
        }
    }
}
