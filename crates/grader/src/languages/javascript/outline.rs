//! Having Node parse a document, and tell what it defines.

use std::fs;
use std::io::{PipeWriter, Write};
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::{Value, json};

use super::node;
use crate::languages::files::{self, Document};
use crate::languages::interpreted::{Form, Outline, Reading, Role};
use crate::languages::start_beside;
use crate::{Error, Result, Settings};
use supervisor::scratch::Scratch;
use supervisor::{Input, Received, Supervised, spawning};

/// The edition's functions that other sections of the book define again.
const PREDEFINED: &str = "pair head tail null? pair? list list-ref length append reverse map filter \
    for-each accumulate flatmap member equal element-of-set? error display";

#[derive(Clone, Deserialize)]
#[serde(transparent)]
pub struct Code {
    /// As `outline.cjs` made it, for `modules.cjs`.
    pub statement: Value,
    /// For each of its lines, the number of that line in the file.
    #[serde(skip)]
    pub lines: Vec<usize>,
}

pub struct Parser {
    requests: PipeWriter,
    child: Supervised,
    beside: PathBuf,
    settings: Settings,
    _scripts: Scratch,
}

#[derive(Deserialize)]
struct Found {
    line: usize,
    role: Role<Code>,
}

impl Parser {
    pub fn start(beside: &Path, settings: &Settings) -> Result<Parser> {
        let scripts = Scratch::new()?;
        let mut command = node::command(node::PARSER, &["--expose-internals"], scripts.path())?;
        start_beside(&mut command, beside);
        let (input, requests) = spawning::pipe().map_err(Error::at(scripts.path()))?;
        Ok(Parser {
            requests,
            child: Supervised::spawn(command, Input::Pipe(input), "outline:")?,
            beside: beside.to_owned(),
            settings: *settings,
            _scripts: scripts,
        })
    }

    pub fn outline(&mut self, document: &Document) -> Result<Reading<Code>> {
        let blocks = match &document.blocks {
            Ok(blocks) => blocks,
            Err(problem) => return Ok(Err(problem.clone())),
        };
        let extension = files::extension(&document.path);
        let mut forms: Vec<Form<Code>> = Vec::new();
        for block in blocks
            .iter()
            .filter(|block| !document.is_prose || recognises(&block.text))
        {
            let kind = if document.is_prose {
                &block.language
            } else {
                &extension
            };
            let request = json!({
             "text": block.text,
             "hasTypes": kind.ends_with("ts") || kind == "typescript",
             "whyModule": why_module(document),
             "isProse": document.is_prose,
            });
            let found = match self.parse(&request)? {
                Ok(found) => found,
                Err(problem) => return Ok(Err(problem)),
            };
            let first_number = forms.last().map_or(0, |form| form.block + 1);
            // Among prose, a mistake that declares nothing is a sentence.
            let is_a_sentence = |found: &Found| {
                matches!(
                    found.role,
                    Role::Surplus(_) | Role::Mistake { name: None, .. }
                )
            };
            let code = found
                .into_iter()
                .filter(|found| !(block.is_mixed && is_a_sentence(found)));
            for (index, Found { line, mut role }) in code.enumerate() {
                if let Role::Definition(definition) = &mut role {
                    let Code { statement, lines } = &mut definition.code;
                    let text = statement["text"].as_str().unwrap_or_default();
                    let own_lines = line..line + text.lines().count().max(1);
                    // The parser sees one block at a time.
                    statement["id"] = format!("{first_number}:{}", statement["id"]).into();
                    lines.extend(own_lines.map(|line| block.line_in_file(line)));
                }
                let (line, block) = (
                    block.line_in_file(line),
                    first_number + if block.is_mixed { index } else { 0 },
                );
                forms.push(Form { line, block, role });
            }
        }
        Ok(Ok(Outline::new(forms, document.is_prose, PREDEFINED)))
    }

    fn parse(&mut self, request: &Value) -> Result<std::result::Result<Vec<Found>, String>> {
        let mut received = self.send(request);
        if self.child.was_interrupted() {
            *self = Parser::start(&self.beside, &self.settings)?;
            received = self.send(request);
        }
        let Ok(line) = received.line else {
            let printed = received.printed.text();
            return Err(Error::Tool(format!(
                "this Node cannot read the answers. {}\n{printed}",
                node::HOW_TO_GET_IT
            )));
        };
        let too_large =
            |_| Err("it has too much code. Put the answer in a file of its own".to_owned());
        Ok(serde_json::from_str(&line).unwrap_or_else(too_large))
    }

    fn send(&mut self, request: &Value) -> Received {
        // If the child has ended, its output says why.
        let _ = writeln!(self.requests, "{request}");
        self.child.receive(self.settings.setup_deadline())
    }
}

/// Returns the reason why Node runs the document as an ES module, if it does.
fn why_module(document: &Document) -> Option<String> {
    match &*files::extension(&document.path) {
        extension @ ("mjs" | "mts") => Some(format!("its name ends with .{extension}")),
        "js" | "ts" => {
            let path = std::path::absolute(&document.path).ok()?;
            let mut manifests = path.ancestors().map(|folder| folder.join("package.json"));
            let nearest = manifests.find(|manifest| manifest.is_file())?;
            let text = fs::read_to_string(&nearest).ok()?;
            let package: Value = serde_json::from_str(text.trim_start_matches('\u{feff}')).ok()?;
            let reason = format!("{} has \"type\": \"module\"", nearest.display());
            (package["type"] == "module").then_some(reason)
        }
        _ => None,
    }
}

pub fn recognises(code: &str) -> bool {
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
