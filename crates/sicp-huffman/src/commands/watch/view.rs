//! Lays out the screen from the `State`, with no input or output.

use anstyle::Style;
use grader::{EXERCISES, Verdict};
use textwrap::core::display_width;

use super::pages::{COMMAND_KEYS, verdict_word};
use super::state::{Entry, Page, Prompt, State};
use super::{line, pages};
use crate::output::{BOLD, DIM, YELLOW};
use crate::render;

/// The rows around the page: the heading and title above; the status, verdicts and keys below.
const FRAME_ROWS: usize = 5;
/// Longer lines of prose are hard to read.
const MAX_TEXT_WIDTH: usize = 100;

/// Every row of the screen, clipped to its width.
pub fn screen(state: &State) -> Vec<String> {
    let ((width, height), rows) = (state.size, page_height(state));
    let mut lines = page_lines(state);
    let (last_line, last_column) = overflow(state, &lines);
    let (top, left) = (
        state.scroll.0.min(last_line),
        state.scroll.1.min(last_column),
    );

    if top == 0 && matches!(state.page, Page::Report) && shows_source(state) {
        reveal_mark(&mut lines, rows);
    }

    let mut screen = vec![
        (heading(state), 0),
        (title_row(state, top, last_line - top), 0),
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
    screen.extend([status_row(state), verdicts_row(state), keys_row(state)].map(|text| (text, 0)));
    let finish =
        |(text, left): (String, usize)| line::clip(&link_source(state, &text), left, width);
    screen.into_iter().take(height).map(finish).collect()
}

pub fn page_height(state: &State) -> usize {
    state.size.1.saturating_sub(FRAME_ROWS).max(1)
}

/// How far the page can scroll, as `(lines, columns)`.
pub fn max_scroll(state: &State) -> (usize, usize) {
    overflow(state, &page_lines(state))
}

/// The top row, as in `2.69 successive-merge: fail`, with the graded file if it fits.
pub fn heading(state: &State) -> String {
    let Some(report) = state.entry().fresh_report() else {
        let (id, outcome) = (state.exercise().id, state.entry().shown_verdict());
        let outcome = outcome.map_or("grading…".to_owned(), |outcome| outcome.to_string());
        return format!("{BOLD}{id}:{BOLD:#} {DIM}{outcome}{DIM:#}");
    };
    let (heading, file) = (render::heading(report), render::graded_label(report));
    match state
        .size
        .0
        .checked_sub(display_width(&heading) + display_width(&file))
    {
        Some(gap @ 2..) if !file.is_empty() => format!("{heading}{:gap$}{file}", ""),
        _ => heading,
    }
}

/// Every exercise's verdict, shortened to signs such as `✓` if the words do not fit.
pub fn verdicts_row(state: &State) -> String {
    let with = |words: fn(Option<Verdict>) -> String, gap: &str| {
        let entry = |(index, entry): (usize, &Entry)| {
            let (id, verdict) = (EXERCISES[index].id, entry.shown_verdict());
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

/// `None` means that grading is in progress.
fn verdict_icon(verdict: Option<Verdict>) -> &'static str {
    match verdict {
        Some(Verdict::Pass) => "✓",
        Some(Verdict::Fail | Verdict::Error) => "✗",
        Some(_) => "·",
        None => "…",
    }
}

/// The open page, wrapped to the screen's width.
fn page_lines(state: &State) -> Vec<String> {
    let (text, width) = (pages::text(state).replace('\t', "    "), state.size.0);
    let lines = render::wrap_lines(
        &pages::wrap_comments(&text, width),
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

/// Whether the page has the learner's source, which the screen's edge must not cut.
fn shows_source(state: &State) -> bool {
    let failure = state.entry().failed_check();
    matches!(state.page, Page::Report | Page::Trace) && failure.is_some_and(|it| it.view.is_some())
}

/// Removes lines between the start of a report and its mark, until both fit in `rows`.
fn reveal_mark(lines: &mut Vec<String>, rows: usize) {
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

fn overflow(state: &State, lines: &[String]) -> (usize, usize) {
    let widest = lines
        .iter()
        .map(|line| display_width(line))
        .max()
        .unwrap_or(0);
    (
        lines.len().saturating_sub(page_height(state)),
        widest.saturating_sub(state.size.0),
    )
}

/// The page's title, and how many lines are out of view `above` and `below`.
fn title_row(state: &State, above: usize, below: usize) -> String {
    let times = state.entry().times_graded;
    let title = match &state.page {
        Page::Task => "Task",
        // Number the reports, so that a save shows even if the result is the same.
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

fn status_row(state: &State) -> String {
    let fits = |text: &String| display_width(text) <= state.size.0;
    match (&state.prompt, &state.progress, &state.page) {
        (Some(Prompt::Answer(values)), ..) => {
            let text = values.last().map_or("", |text| text);
            let line = format!("{} {text}{CURSOR} {CURSOR:#}", pages::next_step(state));
            line::clip(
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
            let step = pages::next_step(state);
            let shorter = step.split([';', ':']).next().unwrap_or_default().to_owned();
            Some(step).filter(fits).unwrap_or(shorter)
        }
    }
}

/// The text cursor, which is drawn as a space.
const CURSOR: Style = Style::new().invert();

/// As many of the available keys as fit.
fn keys_row(state: &State) -> String {
    let named = COMMAND_KEYS
        .iter()
        .filter(|(key, ..)| state.offers_key(*key));
    let mut keys: Vec<String> = named
        .map(|(key, name, _)| format!("{BOLD}{key}{BOLD:#}:{name}"))
        .collect();
    while keys.len() > 2 && display_width(&keys.join("  ")) > state.size.0 {
        keys.pop();
    }
    // Quit and help come first so that they are never dropped, but are shown last.
    keys[..2].reverse();
    keys.rotate_left(2);
    keys.join("  ")
}

/// Links the first of the answer's source files that `text` names.
fn link_source(state: &State, text: &str) -> String {
    let entry = state.entry();
    let mut files = entry
        .file
        .iter()
        .chain(entry.report.iter().flat_map(|report| &report.sources));
    let linked = files.find_map(|file| {
        line::link_file(text, &file.display().to_string(), &state.root.join(file))
    });
    linked.unwrap_or_else(|| text.to_owned())
}
