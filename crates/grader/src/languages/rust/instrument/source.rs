//! Builds the code of probes, and inserts it into the text of a file.

use std::ops::Range;

use proc_macro2::Span;
use syn::spanned::Spanned;

use super::Rejections;

/// The path by which an instrumented answer reaches the harness's `probes.rs`.
const PROBES: &str = "::code_tree::__probes";
/// The most characters of the learner's code that one step of a trace shows.
const LONGEST_CODE: usize = 120;

/// The text of an answer, with the edits that will insert probes into it.
pub struct EditedSource<'a> {
    text: &'a str,
    rejections: &'a Rejections,
    /// The pending edits, each a byte range of the text and its replacement. Edits at the same
    /// offset are applied in the order of this list.
    edits: Vec<(Range<usize>, String)>,
}

/// The Rust code that reports one step of an answer: a chain of calls on the harness's `Step`.
pub struct Probe {
    code: String,
    /// Whether the probe may read variables. It may not once a probe on its lines has failed to
    /// compile.
    shows_variables: bool,
}

impl<'a> EditedSource<'a> {
    pub fn new(text: &'a str, rejections: &'a Rejections) -> Self {
        let edits = Vec::new();
        EditedSource {
            text,
            rejections,
            edits,
        }
    }

    /// Begins a probe that reports the source code from `first` to `last` as a step. Returns `None`
    /// if the probes on one of those lines have failed to compile twice.
    pub fn begin_probe(&self, first: Span, last: Span) -> Option<Probe> {
        let code = &self.text[first.byte_range().start..last.byte_range().end];
        let probe = self.begin_probe_with_code(code, first, last);
        (self.rejections_within(first, last) < 2).then_some(probe)
    }

    /// Begins a probe for the lines from `first` to `last`, which reports `code` as the text of the
    /// step.
    pub fn begin_probe_with_code(&self, code: &str, first: Span, last: Span) -> Probe {
        let words: Vec<&str> = code.split_whitespace().collect();
        let code: String = words
            .join(" ")
            .replace(" .", ".")
            .chars()
            .take(LONGEST_CODE)
            .collect();
        let line = first.start().line;
        Probe {
            code: format!("{PROBES}::step(__frame, file!(), {line}, {code:?})"),
            shows_variables: self.rejections_within(first, last) == 0,
        }
    }

    pub fn text_of(&self, node: &impl Spanned) -> &'a str {
        &self.text[node.span().byte_range()]
    }

    /// Inserts `text` just before the source of `node`.
    pub fn insert_before(&mut self, node: &impl Spanned, text: String) {
        let start = node.span().byte_range().start;
        self.edits.push((start..start, text));
    }

    /// Inserts `text` just after the source of `node`.
    pub fn insert_after(&mut self, node: &impl Spanned, text: String) {
        let end = node.span().byte_range().end;
        self.edits.push((end..end, text));
    }

    pub fn replace(&mut self, node: &impl Spanned, text: String) {
        self.edits.push((node.span().byte_range(), text));
    }

    /// Returns the text with all the edits made.
    pub fn apply_edits(mut self) -> String {
        self.edits.sort_by_key(|(range, _)| range.start);
        let (mut edited, mut copied) = (String::new(), 0);
        for (range, text) in &self.edits {
            edited.extend([&self.text[copied.min(range.start)..range.start], text]);
            copied = copied.max(range.end);
        }
        edited + &self.text[copied..]
    }

    /// Returns the highest count of compile failures among the lines from `first` to `last`.
    fn rejections_within(&self, first: Span, last: Span) -> u8 {
        let counts =
            (first.start().line..=last.end().line).filter_map(|it| self.rejections.0.get(&it));
        counts.copied().max().unwrap_or(0)
    }
}

impl Probe {
    /// Returns a probe that continues this probe's step, after the generated code has stored that
    /// step in the variable `__step`.
    pub fn continued_from_variable(&self) -> Probe {
        Probe {
            code: "__step".to_owned(),
            ..*self
        }
    }

    /// Appends a call of the step's `method` for each of the `variables`, with its name and value.
    /// Appends nothing if this probe may not read variables.
    pub fn with_variables(mut self, method: &str, variables: &[String]) -> Probe {
        for name in variables.iter().filter(|_| self.shows_variables) {
            self.code += &format!(".{method}({name:?}, {})", debug_text_code(name));
        }
        self
    }

    /// Appends a method `call`, such as `result(None)`, to the probe's code.
    pub fn with_call(mut self, call: &str) -> Probe {
        self.code.extend([".", call]);
        self
    }

    /// Returns a Rust statement that sends the step to the grader, with a `kind` such as `returns`.
    pub fn into_send_statement(self, kind: &str) -> String {
        format!("{self}.send({kind:?});")
    }
}

impl std::fmt::Display for Probe {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.code)
    }
}

/// Returns Rust code that evaluates to the `Debug` text of `place`, such as a variable or a field.
pub fn debug_text_code(place: &str) -> String {
    format!("{PROBES}::Shown(&{place}).text()")
}
