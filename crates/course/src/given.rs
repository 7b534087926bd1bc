//! The file of given procedures, which both a study folder and the grader use.

use std::hash::Hasher;

use crate::Language;

/// The FNV hashes of the files that earlier releases wrote, for Scheme, Racket and JavaScript.
const EARLIER_FILES: [u64; 3] = [
    0x06ea_41bb_847b_2892,
    0x16e0_d29b_94bf_3cee,
    0x3058_0429_f0a3_d266,
];

impl Language {
    /// Returns the text of `given.scm`, `given.rkt` or `given.js`. Rust has no such file.
    pub fn given_file(self) -> String {
        let scheme = crate::file("study/scheme/given.scm");
        match self {
            Self::Rust => String::new(),
            Self::JavaScript => crate::file("study/javascript/given.js").to_owned(),
            Self::Scheme => scheme.to_owned(),
            Self::Racket => {
                // These would clash with a learner's `(require racket/list)`.
                let is_built_in = |it: &&str| it.starts_with("Names for the parts of a list");
                let sections = scheme.split("\n\n;;; ").filter(|it| !is_built_in(it));
                let text = sections.collect::<Vec<_>>().join("\n\n;;; ");
                format!("#lang racket\n(provide (all-defined-out))\n\n{text}")
            }
        }
    }
}

/// Returns whether `text` is a `given` file as some release wrote it, apart from its line ends.
pub fn is_unedited_book_library_file(text: &str) -> bool {
    let text = text.trim_start_matches('\u{feff}').replace('\r', "");
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(text.as_bytes());
    let is_current = |language: &Language| text.ends_with(&language.given_file());
    EARLIER_FILES.contains(&hasher.finish())
        || [Language::Scheme, Language::Racket, Language::JavaScript]
            .iter()
            .any(is_current)
}
