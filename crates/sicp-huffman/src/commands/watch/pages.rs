//! Builds the text of each page of `watch`, such as the task or the report. The `view` module then
//! fits that text to the screen.

use grader::{EXERCISES, Verdict};

use super::state::{ExerciseState, Page, Prompt, State};
use crate::output::{BOLD, DIM, GREEN};
use crate::render;

/// The command keys of `watch`, each with its short name for the footer and its description for the
/// help page. If the footer is too narrow for all the keys, the later keys are left out.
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
    ('a', "answer", "Type an answer that is worked on paper"),
];

/// Returns the text of the page that is open, before wrapping. A line that starts with a space is
/// code or a drawing, and must not be wrapped.
pub fn current_page_text(state: &State) -> String {
    match &state.page {
        Page::Task => state.current_exercise_state().task.clone(),
        Page::Report => grading_report_page_text(state),
        Page::Hints(hints) => hints.all_hints_newest_first(),
        Page::Given => state.current_exercise_state().given.clone(),
        Page::Trace => match state.current_exercise_state().failed_check() {
            Some(failure) => render::describe_failed_check_with_output(failure, true),
            None => grading_report_page_text(state),
        },
        Page::List(selected) => exercise_list_page_text(state, *selected),
        Page::Keys => help_page_text(state),
        Page::Other(title, None) => format!("{DIM}{title}…{DIM:#}"),
        Page::Other(_, Some(text)) => text.clone(),
    }
}

/// Returns the line that tells the learner what to do next, such as which file to edit.
pub fn advice_on_what_to_do_next(state: &State) -> String {
    if let (Some(paper), Some(Prompt::Answer(values))) =
        (&state.current_exercise().paper, &state.prompt)
    {
        return format!("Your answer for {}:", paper.parts[values.len() - 1]);
    }
    let entry = state.current_exercise_state();
    let passes = entry.verdict() == Some(Verdict::Pass);
    match (&state.current_exercise().paper, &entry.file) {
        _ if state.is_finished() => {
            format!("{GREEN}{}{GREEN:#} p:practice", render::ALL_PASSED_MESSAGE)
        }
        _ if entry.trouble.is_some() => "Save, or press r, to try again.".to_owned(),
        _ if passes => {
            "Press n to go on; y shows the lesson, and s shows the worked solution.".to_owned()
        }
        (Some(_), _) if entry.accepts_written_answer() => "Press a to type your answer.".to_owned(),
        (_, Some(file)) => format!(
            "Edit {BOLD}{}{BOLD:#}; it is graded when you save.",
            file.display()
        ),
        (_, None) => {
            "Write your answer in any watched file; it is graded when you save.".to_owned()
        }
    }
}

/// Puts a space before each line of `text`, which tells the wrapping code to leave the line whole.
pub fn indent_to_prevent_wrapping(text: &str) -> String {
    text.trim_end()
        .lines()
        .map(|line| format!(" {line}"))
        .collect::<Vec<_>>()
        .join("\n")
}

/// Wraps the source code comments in a page's `text` to `width` columns, so that they can be read
/// without scrolling sideways. The code itself is left unchanged.
pub fn wrap_code_comments(text: &str, width: usize) -> String {
    /// Returns the prefix of a comment line: its indentation, its comment sign and one space.
    /// Returns `None` if the line is not an indented comment.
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

/// Returns the word for a verdict, such as "pass", or "…" if there is no verdict yet.
pub fn verdict_word(verdict: Option<Verdict>) -> String {
    verdict.map_or("…".to_owned(), |verdict| verdict.to_string())
}

/// Returns the text of the report page for the current exercise. If there is no report, the text
/// says that grading is in progress, or why the answer could not be graded.
pub fn grading_report_page_text(state: &State) -> String {
    let entry = state.current_exercise_state();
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
            format_compiler_message(errors, state.size.0),
            after.join("\n")
        );
    }
    let mut parts = vec![render::format_report_body(state.current_exercise(), report)];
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
    parts.extend(
        (entry.advice.iter()).map(|advice| format_compiler_message(&advice.text, state.size.0)),
    );
    parts.join("\n\n")
}

/// Prepares a compiler message for a screen of `width` columns. The compiler already fits quoted
/// code to that width, so those lines are protected from wrapping. A sentence that is too long is
/// left to be wrapped, on a new line below any `^^^` markers that it belongs to.
fn format_compiler_message(text: &str, width: usize) -> String {
    let line = |line: &str| {
        let plain = anstream::adapter::strip_str(line).to_string();
        let sentence = plain.trim_start_matches([' ', '|', '^', '-', '_', '=']);
        let marks = plain[..plain.len() - sentence.len()].trim_end_matches([' ', '=']);
        if textwrap::core::display_width(line) < width
            || !sentence.starts_with(char::is_alphabetic) && !sentence.starts_with('`')
        {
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

/// Returns the text of the page that lists the exercises, with an arrow at the row `selected`.
fn exercise_list_page_text(state: &State, selected: usize) -> String {
    let row = |(index, entry): (usize, &ExerciseState)| {
        let (exercise, mark) = (EXERCISES[index], if index == selected { '▸' } else { ' ' });
        match entry.up_to_date_report() {
            Some(report) => format!(
                " {mark}{}",
                &render::verdict_table(&[(exercise, report.clone())])[1..]
            ),
            None => format!(
                " {mark} {} {DIM}{}{DIM:#}",
                exercise.id,
                verdict_word(entry.displayed_verdict())
            ),
        }
    };
    let rows: Vec<_> = state.entries.iter().enumerate().map(row).collect();
    format!("{}\n\n{}", rows.join("\n"), state.whose)
}

/// Returns the text of the help page, which describes the keys that are available now.
fn help_page_text(state: &State) -> String {
    let commands = COMMAND_KEYS
        .iter()
        .filter(|(key, ..)| state.is_shortcut_available(*key))
        .map(|(key, _, meaning)| format!("{BOLD}{key}{BOLD:#}  {meaning}"));
    let scrolling = "The arrows, j and k, PageUp and PageDown, Home and End scroll. Esc goes back.";
    format!("{}\n\n{scrolling}", commands.collect::<Vec<_>>().join("\n"))
}
