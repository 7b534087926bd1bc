//! Parses Scheme, JSON, Python or JavaScript data, which differ so little that one parser serves. A
//! call such as `list` or `make-leaf` is replaced by the value that it would build.

use std::borrow::Cow;

use reader::{DEEPEST_NESTING, Problem};

use crate::entry::{MOST_VALUES, Mistake};
use crate::spelling::unescape;

/// A value with the line on which it starts.
pub struct Node<'t> {
    pub line: usize,
    pub value: Value<'t>,
}

pub enum Value<'t> {
    /// A name, a number, or the content of a string.
    Word(Cow<'t, str>),
    List(Vec<Node<'t>>),
    /// A list built by `cons`. `[head, tail]` is one list if `tail` is a `Chain`, and two items if
    /// it is a `List`.
    Chain(Vec<Node<'t>>),
    /// An object or a dictionary, as keys and values in turn.
    Map(Vec<Node<'t>>),
}

const LINE_COMMENTS: [&str; 4] = [";", "#lang", "# ", "// "];
/// A Scheme list that starts with one of these is a call, not plain data.
const BUILDERS: &str =
    "define quote list cons mcons make-leaf make-code-tree make-leaf-set generate-huffman-tree";

/// The byte offset of the line near the top on which data in brackets starts.
pub fn find_start(text: &str) -> Option<usize> {
    let line_starts = text
        .match_indices('\n')
        .map(|(at, _)| at + 1)
        .take(super::vocabulary::TOP_ROWS);
    [0].into_iter()
        .chain(line_starts)
        .find(|&start| starts_with_data(&text[start..]))
}

fn starts_with_data(text: &str) -> bool {
    let mut parser = Parser::new(text);
    let text = parser.skip_blanks().map_or(text, |()| parser.rest);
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
    // A table's first symbol may be a bracket too. But a weight follows that one, and the table
    // does not end with a bracket.
    starts_well
        && (ends_well || after.trim_start().starts_with(['(', '[', '{']) || after.contains("\":"))
}

/// Replaces REPL prompts in the first 20 lines by spaces, which keeps all positions.
pub fn blank_prompts(text: &str) -> Cow<'_, str> {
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
        // MIT Scheme repeats the expression that was typed.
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

/// Returns the outermost values, including loose words such as a variable's name.
pub fn parse(text: &str) -> Result<Vec<Node<'_>>, Mistake> {
    Ok(Parser::new(text).values_until(None, true, 0)?.0)
}

impl<'t> Node<'t> {
    pub fn as_word(&self) -> Option<&str> {
        match &self.value {
            Value::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn children(&self) -> &[Node<'t>] {
        match &self.value {
            Value::Word(_) => &[],
            Value::List(items) | Value::Chain(items) | Value::Map(items) => items,
        }
    }
}

struct Parser<'t> {
    rest: &'t str,
    line: usize,
    /// How many more values may be parsed.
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

    /// Parses values through `closer`, or to the end, and says whether they had keys. `is_code`
    /// means that a Scheme list here may be a call.
    fn values_until(
        &mut self,
        closer: Option<char>,
        mut is_code: bool,
        depth: usize,
    ) -> Result<(Vec<Node<'t>>, bool), Mistake> {
        let (opened, mut items, mut has_keys) = (self.line, Vec::new(), false);
        let mistake = |line, problem: Problem| Err(Mistake::at_line(line, problem.to_string()));
        loop {
            self.skip_blanks()?;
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
                (Some(':'), Some('}')) => has_keys |= !self.take(1).is_empty(),
                _ => items.push(self.value(closer, is_code, depth)?),
            }
            // The items of a Scheme list are code only after one of the `BUILDERS`.
            if let ([head], Some(')')) = (&items[..], closer) {
                is_code &= is_builder(head);
            }
        }
        self.take(1);
        Ok((items, has_keys))
    }

    /// `within` is the closing bracket of the enclosing list.
    fn value(
        &mut self,
        within: Option<char>,
        is_code: bool,
        depth: usize,
    ) -> Result<Node<'t>, Mistake> {
        self.budget = self
            .budget
            .checked_sub(1)
            .ok_or_else(|| Mistake::too_many(MOST_VALUES, "values"))?;
        let line = self.line;
        let value = if let Some(text) = self.string()? {
            Value::Word(text)
        } else if let Some(mark) = self.rest.chars().next().filter(|&c| "'’‘`".contains(c)) {
            self.take(mark.len_utf8());
            return if depth > DEEPEST_NESTING {
                Err(Mistake::at_line(line, Problem::TooDeep.to_string()))
            } else {
                self.value(within, false, depth + 1)
            };
        } else if let Some(closer) = [('(', ')'), ('[', ']'), ('{', '}')]
            .iter()
            .find(|pair| self.rest.starts_with(pair.0))
            .map(|pair| pair.1)
        {
            self.take(1);
            match (self.values_until(Some(closer), is_code, depth + 1)?, closer) {
                ((items, true), _) => Value::Map(items),
                ((mut items, _), ')') if is_code && items.first().is_some_and(is_builder) => {
                    let name = items.remove(0);
                    evaluate(name.as_word().unwrap_or_default(), items, line)
                }
                ((items, _), ']') if items.len() == 2 && is_tail(&items[1]) => {
                    evaluate("cons", items, line)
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
            let word = self.word(within);
            // A word followed by `(` is a call, as in `list(1, 2)`. Within Scheme code, however, it
            // only means that a space is missing.
            if self.rest.starts_with('(') && !(within == Some(')') && is_code) {
                self.take(1);
                evaluate(
                    &word.replace('_', "-"),
                    self.values_until(Some(')'), false, depth + 1)?.0,
                    line,
                )
            } else {
                Value::Word(word)
            }
        };
        Ok(Node { line, value })
    }

    /// Parses a quoted string, if one starts here.
    fn string(&mut self) -> Result<Option<Cow<'t, str>>, Mistake> {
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
            // Scheme also quotes data with `'`, so such a string must close on its line, just
            // before a separator or a closing bracket.
            b'\''
                if !self.rest[end + 1..]
                    .trim_start()
                    .starts_with([',', ':', ')', ']', '}']) =>
            {
                Ok(None)
            }
            _ => Ok(Some(unescape(&self.take(end + 1)[1..end]))),
        }
    }

    /// Parses an unquoted word. `#\a` or `#\space` becomes the character that it names.
    fn word(&mut self, within: Option<char>) -> Cow<'t, str> {
        let ends = |c: char| {
            c.is_whitespace() || "()[]{}\";,".contains(c) || (c == ':' && within == Some('}'))
        };
        let first = self
            .rest
            .strip_prefix("#\\")
            .and_then(|rest| rest.chars().next());
        let least = first.map_or(0, |first| 2 + first.len_utf8());
        let word = self.take(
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
    fn skip_blanks(&mut self) -> Result<(), Mistake> {
        loop {
            let is_blank = |c: char| c.is_whitespace() || ",\u{feff}".contains(c);
            self.take(self.rest.len() - self.rest.trim_start_matches(is_blank).len());
            let comment = if LINE_COMMENTS
                .iter()
                .any(|start| self.rest.starts_with(start))
            {
                self.rest.find('\n').unwrap_or(self.rest.len())
            } else {
                reader::comment_at_start(self.rest)
                    .map_err(|problem| Mistake::at_line(self.line, problem.to_string()))?
            };
            if self.take(comment).is_empty() {
                return Ok(());
            }
        }
    }

    /// Takes the next `length` bytes, and counts their lines.
    fn take(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }
}

fn is_builder(head: &Node) -> bool {
    BUILDERS.split(' ').any(|name| head.as_word() == Some(name))
}

/// Whether `node` can be the tail of a linked list.
fn is_tail(node: &Node) -> bool {
    matches!(node.value, Value::Chain(_)) || matches!(node.as_word(), Some("null" | "nil"))
}

/// The value that calling `builder` with `parts` would build.
fn evaluate<'t>(builder: &str, mut parts: Vec<Node<'t>>, line: usize) -> Value<'t> {
    match (builder, &parts[..]) {
        ("cons" | "mcons" | "pair", [_, tail]) if tail.as_word().is_none() || is_tail(tail) => {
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
