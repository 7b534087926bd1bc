//! Turns the recorded steps of an answer into the rows of a trace. Each row has one line of code
//! and says what happened there.

use std::collections::HashMap;

use code_tree::{Tree, is_leaf};

use super::Trace;
use crate::events::{Id, Observation, ObservedValue, Step};
use crate::question::{SourceLine, Word};
use crate::{TracedLine, text};

/// One executed line of a learner's code in a trace, with the facts that decide whether the
/// shortened trace in a report shows it.
pub struct Row {
    pub line: TracedLine,
    /// The values of the variables and the result at this executed line of code, each as text.
    pub values: Vec<String>,
    /// Whether this executed line of code returns a list of trees that is not sorted by weight.
    pub returns_disorder: bool,
    /// The number of function calls that were recorded before this line of code ran.
    calls_before: usize,
}

/// The call stack of a learner's answer, rebuilt from its trace, which tells how deeply each call
/// is nested and where it was made.
#[derive(Default)]
struct CallStack<'a> {
    frames: HashMap<Id, Frame<'a>>,
    /// The trace records which said that a function is about to be called, and whose function has
    /// not been entered yet.
    announced: Vec<&'a Observation>,
    /// The key in `frames` of the call of the learner's function that is running at this point in
    /// the trace.
    current: Option<Id>,
}

/// One call of a learner's function: its nesting depth, the frame that it returns to, and the line
/// at which the function was entered.
#[derive(Clone, Copy)]
struct Frame<'a> {
    depth: usize,
    caller: Option<Id>,
    entry: &'a SourceLine,
}

impl Trace {
    /// Builds the line-by-line table of this trace, with a row for each piece of the learner's code
    /// that ran, in order. The row of the first wrong call, if there is one, is flagged as wrong.
    pub(super) fn build_line_by_line_table(&self) -> Vec<Row> {
        let (mut rows, mut stack) = (Vec::new(), CallStack::default());
        let mut observations = self.recording.observations.iter().peekable();
        while let Some(seen) = observations.next() {
            let (depth, call) = stack.update_stack_and_get_depth(seen);
            // Some steps share a row with the step that follows them on the same line.
            let partner = match seen.step {
                Step::Calls | Step::TailCalls | Step::Matches => continue,
                // Whether the pattern matched is not known if recording ended here.
                Step::Tries if observations.peek().is_none() && self.recording.is_cut => continue,
                Step::Tries => Some(Step::Matches),
                Step::Enters if call.is_none() && seen.function.is_none() => Some(Step::Returns),
                _ => None,
            };
            let next =
                observations.next_if(|it| Some(it.step) == partner && it.source == seen.source);
            if let Some(next) = next {
                stack.update_stack_and_get_depth(next);
            }
            let place = call.unwrap_or(seen);
            let code = place.code.as_deref().unwrap_or(place.source.code.trim());
            let values = [seen]
                .into_iter()
                .chain(next)
                .flat_map(variable_values_and_result);
            rows.push(Row {
                line: build_traced_line(
                    &place.source,
                    depth,
                    code,
                    self.describe_executed_code(seen, next),
                ),
                values: values
                    .map(|value| self.format_value_for_traced_line(value))
                    .collect(),
                returns_disorder: seen.step == Step::Returns
                    && seen
                        .result
                        .as_ref()
                        .is_some_and(ObservedValue::is_tree_list_out_of_weight_order),
                calls_before: next.unwrap_or(seen).calls_before,
            });
        }
        self.mark_row_of_first_wrong_call(&mut rows);
        rows
    }

    /// Flags as wrong the line in `rows` that shows the result of the answer's first provably wrong
    /// function call. If no line shows that result, a flagged line is inserted for the call.
    fn mark_row_of_first_wrong_call(&self, rows: &mut Vec<Row>) {
        let Some(mark) = self.mark.as_ref().filter(|_| !rows.is_empty()) else {
            return;
        };
        let call = &self.recording.calls[mark.index];
        let index = rows.partition_point(|row| row.calls_before <= mark.index);
        if index == rows.len() && self.recording.is_cut {
            return;
        }
        let result = call
            .result
            .as_ref()
            .map(|result| self.format_value_for_traced_line(result));
        let shows_the_result = rows.get(index).is_some_and(|Row { line, values, .. }| {
            (&line.file, line.line) == (&call.source.path, call.source.number)
                && result.is_some_and(|result| values.contains(&result))
        });
        if !shows_the_result {
            let depth = rows[index.saturating_sub(1)].line.depth;
            let row = Row {
                line: build_traced_line(
                    &call.source,
                    depth,
                    &call.spelling,
                    self.describe_call(call),
                ),
                values: Vec::new(),
                returns_disorder: false,
                calls_before: mark.index,
            };
            rows.insert(index, row);
        }
        (rows[index].line.wrong, rows[index].line.mark) = (true, Some(mark.why.clone()));
    }

    /// Describes what happened when the piece of code in `seen` ran, such as `returns 3`. `next` is
    /// the following record in the trace, if a report shows both on one line.
    fn describe_executed_code(&self, seen: &Observation, next: Option<&Observation>) -> String {
        let variables = self.format_variables(seen);
        let [operands, result] = [&seen.operands, &seen.result]
            .map(|it| it.as_ref().map(|it| self.format_value_for_traced_line(it)));
        let then = |word: &str| result.as_ref().map(|result| format!("{word} {result}"));
        let parts = match seen.step {
            Step::Enters => [
                variables,
                next.map(|next| self.describe_executed_code(next, None)),
            ],
            Step::Tests => match operands {
                Some(operands) => [
                    Some(format!("{operands} is {}", result.unwrap_or_default())),
                    None,
                ],
                None => [variables, result],
            },
            Step::Tries => {
                let value = result.unwrap_or_else(|| "the value".to_owned());
                return match (next.map(|next| self.format_variables(next)), variables) {
                    (Some(bound), changed) => {
                        join_present_parts([Some("matches".to_owned()), bound, changed], ", ")
                    }
                    (None, changed) => {
                        join_present_parts([Some(format!("{value} does not match")), changed], ", ")
                    }
                };
            }
            Step::Takes => {
                return join_present_parts([Some("is chosen".to_owned()), variables], ", ");
            }
            Step::NoClause => return "no clause applies".to_owned(),
            Step::NoRounds => return "the body never runs".to_owned(),
            Step::Returns => [then("returns").or(Some("returns".to_owned())), None],
            Step::FallsOff => return "ends without a return".to_owned(),
            Step::Fails => [result, None],
            _ => {
                let unchanged = (variables.is_none() && !seen.unchanged.is_empty())
                    .then(|| format!("no change to {}", seen.unchanged.join(" or ")));
                return join_present_parts([then("gives"), variables, unchanged], ", ");
            }
        };
        join_present_parts(parts, ": ")
    }

    /// Formats the variables that were recorded when the piece of code in `seen` ran, as
    /// `a = 1, b = 2`. Returns `None` if none were recorded.
    fn format_variables(&self, seen: &Observation) -> Option<String> {
        let each = seen.variables.iter();
        let each: Vec<String> = each
            .map(|(name, value)| format!("{name} = {}", self.format_value_for_traced_line(value)))
            .collect();
        (!each.is_empty()).then(|| each.join(", "))
    }

    /// Formats a value from the learner's running code for the line-by-line trace. If weights are
    /// hidden, a leaf is written `leaf A`, because it would otherwise look like the symbol `A`.
    fn format_value_for_traced_line(&self, value: &ObservedValue) -> String {
        fn format_tree_without_weight(tree: &Tree<Word>) -> String {
            format!(
                "{}{}",
                if is_leaf(tree) { "leaf " } else { "" },
                text::name(tree)
            )
        }
        if self.with_weights {
            self.format_value(value)
        } else {
            text::abridge(&value.format_with_tree_formatter(format_tree_without_weight, false))
        }
    }
}

impl<'a> CallStack<'a> {
    /// Updates the call stack with `seen`, the next executed piece of the learner's code, and
    /// returns its nesting depth. If `seen` enters a function, this also returns the trace's record
    /// of the call, if there is one.
    fn update_stack_and_get_depth(
        &mut self,
        seen: &'a Observation,
    ) -> (usize, Option<&'a Observation>) {
        if seen.step == Step::Enters {
            return self.enter_function(seen);
        }
        // A panic or a crash is reported from outside any frame.
        let id = Some(seen.frame)
            .filter(|id| self.frames.contains_key(id))
            .or(self.current);
        let frame = id.map(|id| self.frames[&id]);
        self.current = match seen.step {
            Step::Returns | Step::FallsOff => frame.and_then(|frame| frame.caller),
            _ => id,
        };
        if matches!(seen.step, Step::Calls | Step::TailCalls) {
            self.announced.push(seen);
        }
        (frame.map_or(0, |frame| frame.depth), None)
    }

    /// Adds a stack frame for the function that the trace record `seen` enters. Returns the nesting
    /// depth of the frame, and the trace's record of the call if there is one.
    fn enter_function(&mut self, seen: &'a Observation) -> (usize, Option<&'a Observation>) {
        let index = (self.announced.iter()).rposition(|call| call.function == seen.function);
        let call = index.and_then(|index| self.announced.drain(index..).next());
        let caller = call.map(|call| call.frame).or(self.current);
        let (depth, caller) = match caller.and_then(|id| self.frames.get(&id)) {
            None => (0, None),
            // A tail call replaces its caller's frame, so it is no deeper. Neither is a repeated
            // call of the same callback.
            Some(frame)
                if call.map_or(frame.entry == &seen.source, |it| it.step == Step::TailCalls) =>
            {
                (frame.depth, frame.caller)
            }
            Some(frame) => (frame.depth + 1, caller),
        };
        let entry = &seen.source;
        self.frames.insert(
            seen.id,
            Frame {
                depth,
                caller,
                entry,
            },
        );
        self.current = Some(seen.id);
        (depth, call)
    }
}

/// Builds one line of a report's trace, for the learner's `code` that ran at `source`. `text`
/// describes the values that were observed there.
fn build_traced_line(source: &SourceLine, depth: usize, code: &str, text: String) -> TracedLine {
    TracedLine {
        file: source.path.clone(),
        line: source.number,
        depth,
        code: text::without_controls(&text::abridge(code)),
        text,
        wrong: false,
        mark: None,
    }
}

/// Returns the values that were recorded when the piece of code in `seen` ran: the values of its
/// variables, and then its result.
fn variable_values_and_result(seen: &Observation) -> impl Iterator<Item = &ObservedValue> {
    let variables = seen.variables.iter().map(|(_, value)| value);
    variables.chain(&seen.result)
}

/// Joins the `parts` that are not `None`, with `separator` between them.
fn join_present_parts<const N: usize>(parts: [Option<String>; N], separator: &str) -> String {
    let present: Vec<String> = parts.into_iter().flatten().collect();
    present.join(separator)
}
