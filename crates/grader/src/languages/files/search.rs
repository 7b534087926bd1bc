//! Finds the file that answers an exercise. What a file defines counts first, and its name second.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use super::{Document, Folder, MarkedLine, NameMatch, lowercase_extension, members, names, prose};
use crate::languages::{self, Backend, LANGUAGES, Layout};
use crate::{EXERCISES, Error, Exercise, Result, Settings};

/// Signs of Huffman trees in folded code. Other chapters use `encode` and `decode` too.
const HUFFMAN_WORDS: [&str; 7] = [
    "symbolleaf",
    "choosebranch",
    "(symbols ",
    "(symbols(",
    "encodesymbol",
    "successivemerge",
    "huffman",
];

/// Folders of other people's code. An answer may load their files, but is not looked for there.
const VENDORED: &str = "vendor vendored third_party third-party thirdparty 3rdparty";

/// The files that may hold an answer. Each is read only once.
pub struct CandidateFiles {
    /// A file of notes appears once for each language that it has code in.
    with_code: Vec<Candidate>,
    with_marked_lines: Vec<Document>,
}

/// A file that may hold answers in one language.
pub struct Candidate {
    pub path: PathBuf,
    pub language: &'static dyn Backend,
    is_prose: bool,
    /// Each exercise that it answers or is named for, how its name matches, and if it answers it.
    offers: Vec<(&'static Exercise, NameMatch, bool)>,
}

impl CandidateFiles {
    /// Reads the files in `folder`, and records which exercises each may answer.
    pub fn in_folder(folder: &Folder, settings: &Settings) -> CandidateFiles {
        let is_own = |path: &&PathBuf| {
            let mut parts = folder.relative_path(path).iter();
            !parts.any(|it| names::is_among(&it.to_string_lossy().to_lowercase(), VENDORED))
        };
        let own = folder.files.iter().filter(is_own);
        let documents = own.map(|path| Document::read(path, folder));
        let mut documents: Vec<Document> = documents.filter(may_hold_an_answer).collect();
        let mut candidates = Vec::new();
        for &language in LANGUAGES {
            let own: Vec<&Document> = documents
                .iter()
                .filter(|document| has_code_in(language, document))
                .collect();
            for (document, answered) in own
                .iter()
                .zip(language.exercises_answered_in(&own, settings))
            {
                let offer = |&exercise: &&'static Exercise| {
                    (
                        exercise,
                        document.name_match(exercise),
                        answered.contains(&exercise),
                    )
                };
                let offers = EXERCISES.iter().map(offer);
                candidates.push(Candidate {
                    path: document.path.clone(),
                    language,
                    is_prose: document.is_prose,
                    offers: offers
                        .filter(|&(_, fit, is_answered)| is_answered || fit >= NameMatch::Range)
                        .collect(),
                });
            }
        }
        documents.retain(|document| !document.marked_lines.is_empty());
        CandidateFiles {
            with_code: candidates,
            with_marked_lines: documents,
        }
    }

    /// The files that define an answer, right or wrong, with the likeliest first. Failing that,
    /// those named for `exercise`, which may define it under another name.
    pub fn ranked(&self, exercise: &Exercise, saved: &[PathBuf]) -> Vec<&Candidate> {
        let offers = self.with_code.iter().flat_map(|candidate| {
            let own = candidate.offers.iter().filter(|offer| offer.0 == exercise);
            own.map(move |&(_, fit, is_answered)| (candidate, fit, is_answered))
        });
        let mut offers: Vec<_> = offers.collect();
        if offers.iter().any(|(.., is_answered)| *is_answered) {
            offers.retain(|(.., is_answered)| *is_answered);
        }
        offers.sort_by_key(|&(it, fit, _)| sort_key(&it.path, fit, it.is_prose, saved));
        offers
            .into_iter()
            .map(|(candidate, ..)| candidate)
            .collect()
    }

    /// Each file's marked line for `exercise`: completed ones first, and then ranked as for code.
    pub fn marked_lines(
        &self,
        exercise: &Exercise,
        saved: &[PathBuf],
    ) -> Vec<(&Path, &MarkedLine)> {
        let mut found: Vec<(&Document, &MarkedLine)> = (self.with_marked_lines.iter())
            .filter_map(|it| {
                Some((
                    it,
                    MarkedLine::choose_line_to_grade(&it.marked_lines, exercise)?,
                ))
            })
            .collect();
        found.sort_by_key(|(document, line)| {
            let rank = sort_key(
                &document.path,
                document.name_match(exercise),
                document.is_prose,
                saved,
            );
            (line.answer.is_empty(), rank)
        });
        found
            .into_iter()
            .map(|(document, line)| (&*document.path, line))
            .collect()
    }

    /// The paths of each set of answers, if `folder` seems to hold several people's.
    pub fn separate_sets(&self, folder: &Folder) -> Vec<Vec<PathBuf>> {
        let in_code = (self.with_code.iter())
            .flat_map(|file| file.own_exercises().map(|exercise| (&*file.path, exercise)));
        let in_words = self.with_marked_lines.iter().flat_map(|file| {
            let completed = file.marked_lines.iter().filter(|it| !it.answer.is_empty());
            completed.map(|line| (&*file.path, line.exercise))
        });
        members::find(in_code.chain(in_words), folder)
    }

    pub fn has_marked_lines(&self) -> bool {
        !self.with_marked_lines.is_empty()
    }

    /// The language of each file that answers an exercise or is named for one, with repeats.
    pub fn languages(&self) -> impl Iterator<Item = &'static dyn Backend> {
        let with_offers = self
            .with_code
            .iter()
            .filter(|candidate| !candidate.offers.is_empty());
        with_offers.map(|candidate| candidate.language)
    }
}

impl Candidate {
    /// The exercises that the file is for. Copies of `decode` or of earlier answers do not count.
    fn own_exercises(&self) -> impl Iterator<Item = &'static Exercise> {
        let is_named = self.offers.iter().any(|it| it.1 >= NameMatch::Range);
        let offers = self.offers.iter();
        offers.filter_map(move |&(exercise, fit, is_answered)| {
            let is_work = exercise.procedure.map_or(is_answered, |it| !it.is_given());
            (is_work && (fit >= NameMatch::Range || !is_named)).then_some(exercise)
        })
    }

    /// Whether the file defines the answer, and is not merely named for it.
    pub fn defines_answer_to(&self, exercise: &Exercise) -> bool {
        self.offers
            .iter()
            .any(|&(offered, _, is_answered)| offered == exercise && is_answered)
    }
}

/// Sorts the likeliest file first. `saved` lists the recently saved files, the latest last.
fn sort_key(path: &Path, fit: NameMatch, is_prose: bool, saved: &[PathBuf]) -> impl Ord + use<> {
    let recency = saved.iter().position(|file| file == path);
    // A saved file that is named for the exercise wins. Ties go to the better name, the later save,
    // source over prose, and then the shorter path.
    let merits = (
        recency.filter(|_| fit >= NameMatch::Range),
        fit,
        recency,
        !is_prose,
    );
    (Reverse(merits), path.as_os_str().len())
}

/// The language of a file that the user named. In prose, the one that answers the most exercises.
pub fn language_of_file(
    path: &Path,
    folder: &Folder,
    settings: &Settings,
) -> Result<&'static dyn Backend> {
    if let Some(language) = languages::by_extension(path) {
        return Ok(language);
    }
    let graded = LANGUAGES
        .iter()
        .map(|language| language.syntax().name)
        .collect::<Vec<_>>()
        .join(", ");
    let refuse = |what: &str| {
        Error::Unreadable(format!(
            "{} {what}. Answers are graded in: {graded}",
            path.display()
        ))
    };
    if let Some(name) = prose::other_language(&lowercase_extension(path)) {
        return Err(refuse(&format!("is in {name}, which is not graded")));
    }
    let document = Document::read(path, folder);
    if let Err(problem) = &document.blocks {
        return Err(Error::Unreadable(format!(
            "cannot read {}: {problem}",
            path.display()
        )));
    }
    let present: Vec<_> = (LANGUAGES.iter().copied())
        .filter(|language| has_code_in(*language, &document))
        .collect();
    let count = |language: &&dyn Backend| match present.len() {
        1 => 0,
        _ => language
            .exercises_answered_in(&[&document], settings)
            .concat()
            .len(),
    };
    let likeliest = present.iter().copied().rev().max_by_key(count);
    let of_notes = (!document.marked_lines.is_empty()).then_some(languages::BOOK_LANGUAGE);
    (likeliest.or(of_notes)).ok_or_else(|| refuse("has no code in a language that is graded"))
}

fn has_code_in(language: &dyn Backend, document: &Document) -> bool {
    if document.is_prose {
        let mut blocks = document.blocks.iter().flatten();
        match language.syntax().layout {
            Layout::AsInTheBook { recognises } => blocks.any(|block| recognises(&block.text)),
            Layout::FileForEachExercise => false,
        }
    } else {
        language
            .syntax()
            .extensions
            .contains(&&*lowercase_extension(&document.path))
    }
}

/// Whether a quick look at the name and text suggests that the file is worth parsing.
fn may_hold_an_answer(document: &Document) -> bool {
    // Such a language's `exercises_answered_in` looks for fixed names, so it needs no filter.
    let is_unambiguous =
        |it: &dyn Backend| matches!(it.syntax().layout, Layout::FileForEachExercise);
    let letters = document.folded_code();
    let has = |word: &str| letters.contains(&word.replace('-', ""));
    let mut procedures = EXERCISES.iter().filter_map(|exercise| exercise.procedure);
    !document.marked_lines.is_empty()
        || languages::by_extension(&document.path).is_some_and(is_unambiguous)
        || (EXERCISES.iter()).any(|exercise| document.name_match(exercise) >= NameMatch::Range)
        || (HUFFMAN_WORDS.into_iter().any(has)
            && procedures.any(|procedure| has(procedure.name) || has(procedure.caller)))
}
