//! Tries an answer on an exercise's cases until one fails or time runs out.

use super::{
    Case, CaseResult, EdgeCase, RETURNS, Review, explain, inputs, slowness,
    to_function_call_requests,
};
use crate::answer::{Answer, Stage, TestInputBatch, Timeout, TreeAccess};
use crate::question::RunFailure;
use crate::{Check, Judged, Report, Result, Verdict};

/// The most symbols in an input that even a slow answer is given.
const SMALL: usize = 8;

/// Judges an answer on `cases`, which go from small to large. A wrong reply to one of the `edges`
/// only adds a note, unless grading is strict.
pub fn grade_answer_on_cases<C: Case>(
    answer: &Answer,
    cases: &[C],
    edges: &[EdgeCase<C>],
) -> Result<Judged> {
    grade_answer_and_provided_function::<C, C>(answer, cases, &[], edges, Review::NONE)
}

/// Also tests the learner's copy of a given function, on the `given` cases. They run after the
/// answer's own cases, so that neither function is blamed for a fault in the other.
pub fn grade_answer_and_provided_function<C: Case, G: Case>(
    answer: &Answer,
    cases: &[C],
    given: &[G],
    edges: &[EdgeCase<C>],
    review: Review<C>,
) -> Result<Judged> {
    let review = match answer.program.tree_access() {
        TreeAccess::Typed => Review::NONE,
        _ => review,
    };
    let mut questions = to_function_call_requests(cases);
    questions.extend(to_function_call_requests(given));
    questions.extend(edges.iter().map(|(_, it)| it.to_function_call_request()));
    questions.extend(review.questions());
    let mut run = Run {
        answer,
        batch: answer.prepare_to_run_inputs(&questions),
        slowness: None,
        untried: 0,
    };
    let passed = match run.try_cases(cases)? {
        Ok(passed) => passed,
        Err(failure) => return Ok(failure),
    };
    let given_checks = match run.try_cases(given)? {
        Err(failure) => return Ok(failure),
        Ok(trials) if trials.iter().all(was_not_asked) => &[],
        Ok(_) => G::CHECKS,
    };

    let mut report = Report::from_verdict(Verdict::Pass);
    let is_strict = answer.settings.strict;
    let timeout = if is_strict {
        Timeout::Verdict
    } else {
        Timeout::Survey
    };
    for (name, edge) in edges {
        let trial = CaseResult::run_and_judge_next_case(edge, &mut run.batch, timeout)?;
        if trial.is_right() {
            continue;
        }
        if is_strict {
            return Ok(explain::failed_edge_case(trial));
        }
        if !(answer.program.traits().follows_the_book && edge.matches_book_behaviour(&trial.reply))
        {
            report
                .strict_notes
                .push(trial.describe_failure_in_a_sentence());
            report.edge_cases.push(name.to_string());
        }
    }
    report.notes.clone_from(&report.strict_notes);
    report
        .notes
        .extend(passed.iter().find_map(note_on_accidental_error));
    if answer.has_time_for(Stage::SmallInputs) {
        review.add_to(&mut report, answer, &mut run.batch)?;
    }
    if let Some(why) = run.slowness.filter(|_| run.untried > 0) {
        report.untried_inputs = run.untried;
        report.notes.push(format!(
            "Your answer is slow, so {} of the {} inputs were left out. {why} It is right on all \
             the inputs that it finished.",
            run.untried,
            cases.len() + given.len(),
        ));
    }
    let checks = [RETURNS].iter().chain(C::CHECKS).chain(given_checks);
    report.checks = checks.map(|name| Check::passed(name)).collect();
    Ok(report.into())
}

/// Returns a note if a crash stood in for the error that an input has to get.
fn note_on_accidental_error<C: Case>(trial: &CaseResult<C>) -> Option<String> {
    trial.reply.as_ref().err().filter(|it| it.is_crash())?;
    Some(format!(
        "Your error is an accidental crash. {} Signal the error on purpose, with a message that \
         says what is wrong.",
        trial.describe_failure_in_a_sentence(),
    ))
}

fn was_not_asked<C>(trial: &CaseResult<C>) -> bool {
    trial.reply == Err(RunFailure::NotAsked)
}

struct Run<'a> {
    answer: &'a Answer<'a>,
    batch: TestInputBatch<'a>,
    /// A sentence on the measurement that showed the answer to be too slow for large inputs.
    slowness: Option<String>,
    untried: usize,
}

impl Run<'_> {
    /// Returns the right results, or the first failure. `cases` must be next in the batch.
    fn try_cases<C: Case>(
        &mut self,
        cases: &[C],
    ) -> Result<std::result::Result<Vec<CaseResult<C>>, Judged>> {
        let (answer, mut passed) = (self.answer, Vec::new());
        let mut rest = cases;
        while let (None, [case, later @ ..]) = (&self.slowness, rest) {
            rest = later;
            let trial =
                CaseResult::run_and_judge_next_case(case, &mut self.batch, Timeout::Verdict)?;
            if trial.is_right() {
                passed.push(trial);
                self.slowness = slowness::in_total(answer);
                continue;
            }
            match slowness::excuse(answer, trial)? {
                Ok(why) => (self.slowness, self.untried) = (Some(why), self.untried + 1),
                Err(trial) => return Ok(Err(explain::failed_case(passed, trial, rest))),
            }
        }
        if rest.is_empty() {
            return Ok(Ok(passed));
        }

        self.batch.skip_inputs(rest.len());
        let is_small = |case: &&C| case.to_function_call_request().input_alphabet_size() <= SMALL;
        let mut small: Vec<C> = rest.iter().filter(is_small).cloned().collect();
        // Time may run out again, and a random sample finds more faults than the simplest inputs.
        inputs::seeded_rng().shuffle(&mut small);
        let questions = to_function_call_requests(&small);
        let mut batch = answer.prepare_to_run_inputs(&questions);
        self.untried += rest.len();
        for (index, case) in small.iter().enumerate() {
            if !answer.has_time_for(Stage::SmallInputs) {
                break;
            }
            let trial = CaseResult::run_and_judge_next_case(case, &mut batch, Timeout::Verdict)?;
            if trial.is_right() {
                passed.push(trial);
                self.untried -= 1;
            } else if let Err(trial) = slowness::excuse(answer, trial)? {
                let later = &small[index + 1..];
                return Ok(Err(explain::failed_case(passed, trial, later)));
            }
        }
        Ok(Ok(passed))
    }
}
