//! The screen, as a function of the state.

use anstyle::Style;
use grader::{EXERCISES, Verdict};
use textwrap::core::display_width;

use super::pages::{KEYS, in_words};
use super::state::{Entry, Page, Prompt, State};
use super::{line, pages};
use crate::output::{BOLD, DIM, YELLOW};
use crate::render;

/// The heading and the rule above a page, and the three rows below it.
const FRAME_ROWS: usize = 5;
/// Longer lines of prose are hard to read.
const WIDEST_TEXT: usize = 100;

/// One string for each row, none wider than the screen.
pub fn screen(state: &State) -> Vec<String> {
    let ((width, height), rows) = (state.size, rows_for_the_page(state));
    let lines = page_lines(state);
    let (last_line, last_column) = furthest(state, &lines);
    let (top, left) = (
        state.scroll.0.min(last_line),
        state.scroll.1.min(last_column),
    );

    let mut screen = vec![(heading(state), 0), (rule(state, top, last_line - top), 0)];
    let shown = lines
        .into_iter()
        .skip(top)
        .chain(std::iter::repeat(String::new()))
        .take(rows);
    // Only what could not be wrapped moves sideways.
    screen.extend(shown.map(|text| {
        let moves = text.starts_with(' ') || display_width(&text) > width;
        (text, if moves { left } else { 0 })
    }));
    screen.extend([status(state), progress(state), keys(state)].map(|text| (text, 0)));
    let finish = |(text, left): (String, usize)| line::clip(&with_links(state, &text), left, width);
    screen.into_iter().take(height).map(finish).collect()
}

pub fn rows_for_the_page(state: &State) -> usize {
    state.size.1.saturating_sub(FRAME_ROWS).max(1)
}

/// The last line and the last column that can be the first in view.
pub fn furthest_scroll(state: &State) -> (usize, usize) {
    furthest(state, &page_lines(state))
}

/// `2.69 successive-merge: fail`, and the file if there is room for it.
pub fn heading(state: &State) -> String {
    let Some(report) = state.entry().fresh_report() else {
        let (id, outcome) = (state.exercise().id, state.entry().outcome());
        let outcome = outcome.map_or("grading…".to_owned(), |outcome| outcome.to_string());
        return format!("{BOLD}{id}:{BOLD:#} {DIM}{outcome}{DIM:#}");
    };
    let (heading, file) = (render::heading(report), render::origin(report));
    match state
        .size
        .0
        .checked_sub(display_width(&heading) + display_width(&file))
    {
        Some(gap @ 2..) if !file.is_empty() => format!("{heading}{:gap$}{file}", ""),
        _ => heading,
    }
}

/// Every exercise's verdict, in words if they fit.
pub fn progress(state: &State) -> String {
    let with = |words: fn(Option<Verdict>) -> String, gap: &str| {
        let entry = |(index, entry): (usize, &Entry)| {
            let (id, verdict) = (EXERCISES[index].id, entry.outcome());
            let style = verdict.map_or(DIM, render::style);
            if index == state.current {
                format!("[{id} {style}{}{style:#}]", in_words(verdict))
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
        with(|verdict| format!(" {}", in_words(verdict)), "  "),
        with(|verdict| format!(" {}", sign(verdict)), "  "),
    ];
    let fitting = fuller
        .into_iter()
        .find(|line| display_width(line) <= state.size.0);
    fitting.unwrap_or_else(|| with(|verdict| sign(verdict).to_owned(), " "))
}

fn sign(verdict: Option<Verdict>) -> &'static str {
    match verdict {
        Some(Verdict::Pass) => "✓",
        Some(Verdict::Fail | Verdict::Error) => "✗",
        Some(_) => "·",
        None => "…",
    }
}

fn page_lines(state: &State) -> Vec<String> {
    let (text, width) = (pages::text(state).replace('\t', "    "), state.size.0);
    render::wrapped(
        &pages::with_wrapped_comments(&text, width),
        width.min(WIDEST_TEXT),
    )
}

fn furthest(state: &State, lines: &[String]) -> (usize, usize) {
    let widest = lines
        .iter()
        .map(|line| display_width(line))
        .max()
        .unwrap_or(0);
    (
        lines.len().saturating_sub(rows_for_the_page(state)),
        widest.saturating_sub(state.size.0),
    )
}

/// Names the page, and says how much of it is out of view.
fn rule(state: &State, above: usize, below: usize) -> String {
    let times = state.entry().times_graded;
    let title = match &state.page {
        Page::Task => "Task",
        // So that a save with the same result changes something.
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

fn status(state: &State) -> String {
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

const CURSOR: Style = Style::new().invert();

fn keys(state: &State) -> String {
    let named = KEYS.iter().filter(|(key, ..)| state.offers(*key));
    let mut keys: Vec<String> = named
        .map(|(key, name, _)| format!("{BOLD}{key}{BOLD:#}:{name}"))
        .collect();
    while keys.len() > 2 && display_width(&keys.join("  ")) > state.size.0 {
        keys.pop();
    }
    // Help and quit are kept first, and shown last.
    keys[..2].reverse();
    keys.rotate_left(2);
    keys.join("  ")
}

/// Makes a link of the first of the answer's files that a line names.
fn with_links(state: &State, text: &str) -> String {
    let entry = state.entry();
    let mut files = entry
        .file
        .iter()
        .chain(entry.report.iter().flat_map(|report| &report.sources));
    let linked = files
        .find_map(|file| line::link(text, &file.display().to_string(), &state.root.join(file)));
    linked.unwrap_or_else(|| text.to_owned())
}
