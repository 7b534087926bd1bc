//! Says in words what happened at each recorded step and call.

use super::Trace;
use super::frames::Frames;
use super::marks::Place;
use crate::events::{Call, Observation, ObservedValue, Step, TracedFunction};
use crate::question::SourceLine;
use crate::{TracedCall, TracedLine, text};

/// The most calls that a check's `steps` lists.
const MOST_CALLS: usize = 12;

pub struct Row {
    pub line: TracedLine,
    /// The index of the step, or for a marked call, of its function's step before it.
    pub step: usize,
    /// The frame whose source has the line.
    pub frame: Option<usize>,
}

impl Trace {
    /// Returns the whole run, in order.
    pub(super) fn rows(&self, frames: &Frames) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut steps = self.recording.observations.iter().enumerate().peekable();
        while let Some((index, seen)) = steps.next() {
            let frame = frames.of_step[index].map(|it| &frames.all[it]);
            let call = frame
                .and_then(|it| it.call)
                .filter(|_| seen.step == Step::Enters);
            // Some steps share a row with the next step on their line.
            let partner = match seen.step {
                Step::Calls | Step::TailCalls | Step::Matches | Step::Pass => continue,
                // Whether the pattern matched is not known if recording ended here.
                Step::Tries if steps.peek().is_none() && self.recording.is_cut => continue,
                Step::Tries => Some(Step::Matches),
                Step::Enters if call.is_none() && seen.function.is_none() => Some(Step::Returns),
                _ => None,
            };
            let next =
                steps.next_if(|(_, it)| Some(it.step) == partner && it.source == seen.source);
            let place = call.unwrap_or(seen);
            let code = place.code.as_deref().unwrap_or(place.source.code.trim());
            let text = self.describe(seen, next.map(|it| it.1));
            rows.push(Row {
                line: TracedLine {
                    depth: frame.map_or(0, |it| it.depth),
                    calls: call.and_then(|it| it.function.clone()),
                    ..traced_line(&place.source, code, text)
                },
                step: index,
                frame: frames.owner(index),
            });
        }
        if let Some(mark) = &self.mark {
            let index = match mark.place {
                Place::Step(step) => rows.iter().rposition(|row| row.step <= step),
                Place::Call(call) => self.row_of_call(call, frames, &mut rows),
            };
            if let Some(Row { line, .. }) = index.map(|index| &mut rows[index]) {
                (line.wrong, line.mark) = (true, Some(mark.why.clone()));
            }
        }
        rows
    }

    /// Returns the index of the row that shows a call, and inserts that row if there is none.
    fn row_of_call(&self, index: usize, frames: &Frames, rows: &mut Vec<Row>) -> Option<usize> {
        let (call, steps) = (&self.recording.calls[index], &self.recording.observations);
        let next = steps.partition_point(|it| it.calls_before <= index);
        if steps.is_empty() || next == steps.len() && self.recording.is_cut {
            return None;
        }
        let at = rows.partition_point(|row| row.step < next);
        let shows_it = |seen: &Observation| {
            seen.source == call.source
                && seen.step != Step::Enters
                && seen.values().any(|it| Some(it) == call.result.as_ref())
                && (call.function != TracedFunction::Search || seen.names_function(&call.spelling))
        };
        if rows.get(at).is_some_and(|row| shows_it(&steps[row.step])) {
            return Some(at);
        }
        let frame = frames.owner(next.min(steps.len() - 1));
        let step = (0..next).rfind(|&it| frames.of_step[it] == frame);
        let line = TracedLine {
            depth: frame.map_or(0, |it| frames.all[it].depth),
            ..self.call_as_line(call)
        };
        rows.insert(
            at,
            Row {
                line,
                step: step.unwrap_or(0),
                frame,
            },
        );
        Some(at)
    }

    pub(super) fn call_as_line(&self, call: &Call) -> TracedLine {
        let text = format!("{} {}", call.spelling, self.describe_call(call));
        traced_line(&call.source, &call.spelling, text)
    }

    pub(super) fn traced_calls(&self) -> Vec<TracedCall> {
        let describe = |(index, call): (usize, &Call)| TracedCall {
            call: call.spelling.clone(),
            file: call.source.path.clone(),
            line: call.source.number,
            text: self.describe_call(call),
            wrong: self.mark_on_call(index).is_some(),
        };
        self.recording
            .calls
            .iter()
            .enumerate()
            .map(describe)
            .collect()
    }

    /// Returns a line for each of the calls that lead up to the marked one, or for the first calls.
    pub(super) fn calls_as_text(&self) -> Vec<String> {
        let calls = &self.recording.calls;
        let marked = (0..calls.len()).find(|&it| self.mark_on_call(it).is_some());
        let start = marked.map_or(0, |it| (it + 1).saturating_sub(MOST_CALLS));
        let describe = |(index, call): (usize, &Call)| {
            let mark = self.mark_on_call(index).map(|why| format!("<- {why}"));
            let line = format!("line {}  {}", call.source.number, call.spelling);
            join([Some(line), Some(self.describe_call(call)), mark], "  ")
        };
        let shown = calls.iter().enumerate().skip(start).take(MOST_CALLS);
        let mut lines: Vec<String> = shown.map(describe).collect();
        lines.dedup();
        lines
    }

    pub(super) fn mark_on_call(&self, index: usize) -> Option<&String> {
        let mark = self.mark.as_ref()?;
        (mark.place == Place::Call(index)).then_some(&mark.why)
    }

    fn describe_call(&self, call: &Call) -> String {
        use TracedFunction::*;

        let show = |value| self.style.format(value);
        let all = call
            .arguments
            .iter()
            .map(show)
            .collect::<Vec<_>>()
            .join(" and ");
        match (call.function, &call.arguments[..], &call.result) {
            (LeftBranch | RightBranch | Search, _, Some(it)) => {
                format!("of {all} gives {}", show(it))
            }
            // The resulting set repeats all the members of the argument.
            (AdjoinSet, [tree, _], Some(set @ ObservedValue::Set(_))) => {
                format!("{} gives {}", show(tree), show(set))
            }
            (ChooseBranch | AdjoinSet | MakeLeafSet, _, Some(it)) => {
                format!("{all} gives {}", show(it))
            }
            (Answer | MakeCodeTree | ChooseBranch | AdjoinSet, ..) => all,
            _ => format!("of {all}"),
        }
    }

    /// `next` is the step that shares the row.
    fn describe(&self, seen: &Observation, next: Option<&Observation>) -> String {
        let variables = self.variables(seen);
        let [operands, result] =
            [&seen.operands, &seen.result].map(|it| it.as_ref().map(|it| self.style.format(it)));
        let word = |word: &str| Some(word.to_owned());
        let then = |word: &str| result.as_ref().map(|result| format!("{word} {result}"));
        match (seen.step, next) {
            (Step::Enters, _) => join([variables, next.map(|it| self.describe(it, None))], ": "),
            (Step::Tests, _) if operands.is_some() => join([operands, then("is")], " "),
            (Step::Tests, _) => join([result, variables], ", with "),
            (Step::Tries, Some(it)) => join([word("matches"), self.variables(it), variables], ", "),
            (Step::Tries, None) => {
                let value = result.as_deref().unwrap_or("the value");
                join([Some(format!("{value} does not match")), variables], ", ")
            }
            (Step::Takes, _) if variables.is_none() => "is chosen".to_owned(),
            (Step::Takes, _) => join([word("matches"), variables], ", "),
            (Step::NoClause, _) => "no clause applies".to_owned(),
            (Step::NoRounds, _) => "the body never runs".to_owned(),
            (Step::Returns, _) => join([word("returns"), result], " "),
            (Step::FallsOff, _) => "ends without a return".to_owned(),
            (Step::Fails, _) => result.unwrap_or_default(),
            (Step::Discards, _) => join([then("gives"), word("which is dropped")], ", "),
            (Step::UsesAsArray, _) => join([then("uses"), word("as an array")], " "),
            _ => {
                let unchanged = (variables.is_none() && !seen.unchanged.is_empty())
                    .then(|| format!("no change to {}", seen.unchanged.join(" or ")));
                join([then("gives"), variables, unchanged], ", ")
            }
        }
    }

    /// Returns the step's variables as `a = 1, b = 2`, if it has any.
    pub(super) fn variables(&self, seen: &Observation) -> Option<String> {
        let format = |(name, value): &(String, _)| format!("{name} = {}", self.style.format(value));
        let each: Vec<String> = seen.variables.iter().map(format).collect();
        (!each.is_empty()).then(|| each.join(", "))
    }
}

fn traced_line(source: &SourceLine, code: &str, text: String) -> TracedLine {
    TracedLine {
        file: source.path.clone(),
        line: source.number,
        depth: 0,
        code: text::without_controls(&text::abridge(code)),
        source: text::without_controls(&source.code),
        calls: None,
        text,
        wrong: false,
        mark: None,
    }
}

fn join<const N: usize>(parts: [Option<String>; N], separator: &str) -> String {
    parts
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(separator)
}
