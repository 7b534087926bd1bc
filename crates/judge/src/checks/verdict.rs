//! Tries an answer on an exercise's cases until one fails or time runs out.

use super::slowness::{self, Finding};
use super::{Case, EdgeCase, RETURNS, Review, Trial, explain, inputs, to_questions};
use crate::answer::{Answer, Batch, Stage, Timeout, TreeAccess};
use crate::question::RunFailure;
use crate::{Check, Judged, Report, Result, Verdict};

/// The most symbols in an input that even a slow answer is given.
const SMALL: usize = 8;

/// `cases` go from small to large. A wrong reply to an edge case is a note, unless grading is
/// strict.
pub fn grade_cases<C: Case>(answer: &Answer, cases: &[C], edges: &[EdgeCase<C>]) -> Result<Judged> {
    grade_with_given::<C, C>(answer, cases, &[], edges, Review::NONE)
}

/// Also tests the learner's copy of a given function.
pub fn grade_with_given<C: Case, G: Case>(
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
    let mut questions = to_questions(cases);
    questions.extend(to_questions(given));
    questions.extend(edges.iter().map(|(_, it)| it.question()));
    questions.extend(review.questions());
    let mut run = Run {
        answer,
        batch: answer.batch(&questions),
        slowness: None,
        untried: 0,
    };
    let passed = match run.try_cases(cases)? {
        Ok(passed) => passed,
        Err(failure) => return Ok(failure),
    };
    // These run second, so that neither function is blamed for a fault in the other.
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
        let trial = Trial::next(edge, &mut run.batch, timeout)?;
        if trial.is_right() {
            continue;
        }
        if is_strict {
            return Ok(explain::failed_edge_case(trial));
        }
        if !(answer.program.traits().follows_the_book && edge.matches_book(&trial.reply)) {
            report.strict_notes.push(trial.headline());
            report.edge_cases.push(name.to_string());
        }
    }
    report.notes.clone_from(&report.strict_notes);
    report.notes.extend(passed.iter().find_map(crash_note));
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
fn crash_note<C: Case>(trial: &Trial<C>) -> Option<String> {
    trial.reply.as_ref().err().filter(|it| it.is_crash())?;
    Some(format!(
        "Your error is an accidental crash. {} Signal the error on purpose, with a message that \
         says what is wrong.",
        trial.headline(),
    ))
}

fn was_not_asked<C>(trial: &Trial<C>) -> bool {
    trial.reply == Err(RunFailure::NotAsked)
}

struct Run<'a> {
    answer: &'a Answer<'a>,
    batch: Batch<'a>,
    /// A sentence on the measurement that showed the answer to be too slow for large inputs.
    slowness: Option<String>,
    untried: usize,
}

impl Run<'_> {
    /// Returns the right results, or the first failure. `cases` must be next in the batch.
    fn try_cases<C: Case>(
        &mut self,
        cases: &[C],
    ) -> Result<std::result::Result<Vec<Trial<C>>, Judged>> {
        let (answer, mut passed) = (self.answer, Vec::new());
        let mut rest = cases;
        while let (None, [case, later @ ..]) = (&self.slowness, rest) {
            rest = later;
            let trial = Trial::next(case, &mut self.batch, Timeout::Verdict)?;
            if trial.is_right() {
                passed.push(trial);
                self.slowness = slowness::out_of_time(answer);
                continue;
            }
            match slowness::slow_or_faulty(answer, trial)? {
                Finding::OnlySlow(why) => {
                    (self.slowness, self.untried) = (Some(why), self.untried + 1)
                }
                Finding::Faulty(trial) => {
                    return Ok(Err(explain::failed_case(passed, trial, rest)));
                }
            }
        }
        if rest.is_empty() {
            return Ok(Ok(passed));
        }

        // The answer has proved slow, so only the small cases that remain are tried.
        self.batch.skip(rest.len());
        let is_small = |case: &&C| case.question().size() <= SMALL;
        let mut small: Vec<C> = rest.iter().filter(is_small).cloned().collect();
        // Time may run out again, and a random sample finds more faults than the simplest inputs.
        inputs::seeded_rng().shuffle(&mut small);
        let questions = to_questions(&small);
        let mut batch = answer.batch(&questions);
        self.untried += rest.len();
        for (index, case) in small.iter().enumerate() {
            if !answer.has_time_for(Stage::SmallInputs) {
                break;
            }
            let trial = Trial::next(case, &mut batch, Timeout::Verdict)?;
            if trial.is_right() {
                passed.push(trial);
                self.untried -= 1;
            } else if let Finding::Faulty(trial) = slowness::slow_or_faulty(answer, trial)? {
                let later = &small[index + 1..];
                return Ok(Err(explain::failed_case(passed, trial, later)));
            }
        }
        Ok(Ok(passed))
    }
}
