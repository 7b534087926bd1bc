//! Saves a workspace's reports on disk, and reuses each until something changes.

use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::Duration;
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::Answers;
use crate::languages::Loaded;
use crate::{Exercise, Report, Result, hash};

/// Identifies our executable, since another build may grade differently. It includes the creation
/// time, because two builds can share a size and a modification time.
static EXECUTABLE_ID: LazyLock<Option<u64>> = LazyLock::new(|| {
    let file = env::current_exe().and_then(fs::metadata).ok()?;
    #[cfg(unix)]
    let made = {
        use std::os::unix::fs::MetadataExt;
        (file.ino(), file.ctime(), file.ctime_nsec())
    };
    #[cfg(not(unix))]
    let made = file.created().ok();
    Some(hash((made, file.modified().ok(), file.len())))
});

/// A report, with what tells whether it is still valid.
#[derive(Serialize, Deserialize)]
struct SavedReport {
    report: Report,
    deadline: Duration,
    /// The columns that the compiler's messages were fitted to.
    width: usize,
    compiler: Option<u64>,
    errors_in_color: Option<String>,
    /// What the compiler read, which may lie outside the answer's crate.
    sources: Vec<PathBuf>,
    /// Reveals a new grader, an edited answer or a damaged report.
    checksum: u64,
}

impl Answers {
    /// The saved report, if grading again would give the same. Only a Cargo workspace has any.
    pub fn saved_report(&self, exercise: &Exercise) -> Option<Report> {
        let entry = self.read_saved(exercise)?;
        // If no compiler is installed now, the saved report is the best information available.
        let is_same_compiler = self
            .compiler_hash()
            .is_none_or(|now| entry.compiler == Some(now));
        let ran_out_of_time = entry.report.stopped || entry.report.untried_inputs > 0;
        let might_finish_now = ran_out_of_time && self.settings.deadline > entry.deadline;
        let mut report = entry.report;
        (report.sources, report.errors_in_color) = (entry.sources, entry.errors_in_color);
        let is_intact = Some(entry.checksum) == self.checksum(exercise, &report);
        let fits = entry.width == self.settings.width || !report.has_compiler_messages();
        (is_same_compiler && is_intact && fits && !might_finish_now).then_some(report)
    }

    /// Calls `grade`, and saves the report unless a file changed meanwhile.
    pub(super) fn grade_and_save(
        &self,
        exercise: &Exercise,
        grade: impl Fn() -> Result<Loaded>,
    ) -> Result<Loaded> {
        if !self.location_kind().has_exercise_crates() {
            return grade();
        }
        let known = self
            .read_saved(exercise)
            .map_or(Vec::new(), |entry| entry.sources);
        let before = self.fingerprint(exercise, &known);
        let graded = grade()?;
        self.write_saved(exercise, &graded.report, || {
            before == self.fingerprint(exercise, &known)
        });
        Ok(graded)
    }

    /// Failing is harmless: the answer is graded again, and a half-written file is not valid JSON.
    pub(crate) fn write_saved(
        &self,
        exercise: &Exercise,
        report: &Report,
        is_current: impl Fn() -> bool,
    ) -> Option<()> {
        let path = self
            .saved_path(exercise)
            .filter(|_| !report.is_provisional)?;
        let entry = SavedReport {
            report: report.clone(),
            deadline: self.settings.deadline,
            width: self.settings.width,
            compiler: self.compiler_hash(),
            errors_in_color: report.errors_in_color.clone(),
            sources: report.sources.clone(),
            checksum: self.checksum(exercise, report).filter(|_| is_current())?,
        };
        fs::create_dir_all(path.parent()?).ok()?;
        fs::write(path, serde_json::to_vec(&entry).ok()?).ok()
    }

    fn read_saved(&self, exercise: &Exercise) -> Option<SavedReport> {
        serde_json::from_slice(&fs::read(self.saved_path(exercise)?).ok()?).ok()
    }

    fn saved_path(&self, exercise: &Exercise) -> Option<PathBuf> {
        let mode = if self.settings.strict { "-strict" } else { "" };
        let name = format!("verdicts/{}{mode}.json", exercise.id);
        self.location_kind()
            .has_exercise_crates()
            .then(|| self.cache.join(name))
    }

    fn compiler_hash(&self) -> Option<u64> {
        Some(
            self.source
                .workspace
                .toolchain(&self.cache)
                .ok()?
                .identity_hash(),
        )
    }

    fn checksum(&self, exercise: &Exercise, report: &Report) -> Option<u64> {
        let files = self.fingerprint(exercise, &report.sources);
        Some(hash((
            (*EXECUTABLE_ID)?,
            files,
            serde_json::to_string(report).ok()?,
        )))
    }
}
