//! Sorts the top-level forms of a Scheme file into definitions, loads of other files, other
//! statements and syntax errors.

use std::collections::BTreeSet;

use reader::{Datum, Kind, Problem};

use super::rewrite::{is_variable_definition_keyword, remove_tracing};
use super::{brackets, text};
use crate::languages::files::Document;
use crate::languages::interpreted::{
    self, Definition, DefinitionKind, Feature, Form, Outline, OutlineResult,
};

type Role = interpreted::FormKind<Datum>;

/// The names that Scheme or the grader provides, and that other sections of the
/// book define again. Spaces separate the names.
const PREDEFINED: &str = "cons car cdr cadr cddr caddr list list-ref length append append! \
    reverse map for-each filter accumulate fold-left fold-right flatmap memq member assoc equal? \
    eq? null? pair? list? last-pair element-of-set? apply eval error not and or if unless + - * / \
    = < > min max abs";

/// Parses a Scheme file into an outline of its definitions and loads, or returns the reason why the
/// file cannot be read.
pub fn parse_top_level_items(document: &Document) -> OutlineResult<Datum> {
    let mut forms = Vec::new();
    for text::TopLevelForm { block, line, form } in text::top_level_forms(document)? {
        let mut add = |line, role| forms.push(Form { line, block, role });
        match form {
            Ok(mut datum) => {
                remove_tracing(&mut datum);
                classify_top_level_form(&datum, &mut add)
            }
            Err(mistake) if matches!(mistake.problem, Problem::Surplus(_)) => {
                add(line, Role::Surplus(mistake.problem.to_string()))
            }
            Err(text::BrokenForm {
                problem,
                name,
                unclosed_text,
            }) => {
                let clue =
                    unclosed_text.and_then(|text| brackets::missing_bracket_hint(&text, line));
                let problem = clue.map_or(problem.to_string(), |clue| format!("{problem}. {clue}"));
                add(line, Role::Mistake { problem, name })
            }
        }
    }
    Ok(Outline::new(forms, document.is_prose, PREDEFINED))
}

/// Classifies a top-level form as a definition, an import, a load or a statement, and passes each
/// result to `add_at` with its line number. The forms inside a `begin` or a module are classified
/// one by one.
fn classify_top_level_form(datum: &Datum, add_at: &mut dyn FnMut(usize, Role)) {
    let (Some(keyword), Some([_, rest @ ..])) = (datum.head(), datum.list()) else {
        return;
    };
    let keyword = keyword.to_lowercase();
    let roles = match &*keyword {
        "begin" | "module" | "#%module-begin" | "library" | "define-library" => {
            return rest
                .iter()
                .for_each(|inner| classify_top_level_form(inner, add_at));
        }
        _ if is_variable_definition_keyword(&keyword) => parse_define_form(datum, rest)
            .into_iter()
            .collect::<Vec<_>>(),
        "define-syntax" | "define-syntax-rule" | "define-macro" | "defmacro"
        | "define-record-type" | "define-structure" | "define-struct" | "struct" => {
            vec![make_unnamed_definition(
                DefinitionKind::Syntax,
                datum.clone(),
            )]
        }
        "define-values" | "match-define" => {
            vec![make_unnamed_definition(
                DefinitionKind::Value,
                datum.clone(),
            )]
        }
        "load" | "load-relative" | "load-from-path" | "primitive-load" | "include" => {
            string_literals_in(datum)
                .last()
                .map(Role::Load)
                .into_iter()
                .collect::<Vec<_>>()
        }
        // Each library is imported separately, so that a missing library does not make the other
        // imports fail.
        "use-modules" | "import" | "load-option" => rest
            .iter()
            .map(|spec| make_library_import(&keyword, spec))
            .collect(),
        "define-module" => (rest.windows(2))
            .filter(|option| option[0].atom().is_some_and(is_guile_module_import_option))
            .map(|option| make_library_import("use-modules", &option[1]))
            .collect(),
        "require" | "#%require" => rest
            .iter()
            .filter_map(|spec| parse_racket_require_argument(&keyword, spec))
            .collect(),
        _ => vec![Role::Statement(unnamed_definition_from_form(
            DefinitionKind::Value,
            datum.clone(),
        ))],
    };
    roles.into_iter().for_each(|role| add_at(datum.line, role));
}

/// Returns whether `option` brings in a library when it stands in Guile's `define-module`.
fn is_guile_module_import_option(option: &str) -> bool {
    ["use-module", "autoload"].contains(&option.trim_start_matches(['#', ':']))
}

/// Builds the Scheme form `(KEYWORD SPEC)`, such as `(use-modules (srfi srfi-1))`, which imports
/// one library, and returns it as a definition without a name.
fn make_library_import(keyword: &str, spec: &Datum) -> Role {
    let here = |kind| Datum {
        line: spec.line,
        kind,
    };
    let form = vec![here(Kind::Atom(keyword.to_owned())), spec.clone()];
    make_unnamed_definition(DefinitionKind::Import, here(Kind::List(form)))
}

/// Describes a `define` form: its name, its number of parameters, and whether it is still
/// unwritten. `rest` holds the parts of `datum` after the keyword. Returns `None` if the form has
/// no name.
fn parse_define_form(datum: &Datum, rest: &[Datum]) -> Option<Role> {
    let target = rest.first()?;
    let spelling = target.parts().find_map(Datum::atom)?;
    let is_lambda = |value: &&Datum| {
        value
            .head()
            .is_some_and(|head| ["lambda", "λ"].contains(&&*head.to_lowercase()))
    };
    let lambda = rest.get(1).filter(is_lambda).and_then(Datum::list);
    let parameters = match (target.list(), lambda) {
        (Some(header), _) => header.get(1..),
        (None, Some(lambda)) => lambda.get(1).and_then(Datum::list),
        (None, None) => None,
    };
    let are_plain = |names: &&[Datum]| {
        names
            .iter()
            .all(|name| name.atom().is_some_and(|name| name != "."))
    };
    let is_procedure = target.list().is_some() || lambda.is_some();
    let sort = if is_procedure {
        DefinitionKind::Procedure
    } else {
        DefinitionKind::Value
    };
    let mut definition = unnamed_definition_from_form(sort, datum.clone());
    (definition.name, definition.spelling) = (spelling.to_lowercase(), spelling.to_owned());
    definition.arity = parameters.filter(are_plain).map(<[_]>::len);
    let names = parameters.into_iter().flatten().filter_map(Datum::atom);
    definition.inner.extend(names.map(str::to_lowercase));
    let is_blank = |name: &String| name.starts_with(['<', '⟨']) && name.contains("??");
    let is_starter = matches!(rest, [_, body] if body.head() == Some("not-written-yet"));
    if (is_procedure && (rest.len() == 1 || is_starter)) || definition.mentions.iter().any(is_blank)
    {
        definition.features.insert(Feature::Stub);
    }
    Some(Role::Definition(definition))
}

/// Converts the Scheme form `datum` to a `Definition` without a name. This is used where the grader
/// does not track the defined name, as for a macro or a record type.
fn make_unnamed_definition(sort: DefinitionKind, datum: Datum) -> Role {
    Role::Definition(unnamed_definition_from_form(sort, datum))
}

/// Creates a `Definition` without a name for `datum`, and records which names the form mentions,
/// binds and modifies.
fn unnamed_definition_from_form(sort: DefinitionKind, datum: Datum) -> Definition<Datum> {
    let mentions = names_mentioned_in(&datum);
    let has_vectors = ["vector-ref", "hash-ref"]
        .iter()
        .any(|name| mentions.contains(*name));
    Definition {
        name: String::new(),
        spelling: datum.head().unwrap_or_default().to_owned(),
        sort,
        arity: None,
        mentions,
        inner: datum.parts().skip(1).flat_map(names_bound_by).collect(),
        changes: datum.parts().filter_map(variable_mutated_by).collect(),
        features: has_vectors.then_some(Feature::Arrays).into_iter().collect(),
        code: datum,
    }
}

/// Returns the variable that `form` modifies, such as `x` for `(set! x 1)` or `(set-car! x 1)`. A
/// call of `put` counts as modifying `get`, which reads the same table.
fn variable_mutated_by(form: &Datum) -> Option<String> {
    match form.head()? {
        "put" => Some("get".to_owned()),
        head if head.ends_with('!') => Some(form.list()?.get(1)?.atom()?.to_lowercase()),
        _ => None,
    }
}

/// Returns every atom in `datum`, at any depth, in lower case.
fn names_mentioned_in(datum: &Datum) -> BTreeSet<String> {
    datum
        .parts()
        .filter_map(Datum::atom)
        .map(str::to_lowercase)
        .collect()
}

/// Returns the names that `form` itself binds, in lower case, if it is a `define` or a kind of
/// `let`. For a named `let`, that is only the name of the loop.
fn names_bound_by(form: &Datum) -> Vec<String> {
    let (Some(keyword), Some([_, target, ..])) = (form.head(), form.list()) else {
        return Vec::new();
    };
    let bound = match &*keyword.to_lowercase() {
        "let" | "let*" | "letrec" | "letrec*" => {
            target.list().unwrap_or(std::slice::from_ref(target))
        }
        keyword if is_variable_definition_keyword(keyword) => std::slice::from_ref(target),
        _ => &[],
    };
    bound
        .iter()
        .filter_map(|datum| datum.atom().or(datum.head()))
        .map(str::to_lowercase)
        .collect()
}

/// Converts one argument of Racket's `require` to a load of a local file, or to an import of one of
/// Racket's standard libraries. Returns `None` for a package, because packages hold test and
/// drawing tools, may not be installed, and are sometimes fetched from the network.
fn parse_racket_require_argument(keyword: &str, spec: &Datum) -> Option<Role> {
    let atoms = || spec.parts().filter_map(Datum::atom);
    if atoms().any(|atom| atom == "planet" || atom == "lib") {
        return None;
    }
    if let Some(path) = string_literals_in(spec).next() {
        return Some(Role::Load(path));
    }
    let is_standard = |atom: &str| {
        ["racket", "scheme", "mzscheme", "srfi", "data", "rnrs"]
            .contains(&atom.split('/').next().unwrap_or(atom))
    };
    atoms()
        .any(is_standard)
        .then(|| make_library_import(keyword, spec))
}

/// Returns the string literals in `datum`. In a `load` or a `require`, these are file paths.
fn string_literals_in(datum: &Datum) -> impl Iterator<Item = String> {
    datum.parts().filter_map(|part| match &part.kind {
        Kind::Text(path) => Some(path.clone()),
        _ => None,
    })
}
