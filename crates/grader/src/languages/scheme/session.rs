//! One way of running an assembly: on this interpreter, with case folded or not.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::rc::Rc;

use reader::Datum;

use super::assembly::Assembly;
use super::interpreter::{Interpreter, SCRIPT};
use super::source::{Definition, Dialect, Sort};
use super::{Entry, crashes, rewrite};
use crate::answer::Program;
use crate::cause::Cause;
use crate::process::{Input, Supervised};
use crate::question::{Mishap, Reply, Value};
use crate::{Error, Result, Settings, wire};

#[derive(Clone)]
pub struct Session {
    pub assembly: Rc<Assembly>,
    pub entry: Entry,
    pub interpreter: Interpreter,
    pub folds_case: bool,
    /// Replace `eq?` and its kin with ones that count.
    pub is_counting: bool,
    /// Why a definition could not be evaluated, by its place in the assembly.
    pub failed: RefCell<BTreeMap<usize, String>>,
    /// A tree from the constructors does not read back through the selectors.
    pub selectors_disagree: Cell<bool>,
}

impl Program for Session {
    fn start(&self, file: &Path, marker: &str, settings: &Settings) -> Result<Supervised> {
        let folder = file.parent().unwrap_or(file);
        fs::write(folder.join(SCRIPT), self.interpreter.script()).map_err(Error::at(folder))?;
        // A definition that has to be stopped takes the child with it. The next goes without it.
        loop {
            let all = 0..self.assembly.definitions.len();
            let places: Vec<usize> = all
                .filter(|place| !self.failed.borrow().contains_key(place))
                .collect();
            fs::write(folder.join("program"), self.program(&places)).map_err(Error::at(folder))?;
            let mut command = self.interpreter.command();
            command.current_dir(folder);
            let mut child = Supervised::spawn(command, Input::Nothing, marker)?;

            let heard = child.listen(settings.setup_deadline());
            if heard.line.is_err() {
                return Err(Error::Tool(format!(
                    "{} does not start:\n{}",
                    self.interpreter,
                    heard.printed.text()
                )));
            }
            if places
                .into_iter()
                .all(|place| self.survives(place, &mut child, settings))
            {
                self.selectors_disagree
                    .set(child.listen(settings.deadline).line.as_deref() != Ok("(agree)"));
                return Ok(child);
            }
        }
    }

    fn watched(&self) -> Result<Option<Box<dyn Program + '_>>> {
        Ok(Some(Box::new(self.clone())))
    }

    fn cause_of(&self, mishap: &Mishap) -> Option<Cause> {
        match mishap {
            Mishap::Crash(message) => Cause::look_up(&crashes::USUAL, message),
            _ => None,
        }
    }

    fn explain(&self, reply: Reply) -> Reply {
        let crash = match &reply {
            Err(Mishap::Crash(message)) => Some(message.as_str()),
            _ => None,
        };
        let is_misshapen = crash.is_some() || matches!(reply, Ok(Value::Other(_)));
        let why = match (crash, crash.and_then(undefined_name)) {
            (Some(message), _) if self.is_foreign() => format!(
                "it is written for Racket, and {} says: {message}. Install Racket to have it judged",
                self.interpreter
            ),

            (_, Some(name)) => format!(
                "{name} is not defined. Check its spelling, define it, or load the file that does"
            ),
            _ if is_misshapen && self.assembly.has_trees_of_its_own() => OWN_TREES.to_owned(),
            _ => return reply,
        };
        Err(Mishap::Unjudgeable(why))
    }
}

const OWN_TREES: &str = "its trees seem to be of its own kind. Define make-leaf, make-code-tree \
    and the book's selectors for them, so that the grader can build and read them";

impl Session {
    /// Whether a file for Racket is being run on something else.
    pub fn is_foreign(&self) -> bool {
        self.assembly.dialect == Dialect::Racket && self.interpreter != Interpreter::Racket
    }

    /// The definitions that could not be evaluated, each with a sentence on why.
    pub fn failures(&self) -> Vec<(&Definition, String)> {
        let failure = |(&index, why): (&usize, &String)| {
            let (place, definition) = &self.assembly.definitions[index];
            (
                definition,
                format!(
                    "{place} could not be evaluated: {}.",
                    why.trim_end_matches('.')
                ),
            )
        };
        self.failed.borrow().iter().map(failure).collect()
    }

    fn survives(&self, place: usize, child: &mut Supervised, settings: &Settings) -> bool {
        let deadline = match self.assembly.definitions[place].1.sort {
            Sort::Value => settings.deadline / 3,
            _ => settings.setup_deadline(),
        };
        let line = child.listen(deadline).line;
        let problem = match &line {
            Ok(line) => match wire::split_reply(line) {
                ("failed", why) => Some(why.to_owned()),
                _ => None,
            },
            Err(stop) => Some(format!("it {stop}")),
        };
        self.failed
            .borrow_mut()
            .extend(problem.map(|problem| (place, problem)));
        line.is_ok()
    }

    /// The arguments of the driver's `main`.
    fn program(&self, places: &[usize]) -> String {
        let (mut names, mut forms) = (String::new(), String::new());
        for (_, definition) in places
            .iter()
            .map(|&place| &self.assembly.definitions[place])
        {
            let mut datum = definition.datum.clone();
            rewrite::respell(&mut datum, self.folds_case);
            rewrite::quote_empty_lists(&mut datum);
            names += &string_literal(&definition.name);
            // As a string, so that a form which this interpreter cannot read fails alone.
            forms += &string_literal(&datum.to_string());
        }
        let settings = [
            self.assembly.dialect == Dialect::Racket,
            self.is_counting,
            self.goes_through_caller(),
            self.has_own_caller(),
        ];
        format!(
            "({}\n({})\n({}\n{})\n({names})\n({forms}))",
            settings
                .map(|is_on| if is_on { "#t" } else { "#f" })
                .join(" "),
            include_str!("lisp/helpers.scm"),
            include_str!("lisp/prelude.scm"),
            if self.entry.name == "decode" {
                ""
            } else {
                include_str!("lisp/decode.scm")
            },
        )
    }

    /// Whether the file has its own copy of the given procedure that calls the answer.
    fn has_own_caller(&self) -> bool {
        self.assembly.last(self.entry.caller).is_some_and(|caller| {
            caller
                .parameters()
                .is_some_and(|names| names.len() == self.entry.arity)
                && caller.mentions().any(|name| name == self.entry.name)
        })
    }

    /// `encode-symbol` is called directly where that can be done: `encode` would turn a value
    /// returned for an absent symbol into a crash, and hide the fault.
    fn goes_through_caller(&self) -> bool {
        let caller = self.assembly.last(self.entry.caller);
        self.assembly.last(self.entry.name).is_none()
            || caller.is_some_and(|caller| calls_unusually(caller, self.entry.name))
    }
}

/// Whether `encode` hands its helper anything but a symbol and then the tree.
fn calls_unusually(caller: &Definition, helper: &str) -> bool {
    let tree = caller.parameters().and_then(|mut names| names.pop());
    let is_call = |part: &&Datum| {
        part.head()
            .is_some_and(|head| head.eq_ignore_ascii_case(helper))
    };
    let mut calls = caller.datum.parts().filter(is_call).filter_map(Datum::list);
    calls.any(|call| {
        call.len() != 3
            || call[1]
                .atom()
                .map(str::to_lowercase)
                .is_some_and(|first| Some(first) == tree)
    })
}

fn string_literal(text: &str) -> String {
    format!("\"{}\"\n", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// Guile and MIT Scheme say `Unbound variable: x`, and Racket `x: undefined;`.
fn undefined_name(message: &str) -> Option<&str> {
    let after = message
        .split_once("Unbound variable: ")
        .and_then(|(_, rest)| rest.split(' ').next());
    after.or(message.split_once(": undefined;").map(|(name, _)| name))
}
