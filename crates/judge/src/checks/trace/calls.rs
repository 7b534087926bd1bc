//! Formats the recorded calls of the book's functions as text for a report.

use super::{Trace, repeats};
use crate::events::{Call, ObservedValue, TracedFunction};
use crate::{TracedCall, text};

/// The number of calls to which a report shortens a long list of calls.
const MOST_CALLS_SHOWN: usize = 12;
/// When a report shortens the list of function calls that an answer made, it still shows this many
/// calls after the first wrong one.
const CALLS_SHOWN_AFTER_WRONG_CALL: usize = 2;

impl Trace {
    /// Returns every function call that was recorded while the learner's answer ran, with its
    /// location, and with its arguments formatted as text for a report.
    pub(super) fn traced_calls(&self) -> Vec<TracedCall> {
        let describe = |(index, call): (usize, &Call)| TracedCall {
            call: call.spelling.clone(),
            file: call.source.path.clone(),
            line: call.source.number,
            text: self.describe_call(call),
            wrong: self.mark.as_ref().is_some_and(|mark| mark.index == index),
        };
        self.recording
            .calls
            .iter()
            .enumerate()
            .map(describe)
            .collect()
    }

    /// Formats the recorded calls as lines of text in columns. A long list is shortened to the
    /// calls around the first wrong call, or to its start and end if no call is known to be wrong.
    pub(super) fn format_call_summary(&self) -> Vec<String> {
        let (calls, marked) = (
            self.traced_calls(),
            self.mark.as_ref().map(|mark| mark.index),
        );
        let is_cut = self.recording.reply.is_none() && !calls.is_empty();
        let keys: Vec<_> = calls
            .iter()
            .map(|it| ((&it.call, it.line), &*it.text))
            .collect();
        let cycle = is_cut
            .then(|| repeats::find_repeating_cycle(&keys, "call"))
            .flatten();
        let cycle = cycle.filter(|(range, _)| marked.is_none_or(|index| index < range.end));
        let count = cycle.as_ref().map_or(calls.len(), |(range, _)| range.end);
        let shown = |&index: &usize| match marked {
            _ if count <= MOST_CALLS_SHOWN + 1 => true,
            _ if cycle
                .as_ref()
                .is_some_and(|(range, _)| range.contains(&index)) =>
            {
                true
            }
            Some(mark) => {
                index <= mark + CALLS_SHOWN_AFTER_WRONG_CALL && mark < index + MOST_CALLS_SHOWN / 2
            }
            None => index < MOST_CALLS_SHOWN / 2 || count - index <= MOST_CALLS_SHOWN / 2,
        };
        let shown: Vec<_> = (0..count).filter(shown).collect();

        let has_one_file = calls.iter().all(|call| call.file == calls[0].file);
        let location = |index: usize| {
            let source = &self.recording.calls[index].source;
            let name = source.file.rsplit(['/', '\\']).next().unwrap_or_default();
            if has_one_file {
                format!("line {}", source.number)
            } else {
                format!("{name}:{}", source.number)
            }
        };
        let widest = |width: &dyn Fn(usize) -> usize| {
            shown.iter().map(|&index| width(index)).max().unwrap_or(0)
        };
        let (first, second) = (
            widest(&|index| location(index).len()),
            widest(&|index| calls[index].call.len()),
        );

        let (mut lines, mut next) = (Vec::new(), 0);
        let gap = |length: usize| {
            (length > 0).then(|| format!("… {} not shown", text::counted(length as u128, "call")))
        };
        for &index in &shown {
            lines.extend(gap(index - next));
            next = index + 1;
            let TracedCall { call, text, .. } = &calls[index];
            let line = format!("{:first$}  {call:second$}  {text}", location(index));
            let mark = self.mark.as_ref().filter(|mark| mark.index == index);
            match mark.map(|mark| format!("<- {}", mark.why)) {
                Some(why)
                    if line.chars().count() + why.chars().count() + 3 > text::PICTURE_WIDTH =>
                {
                    lines.extend([line, format!("{:first$}  {why}", "")])
                }
                Some(why) => lines.push(format!("{line}   {why}")),
                None => lines.push(line.trim_end().to_owned()),
            }
        }
        lines.extend(gap(count - next));
        lines.extend(cycle.map(|(_, remark)| remark));
        lines.extend(is_cut.then(|| format!("… recording ended after {} calls", calls.len())));
        lines
    }

    /// Describes the arguments of `call`, and also its result if the arguments do not already show
    /// it.
    pub(super) fn describe_call(&self, call: &Call) -> String {
        use TracedFunction::*;

        let show = |value| self.format_value(value);
        let all = |values: &[ObservedValue]| {
            let shown: Vec<String> = values
                .iter()
                .map(|value| self.format_value(value))
                .collect();
            shown.join(" and ")
        };
        match (call.function, &call.arguments[..], &call.result) {
            (LeftBranch | RightBranch, node, Some(side)) => {
                format!("of {} gives {}", all(node), show(side))
            }
            // The set argument is left out, because the resulting set repeats all of its members.
            (AdjoinSet, [tree, _], Some(set @ ObservedValue::Set(_))) => {
                format!("{} gives {}", show(tree), show(set))
            }
            (ChooseBranch | AdjoinSet | MakeLeafSet, values, Some(result)) => {
                format!("{} gives {}", all(values), show(result))
            }
            (Answer | MakeCodeTree | ChooseBranch | AdjoinSet, values, _) => all(values),
            (_, values, _) => format!("of {}", all(values)),
        }
    }
}
