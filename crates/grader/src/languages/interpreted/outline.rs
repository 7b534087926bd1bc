//! What one file defines and loads, independent of its language.

use std::collections::BTreeSet;

use serde::Deserialize;

use super::book;
use crate::EXERCISES;
use crate::languages::files::Fit;
use judge::Procedure;

/// The name of a definition whose real name cannot be told, such as a record type. Among the names
/// that a statement changes, it stands for something that is built into the language.
pub const UNNAMED: &str = "";

pub struct Outline<C>(Vec<Form<C>>);

/// Something at the top level of a file.
pub struct Form<C> {
    pub line: usize,
    /// Forms that stand together in one block of code have the same number here.
    pub block: usize,
    pub role: Role<C>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role<C> {
    Definition(Definition<C>),
    /// A path, as written.
    Load(String),
    /// Any other statement, with no name. None is ever evaluated.
    Statement(Definition<C>),
    /// Text that cannot be read, and the name that it was meant to define.
    Mistake {
        problem: String,
        name: Option<String>,
    },
    /// A bracket that closes nothing. It may have cut a definition short.
    Surplus(String),
}

/// But for `spelling`, its names are written as the book would write them.
#[derive(Clone, Deserialize)]
pub struct Definition<C> {
    /// Empty where it cannot be told, as for a record type.
    pub name: String,
    pub spelling: String,
    pub sort: DefinitionKind,
    /// How many arguments it takes, where the definition shows that.
    pub arity: Option<usize>,
    /// The names that it uses.
    pub mentions: BTreeSet<String>,
    /// Those of them that it gives a meaning of its own: its parameters, say, or a helper inside it.
    pub inner: BTreeSet<String>,
    /// Those that it assigns to or modifies. An empty name stands for something built in.
    pub changes: BTreeSet<String>,
    pub features: BTreeSet<Feature>,
    pub code: C,
}

/// What a definition's text shows about the data that it is written for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Feature {
    /// It calls the book's list functions.
    Lists,
    /// It uses arrays or vectors.
    Arrays,
    /// It makes objects, or reads their fields.
    Fields,
    /// It returns a promise or a generator, and runs only when that is consumed.
    Deferred,
    /// Its body is empty, is still the starter's, or has one of the book's blanks to fill in.
    Stub,
}

/// In the order of evaluation. Within the last two, the order is the file's.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DefinitionKind {
    Import,
    Syntax,
    Procedure,
    /// Evaluating it runs the learner's code.
    Value,
}

impl<C> Outline<C> {
    /// In prose, a definition from another section does not replace one of the `predefined` names.
    pub fn new(mut forms: Vec<Form<C>>, is_prose: bool, predefined: &str) -> Self {
        if is_prose {
            // Notes quote the book's templates, often after the answer.
            forms.retain(|form| form.definition().is_none_or(|own| !own.has(Feature::Stub)));
            forms = this_section(forms, predefined);
        }
        Outline(forms)
    }

    /// Leaves out the definitions that the grader has its own versions of.
    pub fn without_what_the_grader_supplies(mut self) -> Self {
        let is_supplied = |it: &Definition<C>| book::is_supplied_by_the_grader(&it.name);
        self.0
            .retain(|form| !form.definition().is_some_and(is_supplied));
        self
    }

    pub fn into_forms(self) -> Vec<Form<C>> {
        self.0
    }

    /// Whether it holds an answer, in a file whose name has this `fit`.
    pub fn answers(&self, procedure: Procedure, fit: Fit) -> bool {
        let is_other_procedure = |definition: &Definition<C>| {
            definition.name == procedure.caller
                && fit < Fit::Range
                && definition
                    .arity
                    .is_some_and(|arity| arity != procedure.arity)
        };
        let mut definitions = Vec::new();
        for form in &self.0 {
            match &form.role {
                Role::Definition(outer) | Role::Statement(outer) if outer.nests(procedure) => {
                    return true;
                }
                Role::Definition(definition) if definition.sort == DefinitionKind::Import => {}
                Role::Definition(definition) if !is_other_procedure(definition) => {
                    definitions.push(definition)
                }
                Role::Mistake {
                    name: Some(name), ..
                } if name == procedure.name || (name == procedure.caller && fit == Fit::Exact) => {
                    return true;
                }
                _ => {}
            }
        }
        // The book's own code has every caller, and leaves out just what the reader is to write.
        let procedures = EXERCISES.iter().filter_map(|exercise| exercise.procedure);
        let is_the_books = procedures.filter(|other| !other.is_given()).all(|gap| {
            definitions
                .iter()
                .any(|definition| definition.name == gap.caller)
                && !is_answered(gap, &definitions)
        });
        is_answered(procedure, &definitions) && (fit >= Fit::Range || !is_the_books)
    }
}

/// Whether these hold an answer: under its own name, or within a caller that can do without.
pub fn is_answered<C>(procedure: Procedure, definitions: &[&Definition<C>]) -> bool {
    let named = |name| {
        definitions.iter().rfind(|definition| {
            definition.name == name && definition.sort != DefinitionKind::Import
        })
    };
    named(procedure.name).is_some()
        || named(procedure.caller).is_some_and(|caller| {
            caller.inner.contains(procedure.name) || !caller.mentions.contains(procedure.name)
        })
}

/// Notes often cover a whole chapter, whose other sections use the same names for other things. So
/// of what is before the first block about code trees or after the last, only helpers are kept.
fn this_section<C>(forms: Vec<Form<C>>, predefined: &str) -> Vec<Form<C>> {
    let is_unique_name = |name: &String| book::UNIQUE_NAMES.contains(&&**name);
    let is_about_trees = |form: &&Form<C>| match &form.role {
        Role::Definition(own) => {
            let orders_by_weight = own.name == "adjoin-set" && own.mentions.contains("weight");
            orders_by_weight || is_unique_name(&own.name) || own.mentions.iter().any(is_unique_name)
        }
        Role::Mistake { name, .. } => name.as_ref().is_some_and(is_unique_name),
        Role::Statement(statement) => statement.inner.iter().any(is_unique_name),
        _ => false,
    };
    let blocks: Vec<usize> = forms
        .iter()
        .filter(is_about_trees)
        .map(|form| form.block)
        .collect();
    let (Some(&first), Some(&last)) = (blocks.first(), blocks.last()) else {
        return Vec::new();
    };
    let defined_up_to_the_last: BTreeSet<String> = (forms.iter().filter(|form| form.block <= last))
        .filter_map(|form| Some(form.definition()?.name.clone()))
        .collect();
    let last_before = forms
        .iter()
        .rfind(|form| form.block < first && form.definition().is_some());
    let end_of_other_code = last_before.map_or(0, |form| form.line);

    let is_predefined = |name: &str| {
        book::called_by(name).is_some() || predefined.split(' ').any(|other| other == name)
    };
    let is_kept = |form: &Form<C>| match &form.role {
        _ if (first..=last).contains(&form.block) => true,
        Role::Definition(helper) if is_predefined(&helper.name) => {
            helper.sort == DefinitionKind::Import
        }
        Role::Definition(helper) => {
            form.block < first || !defined_up_to_the_last.contains(&helper.name)
        }
        Role::Load(_) => form.block < first && form.line >= end_of_other_code,
        _ => false,
    };
    forms.into_iter().filter(is_kept).collect()
}

impl<C> Definition<C> {
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    /// Whether the answer is defined inside it, where the grader cannot call it.
    pub fn nests(&self, procedure: Procedure) -> bool {
        let is_a_caller = [procedure.name, procedure.caller].contains(&&*self.name);
        !procedure.is_given()
            && !is_a_caller
            && self.sort != DefinitionKind::Import
            && self.inner.contains(procedure.name)
    }
}

impl<C> Form<C> {
    fn definition(&self) -> Option<&Definition<C>> {
        match &self.role {
            Role::Definition(definition) => Some(definition),
            _ => None,
        }
    }
}
