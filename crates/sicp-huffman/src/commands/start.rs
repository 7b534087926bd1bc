//! The `start` command: makes a study folder, or brings one up to date.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use course::Language;
use study::{Backup, Marker, Workspace, current_folder, files, repair};
use supervisor::spawning;

use crate::invocation::{self, quote_for_shell};
use crate::output::{print_line, print_note};

/// A folder with only these files counts as empty.
const IGNORED_FILES: [&str; 4] = [".git", ".DS_Store", "Thumbs.db", "desktop.ini"];

#[derive(clap::Args)]
pub struct Args {
    /// The folder [default: the study folder that you are in, or else study/]
    #[arg(value_name = "DIR")]
    folder: Option<PathBuf>,
    /// The language to write your answers in [default: the folder's own, or else rust]
    #[arg(long, value_name = "LANGUAGE", ignore_case = true, value_parser = language_parser())]
    lang: Option<Language>,
}

fn language_parser() -> impl TypedValueParser<Value = Language> {
    let names = PossibleValuesParser::new(Language::ALL.iter().map(|it| it.lowercase_name()));
    names.map(|name| Language::from_name(&name).expect("each of these names a language"))
}

pub fn run(args: Args) -> Result<bool> {
    let here = current_folder()?;
    let root = match args.folder {
        Some(folder) => files::native(&here.join(folder)),
        None => default_folder(&here)?,
    };

    // Wait for any other `start` here, whose temporary files must not be taken for leftovers.
    let _ = fs::create_dir_all(&root);
    let _lock = root
        .is_dir()
        .then(|| fs::File::open(&root).inspect(|it| drop(it.lock())));

    let mut is_new = false;
    if Marker::read(&root)?.is_none() {
        if let Some(language) = repair::language_of(&root) {
            Marker::write_marker_file_if_missing(language, &root)?;
            print_line("Restored sicp-huffman.toml, which marks this as a study folder.")?;
        } else {
            is_new = true;
            ensure_empty(&root)?;
            // With the marker written first, an interrupted `start` can be run again.
            Marker::write_marker_file_if_missing(args.lang.unwrap_or(Language::Rust), &root)?;
        }
    }
    let workspace = Workspace::at(&root)?.context("the study folder has vanished")?;
    let language = workspace.language();
    if let Some(wanted) = args.lang.filter(|wanted| *wanted != language) {
        bail!(
            "{} is a study folder for {}, so it was left alone. For {}, name a new folder: `start \
             DIR --lang {}`",
            root.display(),
            language.name(),
            wanted.name(),
            wanted.lowercase_name(),
        );
    }

    let mut backup = Backup::new(&root);
    for file in workspace.files_updated_by_start_command() {
        if let Some(copy) = backup.replace(&file)? {
            print_line(&format!(
                "Replaced {}; the old one is now {}",
                file.path,
                copy.display()
            ))?;
        }
    }
    for file in workspace.files_owned_by_learner() {
        files::create_if_missing(&root.join(file.path), file.text.as_bytes())?;
    }
    if language == Language::Rust {
        copy_program(&root)?;
    }
    repair::remove_leftovers(&workspace);

    print_line(&if is_new {
        let steps = watch_commands(root.strip_prefix(&here).unwrap_or(&root), language)?;
        format!(
            "Your study folder is {}. To begin:\n\n{steps}",
            root.display()
        )
    } else {
        format!(
            "{} is up to date. Your answers are as you left them.",
            root.display()
        )
    })?;
    if let Err(problem) = grader::ensure_interpreter(language) {
        print_note(&problem.to_string());
    }
    if language == Language::Rust && !has_rust() {
        print_note(&format!(
            "this folder is for Rust, but rustc is not on the PATH. Install Rust from \
             https://rustup.rs. For another language, run `{} start DIR --lang scheme` (or racket \
             or javascript).",
            invocation::program_name()
        ));
    }
    Ok(true)
}

fn has_rust() -> bool {
    env::var_os("RUSTC").is_some() || supervisor::find_program(&["rustc"]).is_some()
}

/// The study folder around `here`, even if it has lost its marker, or else `study/`.
fn default_folder(here: &Path) -> Result<PathBuf> {
    for folder in here.ancestors() {
        match Workspace::at(folder)? {
            Some(checkout) if checkout.study.is_none() => return Ok(folder.join("study")),
            None if repair::language_of(folder).is_none() => {}
            _ => return Ok(folder.to_owned()),
        }
    }
    Ok(here.join("study"))
}

/// What to type to run `watch` on the new study folder at `path`.
fn watch_commands(path: &Path, language: Language) -> Result<String> {
    let (program, folder) = (invocation::program_name(), quote_for_shell(path));
    // Cargo finds `xtask` only in a Rust study folder, or anywhere within the checkout.
    let is_within_the_checkout = Workspace::around()?
        .is_some_and(|it| std::fs::canonicalize(path).is_ok_and(|path| path.starts_with(it.root)));
    let runs_there =
        !invocation::is_xtask() || language == Language::Rust || is_within_the_checkout;
    Ok(if path.as_os_str().is_empty() {
        format!("    {program} watch")
    } else if runs_there {
        format!("    cd {folder}\n    {program} watch")
    } else {
        format!("    {program} watch {folder}")
    })
}

fn ensure_empty(root: &Path) -> Result<()> {
    // A `start` that was killed while it wrote the marker file leaves a temporary file behind.
    let is_ignored = |entry: fs::DirEntry| {
        let name = entry.file_name();
        IGNORED_FILES.iter().any(|ignored| name == *ignored) || files::is_temporary_file_name(&name)
    };
    let is_free =
        !root.exists() || fs::read_dir(root).is_ok_and(|entries| entries.flatten().all(is_ignored));
    if !is_free {
        bail!(
            "{} is neither empty nor a study folder, so it was left alone. Name a new folder: \
             `start DIR`",
            root.display()
        );
    }
    Ok(())
}

/// Copies this program into the folder, which then survives a move or the checkout's deletion.
fn copy_program(root: &Path) -> Result<()> {
    let program = env::current_exe()
        .and_then(fs::read)
        .context("cannot read this program to copy it")?;
    let copy = root.join(format!("xtask/bin/sicp-huffman{}", env::consts::EXE_SUFFIX));
    let runs = || spawning::output(Command::new(&copy).arg("--version")).is_ok();
    if files::read(&copy)?.as_ref() == Some(&program) && runs() {
        return Ok(());
    }
    files::replace_program(&copy, &program)
}
