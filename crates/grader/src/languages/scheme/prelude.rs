//! The given definitions and common helpers, which are evaluated before a learner's. To save time,
//! only those that the answer can reach are sent.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use course::Language;
use reader::Datum;

use crate::languages::interpreted::{helper_names, transitive_closure};

/// Replaces MIT Scheme's `assert`, which the grader would not see as a deliberate error.
const ASSERT: &str =
    r#"(define (assert holds . remarks) (if holds #t (error "assertion failed" remarks)))"#;

static SCHEME: LazyLock<Vec<Datum>> = LazyLock::new(|| given(Language::Scheme));
static RACKET: LazyLock<Vec<Datum>> = LazyLock::new(|| given(Language::Racket));
static HELPERS: LazyLock<Vec<Datum>> = LazyLock::new(|| read(include_str!("lisp/helpers.scm")));
static TEACHING: LazyLock<Vec<Datum>> = LazyLock::new(|| read(include_str!("lisp/teaching.scm")));

/// The helpers and the given definitions that the `mentioned` names need.
pub fn for_names<'a>(
    mentioned: impl Iterator<Item = &'a str>,
    is_racket: bool,
    is_teaching: bool,
) -> [String; 2] {
    let mut given: Vec<&Datum> = (if is_racket { &RACKET } else { &SCHEME }).iter().collect();
    if is_teaching {
        given.extend(&*TEACHING);
    }
    let groups = [HELPERS.iter().collect(), given];
    let roots: Vec<&str> = mentioned.chain(helper_names()).collect();
    let needed: BTreeSet<String> = transitive_closure(&roots, |name| {
        let forms = groups.iter().flatten().filter(|it| name_of(it) == name);
        forms.flat_map(|it| atoms(it).map(str::to_owned)).collect()
    });
    groups.map(|forms| {
        let kept = forms.into_iter().filter(|it| needed.contains(name_of(it)));
        kept.map(Datum::to_string).collect()
    })
}

fn given(language: Language) -> Vec<Datum> {
    read(&(language.given_file() + ASSERT))
}

fn read(text: &str) -> Vec<Datum> {
    let forms = reader::read(text.trim_start_matches("#lang racket"));
    let mut forms = forms.expect("our own Scheme is well formed");
    forms.retain(|form| form.head() == Some("define"));
    forms
}

fn atoms(form: &Datum) -> impl Iterator<Item = &str> {
    form.parts().filter_map(Datum::atom)
}

fn name_of(definition: &Datum) -> &str {
    atoms(definition).nth(1).unwrap_or_default()
}
