//! Exercise 2.72: checks the orders of growth that a learner states for encoding the most and the
//! least frequent symbol. The pair of orders passes if it matches measurements of the learner's
//! `encode_symbol`, or if it is one of the two pairs that the usual analysis gives.

mod claim;
mod measurements;

use claim::{MeasuredEncoder, Orders};
use code_tree::growth::Growth;
pub use measurements::Measurements;

use super::paper::{EXTREME_SYMBOL_NAMES, Measure, SYMBOL_LABELS};
use super::{AnswerCaller, Exercise, NoResult, Paper, ex2_68};
use crate::answer::Answer;
use crate::answer::LanguageTraits;
use crate::checks::{
    DescribableCase, DiagnosableCase, JudgeableCase, ShrinkableCase, grade_answer_on_cases,
};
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
    grade: |answer| grade_growth_order_functions(answer).map(Into::into),
    show: show_comparison_counts,
    own_input: None,
};

impl Exercise {
    /// Whether the details of a passing report already say what the answer is right for.
    pub fn explains_its_pass(&self) -> bool {
        std::ptr::eq(self, &EXERCISE)
    }
}

/// How to grade a written answer to exercise 2.72, which is two orders of growth.
const PAPER: Paper = Paper {
    asks_for: "the orders of growth for the most and for the least frequent symbol",
    example: "O(log n), O(n^3)",
    parts: EXTREME_SYMBOL_NAMES,
    grade: |text, measure| {
        PAPER.grade_two_written_values(text, SYMBOL_LABELS, |both| {
            grade_written_growth_orders(both, measure)
        })
    },
};

/// The answers to exercise 2.72 that are right only for less common ways of writing
/// `encode-symbol`. Each is a pair of orders of growth, for the most and the least frequent symbol.
/// The first fits an encoder that searches only the left branch, on a tree with left and right
/// swapped. The second fits an encoder that fills a sorted table.
const ORDERS_OF_OTHER_ENCODERS: [Orders; 2] = [
    [Growth::Constant, Growth::Linear],
    [Growth::Linearithmic; 2],
];

/// The name of the check that the two stated orders of growth are right.
const ORDERS_CHECK: &str = "orders of growth";

/// A test case that calls the learner's `most_frequent_growth` or `least_frequent_growth`. It holds
/// the call as text for reports, and as the request that runs it. Any returned order of growth
/// passes this case, because the two orders are judged later, as a pair.
#[derive(Clone)]
struct GrowthCase(&'static str, Question);

impl JudgeableCase for GrowthCase {
    const CHECKS: &[&str] = &[];

    fn to_function_call_request(&self) -> Question {
        self.1.clone()
    }

    fn first_check_failed_by_value(&self, value: &Value) -> Option<&'static str> {
        value_as_growth_order(value)
            .is_none()
            .then_some(ORDERS_CHECK)
    }
}

impl DescribableCase for GrowthCase {
    fn format_test_input(&self) -> String {
        self.0.to_owned()
    }

    fn describe_failure(&self, value: &Value, _: &str, traits: LanguageTraits) -> String {
        format!("{} gave {}.", self.0, text::value(value, traits.notation))
    }
}

impl ShrinkableCase for GrowthCase {}

impl DiagnosableCase for GrowthCase {
    const IS_TRACED: bool = false;
}

/// The test cases that ask for the orders of growth for the most and the least frequent symbol.
const GROWTH_CASES: [GrowthCase; 2] = [
    GrowthCase("most_frequent_growth()", Question::MostFrequentGrowth),
    GrowthCase("least_frequent_growth()", Question::LeastFrequentGrowth),
];

fn value_as_growth_order(value: &Value) -> Option<Growth> {
    match value {
        Value::Growth(order) => Some(*order),
        _ => None,
    }
}

/// Calls the learner's `most_frequent_growth` and `least_frequent_growth`, and returns the orders
/// of growth that they state for encoding the most and the least frequent symbol.
fn get_learners_growth_orders(ask: &AnswerCaller) -> std::result::Result<Orders, NoResult> {
    let orders =
        ask.call_and_extract_values(&GROWTH_CASES.map(|asked| asked.1), value_as_growth_order)?;
    Ok([orders[0], orders[1]])
}

/// Counts the symbol comparisons that the learner's `encode_symbol` makes on alphabets of 5 to 320
/// symbols, which is enough to find their order of growth.
fn count_learners_comparisons(ask: &AnswerCaller) -> std::result::Result<Measurements, NoResult> {
    Measurements::count_comparisons_of_learners_code(
        ask,
        &Measurements::and_larger(&Measurements::SIZES),
    )
}

/// Grades a learner's code for exercise 2.72. It checks that `most_frequent_growth` and
/// `least_frequent_growth` each return an order of growth, and then judges those orders against the
/// number of comparisons that the learner's `encode_symbol` makes.
fn grade_growth_order_functions(answer: &Answer) -> Result<Report> {
    let mut report = grade_answer_on_cases(answer, &GROWTH_CASES, &[])?.explain_with(answer)?;
    if report.verdict != Verdict::Pass {
        return Ok(report);
    }
    let programs = [(&EXERCISE, answer.program)];
    let ask = AnswerCaller::new(&programs, &answer.settings);
    match NoResult::split_grader_and_answer_errors(
        get_learners_growth_orders(&ask)
            .and_then(|stated| Ok((stated, count_learners_comparisons(&ask)?))),
    )? {
        Ok((stated, measured)) => MeasuredEncoder::from_learners_measurements(measured)
            .judge_learners_growth_orders(stated.map(Some), &mut report),
        Err(problem) => report.add(Check::failed(ORDERS_CHECK, problem)),
    }
    Ok(report)
}

/// Returns a table of the comparisons that the learner's encoder makes. The table names the orders
/// of growth only if the learner's answer to 2.72 passes.
fn show_comparison_counts(ask: &AnswerCaller) -> std::result::Result<String, NoResult> {
    let encoder = MeasuredEncoder::from_learners_measurements(count_learners_comparisons(ask)?);
    Ok(encoder.describe_comparison_counts(
        NoResult::split_grader_and_answer_errors(get_learners_growth_orders(ask))
            .map_err(NoResult::Grader)?
            .ok(),
    ))
}

/// Grades two written orders of growth, for the most and the least frequent symbol. They are judged
/// against the learner's encoder if `measure` is given, and otherwise against a typical encoder.
fn grade_written_growth_orders(
    formulas: [formula::Formula; 2],
    measure: Option<Measure>,
) -> Result<Report> {
    let sizes = Measurements::and_larger(&Measurements::SIZES);
    let encoder = match measure.map(|measure| measure(&sizes)).transpose()? {
        None => MeasuredEncoder::measure_typical_encoder(&sizes),
        Some(Ok(measured)) => MeasuredEncoder::from_learners_measurements(measured),
        Some(Err(why)) => {
            let why = why
                + " Outside a study folder, `check 2.72 --answer …` with no path measures the \
                    usual encoder instead.";
            let mut report = Report::explained(&EXERCISE, Verdict::Blocked, why);
            report.blocked_by.push(Measurements::SUBJECT.id.to_owned());
            return Ok(report);
        }
    };
    // The values are multiplied by 1000, so that rounding them to integers does not hide how a
    // logarithm grows.
    let order = |formula: formula::Formula| {
        let values = Growth::SIZES.map(|n| formula.evaluate_at(n));
        Growth::fit(values.map(|value| (1000.0 * value) as u64)).filter(|_| values.is_sorted())
    };
    let (orders, mut report) = (formulas.map(order), Report::new(&EXERCISE, Verdict::Pass));
    if measure.is_none()
        && ORDERS_OF_OTHER_ENCODERS
            .iter()
            .any(|other| other.map(Some) == orders)
    {
        let why = "Those two orders of growth are right for some correct encoders, but not for \
            others. To have it graded on \
            yours, name your file or folder after the exercise, as in `check 2.72 PATH --answer \
            …`.";
        return Ok(Report::explained(
            &EXERCISE,
            Verdict::Ungraded,
            why.to_owned(),
        ));
    }
    encoder.judge_learners_growth_orders(orders, &mut report);
    Ok(report)
}
