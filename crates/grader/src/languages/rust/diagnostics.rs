//! Reads the compiler's errors and warnings, from `rustc` or through Cargo.

use std::collections::BTreeSet;
use std::path::Path;

use serde::Deserialize;

use crate::{CompileError, Warning};
use judge::text;

/// One error or warning, as rustc describes it in JSON.
#[derive(Clone, Deserialize)]
pub struct Diagnostic {
    level: String,
    pub message: String,
    code: Option<Code>,
    /// As rustc prints it, with colours.
    pub rendered: String,
    spans: Vec<Span>,
    children: Vec<Child>,
}

#[derive(Clone, Deserialize)]
struct Code {
    code: String,
}

/// A note or a piece of help under a diagnostic.
#[derive(Clone, Deserialize)]
struct Child {
    level: String,
    message: String,
}

/// A range of source code that a diagnostic points at.
#[derive(Clone, Deserialize)]
struct Span {
    file_name: String,
    line_start: usize,
    is_primary: bool,
    label: Option<String>,
    text: Vec<SpanLine>,
}

#[derive(Clone, Deserialize)]
struct SpanLine {
    text: String,
}

/// The errors of a failed build.
#[derive(Default)]
pub struct Errors {
    /// All their text, including output that was not a diagnostic.
    pub in_color: String,
    /// Those that point at source code, in order.
    pub diagnostics: Vec<Diagnostic>,
    /// The files that the errors point at.
    pub files: Vec<String>,
}

impl Diagnostic {
    /// Such as `E0308`, or the name of a lint.
    pub fn code(&self) -> Option<&str> {
        self.code.as_ref().map(|it| &*it.code)
    }

    /// The first line, such as `error[E0308]: mismatched types`.
    pub fn headline(&self) -> String {
        let code = self
            .code()
            .map_or(String::new(), |code| format!("[{code}]"));
        format!("{}{code}: {}", self.level, self.message)
    }

    pub fn message_and_labels(&self) -> impl Iterator<Item = &str> {
        let labels = self.spans.iter().filter_map(|span| span.label.as_deref());
        [&*self.message].into_iter().chain(labels)
    }

    /// The lines that the diagnostic points at.
    pub fn source_lines(&self) -> String {
        let lines = self.spans.iter().flat_map(|span| &span.text);
        lines.map(|line| line.text.clone() + "\n").collect()
    }

    /// The printed form, cut off before its first `help:`.
    pub fn without_help(&self) -> String {
        let is_help = |line: &&str| self.starts_child(line, |child| child.level == "help");
        let mut lines: Vec<&str> = self
            .rendered
            .lines()
            .take_while(|line| !is_help(line))
            .collect();
        while lines
            .pop_if(|line| ["", "|"].contains(&strip_colors(line).trim()))
            .is_some()
        {}
        lines.join("\n")
    }

    pub fn to_compile_error(&self) -> CompileError {
        let mut error = CompileError::default();
        (error.code, error.message) = (self.code().map(str::to_owned), self.message.clone());
        (error.file, error.line) = self
            .primary_span()
            .map(|it| (it.file_name.clone(), it.line_start))
            .unzip();
        error.text = strip_colors(self.rendered.trim_end());
        error
    }

    /// `None` unless this is a warning with a location.
    pub fn to_warning(&self) -> Option<Warning> {
        let location = self.primary_span().filter(|_| self.level == "warning")?;
        let headline = text::without_controls(self.message.lines().next()?);
        let summary = format!("{}:{}: {headline}", location.file_name, location.line_start);
        let rendered = match better_help(self) {
            Some(help) => format!("{}\nhelp: {help}", self.without_help()),
            None => self.rendered.clone(),
        };
        // rustc's note about `--force-warn` concerns the grader's flags, not the learner's code.
        let is_about_our_flags =
            |line: &&str| self.starts_child(line, |child| child.message.contains("--force-warn"));
        let lines: Vec<&str> = rendered
            .lines()
            .filter(|line| !is_about_our_flags(line))
            .collect();
        let mut warning = Warning::new(summary, strip_colors(lines.join("\n").trim_end()));
        warning.code = self.code().map(str::to_owned);
        Some(warning)
    }

    fn primary_span(&self) -> Option<&Span> {
        self.spans.iter().find(|span| span.is_primary)
    }

    /// Whether the printed `line` starts a `wanted` note or help.
    fn starts_child(&self, line: &str, wanted: fn(&Child) -> bool) -> bool {
        let (line, mut children) = (
            strip_colors(line),
            self.children.iter().filter(|it| wanted(it)),
        );
        let line = line.trim_start_matches([' ', '=']);
        children.any(|it| {
            line == format!(
                "{}: {}",
                it.level,
                it.message.lines().next().unwrap_or_default()
            )
        })
    }
}

impl Errors {
    pub fn from_text(text: &str) -> Errors {
        Errors {
            in_color: text.to_owned(),
            ..Errors::default()
        }
    }

    pub fn add_if_error(&mut self, diagnostic: &Diagnostic) {
        if !diagnostic.level.starts_with("error") {
            return;
        }
        self.in_color += &diagnostic.rendered;
        if let Some(location) = diagnostic.primary_span() {
            self.files.push(location.file_name.clone());
            self.diagnostics.push(diagnostic.clone());
        }
    }

    /// The lines of the file `name` that the errors point at.
    pub fn lines_in(&self, name: &str) -> BTreeSet<usize> {
        let spans = self.diagnostics.iter().flat_map(|it| &it.spans);
        spans
            .filter(|span| span.file_name.ends_with(name))
            .map(|span| span.line_start)
            .collect()
    }

    /// Whether any error is in the workspace or beside `answer`. Others may be the fault of the
    /// linker, the disk, the network or a dependency.
    pub fn blame_learner(&self, root: &Path, answer: &Path) -> bool {
        let beside = root.join(answer).with_file_name("");
        self.files.iter().any(|file| {
            let path = root.join(file);
            path.is_file() && (Path::new(file).is_relative() || path.starts_with(&beside))
        })
    }

    pub fn any_in_path(&self, path: &str) -> bool {
        (self.files.iter()).any(|file| Path::new(file).starts_with(path))
    }

    pub fn to_plain_text(&self) -> String {
        strip_colors(self.in_color.trim_end())
    }
}

pub fn strip_colors(rendered: &str) -> String {
    anstream::adapter::strip_str(rendered).to_string()
}

/// For an unused `adjoin_set`, rustc suggests `let _ =`, which would throw the new set away.
fn better_help(warning: &Diagnostic) -> Option<&'static str> {
    (warning.code() == Some("unused_must_use") && warning.message.contains("adjoin_set`"))
        .then_some("keep the new set: `set = adjoin_set(tree, set)`")
}
