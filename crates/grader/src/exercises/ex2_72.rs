//! 2.72: the stated orders of growth are ones that the learner's `encode_symbol` shows, or the
//! textbook's.

mod measurements;

use code_tree::growth::Growth;
pub use measurements::Measurements;

use super::{Ask, Exercise, Halt, ex2_68};
use crate::answer::Answer;
use crate::cause::Cause;
use crate::checks::{Case, examine, text};
use crate::question::{Question, Value};
use crate::{Check, Report, Result, Verdict};

pub static EXERCISE: Exercise = Exercise {
    id: "2.72",
    title: "order of growth",
    needs: &[&ex2_68::EXERCISE],
    procedure: None,
    grade,
    show,
};

const ORDERS: &str = "orders of growth";

/// For the most and the least frequent symbol.
type Orders = [Growth; 2];

const TEXTBOOK: [Orders; 2] = [
    [Growth::Constant, Growth::Quadratic],
    [Growth::Linear, Growth::Quadratic],
];

/// One of the two functions. Alone, any order will do: they are judged as a pair.
#[derive(Clone)]
struct Claim(&'static str, Question);

impl Case for Claim {
    const CHECKS: &[&str] = &[];

    fn question(&self) -> Question {
        self.1.clone()
    }

    fn input(&self) -> String {
        self.0.to_owned()
    }

    fn judge(&self, value: &Value) -> Option<&'static str> {
        order(value).is_none().then_some(ORDERS)
    }

    fn complain(&self, value: &Value, _: &str) -> String {
        format!("{} gave {}.", self.0, text::value(value))
    }
}

const CLAIMS: [Claim; 2] = [
    Claim("most_frequent_growth()", Question::MostFrequentGrowth),
    Claim("least_frequent_growth()", Question::LeastFrequentGrowth),
];

fn order(value: &Value) -> Option<Growth> {
    match value {
        Value::Growth(order) => Some(*order),
        _ => None,
    }
}

fn stated(ask: &Ask) -> std::result::Result<Orders, Halt> {
    let orders = ask.all(&CLAIMS.map(|claim| claim.1), order)?;
    Ok([orders[0], orders[1]])
}

fn measure(ask: &Ask) -> std::result::Result<Measurements, Halt> {
    Measurements::take(ask, &Measurements::and_larger(&Measurements::SIZES))
}

fn grade(answer: &Answer) -> Result<Report> {
    let mut report = examine(&EXERCISE, answer, &CLAIMS, &[])?;
    if report.verdict != Verdict::Pass {
        return Ok(report);
    }
    let put = |questions: &[Question]| answer.ask(questions);
    let ask = Ask::new(&put);
    match Halt::settle(stated(&ask).and_then(|stated| Ok((stated, measure(&ask)?))))? {
        Ok((stated, measured)) => {
            let remark = acceptance(stated, &measured);
            report.add(match remark {
                Some(_) => Check::passed(ORDERS),
                None => refusal(stated, &measured),
            });
            report.details = Some(describe(&measured, remark));
        }
        Err(problem) => report.add(Check::failed(ORDERS, problem)),
    }
    Ok(report)
}

fn show(ask: &Ask) -> std::result::Result<String, Halt> {
    let measured = measure(ask)?;
    let stated = Halt::settle(stated(ask)).map_err(Halt::Grader)?.ok();
    Ok(describe(
        &measured,
        stated.and_then(|stated| acceptance(stated, &measured)),
    ))
}

/// The pairs that the counts show on the book's tree and on its mirror, where they show one.
fn shown(measured: &Measurements) -> [Option<Orders>; 2] {
    measured
        .fitted()
        .map(|[most, least, _worst]| Some([most?, least?]))
}

fn claim([most, least]: Orders) -> String {
    format!("You state {most} for the most frequent symbol and {least} for the least frequent.")
}

/// For a claim that passes, a paragraph on how it stands to the counts.
fn acceptance(stated: Orders, measured: &Measurements) -> Option<String> {
    let remark = match shown(measured).map(|orders| orders.map(|orders| orders == stated)) {
        [Some(true), Some(true)] => "Your code shows that on both trees.",
        [Some(true), _] => "Your code shows that on the book's tree.",
        [_, Some(true)] => ONLY_MIRRORED,
        _ if !TEXTBOOK.contains(&stated) => return None,
        [Some(false), Some(false)] => ONLY_TEXTBOOK,
        _ => "That is the textbook's answer.",
    };
    Some(format!("{} {remark}", claim(stated)))
}

fn refusal(stated: Orders, measured: &Measurements) -> Check {
    let why = match shown(measured) {
        [Some(_), Some(_)] => {
            "Your code shows that pair on neither tree, and it is not the textbook's either."
        }
        _ => {
            "The counts cannot confirm that pair, and it is not the textbook's. Answer for the \
             book's way of encoding, which searches a list of symbols at each branch."
        }
    };
    let [most, least] = stated;
    let mut check = Check::failed(ORDERS, format!("{} {why}", claim(stated)));
    check.input = Some(format!("({most}, {least})"));
    let possible = || shown(measured).into_iter().flatten().chain(TEXTBOOK);
    let fits = |symbol: usize| possible().any(|orders| orders[symbol] == stated[symbol]);
    let cause = match stated {
        [Growth::Constant, Growth::Linear] => COUNTS_ONLY_LEVELS,
        [Growth::Quadratic, Growth::Quadratic] => ONE_ORDER_FOR_BOTH,
        _ if possible().any(|orders| orders == [least, most]) => SWAPPED,
        [_, Growth::Logarithmic | Growth::Linearithmic] if !fits(1) => BALANCED,
        _ => match [fits(0), fits(1)] {
            [true, true] => MIXES_TREES,
            [true, false] => LEAST_IS_OFF,
            [false, true] => MOST_IS_OFF,
            [false, false] => BOTH_ARE_OFF,
        },
    };
    cause.add_to(&mut check);
    check
}

/// The orders are the answer, so they are shown only with the `remark` on a claim that passes.
fn describe(measured: &Measurements, remark: Option<String>) -> String {
    let table = text::indent(&measured.table(remark.is_some()));
    let mut parts = vec![format!("{}\n\n{table}", Measurements::CAPTION)];
    parts.extend(measured.caveat().map(str::to_owned));
    parts.extend(remark.or_else(|| measured.caveat().is_none().then(|| NUDGE.to_owned())));
    parts.join("\n\n")
}

const NUDGE: &str = "From each column to the next, n doubles. What does that do to the count?";
const ONLY_MIRRORED: &str = "Your code shows that on the mirrored tree. On the book's tree it \
    differs, because a search stops at its first match, and there the rarest symbol stands first in \
    every list and the commonest last.";
const ONLY_TEXTBOOK: &str = "That is the textbook's answer, though your code shows it on neither \
    tree. Θ(n²) is the worst case, in which lists of n, n - 1, … symbols are all read to the end. \
    A search stops at its first match, so the real count depends on where the symbol stands.";

const SWAPPED: Cause = Cause::new(
    "swapped-symbols",
    "The two orders would fit the other way round. The most frequent symbol is next to the root.",
);
const COUNTS_ONLY_LEVELS: Cause = Cause::new(
    "counts-only-levels",
    "Those orders count only the levels that are passed. Looking for the symbol takes steps of \
     its own.",
);
const BALANCED: Cause = Cause::new(
    "assumes-balance",
    "A logarithm comes from halving, as in a balanced tree. Here each level parts just one symbol \
     from the rest.",
);
const ONE_ORDER_FOR_BOTH: Cause = Cause::new(
    "one-order-for-both",
    "The two symbols are not equally deep. The most frequent one is one level down.",
);
const MIXES_TREES: Cause = Cause::new(
    "mixes-trees",
    "Each order fits its symbol, but not on the same tree. Take both from one tree.",
);
const MOST_IS_OFF: Cause = Cause::new(
    "most-frequent-is-off",
    "It is the order for the most frequent symbol that is off. How many branches does it pass, and \
     how much is searched at each?",
);
const LEAST_IS_OFF: Cause = Cause::new(
    "least-frequent-is-off",
    "It is the order for the least frequent symbol that is off. How many branches does it pass, \
     and how much is searched at each?",
);
const BOTH_ARE_OFF: Cause = Cause::new(
    "both-are-off",
    "Neither order fits. For each symbol: how many branches does it pass, and how much is searched \
     at each?",
);
