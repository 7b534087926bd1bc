//! Lays out the screen of `watch`. The functions here only turn the `State` into text, and do no
//! input or output.

use anstyle::Style;
use grader::{EXERCISES, Verdict};
use textwrap::core::display_width;

use super::pages::{COMMAND_KEYS, verdict_word};
use super::state::{ExerciseState, Page, Prompt, State};
use super::{line, pages};
use crate::output::{BOLD, DIM, YELLOW};
use crate::render;

/// The number of screen rows that the page cannot use: the heading and the horizontal line above
/// the page, and the status, the verdicts and the keys below it.
const FRAME_ROWS: usize = 5;
/// The greatest width in columns to which prose is wrapped, because longer lines are hard to read.
const MAX_TEXT_WIDTH: usize = 100;

/// Returns the whole screen of `watch` as one string for each row, clipped to the screen's width.
pub fn render_screen_rows(state: &State) -> Vec<String> {
    let ((width, height), rows) = (state.size, visible_page_height(state));
    let mut lines = wrapped_lines_of_current_page(state);
    let (last_line, last_column) = max_scroll_down_and_right(state, &lines);
    let (top, left) = (
        state.scroll.0.min(last_line),
        state.scroll.1.min(last_column),
    );

    if top == 0 && matches!(state.page, Page::Report) && shows_source(state) {
        bring_mark_into_view(&mut lines, rows);
    }

    let mut screen = vec![
        (render_exercise_heading(state), 0),
        (render_page_title_row(state, top, last_line - top), 0),
    ];
    let shown = lines
        .into_iter()
        .skip(top)
        .chain(std::iter::repeat(String::new()))
        .take(rows);
    // Horizontal scrolling moves only the lines that could not be wrapped, such as code.
    screen.extend(shown.map(|text| {
        let moves = text.starts_with(' ') || display_width(&text) > width;
        (text, if moves { left } else { 0 })
    }));
    screen.extend(
        [
            render_status_line(state),
            render_exercise_verdicts_row(state),
            render_shortcut_keys_row(state),
        ]
        .map(|text| (text, 0)),
    );
    let finish = |(text, left): (String, usize)| {
        line::clip_line_to_columns(&hyperlink_answer_file_name(state, &text), left, width)
    };
    screen.into_iter().take(height).map(finish).collect()
}

/// Returns the height in rows of the main area of the `watch` screen, which lies between the header
/// and the footer.
pub fn visible_page_height(state: &State) -> usize {
    state.size.1.saturating_sub(FRAME_ROWS).max(1)
}

/// Returns how far the current page can be scrolled down and to the right, as `(lines, columns)`.
pub fn max_scroll_offsets(state: &State) -> (usize, usize) {
    max_scroll_down_and_right(state, &wrapped_lines_of_current_page(state))
}

/// Returns the top row of the screen, such as `2.69 successive-merge: fail`. The name of the graded
/// file is added on the right if there is room.
pub fn render_exercise_heading(state: &State) -> String {
    let Some(report) = state.current_exercise_state().up_to_date_report() else {
        let (id, outcome) = (
            state.current_exercise().id,
            state.current_exercise_state().displayed_verdict(),
        );
        let outcome = outcome.map_or("grading…".to_owned(), |outcome| outcome.to_string());
        return format!("{BOLD}{id}:{BOLD:#} {DIM}{outcome}{DIM:#}");
    };
    let (heading, file) = (
        render::format_report_heading(report),
        render::label_for_what_was_graded(report),
    );
    match state
        .size
        .0
        .checked_sub(display_width(&heading) + display_width(&file))
    {
        Some(gap @ 2..) if !file.is_empty() => format!("{heading}{:gap$}{file}", ""),
        _ => heading,
    }
}

/// Returns the row that shows the verdict of every exercise, with the current exercise in brackets.
/// If the words do not fit on the screen, the other verdicts are shortened to signs such as `✓`.
pub fn render_exercise_verdicts_row(state: &State) -> String {
    let with = |words: fn(Option<Verdict>) -> String, gap: &str| {
        let entry = |(index, entry): (usize, &ExerciseState)| {
            let (id, verdict) = (EXERCISES[index].id, entry.displayed_verdict());
            let style = verdict.map_or(DIM, render::verdict_style);
            if index == state.current {
                format!("[{id} {style}{}{style:#}]", verdict_word(verdict))
            } else {
                format!(
                    "{}{style}{}{style:#}",
                    if gap == " " { &id[2..] } else { id },
                    words(verdict)
                )
            }
        };
        state
            .entries
            .iter()
            .enumerate()
            .map(entry)
            .collect::<Vec<_>>()
            .join(gap)
    };
    let fuller = [
        with(|verdict| format!(" {}", verdict_word(verdict)), "  "),
        with(|verdict| format!(" {}", verdict_icon(verdict)), "  "),
    ];
    let fitting = fuller
        .into_iter()
        .find(|line| display_width(line) <= state.size.0);
    fitting.unwrap_or_else(|| with(|verdict| verdict_icon(verdict).to_owned(), " "))
}

/// Returns the one-character sign for a verdict. `None` means that grading is in progress.
fn verdict_icon(verdict: Option<Verdict>) -> &'static str {
    match verdict {
        Some(Verdict::Pass) => "✓",
        Some(Verdict::Fail | Verdict::Error) => "✗",
        Some(_) => "·",
        None => "…",
    }
}

/// Returns all the lines of the page that `watch` is showing (such as the task or the report),
/// wrapped for the screen's width.
fn wrapped_lines_of_current_page(state: &State) -> Vec<String> {
    let (text, width) = (
        pages::current_page_text(state).replace('\t', "    "),
        state.size.0,
    );
    let lines = render::wrap_to_lines(
        &pages::wrap_code_comments(&text, width),
        width.min(MAX_TEXT_WIDTH),
    );
    if !shows_source(state) {
        return lines;
    }
    let options = textwrap::Options::new(width).subsequent_indent("          ");
    let wrap = |line: &String| -> Vec<String> {
        let is_drawing = line.contains('─');
        let rows = if is_drawing {
            vec![line.into()]
        } else {
            textwrap::wrap(line, &options)
        };
        rows.into_iter().map(String::from).collect()
    };
    lines.iter().flat_map(wrap).collect()
}

/// Returns whether the page has the learner's source, which the screen's edge must not cut.
fn shows_source(state: &State) -> bool {
    let failure = state.current_exercise_state().failed_check();
    matches!(state.page, Page::Report | Page::Trace) && failure.is_some_and(|it| it.view.is_some())
}

/// Removes lines between the start of a report and its mark, until both fit in `rows`.
fn bring_mark_into_view(lines: &mut Vec<String>, rows: usize) {
    let is_numbered = |line: &str| {
        line.trim_start()
            .starts_with(|it: char| it.is_ascii_digit())
    };
    let mark = lines
        .iter()
        .rposition(|it| it.starts_with(' ') && it.contains(" <- ") && !is_numbered(it));
    // The mark's reason may take a second line.
    let Some(end) = mark.map(|it| it + 2).filter(|&it| it > rows && rows >= 8) else {
        return;
    };
    let kept = (0..rows / 2)
        .rfind(|&it| lines[it].is_empty())
        .unwrap_or(rows / 2 - 1);
    let gap = kept..end - (rows - kept - 1);
    let note = format!("{DIM}  ⋮ {} lines: press ↓ to read them{DIM:#}", gap.len());
    lines.splice(gap, [note]);
}

/// Returns how far a page with these `lines` can be scrolled down and to the right, as
/// `(lines, columns)`.
fn max_scroll_down_and_right(state: &State, lines: &[String]) -> (usize, usize) {
    let widest = lines
        .iter()
        .map(|line| display_width(line))
        .max()
        .unwrap_or(0);
    (
        lines.len().saturating_sub(visible_page_height(state)),
        widest.saturating_sub(state.size.0),
    )
}

/// Returns the horizontal line above the main area of the `watch` screen. It shows the title of the
/// open page, and how many of the page's lines are out of view `above` and `below`.
fn render_page_title_row(state: &State, above: usize, below: usize) -> String {
    let times = state.current_exercise_state().times_graded;
    let title = match &state.page {
        Page::Task => "Task",
        // Number the reports, so that a save visibly changes the screen even if the result is the
        // same.
        Page::Report if times > 1 => &format!("Report {times}"),
        Page::Report => "Report",
        Page::Hints(_) => "Hints",
        Page::Given => "Given",
        Page::Trace => "Whole trace",
        Page::List(_) => "List",
        Page::Keys => "Keys",
        Page::Other(title, _) => title,
    };
    let more = [('↑', above), ('↓', below)]
        .into_iter()
        .filter(|(_, count)| *count > 0);
    let more = match more
        .map(|(arrow, count)| format!(" {arrow}{count}"))
        .collect::<String>()
    {
        none if none.is_empty() => none,
        counts => format!("{counts} more "),
    };
    let length = state
        .size
        .0
        .saturating_sub(display_width(title) + display_width(&more) + 4);
    format!(
        "{DIM}─{DIM:#} {title} {DIM}{}{DIM:#}{YELLOW}{more}{YELLOW:#}{DIM}─{DIM:#}",
        "─".repeat(length)
    )
}

/// Returns the status line of the `watch` screen. It shows the first of these that applies: a
/// prompt that waits for input, the grader's progress, the keys for the list of exercises, or what
/// the learner should do next.
fn render_status_line(state: &State) -> String {
    let fits = |text: &String| display_width(text) <= state.size.0;
    match (&state.prompt, &state.progress, &state.page) {
        (Some(Prompt::Answer(values)), ..) => {
            let text = values.last().map_or("", |text| text);
            let line = format!(
                "{} {text}{CURSOR} {CURSOR:#}",
                pages::advice_on_what_to_do_next(state)
            );
            line::clip_line_to_columns(
                &line,
                display_width(&line).saturating_sub(state.size.0),
                state.size.0,
            )
        }
        (Some(Prompt::Reset(index)), ..) => format!(
            "{YELLOW}Reset {}? A backup is kept. (y/n){YELLOW:#}",
            EXERCISES[*index].id
        ),
        (_, Some(step), _) => format!("{DIM}{step}…{DIM:#}"),
        (.., Page::List(_)) if state.can_reset => "↑↓:move  Enter:choose  z:reset".to_owned(),
        (.., Page::List(_)) => "↑↓:move  Enter:choose".to_owned(),
        _ => {
            let step = pages::advice_on_what_to_do_next(state);
            let shorter = step.split([';', ':']).next().unwrap_or_default().to_owned();
            Some(step).filter(fits).unwrap_or(shorter)
        }
    }
}

/// The style of the space that stands for the text cursor in the answer prompt.
const CURSOR: Style = Style::new().invert();

/// Returns the bottom row of the screen, which lists as many of the available keys as fit.
fn render_shortcut_keys_row(state: &State) -> String {
    let named = COMMAND_KEYS
        .iter()
        .filter(|(key, ..)| state.is_shortcut_available(*key));
    let mut keys: Vec<String> = named
        .map(|(key, name, _)| format!("{BOLD}{key}{BOLD:#}:{name}"))
        .collect();
    while keys.len() > 2 && display_width(&keys.join("  ")) > state.size.0 {
        keys.pop();
    }
    // Quit and help come first in `COMMAND_KEYS` so that they are never dropped. Move them to the
    // end.
    keys[..2].reverse();
    keys.rotate_left(2);
    keys.join("  ")
}

/// Turns a file name in the line `text` into a terminal hyperlink, if the line names one of the
/// current answer's source files. At most one file is linked.
fn hyperlink_answer_file_name(state: &State, text: &str) -> String {
    let entry = state.current_exercise_state();
    let mut files = entry
        .file
        .iter()
        .chain(entry.report.iter().flat_map(|report| &report.sources));
    let linked = files.find_map(|file| {
        line::hyperlink_file_name(text, &file.display().to_string(), &state.root.join(file))
    });
    linked.unwrap_or_else(|| text.to_owned())
}
