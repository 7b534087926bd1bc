//! Lays out the rows of a trace in three columns: the line number, the code, and the values that
//! were observed.

use crate::{Check, TracedLine, text};

/// The most columns that a row of a trace may take. A report indents the rows by 4, and ends its
/// lines at column 78.
const ROW_WIDTH: usize = 74;
/// The least and the greatest width of the column that shows code. The column is narrower only if
/// all the code is narrower.
const CODE_WIDTH_RANGE: (usize, usize) = (34, 44);
/// The most columns by which the code in a nested call is indented.
const DEEPEST_INDENT: usize = 6;

/// One entry in a printed trace: a line of the learner's code, or a remark by the grader.
pub enum TraceEntry<'a> {
    Line(&'a TracedLine),
    /// A remark that the grader prints between the traced lines of the learner's code, such as the
    /// number of lines that are left out.
    Remark(String),
}

/// Says whether a long description of the values at a traced line is shortened or shown in full.
#[derive(Clone, Copy)]
pub enum ObservationLength {
    /// The text that shows the values at one traced line of code is cut off after three lines.
    Short,
    Whole,
}

impl Check {
    /// Returns everything that was recorded of the failing run, as text that fits a terminal. The
    /// text lists every line that ran, or every call if no lines were recorded. Returns `None` if
    /// nothing was recorded.
    pub fn format_full_trace(&self) -> Option<String> {
        let call = |call: &crate::TracedCall| TracedLine {
            file: call.file.clone(),
            line: call.line,
            depth: 0,
            code: call.call.clone(),
            text: call.text.clone(),
            wrong: call.wrong,
            mark: None,
        };
        let (heading, lines) = if self.lines.is_empty() {
            (
                "Calls your code made:",
                self.trace.iter().map(call).collect(),
            )
        } else {
            ("Your code on this input, line by line:", self.lines.clone())
        };
        let mut items: Vec<TraceEntry> = lines.iter().map(TraceEntry::Line).collect();
        items.extend(
            self.lines_are_cut
                .then(|| remark_that_trace_was_cut_off(lines.len())),
        );
        let rows = lay_out_in_columns(&items, ObservationLength::Whole).join("\n");
        (!lines.is_empty()).then(|| format!("{heading}\n{}", text::indent(&rows)))
    }
}

/// Returns the remark which says that the answer kept running after `count` lines were recorded.
pub fn remark_that_trace_was_cut_off(count: usize) -> TraceEntry<'static> {
    TraceEntry::Remark(format!(
        "… your code kept running, but only the first {count} lines were recorded"
    ))
}

/// Formats the `items` of a trace as lines of text that fit a terminal. The columns are the line
/// number, the code and the observed values.
pub fn lay_out_in_columns(items: &[TraceEntry], length: ObservationLength) -> Vec<String> {
    let lines = || {
        items.iter().filter_map(|item| match item {
            TraceEntry::Line(line) => Some(line),
            TraceEntry::Remark(_) => None,
        })
    };
    let widest = |part: &dyn Fn(&TracedLine) -> String| {
        lines()
            .map(|line| char_count(&part(line)))
            .max()
            .unwrap_or(0)
    };
    let deepest = lines().map(|line| line.depth).max().unwrap_or(0);
    let step = if 2 * deepest <= DEEPEST_INDENT { 2 } else { 1 };
    let code = |line: &TracedLine| " ".repeat(DEEPEST_INDENT.min(step * line.depth)) + &line.code;
    let number_width = widest(&|line| line.line.to_string()).max(2);
    let room = ROW_WIDTH - number_width - 4;
    let spare = room.saturating_sub(widest(&|line| line.text.clone()));
    let code_width = widest(&code).min(spare.clamp(CODE_WIDTH_RANGE.0, CODE_WIDTH_RANGE.1));

    let mut output = Vec::new();
    let has_several_files = lines().zip(lines().skip(1)).any(|(a, b)| a.file != b.file);
    let mut file = None;
    for item in items {
        let line = match item {
            TraceEntry::Line(line) => line,
            TraceEntry::Remark(remark) => {
                output.push(format!("{:number_width$}  {remark}", ""));
                continue;
            }
        };
        if has_several_files && file.replace(&line.file) != Some(&line.file) {
            let name = line.file.rsplit(['/', '\\']).next().unwrap_or_default();
            output.push(format!("in {}:", text::without_controls(name)));
        }
        let observed = wrap_values_of_traced_line(line, room - code_width, length);
        // Long code may wrap onto as many lines as the observed values take. When the whole trace
        // is shown, the code may always take three lines.
        let most_lines = observed
            .len()
            .max(if matches!(length, ObservationLength::Whole) {
                3
            } else {
                1
            });
        let code = wrap_code(&code(line), code_width, most_lines);
        for index in 0..observed.len().max(code.len()) {
            let number = if index == 0 {
                line.line.to_string()
            } else {
                String::new()
            };
            let [code, observed] =
                [&code, &observed].map(|it| it.get(index).map_or("", String::as_str));
            let row = format!("{number:>number_width$}  {code:code_width$}  {observed}");
            output.push(row.trim_end().to_owned());
        }
    }
    output
}

/// Breaks `code` into at most `most_lines` lines of `room` columns, and indents the lines after the
/// first. Code that still does not fit is cut off.
fn wrap_code(code: &str, room: usize, most_lines: usize) -> Vec<String> {
    let start = code.trim_start();
    let indent = " ".repeat(char_count(code) - char_count(start) + 2);
    let end = code
        .char_indices()
        .take(room + 1)
        .filter(|(_, it)| *it == ' ')
        .last();
    match end.filter(|&(at, _)| char_count(code) > room && most_lines > 1 && at > indent.len()) {
        Some((at, _)) => {
            let indent = &indent[..indent.len().min(DEEPEST_INDENT + 2)];
            let rest = wrap_code(
                &format!("{indent}{}", &code[at + 1..]),
                room,
                most_lines - 1,
            );
            [vec![code[..at].to_owned()], rest].concat()
        }
        None => vec![truncate_with_ellipsis(code, room)],
    }
}

/// Wraps the text that shows the values at a traced `line` of code into lines of at most `room`
/// columns. If the learner's answer went wrong at `line`, an arrow and the reason follow.
fn wrap_values_of_traced_line(
    line: &TracedLine,
    room: usize,
    length: ObservationLength,
) -> Vec<String> {
    let mut parts = wrap_text(&line.text, room);
    if matches!(length, ObservationLength::Short) && parts.len() > 3 {
        parts.truncate(3);
        parts[2] = truncate_with_ellipsis(&format!("{} …", parts[2]), room);
    }
    if let Some(mark) = line.mark.as_ref().map(|why| format!("<- {why}")) {
        match parts.last_mut() {
            Some(last) if char_count(last) + 2 + char_count(&mark) <= room => {
                *last += &format!("  {mark}")
            }
            _ => parts.extend(wrap_text(&mark, room)),
        }
    }
    parts
}

/// Breaks a text into lines of at most `room` columns. The best place to break is before a
/// variable, then between two values, then after a comma or a colon, and then at any space.
fn wrap_text(mut rest: &str, room: usize) -> Vec<String> {
    let mut lines = Vec::new();
    while let Some((limit, _)) = rest.char_indices().nth(room) {
        let last_space = |is_good: &dyn Fn(&str, &str) -> bool| {
            let spaces = rest.match_indices(' ').map(|(at, _)| at);
            let in_reach = spaces.take_while(|&at| at <= limit);
            in_reach
                .filter(|&at| is_good(&rest[..at], &rest[at + 1..]))
                .last()
        };
        let ends_a_part = |before: &str| before.ends_with([',', ':']);
        let is_between_values = |before: &str, after: &str| {
            before.matches(['(', '[', '{']).count() == before.matches([')', ']', '}']).count()
                && !after.starts_with('(')
                && 2 * char_count(before) > room
        };
        let end = last_space(&|before, after| {
            ends_a_part(before) && after.split(' ').nth(1) == Some("=")
        })
        .or_else(|| last_space(&is_between_values))
        .or_else(|| last_space(&|before, _| ends_a_part(before)))
        .or_else(|| last_space(&|_, _| true))
        .unwrap_or(limit);
        lines.push(rest[..end].to_owned());
        rest = rest[end..].trim_start();
    }
    lines.push(rest.to_owned());
    lines
}

/// Shortens `text` to `room` columns, ending in an ellipsis, if it is wider than that.
fn truncate_with_ellipsis(text: &str, room: usize) -> String {
    if char_count(text) <= room {
        return text.to_owned();
    }
    text.chars().take(room - 1).chain(['…']).collect()
}

fn char_count(text: &str) -> usize {
    text.chars().count()
}
