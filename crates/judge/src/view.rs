//! The learner's source with values under the lines that ran, and its form as text.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::text;

/// The deepest that values are indented, so that they have room beside deeply nested code.
const DEEPEST: usize = 20;

/// One call or pass of a failing run, shown on the learner's source.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct View {
    /// Which call or pass this is, and how it began.
    pub heading: String,
    /// The source, in the order of its file.
    pub lines: Vec<ViewLine>,
    /// A sentence on each of the other calls or passes.
    pub others: Vec<String>,
}

/// A whole line of the learner's file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ViewLine {
    /// The path of the file.
    pub file: String,
    /// The line's number, counting from 1.
    pub line: usize,
    /// The line as the learner wrote it.
    pub source: String,
    /// What was observed there, in order.
    pub values: Vec<ViewValue>,
}

/// What was observed at one step.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ViewValue {
    /// The values, such as `a = <leaf B 1>`.
    pub text: String,
    /// Why the run first went wrong here, if it did.
    pub mark: Option<String>,
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}", self.heading)?;
        let width = self.lines.iter().map(|it| it.line.to_string().len()).max();
        let width = width.unwrap_or(0).max(2) + 2;
        let has_one_file = self.lines.iter().all(|it| it.file == self.lines[0].file);
        let is_in_file_order = self.lines.is_sorted_by_key(|it| (&it.file, it.line));
        let mut previous: Option<&ViewLine> = None;
        for line in &self.lines {
            match previous.filter(|it| it.file == line.file) {
                None if !has_one_file => {
                    let name = line.file.rsplit(['/', '\\']).next().unwrap_or_default();
                    write!(f, "\n  in {}:", text::without_controls(name))?
                }
                Some(it) if is_in_file_order && it.line + 1 < line.line => writeln!(f)?,
                _ => {}
            }
            let numbered = format!("{:width$}  {}", line.line, line.source);
            write!(f, "\n{}", numbered.trim_end())?;
            let indent = line.source.len() - line.source.trim_start().len();
            let margin = " ".repeat(width + 4 + indent.min(DEEPEST));
            for row in line.values.iter().flat_map(|it| it.rows(&margin)) {
                write!(f, "\n{row}")?;
            }
            previous = Some(line);
        }
        if !self.others.is_empty() {
            write!(f, "\n\n{}", self.others.join("\n"))?;
        }
        Ok(())
    }
}

impl ViewValue {
    fn rows(&self, margin: &str) -> Vec<String> {
        let mut rows = wrap(&format!("{margin}=>"), &self.text);
        if let Some(mark) = &self.mark {
            match rows.last_mut() {
                Some(last) if width(last) + 5 + width(mark) <= text::PICTURE_WIDTH => {
                    *last += &format!("  <- {mark}")
                }
                _ => rows.extend(wrap(&format!("{margin}   <-"), mark)),
            }
        }
        rows
    }
}

/// Writes `text` after `start`, and continues below it where a row is full.
fn wrap(start: &str, text: &str) -> Vec<String> {
    let mut rows = vec![start.to_owned()];
    for piece in pieces(text) {
        let last = rows.len() - 1;
        if width(&rows[last]) > width(start)
            && width(&rows[last]) + 1 + width(&piece) > text::PICTURE_WIDTH
        {
            rows.push(format!("{} {piece}", " ".repeat(width(start))));
        } else {
            rows[last] += &format!(" {piece}");
        }
    }
    rows
}

/// Splits `text` at its spaces, but keeps each leaf and tree in one piece.
fn pieces(text: &str) -> Vec<String> {
    let mut pieces: Vec<String> = Vec::new();
    for word in text.split(' ') {
        let is_open = |it: &&mut String| {
            let start = it.rfind("<leaf").max(it.rfind("<tree"));
            start.is_some_and(|start| !it[start..].contains('>'))
        };
        match pieces.last_mut().filter(is_open) {
            Some(open) => *open += &format!(" {word}"),
            None => pieces.push(word.to_owned()),
        }
    }
    pieces
}

fn width(text: &str) -> usize {
    text.chars().count()
}
