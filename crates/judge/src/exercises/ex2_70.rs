//! 2.70: a text's length in a Huffman code and in a fixed-length one.
//!
//! Ties can change a word's code length. So a text either uses each word as often as its weight
//! says, or has an alphabet without ties: then every right tree gives the same total.

mod boundaries;
mod cases;
mod diagnosis;
mod factors;
mod paper;

use std::rc::Rc;

use code_tree::*;

use super::{Ask, Exercise, NoResult, OwnInput, Paper, Shown, ex2_68, ex2_69};
use crate::answer::Answer;
use crate::cause::Cause;
use crate::checks::try_case;
use crate::checks::typed::{Reader, Typed};
use crate::checks::{
    Described, Diagnosed, Evidence, Judged, Shrinkable, gave_instead, inputs, oracle, run_checks,
    shrink,
};
use crate::events::Call;
use crate::notation::Notation;
use crate::question::{Pairs, Question, Reply, RunFailure, Value, Word};
use crate::{text, wire};

pub static EXERCISE: Exercise = Exercise {
    id: "2.70",
    title: "song",
    needs: &[&ex2_68::EXERCISE, &ex2_69::EXERCISE],
    paper: Some(PAPER),
    procedure: None,
    grade: |answer| run_checks(answer, &cases::cases(), &cases::edges()),
    show,
    own_input: Some(OwnInput {
        example: r#"huffman_bits of "Get a job" over ((A 1) (GET 2) (JOB 4))"#,
        run: run_on,
    }),
};

const PAPER: Paper = Paper {
    asks_for: "the song's bits in the Huffman code and in a fixed-length one",
    example: "50, 200",
    parts: &["the Huffman code", "the fixed-length code"],
    grade: |text, _| PAPER.of_two(text, ["huffman variable", "fixed"], paper::grade),
};

const HUFFMAN: &str = "Huffman length";
const FIXED: &str = "fixed length";

#[derive(Clone, Copy, PartialEq)]
enum Code {
    Huffman,
    Fixed,
}

#[derive(Clone, PartialEq)]
struct Counting {
    code: Code,
    alphabet: Pairs,
    text: String,
}

impl Counting {
    /// Returns the name of the learner's function that this input is for.
    fn function_name(&self) -> &'static str {
        match self.code {
            Code::Huffman => "huffman_bits",
            Code::Fixed => "fixed_length_bits",
        }
    }

    /// The book's two questions.
    fn songs() -> [Counting; 2] {
        [Code::Huffman, Code::Fixed].map(|code| Counting {
            code,
            alphabet: inputs::owned(&samples::ROCK_PAIRS),
            text: samples::SONG.to_owned(),
        })
    }

    /// The right length of any text over this alphabet, if it has no unknown word.
    fn length_of(&self, text: &str) -> Option<u128> {
        match self.code {
            Code::Huffman => length_in(&oracle::best_tree(&self.alphabet)?, text),
            Code::Fixed => Some(self.fixed_width() * text.split_whitespace().count() as u128),
        }
    }

    fn fixed_width(&self) -> u128 {
        (0..)
            .take_while(|width| 1 << width < self.alphabet.len())
            .count() as u128
    }

    /// The words of the text, in capitals.
    fn words(&self) -> Vec<String> {
        self.text
            .split_whitespace()
            .map(str::to_uppercase)
            .collect()
    }

    fn with_text(&self, text: String) -> Counting {
        Counting {
            text,
            ..self.clone()
        }
    }

    /// Whether no tie can change the length of any text.
    fn fixes_each_length(&self) -> bool {
        let mut weights = oracle::merges(&inputs::frequencies(&self.alphabet)).concat();
        // A merge with a weight of 0 gives the other weight again, and that is not a tie.
        if weights.first() == Some(&0) {
            weights.drain(..2);
        }
        let count = weights.len();
        weights.dedup();
        self.code == Code::Fixed || self.alphabet.len() == 2 || weights.len() == count
    }

    /// Whether every right answer gives the same number.
    fn is_fair(&self) -> bool {
        let words = self.words();
        let is_used_by_weight = |(word, n): &(Word, Frequency)| {
            words.iter().filter(|other| **other == **word).count() as Frequency == *n
        };
        self.alphabet.len() >= 2
            && !words.is_empty()
            && (self.fixes_each_length() || self.alphabet.iter().all(is_used_by_weight))
    }
}

fn length_in(tree: &Tree<Word>, text: &str) -> Option<u128> {
    let depths: Vec<_> = leaves(tree).collect();
    let depth = |word: &str| {
        let found = depths
            .iter()
            .find(|(leaf, _)| symbol_leaf(leaf).eq_ignore_ascii_case(word));
        found.map(|(_, depth)| *depth as u128)
    };
    text.split_whitespace().map(depth).sum()
}

impl Judged for Counting {
    const CHECKS: &[&str] = &[HUFFMAN, FIXED];

    fn question(&self) -> Question {
        match self.code {
            Code::Huffman => Question::HuffmanBits(self.alphabet.clone(), self.text.clone()),
            Code::Fixed => Question::FixedLengthBits(self.alphabet.clone(), self.text.clone()),
        }
    }

    fn judge(&self, value: &Value) -> Option<&'static str> {
        match (self.length_of(&self.text), value, self.code) {
            (Some(wanted), Value::Number(got), _) if *got == wanted => None,
            (None, Value::Refusal(_), _) => None,
            (.., Code::Huffman) => Some(HUFFMAN),
            (.., Code::Fixed) => Some(FIXED),
        }
    }
}

impl Described for Counting {
    fn input(&self) -> String {
        let alphabet = text::pairs(&self.alphabet, Notation::BOOKS);
        format!(
            "{} of {:?} over {alphabet}",
            self.function_name(),
            self.text
        )
    }

    fn describe_failure(&self, value: &Value, _: &str, notation: Notation) -> String {
        let wanted = match self.length_of(&self.text) {
            Some(wanted) => format!("the text takes {}", text::bit_count(wanted)),
            None => "a word is not in the alphabet: an error is better".to_owned(),
        };
        gave_instead(self, value, &wanted, notation)
    }

    fn function(&self) -> Option<&'static str> {
        Some(self.function_name())
    }

    fn illustrate(&self, reply: &Reply) -> Vec<String> {
        let best = oracle::best_tree(&self.alphabet)
            .filter(|_| self.code == Code::Huffman && reply.is_ok());
        best.map(|best| text::pictures(&[("a Huffman tree", &best)]))
            .into_iter()
            .collect()
    }
}

impl Shrinkable for Counting {
    fn simpler(&self) -> impl Iterator<Item = Self> {
        let words: Vec<&str> = self.text.split_inclusive(char::is_whitespace).collect();
        let shorter: Vec<_> = shrink::shorter(&words)
            .map(|words| self.with_text(words.concat()))
            .collect();

        // A word leaves the text together with the alphabet, so the weights stay true.
        let fewer_words = shrink::shorter(&self.alphabet).map(move |alphabet| {
            let is_kept = |word: &&str| {
                alphabet
                    .iter()
                    .any(|(kept, _)| kept.eq_ignore_ascii_case(word.trim()))
            };
            let text: String = words.iter().copied().filter(is_kept).collect();
            Counting {
                code: self.code,
                alphabet,
                text,
            }
        });
        fewer_words.chain(shorter).filter(Counting::is_fair)
    }
}

impl Diagnosed for Counting {
    fn misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::misconception(evidence)
    }

    fn boundary(evidence: &Evidence<Self>) -> Option<Cause> {
        boundaries::find(evidence)
    }

    fn other_cause(evidence: &Evidence<Self>, _: &[Call]) -> Option<Cause> {
        factors::which_is_wrong(evidence)
    }
}

fn run_on(answer: &Answer, input: &str, shows_every_line: bool) -> Typed<crate::Result<Shown>> {
    let parts = input
        .split_once(" of \"")
        .and_then(|(name, rest)| Some((name, rest.rsplit_once("\" over ")?)));
    let (code, (text, alphabet)) = match parts {
        Some(("huffman_bits", rest)) => (Code::Huffman, rest),
        Some(("fixed_length_bits", rest)) => (Code::Fixed, rest),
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
        .find(|&sign| wire::NOT_IN_A_TEXT.contains(sign))
    {
        return Err(format!("the grader cannot pass {sign} within a text"));
    }
    let alphabet = Reader(answer.program).pairs(alphabet)?;
    if alphabet.len() < 2
        || alphabet
            .iter()
            .any(|(word, _)| word.contains(char::is_lowercase))
    {
        return Err("the alphabet needs two or more words, all in upper case".to_owned());
    }
    let case = Counting {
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
    Ok(try_case(answer, case, shows_every_line))
}

fn show(ask: &Ask) -> Result<String, NoResult> {
    let alphabet = inputs::owned(&samples::ROCK_PAIRS);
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
    // The two lengths are the answer, so they are not shown before it is found.
    if ask.passes(&cases::cases())? {
        let fixed = fixed_cost(&tree);
        parts.push(format!(
            "The song's {words} words take {bits} bits in this code, against {fixed} at a fixed \
             length."
        ));
    }
    let mut results = Vec::new();
    for song in Counting::songs() {
        let result = match ask.one(song.question())? {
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
