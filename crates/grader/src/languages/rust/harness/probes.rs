//! The functions that probes call. Their events are described in `judge`'s `events.rs`.

use std::cell::Cell;
use std::fmt::{self, Debug, Write};
use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{send_line, short_form};

/// The most bytes of `Debug` text that are sent for a value.
const LONGEST_TEXT: usize = 256 << 10;

static LAST_ID: AtomicU64 = AtomicU64::new(0);
/// One more than the steps that may still be reported. At 0, tracing is off.
static STEPS_LEFT: AtomicU64 = AtomicU64::new(0);

thread_local! {
    /// A learner's `Debug` may call traced functions, and those calls are not part of the run.
    static IS_FORMATTING: Cell<bool> = const { Cell::new(false) };
}

/// A value's `Debug` text, or `None` if it has none or tracing is off.
pub type Text = Option<String>;

/// Makes `Shown(&value).debug_text()` compile for any type: without `Debug`, the compiler goes
/// through `Deref` to [`Opaque::debug_text`].
pub struct Shown<'a, T: ?Sized>(pub &'a T);

pub struct Opaque;

impl<T: Debug + ?Sized> Shown<'_, T> {
    pub fn debug_text(&self) -> Text {
        format_value(&self.0)
    }
}

impl<T: ?Sized> Deref for Shown<'_, T> {
    type Target = Opaque;

    fn deref(&self) -> &Opaque {
        &Opaque
    }
}

impl Opaque {
    pub fn debug_text(&self) -> Text {
        None
    }
}

/// One statement, condition or call that has run, with its values.
pub struct Step {
    /// The id that [`Step::send`] returned on entry to the enclosing function.
    frame: u64,
    location: String,
    /// Labels and texts, such as `("result", "3")` or `("variable", "n 5")`.
    details: Vec<(&'static str, String)>,
    /// The variables that the statement may change, as they were before it.
    before: Vec<(&'static str, Text)>,
}

pub fn step(frame: u64, file: &str, line: u32, code: &str) -> Step {
    Step {
        frame,
        location: format!("{file}:{line}:1"),
        details: vec![("code", code.to_owned())],
        before: Vec::new(),
    }
}

impl Step {
    pub fn function(self, name: &str) -> Step {
        self.detail("function", Some(name.to_owned()))
    }

    pub fn variable(self, name: &str, value: Text) -> Step {
        self.detail("variable", value.map(|value| format!("{name} {value}")))
    }

    pub fn result(self, value: Text) -> Step {
        self.detail("result", value)
    }

    /// Records a comparison with the values of its operands, such as `3 < 5`.
    pub fn operands(self, left: Text, operator: &str, right: Text) -> Step {
        let both = left.zip(right);
        self.detail(
            "operands",
            both.map(|(left, right)| format!("{left} {operator} {right}")),
        )
    }

    /// Remembers a variable's value, for [`Self::after`] to compare.
    pub fn before(mut self, name: &'static str, value: Text) -> Step {
        self.before.push((name, value));
        self
    }

    /// Records a variable's new value, or that it is unchanged.
    pub fn after(self, name: &'static str, value: Text) -> Step {
        if self.before.contains(&(name, value.clone())) {
            self.detail("unchanged", value.and(Some(name.to_owned())))
        } else {
            self.variable(name, value)
        }
    }

    /// Returns the step's id, or 0 if tracing is off or has reached its limit.
    pub fn send(self, kind: &str) -> u64 {
        if !is_tracing() {
            return 0;
        }
        if STEPS_LEFT.fetch_sub(1, Relaxed) == 1 {
            send_event("cut");
            return 0;
        }
        let id = next_id();
        send_event(&format!(
            "line {id} {} {kind} {}",
            self.frame, self.location
        ));
        for (kind, text) in self.details {
            send_event(&format!("{kind} {id} {text}"));
        }
        id
    }

    /// Returns true, so that `&&` can join it to an `if let` or `while let`.
    pub fn send_true(self, kind: &str) -> bool {
        self.send(kind);
        true
    }

    /// Returns `outcome`, so that it can wrap a condition.
    pub fn send_outcome(self, outcome: bool) -> bool {
        self.result(Some(outcome.to_string())).send("tests");
        outcome
    }

    /// Returns `function`, so that it can wrap the name in a call.
    pub fn send_call<F>(self, kind: &str, function: F) -> F {
        self.send(kind);
        function
    }

    /// Reports an early return if `value`, the operand of a `?`, is a `None` or an `Err`.
    pub fn send_try(self, value: Text) {
        if value
            .as_ref()
            .is_some_and(|text| text == "None" || text.starts_with("Err("))
        {
            self.result(value).send("returns");
        }
    }

    fn detail(mut self, kind: &'static str, text: Text) -> Step {
        self.details.extend(text.map(|text| (kind, text)));
        self
    }
}

/// Turns on tracing for at most `count` steps.
pub(super) fn enable(count: u64) {
    STEPS_LEFT.store(count + 1, Relaxed);
}

pub(super) fn report_panic(location: &str, message: &str) {
    let step = Step {
        frame: 0,
        location: location.to_owned(),
        details: vec![("result", format!("panics: {message:.200}"))],
        before: Vec::new(),
    };
    step.send("fails");
}

pub(super) fn next_id() -> u64 {
    LAST_ID.fetch_add(1, Relaxed) + 1
}

pub(super) fn send_event(event: &str) {
    if !IS_FORMATTING.get() {
        // If the grader has stopped listening, it is about to end this process.
        let _ = send_line(event);
    }
}

fn is_tracing() -> bool {
    STEPS_LEFT.load(Relaxed) > 0 && !IS_FORMATTING.get()
}

/// The `Debug` text of `value`, with trees as markers such as `<<tree A 4 B 2 +>>`.
fn format_value(value: &dyn Debug) -> Text {
    /// Discards further text once it holds over `LONGEST_TEXT` bytes.
    struct Limited(String);

    impl Write for Limited {
        fn write_str(&mut self, more: &str) -> fmt::Result {
            if self.0.len() <= LONGEST_TEXT {
                self.0 += more;
            }
            Ok(())
        }
    }

    if !is_tracing() {
        return None;
    }
    let mut text = Limited(String::new());
    IS_FORMATTING.set(true);
    let outcome = write!(text, "{value:?}");
    IS_FORMATTING.set(false);
    outcome.ok()?;
    Some(if text.0.len() > LONGEST_TEXT {
        "a very large value".to_owned()
    } else {
        short_form::mark_trees(&text.0)
    })
}
