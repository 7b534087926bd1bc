//! Weights as the book writes them: `((A 4) (B 2))`.

use reader::Datum;

use super::{Entry, Mistake};
use crate::workbench::lists::{items, value_of};
use crate::workbench::spelling::from_scheme;

/// `None` if the text is not meant as Scheme.
pub fn read(text: &str) -> Option<Result<Vec<Entry>, Mistake>> {
    let is_code = |line: &&str| !line.trim_start().starts_with([';', '#']);
    let code = text.lines().filter(is_code).flat_map(str::chars);
    let mut start = code.filter(|c| !c.is_whitespace() && !"'’‘`".contains(*c));
    // In a table, a bracket that is a symbol has its weight after it.
    let is_list = "({".contains(start.next()?)
        && start
            .next()
            .is_some_and(|c| c.is_alphabetic() || "([)".contains(c));
    is_list.then(|| entries(text))
}

fn entries(text: &str) -> Result<Vec<Entry>, Mistake> {
    let data = reader::read(text)?;
    let is_header = |datum: &&Datum| data[0].atom() == Some("#lang") && datum.line == data[0].line;
    let values: Vec<&Datum> = data.iter().skip_while(is_header).map(value_of).collect();
    let pairs = match values[..] {
        [only] => {
            items(only).filter(|pairs| pairs.first().is_none_or(|first| first.list().is_some()))
        }
        _ => None,
    };
    pairs.unwrap_or(values).into_iter().map(entry).collect()
}

fn entry(pair: &Datum) -> Result<Entry, Mistake> {
    let parts: Option<Vec<String>> =
        items(pair).and_then(|parts| parts.into_iter().map(from_scheme).collect());
    let (symbol, weight) = match parts.as_deref() {
        Some([symbol]) => (symbol, ""),
        Some([symbol, weight]) => (symbol, weight.as_str()),
        Some([symbol, dot, weight]) if dot == "." => (symbol, weight.as_str()),
        Some([tag, symbol, weight]) if tag == "leaf" || tag == "cons" => (symbol, weight.as_str()),
        _ => {
            return Err(Mistake::at(
                pair.line,
                "this is not a symbol and its weight. Write one list of pairs, as in ((A 4) (B 2))",
            ));
        }
    };
    Ok(Entry {
        line: pair.line,
        symbol: symbol.clone(),
        weight: weight.to_owned(),
    })
}
