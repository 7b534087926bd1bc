//! Grades a written answer to exercise 2.67, which is the message that the book's sample bits
//! encode.

use code_tree::*;

use super::diagnosis::{
    DROPS_LAST_SYMBOL, REVERSED, STOPS_AT_FIRST_LEAF, SWAPPED, diagnose_wrong_decoding_result,
};
use super::{EXERCISE, MESSAGE_CHECK};
use crate::Report;
use crate::cause::Cause;
use crate::checks::{inputs, oracle};
use crate::notation::Notation;
use crate::question::{Value, Word};
use crate::{formula, text};

/// The words that Scheme and JavaScript systems print around the items of a list, in upper case.
/// They are ignored in a written answer.
const LIST_SYNTAX_WORDS: [&str; 5] = ["LIST", "NULL", "VALUE", "MCONS", "QUOTE"];

/// Grades `text`, a learner's written answer to exercise 2.67, which should be the message that the
/// book's sample bits decode to. The `Err` says why the text is not understood.
pub fn grade_written_message(text: &str) -> Result<Report, String> {
    let (got, tree) = (
        parse_written_message(text)?,
        inputs::to_tree_with_owned_symbols(&samples::sample_tree()),
    );
    let wanted = decode_sample_bits(&tree);
    let failure = (got != wanted).then(|| {
        let same = got.iter().zip(&wanted).take_while(|(a, b)| a == b).count();
        let difference = if same == got.len() {
            "Your message starts correctly, but it ends too early.".to_owned()
        } else if same == wanted.len() {
            format!("Your first {same} symbols are right, and use up all the bits.")
        } else {
            format!("Symbol {} is the first wrong one.", same + 1)
        };
        let sentence = format!(
            "{} is not what {} decodes to. {difference}",
            text::message(&got, Notation::BOOKS),
            samples::SAMPLE_BITS,
        );
        diagnose_wrong_written_message(&got, &wanted, &tree).to_failed_check(
            MESSAGE_CHECK,
            &sentence,
            &[text::code_tree(&tree)],
        )
    });
    Ok(EXERCISE.build_written_answer_report(&[MESSAGE_CHECK], failure))
}

/// Returns the symbols at the end of `text`, written either apart (`B A C`) or together (`BAC`). A
/// label such as "The message is" may come first. The `Err` says why the text is not understood.
fn parse_written_message(text: &str) -> Result<Vec<Word>, String> {
    formula::reject_hedging_words(text)?;
    let capitals = text.to_uppercase().replace("'S ", " ");
    let words_in = |text| -> Vec<&str> {
        let words = formula::split_into_words_numbers_and_signs(text)
            .filter(|piece| piece.starts_with(char::is_alphabetic));
        words
            .filter(|word| !LIST_SYNTAX_WORDS.contains(word))
            .collect()
    };
    let has_the_trees_letters = |word: &str| word.chars().all(|letter| "ABCD".contains(letter));
    let (before_a_colon, rest) = capitals.rsplit_once([':', '：']).unwrap_or(("", &capitals));
    let (mut label, mut message) = (words_in(before_a_colon), words_in(rest));
    let last_other_word = message
        .iter()
        .rposition(|word| word.len() > 1 && !has_the_trees_letters(word));
    label.extend(last_other_word.map_or(Vec::new(), |last| message.drain(..=last).collect()));

    // A label may contain the English word "A". Two or more of the letters A to D in the label are
    // more likely to be part of the message.
    let letters_in_the_label: usize = label
        .iter()
        .filter(|it| has_the_trees_letters(it))
        .map(|it| it.len())
        .sum();
    if letters_in_the_label > 1 {
        return Err("it has other words between or after the symbols of the message".to_owned());
    } else if message.is_empty() {
        return Err("it does not end with a list of symbols".to_owned());
    }
    Ok(message
        .concat()
        .chars()
        .map(|letter| letter.to_string().into())
        .collect())
}

/// Decodes the book's sample bits with `tree`. An unfinished code at the end is ignored.
fn decode_sample_bits(tree: &Tree<Word>) -> Vec<Word> {
    let (codes, bits) = (
        oracle::codeword_of_each_symbol(tree),
        parse_bits(samples::SAMPLE_BITS).unwrap_or_default(),
    );
    let mut rest = &bits[..];
    let next = || {
        let (symbol, code) = codes.iter().find(|(_, code)| rest.starts_with(code))?;
        rest = &rest[code.len()..];
        Some(Word::clone(symbol))
    };
    std::iter::from_fn(next).collect()
}

/// Explains why a learner wrote `got` as the decoded message in place of `wanted`. It names a known
/// mistake that gives `got`, such as swapping 0 and 1, or else only the kind of difference.
fn diagnose_wrong_written_message(got: &[Word], wanted: &[Word], tree: &Tree<Word>) -> Cause {
    let alphabetical = inputs::all_tree_shapes(0..4).remove(0);
    let models = [
        (wanted[..1].to_vec(), STOPS_AT_FIRST_LEAF),
        (wanted[..wanted.len() - 1].to_vec(), DROPS_LAST_SYMBOL),
        (wanted.iter().rev().cloned().collect(), REVERSED),
        (decode_sample_bits(&mirror(tree)), SWAPPED),
        (decode_sample_bits(&alphabetical), ASSUMES_ORDER),
    ];
    let model = models.into_iter().find(|(message, _)| message == got);
    model.map_or_else(
        || diagnose_wrong_decoding_result(wanted, &Value::Symbols(got.to_vec())),
        |(_, cause)| cause,
    )
}

const ASSUMES_ORDER: Cause = Cause::new(
    "assumes-alphabetical-order",
    "That would be the message if the leaves were in alphabetical order.",
    "Look at the tree again.",
);
