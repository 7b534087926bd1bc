//! Exercise 2.70: checks the number of bits that a text takes in a Huffman code and in a
//! fixed-length code.
//!
//! Ties between weights can change the length of a word's code. So each test either uses every word
//! as often as its weight says, or has an alphabet without ties. In both cases, every Huffman tree
//! gives the same total.

mod boundaries;
mod cases;
mod diagnosis;
mod factors;
mod paper;

use std::rc::Rc;

use code_tree::*;

use super::{AnswerCaller, Exercise, NoResult, Paper, Shown, TypedInputRunner, ex2_68, ex2_69};
use crate::answer::Answer;
use crate::answer::LanguageTraits;
use crate::cause::Cause;
use crate::checks::run_and_describe_case;
use crate::checks::typed::{InputParser, ParseResult};
use crate::checks::{
    DescribableCase, DiagnosableCase, Evidence, JudgeableCase, ShrinkableCase,
    describe_wrong_value, grade_answer_on_cases, inputs, oracle, shrink,
};
use crate::events::Call;
use crate::notation::Notation;
use crate::question::{Pairs, Question, Reply, RunFailure, Value, Word};
use crate::{text, wire};

pub static EXERCISE: Exercise = Exercise {
    id: "2.70",
    title: "song",
    what_a_pass_shows: "Both of your functions gave the right number of bits for every alphabet \
        and every text that was tried.",
    needs: &[&ex2_68::EXERCISE, &ex2_69::EXERCISE],
    paper: Some(PAPER),
    procedure: None,
    grade: |answer| {
        grade_answer_on_cases(
            answer,
            &cases::encoded_text_length_test_cases(),
            &cases::encoded_text_length_edge_cases(),
        )
    },
    show: show_song_encoding,
    own_input: Some(TypedInputRunner {
        example: r#"huffman_bits of "Get a job" over ((A 1) (GET 2) (JOB 4))"#,
        run: parse_and_run_bit_count_call,
    }),
};

/// How to grade a written answer to exercise 2.70. The answer is two numbers: how many bits the
/// book's song takes in a Huffman code, and how many in a fixed-length code.
const PAPER: Paper = Paper {
    asks_for: "the song's bits in the Huffman code and in a fixed-length one",
    example: "50, 200",
    parts: &["the Huffman code", "the fixed-length code"],
    grade: |text, _| {
        PAPER.grade_two_written_values(
            text,
            ["huffman variable", "fixed"],
            paper::grade_written_song_lengths,
        )
    },
};

/// The name of the check on a text's length in a Huffman code.
const HUFFMAN_CHECK: &str = "Huffman length";
/// The name of the check on a text's length in a fixed-length code.
const FIXED_LENGTH_CHECK: &str = "fixed length";

/// Says whether a text's length in bits is computed for a Huffman code or for a fixed-length code.
#[derive(Clone, Copy, PartialEq)]
enum CodeKind {
    Huffman,
    Fixed,
}

/// A test case for exercise 2.70. It asks how many bits a text takes in either a Huffman code or a
/// fixed-length code, given an alphabet of words and their weights.
#[derive(Clone, PartialEq)]
struct TextLengthCase {
    code: CodeKind,
    alphabet: Pairs,
    text: String,
}

impl TextLengthCase {
    /// Returns the name of the learner's function that this test case calls: `huffman_bits` or
    /// `fixed_length_bits`.
    fn name_of_function_under_test(&self) -> &'static str {
        match self.code {
            CodeKind::Huffman => "huffman_bits",
            CodeKind::Fixed => "fixed_length_bits",
        }
    }

    /// Returns the two test cases that the book asks about: the length of its song in a Huffman
    /// code, and then in a fixed-length code.
    fn test_cases_for_song_in_book() -> [TextLengthCase; 2] {
        [CodeKind::Huffman, CodeKind::Fixed].map(|code| TextLengthCase {
            code,
            alphabet: inputs::to_owned_pairs(&samples::ROCK_PAIRS),
            text: samples::SONG.to_owned(),
        })
    }

    /// Returns the number of bits that `text` takes in this test case's code, which is a Huffman or
    /// a fixed-length code for its alphabet. For a Huffman code, it returns `None` if a word is not
    /// in the alphabet.
    fn expected_bit_count_for(&self, text: &str) -> Option<u128> {
        match self.code {
            CodeKind::Huffman => {
                count_encoded_text_bits(&oracle::build_optimal_tree(&self.alphabet)?, text)
            }
            CodeKind::Fixed => {
                Some(self.fixed_bits_per_word() * text.split_whitespace().count() as u128)
            }
        }
    }

    /// Returns the number of bits per word in the shortest fixed-length code for this alphabet.
    fn fixed_bits_per_word(&self) -> u128 {
        (0..)
            .take_while(|width| 1 << width < self.alphabet.len())
            .count() as u128
    }

    /// Returns the words of this case's text, in upper case.
    fn uppercase_words(&self) -> Vec<String> {
        self.text
            .split_whitespace()
            .map(str::to_uppercase)
            .collect()
    }

    fn with_text(&self, text: String) -> TextLengthCase {
        TextLengthCase {
            text,
            ..self.clone()
        }
    }

    /// Also removes the other words from the text, so that the weights still count their uses.
    fn with_fewer_words(&self, alphabet: Pairs) -> TextLengthCase {
        let is_kept = |word: &&str| {
            let mut kept = alphabet.iter();
            kept.any(|(kept, _)| kept.eq_ignore_ascii_case(word.trim()))
        };
        let words = self.text.split_inclusive(char::is_whitespace);
        TextLengthCase {
            code: self.code,
            text: words.filter(is_kept).collect(),
            alphabet,
        }
    }

    /// Returns whether each word's code has only one possible length, because no tie between
    /// weights can change that length.
    fn ties_cannot_change_code_lengths(&self) -> bool {
        let mut weights =
            oracle::weights_in_each_huffman_merge(&inputs::frequencies_of(&self.alphabet)).concat();
        // A merge with a weight of 0 gives the other weight again, and that is not a tie.
        if weights.first() == Some(&0) {
            weights.drain(..2);
        }
        let count = weights.len();
        weights.dedup();
        self.code == CodeKind::Fixed || self.alphabet.len() == 2 || weights.len() == count
    }

    /// Returns whether this case is fit to test with: its text is not empty, its alphabet has two
    /// or more words, and the text's length does not depend on how an answer breaks ties.
    fn has_one_right_answer(&self) -> bool {
        let words = self.uppercase_words();
        let is_used_by_weight = |(word, n): &(Word, Frequency)| {
            words.iter().filter(|other| **other == **word).count() as Frequency == *n
        };
        self.alphabet.len() >= 2
            && !words.is_empty()
            && (self.ties_cannot_change_code_lengths()
                || self.alphabet.iter().all(is_used_by_weight))
    }
}

/// Returns the number of bits that `text` takes when its words are encoded with `tree`, ignoring
/// letter case. Returns `None` if a word is not in the tree.
fn count_encoded_text_bits(tree: &Tree<Word>, text: &str) -> Option<u128> {
    let depths: Vec<_> = leaves(tree).collect();
    let depth = |word: &str| {
        let found = depths
            .iter()
            .find(|(leaf, _)| symbol_leaf(leaf).eq_ignore_ascii_case(word));
        found.map(|(_, depth)| *depth as u128)
    };
    text.split_whitespace().map(depth).sum()
}

impl JudgeableCase for TextLengthCase {
    const CHECKS: &[&str] = &[HUFFMAN_CHECK, FIXED_LENGTH_CHECK];

    fn to_function_call_request(&self) -> Question {
        match self.code {
            CodeKind::Huffman => Question::HuffmanBits(self.alphabet.clone(), self.text.clone()),
            CodeKind::Fixed => Question::FixedLengthBits(self.alphabet.clone(), self.text.clone()),
        }
    }

    fn first_check_failed_by_value(&self, value: &Value) -> Option<&'static str> {
        match (self.expected_bit_count_for(&self.text), value, self.code) {
            (Some(wanted), Value::Number(got), _) if *got == wanted => None,
            (None, Value::Refusal(_), _) => None,
            (.., CodeKind::Huffman) => Some(HUFFMAN_CHECK),
            (.., CodeKind::Fixed) => Some(FIXED_LENGTH_CHECK),
        }
    }
}

impl DescribableCase for TextLengthCase {
    fn format_test_input(&self) -> String {
        let alphabet = text::pairs(&self.alphabet, Notation::BOOKS);
        format!(
            "{} of {:?} over {alphabet}",
            self.name_of_function_under_test(),
            self.text
        )
    }

    fn describe_failure(&self, value: &Value, _: &str, traits: LanguageTraits) -> String {
        let wanted = match self.expected_bit_count_for(&self.text) {
            Some(wanted) => format!("the text takes {}", text::bit_count(wanted)),
            None => "a word is not in the alphabet: an error is better".to_owned(),
        };
        describe_wrong_value(self, value, &wanted, traits)
    }

    fn name_of_tested_function(&self) -> Option<&'static str> {
        Some(self.name_of_function_under_test())
    }

    fn extra_paragraphs_for_wrong_result(&self, reply: &Reply) -> Vec<String> {
        let best = oracle::build_optimal_tree(&self.alphabet)
            .filter(|_| self.code == CodeKind::Huffman && reply.is_ok());
        best.map(|best| text::pictures(&[("a Huffman tree", &best)]))
            .into_iter()
            .collect()
    }
}

impl ShrinkableCase for TextLengthCase {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        let words: Vec<&str> = self.text.split_inclusive(char::is_whitespace).collect();
        let shorter: Vec<_> = shrink::copies_with_one_range_removed(&words)
            .map(|words| self.with_text(words.concat()))
            .collect();
        let fewer_words = shrink::copies_with_one_range_removed(&self.alphabet)
            .map(|alphabet| self.with_fewer_words(alphabet));
        fewer_words
            .chain(shorter)
            .filter(TextLengthCase::has_one_right_answer)
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        (size < self.alphabet.len())
            .then(|| self.with_fewer_words(self.alphabet[..size].to_vec()))
            .filter(TextLengthCase::has_one_right_answer)
    }
}

impl DiagnosableCase for TextLengthCase {
    fn find_misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::find_known_bit_counting_mistake(evidence)
    }

    fn find_input_property_behind_failure(evidence: &Evidence<Self>) -> Option<Cause> {
        boundaries::find_input_property_behind_failure(evidence)
    }

    fn find_cause_in_result_or_calls(evidence: &Evidence<Self>, _: &[Call]) -> Option<Cause> {
        factors::diagnose_word_or_bit_miscount(evidence)
    }
}

/// Parses a typed input such as `huffman_bits of "A B" over ((A 1) (B 2))`, and runs the learner's
/// function that the input names.
fn parse_and_run_bit_count_call(
    answer: &Answer,
    input: &str,
    shows_every_line: bool,
) -> ParseResult<crate::Result<Shown>> {
    let parts = input
        .split_once(" of \"")
        .and_then(|(name, rest)| Some((name, rest.rsplit_once("\" over ")?)));
    let (code, (text, alphabet)) = match parts {
        Some(("huffman_bits", rest)) => (CodeKind::Huffman, rest),
        Some(("fixed_length_bits", rest)) => (CodeKind::Fixed, rest),
        _ => {
            return Err(
                "it has to name the function, the text in quotes, and the alphabet".to_owned(),
            );
        }
    };
    let escapes = [("\\n", "\n"), ("\\r", "\r"), ("\\t", "\t")];
    let text = (escapes.iter()).fold(text.to_owned(), |text, (escape, meaning)| {
        text.replace(escape, meaning)
    });
    if let Some(sign) = text
        .chars()
        .find(|&sign| wire::RESERVED_CHARACTERS.contains(sign))
    {
        return Err(format!("the grader cannot pass {sign} within a text"));
    }
    let alphabet = InputParser(answer.program).parse_symbol_frequency_pairs(alphabet)?;
    if alphabet.len() < 2
        || alphabet
            .iter()
            .any(|(word, _)| word.contains(char::is_lowercase))
    {
        return Err("the alphabet needs two or more words, all in upper case".to_owned());
    }
    let case = TextLengthCase {
        code,
        alphabet,
        text,
    };
    if !case.has_one_right_answer() && !case.uppercase_words().is_empty() {
        return Err(
            "ties among these weights allow several right lengths. Choose weights without ties"
                .to_owned(),
        );
    }
    Ok(run_and_describe_case(answer, case, shows_every_line))
}

/// Returns a drawing of the learner's tree for the book's song, and the codes of the song's words.
/// If there is an answer to 2.70, the text also says what that answer gives for the song.
fn show_song_encoding(ask: &AnswerCaller) -> Result<String, NoResult> {
    let alphabet = inputs::to_owned_pairs(&samples::ROCK_PAIRS);
    let tree = Rc::new(
        ask.build_trees_with_learners_merge(std::slice::from_ref(&alphabet))?
            .remove(0),
    );
    let song: Vec<Word> = samples::SONG
        .to_uppercase()
        .split_whitespace()
        .map(Word::from)
        .collect();
    let codes = ask.encode_with_learners_encoder(&song, &tree)?;

    let mut remaining = codes.iter();
    let mut lines = Vec::new();
    for line in samples::SONG.lines() {
        let codes = remaining.by_ref().take(line.split_whitespace().count());
        lines.push(format!(
            "{line:41}{}",
            codes
                .map(|code| bit_string(code))
                .collect::<Vec<_>>()
                .join(" ")
        ));
    }
    let mut parts = vec![text::indent(&draw(&tree)), text::indent(&lines.join("\n"))];
    let (words, bits) = (song.len(), codes.concat().len());
    if !ask.has_answer_to(&EXERCISE) {
        parts.push(format!(
            "Your procedures encode the song's {words} words in {bits} bits."
        ));
        return Ok(parts.join("\n\n"));
    }
    // The two lengths are the solution to the exercise, so show them only once the answer passes.
    if ask.passes_all_test_cases(&cases::encoded_text_length_test_cases())? {
        let fixed = fixed_cost(&tree);
        parts.push(format!(
            "The song's {words} words take {bits} bits in this code, against {fixed} at a fixed \
             length."
        ));
    }
    let mut results = Vec::new();
    for song in TextLengthCase::test_cases_for_song_in_book() {
        let result = match ask.call_learners_function_once(song.to_function_call_request())? {
            Ok(value) => format!("gives {}", text::value(&value, Notation::BOOKS)),
            Err(RunFailure::Unwritten(_)) => "is not written yet".to_owned(),
            Err(failure) => failure.to_string(),
        };
        results.push(format!(
            "{} {}",
            song.name_of_function_under_test(),
            result.trim_end_matches('.')
        ));
    }
    parts.push(format!("Your {}.", results.join(", and your ")));
    Ok(parts.join("\n\n"))
}
