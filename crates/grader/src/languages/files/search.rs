//! Finds the file that answers an exercise. What a file defines counts first, and its name second.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use super::{Document, Folder, MarkedLine, NameMatch, lowercase_extension, members, names, prose};
use crate::languages::{self, LANGUAGES, Language, Layout};
use crate::{EXERCISES, Error, Exercise, Result, Settings};

/// Pieces of text that show that code is about Huffman trees. They are looked for after hyphens and
/// underscores have been removed from the code. The names `encode` and `decode` are not enough,
/// because other chapters of the book use them too.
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

/// The files in a learner's folder that may hold an answer. Each file is read only once.
pub struct CandidateFiles {
    /// The files that may hold an answer in code. A file of notes, such as Markdown, appears once
    /// for each programming language that it has code in.
    with_code: Vec<CandidateAnswerFile>,
    /// The files that have a line for an answer in words, such as `;; Answer 2.70: 50, 200`.
    with_marked_lines: Vec<Document>,
}

/// A file that may hold answers in code, with the language of that code.
pub struct CandidateAnswerFile {
    pub path: PathBuf,
    pub language: &'static dyn Language,
    is_prose: bool,
    /// The exercises that the file answers or is named for. Each tuple has the exercise, how well
    /// the file's name matches it, and whether the file defines its answer.
    offers: Vec<(&'static Exercise, NameMatch, bool)>,
}

impl CandidateFiles {
    /// Reads the files in `folder`, and records which exercises each of them may answer.
    pub fn find_answer_files_in(folder: &Folder, settings: &Settings) -> CandidateFiles {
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
                        document.match_file_name_to_exercise(exercise),
                        answered.contains(&exercise),
                    )
                };
                let offers = EXERCISES.iter().map(offer);
                candidates.push(CandidateAnswerFile {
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

    /// Returns the files that define an answer to `exercise`, with the likeliest file first.
    /// Whether an answer is correct does not affect the order.
    ///
    /// If no file defines an answer, this returns the files that are named for the exercise,
    /// because they may define it under another name. `saved` lists recently saved files, the
    /// latest last.
    pub fn ranked_files_for_exercise(
        &self,
        exercise: &Exercise,
        saved: &[PathBuf],
    ) -> Vec<&CandidateAnswerFile> {
        let offers = self.with_code.iter().flat_map(|candidate| {
            let own = candidate.offers.iter().filter(|offer| offer.0 == exercise);
            own.map(move |&(_, fit, is_answered)| (candidate, fit, is_answered))
        });
        let mut offers: Vec<_> = offers.collect();
        if offers.iter().any(|(.., is_answered)| *is_answered) {
            offers.retain(|(.., is_answered)| *is_answered);
        }
        offers.sort_by_key(|&(it, fit, _)| answer_file_sort_key(&it.path, fit, it.is_prose, saved));
        offers
            .into_iter()
            .map(|(candidate, ..)| candidate)
            .collect()
    }

    /// Returns each file's written answer to `exercise`, such as `;; Answer 2.70: 50, 200`, with
    /// the likeliest first. Completed lines come before blank ones, and otherwise the files are
    /// ranked as they are for code.
    pub fn find_written_answer_lines(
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
            let rank = answer_file_sort_key(
                &document.path,
                document.match_file_name_to_exercise(exercise),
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

    /// Returns the paths of each set of answers, if `folder` seems to hold several people's.
    pub fn separate_sets(&self, folder: &Folder) -> Vec<Vec<PathBuf>> {
        let in_code = (self.with_code.iter())
            .flat_map(|file| file.own_exercises().map(|exercise| (&*file.path, exercise)));
        let in_words = self.with_marked_lines.iter().flat_map(|file| {
            let completed = file.marked_lines.iter().filter(|it| !it.answer.is_empty());
            completed.map(|line| (&*file.path, line.exercise))
        });
        members::find(in_code.chain(in_words), folder)
    }

    pub fn contains_written_answer_lines(&self) -> bool {
        !self.with_marked_lines.is_empty()
    }

    /// Returns the language of each file that answers an exercise or is named for one. A language
    /// may appear several times.
    pub fn languages(&self) -> impl Iterator<Item = &'static dyn Language> {
        let with_offers = self
            .with_code
            .iter()
            .filter(|candidate| !candidate.offers.is_empty());
        with_offers.map(|candidate| candidate.language)
    }
}

impl CandidateAnswerFile {
    /// The exercises that the file is for. Copies of `decode` or of earlier answers do not count.
    fn own_exercises(&self) -> impl Iterator<Item = &'static Exercise> {
        let is_named = self.offers.iter().any(|it| it.1 >= NameMatch::Range);
        let offers = self.offers.iter();
        offers.filter_map(move |&(exercise, fit, is_answered)| {
            let is_work = exercise.procedure.map_or(is_answered, |it| !it.is_given());
            (is_work && (fit >= NameMatch::Range || !is_named)).then_some(exercise)
        })
    }

    /// Returns whether the file defines an exercise's answer, and is not merely named for it.
    pub fn defines_answer_to(&self, exercise: &Exercise) -> bool {
        self.offers
            .iter()
            .any(|&(offered, _, is_answered)| offered == exercise && is_answered)
    }
}

/// Returns a sort key that puts the file that is likeliest to hold the answer first.
///
/// A recently saved file that is named for the exercise wins. Ties go to the better name, then the
/// later save, then a source file over prose, and then the shorter path. `saved` lists the recently
/// saved files, the latest last.
fn answer_file_sort_key(
    path: &Path,
    fit: NameMatch,
    is_prose: bool,
    saved: &[PathBuf],
) -> impl Ord + use<> {
    let recency = saved.iter().position(|file| file == path);
    let merits = (
        recency.filter(|_| fit >= NameMatch::Range),
        fit,
        recency,
        !is_prose,
    );
    (Reverse(merits), path.as_os_str().len())
}

/// Returns the language of a file that the user has named. A source file is known by its extension.
/// For prose with code in several languages, the language that answers the most exercises is
/// chosen. Returns an error if the file cannot be read or has nothing to grade.
pub fn language_of_file(
    path: &Path,
    folder: &Folder,
    settings: &Settings,
) -> Result<&'static dyn Language> {
    if let Some(language) = languages::language_by_extension(path) {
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
    if let Some(name) = prose::ungraded_language_name(&lowercase_extension(path)) {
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
    let count = |language: &&dyn Language| match present.len() {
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

/// Returns whether `document` is a source file of `language`, or is prose with code in that
/// language.
fn has_code_in(language: &dyn Language, document: &Document) -> bool {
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

/// Returns whether a quick look at a file's name and text suggests that it is worth parsing.
fn may_hold_an_answer(document: &Document) -> bool {
    // In a language with one file for each exercise, the answers have fixed names. The language's
    // `exercises_answered_in` looks for those, so its files need no filtering here.
    let is_unambiguous =
        |it: &dyn Language| matches!(it.syntax().layout, Layout::FileForEachExercise);
    let letters = document.lowercase_code_without_separators();
    let has = |word: &str| letters.contains(&word.replace('-', ""));
    let mut procedures = EXERCISES.iter().filter_map(|exercise| exercise.procedure);
    !document.marked_lines.is_empty()
        || languages::language_by_extension(&document.path).is_some_and(is_unambiguous)
        || (EXERCISES.iter())
            .any(|exercise| document.match_file_name_to_exercise(exercise) >= NameMatch::Range)
        || (HUFFMAN_WORDS.into_iter().any(has)
            && procedures.any(|procedure| has(procedure.name) || has(procedure.caller)))
}
