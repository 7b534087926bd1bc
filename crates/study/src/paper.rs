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

/// A written answer (a value rather than code) that the learner typed into a command, in the form
/// in which it is saved as JSON for later commands.
#[derive(Serialize, Deserialize)]
struct StoredAnswer {
    exercise: String,
    /// The canonical path of the file or folder that was being graded when the learner typed this
    /// answer.
    #[serde(rename = "place")]
    path: PathBuf,
    /// Whether the learner typed this answer without naming a file or folder. In that case `path`
    /// is just the folder that the command ran in.
    is_implied: bool,
    answer: String,
}

/// A written answer (a value such as a decoded message, rather than code) that the learner typed in
/// an earlier command, and that was read back from the user's data folder.
#[non_exhaustive]
pub struct Recalled {
    /// The text of the answer as the learner typed it, such as a decoded message for exercise 2.67.
    pub answer: String,
    /// The file or folder of the learner's work that was being graded when this answer was typed.
    pub given_for: PathBuf,
    /// The time at which the learner typed this answer.
    pub given_at: SystemTime,
}

impl StoredAnswer {
    /// Returns whether this stored answer, which the learner typed in an earlier command, should be
    /// used when the file or folder at the canonical path `key` is graded.
    ///
    /// The answer applies to the path that it was typed for, and to files directly inside that
    /// path. If the user named the path, the answer also applies to the folders above it. It does
    /// not apply to a subfolder, which may hold another person's work.
    fn applies_to_graded_path(&self, key: &Path) -> bool {
        let is_directly_within = key.is_file() && key.parent() == Some(&self.path);
        key == self.path || is_directly_within || (!self.is_implied && self.path.starts_with(key))
    }
}

/// Returns the latest written answer to `exercise` (a value rather than code) that the learner
/// typed in an earlier command, and that applies to the file or folder `key`.
pub fn recall(exercise: &Exercise, key: &Path) -> Option<String> {
    load_typed_answer_specific_to_path(exercise, key, &[]).map(|recalled| recalled.answer)
}

/// Returns the latest written answer to `exercise` (a value rather than code) that the learner
/// typed in an earlier command, and that applies to the file or folder `key`.
///
/// `others` lists the paths that are graded in the same command. An answer that also applies to one
/// of those paths is skipped, unless it was typed for exactly `key`.
pub fn load_typed_answer_specific_to_path(
    exercise: &Exercise,
    key: &Path,
    others: &[PathBuf],
) -> Option<Recalled> {
    let key = fs::canonicalize(key).ok()?;
    let is_shared = |entry: &StoredAnswer| {
        let mut others = others
            .iter()
            .filter_map(|other| fs::canonicalize(other).ok());
        entry.path != key
            && others.any(|other| other != key && entry.applies_to_graded_path(&other))
    };
    let own = read_saved_typed_answers(exercise, &key)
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

/// Deletes the stored answers to `exercise` that the learner typed in earlier commands and that
/// apply to the file or folder `key`. Returns the text of the deleted answers.
pub fn delete_saved_typed_answers(exercise: &Exercise, key: &Path) -> Result<Vec<String>> {
    let key = fs::canonicalize(key).with_context(|| format!("cannot read {}", key.display()))?;
    let remove = |(file, entry): (PathBuf, StoredAnswer)| {
        fs::remove_file(&file).with_context(|| format!("cannot remove {}", file.display()))?;
        Ok(entry.answer)
    };
    read_saved_typed_answers(exercise, &key)
        .into_iter()
        .map(remove)
        .collect()
}

/// Returns the stored answers to `exercise` that the learner typed in earlier commands and that
/// apply to the canonical path `key`. Each comes with the path of the JSON file that stores it.
fn read_saved_typed_answers(exercise: &Exercise, key: &Path) -> Vec<(PathBuf, StoredAnswer)> {
    let files = typed_answers_folder().and_then(|folder| fs::read_dir(folder).ok());
    let entries = files.into_iter().flatten().flatten().filter_map(|file| {
        let entry: StoredAnswer = serde_json::from_slice(&fs::read(file.path()).ok()?).ok()?;
        Some((file.path(), entry))
    });
    entries
        .filter(|(_, entry)| entry.exercise == exercise.id && entry.applies_to_graded_path(key))
        .collect()
}

/// Saves the `answer` that the learner typed for `exercise` (a value rather than code) in the
/// user's data folder, so that later commands can grade it. The answer belongs to the file or
/// folder `named`, or to the current folder if `named` is `None`.
pub fn remember(exercise: &Exercise, answer: &str, named: Option<&Path>) -> Result<()> {
    let entry = StoredAnswer {
        exercise: exercise.id.to_owned(),
        path: fs::canonicalize(named.unwrap_or(".".as_ref()))?,
        is_implied: named.is_none(),
        answer: answer.to_owned(),
    };

    let name = format!("{}-{:016x}.json", exercise.id, grader::hash(&entry.path));
    let folder = typed_answers_folder().context("there is no home folder. Set XDG_DATA_HOME")?;
    files::replace(&folder.join(name), &serde_json::to_vec(&entry)?)
}

/// Returns the folder that stores the answers which the learner typed on the command line, such as
/// a decoded message. Returns `None` if the user has no data folder.
fn typed_answers_folder() -> Option<PathBuf> {
    Some(user_data_folder()?.join("paper"))
}
