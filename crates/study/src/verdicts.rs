//! Remembering a report for as long as nothing that it depends on changes.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use grader::{Exercise, Report};
use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

use crate::{Workspace, files};

/// What is remembered of one exercise, beside the state of its files when this was made.
pub struct Memory<'a> {
    workspace: &'a Workspace,
    exercise: &'a Exercise,
    path: PathBuf,
    entry: Option<Entry>,
    fingerprint: u64,
    /// With no compiler at hand, what the last one found is the best that is known.
    compiler: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    report: Report,
    deadline: Duration,
    compiler: Option<String>,
    errors_in_color: Option<String>,
    /// What the compiler read, which may be more than the crate's own files.
    sources: Vec<PathBuf>,
    /// Covers the files and the report, so neither an edit nor damage goes unnoticed.
    seal: u64,
}

impl<'a> Memory<'a> {
    /// Reads what `cache` has. Call it before grading, so that an edit in between is noticed.
    pub fn of(workspace: &'a Workspace, exercise: &'a Exercise, cache: &Path) -> Self {
        let path = cache.join(format!("verdicts/{}.json", exercise.id));
        let entry: Option<Entry> = fs::read(&path)
            .ok()
            .and_then(|json| serde_json::from_slice(&json).ok());
        let sources = entry.as_ref().map_or(&[][..], |entry| &entry.sources);
        let fingerprint = fingerprint(workspace, exercise, sources);
        Memory {
            workspace,
            exercise,
            path,
            entry,
            fingerprint,
            compiler: grader::rust::compiler_identity(&workspace.root, cache).ok(),
        }
    }

    /// The last report, if grading under this `deadline` would give the same.
    pub fn recall(&self, deadline: Duration) -> Option<Report> {
        let entry = (self.entry.as_ref())
            .filter(|entry| self.compiler.is_none() || entry.compiler == self.compiler)?;
        let might_finish_now = entry.report.stopped && deadline > entry.deadline;
        (entry.seal == seal(self.fingerprint, &entry.report) && !might_finish_now).then(|| {
            let mut report = entry.report.clone();
            report.sources = entry.sources.clone();
            report.errors_in_color = entry.errors_in_color.clone();
            report
        })
    }

    /// Does nothing if a file changed while it was being graded.
    pub fn keep(self, report: &Report, deadline: Duration) {
        let Self {
            workspace,
            exercise,
            ..
        } = self;
        let known = self.entry.map(|entry| entry.sources).unwrap_or_default();
        let sources = report.sources.clone();
        let now = fingerprint(workspace, exercise, &known);
        let is_unchanged = now == self.fingerprint;
        let seal = match sources == known {
            true => seal(now, report),
            false => seal(fingerprint(workspace, exercise, &sources), report),
        };
        let entry = Entry {
            report: report.clone(),
            deadline,
            compiler: self.compiler,
            errors_in_color: report.errors_in_color.clone(),
            sources,
            seal,
        };
        if is_unchanged
            && !report.is_provisional
            && let Ok(json) = serde_json::to_vec(&entry)
        {
            files::cache(&self.path, &json);
        }
    }
}

/// A hash of the content of every file that an exercise's verdict depends on.
pub fn fingerprint(workspace: &Workspace, exercise: &Exercise, sources: &[PathBuf]) -> u64 {
    let root = &workspace.root;
    let crates = exercise.with_needs().map(|exercise| exercise.path(""));
    let mut paths = vec![root.join("Cargo.toml")];
    for folder in crates
        .chain(["crates/code-tree".to_owned()])
        .map(|folder| root.join(folder))
    {
        paths.extend(["Cargo.toml", "build.rs"].map(|name| folder.join(name)));
        let all = WalkDir::new(folder.join("src"))
            .follow_links(true)
            .into_iter()
            .flatten();
        paths.extend(
            all.map(|entry| entry.into_path())
                .filter(|path| path.extension() == Some("rs".as_ref())),
        );
    }
    paths.extend(sources.iter().map(|source| root.join(source)));
    paths.sort();
    paths.dedup();

    let mut hasher = DefaultHasher::new();
    for path in paths {
        (
            path.strip_prefix(root).unwrap_or(&path),
            fs::read(&path).ok(),
        )
            .hash(&mut hasher);
    }
    hasher.finish()
}

fn seal(fingerprint: u64, report: &Report) -> u64 {
    // Another build of this program may judge differently, and hardly ever has the same size.
    let program = env::current_exe()
        .and_then(fs::metadata)
        .map(|file| file.len())
        .ok();
    let mut hasher = DefaultHasher::new();
    (
        fingerprint,
        env!("CARGO_PKG_VERSION"),
        program,
        serde_json::to_string(report).ok(),
    )
        .hash(&mut hasher);
    hasher.finish()
}
