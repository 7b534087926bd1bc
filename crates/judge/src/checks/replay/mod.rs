//! What an answer did on one input, step by step, with the first wrong step marked.

pub mod walk;

use crate::cause::Cause;
use crate::notation::Notation;
use crate::question::{Reply, RunFailure};
use crate::text;

const SHOWN_BEFORE_THE_MARK: usize = 6;
const SHOWN_AFTER_THE_MARK: usize = 2;

pub const WRONG_KIND: Cause = Cause::new(
    "wrong-kind-of-result",
    "That is not the kind of value that the exercise asks for. Look at how its parts are put \
     together, and at what the last case gives back.",
);

#[derive(Default)]
pub struct Replay {
    steps: Vec<Step>,
    mark: Option<Mark>,
    is_inferred: bool,
}

struct Step {
    did: String,
    beside: String,
}

struct Mark {
    step: usize,
    why: String,
    cause: Option<Cause>,
}

impl Replay {
    /// For steps that are worked out from the result.
    pub fn inferred() -> Replay {
        Replay {
            is_inferred: true,
            ..Replay::default()
        }
    }

    /// Adds a step, and gives its place.
    pub fn step(&mut self, did: String, beside: String) -> usize {
        self.steps.push(Step { did, beside });
        self.steps.len() - 1
    }

    /// Adds the step in which the answer gave its reply, or failed to.
    pub fn end(&mut self, reply: &Reply, notation: Notation) {
        let is_long = self.steps.len() > SHOWN_BEFORE_THE_MARK && !self.is_marked();
        let did = match reply {
            // Where we stopped watching means nothing, but how it set out does.
            Err(RunFailure::Stopped(stop)) if is_long => {
                self.steps.truncate(SHOWN_BEFORE_THE_MARK);
                format!("went on, and {stop}")
            }
            Ok(value) => format!("gave {}", text::value(value, notation)),
            Err(RunFailure::Stopped(stop)) => stop.to_string(),
            Err(RunFailure::Unwritten(_)) => "reached a todo!()".to_owned(),
            Err(RunFailure::Panic(_)) => "panicked".to_owned(),
            Err(_) => "crashed".to_owned(),
        };
        self.step(did, String::new());
    }

    /// Marks the latest step as wrong, unless an earlier one is.
    pub fn mark(&mut self, why: String, cause: Option<Cause>) {
        self.mark_step(self.steps.len().saturating_sub(1), why, cause);
    }

    pub fn mark_step(&mut self, step: usize, why: String, cause: Option<Cause>) {
        self.mark.get_or_insert(Mark { step, why, cause });
    }

    pub fn is_marked(&self) -> bool {
        self.mark.is_some()
    }

    /// The kind of fault that the wrong step is.
    pub fn cause(&self) -> Option<Cause> {
        self.mark.as_ref()?.cause.clone()
    }

    pub fn heading(&self) -> &'static str {
        if self.is_inferred {
            "What your code did, going by its result:"
        } else {
            "What your code did:"
        }
    }

    /// Numbered, in two columns, and cut down to the steps around the mark.
    pub fn lines(&self) -> Vec<String> {
        let count = self.steps.len();
        let focus = self.mark.as_ref().map_or(count, |mark| mark.step);
        let start = focus.saturating_sub(SHOWN_BEFORE_THE_MARK);
        let end = focus + 1 + SHOWN_AFTER_THE_MARK;
        // A line that says one step is left out might as well show it.
        let shown = if start > 1 { start } else { 0 }..if end + 1 < count { end } else { count };

        let digits = shown.end.to_string().len();
        let numbered = |index: usize| format!("{:digits$}. {}", index + 1, self.steps[index].did);
        let widths = shown.clone().map(|index| numbered(index).chars().count());
        let column = widths.filter(|&width| width < 44).max().unwrap_or(0) + 3;

        let mut lines = Vec::new();
        if shown.start > 0 {
            lines.push(format!("… {} steps", shown.start));
        }
        for index in shown.clone() {
            let mark = self.mark.iter().filter(|mark| mark.step == index);
            let remarks = [self.steps[index].beside.clone()].into_iter();
            let remarks = remarks.chain(mark.map(|mark| format!("<- {}", mark.why)));
            lines.push(numbered(index));
            for remark in remarks.filter(|remark| !remark.is_empty()) {
                put_beside(&mut lines, &remark, column, digits + 4);
            }
        }
        if shown.end < count {
            // An answer that never ends has more steps than were seen.
            lines.push("…".to_owned());
        }
        lines
    }
}

/// Puts a remark on the last line if it fits there, and otherwise below it.
fn put_beside(lines: &mut Vec<String>, remark: &str, column: usize, margin: usize) {
    let length = remark.chars().count();
    let fits_at = |start: usize| start + length <= text::PICTURE_WIDTH;
    match lines.last_mut() {
        Some(line) if fits_at(column.max(line.chars().count() + 3)) => {
            *line = format!("{line:0$}   {remark}", column - 3);
        }
        _ => {
            let start = if fits_at(column) { column } else { margin };
            lines.push(format!("{:start$}{remark}", ""));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_replay_is_cut_around_its_first_wrong_step() {
        let mut replay = Replay::default();
        for number in 1..=30 {
            replay.step(format!("did {number}"), String::new());
            if number >= 20 {
                replay.mark("wrong".to_owned(), None);
            }
        }
        let lines = replay.lines();
        assert_eq!(lines[..2], ["… 13 steps", "14. did 14"]);
        assert_eq!(
            lines[7..],
            ["20. did 20   <- wrong", "21. did 21", "22. did 22", "…"]
        );
    }
}
