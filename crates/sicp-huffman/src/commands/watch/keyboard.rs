//! Turns key presses and pastes into events.

use std::sync::mpsc::{Receiver, Sender};
use std::time::Duration;

use crossterm::event::{self, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::events::{Event, Key};

/// On Windows a paste arrives as key presses, and only its speed reveals it.
const REPORTS_PASTES: bool = cfg!(unix);
/// Two characters this close together start a paste.
const FASTER_THAN_TYPING: Duration = Duration::from_millis(10);
/// A pause this long ends a paste.
const END_OF_PASTE: Duration = Duration::from_millis(100);

/// Sends each key, paste and resize to `events`, until the terminal or the channel closes.
pub fn forward_input(events: &Sender<Event>, permission: &Receiver<()>) {
    while let Ok(input) = event::read() {
        let event = match input {
            event::Event::Resize(..) => Some(Event::Resized),
            event::Event::Paste(text) => Some(Event::Paste(text)),
            event::Event::Key(key) if key.kind == KeyEventKind::Release => None,
            event::Event::Key(key) if REPORTS_PASTES => key_to_event(key),
            event::Event::Key(key) => key_or_paste(key, next_key_within),
            _ => None,
        };
        let is_a_key = matches!(event, Some(Event::Key(_)));
        // After a key, wait for permission: it may start an editor that needs the next input.
        if event.is_some_and(|event| events.send(event).is_err())
            || (is_a_key && permission.recv().is_err())
        {
            return;
        }
    }
    let _ = events.send(Event::Quit);
}

/// Decides whether `first` was typed or starts a paste. `next_key` takes a timeout.
fn key_or_paste(
    first: KeyEvent,
    mut next_key: impl FnMut(Duration) -> Option<KeyEvent>,
) -> Option<Event> {
    let character = |key: KeyEvent| match key.code {
        KeyCode::Char(letter) => Some(letter),
        KeyCode::Enter | KeyCode::Tab => Some(' '),
        _ => None,
    };
    let Some(second) = character(first).and_then(|_| next_key(FASTER_THAN_TYPING)) else {
        return key_to_event(first);
    };
    let rest = std::iter::from_fn(|| next_key(END_OF_PASTE));
    let keys = [first, second].into_iter().chain(rest);
    Some(Event::Paste(keys.filter_map(character).collect()))
}

fn next_key_within(timeout: Duration) -> Option<KeyEvent> {
    while event::poll(timeout).ok()? {
        if let Some(key) = event::read().ok()?.as_key_press_event() {
            return Some(key);
        }
    }
    None
}

fn key_to_event(key: KeyEvent) -> Option<Event> {
    // Match Ctrl alone, because some keyboards type a bracket with Ctrl and Alt together (AltGr).
    if key.modifiers == KeyModifiers::CONTROL {
        return match key.code {
            KeyCode::Char('c' | 'd') => Some(Event::Quit),
            KeyCode::Char('j') => Some(Event::Key(Key::Enter)),
            KeyCode::Char('h') => Some(Event::Key(Key::Backspace)),
            #[cfg(unix)]
            KeyCode::Char('z') => Some(Event::Suspend),
            _ => None,
        };
    }
    Some(Event::Key(match key.code {
        KeyCode::Char(letter) => Key::Char(letter),
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        KeyCode::Home => Key::Home,
        KeyCode::End => Key::End,
        KeyCode::Enter => Key::Enter,
        KeyCode::Esc => Key::Escape,
        KeyCode::Backspace => Key::Backspace,
        _ => return None,
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first event when the characters of `text` arrive `gap` milliseconds apart.
    fn read(text: &str, gap: u64) -> Option<Event> {
        let mut keys = text.chars().map(|letter| KeyCode::Char(letter).into());
        let is_in_time = |timeout| Duration::from_millis(gap) <= timeout;
        key_or_paste(keys.next()?, |timeout| {
            keys.next().filter(|_| is_in_time(timeout))
        })
    }

    #[test]
    fn keys_that_arrive_together_are_one_paste() {
        assert!(
            matches!(read("a lazy merge", 1), Some(Event::Paste(text)) if text == "a lazy merge")
        );
    }

    #[test]
    fn a_key_that_is_held_down_is_no_paste() {
        assert!(matches!(read("jjj", 30), Some(Event::Key(Key::Char('j')))));
    }
}
