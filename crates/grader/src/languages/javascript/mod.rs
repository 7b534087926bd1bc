//! Grades answers to the book's JavaScript edition, on an installed Node. The child's scripts are
//! in this crate's `javascript` folder.

mod node;
mod outline;
mod runtime;

pub use node::find_node;
use outline::{Code, Parser};

use super::files::Document;
use super::interpreted::{FileSet, Interpreted, ListFormat, OutlineResult, Runtime};
use super::{Layout, Syntax};
use crate::{Result, Settings};

/// JavaScript, including TypeScript.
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
        call: super::comma_call,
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
            Some(parser) => Parser::parse(parser, document),
            None => parser
                .insert(Parser::start(&document.path, settings)?)
                .parse(document),
        }
    }

    fn candidate_runtimes(_: &FileSet<Code>, _: &Settings) -> Result<Vec<Box<dyn Runtime<Code>>>> {
        Ok(vec![Box::new(runtime::Node)])
    }
}
