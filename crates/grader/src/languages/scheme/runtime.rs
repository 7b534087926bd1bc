//! Runs a learner's definitions on one Scheme interpreter, with or without case-sensitive names.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use reader::Datum;

use super::interpreter::{DRIVER_FILE, Interpreter};
use super::probes::Instrumenter;
use super::{prelude, rewrite, text};
use crate::languages::files::{self, Document};
use crate::languages::interpreted::{
    AttemptOutcome, Definition, DefinitionKind, FileSet, Instructions, Runtime,
    UNDEFINED_NAME_ADVICE,
};
use crate::{Error, Result};
use judge::{LanguageTraits, SymbolRules};

/// The variety of Scheme that a file is in, by its `#lang` line or else its extension.
#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    /// No `#lang` and not `.rkt`: for MIT Scheme or Guile, so names may be case-sensitive or not.
    Plain,
    /// `#lang sicp` or `r5rs`, or a Scribble document.
    Sicp,
    /// Any other `#lang`, or a `.rkt` file without one.
    Racket,
}

/// An interpreter, with the options for one file.
struct SchemeRuntime {
    interpreter: Interpreter,
    dialect: Dialect,
    /// Whether the file is in one of DrRacket's student languages.
    is_teaching: bool,
    /// Whether `Leaf` equals `leaf`.
    folds_case: bool,
    /// The names from `prefix-in` and `rename-in`, which may explain an undefined name.
    renamings: Vec<String>,
}

/// The suitable interpreters, or only `chosen`, with the likeliest first. Each appears with and
/// without case folding if that could matter.
pub fn candidates(
    file_set: &FileSet<Datum>,
    chosen: Option<Interpreter>,
) -> Result<Vec<Box<dyn Runtime<Datum>>>> {
    let (mut interpreters, dialect) = (
        Interpreter::find_installed(chosen)?,
        dialect_of(&file_set.document),
    );
    if dialect == Dialect::Racket && interpreters.contains(&Interpreter::Racket) {
        interpreters = vec![Interpreter::Racket];
    }
    let foldings = match dialect {
        Dialect::Plain if case_matters(file_set) => &[true, false][..],
        _ => &[dialect == Dialect::Plain],
    };
    let is_teaching = language_name(&file_set.document).is_some_and(|it| it.contains("htdp"));
    let renamings = &renamings(&file_set.document);
    let setups = interpreters.into_iter().flat_map(|interpreter| {
        foldings.iter().map(move |&folds_case| SchemeRuntime {
            renamings: renamings.clone(),
            interpreter,
            dialect,
            is_teaching,
            folds_case,
        })
    });
    Ok(setups.map(|setup| Box::new(setup) as _).collect())
}

impl Runtime<Datum> for SchemeRuntime {
    fn name(&self) -> String {
        self.interpreter.to_string()
    }

    fn child_command(&self, plan: &Instructions<Datum>, folder: &Path) -> Result<Command> {
        fs::write(folder.join(DRIVER_FILE), self.interpreter.driver())
            .map_err(Error::at(folder))?;
        fs::write(folder.join("program"), self.driver_arguments(plan))
            .map_err(Error::at(folder))?;
        Ok(self.interpreter.driver_command(folder))
    }

    fn other_trees(&self) -> &'static str {
        "vectors"
    }

    fn readme_command(&self, file: &Path) -> Option<(Command, String)> {
        Some(self.interpreter.file_command(file))
    }

    fn may_beat(&self, best: AttemptOutcome, other: &str) -> bool {
        match self.interpreter {
            _ if other == self.name() => best != AttemptOutcome::Stopped,
            // Racket starts slowly, and an answer that crashes elsewhere is unlikely to need it.
            Interpreter::Racket => best == AttemptOutcome::Unjudged,
            _ => best <= AttemptOutcome::Crashes,
        }
    }

    fn written_for(&self) -> Option<&'static str> {
        (self.dialect == Dialect::Racket && self.interpreter != Interpreter::Racket)
            .then_some("Racket")
    }

    /// Guile and MIT Scheme say `Unbound variable: x`, and Racket says `x: undefined;`.
    fn undefined_in<'m>(&self, message: &'m str) -> Option<&'m str> {
        let after = message
            .split_once("Unbound variable: ")
            .and_then(|(_, rest)| rest.split(' ').next());
        after.or(message.split_once(": undefined;").map(|(name, _)| name))
    }

    fn name_advice(&self, name: &str) -> &'static str {
        if self.renamings.iter().any(|start| name.starts_with(start)) {
            "The grader does not follow prefix-in or rename-in for your own modules. Import the \
             procedures under the names that their definitions have"
        } else {
            UNDEFINED_NAME_ADVICE
        }
    }

    fn traits(&self) -> LanguageTraits {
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
    /// `number` is the index of `definition` among the learner's.
    fn instrumenter(
        &self,
        plan: &Instructions<Datum>,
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
        let procedures = plan.traced_callees(definition).into_iter();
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

    /// The arguments of `main` in `driver.scm`. Each definition is a string, so that one which the
    /// interpreter cannot read does not break the others.
    fn driver_arguments(&self, plan: &Instructions<Datum>) -> String {
        let spelled = |name: &str| {
            if self.folds_case {
                string_literal(&name.to_lowercase())
            } else {
                string_literal(name)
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
            rewrite::normalize(&mut datum, self.folds_case);
            rewrite::quote_empty_lists(&mut datum);
            if !definition.name.is_empty() {
                names += &spelled(&definition.spelling);
            }
            let mut marked = if plan.gets_probes(definition) {
                self.instrumenter(plan, number, definition)
                    .add_probes(&datum)
            } else {
                datum.clone()
            };
            if matches!(
                definition.sort,
                DefinitionKind::Procedure | DefinitionKind::Value
            ) {
                rewrite::add_locations(&mut marked, number);
            }
            let [plain, marked] = [datum, marked].map(|form| string_literal(&form.to_string()));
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
            self.is_teaching,
        );
        let (takes, data) = (plan.takes.name(), plan.data.name());
        format!(
            "({} {} {} {} {takes} {data} ({})\n({helpers})\n({given})\n({names})\n({imports})\n({forms})\n({values})\n({located_forms}))",
            switches
                .map(|is_on| if is_on { "#t" } else { "#f" })
                .join(" "),
            spelled(plan.entry),
            spelled(plan.answer),
            plan.doubted_name.map_or("#f".to_owned(), string_literal),
            plan.unused_selectors.join(" "),
        )
    }
}

/// A Scheme string literal, followed by a newline.
fn string_literal(text: &str) -> String {
    format!("\"{}\"\n", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn dialect_of(document: &Document) -> Dialect {
    match language_name(document) {
        Some(name) if name.contains("sicp") || name.contains("r5rs") => Dialect::Sicp,
        // Scribble is a language for prose, and says little about the code in the document.
        Some(name) if name.contains("scribble") => Dialect::Sicp,
        Some(_) => Dialect::Racket,
        None if files::lowercase_extension(&document.path) == "rkt" => Dialect::Racket,
        None => Dialect::Plain,
    }
}

/// The rest of the `#lang` line, or of the `#reader` line that DrRacket writes in its place.
fn language_name(document: &Document) -> Option<&str> {
    let blocks = document.blocks.iter().flatten();
    let mut lines = blocks.flat_map(|block| block.text.lines().map(str::trim_start));
    lines.find_map(|line| line.strip_prefix("#lang").or(line.strip_prefix("#reader")))
}

/// The prefixes of `prefix-in`, and the new names of `rename-in`.
fn renamings(document: &Document) -> Vec<String> {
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

/// Whether two names differ only in case: one name to MIT Scheme, and two to Guile.
fn case_matters(file_set: &FileSet<Datum>) -> bool {
    let mut spellings = HashMap::new();
    let mut names = file_set
        .all_definitions()
        .flat_map(|definition| definition.code.parts())
        .filter_map(Datum::atom);
    names.any(|name| *spellings.entry(name.to_lowercase()).or_insert(name) != name)
}
