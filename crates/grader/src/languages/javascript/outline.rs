//! Having Node parse a document, and tell what it defines.

use std::collections::BTreeSet;
use std::io::{self, PipeWriter, Write};
use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};

use super::{JavaScript, node};
use crate::languages::files::{self, Block, Document};
use crate::languages::interpreted::{Definition, Form, Interpreted, Outline, Reading, Role, Sort};
use crate::{Error, Result, Settings};
use supervisor::scratch::Scratch;
use supervisor::{Input, Supervised};

#[derive(Clone)]
pub struct Code {
    /// As `outline.cjs` made it, for `modules.cjs`.
    pub statement: Arc<Value>,
    /// For each of its lines, the number of that line in the file.
    pub lines: Vec<usize>,
}

pub struct Parser {
    requests: PipeWriter,
    child: Supervised,
    deadline: Duration,
    _scripts: Scratch,
}

#[derive(Deserialize)]
struct Found {
    line: usize,
    role: FoundRole,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum FoundRole {
    Definition {
        name: String,
        spelling: String,
        sort: Sort,
        arity: Option<usize>,
        mentions: BTreeSet<String>,
        inner: BTreeSet<String>,
        code: Value,
    },
    Load(String),
    Mistake {
        problem: String,
        name: Option<String>,
    },
    Surplus(String),
}

impl Parser {
    pub fn start(settings: &Settings) -> Result<Parser> {
        let scripts = Scratch::new()?;
        let command = node::command(node::PARSER, &["--expose-internals"], scripts.path())?;
        let (input, requests) = io::pipe().map_err(Error::at(scripts.path()))?;
        Ok(Parser {
            requests,
            child: Supervised::spawn(command, Input::Pipe(input), "outline:")?,
            deadline: settings.setup_deadline(),
            _scripts: scripts,
        })
    }

    pub fn outline(&mut self, document: &Document) -> Result<Reading<Code>> {
        let blocks = match &document.blocks {
            Ok(blocks) => blocks,
            Err(problem) => return Ok(Err(problem.clone())),
        };
        let has_types = files::extension(&document.path).ends_with("ts");
        let mut forms: Vec<Form<Code>> = Vec::new();
        for block in blocks
            .iter()
            .filter(|block| !document.is_prose || JavaScript::recognises(&block.text))
        {
            let found = match self.parse(&block.text, has_types)? {
                Ok(found) => found,
                Err(problem) => return Ok(Err(problem)),
            };
            let first_number = forms.last().map_or(0, |form| form.block + 1);
            // Among prose, a mistake that declares nothing is a sentence.
            let is_a_sentence = |found: &Found| {
                matches!(
                    found.role,
                    FoundRole::Surplus(_) | FoundRole::Mistake { name: None, .. }
                )
            };
            let code = found
                .into_iter()
                .filter(|found| !(block.is_mixed && is_a_sentence(found)));
            forms.extend(code.enumerate().map(|(place, found)| Form {
                line: block.line_in_file(found.line),
                block: first_number + if block.is_mixed { place } else { 0 },
                role: found.role.within(block, found.line),
            }));
        }
        Ok(Ok(Outline::new(forms, document.is_prose)))
    }

    fn parse(
        &mut self,
        text: &str,
        has_types: bool,
    ) -> Result<std::result::Result<Vec<Found>, String>> {
        // If it has ended, its output says why.
        let _ = writeln!(
            self.requests,
            "{}",
            json!({"text": text, "hasTypes": has_types})
        );
        let heard = self.child.listen(self.deadline);
        let Ok(line) = heard.line else {
            let printed = heard.printed.text();
            return Err(Error::Tool(format!(
                "this Node cannot read the answers. {}\n{printed}",
                node::HOW_TO_GET_IT
            )));
        };
        let too_large =
            |_| Err("it has too much code. Put the answer in a file of its own".to_owned());
        Ok(serde_json::from_str(&line).unwrap_or_else(too_large))
    }
}

impl FoundRole {
    fn within(self, block: &Block, line: usize) -> Role<Code> {
        match self {
            Self::Definition {
                name,
                spelling,
                sort,
                arity,
                mentions,
                inner,
                code,
            } => {
                let length = code["text"].as_str().unwrap_or_default().lines().count();
                let lines = (line..line + length.max(1)).map(|line| block.line_in_file(line));
                let code = Code {
                    statement: Arc::new(code),
                    lines: lines.collect(),
                };
                Role::Definition(Definition {
                    name,
                    spelling,
                    sort,
                    arity,
                    mentions,
                    inner,
                    code,
                })
            }
            Self::Load(path) => Role::Load(path),
            Self::Mistake { problem, name } => Role::Mistake { problem, name },
            Self::Surplus(problem) => Role::Surplus(problem),
        }
    }
}
