//! The key bindings of `watch`. A key either changes the `State` directly, or returns a `Request`
//! for the `WatchSession` to carry out.

use grader::{EXERCISES, Verdict};

use super::events::Key;
use super::state::{Page, Prompt, State};
use super::view;
use crate::commands::check::is_sketch;

/// An action that a key asks for and that needs more than a change to the `State`, such as reading
/// files or running the answer. `Session::handle_key` carries it out.
pub enum Request {
    Hint,
    Recheck,
    Edit,
    Run,
    Solution,
    Lesson,
    Practice,
    CheckAll,
    /// A request to grade this text, which the learner typed as the answer to the current exercise.
    /// The text is a value, such as a decoded message, rather than code.
    Answer(String),
    /// A request to replace the learner's answer to the exercise with this index by the exercise's
    /// original, unsolved file.
    Reset(usize),
    Quit,
}

/// The number of columns by which the left and right arrow keys scroll the page.
const HORIZONTAL_SCROLL_STEP: usize = 8;

/// Applies a key press to `state`. Returns a request if the key also asks for an action that the
/// caller has to carry out, such as showing a hint or quitting.
pub fn handle_key(state: &mut State, key: Key) -> Option<Request> {
    if let Some(prompt) = state.prompt.take() {
        return handle_prompt_key(state, prompt, key);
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
        (&Page::List(selected), Key::Up) => {
            select_exercise_in_list(state, selected.saturating_sub(1))
        }
        (&Page::List(selected), Key::Down) => {
            select_exercise_in_list(state, (selected + 1).min(EXERCISES.len() - 1))
        }
        (&Page::List(selected), Key::Enter) => state.go_to_exercise(selected),
        (&Page::List(selected), Key::Char('z')) if state.can_reset => {
            state.prompt = Some(Prompt::Reset(selected))
        }
        (Page::List(_), Key::Char('l')) | (_, Key::Escape) => state.go_to_exercise(state.current),
        (_, Key::Char(letter)) => return handle_shortcut_letter(state, letter),
        _ => scroll_page_for_key(state, key),
    }
    None
}

/// Appends pasted text to the answer that the learner is typing. If no answer is being typed, the
/// text is ignored, so that its letters never run commands.
pub fn handle_paste(state: &mut State, pasted: &str) {
    if let Some(Prompt::Answer(values)) = &mut state.prompt
        && let Some(text) = values.last_mut()
    {
        *text += &pasted.trim().replace(char::is_control, " ");
    }
}

/// Handles a letter that is a command of `watch`, such as `t` for the task or `q` to quit.
fn handle_shortcut_letter(state: &mut State, letter: char) -> Option<Request> {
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
        'w' if state.is_shortcut_available('w') => state.open_page(Page::Trace),
        '?' => state.open_page(Page::Keys),
        'l' => select_exercise_in_list(state, state.current),
        'a' if state.current_exercise_state().accepts_written_answer() => {
            state.prompt = Some(Prompt::Answer(vec![String::new()]))
        }
        'n' => {
            let mut others =
                (1..EXERCISES.len()).map(|step| (state.current + step) % EXERCISES.len());
            let next = others.find(|&index| state.entries[index].verdict() != Some(Verdict::Pass));
            state.go_to_exercise(next.unwrap_or(state.current));
        }
        _ => {}
    }
    None
}

/// Handles a key press while `prompt` is open. The caller has taken the prompt out of `state`, and
/// this function puts it back if it needs more input.
fn handle_prompt_key(state: &mut State, prompt: Prompt, key: Key) -> Option<Request> {
    match (prompt, key) {
        (Prompt::Reset(index), Key::Char('y' | 'Y')) => return Some(Request::Reset(index)),
        (Prompt::Reset(_), _) | (_, Key::Escape) => {}
        (Prompt::Answer(mut values), key) => {
            let (exercise, whole) = (state.current_exercise(), values.join("; "));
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

/// Opens the list of exercises with the row `index` selected, and scrolls that row into view.
fn select_exercise_in_list(state: &mut State, index: usize) {
    state.open_page(Page::List(index));
    state.scroll.0 = (index + 1).saturating_sub(view::visible_page_height(state));
}

/// Scrolls the current page for an arrow key, PageUp, PageDown, Home or End.
fn scroll_page_for_key(state: &mut State, key: Key) {
    let (last_line, last_column) = view::max_scroll_offsets(state);
    let (line, column) = (
        state.scroll.0.min(last_line),
        state.scroll.1.min(last_column),
    );
    let page = view::visible_page_height(state).max(2) - 1;
    state.scroll = match key {
        Key::Up => (line.saturating_sub(1), column),
        Key::Down => (line + 1, column),
        Key::PageUp => (line.saturating_sub(page), column),
        Key::PageDown => (line + page, column),
        Key::Left => (line, column.saturating_sub(HORIZONTAL_SCROLL_STEP)),
        Key::Right => (line, column + HORIZONTAL_SCROLL_STEP),
        Key::Home => (0, 0),
        Key::End => (last_line, column),
        _ => (line, column),
    };
}
