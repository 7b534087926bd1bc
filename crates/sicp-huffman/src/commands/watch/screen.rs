//! What `watch` shows.

use std::path::PathBuf;
use std::sync::Arc;

use grader::{EXERCISES, Report, Verdict};

use crate::output::{BOLD, DIM};
use crate::place::Place;
use crate::render::{self, Graded};

pub struct Screen {
    /// The place of the current exercise in the list.
    pub current: usize,
    pub extra: Extra,
    /// An answer in words, while it is being typed.
    pub typed: Option<String>,
    place: Arc<dyn Place>,
    reports: Vec<Option<Report>>,
    is_outdated: Vec<bool>,
}

/// What a key has asked to see.
#[derive(PartialEq)]
pub enum Extra {
    Nothing,
    Text(String),
    List,
}

impl Screen {
    pub fn new(current: usize, place: Arc<dyn Place>) -> Screen {
        Screen {
            current,
            extra: Extra::Nothing,
            typed: None,
            place,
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

    pub fn wants_words(&self) -> bool {
        let has_code = self
            .report(self.current)
            .is_some_and(|report| report.interpreter.is_some());
        self.place.wants_words(EXERCISES[self.current]) && !has_code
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
            Some(report)
                if report.verdict == Verdict::Ungraded
                    || (report.verdict == Verdict::Todo && report.details.is_none()) =>
            {
                String::new()
            }
            Some(report) => render::report(exercise, report),
        };
        let extra = match &self.extra {
            Extra::Nothing => String::new(),
            Extra::Text(text) => text.clone(),
            Extra::List => render::table(&graded),
        };
        let task = render::markdown(
            &self
                .place
                .wording(course::file(&exercise.path("README.md"))),
        );
        [
            self.place.whose(),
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
            _ if self.typed.is_some() => {
                format!("Your answer: {}", self.typed.clone().unwrap_or_default())
            }
            Some(Verdict::Pass) => "Press n to go on.".to_owned(),
            _ => match (
                exercise.paper.as_ref().filter(|_| self.wants_words()),
                self.place.file_of(exercise),
            ) {
                (Some(paper), _) => format!(
                    "Press a, and type your answer: {}, as in \"{}\".",
                    paper.asks_for, paper.example
                ),
                (None, Some(file)) => {
                    let here = std::env::current_dir().unwrap_or_default();
                    let file = file.strip_prefix(here).unwrap_or(&file).display();
                    format!("Edit {BOLD}{file}{BOLD:#}; it is graded when you save.")
                }
                (None, None) => "Write it in any file here; it is graded when you save.".to_owned(),
            },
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
