//! Grading one file: choosing how to run it, and telling a wrong answer from one that we could not
//! run as its author does.

use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

use reader::Datum;

use super::assembly::Assembly;
use super::folder::Folder;
use super::session::Session;
use super::source::{Dialect, Sort};
use super::{Entry, Interpreter};
use crate::answer::Answer;
use crate::checks::RETURNS;
use crate::{Exercise, Report, Result, Settings, Verdict};

/// A report, and the way of running the answer that gave it.
pub type Judged = (Report, Option<Session>);

pub struct Judge<'a> {
    pub exercise: &'a Exercise,
    pub entry: Entry,
    pub settings: &'a Settings,
}

impl Judge<'_> {
    pub fn grade(&self, file: &Path, folder: &Folder, installed: &[Interpreter]) -> Result<Judged> {
        let assembly = match Assembly::of(file, self.entry, folder) {
            Ok(assembly) => Rc::new(assembly),
            Err(problem) => {
                return Ok((
                    Report::explained(self.exercise, Verdict::Error, problem),
                    None,
                ));
            }
        };
        let unanswered = || {
            (
                Report::explained(self.exercise, Verdict::Todo, self.entry.not_found()),
                None,
            )
        };
        let best = match self.entry.is_answered_by(&assembly.all()) {
            true => self.best_attempt(&assembly, installed)?,
            false => None,
        };
        let (mut report, session) = best.unwrap_or_else(unanswered);

        if report.verdict == Verdict::Pass {
            report.notes.extend(assembly.surplus.iter().cloned());
            return Ok((report, session));
        }
        if let Some(surplus) = assembly.surplus.first() {
            report = Report::explained(self.exercise, Verdict::Error, surplus.clone());
        }
        report.notes.extend(assembly.skipped.iter().cloned());
        Ok((report, session))
    }

    /// An answer is right if it is right on the Scheme that it was written for, and a file does
    /// not always say which that is. So while the trouble may be ours, the next way is tried.
    fn best_attempt(
        &self,
        assembly: &Rc<Assembly>,
        installed: &[Interpreter],
    ) -> Result<Option<Judged>> {
        let mut interpreters = installed.to_vec();
        if assembly.dialect == Dialect::Racket && interpreters.contains(&Interpreter::Racket) {
            interpreters = vec![Interpreter::Racket];
        }
        let foldings = match assembly.dialect {
            Dialect::Plain if case_matters(assembly) => &[true, false][..],
            dialect => &[dialect == Dialect::Plain],
        };

        let mut best: Option<Judged> = None;
        let standing =
            |best: &Option<Judged>| best.as_ref().map(|(report, _)| Standing::of(report));
        for interpreter in interpreters {
            // Racket is slow to start, and where others crash, its built-ins were hardly the ones meant.
            let worth_trying_up_to = match interpreter {
                Interpreter::Racket => Standing::Unjudged,
                _ => Standing::Crashes,
            };
            if standing(&best) > Some(worth_trying_up_to) {
                break;
            }
            for &folds_case in foldings {
                if matches!(standing(&best), Some(Standing::Passes | Standing::Stopped)) {
                    break;
                }
                let session = Session {
                    assembly: assembly.clone(),
                    entry: self.entry,
                    interpreter,
                    folds_case,
                    is_counting: false,
                    failed: Default::default(),
                    selectors_disagree: Default::default(),
                };
                let report = self.attempt(&session)?;
                if Some(Standing::of(&report)) > standing(&best) {
                    best = Some((report, Some(session)));
                }
            }
        }
        Ok(best)
    }

    fn attempt(&self, session: &Session) -> Result<Report> {
        let mut report = (self.exercise.grade)(&Answer::new(session, self.settings)?)?;
        if report.verdict == Verdict::Fail && session.selectors_disagree.get() {
            report =
                Report::explained(self.exercise, Verdict::Error, SELECTORS_DISAGREE.to_owned());
        }
        for (definition, why) in session.failures() {
            let counts = session
                .assembly
                .last(&definition.name)
                .is_some_and(|last| std::ptr::eq(last, definition));
            let is_code = definition.sort == Sort::Procedure || definition.name == self.entry.name;
            if counts && is_code {
                // What ran was an earlier definition, or the prelude's: not the learner's answer.
                report = Report::explained(self.exercise, Verdict::Error, why);
                break;
            } else if report.verdict != Verdict::Pass {
                report.notes.push(why);
            }
        }
        if report.verdict == Verdict::Error && session.is_foreign() {
            report
                .notes
                .push("The file is written for Racket, which was not used.".to_owned());
        }
        report.interpreter = Some(session.interpreter.to_string());
        Ok(report)
    }
}

const SELECTORS_DISAGREE: &str = "A tree from make-leaf and make-code-tree does not read back \
    through leaf?, symbol-leaf, weight-leaf, left-branch, right-branch, symbols and weight. Look for \
    a slip in one, or for a definition from another section. For trees of your own kind, define all \
    nine.";

/// How far an attempt got.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Unjudged,
    Crashes,
    Stopped,
    Wrong,
    Passes,
}

impl Standing {
    fn of(report: &Report) -> Standing {
        match report.failure() {
            _ if report.verdict == Verdict::Pass => Standing::Passes,
            _ if report.stopped => Standing::Stopped,
            Some(check) if check.name == RETURNS => Standing::Crashes,
            Some(_) => Standing::Wrong,
            None => Standing::Unjudged,
        }
    }
}

/// Whether two names differ only in case, and so are one name to MIT Scheme and two to Guile.
fn case_matters(assembly: &Assembly) -> bool {
    let mut spellings = HashMap::new();
    let mut names = assembly
        .all()
        .into_iter()
        .flat_map(|definition| definition.datum.parts())
        .filter_map(Datum::atom);
    names.any(|name| *spellings.entry(name.to_lowercase()).or_insert(name) != name)
}
