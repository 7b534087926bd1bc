//! Reads a tree that is written as nested brackets, such as `((A B) C)` or `((A:1 B:2) C:4)`.

use reader::{Datum, Kind, Problem};

use super::request::ParsedInput;
use crate::entry::{Entry, MOST_BITS, Mistake};
use crate::number::{DecimalMark, is_numeric};
use crate::spelling::quoted;

/// Reads a whole tree. Leaves that are all numbers are weights, and other bare leaves weigh 1.
pub fn parse(text: &str) -> Result<ParsedInput, Mistake> {
    let (mut entries, mut choices) = (leaves(text)?, Vec::new());
    if entries.iter().all(|leaf| leaf.weight.is_empty()) {
        let are_weights = entries.iter().all(|leaf| is_numeric(&leaf.symbol));
        for (index, leaf) in entries.iter_mut().enumerate() {
            leaf.weight = if are_weights {
                std::mem::replace(&mut leaf.symbol, (index + 1).to_string())
            } else {
                "1".to_owned()
            };
        }
        choices.push(String::from(if are_weights {
            "the leaves are weights, so the symbols are numbered from 1"
        } else {
            "each leaf weighs 1, because none has a weight as in `A:4`"
        }));
    } else if let Some(bare) = entries.iter().find(|leaf| leaf.weight.is_empty()) {
        return Err(bare.mistake("has no weight. Give every leaf one, as in `A:4`"));
    }
    Ok(ParsedInput {
        entries,
        choices,
        mark: Some(DecimalMark::Point),
        ..ParsedInput::default()
    })
}

/// Returns the leaves as they are written, from left to right, each with its path as its codeword.
pub fn leaves(text: &str) -> Result<Vec<Entry>, Mistake> {
    let data = reader::read(&text.trim_start_matches('\'').replace(',', " ")).map_err(|error| {
        let problem = match error.problem {
            Problem::UnclosedForm => "a closing bracket is missing".to_owned(),
            Problem::Surplus(closer) => format!("there is one {closer} too many"),
            other => other.to_string(),
        };
        Mistake::at_line(error.line, problem)
    })?;
    let ([tree], Some(_)) = (&data[..], data.first().and_then(Datum::list)) else {
        return Err(Mistake::new(
            "one pair of brackets has to enclose the whole tree, as in ((A B) C)",
        ));
    };
    let (mut pending, mut leaves, mut bits) = (vec![(tree, String::new())], Vec::new(), 0);
    while let Some((node, path)) = pending.pop() {
        match &node.kind {
            Kind::List(sides) if sides.len() == 2 => {
                pending.extend([(&sides[1], format!("{path}1")), (&sides[0], path + "0")]);
            }
            Kind::Atom(word) => {
                bits += path.len();
                if bits > MOST_BITS {
                    return Err(Mistake::too_many(MOST_BITS, "bits in all the codewords"));
                }
                let (symbol, weight) = word.rsplit_once(':').unwrap_or((word, ""));
                leaves.push(Entry {
                    line: node.line,
                    symbol: symbol.to_owned(),
                    weight: weight.to_owned(),
                    codeword: path,
                });
            }
            _ => {
                let problem = format!(
                    "{} is neither a leaf nor a branch. A branch has two sides, as in ((A B) C)",
                    quoted(&node.to_string())
                );
                return Err(Mistake::at_line(node.line, problem));
            }
        }
    }
    Ok(leaves)
}
