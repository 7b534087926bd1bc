//! Seeing through the ways in which Scheme code and Scheme prompts wrap a list.

use reader::{Datum, Kind};

/// What is inside any `'…`, `(quote …)` or `(define name …)`.
pub fn value_of(datum: &Datum) -> &Datum {
    match (&datum.kind, datum.head(), datum.list()) {
        (Kind::Marked(_, inner), ..) => value_of(inner),
        (_, Some("quote"), Some([_, value])) | (_, Some("define"), Some([_, _, value]))
            if value.atom().is_none() =>
        {
            value_of(value)
        }
        _ => datum,
    }
}

/// The values in `(a b)` or `(list 'a 'b)`.
pub fn items(datum: &Datum) -> Option<Vec<&Datum>> {
    let items = datum.list()?;
    // `(list 4)` is the word "list" with its weight.
    let is_call =
        datum.head() == Some("list") && items[1..].iter().any(|item| item.atom().is_none());
    Some(items[usize::from(is_call)..].iter().map(value_of).collect())
}
