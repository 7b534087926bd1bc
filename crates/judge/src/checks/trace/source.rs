//! Lays one round of a run on the learner's source.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Trace;
use super::frames::Frames;
use super::marks::Place;
use super::rows::Row;
use crate::events::{Observation, Step};
use crate::question::SourceLine;
use crate::text;
use crate::view::{View, ViewLine, ViewValue};

/// A line is shown if it is at most this far from one that ran.
const NEAR: usize = 3;
/// A function of at most this many lines is shown whole.
const SHORT: usize = 22;
/// A helper is left out if its source would make the view longer than this.
const MOST_ROWS: usize = 28;
/// The most other rounds that get a line each.
const MOST_OTHERS: usize = 5;

/// The values to show, by file and line.
type Sheet = BTreeMap<(String, usize), Vec<ViewValue>>;

/// One step of a run, with all that is needed to show the round that it belongs to.
#[derive(Clone, Copy)]
struct Focus<'a> {
    trace: &'a Trace,
    steps: &'a [Observation],
    frames: &'a Frames<'a>,
    rows: &'a [Row],
    step: usize,
    /// The frame that has the step, and the one whose round the heading names.
    innermost: usize,
    frame: usize,
}

impl Trace {
    pub(super) fn view(&self, frames: &Frames, rows: &[Row]) -> Option<View> {
        let marked = rows.iter().find(|row| row.line.wrong);
        let place = match marked {
            Some(row) => row.frame.map(|frame| (row.step, frame)),
            None if self.mark.is_some() => None,
            None => (self.last_round(frames)).and_then(|it| Some((it, frames.of_step[it]?))),
        };
        let Some((step, frame)) = place else {
            return self.view_of_calls();
        };
        let mut focus = Focus {
            trace: self,
            steps: &self.recording.observations,
            frames,
            rows,
            step,
            innermost: frame,
            frame,
        };
        // A helper that does not repeat is best understood within the round that called it.
        let is_round = |&frame: &usize| {
            let inner = Focus { frame, ..focus };
            inner.pass().is_some() || frames.calls_like(frame).any(|it| frames.is_recursive(it))
        };
        focus.frame = frames.chain(frame).find(is_round).unwrap_or(frame);
        let (heading, others) = focus.rounds_in_words();
        let lines = self.lines(focus.sheet());
        Some(View {
            heading,
            lines,
            others,
        })
    }

    /// Shows the last call on each line, for a run whose steps could not be recorded.
    fn view_of_calls(&self) -> Option<View> {
        let mut sheet = Sheet::new();
        let calls = &self.recording.calls;
        let end = match self.mark.as_ref().map(|it| it.place) {
            Some(Place::Call(index)) => index + 1,
            _ => calls.len(),
        };
        for (index, call) in calls[..end].iter().enumerate() {
            let (text, mark) = (
                self.call_as_line(call).text,
                self.mark_on_call(index).cloned(),
            );
            self.add_lines(&mut sheet, &call.source, 0..usize::MAX);
            sheet.insert(key(&call.source), vec![ViewValue { text, mark }]);
        }
        (!sheet.is_empty()).then(|| View {
            heading: "Your code could not be followed line by line, so only the last call of a \
                given procedure on each line is shown:"
                .to_owned(),
            lines: self.lines(sheet),
            others: Vec::new(),
        })
    }

    /// Adds `line` to the sheet, with the lines near it that are `within` its function.
    fn add_lines(&self, sheet: &mut Sheet, line: &SourceLine, within: Range<usize>) {
        let near = line.number.saturating_sub(NEAR).max(1)..=line.number + NEAR;
        for number in near.filter(|it| within.contains(it) || *it == line.number) {
            sheet.entry((line.path.clone(), number)).or_default();
        }
    }

    fn lines(&self, sheet: Sheet) -> Vec<ViewLine> {
        let line = |((file, line), values): ((String, usize), _)| {
            let source = self.files[&file].get(line.checked_sub(1)?)?;
            let source = text::without_controls(source);
            (!source.trim().is_empty()).then_some(ViewLine {
                file,
                line,
                source,
                values,
            })
        };
        sheet.into_iter().filter_map(line).collect()
    }
}

impl Focus<'_> {
    /// Fills a sheet with one call of each function: the focus, its callers, and helpers that fit.
    fn sheet(&self) -> Sheet {
        let all = &self.frames.all;
        // A helper that returns a set out of order causes a wrong merge in some later round.
        let unsorted = (0..self.step).find(|&it| {
            let step = &self.steps[it];
            step.step == Step::Returns && step.result.iter().any(|it| it.is_unsorted_set())
        });
        let needed = self
            .frames
            .chain(self.innermost)
            .chain(unsorted.and_then(|it| self.frames.of_step[it]));
        let needed: Vec<usize> = needed.collect();
        // The latest helper to start before the focus is the likeliest to have given its value.
        let mut helpers: Vec<usize> = (0..all.len())
            .filter(|&it| !self.frames.is_recursive(it))
            .collect();
        helpers.sort_by_key(|&it| (all[it].start > self.step, all[it].start.abs_diff(self.step)));

        let (mut sheet, mut tried) = (Sheet::new(), Vec::<usize>::new());
        for &frame in needed.iter().chain(&helpers) {
            if tried
                .iter()
                .any(|&it| all[it].is_same_function(&all[frame]))
            {
                continue;
            }
            tried.push(frame);
            let mut larger = sheet.clone();
            self.add_function(&mut larger, frame);
            let length: usize = larger.values().map(|it| 1 + it.len()).sum();
            if needed.contains(&frame) || length <= MOST_ROWS || larger.len() == sheet.len() {
                sheet = larger;
                self.add_values(&mut sheet, frame);
            }
        }
        sheet
    }

    /// Adds the lines of a function that are near any that ran, in any of its calls.
    fn add_function(&self, sheet: &mut Sheet, frame: usize) {
        let (all, header) = (&self.frames.all, &self.frames.all[frame].entry.source);
        let end = end_of_block(&self.trace.files[&header.path], header.number);
        if end < header.number + SHORT {
            for number in header.number..=end {
                sheet.entry((header.path.clone(), number)).or_default();
            }
        }
        for (step, owner) in self.steps.iter().zip(&self.frames.of_step) {
            if owner.is_some_and(|it| all[it].is_same_function(&all[frame])) {
                self.trace
                    .add_lines(sheet, &step.source, header.number..end + 1);
            }
        }
    }

    fn add_values(&self, sheet: &mut Sheet, frame: usize) {
        let (steps, entered) = (self.steps, &self.frames.all[frame]);
        let hidden = self.hidden_steps(frame);
        let is_shown = |row: &&Row| {
            row.frame == Some(frame) && !hidden.iter().any(|it| it.contains(&row.step))
        };
        let rows: Vec<&Row> = self.rows.iter().filter(is_shown).collect();
        // The heading has the arguments of the focus, unless it is about a pass.
        let heading_differs = |(passes, index): (Vec<Range<usize>>, usize)| {
            self.pass_step(&passes[index])
                .is_none_or(|it| it.variables != entered.entry.variables)
        };
        let needs_arguments = frame != self.frame || self.pass().is_some_and(heading_differs);
        if let Some(text) = self
            .trace
            .variables(entered.entry)
            .filter(|_| needs_arguments && entered.call.is_some())
        {
            let is_related = self.frames.chain(frame).any(|it| it == self.frame)
                || self.frames.chain(self.frame).any(|it| it == frame);
            let text = format!(
                "{} with {text}",
                if is_related {
                    "called"
                } else {
                    "in another call,"
                }
            );
            let value = ViewValue { text, mark: None };
            sheet
                .entry(key(&entered.entry.source))
                .or_default()
                .push(value);
        }
        let mut is_loop_over = false;
        for (index, row) in rows.iter().enumerate() {
            let (line, step) = (&row.line, &steps[row.step]);
            let next = rows.get(index + 1).map(|it| &steps[it.step]);
            let shows_result = |it: &Observation| match it.step {
                Step::Tests => it.operands.is_some(),
                _ => it.step != Step::Enters && it.values().next().is_some(),
            };
            let is_implied = match step.step {
                Step::Enters if row.step == entered.start => !needs_arguments,
                Step::Enters => {
                    next.is_some_and(|it| it.source.number == line.line && shows_result(it))
                }
                Step::Takes => step.variables.is_empty() && next.is_some(),
                _ => line.text.is_empty(),
            };
            if is_implied && !line.wrong {
                continue;
            }
            // After the last pass, a loop's condition is tested once more.
            let is_again = |it: &&Row| steps[it.step].has_site_of(step) && it.step < row.step;
            let ends_loop = !hidden.is_empty()
                && matches!(step.step, Step::Tests | Step::Tries)
                && rows.iter().any(is_again);
            let prefix = if ends_loop && !is_loop_over {
                "after the pass, "
            } else {
                ""
            };
            is_loop_over |= !prefix.is_empty();
            sheet
                .entry((line.file.clone(), line.line))
                .or_default()
                .push(ViewValue {
                    text: format!("{prefix}{}", self.describe(row)),
                    mark: line.mark.clone(),
                });
        }
    }

    /// Describes a row. A call of the learner's function is shown with its result, if it has one.
    fn describe(&self, row: &Row) -> String {
        let result = (row.line.calls.as_ref())
            .and_then(|_| self.result_of(self.frames.of_step[row.step]?))
            .map(|result| format!(", which returns {result}"));
        let step = &self.steps[row.step];
        match &step.code {
            // A bare outcome would not say which of a line's conditions it belongs to.
            Some(code)
                if step.step == Step::Tests
                    && !row.line.wrong
                    && step.operands.is_none()
                    && !code.contains(' ') =>
            {
                format!("{code} is {}", row.line.text)
            }
            _ => row.line.describe() + &result.unwrap_or_default(),
        }
    }

    fn result_of(&self, frame: usize) -> Option<String> {
        let end = &self.steps[self.frames.all[frame].end?];
        let result = end.result.as_ref().filter(|_| end.step == Step::Returns)?;
        Some(self.trace.style.format(result))
    }

    /// Returns the passes of each of a frame's loops, outermost first.
    fn loops(&self, frame: usize) -> Vec<Vec<Range<usize>>> {
        let is_first_pass = |&it: &usize| {
            self.steps[it].step == Step::Pass
                && self.frames.of_step[it] == Some(frame)
                && self.frames.round_before(it).is_none()
        };
        (0..self.steps.len())
            .filter(is_first_pass)
            .map(|it| self.frames.passes(it))
            .collect()
    }

    /// Returns the steps to leave out, so that each loop shows one pass: the focus or its last.
    fn hidden_steps(&self, frame: usize) -> Vec<Range<usize>> {
        let mut hidden = Vec::new();
        for passes in self.loops(frame) {
            let shown = passes
                .iter()
                .find(|it| it.contains(&self.step))
                .or(passes.last());
            hidden.extend(
                shown
                    .into_iter()
                    .flat_map(|it| [passes[0].start..it.start, it.end..usize::MAX]),
            );
        }
        hidden
    }

    /// Returns the passes of the loop around the focus, and the index of the one that has it.
    fn pass(&self) -> Option<(Vec<Range<usize>>, usize)> {
        let mut loops = self.loops(self.frame);
        // A last pass has no known end, so a later loop takes precedence over it.
        let is_before = |passes: &Vec<Range<usize>>| passes[0].start <= self.step;
        let is_within = |passes: &Vec<Range<usize>>| {
            let closed = &passes[..passes.len() - 1];
            closed.iter().any(|it| it.contains(&self.step))
        };
        let index = loops
            .iter()
            .position(is_within)
            .or(loops.iter().rposition(is_before))?;
        let passes = loops.swap_remove(index);
        let position = passes.iter().position(|it| it.contains(&self.step))?;
        // A mark after the loop says nothing against its last pass.
        let header = &self.pass_step(&passes[position])?.source;
        let end = end_of_block(&self.trace.files[&header.path], header.number);
        let own = (0..=self.step).rfind(|&it| self.frames.owner(it) == Some(self.frame))?;
        let is_after = position + 1 == passes.len()
            && self.steps[own].source.number > end
            && self.steps[own].step != Step::Enters;
        (!is_after || self.trace.mark.is_none()).then_some((passes, position))
    }

    /// Returns the step that has the variables of a pass.
    fn pass_step(&self, pass: &Range<usize>) -> Option<&Observation> {
        let mut steps = self.steps.iter().zip(&self.frames.of_step).skip(pass.start);
        Some(
            steps
                .find(|(it, frame)| it.step == Step::Pass && **frame == Some(self.frame))?
                .0,
        )
    }

    /// Returns the heading, and a sentence on each of the nearest other rounds.
    fn rounds_in_words(&self) -> (String, Vec<String>) {
        let entry = self.frames.all[self.frame].entry;
        let (noun, rounds, position): (_, Vec<_>, _) = match self.pass() {
            Some((passes, position)) => (
                "Pass",
                passes
                    .iter()
                    .filter_map(|it| self.pass_step(it))
                    .map(|it| (it, None))
                    .collect(),
                position,
            ),
            None => {
                let calls: Vec<usize> = self.frames.calls_like(self.frame).collect();
                let call = |&it: &usize| (self.frames.all[it].entry, self.result_of(it));
                (
                    "Call",
                    calls.iter().map(call).collect(),
                    calls.partition_point(|&it| it < self.frame),
                )
            }
        };
        let is_cut = self.trace.recording.is_cut;
        let with = |step, link| {
            self.trace
                .variables(step)
                .map_or(String::new(), |it| format!("{link} with {it}"))
        };

        let mut name = format!("{noun} {}", position + 1);
        match rounds.len() {
            1 if noun == "Call" => name = "This call".to_owned(),
            _ if is_cut => {}
            1 => name = "The loop's only pass".to_owned(),
            count => name += &format!(" of {count}"),
        }
        if let Some(function) = entry.function.as_ref().filter(|_| self.frame > 0) {
            name += &format!(" {} {function}", if noun == "Call" { "to" } else { "in" });
        }
        if let Some(call) = self.frames.all[self.frame].call.filter(|_| noun == "Call") {
            name += &format!(", made on line {},", call.source.number);
        }
        let is_whole_answer = noun == "Call" && self.frame == 0 && rounds.len() == 1;
        let heading = if self.trace.mark.is_some() || is_whole_answer {
            format!("{name} went wrong{}:", with(rounds[position].0, ","))
        } else {
            format!("{name} ran{}:", with(rounds[position].0, ""))
        };

        // The rounds after the first repetition add nothing.
        let end = if is_cut { position + 2 } else { usize::MAX };
        let start = position.saturating_sub(MOST_OTHERS - 1);
        let shown = start..rounds.len().min(start + MOST_OTHERS + 1).min(end);
        let describe = |index: usize| {
            let (step, result) = &rounds[index];
            let result = result.as_ref().map(|it| format!(", and returned {it}"));
            format!(
                "{noun} {} began{}{}.",
                index + 1,
                with(step, ""),
                result.unwrap_or_default()
            )
        };
        let has_values = |&it: &usize| it != position && !rounds[it].0.variables.is_empty();
        let mut others: Vec<String> = shown.filter(has_values).map(describe).collect();
        if self.trace.repeats {
            others.push("The same steps and values repeat until recording ends.".to_owned());
        } else if is_cut {
            others.push("Your code was still running when recording ended.".to_owned());
        }
        (heading, others)
    }
}

/// Returns the number of the last line of the block that starts at `header`, by its indentation.
fn end_of_block(lines: &[String], header: usize) -> usize {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let outer = lines
        .get(header.saturating_sub(1))
        .map_or(0, |it| indent(it));
    let mut rest = lines
        .iter()
        .zip(1..)
        .skip(header)
        .filter(|it| !it.0.trim().is_empty());
    match rest.find(|(line, _)| indent(line) <= outer && !continues_header(line.trim())) {
        Some((line, number)) if line.trim_start().starts_with(['}', ')']) => number,
        Some((_, number)) => number - 1,
        None => lines.len(),
    }
}

/// Returns whether `line` is the end of a signature that takes several lines.
fn continues_header(line: &str) -> bool {
    line == "where" || line == "{" || line.starts_with(')') && line.ends_with('{')
}

fn key(line: &SourceLine) -> (String, usize) {
    (line.path.clone(), line.number)
}
