//! Checks the sketch that exercise 2.71 asks for, typed as nested brackets.

use anyhow::{Result, anyhow, ensure};
use workbench::typed;

use crate::dice::{Pairs, named};
use crate::merges::Merges;
use crate::reading::{self, listed};
use crate::reply::Reply;

/// The letters stop before N, which is the variable of a formula.
const MOST_LEAVES: usize = 13;
const FORM: &str = "Put the two sides of each branch in brackets, as in ((1 2) (4 8)), \
    ((A B) (C D)) or ((A:1 B:2) (C:4 D:8))";

/// Whether `text` is meant as a tree, unlike the answers `(1, 4)` and `(1 (- n 1))`.
pub fn is_one(text: &str) -> bool {
    let text = text.trim().trim_start_matches('\'');
    let words: Vec<_> = text
        .split(|it: char| "()[],:".contains(it) || it.is_whitespace())
        .filter(|it| !it.is_empty())
        .collect();
    let is_leaf = |word: &&str| match word.parse::<char>() {
        Ok(only) => only.is_ascii_alphanumeric() && !"nN".contains(only),
        Err(_) => word.chars().all(|it| it.is_ascii_digit()),
    };
    text.starts_with(['(', '[']) && words.len() > 2 && words.iter().all(is_leaf)
}

/// Checks a sketch for the weights 1, 2, 4 and so on. Fails if it cannot be read.
pub fn check(text: &str) -> Result<Reply> {
    doubling(text).map_err(|why| anyhow!("cannot read that sketch: {why}. {FORM}"))
}

pub(crate) fn doubling(text: &str) -> Result<Reply> {
    let leaves = typed::leaves(&text.to_uppercase())?;
    let n = leaves.len();
    ensure!(n <= MOST_LEAVES, "it has more than {MOST_LEAVES} leaves");
    let mut pairs = named('A', (0..n).map(|k| 1 << k));
    // A leaf such as E:1 gives its weight a name of the learner's own.
    for [name, weight, _] in &leaves {
        if let Some(pair) = pairs.iter_mut().find(|it| it.1.to_string() == *weight) {
            pair.0 = name.clone();
        }
    }
    let mut reply = grade(text, &pairs, &format!("n = {n}"))?;

    let heaviest_first = named('A', (0..n).rev().map(|k| 1 << k));
    if !reply.is_right && grade(text, &heaviest_first, "").is_ok_and(|it| it.is_right) {
        reply.working += "\n\nYour sketch would be right if A were the heaviest. If you meant \
            that, write the weights in place of the letters.";
    }
    Ok(reply)
}

/// Checks a sketch for `pairs`, which the reply calls `subject`.
pub(crate) fn grade(text: &str, pairs: &Pairs, subject: &str) -> Result<Reply> {
    let code = typed::code(pairs, &reading::tree(text, pairs)?)?;
    let sketch = Merges::of(code, pairs.clone())?;
    let reply = match sketch.up_to_mistake() {
        None => Reply::right(format!("Your sketch is the Huffman tree for {subject}.")),
        Some(steps) => Reply::wrong(&[
            &format!(
                "Your sketch is not the Huffman tree for {subject}, with {}.",
                listed(pairs)
            ),
            &sketch.picture(),
            "Each merge has to join the two lightest trees. These are yours, up to the first that \
             does not:",
            &steps,
        ]),
    };
    Ok(Reply {
        is_sketch: true,
        ..reply
    })
}
