//! The answers in one file, or anywhere in a folder, whatever their language.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::files::{self, Candidates, Folder};
use super::{Job, Judged, Language};
use crate::{
    EXERCISES, Error, Exercise, Measurements, Report, Result, Settings, Shown, Verdict, parallel,
};
use judge::Program;

/// The answers in a file or a folder, as they were when it was opened. None is graded twice.
pub struct Answers {
    folder: Folder,
    found: Found,
    /// In the order of [`super::LANGUAGES`], and never empty.
    languages: Vec<&'static dyn Language>,
    cache: PathBuf,
    settings: Settings,
    /// The files that have been saved, the latest last.
    saved: Vec<PathBuf>,
    /// One for each exercise.
    judged: Vec<Mutex<Option<Judged>>>,
}

enum Found {
    File(PathBuf),
    Folder(Candidates),
}

impl Answers {
    /// Looks at `path`. What is the same for every answer is built once and kept in `cache`.
    pub fn open(path: &Path, cache: &Path, settings: &Settings) -> Result<Answers> {
        let folder = Folder::around(path)?;
        let (found, mut present): (_, Vec<_>) = if path.is_dir() {
            let candidates = Candidates::among(&folder, settings);
            let present = candidates.languages().collect();
            (Found::Folder(candidates), present)
        } else {
            (
                Found::File(path.to_owned()),
                vec![files::language_of_file(path, &folder, settings)?],
            )
        };
        if present.is_empty() {
            present.extend(
                folder
                    .files
                    .iter()
                    .filter_map(|file| super::of_source(file)),
            );
        }
        let is_present =
            |language: &&dyn Language| present.iter().any(|other| other.name() == language.name());
        let languages: Vec<_> = super::LANGUAGES
            .iter()
            .copied()
            .filter(is_present)
            .collect();
        if languages.is_empty() {
            return Err(Error::NoAnswers(path.to_owned()));
        }
        Ok(Answers {
            folder,
            found,
            languages,
            cache: cache.to_owned(),
            settings: *settings,
            saved: Vec::new(),
            judged: EXERCISES.iter().map(|_| Mutex::default()).collect(),
        })
    }

    /// The files that could hold an answer, or be loaded by one.
    pub fn files_around(path: &Path) -> Result<Vec<PathBuf>> {
        Ok(Folder::around(path)?.files)
    }

    /// Goes on from `earlier`, after one of [`Self::files_around`] has been saved. Where several
    /// files answer an exercise, the one that was saved last is favoured.
    pub fn after(mut self, earlier: &Answers, last_saved: Option<PathBuf>) -> Answers {
        let others = earlier
            .saved
            .iter()
            .filter(|file| Some(*file) != last_saved.as_ref());
        self.saved = others.cloned().collect();
        self.saved.extend(last_saved);
        self
    }

    /// The names of the languages that they are in.
    pub fn languages(&self) -> Vec<&'static str> {
        self.languages
            .iter()
            .map(|language| language.name())
            .collect()
    }

    /// Whether this is a file that answers a single exercise, whichever that is.
    pub fn is_one_answer(&self) -> bool {
        self.languages[0].has_a_file_for_each_exercise()
    }

    /// How they write one of the book's names, such as `encode-symbol`.
    pub fn spell(&self, name: &str) -> String {
        self.languages[0].spell(name)
    }

    /// The file that is graded for an exercise.
    pub fn file_of(&self, exercise: &Exercise) -> Option<&Path> {
        self.files_for(exercise).first().map(|(file, _)| *file)
    }

    /// Grades an answer. It is `Ungraded` where the book asks for words, and no code answers it.
    pub fn grade(&self, exercise: &Exercise) -> Result<Report> {
        let judged = self.judged(exercise)?;
        Ok(judged.as_ref().map_or_else(
            || Report::new(exercise, Verdict::Ungraded),
            |judged| judged.report.clone(),
        ))
    }

    /// Grades all the answers at once, so that [`Self::grade`] has no more to do.
    pub fn grade_all(&self) -> Result<()> {
        // The later exercises take longer.
        let last_first = Vec::from_iter(EXERCISES.iter().copied().rev());
        parallel::map(&last_first, |exercise| self.judged(exercise).map(drop)).map(drop)
    }

    /// Like [`Self::grade`]. Where the book asks to see something, the report shows that too.
    pub fn report(&self, exercise: &Exercise) -> Result<Report> {
        let mut report = self.grade(exercise)?;
        match exercise.procedure {
            _ if self.is_one_answer() => {}
            Some(procedure) if procedure.is_given() && report.procedure.is_some() => {
                let name = procedure.name;
                let runs = report.verdict != Verdict::Error && !report.stopped;
                let shown = runs
                    .then(|| self.show(exercise))
                    .transpose()?
                    .and_then(Shown::ok);
                let graded = format!(
                    "The book gives {name}, and asks only what the sample bits say. Your own {name} is what was graded."
                );
                let parts = [report.details.take(), Some(graded), shown];
                report.details = Some(Vec::from_iter(parts.into_iter().flatten()).join("\n\n"));
            }
            Some(_) => {}
            None => {
                let (Ok(text) | Err(text)) = self.show(exercise)?;
                report.details = Some(text);
                for needed in exercise
                    .needs
                    .iter()
                    .filter(|needed| **needed != Measurements::SUBJECT)
                {
                    if self.grade(needed)?.verdict == Verdict::Fail {
                        report.notes.push(format!(
                            "This rests on your answer to {}, which fails.",
                            needed.id
                        ));
                    }
                }
            }
        }
        Ok(report)
    }

    /// What the answers make of the book's examples.
    pub fn show(&self, exercise: &Exercise) -> Result<Shown> {
        match self.is_in_code(exercise) {
            true => self.inquire(&[exercise], false, |programs| {
                exercise.show(programs, &self.settings)
            }),
            false => self.inquire(exercise.needs, true, |programs| {
                exercise.show(programs, &self.settings)
            }),
        }
    }

    /// The comparisons that the answer to 2.68 makes, for alphabets of these sizes (2 or more).
    pub fn measure(&self, sizes: &[u32]) -> Result<Shown<Measurements>> {
        self.inquire(&[Measurements::SUBJECT], true, |programs| {
            Measurements::of_answer(sizes, programs, &self.settings)
        })
    }

    fn is_in_code(&self, exercise: &Exercise) -> bool {
        exercise.procedure.is_some() || self.is_one_answer()
    }

    /// The likeliest first.
    fn files_for(&self, exercise: &Exercise) -> Vec<(&Path, &'static dyn Language)> {
        match &self.found {
            _ if !self.is_in_code(exercise) => Vec::new(),
            Found::File(file) => vec![(file, self.languages[0])],
            Found::Folder(candidates) => {
                let found = candidates.for_exercise(exercise, &self.saved);
                found
                    .into_iter()
                    .map(|found| (&*found.path, found.language))
                    .collect()
            }
        }
    }

    /// Holds `None` if the exercise is not answered in code.
    fn judged(&self, exercise: &Exercise) -> Result<MutexGuard<'_, Option<Judged>>> {
        let place = exercise.place();
        let mut judged = self.judged[place]
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        if judged.is_none() && self.is_in_code(exercise) {
            *judged = Some(self.judge(EXERCISES[place])?);
        }
        Ok(judged)
    }

    fn judge(&self, exercise: &'static Exercise) -> Result<Judged> {
        let files = self.files_for(exercise);
        let Some(&(file, language)) = files.first() else {
            return Ok(super::interpreted::not_found(exercise, self.languages[0]).into());
        };
        let (folder, cache, settings) = (&self.folder, &self.cache, &self.settings);
        let mut judged = language.judge(&Job {
            exercise,
            file,
            folder,
            cache,
            settings,
        })?;
        let report = &mut judged.report;
        report.file = Some(file.display().to_string());
        if let (Verdict::Fail | Verdict::Error, Some((other, _))) = (report.verdict, files.get(1)) {
            let (id, other) = (exercise.id, other.display());
            report.notes.push(format!(
                "{other} may have an answer too. To grade that one, give its name to `check {id}`."
            ));
        }
        Ok(judged)
    }

    /// Each answer runs among its own file's definitions, which may clash with another's.
    fn inquire<T>(
        &self,
        exercises: &[&Exercise],
        is_for_figures: bool,
        inquiry: impl FnOnce(&[(&Exercise, &dyn Program)]) -> Result<Shown<T>>,
    ) -> Result<Shown<T>> {
        let held: Vec<_> = exercises
            .iter()
            .map(|exercise| self.judged(exercise))
            .collect::<Result<_>>()?;
        let mut programs = Vec::new();
        for (exercise, Judged { report, program }) in exercises
            .iter()
            .zip(held.iter().flat_map(|judged| &**judged))
        {
            let must_pass = is_for_figures && *exercise == Measurements::SUBJECT;
            match program {
                _ if must_pass && report.verdict != Verdict::Pass => {
                    return Ok(Err(Measurements::NEEDS_A_PASS.to_owned()));
                }
                Some(program) if report.verdict != Verdict::Error && !report.stopped => {
                    programs.push((*exercise, &**program))
                }
                _ => {
                    let (id, why) = (exercise.id, report.details.as_deref().unwrap_or_default());
                    let text = format!(
                        "There is nothing to show until you have an answer to {id} that runs.\n\n{why}"
                    );
                    return Ok(Err(text.trim_end().to_owned()));
                }
            }
        }
        inquiry(&programs)
    }
}
