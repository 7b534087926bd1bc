//! 2.67 and 2.68: decode bits, or encode a message, with a given tree.

use std::collections::BTreeMap;

use anyhow::Result;
use code_tree::symbols;
use judge::text::{code_tree, counted};

use super::{Given, Kind, codewords};
use crate::dice::Dice;
use crate::reading;
use crate::reply::{Reply, paragraphs};

struct Decoding(Coded);
struct Encoding(Coded);

pub fn decoding(dice: &mut Dice, level: usize) -> Result<Box<dyn Kind>> {
    Ok(Box::new(Decoding(Coded::new(dice, level))))
}

pub fn encoding(dice: &mut Dice, level: usize) -> Result<Box<dyn Kind>> {
    Ok(Box::new(Encoding(Coded::new(dice, level))))
}

impl Kind for Decoding {
    fn ask(&self) -> (String, Given) {
        let (code, bits) = (self.0.code.clone(), self.0.bits(""));
        let text = format!("Decode {bits} with this tree.\n\n{}", self.0.picture);
        (
            text,
            Given {
                code,
                bits,
                ..Given::default()
            },
        )
    }

    fn form(&self) -> &'static str {
        "Type the message, as in: B A C"
    }

    fn grade(&self, answer: &str) -> Result<Reply> {
        let Coded { code, message, .. } = &self.0;
        let got = reading::message(answer, |symbol| code.contains_key(symbol))?;
        let same = got.iter().zip(message).take_while(|(a, b)| a == b).count();
        let mark = match (got.get(same), message.get(same)) {
            (None, None) => {
                return Ok(Reply::right(format!(
                    "The bits split as {}.",
                    self.0.bits(" ")
                )));
            }
            (Some(symbol), Some(_)) => {
                format!("you wrote {symbol}, whose code is {}", code[symbol])
            }
            (None, Some(_)) => "your message ends before this".to_owned(),
            (Some(symbol), None) => format!("the bits end here, but you go on with {symbol}"),
        };
        let rule = "Follow the bits from the root to a leaf, and then start again at the root.";
        Ok(self.0.wrong_at(same, rule, &mark))
    }

    fn working(&self) -> String {
        let answer = format!("The message is {}.", self.0.message.join(" "));
        paragraphs(&[&self.0.rows(usize::MAX), &answer])
    }
}

impl Kind for Encoding {
    fn ask(&self) -> (String, Given) {
        let (code, message) = (self.0.code.clone(), self.0.message.clone());
        let text = format!(
            "Encode {} with this tree.\n\n{}",
            message.join(" "),
            self.0.picture
        );
        (
            text,
            Given {
                code,
                message,
                ..Given::default()
            },
        )
    }

    fn form(&self) -> &'static str {
        "Type the bits, with or without spaces, as in: 10 0"
    }

    fn grade(&self, answer: &str) -> Result<Reply> {
        let Coded { code, message, .. } = &self.0;
        let got = reading::bits(answer)?;
        let (mut rest, mut same) = (&*got, 0);
        while let Some(after) = message
            .get(same)
            .and_then(|it| rest.strip_prefix(&code[it]))
        {
            (rest, same) = (after, same + 1);
        }
        let is_done = same == message.len();
        let mark = match code.iter().find(|(_, bits)| rest.starts_with(*bits)) {
            _ if is_done && rest.is_empty() => {
                return Ok(Reply::right(format!("The codes are {}.", self.0.bits(" "))));
            }
            _ if is_done => format!(
                "the message ends here, but you have {}",
                counted(rest.len() as u128, "more bit")
            ),
            Some((symbol, bits)) => format!("you have {bits} here, which leads to {symbol}"),
            None if rest.is_empty() => "your bits end before this".to_owned(),
            None => format!("your bits end with {rest}, which does not reach a leaf"),
        };
        let rule = "A symbol's code is the bits on the path from the root to its leaf.";
        Ok(self.0.wrong_at(same, rule, &mark))
    }

    fn working(&self) -> String {
        let answer = format!("The bits are {}.", self.0.bits(""));
        paragraphs(&[&self.0.rows(usize::MAX), &answer])
    }
}

/// A tree, and a message in its symbols.
struct Coded {
    picture: String,
    code: BTreeMap<String, String>,
    message: Vec<String>,
}

impl Coded {
    fn new(dice: &mut Dice, level: usize) -> Coded {
        let size = 4 + level;
        let tree = dice.tree(size);
        // Each letter is drawn from two copies of the alphabet, so none is there three times.
        let mut letters = [symbols(&tree), symbols(&tree)].concat();
        let letter = |_| letters.remove(dice.index(letters.len())).to_string();
        Coded {
            picture: code_tree(&tree),
            code: codewords(&tree),
            message: (0..size).map(letter).collect(),
        }
    }

    fn bits(&self, gap: &str) -> String {
        let codes: Vec<_> = self.message.iter().map(|it| &*self.code[it]).collect();
        codes.join(gap)
    }

    /// The first `count` symbols, each beside its code.
    fn rows(&self, count: usize) -> String {
        let row = |symbol: &String| format!("  {symbol}  {}", self.code[symbol]);
        let rows: Vec<_> = self.message.iter().take(count).map(row).collect();
        rows.join("\n")
    }

    fn wrong_at(&self, index: usize, rule: &str, mark: &str) -> Reply {
        let verdict = if index < self.message.len() {
            format!("The first mistake is at symbol {}.\n{rule}", index + 1)
        } else {
            "Your answer starts right, but it is too long.".to_owned()
        };
        let rows = format!("{}  <- {mark}", self.rows(index + 1));
        Reply::wrong(&[&verdict, &self.picture, &rows])
    }
}
