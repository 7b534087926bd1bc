//! What the compiler says, whether we or Cargo called it.

use serde::Deserialize;

use crate::Warning;
use crate::checks::text;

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

impl Diagnostic {
    /// The whole text of an error, in colour.
    pub fn error(&self) -> Option<&str> {
        self.level.starts_with("error").then_some(&self.rendered)
    }

    /// `None` for anything but a warning about some place in the source.
    pub fn warning(&self) -> Option<Warning> {
        let place = self.spans.iter().find(|span| span.is_primary)?;
        let headline = text::harmless(self.message.lines().next()?);
        (self.level == "warning").then(|| Warning {
            summary: format!("{}:{}: {headline}", place.file_name, place.line_start),
            text: plain(self.rendered.trim_end()),
        })
    }
}

/// Without its colours.
pub fn plain(rendered: &str) -> String {
    anstream::adapter::strip_str(rendered).to_string()
}
