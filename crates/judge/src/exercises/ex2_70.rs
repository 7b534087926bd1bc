//! Exercise 2.70: the bits that a text takes in a Huffman code and in a fixed-length code.
//!
//! Ties can change the length of a word's code. So a case either has no ties, or uses every word as
//! often as its weight says.

mod boundaries;
mod cases;
mod diagnosis;
mod factors;
mod paper;

use std::rc::Rc;

use code_tree::*;

use super::{Asker, Exercise, NoResult, OwnInput, Paper, Shown, ex2_68, ex2_69};
use crate::answer::{Answer, LanguageTraits};
use crate::cause::Cause;
use crate::checks::typed::{ParseResult, Parser};
use crate::checks::{
    Describe, Diagnose, Evidence, Judge, Shrink, grade_cases, inputs, oracle, run_example, shrink,
    wrong_value,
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
    grade: |answer| grade_cases(answer, &cases::all(), &cases::edges()),
    show,
    own_input: Some(OwnInput {
        example: r#"huffman_bits of "Get a job" over ((A 1) (GET 2) (JOB 4))"#,
        run: run_typed,
    }),
};

const PAPER: Paper = Paper {
    asks_for: "the song's bits in the Huffman code and in a fixed-length one",
    example: "50, 200",
    parts: &["the Huffman code", "the fixed-length code"],
    grade: |text, _| PAPER.grade_pair(text, ["huffman variable", "fixed"], paper::grade),
};

const HUFFMAN_CHECK: &str = "Huffman length";
const FIXED_LENGTH_CHECK: &str = "fixed length";

#[derive(Clone, Copy, PartialEq)]
enum CodeKind {
    Huffman,
    Fixed,
}

#[derive(Clone, PartialEq)]
struct LengthCase {
    code: CodeKind,
    alphabet: Pairs,
    text: String,
}

impl LengthCase {
    fn function_name(&self) -> &'static str {
        match self.code {
            CodeKind::Huffman => "huffman_bits",
            CodeKind::Fixed => "fixed_length_bits",
        }
    }

    /// The book's song, in a Huffman code and then in a fixed-length code.
    fn songs() -> [LengthCase; 2] {
        [CodeKind::Huffman, CodeKind::Fixed].map(|code| LengthCase {
            code,
            alphabet: inputs::owned_pairs(&samples::ROCK_PAIRS),
            text: samples::SONG.to_owned(),
        })
    }

    /// The bits of `text` in this case's code. `None` if a Huffman code lacks one of its words.
    fn bits_of(&self, text: &str) -> Option<u128> {
        match self.code {
            CodeKind::Huffman => encoded_bits(&oracle::best_tree(&self.alphabet)?, text),
            CodeKind::Fixed => Some(self.width() * text.split_whitespace().count() as u128),
        }
    }

    fn width(&self) -> u128 {
        (0..)
            .take_while(|width| 1 << width < self.alphabet.len())
            .count() as u128
    }

    fn words(&self) -> Vec<String> {
        self.text
            .split_whitespace()
            .map(str::to_uppercase)
            .collect()
    }

    fn with_text(&self, text: String) -> LengthCase {
        LengthCase {
            text,
            ..self.clone()
        }
    }

    /// Also removes the other words from the text, so that the weights still count their uses.
    fn with_fewer_words(&self, alphabet: Pairs) -> LengthCase {
        let is_kept = |word: &&str| {
            let mut kept = alphabet.iter();
            kept.any(|(kept, _)| kept.eq_ignore_ascii_case(word.trim()))
        };
        let words = self.text.split_inclusive(char::is_whitespace);
        LengthCase {
            code: self.code,
            text: words.filter(is_kept).collect(),
            alphabet,
        }
    }

    /// Whether no tie can change the length of a word's code.
    fn is_tie_free(&self) -> bool {
        let mut weights = oracle::merges(&inputs::frequencies_of(&self.alphabet)).concat();
        // A merge with a weight of 0 gives the other weight again, and that is not a tie.
        if weights.first() == Some(&0) {
            weights.drain(..2);
        }
        let count = weights.len();
        weights.dedup();
        self.code == CodeKind::Fixed || self.alphabet.len() == 2 || weights.len() == count
    }

    /// Whether the case is fit to test with, however an answer breaks ties.
    fn is_fair(&self) -> bool {
        let words = self.words();
        let is_used_by_weight = |(word, n): &(Word, Frequency)| {
            words.iter().filter(|other| **other == **word).count() as Frequency == *n
        };
        self.alphabet.len() >= 2
            && !words.is_empty()
            && (self.is_tie_free() || self.alphabet.iter().all(is_used_by_weight))
    }
}

/// Ignores letter case. `None` if a word is not in the tree.
fn encoded_bits(tree: &Tree<Word>, text: &str) -> Option<u128> {
    let depths: Vec<_> = leaves(tree).collect();
    let depth = |word: &str| {
        let found = depths
            .iter()
            .find(|(leaf, _)| symbol_leaf(leaf).eq_ignore_ascii_case(word));
        found.map(|(_, depth)| *depth as u128)
    };
    text.split_whitespace().map(depth).sum()
}

impl Judge for LengthCase {
    const CHECKS: &[&str] = &[HUFFMAN_CHECK, FIXED_LENGTH_CHECK];

    fn question(&self) -> Question {
        match self.code {
            CodeKind::Huffman => Question::HuffmanBits(self.alphabet.clone(), self.text.clone()),
            CodeKind::Fixed => Question::FixedLengthBits(self.alphabet.clone(), self.text.clone()),
        }
    }

    fn check_value(&self, value: &Value) -> Option<&'static str> {
        match (self.bits_of(&self.text), value, self.code) {
            (Some(wanted), Value::Number(got), _) if *got == wanted => None,
            (None, Value::Refusal(_), _) => None,
            (.., CodeKind::Huffman) => Some(HUFFMAN_CHECK),
            (.., CodeKind::Fixed) => Some(FIXED_LENGTH_CHECK),
        }
    }
}

impl Describe for LengthCase {
    fn input(&self) -> String {
        let alphabet = text::pairs(&self.alphabet, Notation::BOOKS);
        format!(
            "{} of {:?} over {alphabet}",
            self.function_name(),
            self.text
        )
    }

    fn describe_failure(&self, value: &Value, _: &str, traits: LanguageTraits) -> String {
        let wanted = match self.bits_of(&self.text) {
            Some(wanted) => format!("the text takes {}", text::bit_count(wanted)),
            None => "a word is not in the alphabet: an error is better".to_owned(),
        };
        wrong_value(self, value, &wanted, traits)
    }

    fn function(&self) -> Option<&'static str> {
        Some(self.function_name())
    }

    fn illustrate(&self, reply: &Reply) -> Vec<String> {
        let best = oracle::best_tree(&self.alphabet)
            .filter(|_| self.code == CodeKind::Huffman && reply.is_ok());
        best.map(|best| text::pictures(&[("a Huffman tree", &best)]))
            .into_iter()
            .collect()
    }
}

impl Shrink for LengthCase {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        let words: Vec<&str> = self.text.split_inclusive(char::is_whitespace).collect();
        let shorter: Vec<_> = shrink::shorter(&words)
            .map(|words| self.with_text(words.concat()))
            .collect();
        let fewer_words =
            shrink::shorter(&self.alphabet).map(|alphabet| self.with_fewer_words(alphabet));
        fewer_words.chain(shorter).filter(LengthCase::is_fair)
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        (size < self.alphabet.len())
            .then(|| self.with_fewer_words(self.alphabet[..size].to_vec()))
            .filter(LengthCase::is_fair)
    }
}

impl Diagnose for LengthCase {
    fn known_mistake(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::known_mistake(evidence)
    }

    fn boundary(evidence: &Evidence<Self>) -> Option<Cause> {
        boundaries::boundary(evidence)
    }

    fn visible_cause(evidence: &Evidence<Self>, _: &[Call]) -> Option<Cause> {
        factors::miscount(evidence)
    }
}

fn run_typed(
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
    if let Some(sign) = text.chars().find(|&sign| wire::RESERVED.contains(sign)) {
        return Err(format!("the grader cannot pass {sign} within a text"));
    }
    let alphabet = Parser(answer.program).parse_pairs(alphabet)?;
    if alphabet.len() < 2
        || alphabet
            .iter()
            .any(|(word, _)| word.contains(char::is_lowercase))
    {
        return Err("the alphabet needs two or more words, all in upper case".to_owned());
    }
    let case = LengthCase {
        code,
        alphabet,
        text,
    };
    if !case.is_fair() && !case.words().is_empty() {
        return Err(
            "ties among these weights allow several right lengths. Choose weights without ties"
                .to_owned(),
        );
    }
    Ok(run_example(answer, case, shows_every_line))
}

fn show(ask: &Asker) -> Result<String, NoResult> {
    let alphabet = inputs::owned_pairs(&samples::ROCK_PAIRS);
    let tree = Rc::new(ask.trees(std::slice::from_ref(&alphabet))?.remove(0));
    let song: Vec<Word> = samples::SONG
        .to_uppercase()
        .split_whitespace()
        .map(Word::from)
        .collect();
    let codes = ask.codes(&song, &tree)?;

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
    // The two lengths are the solution, so show them only once the answer passes.
    if ask.passes(&cases::all())? {
        let fixed = fixed_cost(&tree);
        parts.push(format!(
            "The song's {words} words take {bits} bits in this code, against {fixed} at a fixed \
             length."
        ));
    }
    let mut results = Vec::new();
    for song in LengthCase::songs() {
        let result = match ask.reply(song.question())? {
            Ok(value) => format!("gives {}", text::value(&value, Notation::BOOKS)),
            Err(RunFailure::Unwritten(_)) => "is not written yet".to_owned(),
            Err(failure) => failure.to_string(),
        };
        results.push(format!(
            "{} {}",
            song.function_name(),
            result.trim_end_matches('.')
        ));
    }
    parts.push(format!("Your {}.", results.join(", and your ")));
    Ok(parts.join("\n\n"))
}
