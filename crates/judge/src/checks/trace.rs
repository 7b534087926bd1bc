//! The calls that an answer made on one input, as a report shows them. Nothing here is inferred.

use std::ops::Range;

use code_tree::is_leaf;

use crate::answer::Recording;
use crate::cause::Cause;
use crate::question::{Call, Reply, Seen};
use crate::{TracedCall, text};

const MOST_SHOWN: usize = 12;
const SHOWN_AFTER_THE_MARK: usize = 2;
const BRANCH_SELECTORS: [&str; 3] = ["left-branch", "right-branch", "choose-branch"];

/// A call that is provably wrong.
pub struct Mark {
    pub index: usize,
    pub why: String,
    pub cause: Cause,
}

#[derive(Default)]
pub struct Trace {
    pub recording: Recording,
    pub mark: Option<Mark>,
    /// Whether trees are shown with their weights.
    pub with_weights: bool,
}

/// The call that crashed for want of a tree, or the one that gave it that value.
pub fn mark_crash(calls: &[Call], reply: &Reply) -> Option<Mark> {
    let has_crashed = reply.as_ref().is_err_and(|failure| failure.is_crash());
    let last = calls
        .last()
        .filter(|call| has_crashed && call.result.is_none())?;
    let trees = match &*last.function {
        "answer" | "make-leaf" | "make-leaf-set" => &[],
        "adjoin-set" => last.arguments.get(..1)?,
        "choose-branch" => last.arguments.get(1..)?,
        _ => &last.arguments[..],
    };
    let value = trees.iter().find(|value| !matches!(value, Seen::Tree(_)))?;
    let takes_it_from_a_leaf = |call: &Call| {
        let is_on_a_leaf = matches!(call.arguments.last(), Some(Seen::Tree(node)) if is_leaf(node));
        is_on_a_leaf
            && BRANCH_SELECTORS.contains(&&*call.function)
            && call.result.as_ref() == Some(value)
    };
    let (index, why, cause) = match calls.iter().rposition(takes_it_from_a_leaf) {
        Some(index) => (index, "a leaf has no branches", PAST_A_LEAF),
        None => (calls.len() - 1, "that is not a tree", NOT_A_TREE),
    };
    let why = why.to_owned();
    Some(Mark { index, why, cause })
}

const PAST_A_LEAF: Cause = Cause::new(
    "past-a-leaf",
    "The marked call asks a leaf for a branch, and the last call crashed on that value.",
    "Test whether a node is a leaf before you use its branches.",
);
const NOT_A_TREE: Cause = Cause::new(
    "not-a-tree",
    "The marked call needs a tree, and crashed on another value.",
    "A leaf is a tree, but a list of trees is not.",
);

impl Trace {
    pub fn calls(&self) -> Vec<TracedCall> {
        let describe = |(index, call): (usize, &Call)| TracedCall {
            call: call.spelling.clone(),
            file: call.source.path.clone(),
            line: call.source.number,
            text: self.describe(call),
            wrong: self.mark.as_ref().is_some_and(|mark| mark.index == index),
        };
        Vec::from_iter(self.recording.calls.iter().enumerate().map(describe))
    }

    /// In columns, and cut down to the calls around the mark, or else to both ends.
    pub fn lines(&self) -> Vec<String> {
        let (calls, marked) = (self.calls(), self.mark.as_ref().map(|mark| mark.index));
        let is_cut = self.recording.reply.is_none() && !calls.is_empty();
        let cycle = is_cut.then(|| cycle(&calls)).flatten();
        let cycle = cycle.filter(|(range, _)| marked.is_none_or(|index| index < range.end));
        let count = cycle.as_ref().map_or(calls.len(), |(range, _)| range.end);
        let shown = |&index: &usize| match marked {
            _ if count <= MOST_SHOWN + 1 => true,
            _ if cycle
                .as_ref()
                .is_some_and(|(range, _)| range.contains(&index)) =>
            {
                true
            }
            Some(mark) => index <= mark + SHOWN_AFTER_THE_MARK && mark < index + MOST_SHOWN / 2,
            None => index < MOST_SHOWN / 2 || count - index <= MOST_SHOWN / 2,
        };
        let shown = Vec::from_iter((0..count).filter(shown));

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

    /// The line of the marked call, as rustc quotes one.
    pub fn quotation(&self) -> Option<String> {
        let source = &self.recording.calls[self.mark.as_ref()?.index].source;
        let (number, code) = (
            source.number,
            text::without_controls(&text::abridge(&source.code)),
        );
        let margin = " ".repeat(number.to_string().len());
        Some(text::indent(&format!(
            "{margin}--> {}:{number}\n{number} | {code}",
            source.file
        )))
    }

    fn describe(&self, call: &Call) -> String {
        let show = |value: &Seen| match value {
            Seen::Tree(tree) if self.with_weights => text::node(tree),
            Seen::Tree(tree) => text::name(tree),
            Seen::Set(trees) => text::set(trees, self.with_weights),
            Seen::Other(printed) => text::abridge(printed),
        };
        let all = |values: &[Seen]| Vec::from_iter(values.iter().map(show)).join(" and ");
        match (&*call.function, &call.arguments[..], &call.result) {
            ("left-branch" | "right-branch", node, Some(side)) => {
                format!("of {} gives {}", all(node), show(side))
            }
            // The set that goes in is most of the one that comes out.
            ("adjoin-set", [tree, _], Some(set @ Seen::Set(_))) => {
                format!("{} gives {}", show(tree), show(set))
            }
            ("choose-branch" | "adjoin-set" | "make-leaf-set", values, Some(result)) => {
                format!("{} gives {}", all(values), show(result))
            }
            (
                "answer" | "make-leaf" | "make-code-tree" | "choose-branch" | "adjoin-set",
                values,
                _,
            ) => all(values),
            (_, values, _) => format!("of {}", all(values)),
        }
    }
}

/// The first round of the calls that repeat up to the end, and a line that says so.
fn cycle(calls: &[TracedCall]) -> Option<(Range<usize>, String)> {
    let find = |is_same: fn(&TracedCall, &TracedCall) -> bool, values: &str| {
        (1..=2 * MOST_SHOWN).find_map(|length| {
            let pairs = calls.iter().rev().zip(calls.iter().rev().skip(length));
            let repeated = pairs
                .take_while(|(call, earlier)| is_same(call, earlier))
                .count();
            let end = calls.len() - repeated;
            let these = if length == 1 {
                "call repeats".to_owned()
            } else {
                format!("{length} calls repeat")
            };
            (repeated > calls.len() / 2 && repeated >= 2 * length)
                .then(|| (end - length..end, format!("… the last {these}{values}")))
        })
    };
    find(
        |a, b| (&a.call, a.line, &a.text) == (&b.call, b.line, &b.text),
        "",
    )
    .or_else(|| {
        find(
            |a, b| (&a.call, a.line) == (&b.call, b.line),
            ", with changing values",
        )
    })
}
