//! The text of each page, which `view` then fits to the screen.

use grader::{EXERCISES, Verdict};

use super::state::{Entry, Page, Prompt, State};
use crate::output::{BOLD, DIM, GREEN};
use crate::render;

/// Each key, its name in the footer, and its help. A narrow footer drops the later keys.
pub const COMMAND_KEYS: [(char, &str, &str); 17] = [
    ('q', "quit", "Quit"),
    ('?', "keys", "Show these keys"),
    ('h', "hint", "Give the next hint"),
    ('n', "next", "Go to the next exercise that does not pass"),
    ('y', "lesson", "Show why the answer works, after a pass"),
    ('p', "practice", "Answer new questions on paper"),
    ('t', "task", "Show the task"),
    ('v', "report", "Show the verdict's report"),
    (
        'w',
        "trace",
        "Show every line that ran on the failing input",
    ),
    ('g', "given", "Show the given functions"),
    (
        'l',
        "list",
        "Show or hide the list, to choose or reset an exercise",
    ),
    ('e', "edit", "Open the answer in $VISUAL or $EDITOR"),
    ('x', "run", "Run the answer on the book's examples"),
    ('s', "solution", "Show the worked solution, after a pass"),
    ('c', "check-all", "Check all the exercises"),
    ('r', "recheck", "Grade again"),
    ('a', "answer", "Type a written answer"),
];

/// The open page, unwrapped. A line that starts with a space must stay whole.
pub fn text(state: &State) -> String {
    match &state.page {
        Page::Task => state.entry().task.clone(),
        Page::Report => report(state),
        Page::Hints(hints) => hints.newest_first(),
        Page::Given => state.entry().given.clone(),
        Page::Trace => match state.entry().failed_check() {
            Some(failure) => render::failing_run(failure, true),
            None => report(state),
        },
        Page::List(selected) => exercise_list(state, *selected),
        Page::Keys => help(state),
        Page::Other(title, None) => format!("{DIM}{title}…{DIM:#}"),
        Page::Other(_, Some(text)) => text.clone(),
    }
}

/// Tells the learner what to do next, such as which file to edit.
pub fn next_step(state: &State) -> String {
    if let (Some(paper), Some(Prompt::Answer(values))) = (&state.exercise().paper, &state.prompt) {
        return format!("Your answer for {}:", paper.parts[values.len() - 1]);
    }
    let entry = state.entry();
    let passes = entry.verdict() == Some(Verdict::Pass);
    match (&state.exercise().paper, &entry.file) {
        _ if state.is_finished() => {
            format!("{GREEN}{}{GREEN:#} p:practice", render::ALL_PASSED)
        }
        _ if entry.trouble.is_some() => "Save, or press r, to try again.".to_owned(),
        _ if passes => {
            "Press n to go on; y shows the lesson, and s shows the worked solution.".to_owned()
        }
        (Some(_), _) if entry.can_type_answer() => "Press a to type your answer.".to_owned(),
        (_, Some(file)) => format!(
            "Edit {BOLD}{}{BOLD:#}; it is graded when you save.",
            file.display()
        ),
        (_, None) => {
            "Write your answer in any watched file; it is graded when you save.".to_owned()
        }
    }
}

/// Puts a space before each line, which keeps it from being wrapped.
pub fn no_wrap(text: &str) -> String {
    text.trim_end()
        .lines()
        .map(|line| format!(" {line}"))
        .collect::<Vec<_>>()
        .join("\n")
}

/// Wraps only the comments in code, so that they can be read without scrolling sideways.
pub fn wrap_comments(text: &str, width: usize) -> String {
    /// An indented comment's indentation, comment sign and one space.
    fn comment_prefix(line: &str) -> Option<&str> {
        let sign = line.trim_start().split(' ').next()?;
        let is_comment =
            line.starts_with(' ') && ["//", "///", "//!", ";;", ";;;", "*"].contains(&sign);
        line.get(..=line.find(sign)? + sign.len())
            .filter(|_| is_comment)
    }
    let lines: Vec<&str> = text.lines().collect();
    let blocks = lines.chunk_by(|one, next| comment_prefix(one) == comment_prefix(next));
    let fit = |block: &[&str]| match comment_prefix(block[0]) {
        Some(start)
            if block
                .iter()
                .any(|line| textwrap::core::display_width(line) > width) =>
        {
            let words: Vec<&str> = block.iter().map(|line| &line[start.len()..]).collect();
            let options = textwrap::Options::new(width)
                .initial_indent(start)
                .subsequent_indent(start);
            textwrap::fill(&words.join(" "), options)
        }
        _ => block.join("\n"),
    };
    blocks.map(fit).collect::<Vec<_>>().join("\n")
}

pub fn verdict_word(verdict: Option<Verdict>) -> String {
    verdict.map_or("…".to_owned(), |verdict| verdict.to_string())
}

/// The current report, or why there is none.
pub fn report(state: &State) -> String {
    let entry = state.entry();
    let report = match (&entry.report, &entry.trouble) {
        (Some(report), _) => report,
        (_, Some(trouble)) => return format!("Your answer could not be graded.\n\n{trouble}"),
        _ => return format!("{DIM}Grading…{DIM:#}"),
    };
    if let Some(errors) = &report.errors_in_color {
        // `details` starts with the same error without colours. Keep only the explanation after it.
        let details = report.details.as_deref().unwrap_or_default();
        let quoted_lines = errors.lines().count() + 2;
        let after: Vec<&str> = details.lines().skip(quoted_lines).collect();
        return format!(
            "{}\n{}",
            fit_message(errors, state.size.0),
            after.join("\n")
        );
    }
    let mut parts = vec![render::body(state.exercise(), report)];
    if report.verdict == Verdict::Pass {
        let scope = if state.is_finished() {
            "all six exercises"
        } else {
            "this"
        };
        parts.push(format!(
            "Press p to practise {scope} on paper, with new questions."
        ));
    }
    parts.extend((!entry.advice.is_empty()).then(|| format!("{BOLD}Clippy advises:{BOLD:#}")));
    parts.extend((entry.advice.iter()).map(|advice| fit_message(&advice.text, state.size.0)));
    parts.join("\n\n")
}

/// Leaves a long sentence to be wrapped, on a new line below its `^^^` markers.
fn fit_message(text: &str, width: usize) -> String {
    let line = |line: &str| {
        let plain = anstream::adapter::strip_str(line).to_string();
        let sentence = plain.trim_start_matches([' ', '|', '^', '-', '_', '=']);
        let marks = plain[..plain.len() - sentence.len()].trim_end_matches([' ', '=']);
        if textwrap::core::display_width(line) < width
            || !sentence.starts_with(char::is_alphabetic) && !sentence.starts_with('`')
        {
            // The compiler has already fitted quoted code, so keep it from being wrapped.
            format!(" {line}")
        } else if marks.is_empty() {
            sentence.to_owned()
        } else {
            format!(" {marks}\n{sentence}")
        }
    };
    text.trim_end()
        .lines()
        .map(line)
        .collect::<Vec<_>>()
        .join("\n")
}

fn exercise_list(state: &State, selected: usize) -> String {
    let row = |(index, entry): (usize, &Entry)| {
        let (exercise, mark) = (EXERCISES[index], if index == selected { '▸' } else { ' ' });
        match entry.fresh_report() {
            Some(report) => format!(
                " {mark}{}",
                &render::verdict_table(&[(exercise, report.clone())])[1..]
            ),
            None => format!(
                " {mark} {} {DIM}{}{DIM:#}",
                exercise.id,
                verdict_word(entry.shown_verdict())
            ),
        }
    };
    let rows: Vec<_> = state.entries.iter().enumerate().map(row).collect();
    format!("{}\n\n{}", rows.join("\n"), state.whose)
}

fn help(state: &State) -> String {
    let commands = COMMAND_KEYS
        .iter()
        .filter(|(key, ..)| state.offers_key(*key))
        .map(|(key, _, meaning)| format!("{BOLD}{key}{BOLD:#}  {meaning}"));
    let scrolling = "The arrows, j and k, PageUp and PageDown, Home and End scroll. Esc goes back.";
    format!("{}\n\n{scrolling}", commands.collect::<Vec<_>>().join("\n"))
}
