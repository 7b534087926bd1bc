//! From an answer's source to a program that takes questions.
//!
//! The answer is compiled as the library that it is, so rustc's messages are the ones that Cargo
//! would show. A few lines of glue are then linked to it. An error in that second step can only
//! mean that a function is not what the exercise asks for.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use super::rustc::{Compiled, Library, Rustc};
use super::toolchain::Toolchain;
use super::{Sources, libraries, support};
use crate::answer::{Program, scratch_folder};
use crate::checks::text;
use crate::process::{Input, Supervised};
use crate::{Error, Exercise, Result, Settings};

pub struct Built {
    /// Or what to tell the learner.
    pub program: Compiled<Executable>,
    pub files_read: Vec<PathBuf>,
}

pub struct Executable {
    folder: TempDir,
    library_folder: PathBuf,
}

pub fn build(
    exercise: &Exercise,
    sources: &Sources,
    cache: &Path,
    settings: &Settings,
) -> Result<Built> {
    let rustc = Rustc {
        toolchain: Toolchain::find(&sources.root, cache)?,
        folder: &sources.root,
        settings,
    };
    let folder = scratch_folder()?;
    let compilation = libraries::compile(exercise, sources, &rustc, cache, folder.path())?;
    Ok(Built {
        program: match compilation.libraries {
            Ok(libraries) => link(exercise, libraries, &rustc, cache, folder)?,
            Err(message) => Err(first_error(&message)),
        },
        files_read: compilation.files_read,
    })
}

fn link(
    exercise: &Exercise,
    mut libraries: Vec<Library>,
    rustc: &Rustc,
    cache: &Path,
    folder: TempDir,
) -> Result<Compiled<Executable>> {
    libraries.push(support::harness(&libraries[0], rustc, cache)?);
    let arms = String::from_iter(exercise.with_needs().map(|e| e.rust_glue));
    let main = folder.path().join("main.rs");
    let glue = format!(
        "use harness::*;
         fn answer(question: &Question) -> String {{
             match question.name() {{ {arms} _ => String::new() }}
         }}
         fn main() {{ run(answer) }}"
    );
    fs::write(&main, glue).map_err(Error::at(&main))?;

    // Linking the standard library statically would take longer than all the rest.
    let flags = ["-Cprefer-dynamic", "-Cstrip=symbols"];
    match rustc.compile("answer", &main, &libraries, folder.path(), &flags)? {
        Ok(()) => Ok(Ok(Executable {
            folder,
            library_folder: rustc.toolchain.library_folder.clone(),
        })),
        Err(message)
            if message.starts_with("error: link") && !message.contains("undefined symbol") =>
        {
            Err(Error::Tool(format!(
                "rustc cannot link a program here:\n{message}"
            )))
        }
        Err(message) if message.contains("main.rs:") && !message.contains("recursion limit") => {
            let headline = message.lines().next().unwrap_or_default();
            Ok(Err(format!(
                "The file compiles, but a function is missing, private or has another signature. \
                 The exercise expects:\n\n{}\n\nCalling it that way gives:\n\n  {headline}",
                text::indent(&exercise.signatures().join("\n")),
            )))
        }
        Err(message) => Ok(Err(first_error(&message))),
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
    fn start(&self, file: &Path, marker: &str, settings: &Settings) -> Result<Supervised> {
        let search_path = match env::consts::OS {
            "windows" => "PATH",
            "macos" => "DYLD_FALLBACK_LIBRARY_PATH",
            _ => "LD_LIBRARY_PATH",
        };
        let inherited = env::var_os(search_path);
        let folders = [self.library_folder.clone()]
            .into_iter()
            .chain(inherited.iter().flat_map(env::split_paths));

        let mut command = Command::new(
            self.folder
                .path()
                .join(format!("answer{}", env::consts::EXE_SUFFIX)),
        );
        command
            .arg(file)
            .current_dir(self.folder.path())
            .env(search_path, env::join_paths(folders).unwrap_or_default())
            .env("RUST_BACKTRACE", "0");
        let mut child = Supervised::spawn(command, Input::Bait, marker)?;
        let heard = child.listen(settings.setup_deadline());
        match heard.line {
            Ok(_ready) => Ok(child),
            Err(_) => Err(Error::Tool(format!(
                "the built answer does not start:\n{}",
                heard.printed.text()
            ))),
        }
    }
}
