//! Public items from earlier releases that this project no longer uses, and keeps for
//! compatibility. Each item forwards to [`grader::Answers`].

use grader::Exercise;
use grader::rust::Sources;

use crate::Workspace;

impl Workspace {
    /// Returns the workspace's root, and whether `exercise` has to be built with Cargo, in the form
    /// that the older API in `grader::rust` takes. New code should use
    /// [`Self::answers`].
    pub fn sources(&self, exercise: &Exercise) -> Sources {
        Sources::workspace(&self.root, self.must_build_with_cargo(exercise))
    }
}

/// An older API for saving and recalling grading reports. New code should use [`grader::Answers`],
/// which saves reports automatically.
#[allow(missing_docs)]
pub mod verdicts {
    use std::path::{Path, PathBuf};
    use std::time::Duration;

    use grader::{Answers, Report, Settings};

    use super::*;

    /// A handle to the cached grading report on one exercise in a workspace. It saves a report, and
    /// reads it back later so that an unchanged answer need not be graded again.
    pub struct Memory<'a>(&'a Workspace, &'a Exercise, PathBuf, u64);

    impl<'a> Memory<'a> {
        /// Creates a handle to the grading report on `exercise` in the folder `cache`. Also records
        /// a hash of the exercise's files, so that a later change to them can be detected.
        pub fn of(workspace: &'a Workspace, exercise: &'a Exercise, cache: &Path) -> Self {
            let before = fingerprint(workspace, exercise, &[]);
            Memory(workspace, exercise, cache.to_owned(), before)
        }

        /// Returns the grading report from the cache, if grading again with the time limit
        /// `deadline` would give the same report.
        pub fn recall(&self, deadline: Duration) -> Option<Report> {
            self.open_answers_with_deadline(deadline)
                .saved_report(self.1)
        }

        /// Saves the grading `report` in the cache, unless the exercise's files have changed since
        /// this handle was created. `deadline` is the time limit that the grading used.
        pub fn keep(self, report: &Report, deadline: Duration) {
            if self.3 == fingerprint(self.0, self.1, &[]) {
                self.open_answers_with_deadline(deadline)
                    .save_report(self.1, report);
            }
        }

        fn open_answers_with_deadline(&self, deadline: Duration) -> Answers {
            let mut settings = Settings::default();
            settings.deadline = deadline;
            Answers::in_workspace(self.0.to_grader_workspace(), None, &self.2, &settings)
        }
    }

    /// Returns a hash that changes whenever the result of grading `exercise` may change. `sources`
    /// are the source files that the last report lists.
    pub fn fingerprint(workspace: &Workspace, exercise: &Exercise, sources: &[PathBuf]) -> u64 {
        let answers = workspace.answers(None, &Settings::default());
        answers.fingerprint(exercise, sources)
    }
}
