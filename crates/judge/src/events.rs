//! The events that a traced child reports while it runs an answer, and their form as text.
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

use code_tree::Tree;

use crate::question::{SourceLine, Word};
use crate::{text, wire};

pub type Id = u64;

/// One event, with the id of the call or the step that it belongs to.
pub enum Event<'a> {
    Call {
        id: Id,
        function: Function,
        spelling: &'a str,
        location: &'a str,
    },
    Line {
        id: Id,
        frame: Id,
        step: Step,
        location: &'a str,
    },
    Detail(Id, Detail),
    Cut,
}

/// Something more that is known about a call or a step.
pub enum Detail {
    Argument(Seen),
    Result(Seen),
    Code(String),
    Function(String),
    Variable(String, Seen),
    Unchanged(String),
    Operands(Seen),
}

/// A function whose calls are recorded: the learner's answer, or one that the book gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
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
}

const FUNCTIONS: [(&str, Function); 12] = [
    ("answer", Function::Answer),
    ("leaf?", Function::IsLeaf),
    ("symbol-leaf", Function::SymbolLeaf),
    ("weight-leaf", Function::WeightLeaf),
    ("make-code-tree", Function::MakeCodeTree),
    ("left-branch", Function::LeftBranch),
    ("right-branch", Function::RightBranch),
    ("symbols", Function::Symbols),
    ("weight", Function::Weight),
    ("choose-branch", Function::ChooseBranch),
    ("adjoin-set", Function::AdjoinSet),
    ("make-leaf-set", Function::MakeLeafSet),
];

/// The kinds of step that are observed in the learner's own code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// One of the learner's functions is about to be called here.
    Calls,
    /// One of the learner's functions is about to be called, as the last thing that its caller does.
    TailCalls,
    /// A function has been entered. The step's variables are its parameters.
    Enters,
    /// A statement, a binding or an expression has been evaluated.
    Runs,
    /// A condition has been evaluated.
    Tests,
    /// A value is about to be compared with a pattern.
    Tries,
    /// The pattern of the `Tries` just before has matched.
    Matches,
    /// An arm or a clause has been chosen.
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

const STEPS: [(&str, Step); 13] = [
    ("calls", Step::Calls),
    ("tail-calls", Step::TailCalls),
    ("enters", Step::Enters),
    ("runs", Step::Runs),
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

/// A call that an answer made while it was traced.
#[derive(Clone, Debug)]
pub struct Call {
    pub function: Function,
    /// The name that the learner's file uses for the function.
    pub spelling: String,
    pub source: SourceLine,
    pub arguments: Vec<Seen>,
    /// The result is `None` if the call did not return, and for the learner's own procedure.
    pub result: Option<Seen>,
}

/// A step of the learner's own code, with the values that were observed there.
#[derive(Clone, Debug)]
pub struct Observation {
    pub id: Id,
    pub frame: Id,
    pub step: Step,
    pub source: SourceLine,
    /// The number of calls that were recorded before this step.
    pub calls_before: usize,
    pub code: Option<String>,
    pub function: Option<String>,
    pub variables: Vec<(String, Seen)>,
    pub unchanged: Vec<String>,
    pub operands: Option<Seen>,
    pub result: Option<Seen>,
}

/// A value that was observed while an answer ran.
#[derive(Clone, Debug, PartialEq)]
pub enum Seen {
    Tree(Tree<Word>),
    Set(Vec<Tree<Word>>),
    /// Text in the answer's own notation.
    Text(String),
    /// Text with trees or sets inside it, in order.
    Mixed(Vec<Seen>),
}

impl Event<'_> {
    /// Reads a line from a child. Returns `None` if the line is not an event, and so is the reply.
    pub fn read(line: &str) -> Option<Event<'_>> {
        let (kind, rest) = wire::split_reply(line);
        if kind == "cut" {
            return Some(Event::Cut);
        }
        let (id, rest) = first_word(rest);
        let (id, (word, after_word)) = (id.parse().ok()?, first_word(rest));
        let (next_word, location) = first_word(after_word);
        let detail = match kind {
            "call" => {
                return Some(Event::Call {
                    id,
                    function: look_up(&FUNCTIONS, word)?,
                    spelling: next_word,
                    location,
                });
            }
            "line" => {
                return Some(Event::Line {
                    id,
                    frame: word.parse().ok()?,
                    step: look_up(&STEPS, next_word)?,
                    location,
                });
            }
            "argument" => Detail::Argument(Seen::read(rest)),
            "result" => Detail::Result(Seen::read(rest)),
            "operands" => Detail::Operands(Seen::read(rest)),
            "code" => Detail::Code(text::without_controls(rest)),
            "function" => Detail::Function(rest.to_owned()),
            "variable" => Detail::Variable(text::without_controls(word), Seen::read(after_word)),
            "unchanged" => Detail::Unchanged(text::without_controls(rest)),
            _ => return None,
        };
        Some(Event::Detail(id, detail))
    }
}

impl Function {
    /// Returns the name that the book gives this function, or `answer` for the learner's own.
    pub fn name(self) -> &'static str {
        let found = FUNCTIONS.iter().find(|(_, function)| *function == self);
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

impl Seen {
    fn read(mut rest: &str) -> Seen {
        let (mut parts, mut plain) = (Vec::new(), String::new());
        while let Some(next) = rest.chars().next() {
            let Some((trees, after)) = Seen::trees_at_start_of(rest) else {
                plain.push(next);
                rest = &rest[next.len_utf8()..];
                continue;
            };
            parts.extend([Seen::Text(text::without_controls(&plain)), trees]);
            (plain, rest) = (String::new(), after);
        }
        parts.push(Seen::Text(text::without_controls(&plain)));
        parts.retain(|part| *part != Seen::Text(String::new()));
        match <[Seen; 1]>::try_from(parts) {
            Ok([only]) => only,
            Err(parts) => Seen::Mixed(parts),
        }
    }

    /// Reads the `<<tree …>>` or `<<set …>>` that `text` starts with, and returns the rest too.
    fn trees_at_start_of(text: &str) -> Option<(Seen, &str)> {
        let (inside, after) = text.strip_prefix("<<")?.split_once(">>")?;
        let seen = match first_word(inside) {
            ("tree", words) => Seen::Tree(wire::read_tree(words)?),
            ("set", words) => Seen::Set(wire::read_forest(words)?),
            _ => return None,
        };
        Some((seen, after))
    }

    /// Returns the value as a report writes it, with each tree in the form that `tree` gives it.
    pub fn show(&self, tree: fn(&Tree<Word>) -> String, with_weights: bool) -> String {
        match self {
            Seen::Tree(node) => tree(node),
            Seen::Set(trees) => text::set(trees, with_weights),
            Seen::Text(text) => text.clone(),
            Seen::Mixed(parts) => parts.iter().map(|it| it.show(tree, with_weights)).collect(),
        }
    }

    /// Returns whether this is a list of trees that is not in order of rising weight.
    pub fn is_unordered_set(&self) -> bool {
        matches!(self, Seen::Set(trees) if !trees.is_sorted_by_key(code_tree::weight))
    }
}

fn first_word(text: &str) -> (&str, &str) {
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
    fn trees_within_a_value_are_shortened_and_other_text_is_kept() {
        let seen = Seen::read("(Some(<<tree A 1 B 2 +>>), <<set C 3>>, a <<b>>)");
        assert_eq!(
            seen.show(text::node, true),
            "(Some({A B} (3)), {(C 3)}, a <<b>>)"
        );
    }

    #[test]
    fn a_reply_is_no_event() {
        assert!(
            ["(number 3)", "(bits 0 1)"]
                .map(Event::read)
                .iter()
                .all(Option::is_none)
        );
    }
}
