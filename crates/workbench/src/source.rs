//! Loads a code from the files or the text that the user named on the command line.

use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::{Context, Result};
use code_tree::Frequency;
use codec::Code;
use reader::Encoding;

use crate::alphabet::Alphabet;
use crate::columns::{Columns, Headings};
use crate::document::Document;
use crate::entry::{Entry, Mistake};
use crate::input::Input;
use crate::message::Unit;
use crate::number::{DecimalMark, Scale};
use crate::reading::{InputKind, ReadOptions};
use crate::spelling::quoted;
use crate::{codewords, counting};

/// The inputs from which to load a code, and the options for reading them. If there are weights but
/// no codewords, the result is the Huffman code of those weights.
#[derive(Default)]
pub struct Source {
    /// The file or text from which the weights of the symbols are read.
    pub weights: Option<Origin>,
    /// The path of a table of symbols and their codewords. The table may have weights too.
    pub code: Option<PathBuf>,
    /// How to split a message into symbols, as set by `--by`. If this is `None`, a suitable way is
    /// chosen from the input.
    pub by: Option<Unit>,
    /// The text encoding of the input files. It is used unless a file shows its encoding itself,
    /// for example by a byte-order mark.
    pub encoding: Option<&'static Encoding>,
    /// The decimal mark that the weights are written with. If this is `None`, it is detected.
    pub decimal: Option<DecimalMark>,
    /// The columns to read, as set by `--columns`. They apply to the table of weights if there is
    /// one, and otherwise to the table of codewords.
    pub columns: Option<Columns>,
    /// The numbers of the lines to leave out, counting from 1. They apply to the table of weights
    /// if there is one, and otherwise to the table of codewords.
    pub skip: Vec<usize>,
    /// Whether to read every row as data, even a row that looks like a title, a total, or a count
    /// of the rows.
    pub all_rows: bool,
}

/// The place from which the weights of the symbols are read. A path of `-` means standard input.
pub enum Origin {
    /// A file with a table of symbols and weights, in any layout, such as CSV, Markdown or JSON.
    Table(PathBuf),
    /// Symbols and weights that were typed on the command line, as in `A 4, B 2`.
    Pairs(String),
    /// A file of sample text. The weight of each symbol is the number of times that it occurs.
    Text(PathBuf),
    /// A file with a tree in the book's list notation, or as nested brackets such as `(A (B C))`.
    Tree(PathBuf),
}

impl Source {
    /// Reads the inputs and builds their code. If anything about an input had to be guessed, such
    /// as which line is a title, `remark` is called with a line that tells the user so.
    pub fn load(&self, remark: &mut dyn FnMut(&str)) -> Result<Alphabet> {
        self.load_with_separator(None, remark)
    }

    /// Loads the code as [`Self::load`] does, but splits the table's cells at
    /// `separator` if one is given. A single space as the separator stands for any run of spaces
    /// and tabs.
    pub fn load_with_separator(
        &self,
        separator: Option<&str>,
        remark: &mut dyn FnMut(&str),
    ) -> Result<Alphabet> {
        self.load_with_separator_and_headings(separator, None, remark)
    }

    /// Loads the code as [`Self::load_with_separator`] does, and also chooses the table's columns
    /// by their `headings` if those are given.
    pub fn load_with_separator_and_headings(
        &self,
        separator: Option<&str>,
        headings: Option<&Headings>,
        remark: &mut dyn FnMut(&str),
    ) -> Result<Alphabet> {
        let plain = |kind| ReadOptions {
            kind,
            mark: self.decimal,
            ..ReadOptions::default()
        };
        let separator = separator.filter(|text| !text.is_empty());
        let with_options = |kind| ReadOptions {
            separator: separator.map(str::to_owned),
            columns: self.columns,
            headings: headings.cloned(),
            skip: self.skip.clone(),
            all_rows: self.all_rows,
            ..plain(kind)
        };
        let mut code = None;
        if let Some(file) = &self.code {
            let takes_options = !matches!(self.weights, Some(Origin::Table(_)));
            let wanted = if takes_options {
                with_options(InputKind::Code)
            } else {
                plain(InputKind::Code)
            };
            let mut document = Document::open(file, self.encoding, wanted)?;
            document.takes_options = takes_options;
            code = Some((document.parse_prefix_code_and_symbols(remark)?, document));
        }
        let unit = self
            .by
            .or(code.as_ref().map(|((alphabet, _), _)| alphabet.unit));

        let mut load = |document: Document| {
            anyhow::Ok(Some(document.parse_prefix_code_and_symbols(remark)?.0))
        };
        let weights = match &self.weights {
            None => None,
            Some(Origin::Table(file)) => load(Document::open(
                file,
                self.encoding,
                with_options(InputKind::Weights),
            )?)?,
            Some(Origin::Tree(file)) => {
                load(Document::open(file, self.encoding, plain(InputKind::Tree))?)?
            }
            Some(Origin::Pairs(text)) => {
                let mut wanted = plain(InputKind::Pairs);
                wanted.separator = separator.filter(|_| code.is_none()).map(str::to_owned);
                wanted.all_rows = self.all_rows;
                load(Document::new("--pairs", text.clone(), wanted))?
            }
            Some(Origin::Text(file)) => {
                let unit = unit.unwrap_or(Unit::Char);
                let mut input = Input::open(file)?;
                let counts = counting::count_symbols(&mut input, unit, self.encoding)?;
                // With `--code`, white space counts only if the user gave it a codeword.
                if code.is_none()
                    && let Some(note) = counts.note_on_ending()
                {
                    remark(&format!("{}: {note}", input.name));
                }
                let (code, scale) = (Code::huffman(counts.pairs)?, Scale::default());
                Some(Alphabet {
                    code,
                    scale,
                    unit,
                    has_weights: true,
                    is_given: false,
                })
            }
        };
        let alphabet = match (code, weights) {
            (Some(((_, entries), document)), Some(weights)) => {
                let is_counted = matches!(self.weights, Some(Origin::Text(_)));
                combine_codewords_with_weights(&entries, weights, is_counted)
                    .map_err(|mistake| document.error_for_mistake(mistake))?
            }
            (Some(((alphabet, _), _)), None) => alphabet,
            (None, weights) => weights.context("there are neither weights nor codewords")?,
        };
        let unit = unit.unwrap_or(alphabet.unit);
        Ok(Alphabet { unit, ..alphabet })
    }
}

/// Combines the codewords in `code` with `weights` that were read from another input. Both must
/// have the same symbols, unless `is_counted` says that the weights were counted in a sample text.
/// In that case a symbol that the text lacks weighs 0, and white space needs no codeword.
fn combine_codewords_with_weights(
    code: &[Entry],
    weights: Alphabet,
    is_counted: bool,
) -> Result<Alphabet, Mistake> {
    let pairs = weights
        .code
        .symbols()
        .zip(weights.code.frequencies().iter().copied());
    let mut unused: HashMap<&String, Frequency> = pairs.collect();
    let weight = |entry: &Entry| {
        let weight = unused.remove(&entry.symbol).or(is_counted.then_some(0));
        weight.ok_or_else(|| {
            entry.error_about_symbol("has a codeword but no weight. Give it one, or remove it")
        })
    };
    let frequencies = code.iter().map(weight).collect::<Result<_, _>>()?;
    let needs_a_codeword = |symbol: &&String| !is_counted || !symbol.trim().is_empty();
    if let Some(symbol) = unused.into_keys().filter(needs_a_codeword).min() {
        let problem = format!(
            "{} has a weight but no codeword. Give it one",
            quoted(symbol)
        );
        return Err(Mistake::about_whole_input(problem));
    }
    let code = codewords::build_code_from_codewords(code, frequencies)?;
    Ok(Alphabet {
        code,
        is_given: true,
        ..weights
    })
}
