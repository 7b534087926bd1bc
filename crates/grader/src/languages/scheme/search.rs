//! Finding the file that answers an exercise: by what files define, and only then by their names.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use super::Entry;
use super::folder::Folder;
use super::source::{self, Definition, Role, Source};
use crate::{EXERCISES, Exercise};

/// Other chapters have their own `encode` and `decode`. Code about code trees has one of these.
const VOCABULARY: [&str; 6] = [
    "symbol-leaf",
    "choose-branch",
    "(symbols ",
    "encode-symbol",
    "successive-merge",
    "huffman",
];

/// The files that may hold an answer, each read once.
pub struct Candidates(Vec<Candidate>);

struct Candidate {
    path: PathBuf,
    /// Its path within the folder, in lower case.
    name: String,
    /// `None` if it cannot be read.
    source: Option<Source>,
}

impl Candidates {
    pub fn among(folder: &Folder) -> Candidates {
        let entries = || EXERCISES.iter().filter_map(|exercise| exercise.procedure);
        let candidate = |path: &PathBuf| {
            let name = folder.within(path).to_string_lossy().to_lowercase();
            let bytes = source::bytes_of(path).ok();
            let text = reader::decode(bytes.as_deref().unwrap_or_default(), None)
                .text
                .to_lowercase();
            let is_on_topic = VOCABULARY.iter().any(|word| text.contains(word))
                && entries().any(|entry| text.contains(entry.name) || text.contains(entry.caller));
            let is_named = EXERCISES
                .iter()
                .any(|exercise| fit(&name, exercise) >= Fit::Range);
            (is_on_topic || is_named).then(|| Candidate {
                source: bytes.and_then(|bytes| Source::parse(path, &bytes).ok()),
                path: path.clone(),
                name,
            })
        };
        Candidates(folder.files.iter().filter_map(candidate).collect())
    }

    /// The files that define an exercise's answer, the likeliest first. How good an answer is plays
    /// no part. If there are none, a file that is named for the exercise, to explain why not.
    pub fn for_exercise(&self, exercise: &Exercise, entry: Entry) -> Vec<&Path> {
        let fit = |candidate: &Candidate| fit(&candidate.name, exercise);
        let mut found: Vec<&Candidate> = self
            .0
            .iter()
            .filter(|candidate| candidate.answers(entry, fit(candidate)))
            .collect();
        if found.is_empty() {
            found.extend(self.0.iter().find(|candidate| fit(candidate) == Fit::Exact));
        }
        found.sort_by_key(|candidate| (Reverse(fit(candidate)), candidate.name.len()));
        found
            .into_iter()
            .map(|candidate| &*candidate.path)
            .collect()
    }
}

impl Candidate {
    fn answers(&self, entry: Entry, fit: Fit) -> bool {
        let Some(source) = &self.source else {
            return fit >= Fit::Range;
        };
        let is_namesake = |definition: &Definition| {
            definition.name == entry.caller
                && fit < Fit::Range
                && definition
                    .parameters()
                    .is_some_and(|names| names.len() != entry.arity)
        };
        let mut definitions: Vec<&Definition> = Vec::new();
        for form in &source.forms {
            match &form.role {
                Role::Definition(definition) if !is_namesake(definition) => {
                    definitions.push(definition)
                }
                Role::Mistake(_, Some(name)) if name == entry.name => return true,
                Role::Mistake(_, Some(name)) if name == entry.caller && fit == Fit::Exact => {
                    return true;
                }
                _ => {}
            }
        }
        // The book's own code has every caller, and leaves out just what the reader is to write.
        let mut gaps = EXERCISES
            .iter()
            .filter_map(|exercise| exercise.procedure)
            .filter(|other| other.caller != other.name);
        let is_the_books = gaps.all(|gap| {
            definitions
                .iter()
                .any(|definition| definition.name == gap.caller)
                && !gap.is_answered_by(&definitions)
        });
        entry.is_answered_by(&definitions) && (fit >= Fit::Range || !is_the_books)
    }
}

/// How well a file's name suits an exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    None,
    /// `huffman.scm`, `2.3.4.scm`
    Topic,
    /// `2.67-71.scm`
    Range,
    /// `ex2.69.scm`, `2/69.scm`, `269.scm`
    Exact,
}

fn fit(name: &str, exercise: &Exercise) -> Fit {
    let numbers = |text: &str| -> Vec<u32> {
        text.split(|c: char| !c.is_ascii_digit())
            .filter_map(|digits| digits.parse().ok())
            .collect()
    };
    let [chapter, number] = numbers(exercise.id)[..] else {
        return Fit::None;
    };
    match numbers(name)[..] {
        [.., c, first, last] | [.., c, first, _, last]
            if c == chapter && first > 9 && (first..=last).contains(&number) =>
        {
            Fit::Range
        }
        [.., c, n] if (c, n) == (chapter, number) => Fit::Exact,
        [.., c, _, _, n] | [.., c, _, n] if (c, n) == (chapter, number) => Fit::Exact,
        [.., c, n, _] if (c, n) == (chapter, number) => Fit::Range,
        [n] if n == number => Fit::Exact,
        [.., joined] if joined == chapter * 100 + number => Fit::Exact,
        [.., 2, 3, 4] => Fit::Topic,
        _ if name.contains("huffman") => Fit::Topic,
        _ => Fit::None,
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("2.69.scm", Fit::Exact)]
    #[case("ch2/ex2.69.scm", Fit::Exact)]
    #[case("chapter-2/ex-2.69.scm", Fit::Exact)]
    #[case("2.3.4/2-69.rkt", Fit::Exact)]
    #[case("2/69.scm", Fit::Exact)]
    #[case("ch2/2.3/69.scm", Fit::Exact)]
    #[case("ex269.scm", Fit::Exact)]
    #[case("2.67-71.scm", Fit::Range)]
    #[case("ch2/2.67-2.72.scm", Fit::Range)]
    #[case("2.69-v2.scm", Fit::Range)]
    #[case("2.3.4.scm", Fit::Topic)]
    #[case("lib/huffman.scm", Fit::Topic)]
    #[case("3.69.scm", Fit::None)]
    #[case("ch2/2.70.scm", Fit::None)]
    fn names_that_people_use(#[case] name: &str, #[case] expected: Fit) {
        assert_eq!(fit(name, "2.69".parse::<&Exercise>().unwrap()), expected);
    }
}
