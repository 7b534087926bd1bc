//! One Scheme file, sorted into definitions, requests for other files, and the rest.

use std::fs;
use std::io::Read;
use std::path::Path;

use reader::{Datum, Encoding, Kind, Problem};

const LARGEST_FILE: u64 = 4 << 20;

pub struct Source {
    pub dialect: Dialect,
    pub forms: Vec<Form>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// No `#lang` line: MIT Scheme or Guile, so case may or may not matter.
    Plain,
    Sicp,
    Racket,
}

pub struct Form {
    pub line: usize,
    pub role: Role,
}

pub enum Role {
    Definition(Definition),
    /// A path, as written.
    Load(String),
    /// A top-level expression. These are never evaluated.
    Expression(Datum),
    /// Text that cannot be read, and the name that it set out to define.
    Mistake(Problem, Option<String>),
}

#[derive(Clone)]
pub struct Definition {
    /// In lower case. Empty where it cannot be told, as for an import or a record type.
    pub name: String,
    pub sort: Sort,
    pub datum: Datum,
}

/// In the order of evaluation. Within the last two, the order is the file's.
#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Import,
    Syntax,
    Procedure,
    /// Evaluating it runs the learner's code.
    Value,
}

/// A file's bytes, or why not.
pub fn bytes_of(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let read =
        fs::File::open(path).and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes));
    match read.map_err(|cause| cause.to_string())? as u64 {
        ..=LARGEST_FILE => Ok(bytes),
        _ => Err(format!(
            "it is larger than {} MiB, which is the limit. Put the answer in a file of its own",
            LARGEST_FILE >> 20
        )),
    }
}

impl Source {
    pub fn parse(path: &Path, bytes: &[u8]) -> Result<Source, String> {
        let text = text_of(bytes);
        if text.contains("\"wxme\")WXME") {
            return Err(
                "it is in DrRacket's own format. Use File > Save Other > Save Definitions As Text"
                    .to_owned(),
            );
        }
        if text.contains('\0') {
            return Err("it is not text. Save the answer as plain text, in UTF-8".to_owned());
        }
        let (data, mistakes) = reader::read_leniently(&text).map_err(|error| error.to_string())?;

        let mut forms = Vec::new();
        data.iter().for_each(|datum| sort_into(&mut forms, datum));
        forms.extend(mistakes.into_iter().map(|mistake| Form {
            line: mistake.line,
            role: Role::Mistake(mistake.problem, intended_name(&text[mistake.form_start..])),
        }));
        forms.sort_by_key(|form| form.line);
        Ok(Source {
            dialect: dialect(path, &text),
            forms,
        })
    }
}

impl Definition {
    /// Every name in it, in lower case.
    pub fn mentions(&self) -> impl Iterator<Item = String> {
        self.datum
            .parts()
            .filter_map(Datum::atom)
            .map(str::to_lowercase)
    }

    /// Whether it gives `name` a meaning, at its top or anywhere inside.
    pub fn binds(&self, name: &str) -> bool {
        let is_name = |datum: &Datum| {
            datum
                .atom()
                .or(datum.head())
                .is_some_and(|found| found.eq_ignore_ascii_case(name))
        };
        self.datum
            .parts()
            .filter_map(Datum::list)
            .any(|items| match items {
                [keyword, target, ..] => match keyword.atom().map(str::to_lowercase).as_deref() {
                    Some("define") => is_name(target),
                    Some("let" | "let*" | "letrec" | "letrec*") => target
                        .list()
                        .map_or(is_name(target), |bindings| bindings.iter().any(is_name)),
                    _ => false,
                },
                _ => false,
            })
    }

    /// The parameters of `(define (name …) …)`, in lower case.
    pub fn parameters(&self) -> Option<Vec<String>> {
        let header = self.datum.list()?.get(1)?.list()?;
        header
            .iter()
            .skip(1)
            .map(|item| item.atom().map(str::to_lowercase))
            .collect()
    }
}

/// In a two-byte code page, half of a character can look like a backslash and hide the end of a
/// string. Any decoding that lets the text be read will do: only comments and strings differ.
fn text_of(bytes: &[u8]) -> String {
    let first = reader::decode(bytes, None);
    if !first.is_guess || reader::read(&first.text).is_ok() {
        return first.text;
    }
    let others = ["shift_jis", "gbk", "big5"]
        .map(|label| reader::decode(bytes, Encoding::for_label(label.as_bytes())));
    let readable = others
        .into_iter()
        .find(|other| reader::read(&other.text).is_ok());
    readable.unwrap_or(first).text
}

fn dialect(path: &Path, text: &str) -> Dialect {
    let language = text
        .lines()
        .find_map(|line| line.trim_start().strip_prefix("#lang"));
    match language {
        Some(name) if name.contains("sicp") || name.contains("r5rs") => Dialect::Sicp,
        Some(_) => Dialect::Racket,
        None if path
            .extension()
            .is_some_and(|kind| kind.eq_ignore_ascii_case("rkt")) =>
        {
            Dialect::Racket
        }
        None => Dialect::Plain,
    }
}

fn intended_name(broken_form: &str) -> Option<String> {
    let mut words = broken_form
        .split(|c: char| c.is_whitespace() || "()[]".contains(c))
        .filter(|word| !word.is_empty());
    let is_definition =
        broken_form.starts_with(['(', '[']) && words.next()?.eq_ignore_ascii_case("define");
    words
        .next()
        .filter(|_| is_definition)
        .map(str::to_lowercase)
}

fn sort_into(forms: &mut Vec<Form>, datum: &Datum) {
    let (Some(keyword), Some([_, rest @ ..])) = (datum.head(), datum.list()) else {
        return;
    };
    let mut add = |role| {
        forms.push(Form {
            line: datum.line,
            role,
        })
    };
    let unnamed = |sort, datum| {
        Role::Definition(Definition {
            name: String::new(),
            sort,
            datum,
        })
    };
    match keyword.to_lowercase().as_str() {
        "begin" | "module" | "#%module-begin" => {
            rest.iter().for_each(|inner| sort_into(forms, inner))
        }
        "define" | "define*" | "define-public" | "define-integrable" | "define/contract" => {
            add(definition(datum, rest).map_or(Role::Expression(datum.clone()), Role::Definition));
        }
        "define-syntax" | "define-syntax-rule" | "define-macro" | "define-record-type"
        | "define-structure" | "define-struct" | "struct" => {
            add(unnamed(Sort::Syntax, datum.clone()))
        }
        "define-values" | "match-define" => add(unnamed(Sort::Value, datum.clone())),
        "load" | "load-relative" | "load-from-path" | "primitive-load" | "include" => {
            paths_in(datum)
                .last()
                .into_iter()
                .for_each(|path| add(Role::Load(path)));
        }
        "use-modules" | "load-option" => add(unnamed(Sort::Import, datum.clone())),
        "require" | "#%require" => rest.iter().filter_map(requirement).for_each(add),
        _ => add(Role::Expression(datum.clone())),
    }
}

fn definition(datum: &Datum, rest: &[Datum]) -> Option<Definition> {
    let target = rest.first()?;
    let is_lambda = |value: &Datum| {
        value
            .head()
            .is_some_and(|head| ["lambda", "λ"].contains(&&*head.to_lowercase()))
    };
    let is_procedure = target.list().is_some() || rest.get(1).is_some_and(is_lambda);
    Some(Definition {
        name: target.parts().find_map(Datum::atom)?.to_lowercase(),
        sort: if is_procedure {
            Sort::Procedure
        } else {
            Sort::Value
        },
        datum: datum.clone(),
    })
}

/// Local files and Racket's own libraries are followed. Packages are not: they hold test and
/// drawing tools, may not be installed, and some are fetched from the network.
fn requirement(spec: &Datum) -> Option<Role> {
    let atoms = || spec.parts().filter_map(Datum::atom);
    if atoms().any(|atom| atom == "planet" || atom == "lib") {
        return None;
    }
    if let Some(path) = paths_in(spec).next() {
        return Some(Role::Load(path));
    }
    let is_standard = |atom: &str| {
        ["racket", "srfi", "data", "rnrs"].contains(&atom.split('/').next().unwrap_or(atom))
    };
    let here = |kind| Datum {
        line: spec.line,
        kind,
    };
    atoms().any(is_standard).then(|| {
        Role::Definition(Definition {
            name: String::new(),
            sort: Sort::Import,
            datum: here(Kind::List(vec![
                here(Kind::Atom("require".to_owned())),
                spec.clone(),
            ])),
        })
    })
}

fn paths_in(datum: &Datum) -> impl Iterator<Item = String> {
    datum.parts().filter_map(|part| match &part.kind {
        Kind::Text(path) => Some(path.clone()),
        _ => None,
    })
}
