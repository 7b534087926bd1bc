//! `start`: makes a study folder, or brings one up to date.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail};
use study::{Backup, Marker, Workspace, current_folder, files};
use supervisor::spawning;

use crate::invocation::{self, for_a_shell};
use crate::output::say;

/// A folder that has only these counts as empty.
const IGNORED_FILES: [&str; 4] = [".git", ".DS_Store", "Thumbs.db", "desktop.ini"];

#[derive(clap::Args)]
pub struct Args {
    /// The folder [default: the study folder that you are in, or else study/]
    #[arg(value_name = "DIR")]
    folder: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<bool> {
    let here = current_folder()?;
    let root = match args.folder {
        Some(folder) => files::native(&here.join(folder)),
        None => match Workspace::around()? {
            Some(workspace) if workspace.study.is_some() => workspace.root,
            Some(checkout) => checkout.root.join("study"),
            None => here.join("study"),
        },
    };

    let is_new = Marker::read(&root)?.is_none();
    if is_new {
        refuse_if_in_use(&root)?;
        // First of all, so that a start that is cut short can be run again.
        Marker::create(&root)?;
    }
    let marker = Marker::read(&root)?.context("the study folder has vanished")?;

    let mut backup = Backup::new(&root);
    for file in study::our_files(&marker) {
        if let Some(copy) = backup.replace(&file)? {
            say(&format!(
                "Replaced {}; the old one is now {}",
                file.path,
                copy.display()
            ))?;
        }
    }
    for file in study::learners_files() {
        files::create_if_missing(&root.join(file.path), file.text.as_bytes())?;
    }
    copy_this_program(&root)?;

    let path = root.strip_prefix(&here).unwrap_or(&root);
    say(&if is_new {
        format!(
            "Your study folder is {}. To begin:\n\n    cd {}\n    {} watch",
            root.display(),
            for_a_shell(path),
            invocation::program(),
        )
    } else {
        format!(
            "{} is up to date. Your answers are as you left them.",
            root.display()
        )
    })?;
    Ok(true)
}

fn refuse_if_in_use(root: &Path) -> Result<()> {
    // A `start` that was killed before it had written the marker leaves only a temporary file.
    let is_ignored = |entry: fs::DirEntry| {
        let name = entry.file_name();
        IGNORED_FILES.iter().any(|ignored| name == *ignored) || files::is_temporary(&name)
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

/// With a copy of its own, the folder keeps working when it is moved or the checkout is deleted.
fn copy_this_program(root: &Path) -> Result<()> {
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
