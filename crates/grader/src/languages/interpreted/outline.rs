//! What one file defines and loads, in the same form for every language.

use std::collections::BTreeSet;

use serde::Deserialize;

use super::book;
use crate::EXERCISES;
use crate::languages::files::NameMatch;
use judge::Procedure;

/// The name of a definition that has none, such as a record type. In `Definition::changes`, a
/// built-in.
pub const UNNAMED: &str = "";

/// A file's top-level items, in order. `C` is the code of a definition.
pub struct Outline<C>(Vec<Form<C>>);

/// One top-level item.
pub struct Form<C> {
    pub line: usize,
    /// The number of its notebook cell or fenced block.
    pub block: usize,
    pub role: FormKind<C>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum FormKind<C> {
    Definition(Definition<C>),
    /// The path as the learner wrote it.
    Load(String),
    /// Such as a call of `display`. It has no name, and is never evaluated.
    Statement(Definition<C>),
    /// A syntax error. `name` is what the code was meant to define.
    Mistake {
        problem: String,
        name: Option<String>,
    },
    /// A message on a stray closing bracket, which may have ended a definition early.
    Surplus(String),
}

/// A top-level definition. All names but `spelling` are in the book's style, such as `leaf?`.
#[derive(Clone, Deserialize)]
pub struct Definition<C> {
    /// May be [`UNNAMED`].
    pub name: String,
    /// The name as the learner wrote it.
    pub spelling: String,
    pub sort: DefinitionKind,
    pub arity: Option<usize>,
    pub mentions: BTreeSet<String>,
    /// The names bound inside, such as parameters and nested helpers.
    pub inner: BTreeSet<String>,
    /// The names that it assigns to or modifies.
    pub changes: BTreeSet<String>,
    pub features: BTreeSet<Feature>,
    pub code: C,
}

/// Something that a definition's source shows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Feature {
    /// Calls the book's list functions, such as `head`.
    Lists,
    /// Uses arrays, vectors or hash tables.
    Arrays,
    /// Makes objects, or reads their fields.
    Fields,
    /// Is async or a generator.
    Deferred,
    /// Is empty, is the starter's placeholder, or has one of the book's `<??>` blanks.
    Stub,
}

/// Imports are evaluated first, then syntax, then the rest in the file's order.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DefinitionKind {
    Import,
    /// A macro or a type.
    Syntax,
    Procedure,
    /// Evaluating one runs the learner's code.
    Value,
}

impl<C> Outline<C> {
    /// Prose loses its stubs, and most code from other sections of the book. Such code must not
    /// replace the `predefined` names, which are separated by spaces.
    pub fn new(mut forms: Vec<Form<C>>, is_prose: bool, predefined: &str) -> Self {
        if is_prose {
            // Notes quote the book's templates, often after the answer.
            forms.retain(|form| form.definition().is_none_or(|own| !own.has(Feature::Stub)));
            forms = huffman_forms(forms, predefined);
        }
        Outline(forms)
    }

    /// Reduces a study folder's `given` file to its exports and `decode`, which `run 2.67` needs.
    pub fn without_given(mut self) -> Self {
        let is_kept = |it: &Definition<C>| it.name == "decode" || it.sort == DefinitionKind::Import;
        self.0.retain(|form| form.definition().is_some_and(is_kept));
        self
    }

    pub fn into_forms(self) -> Vec<Form<C>> {
        self.0
    }

    /// Whether the file attempts `procedure`, even nested or with a syntax error. A copy of the
    /// book's code counts only if the file's name is a good `fit`.
    pub fn attempts(&self, procedure: Procedure, fit: NameMatch) -> bool {
        let is_other_procedure = |definition: &Definition<C>| {
            definition.name == procedure.caller
                && fit < NameMatch::Range
                && definition
                    .arity
                    .is_some_and(|arity| arity != procedure.arity)
        };
        let mut definitions = Vec::new();
        for form in &self.0 {
            match &form.role {
                FormKind::Definition(outer) | FormKind::Statement(outer)
                    if outer.encloses(procedure) =>
                {
                    return true;
                }
                FormKind::Definition(definition) if definition.sort == DefinitionKind::Import => {}
                FormKind::Definition(definition) if !is_other_procedure(definition) => {
                    definitions.push(definition)
                }
                FormKind::Mistake {
                    name: Some(name), ..
                } if name == procedure.name
                    || (name == procedure.caller && fit == NameMatch::Exact) =>
                {
                    return true;
                }
                _ => {}
            }
        }
        // A copy of the book's code defines `encode` and `generate-huffman-tree`, but not the
        // procedures that the reader is asked to write for them.
        let procedures = EXERCISES.iter().filter_map(|exercise| exercise.procedure);
        let is_the_books = procedures.filter(|other| !other.is_given()).all(|gap| {
            definitions
                .iter()
                .any(|definition| definition.name == gap.caller)
                && !has_answer(gap, &definitions)
        });
        has_answer(procedure, &definitions) && (fit >= NameMatch::Range || !is_the_books)
    }
}

/// Whether `procedure` is defined, or its caller is and needs no top-level definition of it.
pub fn has_answer<C>(procedure: Procedure, definitions: &[&Definition<C>]) -> bool {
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

/// Notes often cover a whole chapter, whose other sections reuse the same names. So the blocks from
/// the first to the last on Huffman trees are kept whole. Of the rest, only imports, helpers that
/// do not clash, and the loads just before are kept.
fn huffman_forms<C>(forms: Vec<Form<C>>, predefined: &str) -> Vec<Form<C>> {
    let is_unique_name = |name: &String| book::UNIQUE_NAMES.contains(&&**name);
    let is_about_trees = |form: &&Form<C>| match &form.role {
        FormKind::Definition(own) => {
            let orders_by_weight = own.name == "adjoin-set" && own.mentions.contains("weight");
            orders_by_weight || is_unique_name(&own.name) || own.mentions.iter().any(is_unique_name)
        }
        FormKind::Mistake { name, .. } => name.as_ref().is_some_and(is_unique_name),
        FormKind::Statement(statement) => statement.inner.iter().any(is_unique_name),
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
        book::callees(name).is_some() || predefined.split(' ').any(|other| other == name)
    };
    let is_kept = |form: &Form<C>| match &form.role {
        _ if (first..=last).contains(&form.block) => true,
        FormKind::Definition(helper) if is_predefined(&helper.name) => {
            helper.sort == DefinitionKind::Import
        }
        FormKind::Definition(helper) => {
            form.block < first || !defined_up_to_the_last.contains(&helper.name)
        }
        FormKind::Load(_) => form.block < first && form.line >= end_of_other_code,
        _ => false,
    };
    forms.into_iter().filter(is_kept).collect()
}

impl<C> Definition<C> {
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    /// Whether `procedure` is nested here, out of our reach. Nesting in its caller is fine.
    pub fn encloses(&self, procedure: Procedure) -> bool {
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
            FormKind::Definition(definition) => Some(definition),
            _ => None,
        }
    }
}
