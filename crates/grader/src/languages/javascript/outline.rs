//! Parses JavaScript in a Node process, to find out what a learner's file defines and loads.

use std::fs;
use std::io::{PipeWriter, Write};
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::{Value, json};

use super::node;
use crate::languages::files::{self, Document};
use crate::languages::interpreted::{Form, FormKind, Outline, OutlineResult};
use crate::languages::set_working_dir_to_parent;
use crate::{Error, Result, Settings};
use supervisor::scratch::Scratch;
use supervisor::{Input, Received, Supervised, spawning};

/// The functions that the book's JavaScript edition provides, and that other sections of the book
/// define again. The names are in the Scheme edition's spelling, and spaces separate them.
const PREDEFINED: &str = "pair head tail null? pair? list list-ref length append reverse map \
    filter \
    for-each accumulate flatmap member equal element-of-set? error display";

/// The code of one top-level JavaScript definition.
#[derive(Clone, Deserialize)]
#[serde(transparent)]
pub struct Code {
    /// The JavaScript statement that makes this definition, described in JSON. The grader's script
    /// `outline.cjs` creates the description, and its script `modules.cjs` evaluates it.
    pub statement: Value,
    /// The line number in the file of each line of the definition's code.
    #[serde(skip)]
    pub lines: Vec<usize>,
}

/// A running Node process that parses JavaScript on request.
pub struct ParserProcess {
    /// The pipe to Node's standard input, which takes one JSON request on each line.
    requests: PipeWriter,
    child: Supervised,
    /// The learner's file in whose folder Node was started. It is kept in case Node has to restart.
    beside: PathBuf,
    settings: Settings,
    /// The temporary folder with the parser's scripts, which is deleted when the parser is dropped.
    _scripts: Scratch,
}

/// A top-level item of JavaScript code, such as a definition or an import, as the parser in Node
/// reports it. Its `line` counts from the start of the parsed block of code.
#[derive(Deserialize)]
struct ParsedForm {
    line: usize,
    role: FormKind<Code>,
}

impl ParserProcess {
    /// Starts a Node process for parsing. It starts in the folder of the file `beside`, so that a
    /// version manager chooses the Node that the learner uses there.
    pub fn start_parser_process(beside: &Path, settings: &Settings) -> Result<ParserProcess> {
        let scripts = Scratch::new()?;
        let mut command =
            node::prepare_node_command(node::PARSER, &["--expose-internals"], scripts.path())?;
        set_working_dir_to_parent(&mut command, beside);
        let (input, requests) = spawning::pipe().map_err(Error::at(scripts.path()))?;
        Ok(ParserProcess {
            requests,
            child: Supervised::spawn(command, Input::Pipe(input), "outline:")?,
            beside: beside.to_owned(),
            settings: *settings,
            _scripts: scripts,
        })
    }

    /// Parses `document` into an outline of its definitions and loads. The inner `Err` says why the
    /// file cannot be read. The outer `Err` means that Node failed.
    pub fn parse_top_level_items(&mut self, document: &Document) -> Result<OutlineResult<Code>> {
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
             "whyModule": why_file_is_es_module(document),
             "isProse": document.is_prose,
            });
            let found = match self.parse_code_block(&request)? {
                Ok(found) => found,
                Err(problem) => return Ok(Err(problem)),
            };
            let first_number = forms.last().map_or(0, |form| form.block + 1);
            // In a block that mixes code and prose, a syntax error that declares no name is taken
            // to be an ordinary sentence.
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
                    // Node parses one block at a time, so its ids are unique only within a block.
                    // The block's number makes them unique within the file.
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

    /// Has Node parse the block of code in `request`, and returns the block's top-level items. If
    /// Node was paused or killed, it is restarted once. The inner `Err` says why the code cannot be
    /// read.
    fn parse_code_block(
        &mut self,
        request: &Value,
    ) -> Result<std::result::Result<Vec<ParsedForm>, String>> {
        let mut received = self.send_and_receive(request);
        if self.child.was_interrupted() {
            *self = ParserProcess::start_parser_process(&self.beside, &self.settings)?;
            received = self.send_and_receive(request);
        }
        let Ok(line) = received.line else {
            let printed = received.printed.text();
            return Err(Error::Tool(format!(
                "this Node cannot read the answers. {}\n{printed}",
                node::NODE_INSTALL_ADVICE
            )));
        };
        let too_large =
            |_| Err("it has too much code. Put the answer in a file of its own".to_owned());
        Ok(serde_json::from_str(&line).unwrap_or_else(too_large))
    }

    /// Sends `request` to the Node process, and waits for its reply.
    fn send_and_receive(&mut self, request: &Value) -> Received {
        // If the child has ended, its output says why.
        let _ = writeln!(self.requests, "{request}");
        self.child.receive(self.settings.setup_deadline())
    }
}

/// Returns the reason why Node runs the learner's file as an ES module and not as CommonJS, or
/// `None` if it does not.
fn why_file_is_es_module(document: &Document) -> Option<String> {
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

/// Returns whether some `code` that was found in prose looks like JavaScript. It does if one of its
/// lines declares a function or a constant, or is an import.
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
