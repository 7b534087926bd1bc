//! Tells from their paths whether the answers in a folder may be several people's.
//!
//! A *label* is what a file's or a folder's name says besides the exercise and the usual words:
//! `ada` in `ada/`, `ada.scm` and `ex2.69-ada.scm`. Two labels that answer the same exercise may be
//! two people. A file without a label, such as `ch2/2.69.scm`, says nothing about who wrote it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::Folder;
use super::names::{is_among, is_number, split_words};
use crate::{EXERCISES, Exercise};

/// Words that mark a copy or another attempt.
const COPY_WORDS: &str = "alt alternative archive attempt attempts backup backups bak broken copy \
    draft drafts experiment experiments old older orig original prev previous redo retry scratch \
    temp tmp tries try v version wip";
/// Words that say what a file holds, and not whose it is.
const USUAL_WORDS: &str = "all and answer answers blog book build ch chap chapter code codes \
    common crates decode decoder doc docs encode encoder encoding ex example examples exercise \
    exercises final generate guile helpers huffman index javascript js lib main merge mine mit my \
    new notes part racket readme rkt rust scheme scm sec section sicp solution solutions song src \
    study successive symbol test tests tree trees utils week work";

/// One answer in one file.
struct Entry {
    exercise: &'static str,
    /// The labels along the file's path, each with the path that ends in it.
    labels: Vec<(Vec<String>, PathBuf)>,
}

#[derive(Default)]
struct Member<'a> {
    entries: Vec<&'a Entry>,
    exercises: BTreeSet<&'static str>,
    paths: BTreeSet<&'a Path>,
}

/// Each member's files or folders, or nothing if the answers seem to be one person's.
pub fn find<'a>(
    answers: impl Iterator<Item = (&'a Path, &'static Exercise)>,
    folder: &Folder,
) -> Vec<Vec<PathBuf>> {
    let entry = |(file, exercise): (&Path, &'static Exercise)| Entry {
        exercise: exercise.id,
        labels: labels(file, folder),
    };
    let entries: Vec<Entry> = answers.map(entry).collect();
    split(&entries.iter().collect::<Vec<_>>(), 0)
}

/// Divides the entries by their label at `depth`, or failing that by a later one.
fn split(entries: &[&Entry], depth: usize) -> Vec<Vec<PathBuf>> {
    let all = entries.iter().filter_map(|it| it.labels.get(depth));
    let names: BTreeSet<&[String]> = all.map(|(label, _)| &label[..]).collect();
    let mut members = BTreeMap::<&[String], Member>::new();
    for entry in entries {
        if let Some((label, path)) = entry.labels.get(depth) {
            // Beside `ada`, the label `ada-fast` is hers too.
            let shortest = names.iter().find(|name| label.starts_with(name));
            let member = members.entry(shortest.unwrap_or(&&label[..])).or_default();
            member.entries.push(entry);
            member.exercises.insert(entry.exercise);
            member.paths.insert(path);
        }
    }
    let has_shared = entries.iter().any(|it| it.labels.len() <= depth);
    let has_rival = |(label, member): (&&[String], &Member)| {
        // `2.69-loop.scm` beside `2.69-fold.scm` is a second attempt, and not a set of answers.
        let is_set = member.exercises.len() > 1
            || (!has_shared && member.paths.iter().any(|it| it.is_dir()));
        let mut others = members.iter().filter(|(name, _)| *name != label);
        is_set && others.any(|(_, other)| !member.exercises.is_disjoint(&other.exercises))
    };
    if members.iter().any(has_rival) {
        let paths = |member: &Member| member.paths.iter().map(PathBuf::from).collect();
        return members.values().map(paths).collect();
    }
    let deeper = members.values().map(|it| split(&it.entries, depth + 1));
    deeper.flatten().collect()
}

/// The labels in the path of `file`, up to the first name that marks a copy.
fn labels(file: &Path, folder: &Folder) -> Vec<(Vec<String>, PathBuf)> {
    let (mut labels, depth) = (Vec::new(), folder.relative_path(file).iter().count());
    for path in file.ancestors().take(depth) {
        let name = if path == file {
            path.file_stem()
        } else {
            path.file_name()
        };
        let name = name.unwrap_or_default().to_string_lossy().to_lowercase();
        let words = split_words(&name);
        let label = label(&words);
        if words.iter().any(|word| is_among(word, COPY_WORDS)) {
            labels.clear();
        } else if !label.is_empty() {
            labels.insert(
                0,
                (label, path.strip_prefix(".").unwrap_or(path).to_owned()),
            );
        }
    }
    labels
}

fn label(words: &[&str]) -> Vec<String> {
    let is_exercise = |word: &&str| EXERCISES.iter().any(|it| word.ends_with(&it.id[2..]));
    let is_name = |word: &str| !is_number(word) && !is_among(word, USUAL_WORDS);
    let is_kept = |&(index, word): &(usize, &&str)| {
        if !is_number(word) {
            return is_name(word);
        }
        // A number is part of the name in `student-2`, but not in `ada-2.69` or `week-2`.
        let is_id = is_exercise(word) || words.get(index + 1).is_some_and(is_exercise);
        index > 0 && is_name(words[index - 1]) && !is_id
    };
    let kept = words.iter().enumerate().filter(is_kept);
    kept.map(|(_, word)| word.to_string()).collect()
}
