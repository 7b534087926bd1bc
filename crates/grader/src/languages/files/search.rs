//! Finding the file that answers an exercise: by what files define, and only then by their names.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use super::{Document, Fit, Folder, extension, prose};
use crate::languages::{self, LANGUAGES, Language};
use crate::{EXERCISES, Error, Exercise, Result, Settings};

/// Other chapters have their own `encode` and `decode`. Code about code trees has one of these,
/// once the hyphens and underscores are gone.
const VOCABULARY: [&str; 7] = [
    "symbolleaf",
    "choosebranch",
    "(symbols ",
    "(symbols(",
    "encodesymbol",
    "successivemerge",
    "huffman",
];

/// The files that may hold an answer, each read once.
pub struct Candidates(Vec<Candidate>);

pub struct Candidate {
    pub path: PathBuf,
    pub language: &'static dyn Language,
    is_prose: bool,
    /// For each exercise that it answers or is named for: how well its name fits, and whether it
    /// answers it.
    offers: Vec<(&'static Exercise, Fit, bool)>,
}

impl Candidates {
    pub fn among(folder: &Folder, settings: &Settings) -> Candidates {
        let documents = folder.files.iter().map(|path| Document::read(path, folder));
        let documents: Vec<Document> = documents.filter(may_hold_an_answer).collect();
        let mut candidates = Vec::new();
        for language in languages::searched() {
            let own: Vec<&Document> = documents
                .iter()
                .filter(|document| is_in(language, document))
                .collect();
            for (document, answered) in own.iter().zip(language.answers_in(&own, settings)) {
                let offer = |&exercise: &&'static Exercise| {
                    (
                        exercise,
                        document.fit(exercise),
                        answered.contains(&exercise),
                    )
                };
                let offers = EXERCISES.iter().map(offer);
                candidates.push(Candidate {
                    path: document.path.clone(),
                    language,
                    is_prose: document.is_prose,
                    offers: offers
                        .filter(|&(_, fit, is_answered)| is_answered || fit >= Fit::Range)
                        .collect(),
                });
            }
        }
        Candidates(candidates)
    }

    /// The files that define an exercise's answer, the likeliest first. How good an answer is plays
    /// no part. If there are none, those that are named for it: it may be there under another name.
    pub fn for_exercise(&self, exercise: &Exercise, saved: &[PathBuf]) -> Vec<&Candidate> {
        let offers = self.0.iter().flat_map(|candidate| {
            let own = candidate.offers.iter().filter(|offer| offer.0 == exercise);
            own.map(move |&(_, fit, is_answered)| (candidate, fit, is_answered))
        });
        let mut offers: Vec<_> = offers.collect();
        if offers.iter().any(|(.., is_answered)| *is_answered) {
            offers.retain(|(.., is_answered)| *is_answered);
        }
        offers.sort_by_key(|&(candidate, fit, _)| {
            let recency = saved.iter().position(|file| *file == candidate.path);
            let rank = (
                recency.filter(|_| fit >= Fit::Range),
                fit,
                recency,
                !candidate.is_prose,
            );
            (Reverse(rank), candidate.path.as_os_str().len())
        });
        offers
            .into_iter()
            .map(|(candidate, ..)| candidate)
            .collect()
    }

    pub fn languages(&self) -> impl Iterator<Item = &'static dyn Language> {
        let with_offers = self
            .0
            .iter()
            .filter(|candidate| !candidate.offers.is_empty());
        with_offers.map(|candidate| candidate.language)
    }
}

/// The language of a file that the user has named.
pub fn language_of_file(
    path: &Path,
    folder: &Folder,
    settings: &Settings,
) -> Result<&'static dyn Language> {
    if let Some(language) = languages::of_source(path) {
        return Ok(language);
    }
    let graded = Vec::from_iter(LANGUAGES.iter().map(|language| language.syntax().name)).join(", ");
    let refuse = |what: &str| {
        Error::Unreadable(format!(
            "{} {what}. Answers are graded in: {graded}",
            path.display()
        ))
    };
    if let Some(name) = prose::other_language(&extension(path)) {
        return Err(refuse(&format!("is in {name}, which is not graded")));
    }
    let document = Document::read(path, folder);
    if let Err(problem) = &document.blocks {
        return Err(Error::Unreadable(format!(
            "cannot read {}: {problem}",
            path.display()
        )));
    }
    let present: Vec<_> = languages::searched()
        .filter(|language| is_in(*language, &document))
        .collect();
    let count = |language: &&dyn Language| match present.len() {
        1 => 0,
        _ => language.answers_in(&[&document], settings).concat().len(),
    };
    let likeliest = present.iter().copied().rev().max_by_key(count);
    likeliest.ok_or_else(|| refuse("has no code in a language that is graded"))
}

fn is_in(language: &dyn Language, document: &Document) -> bool {
    if document.is_prose {
        (document.blocks.iter().flatten()).any(|block| {
            language
                .syntax()
                .recognises
                .is_some_and(|test| test(&block.text))
        })
    } else {
        language
            .syntax()
            .extensions
            .contains(&&*extension(&document.path))
    }
}

fn may_hold_an_answer(document: &Document) -> bool {
    let letters = document.letters();
    let has = |word: &str| letters.contains(&word.replace('-', ""));
    let mut procedures = EXERCISES.iter().filter_map(|exercise| exercise.procedure);
    EXERCISES
        .iter()
        .any(|exercise| document.fit(exercise) >= Fit::Range)
        || (VOCABULARY.into_iter().any(has)
            && procedures.any(|procedure| has(procedure.name) || has(procedure.caller)))
}
