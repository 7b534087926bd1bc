//! Runs a learner's definitions in child processes, on one interpreter and with one way of calling
//! the answer.
//!
//! A child first says `(ready)`. It says `(evaluating NUMBER)` before it evaluates a definition,
//! `(failed NUMBER …)` if that goes wrong, and `(evaluated)` when no definition is running any
//! more. Then it builds small trees with the learner's constructors and reads them with the
//! learner's selectors. If the trees read back as they were built, the child says `(agree …)` and
//! lists any unused selectors that it had to replace for that. Otherwise it says
//! `(disagree NAME …)`. After that the child takes questions, as the `wire` module of `judge`
//! describes.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::convention::{Arguments, Convention, ListFormat};
use super::file_set::Located;
use super::{Definition, DefinitionKind, FileSet, Runtime, book};
use crate::languages::{Syntax, crashes, read_source_line, start_beside};
use crate::{Error, Result, Settings};
use judge::Cause;
use judge::Procedure;
use judge::{ChildRequest, LanguageTraits, Program, SymbolRules, TreeAccess};
use judge::{Reply, RunFailure, SourceLine};
use supervisor::{Input, Stop, Supervised};

/// An answer on one interpreter, with one way of calling it. It starts children for the checks.
#[derive(Clone)]
pub struct Session<C> {
    pub runtime: Arc<dyn Runtime<C>>,
    pub file_set: Arc<FileSet<C>>,
    pub procedure: Procedure,
    pub convention: Convention,
    pub syntax: &'static Syntax,
    /// Shared by clones.
    pub startup: Arc<Mutex<Findings>>,
    pub has_probes: bool,
    /// A name that another interpreter lacked. The child reports whether it does too.
    pub doubted_name: Option<String>,
}

/// What children reported while loading the learner's code.
#[derive(Clone, Default)]
pub struct Findings {
    /// Why definitions failed, by their index in `FileSet::definitions`.
    failed: BTreeMap<usize, String>,
    /// What went wrong with the constructors and selectors. It starts with the suspect's name.
    pub disagreement: Option<String>,
    /// The unused selectors that the child replaced, to read the learner's trees.
    pub replaced: Vec<String>,
    /// The first name that a crash showed to be undefined.
    pub undefined_name: Option<String>,
    /// Whether this interpreter lacks `Session::doubted_name` too.
    pub lacks_doubted_name: bool,
}

/// What a child is doing before its first question.
enum Stage {
    /// Loading our driver. `printed` is the output so far.
    Starting { printed: String },
    /// Evaluating the definition with this index.
    Evaluating(usize),
    /// Building small trees and reading them back.
    CheckingTrees,
}

/// What one child evaluates, and how it calls the answer.
pub struct Instructions<'a, C> {
    pub file_set: &'a FileSet<C>,
    /// Each with its index in `FileSet::definitions`.
    ///
    /// The child reports a crash as `(crash INDEX:LINE …)`, with `?` for an unknown location.
    /// `;PACKAGE` follows the location if a missing package was the cause.
    pub definitions: Vec<(usize, &'a Located<C>)>,
    /// The procedure to call, as the learner spells it.
    pub entry: &'a str,
    /// The procedure whose calls a trace reports, as the learner spells it.
    pub answer: &'a str,
    pub takes: Arguments,
    pub data: ListFormat,
    /// Whether the learner has a copy of the caller, such as `encode`, which is then graded too.
    pub has_own_caller: bool,
    /// These need not work, because the child can also remember how a tree was built.
    pub unused_selectors: Vec<&'static str>,
    pub request: &'a ChildRequest<'a>,
    has_probes: bool,
    /// The child prints `(unbound)` if this name is undefined.
    pub doubted_name: Option<&'a str>,
}

impl<C> Instructions<'_, C> {
    /// Constructors and selectors get no probes, because their steps would hide the answer's.
    pub fn gets_probes(&self, definition: &Definition<C>) -> bool {
        let name = &&*definition.name;
        self.has_probes
            && matches!(
                definition.sort,
                DefinitionKind::Procedure | DefinitionKind::Value
            )
            && !book::CONSTRUCTORS.contains(name)
            && !book::SELECTORS.contains(name)
    }

    /// The procedures that a trace follows from `caller`. Only a given helper leads into another.
    pub fn traced_callees(&self, caller: &Definition<C>) -> Vec<&Definition<C>> {
        let is_given = |it: &Definition<C>| book::helper_names().contains(&&*it.name);
        let mut all: Vec<_> = self.file_set.all_definitions().collect();
        all.retain(|it| it.sort == DefinitionKind::Procedure && self.gets_probes(it));
        all.retain(|it| !is_given(it) || is_given(caller));
        all
    }
}

impl<C: Clone + Send + Sync + 'static> Program for Session<C> {
    fn start(&self, request: &ChildRequest, settings: &Settings) -> Result<Supervised> {
        let folder = request.file.parent().unwrap_or(request.file);
        let mut is_second_try = false;
        loop {
            let mut command = self
                .runtime
                .child_command(&self.instructions(request), folder)?;
            start_beside(&mut command, &self.file_set.files[0]);
            let mut child = Supervised::spawn(command, Input::Nothing, request.marker)?;
            let Err((stage, stop)) = self.wait_until_ready(&mut child, settings) else {
                return Ok(child);
            };
            is_second_try = child.was_interrupted() && !is_second_try;
            match stage {
                _ if is_second_try => {}
                Stage::Starting { printed } => {
                    let name = self.runtime.name();
                    return Err(Error::Tool(format!(
                        "{name} does not start. Reinstall it, or install another.\n{printed}"
                    )));
                }
                // Record the failure, so that the next child skips this definition.
                Stage::Evaluating(number) => {
                    self.findings().failed.insert(number, format!("it {stop}"));
                }
                Stage::CheckingTrees => {
                    let what = format!("make-code-tree or a selector, for a small tree, {stop}");
                    self.findings().disagreement = Some(what);
                    return Ok(child);
                }
            }
        }
    }

    fn traced(&self) -> Result<Option<Box<dyn Program + '_>>> {
        Ok(Some(Box::new(self.for_tracing(false))))
    }

    fn with_line_tracing(&self) -> Result<Option<Box<dyn Program + '_>>> {
        Ok(Some(Box::new(self.for_tracing(true))))
    }

    fn lines_of_file(&self, line: &SourceLine) -> Vec<String> {
        crate::languages::read_lines(line.path.as_ref())
    }

    fn locate(&self, _: &str, reported: &str) -> Option<SourceLine> {
        let found = self.parse_location(reported);
        found
            .filter(|(located, _)| !self.is_book_copy(located))
            .map(|found| self.read_source_line(found))
    }

    /// If our own code made the call, this is the line that defines the answer.
    fn source_line_of_call_to_answer(&self, reported: &str) -> Option<SourceLine> {
        let at_definition = || self.own_answer().map(|own| (own, own.line));
        Some(self.read_source_line(self.parse_location(reported).or_else(at_definition)?))
    }

    fn source_line_of_traced_step(&self, reported: &str) -> Option<SourceLine> {
        Some(self.read_source_line(self.parse_location(reported)?))
    }

    fn traits(&self) -> LanguageTraits {
        let mut traits = self.runtime.traits();
        traits.reads_weights = !self.findings().replaced.iter().any(|name| name == "weight");
        if self.convention.data == ListFormat::Arrays {
            traits.notation.list = |items| format!("[{}]", items.join(", "));
        }
        traits
    }

    fn rules_for_allowed_symbols(&self) -> SymbolRules {
        self.runtime.rules_for_allowed_symbols()
    }

    fn tree_access(&self) -> TreeAccess {
        let files = &self.file_set;
        let names = [&book::CONSTRUCTORS[..], &book::SELECTORS].concat();
        let own = names
            .iter()
            .filter(|it| files.last_definition(it).is_some());
        // With only some of the book's names, the other selectors may have names of their own.
        let has_renamed = (1..names.len()).contains(&own.count());
        let used = files.used_definitions(&self.convention.name);
        let behind_selectors = files.used_names(&names);
        let is_selector = |it: &&Definition<C>| {
            let has_nested = names.iter().any(|name| it.inner.contains(*name));
            !names.contains(&&*it.name) && (has_nested || behind_selectors.contains(&it.name))
        };
        if has_renamed || used.iter().any(is_selector) {
            TreeAccess::Unknown
        } else {
            TreeAccess::Selectors
        }
    }

    fn other_trees(&self) -> &'static str {
        self.runtime.other_trees()
    }

    fn cause_of(&self, failure: &RunFailure) -> Option<Cause> {
        match failure {
            RunFailure::Crash { message, .. } | RunFailure::CrashInGiven { message, .. } => Some(
                crashes::find_crash(self.syntax.name, message)?
                    .cause
                    .clone(),
            ),
            _ => None,
        }
    }

    fn explain(&self, reply: Reply) -> Reply {
        let Err(RunFailure::Crash { location, message }) = reply else {
            return reply;
        };
        let (location, uninstalled_package) = match location.split_once(';') {
            Some((location, package)) => (location.to_owned(), Some(package)),
            None => (location.clone(), None),
        };
        let given = self
            .parse_location(&location)
            .filter(|(located, _)| self.is_book_copy(located));
        let (location, name) = (self.describe_place(&location), self.runtime.name());
        Err(
            match (
                self.runtime.written_for(),
                self.runtime.undefined_in(&message),
            ) {
                (Some(own), _) => RunFailure::Unjudgeable(format!(
                    "it is written for {own}, and at {location}, {name} says: {message}. Install \
                     {own} to have it judged"
                )),
                (_, Some(undefined)) => {
                    self.findings()
                        .undefined_name
                        .get_or_insert_with(|| undefined.to_owned());
                    let remedy = match uninstalled_package {
                        Some(package) => format!(
                            "That is because the package \"{package}\" is not installed. Install \
                             it beside your file"
                        ),
                        None => self.runtime.name_advice(undefined).to_owned(),
                    };
                    RunFailure::Unjudgeable(format!(
                        "{undefined} is not defined ({location}). {remedy}"
                    ))
                }
                _ => {
                    let summary = crashes::find_crash(self.syntax.name, &message)
                        .and_then(|crash| crash.summary);
                    let message = summary.map_or(message.clone(), |summary| {
                        format!("{summary} ({name} says: {message})")
                    });
                    match given.map(|(located, _)| located.definition.spelling.clone()) {
                        Some(function) => RunFailure::CrashInGiven {
                            function,
                            location,
                            message,
                        },
                        None => RunFailure::Crash { location, message },
                    }
                }
            },
        )
    }
}

impl<C> Session<C> {
    /// Each with a sentence on why.
    pub fn load_failures(&self) -> Vec<(&Located<C>, String)> {
        let failure = |(&number, why): (&usize, &String)| {
            let located = &self.file_set.definitions[number];
            let location = self.file_set.format_location(located.file, located.line);
            (
                located,
                format!(
                    "{location} could not be evaluated: {}.",
                    why.trim_end_matches('.')
                ),
            )
        };
        self.findings().failed.iter().map(failure).collect()
    }

    pub fn findings(&self) -> MutexGuard<'_, Findings> {
        self.startup.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Includes the procedures that build the input, such as `make-leaf`.
    pub fn needed_names(&self) -> BTreeSet<String> {
        let mut roots = vec![&*self.convention.name];
        roots.extend(book::CONSTRUCTORS);
        let takes_a_leaf_set =
            self.procedure.builds_a_tree() && self.convention.takes == Arguments::Own;
        roots.extend(takes_a_leaf_set.then_some("make-leaf-set"));
        self.file_set.used_names(&roots)
    }

    /// Leaves out the definitions that an earlier child failed to evaluate.
    fn instructions<'a>(&'a self, request: &'a ChildRequest) -> Instructions<'a, C> {
        let (
            file_set,
            Procedure {
                name,
                caller,
                arity,
            },
        ) = (&*self.file_set, self.procedure);
        let used = self.needed_names();
        let all = file_set.definitions.iter().enumerate();
        Instructions {
            file_set,
            definitions: all
                .filter(|(number, _)| !self.findings().failed.contains_key(number))
                .collect(),
            entry: file_set
                .last_definition(&self.convention.name)
                .map_or(&self.convention.name, |own| &own.definition.spelling),
            answer: self.own_answer().map_or("", |own| &own.definition.spelling),
            data: self.convention.data,
            takes: self.convention.takes,
            has_own_caller: file_set.last_definition(caller).is_some_and(|own| {
                let calls_the_answer =
                    own.definition.mentions.contains(name) && self.convention.name == name;
                own.definition.arity == Some(arity) && calls_the_answer
            }),
            unused_selectors: book::SELECTORS
                .into_iter()
                .filter(|name| !used.contains(*name))
                .collect(),
            request,
            has_probes: self.has_probes,
            doubted_name: self.doubted_name.as_deref(),
        }
    }

    /// Records what the child reports as it starts. The error says where and why it ended.
    fn wait_until_ready(
        &self,
        child: &mut Supervised,
        settings: &Settings,
    ) -> std::result::Result<(), (Stage, Stop)> {
        let ready = child.receive(settings.setup_deadline());
        let printed = ready.printed.text();
        (ready.line).map_err(|stop| (Stage::Starting { printed }, stop))?;

        let mut stage = Stage::CheckingTrees;
        loop {
            let line = match child.receive(self.time_limit(&stage, settings)).line {
                Ok(line) => line,
                Err(stop) => return Err((stage, stop)),
            };
            let (kind, rest) = judge::split_reply(&line);
            let (first_word, after_it) = rest.split_once(' ').unwrap_or((rest, ""));
            match (kind, first_word.parse()) {
                ("evaluating", Ok(number)) => stage = Stage::Evaluating(number),
                ("evaluated", _) => stage = Stage::CheckingTrees,
                ("failed", Ok(number)) => {
                    self.findings().failed.insert(number, after_it.to_owned());
                }
                ("unbound", _) => self.findings().lacks_doubted_name = true,
                ("agree", _) => {
                    self.findings().replaced = rest.split(' ').map(str::to_owned).collect();
                    return Ok(());
                }
                _ => {
                    self.findings().disagreement = Some(rest.to_owned());
                    return Ok(());
                }
            }
        }
    }

    fn time_limit(&self, stage: &Stage, settings: &Settings) -> Duration {
        // Starting does not depend on an input, so a shorter deadline does not apply.
        let deadline = settings.deadline.max(Settings::default().deadline);
        let kind_of = |number: usize| self.file_set.definitions[number].definition.sort;
        match *stage {
            Stage::Evaluating(number) if kind_of(number) == DefinitionKind::Value => deadline / 3,
            Stage::Evaluating(_) | Stage::Starting { .. } => settings.setup_deadline(),
            Stage::CheckingTrees => deadline,
        }
    }

    /// The copy has its own findings, so a problem that tracing causes does not count.
    fn for_tracing(&self, has_probes: bool) -> Session<C>
    where
        C: Clone,
    {
        Session {
            startup: Arc::new(Mutex::new(self.findings().clone())),
            has_probes,
            ..self.clone()
        }
    }

    fn read_source_line(&self, (located, line): (&Located<C>, usize)) -> SourceLine {
        read_source_line("".as_ref(), &self.file_set.files[located.file], line)
    }

    /// The procedure with the book's name, or else the one that we call in its place.
    fn own_answer(&self) -> Option<&Located<C>> {
        (self.file_set.last_definition(self.procedure.name))
            .or(self.file_set.last_definition(&self.convention.name))
    }

    /// Whether this is the learner's copy of a given procedure, and not the answer itself.
    fn is_book_copy(&self, located: &Located<C>) -> bool {
        let name = &located.definition.name;
        book::callees(name).is_some()
            && self
                .own_answer()
                .is_none_or(|own| own.definition.name != *name)
    }

    /// Parses `INDEX:LINE`.
    fn parse_location(&self, reported: &str) -> Option<(&Located<C>, usize)> {
        let (number, line) = reported.split_once(':')?;
        Some((
            self.file_set
                .definitions
                .get(number.parse::<usize>().ok()?)?,
            line.parse().ok()?,
        ))
    }

    /// As in `my.scm, line 3, in encode-symbol`. Falls back on the called procedure, or the file.
    fn describe_place(&self, reported: &str) -> String {
        let exactly = self
            .parse_location(reported)
            .map(|(located, line)| (located, line, "in"));
        let roughly = || {
            self.file_set
                .last_definition(&self.convention.name)
                .map(|entry| (entry, entry.line, "on calling"))
        };
        let Some((located, line, relation)) = exactly.or_else(roughly) else {
            return self.file_set.files[0].display().to_string();
        };
        format!(
            "{}, {relation} {}",
            self.file_set.format_location(located.file, line),
            located.definition.spelling
        )
    }
}
