//! Grades the written answer to 2.67: the message in the book's sample bits.

use code_tree::*;

use super::diagnosis::{DROPS_LAST_SYMBOL, REVERSED, STOPS_AT_FIRST_LEAF, SWAPPED, of_result};
use super::{EXERCISE, MESSAGE_CHECK};
use crate::Report;
use crate::cause::Cause;
use crate::checks::{inputs, oracle};
use crate::notation::Notation;
use crate::question::{Value, Word};
use crate::{formula, text};

/// Words that Scheme and JavaScript print around a list's items.
const LIST_WORDS: [&str; 5] = ["LIST", "NULL", "VALUE", "MCONS", "QUOTE"];

/// The `Err` says why the text is not understood.
pub fn grade(text: &str) -> Result<Report, String> {
    let (got, tree) = (parse(text)?, inputs::owned_tree(&samples::sample_tree()));
    let wanted = decode_sample(&tree);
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
        diagnose(&got, &wanted, &tree).to_check(MESSAGE_CHECK, &sentence, &[text::code_tree(&tree)])
    });
    Ok(EXERCISE.written_report(&[MESSAGE_CHECK], failure))
}

/// Reads `B A C` or `BAC`, after any label such as "The message is".
fn parse(text: &str) -> Result<Vec<Word>, String> {
    formula::reject_hedges(text)?;
    let capitals = text.to_uppercase().replace("'S ", " ");
    let words_in = |text| -> Vec<&str> {
        let words = formula::pieces(text).filter(|piece| piece.starts_with(char::is_alphabetic));
        words.filter(|word| !LIST_WORDS.contains(word)).collect()
    };
    let has_the_trees_letters = |word: &str| word.chars().all(|letter| "ABCD".contains(letter));
    let (before_a_colon, rest) = capitals.rsplit_once([':', '：']).unwrap_or(("", &capitals));
    let (mut label, mut message) = (words_in(before_a_colon), words_in(rest));
    let last_other_word = message
        .iter()
        .rposition(|word| word.len() > 1 && !has_the_trees_letters(word));
    label.extend(last_other_word.map_or(Vec::new(), |last| message.drain(..=last).collect()));

    // A label may have the English word "A". More letters probably belong to the message.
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

/// Ignores an unfinished code at the end.
fn decode_sample(tree: &Tree<Word>) -> Vec<Word> {
    let (codes, bits) = (
        oracle::codes(tree),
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

fn diagnose(got: &[Word], wanted: &[Word], tree: &Tree<Word>) -> Cause {
    let alphabetical = inputs::shapes(0..4).remove(0);
    let models = [
        (wanted[..1].to_vec(), STOPS_AT_FIRST_LEAF),
        (wanted[..wanted.len() - 1].to_vec(), DROPS_LAST_SYMBOL),
        (wanted.iter().rev().cloned().collect(), REVERSED),
        (decode_sample(&mirror(tree)), SWAPPED),
        (decode_sample(&alphabetical), ASSUMES_ORDER),
    ];
    let model = models.into_iter().find(|(message, _)| message == got);
    model.map_or_else(
        || of_result(wanted, &Value::Symbols(got.to_vec())),
        |(_, cause)| cause,
    )
}

const ASSUMES_ORDER: Cause = Cause::new(
    "assumes-alphabetical-order",
    "That would be the message if the leaves were in alphabetical order.",
    "Look at the tree again.",
);
