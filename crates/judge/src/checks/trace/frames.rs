//! Rebuilds from a run's steps which of the learner's functions called which.

use std::collections::HashMap;
use std::ops::Range;

use crate::events::{Id, Observation, Step};

/// One call of a learner's function.
pub struct Frame<'a> {
    /// The step that entered the function, with its arguments.
    pub entry: &'a Observation,
    /// The step that announced the call. A callback has none, and nor has the grader's call.
    pub call: Option<&'a Observation>,
    pub caller: Option<usize>,
    /// The index of the entry among the steps.
    pub start: usize,
    /// The step that gave its result or failed, which may be in a function that it called.
    pub end: Option<usize>,
    /// A tail call is no deeper than its caller.
    pub depth: usize,
    /// The frame that runs when this one has returned.
    returns_to: Option<usize>,
}

#[derive(Default)]
pub struct Frames<'a> {
    /// In the order in which they were entered.
    pub all: Vec<Frame<'a>>,
    /// For each step, the index of the frame in which it ran.
    pub of_step: Vec<Option<usize>>,
    steps: &'a [Observation],
}

impl<'a> Frames<'a> {
    pub fn new(steps: &'a [Observation]) -> Self {
        let mut frames = Frames {
            steps,
            ..Frames::default()
        };
        let mut by_id = HashMap::<Id, usize>::new();
        let (mut announced, mut running) = (Vec::<&Observation>::new(), None);
        for step in steps {
            if step.step == Step::Enters {
                let index = announced
                    .iter()
                    .rposition(|it| it.function == step.function);
                let call = index.and_then(|index| announced.drain(index..).next());
                let caller = call.map_or(running, |it| by_id.get(&it.frame).copied());
                by_id.insert(step.id, frames.all.len());
                running = Some(frames.all.len());
                frames.enter(step, call, caller);
            } else {
                // A crash is reported from outside any frame.
                running = by_id.get(&step.frame).copied().or(running);
            }
            frames.of_step.push(running);
            match step.step {
                Step::Calls | Step::TailCalls => announced.push(step),
                Step::Returns | Step::FallsOff | Step::Fails => {
                    let outer = running.and_then(|index| frames.all[index].returns_to);
                    let stays = outer.filter(|_| step.step != Step::Fails);
                    frames.end_calls(running, stays);
                    running = outer;
                }
                _ => {}
            }
        }
        frames
    }

    /// Ends `frame` at the latest step, with its callers up to the one that `stays`.
    fn end_calls(&mut self, mut frame: Option<usize>, stays: Option<usize>) {
        while let Some(index) = frame.filter(|_| frame != stays) {
            self.all[index].end = Some(self.of_step.len() - 1);
            frame = self.all[index].caller;
        }
    }

    fn enter(
        &mut self,
        entry: &'a Observation,
        call: Option<&'a Observation>,
        caller: Option<usize>,
    ) {
        let outer = caller.map(|index| &self.all[index]);
        // A callback that is called again takes the place of its last call, as a tail call does.
        let replaces = |it: &Frame| {
            call.map_or(it.entry.source == entry.source, |call| {
                call.step == Step::TailCalls
            })
        };
        let (depth, returns_to) = match outer {
            None => (0, None),
            Some(outer) if replaces(outer) => (outer.depth, outer.returns_to),
            Some(outer) => (outer.depth + 1, caller),
        };
        self.all.push(Frame {
            entry,
            call,
            caller,
            start: self.of_step.len(),
            end: None,
            depth,
            returns_to,
        });
    }

    /// Returns `frame`, its caller, that frame's caller, and so on.
    pub fn chain(&self, frame: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(frame), |&index| self.all[index].caller)
    }

    /// Returns the frame whose source shows `step`. For an entry, that is the caller.
    pub fn owner(&self, step: usize) -> Option<usize> {
        let frame = &self.all[self.of_step[step]?];
        if frame.start == step && frame.call.is_some() {
            frame.caller
        } else {
            self.of_step[step]
        }
    }

    /// Returns every call of the function of `frame`.
    pub fn calls_like(&self, frame: usize) -> impl Iterator<Item = usize> {
        (0..self.all.len()).filter(move |&it| self.all[it].is_same_function(&self.all[frame]))
    }

    /// If `step` starts a recursive call or a later pass, returns the start of the one before.
    pub fn round_before(&self, step: usize) -> Option<usize> {
        let frame = (*self.of_step.get(step)?)?;
        match self.steps[step].step {
            Step::Enters => {
                let mut outer = self.chain(frame).skip(1).map(|it| &self.all[it]);
                Some(
                    outer
                        .find(|it| it.is_same_function(&self.all[frame]))?
                        .start,
                )
            }
            Step::Pass => (0..step).rfind(|&it| self.is_same_loop(it, step)),
            _ => None,
        }
    }

    /// Returns the steps of each pass of the loop at `step`. The last pass has all that follow.
    pub fn passes(&self, step: usize) -> Vec<Range<usize>> {
        let bodies: Vec<usize> = (0..self.steps.len())
            .filter(|&it| self.is_same_loop(it, step))
            .collect();
        // A pass starts with the loop's condition: the steps that come before every body.
        let condition = |one: usize, other: usize| {
            let [one, other] = [one, other].map(|it| self.steps[..it].iter().rev());
            one.zip(other)
                .take_while(|(a, b)| a.has_site_of(b) && a.step != Step::Pass)
                .count()
        };
        let other = |it: usize| {
            if it == bodies[0] {
                bodies.get(1)
            } else {
                bodies.first()
            }
        };
        let start = |&it: &usize| it - other(it).map_or(0, |&other| condition(it, other));
        let starts: Vec<usize> = bodies.iter().map(start).chain([usize::MAX]).collect();
        starts.windows(2).map(|two| two[0]..two[1]).collect()
    }

    fn is_same_loop(&self, one: usize, other: usize) -> bool {
        self.of_step[one] == self.of_step[other] && self.steps[one].has_site_of(&self.steps[other])
    }

    /// Returns whether `frame` runs within another call of the same function.
    pub fn is_recursive(&self, frame: usize) -> bool {
        let mut outer = self.chain(frame).skip(1);
        outer.any(|index| self.all[index].is_same_function(&self.all[frame]))
    }
}

impl Frame<'_> {
    pub fn is_same_function(&self, other: &Frame) -> bool {
        (&self.entry.source, &self.entry.function) == (&other.entry.source, &other.entry.function)
    }

    pub fn is_same_call(&self, other: &Frame) -> bool {
        self.is_same_function(other) && self.entry.variables == other.entry.variables
    }
}
