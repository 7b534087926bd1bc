//! Answers worked on paper. They are remembered in the user's own data folder, never among their
//! files.

use std::fs;
use std::path::{Path, PathBuf};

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

/// The last answer that was given for this file or folder, for one within it, or for one around it.
pub fn recall(exercise: &Exercise, key: &Path) -> Option<String> {
    let key = fs::canonicalize(key).ok()?;
    let entries = fs::read_dir(folder()?).ok()?.flatten().filter_map(|file| {
        let entry: Entry = serde_json::from_slice(&fs::read(file.path()).ok()?).ok()?;
        Some((file.metadata().ok()?.modified().ok()?, entry))
    });
    let applies = |entry: &Entry| {
        if entry.is_implied {
            key == entry.path || (key.is_file() && key.parent() == Some(&entry.path))
        } else {
            key.starts_with(&entry.path) || entry.path.starts_with(&key)
        }
    };
    let own = entries.filter(|(_, entry)| entry.exercise == exercise.id && applies(entry));
    own.max_by_key(|(time, _)| *time)
        .map(|(_, entry)| entry.answer)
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
