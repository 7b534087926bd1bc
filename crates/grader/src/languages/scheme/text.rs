//! Reads the top-level Scheme forms of a file: all the forms of a source file, or the forms that
//! stand among the sentences of a file of prose.

use reader::{Datum, Encoding, Kind, Problem};

use super::rewrite::is_variable_definition_keyword;
use crate::languages::files::{Block, Document};

/// The words that can follow an opening parenthesis to start a Scheme definition, load or import.
/// They are used to find such code among the sentences of a learner's notes.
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
/// The characters that may stand just before Scheme code on a line of a learner's notes, such as
/// the `>` of a prompt or the `[` of a form in Scribble, Racket's documentation language.
const LEAD_INS: [char; 4] = ['>', '[', '{', ':'];

/// The most lines of an unclosed form whose indentation is examined to find the missing bracket.
const MAX_UNCLOSED_LINES: usize = 200;

/// A top-level Scheme form or a syntax error, with its position in the file.
pub struct TopLevelForm {
    /// The number of the code block, such as a fenced block in Markdown notes, that holds this
    /// Scheme form. It is always 0 in a source file.
    pub block: usize,
    pub line: usize,
    pub form: Result<Datum, BrokenForm>,
}

/// A top-level Scheme form that cannot be read because of a syntax error.
pub struct BrokenForm {
    pub problem: Problem,
    /// The name that the Scheme form with the syntax error was meant to define, if the form starts
    /// like a definition.
    pub name: Option<String>,
    /// The source text from the start of the line where the unreadable form begins, if the form's
    /// closing bracket is missing. Its indentation may show where the bracket belongs.
    pub unclosed_text: Option<String>,
}

impl BrokenForm {
    /// Creates the record of a Scheme form that cannot be read. `problem` is the syntax error, and
    /// `start` is the offset in `text` at which the form begins.
    fn new(problem: Problem, text: &str, start: usize) -> BrokenForm {
        let line_start = text[..start].rfind('\n').map_or(0, |end| end + 1);
        let lines = text[line_start..]
            .split_inclusive('\n')
            .take(MAX_UNCLOSED_LINES);
        BrokenForm {
            problem,
            name: name_defined_by_broken_form(&text[start..]),
            unclosed_text: (problem == Problem::UnclosedForm).then(|| lines.collect()),
        }
    }
}

/// Returns the top-level forms and the syntax errors of a file, in order and with the file's line
/// numbers. Returns an error message if the file cannot be read at all.
pub fn top_level_forms(document: &Document) -> Result<Vec<TopLevelForm>, String> {
    let blocks = document.blocks.as_ref().map_err(String::clone)?;
    if !document.is_prose {
        let text = decode_scheme_source_bytes(&document.bytes);
        let mut pieces = read_forms_and_errors(&text).map_err(|error| error.to_string())?;
        pieces.sort_by_key(|piece| piece.line);
        return Ok(pieces);
    }

    let mut pieces: Vec<TopLevelForm> = Vec::new();
    for block in blocks.iter().filter(|block| {
        offsets_of_definitions_and_imports(&block.text)
            .next()
            .is_some()
    }) {
        let first_number = pieces.last().map_or(0, |piece| piece.block + 1);
        pieces.extend(
            parse_forms_in_code_block(block)
                .into_iter()
                .map(|mut piece| {
                    piece.block += first_number;
                    piece.line = block.line_in_file(piece.line);
                    piece
                        .form
                        .iter_mut()
                        .for_each(|datum| renumber_lines(datum, &|line| block.line_in_file(line)));
                    piece
                }),
        );
    }
    Ok(pieces)
}

/// Returns the byte offsets in `text` of the definitions, loads and imports that start a line of
/// code. A prompt or the start of a Scribble form may stand before them on the line.
pub fn offsets_of_definitions_and_imports(text: &str) -> impl Iterator<Item = usize> {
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

/// Reads the top-level forms of `text`, and continues after a form that has a syntax error. In the
/// result, the errors come after all the good forms.
fn read_forms_and_errors(text: &str) -> Result<Vec<TopLevelForm>, reader::Error> {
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

/// Reads the Scheme forms in one code block of a learner's notes. A block that holds only valid
/// code is read like a source file. In any other block, each definition or `load` is read
/// separately, and the text between them is skipped.
fn parse_forms_in_code_block(block: &Block) -> Vec<TopLevelForm> {
    let text = &block.text;
    let is_all_code =
        |data: Vec<Datum>| !block.is_mixed || data.iter().all(|datum| datum.list().is_some());
    if reader::read(text).is_ok_and(is_all_code) {
        return read_forms_and_errors(text).unwrap_or_default();
    }

    let column = |offset: usize| offset - text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let (mut pieces, mut read_up_to, mut inside_column) = (Vec::new(), 0, usize::MAX);
    let (mut counted_up_to, mut lines_before) = (0, 0);
    for start in offsets_of_definitions_and_imports(text) {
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
                renumber_lines(&mut datum, &|line| line + lines_before);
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

/// Replaces the line number of `datum`, and of every datum inside it, by applying `new_number`.
fn renumber_lines(datum: &mut Datum, new_number: &dyn Fn(usize) -> usize) {
    datum.line = new_number(datum.line);
    match &mut datum.kind {
        Kind::List(items) => items
            .iter_mut()
            .for_each(|item| renumber_lines(item, new_number)),
        Kind::Marked(_, inner) => renumber_lines(inner, new_number),
        Kind::Atom(_) | Kind::Text(_) => {}
    }
}

/// Decodes the bytes of a Scheme source file. If the encoding had to be guessed and the text does
/// not parse, Shift JIS, GBK and Big5 are tried as well.
///
/// In those encodings, half of a character can look like a backslash and hide the end of a string.
/// Any encoding that lets the text parse will do, because only comments and strings differ.
fn decode_scheme_source_bytes(bytes: &[u8]) -> String {
    let first = reader::decode(bytes, None);
    if !first.is_guess || reader::read(&first.text).is_ok() {
        return first.text;
    }
    let others = ["shift_jis", "gbk", "big5"]
        .map(|label| reader::decode(bytes, Encoding::for_label(label.as_bytes())));
    let readable = others
        .into_iter()
        .find(|other| reader::read(&other.text).is_ok());
    readable.unwrap_or(first).text
}

/// Returns the name, in lower case, that a form with a syntax error was meant to define. Returns
/// `None` if the form does not start like a definition.
fn name_defined_by_broken_form(broken_form: &str) -> Option<String> {
    let mut words = broken_form
        .split(|c: char| c.is_whitespace() || "()[]".contains(c))
        .filter(|word| !word.is_empty());
    let is_definition = broken_form.starts_with(['(', '['])
        && is_variable_definition_keyword(&words.next()?.to_lowercase());
    words
        .next()
        .filter(|_| is_definition)
        .map(str::to_lowercase)
}
