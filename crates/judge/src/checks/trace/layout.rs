//! Laying rows out in three columns: the number of the line, its code, and what was observed.

use crate::{Check, TracedLine, text};

/// A report indents the rows by 4, and ends its lines at column 78.
const WIDTH: usize = 74;
/// The column of code is kept within these widths, unless all the code is narrower.
const CODE_WIDTH: (usize, usize) = (34, 44);
/// Deeper calls are indented no further than this many columns.
const DEEPEST_INDENT: usize = 6;

pub enum Item<'a> {
    Line(&'a TracedLine),
    /// A line of our own between the rows, such as the number of rows that are left out.
    Remark(String),
}

/// How much room an observation may take.
#[derive(Clone, Copy)]
pub enum Length {
    /// An observation is cut after three lines.
    Short,
    Whole,
}

impl Check {
    /// Returns all that was recorded of the failing run, as text that fits a terminal: every line,
    /// or every call if the lines could not be recorded.
    pub fn whole_trace(&self) -> Option<String> {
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
        let mut items: Vec<Item> = lines.iter().map(Item::Line).collect();
        items.extend(self.lines_are_cut.then(|| end_of_recording(lines.len())));
        let rows = lay_out(&items, Length::Whole).join("\n");
        (!lines.is_empty()).then(|| format!("{heading}\n{}", text::indent(&rows)))
    }
}

pub fn end_of_recording(count: usize) -> Item<'static> {
    Item::Remark(format!(
        "… your code ran on, but only {count} lines were recorded"
    ))
}

/// Returns the items as lines of text that fit a terminal.
pub fn lay_out(items: &[Item], length: Length) -> Vec<String> {
    let lines = || {
        items.iter().filter_map(|item| match item {
            Item::Line(line) => Some(line),
            Item::Remark(_) => None,
        })
    };
    let widest = |part: &dyn Fn(&TracedLine) -> String| {
        lines().map(|line| width(&part(line))).max().unwrap_or(0)
    };
    let deepest = lines().map(|line| line.depth).max().unwrap_or(0);
    let step = if 2 * deepest <= DEEPEST_INDENT { 2 } else { 1 };
    let code = |line: &TracedLine| " ".repeat(DEEPEST_INDENT.min(step * line.depth)) + &line.code;
    let number_width = widest(&|line| line.line.to_string()).max(2);
    let room = WIDTH - number_width - 4;
    let spare = room.saturating_sub(widest(&|line| line.text.clone()));
    let code_width = widest(&code).min(spare.clamp(CODE_WIDTH.0, CODE_WIDTH.1));

    let mut output = Vec::new();
    let has_several_files = lines().zip(lines().skip(1)).any(|(a, b)| a.file != b.file);
    let mut file = None;
    for item in items {
        let line = match item {
            Item::Line(line) => line,
            Item::Remark(remark) => {
                output.push(format!("{:number_width$}  {remark}", ""));
                continue;
            }
        };
        if has_several_files && file.replace(&line.file) != Some(&line.file) {
            let name = line.file.rsplit(['/', '\\']).next().unwrap_or_default();
            output.push(format!("in {}:", text::without_controls(name)));
        }
        let observed = observation(line, room - code_width, length);
        // Long code goes on beside a long observation. A whole trace has room for more of it.
        let most_lines = observed.len().max(if matches!(length, Length::Whole) {
            3
        } else {
            1
        });
        let code = code_lines(&code(line), code_width, most_lines);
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

/// Breaks code into at most `most_lines` lines, and indents those after the first.
fn code_lines(code: &str, room: usize, most_lines: usize) -> Vec<String> {
    let start = code.trim_start();
    let indent = " ".repeat(width(code) - width(start) + 2);
    let end = code
        .char_indices()
        .take(room + 1)
        .filter(|(_, it)| *it == ' ')
        .last();
    match end.filter(|&(at, _)| width(code) > room && most_lines > 1 && at > indent.len()) {
        Some((at, _)) => {
            let indent = &indent[..indent.len().min(DEEPEST_INDENT + 2)];
            let rest = code_lines(
                &format!("{indent}{}", &code[at + 1..]),
                room,
                most_lines - 1,
            );
            [vec![code[..at].to_owned()], rest].concat()
        }
        None => vec![cut(code, room)],
    }
}

/// Returns what was observed at a line, and its mark, in parts of at most `room` columns.
fn observation(line: &TracedLine, room: usize, length: Length) -> Vec<String> {
    let mut parts = wrap(&line.text, room);
    if matches!(length, Length::Short) && parts.len() > 3 {
        parts.truncate(3);
        parts[2] = cut(&format!("{} …", parts[2]), room);
    }
    if let Some(mark) = line.mark.as_ref().map(|why| format!("<- {why}")) {
        match parts.last_mut() {
            Some(last) if width(last) + 2 + width(&mark) <= room => *last += &format!("  {mark}"),
            _ => parts.extend(wrap(&mark, room)),
        }
    }
    parts
}

/// Breaks a text into lines. It prefers to break before a variable, then between two values, then
/// after a comma or a colon, and then at any space.
fn wrap(mut rest: &str, room: usize) -> Vec<String> {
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
                && 2 * width(before) > room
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

/// Ends a text with an ellipsis if it is wider than `room`.
fn cut(text: &str, room: usize) -> String {
    if width(text) <= room {
        return text.to_owned();
    }
    text.chars().take(room - 1).chain(['…']).collect()
}

fn width(text: &str) -> usize {
    text.chars().count()
}
