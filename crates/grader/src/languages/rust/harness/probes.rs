//! The functions that probes call. A probe is code that `instrument` inserts into a copy of an
//! answer, to report one step of the answer's run to the grader.
//!
//! The events that are sent here are described in the `judge` crate's `events.rs`.

use std::cell::Cell;
use std::fmt::{self, Debug, Write};
use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{send, short_form};

/// The most bytes of `Debug` text that are sent for a value. A longer value is described as "a very
/// large value".
const LONGEST_TEXT: usize = 256 << 10;

static LAST_ID: AtomicU64 = AtomicU64::new(0);
/// One more than the number of steps that may still be reported. At 1 the limit is reached, and at
/// 0 recording is off.
static STEPS_LEFT: AtomicU64 = AtomicU64::new(0);

thread_local! {
    /// Whether a probe is formatting a value. A learner's `Debug` may then call functions that have
    /// probes. Those calls are not part of the answer's run, so they are not recorded.
    static IS_FORMATTING: Cell<bool> = const { Cell::new(false) };
}

/// The `Debug` text of a value, or `None` if its type has no `Debug` or recording is off.
pub type Text = Option<String>;

/// Wraps a value of any type, so that `Shown(&value).text()` always compiles. If the type has no
/// `Debug`, the compiler goes on through `Deref` and finds [`Opaque::text`].
pub struct Shown<'a, T: ?Sized>(pub &'a T);

/// The fallback that [`Shown`] dereferences to when a value's type has no `Debug`.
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

/// One step of the answer's run, such as a statement or a condition. It collects values until it is
/// sent to the grader.
pub struct Step {
    /// The id of the step that entered the function in which this step runs.
    frame: u64,
    location: String,
    /// The kind and the text of each event about this step.
    details: Vec<(&'static str, String)>,
    /// The values that some variables had before the step.
    before: Vec<(&'static str, Text)>,
}

/// Begins a step that runs `code` at `line` of `file`. `frame` is the id of the step that entered
/// the current function.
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

    /// Records the value that the step produced.
    pub fn result(self, value: Text) -> Step {
        self.with("result", value)
    }

    /// Records a comparison with values in place of its operands, such as `3 < 5`.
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

    /// Records the value of a variable after the step, or that the step left the variable
    /// unchanged.
    pub fn after(self, name: &'static str, value: Text) -> Step {
        if self.before.contains(&(name, value.clone())) {
            self.with("unchanged", value.and(Some(name.to_owned())))
        } else {
            self.variable(name, value)
        }
    }

    /// Sends the step to the grader, labelled with a `kind` such as `returns`. Returns the step's
    /// id, or 0 if the step was not recorded.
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

    /// Sends the step and returns true, so that the call can be part of a chain of `&&` conditions.
    pub fn holds(self, kind: &str) -> bool {
        self.send(kind);
        true
    }

    /// Sends the step as a condition that had this `outcome`, and returns the outcome.
    pub fn test(self, outcome: bool) -> bool {
        self.result(Some(outcome.to_string())).send("tests");
        outcome
    }

    /// Sends the step just before a call of `function`, and returns `function` so that it can be
    /// called.
    pub fn call<F>(self, kind: &str, function: F) -> F {
        self.send(kind);
        function
    }

    /// Sends the step as a return if `value` is a `None` or an `Err`, which makes `?` return early.
    pub fn propagate(self, value: Text) {
        if value
            .as_ref()
            .is_some_and(|text| text == "None" || text.starts_with("Err("))
        {
            self.result(value).send("returns");
        }
    }

    /// Adds an event of this `kind` to the step, unless `text` is `None`.
    fn with(mut self, kind: &'static str, text: Text) -> Step {
        self.details.extend(text.map(|text| (kind, text)));
        self
    }
}

/// Turns recording on, for at most `count` steps.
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

/// Sends `event` to the grader, unless a probe is in the middle of formatting a value.
pub(super) fn report(event: &str) {
    if !IS_FORMATTING.get() {
        // If the grader has stopped listening, it is about to end this process.
        let _ = send(event);
    }
}

fn is_recording() -> bool {
    STEPS_LEFT.load(Relaxed) > 0 && !IS_FORMATTING.get()
}

/// Returns the `Debug` text of `value`, with its trees in the form that the grader reads. Returns
/// `None` if recording is off or formatting fails.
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
