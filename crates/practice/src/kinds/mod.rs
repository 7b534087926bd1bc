//! The kinds of question, one for each exercise.

mod building;
mod coding;
mod depths;
mod searching;
mod totals;

use std::collections::BTreeMap;
use std::rc::Rc;

use anyhow::Result;
use code_tree::{Frequency, Tree, fold, symbol_leaf};

use crate::dice::Dice;
use crate::reply::Reply;

/// Makes a question at a level from 0 to 4.
type Make = fn(&mut Dice, usize) -> Result<Box<dyn Kind>>;

/// In the order of `judge::EXERCISES`.
pub const KINDS: [Make; 6] = [
    coding::decoding,
    coding::encoding,
    building::new,
    totals::new,
    depths::new,
    searching::new,
];

pub trait Kind {
    fn ask(&self) -> (String, Given);
    /// What to type, with an example that is never the answer.
    fn form(&self) -> &'static str;
    /// Fails if the answer cannot be read.
    fn grade(&self, answer: &str) -> Result<Reply>;
    /// The whole working, with the answer.
    fn working(&self) -> String;
}

/// The data in a question, for a program to read.
#[derive(Default, serde::Serialize)]
#[non_exhaustive]
pub struct Given {
    /// The tree, as each symbol's codeword.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub code: BTreeMap<String, String>,
    /// The bits to decode.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub bits: String,
    /// The symbols to encode.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub message: Vec<String>,
    /// Each symbol with its weight.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pairs: Vec<(String, Frequency)>,
    /// The way to search in 2.72: `left-only` or `left-then-right`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub search: Option<&'static str>,
}

fn codewords(tree: &Tree<Rc<str>>) -> BTreeMap<String, String> {
    fold(
        tree,
        |leaf| BTreeMap::from([(symbol_leaf(leaf).to_string(), String::new())]),
        |left, right| {
            let sides = [(0, left), (1, right)].into_iter();
            sides
                .flat_map(|(bit, side)| {
                    side.into_iter()
                        .map(move |(symbol, rest)| (symbol, format!("{bit}{rest}")))
                })
                .collect()
        },
    )
}
