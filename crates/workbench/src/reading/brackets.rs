//! Parses data in brackets, as written in Scheme, JSON, Python or JavaScript. These notations
//! differ so little that one parser handles them all. A call such as `list`, `mcons` or `make-leaf`
//! is replaced by the value that it would build.

use std::borrow::Cow;

use reader::{DEEPEST_NESTING, Problem};

use crate::entry::{MOST_VALUES, Mistake};
use crate::spelling::decode_backslash_escapes;

/// A value that was parsed from JSON, Scheme or similar data, such as a word or a list, with the
/// number of the line on which it starts.
pub struct Node<'t> {
    pub line: usize,
    pub value: Value<'t>,
}

pub enum Value<'t> {
    /// A single value without parts: a name, a number, or the content of a string.
    Word(Cow<'t, str>),
    List(Vec<Node<'t>>),
    /// A linked list, as `cons` builds it. Unlike a `List`, it can be the tail of a longer list:
    /// `[head, tail]` is read as one list if `tail` is a `Chain`, and as two items if it is a
    /// `List`.
    Chain(Vec<Node<'t>>),
    /// A JSON object or a Python dictionary, stored as its first key, its first value, its second
    /// key, and so on.
    Map(Vec<Node<'t>>),
}

const LINE_COMMENTS: [&str; 4] = [";", "#lang", "# ", "// "];
/// The names of the Scheme functions and forms that build data, separated by spaces. A list that
/// starts with one, such as `(make-leaf 'A 4)`, is read as a call instead of as plain data.
const BUILDERS: &str =
    "define quote list cons mcons make-leaf make-code-tree make-leaf-set generate-huffman-tree";

/// Returns the byte offset of the line on which data in brackets starts, below any title lines.
/// Returns `None` if no such data starts near the top of `text`.
pub fn find_start_of_bracketed_data(text: &str) -> Option<usize> {
    let line_starts = text
        .match_indices('\n')
        .map(|(at, _)| at + 1)
        .take(super::vocabulary::TOP_ROWS);
    [0].into_iter()
        .chain(line_starts)
        .find(|&start| starts_with_bracketed_data(&text[start..]))
}

/// Returns whether `text` starts with data in brackets. This has to be told apart from a table
/// whose first symbol is a bracket: there a weight follows the bracket, and the text does not end
/// with a closing bracket.
fn starts_with_bracketed_data(text: &str) -> bool {
    let mut parser = Parser::new(text);
    let text = parser
        .skip_separators_and_comments()
        .map_or(text, |()| parser.rest);
    let is_code =
        |line: &&str| !line.trim().is_empty() && !line.trim_start().starts_with([';', '#']);
    let Some((before, after)) = text
        .lines()
        .find(is_code)
        .and_then(|line| line.split_once(['(', '[', '{']))
    else {
        return false;
    };
    let name = before
        .rsplit(['=', ':'])
        .next()
        .unwrap_or(before)
        .trim_start();
    let starts_well = name
        .chars()
        .all(|c| c.is_ascii_alphabetic() || "_'’‘`".contains(c))
        && !before
            .trim_start()
            .starts_with(|c: char| c.is_ascii_digit());
    let last = text
        .lines()
        .rfind(is_code)
        .and_then(|line| line.split(" ;").next());
    let ends_well = last.is_some_and(|line| {
        let line = line.trim_end_matches([' ', '\t', ';', ',']);
        line.ends_with([')', ']', '}']) || line.ends_with("|#")
    });
    starts_well
        && (ends_well || after.trim_start().starts_with(['(', '[', '{']) || after.contains("\":"))
}

/// Replaces the REPL prompts in the first 20 lines of `text` by spaces, so that the positions in
/// the text stay the same. This covers `;Value 13:`, `$1 =`, `>>>`, and the line on which MIT
/// Scheme repeats the expression that was typed.
pub fn blank_out_repl_prompts(text: &str) -> Cow<'_, str> {
    let mut text = Cow::from(text);
    let mut start = 0;
    for _ in 0..20 {
        let line = text[start..]
            .split_inclusive('\n')
            .next()
            .unwrap_or_default();
        let after = |first: &str, last: &str| {
            Some(line.find(last).filter(|_| line.starts_with(first))? + last.len())
        };
        let echo = line
            .contains("]=>")
            .then(|| line.trim_end().len())
            .filter(|_| text.contains(";Value"));
        let prompt = echo
            .or(after("", "]=>"))
            .or(after(";Value", ":"))
            .or(after("$", " = "))
            .or(after(">", "> "));
        let next = start + line.len();
        if let Some(length) = prompt {
            text.to_mut()
                .replace_range(start..start + length, &" ".repeat(length));
        }
        start = next;
    }
    text
}

/// Parses `text` as JSON, Scheme or similar data, and returns its outermost values. These include
/// any loose words around the data, such as the name of a variable.
pub fn parse_top_level_values(text: &str) -> Result<Vec<Node<'_>>, Mistake> {
    Ok(Parser::new(text)
        .parse_values_until_bracket(None, true, 0)?
        .0)
}

impl<'t> Node<'t> {
    /// Returns the text of this node if it is a single word or string, and `None` if it has parts.
    pub fn as_word(&self) -> Option<&str> {
        match &self.value {
            Value::Word(word) => Some(word),
            _ => None,
        }
    }

    /// Returns the nodes inside this list or map. A single word has none.
    pub fn child_nodes(&self) -> &[Node<'t>] {
        match &self.value {
            Value::Word(_) => &[],
            Value::List(items) | Value::Chain(items) | Value::Map(items) => items,
        }
    }
}

struct Parser<'t> {
    rest: &'t str,
    line: usize,
    /// The number of values that may still be parsed before the input is refused as too large.
    budget: usize,
}

impl<'t> Parser<'t> {
    fn new(text: &'t str) -> Self {
        Parser {
            rest: text,
            line: 1,
            budget: MOST_VALUES,
        }
    }

    /// Parses values up to and including the bracket `closer`, or to the end of the text if that is
    /// `None`. Also returns whether the values had keys, as in `{"a": 1}`. `is_code` says whether a
    /// Scheme list here may be a call, instead of quoted data.
    fn parse_values_until_bracket(
        &mut self,
        closer: Option<char>,
        mut is_code: bool,
        depth: usize,
    ) -> Result<(Vec<Node<'t>>, bool), Mistake> {
        let (opened, mut items, mut has_keys) = (self.line, Vec::new(), false);
        let mistake = |line, problem: Problem| Err(Mistake::at_line(line, problem.to_string()));
        loop {
            self.skip_separators_and_comments()?;
            match (self.rest.chars().next(), closer) {
                _ if depth > DEEPEST_NESTING => return mistake(self.line, Problem::TooDeep),
                (None, None) => return Ok((items, has_keys)),
                (None, _) => return mistake(opened, Problem::UnclosedForm),
                (found, _) if found == closer => break,
                (Some(found @ (')' | ']' | '}')), None) => {
                    return mistake(self.line, Problem::Surplus(found));
                }
                (Some(found @ (')' | ']' | '}')), Some(wanted)) => {
                    return mistake(self.line, Problem::Mismatch { found, wanted });
                }
                (Some(':'), Some('}')) => has_keys |= !self.consume_bytes(1).is_empty(),
                _ => items.push(self.parse_next_value(closer, is_code, depth)?),
            }
            // In Scheme, the items of a list are treated as code only if the list starts with one
            // of the `BUILDERS`, such as `list`.
            if let ([head], Some(')')) = (&items[..], closer) {
                is_code &= is_scheme_constructor_name(head);
            }
        }
        self.consume_bytes(1);
        Ok((items, has_keys))
    }

    /// Parses one value: a string, a word, a list, a map or a call. `within` is the closing bracket
    /// of the enclosing list, if there is one.
    fn parse_next_value(
        &mut self,
        within: Option<char>,
        is_code: bool,
        depth: usize,
    ) -> Result<Node<'t>, Mistake> {
        self.budget = self
            .budget
            .checked_sub(1)
            .ok_or_else(|| Mistake::limit_exceeded(MOST_VALUES, "values"))?;
        let line = self.line;
        let value = if let Some(text) = self.parse_string()? {
            Value::Word(text)
        } else if let Some(mark) = self.rest.chars().next().filter(|&c| "'’‘`".contains(c)) {
            self.consume_bytes(mark.len_utf8());
            return if depth > DEEPEST_NESTING {
                Err(Mistake::at_line(line, Problem::TooDeep.to_string()))
            } else {
                self.parse_next_value(within, false, depth + 1)
            };
        } else if let Some(closer) = [('(', ')'), ('[', ']'), ('{', '}')]
            .iter()
            .find(|pair| self.rest.starts_with(pair.0))
            .map(|pair| pair.1)
        {
            self.consume_bytes(1);
            match (
                self.parse_values_until_bracket(Some(closer), is_code, depth + 1)?,
                closer,
            ) {
                ((items, true), _) => Value::Map(items),
                ((mut items, _), ')')
                    if is_code && items.first().is_some_and(is_scheme_constructor_name) =>
                {
                    let name = items.remove(0);
                    evaluate_constructor_call(name.as_word().unwrap_or_default(), items, line)
                }
                ((items, _), ']') if items.len() == 2 && is_cons_list_or_nil(&items[1]) => {
                    evaluate_constructor_call("cons", items, line)
                }
                ((mut items, _), _) => {
                    if let [head, dot, weight] = &items[..]
                        && dot.as_word() == Some(".")
                        && head.as_word() != Some("leaf")
                        && weight.as_word().is_some_and(crate::number::is_numeric)
                    {
                        items.remove(1);
                    }
                    Value::List(items)
                }
            }
        } else {
            let word = self.parse_word(within);
            // A word followed by `(` is a call, as in `list(1, 2)`. Within Scheme code, however, it
            // only means that a space is missing.
            if self.rest.starts_with('(') && !(within == Some(')') && is_code) {
                self.consume_bytes(1);
                evaluate_constructor_call(
                    &word.replace('_', "-"),
                    self.parse_values_until_bracket(Some(')'), false, depth + 1)?
                        .0,
                    line,
                )
            } else {
                Value::Word(word)
            }
        };
        Ok(Node { line, value })
    }

    /// Parses a quoted string, or returns `None` if none starts here. Scheme also uses `'` to quote
    /// data, so a `'` starts a string only if the closing `'` is on the same line, and is followed
    /// by a comma, a colon or a closing bracket.
    fn parse_string(&mut self) -> Result<Option<Cow<'t, str>>, Mistake> {
        let Some(quote @ (b'"' | b'\'' | b'|')) = self.rest.bytes().next() else {
            return Ok(None);
        };
        let (bytes, mut end) = (self.rest.as_bytes(), 1);
        while end < bytes.len() && bytes[end] != quote && (quote == b'"' || bytes[end] != b'\n') {
            end += if bytes[end] == b'\\' { 2 } else { 1 };
        }
        let is_closed = bytes.get(end) == Some(&quote);
        match quote {
            b'"' if !is_closed => Err(Mistake::at_line(
                self.line,
                Problem::UnclosedString.to_string(),
            )),
            _ if !is_closed => Ok(None),
            b'\''
                if !self.rest[end + 1..]
                    .trim_start()
                    .starts_with([',', ':', ')', ']', '}']) =>
            {
                Ok(None)
            }
            _ => Ok(Some(decode_backslash_escapes(
                &self.consume_bytes(end + 1)[1..end],
            ))),
        }
    }

    /// Parses a word that is not in quotes. A Scheme character such as `#\a` or `#\space` becomes
    /// the character that it names.
    fn parse_word(&mut self, within: Option<char>) -> Cow<'t, str> {
        let ends = |c: char| {
            c.is_whitespace() || "()[]{}\";,".contains(c) || (c == ':' && within == Some('}'))
        };
        let first = self
            .rest
            .strip_prefix("#\\")
            .and_then(|rest| rest.chars().next());
        let least = first.map_or(0, |first| 2 + first.len_utf8());
        let word = self.consume_bytes(
            self.rest[least..]
                .find(ends)
                .map_or(self.rest.len(), |end| least + end),
        );
        Cow::from(match word.strip_prefix("#\\") {
            Some("space") => " ",
            Some("newline" | "linefeed") => "\n",
            Some("tab") => "\t",
            other => other.unwrap_or(word),
        })
    }

    /// Skips white space, commas and comments.
    fn skip_separators_and_comments(&mut self) -> Result<(), Mistake> {
        loop {
            let is_blank = |c: char| c.is_whitespace() || ",\u{feff}".contains(c);
            self.consume_bytes(self.rest.len() - self.rest.trim_start_matches(is_blank).len());
            let comment = if LINE_COMMENTS
                .iter()
                .any(|start| self.rest.starts_with(start))
            {
                self.rest.find('\n').unwrap_or(self.rest.len())
            } else {
                reader::comment_at_start(self.rest)
                    .map_err(|problem| Mistake::at_line(self.line, problem.to_string()))?
            };
            if self.consume_bytes(comment).is_empty() {
                return Ok(());
            }
        }
    }

    /// Consumes the next `length` bytes and returns them, keeping the line number up to date.
    fn consume_bytes(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }
}

fn is_scheme_constructor_name(head: &Node) -> bool {
    BUILDERS.split(' ').any(|name| head.as_word() == Some(name))
}

/// Returns whether `node` can be the tail of a linked list: it is a list that was built as by
/// `cons`, or is `null` or `nil`.
fn is_cons_list_or_nil(node: &Node) -> bool {
    matches!(node.value, Value::Chain(_)) || matches!(node.as_word(), Some("null" | "nil"))
}

/// Returns the value that calling the function named `builder` with the arguments `parts` would
/// build.
fn evaluate_constructor_call<'t>(
    builder: &str,
    mut parts: Vec<Node<'t>>,
    line: usize,
) -> Value<'t> {
    match (builder, &parts[..]) {
        ("cons" | "mcons" | "pair", [_, tail])
            if tail.as_word().is_none() || is_cons_list_or_nil(tail) =>
        {
            if let Some(Value::List(tail) | Value::Chain(tail)) = parts.pop().map(|tail| tail.value)
            {
                parts.extend(tail);
            }
            Value::Chain(parts)
        }
        ("make-leaf", _) => {
            parts.insert(
                0,
                Node {
                    line,
                    value: Value::Word("leaf".into()),
                },
            );
            Value::List(parts)
        }
        ("list" | "cons" | "mcons" | "pair" | "make-code-tree", _) => Value::List(parts),
        // Any other call, such as `define` or Python's `Counter`, only wraps its last argument.
        _ => parts.pop().map_or(Value::List(parts), |last| last.value),
    }
}
