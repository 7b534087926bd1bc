//! Respelling a definition so that every interpreter takes it as its author's did.

use reader::{Datum, Kind};

/// Forms whose second part is a list of bindings, which may be empty.
const BINDERS: [&str; 14] = [
    "lambda",
    "lambda*",
    "named-lambda",
    "let",
    "let*",
    "letrec",
    "letrec*",
    "let-values",
    "let*-values",
    "do",
    "fluid-let",
    "parameterize",
    "with-handlers",
    "define-values",
];
/// Forms in which `()` may be data or a pattern anywhere.
const OPAQUE: [&str; 10] = [
    "quote",
    "quasiquote",
    "define-syntax",
    "define-syntax-rule",
    "let-syntax",
    "letrec-syntax",
    "syntax-rules",
    "define-record-type",
    "struct",
    "define-struct",
];
/// Forms whose clauses start with data or a pattern.
const MATCHERS: [&str; 4] = ["case", "case-lambda", "match", "match-lambda"];

/// Spells `λ` out, and folds names to lower case if asked to, as MIT Scheme does.
pub fn respell(datum: &mut Datum, folds_case: bool) {
    match &mut datum.kind {
        Kind::Atom(name) if name == "λ" => *name = "lambda".to_owned(),
        Kind::Atom(name) if folds_case && !name.starts_with("#\\") && !name.contains('|') => {
            *name = name.to_lowercase()
        }
        Kind::List(items) => items.iter_mut().for_each(|item| respell(item, folds_case)),
        Kind::Marked(_, inner) => respell(inner, folds_case),
        Kind::Atom(_) | Kind::Text(_) => {}
    }
}

/// Quotes each `()` that stands as an expression, which only MIT Scheme allows.
pub fn quote_empty_lists(expression: &mut Datum) {
    let keyword = expression.head().unwrap_or_default().to_owned();
    let Kind::List(items) = &mut expression.kind else {
        return;
    };
    if items.is_empty() {
        expression.kind = Kind::Marked("'".to_owned(), Box::new(expression.clone()));
    } else if BINDERS.contains(&&*keyword) {
        let is_named_let =
            keyword == "let" && items.get(1).is_some_and(|name| name.atom().is_some());
        let (header, body) = items
            .split_at_mut_checked(if is_named_let { 3 } else { 2 })
            .unwrap_or_default();
        header
            .last_mut()
            .into_iter()
            .flat_map(items_of)
            .for_each(quote_all_but_first);
        body.iter_mut().for_each(quote_empty_lists);
    } else if MATCHERS.contains(&&*keyword) {
        items.iter_mut().for_each(quote_all_but_first);
    } else if !OPAQUE.contains(&&*keyword) {
        items.iter_mut().for_each(quote_empty_lists);
    }
}

fn quote_all_but_first(clause: &mut Datum) {
    items_of(clause)
        .iter_mut()
        .skip(1)
        .for_each(quote_empty_lists);
}

fn items_of(datum: &mut Datum) -> &mut [Datum] {
    match &mut datum.kind {
        Kind::List(items) => items,
        _ => &mut [],
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("(IF (Null? x) () True)", "(if (null? x) '() true)")]
    #[case("(λ () (cons #\\A ()))", "(lambda () (cons #\\A '()))")]
    #[case("(let loop () (let ((a ())) ()))", "(let loop () (let ((a '())) '()))")]
    #[case("(f '() '(()) (quote ()) \"A\")", "(f '() '(()) (quote ()) \"A\")")]
    #[case("(match x (() ()) ((a ()) a))", "(match x (() '()) ((a ()) a))")]
    #[case("(let)", "(let)")]
    fn only_expressions_are_quoted(#[case] written: &str, #[case] expected: &str) {
        let mut datum = reader::read(written).unwrap().remove(0);
        respell(&mut datum, true);
        quote_empty_lists(&mut datum);
        assert_eq!(datum.to_string(), expected);
    }
}
