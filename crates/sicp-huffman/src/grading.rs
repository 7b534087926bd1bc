//! Grading a workspace's answers: the earlier ones first, and none twice.

use std::path::{Path, PathBuf};

use anyhow::Result;
use grader::{EXERCISES, Exercise, Report, Settings, Verdict, rust};

use crate::render::Graded;
use crate::verdicts::Memory;
use crate::workspace::Workspace;

#[derive(Clone)]
pub struct Grading {
    pub workspace: Workspace,
    pub settings: Settings,
    pub cache: PathBuf,
}

impl Grading {
    pub fn new(workspace: Workspace, settings: Settings) -> Grading {
        Grading {
            cache: workspace.cache(),
            workspace,
            settings,
        }
    }

    /// The report on an answer, from memory if the answer has not changed.
    pub fn status(&self, exercise: &Exercise) -> Result<Report> {
        let memory = self.memory(exercise);
        match (
            self.blocked(exercise)?,
            memory.recall(self.settings.deadline),
        ) {
            (Some(report), _) | (_, Some(report)) => Ok(report),
            (None, None) => self.grade_and_keep(exercise, memory),
        }
    }

    pub fn statuses(&self) -> Result<Vec<Graded>> {
        EXERCISES
            .iter()
            .map(|&exercise| Ok((exercise, self.status(exercise)?)))
            .collect()
    }

    /// A new report, whatever is remembered.
    pub fn grade(&self, exercise: &Exercise) -> Result<Report> {
        let memory = self.memory(exercise);
        match self.blocked(exercise)? {
            Some(report) => Ok(report),
            None => self.grade_and_keep(exercise, memory),
        }
    }

    /// Grades `file` in place of the workspace's own answer.
    pub fn grade_file(&self, exercise: &Exercise, file: &Path) -> Result<Report> {
        if let Some(mut report) = self.blocked(exercise)? {
            report.file = Some(file.display().to_string());
            return Ok(report);
        }
        let file = std::path::absolute(file)?;
        let file = file.strip_prefix(&self.workspace.root).unwrap_or(&file);
        let sources = self.workspace.sources(exercise).with_file(file);
        Ok(rust::grade(
            exercise,
            &sources,
            &self.cache,
            &self.settings,
        )?)
    }

    /// The first exercise that does not pass.
    pub fn current(&self) -> Result<Option<&'static Exercise>> {
        for &exercise in EXERCISES {
            if self.status(exercise)?.verdict != Verdict::Pass {
                return Ok(Some(exercise));
            }
        }
        Ok(None)
    }

    /// Whether every exercise is known to pass, without grading any.
    pub fn is_finished(&self) -> bool {
        let recall = |exercise| self.memory(exercise).recall(self.settings.deadline);
        EXERCISES
            .iter()
            .all(|exercise| recall(exercise).is_some_and(|report| report.verdict == Verdict::Pass))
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
        // An edge case in an earlier answer does not stand in the way of a later one.
        let mut lenient = self.clone();
        lenient.settings.strict = false;
        let mut blocked_by = Vec::new();
        for needed in exercise.needs {
            if lenient.status(needed)?.verdict != Verdict::Pass {
                blocked_by.push(needed.id.to_owned());
            }
        }
        Ok((!blocked_by.is_empty()).then(|| {
            let reason = format!(
                "It builds on {}, which must pass first.",
                blocked_by.join(" and ")
            );
            let mut report = Report::explained(exercise, Verdict::Blocked, reason);
            report.file = Some(exercise.answer_path());
            report.blocked_by = blocked_by;
            report
        }))
    }
}
