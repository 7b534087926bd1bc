//! Puts a written answer on a file's marked line.

use crate::{Exercise, MarkedLine};

/// Returns `text` with `answer` on its marked line, and whether that line had an answer already.
/// `comment` starts a line comment.
pub fn fill_line(text: &str, comment: &str, exercise: &Exercise, answer: &str) -> (String, bool) {
    // A line break in the answer would end the comment, and turn the rest into code.
    let words: Vec<&str> = answer
        .split(|it: char| it.is_whitespace() || it.is_control())
        .filter(|it| !it.is_empty())
        .collect();
    let label = MarkedLine::prefix_for_exercise(exercise);
    let new_line = format!("{comment} {label} {}", words.join(" "));

    let marked = MarkedLine::parse_all_in_text(text.trim_start_matches('\u{feff}'));
    let marked = MarkedLine::choose_line_to_grade(&marked, exercise);
    let mut lines: Vec<String> = text.split_inclusive('\n').map(str::to_owned).collect();
    match marked.map(|line| &mut lines[line.number - 1]) {
        // A line of a block comment stays, because it may hold that comment's start or end.
        Some(line) if line.trim_start().starts_with(comment) => {
            *line = new_line + &line[line.trim_end_matches(['\r', '\n']).len()..];
        }
        _ => lines.push(format!("\n{new_line}\n")),
    }
    (
        lines.concat(),
        marked.is_some_and(|line| !line.answer.is_empty()),
    )
}
