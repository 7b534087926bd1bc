//! Keeps typed answers in the user's data folder, never among the learner's files.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, fs};

use serde::{Deserialize, Serialize};

use crate::{Exercise, hash};

const SECONDS_IN_A_DAY: u64 = 24 * 60 * 60;

/// A written answer from an earlier command, to be graded again.
#[derive(Clone, Debug, Hash)]
pub struct Remembered {
    /// The answer, as the learner typed it.
    pub answer: String,
    /// A note for the report: where the answer came from, and how to forget it.
    pub note: Option<String>,
}

/// A remembered answer, with where and when it was typed.
#[non_exhaustive]
pub struct Recalled {
    /// The answer, as the learner typed it.
    pub answer: String,
    /// The file or folder that it was typed for.
    pub given_for: PathBuf,
    /// When it was typed.
    pub given_at: SystemTime,
}

impl Recalled {
    /// Adds the report's note, which ends with the `command` that forgets the answer.
    pub fn with_note(self, command: &str) -> Remembered {
        let age = self.given_at.elapsed().unwrap_or_default();
        let when = match age.as_secs() / SECONDS_IN_A_DAY {
            0 => "less than a day ago".to_owned(),
            1 => "a day ago".to_owned(),
            days => format!("{days} days ago"),
        };
        let note = format!(
            "This answer is not in a file. You typed it {when} for {}, and it has been remembered \
             since. To forget it:\n  {command}",
            self.given_for.display(),
        );
        Remembered {
            answer: self.answer,
            note: Some(note),
        }
    }
}

/// One JSON file of the store.
#[derive(Serialize, Deserialize)]
struct Entry {
    exercise: String,
    /// The canonical path that the answer was typed for.
    place: PathBuf,
    /// Whether no path was named, so that `place` is just where the command ran.
    is_implied: bool,
    answer: String,
}

impl Entry {
    /// Never true for a subfolder of `place`, which may hold another's work. `key` is canonical.
    fn applies_to(&self, key: &Path) -> bool {
        let is_directly_within = key.is_file() && key.parent() == Some(&self.place);
        // An answer typed for a named path also counts for the folders above it.
        key == self.place || is_directly_within || (!self.is_implied && self.place.starts_with(key))
    }
}

/// Remembers `answer` for the file or folder `named`, or else for the current folder.
pub fn remember(exercise: &Exercise, answer: &str, named: Option<&Path>) -> io::Result<()> {
    let entry = Entry {
        exercise: exercise.id.to_owned(),
        place: fs::canonicalize(named.unwrap_or(".".as_ref()))?,
        is_implied: named.is_none(),
        answer: answer.to_owned(),
    };
    let folder = folder().ok_or(io::Error::other(
        "there is no home folder. Set XDG_DATA_HOME",
    ))?;
    let path = folder.join(format!("{}-{:016x}.json", exercise.id, hash(&entry.place)));
    let json = serde_json::to_vec(&entry)?;
    let write = || {
        fs::create_dir_all(&folder)?;
        // A crash must leave the old answer or the new one.
        let mut file = tempfile::NamedTempFile::new_in(&folder)?;
        file.write_all(&json)?;
        file.as_file().sync_all()?;
        file.persist(&path)?;
        // Not every system can sync a folder.
        let _ = fs::File::open(&folder).and_then(|it| it.sync_all());
        Ok(())
    };
    write().map_err(cannot("write", &path))
}

/// The latest remembered answer that applies to the file or folder `key`.
///
/// One that also applies to any of the `others` is skipped, unless it was typed for exactly `key`.
pub fn recall(exercise: &Exercise, key: &Path, others: &[PathBuf]) -> Option<Recalled> {
    let key = fs::canonicalize(key).ok()?;
    let is_shared = |entry: &Entry| {
        let mut others = others.iter().filter_map(|it| fs::canonicalize(it).ok());
        entry.place != key && others.any(|other| other != key && entry.applies_to(&other))
    };
    let own = entries(exercise, &key)
        .into_iter()
        .filter(|(_, entry)| !is_shared(entry));
    let recalled = own.filter_map(|(file, entry)| {
        Some(Recalled {
            given_at: fs::metadata(file).ok()?.modified().ok()?,
            answer: entry.answer,
            given_for: entry.place,
        })
    });
    recalled.max_by_key(|it| it.given_at)
}

/// Deletes the remembered answers that apply to the file or folder `key`, and returns them.
pub fn forget(exercise: &Exercise, key: &Path) -> io::Result<Vec<String>> {
    let key = fs::canonicalize(key).map_err(cannot("read", key))?;
    let remove = |(file, entry): (PathBuf, Entry)| {
        fs::remove_file(&file).map_err(cannot("remove", &file))?;
        Ok(entry.answer)
    };
    entries(exercise, &key).into_iter().map(remove).collect()
}

/// The entries that apply to the canonical path `key`, each with its file.
fn entries(exercise: &Exercise, key: &Path) -> Vec<(PathBuf, Entry)> {
    let files = folder().and_then(|folder| fs::read_dir(folder).ok());
    let entries = files.into_iter().flatten().flatten().filter_map(|file| {
        let entry: Entry = serde_json::from_slice(&fs::read(file.path()).ok()?).ok()?;
        Some((file.path(), entry))
    });
    entries
        .filter(|(_, entry)| entry.exercise == exercise.id && entry.applies_to(key))
        .collect()
}

fn folder() -> Option<PathBuf> {
    let named = ["XDG_DATA_HOME", "APPDATA"]
        .into_iter()
        .filter_map(env::var_os);
    let in_home = env::home_dir().map(|home| home.join(".local").join("share"));
    let data = named
        .map(PathBuf::from)
        .chain(in_home)
        .find(|it| it.is_absolute())?;
    Some(data.join("sicp-huffman").join("paper"))
}

fn cannot(verb: &str, path: &Path) -> impl FnOnce(io::Error) -> io::Error {
    let what = format!("cannot {verb} {}", path.display());
    move |cause| io::Error::other(format!("{what}: {cause}"))
}
