//! What all exercises' checks share: try cases from small to large, shrink the first failure,
//! and look for the misconception behind it.

pub mod inputs;
pub mod oracle;
pub mod shrink;
pub mod text;

use crate::answer::{Answer, Patience};
use crate::process::{Printed, Stop};
use crate::question::{Mishap, Question, Reply, Value};
use crate::{Check, Exercise, Report, Result, Verdict};

/// The check that every mishap fails.
pub const RETURNS: &str = "returns a result";

/// After a failure, so many of the first cases are asked again, to see how the answer behaves.
const SMALLEST_PROBES: usize = 100;
/// And so many more, from all over the list but for its slow last tenth.
const SPREAD_PROBES: usize = 60;

/// One input to an answer, which knows what a right reply is.
pub trait Case: Clone {
    /// The checks that `judge` makes.
    const CHECKS: &[&str];

    fn question(&self) -> Question;

    /// The input, as a learner would write it.
    fn input(&self) -> String;

    /// The input as part of a sentence.
    fn subject(&self) -> String {
        text::abridge(&self.input())
    }

    fn judge(&self, value: &Value) -> std::result::Result<(), Fault>;

    /// Whether this mishap is as good as a right reply.
    fn excuses(&self, _: &Mishap) -> bool {
        false
    }

    /// Simpler cases to try in place of this one, the boldest first.
    fn simpler(&self) -> impl Iterator<Item = Self> {
        std::iter::empty()
    }

    fn diagnose(evidence: &Evidence<Self>) -> Option<Misconception>;

    fn fault(&self, reply: &Reply) -> Option<Fault> {
        match reply {
            Ok(value) => self.judge(value).err(),
            Err(mishap) if self.excuses(mishap) => None,
            Err(mishap) => Some(Fault::of_mishap(&self.subject(), mishap)),
        }
    }

    fn accepts(&self, reply: &Reply) -> bool {
        self.fault(reply).is_none()
    }
}

/// What is wrong with one reply.
pub struct Fault {
    pub check: &'static str,
    pub message: String,
}

/// A wrong idea: its short name, and what to tell the learner.
#[derive(Clone, Copy)]
pub struct Misconception(pub &'static str, pub &'static str);

/// A case that failed.
pub struct Failure<C> {
    case: C,
    reply: Reply,
    fault: Fault,
    printed: Printed,
}

/// How an answer behaves, on the failed case and on many small ones.
pub struct Evidence<'a, C> {
    pub case: &'a C,
    pub reply: &'a Reply,
    /// `None` if the answer had to be stopped on one of them.
    probes: Option<Vec<(&'a C, Reply)>>,
}

/// Grades an answer on `cases`, which run from small to large. The book is silent on the `edges`,
/// so they only give notes unless grading is strict.
pub fn examine<C: Case>(
    exercise: &Exercise,
    answer: &Answer,
    cases: &[C],
    edges: &[C],
) -> Result<Report> {
    let questions: Vec<Question> = cases.iter().chain(edges).map(C::question).collect();
    let mut interview = answer.interview(&questions);
    let mut report = Report::new(exercise, Verdict::Pass);
    for (index, case) in cases.iter().chain(edges).enumerate() {
        let is_binding = index < cases.len() || answer.settings.strict;
        let patience = if is_binding {
            Patience::Full
        } else {
            Patience::Brief
        };
        match Failure::of(case, interview.next(patience)?) {
            None => {}
            Some(failure) if !is_binding => report.notes.push(failure.fault.headline()),
            Some(failure) => {
                drop(interview);
                let is_edge = index >= cases.len();
                return match is_edge {
                    true => Ok(failure.report(exercise, None)),
                    false => explain(exercise, answer, failure, cases),
                };
            }
        }
    }
    let checks = [RETURNS].iter().chain(C::CHECKS);
    report.checks = checks.map(|name| Check::passed(name)).collect();
    Ok(report)
}

fn explain<C: Case>(
    exercise: &Exercise,
    answer: &Answer,
    failure: Failure<C>,
    cases: &[C],
) -> Result<Report> {
    if let Err(Mishap::Unjudgeable(_)) = failure.reply {
        return Ok(Report::explained(
            exercise,
            Verdict::Error,
            failure.fault.message,
        ));
    }
    let failure = shrink::shrink(answer, failure)?;
    let evidence = Evidence::gather(answer, &failure, cases)?;
    let misconception = match failure.reply {
        Err(Mishap::Unwritten(_)) if evidence.always(|_, reply| is_unwritten(reply)) => {
            return Ok(Report::new(exercise, Verdict::Todo));
        }
        Err(Mishap::Unwritten(_)) => Some(UNFINISHED),
        _ => C::diagnose(&evidence),
    };
    Ok(failure.report(exercise, misconception))
}

const UNFINISHED: Misconception = Misconception(
    "unfinished",
    "Part of the answer is written, but this input needs the part that is not.",
);

fn is_unwritten(reply: &Reply) -> bool {
    matches!(reply, Err(Mishap::Unwritten(_)))
}

impl Fault {
    pub fn new(check: &'static str, message: String) -> Fault {
        Fault { check, message }
    }

    fn of_mishap(subject: &str, mishap: &Mishap) -> Fault {
        let sentence = format!("For {subject}, your answer {mishap}");
        Fault::new(RETURNS, format!("{}.", sentence.trim_end_matches('.')))
    }

    fn headline(&self) -> String {
        self.message.lines().next().unwrap_or_default().to_owned()
    }
}

impl<C: Case> Failure<C> {
    fn of(case: &C, (reply, printed): (Reply, Printed)) -> Option<Self> {
        Some(Failure {
            fault: case.fault(&reply)?,
            case: case.clone(),
            reply,
            printed,
        })
    }

    fn report(&self, exercise: &Exercise, misconception: Option<Misconception>) -> Report {
        let mut check = Check::failed(self.fault.check, self.fault.message.clone());
        check.input = Some(self.case.input());
        check.output = text::excerpt(&self.printed.text());
        if let Some(misconception) = misconception {
            misconception.add_to(&mut check);
        }
        let mut report = Report::new(exercise, Verdict::Fail);
        report.add(check);
        report.stopped = stop_of(&self.reply).is_some();
        report
    }
}

impl Misconception {
    pub fn add_to(self, check: &mut Check) {
        let Misconception(name, advice) = self;
        check.misconception = Some(name.to_owned());
        check.message += &format!("\n\n{advice}");
    }
}

impl<'a, C: Case> Evidence<'a, C> {
    fn gather(answer: &Answer, failure: &'a Failure<C>, cases: &'a [C]) -> Result<Self> {
        let input = failure.case.input();
        let (smallest, rest) = cases.split_at(SMALLEST_PROBES.min(cases.len()));
        let spread = rest[..rest.len() * 9 / 10]
            .iter()
            .step_by(rest.len() / SPREAD_PROBES + 1);
        let others = smallest
            .iter()
            .chain(spread)
            .filter(|case| case.input() != input);
        let questions: Vec<Question> = others.clone().map(C::question).collect();
        let mut interview = answer.interview(&questions);
        let mut probes = Vec::new();
        for case in others {
            match interview.next(Patience::Brief)?.0 {
                Err(Mishap::Stopped(_)) => break,
                reply => probes.push((case, reply)),
            }
        }
        Ok(Evidence {
            case: &failure.case,
            reply: &failure.reply,
            probes: (probes.len() == questions.len()).then_some(probes),
        })
    }

    /// Whether `pattern` describes every reply. One failure fits many misconceptions; a hundred
    /// replies fit few.
    pub fn always(&self, pattern: impl Fn(&C, &Reply) -> bool) -> bool {
        pattern(self.case, self.reply)
            && (self.probes.as_ref())
                .is_some_and(|probes| probes.iter().all(|(case, reply)| pattern(case, reply)))
    }
}

fn stop_of(reply: &Reply) -> Option<Stop> {
    match reply {
        Err(Mishap::Stopped(stop)) => Some(*stop),
        _ => None,
    }
}
