//! Parses an input that the learner has typed, in the form in which reports write it.

use code_tree::*;

use crate::answer::Program;
use crate::question::{Pairs, Word};

/// The grader's own inputs stay below these limits.
const MAX_DEPTH: usize = 400;
const MOST_SYMBOLS: usize = 1000;
/// The signs that a symbol may contain in every language.
const SIGNS: &str = "-_?!*/=&%$~^";
const OTHER_PUNCTUATION: &str = ",.';@#`|+";

/// An `Err` says what is wrong with the text.
pub type ParseResult<T> = Result<T, String>;

enum Item {
    Word(String),
    List(Vec<Item>),
}

/// Rejects what the answer's language cannot represent.
pub struct Parser<'a>(pub &'a dyn Program);

impl Parser<'_> {
    /// Splits a text such as `A in the tree (A B)` into the part before `in`, and the tree.
    pub fn split_tree<'t>(&self, text: &'t str) -> ParseResult<(&'t str, Tree<Word>)> {
        let (before, tree) = (text.split_once(" in "))
            .or_else(|| text.split_once(" and "))
            .ok_or("the word \"in\" has to stand before the tree")?;
        let tree = strip_labels(tree, &["the", "one-leaf", "tree"]);
        let tree = self.build_tree(&parse_item(tree)?)?;
        check_symbols(symbols(&tree))?;
        let before = unquote(before);
        // Scheme's starters write bits as a list, such as `'(0 1 1)`.
        let bits = (before.strip_prefix('(').and_then(|it| it.strip_suffix(')')))
            .filter(|it| it.chars().all(|c| "01 ".contains(c)));
        Ok((bits.unwrap_or(before), tree))
    }

    /// Parses `((A 4) (B 2))`, the same in JavaScript's notation, or `A 4, B 2`.
    pub fn parse_pairs(&self, text: &str) -> ParseResult<Pairs> {
        let text = match text.trim() {
            "no pairs at all" | "null" => "()",
            text => text
                .strip_prefix("these ")
                .and_then(|it| it.split_once("pairs,"))
                .map_or(text, |it| it.1),
        };
        let pair = |item: &Item| match item {
            Item::List(parts) => match &parts[..] {
                [Item::Word(symbol), Item::Word(n)] => {
                    Ok((self.parse_symbol(symbol)?, parse_weight(n)?))
                }
                _ => Err("each pair has to be a symbol and a weight in brackets".to_owned()),
            },
            Item::Word(word) => Err(format!(
                "{word} has to be in a pair of its own, with its weight"
            )),
        };
        let items = if !text.contains(['(', ')', '[', ']']) {
            parse_bare_pairs(text)?
        } else if let Item::List(items) = parse_item(text)? {
            items
        } else {
            return Err("the pairs have to be in brackets".to_owned());
        };
        let pairs: Pairs = items.iter().map(pair).collect::<ParseResult<_>>()?;
        let symbols: Vec<Word> = pairs.iter().map(|(symbol, _)| symbol.clone()).collect();
        check_symbols(&symbols)?;
        let most = self.0.traits().max_total_weight;
        if pairs.iter().map(|(_, n)| Weight::from(*n)).sum::<Weight>() > most {
            return Err(format!(
                "the weights add up to more than {most}, which this language cannot hold exactly"
            ));
        }
        Ok(pairs)
    }

    pub fn parse_message(&self, text: &str) -> ParseResult<Vec<Word>> {
        let symbol = |item: &Item| match item {
            Item::Word(word) => self.parse_symbol(word),
            Item::List(_) => Err("a message has no lists within it".to_owned()),
        };
        match parse_item(if text == "null" { "()" } else { text })? {
            Item::List(items) => items.iter().map(symbol).collect(),
            Item::Word(_) => Err("the message has to be in brackets".to_owned()),
        }
    }

    pub fn parse_symbol(&self, text: &str) -> ParseResult<Word> {
        let text = text
            .strip_prefix('"')
            .and_then(|it| it.strip_suffix('"'))
            .unwrap_or(text);
        let allows_all = self.0.rules_for_allowed_symbols().allows_all_punctuation;
        // Where a symbol cannot contain a quote, a leading one is Scheme's quotation.
        let text = (text.strip_prefix('\''))
            .filter(|_| !allows_all)
            .unwrap_or(text);
        let is_allowed = |c: char| {
            c.is_alphanumeric()
                || SIGNS.contains(c)
                || (allows_all && OTHER_PUNCTUATION.contains(c))
        };
        let may_be_a_number = text
            .trim_start_matches('-')
            .starts_with(|c: char| c.is_ascii_digit());
        if ["", "+"].contains(&text)
            || !text.chars().all(is_allowed)
            || (may_be_a_number && !allows_all)
        {
            return Err(format!(
                "the grader cannot pass {text:?} as a symbol. Use a word that starts with a letter"
            ));
        }
        Ok(text.into())
    }

    /// A word such as `A` or `A:4` is a leaf, and a list of two items is a branch.
    fn build_tree(&self, item: &Item) -> ParseResult<Tree<Word>> {
        match item {
            Item::Word(leaf) => {
                let (symbol, n) = leaf.split_once(':').unwrap_or((leaf, "1"));
                Ok(make_leaf(self.parse_symbol(symbol)?, parse_weight(n)?))
            }
            Item::List(sides) => match &sides[..] {
                [left, right] => Ok(make_code_tree(
                    self.build_tree(left)?,
                    self.build_tree(right)?,
                )),
                _ => {
                    Err("each pair of brackets in a tree has to hold exactly two sides".to_owned())
                }
            },
        }
    }
}

/// Removes each of `labels` in turn, if the text starts with it.
pub fn strip_labels<'t>(text: &'t str, labels: &[&str]) -> &'t str {
    labels.iter().fold(text.trim(), |text, label| {
        let rest = text.strip_prefix(label).and_then(|it| it.strip_prefix(' '));
        rest.map_or(text, str::trim_start)
    })
}

fn parse_weight(text: &str) -> ParseResult<Frequency> {
    (text.parse())
        .map_err(|_| format!("the weight {text} has to be a whole number from 0 to 2^64 - 1"))
}

fn check_symbols(symbols: &[Word]) -> ParseResult<()> {
    if symbols.len() > MOST_SYMBOLS {
        return Err(format!("it has more than {MOST_SYMBOLS} symbols"));
    }
    match (0..symbols.len()).find(|&index| symbols[..index].contains(&symbols[index])) {
        Some(index) => Err(format!("the symbol {} appears twice", symbols[index])),
        None => Ok(()),
    }
}

/// Parses `A 4, B 2` or `A 4 B 2` into a list for each pair.
fn parse_bare_pairs(text: &str) -> ParseResult<Vec<Item>> {
    let mut pairs = Vec::new();
    for part in text.trim().split_terminator(',') {
        let words: Vec<&str> = part.split_whitespace().collect();
        if words.is_empty() || words.len() % 2 == 1 {
            return Err("each symbol needs one weight after it, as in A 4, B 2".to_owned());
        }
        let word = |text: &&str| Item::Word(text.to_string());
        pairs.extend((words.chunks(2)).map(|it| Item::List(it.iter().map(word).collect())));
    }
    if pairs.is_empty() {
        return Err("it is empty. Write () for no pairs".to_owned());
    }
    Ok(pairs)
}

/// Removes Scheme's quote from before a list.
fn unquote(text: &str) -> &str {
    let rest = text.trim().strip_prefix(['\'', '`', '’']);
    rest.filter(|it| it.starts_with('(')).unwrap_or(text.trim())
}

/// Parses exactly one word or list.
fn parse_item(text: &str) -> ParseResult<Item> {
    // In JavaScript's notation, symbols are in quotes, and commas only separate them.
    let has_commas = text.contains('"') || text.contains('[');
    let ends_a_word = |c: char| c.is_whitespace() || "()[]".contains(c) || (has_commas && c == ',');
    let (mut open, mut rest) = (vec![Vec::new()], unquote(text));
    while let Some(next) = rest.chars().next() {
        let mut length = next.len_utf8();
        let item = match next {
            '(' | '[' if open.len() > MAX_DEPTH => {
                return Err(format!(
                    "its brackets nest more than {MAX_DEPTH} deep, which is the limit"
                ));
            }
            '(' | '[' => {
                open.push(Vec::new());
                None
            }
            ')' | ']' => open.pop().map(Item::List),
            _ if ends_a_word(next) => None,
            _ => {
                let quoted = rest.strip_prefix('"').and_then(|inner| inner.find('"'));
                length = quoted
                    .map(|end| end + 2)
                    .or(rest.find(ends_a_word))
                    .unwrap_or(rest.len());
                (!rest.starts_with("list(")).then(|| Item::Word(rest[..length].to_owned()))
            }
        };
        open.last_mut()
            .ok_or("a closing bracket has no opening one")?
            .extend(item);
        rest = &rest[length..];
    }
    let [items] = <[_; 1]>::try_from(open).map_err(|_| "an opening bracket is never closed")?;
    let [item] = <[_; 1]>::try_from(items)
        .map_err(|_| "the whole input has to be inside one outer pair of brackets")?;
    Ok(item)
}
