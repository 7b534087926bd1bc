//! Turns data in brackets, such as JSON, into a table. The data may be a map from symbols to
//! weights, or a list of pairs, of records, or of weights without symbols.

use super::brackets::{self, Node, Value};
use super::layouts;
use super::request::{Reading, Wanted};
use super::row::Row;
use super::table::{Form, Table};
use crate::entry::Mistake;
use crate::number::{DecimalMark, is_numeric};

const SHAPES: &str = r#"this is not a symbol and its weight. Write one list of pairs, as in ((A 4) (B 2)) or {"A": 4, "B": 2}"#;

/// Reads the data in brackets that starts at the byte offset `start` of `text`. Any lines before
/// that offset are treated as titles.
pub fn read(text: &str, start: usize, wanted: &Wanted) -> Result<Reading, Mistake> {
    let (above, data) = text.split_at(start);
    let data = &("\n".repeat(above.lines().count()) + data);
    let parsed = parse(above, data, wanted);
    let has_numbers = |reading: &Reading| {
        reading
            .entries
            .iter()
            .any(|entry| is_numeric(&entry.weight) || is_numeric(&entry.codeword))
    };
    match parsed {
        Ok(reading) if has_numbers(&reading) => Ok(reading),
        // A mistake without a line is not a syntax error, so parsing the text in another way would
        // not help.
        Err(mistake) if mistake.line.is_none() => Err(mistake),
        _ => in_one_pair_of_brackets(data, wanted).map_or(parsed, Ok),
    }
}

/// Parses the brackets in `data`, and reads the result as a table. `above` is the text before the
/// data, whose lines become the table's titles.
fn parse(above: &str, data: &str, wanted: &Wanted) -> Result<Reading, Mistake> {
    let (nodes, words): (Vec<_>, Vec<_>) = brackets::read(data)?
        .into_iter()
        .partition(|node| node.word().is_none());
    let mut table = table(nodes, wanted)?;
    let titles = above.lines().map(str::trim).zip(1..);
    table.titles = titles
        .filter(|(title, _)| !title.is_empty())
        .map(|(title, line)| Row::new(line, [title]))
        .collect();
    if table.titles_with_numbers() >= table.rows.len().max(2) {
        return Err(Mistake::at(table.titles[0].line, SHAPES));
    }
    table.choices.push("it is data in brackets".to_owned());
    let stray = words
        .iter()
        .find(|node| node.word().is_some_and(is_numeric));
    table.choices.extend(
        stray.map(|node| format!("left out the number outside them on line {}", node.line)),
    );
    table.read(wanted)
}

/// Reads the text within the outer brackets as an ordinary table. This is the fallback for
/// notations that the bracket parser does not know, such as Java's `{a=4, b=2}`.
fn in_one_pair_of_brackets(data: &str, wanted: &Wanted) -> Option<Reading> {
    let data = data.trim_end().trim_end_matches(';');
    let (before, inside) = [('{', '}'), ('[', ']'), ('(', ')')]
        .into_iter()
        .find_map(|(opener, closer)| data.strip_suffix(closer)?.split_once(opener))?;
    if inside.matches(['(', '[', '{']).count() > 3 {
        return None;
    }
    // Java prints a key that is a line break without escaping it, so quote and escape it here.
    let inside = &format!(" {inside}").replace(" \n=", " '\\n'=")[1..];
    let mut reading = layouts::read(
        &("\n".repeat(before.matches('\n').count()) + inside),
        wanted,
    )
    .ok()?;
    let is_in_brackets =
        |symbol: &str| symbol.len() > 1 && symbol.contains(['(', '[', '{', '}', ']', ')']);
    reading
        .choices
        .push("left out all but what is in the brackets".to_owned());
    (!reading
        .entries
        .iter()
        .any(|entry| is_in_brackets(&entry.symbol)))
    .then_some(reading)
}

/// Arranges the parsed top-level values as a table, with one row for each pair or record.
fn table(data: Vec<Node>, wanted: &Wanted) -> Result<Table, Mistake> {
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
    let is_bare = members.len() == 1 && table.rows.iter().all(Row::is_all_numbers);
    if !keys.is_empty() {
        table.header = Some(Row::new(0, keys));
    } else if !is_bare && table.rows.iter().all(|row| row.cells.len() <= 2) {
        table.head_by_position(wanted);
    }
    Ok(table)
}

/// Returns whether `node` is a single pair such as `(A 4)`, instead of a list of pairs or weights.
fn is_one_pair(node: &Node) -> bool {
    let is_a_symbol = |item: &Node| item.word().is_some_and(|word| !is_numeric(word));
    matches!((&node.value, node.items()), (Value::List(_), [first, _]) if is_a_symbol(first))
}

/// Builds a row with one cell for each of `parts`. Fails if a part is a list of anything but bits.
fn row(line: usize, parts: &[Node]) -> Result<Row, Mistake> {
    let cells = parts.iter().map(cell).collect::<Option<Vec<String>>>();
    Ok(Row::new(
        line,
        cells.ok_or_else(|| Mistake::at(line, SHAPES))?,
    ))
}

/// Returns the text of `node` as a table cell. A list of bits such as `(0 1 1)` is joined into
/// `011`, and any other list gives `None`.
fn cell(node: &Node) -> Option<String> {
    let bits = || {
        node.items()
            .iter()
            .map(|bit| bit.word().filter(|bit| ["0", "1"].contains(bit)))
            .collect()
    };
    node.word().map(str::to_owned).or_else(bits)
}

/// Builds a row from the `members` of a record such as `{"symbol": "A", "weight": 4}`. The cells
/// are in the order of `keys`, and a key that has not been seen before is added to `keys`.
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
