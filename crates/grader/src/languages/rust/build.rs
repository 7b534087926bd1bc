//! From an answer's source to a program that takes questions.
//!
//! The answer is compiled as the library that it is, so rustc's messages are the ones that Cargo
//! would show. A few lines of glue are then linked to it. An error in that second step can only
//! mean that a function is not what the exercise asks for.

use std::collections::BTreeSet;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::diagnostics::plain;
use super::libraries::Compilation;
use super::rustc::{Compiled, Library, Rustc, Waiting};
use super::toolchain::Toolchain;
use super::{Sources, glue, libraries, panics, starter, support};
use crate::answer::{Errand, Program};
use crate::cause::Cause;
use crate::checks::text;
use crate::process::{Input, Supervised};
use crate::question::Mishap;
use crate::scratch::{self, Scratch};
use crate::{EXERCISES, Error, Exercise, Result, Settings, Warning};

/// A crate is missing, out of date, or from another compiler.
const CRATES_DO_NOT_FIT: [&str; 5] = ["[E0460]", "[E0461]", "[E0463]", "[E0514]", "[E0786]"];

const HOW_TO_GET_A_LINKER: &str = if cfg!(windows) {
    "install Visual Studio's C++ build tools"
} else if cfg!(target_os = "macos") {
    "run `xcode-select --install`"
} else {
    "install gcc or clang, or name one in Cargo's configuration"
};

/// All that it takes to build one answer.
#[derive(Clone)]
pub struct Builder {
    exercise: &'static Exercise,
    sources: Sources,
    rustc: Rustc,
    cache: PathBuf,
}

pub struct Built {
    /// Or what to tell the learner.
    pub program: Compiled<Executable>,
    pub files_read: Vec<PathBuf>,
    pub warnings: Vec<Warning>,
    pub errors_in_color: Option<String>,
}

pub struct Executable {
    builder: Builder,
    code_tree: Library,
    dependencies: Vec<Library>,
    folder: Scratch,
}

impl Builder {
    pub fn new(
        exercise: &Exercise,
        sources: &Sources,
        cache: &Path,
        settings: &Settings,
    ) -> Result<Self> {
        let rustc = Rustc {
            toolchain: Toolchain::find(&sources.root, cache)?,
            more_folders: BTreeSet::new(),
            folder: sources.root.clone(),
            settings: *settings,
        };
        Ok(Builder {
            exercise: EXERCISES[exercise.place()],
            sources: sources.clone(),
            rustc,
            cache: cache.to_owned(),
        })
    }

    pub fn build(&self) -> Result<Built> {
        let folder = Scratch::new()?;
        let begun = libraries::begin(
            self.exercise,
            &self.sources,
            &self.rustc,
            &self.cache,
            folder.path(),
        )?;
        let mut builder = self.clone();
        builder.rustc.more_folders.clone_from(&begun.folders);
        let plain = begun.libraries.iter().flatten().next().cloned();
        let harness = plain.map(|plain| support::harness(&plain, &builder.rustc, &self.cache));
        builder.finish(begun, Vec::from_iter(harness.transpose()?), folder)
    }

    /// What Clippy says of the answer, beyond what rustc does.
    pub fn advice(&self) -> Result<Vec<Warning>> {
        let Builder {
            exercise,
            sources,
            rustc,
            cache,
        } = self;
        let Some(toolchain) = rustc.toolchain.with_clippy() else {
            return Ok(Vec::new());
        };
        let (mut clippy, folder) = (
            Rustc {
                toolchain,
                ..rustc.clone()
            },
            Scratch::new()?,
        );
        let mut compilation = libraries::begin(exercise, sources, rustc, cache, folder.path())?;
        clippy.more_folders.clone_from(&compilation.folders);
        if let Ok(libraries) = &mut compilation.libraries {
            libraries.retain(|library| library.name != exercise.crate_name());
        }
        compilation.add(exercise, &sources.file_of(exercise), &clippy, folder.path())?;
        let own = compilation
            .libraries
            .ok()
            .and_then(|mut libraries| libraries.pop());
        let warnings = own.into_iter().flat_map(|library| library.warnings);
        Ok(warnings
            .filter(|warning| warning.text.contains("clippy"))
            .collect())
    }

    /// Compiles the answer, and links it to the glue and the crates that `support` that.
    fn finish(
        &self,
        mut compilation: Compilation,
        support: Vec<Library>,
        folder: Scratch,
    ) -> Result<Built> {
        let Builder {
            exercise,
            sources,
            rustc,
            ..
        } = self;
        let mut linked = compilation.libraries.clone().unwrap_or_default();
        if linked
            .iter()
            .all(|library| library.name != exercise.crate_name())
        {
            linked.push(Library::at(&exercise.crate_name(), folder.path()));
        }
        linked.extend(support);
        let linker = rustc.start_program("answer", &linked, folder.path())?;

        compilation.add(exercise, &sources.file_of(exercise), rustc, folder.path())?;
        let Compilation {
            libraries,
            dependencies,
            files_read,
            ..
        } = compilation;
        let own = libraries.iter().filter_map(|all| all.last());
        let warnings = own.flat_map(|library| library.warnings.clone()).collect();
        let errors_in_color = libraries.as_ref().err().cloned();
        let program = match libraries {
            Ok(mut libraries) => self.link(linker, &folder)?.map(|()| Executable {
                builder: self.clone(),
                code_tree: libraries.remove(0),
                dependencies,
                folder,
            }),
            Err(message) => Err(self.blame(&plain(&message), &folder)?),
        };
        Ok(Built {
            program,
            files_read,
            warnings,
            errors_in_color,
        })
    }

    fn link(&self, linker: Waiting, folder: &Scratch) -> Result<Compiled<()>> {
        let Err(message) = self
            .rustc
            .finish_program(linker, &glue::main_for(self.exercise))?
        else {
            return Ok(Ok(()));
        };
        let message = plain(&message);
        if CRATES_DO_NOT_FIT.iter().any(|code| message.contains(code)) {
            Err(Error::Tool(format!(
                "rustc cannot use the crates that were built for it. Try `cargo clean`.\n\n{message}"
            )))
        } else if message.contains("<anon>:") && !message.contains("recursion limit") {
            Ok(Err(starter::mismatch(self.exercise, &message)))
        } else {
            self.blame(&message, folder).map(Err)
        }
    }

    /// An error with no place in the source may be the machine's, and every linker and system words
    /// those differently. So it counts against the answer only if an empty program can be built.
    fn blame(&self, message: &str, folder: &Scratch) -> Result<String> {
        if !message.contains(" --> ") {
            scratch::ensure_room(folder.path())?;
            scratch::ensure_room(&self.cache)?;
            let empty = self.rustc.start_program("empty", &[], folder.path())?;
            self.rustc.finish_program(empty, "fn main() {}")?.map_err(|message| {
                Error::Tool(format!(
                    "rustc cannot link a program here, not even an empty one:\n\n{}\n\nIf it has no linker, {HOW_TO_GET_A_LINKER}.",
                    plain(&message).trim_end()
                ))
            })?;
        }
        Ok(first_error(message))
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
        let Builder { rustc, cache, .. } = &self.builder;
        let harness = support::harness(&self.code_tree, rustc, cache)?;
        let watched = support::watched(&self.code_tree, &harness, rustc, cache)?;
        let named = |name: &str, library: &Library| Library {
            name: name.to_owned(),
            ..library.clone()
        };
        let support = vec![harness, named("unwatched", &self.code_tree)];
        let begun = Compilation {
            libraries: Ok(vec![named("code_tree", &watched)]),
            dependencies: [&support[..], &self.dependencies].concat(),
            files_read: Vec::new(),
            folders: BTreeSet::new(),
        };
        let built = self.builder.finish(begun, support, Scratch::new()?)?;
        Ok(built
            .program
            .ok()
            .map(|program| Box::new(program) as Box<dyn Program>))
    }

    fn cause_of(&self, mishap: &Mishap) -> Option<Cause> {
        match mishap {
            Mishap::Panic(message) => panics::cause(message),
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
            .builder
            .rustc
            .toolchain
            .runtime_folders()
            .into_iter()
            .chain(inherited.iter().flat_map(env::split_paths));

        let mut command = Command::new(
            self.folder
                .path()
                .join(format!("answer{}", env::consts::EXE_SUFFIX)),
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
