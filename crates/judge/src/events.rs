//! The events that a child process reports while it traces a learner's answer, and their form as
//! text.
//!
//! A child reports two kinds of thing, and gives each a new id. Later events name that id, so they
//! reach the right call even when calls are nested.
//!
//! | Event | Meaning |
//! | --- | --- |
//! | `(call ID FUNCTION SPELLING LOCATION)` | The answer calls one of the book's functions. |
//! | `(line ID FRAME STEP LOCATION)` | One [`Step`] of the learner's own code has run. |
//! | `(argument ID VALUE)`, `(result ID VALUE)` | A call has this argument, or a call or a step gave this value. |
//! | `(code ID TEXT)`, `(function ID NAME)` | The step has this source text, or concerns this function. |
//! | `(variable ID NAME VALUE)`, `(unchanged ID NAME)` | A variable has this value, or has kept its value. |
//! | `(operands ID VALUE)` | This is the step's condition, with values in place of its operands. |
//! | `(cut)` | The child has reached its limit, and reports no more steps. |
//!
//! A `FRAME` is the id of the step that entered the function in which a step ran. A `VALUE` is text
//! in the answer's own notation, except that a tree is written `<<tree A 4 B 2 +>>`, and a list of
//! trees `<<set A 4 B 2>>`.

pub use crate::observed::{ObservedValue, ValueStyle};
use crate::question::SourceLine;
use crate::{text, wire};

/// The number by which a traced child process identifies one function call, or one executed step of
/// the learner's code, so that later messages can add details to it.
pub type Id = u64;

/// One message from a child process that is tracing a learner's answer.
pub enum Event<'a> {
    /// The answer calls `function`, for which the learner's file uses the name `spelling`.
    Call {
        id: Id,
        function: TracedFunction,
        spelling: &'a str,
        location: &'a str,
    },
    /// A statement, a condition or another `step` of the learner's code has run at `location`.
    /// `frame` is the id of the event that reported entering the enclosing function.
    Line {
        id: Id,
        frame: Id,
        step: Step,
        location: &'a str,
    },
    /// More information, such as an argument or a result, about the function call or the executed
    /// line that an earlier event reported with this id.
    Detail(Id, Detail),
    /// The traced child process has reported as many executed steps of the learner's code as it
    /// may, so the rest of the run is missing from the trace.
    Cut,
}

/// One piece of information about a function call or an executed line in the trace of a learner's
/// answer, such as an argument, a result or the value of a variable.
pub enum Detail {
    Argument(ObservedValue),
    Result(ObservedValue),
    /// The source text of the statement or expression that ran.
    Code(String),
    /// The name of the function that the traced code calls or enters at this point.
    Function(String),
    Variable(String, ObservedValue),
    /// The name of a variable that kept its value while the traced statement ran.
    Unchanged(String),
    /// The condition that the traced code tests here, with values in place of its operands.
    Operands(ObservedValue),
}

/// A function whose calls are recorded: the learner's own procedure, or one of the functions that
/// the book provides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TracedFunction {
    Answer,
    IsLeaf,
    SymbolLeaf,
    WeightLeaf,
    MakeCodeTree,
    LeftBranch,
    RightBranch,
    Symbols,
    Weight,
    ChooseBranch,
    AdjoinSet,
    MakeLeafSet,
    /// A search of a list, such as `member`. It is recorded only if it got a tree and found nothing.
    Search,
}

/// The name by which a child process's trace messages refer to each function whose calls are
/// recorded.
const FUNCTION_NAMES: [(&str, TracedFunction); 13] = [
    ("answer", TracedFunction::Answer),
    ("leaf?", TracedFunction::IsLeaf),
    ("symbol-leaf", TracedFunction::SymbolLeaf),
    ("weight-leaf", TracedFunction::WeightLeaf),
    ("make-code-tree", TracedFunction::MakeCodeTree),
    ("left-branch", TracedFunction::LeftBranch),
    ("right-branch", TracedFunction::RightBranch),
    ("symbols", TracedFunction::Symbols),
    ("weight", TracedFunction::Weight),
    ("choose-branch", TracedFunction::ChooseBranch),
    ("adjoin-set", TracedFunction::AdjoinSet),
    ("make-leaf-set", TracedFunction::MakeLeafSet),
    ("search", TracedFunction::Search),
];

/// The kinds of action that a trace records as the learner's code runs, such as entering a
/// function, testing a condition or returning a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// One of the learner's functions is about to be called here.
    Calls,
    /// One of the learner's functions is about to be called, as the last action of its caller.
    TailCalls,
    /// One of the learner's functions has been entered. The variables that are recorded with this
    /// event are its parameters.
    Enters,
    /// A statement, a binding or an expression has been evaluated.
    Runs,
    /// An expression has given a list or a procedure that nothing uses.
    Discards,
    /// A list of the JavaScript edition is treated as an array.
    UsesAsArray,
    /// A loop's body starts. The variables are those that the loop changes.
    Pass,
    /// A condition has been evaluated.
    Tests,
    /// A value is about to be compared with a pattern.
    Tries,
    /// The value that the learner's code has just compared with a pattern, as the preceding `Tries`
    /// event reported, matches that pattern.
    Matches,
    /// An arm of a `match`, or a clause of a conditional, has been chosen.
    Takes,
    /// No clause of a conditional applies.
    NoClause,
    /// A loop has ended without running its body.
    NoRounds,
    /// One of the learner's functions returns. The value is recorded as this event's result.
    Returns,
    /// A function has reached its end without returning a value.
    FallsOff,
    /// The run ends here, with a panic, a crash or an error.
    Fails,
}

/// The word by which a child process's trace messages name each kind of action in the learner's
/// code, such as entering a function or testing a condition.
const STEP_NAMES: [(&str, Step); 16] = [
    ("calls", Step::Calls),
    ("tail-calls", Step::TailCalls),
    ("enters", Step::Enters),
    ("runs", Step::Runs),
    ("discards", Step::Discards),
    ("uses-as-array", Step::UsesAsArray),
    ("pass", Step::Pass),
    ("tests", Step::Tests),
    ("tries", Step::Tries),
    ("matches", Step::Matches),
    ("takes", Step::Takes),
    ("no-clause", Step::NoClause),
    ("no-rounds", Step::NoRounds),
    ("returns", Step::Returns),
    ("falls-off", Step::FallsOff),
    ("fails", Step::Fails),
];

/// A function call that a learner's answer made while it was traced.
#[derive(Clone, Debug)]
pub struct Call {
    pub function: TracedFunction,
    /// The name that the learner's file uses for the function.
    pub spelling: String,
    pub source: SourceLine,
    pub arguments: Vec<ObservedValue>,
    /// The value that the call returned. It is `None` if the call did not return, and is never
    /// recorded for a call of the learner's own procedure.
    pub result: Option<ObservedValue>,
}

/// The record of one executed step of a learner's code, such as a statement, a condition or a
/// return, with the values that were observed there.
#[derive(Clone, Debug)]
pub struct Observation {
    pub id: Id,
    /// The id of the record that was made on entering the function in which this code ran. It
    /// identifies the stack frame.
    pub frame: Id,
    pub step: Step,
    pub source: SourceLine,
    /// The number of function calls that were recorded before this piece of code ran.
    pub calls_before: usize,
    pub code: Option<String>,
    pub function: Option<String>,
    pub variables: Vec<(String, ObservedValue)>,
    /// The names of the variables that kept their values while this piece of code ran.
    pub unchanged: Vec<String>,
    /// The condition that this piece of code tests, with values in place of its operands.
    pub operands: Option<ObservedValue>,
    pub result: Option<ObservedValue>,
}

impl Event<'_> {
    /// Parses a line from a traced child process, which reports a call, an executed line or a
    /// value. Returns `None` for any other line, which is the final result of the learner's answer.
    pub fn parse(line: &str) -> Option<Event<'_>> {
        let (kind, rest) = wire::split_reply(line);
        if kind == "cut" {
            return Some(Event::Cut);
        }
        let (id, rest) = split_first_word(rest);
        let (id, (word, after_word)) = (id.parse().ok()?, split_first_word(rest));
        let (next_word, location) = split_first_word(after_word);
        let detail = match kind {
            "call" => {
                return Some(Event::Call {
                    id,
                    function: look_up_word_in_table(&FUNCTION_NAMES, word)?,
                    spelling: next_word,
                    location,
                });
            }
            "line" => {
                return Some(Event::Line {
                    id,
                    frame: word.parse().ok()?,
                    step: look_up_word_in_table(&STEP_NAMES, next_word)?,
                    location,
                });
            }
            "argument" => Detail::Argument(ObservedValue::parse(rest)),
            "result" => Detail::Result(ObservedValue::parse(rest)),
            "operands" => Detail::Operands(ObservedValue::parse(rest)),
            "code" => Detail::Code(text::without_controls(rest)),
            "function" => Detail::Function(rest.to_owned()),
            "variable" => Detail::Variable(
                text::without_controls(word),
                ObservedValue::parse(after_word),
            ),
            "unchanged" => Detail::Unchanged(text::without_controls(rest)),
            _ => return None,
        };
        Some(Event::Detail(id, detail))
    }
}

impl TracedFunction {
    /// Returns the name that the book gives this function, or `answer` for the learner's own
    /// procedure.
    pub fn name(self) -> &'static str {
        let found = FUNCTION_NAMES
            .iter()
            .find(|(_, function)| *function == self);
        found.map_or("", |(name, _)| name)
    }
}

impl Call {
    /// Stores the argument or the result in `detail` in this record of a function call. Other
    /// information from a trace, such as the value of a variable, is ignored.
    pub fn store_argument_or_result(&mut self, detail: Detail) {
        match detail {
            Detail::Argument(value) => self.arguments.push(value),
            Detail::Result(value) => self.result = Some(value),
            _ => {}
        }
    }
}

impl Observation {
    pub fn new(id: Id, frame: Id, step: Step, source: SourceLine, calls_before: usize) -> Self {
        Observation {
            id,
            frame,
            step,
            source,
            calls_before,
            code: None,
            function: None,
            variables: Vec::new(),
            unchanged: Vec::new(),
            operands: None,
            result: None,
        }
    }

    pub fn has_site_of(&self, other: &Observation) -> bool {
        (self.step, &self.source, &self.code) == (other.step, &other.source, &other.code)
    }

    pub fn variable(&self, name: &str) -> Option<&ObservedValue> {
        Some(&self.variables.iter().find(|it| it.0 == name)?.1)
    }

    pub fn values(&self) -> impl Iterator<Item = &ObservedValue> {
        let variables = self.variables.iter().map(|it| &it.1);
        variables.chain(&self.operands).chain(&self.result)
    }

    /// Returns whether this is a condition that calls `name` and shows its operands.
    pub fn names_function(&self, name: &str) -> bool {
        let code = self.code.as_deref().unwrap_or_default();
        self.operands.is_some() && code.trim_start_matches('(').starts_with(name)
    }

    /// Adds `detail`, such as a result or the value of a variable, to this record of an executed
    /// piece of the learner's code. An argument is ignored, because only calls have arguments.
    pub fn store_traced_code_or_value(&mut self, detail: Detail) {
        match detail {
            Detail::Argument(_) => {}
            Detail::Result(value) => self.result = Some(value),
            Detail::Code(code) => self.code = Some(code),
            Detail::Function(name) => self.function = Some(name),
            Detail::Variable(name, value) => self.variables.push((name, value)),
            Detail::Unchanged(name) => self.unchanged.push(name),
            Detail::Operands(value) => self.operands = Some(value),
        }
    }
}

fn split_first_word(text: &str) -> (&str, &str) {
    text.split_once(' ').unwrap_or((text, ""))
}

fn look_up_word_in_table<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    let found = table.iter().find(|(name, _)| *name == word);
    found.map(|(_, value)| *value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reply_is_no_event() {
        assert!(
            ["(number 3)", "(bits 0 1)"]
                .map(Event::parse)
                .iter()
                .all(Option::is_none)
        );
    }
}
