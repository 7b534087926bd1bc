//! Where a code comes from.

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
use crate::reading::{Kind, Wanted};
use crate::spelling::quoted;
use crate::{codewords, counting};

/// What to make a code of. With weights alone, it is their Huffman code.
#[derive(Default)]
pub struct Source {
    /// Where the weights are.
    pub weights: Option<Origin>,
    /// A table of codewords, which may have the weights too.
    pub code: Option<PathBuf>,
    /// What a symbol is, if not what the alphabet suggests.
    pub by: Option<Unit>,
    /// Of the files, where they do not show it.
    pub encoding: Option<&'static Encoding>,
    /// Of the weights, where they do not show it.
    pub decimal: Option<DecimalMark>,
    /// Of the table of weights if there is one, and otherwise of the code.
    pub columns: Option<Columns>,
    /// Lines of that table to leave out.
    pub skip: Vec<usize>,
    /// No row is taken for a title, a count or a total.
    pub all_rows: bool,
}

/// Something that has weights. A path of `-` is standard input.
pub enum Origin {
    /// A table in any layout.
    Table(PathBuf),
    /// As in `A 4, B 2`.
    Pairs(String),
    /// A text whose symbols are counted.
    Text(PathBuf),
    /// A tree, which has a code too.
    Tree(PathBuf),
}

impl Source {
    /// Tells `remark` how anything but a plain table was read.
    pub fn load(&self, remark: &mut dyn FnMut(&str)) -> Result<Alphabet> {
        self.load_with_separator(None, remark)
    }

    /// The same, perhaps with what separates the cells of the table. A space stands for any blanks.
    pub fn load_with_separator(
        &self,
        separator: Option<&str>,
        remark: &mut dyn FnMut(&str),
    ) -> Result<Alphabet> {
        self.load_with_layout(separator, None, remark)
    }

    /// Does what [`Self::load_with_separator`] does, and chooses the table's columns by their
    /// `headings` if those are given.
    pub fn load_with_layout(
        &self,
        separator: Option<&str>,
        headings: Option<&Headings>,
        remark: &mut dyn FnMut(&str),
    ) -> Result<Alphabet> {
        let plain = |kind| Wanted {
            kind,
            mark: self.decimal,
            ..Wanted::default()
        };
        let separator = separator.filter(|text| !text.is_empty());
        let with_options = |kind| Wanted {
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
                with_options(Kind::Code)
            } else {
                plain(Kind::Code)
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
                with_options(Kind::Weights),
            )?)?,
            Some(Origin::Tree(file)) => {
                load(Document::open(file, self.encoding, plain(Kind::Tree))?)?
            }
            Some(Origin::Pairs(text)) => {
                let mut wanted = plain(Kind::Pairs);
                wanted.separator = separator.filter(|_| code.is_none()).map(str::to_owned);
                wanted.all_rows = self.all_rows;
                load(Document::new("--pairs", text.clone(), wanted))?
            }
            Some(Origin::Text(file)) => {
                let unit = unit.unwrap_or(Unit::Char);
                let counts = counting::counts(&mut Input::open(file)?, unit, self.encoding)?;
                let (code, scale) = (Code::huffman(counts)?, Scale::default());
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
                weighted(&entries, weights, is_counted)
                    .map_err(|mistake| document.explain(mistake))?
            }
            (Some(((alphabet, _), _)), None) => alphabet,
            (None, weights) => weights.context("there are neither weights nor codewords")?,
        };
        let unit = unit.unwrap_or(alphabet.unit);
        Ok(Alphabet { unit, ..alphabet })
    }
}

/// A code with weights from elsewhere. A text that `is_counted` need not have every symbol, and its
/// spacing needs no codeword.
fn weighted(code: &[Entry], weights: Alphabet, is_counted: bool) -> Result<Alphabet, Mistake> {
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
        return Err(Mistake::nowhere(problem));
    }
    let code = codewords::given(code, frequencies)?;
    Ok(Alphabet {
        code,
        is_given: true,
        ..weights
    })
}
