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

use super::convention::{ArgumentLayout, CallConvention, ListFormat};
use super::file_set::LocatedDefinition;
use super::{Definition, DefinitionKind, FileSet, Runtime, book};
use crate::languages::{Syntax, crashes, read_source_line, set_working_dir_to_parent};
use crate::{Error, Result, Settings};
use judge::Cause;
use judge::Procedure;
use judge::{ChildRequest, LanguageTraits, Program, SymbolRules, TreeAccess};
use judge::{Reply, RunFailure, SourceLine};
use supervisor::{Input, Stop, Supervised};

/// A learner's answer that is ready to run on one interpreter, with one way of calling it. The
/// exercise's checks use a `Session` to start as many child processes that run the answer as they
/// need.
#[derive(Clone)]
pub struct Session<C> {
    pub runtime: Arc<dyn Runtime<C>>,
    pub file_set: Arc<FileSet<C>>,
    pub procedure: Procedure,
    pub convention: CallConvention,
    pub syntax: &'static Syntax,
    /// What the child processes that run this answer have reported while loading the learner's
    /// code. Clones of the `Session` share this record.
    pub startup: Arc<Mutex<StartupFindings>>,
    /// Whether the learner's procedures get probes, which are added calls that report each step for
    /// a line-by-line trace.
    pub has_probes: bool,
    /// A name that was undefined when the answer ran on another interpreter. The child process
    /// reports whether its interpreter lacks that name too.
    pub doubted_name: Option<String>,
}

/// What child processes have reported while loading the learner's code, before they ran any test.
#[derive(Clone, Default)]
pub struct StartupFindings {
    /// The reason why each failed definition could not be evaluated. The key is the index of the
    /// definition in `FileSet::definitions`.
    failed: BTreeMap<usize, String>,
    /// What went wrong when the child process tried the learner's constructors and selectors on
    /// small trees. The text starts with the name of the suspected procedure.
    pub disagreement: Option<String>,
    /// The names of the selectors that the child process replaced with its own, so that it could
    /// read the learner's trees. The answer uses none of these selectors.
    pub replaced: Vec<String>,
    /// The first name that a crash of the answer has shown to be undefined.
    pub undefined_name: Option<String>,
    /// Whether the child process found that a name is undefined on its interpreter too, after the
    /// learner's answer had crashed on another interpreter because that name was undefined.
    pub lacks_doubted_name: bool,
}

/// What a child process is doing while it starts, before it runs any test.
enum StartupStage {
    /// The interpreter is loading the grader's driver code. `printed` is its output so far.
    Starting { printed: String },
    /// The child process is evaluating one of the learner's top-level definitions. The number is
    /// the index of that definition in `FileSet::definitions`.
    Evaluating(usize),
    /// The child process is testing that the learner's tree constructors and selectors work
    /// together, by building small trees and reading them back.
    CheckingTrees,
}

/// The instructions for one child process: which definitions to evaluate, and how to call the
/// answer.
pub struct ChildProcessInstructions<'a, C> {
    pub file_set: &'a FileSet<C>,
    /// The learner's top-level definitions that the child process is to evaluate, each with its
    /// index in `FileSet::definitions`.
    ///
    /// The child reports a crash as `(crash NUMBER:LINE …)`, where `NUMBER` is that index, or with
    /// `?` for an unknown location. If a package that is not installed caused the crash, `;PACKAGE`
    /// follows the location.
    pub definitions: Vec<(usize, &'a LocatedDefinition<C>)>,
    /// The name of the procedure that the child process calls, as the learner spells it.
    pub entry: &'a str,
    /// The name of the procedure that is the learner's answer to the exercise, as the learner
    /// spells it. When a run is traced, the child process reports each call of this procedure.
    pub answer: &'a str,
    pub takes: ArgumentLayout,
    pub data: ListFormat,
    /// Whether the learner has a copy of the book's procedure that calls the answer, such as
    /// `encode`. The learner's `encode` is then graded as well.
    pub has_own_caller: bool,
    /// The names of the book's tree selectors, such as `left-branch`, that the learner's answer
    /// never uses. These need not work, because the child process can also read a tree by
    /// remembering how it was built.
    pub unused_selectors: Vec<&'static str>,
    pub request: &'a ChildRequest<'a>,
    /// Whether extra calls are inserted into the learner's code to report which lines run and what
    /// values they compute, so that a failure can be shown line by line.
    has_probes: bool,
    /// A name that was undefined when the learner's answer ran on another interpreter. The child
    /// process prints `(unbound)` if the name is undefined on its interpreter too.
    pub doubted_name: Option<&'a str>,
}

impl<C> ChildProcessInstructions<'_, C> {
    /// Returns whether `definition` gets probes, which are added calls that report each step for a
    /// trace. Constructors and selectors get none, because their steps would hide those of the
    /// answer.
    pub fn should_trace_by_line(&self, definition: &Definition<C>) -> bool {
        let name = &&*definition.name;
        self.has_probes
            && matches!(
                definition.sort,
                DefinitionKind::Procedure | DefinitionKind::Value
            )
            && !book::CONSTRUCTORS.contains(name)
            && !book::SELECTORS.contains(name)
    }

    /// Returns the learner's procedures that are traced line by line when `caller` calls them. The
    /// learner's copy of one of the book's helpers, such as `adjoin-set`, is included only if
    /// `caller` is such a helper too.
    pub fn callees_to_trace_line_by_line(&self, caller: &Definition<C>) -> Vec<&Definition<C>> {
        let is_given =
            |it: &Definition<C>| book::book_helper_procedure_names().contains(&&*it.name);
        let mut all: Vec<_> = self.file_set.all_definitions().collect();
        all.retain(|it| it.sort == DefinitionKind::Procedure && self.should_trace_by_line(it));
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
                .prepare_child_command(&self.build_child_instructions(request), folder)?;
            set_working_dir_to_parent(&mut command, &self.file_set.files[0]);
            let mut child = Supervised::spawn(command, Input::Nothing, request.marker)?;
            let Err((stage, stop)) = self.wait_until_child_is_ready(&mut child, settings) else {
                return Ok(child);
            };
            is_second_try = child.was_interrupted() && !is_second_try;
            match stage {
                _ if is_second_try => {}
                StartupStage::Starting { printed } => {
                    let name = self.runtime.name();
                    return Err(Error::Tool(format!(
                        "{name} does not start. Reinstall it, or install another.\n{printed}"
                    )));
                }
                // Record the failure, so that the next child skips this definition.
                StartupStage::Evaluating(number) => {
                    self.lock_record_of_loading_problems()
                        .failed
                        .insert(number, format!("it {stop}"));
                }
                StartupStage::CheckingTrees => {
                    let what = format!("make-code-tree or a selector, for a small tree, {stop}");
                    self.lock_record_of_loading_problems().disagreement = Some(what);
                    return Ok(child);
                }
            }
        }
    }

    fn traced(&self) -> Result<Option<Box<dyn Program + '_>>> {
        Ok(Some(Box::new(self.clone_for_tracing(false))))
    }

    fn with_line_tracing(&self) -> Result<Option<Box<dyn Program + '_>>> {
        Ok(Some(Box::new(self.clone_for_tracing(true))))
    }

    fn lines_of_file(&self, line: &SourceLine) -> Vec<String> {
        crate::languages::read_lines(line.path.as_ref())
    }

    fn locate(&self, _: &str, reported: &str) -> Option<SourceLine> {
        let found = self.parse_location_from_child(reported);
        found
            .filter(|(located, _)| !self.is_copy_of_book_procedure(located))
            .map(|found| self.read_source_line(found))
    }

    /// Returns the source line from which the learner's answer was called, given the location that
    /// a child process `reported` for the call. If the grader's code made the call, this returns
    /// the line where the answer is defined.
    fn source_line_of_call_to_answer(&self, reported: &str) -> Option<SourceLine> {
        let at_definition = || {
            self.definition_of_graded_procedure()
                .map(|own| (own, own.line))
        };
        Some(
            self.read_source_line(
                self.parse_location_from_child(reported)
                    .or_else(at_definition)?,
            ),
        )
    }

    fn source_line_of_traced_step(&self, reported: &str) -> Option<SourceLine> {
        Some(self.read_source_line(self.parse_location_from_child(reported)?))
    }

    fn traits(&self) -> LanguageTraits {
        let mut traits = self.runtime.language_properties();
        traits.reads_weights = !self
            .lock_record_of_loading_problems()
            .replaced
            .iter()
            .any(|name| name == "weight");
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
        let used = files.definitions_reachable_from(&self.convention.name);
        let behind_selectors = files.names_reachable_from(&names);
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
                crashes::find_known_crash_by_message(self.syntax.name, message)?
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
            .parse_location_from_child(&location)
            .filter(|(located, _)| self.is_copy_of_book_procedure(located));
        let (location, name) = (
            self.format_location_from_child(&location),
            self.runtime.name(),
        );
        Err(
            match (
                self.runtime.intended_interpreter_if_different(),
                self.runtime.undefined_name_in_error(&message),
            ) {
                (Some(own), _) => RunFailure::Unjudgeable(format!(
                    "it is written for {own}, and at {location}, {name} says: {message}. Install \
                     {own} to have it judged"
                )),
                (_, Some(undefined)) => {
                    self.lock_record_of_loading_problems()
                        .undefined_name
                        .get_or_insert_with(|| undefined.to_owned());
                    let remedy = match uninstalled_package {
                        Some(package) => format!(
                            "That is because the package \"{package}\" is not installed. Install \
                             it beside your file"
                        ),
                        None => self.runtime.advice_for_undefined_name(undefined).to_owned(),
                    };
                    RunFailure::Unjudgeable(format!(
                        "{undefined} is not defined ({location}). {remedy}"
                    ))
                }
                _ => {
                    let summary = crashes::find_known_crash_by_message(self.syntax.name, &message)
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
    /// Returns the learner's definitions that could not be evaluated, each with a sentence on why.
    pub fn definitions_that_failed_to_load(&self) -> Vec<(&LocatedDefinition<C>, String)> {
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
        self.lock_record_of_loading_problems()
            .failed
            .iter()
            .map(failure)
            .collect()
    }

    /// Locks and returns the record of what the child processes have reported while loading the
    /// learner's code, such as definitions that could not be evaluated.
    pub fn lock_record_of_loading_problems(&self) -> MutexGuard<'_, StartupFindings> {
        self.startup.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Returns the names of all the procedures and variables that the learner's answer can reach
    /// when it runs, including the procedures that build its input, such as `make-leaf`.
    pub fn names_reachable_from_answer(&self) -> BTreeSet<String> {
        let mut roots = vec![&*self.convention.name];
        roots.extend(book::CONSTRUCTORS);
        let takes_a_leaf_set =
            self.procedure.builds_a_tree() && self.convention.takes == ArgumentLayout::Own;
        roots.extend(takes_a_leaf_set.then_some("make-leaf-set"));
        self.file_set.names_reachable_from(&roots)
    }

    /// Builds the instructions for a new child process. Definitions that an earlier child failed to
    /// evaluate are left out.
    fn build_child_instructions<'a>(
        &'a self,
        request: &'a ChildRequest,
    ) -> ChildProcessInstructions<'a, C> {
        let (
            file_set,
            Procedure {
                name,
                caller,
                arity,
            },
        ) = (&*self.file_set, self.procedure);
        let used = self.names_reachable_from_answer();
        let all = file_set.definitions.iter().enumerate();
        ChildProcessInstructions {
            file_set,
            definitions: all
                .filter(|(number, _)| {
                    !self
                        .lock_record_of_loading_problems()
                        .failed
                        .contains_key(number)
                })
                .collect(),
            entry: file_set
                .last_definition(&self.convention.name)
                .map_or(&self.convention.name, |own| &own.definition.spelling),
            answer: self
                .definition_of_graded_procedure()
                .map_or("", |own| &own.definition.spelling),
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

    /// Reads and records what a child process reports until it is ready to run tests. If the child
    /// ends before then, the error says at which stage it ended, and why.
    fn wait_until_child_is_ready(
        &self,
        child: &mut Supervised,
        settings: &Settings,
    ) -> std::result::Result<(), (StartupStage, Stop)> {
        let ready = child.receive(settings.setup_deadline());
        let printed = ready.printed.text();
        (ready.line).map_err(|stop| (StartupStage::Starting { printed }, stop))?;

        let mut stage = StartupStage::CheckingTrees;
        loop {
            let line = match child
                .receive(self.startup_stage_time_limit(&stage, settings))
                .line
            {
                Ok(line) => line,
                Err(stop) => return Err((stage, stop)),
            };
            let (kind, rest) = judge::split_reply(&line);
            let (first_word, after_it) = rest.split_once(' ').unwrap_or((rest, ""));
            match (kind, first_word.parse()) {
                ("evaluating", Ok(number)) => stage = StartupStage::Evaluating(number),
                ("evaluated", _) => stage = StartupStage::CheckingTrees,
                ("failed", Ok(number)) => {
                    self.lock_record_of_loading_problems()
                        .failed
                        .insert(number, after_it.to_owned());
                }
                ("unbound", _) => self.lock_record_of_loading_problems().lacks_doubted_name = true,
                ("agree", _) => {
                    self.lock_record_of_loading_problems().replaced =
                        rest.split(' ').map(str::to_owned).collect();
                    return Ok(());
                }
                _ => {
                    self.lock_record_of_loading_problems().disagreement = Some(rest.to_owned());
                    return Ok(());
                }
            }
        }
    }

    /// Returns how long a child process may spend in one `stage` of its startup, such as evaluating
    /// one of the learner's definitions, before it is stopped.
    fn startup_stage_time_limit(&self, stage: &StartupStage, settings: &Settings) -> Duration {
        // The work of starting does not depend on a test's input, so a deadline that is set below
        // the default does not apply to it.
        let deadline = settings.deadline.max(Settings::default().deadline);
        let kind_of = |number: usize| self.file_set.definitions[number].definition.sort;
        match *stage {
            StartupStage::Evaluating(number) if kind_of(number) == DefinitionKind::Value => {
                deadline / 3
            }
            StartupStage::Evaluating(_) | StartupStage::Starting { .. } => {
                settings.setup_deadline()
            }
            StartupStage::CheckingTrees => deadline,
        }
    }

    /// Returns a copy of this runnable answer that is used to record its calls, or each line that
    /// it runs if `has_probes` is true. The copy keeps a separate record of startup problems, so a
    /// problem that tracing causes does not count against the answer.
    fn clone_for_tracing(&self, has_probes: bool) -> Session<C>
    where
        C: Clone,
    {
        Session {
            startup: Arc::new(Mutex::new(self.lock_record_of_loading_problems().clone())),
            has_probes,
            ..self.clone()
        }
    }

    /// Reads one line of source code from the file that holds the definition `located`. `line` is
    /// the number of that line in the file.
    fn read_source_line(&self, (located, line): (&LocatedDefinition<C>, usize)) -> SourceLine {
        read_source_line("".as_ref(), &self.file_set.files[located.file], line)
    }

    /// Returns the definition of the learner's answer: the procedure with the book's name, or else
    /// the procedure that the grader calls in its place.
    fn definition_of_graded_procedure(&self) -> Option<&LocatedDefinition<C>> {
        (self.file_set.last_definition(self.procedure.name))
            .or(self.file_set.last_definition(&self.convention.name))
    }

    /// Returns whether a definition is the learner's copy of a procedure that the book gives, such
    /// as `adjoin-set`, and is not itself the answer that is being graded.
    fn is_copy_of_book_procedure(&self, located: &LocatedDefinition<C>) -> bool {
        let name = &located.definition.name;
        book::callees_of_book_procedure(name).is_some()
            && self
                .definition_of_graded_procedure()
                .is_none_or(|own| own.definition.name != *name)
    }

    /// Parses a location that a child process has reported as `NUMBER:LINE`. Returns the definition
    /// with the index `NUMBER`, and the line number.
    fn parse_location_from_child(&self, reported: &str) -> Option<(&LocatedDefinition<C>, usize)> {
        let (number, line) = reported.split_once(':')?;
        Some((
            self.file_set
                .definitions
                .get(number.parse::<usize>().ok()?)?,
            line.parse().ok()?,
        ))
    }

    /// Turns the location that a child process has `reported` into text for the learner, such as
    /// `my.scm, line 3, in encode-symbol`. If the location is unknown, the text names the procedure
    /// that was called, or else only the file.
    fn format_location_from_child(&self, reported: &str) -> String {
        let exactly = self
            .parse_location_from_child(reported)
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
