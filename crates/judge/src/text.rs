//! Formats inputs, values and drawings of trees as they appear in a report.

use code_tree::*;
use supervisor::Printed;

use crate::notation::Notation;
use crate::question::{Pairs, Value, Word};

/// The widest drawing: 80 columns, less the report's and the drawing's indentation.
pub const PICTURE_WIDTH: usize = 76;
/// The most lines of an answer's printed output that the `run` command shows.
pub const MOST_PRINTED_LINES: usize = 2000;
const MOST_LEAVES_DRAWN: usize = 16;

/// Formats pairs as in `((A 4) (B 2))`.
pub fn pairs(pairs: &Pairs, notation: Notation) -> String {
    let pair = |(symbol, n): &(Word, Frequency)| {
        (notation.list)(&[(notation.symbol)(symbol), n.to_string()])
    };
    (notation.list)(&pairs.iter().map(pair).collect::<Vec<_>>())
}

/// Formats a tree as in `(A (B C))`, with weights as in `A:4` unless all are 1.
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

/// Formats a tree that stands among other values, as `<leaf A 1>` or `<tree A B 3>`.
pub(crate) fn tree_value(tree: &Tree<Word>, has_weight: bool) -> String {
    let kind = if is_leaf(tree) { "leaf" } else { "tree" };
    let symbols = match symbols(tree) {
        [first, second, _, _, _, _, _, _, .., last] => format!("{first} {second} … {last}"),
        all => all.join(" "),
    };
    let weight = has_weight.then(|| format!(" {}", weight(tree)));
    format!("<{kind} {symbols}{}>", weight.unwrap_or_default())
}

/// Names a tree by its symbols, as in `{D C}` or `A`. A long list is shortened.
pub fn name(tree: &Tree<Word>) -> String {
    match symbols(tree) {
        [only] => only.to_string(),
        [first, second, _, _, _, _, .., last] => format!("{{{first} {second} … {last}}}"),
        all => format!("{{{}}}", all.join(" ")),
    }
}

/// Formats a tree as its symbols followed by its weight, such as `{D C} (2)` or `A (1)`.
pub fn node(tree: &Tree<Word>) -> String {
    format!("{} ({})", name(tree), weight(tree))
}

/// Formats up to six trees as the book writes a set: `{(B 1) ({D C} 2)}`.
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

/// Formats bits as digits, such as `010`, or as `no bits` if there are none.
pub fn bits(bits: &[Bit]) -> String {
    match bits {
        [] => "no bits".to_owned(),
        bits => abridge(&bit_string(bits)),
    }
}

/// Formats a number of bits with its unit, such as `1 bit` or `2 bits`.
pub fn bit_count(count: Weight) -> String {
    counted(count, "bit")
}

/// Formats a count with its noun, as in `1 word` or `2 words`.
pub fn counted(count: u128, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// Formats a message as a list of symbols in `notation`, such as `(A B)`.
pub fn message(symbols: &[Word], notation: Notation) -> String {
    let symbols = symbols.iter().map(|symbol| (notation.symbol)(symbol));
    abridge(&(notation.list)(&symbols.collect::<Vec<_>>()))
}

/// Formats a value so that it can follow "your answer gave".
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

/// Also names the kind, as in `the message (A B)`, so that it is not taken for a tree.
pub fn format_value_with_its_kind(value: &Value, notation: Notation) -> String {
    let name = match value {
        Value::Bits(code) if !code.is_empty() => "the code ",
        Value::Symbols(_) => "the message ",
        Value::Tree(tree) => return abridge(&format_tree_for_sentence(tree)),
        _ => "",
    };
    format!("{name}{}", self::value(value, notation))
}

/// Formats a tree for use in a sentence, such as `the tree (A B)` or `the one-leaf tree A`.
pub fn format_tree_for_sentence(tree: &Tree<Word>) -> String {
    format!(
        "{}{}",
        if is_leaf(tree) { "" } else { "the tree " },
        shape(tree)
    )
}

/// Returns `text` with its middle replaced by `…` if it is longer than 200 characters.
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

/// Replaces control characters other than tabs with U+FFFD, so that a terminal can print the line.
pub fn without_controls(line: &str) -> String {
    line.replace(|c: char| c.is_control() && c != '\t', "\u{fffd}")
}

/// Up to `most_lines` printed lines, and how many are left out. `None` if nothing was printed.
pub fn excerpt_of_printed_output(
    printed: &Printed,
    most_lines: usize,
    was_stopped: bool,
) -> Option<String> {
    let start = printed.beginning_of_output();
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
        // For a stopped answer, the count would differ from run to run.
        count @ 1.. if !was_stopped => {
            format!("{shown}\n… and {}", counted(count as u128, "more line"))
        }
        _ => format!("{shown}\n… and more"),
    })
}

/// Up to `most_lines` lines, then `…` if there are more. `None` if the text is blank.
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
pub fn quote_printed_output(lines: &str) -> String {
    format!(
        "Your code printed:\n\n  │ {}",
        lines.replace('\n', "\n  │ ")
    )
}

/// Indents each line by two spaces, which also keeps a report from wrapping it.
pub fn indent(text: &str) -> String {
    let lines = text
        .lines()
        .map(|line| format!("  {line}").trim_end().to_owned());
    lines.collect::<Vec<_>>().join("\n")
}

/// Draws `tree` with 0 and 1 on its edges and no weights. Empty if it has too many leaves.
pub fn code_tree(tree: &Tree<Word>) -> String {
    if symbols(tree).len() > MOST_LEAVES_DRAWN {
        return String::new();
    }
    let branch = |left: String, right: String| {
        let (left, right) = (left.replace('\n', "\n│   "), right.replace('\n', "\n    "));
        format!("┬─0─{left}\n└─1─{right}")
    };
    indent(&fold(tree, |leaf| symbol_leaf(leaf).to_string(), branch))
}

/// Draws trees under their captions, side by side if they fit. Empty if one has too many leaves.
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
