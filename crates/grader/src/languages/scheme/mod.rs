//! Answers in Scheme, as their authors keep them: finding them, and running them on an installed
//! interpreter. The checks are the same as for Rust.

mod assembly;
mod crashes;
mod folder;
mod interpreter;
mod judge;
mod observe;
mod rewrite;
mod search;
mod session;
mod source;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use folder::Folder;
pub use interpreter::Interpreter;
use judge::{Judge, Judged};
use search::Candidates;
use source::Definition;

use crate::exercises::Procedure as Entry;
use crate::{Error, Exercise, Measurements, Report, Result, Settings, Shown, Verdict};

/// The answers in one file, or anywhere in a folder.
pub struct Answers {
    place: Place,
    folder: Folder,
    interpreters: Vec<Interpreter>,
    settings: Settings,
    judged: HashMap<&'static str, Judged>,
}

enum Place {
    File(PathBuf),
    Folder(Candidates),
}

impl Answers {
    /// Looks at `path`. Without a choice of `interpreter`, each file gets the best one installed.
    pub fn open(
        path: &Path,
        interpreter: Option<Interpreter>,
        settings: &Settings,
    ) -> Result<Answers> {
        let folder = Folder::around(path)?;
        let place = match path.is_dir() {
            true if folder.files.is_empty() => return Err(Error::NoAnswers(path.to_owned())),
            true => Place::Folder(Candidates::among(&folder)),
            false => Place::File(path.to_owned()),
        };
        Ok(Answers {
            place,
            folder,
            interpreters: Interpreter::available(interpreter)?,
            settings: *settings,
            judged: HashMap::new(),
        })
    }

    /// Grades an answer. Where the answer is prose, shows what the earlier ones give instead.
    pub fn report(&mut self, exercise: &Exercise) -> Result<Report> {
        match exercise.procedure {
            Some(_) => Ok(self.judged(exercise)?.0),
            None => observe::report(exercise, &self.needs_of(exercise.needs)?, &self.settings),
        }
    }

    /// The comparisons that the answer to 2.68 makes, for alphabets of these sizes (2 or more).
    pub fn measure(&mut self, sizes: &[u32]) -> Result<Shown<Measurements>> {
        observe::measure(
            sizes,
            &self.needs_of(&[Measurements::SUBJECT])?,
            &self.settings,
        )
    }

    fn needs_of(&mut self, needs: &[&Exercise]) -> Result<Vec<Judged>> {
        needs.iter().map(|needed| self.judged(needed)).collect()
    }

    fn judged(&mut self, exercise: &Exercise) -> Result<Judged> {
        if let Some(judged) = self.judged.get(exercise.id) {
            return Ok(judged.clone());
        }
        let judged = match exercise.procedure {
            Some(entry) => self.find_and_grade(exercise, entry)?,
            None => (Report::new(exercise, Verdict::Ungraded), None),
        };
        self.judged.insert(exercise.id, judged.clone());
        Ok(judged)
    }

    fn find_and_grade(&self, exercise: &Exercise, entry: Entry) -> Result<Judged> {
        let files = match &self.place {
            Place::File(file) => vec![file.as_path()],
            Place::Folder(candidates) => candidates.for_exercise(exercise, entry),
        };
        let Some((file, others)) = files.split_first() else {
            return Ok((
                Report::explained(exercise, Verdict::Todo, entry.not_found()),
                None,
            ));
        };
        let judge = Judge {
            exercise,
            entry,
            settings: &self.settings,
        };
        let (mut report, session) = judge.grade(file, &self.folder, &self.interpreters)?;
        report.file = Some(file.display().to_string());
        if let Some(other) = others.first().filter(|_| report.verdict != Verdict::Pass) {
            let (id, other) = (exercise.id, other.display());
            report.notes.push(format!(
                "{other} has an answer too. To grade that one, give its name to `check {id}`."
            ));
        }
        Ok((report, session))
    }
}

impl Entry {
    /// Whether these hold an answer: under its own name, or within a caller that can do without.
    fn is_answered_by(self, definitions: &[&Definition]) -> bool {
        let named = |name| {
            definitions
                .iter()
                .rfind(|definition| definition.name == name)
        };
        named(self.name).is_some()
            || named(self.caller).is_some_and(|caller| {
                caller.binds(self.name) || !caller.mentions().any(|name| name == self.name)
            })
    }

    fn not_found(self) -> String {
        let answer = self.name;
        format!(
            "Found no definition of {answer}. If yours has another name, add this line:\n\n  (define {answer} your-name)"
        )
    }
}
