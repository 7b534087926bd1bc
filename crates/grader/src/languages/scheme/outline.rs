//! Sorts a file's top-level forms into definitions, loads, statements and syntax errors.

use std::collections::BTreeSet;

use reader::{Datum, Kind, Problem};

use super::rewrite::{is_define, remove_tracing};
use super::{brackets, text};
use crate::languages::files::Document;
use crate::languages::interpreted::{
    self, Definition, DefinitionKind, Feature, Form, Outline, OutlineResult,
};

type Role = interpreted::FormKind<Datum>;

/// Names that Scheme or the grader defines, and that other sections of the book define again.
const PREDEFINED: &str = "cons car cdr cadr cddr caddr list list-ref length append append! \
    reverse map for-each filter accumulate fold-left fold-right flatmap memq member assoc equal? \
    eq? null? pair? list? last-pair element-of-set? apply eval error not and or if unless + - * / \
    = < > min max abs";

pub fn parse(document: &Document) -> OutlineResult<Datum> {
    let mut forms = Vec::new();
    for text::TopLevelForm { block, line, form } in text::top_level_forms(document)? {
        let mut add = |line, role| forms.push(Form { line, block, role });
        match form {
            Ok(mut datum) => {
                remove_tracing(&mut datum);
                classify(&datum, &mut add)
            }
            Err(mistake) if matches!(mistake.problem, Problem::Surplus(_)) => {
                add(line, Role::Surplus(mistake.problem.to_string()))
            }
            Err(text::BrokenForm {
                problem,
                name,
                unclosed_text,
            }) => {
                let clue = unclosed_text.and_then(|text| brackets::hint(&text, line));
                let problem = clue.map_or(problem.to_string(), |clue| format!("{problem}. {clue}"));
                add(line, Role::Mistake { problem, name })
            }
        }
    }
    Ok(Outline::new(forms, document.is_prose, PREDEFINED))
}

/// Passes the line and role of `datum`, or of each form in a `begin` or module, to `add_at`.
fn classify(datum: &Datum, add_at: &mut dyn FnMut(usize, Role)) {
    let (Some(keyword), Some([_, rest @ ..])) = (datum.head(), datum.list()) else {
        return;
    };
    let keyword = keyword.to_lowercase();
    let roles = match &*keyword {
        "begin" | "module" | "#%module-begin" | "library" | "define-library" => {
            return rest.iter().for_each(|inner| classify(inner, add_at));
        }
        _ if is_define(&keyword) => parse_define(datum, rest).into_iter().collect::<Vec<_>>(),
        "define-syntax" | "define-syntax-rule" | "define-macro" | "defmacro"
        | "define-record-type" | "define-structure" | "define-struct" | "struct" => {
            vec![unnamed(DefinitionKind::Syntax, datum.clone())]
        }
        "define-values" | "match-define" => {
            vec![unnamed(DefinitionKind::Value, datum.clone())]
        }
        "load" | "load-relative" | "load-from-path" | "primitive-load" | "include" => {
            strings_in(datum)
                .last()
                .map(Role::Load)
                .into_iter()
                .collect::<Vec<_>>()
        }
        // One import for each library, so that a missing one does not make the others fail.
        "use-modules" | "import" | "load-option" => {
            rest.iter().map(|spec| import(&keyword, spec)).collect()
        }
        "define-module" => (rest.windows(2))
            .filter(|option| option[0].atom().is_some_and(is_import_option))
            .map(|option| import("use-modules", &option[1]))
            .collect(),
        "require" | "#%require" => rest
            .iter()
            .filter_map(|spec| parse_require(&keyword, spec))
            .collect(),
        _ => vec![Role::Statement(describe(
            DefinitionKind::Value,
            datum.clone(),
        ))],
    };
    roles.into_iter().for_each(|role| add_at(datum.line, role));
}

/// Whether this option of Guile's `define-module` brings in a library.
fn is_import_option(option: &str) -> bool {
    ["use-module", "autoload"].contains(&option.trim_start_matches(['#', ':']))
}

/// The import `(KEYWORD SPEC)`, such as `(use-modules (srfi srfi-1))`.
fn import(keyword: &str, spec: &Datum) -> Role {
    let here = |kind| Datum {
        line: spec.line,
        kind,
    };
    let form = vec![here(Kind::Atom(keyword.to_owned())), spec.clone()];
    unnamed(DefinitionKind::Import, here(Kind::List(form)))
}

/// Describes a `define`, whose parts after the keyword are `rest`. `None` if it has no name.
fn parse_define(datum: &Datum, rest: &[Datum]) -> Option<Role> {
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
    let mut definition = describe(sort, datum.clone());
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

/// A definition whose name we do not track, such as a macro or a record type.
fn unnamed(sort: DefinitionKind, datum: Datum) -> Role {
    Role::Definition(describe(sort, datum))
}

/// A nameless `Definition`, with the names that `datum` mentions, binds and modifies.
fn describe(sort: DefinitionKind, datum: Datum) -> Definition<Datum> {
    let mentions = names_in(&datum);
    let has_vectors = ["vector-ref", "hash-ref"]
        .iter()
        .any(|name| mentions.contains(*name));
    Definition {
        name: String::new(),
        spelling: datum.head().unwrap_or_default().to_owned(),
        sort,
        arity: None,
        mentions,
        inner: datum.parts().skip(1).flat_map(bound_by).collect(),
        changes: datum.parts().filter_map(mutated_by).collect(),
        features: has_vectors.then_some(Feature::Arrays).into_iter().collect(),
        code: datum,
    }
}

/// The variable that `form` modifies, such as `x` in `(set! x 1)` or `(set-car! x 1)`.
fn mutated_by(form: &Datum) -> Option<String> {
    match form.head()? {
        // `get` reads the table that `put` writes.
        "put" => Some("get".to_owned()),
        head if head.ends_with('!') => Some(form.list()?.get(1)?.atom()?.to_lowercase()),
        _ => None,
    }
}

fn names_in(datum: &Datum) -> BTreeSet<String> {
    datum
        .parts()
        .filter_map(Datum::atom)
        .map(str::to_lowercase)
        .collect()
}

/// The names that a `define` or `let` itself binds. For a named `let`, only the loop's.
fn bound_by(form: &Datum) -> Vec<String> {
    let (Some(keyword), Some([_, target, ..])) = (form.head(), form.list()) else {
        return Vec::new();
    };
    let bound = match &*keyword.to_lowercase() {
        "let" | "let*" | "letrec" | "letrec*" => {
            target.list().unwrap_or(std::slice::from_ref(target))
        }
        keyword if is_define(keyword) => std::slice::from_ref(target),
        _ => &[],
    };
    bound
        .iter()
        .filter_map(|datum| datum.atom().or(datum.head()))
        .map(str::to_lowercase)
        .collect()
}

/// A load of a local file, or an import of a standard library, for one argument of `require`.
fn parse_require(keyword: &str, spec: &Datum) -> Option<Role> {
    let atoms = || spec.parts().filter_map(Datum::atom);
    // Packages hold test and drawing tools, may be missing, and may be fetched from the network.
    if atoms().any(|atom| atom == "planet" || atom == "lib") {
        return None;
    }
    if let Some(path) = strings_in(spec).next() {
        return Some(Role::Load(path));
    }
    let is_standard = |atom: &str| {
        ["racket", "scheme", "mzscheme", "srfi", "data", "rnrs"]
            .contains(&atom.split('/').next().unwrap_or(atom))
    };
    atoms().any(is_standard).then(|| import(keyword, spec))
}

fn strings_in(datum: &Datum) -> impl Iterator<Item = String> {
    datum.parts().filter_map(|part| match &part.kind {
        Kind::Text(path) => Some(path.clone()),
        _ => None,
    })
}
