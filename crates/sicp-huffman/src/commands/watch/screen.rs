//! What `watch` shows.

use std::path::PathBuf;

use grader::{EXERCISES, Report, Verdict};

use crate::output::{BOLD, DIM};
use crate::render::{self, Graded};

pub struct Screen {
    /// The place of the current exercise in the list.
    pub current: usize,
    pub extra: Extra,
    whose: String,
    reports: Vec<Option<Report>>,
    is_outdated: Vec<bool>,
}

/// What a key has asked to see.
#[derive(PartialEq)]
pub enum Extra {
    Nothing,
    Hint(String),
    List,
}

impl Screen {
    pub fn new(current: usize, whose: String) -> Screen {
        Screen {
            current,
            extra: Extra::Nothing,
            whose,
            reports: vec![None; EXERCISES.len()],
            is_outdated: vec![true; EXERCISES.len()],
        }
    }

    pub fn record(&mut self, place: usize, report: Report) {
        if place == self.current && report.verdict == Verdict::Pass {
            self.extra = Extra::Nothing;
        }
        self.reports[place] = Some(report);
        self.is_outdated[place] = false;
    }

    pub fn outdate(&mut self, place: usize) {
        self.is_outdated[place] = true;
    }

    pub fn is_grading(&self) -> bool {
        self.is_outdated.contains(&true)
    }

    pub fn verdict(&self, place: usize) -> Option<Verdict> {
        self.report(place).map(|report| report.verdict)
    }

    /// The files that the compiler read for the last report.
    pub fn sources(&self, place: usize) -> &[PathBuf] {
        self.reports[place]
            .as_ref()
            .map_or(&[], |report| &report.sources)
    }

    /// From top to bottom. What matters most is last, where a short terminal keeps it in view.
    pub fn parts(&self) -> [String; 6] {
        let exercise = EXERCISES[self.current];
        let graded: Vec<Graded> = (EXERCISES.iter().enumerate())
            .filter_map(|(place, &exercise)| Some((exercise, self.report(place)?.clone())))
            .collect();
        let report = match self.report(self.current) {
            None => format!("{DIM}Grading {}…{DIM:#}", exercise.id),
            Some(report) if report.verdict == Verdict::Todo => String::new(),
            Some(report) => render::report(exercise, report),
        };
        let extra = match &self.extra {
            Extra::Nothing => String::new(),
            Extra::Hint(hint) => hint.clone(),
            Extra::List => render::table(&graded),
        };
        let task = render::markdown(course::file(&exercise.path("README.md")));
        [
            self.whose.clone(),
            task,
            report,
            extra,
            self.next_step(&graded),
            self.footer(),
        ]
    }

    fn report(&self, place: usize) -> Option<&Report> {
        self.reports[place]
            .as_ref()
            .filter(|_| !self.is_outdated[place])
    }

    fn next_step(&self, graded: &[Graded]) -> String {
        let exercise = EXERCISES[self.current];
        let passed = graded
            .iter()
            .filter(|(_, report)| report.verdict == Verdict::Pass);
        match self.verdict(self.current) {
            _ if passed.count() == EXERCISES.len() => render::tally(graded),
            Some(Verdict::Pass) => format!(
                "Press n to go on. To compare: `cargo xtask solution {}`.",
                exercise.id
            ),
            _ => format!(
                "Edit {BOLD}{}{BOLD:#}; it is graded when you save.",
                exercise.answer_path()
            ),
        }
    }

    fn footer(&self) -> String {
        let progress = EXERCISES.iter().enumerate().map(|(place, exercise)| {
            let verdict = self.verdict(place);
            let style = verdict.map_or(DIM, render::style);
            let word = verdict.map_or("…".to_owned(), |verdict| verdict.to_string());
            let entry = format!("{} {style}{word}{style:#}", exercise.id);
            if place == self.current {
                format!("[{entry}]")
            } else {
                entry
            }
        });
        let keys = ["hint", "next", "list", "recheck", "quit"]
            .map(|name| format!("{BOLD}{}{BOLD:#}:{name}", &name[..1]));
        format!(
            "{}\n{}",
            Vec::from_iter(progress).join("  "),
            keys.join("  ")
        )
    }
}
