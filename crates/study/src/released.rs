//! Public items from earlier releases, which forward to `grader`.

use grader::Exercise;
use grader::rust::Sources;

use crate::Workspace;

impl Workspace {
    /// The workspace as `grader::rust` takes it. Prefer [`Self::answers`].
    pub fn sources(&self, exercise: &Exercise) -> Sources {
        Sources::workspace(&self.root, self.crates().needs_cargo(exercise))
    }
}

/// Saved reports. Prefer [`grader::Answers`], which saves them by itself.
#[allow(missing_docs)]
pub mod verdicts {
    use std::path::{Path, PathBuf};
    use std::time::Duration;

    use grader::{Answers, Report, Settings};

    use super::*;

    /// The saved report on one exercise.
    pub struct Memory<'a>(&'a Workspace, &'a Exercise, PathBuf, u64);

    impl<'a> Memory<'a> {
        /// Also hashes the exercise's files, to detect a later change.
        pub fn of(workspace: &'a Workspace, exercise: &'a Exercise, cache: &Path) -> Self {
            let before = fingerprint(workspace, exercise, &[]);
            Memory(workspace, exercise, cache.to_owned(), before)
        }

        /// The saved report, if grading again with `deadline` would give the same.
        pub fn recall(&self, deadline: Duration) -> Option<Report> {
            self.answers(deadline).saved_report(self.1)
        }

        /// Saves a `report` made with `deadline`, unless the files have changed since [`Self::of`].
        pub fn keep(self, report: &Report, deadline: Duration) {
            if self.3 == fingerprint(self.0, self.1, &[]) {
                self.answers(deadline).save_report(self.1, report);
            }
        }

        fn answers(&self, deadline: Duration) -> Answers {
            let mut settings = Settings::default();
            settings.deadline = deadline;
            Answers::in_workspace(self.0.crates(), None, &self.2, &settings)
        }
    }

    /// A hash of what the verdict depends on. `sources` come from the last report.
    pub fn fingerprint(workspace: &Workspace, exercise: &Exercise, sources: &[PathBuf]) -> u64 {
        let answers = workspace.answers(None, &Settings::default());
        answers.fingerprint(exercise, sources)
    }
}

/// Remembered answers. Prefer [`grader::written`].
#[allow(missing_docs)]
pub mod paper {
    use std::path::Path;

    use anyhow::Result;
    pub use grader::written::{Recalled, recall as load_typed_answer_specific_to_path};
    use grader::{Exercise, written};

    pub fn recall(exercise: &Exercise, key: &Path) -> Option<String> {
        written::recall(exercise, key, &[]).map(|recalled| recalled.answer)
    }

    pub fn delete_saved_typed_answers(exercise: &Exercise, key: &Path) -> Result<Vec<String>> {
        Ok(written::forget(exercise, key)?)
    }

    pub fn remember(exercise: &Exercise, answer: &str, named: Option<&Path>) -> Result<()> {
        Ok(written::remember(exercise, answer, named)?)
    }
}
