//! A tree as a Scheme or JavaScript prompt prints it.

use code_tree::{Frequency, Tree, make_code_tree, make_leaf, symbols, weight};
use reader::{Datum, Kind};

use super::lists::{items, value_of};
use super::number::{Decimal, DecimalMark, Scale};
use super::spelling::{from_scheme, quoted};
use super::weights::{Entry, Mistake};

/// A tree as it was written, before its branches' claims are checked.
pub enum Written {
    Leaf(Entry),
    Branch(Box<Branch>),
}

pub struct Branch {
    line: usize,
    sides: [Written; 2],
    symbols: Vec<String>,
    weight: String,
}

pub fn read(text: &str) -> Result<Written, Mistake> {
    let is_javascript = ["\"leaf\",", "'leaf',"]
        .iter()
        .any(|tag| text.contains(tag));
    let data = reader::read(&if is_javascript {
        as_scheme(text)
    } else {
        without_value_comment(text)
    })?;
    let lists: Vec<&Datum> = data
        .iter()
        .map(value_of)
        .filter(|datum| datum.list().is_some())
        .collect();
    match lists[..] {
        [tree] if is_javascript => written(&unboxed(tree)),
        [tree] => written(tree),
        [] => Err(Mistake::nowhere(format!("there is no tree. {SHAPES}"))),
        [_, second, ..] => Err(Mistake::at(
            second.line,
            "a second list starts here. Keep only the tree",
        )),
    }
}

const SHAPES: &str = "A leaf is (leaf SYMBOL WEIGHT), and a branch (LEFT RIGHT (SYMBOL …) WEIGHT)";

fn written(datum: &Datum) -> Result<Written, Mistake> {
    let line = datum.line;
    let misshapen = || {
        Mistake::at(
            line,
            format!(
                "{} is neither a leaf nor a branch. {SHAPES}",
                quoted(&datum.to_string())
            ),
        )
    };
    let text = |datum: &Datum| from_scheme(datum).ok_or_else(misshapen);
    let is_tag = |datum: &Datum, tags: &[&str]| {
        from_scheme(datum).is_some_and(|tag| tags.contains(&&*tag.to_lowercase()))
    };

    let parts = items(datum).ok_or_else(misshapen)?;
    let is_tagged = parts
        .first()
        .is_some_and(|tag| is_tag(tag, &["code_tree", "code-tree"]));
    match parts[usize::from(is_tagged)..] {
        [tag, symbol, weight] if is_tag(tag, &["leaf"]) => Ok(Written::Leaf(Entry {
            line,
            symbol: text(symbol)?,
            weight: text(weight)?,
        })),
        [left, right, symbols, weight] => Ok(Written::Branch(Box::new(Branch {
            line,
            sides: [written(left)?, written(right)?],
            symbols: items(symbols)
                .ok_or_else(misshapen)?
                .into_iter()
                .map(text)
                .collect::<Result<_, _>>()?,
            weight: text(weight)?,
        }))),
        _ => Err(misshapen()),
    }
}

impl Written {
    /// From left to right.
    pub fn leaves(&self) -> Vec<Entry> {
        match self {
            Written::Leaf(entry) => vec![entry.clone()],
            Written::Branch(branch) => branch.sides.iter().flat_map(Written::leaves).collect(),
        }
    }

    /// The tree, given the weights of its [`Self::leaves`], if no branch contradicts them.
    pub fn build(&self, frequencies: &[Frequency], scale: Scale) -> Result<Tree<String>, Mistake> {
        self.checked(&mut frequencies.iter().copied(), scale)
    }

    fn checked(
        &self,
        frequencies: &mut impl Iterator<Item = Frequency>,
        scale: Scale,
    ) -> Result<Tree<String>, Mistake> {
        let branch = match self {
            Written::Leaf(entry) => {
                return Ok(make_leaf(
                    entry.symbol.clone(),
                    frequencies.next().unwrap_or(0),
                ));
            }
            Written::Branch(branch) => branch,
        };
        let [left, right] = &branch.sides;
        let tree = make_code_tree(
            left.checked(frequencies, scale)?,
            right.checked(frequencies, scale)?,
        );

        let list = |symbols: &[String]| quoted(&format!("({})", symbols.join(" ")));
        let sorted = |symbols: &[String]| {
            let mut symbols = symbols.to_vec();
            symbols.sort();
            symbols
        };
        let sum = scale.undo(weight(&tree));
        let problem = if sorted(&branch.symbols) != sorted(symbols(&tree)) {
            format!(
                "a branch lists {}, but its leaves are {}. Make them agree",
                list(&branch.symbols),
                list(symbols(&tree))
            )
        } else if Decimal::parse(&branch.weight, DecimalMark::Point) != Some(sum) {
            format!(
                "the branch of {} has the weight {}, but its leaves add up to {sum}. Make them agree",
                list(&branch.symbols),
                quoted(&branch.weight)
            )
        } else {
            return Ok(tree);
        };
        Err(Mistake::at(branch.line, problem))
    }
}

/// MIT Scheme prints a value inside a comment: `;Value: (…)`.
fn without_value_comment(text: &str) -> String {
    let value = |line: &'_ str| {
        line.strip_prefix(";Value")
            .and_then(|rest| rest.split_once(':'))
            .map_or(line, |(_, value)| value)
            .to_owned()
    };
    Vec::from_iter(text.lines().map(value)).join("\n")
}

/// JavaScript's `list("a", 1)` and `['a', 1]` as lists that the Scheme reader takes.
fn as_scheme(text: &str) -> String {
    let mut scheme = String::new();
    let mut open_quote = None;
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match (open_quote, character) {
            (None, '"' | '\'') => open_quote = Some(character),
            (None, ',' | ';') => {
                scheme.push(' ');
                continue;
            }
            (None, '(') if scheme.ends_with("list") => scheme.truncate(scheme.len() - "list".len()),
            (Some(quote), _) if quote == character => open_quote = None,
            (Some(_), '\\') => {
                scheme.extend([character].into_iter().chain(characters.next()));
                continue;
            }
            (Some(_), '"') => scheme.push('\\'),
            _ => {}
        }
        let is_delimiter = character == '\'' && open_quote != Some('"');
        scheme.push(if is_delimiter { '"' } else { character });
    }
    scheme
}

/// The JavaScript edition prints a list as pairs within pairs: `[1, [2, null]]`.
fn unboxed(datum: &Datum) -> Datum {
    let (mut heads, mut rest) = (Vec::new(), datum);
    while let Some([head, tail]) = rest.list() {
        heads.push(head);
        rest = tail;
    }
    let items = match datum.list() {
        None => return datum.clone(),
        Some(_) if rest.atom() == Some("null") => heads,
        Some(items) => items.iter().collect(),
    };
    Datum {
        line: datum.line,
        kind: Kind::List(items.into_iter().map(unboxed).collect()),
    }
}
