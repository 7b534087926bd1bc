//! Rewrites a definition so that every interpreter reads it alike, and a crash reports its line.

use reader::{Datum, Kind};

/// Forms whose second part lists parameters or bindings, so `()` there is no expression.
const BINDING_FORMS: [&str; 14] = [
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
/// Forms that may hold data or patterns anywhere, so no part counts as an expression.
const OPAQUE_FORMS: [&str; 10] = [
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
const MATCHING_FORMS: [&str; 6] = [
    "case",
    "case-lambda",
    "match",
    "match*",
    "match-lambda",
    "match-lambda*",
];

/// Forms that may define names for the body around them, which a `lambda` would hide.
const DEFINING_FORMS: [&str; 3] = ["begin", "struct", "match-define"];

/// Whether `keyword` is `define` or a variant, such as `define*` or `define/match`.
pub fn is_define(keyword: &str) -> bool {
    const VARIANTS: [&str; 8] = [
        "",
        "*",
        "-public",
        "*-public",
        "-once",
        "-inline",
        "-inlinable",
        "-integrable",
    ];
    (keyword.strip_prefix("define"))
        .is_some_and(|variant| variant.starts_with('/') || VARIANTS.contains(&variant))
}

/// Whether `keyword` starts a form whose parts are not all expressions, such as `let`.
pub fn is_special(keyword: &str) -> bool {
    let others = [
        "guard",
        "assert",
        "delay",
        "cons-stream",
        "receive",
        "and-let*",
        "for",
        "cut",
    ];
    [
        &OPAQUE_FORMS[..],
        &BINDING_FORMS,
        &MATCHING_FORMS,
        &DEFINING_FORMS,
        &others,
    ]
    .concat()
    .contains(&keyword)
        || ["define", "for/", "for*", "match-"]
            .iter()
            .any(|start| keyword.starts_with(start))
}

/// How many lists of bindings follow `keyword`, if it starts one of Racket's `for` loops.
pub fn loop_headers(keyword: &str) -> Option<usize> {
    let (start, variant) = keyword.split_once('/').unwrap_or((keyword, ""));
    let has_accumulators = ["fold", "foldr", "lists"].contains(&variant);
    matches!(start, "for" | "for*").then_some(1 + usize::from(has_accumulators))
}

/// Replaces `λ` by `lambda` and, if `folds_case`, lowers the case of names as MIT Scheme does.
pub fn normalize(datum: &mut Datum, folds_case: bool) {
    match &mut datum.kind {
        Kind::Atom(name) if name == "λ" => *name = "lambda".to_owned(),
        Kind::Atom(name) if folds_case && !name.starts_with("#\\") && !name.contains('|') => {
            *name = name.to_lowercase()
        }
        Kind::List(items) => items
            .iter_mut()
            .for_each(|item| normalize(item, folds_case)),
        Kind::Marked(_, inner) => normalize(inner, folds_case),
        Kind::Atom(_) | Kind::Text(_) => {}
    }
}

/// Turns the forms of `racket/trace`, such as `trace-define`, into those that print nothing.
pub fn remove_tracing(datum: &mut Datum) {
    let items = items_mut(datum);
    if let Some(Kind::Atom(keyword)) = items.first_mut().map(|head| &mut head.kind)
        && let Some(plain @ ("define" | "lambda" | "let")) = keyword.strip_prefix("trace-")
    {
        *keyword = plain.to_owned();
    }
    items.iter_mut().for_each(remove_tracing);
}

/// Replaces each expression `()` by `'()`. Only MIT Scheme accepts it without the quote.
pub fn quote_empty_lists(form: &mut Datum) {
    visit_expressions(form, &|expression| {
        if expression.list().is_some_and(<[_]>::is_empty) {
            expression.kind = Kind::Marked("'".to_owned(), Box::new(expression.clone()));
        }
    });
}

/// Wraps each call and variable in `%at`, to locate a crash. `number` is the definition's index.
pub fn add_locations(form: &mut Datum, number: usize) {
    visit_expressions(form, &|expression| {
        let is_variable = |name: &str| name.starts_with(char::is_alphabetic) && name != "else";
        let is_call = |head: Option<&str>| {
            !head.is_some_and(|head| head.starts_with("define") || DEFINING_FORMS.contains(&head))
        };
        if expression.atom().is_some_and(is_variable)
            || (expression.list().is_some() && is_call(expression.head()))
        {
            let line = expression.line;
            let datum = |kind| Datum { line, kind };
            let [at, lambda] = ["%at", "lambda"].map(|name| datum(Kind::Atom(name.to_owned())));
            let delayed = vec![lambda, datum(Kind::List(Vec::new())), expression.clone()];
            let location = datum(Kind::Text(format!("{number}:{line}")));
            expression.kind = Kind::List(vec![at, location, datum(Kind::List(delayed))]);
        }
    });
}

/// Visits every expression in `form`, innermost first, but no operator: it may name a macro.
fn visit_expressions(form: &mut Datum, visit: &dyn Fn(&mut Datum)) {
    let keyword = form.head().unwrap_or_default().to_owned();
    let all = |items: &mut [Datum]| {
        items
            .iter_mut()
            .for_each(|item| visit_expressions(item, visit))
    };
    let all_but_first =
        |clause: &mut Datum| all(items_mut(clause).get_mut(1..).unwrap_or_default());
    let items = items_mut(form);
    let is_named_let = keyword == "let" && items.get(1).is_some_and(|name| name.atom().is_some());
    let headers = loop_headers(&keyword).unwrap_or(1 + usize::from(is_named_let));
    let header_length = (1 + headers).min(items.len());
    match &*keyword {
        _ if OPAQUE_FORMS.contains(&&*keyword) => {}
        "define/match" => items[header_length..].iter_mut().for_each(all_but_first),
        _ if is_define(&keyword) || keyword == "set!" => all(&mut items[header_length..]),
        // The second part of a `guard` holds a variable and clauses, and is not a call.
        "guard" => all(&mut items[header_length..]),
        "cond" => items[1..]
            .iter_mut()
            .for_each(|clause| all(items_mut(clause))),
        _ if MATCHING_FORMS.contains(&&*keyword) => items.iter_mut().for_each(all_but_first),
        _ if BINDING_FORMS.contains(&&*keyword)
            || loop_headers(&keyword).is_some()
            || keyword.starts_with("match-") =>
        {
            let (header, body) = items.split_at_mut(header_length);
            header
                .iter_mut()
                .flat_map(items_mut)
                .for_each(all_but_first);
            match body.split_first_mut().filter(|_| keyword == "do") {
                Some((ending, commands)) => [items_mut(ending), commands].into_iter().for_each(all),
                None => all(body),
            }
        }
        "" => all(items),
        _ => all(&mut items[1..]),
    }
    visit(form);
}

fn items_mut(datum: &mut Datum) -> &mut [Datum] {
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
        normalize(&mut datum, true);
        quote_empty_lists(&mut datum);
        assert_eq!(datum.to_string(), expected);
    }

    #[test]
    fn calls_and_variables_tell_their_lines() {
        let mut datum = reader::read("(define (f x)\n (g 1\n y))")
            .unwrap()
            .remove(0);
        add_locations(&mut datum, 7);
        let expected = r#"(define (f x) (%at "7:2" (lambda () (g 1 (%at "7:3" (lambda () y))))))"#;
        assert_eq!(datum.to_string(), expected);
    }
}
