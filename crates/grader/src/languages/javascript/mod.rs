//! Grades answers to the book's JavaScript edition, on the Node that the learner has installed. The
//! scripts that run in the Node process are in this crate's `javascript` folder.

mod node;
mod outline;
mod runtime;

pub use node::find_node;
use outline::{Code, ParserProcess};

use super::files::Document;
use super::interpreted::{FileSet, Interpreted, ListFormat, OutlineResult, Runtime};
use super::{Layout, Syntax};
use crate::{Result, Settings};

/// The JavaScript language, including TypeScript, as an entry in the grader's list of languages.
pub struct JavaScript;

impl Interpreted for JavaScript {
    type Code = Code;

    const SYNTAX: &Syntax = &Syntax {
        name: "JavaScript",
        extensions: &["js", "mjs", "cjs", "ts", "mts", "cts"],
        layout: Layout::AsInTheBook {
            recognises: outline::looks_like_javascript,
        },
        spell: super::to_snake_case,
        call: super::format_call_with_commas,
        alias: "const NAME = your_name;",
        adapter: "const make_leaf = (symbol, weight) => your_leaf(symbol, weight);\n\
                  const make_code_tree = (left, right) => your_branch(left, right);",
    };
    const LIST_FORMATS: [ListFormat; 2] = [ListFormat::Lists, ListFormat::Arrays];
    const LIST_FUNCTIONS: &[&str] = &["pair", "head", "tail", "null?", "list"];

    fn document_parser(
        settings: &Settings,
    ) -> impl FnMut(&Document) -> Result<OutlineResult<Code>> {
        let mut parser = None;
        move |document| match &mut parser {
            Some(parser) => ParserProcess::parse_top_level_items(parser, document),
            None => parser
                .insert(ParserProcess::start_parser_process(
                    &document.path,
                    settings,
                )?)
                .parse_top_level_items(document),
        }
    }

    fn candidate_runtimes(_: &FileSet<Code>, _: &Settings) -> Result<Vec<Box<dyn Runtime<Code>>>> {
        Ok(vec![Box::new(runtime::NodeJsRuntime)])
    }
}
