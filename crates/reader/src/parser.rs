//! Parses Scheme text into data. The parser accepts the syntax that Guile, Racket and MIT Scheme
//! have in common, and a little more.

use crate::{Datum, Error, Kind, Problem};

/// The deepest nesting of lists that the parser accepts.
pub const DEEPEST_NESTING: usize = 500;
/// The size in bytes of the largest text that [`read`] and [`read_leniently`] accept.
pub const LARGEST_TEXT: usize = 64 << 20;
/// The most syntax errors that [`read_leniently`] skips before it gives up. Each error can cost a
/// scan to the end of the text, and a text with more errors is probably not Scheme.
const MOST_MISTAKES: usize = 50;

/// Parses `text` as Scheme, and returns every top-level datum. Fails at the first syntax error.
pub fn read(text: &str) -> Result<Vec<Datum>, Error> {
    parse_scheme_with_error_limit(text, 0).map(|(data, _)| data)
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
    parse_scheme_with_error_limit(text, MOST_MISTAKES)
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
    match parser.parse_required_datum(0) {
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
        Some(("#|", _)) => block_comment_length(text).ok_or(Problem::UnclosedComment),
        Some(("#;", rest)) => Ok(2 + read_first(rest).map_err(|error| error.problem)?.1),
        _ => Ok(0),
    }
}

/// Parses every top-level datum in `text`, and skips up to `most` forms that have syntax errors. If
/// there are more errors, fails with the first error.
fn parse_scheme_with_error_limit(
    text: &str,
    most: usize,
) -> Result<(Vec<Datum>, Vec<Error>), Error> {
    let mut parser = Parser {
        rest: text,
        line: 1,
    };
    let (mut data, mut mistakes) = (Vec::new(), Vec::new());
    loop {
        let blanks = parser.skip_blanks_and_comments();
        let start = parser.clone();
        let outcome = match blanks {
            _ if text.len() > LARGEST_TEXT => Err((1, Problem::TooLarge)),
            Ok(()) if parser.rest.is_empty() => return Ok((data, mistakes)),
            // Skip the end of MIT Scheme's prompt, which appears in text pasted from its REPL.
            Ok(()) if parser.skip_prefix("]=>") => Ok(None),
            blanks => blanks.and_then(|()| parser.parse_datum_or_comment(0)),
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
        parser.consume_bytes(match problem {
            Problem::Surplus(_) => 1,
            _ => parser.rest.find("\n(").unwrap_or(parser.rest.len()),
        });
    }
}

/// The result of one parsing step. An error holds a line number and the problem on that line.
type ParseResult<T> = Result<T, (usize, Problem)>;

const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];
/// The prefixes that quote or unquote the Scheme expression after them. They include the curly
/// quotes that word processors put in place of `'`.
const QUOTE_PREFIXES: [&str; 10] = ["'", "’", "‘", "`", ",@", ",", "#'", "#`", "#,@", "#,"];

/// A parser of Scheme text. It holds the text that remains to be parsed, and its line number.
#[derive(Clone)]
struct Parser<'t> {
    /// The text that has not been parsed yet.
    rest: &'t str,
    /// The number of the line on which `rest` starts, counting from 1.
    line: usize,
}

impl<'t> Parser<'t> {
    /// Parses the datum at the current position. Returns `None` if `#;` comments that datum out.
    fn parse_datum_or_comment(&mut self, depth: usize) -> ParseResult<Option<Datum>> {
        let line = self.line;
        if depth > DEEPEST_NESTING {
            return Err((line, Problem::TooDeep));
        }
        let kind = match self.rest.chars().next() {
            Some(closer @ (')' | ']' | '}')) => return Err((line, Problem::Surplus(closer))),
            Some('(' | '[' | '{') => self.parse_list(depth)?,
            Some('"') => self.parse_string()?,
            _ if self.skip_prefix("#;") => return self.parse_required_datum(depth).map(|_| None),
            _ => self.parse_prefixed_datum_or_atom(depth)?,
        };
        Ok(Some(Datum { line, kind }))
    }

    /// Skips white space and comments, and parses the next datum. Fails if no datum follows, as
    /// when a quote is the last thing in a list.
    fn parse_required_datum(&mut self, depth: usize) -> ParseResult<Datum> {
        loop {
            let line = self.line;
            self.skip_blanks_and_comments()?;
            if self.rest.is_empty() || self.rest.starts_with([')', ']', '}']) {
                return Err((line, Problem::Dangling));
            }
            if let Some(datum) = self.parse_datum_or_comment(depth + 1)? {
                return Ok(datum);
            }
        }
    }

    fn parse_list(&mut self, depth: usize) -> ParseResult<Kind> {
        let opener = self.consume_bytes(1);
        let pair = BRACKETS.iter().find(|(open, _)| opener.starts_with(*open));
        let wanted = pair.map_or(')', |(_, close)| *close);
        let mut items = Vec::new();
        loop {
            self.skip_blanks_and_comments()?;
            match self.rest.chars().next() {
                None => return Err((self.line, Problem::UnclosedForm)),
                Some(found) if found == wanted => break,
                Some(found @ (')' | ']' | '}')) => {
                    return Err((self.line, Problem::Mismatch { found, wanted }));
                }
                Some(_) => items.extend(self.parse_datum_or_comment(depth + 1)?),
            }
        }
        self.consume_bytes(1);
        Ok(Kind::List(items))
    }

    fn parse_string(&mut self) -> ParseResult<Kind> {
        let length =
            quoted_token_length(self.rest, '"').ok_or((self.line, Problem::UnclosedString))?;
        Ok(Kind::Text(
            self.consume_bytes(length)[1..length - 1].to_owned(),
        ))
    }

    /// Parses an atom, or a prefix such as `'` or `#rx` together with the datum that follows the
    /// prefix.
    fn parse_prefixed_datum_or_atom(&mut self, depth: usize) -> ParseResult<Kind> {
        let mark = match QUOTE_PREFIXES.iter().find(|mark| self.skip_prefix(mark)) {
            // Word processors and the book's PDF turn a plain quote into a curly quote.
            Some(&"’" | &"‘") => "'",
            Some(mark) => mark,
            None => {
                let spelling = self.consume_bytes(self.next_atom_length()?);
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
            Box::new(self.parse_required_datum(depth)?),
        ))
    }

    /// Returns the length in bytes of the atom at the current position.
    fn next_atom_length(&self) -> ParseResult<usize> {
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
                '|' => quoted_token_length(ahead, '|').unwrap_or(1),
                '(' | ')' | '[' | ']' | '{' | '}' | '"' | ';' => break,
                blank if is_whitespace_or_bom(blank) => break,
                other => other.len_utf8(),
            };
        }
        Ok(length)
    }

    /// Skips white space, line comments and block comments.
    fn skip_blanks_and_comments(&mut self) -> ParseResult<()> {
        loop {
            self.consume_bytes(
                self.rest.len() - self.rest.trim_start_matches(is_whitespace_or_bom).len(),
            );
            if self.rest.starts_with(';') {
                self.consume_bytes(self.rest.find('\n').unwrap_or(self.rest.len()));
            } else if self.rest.starts_with("#|") {
                self.consume_bytes(
                    block_comment_length(self.rest).ok_or((self.line, Problem::UnclosedComment))?,
                );
            } else {
                return Ok(());
            }
        }
    }

    /// Skips `prefix` if the remaining text starts with it, and returns whether it did.
    fn skip_prefix(&mut self, prefix: &str) -> bool {
        let is_there = self.rest.starts_with(prefix);
        self.consume_bytes(if is_there { prefix.len() } else { 0 });
        is_there
    }

    /// Moves past the next `length` bytes, updates the line number, and returns those bytes as
    /// text.
    fn consume_bytes(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }
}

/// Returns whether `character` is white space or a byte-order mark. Such a mark can occur in the
/// middle of a text that was joined from several files.
fn is_whitespace_or_bom(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// Returns the length in bytes of the string or `|symbol|` at the start of `text`, including both
/// quotes. Returns `None` if it is never closed. A `|symbol|` has to close on the same line.
fn quoted_token_length(text: &str, quote: char) -> Option<usize> {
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

/// Returns the length in bytes of the `#| … |#` comment at the start of `text`, including any
/// comments nested in it. Returns `None` if the comment is never closed.
fn block_comment_length(text: &str) -> Option<usize> {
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
