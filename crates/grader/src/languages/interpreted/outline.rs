//! Describes what one file defines and loads, in a form that is the same for every language.

use std::collections::BTreeSet;

use serde::Deserialize;

use super::book;
use crate::EXERCISES;
use crate::languages::files::NameMatch;
use judge::Procedure;

/// The placeholder name of a definition whose real name cannot be determined, such as a record
/// type. In `Definition::changes`, it means that the code modifies something that is built into the
/// language.
pub const UNNAMED: &str = "";

/// The top-level items of one file, in order: its definitions, loads, statements and syntax errors.
/// `C` is the type in which the language stores the code of a definition.
pub struct Outline<C>(Vec<Form<C>>);

/// One item at the top level of a file, such as a definition or a `load`, with its position.
pub struct Form<C> {
    pub line: usize,
    /// The number of the code block, such as a notebook cell or a fenced block in Markdown, that
    /// holds this top-level item. Items in the same block share a number.
    pub block: usize,
    pub role: FormKind<C>,
}

/// The kind of a top-level item in a file, together with the item's content.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum FormKind<C> {
    Definition(Definition<C>),
    /// A request to load another file. The string is the path as the learner wrote it.
    Load(String),
    /// A top-level statement that neither defines anything nor loads a file, such as a call of
    /// `display`. It is stored as a definition without a name, and is never evaluated.
    Statement(Definition<C>),
    /// Code with a syntax error. `name` is the name that the code was meant to define, if known.
    Mistake {
        problem: String,
        name: Option<String>,
    },
    /// A closing bracket without an opening one, which may mean that a definition ended too early.
    /// The string describes the problem.
    Surplus(String),
}

/// A top-level definition in a learner's file, with what its source code shows about it. All its
/// names except `spelling` are converted to the book's style, so `is_leaf` is stored as `leaf?`.
#[derive(Clone, Deserialize)]
pub struct Definition<C> {
    /// The defined name in the book's style, such as `make-leaf`. It is empty if the name cannot be
    /// determined, as for a record type.
    pub name: String,
    /// The defined name exactly as the learner wrote it, such as `make_leaf`.
    pub spelling: String,
    /// Whether the definition is an import, a piece of syntax, a procedure or a value.
    pub sort: DefinitionKind,
    /// The number of arguments that the defined procedure takes, if its source code shows that.
    pub arity: Option<usize>,
    /// All the names that appear in the definition's code.
    pub mentions: BTreeSet<String>,
    /// The names that the definition binds locally, such as its parameters and its nested helpers.
    pub inner: BTreeSet<String>,
    /// The names of the variables that the definition assigns to or modifies. An empty name stands
    /// for something that is built into the language.
    pub changes: BTreeSet<String>,
    pub features: BTreeSet<Feature>,
    pub code: C,
}

/// A property of a definition that shows in its source code, such as the kind of data that it uses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Feature {
    /// The definition calls the book's list functions, such as `head` and `tail`.
    Lists,
    /// The definition uses arrays, or Scheme's vectors or hash tables.
    Arrays,
    /// The definition creates objects, or reads their fields.
    Fields,
    /// The function is async or a generator, so it returns a promise or an iterator and not its
    /// result.
    Deferred,
    /// The definition is not written yet. Its body is empty, is still the placeholder from the
    /// starter file, or has one of the book's `<??>` blanks.
    Stub,
}

/// What a top-level definition defines. Imports are evaluated first, then syntax, and then
/// procedures and values together, in the order of the file.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DefinitionKind {
    /// The definition imports a library, or a name from another module.
    Import,
    /// The definition introduces a macro or a type, such as a record type.
    Syntax,
    Procedure,
    /// The definition gives a name to the value of an expression, so evaluating it runs the
    /// learner's code.
    Value,
}

impl<C> Outline<C> {
    /// Creates the outline of a file from its top-level `forms`.
    ///
    /// If the file is prose, unwritten definitions and most code from other sections of the book
    /// are dropped. `predefined` lists the names, separated by spaces, that the language already
    /// has and that code from another section must not replace.
    pub fn new(mut forms: Vec<Form<C>>, is_prose: bool, predefined: &str) -> Self {
        if is_prose {
            // Notes quote the book's templates, often after the answer.
            forms.retain(|form| {
                form.definition()
                    .is_none_or(|own| !own.has_syntactic_feature(Feature::Stub))
            });
            forms = keep_code_about_huffman_trees(forms, predefined);
        }
        Outline(forms)
    }

    /// Reduces a study folder's `given` file to its exports and `decode`, which `run 2.67` needs.
    pub fn without_built_in_definitions(mut self) -> Self {
        let is_kept = |it: &Definition<C>| it.name == "decode" || it.sort == DefinitionKind::Import;
        self.0.retain(|form| form.definition().is_some_and(is_kept));
        self
    }

    pub fn into_top_level_forms(self) -> Vec<Form<C>> {
        self.0
    }

    /// Returns whether the learner has tried to write the exercise's `procedure` in this file, even
    /// with a syntax error or nested in other code. `fit` says how well the file's name matches the
    /// exercise. A mere copy of the book's code counts only if the file is named for the exercise.
    pub fn contains_attempted_answer(&self, procedure: Procedure, fit: NameMatch) -> bool {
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
                    if outer.has_answer_as_inner_definition(procedure) =>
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
                && !definitions_include_answer(gap, &definitions)
        });
        definitions_include_answer(procedure, &definitions)
            && (fit >= NameMatch::Range || !is_the_books)
    }
}

/// Returns whether the `definitions` include an answer for `procedure`. Either the procedure itself
/// is defined, or its caller in the book (such as `encode` for `encode-symbol`) is defined and
/// needs no top-level definition of it.
pub fn definitions_include_answer<C>(procedure: Procedure, definitions: &[&Definition<C>]) -> bool {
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

/// Returns the `forms` of a learner's notes that belong to the section on Huffman trees.
///
/// Notes often cover a whole chapter, whose other sections use the same names for other things. So
/// the code blocks from the first to the last one about Huffman trees are kept whole. Outside them,
/// only imports, helpers whose names do not clash, and the loads just before them are kept.
fn keep_code_about_huffman_trees<C>(forms: Vec<Form<C>>, predefined: &str) -> Vec<Form<C>> {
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
        book::callees_of_book_procedure(name).is_some()
            || predefined.split(' ').any(|other| other == name)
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
    pub fn has_syntactic_feature(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    /// Returns whether the `procedure` that an exercise asks for is defined inside this definition,
    /// where the grader cannot call it. Nesting in the procedure that calls it in the book, such as
    /// `encode-symbol` in `encode`, is fine and gives `false`.
    pub fn has_answer_as_inner_definition(&self, procedure: Procedure) -> bool {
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
