//! 2.70: a text's length in a Huffman code and in a fixed-length one.
//!
//! Ties can change a word's code length. So a text either uses each word as often as its weight
//! says, or has an alphabet without ties: then every right tree gives the same total.

mod diagnosis;

use std::rc::Rc;

use code_tree::*;
use fastrand::Rng;

use super::{Ask, Exercise, Halt, ex2_68, ex2_69};
use crate::checks::{Case, Evidence, Fault, Misconception, examine, inputs, oracle, shrink, text};
use crate::question::{Pairs, Question, Value, Word};

pub static EXERCISE: Exercise = Exercise {
    id: "2.70",
    title: "song",
    needs: &[&ex2_68::EXERCISE, &ex2_69::EXERCISE],
    rust_glue: r#"
        "huffman-bits" => length(ex2_70::huffman_bits(&question.alphabet(), &question.text())),
        "fixed-length-bits" => length(Ok(ex2_70::fixed_length_bits(&question.alphabet(), &question.text()))),"#,
    scheme: None,
    grade: |answer| examine(&EXERCISE, answer, &cases(), &edges()),
    show,
};

const HUFFMAN: &str = "Huffman length";
const FIXED: &str = "fixed length";

#[derive(Clone, Copy, PartialEq)]
enum Code {
    Huffman,
    Fixed,
}

#[derive(Clone)]
struct Counting {
    code: Code,
    alphabet: Pairs,
    text: String,
}

fn cases() -> Vec<Counting> {
    let mut texts: Vec<(Pairs, String)> = Vec::new();
    let small: [(u32, &[&str]); 4] = [
        (
            2,
            &[
                "A", "B", "A B", "A A", "a", "A\nB", "A  B", "A\tB", " A ", "A\nA\n",
            ],
        ),
        (3, &["A", "C", "A B C", "c C c"]),
        (4, &["A", "D", "a b\nc d"]),
        (5, &["A", "E", "E E D"]),
    ];
    for (n, list) in small {
        texts.extend(
            list.iter()
                .map(|&text| (inputs::doubling_pairs(n), text.to_owned())),
        );
    }
    let words = inputs::owned(&[("DOO", 2), ("WOP", 1)]);
    texts.extend(["DOO", "Doo wop"].map(|text| (words.clone(), text.to_owned())));
    texts.push((inputs::lettered(&[1, 1, 1, 1]), "A B C D".to_owned()));
    texts.push((
        inputs::owned(&samples::ROCK_PAIRS),
        samples::SONG.to_owned(),
    ));

    let rng = &mut inputs::seeded();
    for n in (2..=9).chain([12, 16, 17, 24, 32, 33, 48, 64, 65, 90, 129, 180, 257]) {
        let words = inputs::words(n, rng);
        let alphabet: Pairs = words
            .iter()
            .map(|word| (word.clone(), rng.u64(1..=3)))
            .collect();
        let message = alphabet
            .iter()
            .flat_map(|(word, n)| (0..*n).map(move |_| word));
        texts.push((alphabet.clone(), typed(message.collect(), rng)));
        if n <= 33 {
            let message = (0..n).map(|_| &words[rng.usize(..n)]).collect();
            let alphabet = words.iter().cloned().zip((0..).map(|k| 1 << k)).collect();
            texts.push((alphabet, typed(message, rng)));
        }
    }

    let both = |(alphabet, text): (Pairs, String)| {
        [Code::Huffman, Code::Fixed].map(|code| Counting {
            code,
            alphabet: alphabet.clone(),
            text: text.clone(),
        })
    };
    texts.into_iter().flat_map(both).collect()
}

/// The words shuffled, in mixed case, on several lines.
fn typed(mut message: Vec<&Word>, rng: &mut Rng) -> String {
    rng.shuffle(&mut message);
    let mut text = String::new();
    for word in message {
        text += &if rng.bool() {
            word.to_lowercase()
        } else {
            word.to_string()
        };
        text.push(if rng.usize(..5) == 0 { '\n' } else { ' ' });
    }
    text.trim_end().to_owned()
}

fn edges() -> Vec<Counting> {
    let on_two_words = |(code, text): (Code, &str)| Counting {
        code,
        alphabet: inputs::doubling_pairs(2),
        text: text.to_owned(),
    };
    [(Code::Huffman, "Z"), (Code::Huffman, ""), (Code::Fixed, "")]
        .map(on_two_words)
        .into()
}

impl Counting {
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

    fn has_no_ties(&self) -> bool {
        (0..)
            .zip(&self.alphabet)
            .all(|(k, (_, frequency))| Some(*frequency) == 1_u64.checked_shl(k))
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

impl Case for Counting {
    const CHECKS: &[&str] = &[HUFFMAN, FIXED];

    fn question(&self) -> Question {
        match self.code {
            Code::Huffman => Question::HuffmanBits(self.alphabet.clone(), self.text.clone()),
            Code::Fixed => Question::FixedLengthBits(self.alphabet.clone(), self.text.clone()),
        }
    }

    fn input(&self) -> String {
        let function = match self.code {
            Code::Huffman => "huffman_bits",
            Code::Fixed => "fixed_length_bits",
        };
        format!(
            "{function} of {:?} over {}",
            self.text,
            text::pairs(&self.alphabet)
        )
    }

    fn judge(&self, value: &Value) -> Result<(), Fault> {
        let wanted = match (self.length_of(&self.text), value) {
            (Some(wanted), Value::Number(got)) if *got == wanted => return Ok(()),
            (None, Value::Refusal(_)) => return Ok(()),
            (Some(wanted), _) => format!("the text takes {}", text::bit_count(wanted)),
            (None, _) => "a word is not in the alphabet: an error is better".to_owned(),
        };
        let (input, got) = (self.subject(), text::value(value));
        let message = format!("For {input}, your answer gave {got}, but {wanted}.");
        Err(match (self.code, oracle::best_tree(&self.alphabet)) {
            (Code::Huffman, Some(best)) => Fault::new(
                HUFFMAN,
                message + &text::pictures(&[("a Huffman tree", &best)]),
            ),
            _ => Fault::new(FIXED, message),
        })
    }

    fn simpler(&self) -> impl Iterator<Item = Self> {
        let words: Vec<&str> = self.text.split_inclusive(char::is_whitespace).collect();
        let is_free = self.code == Code::Fixed || self.has_no_ties();
        let texts: Vec<String> = shrink::shorter(&words)
            .map(|words| words.concat())
            .collect();
        let shorter = (texts.into_iter())
            .filter(move |text| is_free && !text.trim().is_empty())
            .map(|text| Counting {
                text,
                ..self.clone()
            });

        // A word leaves the text together with the alphabet, so the weights stay true.
        let fewer_words = shrink::shorter(&self.alphabet).filter_map(move |alphabet| {
            let is_kept = |word: &&str| {
                alphabet
                    .iter()
                    .any(|(kept, _)| kept.eq_ignore_ascii_case(word.trim()))
            };
            let text: String = words.iter().copied().filter(is_kept).collect();
            let case = Counting {
                code: self.code,
                alphabet,
                text,
            };
            let stays_fair = self.code == Code::Fixed || !self.has_no_ties() || case.has_no_ties();
            (case.alphabet.len() >= 2 && !case.text.is_empty() && stays_fair).then_some(case)
        });
        fewer_words.chain(shorter)
    }

    fn diagnose(evidence: &Evidence<Self>) -> Option<Misconception> {
        diagnosis::diagnose(evidence)
    }
}

fn show(ask: &Ask) -> Result<String, Halt> {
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
            Vec::from_iter(codes.map(|code| bit_string(code))).join(" ")
        ));
    }
    let mut shown = format!(
        "{}\n\n{}\n\nThe song's {} words take {} bits in this code, against {} at a fixed length.",
        text::indent(&draw(&tree)),
        text::indent(&lines.join("\n")),
        song.len(),
        codes.concat().len(),
        fixed_cost(&tree),
    );

    let song = || samples::SONG.to_owned();
    let questions = [
        Question::HuffmanBits(alphabet.clone(), song()),
        Question::FixedLengthBits(alphabet, song()),
    ];
    if let Some([huffman, fixed]) = ask.numbers_if_written(&questions)?.as_deref() {
        shown += &format!("\n\nhuffman_bits gives {huffman}, and fixed_length_bits gives {fixed}.");
    }
    Ok(shown)
}
