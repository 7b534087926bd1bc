//! Builds the code of probes, and inserts it into the text of a file.

use std::ops::Range;

use proc_macro2::Span;
use syn::spanned::Spanned;

use super::TracingCompileFailures;

/// The module path by which the tracing code that is inserted into an answer calls the functions in
/// `harness/probes.rs`.
const PROBES: &str = "::code_tree::__probes";
/// The most characters of the learner's source that a trace shows for one statement or condition.
const LONGEST_CODE: usize = 120;

/// The source text of a learner's file, with the pending edits that insert tracing code into it.
pub struct EditedSource<'a> {
    text: &'a str,
    rejections: &'a TracingCompileFailures,
    /// The pending edits, each a byte range of the text and its replacement. Edits at the same
    /// offset are applied in the order of this list.
    edits: Vec<(Range<usize>, String)>,
}

/// Generated Rust code that is inserted into a learner's answer, to report one statement, condition
/// or call to the grader as it runs. The code is a chain of calls on `harness::probes::Step`.
pub struct Probe {
    code: String,
    /// Whether this tracing code may read the learner's variables to show their values. It is false
    /// once tracing code on the same lines has failed to compile.
    shows_variables: bool,
}

impl<'a> EditedSource<'a> {
    pub fn new(text: &'a str, rejections: &'a TracingCompileFailures) -> Self {
        let edits = Vec::new();
        EditedSource {
            text,
            rejections,
            edits,
        }
    }

    /// Starts to generate a probe: tracing code which reports that the learner's source from
    /// `first` to `last` has run. Returns `None` if the tracing code on one of those lines has
    /// failed to compile twice.
    pub fn begin_tracing_code(&self, first: Span, last: Span) -> Option<Probe> {
        let code = &self.text[first.byte_range().start..last.byte_range().end];
        let probe = self.begin_probe_with_trace_text(code, first, last);
        (self.compile_failures_on_worst_line(first, last) < 2).then_some(probe)
    }

    /// Starts to generate a probe: tracing code which reports that the learner's source from
    /// `first` to `last` has run. The trace shows the text `code` in place of that source.
    pub fn begin_probe_with_trace_text(&self, code: &str, first: Span, last: Span) -> Probe {
        let words: Vec<&str> = code.split_whitespace().collect();
        let code: String = words
            .join(" ")
            .replace(" .", ".")
            .chars()
            .take(LONGEST_CODE)
            .collect();
        let line = first.start().line;
        Probe {
            code: format!("{PROBES}::new_trace_step(__frame, file!(), {line}, {code:?})"),
            shows_variables: self.compile_failures_on_worst_line(first, last) == 0,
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

    /// Returns the source text with all the pending insertions and replacements applied.
    pub fn apply_edits(mut self) -> String {
        self.edits.sort_by_key(|(range, _)| range.start);
        let (mut edited, mut copied) = (String::new(), 0);
        for (range, text) in &self.edits {
            edited.extend([&self.text[copied.min(range.start)..range.start], text]);
            copied = copied.max(range.end);
        }
        edited + &self.text[copied..]
    }

    /// Returns how often the inserted tracing code has failed to compile on the source lines from
    /// `first` to `last`. The result is the count for the line that has failed most often.
    fn compile_failures_on_worst_line(&self, first: Span, last: Span) -> u8 {
        let counts =
            (first.start().line..=last.end().line).filter_map(|it| self.rejections.0.get(&it));
        counts.copied().max().unwrap_or(0)
    }
}

impl Probe {
    /// Returns tracing code that starts from the variable `__step`. The code of `self` creates a
    /// record before the learner's statement runs, and the caller stores it in `__step`. The
    /// returned code can then add to that record after the statement.
    pub fn probe_that_extends_stored_record(&self) -> Probe {
        Probe {
            code: "__step".to_owned(),
            ..*self
        }
    }

    /// Appends `.METHOD(name, value)` to this generated tracing code for each of the `variables`,
    /// so that the trace shows their values. Appends nothing if tracing code on the same lines has
    /// already failed to compile.
    pub fn append_calls_recording_variables(mut self, method: &str, variables: &[String]) -> Probe {
        for name in variables.iter().filter(|_| self.shows_variables) {
            self.code += &format!(
                ".{method}({name:?}, {})",
                generate_debug_text_expression(name)
            );
        }
        self
    }

    /// Appends a method `call`, such as `with_result_value(None)`, to the chain of calls in this
    /// generated tracing code.
    pub fn append_method_call(mut self, call: &str) -> Probe {
        self.code.extend([".", call]);
        self
    }

    /// Finishes this generated tracing code, and returns it as a Rust statement. The statement
    /// sends what the code has recorded to the grader, with a label `kind` such as `returns`.
    pub fn into_statement_that_sends_trace(self, kind: &str) -> String {
        format!("{self}.send_to_grader({kind:?});")
    }
}

impl std::fmt::Display for Probe {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.code)
    }
}

/// Returns Rust code that evaluates to the `Debug` text of `place`, such as a variable or a field.
pub fn generate_debug_text_expression(place: &str) -> String {
    format!("{PROBES}::Shown(&{place}).debug_text()")
}
