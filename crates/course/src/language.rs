//! The languages that the course can be taken in, and how one text is made to fit each of them.

/// A language that has starters and worked solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Every exercise is answered in code, in a crate of its own.
    Rust,
    /// The book's language, as Guile and MIT Scheme run it.
    Scheme,
    /// The Scheme course, with each file as a module in `#lang racket`.
    Racket,
    /// The language of the book's JavaScript edition.
    JavaScript,
}

/// In a task or a hint, a paragraph that starts with this text is for Rust alone.
const ONLY_IN_RUST: &str = "In Rust: ";

impl Language {
    /// Every language of the course.
    pub const ALL: &[Language] = &[Self::Rust, Self::Scheme, Self::Racket, Self::JavaScript];

    /// Returns the language with this name, in upper or lower case.
    pub fn named(name: &str) -> Option<Language> {
        let is_named = |language: &Language| language.name().eq_ignore_ascii_case(name);
        Self::ALL.iter().copied().find(is_named)
    }

    /// Returns the language's name, as in `JavaScript`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rust => "Rust",
            Self::Scheme => "Scheme",
            Self::Racket => "Racket",
            Self::JavaScript => "JavaScript",
        }
    }

    /// Returns the extension of the course's source files in this language.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Rust => "rs",
            Self::Scheme => "scm",
            Self::Racket => "rkt",
            Self::JavaScript => "js",
        }
    }

    /// Returns the characters that start a line of comment.
    pub fn comment_start(self) -> &'static str {
        match self {
            Self::Scheme | Self::Racket => ";;",
            Self::Rust | Self::JavaScript => "//",
        }
    }

    /// Returns a task or a hint as it reads in this language. The text is written once, with Rust's
    /// names in backticks. A paragraph of it that starts with "In Rust: " is for Rust alone.
    ///
    /// ```
    /// let text = "Write `encode_symbol`.\n\nIn Rust: Return a `Vec`.";
    /// assert_eq!(course::Language::Scheme.adapt(text), "Write `encode-symbol`.");
    /// ```
    pub fn adapt(self, text: &str) -> String {
        let mut paragraphs: Vec<&str> = (text.split("\n\n"))
            .filter_map(|paragraph| match paragraph.strip_prefix(ONLY_IN_RUST) {
                Some(rest) => (self == Self::Rust).then_some(rest),
                None => Some(paragraph),
            })
            .collect();
        // Every paragraph under the last heading may have been left out.
        paragraphs.pop_if(|last| last.starts_with('#'));

        let uses_hyphens = matches!(self, Self::Scheme | Self::Racket);
        let is_a_name = |code: &str| code.bytes().all(|it| it.is_ascii_lowercase() || it == b'_');
        let respell = |(index, piece): (usize, &str)| {
            let is_in_backticks = index % 2 == 1;
            if uses_hyphens && is_in_backticks && is_a_name(piece) {
                piece.replace('_', "-")
            } else {
                piece.to_owned()
            }
        };
        let text = paragraphs.join("\n\n");
        let pieces: Vec<String> = text.split('`').enumerate().map(respell).collect();
        pieces.join("`")
    }

    /// Returns the task of an exercise's crate, such as `ex2_69`, as Markdown for this language.
    /// The task's section "With --strict" is included only if `is_strict`.
    pub fn task(self, crate_name: &str, is_strict: bool) -> String {
        let whole = crate::file(&format!("crates/{crate_name}/README.md"));
        let before_strict = whole
            .split_once("\n## With --strict")
            .filter(|_| !is_strict);
        self.adapt(before_strict.map_or(whole, |(task, _)| task))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_task_hint_or_lesson_speaks_of_rust_to_a_reader_of_the_book() {
        let texts = crate::files_under("crates/ex").filter(|(name, _)| name.ends_with(".md"));
        let texts: Vec<String> = texts
            .map(|(_, text)| Language::Scheme.adapt(text))
            .collect();
        assert_eq!(texts.len(), 18);
        for text in texts {
            for sign in ["Rust", "_", "::", "`Err", "`None", "`Tree", "`Growth"] {
                assert!(!text.contains(sign), "{sign} in {text}");
            }
        }
    }

    #[test]
    fn only_a_strict_task_has_the_edge_cases() {
        let has_them = |is_strict| {
            Language::Scheme
                .task("ex2_69", is_strict)
                .contains("empty set")
        };
        assert_eq!([false, true].map(has_them), [false, true]);
    }
}
