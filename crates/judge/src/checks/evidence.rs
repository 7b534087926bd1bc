//! A wrong answer's replies, and experiments on it. A cause is named only if they support it.

use super::{Case, Trial, to_questions};
use crate::answer::{Answer, Budget, Timeout, Work};
use crate::cause::Cause;
use crate::question::Reply;

/// One failure fits many mistakes, but this many replies fit few.
const FEWEST_REPLIES: usize = 30;
/// The most failing cases that are changed and run again to test a cause.
const MOST_CONTROLS: usize = 40;

/// An experiment past this limit is left out, and so supports no cause.
const BUDGET: Work = Work {
    children: 20,
    slow_runs: 2,
    symbols: 60_000,
};

pub struct Evidence<'a, C> {
    /// The smallest failing case.
    pub case: &'a C,
    pub reply: &'a Reply,
    answer: &'a Answer<'a>,
    budget: Budget<'a>,
    trials: Vec<&'a Trial<C>>,
    /// The cases that were skipped, or on which the answer was stopped.
    unasked: Vec<&'a C>,
}

impl<'a, C: Case> Evidence<'a, C> {
    pub(super) fn new(
        answer: &'a Answer<'a>,
        smallest: &'a Trial<C>,
        trials: &'a [Trial<C>],
        unasked: &'a [C],
    ) -> Self {
        Evidence {
            case: &smallest.case,
            reply: &smallest.reply,
            answer,
            budget: Budget::new(answer, BUDGET),
            trials: trials.iter().collect(),
            unasked: unasked.iter().collect(),
        }
    }

    /// Keeps the relevant cases, and always the smallest failing one.
    pub fn filter(&self, is_relevant: impl Fn(&C) -> bool) -> Self {
        let (mut trials, mut unasked) = (self.trials.clone(), self.unasked.clone());
        trials.retain(|trial| is_relevant(&trial.case));
        unasked.retain(|case| is_relevant(case));
        Evidence {
            trials,
            unasked,
            ..*self
        }
    }

    /// Whether every reply fits `pattern`. False if there are too few to be sure.
    pub fn always(&self, pattern: impl Fn(&C, &Reply) -> bool) -> bool {
        pattern(self.case, self.reply)
            && self.trials.len() >= FEWEST_REPLIES
            && (self.trials.iter()).all(|trial| pattern(&trial.case, &trial.reply))
    }

    /// `None` unless `goes_on` accepts every trial and the budget lasts.
    fn run_while<D: Case>(
        &self,
        cases: &[D],
        goes_on: fn(&Trial<D>) -> bool,
    ) -> Option<Vec<Reply>> {
        if !self.budget.allows_child() {
            return None;
        }
        let questions = to_questions(cases);
        let mut batch = self.answer.batch(&questions);
        let reply = |case| {
            let is_allowed = self.budget.allows_input();
            let trial =
                is_allowed.then(|| Trial::next(case, &mut batch, Timeout::Experiment).ok())?;
            Some(trial.filter(goes_on)?.reply)
        };
        cases.iter().map(reply).collect()
    }

    /// `None` if the answer is stopped or the budget runs out.
    pub fn replies_to<D: Case>(&self, cases: &[D]) -> Option<Vec<Reply>> {
        self.run_while(cases, |trial| trial.stop_reason().is_none())
    }

    /// False if the budget runs out.
    pub fn passes<D: Case>(&self, cases: &[D]) -> bool {
        self.run_while(cases, Trial::is_right).is_some()
    }

    /// Also false if the budget runs out, so it is not the opposite of `passes`.
    pub fn fails(&self, case: C) -> bool {
        (self.run_while(&[case], |trial| !trial.is_right())).is_some()
    }

    /// Whether a sample of the failing cases pass once `change` is applied.
    pub fn passes_after(&self, change: impl Fn(&C) -> C) -> bool {
        self.passes(&self.failing_sample().map(change).collect::<Vec<_>>())
    }

    /// The smallest comes first.
    pub(super) fn failing_cases(&self) -> impl Iterator<Item = &C> {
        let failed = self.trials.iter().filter(|trial| !trial.is_right());
        [self.case]
            .into_iter()
            .chain(failed.map(|trial| &trial.case))
    }

    /// Evenly spaced, starting with the smallest.
    fn failing_sample(&self) -> impl Iterator<Item = &C> {
        self.failing_cases()
            .step_by(self.failing_cases().count() / MOST_CONTROLS + 1)
    }

    /// Returns `cause` if the answer fails only on inputs that have a feature.
    ///
    /// `without` removes the feature, and should change little else. The cause's finding completes
    /// "This happens only when …".
    pub fn only_when(
        &self,
        cause: Cause,
        has: impl Fn(&C) -> bool,
        without: impl Fn(&C) -> Option<C>,
    ) -> Option<Cause> {
        if !self.failing_cases().all(&has) {
            return None;
        }
        let control = without(self.case).filter(|control| !has(control))?;
        let mut controls: Vec<C> = self.failing_sample().filter_map(without).collect();
        controls.extend(
            self.unasked
                .iter()
                .copied()
                .filter(|case| !has(case))
                .cloned(),
        );

        // `control` is the first of the `controls`, so it is confirmed right below.
        let example = match control.subject(self.answer.program.traits().notation) {
            short if short.len() < 80 => format!(" By contrast, {short} comes out right."),
            _ => String::new(),
        };
        let finding = format!(
            "Of the inputs tried, this happens only when {}.{example}",
            cause.finding
        );
        self.passes(&controls).then(|| cause.with_finding(finding))
    }
}
