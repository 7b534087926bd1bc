//! Generates the *glue*: a short `main` that connects the harness to one answer.

use super::plan::Plan;
use super::starter;

/// A question's name, the function that it calls, and the code, with `CALL` for the function's
/// path. An arm is used only if the starter declares its function.
const MATCH_ARMS: &[(&str, &str, &str)] = &[
    (
        "decode",
        "decode",
        "symbols_reply(CALL(&q.bits(), q.tree()))",
    ),
    (
        "encode",
        "encode_symbol",
        "bits_reply(CALL(&q.symbol(), q.tree()))",
    ),
    (
        "message",
        "encode",
        "bits_reply(CALL(&q.message(), q.tree()))",
    ),
    (
        "count",
        "encode_symbol",
        "count_reply(&|| \
         bits_reply(CALL(&q.symbol(), q.tree())))",
    ),
    (
        "merge",
        "successive_merge",
        "tree_reply(CALL(q.leaf_set()))",
    ),
    (
        "generate",
        "generate_huffman_tree",
        "tree_reply(CALL(&q.pairs()))",
    ),
    (
        "huffman-bits",
        "huffman_bits",
        "length_reply(CALL(&q.alphabet(), &q.text()))",
    ),
    (
        "fixed-length-bits",
        "fixed_length_bits",
        "length_reply(Ok(CALL(&q.alphabet(), &q.text())))",
    ),
    (
        "most-frequent-bits",
        "most_frequent_bits",
        "number_reply(CALL(q.alphabet_size()))",
    ),
    (
        "least-frequent-bits",
        "least_frequent_bits",
        "number_reply(CALL(q.alphabet_size()))",
    ),
    (
        "most-frequent-growth",
        "most_frequent_growth",
        "growth_reply(CALL())",
    ),
    (
        "least-frequent-growth",
        "least_frequent_growth",
        "growth_reply(CALL())",
    ),
];

/// Each call gets its own line, so that a compile error shows only the wrong one.
pub fn generate_main(plan: &Plan) -> String {
    let mut arms = String::new();
    for exercise in plan.exercise.with_needs() {
        let name = exercise.crate_name();
        let declared = course::functions_in_starter_file(&name);
        let optional = starter::optional_function(plan).filter(|_| exercise == plan.exercise);
        for &(question, function, arm) in MATCH_ARMS {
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
