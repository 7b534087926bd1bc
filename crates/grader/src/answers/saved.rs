//! Keeping a workspace's reports on disk, for as long as nothing that they depend on changes.

use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::Duration;
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::Answers;
use crate::languages::Graded;
use crate::{Exercise, Report, Result, hash};

/// Tells this program from another build of it, which may judge differently. Two builds can share
/// a size and a date, but not the time at which the system made the file.
static PROGRAM: LazyLock<Option<u64>> = LazyLock::new(|| {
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

#[derive(Serialize, Deserialize)]
struct Entry {
    report: Report,
    deadline: Duration,
    width: usize,
    compiler: Option<u64>,
    errors_in_color: Option<String>,
    /// What the compiler read, which may be more than the crate's own files.
    sources: Vec<PathBuf>,
    /// Covers the files and the report, so that neither an edit nor damage goes unnoticed.
    checksum: u64,
}

impl Answers {
    /// The last report on a workspace's answer, if grading it again would give the same.
    pub fn saved_report(&self, exercise: &Exercise) -> Option<Report> {
        let entry = self.entry(exercise)?;
        // With no compiler installed, what the last one found is the best that is known.
        let is_same_compiler = self
            .compiler()
            .is_none_or(|now| entry.compiler == Some(now));
        let might_finish_now = entry.report.stopped && self.settings.deadline > entry.deadline;
        let mut report = entry.report;
        (report.sources, report.errors_in_color) = (entry.sources, entry.errors_in_color);
        let is_intact = Some(entry.checksum) == self.checksum(exercise, &report);
        let fits = entry.width == self.settings.width || !report.has_compiler_messages();
        (is_same_compiler && is_intact && fits && !might_finish_now).then_some(report)
    }

    /// Saves nothing if a file changes while it is being graded.
    pub(super) fn saving_the_report(
        &self,
        exercise: &Exercise,
        grade: impl Fn() -> Result<Graded>,
    ) -> Result<Graded> {
        if !self.kind().has_crates() {
            return grade();
        }
        let known = self
            .entry(exercise)
            .map_or(Vec::new(), |entry| entry.sources);
        let before = self.fingerprint(exercise, &known);
        let graded = grade()?;
        self.save(exercise, &graded.report, || {
            before == self.fingerprint(exercise, &known)
        });
        Ok(graded)
    }

    /// Failing to save it costs only time, and a half-written file is not valid JSON.
    pub(crate) fn save(
        &self,
        exercise: &Exercise,
        report: &Report,
        is_current: impl Fn() -> bool,
    ) -> Option<()> {
        let path = self
            .entry_path(exercise)
            .filter(|_| !report.is_provisional)?;
        let entry = Entry {
            report: report.clone(),
            deadline: self.settings.deadline,
            width: self.settings.width,
            compiler: self.compiler(),
            errors_in_color: report.errors_in_color.clone(),
            sources: report.sources.clone(),
            checksum: self.checksum(exercise, report).filter(|_| is_current())?,
        };
        fs::create_dir_all(path.parent()?).ok()?;
        fs::write(path, serde_json::to_vec(&entry).ok()?).ok()
    }

    fn entry(&self, exercise: &Exercise) -> Option<Entry> {
        serde_json::from_slice(&fs::read(self.entry_path(exercise)?).ok()?).ok()
    }

    fn entry_path(&self, exercise: &Exercise) -> Option<PathBuf> {
        let mode = if self.settings.strict { "-strict" } else { "" };
        let name = format!("verdicts/{}{mode}.json", exercise.id);
        self.kind().has_crates().then(|| self.cache.join(name))
    }

    fn compiler(&self) -> Option<u64> {
        Some(
            self.source
                .workspace
                .toolchain(&self.cache)
                .ok()?
                .identity(),
        )
    }

    fn checksum(&self, exercise: &Exercise, report: &Report) -> Option<u64> {
        let files = self.fingerprint(exercise, &report.sources);
        Some(hash((
            (*PROGRAM)?,
            files,
            serde_json::to_string(report).ok()?,
        )))
    }
}
