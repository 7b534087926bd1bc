//! From text to data, in what Guile, Racket and MIT Scheme have in common and a little more.

use crate::{Datum, Error, Kind, Problem};

/// How deep lists may nest.
pub const DEEPEST_NESTING: usize = 500;
/// How many bytes a text may have.
pub const LARGEST_TEXT: usize = 64 << 20;
/// Each mistake costs a scan to the end of the text, and so many mean that it is not Scheme.
const MOST_MISTAKES: usize = 50;

/// Every top-level datum, or the first mistake.
pub fn read(text: &str) -> Result<Vec<Datum>, Error> {
    read_tolerating(text, 0).map(|(data, _)| data)
}

/// Every top-level datum that can be read, and the mistakes in between. After a form with a
/// mistake, reading goes on at the next line that starts with a parenthesis.
///
/// ```
/// let (data, mistakes) = reader::read_leniently("(define (f x)\n(define y 2)")?;
/// assert_eq!(data[0].to_string(), "(define y 2)");
/// assert_eq!((mistakes[0].line, mistakes[0].problem), (1, reader::Problem::UnclosedForm));
/// # Ok::<(), reader::Error>(())
/// ```
pub fn read_leniently(text: &str) -> Result<(Vec<Datum>, Vec<Error>), Error> {
    read_tolerating(text, MOST_MISTAKES)
}

/// The datum that a text starts with, and its length in bytes. What follows is not looked at.
///
/// ```
/// let (datum, length) = reader::read_first("(f x) and that's all :)")?;
/// assert_eq!((datum.to_string(), length), ("(f x)".to_owned(), 5));
/// # Ok::<(), reader::Error>(())
/// ```
pub fn read_first(text: &str) -> Result<(Datum, usize), Error> {
    let mut parser = Parser {
        rest: text,
        line: 1,
    };
    match parser.operand(0) {
        Ok(datum) => Ok((datum, text.len() - parser.rest.len())),
        Err((line, problem)) => Err(Error {
            line: if problem == Problem::UnclosedForm {
                1
            } else {
                line
            },
            problem,
            form_start: 0,
        }),
    }
}

/// The length in bytes of the `#| … |#` or the `#;datum` that a text starts with, or else 0.
///
/// ```
/// assert_eq!(reader::comment_at_start("#;(a #|)|#) b"), Ok(11));
/// ```
pub fn comment_at_start(text: &str) -> Result<usize, Problem> {
    match text.split_at_checked(2) {
        Some(("#|", _)) => comment_length(text).ok_or(Problem::UnclosedComment),
        Some(("#;", rest)) => Ok(2 + read_first(rest).map_err(|error| error.problem)?.1),
        _ => Ok(0),
    }
}

fn read_tolerating(text: &str, most: usize) -> Result<(Vec<Datum>, Vec<Error>), Error> {
    let mut parser = Parser {
        rest: text,
        line: 1,
    };
    let (mut data, mut mistakes) = (Vec::new(), Vec::new());
    loop {
        let blanks = parser.skip_blanks();
        let start = parser.clone();
        let outcome = match blanks {
            _ if text.len() > LARGEST_TEXT => Err((1, Problem::TooLarge)),
            Ok(()) if parser.rest.is_empty() => return Ok((data, mistakes)),
            // The end of MIT Scheme's prompt, in a pasted session.
            Ok(()) if parser.eat("]=>") => Ok(None),
            blanks => blanks.and_then(|()| parser.item(0)),
        };
        let (line, problem) = match outcome {
            Ok(datum) => {
                data.extend(datum);
                continue;
            }
            Err((_, Problem::UnclosedForm)) => (start.line, Problem::UnclosedForm),
            Err(mistake) => mistake,
        };
        let form_start = text.len() - start.rest.len();
        let error = Error {
            line,
            problem,
            form_start,
        };
        if matches!(problem, Problem::TooDeep | Problem::TooLarge) {
            return Err(error);
        }
        mistakes.push(error);
        if mistakes.len() > most {
            return Err(mistakes.swap_remove(0));
        }
        parser = start;
        parser.take(match problem {
            Problem::Surplus(_) => 1,
            _ => parser.rest.find("\n(").unwrap_or(parser.rest.len()),
        });
    }
}

/// A line, and what is wrong there.
type Outcome<T> = Result<T, (usize, Problem)>;

const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];
const MARKS: [&str; 10] = ["'", "’", "‘", "`", ",@", ",", "#'", "#`", "#,@", "#,"];

#[derive(Clone)]
struct Parser<'t> {
    rest: &'t str,
    line: usize,
}

impl<'t> Parser<'t> {
    /// The datum that starts here, or `None` for one that `#;` comments out.
    fn item(&mut self, depth: usize) -> Outcome<Option<Datum>> {
        let line = self.line;
        if depth > DEEPEST_NESTING {
            return Err((line, Problem::TooDeep));
        }
        let kind = match self.rest.chars().next() {
            Some(closer @ (')' | ']' | '}')) => return Err((line, Problem::Surplus(closer))),
            Some('(' | '[' | '{') => self.list(depth)?,
            Some('"') => self.string()?,
            _ if self.eat("#;") => return self.operand(depth).map(|_| None),
            _ => self.marked_or_atom(depth)?,
        };
        Ok(Some(Datum { line, kind }))
    }

    /// The datum that has to follow a mark.
    fn operand(&mut self, depth: usize) -> Outcome<Datum> {
        loop {
            let line = self.line;
            self.skip_blanks()?;
            if self.rest.is_empty() || self.rest.starts_with([')', ']', '}']) {
                return Err((line, Problem::Dangling));
            }
            if let Some(datum) = self.item(depth + 1)? {
                return Ok(datum);
            }
        }
    }

    fn list(&mut self, depth: usize) -> Outcome<Kind> {
        let opener = self.take(1);
        let pair = BRACKETS.iter().find(|(open, _)| opener.starts_with(*open));
        let wanted = pair.map_or(')', |(_, close)| *close);
        let mut items = Vec::new();
        loop {
            self.skip_blanks()?;
            match self.rest.chars().next() {
                None => return Err((self.line, Problem::UnclosedForm)),
                Some(found) if found == wanted => break,
                Some(found @ (')' | ']' | '}')) => {
                    return Err((self.line, Problem::Mismatch { found, wanted }));
                }
                Some(_) => items.extend(self.item(depth + 1)?),
            }
        }
        self.take(1);
        Ok(Kind::List(items))
    }

    fn string(&mut self) -> Outcome<Kind> {
        let length = quoted_length(self.rest, '"').ok_or((self.line, Problem::UnclosedString))?;
        Ok(Kind::Text(self.take(length)[1..length - 1].to_owned()))
    }

    fn marked_or_atom(&mut self, depth: usize) -> Outcome<Kind> {
        let mark = match MARKS.iter().find(|mark| self.eat(mark)) {
            // What a word processor, or the book's PDF, makes of a quote.
            Some(&"’" | &"‘") => "'",
            Some(mark) => mark,
            None => {
                let spelling = self.take(self.atom_length()?);
                let is_plain = !spelling.starts_with('#')
                    || spelling.starts_with("#\\")
                    || ["#t", "#f"].contains(&spelling);
                if is_plain || !self.rest.starts_with(['(', '[', '{', '"']) {
                    return Ok(Kind::Atom(spelling.to_owned()));
                }
                spelling
            }
        };
        Ok(Kind::Marked(
            mark.to_owned(),
            Box::new(self.operand(depth)?),
        ))
    }

    fn atom_length(&self) -> Outcome<usize> {
        let mut length = 0;
        while let Some(next) = self.rest[length..].chars().next() {
            let ahead = &self.rest[length..];
            length += match next {
                '\\' => {
                    1 + ahead[1..]
                        .chars()
                        .next()
                        .ok_or((self.line, Problem::Dangling))?
                        .len_utf8()
                }
                '|' => quoted_length(ahead, '|').unwrap_or(1),
                '(' | ')' | '[' | ']' | '{' | '}' | '"' | ';' => break,
                blank if is_blank(blank) => break,
                other => other.len_utf8(),
            };
        }
        Ok(length)
    }

    fn skip_blanks(&mut self) -> Outcome<()> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start_matches(is_blank).len());
            if self.rest.starts_with(';') {
                self.take(self.rest.find('\n').unwrap_or(self.rest.len()));
            } else if self.rest.starts_with("#|") {
                self.take(comment_length(self.rest).ok_or((self.line, Problem::UnclosedComment))?);
            } else {
                return Ok(());
            }
        }
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest.starts_with(prefix);
        self.take(if is_there { prefix.len() } else { 0 });
        is_there
    }

    fn take(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }
}

/// A byte-order mark turns up in the middle of files that were joined.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// From the opening `quote` to the closing one. A `|symbol|` has to close on its own line.
fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    loop {
        match characters.next()? {
            (_, '\\') => drop(characters.next()),
            (_, '\n') if quote == '|' => return None,
            (index, found) if found == quote => return Some(index + 1),
            _ => {}
        }
    }
}

/// From `#|` to its own `|#`: such comments nest.
fn comment_length(text: &str) -> Option<usize> {
    let (mut length, mut depth) = (2, 1);
    while depth > 0 {
        match text.as_bytes().get(length..length + 2)? {
            b"#|" => (length, depth) = (length + 2, depth + 1),
            b"|#" => (length, depth) = (length + 2, depth - 1),
            _ => length += 1,
        }
    }
    Some(length)
}
