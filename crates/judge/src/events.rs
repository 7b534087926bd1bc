//! The events that a traced child reports, and their form as text.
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

/// Identifies a call or a step, so that later events can add details to it.
pub type Id = u64;

pub enum Event<'a> {
    /// The learner's file calls `function` by the name `spelling`.
    Call {
        id: Id,
        function: TracedFunction,
        spelling: &'a str,
        location: &'a str,
    },
    /// A step has run. `frame` is the id of the step that entered its function.
    Line {
        id: Id,
        frame: Id,
        step: Step,
        location: &'a str,
    },
    /// More about the call or step with this id.
    Detail(Id, Detail),
    /// The child has reached its limit on steps.
    Cut,
}

pub enum Detail {
    Argument(ObservedValue),
    Result(ObservedValue),
    /// The source text that ran.
    Code(String),
    Function(String),
    Variable(String, ObservedValue),
    /// A variable that kept its value.
    Unchanged(String),
    /// The condition, with values in place of its operands.
    Operands(ObservedValue),
}

/// The learner's own procedure, or a given function.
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

/// What a probe reports.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// One of the learner's functions is about to be called.
    Calls,
    /// The same, as the last action of its caller.
    TailCalls,
    /// A function has been entered. The variables are its parameters.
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
    /// The pattern of the preceding `Tries` matches.
    Matches,
    /// An arm of a `match`, or a clause of a conditional, has been chosen.
    Takes,
    /// No clause of a conditional applies.
    NoClause,
    /// A loop has ended without running its body.
    NoRounds,
    /// A function returns the step's result.
    Returns,
    /// A function has reached its end without returning a value.
    FallsOff,
    /// The run ends here, with a panic, a crash or an error.
    Fails,
}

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

#[derive(Clone, Debug)]
pub struct Call {
    pub function: TracedFunction,
    /// The name that the learner's file uses for the function.
    pub spelling: String,
    pub source: SourceLine,
    pub arguments: Vec<ObservedValue>,
    /// `None` if the call did not return, and always for the learner's own procedure.
    pub result: Option<ObservedValue>,
}

/// One step, with the values observed there.
#[derive(Clone, Debug)]
pub struct Observation {
    pub id: Id,
    /// The id of the step that entered this function.
    pub frame: Id,
    pub step: Step,
    pub source: SourceLine,
    /// How many calls were recorded before this step.
    pub calls_before: usize,
    pub code: Option<String>,
    pub function: Option<String>,
    pub variables: Vec<(String, ObservedValue)>,
    /// The variables that kept their values.
    pub unchanged: Vec<String>,
    /// The condition, with values in place of its operands.
    pub operands: Option<ObservedValue>,
    pub result: Option<ObservedValue>,
}

impl Event<'_> {
    /// `None` if the line is not an event, and so is the reply.
    pub fn parse(line: &str) -> Option<Event<'_>> {
        let (kind, rest) = wire::split_reply(line);
        if kind == "cut" {
            return Some(Event::Cut);
        }
        let (id, rest) = split_word(rest);
        let (id, (word, after_word)) = (id.parse().ok()?, split_word(rest));
        let (next_word, location) = split_word(after_word);
        let detail = match kind {
            "call" => {
                return Some(Event::Call {
                    id,
                    function: look_up(&FUNCTION_NAMES, word)?,
                    spelling: next_word,
                    location,
                });
            }
            "line" => {
                return Some(Event::Line {
                    id,
                    frame: word.parse().ok()?,
                    step: look_up(&STEP_NAMES, next_word)?,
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
    /// The book's name, or `answer` for the learner's own procedure.
    pub fn name(self) -> &'static str {
        let found = FUNCTION_NAMES
            .iter()
            .find(|(_, function)| *function == self);
        found.map_or("", |(name, _)| name)
    }
}

impl Call {
    pub fn add(&mut self, detail: Detail) {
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

    pub fn add(&mut self, detail: Detail) {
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

fn split_word(text: &str) -> (&str, &str) {
    text.split_once(' ').unwrap_or((text, ""))
}

fn look_up<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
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
