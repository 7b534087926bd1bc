//! Remembers answers that a learner worked out on paper and typed in words. They are stored in the
//! user's data folder, never among the learner's files.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result};
use grader::Exercise;
use serde::{Deserialize, Serialize};

use crate::files;
use crate::user_folders::user_data_folder;

/// One remembered answer, as it is stored in a JSON file.
#[derive(Serialize, Deserialize)]
struct StoredAnswer {
    exercise: String,
    /// The canonical path of the learner's file or folder that this answer was given for.
    #[serde(rename = "place")]
    path: PathBuf,
    /// Whether the user named no path, so that `path` is just the folder that the command ran in.
    is_implied: bool,
    answer: String,
}

/// An answer in words that was given to an earlier command.
#[non_exhaustive]
pub struct Recalled {
    /// The answer, as the learner typed it.
    pub answer: String,
    /// The learner's file or folder that the answer was given for.
    pub given_for: PathBuf,
    /// The time at which the answer was given.
    pub given_at: SystemTime,
}

impl StoredAnswer {
    /// Returns whether this answer applies when the file or folder at the canonical path `key` is
    /// graded.
    ///
    /// The answer applies to the path that it was given for, and to files directly inside that
    /// path. If the user named the path, the answer also applies to the folders above it. It does
    /// not apply to a subfolder, which may hold another person's work.
    fn applies_to(&self, key: &Path) -> bool {
        let is_directly_within = key.is_file() && key.parent() == Some(&self.path);
        key == self.path || is_directly_within || (!self.is_implied && self.path.starts_with(key))
    }
}

/// Returns the most recent remembered answer to `exercise` that applies to the file or folder
/// `key`.
pub fn recall(exercise: &Exercise, key: &Path) -> Option<String> {
    recall_apart_from(exercise, key, &[]).map(|recalled| recalled.answer)
}

/// Returns the most recent remembered answer to `exercise` that applies to the file or folder
/// `key`. An answer that also applies to a path in `others` is skipped, unless it was given for
/// exactly `key`.
pub fn recall_apart_from(exercise: &Exercise, key: &Path, others: &[PathBuf]) -> Option<Recalled> {
    let key = fs::canonicalize(key).ok()?;
    let is_shared = |entry: &StoredAnswer| {
        let mut others = others
            .iter()
            .filter_map(|other| fs::canonicalize(other).ok());
        entry.path != key && others.any(|other| other != key && entry.applies_to(&other))
    };
    let own = stored_answers_for(exercise, &key)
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

/// Deletes every remembered answer to `exercise` that applies to the file or folder `key`, and
/// returns the deleted answers.
pub fn forget(exercise: &Exercise, key: &Path) -> Result<Vec<String>> {
    let key = fs::canonicalize(key).with_context(|| format!("cannot read {}", key.display()))?;
    let remove = |(file, entry): (PathBuf, StoredAnswer)| {
        fs::remove_file(&file).with_context(|| format!("cannot remove {}", file.display()))?;
        Ok(entry.answer)
    };
    stored_answers_for(exercise, &key)
        .into_iter()
        .map(remove)
        .collect()
}

/// Returns the remembered answers to `exercise` that apply to the canonical path `key`, each with
/// the path of the JSON file that stores it.
fn stored_answers_for(exercise: &Exercise, key: &Path) -> Vec<(PathBuf, StoredAnswer)> {
    let files = storage_folder().and_then(|folder| fs::read_dir(folder).ok());
    let entries = files.into_iter().flatten().flatten().filter_map(|file| {
        let entry: StoredAnswer = serde_json::from_slice(&fs::read(file.path()).ok()?).ok()?;
        Some((file.path(), entry))
    });
    entries
        .filter(|(_, entry)| entry.exercise == exercise.id && entry.applies_to(key))
        .collect()
}

/// Stores `answer` to `exercise`, so that later commands can recall it. The answer belongs to the
/// file or folder `named`, or to the current folder if `named` is `None`.
pub fn remember(exercise: &Exercise, answer: &str, named: Option<&Path>) -> Result<()> {
    let entry = StoredAnswer {
        exercise: exercise.id.to_owned(),
        path: fs::canonicalize(named.unwrap_or(".".as_ref()))?,
        is_implied: named.is_none(),
        answer: answer.to_owned(),
    };

    let name = format!("{}-{:016x}.json", exercise.id, grader::hash(&entry.path));
    let folder = storage_folder().context("there is no home folder. Set XDG_DATA_HOME")?;
    files::replace(&folder.join(name), &serde_json::to_vec(&entry)?)
}

/// Returns the folder in which the remembered answers are stored.
fn storage_folder() -> Option<PathBuf> {
    Some(user_data_folder()?.join("paper"))
}
