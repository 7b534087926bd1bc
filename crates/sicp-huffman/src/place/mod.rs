//! Where a command finds answers. It opens a place and asks it for reports, and never learns what
//! language they are in.

mod files;
mod paper;
mod rust_workspace;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use grader::{EXERCISES, Exercise, Measurements, Report, Settings, Shown, Verdict, Warning, rust};
pub use paper::grade_on_paper;
pub use rust_workspace::RustWorkspace;
use study::Workspace;

use crate::render::Graded;

pub trait Place: Send + Sync {
    /// The first line of a report.
    fn whose(&self) -> String;

    /// A new report, with all that there is to say.
    fn grade(&self, exercise: &Exercise) -> Result<Report>;

    /// The verdict and its reasons, as soon as they can be had.
    fn status(&self, exercise: &Exercise) -> Result<Report>;

    /// Every exercise, with every check that there is for it. Unless they are wanted `in_full`, the
    /// reports of those that need no attention may be bare.
    fn check_all(&self, in_full: bool) -> Result<Vec<Graded>>;

    /// What the answers make of the book's examples.
    fn show(&self, exercise: &Exercise) -> Result<Shown>;

    fn measure(&self, sizes: &[u32]) -> Result<Shown<Measurements>>;

    /// Whether the learner is to answer this exercise in words, rather than in code.
    fn wants_words(&self, _: &Exercise) -> bool {
        false
    }

    /// What its answers in words are remembered under, if it takes any.
    fn paper_key(&self) -> Option<&Path> {
        None
    }

    /// Whether `check-all` should print this report, though nothing is wrong with it.
    fn is_worth_reading(&self, report: &Report) -> bool;

    /// What to say after the reports.
    fn closing_words(&self, graded: &[Graded]) -> Option<String>;

    /// A task or a hint, as it reads for this learner.
    fn wording(&self, text: &str) -> String;

    /// The functions that an answer is given, as Markdown.
    fn given(&self, exercise: &Exercise) -> String;

    /// The worked solution, if there is one in the language of these answers.
    fn solution(&self, _: &Exercise) -> Option<&'static str> {
        None
    }

    /// A linter's advice on an answer that passes.
    fn advise(&self, _: &Exercise) -> Result<Vec<Warning>> {
        Ok(Vec::new())
    }

    /// The study folder that it is, whose answers can be reset.
    fn study_folder(&self) -> Option<&Workspace> {
        None
    }

    /// The folder that its reports name files from.
    fn root(&self) -> PathBuf;

    /// Where to keep what can be made again.
    fn cache(&self) -> PathBuf;

    /// Where saves happen, and whether to look below it as well.
    fn folder(&self) -> (PathBuf, bool);

    /// The file that holds an answer, if there is one.
    fn file_of(&self, exercise: &Exercise) -> Option<PathBuf>;

    /// Takes note of what has been saved since. If `afresh`, it forgets all that it knows.
    fn look_again(&self, _afresh: bool) {}

    /// Changes whenever the verdict may. `sources` are those of the last report.
    fn fingerprint(&self, exercise: &Exercise, sources: &[PathBuf]) -> u64;

    /// The first exercise that does not pass.
    fn current(&self) -> Result<Option<&'static Exercise>> {
        for &exercise in EXERCISES {
            if self.status(exercise)?.verdict != Verdict::Pass {
                return Ok(Some(exercise));
            }
        }
        Ok(None)
    }
}

/// What a path on the command line stands for. No path is the current workspace.
pub fn open(path: Option<&Path>, settings: Settings) -> Result<Arc<dyn Place>> {
    let Some(path) = path else {
        return Ok(Arc::new(RustWorkspace::new(
            Workspace::current()?,
            settings,
        )));
    };
    let unreadable = || format!("cannot read {}", path.display());
    if fs::metadata(path).with_context(unreadable)?.is_dir() {
        if let Some(workspace) = Workspace::at(path)? {
            return Ok(Arc::new(RustWorkspace::new(workspace, settings)));
        }
    } else {
        // Opening a pipe or a device could wait for ever.
        ensure!(
            path.is_file(),
            "{} is not a regular file. Save the answer in one",
            path.display()
        );
        fs::File::open(path).with_context(unreadable)?;
        if rust::is_source(path)
            && let Some(workspace) = Workspace::around()?
        {
            return Ok(Arc::new(
                RustWorkspace::new(workspace, settings).with_file(path),
            ));
        }
    }
    Ok(Arc::new(files::Files::open(path, settings)?))
}

/// For a file that is the answer to whichever exercise is named with it.
fn only_one_exercise<T>(file: &Path) -> Result<T> {
    anyhow::bail!(
        "this file answers one exercise. Say which, as in `check 2.69 {}`",
        file.display()
    )
}
