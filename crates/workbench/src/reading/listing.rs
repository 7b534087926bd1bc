//! Turns data in brackets, such as JSON, into a table. The data may be a map from symbols to
//! weights, or a list of pairs, of records, or of weights without symbols.

use super::brackets::{self, Node, Value};
use super::layouts;
use super::request::{ParsedInput, ReadOptions};
use super::row::Row;
use super::table::{Table, TableOrigin};
use crate::entry::Mistake;
use crate::number::{DecimalMark, is_numeric};

const NOT_A_PAIR: &str = r#"this is not a symbol and its weight. Write one list of pairs, as in ((A 4) (B 2)) or {"A": 4, "B": 2}"#;

/// Reads the data from the byte offset `start` on. The lines before it are titles.
pub fn parse(text: &str, start: usize, wanted: &ReadOptions) -> Result<ParsedInput, Mistake> {
    let (above, data) = text.split_at(start);
    let data = &("\n".repeat(above.lines().count()) + data);
    let parsed = read_data(above, data, wanted);
    let has_numbers = |reading: &ParsedInput| {
        reading
            .entries
            .iter()
            .any(|entry| is_numeric(&entry.weight) || is_numeric(&entry.codeword))
    };
    match parsed {
        Ok(reading) if has_numbers(&reading) => Ok(reading),
        // Without a line it is no syntax error, so another parser would not help.
        Err(mistake) if mistake.line.is_none() => Err(mistake),
        _ => read_inside(data, wanted).map_or(parsed, Ok),
    }
}

/// Reads `data`, with the lines `above` it as titles.
fn read_data(above: &str, data: &str, wanted: &ReadOptions) -> Result<ParsedInput, Mistake> {
    let (nodes, words): (Vec<_>, Vec<_>) = brackets::parse(data)?
        .into_iter()
        .partition(|node| node.as_word().is_none());
    let mut table = to_table(nodes, wanted)?;
    let titles = above.lines().map(str::trim).zip(1..);
    table.titles = titles
        .filter(|(title, _)| !title.is_empty())
        .map(|(title, line)| Row::new(line, [title]))
        .collect();
    if table.doubtful_titles() >= table.rows.len().max(2) {
        return Err(Mistake::at_line(table.titles[0].line, NOT_A_PAIR));
    }
    table.choices.push("it is data in brackets".to_owned());
    let stray = words
        .iter()
        .find(|node| node.as_word().is_some_and(is_numeric));
    table.choices.extend(stray.map(|node| {
        format!(
            "left out the number outside the brackets on line {}",
            node.line
        )
    }));
    table.read(wanted)
}

/// Reads an unknown notation, such as Java's `{a=4, b=2}`, as a table inside brackets.
fn read_inside(data: &str, wanted: &ReadOptions) -> Option<ParsedInput> {
    let data = data.trim_end().trim_end_matches(';');
    let (before, inside) = [('{', '}'), ('[', ']'), ('(', ')')]
        .into_iter()
        .find_map(|(opener, closer)| data.strip_suffix(closer)?.split_once(opener))?;
    if inside.matches(['(', '[', '{']).count() > 3 {
        return None;
    }
    // Java prints a key that is a line break without escaping it, so quote and escape it here.
    let inside = &format!(" {inside}").replace(" \n=", " '\\n'=")[1..];
    let mut reading = layouts::parse(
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

/// Makes a row of each pair, such as `(A 4)`, or of each record.
fn to_table(data: Vec<Node>, wanted: &ReadOptions) -> Result<Table, Mistake> {
    let mut table = Table {
        form: TableOrigin::Data,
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
                && member[1].as_word().is_none()
                && (members.len() == 2 || member[0].as_word() == Some("codes"))
        };
        let Some(member) = members.chunks(2).find(holds_the_list) else {
            table.rows = members
                .chunks(2)
                .map(|member| to_row(member[0].line, member))
                .collect::<Result<_, _>>()?;
            table.header = Some(Row::default_header(wanted));
            return Ok(table);
        };
        list = Some(&member[1]);
        if member[0].as_word() == Some("codes") {
            table.form = TableOrigin::OurJson;
        }
    }

    let members: Vec<&[Node]> = match list.map(|list| (&list.value, list.children())) {
        Some((Value::Map(_), members)) => members.chunks(2).collect(),
        Some((_, items)) if items.iter().all(|item| item.as_word().is_some()) => vec![items],
        _ => Vec::new(),
    };
    for parts in members.iter().filter(|parts| !parts.is_empty()) {
        table.rows.push(to_row(parts[0].line, parts)?);
    }
    let mut keys: Vec<String> = Vec::new();
    for item in list
        .map_or(&data[..], Node::children)
        .iter()
        .filter(|_| members.is_empty())
    {
        table.rows.push(match (&item.value, item.children()) {
            (Value::Word(_), _) => return Err(Mistake::at_line(item.line, NOT_A_PAIR)),
            (Value::Map(members), _) => record_row(item.line, members, &mut keys),
            (_, [tag, rest @ ..]) if tag.as_word() == Some("leaf") && rest.len() == 2 => {
                to_row(item.line, rest)?
            }
            (_, parts) => to_row(item.line, parts)?,
        });
    }
    let is_bare = members.len() == 1 && table.rows.iter().all(Row::is_all_numbers);
    if !keys.is_empty() {
        table.header = Some(Row::new(0, keys));
    } else if !is_bare && table.rows.iter().all(|row| row.cells.len() <= 2) {
        table.add_default_header(wanted);
    }
    Ok(table)
}

/// Whether `node` is one pair such as `(A 4)`, not a list of pairs or weights.
fn is_one_pair(node: &Node) -> bool {
    let is_a_symbol = |item: &Node| item.as_word().is_some_and(|word| !is_numeric(word));
    matches!((&node.value, node.children()), (Value::List(_), [first, _]) if is_a_symbol(first))
}

/// Fails if a part is a list of anything but bits.
fn to_row(line: usize, parts: &[Node]) -> Result<Row, Mistake> {
    let cells = parts.iter().map(to_cell).collect::<Option<Vec<String>>>();
    Ok(Row::new(
        line,
        cells.ok_or_else(|| Mistake::at_line(line, NOT_A_PAIR))?,
    ))
}

/// A word, or a list of bits such as `(0 1 1)` joined into `011`.
fn to_cell(node: &Node) -> Option<String> {
    let bits = || {
        node.children()
            .iter()
            .map(|bit| bit.as_word().filter(|bit| ["0", "1"].contains(bit)))
            .collect()
    };
    node.as_word().map(str::to_owned).or_else(bits)
}

/// Puts a record's values in the order of `keys`, and adds any new key to those.
fn record_row(line: usize, members: &[Node], keys: &mut Vec<String>) -> Row {
    const MOST_KEYS: usize = 32;
    let mut cells = vec![String::new(); keys.len()];
    for member in members.chunks_exact(2) {
        let (key, value) = (
            member[0].as_word().unwrap_or_default(),
            to_cell(&member[1]).unwrap_or_default(),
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
