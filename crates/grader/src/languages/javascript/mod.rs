//! Answers to the book's JavaScript edition, run on the learner's own Node. The child's side is in
//! this crate's `javascript` folder.

mod node;
mod outline;
mod runtime;

use outline::{Code, Parser};

use super::files::Document;
use super::interpreted::{Assembly, Interpreted, Reading, Runtime};
use crate::{Result, Settings};

pub struct JavaScript;

impl Interpreted for JavaScript {
    type Code = Code;

    const NAME: &str = "JavaScript";
    const EXTENSIONS: &[&str] = &["js", "mjs", "cjs", "ts", "mts", "cts"];
    const FOUNDATIONS: &[&str] = &["pair", "head", "tail", "null?", "list"];

    fn recognises(code: &str) -> bool {
        code.lines().any(|line| {
            let line = line.trim_start().trim_start_matches("export ");
            let declares = |keyword, sign| line.starts_with(keyword) && line.contains(sign);
            let imports = line.starts_with("import ") && line.contains(['"', '\'', '{']);
            declares("function ", '(')
                || declares("const ", '=')
                || imports
                || (["let ", "var "]
                    .into_iter()
                    .any(|keyword| declares(keyword, '='))
                    && (line.contains("function") || line.contains("=>")))
        })
    }

    fn spell(name: &str) -> String {
        super::in_snake_case(name)
    }

    fn alias(name: &str) -> String {
        format!("const {} = your_name;", Self::spell(name))
    }

    fn reader(settings: &Settings) -> impl FnMut(&Document) -> Result<Reading<Code>> {
        let mut parser = None;
        move |document| match &mut parser {
            Some(parser) => Parser::outline(parser, document),
            None => parser.insert(Parser::start(settings)?).outline(document),
        }
    }

    fn runtimes(_: &Assembly<Code>, _: &Settings) -> Result<Vec<Box<dyn Runtime<Code>>>> {
        Ok(vec![Box::new(runtime::Node)])
    }
}
