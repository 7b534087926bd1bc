//! 2.71: find the shortest and the longest code for weights that grow fast, or nearly fast enough.

use anyhow::{Error, Result, anyhow};
use code_tree::{Frequency, Weight, merge_weights};
use judge::text::bit_count;
use workbench::typed;

use super::{Given, Kind};
use crate::dice::{Dice, named};
use crate::merges::Merges;
use crate::reading::listed;
use crate::reply::{Reply, paragraphs};
use crate::sketch;

const LABELS: [&str; 2] = [
    "most commonest highest heaviest shortest",
    "least rare rarest infrequent lowest lightest longest",
];

/// The pairs are in rising order, and their tree is unique.
struct Depths(Merges);

#[derive(Clone, Copy, PartialEq)]
enum Growth {
    Doubling,
    Fibonacci,
    /// Each weight is just large enough for a chain, but for one that is just too small.
    TooSlow,
}

pub fn new(dice: &mut Dice, level: usize) -> Result<Box<dyn Kind>> {
    use Growth::*;
    let choices = if level == 0 { 2 } else { 4 };
    let growth = [Doubling, Fibonacci, TooSlow, TooSlow][dice.index(choices)];
    loop {
        // The letters differ from those of the book's weights, so a sketch shows which it is for.
        let merges = Merges::huffman(named('P', weights(dice, growth, 4 + level)))?;
        let is_chain = merges.chain_cost() == merges.cost();
        if is_chain == (growth != TooSlow) && merges.steps.iter().all(|step| !step.is_tie) {
            return Ok(Box::new(Depths(merges)));
        }
    }
}

fn weights(dice: &mut Dice, growth: Growth, size: usize) -> Vec<Frequency> {
    let first = dice.roll(1..=3);
    if growth == Growth::Doubling {
        let first = if size > 6 { 1 } else { first };
        return (0..size).map(|k| first << k).collect();
    }
    let mut all = vec![first, first + dice.roll(1..=2)];
    let too_small = 3 + dice.index(size - 3);
    for k in 2..size {
        // A chain goes on if this leaf outweighs the tree that the leaf before it has to join.
        let tree: Frequency = all[..k - 1].iter().sum();
        let next = match growth {
            Growth::Fibonacci => all[k - 2] + all[k - 1],
            _ if k == too_small => tree - 1,
            _ => tree + dice.roll(1..=2),
        };
        all.push(next.max(all[k - 1] + 1));
    }
    all
}

impl Kind for Depths {
    fn ask(&self) -> (String, Given) {
        let pairs = self.0.pairs.clone();
        let text = format!(
            "In a Huffman code for these weights, how many bits does the most frequent symbol \
             take, and how many the least frequent?\n\n  {}",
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
        "Type both numbers, most frequent first, as in: 3, 9\n\
         To have a sketch checked, type it as in ((P Q) (R S)), or for the book's weights as in \
         ((1 2) (4 8))."
    }

    fn grade(&self, answer: &str) -> Result<Reply> {
        if sketch::is_one(answer) {
            return self.grade_sketch(answer);
        }
        let stated = judge::read_numbers(answer, LABELS).map_err(Error::msg)?;
        let (right, chain) = (self.lengths(), self.0.pairs.len() as Weight - 1);
        let Some(wrong) = (0..2).find(|&which| stated[which] != right[which]) else {
            return Ok(Reply::right(self.shape().to_owned()));
        };
        if stated == [right[1], right[0]] {
            return Ok(Reply::wrong(&[
                "Your numbers would be right in the other order. The more frequent symbol has the \
                 shorter code.",
            ]));
        }
        let verdict = format!(
            "The {} frequent symbol, {}, does not take {}. Your other number is {}.",
            ["most", "least"][wrong],
            self.0.pairs[self.extremes()[wrong]].0,
            bit_count(stated[wrong]),
            if stated[1 - wrong] == right[1 - wrong] {
                "right"
            } else {
                "not right either"
            }
        );
        Ok(match self.end_of_chain() {
            Some(step) if stated == [1, chain] => Reply::wrong(&[
                &verdict,
                "Your numbers are those of a chain, but these weights grow too slowly for one. In \
                 the last step here, two leaves are lighter than the merged tree. Go on from \
                 there.",
                &self.0.up_to(step),
            ]),
            _ => Reply::wrong(&[
                &verdict,
                &self.0.in_full(),
                "A symbol takes one bit for each merge that it is part of.",
            ]),
        })
    }

    fn working(&self) -> String {
        let [most, least] = self.extremes().map(|index| &self.0.pairs[index].0);
        let [short, long] = self.lengths().map(bit_count);
        let answer = format!(
            "{} {most} takes {short}, and {least} takes {long}.",
            self.shape()
        );
        paragraphs(&[&self.0.in_full(), &answer])
    }
}

impl Depths {
    /// Checks a sketch of this question's weights, or else of the book's.
    fn grade_sketch(&self, text: &str) -> Result<Reply> {
        // A mistake in the brackets is the same for any weights.
        typed::leaves(text)?;
        sketch::grade(text, &self.0.pairs, "these weights").or_else(|own| {
            sketch::doubling(text).map_err(|book| {
                anyhow!("as a sketch of these weights, {own}, and as one of the book's, {book}")
            })
        })
    }

    /// The indexes of the most and the least frequent symbol.
    fn extremes(&self) -> [usize; 2] {
        [self.0.pairs.len() - 1, 0]
    }

    fn lengths(&self) -> [Weight; 2] {
        self.extremes()
            .map(|index| self.0.codeword(index).len() as Weight)
    }

    /// The first step that does not add the next leaf to all that has been merged.
    fn end_of_chain(&self) -> Option<usize> {
        let chain = |step: usize| {
            self.0.pairs[..step + 2]
                .iter()
                .map(|it| Weight::from(it.1))
                .sum()
        };
        let mut made = merge_weights(&self.0.tree()).into_iter().enumerate();
        made.position(|(step, weight)| weight != chain(step))
    }

    fn shape(&self) -> &'static str {
        match self.end_of_chain() {
            None => "These weights grow fast enough to force a chain.",
            Some(_) => "These weights grow just too slowly to force a chain.",
        }
    }
}
