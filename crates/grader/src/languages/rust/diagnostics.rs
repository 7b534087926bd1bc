//! What the compiler says, whether we or Cargo called it.

use std::path::Path;

use serde::Deserialize;

use crate::Warning;
use judge::text;

#[derive(Clone, Deserialize)]
pub struct Diagnostic {
    level: String,
    message: String,
    rendered: String,
    spans: Vec<Span>,
}

#[derive(Clone, Deserialize)]
struct Span {
    file_name: String,
    line_start: u32,
    is_primary: bool,
}

/// Why something was not built.
#[derive(Default)]
pub struct Errors {
    pub in_color: String,
    /// The files that they point at.
    pub files: Vec<String>,
}

impl Diagnostic {
    fn location(&self) -> Option<&Span> {
        self.spans.iter().find(|span| span.is_primary)
    }

    pub fn is_error(&self) -> bool {
        self.level.starts_with("error")
    }

    /// `None` for anything but a warning with a source location.
    pub fn warning(&self) -> Option<Warning> {
        let location = self.location()?;
        let headline = text::without_controls(self.message.lines().next()?);
        let summary = format!("{}:{}: {headline}", location.file_name, location.line_start);
        (self.level == "warning").then(|| Warning::new(summary, plain(self.rendered.trim_end())))
    }
}

impl Errors {
    /// One without a source location.
    pub fn from_text(text: &str) -> Errors {
        Errors {
            in_color: text.to_owned(),
            files: Vec::new(),
        }
    }

    /// Takes note of it, if it is an error.
    pub fn add(&mut self, diagnostic: &Diagnostic) {
        if diagnostic.is_error() {
            self.in_color += &diagnostic.rendered;
            (self.files).extend(
                diagnostic
                    .location()
                    .map(|location| location.file_name.clone()),
            );
        }
    }

    /// Whether one is in the workspace at `root`, or beside `answer`. Any other may be the fault of
    /// the linker, the disk, the network or a dependency.
    pub fn are_in_own_files(&self, root: &Path, answer: &Path) -> bool {
        let beside = root.join(answer).with_file_name("");
        self.files.iter().any(|file| {
            let path = root.join(file);
            path.is_file() && (Path::new(file).is_relative() || path.starts_with(&beside))
        })
    }

    /// Whether one is in this file or folder.
    pub fn are_in(&self, path: &str) -> bool {
        (self.files.iter()).any(|file| Path::new(file).starts_with(path))
    }

    pub fn plain(&self) -> String {
        plain(self.in_color.trim_end())
    }
}

/// Without its colours.
fn plain(rendered: &str) -> String {
    anstream::adapter::strip_str(rendered).to_string()
}
