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

/// Where to load a code from, and how. Weights without codewords give their Huffman code.
#[derive(Default)]
pub struct Source {
    /// Where the weights come from.
    pub weights: Option<Origin>,
    /// A table of symbols and codewords, perhaps with weights.
    pub code: Option<PathBuf>,
    /// `--by`: how to split a message. By default it is chosen from the input.
    pub by: Option<Unit>,
    /// The encoding of any file that does not show its own, as by a byte-order mark.
    pub encoding: Option<&'static Encoding>,
    /// The decimal mark of the weights. By default it is detected.
    pub decimal: Option<DecimalMark>,
    /// `--columns`: what to read from the table of weights, or else of codewords.
    pub columns: Option<Columns>,
    /// The lines to leave out of that table, counting from 1.
    pub skip: Vec<usize>,
    /// Whether to read even a row that looks like a title, a total or a count of rows.
    pub all_rows: bool,
}

/// Where the weights come from. A path of `-` means standard input.
pub enum Origin {
    /// A file with a table of symbols and weights, in any layout, such as CSV, Markdown or JSON.
    Table(PathBuf),
    /// Symbols and weights that were typed on the command line, as in `A 4, B 2`.
    Pairs(String),
    /// A sample text, whose symbols are counted.
    Text(PathBuf),
    /// A file with a tree in the book's list notation, or as nested brackets such as `(A (B C))`.
    Tree(PathBuf),
}

impl Source {
    /// Builds the code. If anything was guessed, `remark` gets a line that says so.
    pub fn load(&self, remark: &mut dyn FnMut(&str)) -> Result<Alphabet> {
        self.load_with_separator(None, remark)
    }

    /// Like [`Self::load`], but splits cells at `separator`. A space means any spaces and tabs.
    pub fn load_with_separator(
        &self,
        separator: Option<&str>,
        remark: &mut dyn FnMut(&str),
    ) -> Result<Alphabet> {
        self.load_with_separator_and_headings(separator, None, remark)
    }

    /// Like [`Self::load_with_separator`], but also chooses columns by their `headings`.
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
            code = Some((document.load(remark)?, document));
        }
        let unit = self
            .by
            .or(code.as_ref().map(|((alphabet, _), _)| alphabet.unit));

        let mut load = |document: Document| anyhow::Ok(Some(document.load(remark)?.0));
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
                let counts = counting::count(&mut input, unit, self.encoding)?;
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
                add_weights(&entries, weights, is_counted)
                    .map_err(|mistake| document.error(mistake))?
            }
            (Some(((alphabet, _), _)), None) => alphabet,
            (None, weights) => weights.context("there are neither weights nor codewords")?,
        };
        let unit = unit.unwrap_or(alphabet.unit);
        Ok(Alphabet { unit, ..alphabet })
    }
}

/// Gives `code` the `weights`, which must have the same symbols. If `is_counted` in a sample text,
/// a missing symbol weighs 0, and white space needs no codeword.
fn add_weights(code: &[Entry], weights: Alphabet, is_counted: bool) -> Result<Alphabet, Mistake> {
    let pairs = weights
        .code
        .symbols()
        .zip(weights.code.frequencies().iter().copied());
    let mut unused: HashMap<&String, Frequency> = pairs.collect();
    let weight = |entry: &Entry| {
        let weight = unused.remove(&entry.symbol).or(is_counted.then_some(0));
        weight
            .ok_or_else(|| entry.mistake("has a codeword but no weight. Give it one, or remove it"))
    };
    let frequencies = code.iter().map(weight).collect::<Result<_, _>>()?;
    let needs_a_codeword = |symbol: &&String| !is_counted || !symbol.trim().is_empty();
    if let Some(symbol) = unused.into_keys().filter(needs_a_codeword).min() {
        let problem = format!(
            "{} has a weight but no codeword. Give it one",
            quoted(symbol)
        );
        return Err(Mistake::new(problem));
    }
    let code = codewords::build(code, frequencies)?;
    Ok(Alphabet {
        code,
        is_given: true,
        ..weights
    })
}
