//! The `main` that puts the harness's questions to an answer.

use crate::Exercise;

/// What the compiler's messages call its file.
pub const SHOWN_AS: &str = "<anon>";

/// Each kind of question, and the harness's way to answer it. `ANSWER::` stands before the function
/// that is called, and the arm is for the exercise whose starter has that function.
const ARMS: [(&str, &str); 12] = [
    (
        "decode",
        "message(ANSWER::decode(&question.bits(), question.tree()))",
    ),
    (
        "encode",
        "code(ANSWER::encode_symbol(&question.symbol(), question.tree()))",
    ),
    (
        "message",
        "code(ANSWER::encode(&question.message(), question.tree()))",
    ),
    (
        "count",
        "comparisons(&|| code(ANSWER::encode_symbol(&question.symbol(), question.tree())))",
    ),
    (
        "merge",
        "tree(ANSWER::successive_merge(question.leaf_set()))",
    ),
    (
        "generate",
        "tree(ANSWER::generate_huffman_tree(&question.pairs()))",
    ),
    (
        "huffman-bits",
        "length(ANSWER::huffman_bits(&question.alphabet(), &question.text()))",
    ),
    (
        "fixed-length-bits",
        "length(Ok(ANSWER::fixed_length_bits(&question.alphabet(), &question.text())))",
    ),
    (
        "most-frequent-bits",
        "number(ANSWER::most_frequent_bits(question.n()))",
    ),
    (
        "least-frequent-bits",
        "number(ANSWER::least_frequent_bits(question.n()))",
    ),
    (
        "most-frequent-growth",
        "growth(ANSWER::most_frequent_growth())",
    ),
    (
        "least-frequent-growth",
        "growth(ANSWER::least_frequent_growth())",
    ),
];

/// One arm to a line, so that a compiler's error shows just the call that it is about.
pub fn main_for(exercise: &Exercise) -> String {
    let mut arms = String::new();
    for exercise in exercise.with_needs() {
        let starter = course::file(&exercise.path("starter.rs"));
        for (question, arm) in ARMS {
            let function = arm
                .split("ANSWER::")
                .nth(1)
                .and_then(|call| call.split('(').next());
            let is_declared =
                |next| starter.contains(&format!("pub fn {}{next}", function.unwrap_or_default()));
            if is_declared('(') || is_declared('<') {
                arms += &format!(
                    "{question:?} => {},\n",
                    arm.replace("ANSWER", &exercise.crate_name())
                );
            }
        }
    }
    format!(
        "#![allow(warnings)]
         use harness::*;
         fn answer(question: &Question) -> String {{
             match question.name() {{\n{arms} _ => String::new() }}
         }}
         fn main() {{ run(answer) }}"
    )
}
