//! Grades answers in Scheme, on an installed interpreter. The child's code is in `lisp/`.

mod brackets;
mod interpreter;
mod outline;
mod prelude;
mod probes;
mod rewrite;
mod runtime;
mod text;

pub use interpreter::Interpreter;
use reader::Datum;

use super::files::Document;
use super::interpreted::{FileSet, Interpreted, ListFormat, OutlineResult, Runtime};
use super::{Layout, Syntax};
use crate::{Result, Settings};

/// Scheme, including Racket.
pub(super) struct Scheme;

impl Interpreted for Scheme {
    type Code = Datum;

    const SYNTAX: &Syntax = &Syntax {
        name: "Scheme",
        extensions: &["scm", "rkt", "ss", "sch", "scheme", "sls", "lsp"],
        layout: Layout::AsInTheBook {
            recognises: |code| text::form_starts(code).next().is_some(),
        },
        spell: str::to_owned,
        call: |name, arguments| format!("({name} {})", arguments.join(" ")),
        alias: "(define NAME your-name)",
        adapter: "(define (make-leaf symbol weight) (your-leaf symbol weight))\n\
                  (define (make-code-tree left right) (your-branch left right))",
    };
    const LIST_FORMATS: [ListFormat; 2] = [ListFormat::Lists, ListFormat::DottedPairs];
    const LIST_FUNCTIONS: &[&str] = &[];

    fn document_parser(_: &Settings) -> impl FnMut(&Document) -> Result<OutlineResult<Datum>> {
        |document| Ok(outline::parse(document))
    }

    fn candidate_runtimes(
        file_set: &FileSet<Datum>,
        settings: &Settings,
    ) -> Result<Vec<Box<dyn Runtime<Datum>>>> {
        runtime::candidates(
            file_set,
            settings.interpreter.and_then(Interpreter::from_name),
        )
    }
}
