//! Saves the reports on a workspace's answers on disk, and reuses each report until something that
//! it depends on changes.

use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::Duration;
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::Answers;
use crate::languages::Graded;
use crate::{Exercise, Report, Result, hash};

/// A hash that identifies the running executable, since another build of it may grade differently.
/// The hash includes the time at which the system created the file, because two builds can have the
/// same size and modification time.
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

/// A report as it is saved on disk, with what is needed to tell whether it is still valid.
#[derive(Serialize, Deserialize)]
struct SavedReport {
    report: Report,
    /// The time limit that the answer was graded with.
    deadline: Duration,
    /// The number of columns that the compiler's messages were fitted to.
    width: usize,
    /// The hash that identifies the compiler which built the answer, if a compiler was found.
    compiler: Option<u64>,
    errors_in_color: Option<String>,
    /// The files that the compiler read, which may include files outside the answer's crate.
    sources: Vec<PathBuf>,
    /// A hash of the grader, the answer's files and the report. It reveals both an edit to the
    /// answer and damage to the saved report.
    checksum: u64,
}

impl Answers {
    /// Returns the saved report on the answer to `exercise`, if grading it again would give the
    /// same report. Reports are saved only for the answers in a Cargo workspace.
    pub fn saved_report(&self, exercise: &Exercise) -> Option<Report> {
        let entry = self.read_saved_report(exercise)?;
        // If no compiler is installed now, the saved report is the best information available.
        let is_same_compiler = self
            .compiler_identity_hash()
            .is_none_or(|now| entry.compiler == Some(now));
        let ran_out_of_time = entry.report.stopped || entry.report.untried_inputs > 0;
        let might_finish_now = ran_out_of_time && self.settings.deadline > entry.deadline;
        let mut report = entry.report;
        (report.sources, report.errors_in_color) = (entry.sources, entry.errors_in_color);
        let is_intact = Some(entry.checksum) == self.saved_report_checksum(exercise, &report);
        let fits = entry.width == self.settings.width || !report.has_compiler_messages();
        (is_same_compiler && is_intact && fits && !might_finish_now).then_some(report)
    }

    /// Calls `grade`, and saves its report if the answers are in a Cargo workspace. Nothing is
    /// saved if one of the answer's files changes during grading.
    pub(super) fn grade_and_save_report(
        &self,
        exercise: &Exercise,
        grade: impl Fn() -> Result<Graded>,
    ) -> Result<Graded> {
        if !self.location_kind().has_exercise_crates() {
            return grade();
        }
        let known = self
            .read_saved_report(exercise)
            .map_or(Vec::new(), |entry| entry.sources);
        let before = self.fingerprint(exercise, &known);
        let graded = grade()?;
        self.write_saved_report(exercise, &graded.report, || {
            before == self.fingerprint(exercise, &known)
        });
        Ok(graded)
    }

    /// Writes `report` to the cache, unless its error may be temporary (`is_provisional`), or
    /// `is_current` returns false because the answer has changed. Returns `None` if nothing was
    /// saved.
    ///
    /// A failure here is harmless: the answer is graded again next time, and a half-written file is
    /// ignored because it is not valid JSON.
    pub(crate) fn write_saved_report(
        &self,
        exercise: &Exercise,
        report: &Report,
        is_current: impl Fn() -> bool,
    ) -> Option<()> {
        let path = self
            .saved_report_path(exercise)
            .filter(|_| !report.is_provisional)?;
        let entry = SavedReport {
            report: report.clone(),
            deadline: self.settings.deadline,
            width: self.settings.width,
            compiler: self.compiler_identity_hash(),
            errors_in_color: report.errors_in_color.clone(),
            sources: report.sources.clone(),
            checksum: self
                .saved_report_checksum(exercise, report)
                .filter(|_| is_current())?,
        };
        fs::create_dir_all(path.parent()?).ok()?;
        fs::write(path, serde_json::to_vec(&entry).ok()?).ok()
    }

    /// Reads the saved report on `exercise` from the cache, without checking that it is still
    /// valid.
    fn read_saved_report(&self, exercise: &Exercise) -> Option<SavedReport> {
        serde_json::from_slice(&fs::read(self.saved_report_path(exercise)?).ok()?).ok()
    }

    /// Returns the path of the saved report on `exercise`, or `None` outside a Cargo workspace.
    fn saved_report_path(&self, exercise: &Exercise) -> Option<PathBuf> {
        let mode = if self.settings.strict { "-strict" } else { "" };
        let name = format!("verdicts/{}{mode}.json", exercise.id);
        self.location_kind()
            .has_exercise_crates()
            .then(|| self.cache.join(name))
    }

    /// Returns a hash that identifies the workspace's compiler, or `None` if no compiler is found.
    fn compiler_identity_hash(&self) -> Option<u64> {
        Some(
            self.source
                .workspace
                .toolchain(&self.cache)
                .ok()?
                .identity_hash(),
        )
    }

    /// Returns a hash of the grader's own executable, the files of the answer to `exercise`, and
    /// `report`. A report that was saved on disk is reused only while this hash stays the same.
    fn saved_report_checksum(&self, exercise: &Exercise, report: &Report) -> Option<u64> {
        let files = self.fingerprint(exercise, &report.sources);
        Some(hash((
            (*EXECUTABLE_ID)?,
            files,
            serde_json::to_string(report).ok()?,
        )))
    }
}
