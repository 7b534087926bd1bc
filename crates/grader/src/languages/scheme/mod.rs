//! Answers in Scheme, as their authors keep them, run on an installed interpreter.

mod interpreter;
mod outline;
mod rewrite;
mod runtime;
mod text;

pub use interpreter::Interpreter;
use reader::Datum;

use super::files::Document;
use super::interpreted::{Assembly, Interpreted, Reading, Runtime};
use crate::{Result, Settings};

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
