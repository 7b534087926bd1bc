//! Inputs, values and pictures as they appear in a report.

use code_tree::*;
use supervisor::Printed;

use crate::notation::Notation;
use crate::question::{Pairs, Value, Word};

/// A report is indented by 2, a picture by 2 more, and a terminal has 80 columns.
pub const PICTURE_WIDTH: usize = 76;
/// `run` shows this many lines of what an answer printed.
pub const MOST_PRINTED_LINES: usize = 2000;
const MOST_LEAVES_DRAWN: usize = 16;

/// `((A 4) (B 2))`
pub fn pairs(pairs: &Pairs, notation: Notation) -> String {
    let pair = |(symbol, n): &(Word, Frequency)| {
        (notation.list)(&[(notation.symbol)(symbol), n.to_string()])
    };
    (notation.list)(&pairs.iter().map(pair).collect::<Vec<_>>())
}

/// `(A (B C))`, with the weights (`A:4`) unless all are 1.
pub fn shape(tree: &Tree<Word>) -> String {
    let is_plain = leaves(tree).all(|(leaf, _)| weight_leaf(leaf) == 1);
    let of_leaf = |leaf: &Leaf<Word>| {
        if is_plain {
            symbol_leaf(leaf).to_string()
        } else {
            format!("{}:{}", symbol_leaf(leaf), weight_leaf(leaf))
        }
    };
    match fold(tree, of_leaf, |left, right| format!("({left} {right})")) {
        leaf if is_leaf(tree) => format!("the one-leaf tree {leaf}"),
        shape => shape,
    }
}

/// `{D C}`, or `A`.
pub fn name(tree: &Tree<Word>) -> String {
    match symbols(tree) {
        [only] => only.to_string(),
        [first, second, _, _, _, _, .., last] => format!("{{{first} {second} … {last}}}"),
        all => format!("{{{}}}", all.join(" ")),
    }
}

/// `{D C} (2)`, or `A (1)`.
pub fn node(tree: &Tree<Word>) -> String {
    format!("{} ({})", name(tree), weight(tree))
}

/// `{(B 1) ({D C} 2)}`, as the book lists a set.
pub fn set(trees: &[Tree<Word>], with_weights: bool) -> String {
    const MOST_LISTED: usize = 6;
    let member = |tree| {
        if with_weights {
            format!("({} {})", name(tree), weight(tree))
        } else {
            name(tree)
        }
    };
    let mut members: Vec<String> = trees.iter().take(MOST_LISTED).map(member).collect();
    if trees.len() > MOST_LISTED {
        members.push(format!("and {} more", trees.len() - MOST_LISTED));
    }
    format!("{{{}}}", members.join(" "))
}

/// `010`, or `no bits`.
pub fn bits(bits: &[Bit]) -> String {
    match bits {
        [] => "no bits".to_owned(),
        bits => abridge(&bit_string(bits)),
    }
}

/// `1 bit`, `2 bits`
pub fn bit_count(count: Weight) -> String {
    counted(count, "bit")
}

/// `1 word`, `2 words`
pub fn counted(count: u128, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// `(A B)`
pub fn message(symbols: &[Word], notation: Notation) -> String {
    let symbols = symbols.iter().map(|symbol| (notation.symbol)(symbol));
    abridge(&(notation.list)(&symbols.collect::<Vec<_>>()))
}

/// Completes "Your answer gave …".
pub fn value(value: &Value, notation: Notation) -> String {
    match value {
        Value::Bits(code) => bits(code),
        Value::Symbols(message) => self::message(message, notation),
        Value::Tree(tree) => abridge(&shape(tree)),
        Value::Number(number) => number.to_string(),
        Value::Growth(growth) => growth.to_string(),
        Value::Refusal(text) | Value::Forest(_, text) | Value::Other(text) => abridge(text),
    }
}

/// Returns a value together with a word for what it is, so that a message is not taken for a tree.
pub fn named_value(value: &Value, notation: Notation) -> String {
    let name = match value {
        Value::Bits(code) if !code.is_empty() => "the code ",
        Value::Symbols(_) => "the message ",
        Value::Tree(tree) => return abridge(&the_tree(tree)),
        _ => "",
    };
    format!("{name}{}", self::value(value, notation))
}

/// Returns `the tree (A B)`, or `the one-leaf tree A`.
pub fn the_tree(tree: &Tree<Word>) -> String {
    format!(
        "{}{}",
        if is_leaf(tree) { "" } else { "the tree " },
        shape(tree)
    )
}

/// Cuts the middle out of a text that would fill the screen.
pub fn abridge(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    if chars.len() <= 200 {
        return text.to_owned();
    }
    let [start, end] = [&chars[..120], &chars[chars.len() - 40..]].map(String::from_iter);
    let start = start
        .rsplit_once(' ')
        .map_or(&*start, |(whole_words, _)| whole_words);
    let end = end
        .split_once(' ')
        .map_or(&*end, |(_, whole_words)| whole_words);
    format!("{start} … {end}")
}

/// Without terminal control characters.
pub fn without_controls(line: &str) -> String {
    line.replace(|c: char| c.is_control() && c != '\t', "\u{fffd}")
}

/// Returns the first lines that an answer printed, and a last line that says how many are left out.
/// No number is given if the answer `was_stopped`, because it would differ from run to run.
pub fn printed(printed: &Printed, most_lines: usize, was_stopped: bool) -> Option<String> {
    let start = printed.start();
    let shown = excerpt(&start, most_lines)?;
    let is_cut = start.len() as u64 != printed.total_bytes();
    let Some(shown) = shown.strip_suffix("\n…").or(is_cut.then_some(&shown)) else {
        return Some(shown);
    };
    let blank_at_start = start.len() - start.trim_start_matches('\n').len();
    let left_out = printed
        .line_count()
        .saturating_sub(shown.lines().count() + blank_at_start);
    Some(match left_out {
        count @ 1.. if !was_stopped => {
            format!("{shown}\n… and {}", counted(count as u128, "more line"))
        }
        _ => format!("{shown}\n… and more"),
    })
}

/// The first lines that an answer printed.
pub fn excerpt(printed: &str, most_lines: usize) -> Option<String> {
    let mut lines: Vec<String> = (printed.trim_matches(['\n', '\r']).lines())
        // Rust's stack overflow message names a thread id, which differs from run to run.
        .take_while(|line| !line.ends_with("has overflowed its stack"))
        .take(most_lines + 1)
        .map(|line| without_controls(&abridge(line)))
        .collect();
    if let Some(one_too_many) = lines.get_mut(most_lines) {
        *one_too_many = "…".to_owned();
    }
    Some(lines.join("\n").trim_end().to_owned()).filter(|text| !text.is_empty())
}

/// Returns a paragraph that quotes what an answer printed.
pub fn quote_output(lines: &str) -> String {
    format!(
        "Your code printed:\n\n  │ {}",
        lines.replace('\n', "\n  │ ")
    )
}

/// Marks a text as one that must not be wrapped.
pub fn indent(text: &str) -> String {
    let lines = text
        .lines()
        .map(|line| format!("  {line}").trim_end().to_owned());
    lines.collect::<Vec<_>>().join("\n")
}

/// A paragraph with the tree that bits are read in.
pub fn code_tree(tree: &Tree<Word>) -> String {
    pictures(&[(
        "Each left branch (0) is drawn above its right branch (1).",
        tree,
    )])
}

/// A paragraph of captioned drawings, side by side if they fit. Empty if they are too big to help.
pub fn pictures(trees: &[(&str, &Tree<Word>)]) -> String {
    if trees
        .iter()
        .any(|(_, tree)| symbols(tree).len() > MOST_LEAVES_DRAWN)
    {
        return String::new();
    }
    let width = |text: &str| {
        text.lines()
            .map(|line| line.chars().count())
            .max()
            .unwrap_or(0)
    };
    let beside = |left: String, right: String| {
        let column = (width(&left) + 4).max(24);
        if column + width(&right) > PICTURE_WIDTH {
            return format!("{left}\n\n{right}");
        }
        let rows = 0..left.lines().count().max(right.lines().count());
        let row = |n| [&left, &right].map(|side| side.lines().nth(n).unwrap_or(""));
        rows.map(row)
            .map(|[a, b]| format!("{a:column$}{b}"))
            .collect::<Vec<_>>()
            .join("\n")
    };
    let drawings = trees
        .iter()
        .map(|(caption, tree)| format!("{caption}\n{}", draw(tree)));
    indent(&drawings.reduce(beside).unwrap_or_default())
}
