//! Collects the replies of a wrong answer, and runs further experiments on the answer. The grader
//! names a cause only if this evidence supports it.

use super::{Case, CaseResult, to_function_call_requests};
use crate::answer::{Answer, Budget, Timeout, Work};
use crate::cause::Cause;
use crate::question::Reply;

/// The fewest test results that must fit a suspected mistake before the grader reports that
/// mistake. A single failure fits many misconceptions, but this many results fit few.
const FEWEST_FOR_A_PATTERN: usize = 30;
/// The most failing cases that are changed and run again to test a suspected cause.
const MOST_CONTROLS: usize = 40;

/// The most processes, slow runs and input symbols that the grader may spend on extra runs to find
/// the cause of one failure. A run that would exceed them is left out, and so supports no cause.
const BUDGET: Work = Work {
    children: 20,
    slow_runs: 2,
    symbols: 60_000,
};

/// The results that a wrong answer gave on the test inputs so far, with methods that run it on more
/// inputs in order to find the cause of its failure.
pub struct Evidence<'a, C> {
    /// The smallest case that was found on which the answer fails.
    pub case: &'a C,
    /// The value or the failure that the learner's answer gave on the smallest failing input.
    pub reply: &'a Reply,
    answer: &'a Answer<'a>,
    budget: Budget<'a>,
    /// Each test input on which the learner's answer has run, with its result, right or wrong.
    trials: Vec<&'a CaseResult<C>>,
    /// The test inputs that have no result, because they were skipped or the learner's answer had
    /// to be stopped on them.
    unasked: Vec<&'a C>,
}

impl<'a, C: Case> Evidence<'a, C> {
    pub(super) fn new(
        answer: &'a Answer<'a>,
        smallest: &'a CaseResult<C>,
        trials: &'a [CaseResult<C>],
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

    /// Returns a copy of these collected test results that keeps only the inputs which
    /// `is_relevant` accepts. The smallest failing input is always kept.
    pub fn filter_test_cases(&self, is_relevant: impl Fn(&C) -> bool) -> Self {
        let (mut trials, mut unasked) = (self.trials.clone(), self.unasked.clone());
        trials.retain(|trial| is_relevant(&trial.case));
        unasked.retain(|case| is_relevant(case));
        Evidence {
            trials,
            unasked,
            ..*self
        }
    }

    /// Returns whether `pattern` is true of every test input that has run, and of the result that
    /// the learner's answer gave for it. Returns false if there are too few results to be sure.
    pub fn all_replies_match(&self, pattern: impl Fn(&C, &Reply) -> bool) -> bool {
        pattern(self.case, self.reply)
            && self.trials.len() >= FEWEST_FOR_A_PATTERN
            && (self.trials.iter()).all(|trial| pattern(&trial.case, &trial.reply))
    }

    /// Runs the learner's answer on the test inputs in `cases`, and returns all its results.
    /// Returns `None` as soon as `goes_on` rejects a result, the limit on extra runs is reached, or
    /// the answer cannot be run.
    fn run_cases_while<D: Case>(
        &self,
        cases: &[D],
        goes_on: fn(&CaseResult<D>) -> bool,
    ) -> Option<Vec<Reply>> {
        if !self.budget.allows_another_child_process() {
            return None;
        }
        let questions = to_function_call_requests(cases);
        let mut batch = self.answer.prepare_to_run_inputs(&questions);
        let reply = |case| {
            let is_allowed = self.budget.allows_another_test_input();
            let trial = is_allowed.then(|| {
                CaseResult::run_and_judge_next_case(case, &mut batch, Timeout::Experiment).ok()
            })?;
            Some(trial.filter(goes_on)?.reply)
        };
        cases.iter().map(reply).collect()
    }

    /// Runs the learner's answer on the test inputs in `cases`, and returns all its results.
    /// Returns `None` if the answer has to be stopped or the limit on extra runs is reached.
    pub fn run_cases_and_collect_results<D: Case>(&self, cases: &[D]) -> Option<Vec<Reply>> {
        self.run_cases_while(cases, |trial| trial.stop_reason().is_none())
    }

    /// Runs the learner's answer on the test inputs in `cases`, and returns whether every result is
    /// right. Returns false if the limit on extra runs is reached first.
    pub fn answer_passes_all_cases<D: Case>(&self, cases: &[D]) -> bool {
        self.run_cases_while(cases, CaseResult::is_right).is_some()
    }

    /// Runs the learner's answer on the test input `case`, and returns whether the result is wrong.
    /// Returns false if the limit on extra runs is reached, so it is not the opposite of
    /// `answer_passes_all_cases`.
    pub fn answer_fails_on_case(&self, case: C) -> bool {
        (self.run_cases_while(&[case], |trial| !trial.is_right())).is_some()
    }

    /// Applies `change` to a sample of the failing cases, including the smallest, and returns
    /// whether the answer gets all the changed cases right.
    pub fn passes_after_changing_failed_inputs(&self, change: impl Fn(&C) -> C) -> bool {
        self.answer_passes_all_cases(
            &self
                .sample_of_failing_cases()
                .map(change)
                .collect::<Vec<_>>(),
        )
    }

    /// Returns the cases on which the answer is known to fail, starting with the smallest.
    pub(super) fn failing_cases(&self) -> impl Iterator<Item = &C> {
        let failed = self.trials.iter().filter(|trial| !trial.is_right());
        [self.case]
            .into_iter()
            .chain(failed.map(|trial| &trial.case))
    }

    /// Returns an evenly spaced sample of at most `MOST_CONTROLS` failing cases, starting with the
    /// smallest.
    fn sample_of_failing_cases(&self) -> impl Iterator<Item = &C> {
        self.failing_cases()
            .step_by(self.failing_cases().count() / MOST_CONTROLS + 1)
    }

    /// Returns `cause` if the answer fails only on inputs with a certain feature, which `has` tests
    /// for.
    ///
    /// The answer has to be right on every input that lacks the feature, and on a sample of the
    /// failing inputs once `without` has removed the feature. `without` should change as little
    /// else as it can. The finding of `cause` has to complete the sentence "This happens only when
    /// …".
    pub fn confirm_input_property_is_cause(
        &self,
        cause: Cause,
        has: impl Fn(&C) -> bool,
        without: impl Fn(&C) -> Option<C>,
    ) -> Option<Cause> {
        if !self.failing_cases().all(&has) {
            return None;
        }
        let control = without(self.case).filter(|control| !has(control))?;
        let mut controls: Vec<C> = self.sample_of_failing_cases().filter_map(without).collect();
        controls.extend(
            self.unasked
                .iter()
                .copied()
                .filter(|case| !has(case))
                .cloned(),
        );

        // The example may call `control` right, because it is the first of the `controls` and is
        // run below.
        let example =
            match control.describe_input_for_sentence(self.answer.program.traits().notation) {
                short if short.len() < 80 => format!(" By contrast, {short} comes out right."),
                _ => String::new(),
            };
        let finding = format!(
            "Of the inputs tried, this happens only when {}.{example}",
            cause.finding
        );
        self.answer_passes_all_cases(&controls)
            .then(|| cause.with_observed_behaviour(finding))
    }
}
