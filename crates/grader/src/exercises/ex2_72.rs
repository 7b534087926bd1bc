//! 2.72: the stated orders of growth are ones that the learner's `encode_symbol` shows, or the
//! textbook's.

mod measurements;

use code_tree::growth::Growth;
pub use measurements::Measurements;

use super::{Ask, Exercise, Halt, ex2_68};
use crate::answer::Answer;
use crate::checks::{Case, Evidence, Fault, Misconception, examine, text};
use crate::question::{Question, Value};
use crate::{Check, Report, Result, Verdict};

pub static EXERCISE: Exercise = Exercise {
    id: "2.72",
    title: "order of growth",
    needs: &[&ex2_68::EXERCISE],
    rust_glue: r#"
        "most-frequent-growth" => growth(ex2_72::most_frequent_growth()),
        "least-frequent-growth" => growth(ex2_72::least_frequent_growth()),"#,
    scheme: None,
    grade,
    show: |ask| Ok(describe(&Measurements::take(ask, &Measurements::SIZES)?)),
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

    fn judge(&self, value: &Value) -> std::result::Result<(), Fault> {
        let fault = || Fault::new(ORDERS, format!("{} gave {}.", self.0, text::value(value)));
        order(value).map(drop).ok_or_else(fault)
    }

    fn diagnose(_: &Evidence<Self>) -> Option<Misconception> {
        None
    }
}

fn order(value: &Value) -> Option<Growth> {
    match value {
        Value::Growth(order) => Some(*order),
        _ => None,
    }
}

fn grade(answer: &Answer) -> Result<Report> {
    let claims = [
        Claim("most_frequent_growth()", Question::MostFrequentGrowth),
        Claim("least_frequent_growth()", Question::LeastFrequentGrowth),
    ];
    let mut report = examine(&EXERCISE, answer, &claims, &[])?;
    if report.verdict != Verdict::Pass {
        return Ok(report);
    }

    let ask = Ask(&|questions| answer.ask(questions));
    let found = ask
        .all(&claims.map(|claim| claim.1), order)
        .and_then(|stated| {
            Ok((
                [stated[0], stated[1]],
                Measurements::take(&ask, &Measurements::SIZES)?,
            ))
        });
    match Halt::settle(found)? {
        Ok((stated, measured)) => {
            let (check, remark) = judge(stated, &measured);
            report.details = Some(describe(&measured) + &remark);
            report.add(check);
        }
        Err(problem) => report.add(Check::failed(ORDERS, problem)),
    }
    Ok(report)
}

/// The check, and for a pass a paragraph on how the claim stands to the counts.
fn judge(stated: Orders, measured: &Measurements) -> (Check, String) {
    let [on_book, on_mirror] = measured.orders().map(|[most, least, _worst]| [most, least]);
    let [most, least] = stated;
    let claim = format!(
        "You state {most} for the most frequent symbol and {least} for the least frequent."
    );
    let pass = |remark| (Check::passed(ORDERS), format!("\n\n{claim} {remark}"));
    match (stated == on_book, stated == on_mirror) {
        (true, true) => return pass("Your code shows that on both trees."),
        (true, false) => return pass("Your code shows that on the book's tree."),
        (false, true) => return pass(ONLY_MIRRORED),
        (false, false) if TEXTBOOK.contains(&stated) => return pass(ONLY_TEXTBOOK),
        (false, false) => {}
    }

    let message = format!(
        "{claim} Your code shows that pair on neither tree, and it is not the textbook's either."
    );
    let mut check = Check::failed(ORDERS, message);
    check.input = Some(format!("({most}, {least})"));
    let misconception = match stated {
        [Growth::Constant, Growth::Linear] => Some(COUNTS_ONLY_LEVELS),
        [Growth::Quadratic, Growth::Quadratic] => Some(ONE_ORDER_FOR_BOTH),
        [_, Growth::Logarithmic | Growth::Linearithmic] => Some(BALANCED),
        _ => TEXTBOOK.contains(&[least, most]).then_some(SWAPPED),
    };
    if let Some(found) = misconception {
        found.add_to(&mut check);
    }
    (check, String::new())
}

fn describe(measured: &Measurements) -> String {
    format!(
        "Comparisons that encoding one symbol takes:\n\n{}",
        text::indent(&measured.to_string())
    )
}

const ONLY_MIRRORED: &str = "Your code shows that on the mirrored tree. On the book's tree it \
    differs, because a search stops at its first match, and there the rarest symbol stands first in \
    every list and the commonest last.";
const ONLY_TEXTBOOK: &str = "That is the textbook's answer, though your code shows it on neither \
    tree. Θ(n²) is the worst case, in which lists of n, n - 1, … symbols are all read to the end. \
    A search stops at its first match, so the real count depends on where the symbol stands.";

const SWAPPED: Misconception = Misconception(
    "swapped-symbols",
    "The two orders would fit the other way round. The most frequent symbol is next to the root.",
);
const COUNTS_ONLY_LEVELS: Misconception = Misconception(
    "counts-only-levels",
    "Those orders count the levels that are passed. At each level a list is searched, too, and \
     that takes steps of its own.",
);
const BALANCED: Misconception = Misconception(
    "assumes-balance",
    "A logarithm comes from halving, as in a balanced tree. Here each level parts just one symbol \
     from the rest.",
);
const ONE_ORDER_FOR_BOTH: Misconception = Misconception(
    "one-order-for-both",
    "Θ(n²) needs a search at each of about n levels. The most frequent symbol is one level down.",
);
