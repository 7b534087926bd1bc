//! Scheme data, kept as they were spelled, since the dialects differ on what the spellings mean.

use std::fmt;

/// One piece of Scheme text.
#[derive(Clone, Debug)]
pub struct Datum {
    /// Where it starts, counting from 1.
    pub line: usize,
    /// What it is.
    pub kind: Kind,
}

/// The kinds of [`Datum`].
#[derive(Clone, Debug)]
pub enum Kind {
    /// A symbol, number, character or boolean, or the dot of a pair.
    Atom(String),
    /// What stands between a string's quotes, with its escapes.
    Text(String),
    /// A list, in brackets of any shape.
    List(Vec<Datum>),
    /// A mark and the datum that it applies to: `'a`, `,@b`, `#(1 2)`, `#rx"c"`.
    Marked(String, Box<Datum>),
}

impl Datum {
    /// The spelling of an atom.
    pub fn atom(&self) -> Option<&str> {
        match &self.kind {
            Kind::Atom(spelling) => Some(spelling),
            _ => None,
        }
    }

    /// The items of a list.
    pub fn list(&self) -> Option<&[Datum]> {
        match &self.kind {
            Kind::List(items) => Some(items),
            _ => None,
        }
    }

    /// The atom that a list starts with.
    pub fn head(&self) -> Option<&str> {
        self.list()?.first()?.atom()
    }

    /// This datum and all within it, in the order written.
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

/// Text that reads back the same, with round brackets only and no comments.
impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Atom(spelling) => f.write_str(spelling),
            Kind::Text(raw) => write!(f, "\"{raw}\""),
            Kind::Marked(mark, inner) => {
                // `,@a` is not `, @a`.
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
