//! Parses JavaScript in a Node process, to find out what a learner's file defines and loads.

use std::fs;
use std::io::{PipeWriter, Write};
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::{Value, json};

use super::node;
use crate::languages::files::{self, Document};
use crate::languages::interpreted::{Form, FormKind, Outline, OutlineResult};
use crate::languages::start_beside;
use crate::{Error, Result, Settings};
use supervisor::scratch::Scratch;
use supervisor::{Input, Received, Supervised, spawning};

/// Given functions that other sections of the book define again, in Scheme's spelling.
const PREDEFINED: &str = "pair head tail null? pair? list list-ref length append reverse map \
    filter for-each accumulate flatmap member equal element-of-set? error display";

/// The code of one top-level definition.
#[derive(Clone, Deserialize)]
#[serde(transparent)]
pub struct Code {
    /// As `outline.cjs` describes it, for `modules.cjs` to evaluate.
    pub statement: Value,
    /// The number in the file of each of its lines.
    #[serde(skip)]
    pub lines: Vec<usize>,
}

/// A Node process that parses on request.
pub struct Parser {
    /// Node's standard input: one JSON request a line.
    requests: PipeWriter,
    child: Supervised,
    /// The file in whose folder Node started, kept for a restart.
    beside: PathBuf,
    settings: Settings,
    _scripts: Scratch,
}

/// A top-level form. Its `line` counts from the start of its block.
#[derive(Deserialize)]
struct ParsedForm {
    line: usize,
    role: FormKind<Code>,
}

impl Parser {
    pub fn start(beside: &Path, settings: &Settings) -> Result<Parser> {
        let scripts = Scratch::new()?;
        let mut command = node::prepare(node::PARSER, &["--expose-internals"], scripts.path())?;
        // A version manager then chooses the Node that the learner uses there.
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

    /// The inner `Err` says why the file cannot be read. The outer means that Node failed.
    pub fn parse(&mut self, document: &Document) -> Result<OutlineResult<Code>> {
        let blocks = match &document.blocks {
            Ok(blocks) => blocks,
            Err(problem) => return Ok(Err(problem.clone())),
        };
        let extension = files::lowercase_extension(&document.path);
        let mut forms: Vec<Form<Code>> = Vec::new();
        for block in blocks
            .iter()
            .filter(|block| !document.is_prose || looks_like_javascript(&block.text))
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
            let found = match self.parse_block(&request)? {
                Ok(found) => found,
                Err(problem) => return Ok(Err(problem)),
            };
            let first_number = forms.last().map_or(0, |form| form.block + 1);
            // Among prose, a syntax error that declares no name is taken to be a sentence.
            let is_a_sentence = |found: &ParsedForm| {
                matches!(
                    found.role,
                    FormKind::Surplus(_) | FormKind::Mistake { name: None, .. }
                )
            };
            let code = found
                .into_iter()
                .filter(|found| !(block.is_mixed && is_a_sentence(found)));
            for (index, ParsedForm { line, mut role }) in code.enumerate() {
                if let FormKind::Definition(definition) = &mut role {
                    let Code { statement, lines } = &mut definition.code;
                    let text = statement["text"].as_str().unwrap_or_default();
                    let own_lines = line..line + text.lines().count().max(1);
                    // Node's ids are unique only within a block.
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

    /// Parses one block, restarting Node once if it was paused or killed.
    fn parse_block(
        &mut self,
        request: &Value,
    ) -> Result<std::result::Result<Vec<ParsedForm>, String>> {
        let mut received = self.ask(request);
        if self.child.was_interrupted() {
            *self = Parser::start(&self.beside, &self.settings)?;
            received = self.ask(request);
        }
        let Ok(line) = received.line else {
            let printed = received.printed.text();
            return Err(Error::Tool(format!(
                "this Node cannot read the answers. {}\n{printed}",
                node::INSTALL_ADVICE
            )));
        };
        let too_large =
            |_| Err("it has too much code. Put the answer in a file of its own".to_owned());
        Ok(serde_json::from_str(&line).unwrap_or_else(too_large))
    }

    fn ask(&mut self, request: &Value) -> Received {
        // If the child has ended, its output says why.
        let _ = writeln!(self.requests, "{request}");
        self.child.receive(self.settings.setup_deadline())
    }
}

/// Why Node runs the file as an ES module, if it does.
fn why_module(document: &Document) -> Option<String> {
    match &*files::lowercase_extension(&document.path) {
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

/// Whether a line of `code`, found in prose, declares a function or constant, or imports.
pub fn looks_like_javascript(code: &str) -> bool {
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
