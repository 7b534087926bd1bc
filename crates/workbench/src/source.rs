//! Where a code comes from.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use code_tree::Frequency;
use codec::Code;
use reader::Encoding;

use crate::alphabet::Alphabet;
use crate::entry::{Entry, Mistake};
use crate::input::Input;
use crate::message::Unit;
use crate::number::{DecimalMark, Scale};
use crate::reading::{self, Columns, Reading, Wanted};
use crate::spelling::quoted;
use crate::{codewords, counting, scaling};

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

/// The entries of one file, with their weights if it has any.
struct Entries {
    name: Name,
    entries: Vec<Entry>,
    weights: Option<(Vec<Frequency>, Scale)>,
}

/// What a mistake needs to say where it is.
struct Name {
    text: String,
    has_lines: bool,
    encoding_is_a_guess: bool,
}

type Remark<'a> = &'a mut dyn FnMut(&str);

impl Source {
    /// Tells `remark` whatever was left out, and whichever reading was chosen.
    pub fn load(&self, remark: Remark) -> Result<Alphabet> {
        let code = self
            .code
            .as_deref()
            .map(|file| self.table(file, true, remark))
            .transpose()?;
        let weights = match &self.weights {
            Some(Origin::Table(file)) => Some(self.table(file, false, remark)?),
            Some(Origin::Tree(file)) => {
                Some(self.sheet(self.text_of(file, &[])?, true, reading::tree::read, remark)?)
            }
            Some(Origin::Pairs(text)) => {
                let name = Name {
                    text: "--pairs".to_owned(),
                    has_lines: false,
                    encoding_is_a_guess: false,
                };
                let wanted = Wanted {
                    is_typed: true,
                    mark: self.decimal,
                    ..Wanted::default()
                };
                Some(self.sheet(
                    (name, text.clone()),
                    true,
                    |text| reading::read(text, wanted),
                    remark,
                )?)
            }
            Some(Origin::Text(file)) => return self.count(file, code),
            None => None,
        };
        match (code, weights) {
            (Some(code), Some(weights)) => {
                let (frequencies, scale) = weights.weights.clone().unwrap_or_default();
                // Only to refuse a symbol that comes twice.
                codewords::huffman(&weights.entries, frequencies.clone())
                    .map_err(|mistake| weights.name.locate(mistake))?;
                let symbols = weights.entries.into_iter().map(|entry| entry.symbol);
                self.alphabet(
                    code.weighted(symbols.zip(frequencies).collect(), scale, None)?,
                    true,
                )
            }
            (Some(code), None) => self.alphabet(code, true),
            (None, Some(weights)) => {
                let is_given = weights
                    .entries
                    .iter()
                    .any(|entry| !entry.codeword.is_empty());
                self.alphabet(weights, is_given)
            }
            (None, None) => bail!("there are neither weights nor codewords"),
        }
    }

    fn count(&self, file: &Path, code: Option<Entries>) -> Result<Alphabet> {
        let unit = code.as_ref().map_or(self.by.unwrap_or(Unit::Char), |code| {
            self.unit(&code.entries)
        });
        let counts = counting::counts(&mut Input::open(file)?, unit, self.encoding)?;
        match code {
            Some(code) => self.alphabet(
                code.weighted(counts.into_iter().collect(), Scale::default(), Some(0))?,
                true,
            ),
            None => Ok(Alphabet {
                code: Code::huffman(counts)?,
                scale: Scale::default(),
                unit,
                has_weights: true,
                is_given: false,
            }),
        }
    }

    fn alphabet(
        &self,
        Entries {
            name,
            entries,
            weights,
        }: Entries,
        is_given: bool,
    ) -> Result<Alphabet> {
        let has_weights = weights.is_some();
        let (frequencies, scale) =
            weights.unwrap_or_else(|| (vec![1; entries.len()], Scale::default()));
        let code = if is_given {
            codewords::given
        } else {
            codewords::huffman
        }(&entries, frequencies);
        Ok(Alphabet {
            code: code.map_err(|mistake| name.locate(mistake))?,
            scale,
            unit: self.unit(&entries),
            has_weights,
            is_given,
        })
    }

    fn unit(&self, entries: &[Entry]) -> Unit {
        let are_letters = entries
            .iter()
            .all(|entry| entry.symbol.chars().count() == 1);
        self.by.unwrap_or(if are_letters {
            Unit::Letter
        } else {
            Unit::Word
        })
    }

    fn table(&self, file: &Path, codewords: bool, remark: Remark) -> Result<Entries> {
        let is_the_main_one = !codewords || !matches!(self.weights, Some(Origin::Table(_)));
        let wanted = Wanted {
            codewords,
            is_typed: false,
            columns: self.columns.filter(|_| is_the_main_one),
            mark: self.decimal,
            all_rows: self.all_rows,
        };
        let text = self.text_of(file, if is_the_main_one { &self.skip } else { &[] })?;
        self.sheet(text, !codewords, |text| reading::read(text, wanted), remark)
    }

    fn text_of(&self, file: &Path, skipped: &[usize]) -> Result<(Name, String)> {
        let mut input = Input::open(file)?;
        let decoded = input.text(self.encoding)?;
        let name = Name {
            text: input.name,
            has_lines: true,
            encoding_is_a_guess: decoded.is_guess,
        };
        Ok((name, reading::without_surroundings(&decoded.text, skipped)))
    }

    fn sheet(
        &self,
        (name, text): (Name, String),
        needs_weights: bool,
        read: impl Fn(&str) -> Result<Reading, Mistake>,
        remark: Remark,
    ) -> Result<Entries> {
        let mut attempt = || {
            let Reading {
                entries,
                mark,
                mut remarks,
            } = read(&text)?;
            if let Some(nameless) = entries.iter().find(|entry| entry.symbol.is_empty()) {
                return Err(Mistake::at(
                    nameless.line,
                    "a weight has no symbol. Put one that is blank in quotes",
                ));
            } else if let Some(unsure) = entries
                .iter()
                .find(|entry| name.encoding_is_a_guess && !entry.symbol.is_ascii())
            {
                return Err(unsure.mistake("is not UTF-8, and the file does not say which code page it is in. Name that, as in `--encoding windows-1252`"));
            }
            let has_weights = needs_weights || entries.iter().any(|entry| !entry.weight.is_empty());
            let weights = has_weights
                .then(|| scaling::scaled(&entries, self.decimal.or(mark), &mut remarks))
                .transpose()?;
            remarks
                .iter()
                .for_each(|text| remark(&format!("{}, {text}", name.text)));
            Ok((entries, weights))
        };
        let (entries, weights) = attempt().map_err(|mistake| name.locate(mistake))?;
        Ok(Entries {
            name,
            entries,
            weights,
        })
    }
}

impl Entries {
    /// With weights from elsewhere. Spacing in a text needs no codeword.
    fn weighted(
        mut self,
        mut weights: HashMap<String, Frequency>,
        scale: Scale,
        if_absent: Option<Frequency>,
    ) -> Result<Entries> {
        let weight = |entry: &Entry| {
            weights
                .get(&entry.symbol)
                .copied()
                .or(if_absent)
                .ok_or_else(|| {
                    entry.mistake("has a codeword but no weight. Give it one, or remove it")
                })
        };
        let frequencies = self.entries.iter().map(weight).collect::<Result<_, _>>();
        self.weights = Some((
            frequencies.map_err(|mistake| self.name.locate(mistake))?,
            scale,
        ));
        self.entries
            .iter()
            .for_each(|entry| _ = weights.remove(&entry.symbol));
        match weights
            .keys()
            .filter(|symbol| if_absent.is_none() || !symbol.trim().is_empty())
            .min()
        {
            Some(symbol) => bail!(
                "{}: {} has a weight but no codeword. Give it one",
                self.name.text,
                quoted(symbol)
            ),
            None => Ok(self),
        }
    }
}

impl Name {
    fn locate(&self, Mistake { line, problem }: Mistake) -> anyhow::Error {
        let location = line
            .filter(|_| self.has_lines)
            .map(|line| format!(", line {line}"))
            .unwrap_or_default();
        let doubt = if self.encoding_is_a_guess && !problem.contains("--encoding") {
            ". The file is not UTF-8, so --encoding may help"
        } else {
            ""
        };
        anyhow!("{}{location}: {problem}{doubt}", self.text)
    }
}
