//! Parses Scheme text into data. The parser accepts the syntax that Guile, Racket and MIT Scheme
//! have in common, and a little more.

use crate::{Datum, Error, Kind, Problem};

/// The deepest nesting of lists that the parser accepts.
pub const DEEPEST_NESTING: usize = 500;
/// The size in bytes of the largest text that [`read`] and [`read_leniently`] accept.
pub const LARGEST_TEXT: usize = 64 << 20;
/// Each error can cost a scan to the end, and a text with more is probably not Scheme.
const MOST_MISTAKES: usize = 50;

/// Parses `text` as Scheme, and returns every top-level datum. Fails at the first syntax error.
pub fn read(text: &str) -> Result<Vec<Datum>, Error> {
    read_all(text, 0).map(|(data, _)| data)
}

/// Parses `text` as Scheme, and returns the top-level data that can be read, together with the
/// syntax errors in the rest.
///
/// After a form with an error, parsing continues at the next line that starts with a parenthesis.
/// The call fails only if the text is too large, nests too deeply, or has more than 50 errors.
///
/// ```
/// let (data, mistakes) = reader::read_leniently("(define (f x)\n(define y 2)")?;
/// assert_eq!(data[0].to_string(), "(define y 2)");
/// assert_eq!((mistakes[0].line, mistakes[0].problem), (1, reader::Problem::UnclosedForm));
/// # Ok::<(), reader::Error>(())
/// ```
pub fn read_leniently(text: &str) -> Result<(Vec<Datum>, Vec<Error>), Error> {
    read_all(text, MOST_MISTAKES)
}

/// Parses the first datum in `text`, and returns it with the byte offset of its end. The rest of
/// the text is ignored.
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
    match parser.required_datum(0) {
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

/// Returns the length in bytes of the `#| … |#` or `#;datum` comment at the start of `text`.
/// Returns 0 if `text` starts with neither kind of comment.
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

/// Skips up to `most` forms with errors. With more, it fails with the first.
fn read_all(text: &str, most: usize) -> Result<(Vec<Datum>, Vec<Error>), Error> {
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
            // Skip the end of MIT Scheme's prompt, which appears in text pasted from its REPL.
            Ok(()) if parser.skip_prefix("]=>") => Ok(None),
            blanks => blanks.and_then(|()| parser.datum(0)),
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

/// An error has its line number.
type ParseResult<T> = Result<T, (usize, Problem)>;

const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];
const QUOTE_PREFIXES: [&str; 10] = ["'", "’", "‘", "`", ",@", ",", "#'", "#`", "#,@", "#,"];

#[derive(Clone)]
struct Parser<'t> {
    rest: &'t str,
    /// The line on which `rest` starts.
    line: usize,
}

impl<'t> Parser<'t> {
    /// Returns `None` if `#;` comments the datum out.
    fn datum(&mut self, depth: usize) -> ParseResult<Option<Datum>> {
        let line = self.line;
        if depth > DEEPEST_NESTING {
            return Err((line, Problem::TooDeep));
        }
        let kind = match self.rest.chars().next() {
            Some(closer @ (')' | ']' | '}')) => return Err((line, Problem::Surplus(closer))),
            Some('(' | '[' | '{') => self.list(depth)?,
            Some('"') => self.string()?,
            _ if self.skip_prefix("#;") => return self.required_datum(depth).map(|_| None),
            _ => self.atom_or_marked(depth)?,
        };
        Ok(Some(Datum { line, kind }))
    }

    /// Parses the datum after any blanks and comments. Fails if there is none, as in `(a ')`.
    fn required_datum(&mut self, depth: usize) -> ParseResult<Datum> {
        loop {
            let line = self.line;
            self.skip_blanks()?;
            if self.rest.is_empty() || self.rest.starts_with([')', ']', '}']) {
                return Err((line, Problem::Dangling));
            }
            if let Some(datum) = self.datum(depth + 1)? {
                return Ok(datum);
            }
        }
    }

    fn list(&mut self, depth: usize) -> ParseResult<Kind> {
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
                Some(_) => items.extend(self.datum(depth + 1)?),
            }
        }
        self.take(1);
        Ok(Kind::List(items))
    }

    fn string(&mut self) -> ParseResult<Kind> {
        let length = quoted_length(self.rest, '"').ok_or((self.line, Problem::UnclosedString))?;
        Ok(Kind::Text(self.take(length)[1..length - 1].to_owned()))
    }

    /// Parses an atom, or a prefix such as `'` or `#rx` with its datum.
    fn atom_or_marked(&mut self, depth: usize) -> ParseResult<Kind> {
        let mark = match QUOTE_PREFIXES.iter().find(|mark| self.skip_prefix(mark)) {
            // Word processors and the book's PDF turn a plain quote into a curly quote.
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
            Box::new(self.required_datum(depth)?),
        ))
    }

    /// In bytes.
    fn atom_length(&self) -> ParseResult<usize> {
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

    /// Skips white space, line comments and block comments.
    fn skip_blanks(&mut self) -> ParseResult<()> {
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

    /// Skips `prefix` if it is next, and says whether it was.
    fn skip_prefix(&mut self, prefix: &str) -> bool {
        let is_there = self.rest.starts_with(prefix);
        self.take(if is_there { prefix.len() } else { 0 });
        is_there
    }

    /// Takes the next `length` bytes, and counts their lines.
    fn take(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }
}

/// Includes the byte-order mark, which can occur inside a text joined from several files.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// The bytes in a string, or in a one-line `|symbol|`, with both quotes, if it is closed.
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

/// The bytes in a `#| … |#` comment, which may nest, if it is closed.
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
