//! The functions that the probes in an instrumented answer call to report its steps.
//!
//! The events that are sent here are described in the `judge` crate's `events.rs`.

use std::cell::Cell;
use std::fmt::{self, Debug, Write};
use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{send, short_form};

/// A value whose `Debug` text is longer than this is only said to be large.
const LONGEST_TEXT: usize = 256 << 10;

static LAST_ID: AtomicU64 = AtomicU64::new(0);
/// Counts down as steps are reported. At 1 the limit is reached, and at 0 recording is off.
static STEPS_LEFT: AtomicU64 = AtomicU64::new(0);

thread_local! {
    /// Whether a probe is formatting a value. A learner's `Debug` may then call functions that have
    /// probes. Those calls are not part of the answer's run, so they are not recorded.
    static IS_FORMATTING: Cell<bool> = const { Cell::new(false) };
}

/// The text of a value, or `None` if its type has no `Debug`.
pub type Text = Option<String>;

/// Wraps a value of any type, so that `Shown(&value).text()` always compiles. If the type has no
/// `Debug`, the compiler goes on through `Deref` and finds [`Opaque::text`].
pub struct Shown<'a, T: ?Sized>(pub &'a T);

pub struct Opaque;

impl<T: Debug + ?Sized> Shown<'_, T> {
    pub fn text(&self) -> Text {
        describe(&self.0)
    }
}

impl<T: ?Sized> Deref for Shown<'_, T> {
    type Target = Opaque;

    fn deref(&self) -> &Opaque {
        &Opaque
    }
}

impl Opaque {
    pub fn text(&self) -> Text {
        None
    }
}

/// One step of the answer, which collects values until it is sent.
pub struct Step {
    frame: u64,
    location: String,
    /// The kind and the text of each event about this step.
    details: Vec<(&'static str, String)>,
    /// The values that some variables had before the step.
    before: Vec<(&'static str, Text)>,
}

/// Begins a step that runs `code` at a line of `file`, within the function call `frame`.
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
        self.with("function", Some(name.to_owned()))
    }

    pub fn variable(self, name: &str, value: Text) -> Step {
        self.with("variable", value.map(|value| format!("{name} {value}")))
    }

    pub fn result(self, value: Text) -> Step {
        self.with("result", value)
    }

    pub fn operands(self, left: Text, operator: &str, right: Text) -> Step {
        let both = left.zip(right);
        self.with(
            "operands",
            both.map(|(left, right)| format!("{left} {operator} {right}")),
        )
    }

    /// Remembers the value of a variable that the step may change.
    pub fn before(mut self, name: &'static str, value: Text) -> Step {
        self.before.push((name, value));
        self
    }

    /// Reports the new value of a variable, or that it is the same as before the step.
    pub fn after(self, name: &'static str, value: Text) -> Step {
        if self.before.contains(&(name, value.clone())) {
            self.with("unchanged", value.and(Some(name.to_owned())))
        } else {
            self.variable(name, value)
        }
    }

    /// Sends the step as one of this `kind`, and returns its id.
    pub fn send(self, kind: &str) -> u64 {
        if !is_recording() {
            return 0;
        }
        if STEPS_LEFT.fetch_sub(1, Relaxed) == 1 {
            report("cut");
            return 0;
        }
        let id = new_id();
        report(&format!(
            "line {id} {} {kind} {}",
            self.frame, self.location
        ));
        for (kind, text) in self.details {
            report(&format!("{kind} {id} {text}"));
        }
        id
    }

    /// Sends the step and returns true, so that it can stand within a chain of conditions.
    pub fn holds(self, kind: &str) -> bool {
        self.send(kind);
        true
    }

    /// Sends the outcome of a condition, and returns that outcome.
    pub fn test(self, outcome: bool) -> bool {
        self.result(Some(outcome.to_string())).send("tests");
        outcome
    }

    /// Announces a call of `function`, and returns the function.
    pub fn call<F>(self, kind: &str, function: F) -> F {
        self.send(kind);
        function
    }

    /// Reports a return if `value` is one that the `?` operator returns.
    pub fn propagate(self, value: Text) {
        if value
            .as_ref()
            .is_some_and(|text| text == "None" || text.starts_with("Err("))
        {
            self.result(value).send("returns");
        }
    }

    fn with(mut self, kind: &'static str, text: Text) -> Step {
        self.details.extend(text.map(|text| (kind, text)));
        self
    }
}

pub(super) fn allow_steps(count: u64) {
    STEPS_LEFT.store(count + 1, Relaxed);
}

/// Reports a panic as a step, if steps are being recorded.
pub(super) fn report_panic(location: &str, message: &str) {
    let step = Step {
        frame: 0,
        location: location.to_owned(),
        details: vec![("result", format!("panics: {message:.200}"))],
        before: Vec::new(),
    };
    step.send("fails");
}

pub(super) fn new_id() -> u64 {
    LAST_ID.fetch_add(1, Relaxed) + 1
}

pub(super) fn report(event: &str) {
    if !IS_FORMATTING.get() {
        // If the grader has stopped listening, it is about to end this process.
        let _ = send(event);
    }
}

fn is_recording() -> bool {
    STEPS_LEFT.load(Relaxed) > 0 && !IS_FORMATTING.get()
}

fn describe(value: &dyn Debug) -> Text {
    /// Collects text, and discards whatever comes after the limit.
    struct Limited(String);

    impl Write for Limited {
        fn write_str(&mut self, more: &str) -> fmt::Result {
            if self.0.len() <= LONGEST_TEXT {
                self.0 += more;
            }
            Ok(())
        }
    }

    if !is_recording() {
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
