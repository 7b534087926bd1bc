//! Released paths that nothing here uses any more. Each forwards to [`grader::Answers`].

use grader::Exercise;
use grader::rust::Sources;

use crate::Workspace;

impl Workspace {
    /// For `grader::rust`. Use [`Self::answers`].
    pub fn sources(&self, exercise: &Exercise) -> Sources {
        Sources::workspace(&self.root, self.needs_cargo(exercise))
    }
}

/// An older way to save reports. [`grader::Answers`] does that by itself.
#[allow(missing_docs)]
pub mod verdicts {
    use std::path::{Path, PathBuf};
    use std::time::Duration;

    use grader::{Answers, Report, Settings};

    use super::*;

    pub struct Memory<'a>(&'a Workspace, &'a Exercise, PathBuf, u64);

    impl<'a> Memory<'a> {
        pub fn of(workspace: &'a Workspace, exercise: &'a Exercise, cache: &Path) -> Self {
            let before = fingerprint(workspace, exercise, &[]);
            Memory(workspace, exercise, cache.to_owned(), before)
        }

        pub fn recall(&self, deadline: Duration) -> Option<Report> {
            self.answers(deadline).saved_report(self.1)
        }

        pub fn keep(self, report: &Report, deadline: Duration) {
            if self.3 == fingerprint(self.0, self.1, &[]) {
                self.answers(deadline).save_report(self.1, report);
            }
        }

        fn answers(&self, deadline: Duration) -> Answers {
            let mut settings = Settings::default();
            settings.deadline = deadline;
            Answers::in_workspace(self.0.for_grader(), None, &self.2, &settings)
        }
    }

    pub fn fingerprint(workspace: &Workspace, exercise: &Exercise, sources: &[PathBuf]) -> u64 {
        let answers = workspace.answers(None, &Settings::default());
        answers.fingerprint(exercise, sources)
    }
}
