//! The course's languages, and how a task or a hint is adapted to each.

/// A language that has starters and worked solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Each exercise is a crate, and every answer is code.
    Rust,
    /// The book's language, as Guile and MIT Scheme run it.
    Scheme,
    /// The Scheme course, with each file as a `#lang racket` module.
    Racket,
    /// JavaScript, the language of the book's JavaScript edition.
    JavaScript,
}

/// Starts a paragraph that is only for Rust.
const RUST_ONLY_PREFIX: &str = "In Rust: ";
/// Starts a paragraph for all other languages.
const NOT_RUST_PREFIX: &str = "In other languages: ";

impl Language {
    /// All the languages.
    pub const ALL: &[Language] = &[Self::Rust, Self::Scheme, Self::Racket, Self::JavaScript];

    /// The language called `name`, in any case.
    pub fn from_name(name: &str) -> Option<Language> {
        let is_named = |language: &Language| language.name().eq_ignore_ascii_case(name);
        Self::ALL.iter().copied().find(is_named)
    }

    /// The name, as in `JavaScript`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rust => "Rust",
            Self::Scheme => "Scheme",
            Self::Racket => "Racket",
            Self::JavaScript => "JavaScript",
        }
    }

    /// The name that `--lang` and `sicp-huffman.toml` use, as in `javascript`.
    pub fn lowercase_name(self) -> &'static str {
        match self {
            Self::Rust => "rust",
            Self::Scheme => "scheme",
            Self::Racket => "racket",
            Self::JavaScript => "javascript",
        }
    }

    /// The extension of its source files, such as `scm`.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Rust => "rs",
            Self::Scheme => "scm",
            Self::Racket => "rkt",
            Self::JavaScript => "js",
        }
    }

    /// `;;` or `//`.
    pub fn line_comment_prefix(self) -> &'static str {
        match self {
            Self::Scheme | Self::Racket => ";;",
            Self::Rust | Self::JavaScript => "//",
        }
    }

    /// Adapts the Markdown of a task or a hint to this language. A paragraph that starts with "In
    /// Rust: " is kept only for Rust, and one that starts with "In other languages: " only for the
    /// others, without those prefixes. For Scheme and Racket, function names in backticks get
    /// hyphens in place of underscores.
    ///
    /// ```
    /// let text = "Write `encode_symbol`.\n\nIn Rust: Return a `Vec`.";
    /// assert_eq!(course::Language::Scheme.adapt_exercise_text(text), "Write `encode-symbol`.");
    /// ```
    pub fn adapt_exercise_text(self, text: &str) -> String {
        let (own, other) = match self {
            Self::Rust => (RUST_ONLY_PREFIX, NOT_RUST_PREFIX),
            _ => (NOT_RUST_PREFIX, RUST_ONLY_PREFIX),
        };
        let mut paragraphs: Vec<&str> = (text.split("\n\n"))
            .filter(|paragraph| !paragraph.starts_with(other))
            .map(|paragraph| paragraph.strip_prefix(own).unwrap_or(paragraph))
            .collect();
        // Remove the last heading if all the paragraphs under it were left out.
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

    /// The task of a crate such as `ex2_69`, with its section "With --strict" if `is_strict`.
    pub fn problem_statement_markdown(self, crate_name: &str, is_strict: bool) -> String {
        let whole = crate::file(&format!("crates/{crate_name}/README.md"));
        let before_strict = whole
            .split_once("\n## With --strict")
            .filter(|_| !is_strict);
        self.adapt_exercise_text(before_strict.map_or(whole, |(task, _)| task))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_task_hint_or_lesson_speaks_of_rust_to_a_reader_of_the_book() {
        let texts = crate::files_under("crates/ex").filter(|(name, _)| name.ends_with(".md"));
        let texts: Vec<String> = texts
            .map(|(_, text)| Language::Scheme.adapt_exercise_text(text))
            .collect();
        assert_eq!(texts.len(), 18);
        for text in &texts {
            // The lesson on data abstraction ends by comparing the languages, for every reader.
            let text = text.split("In Rust the compiler enforces").next().unwrap();
            for sign in [
                "Rust",
                "_",
                "::",
                "`Err",
                "`None",
                "`Tree",
                "`Growth",
                "upper",
                "a text",
                "choose-branch",
                "In other",
            ] {
                assert!(!text.contains(sign), "{sign} in {text}");
            }
        }
    }

    #[test]
    fn only_a_strict_task_has_the_edge_cases() {
        let has_them = |is_strict| {
            Language::Scheme
                .problem_statement_markdown("ex2_69", is_strict)
                .contains("empty set")
        };
        assert_eq!([false, true].map(has_them), [false, true]);
    }
}
