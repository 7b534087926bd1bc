//! Answers worked on paper. They are remembered in the user's own data folder, never among their
//! files.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result};
use grader::Exercise;
use serde::{Deserialize, Serialize};

use crate::files;
use crate::user_folders::user_data;

#[derive(Serialize, Deserialize)]
struct Entry {
    exercise: String,
    /// The file or folder of the answers that it goes with.
    #[serde(rename = "place")]
    path: PathBuf,
    /// It was only the current folder, and the user did not name it.
    is_implied: bool,
    answer: String,
}

/// An answer in words that was given to an earlier command.
#[non_exhaustive]
pub struct Recalled {
    /// The answer, as the learner typed it.
    pub answer: String,
    /// The file or folder that it was given for.
    pub given_for: PathBuf,
    /// The time at which it was given.
    pub given_at: SystemTime,
}

impl Entry {
    /// Returns whether this answer counts for the file or folder `key`, which is a canonical path. A
    /// folder within the answer's folder may be another person's, so the answer does not count there.
    fn counts_for(&self, key: &Path) -> bool {
        let is_directly_within = key.is_file() && key.parent() == Some(&self.path);
        key == self.path || is_directly_within || (!self.is_implied && self.path.starts_with(key))
    }
}

/// Returns the last answer that counts for the file or folder `key`.
pub fn recall(exercise: &Exercise, key: &Path) -> Option<String> {
    recall_apart_from(exercise, key, &[]).map(|recalled| recalled.answer)
}

/// Returns the last answer that counts for the file or folder `key`. If an answer would also count
/// for one of the `others`, it is returned only if it was given for `key` itself.
pub fn recall_apart_from(exercise: &Exercise, key: &Path, others: &[PathBuf]) -> Option<Recalled> {
    let key = fs::canonicalize(key).ok()?;
    let is_shared = |entry: &Entry| {
        let mut others = others
            .iter()
            .filter_map(|other| fs::canonicalize(other).ok());
        entry.path != key && others.any(|other| other != key && entry.counts_for(&other))
    };
    let own = entries_for(exercise, &key)
        .into_iter()
        .filter(|(_, entry)| !is_shared(entry));
    let recalled = own.filter_map(|(file, entry)| {
        Some(Recalled {
            given_at: fs::metadata(file).ok()?.modified().ok()?,
            answer: entry.answer,
            given_for: entry.path,
        })
    });
    recalled.max_by_key(|it| it.given_at)
}

/// Forgets every answer that counts for the file or folder `key`, and returns those answers.
pub fn forget(exercise: &Exercise, key: &Path) -> Result<Vec<String>> {
    let key = fs::canonicalize(key).with_context(|| format!("cannot read {}", key.display()))?;
    let remove = |(file, entry): (PathBuf, Entry)| {
        fs::remove_file(&file).with_context(|| format!("cannot remove {}", file.display()))?;
        Ok(entry.answer)
    };
    entries_for(exercise, &key)
        .into_iter()
        .map(remove)
        .collect()
}

/// Returns the entries that count for the canonical path `key`, each with the file that it is in.
fn entries_for(exercise: &Exercise, key: &Path) -> Vec<(PathBuf, Entry)> {
    let files = folder().and_then(|folder| fs::read_dir(folder).ok());
    let entries = files.into_iter().flatten().flatten().filter_map(|file| {
        let entry: Entry = serde_json::from_slice(&fs::read(file.path()).ok()?).ok()?;
        Some((file.path(), entry))
    });
    entries
        .filter(|(_, entry)| entry.exercise == exercise.id && entry.counts_for(key))
        .collect()
}

/// Remembers it for the file or folder that the user named, or else for the current folder.
pub fn remember(exercise: &Exercise, answer: &str, named: Option<&Path>) -> Result<()> {
    let entry = Entry {
        exercise: exercise.id.to_owned(),
        path: fs::canonicalize(named.unwrap_or(".".as_ref()))?,
        is_implied: named.is_none(),
        answer: answer.to_owned(),
    };

    let name = format!("{}-{:016x}.json", exercise.id, grader::hash(&entry.path));
    let folder = folder().context("there is no home folder. Set XDG_DATA_HOME")?;
    files::replace(&folder.join(name), &serde_json::to_vec(&entry)?)
}

fn folder() -> Option<PathBuf> {
    Some(user_data()?.join("paper"))
}
