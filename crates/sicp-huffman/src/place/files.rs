//! Answers as their author keeps them, in a file or a folder that is never written to.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use anyhow::Result;
use grader::{Answers, EXERCISES, Exercise, Measurements, Report, Settings, Shown, Verdict};
use study::user_cache;

use super::{Place, paper};
use crate::output::{self, progress};
use crate::render::Graded;
use crate::{given, wording};

pub struct Files {
    path: PathBuf,
    settings: Settings,
    opened: Mutex<Opened>,
}

struct Opened {
    answers: Arc<Answers>,
    /// What the reports have read, which may lie outside the folder.
    sources: BTreeSet<PathBuf>,
    /// When each file was saved, and its length. `None` until anyone asks about changes.
    stamps: Option<BTreeMap<PathBuf, (SystemTime, u64)>>,
}

impl Files {
    pub fn open(path: &Path, settings: Settings) -> Result<Files> {
        let answers = Arc::new(Answers::open(path, &user_cache(), &settings)?);
        let opened = Opened {
            answers,
            sources: BTreeSet::new(),
            stamps: None,
        };
        Ok(Files {
            path: path.to_owned(),
            settings,
            opened: Mutex::new(opened),
        })
    }

    fn opened(&self) -> MutexGuard<'_, Opened> {
        self.opened.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn answers(&self) -> Arc<Answers> {
        self.opened().answers.clone()
    }

    /// An answer in words stands in wherever there is no code.
    fn report(&self, exercise: &Exercise, in_full: bool) -> Result<Report> {
        let answers = self.answers();
        let mut report = answers.grade(exercise)?;
        let mut sources = std::mem::take(&mut report.sources);
        if let Some(answer) = self
            .remembered(exercise)
            .filter(|_| report.verdict == Verdict::Ungraded)
        {
            report = paper::grade(exercise, &answer, Some(self))?;
            for needed in exercise.needs {
                sources.extend(answers.grade(needed)?.sources);
            }
        } else if in_full {
            report = answers.report(exercise)?;
        }
        self.opened().sources.extend(sources.iter().cloned());
        report.sources = sources;
        Ok(report)
    }

    fn remembered(&self, exercise: &Exercise) -> Option<String> {
        exercise
            .paper
            .as_ref()
            .and_then(|_| paper::recall(exercise, &self.path))
    }
}

impl Place for Files {
    fn whose(&self) -> String {
        let (answers, path) = (self.answers(), self.path.display());
        match answers.is_one_answer() {
            true => format!("Your answer in {path}"),
            false => format!(
                "Your {} answers in {path}",
                answers.languages().join(" and ")
            ),
        }
    }

    fn grade(&self, exercise: &Exercise) -> Result<Report> {
        self.report(exercise, true)
    }

    fn status(&self, exercise: &Exercise) -> Result<Report> {
        self.report(exercise, false)
    }

    fn check_all(&self, in_full: bool) -> Result<Vec<Graded>> {
        if self.answers().is_one_answer() {
            return super::only_one_exercise(&self.path);
        }
        progress("Grading");
        self.answers().grade_all()?;
        EXERCISES
            .iter()
            .map(|&exercise| Ok((exercise, self.report(exercise, in_full)?)))
            .collect()
    }

    fn show(&self, exercise: &Exercise) -> Result<Shown> {
        Ok(self.answers().show(exercise)?)
    }

    fn measure(&self, sizes: &[u32]) -> Result<Shown<Measurements>> {
        Ok(self.answers().measure(sizes)?)
    }

    fn wants_words(&self, exercise: &Exercise) -> bool {
        exercise.paper.is_some() && self.paper_key().is_some()
    }

    fn paper_key(&self) -> Option<&Path> {
        (!self.answers().is_one_answer()).then_some(&self.path)
    }

    fn is_worth_reading(&self, report: &Report) -> bool {
        report.verdict == Verdict::Todo
    }

    fn closing_words(&self, graded: &[Graded]) -> Option<String> {
        let is_open =
            |exercise: &&&Exercise| match graded.iter().find(|(other, _)| other == *exercise) {
                Some((_, report)) => report.verdict == Verdict::Ungraded,
                None => {
                    self.answers().file_of(exercise).is_none()
                        && self.remembered(exercise).is_none()
                }
            };
        let (program, path) = (output::invocation(), output::for_a_shell(&self.path));
        let command = |exercise: &&Exercise| {
            let (id, example) = (exercise.id, exercise.paper.as_ref()?.example);
            Some(format!(
                "\n    {program} check {id} {path} --answer \"{example}\""
            ))
        };
        let open = EXERCISES
            .iter()
            .filter(|exercise| self.wants_words(exercise))
            .filter(is_open);
        let commands: String = open.filter_map(command).collect();
        (!commands.is_empty()).then(|| {
            format!(
                "To have an answer on paper graded, put it in place of the example:\n{commands}"
            )
        })
    }

    fn wording(&self, text: &str) -> String {
        let answers = self.answers();
        wording::for_the_book(
            text,
            &|name| answers.spell(name),
            &output::for_a_shell(&self.path),
        )
    }

    fn given(&self, exercise: &Exercise) -> String {
        given::in_the_book(exercise, &|name| self.answers().spell(name))
    }

    fn root(&self) -> PathBuf {
        std::env::current_dir().unwrap_or_default()
    }

    fn cache(&self) -> PathBuf {
        user_cache()
    }

    fn folder(&self) -> (PathBuf, bool) {
        match self.path.is_dir() {
            true => (self.path.clone(), true),
            false => (self.path.with_file_name("."), false),
        }
    }

    fn file_of(&self, exercise: &Exercise) -> Option<PathBuf> {
        self.answers().file_of(exercise).map(Path::to_owned)
    }

    fn look_again(&self, afresh: bool) {
        let mut opened = self.opened();
        let stamp = |file: PathBuf| {
            let found = fs::metadata(&file).ok()?;
            Some((file, (found.modified().ok()?, found.len())))
        };
        let files = Answers::files_around(&self.path).into_iter().flatten();
        let stamps: BTreeMap<_, _> = files
            .chain(opened.sources.clone())
            .filter_map(stamp)
            .collect();
        let Some(before) = opened
            .stamps
            .replace(stamps.clone())
            .filter(|before| afresh || *before != stamps)
        else {
            return;
        };
        let saved = stamps
            .iter()
            .filter(|(file, stamp)| before.get(*file) != Some(stamp));
        let last_saved = saved
            .max_by_key(|(_, stamp)| *stamp)
            .map(|(file, _)| file.clone());
        // In the middle of a save, there may be no file at all.
        if let Ok(answers) = Answers::open(&self.path, &user_cache(), &self.settings) {
            opened.answers = Arc::new(answers.after(&opened.answers, last_saved));
        }
    }

    fn fingerprint(&self, exercise: &Exercise, sources: &[PathBuf]) -> u64 {
        let mut hasher = DefaultHasher::new();
        let chosen = exercise
            .with_needs()
            .filter_map(|exercise| self.file_of(exercise));
        for file in BTreeSet::from_iter(chosen.chain(sources.iter().cloned())) {
            (fs::read(&file).ok(), file).hash(&mut hasher);
        }
        self.remembered(exercise).hash(&mut hasher);
        hasher.finish()
    }
}
