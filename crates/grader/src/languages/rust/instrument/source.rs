//! The text of a file, and the probes that are to be spliced into it.

use std::ops::Range;

use proc_macro2::Span;
use syn::spanned::Spanned;

use super::Rejections;

/// The path by which an instrumented answer reaches the harness's `probes.rs`.
const PROBES: &str = "::code_tree::__probes";
const LONGEST_CODE: usize = 120;

pub struct Source<'a> {
    text: &'a str,
    rejections: &'a Rejections,
    /// Each edit replaces a range of the text. Edits at one offset apply in the order of this list.
    edits: Vec<(Range<usize>, String)>,
}

/// The Rust code of one probe, as a chain of calls on a `Step` of the harness.
pub struct Probe {
    code: String,
    shows_variables: bool,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str, rejections: &'a Rejections) -> Self {
        let edits = Vec::new();
        Source {
            text,
            rejections,
            edits,
        }
    }

    /// Begins a probe that shows the code from `first` to `last`. Returns `None` if the compiler has
    /// rejected the probes on those lines twice.
    pub fn probe(&self, first: Span, last: Span) -> Option<Probe> {
        let code = &self.text[first.byte_range().start..last.byte_range().end];
        let probe = self.probe_showing(code, first, last);
        (self.rejections_within(first, last) < 2).then_some(probe)
    }

    /// Begins a probe at the lines from `first` to `last` that shows other `code` than is there.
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
            shows_variables: self.rejections_within(first, last) == 0,
        }
    }

    pub fn text_of(&self, node: &impl Spanned) -> &'a str {
        &self.text[node.span().byte_range()]
    }

    pub fn before(&mut self, node: &impl Spanned, text: String) {
        let start = node.span().byte_range().start;
        self.edits.push((start..start, text));
    }

    pub fn after(&mut self, node: &impl Spanned, text: String) {
        let end = node.span().byte_range().end;
        self.edits.push((end..end, text));
    }

    pub fn replace(&mut self, node: &impl Spanned, text: String) {
        self.edits.push((node.span().byte_range(), text));
    }

    /// Returns the text with all the edits made.
    pub fn finish(mut self) -> String {
        self.edits.sort_by_key(|(range, _)| range.start);
        let (mut edited, mut copied) = (String::new(), 0);
        for (range, text) in &self.edits {
            edited.extend([&self.text[copied.min(range.start)..range.start], text]);
            copied = copied.max(range.end);
        }
        edited + &self.text[copied..]
    }

    fn rejections_within(&self, first: Span, last: Span) -> u8 {
        let counts =
            (first.start().line..=last.end().line).filter_map(|it| self.rejections.0.get(&it));
        counts.copied().max().unwrap_or(0)
    }
}

impl Probe {
    /// Returns a probe that goes on with the step of this one, once that is held in `__step`.
    pub fn resumed(&self) -> Probe {
        Probe {
            code: "__step".to_owned(),
            ..*self
        }
    }

    /// Passes the name and the value of each variable to the step's `method`.
    pub fn showing(mut self, method: &str, variables: &[String]) -> Probe {
        for name in variables.iter().filter(|_| self.shows_variables) {
            self.code += &format!(".{method}({name:?}, {})", shown(name));
        }
        self
    }

    /// Adds a call of one of the step's methods.
    pub fn then(mut self, call: &str) -> Probe {
        self.code.extend([".", call]);
        self
    }

    /// Returns a statement that sends the step as one of this `kind`.
    pub fn send(self, kind: &str) -> String {
        format!("{self}.send({kind:?});")
    }
}

impl std::fmt::Display for Probe {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.code)
    }
}

/// Returns Rust code that gives the text of the value of `place`.
pub fn shown(place: &str) -> String {
    format!("{PROBES}::Shown(&{place}).text()")
}
