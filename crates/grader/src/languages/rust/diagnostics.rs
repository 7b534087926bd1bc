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
    fn place(&self) -> Option<&Span> {
        self.spans.iter().find(|span| span.is_primary)
    }

    /// `None` for anything but a warning about some place in the source.
    pub fn warning(&self) -> Option<Warning> {
        let place = self.place()?;
        let headline = text::harmless(self.message.lines().next()?);
        let summary = format!("{}:{}: {headline}", place.file_name, place.line_start);
        (self.level == "warning").then(|| Warning::new(summary, plain(self.rendered.trim_end())))
    }
}

impl Errors {
    /// One that is about no place in the source.
    pub fn told(text: &str) -> Errors {
        Errors {
            in_color: text.to_owned(),
            files: Vec::new(),
        }
    }

    /// Takes note of it, if it is an error.
    pub fn hear(&mut self, said: &Diagnostic) {
        if said.level.starts_with("error") {
            self.in_color += &said.rendered;
            (self.files).extend(said.place().map(|place| place.file_name.clone()));
        }
    }

    /// Errors with no place in the source may be the linker's, the disk's or the network's.
    pub fn have_a_place(&self) -> bool {
        !self.files.is_empty()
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
