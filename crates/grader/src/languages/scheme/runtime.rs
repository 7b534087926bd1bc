//! Runs a learner's definitions on one Scheme interpreter, with or without case-sensitive names.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use reader::Datum;

use super::interpreter::{DRIVER_FILE_NAME, Interpreter};
use super::probes::Instrumenter;
use super::{prelude, rewrite, text};
use crate::languages::files::{self, Document};
use crate::languages::interpreted::{
    AttemptOutcome, ChildProcessInstructions, Definition, DefinitionKind, FileSet, Runtime,
    UNDEFINED_NAME_ADVICE,
};
use crate::{Error, Result};
use judge::{LanguageTraits, SymbolRules};

/// The variety of Scheme that a file is written in, judging by its `#lang` line and its extension.
#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    /// The file has no `#lang` line and is not a `.rkt` file. It is meant for MIT Scheme or Guile,
    /// so its names may or may not be case-sensitive.
    Plain,
    /// The file's `#lang` line names `sicp` or `r5rs`, or the file is a Scribble document.
    Sicp,
    /// The file is in Racket's own language: it has any other `#lang` line, or is a `.rkt` file
    /// without one.
    Racket,
}

/// A Scheme interpreter, together with the options for running one learner's file on it.
struct SchemeRuntime {
    interpreter: Interpreter,
    dialect: Dialect,
    /// Whether the file is in one of DrRacket's student languages.
    is_teaching_language: bool,
    /// Whether names in the learner's code are converted to lower case, so that `Leaf` equals
    /// `leaf`.
    folds_case: bool,
    /// The prefixes and the new names that the learner's file gives to its imports, with Racket's
    /// `prefix-in` and `rename-in`. They are used to explain why a name is not defined.
    renamings: Vec<String>,
}

/// Returns the Scheme interpreters, each with its options, that the learner's code in `file_set`
/// can be run on, with the likeliest first. These are the suitable installed interpreters, or only
/// `chosen` if that is given. If the case of names could matter, each interpreter is listed with
/// and without case folding.
pub fn candidate_scheme_runtimes(
    file_set: &FileSet<Datum>,
    chosen: Option<Interpreter>,
) -> Result<Vec<Box<dyn Runtime<Datum>>>> {
    let (mut interpreters, dialect) = (
        Interpreter::find_installed(chosen)?,
        detect_dialect(&file_set.document),
    );
    if dialect == Dialect::Racket && interpreters.contains(&Interpreter::Racket) {
        interpreters = vec![Interpreter::Racket];
    }
    let foldings = match dialect {
        Dialect::Plain if has_names_differing_only_in_case(file_set) => &[true, false][..],
        _ => &[dialect == Dialect::Plain],
    };
    let is_teaching_language =
        language_name(&file_set.document).is_some_and(|it| it.contains("htdp"));
    let renamings = &prefixes_and_aliases_in_imports(&file_set.document);
    let setups = interpreters.into_iter().flat_map(|interpreter| {
        foldings.iter().map(move |&folds_case| SchemeRuntime {
            renamings: renamings.clone(),
            interpreter,
            dialect,
            is_teaching_language,
            folds_case,
        })
    });
    Ok(setups.map(|setup| Box::new(setup) as _).collect())
}

impl Runtime<Datum> for SchemeRuntime {
    fn name(&self) -> String {
        self.interpreter.to_string()
    }

    fn prepare_child_command(
        &self,
        plan: &ChildProcessInstructions<Datum>,
        folder: &Path,
    ) -> Result<Command> {
        fs::write(
            folder.join(DRIVER_FILE_NAME),
            self.interpreter.driver_script_source(),
        )
        .map_err(Error::at(folder))?;
        fs::write(
            folder.join("program"),
            self.format_driver_script_arguments(plan),
        )
        .map_err(Error::at(folder))?;
        Ok(self.interpreter.command_to_run_driver_script(folder))
    }

    fn other_trees(&self) -> &'static str {
        "vectors"
    }

    fn readme_command(&self, file: &Path) -> Option<(Command, String)> {
        Some(self.interpreter.command_to_run_file(file))
    }

    fn may_give_better_grading_outcome(&self, best: AttemptOutcome, other: &str) -> bool {
        match self.interpreter {
            _ if other == self.name() => best != AttemptOutcome::Stopped,
            // Racket is slow to start. If the answer crashes on another interpreter, it is unlikely
            // to have been written for Racket's built-in procedures.
            Interpreter::Racket => best == AttemptOutcome::Unjudged,
            _ => best <= AttemptOutcome::Crashes,
        }
    }

    fn intended_interpreter_if_different(&self) -> Option<&'static str> {
        (self.dialect == Dialect::Racket && self.interpreter != Interpreter::Racket)
            .then_some("Racket")
    }

    /// Returns the name that a crash `message` reports as not defined. Guile and MIT Scheme say
    /// `Unbound variable: x`, and Racket says `x: undefined;`.
    fn undefined_name_in_error<'m>(&self, message: &'m str) -> Option<&'m str> {
        let after = message
            .split_once("Unbound variable: ")
            .and_then(|(_, rest)| rest.split(' ').next());
        after.or(message.split_once(": undefined;").map(|(name, _)| name))
    }

    fn advice_for_undefined_name(&self, name: &str) -> &'static str {
        if self.renamings.iter().any(|start| name.starts_with(start)) {
            "The grader does not follow prefix-in or rename-in for your own modules. Import the \
             procedures under the names that their definitions have"
        } else {
            UNDEFINED_NAME_ADVICE
        }
    }

    fn language_properties(&self) -> LanguageTraits {
        LanguageTraits {
            follows_the_book: true,
            ..LanguageTraits::DEFAULT
        }
    }

    fn rules_for_allowed_symbols(&self) -> SymbolRules {
        SymbolRules {
            is_case_sensitive: !self.folds_case,
            allows_all_punctuation: false,
        }
    }
}

impl SchemeRuntime {
    /// Creates the `Instrumenter` that adds tracing calls to `definition`, whose index among the
    /// learner's definitions is `number`.
    fn make_tracing_instrumenter(
        &self,
        plan: &ChildProcessInstructions<Datum>,
        number: usize,
        definition: &Definition<Datum>,
    ) -> Instrumenter {
        let spelled = |name: &str| {
            if self.folds_case {
                name.to_lowercase()
            } else {
                name.to_owned()
            }
        };
        let procedures = plan.callees_to_trace_line_by_line(definition).into_iter();
        let syntax = plan
            .file_set
            .all_definitions()
            .filter(|it| it.sort == DefinitionKind::Syntax);
        let macros = syntax.filter_map(|it| it.code.parts().filter_map(Datum::atom).nth(1));
        Instrumenter {
            number,
            procedures: procedures.map(|it| spelled(&it.spelling)).collect(),
            macros: macros.map(spelled).collect(),
        }
    }

    /// Returns the text of the file named `program`, which passes the learner's definitions and the
    /// way to call them to `main` in the grader's script `driver.scm`. Each definition is passed as
    /// a string, so that a definition which this interpreter cannot read does not break the others.
    fn format_driver_script_arguments(&self, plan: &ChildProcessInstructions<Datum>) -> String {
        let spelled = |name: &str| {
            if self.folds_case {
                format_scheme_string_literal(&name.to_lowercase())
            } else {
                format_scheme_string_literal(name)
            }
        };
        let [
            mut names,
            mut imports,
            mut forms,
            mut values,
            mut located_forms,
        ] = [const { String::new() }; 5];
        for &(number, located) in &plan.definitions {
            let definition = &located.definition;
            let mut datum = definition.code.clone();
            rewrite::normalize_lambda_and_letter_case(&mut datum, self.folds_case);
            rewrite::quote_empty_lists(&mut datum);
            if !definition.name.is_empty() {
                names += &spelled(&definition.spelling);
            }
            let mut marked = if plan.should_trace_by_line(definition) {
                self.make_tracing_instrumenter(plan, number, definition)
                    .instrument_definition(&datum)
            } else {
                datum.clone()
            };
            if matches!(
                definition.sort,
                DefinitionKind::Procedure | DefinitionKind::Value
            ) {
                rewrite::add_source_location_tracking(&mut marked, number);
            }
            let [plain, marked] =
                [datum, marked].map(|form| format_scheme_string_literal(&form.to_string()));
            let text = if plan.request.is_traced {
                &marked
            } else {
                &plain
            };
            match definition.sort {
                DefinitionKind::Import => imports += &format!("({number} . {text})"),
                _ => forms += &format!("({number} . {text})"),
            }
            if definition.sort == DefinitionKind::Value {
                values += &plain;
            }
            let last = plan.file_set.last_definition(&definition.name);
            if last.is_some_and(|last| std::ptr::eq(last, located))
                && definition.sort == DefinitionKind::Procedure
            {
                located_forms += &format!("({} . {marked})", spelled(&definition.spelling));
            }
        }
        let switches = [
            self.dialect == Dialect::Racket,
            plan.request.is_long,
            plan.request.is_counting,
            plan.has_own_caller,
        ];
        let mentions = plan.file_set.all_definitions().flat_map(|it| &it.mentions);
        let [helpers, given] = prelude::for_names(
            mentions.map(String::as_str).chain(plan.doubted_name),
            self.interpreter == Interpreter::Racket,
            self.is_teaching_language,
        );
        let (takes, data) = (plan.takes.name(), plan.data.name());
        format!(
            "({} {} {} {} {takes} {data} ({})\n({helpers})\n({given})\n({names})\n({imports})\n({forms})\n({values})\n({located_forms}))",
            switches
                .map(|is_on| if is_on { "#t" } else { "#f" })
                .join(" "),
            spelled(plan.entry),
            spelled(plan.answer),
            plan.doubted_name
                .map_or("#f".to_owned(), format_scheme_string_literal),
            plan.unused_selectors.join(" "),
        )
    }
}

/// Returns `text` as a Scheme string literal, followed by a newline.
fn format_scheme_string_literal(text: &str) -> String {
    format!("\"{}\"\n", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// Returns the variety of Scheme that a file is written in, judging by its first `#lang` line, or
/// else by its extension.
fn detect_dialect(document: &Document) -> Dialect {
    match language_name(document) {
        Some(name) if name.contains("sicp") || name.contains("r5rs") => Dialect::Sicp,
        // Scribble is a language for prose, and says little about the code in the document.
        Some(name) if name.contains("scribble") => Dialect::Sicp,
        Some(_) => Dialect::Racket,
        None if files::lowercase_extension(&document.path) == "rkt" => Dialect::Racket,
        None => Dialect::Plain,
    }
}

/// Returns the rest of the `#lang` line, or of the `#reader` line that DrRacket writes in its place.
fn language_name(document: &Document) -> Option<&str> {
    let blocks = document.blocks.iter().flatten();
    let mut lines = blocks.flat_map(|block| block.text.lines().map(str::trim_start));
    lines.find_map(|line| line.strip_prefix("#lang").or(line.strip_prefix("#reader")))
}

/// Returns the prefixes in the document's `prefix-in` forms, and the new names in its `rename-in`
/// forms.
fn prefixes_and_aliases_in_imports(document: &Document) -> Vec<String> {
    let pieces = text::top_level_forms(document).unwrap_or_default();
    let requires = pieces
        .iter()
        .flat_map(|piece| &piece.form)
        .filter(|form| form.head() == Some("require"));
    let mut names = Vec::new();
    for spec in requires.flat_map(Datum::parts) {
        match (spec.head(), spec.list()) {
            (Some("prefix-in"), Some([_, prefix, ..])) => names.extend(prefix.atom()),
            (Some("rename-in"), Some([_, _, pairs @ ..])) => {
                names.extend(pairs.iter().filter_map(|pair| pair.list()?.get(1)?.atom()))
            }
            _ => {}
        }
    }
    names.into_iter().map(str::to_owned).collect()
}

/// Returns whether two names in the learner's code differ only in case. MIT Scheme treats them as
/// one name, and Guile as two.
fn has_names_differing_only_in_case(file_set: &FileSet<Datum>) -> bool {
    let mut spellings = HashMap::new();
    let mut names = file_set
        .all_definitions()
        .flat_map(|definition| definition.code.parts())
        .filter_map(Datum::atom);
    names.any(|name| *spellings.entry(name.to_lowercase()).or_insert(name) != name)
}
