//! Answers in Scheme, as their authors keep them, run on an installed interpreter.

mod crashes;
mod interpreter;
mod outline;
mod rewrite;
mod runtime;
mod text;

use std::panic::AssertUnwindSafe;
use std::path::Path;

pub use interpreter::Interpreter;
use reader::Datum;

use super::files::Document;
use super::interpreted::{Assembly, Interpreted, Reading, Runtime};
use crate::{Exercise, Measurements, Report, Result, Settings, Shown};

pub(super) struct Scheme;

impl Interpreted for Scheme {
    type Code = Datum;

    const NAME: &str = "Scheme";
    const EXTENSIONS: &[&str] = &["scm", "rkt", "ss", "sch", "scheme", "sls", "lsp"];
    const FOUNDATIONS: &[&str] = &[];

    fn recognises(code: &str) -> bool {
        text::starts_of_forms(code).next().is_some()
    }

    fn spell(name: &str) -> String {
        name.to_owned()
    }

    fn alias(name: &str) -> String {
        format!("(define {name} your-name)")
    }

    fn reader(_: &Settings) -> impl FnMut(&Document) -> Result<Reading<Datum>> {
        |document| Ok(outline::of(document))
    }

    fn runtimes(
        assembly: &Assembly<Datum>,
        settings: &Settings,
    ) -> Result<Vec<Box<dyn Runtime<Datum>>>> {
        runtime::all_for(assembly, settings.interpreter.and_then(Interpreter::named))
    }
}

/// [`crate::Answers`], opened with a choice of interpreter.
pub struct Answers(AssertUnwindSafe<crate::Answers>);

impl Answers {
    /// Looks at `path`. Without a choice of `interpreter`, each file gets the best one installed.
    pub fn open(
        path: &Path,
        interpreter: Option<Interpreter>,
        settings: &Settings,
    ) -> Result<Answers> {
        let mut settings = *settings;
        settings.interpreter = interpreter.map(Interpreter::package);
        // Nothing is built for a Scheme answer, so nothing is kept.
        let answers = crate::Answers::open(path, &std::env::temp_dir(), &settings)?;
        Interpreter::available(interpreter)?;
        Ok(Answers(AssertUnwindSafe(answers)))
    }

    /// See [`crate::Answers::report`].
    pub fn report(&mut self, exercise: &Exercise) -> Result<Report> {
        self.0.report(exercise)
    }

    /// See [`crate::Answers::measure`].
    pub fn measure(&mut self, sizes: &[u32]) -> Result<Shown<Measurements>> {
        self.0.measure(sizes)
    }
}
