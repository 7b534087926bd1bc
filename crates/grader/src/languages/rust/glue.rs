//! Generates the "glue": a short `main` that connects the harness (the code that reads the grader's
//! questions) to the functions of one answer.

use super::plan::BuildPlan;
use super::starter;

/// A table of the match arms for the generated `main` that calls a learner's functions, with one
/// arm on each line. The columns are the name of the grader's request, the learner's function, and
/// the code that calls it, in which `CALL` stands for the function's path. A line is used only for
/// an exercise whose starter file declares the function.
const MATCH_ARMS: &str = "\
decode                 decode                 message(CALL(&q.bits(), q.tree()))
encode                 encode_symbol          code(CALL(&q.symbol(), q.tree()))
message                encode                 code(CALL(&q.message(), q.tree()))
count                  encode_symbol          comparisons(&|| code(CALL(&q.symbol(), q.tree())))
merge                  successive_merge       tree(CALL(q.leaf_set()))
generate               generate_huffman_tree  tree(CALL(&q.pairs()))
huffman-bits           huffman_bits           length(CALL(&q.alphabet(), &q.text()))
fixed-length-bits      fixed_length_bits      length(Ok(CALL(&q.alphabet(), &q.text())))
most-frequent-bits     most_frequent_bits     number(CALL(q.n()))
least-frequent-bits    least_frequent_bits    number(CALL(q.n()))
most-frequent-growth   most_frequent_growth   growth(CALL())
least-frequent-growth  least_frequent_growth  growth(CALL())";

/// Returns the source of a `main` that calls the learner's functions in `plan` on the grader's test
/// inputs. Each call has a separate line, so that a compile error shows only the call that is
/// wrong.
pub fn generate_main(plan: &BuildPlan) -> String {
    let mut arms = String::new();
    for exercise in plan.exercise.with_needs() {
        let name = exercise.crate_name();
        let declared = course::functions_in_starter_file(&name);
        let optional =
            starter::function_that_answer_may_omit(plan).filter(|_| exercise == plan.exercise);
        for row in MATCH_ARMS.lines() {
            let words: Vec<_> = row.split_whitespace().collect();
            let (question, function, arm) = (words[0], words[1], words[2..].join(" "));
            let path = if optional == Some(function) {
                // The answer's function, if it has one, shadows the harness's.
                format!("{{ use {name}::*; {function} }}")
            } else {
                format!("{name}::{function}")
            };
            if declared.iter().any(|it| it.name == function) {
                arms += &format!("{question:?} => {},\n", arm.replace("CALL", &path));
            }
        }
    }
    format!(
        "#![allow(warnings)]
         use harness::*;
         fn answer(q: &Question) -> String {{
             match q.name() {{\n{arms} _ => String::new() }}
         }}
         fn main() {{ run(answer) }}"
    )
}
