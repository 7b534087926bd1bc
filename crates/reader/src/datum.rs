//! Parsed Scheme data. Atoms and strings keep their original spelling, because the dialects of
//! Scheme differ on what a spelling means.

use std::fmt;

/// One Scheme expression with its line number.
#[derive(Clone, Debug)]
pub struct Datum {
    /// The line on which it starts, counting from 1.
    pub line: usize,
    /// Its content.
    pub kind: Kind,
}

/// The content of a [`Datum`].
#[derive(Clone, Debug)]
pub enum Kind {
    /// A symbol, number, character or boolean, or the dot of a pair.
    Atom(String),
    /// The text between a string's quotes, with its escapes as written.
    Text(String),
    /// A list, which may be written in round, square or curly brackets.
    List(Vec<Datum>),
    /// A prefix and the datum after it: `'a`, `,@b`, `#(1 2)`, `#rx"c"`.
    Marked(String, Box<Datum>),
}

impl Datum {
    /// The text of an atom.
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

    /// The atom that starts a list, such as `define` in `(define x 1)`.
    pub fn head(&self) -> Option<&str> {
        self.list()?.first()?.atom()
    }

    /// This datum and all those nested in it, in written order.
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

/// Writes text that parses to the same datum, with only round brackets and no comments.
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
