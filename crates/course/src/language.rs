//! The programming languages in which the course can be taken, and the rules that adapt a task or a
//! hint to each language.

/// A programming language for which the course has starter files and worked solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// The Rust course, in which each exercise is a crate and every answer is written as code.
    Rust,
    /// Scheme, the language of the original book, as Guile and MIT Scheme run it.
    Scheme,
    /// Racket, which uses the Scheme course with each file as a `#lang racket` module.
    Racket,
    /// JavaScript, the language of the book's JavaScript edition.
    JavaScript,
}

/// The prefix that marks a paragraph of a task or a hint as meant only for learners who use Rust.
const RUST_ONLY_PREFIX: &str = "In Rust: ";
/// The prefix of a paragraph for all other learners, who answer 2.67 and 2.70 to 2.72 in words.
const NOT_RUST_PREFIX: &str = "In other languages: ";

impl Language {
    /// All the languages in which the course can be taken.
    pub const ALL: &[Language] = &[Self::Rust, Self::Scheme, Self::Racket, Self::JavaScript];

    /// Returns the language called `name`, such as `scheme`, ignoring case. Returns `None` if the
    /// course has no such language.
    pub fn from_name(name: &str) -> Option<Language> {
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

    /// Returns the file extension of the course's source files in this language, such as `scm`.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Rust => "rs",
            Self::Scheme => "scm",
            Self::Racket => "rkt",
            Self::JavaScript => "js",
        }
    }

    /// Returns the characters that start a line comment in this language: `;;` or `//`.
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

    /// Returns the problem statement of the exercise whose crate is `crate_name`, such as `ex2_69`,
    /// as Markdown for this language. Its section "With --strict" is included only if `is_strict`.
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
