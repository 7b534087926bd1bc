//! Answers worked on paper. They are remembered in the user's own data folder, never among their
//! files.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};
use grader::{Exercise, Measurements, Report, Shown};
use serde::{Deserialize, Serialize};
use study::{Workspace, files};

use super::Place;
use crate::output;

#[derive(Serialize, Deserialize)]
struct Entry {
    exercise: String,
    /// The file or folder of the answers that it goes with.
    place: PathBuf,
    /// The user only stood in that folder, and did not name it.
    is_implied: bool,
    answer: String,
}

/// Grades an answer in words, and remembers it for `place`, or else for the current folder.
pub fn grade_on_paper(
    exercise: &Exercise,
    answer: &str,
    place: Option<&dyn Place>,
) -> Result<Report> {
    let report = grade(exercise, answer, place)?;
    let key = match place {
        Some(place) => place.paper_key().map(Path::to_owned),
        None => Workspace::around()?.is_none().then(|| ".".into()),
    };
    if let Some(Err(problem)) = key.map(|key| remember(exercise, answer, &key, place.is_none())) {
        output::remark(&format!("this answer will not be remembered: {problem:#}"));
    }
    Ok(report)
}

pub(super) fn grade(
    exercise: &Exercise,
    answer: &str,
    place: Option<&dyn Place>,
) -> Result<Report> {
    let measure = place.map(|place| {
        move |sizes: &[u32]| -> Result<Shown<Measurements>, grader::Error> {
            place
                .measure(sizes)
                .map_err(|problem| grader::Error::Tool(format!("{problem:#}")))
        }
    });
    Ok(exercise.grade_on_paper(answer, measure.as_ref().map(|measure| measure as _))?)
}

/// The last answer that was given for this file or folder, for one within it, or for one around it.
pub(super) fn recall(exercise: &Exercise, key: &Path) -> Option<String> {
    let key = fs::canonicalize(key).ok()?;
    let entries = fs::read_dir(folder()?).ok()?.flatten().filter_map(|file| {
        let entry: Entry = serde_json::from_slice(&fs::read(file.path()).ok()?).ok()?;
        Some((file.metadata().ok()?.modified().ok()?, entry))
    });
    let applies = |entry: &Entry| match entry.is_implied {
        true => key == entry.place || (key.is_file() && key.parent() == Some(&entry.place)),
        false => key.starts_with(&entry.place) || entry.place.starts_with(&key),
    };
    let own = entries.filter(|(_, entry)| entry.exercise == exercise.id && applies(entry));
    own.max_by_key(|(time, _)| *time)
        .map(|(_, entry)| entry.answer)
}

fn remember(exercise: &Exercise, answer: &str, key: &Path, is_implied: bool) -> Result<()> {
    let entry = Entry {
        exercise: exercise.id.to_owned(),
        place: fs::canonicalize(key)?,
        is_implied,
        answer: answer.to_owned(),
    };
    let mut hasher = DefaultHasher::new();
    entry.place.hash(&mut hasher);
    let name = format!("{}-{:016x}.json", exercise.id, hasher.finish());
    let folder = folder().context("there is no home folder. Set XDG_DATA_HOME")?;
    files::replace(&folder.join(name), &serde_json::to_vec(&entry)?)
}

fn folder() -> Option<PathBuf> {
    let named = ["XDG_DATA_HOME", "APPDATA"]
        .into_iter()
        .filter_map(env::var_os)
        .map(PathBuf::from);
    let mut candidates = named.chain(env::home_dir().map(|home| home.join(".local/share")));
    Some(
        candidates
            .find(|folder| folder.is_absolute())?
            .join("sicp-huffman")
            .join("paper"),
    )
}
