//! The values that a trace records, and the one notation in which reports write them.

use code_tree::{Tree, weight};

use crate::notation::Notation;
use crate::question::Word;
use crate::{text, wire};

/// A value that was observed while a learner's answer ran, such as an argument or a variable.
#[derive(Clone, Debug, PartialEq)]
pub enum ObservedValue {
    Tree(Tree<Word>),
    Set(Vec<Tree<Word>>),
    /// A value that holds no trees, as text in the notation of the answer's language.
    Text(String),
    /// A value that has trees or sets inside it, such as `Some(tree)`. The list holds its pieces of
    /// text, trees and sets in order.
    Mixed(Vec<ObservedValue>),
}

#[derive(Clone, Copy)]
pub struct ValueStyle {
    /// Weights play no part in decoding and encoding.
    pub has_weights: bool,
    /// `None` for Rust, whose lists are written as `Debug` writes them.
    pub notation: Option<Notation>,
}

impl ValueStyle {
    pub fn format(self, value: &ObservedValue) -> String {
        let tree = |tree| text::tree_value(tree, self.has_weights);
        text::abridge(&match value {
            ObservedValue::Tree(it) => tree(it),
            ObservedValue::Set(trees) => self.brackets(&trees.iter().map(tree).collect::<Vec<_>>()),
            ObservedValue::Text(text) => text.clone(),
            ObservedValue::Mixed(parts) => parts.iter().map(|it| self.format(it)).collect(),
        })
    }

    /// Writes a list of bits or symbols.
    pub fn list(self, items: &[String]) -> String {
        let item = |it: &String| match (&**it, self.notation) {
            ("0", None) => "Zero".to_owned(),
            ("1", None) => "One".to_owned(),
            ("0" | "1", _) => it.clone(),
            (_, None) => format!("{it:?}"),
            (_, Some(notation)) => (notation.symbol)(it),
        };
        text::abridge(&self.brackets(&items.iter().map(item).collect::<Vec<_>>()))
    }

    fn brackets(self, items: &[String]) -> String {
        match self.notation {
            Some(notation) => (notation.list)(items),
            None => format!("[{}]", items.join(", ")),
        }
    }
}

impl ObservedValue {
    /// Parses the text in which a traced child process reports a value of the learner's code. Each
    /// tree in it is written `<<tree …>>`, and each list of trees `<<set …>>`.
    pub fn parse(mut rest: &str) -> ObservedValue {
        let (mut parts, mut plain) = (Vec::new(), String::new());
        while let Some(next) = rest.chars().next() {
            let Some((trees, after)) = ObservedValue::parse_leading_tree_or_set(rest) else {
                plain.push(next);
                rest = &rest[next.len_utf8()..];
                continue;
            };
            parts.extend([ObservedValue::Text(text::without_controls(&plain)), trees]);
            (plain, rest) = (String::new(), after);
        }
        parts.push(ObservedValue::Text(text::without_controls(&plain)));
        parts.retain(|part| *part != ObservedValue::Text(String::new()));
        match <[ObservedValue; 1]>::try_from(parts) {
            Ok([only]) => only,
            Err(parts) => ObservedValue::Mixed(parts),
        }
    }

    /// Parses the `<<tree …>>` or `<<set …>>` at the start of `text`. Returns that value and the
    /// text after it.
    fn parse_leading_tree_or_set(text: &str) -> Option<(ObservedValue, &str)> {
        let (inside, after) = text.strip_prefix("<<")?.split_once(">>")?;
        let seen = match inside.split_once(' ').unwrap_or((inside, "")) {
            ("tree", words) => ObservedValue::Tree(wire::parse_tree(words)?),
            ("set", words) => ObservedValue::Set(wire::parse_trees(words)?),
            _ => return None,
        };
        Some((seen, after))
    }

    /// Returns the tree that this is, perhaps inside Rust's `Some` or `Ok`.
    pub fn as_tree(&self) -> Option<&Tree<Word>> {
        match self {
            Self::Tree(tree) => Some(tree),
            Self::Mixed(parts) => match &parts[..] {
                [Self::Text(start), Self::Tree(tree), _] if start == "Some(" || start == "Ok(" => {
                    Some(tree)
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// Returns the trees of a list that holds nothing else.
    pub fn as_set(&self) -> Option<Vec<Tree<Word>>> {
        let is_part_of_vec = |it: &Self| match it {
            Self::Text(text) => ["[", ", ", "]"].contains(&&**text),
            other => matches!(other, Self::Tree(_)),
        };
        match self {
            Self::Set(trees) => Some(trees.clone()),
            Self::Mixed(parts) if parts.iter().all(is_part_of_vec) => {
                Some(parts.iter().filter_map(Self::as_tree).cloned().collect())
            }
            _ => None,
        }
    }

    pub fn trees_in_sets(&self) -> Vec<&Tree<Word>> {
        match self {
            Self::Set(trees) => trees.iter().collect(),
            Self::Mixed(parts) => parts.iter().flat_map(Self::trees_in_sets).collect(),
            _ => Vec::new(),
        }
    }

    /// Returns the items of a flat list of bits or symbols, in any language's notation.
    pub fn as_items(&self) -> Option<Vec<String>> {
        let Self::Text(text) = self else { return None };
        let brackets = [
            ("Ok([", "])"),
            ("[", "]"),
            ("list(", ")"),
            ("(", ")"),
            ("null", ""),
        ];
        let inside = brackets
            .iter()
            .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))?;
        let item = |word: &str| match word.strip_suffix(',').unwrap_or(word) {
            "Zero" => "0".to_owned(),
            "One" => "1".to_owned(),
            other => other.trim_matches('"').to_owned(),
        };
        Some(inside.split_whitespace().map(item).collect())
    }

    pub fn is_refusal(&self) -> bool {
        let start = match self {
            Self::Mixed(parts) => parts.first().unwrap_or(self),
            _ => self,
        };
        matches!(start, Self::Text(text) if text.starts_with("Err("))
    }

    pub fn is_procedure(&self) -> bool {
        let starts = ["#<procedure", "[Function"];
        matches!(self, Self::Text(text) if starts.iter().any(|it| text.starts_with(it)))
    }

    pub fn is_unsorted_set(&self) -> bool {
        matches!(self, Self::Set(trees) if !trees.is_sorted_by_key(weight))
    }
}

#[test]
fn a_tree_never_looks_like_a_list() {
    let value = ObservedValue::parse("(Some(<<tree A 1 B 2 +>>), <<set C 3>>, a <<b>>)");
    let style = |has_weights, notation| ValueStyle {
        has_weights,
        notation,
    };
    assert_eq!(
        style(true, None).format(&value),
        "(Some(<tree A B 3>), [<leaf C 3>], a <<b>>)"
    );
    assert_eq!(
        style(false, Some(Notation::BOOKS)).format(&value),
        "(Some(<tree A B>), (<leaf C>), a <<b>>)"
    );
}
