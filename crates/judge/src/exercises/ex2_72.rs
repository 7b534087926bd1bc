//! Exercise 2.72: the orders of growth for encoding the most and the least frequent symbol.
//!
//! A pair passes if it matches measurements of the learner's encoder, or the usual analysis.

mod claim;
mod measurements;

use claim::{Encoder, Orders};
use code_tree::growth::Growth;
pub use measurements::Measurements;

use super::paper::{Measure, SYMBOL_LABELS, SYMBOL_NAMES};
use super::{Asker, Exercise, NoResult, Paper, ex2_68};
use crate::answer::{Answer, LanguageTraits};
use crate::checks::{Describe, Diagnose, Judge, Shrink, grade_cases};
use crate::question::{Question, Value};
use crate::text;
use crate::{Check, Report, Result, Verdict, formula};

pub static EXERCISE: Exercise = Exercise {
    id: "2.72",
    title: "order of growth",
    what_a_pass_shows: "Your two orders of growth are one of the pairs that pass.",
    needs: &[&ex2_68::EXERCISE],
    paper: Some(PAPER),
    procedure: None,
    grade: |answer| grade(answer).map(Into::into),
    show,
    own_input: None,
};

impl Exercise {
    /// Whether the details of a passing report already say what the answer is right for.
    pub fn explains_its_pass(&self) -> bool {
        std::ptr::eq(self, &EXERCISE)
    }
}

const PAPER: Paper = Paper {
    asks_for: "the orders of growth for the most and for the least frequent symbol",
    example: "O(log n), O(n^3)",
    parts: SYMBOL_NAMES,
    grade: |text, measure| {
        PAPER.grade_pair(text, SYMBOL_LABELS, |both| grade_written(both, measure))
    },
};

/// Pairs that are right only for less common encoders.
const OTHER_PAIRS: [Orders; 2] = [
    // It searches only the left branch, on the mirrored tree.
    [Growth::Constant, Growth::Linear],
    // It fills a sorted table.
    [Growth::Linearithmic; 2],
];

const ORDERS_CHECK: &str = "orders of growth";

/// A call, as text and as a question. Any order passes, because the two are judged later as a pair.
#[derive(Clone)]
struct GrowthCase(&'static str, Question);

impl Judge for GrowthCase {
    const CHECKS: &[&str] = &[];

    fn question(&self) -> Question {
        self.1.clone()
    }

    fn check_value(&self, value: &Value) -> Option<&'static str> {
        as_growth(value).is_none().then_some(ORDERS_CHECK)
    }
}

impl Describe for GrowthCase {
    fn input(&self) -> String {
        self.0.to_owned()
    }

    fn describe_failure(&self, value: &Value, _: &str, traits: LanguageTraits) -> String {
        format!("{} gave {}.", self.0, text::value(value, traits.notation))
    }
}

impl Shrink for GrowthCase {}

impl Diagnose for GrowthCase {
    const IS_TRACED: bool = false;
}

const GROWTH_CASES: [GrowthCase; 2] = [
    GrowthCase("most_frequent_growth()", Question::MostFrequentGrowth),
    GrowthCase("least_frequent_growth()", Question::LeastFrequentGrowth),
];

fn as_growth(value: &Value) -> Option<Growth> {
    match value {
        Value::Growth(order) => Some(*order),
        _ => None,
    }
}

fn stated_orders(ask: &Asker) -> std::result::Result<Orders, NoResult> {
    let orders = ask.values(&GROWTH_CASES.map(|asked| asked.1), as_growth)?;
    Ok([orders[0], orders[1]])
}

fn measure_answer(ask: &Asker) -> std::result::Result<Measurements, NoResult> {
    Measurements::of_asker(ask, &Measurements::and_larger(&Measurements::SIZES))
}

fn grade(answer: &Answer) -> Result<Report> {
    let mut report = grade_cases(answer, &GROWTH_CASES, &[])?.explain_with(answer)?;
    if report.verdict != Verdict::Pass {
        return Ok(report);
    }
    let programs = [(&EXERCISE, answer.program)];
    let ask = Asker::new(&programs, &answer.settings);
    match NoResult::split(
        stated_orders(&ask).and_then(|stated| Ok((stated, measure_answer(&ask)?))),
    )? {
        Ok((stated, measured)) => Encoder::learners(measured).judge(stated.map(Some), &mut report),
        Err(problem) => report.add(Check::failed(ORDERS_CHECK, problem)),
    }
    Ok(report)
}

fn show(ask: &Asker) -> std::result::Result<String, NoResult> {
    let encoder = Encoder::learners(measure_answer(ask)?);
    Ok(encoder.describe(
        NoResult::split(stated_orders(ask))
            .map_err(NoResult::Grader)?
            .ok(),
    ))
}

/// Without `measure`, the orders are judged against the usual encoder.
fn grade_written(formulas: [formula::Formula; 2], measure: Option<Measure>) -> Result<Report> {
    let sizes = Measurements::and_larger(&Measurements::SIZES);
    let encoder = match measure.map(|measure| measure(&sizes)).transpose()? {
        None => Encoder::usual(&sizes),
        Some(Ok(measured)) => Encoder::learners(measured),
        Some(Err(why)) => {
            let why = why
                + " Outside a study folder, `check 2.72 --answer …` with no path measures the \
                    usual encoder instead.";
            let mut report = Report::explained(&EXERCISE, Verdict::Blocked, why);
            report.blocked_by.push(Measurements::SUBJECT.id.to_owned());
            return Ok(report);
        }
    };
    // Scale the values, so that rounding does not hide how a logarithm grows.
    let order = |formula: formula::Formula| {
        let values = Growth::SIZES.map(|n| formula.evaluate_at(n));
        Growth::fit(values.map(|value| (1000.0 * value) as u64)).filter(|_| values.is_sorted())
    };
    let (orders, mut report) = (formulas.map(order), Report::new(&EXERCISE, Verdict::Pass));
    if measure.is_none() && OTHER_PAIRS.iter().any(|other| other.map(Some) == orders) {
        let why = "Those two orders of growth are right for some correct encoders, but not for \
            others. To have it graded on yours, name your file or folder after the exercise, as in \
            `check 2.72 PATH --answer …`.";
        return Ok(Report::explained(
            &EXERCISE,
            Verdict::Ungraded,
            why.to_owned(),
        ));
    }
    encoder.judge(orders, &mut report);
    Ok(report)
}
