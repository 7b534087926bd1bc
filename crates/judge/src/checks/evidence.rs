//! How a wrong answer behaves, and experiments on it. No cause is named without these.

use super::{Case, Trial, questions};
use crate::answer::{Answer, Budget, Timeout, Work};
use crate::cause::Cause;
use crate::question::Reply;

/// One failure fits many misconceptions. This many replies fit few.
const FEWEST_FOR_A_PATTERN: usize = 30;
/// This many failures have to come out right without a suspected feature.
const MOST_CONTROLS: usize = 40;

/// An experiment that this budget does not allow is not run, and so supports no cause.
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
    /// The exercise's cases that the answer has replied to, rightly or not.
    trials: Vec<&'a Trial<C>>,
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

    /// What is known of just some of the cases.
    pub fn among(&self, is_relevant: impl Fn(&C) -> bool) -> Self {
        let (mut trials, mut unasked) = (self.trials.clone(), self.unasked.clone());
        trials.retain(|trial| is_relevant(&trial.case));
        unasked.retain(|case| is_relevant(case));
        Evidence {
            trials,
            unasked,
            ..*self
        }
    }

    /// Whether `pattern` describes every reply.
    pub fn always(&self, pattern: impl Fn(&C, &Reply) -> bool) -> bool {
        pattern(self.case, self.reply)
            && self.trials.len() >= FEWEST_FOR_A_PATTERN
            && (self.trials.iter()).all(|trial| pattern(&trial.case, &trial.reply))
    }

    /// The replies to other cases, for as long as `goes_on` says. `None` if not all were had.
    fn replies_while<D: Case>(
        &self,
        cases: &[D],
        goes_on: fn(&Trial<D>) -> bool,
    ) -> Option<Vec<Reply>> {
        if !self.budget.allows_a_child() {
            return None;
        }
        let questions = questions(cases);
        let mut batch = self.answer.batch(&questions);
        let reply = |case| {
            let is_allowed = self.budget.allows_a_question();
            let trial =
                is_allowed.then(|| Trial::next(case, &mut batch, Timeout::Experiment).ok())?;
            Some(trial.filter(goes_on)?.reply)
        };
        cases.iter().map(reply).collect()
    }

    /// The replies to other cases, unless the answer has to be stopped.
    pub fn replies<D: Case>(&self, cases: &[D]) -> Option<Vec<Reply>> {
        self.replies_while(cases, |trial| trial.stop().is_none())
    }

    /// Whether the answer gets all of these right.
    pub fn passes<D: Case>(&self, cases: &[D]) -> bool {
        self.replies_while(cases, Trial::is_right).is_some()
    }

    /// Returns whether the answer was seen to get `case` wrong. This differs from not passing it,
    /// because the budget may not allow the experiment.
    pub fn fails(&self, case: C) -> bool {
        (self.replies_while(&[case], |trial| !trial.is_right())).is_some()
    }

    /// Whether the smallest failing case, and a spread of the others, are right once changed.
    pub fn passes_when_changed(&self, change: impl Fn(&C) -> C) -> bool {
        self.passes(&self.some_failures().map(change).collect::<Vec<_>>())
    }

    pub(super) fn failures(&self) -> impl Iterator<Item = &C> {
        let failed = self.trials.iter().filter(|trial| !trial.is_right());
        [self.case]
            .into_iter()
            .chain(failed.map(|trial| &trial.case))
    }

    fn some_failures(&self) -> impl Iterator<Item = &C> {
        self.failures()
            .step_by(self.failures().count() / MOST_CONTROLS + 1)
    }

    /// Names `cause` if the answer fails only on inputs that have some feature. Every input that
    /// lacks it has to be right, and so do the failing ones once it is taken away: `without` does
    /// that, and should change as little else as it can.
    /// The finding of `cause` completes "This happens only when …".
    pub fn boundary(
        &self,
        cause: Cause,
        has: impl Fn(&C) -> bool,
        without: impl Fn(&C) -> Option<C>,
    ) -> Option<Cause> {
        if !self.failures().all(&has) {
            return None;
        }
        let control = without(self.case).filter(|control| !has(control))?;
        let mut controls: Vec<C> = self.some_failures().filter_map(without).collect();
        controls.extend(
            self.unasked
                .iter()
                .copied()
                .filter(|case| !has(case))
                .cloned(),
        );

        // `control` is the first of the `controls`, so it is run.
        let example = match control.subject(self.answer.program.traits().notation) {
            short if short.len() < 80 => format!(" By contrast, {short} comes out right."),
            _ => String::new(),
        };
        let finding = format!(
            "Of the inputs tried, this happens only when {}.{example}",
            cause.finding
        );
        self.passes(&controls).then(|| cause.found(finding))
    }
}
