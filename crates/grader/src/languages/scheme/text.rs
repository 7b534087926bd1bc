//! Reads the top-level Scheme forms of a source file, or those that stand in prose.

use reader::{Datum, Encoding, Kind, Problem};

use super::rewrite::is_define;
use crate::languages::files::{Block, Document};

/// What follows the parenthesis of a definition, load or import. These find code in prose.
const FORM_OPENINGS: [&str; 8] = [
    "define",
    "trace-define ",
    "load ",
    "require ",
    "#%require ",
    "use-modules ",
    "import (",
    "struct ",
];
/// What may precede code on a line of prose, such as a prompt's `>` or Scribble's `[`.
const LEAD_INS: [char; 4] = ['>', '[', '{', ':'];

/// The most lines that are searched for a missing bracket.
const MAX_UNCLOSED_LINES: usize = 200;

/// A form or a syntax error, with its location.
pub struct TopLevelForm {
    /// The number of its code block. Always 0 in a source file.
    pub block: usize,
    pub line: usize,
    pub form: Result<Datum, BrokenForm>,
}

/// A form with a syntax error.
pub struct BrokenForm {
    pub problem: Problem,
    /// What it was meant to define, if it starts like a definition.
    pub name: Option<String>,
    /// If it is unclosed, the text from the start of its first line.
    pub unclosed_text: Option<String>,
}

impl BrokenForm {
    /// `start` is the form's offset in `text`.
    fn new(problem: Problem, text: &str, start: usize) -> BrokenForm {
        let line_start = text[..start].rfind('\n').map_or(0, |end| end + 1);
        let lines = text[line_start..]
            .split_inclusive('\n')
            .take(MAX_UNCLOSED_LINES);
        BrokenForm {
            problem,
            name: intended_name(&text[start..]),
            unclosed_text: (problem == Problem::UnclosedForm).then(|| lines.collect()),
        }
    }
}

/// The forms and syntax errors in order, or why the file cannot be read at all.
pub fn top_level_forms(document: &Document) -> Result<Vec<TopLevelForm>, String> {
    let blocks = document.blocks.as_ref().map_err(String::clone)?;
    if !document.is_prose {
        let text = decode(&document.bytes);
        let mut pieces = read_forms(&text).map_err(|error| error.to_string())?;
        pieces.sort_by_key(|piece| piece.line);
        return Ok(pieces);
    }

    let mut pieces: Vec<TopLevelForm> = Vec::new();
    for block in blocks
        .iter()
        .filter(|block| form_starts(&block.text).next().is_some())
    {
        let first_number = pieces.last().map_or(0, |piece| piece.block + 1);
        pieces.extend(read_block(block).into_iter().map(|mut piece| {
            piece.block += first_number;
            piece.line = block.line_in_file(piece.line);
            piece
                .form
                .iter_mut()
                .for_each(|datum| renumber(datum, &|line| block.line_in_file(line)));
            piece
        }));
    }
    Ok(pieces)
}

/// The offsets of the definitions, loads and imports that start a line of code.
pub fn form_starts(text: &str) -> impl Iterator<Item = usize> {
    let opens = |rest: &str| {
        let is_next = |word: &&str| {
            rest.get(..word.len())
                .is_some_and(|found| found.eq_ignore_ascii_case(word))
        };
        FORM_OPENINGS.iter().any(is_next)
    };
    let stands_first = |before: &str| {
        let on_its_line = before.rsplit('\n').next().unwrap_or_default().trim();
        let is_scribble = on_its_line.starts_with('@') && on_its_line.contains('[');
        !on_its_line.starts_with(';')
            && (on_its_line.is_empty() || on_its_line.ends_with(LEAD_INS) || is_scribble)
    };
    let parentheses = text.match_indices('(').map(|(offset, _)| offset);
    parentheses.filter(move |&offset| opens(&text[offset + 1..]) && stands_first(&text[..offset]))
}

/// All the good forms of `text`, and then its syntax errors.
fn read_forms(text: &str) -> Result<Vec<TopLevelForm>, reader::Error> {
    let (data, mistakes) = reader::read_leniently(text)?;
    let forms = data.into_iter().map(|datum| (datum.line, Ok(datum)));
    let mistakes = mistakes.into_iter().map(|mistake| {
        (
            mistake.line,
            Err(BrokenForm::new(mistake.problem, text, mistake.form_start)),
        )
    });
    Ok(forms
        .chain(mistakes)
        .map(|(line, form)| TopLevelForm {
            block: 0,
            line,
            form,
        })
        .collect())
}

/// Reads a block of prose. Unless it is all valid code, only definitions and loads are read.
fn read_block(block: &Block) -> Vec<TopLevelForm> {
    let text = &block.text;
    let is_all_code =
        |data: Vec<Datum>| !block.is_mixed || data.iter().all(|datum| datum.list().is_some());
    if reader::read(text).is_ok_and(is_all_code) {
        return read_forms(text).unwrap_or_default();
    }

    let column = |offset: usize| offset - text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let (mut pieces, mut read_up_to, mut inside_column) = (Vec::new(), 0, usize::MAX);
    let (mut counted_up_to, mut lines_before) = (0, 0);
    for start in form_starts(text) {
        if start < read_up_to || column(start) > inside_column {
            continue;
        }
        lines_before += text[counted_up_to..start].matches('\n').count();
        counted_up_to = start;
        let number = if block.is_mixed { pieces.len() } else { 0 };
        let mut add = |line, form| {
            pieces.push(TopLevelForm {
                block: number,
                line,
                form,
            })
        };
        match reader::read_first(&text[start..]) {
            Ok((mut datum, length)) => {
                renumber(&mut datum, &|line| line + lines_before);
                (read_up_to, inside_column) = (start + length, usize::MAX);
                add(datum.line, Ok(datum));
            }
            Err(mistake) => {
                inside_column = column(start);
                add(
                    mistake.line + lines_before,
                    Err(BrokenForm::new(mistake.problem, text, start)),
                );
            }
        }
    }
    pieces
}

fn renumber(datum: &mut Datum, new_number: &dyn Fn(usize) -> usize) {
    datum.line = new_number(datum.line);
    match &mut datum.kind {
        Kind::List(items) => items.iter_mut().for_each(|item| renumber(item, new_number)),
        Kind::Marked(_, inner) => renumber(inner, new_number),
        Kind::Atom(_) | Kind::Text(_) => {}
    }
}

/// If the encoding is a guess and the text does not parse, tries Shift JIS, GBK and Big5.
fn decode(bytes: &[u8]) -> String {
    let first = reader::decode(bytes, None);
    if !first.is_guess || reader::read(&first.text).is_ok() {
        return first.text;
    }
    // In these, half of a character can look like a backslash and hide the end of a string. Any
    // that parses will do, because only comments and strings differ.
    let others = ["shift_jis", "gbk", "big5"]
        .map(|label| reader::decode(bytes, Encoding::for_label(label.as_bytes())));
    let readable = others
        .into_iter()
        .find(|other| reader::read(&other.text).is_ok());
    readable.unwrap_or(first).text
}

/// The lower-case name that `broken_form` was meant to define.
fn intended_name(broken_form: &str) -> Option<String> {
    let mut words = broken_form
        .split(|c: char| c.is_whitespace() || "()[]".contains(c))
        .filter(|word| !word.is_empty());
    let is_definition =
        broken_form.starts_with(['(', '[']) && is_define(&words.next()?.to_lowercase());
    words
        .next()
        .filter(|_| is_definition)
        .map(str::to_lowercase)
}
