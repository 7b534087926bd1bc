//! Builds the code of probes, and inserts it into the text of a file.

use std::ops::Range;

use proc_macro2::Span;
use syn::spanned::Spanned;

use super::Rejections;

/// The path by which a probe calls `harness/probes.rs`.
const PROBES: &str = "::code_tree::__probes";
/// The most characters of source that a step shows.
const LONGEST_CODE: usize = 120;

/// A file's text, with the edits that will insert its probes.
pub struct EditedSource<'a> {
    text: &'a str,
    rejections: &'a Rejections,
    /// Byte ranges and their replacements. Edits at the same offset are applied in this order.
    edits: Vec<(Range<usize>, String)>,
}

/// The code of a probe: a chain of calls on `harness::probes::Step`.
pub struct Probe {
    code: String,
    /// False once a probe on the same lines has failed to compile.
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

    /// Begins a probe for the source from `first` to `last`, unless probes there have failed twice.
    pub fn probe(&self, first: Span, last: Span) -> Option<Probe> {
        let code = &self.text[first.byte_range().start..last.byte_range().end];
        let probe = self.probe_showing(code, first, last);
        (self.failures(first, last) < 2).then_some(probe)
    }

    /// Begins a probe that shows `code` in place of the source.
    pub fn probe_showing(&self, code: &str, first: Span, last: Span) -> Probe {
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
            shows_variables: self.failures(first, last) == 0,
        }
    }

    pub fn text_of(&self, node: &impl Spanned) -> &'a str {
        &self.text[node.span().byte_range()]
    }

    pub fn insert_before(&mut self, node: &impl Spanned, text: String) {
        let start = node.span().byte_range().start;
        self.edits.push((start..start, text));
    }

    pub fn insert_after(&mut self, node: &impl Spanned, text: String) {
        let end = node.span().byte_range().end;
        self.edits.push((end..end, text));
    }

    pub fn replace(&mut self, node: &impl Spanned, text: String) {
        self.edits.push((node.span().byte_range(), text));
    }

    pub fn apply_edits(mut self) -> String {
        self.edits.sort_by_key(|(range, _)| range.start);
        let (mut edited, mut copied) = (String::new(), 0);
        for (range, text) in &self.edits {
            edited.extend([&self.text[copied.min(range.start)..range.start], text]);
            copied = copied.max(range.end);
        }
        edited + &self.text[copied..]
    }

    /// The most compile failures on any line from `first` to `last`.
    fn failures(&self, first: Span, last: Span) -> u8 {
        let counts =
            (first.start().line..=last.end().line).filter_map(|it| self.rejections.0.get(&it));
        counts.copied().max().unwrap_or(0)
    }
}

impl Probe {
    /// A probe that continues this one after the statement. The caller stores this one in `__step`.
    pub fn resumed(&self) -> Probe {
        Probe {
            code: "__step".to_owned(),
            ..*self
        }
    }

    /// Appends `.METHOD(name, value)` for each of the `variables`, if they may be shown.
    pub fn record(mut self, method: &str, variables: &[String]) -> Probe {
        for name in variables.iter().filter(|_| self.shows_variables) {
            self.code += &format!(".{method}({name:?}, {})", debug_text(name));
        }
        self
    }

    /// Appends a method call, such as `result(None)`.
    pub fn call(mut self, call: &str) -> Probe {
        self.code.extend([".", call]);
        self
    }

    /// The statement that sends the step, with a `kind` such as `returns`.
    pub fn send(self, kind: &str) -> String {
        format!("{self}.send({kind:?});")
    }
}

impl std::fmt::Display for Probe {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.code)
    }
}

/// Code for the `Debug` text of `place`, such as a variable or a field.
pub fn debug_text(place: &str) -> String {
    format!("{PROBES}::Shown(&{place}).debug_text()")
}
