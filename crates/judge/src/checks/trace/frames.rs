//! Rebuilds from a run's steps which of the learner's functions called which.

use std::collections::HashMap;

use crate::events::{Id, Observation, Step};

/// One call of a learner's function.
pub struct Frame<'a> {
    /// The step that entered the function, with its arguments.
    pub entry: &'a Observation,
    /// The step that announced the call. A callback has none, and nor has the grader's call.
    pub call: Option<&'a Observation>,
    pub caller: Option<usize>,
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
}

impl<'a> Frames<'a> {
    pub fn new(steps: &'a [Observation]) -> Self {
        let (mut frames, mut by_id) = (Frames::default(), HashMap::<Id, usize>::new());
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
                Step::Returns | Step::FallsOff => {
                    running = running.and_then(|index| frames.all[index].returns_to)
                }
                _ => {}
            }
        }
        frames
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
            depth,
            returns_to,
        });
    }

    /// Returns `frame`, its caller, that frame's caller, and so on.
    pub fn chain(&self, frame: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(frame), |&index| self.all[index].caller)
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
