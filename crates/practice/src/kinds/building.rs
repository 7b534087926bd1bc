//! 2.69: build a Huffman code for given weights.

use anyhow::Result;
use judge::text::indent;
use workbench::figures::text::{drawing, improvement};
use workbench::typed;

use super::{Given, Kind};
use crate::dice::Dice;
use crate::merges::Merges;
use crate::reading::{self, listed};
use crate::reply::{Reply, paragraphs};

const YOUR_MERGES: &str =
    "Your tree's merges, up to the first that does not join the two lightest trees:";

struct Building(Merges);

pub fn new(dice: &mut Dice, level: usize) -> Result<Box<dyn Kind>> {
    Ok(Box::new(Building(Merges::unlike_a_chain(dice, 4 + level)?)))
}

impl Kind for Building {
    fn ask(&self) -> (String, Given) {
        let pairs = self.0.pairs.clone();
        let text = format!(
            "Build a Huffman code for these weights. Break ties as you like.\n\n  {}",
            listed(&pairs)
        );
        (
            text,
            Given {
                pairs,
                ..Given::default()
            },
        )
    }

    fn form(&self) -> &'static str {
        "Type the code, as in: A 0, B 10, C 11. Or type its tree: (A (B C))"
    }

    fn grade(&self, answer: &str) -> Result<Reply> {
        let pairs = &self.0.pairs;
        let code = match typed::code(pairs, &reading::code(answer, pairs)?) {
            Ok(code) => code,
            Err(why) => {
                return Ok(Reply::wrong(&[
                    &format!("{why}."),
                    "Build the tree first, with every symbol at a leaf. It can begin like this:",
                    &self.0.up_to(0),
                ]));
            }
        };
        let (cost, picture, change) = (
            code.code.cost(),
            indent(&drawing(&code)),
            improvement(&code),
        );
        // A code with an unused branch has no merges to list.
        let mistake = Merges::of(code, pairs.clone())
            .ok()
            .and_then(|it| it.up_to_mistake());
        let Some(change) = change else {
            return Ok(Reply::right(match mistake {
                None => format!("That is a Huffman code, and it costs {cost} bits."),
                Some(_) => format!(
                    "Optimal at {cost} bits, though Huffman's algorithm could not build it."
                ),
            }));
        };
        let best = self.0.cost();
        let verdict = format!("Your code costs {cost} bits, and a Huffman code costs {best}.");
        let merges = mistake.map_or(String::new(), |steps| format!("{YOUR_MERGES}\n\n{steps}"));
        Ok(Reply::wrong(&[&verdict, &picture, &merges, &change]))
    }

    fn working(&self) -> String {
        let names = self.0.pairs.iter().enumerate();
        let code: Vec<_> = names
            .map(|(index, pair)| (pair.0.clone(), self.0.codeword(index)))
            .collect();
        let answer = format!(
            "With 0 for each upper branch, this code costs {} bits:\n\n  {}",
            self.0.cost(),
            listed(&code)
        );
        paragraphs(&[&self.0.in_full(), &answer])
    }
}
