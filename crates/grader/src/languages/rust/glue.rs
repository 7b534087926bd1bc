//! Generates the "glue": a short `main` that connects the harness (the code that reads the grader's
//! questions) to the functions of one answer.

use super::plan::BuildPlan;
use super::starter;

/// The match arms of the generated `main` that calls a learner's functions. Each entry has the name
/// of the grader's request, the learner's function, and the code that calls it, in which `CALL`
/// stands for the function's path. An entry is used only for an exercise whose starter file
/// declares the function.
const MATCH_ARMS: &[(&str, &str, &str)] = &[
    (
        "decode",
        "decode",
        "format_decoding_result(CALL(&q.bits_argument(), q.tree_argument()))",
    ),
    (
        "encode",
        "encode_symbol",
        "format_encoding_result(CALL(&q.symbol_argument(), q.tree_argument()))",
    ),
    (
        "message",
        "encode",
        "format_encoding_result(CALL(&q.message_argument(), q.tree_argument()))",
    ),
    (
        "count",
        "encode_symbol",
        "count_and_format_comparisons(&|| \
         format_encoding_result(CALL(&q.symbol_argument(), q.tree_argument())))",
    ),
    (
        "merge",
        "successive_merge",
        "format_tree_result(CALL(q.leaf_set_argument()))",
    ),
    (
        "generate",
        "generate_huffman_tree",
        "format_tree_result(CALL(&q.frequency_pairs_argument()))",
    ),
    (
        "huffman-bits",
        "huffman_bits",
        "format_bit_count_result(CALL(&q.alphabet_argument(), &q.text_argument()))",
    ),
    (
        "fixed-length-bits",
        "fixed_length_bits",
        "format_bit_count_result(Ok(CALL(&q.alphabet_argument(), &q.text_argument())))",
    ),
    (
        "most-frequent-bits",
        "most_frequent_bits",
        "format_number_result(CALL(q.alphabet_size_argument()))",
    ),
    (
        "least-frequent-bits",
        "least_frequent_bits",
        "format_number_result(CALL(q.alphabet_size_argument()))",
    ),
    (
        "most-frequent-growth",
        "most_frequent_growth",
        "format_growth_order_result(CALL())",
    ),
    (
        "least-frequent-growth",
        "least_frequent_growth",
        "format_growth_order_result(CALL())",
    ),
];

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
             match q.request_name() {{\n{arms} _ => String::new() }}
         }}
         fn main() {{ run_answer_process(answer) }}"
    )
}
