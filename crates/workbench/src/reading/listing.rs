//! Bracketed data as a table: a mapping, or a list of pairs, of records or of bare weights.

use super::Wanted;
use super::brackets::{Node, Value};
use super::row::Row;
use super::table::{Form, Table};
use crate::entry::Mistake;
use crate::number::{DecimalMark, is_numeric};

const SHAPES: &str = r#"this is not a symbol and its weight. Write one list of pairs, as in ((A 4) (B 2)) or {"A": 4, "B": 2}"#;

pub fn table(data: Vec<Node>, wanted: Wanted) -> Result<Table, Mistake> {
    let mut table = Table {
        form: Form::Data,
        mark: Some(DecimalMark::Point),
        ..Table::default()
    };
    let mut list = match &data[..] {
        [only] if !is_one_pair(only) => Some(only),
        _ => None,
    };
    if let Some(Node {
        value: Value::Map(members),
        ..
    }) = list
    {
        let holds_the_list = |member: &&[Node]| {
            member.len() == 2
                && member[1].word().is_none()
                && (members.len() == 2 || member[0].word() == Some("codes"))
        };
        let Some(member) = members.chunks(2).find(holds_the_list) else {
            table.rows = members
                .chunks(2)
                .map(|member| row(member[0].line, member))
                .collect::<Result<_, _>>()?;
            table.header = Some(Row::header_for(wanted));
            return Ok(table);
        };
        list = Some(&member[1]);
        if member[0].word() == Some("codes") {
            table.form = Form::OurJson;
        }
    }

    let members: Vec<&[Node]> = match list.map(|list| (&list.value, list.items())) {
        Some((Value::Map(_), members)) => members.chunks(2).collect(),
        Some((_, items)) if items.iter().all(|item| item.word().is_some()) => vec![items],
        _ => Vec::new(),
    };
    for parts in members.iter().filter(|parts| !parts.is_empty()) {
        table.rows.push(row(parts[0].line, parts)?);
    }
    let mut keys: Vec<String> = Vec::new();
    for item in list
        .map_or(&data[..], Node::items)
        .iter()
        .filter(|_| members.is_empty())
    {
        table.rows.push(match (&item.value, item.items()) {
            (Value::Word(_), _) => return Err(Mistake::at(item.line, SHAPES)),
            (Value::Map(members), _) => record(item.line, members, &mut keys),
            (_, [tag, rest @ ..]) if tag.word() == Some("leaf") && rest.len() == 2 => {
                row(item.line, rest)?
            }
            (_, parts) => row(item.line, parts)?,
        });
    }
    let is_by_position = table.rows.iter().all(|row| row.cells.len() <= 2)
        && !table
            .rows
            .iter()
            .all(|row| is_numeric(row.cell(0)) && !is_numeric(row.cell(1)));
    let is_bare = members.len() == 1 && table.rows.iter().all(Row::is_all_numbers);
    table.header = if keys.is_empty() {
        (is_by_position && !is_bare).then(|| Row::header_for(wanted))
    } else {
        Some(Row::new(0, keys))
    };
    Ok(table)
}

fn is_one_pair(node: &Node) -> bool {
    matches!((&node.value, node.items()), (Value::List(_), [symbol, _]) if symbol.word().is_some_and(|word| !is_numeric(word)))
}

fn row(line: usize, parts: &[Node]) -> Result<Row, Mistake> {
    let cells = parts.iter().map(cell).collect::<Option<Vec<String>>>();
    Ok(Row::new(
        line,
        cells.ok_or_else(|| Mistake::at(line, SHAPES))?,
    ))
}

/// A word, or a list of bits as one.
fn cell(node: &Node) -> Option<String> {
    let bits = || {
        node.items()
            .iter()
            .map(|bit| bit.word().filter(|bit| ["0", "1"].contains(bit)))
            .collect()
    };
    node.word().map(str::to_owned).or_else(bits)
}

/// With its values in the order of `keys`, to which new ones are added.
fn record(line: usize, members: &[Node], keys: &mut Vec<String>) -> Row {
    const MOST_KEYS: usize = 32;
    let mut cells = vec![String::new(); keys.len()];
    for member in members.chunks_exact(2) {
        let (key, value) = (
            member[0].word().unwrap_or_default(),
            cell(&member[1]).unwrap_or_default(),
        );
        match keys.iter().position(|known| known == key) {
            Some(column) => cells[column] = value,
            None if keys.len() == MOST_KEYS => {}
            None => {
                keys.push(key.to_owned());
                cells.push(value);
            }
        }
    }
    Row::new(line, cells)
}
