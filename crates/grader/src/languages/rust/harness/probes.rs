//! The functions that probes call. A probe is code that `instrument` inserts into a copy of an
//! answer, to report one step of the answer's run to the grader.
//!
//! The events that are sent here are described in the `judge` crate's `events.rs`.

use std::cell::Cell;
use std::fmt::{self, Debug, Write};
use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{send_line_to_grader, short_form};

/// The most bytes of `Debug` text that are sent for a value. A longer value is described as "a very
/// large value".
const LONGEST_TEXT: usize = 256 << 10;

static LAST_ID: AtomicU64 = AtomicU64::new(0);
/// One more than the number of steps (statements, conditions and calls) that the line-by-line trace
/// may still report. At 1 the limit is reached, and at 0 tracing is off.
static STEPS_LEFT: AtomicU64 = AtomicU64::new(0);

thread_local! {
    /// Whether the tracing code is formatting a value. A learner's `Debug` implementation may then
    /// call traced functions. Those calls are not part of the answer's run, so they are not
    /// recorded.
    static IS_FORMATTING: Cell<bool> = const { Cell::new(false) };
}

/// The `Debug` text of a value, or `None` if its type has no `Debug` or line-by-line tracing is
/// off.
pub type Text = Option<String>;

/// Wraps a value of any type, so that `Shown(&value).debug_text()` always compiles. If the type has
/// no `Debug`, the compiler goes on through `Deref` and finds [`Opaque::debug_text`].
pub struct Shown<'a, T: ?Sized>(pub &'a T);

/// The fallback that [`Shown`] dereferences to when a value's type has no `Debug`.
pub struct Opaque;

impl<T: Debug + ?Sized> Shown<'_, T> {
    pub fn debug_text(&self) -> Text {
        format_value_for_trace(&self.0)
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

/// The record of one statement, condition or call that the learner's code has run. It collects the
/// values involved, and is then sent to the grader to be shown in a line-by-line trace.
pub struct Step {
    /// The id of the function call in which this traced piece of code runs.
    /// [`Step::send_to_grader`] returned that id when it reported the entry to the function.
    frame: u64,
    location: String,
    /// The facts to send to the grader about this traced piece of code. Each is a label and a text,
    /// such as `("result", "3")` or `("variable", "n 5")`.
    details: Vec<(&'static str, String)>,
    /// The names and values of the variables that the traced statement may change, as they were
    /// before it ran.
    before: Vec<(&'static str, Text)>,
}

/// Begins the record of one step of a trace: the learner's statement or expression `code`, at
/// `line` of `file`. `frame` is the id of the function call in which that code runs.
pub fn new_trace_step(frame: u64, file: &str, line: u32, code: &str) -> Step {
    Step {
        frame,
        location: format!("{file}:{line}:1"),
        details: vec![("code", code.to_owned())],
        before: Vec::new(),
    }
}

impl Step {
    pub fn with_function_name(self, name: &str) -> Step {
        self.with_labelled_text("function", Some(name.to_owned()))
    }

    pub fn with_variable_value(self, name: &str, value: Text) -> Step {
        self.with_labelled_text("variable", value.map(|value| format!("{name} {value}")))
    }

    /// Records the value that this step (a traced statement or expression of the learner's code)
    /// has produced, so that the trace can show it.
    pub fn with_result_value(self, value: Text) -> Step {
        self.with_labelled_text("result", value)
    }

    /// Records, for the trace, a comparison in the learner's code with values in place of its
    /// operands, such as `3 < 5`.
    pub fn with_compared_operands(self, left: Text, operator: &str, right: Text) -> Step {
        let both = left.zip(right);
        self.with_labelled_text(
            "operands",
            both.map(|(left, right)| format!("{left} {operator} {right}")),
        )
    }

    /// Remembers a variable's value before a traced statement runs, so that
    /// [`Self::with_value_after_statement`] can tell whether the statement has changed it.
    pub fn with_value_before_statement(mut self, name: &'static str, value: Text) -> Step {
        self.before.push((name, value));
        self
    }

    /// Records a variable's value after a traced statement has run. If the value equals the one
    /// that was passed to [`Self::with_value_before_statement`], the variable is recorded as
    /// unchanged instead.
    pub fn with_value_after_statement(self, name: &'static str, value: Text) -> Step {
        if self.before.contains(&(name, value.clone())) {
            self.with_labelled_text("unchanged", value.and(Some(name.to_owned())))
        } else {
            self.with_variable_value(name, value)
        }
    }

    /// Sends this record of a statement, condition or call to the grader's trace, with a label
    /// `kind` such as `returns`. Returns the record's new id, or 0 if tracing is off or has reached
    /// its limit.
    pub fn send_to_grader(self, kind: &str) -> u64 {
        if !is_line_tracing_on() {
            return 0;
        }
        if STEPS_LEFT.fetch_sub(1, Relaxed) == 1 {
            send_trace_event("cut");
            return 0;
        }
        let id = next_trace_event_id();
        send_trace_event(&format!(
            "line {id} {} {kind} {}",
            self.frame, self.location
        ));
        for (kind, text) in self.details {
            send_trace_event(&format!("{kind} {id} {text}"));
        }
        id
    }

    /// Sends this record of an `if let` or `while let` test to the grader's trace, with a label
    /// `kind` such as `matches`. Always returns true, so that the call can be joined to the
    /// learner's condition with `&&`.
    pub fn send_and_return_true(self, kind: &str) -> bool {
        self.send_to_grader(kind);
        true
    }

    /// Reports to the grader's trace that a condition in the learner's code had this `outcome`.
    /// Returns the outcome unchanged, so that the call can wrap the condition.
    pub fn send_condition_outcome(self, outcome: bool) -> bool {
        self.with_result_value(Some(outcome.to_string()))
            .send_to_grader("tests");
        outcome
    }

    /// Reports to the grader's trace that the learner's code is about to call `function`, with a
    /// label `kind` such as `calls`. Returns `function` unchanged, so that it can then be called.
    pub fn send_and_return_callee<F>(self, kind: &str, function: F) -> F {
        self.send_to_grader(kind);
        function
    }

    /// Traces a `?` operator. If its operand `value` is a `None` or an `Err`, this reports to the
    /// grader that the learner's function returns that value early.
    pub fn trace_question_mark_operator(self, value: Text) {
        if value
            .as_ref()
            .is_some_and(|text| text == "None" || text.starts_with("Err("))
        {
            self.with_result_value(value).send_to_grader("returns");
        }
    }

    /// Adds one fact to this record of a traced piece of code: a label `kind`, such as `result` or
    /// `variable`, and its `text`. Adds nothing if `text` is `None`.
    fn with_labelled_text(mut self, kind: &'static str, text: Text) -> Step {
        self.details.extend(text.map(|text| (kind, text)));
        self
    }
}

/// Turns on line-by-line tracing, which then reports at most `count` steps (statements, conditions
/// and calls) of the learner's code.
pub(super) fn enable_tracing_with_step_limit(count: u64) {
    STEPS_LEFT.store(count + 1, Relaxed);
}

/// Reports a panic to the grader as part of the line-by-line trace, if that tracing is on.
pub(super) fn report_panic(location: &str, message: &str) {
    let step = Step {
        frame: 0,
        location: location.to_owned(),
        details: vec![("result", format!("panics: {message:.200}"))],
        before: Vec::new(),
    };
    step.send_to_grader("fails");
}

pub(super) fn next_trace_event_id() -> u64 {
    LAST_ID.fetch_add(1, Relaxed) + 1
}

/// Prints `event`, one line of a trace such as a call or its result, for the grader. Prints nothing
/// while the tracing code is formatting a value, as calls made then are not part of the run.
pub(super) fn send_trace_event(event: &str) {
    if !IS_FORMATTING.get() {
        // If the grader has stopped listening, it is about to end this process.
        let _ = send_line_to_grader(event);
    }
}

fn is_line_tracing_on() -> bool {
    STEPS_LEFT.load(Relaxed) > 0 && !IS_FORMATTING.get()
}

/// Returns the `Debug` text of `value`, with each Huffman tree in it replaced by a marker such as
/// `<<tree A 4 B 2 +>>`. Returns `None` if line-by-line tracing is off or formatting fails.
fn format_value_for_trace(value: &dyn Debug) -> Text {
    /// A `fmt::Write` buffer that discards further text once it holds over `LONGEST_TEXT` bytes.
    struct Limited(String);

    impl Write for Limited {
        fn write_str(&mut self, more: &str) -> fmt::Result {
            if self.0.len() <= LONGEST_TEXT {
                self.0 += more;
            }
            Ok(())
        }
    }

    if !is_line_tracing_on() {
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
        short_form::replace_trees_with_markers(&text.0)
    })
}
