//! Grades answers in Scheme, on an interpreter that the learner has installed. The learner's files
//! need no fixed layout. The code that runs in the interpreter is in the `lisp` folder.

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

/// The Scheme language, including Racket, as an entry in the grader's list of languages.
pub(super) struct Scheme;

impl Interpreted for Scheme {
    type Code = Datum;

    const SYNTAX: &Syntax = &Syntax {
        name: "Scheme",
        extensions: &["scm", "rkt", "ss", "sch", "scheme", "sls", "lsp"],
        layout: Layout::AsInTheBook {
            recognises: |code| {
                text::offsets_of_definitions_and_imports(code)
                    .next()
                    .is_some()
            },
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
        |document| Ok(outline::parse_top_level_items(document))
    }

    fn candidate_runtimes(
        file_set: &FileSet<Datum>,
        settings: &Settings,
    ) -> Result<Vec<Box<dyn Runtime<Datum>>>> {
        runtime::candidate_scheme_runtimes(
            file_set,
            settings.interpreter.and_then(Interpreter::from_name),
        )
    }
}
