//! Parsed Scheme data. Atoms and strings keep their original spelling, because the dialects of
//! Scheme differ on what a spelling means.

use std::fmt;

/// One parsed Scheme expression, such as a symbol, a string or a list, with its line number.
#[derive(Clone, Debug)]
pub struct Datum {
    /// The number of the line on which the datum starts, counting from 1.
    pub line: usize,
    /// What this Scheme expression is (an atom, a string, a list or a prefixed expression),
    /// together with its content.
    pub kind: Kind,
}

/// The content of a [`Datum`]: an atom, a string, a list, or another datum with a prefix.
#[derive(Clone, Debug)]
pub enum Kind {
    /// A symbol, number, character or boolean, or the dot of a pair.
    Atom(String),
    /// A string literal. The value is the text between the quotes, with its escapes left as
    /// written.
    Text(String),
    /// A list, which may be written in round, square or curly brackets.
    List(Vec<Datum>),
    /// A prefix, such as a quote, and the datum that follows the prefix: `'a`, `,@b`, `#(1 2)`,
    /// `#rx"c"`.
    Marked(String, Box<Datum>),
}

impl Datum {
    /// Returns the text of this datum if it is an atom, such as a symbol or a number.
    pub fn atom(&self) -> Option<&str> {
        match &self.kind {
            Kind::Atom(spelling) => Some(spelling),
            _ => None,
        }
    }

    /// Returns the items of this datum if it is a list.
    pub fn list(&self) -> Option<&[Datum]> {
        match &self.kind {
            Kind::List(items) => Some(items),
            _ => None,
        }
    }

    /// Returns the first item's text if this datum is a list that starts with an atom. For
    /// `(define x 1)`, the result is `define`.
    pub fn head(&self) -> Option<&str> {
        self.list()?.first()?.atom()
    }

    /// Returns this datum and every datum nested in it, in the order in which they are written.
    pub fn parts(&self) -> impl Iterator<Item = &Datum> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let datum = pending.pop()?;
            match &datum.kind {
                Kind::List(items) => pending.extend(items.iter().rev()),
                Kind::Marked(_, inner) => pending.push(inner),
                Kind::Atom(_) | Kind::Text(_) => {}
            }
            Some(datum)
        })
    }
}

/// Formats the datum as Scheme text that parses to the same datum. The text has only round
/// brackets, and no comments.
impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Atom(spelling) => f.write_str(spelling),
            Kind::Text(raw) => write!(f, "\"{raw}\""),
            Kind::Marked(mark, inner) => {
                // Without a space, `,` followed by the atom `@a` would be read as `,@` and `a`.
                let would_join =
                    mark.ends_with(',') && inner.atom().is_some_and(|atom| atom.starts_with('@'));
                write!(f, "{mark}{}{inner}", if would_join { " " } else { "" })
            }
            Kind::List(items) => {
                f.write_str("(")?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", if index == 0 { "" } else { " " })?;
                }
                f.write_str(")")
            }
        }
    }
}
