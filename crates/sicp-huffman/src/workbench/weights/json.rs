//! Weights in JSON: an object, a list of pairs or of records, or what `tree` prints.
//!
//! Values are kept as they were written, so no number passes through floating point and no
//! repeated key is lost.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::heading::{names_symbols, names_weights};
use super::{Entry, Mistake};

/// `None` if the text is not meant as JSON.
pub fn read(text: &str) -> Option<Result<Vec<Entry>, Mistake>> {
    let mut start = text.chars().filter(|c| !c.is_whitespace());
    matches!(
        [start.next()?, start.next()?],
        ['{', '"' | '}'] | ['[', '[' | '{' | ']']
    )
    .then(|| entries(text))
}

fn entries(text: &str) -> Result<Vec<Entry>, Mistake> {
    let document: &RawValue = serde_json::from_str(text)
        .map_err(|error| Mistake::at(error.line(), format!("this is not valid JSON: {error}")))?;
    // Values come in the order of the text, so each line is counted once.
    let (mut line, mut counted) = (1, 0);
    let mut line_of = |value: &RawValue| {
        let offset = value.get().as_ptr().addr() - text.as_ptr().addr();
        line += text[counted..offset].matches('\n').count();
        counted = offset;
        line
    };

    let listed = match parse(document) {
        Some(Members(members)) => match members
            .iter()
            .find(|(_, value)| value.get().starts_with("["))
            .filter(|(key, _)| key == "codes" || members.len() == 1)
        {
            Some((_, list)) => *list,
            None => {
                let entry = |(symbol, weight): (String, &RawValue)| Entry {
                    line: line_of(weight),
                    symbol,
                    weight: scalar(weight),
                };
                return Ok(members.into_iter().map(entry).collect());
            }
        },
        None => document,
    };
    let entry = |item: &RawValue| {
        let line = line_of(item);
        let (symbol, weight) = pair(item).ok_or_else(|| {
            Mistake::at(
                line,
                r#"write each item as ["A", 4] or {"symbol": "A", "weight": 4}"#,
            )
        })?;
        Ok(Entry {
            line,
            symbol: scalar(symbol),
            weight: scalar(weight),
        })
    };
    parse::<Vec<&RawValue>>(listed)
        .ok_or_else(|| Mistake::nowhere("a key is not valid text"))?
        .into_iter()
        .map(entry)
        .collect()
}

fn pair(item: &RawValue) -> Option<(&RawValue, &RawValue)> {
    parse(item).or_else(|| {
        let Members(members) = parse(item)?;
        let named = |is_it: fn(&str) -> bool| {
            members
                .iter()
                .find(|(key, _)| is_it(key))
                .map(|(_, value)| *value)
        };
        named(names_symbols).zip(named(names_weights))
    })
}

fn scalar(value: &RawValue) -> String {
    parse::<Option<String>>(value).map_or_else(|| value.get().to_owned(), Option::unwrap_or_default)
}

fn parse<'j, T: Deserialize<'j>>(value: &'j RawValue) -> Option<T> {
    serde_json::from_str(value.get()).ok()
}

/// An object's members in order, repeats included.
struct Members<'j>(Vec<(String, &'j RawValue)>);

impl<'j> Deserialize<'j> for Members<'j> {
    fn deserialize<D: Deserializer<'j>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'j> Visitor<'j> for Members<'j> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'j>>(mut self, mut object: A) -> Result<Self, A::Error> {
        while let Some(member) = object.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
