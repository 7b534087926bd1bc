//! Key bindings. A key changes the `State`, or returns a `Request` for the `Session`.

use grader::{EXERCISES, Verdict};

use super::events::Key;
use super::state::{Page, Prompt, State};
use super::view;
use crate::commands::check::is_sketch;

/// An action that needs more than the `State`, such as reading files.
pub enum Request {
    Hint,
    Recheck,
    Edit,
    Run,
    Solution,
    Lesson,
    Practice,
    CheckAll,
    /// Grade this written answer to the current exercise.
    Answer(String),
    /// Put back the starter of the exercise with this index.
    Reset(usize),
    Quit,
}

/// The columns that the left and right arrows scroll.
const SIDEWAYS_STEP: usize = 8;

pub fn handle_key(state: &mut State, key: Key) -> Option<Request> {
    if let Some(prompt) = state.prompt.take() {
        return handle_prompt(state, prompt, key);
    }
    let key = match key {
        Key::Char(letter) => match letter.to_ascii_lowercase() {
            'j' => Key::Down,
            'k' => Key::Up,
            ' ' => Key::PageDown,
            letter => Key::Char(letter),
        },
        other => other,
    };
    state.is_chosen = true;
    match (&state.page, key) {
        (&Page::List(selected), Key::Up) => select_row(state, selected.saturating_sub(1)),
        (&Page::List(selected), Key::Down) => {
            select_row(state, (selected + 1).min(EXERCISES.len() - 1))
        }
        (&Page::List(selected), Key::Enter) => state.go_to(selected),
        (&Page::List(selected), Key::Char('z')) if state.can_reset => {
            state.prompt = Some(Prompt::Reset(selected))
        }
        (Page::List(_), Key::Char('l')) | (_, Key::Escape) => state.go_to(state.current),
        (_, Key::Char(letter)) => return handle_letter(state, letter),
        _ => scroll(state, key),
    }
    None
}

/// Adds to the answer being typed. Any other paste is ignored, so that it never runs commands.
pub fn handle_paste(state: &mut State, pasted: &str) {
    if let Some(Prompt::Answer(values)) = &mut state.prompt
        && let Some(text) = values.last_mut()
    {
        *text += &pasted.trim().replace(char::is_control, " ");
    }
}

fn handle_letter(state: &mut State, letter: char) -> Option<Request> {
    match letter {
        'q' => return Some(Request::Quit),
        'h' => return Some(Request::Hint),
        'r' => return Some(Request::Recheck),
        'e' => return Some(Request::Edit),
        'x' => return Some(Request::Run),
        's' => return Some(Request::Solution),
        'y' => return Some(Request::Lesson),
        'p' => return Some(Request::Practice),
        'c' => return Some(Request::CheckAll),
        't' => state.open_page(Page::Task),
        'v' => state.open_page(Page::Report),
        'g' => state.open_page(Page::Given),
        'w' if state.offers_key('w') => state.open_page(Page::Trace),
        '?' => state.open_page(Page::Keys),
        'l' => select_row(state, state.current),
        'a' if state.entry().can_type_answer() => {
            state.prompt = Some(Prompt::Answer(vec![String::new()]))
        }
        'n' => {
            let mut others =
                (1..EXERCISES.len()).map(|step| (state.current + step) % EXERCISES.len());
            let next = others.find(|&index| state.entries[index].verdict() != Some(Verdict::Pass));
            state.go_to(next.unwrap_or(state.current));
        }
        _ => {}
    }
    None
}

/// Puts `prompt` back into `state` if it needs more input.
fn handle_prompt(state: &mut State, prompt: Prompt, key: Key) -> Option<Request> {
    match (prompt, key) {
        (Prompt::Reset(index), Key::Char('y' | 'Y')) => return Some(Request::Reset(index)),
        (Prompt::Reset(_), _) | (_, Key::Escape) => {}
        (Prompt::Answer(mut values), key) => {
            let (exercise, whole) = (state.exercise(), values.join("; "));
            let is_last = exercise
                .paper
                .as_ref()
                .is_none_or(|paper| values.len() == paper.parts.len());
            let text = values.last_mut()?;
            match key {
                Key::Enter if text.is_empty() => return None,
                // The learner may type both values of a two-part answer at the first prompt.
                Key::Enter
                    if is_last
                        || is_sketch(exercise, &whole)
                        || exercise.grade_on_paper(&whole, None).is_ok() =>
                {
                    return Some(Request::Answer(whole));
                }
                Key::Enter => values.push(String::new()),
                Key::Char(letter) => text.push(letter),
                Key::Backspace => drop(text.pop()),
                _ => {}
            }
            state.prompt = Some(Prompt::Answer(values));
        }
    }
    None
}

/// Opens the list with the row `index` selected and in view.
fn select_row(state: &mut State, index: usize) {
    state.open_page(Page::List(index));
    state.scroll.0 = (index + 1).saturating_sub(view::page_height(state));
}

fn scroll(state: &mut State, key: Key) {
    let (last_line, last_column) = view::max_scroll(state);
    let (line, column) = (
        state.scroll.0.min(last_line),
        state.scroll.1.min(last_column),
    );
    let page = view::page_height(state).max(2) - 1;
    state.scroll = match key {
        Key::Up => (line.saturating_sub(1), column),
        Key::Down => (line + 1, column),
        Key::PageUp => (line.saturating_sub(page), column),
        Key::PageDown => (line + page, column),
        Key::Left => (line, column.saturating_sub(SIDEWAYS_STEP)),
        Key::Right => (line, column + SIDEWAYS_STEP),
        Key::Home => (0, 0),
        Key::End => (last_line, column),
        _ => (line, column),
    };
}
