//! The Rust answers in a study folder or a checkout: the earlier ones first, and none twice.

use std::path::{Path, PathBuf};

use anyhow::Result;
use grader::{EXERCISES, Exercise, Measurements, Report, Settings, Shown, Verdict, Warning, rust};
use study::{
    Workspace,
    verdicts::{self, Memory},
};

use super::Place;
use crate::render::{self, Graded};
use crate::{given, wording};

#[derive(Clone)]
pub struct RustWorkspace {
    workspace: Workspace,
    /// A file to grade in place of the workspace's own answer.
    file: Option<PathBuf>,
    settings: Settings,
    cache: PathBuf,
}

impl Place for RustWorkspace {
    fn whose(&self) -> String {
        match &self.file {
            Some(file) => format!("Your answer in {}", file.display()),
            None => self.workspace.whose(),
        }
    }

    fn grade(&self, exercise: &Exercise) -> Result<Report> {
        let memory = self.memory(exercise);
        match (self.blocked(exercise)?, &self.file) {
            (Some(report), _) => Ok(report),
            (None, Some(_)) => Ok(rust::grade(
                exercise,
                &self.sources(exercise)?,
                &self.cache,
                &self.settings,
            )?),
            (None, None) => self.grade_and_keep(exercise, memory),
        }
    }

    fn status(&self, exercise: &Exercise) -> Result<Report> {
        if self.settings.strict || self.file.is_some() {
            return self.grade(exercise);
        }
        let memory = self.memory(exercise);
        match (
            self.blocked(exercise)?,
            memory.recall(self.settings.deadline),
        ) {
            (Some(report), _) | (_, Some(report)) => Ok(report),
            (None, None) => self.grade_and_keep(exercise, memory),
        }
    }

    fn check_all(&self, _in_full: bool) -> Result<Vec<Graded>> {
        if let Some(file) = &self.file {
            return super::only_one_exercise(file);
        }
        // A learner's answers are timed, and so have the machine to themselves.
        let likely = match self.workspace.study {
            Some(_) => &[],
            None => EXERCISES,
        };
        let tests = rust::Tests::begin(&self.workspace.root, likely, &self.settings)?;
        tests.wait_for_a_lull();
        let mut graded = Vec::new();
        for &exercise in EXERCISES {
            (self.settings.progress)(&format!("Grading {}", exercise.id));
            graded.push((exercise, self.grade(exercise)?));
        }

        // Tests have nothing to add about an answer that is missing, or that had to be stopped.
        let is_testable = |(_, report): &&mut Graded| {
            matches!(report.verdict, Verdict::Pass | Verdict::Fail) && !report.stopped
        };
        let testable = graded.iter_mut().filter(is_testable);
        let (exercises, reports): (Vec<_>, Vec<_>) = testable
            .map(|(exercise, report)| (*exercise, report))
            .unzip();
        let checks = tests.run(&exercises)?;
        for ((exercise, report), mut check) in exercises.iter().zip(reports).zip(checks) {
            if report.verdict == Verdict::Pass && !check.passed {
                check = rust::Tests::afresh(&self.workspace.root, exercise, &self.settings)?;
            }
            report.add(check);
        }
        Ok(graded)
    }

    fn show(&self, exercise: &Exercise) -> Result<Shown> {
        if exercise.needs.contains(&Measurements::SUBJECT) && self.own().encoder_is_wrong()? {
            return Ok(Err(Measurements::NEEDS_A_PASS.to_owned()));
        }
        Ok(rust::show(
            exercise,
            &self.sources(exercise)?,
            &self.cache,
            &self.settings,
        )?)
    }

    fn measure(&self, sizes: &[u32]) -> Result<Shown<Measurements>> {
        if self.encoder_is_wrong()? {
            return Ok(Err(Measurements::NEEDS_A_PASS.to_owned()));
        }
        let sources = self.sources(Measurements::SUBJECT)?;
        Ok(rust::measure(sizes, &sources, &self.cache, &self.settings)?)
    }

    fn is_worth_reading(&self, report: &Report) -> bool {
        let has_more =
            report.details.is_some() || !report.notes.is_empty() || !report.warnings.is_empty();
        has_more && report.verdict != Verdict::Blocked
    }

    fn closing_words(&self, graded: &[Graded]) -> Option<String> {
        let is_known_to_pass = |exercise: &&Exercise| {
            let remembered = self.memory(exercise).recall(self.settings.deadline);
            remembered.is_some_and(|report| report.verdict == Verdict::Pass)
        };
        // The tally under a table says it already.
        let is_one_pass = matches!(graded, [(_, report)] if report.verdict == Verdict::Pass);
        let is_own = self.workspace.study.is_some() && self.file.is_none();
        (is_one_pass && is_own && EXERCISES.iter().all(is_known_to_pass))
            .then(|| render::FINISHED.to_owned())
    }

    fn wording(&self, text: &str) -> String {
        wording::for_rust(text)
    }

    fn given(&self, exercise: &Exercise) -> String {
        given::in_rust(exercise)
    }

    fn solution(&self, exercise: &Exercise) -> Option<&'static str> {
        Some(course::file(&exercise.answer_path()))
    }

    fn advise(&self, exercise: &Exercise) -> Result<Vec<Warning>> {
        Ok(rust::advise(
            exercise,
            &self.sources(exercise)?,
            &self.cache,
            &self.settings,
        )?)
    }

    fn study_folder(&self) -> Option<&Workspace> {
        self.workspace.study.as_ref().map(|_| &self.workspace)
    }

    fn root(&self) -> PathBuf {
        self.workspace.root.clone()
    }

    fn cache(&self) -> PathBuf {
        self.cache.clone()
    }

    fn folder(&self) -> (PathBuf, bool) {
        (self.workspace.root.join("crates"), true)
    }

    fn file_of(&self, exercise: &Exercise) -> Option<PathBuf> {
        Some(self.workspace.root.join(exercise.answer_path()))
    }

    fn fingerprint(&self, exercise: &Exercise, sources: &[PathBuf]) -> u64 {
        verdicts::fingerprint(&self.workspace, exercise, sources)
    }
}

impl RustWorkspace {
    pub fn new(workspace: Workspace, settings: Settings) -> Self {
        RustWorkspace {
            cache: workspace.cache(),
            workspace,
            file: None,
            settings,
        }
    }

    pub fn with_file(self, file: &Path) -> Self {
        RustWorkspace {
            file: Some(file.to_owned()),
            ..self
        }
    }

    /// The workspace's own answers, as the later ones see them. An edge case in an earlier answer
    /// does not stand in their way.
    fn own(&self) -> Self {
        let mut own = self.clone();
        (own.file, own.settings.strict) = (None, false);
        own
    }

    fn sources(&self, exercise: &Exercise) -> Result<rust::Sources> {
        let sources = self.workspace.sources(exercise);
        let Some(file) = &self.file else {
            return Ok(sources);
        };
        let file = std::path::absolute(file)?;
        Ok(sources.with_file(file.strip_prefix(&self.workspace.root).unwrap_or(&file)))
    }

    fn encoder_is_wrong(&self) -> Result<bool> {
        let lenient = RustWorkspace {
            file: self.file.clone(),
            ..self.own()
        };
        Ok(lenient.status(Measurements::SUBJECT)?.verdict == Verdict::Fail)
    }

    fn memory<'a>(&'a self, exercise: &'a Exercise) -> Memory<'a> {
        Memory::of(&self.workspace, exercise, &self.cache)
    }

    fn grade_and_keep(&self, exercise: &Exercise, memory: Memory) -> Result<Report> {
        let path = exercise.answer_path();
        if !self.workspace.root.join(&path).exists() {
            let remedy = format!(
                "{path} is missing. `reset {}` puts the starter there.",
                exercise.id
            );
            return Ok(Report::explained(exercise, Verdict::Error, remedy));
        }
        let report = rust::grade(
            exercise,
            &self.workspace.sources(exercise),
            &self.cache,
            &self.settings,
        )?;
        if !self.settings.strict {
            memory.keep(&report, self.settings.deadline);
        }
        Ok(report)
    }

    fn blocked(&self, exercise: &Exercise) -> Result<Option<Report>> {
        let mut blocked_by = Vec::new();
        for needed in exercise.needs {
            if self.own().status(needed)?.verdict != Verdict::Pass {
                blocked_by.push(needed.id.to_owned());
            }
        }
        Ok((!blocked_by.is_empty()).then(|| {
            let reason = format!(
                "It builds on {}, which must pass first.",
                blocked_by.join(" and ")
            );
            let mut report = Report::explained(exercise, Verdict::Blocked, reason);
            let file = self.file.as_ref().map(|file| file.display().to_string());
            report.file = file.or_else(|| Some(exercise.answer_path()));
            report.blocked_by = blocked_by;
            report
        }))
    }
}
