//! Turns one table or tree into a code, and tells the user how it was read or why it was not.

use std::mem::discriminant;
use std::path::Path;

use anyhow::{Result, anyhow};
use reader::Encoding;

use crate::alphabet::Alphabet;
use crate::entry::{Advice, Entry, MOST_SYMBOLS, Mistake, MistakeKind, Setting};
use crate::input::Input;
use crate::message::Unit;
use crate::number::{DecimalMark, Scale};
use crate::reading::{self, InputKind, ParsedInput, ReadOptions};
use crate::spelling::{plural, quoted};
use crate::{codewords, scaling};

/// The most options that a message suggests. Testing each one reads the whole text again.
const MOST_OPTIONS: usize = 3;

/// A text of weights, codewords or a tree, with the options for reading it.
pub struct Document {
    name: String,
    text: String,
    encoding_is_a_guess: bool,
    wanted: ReadOptions,
    /// Whether `--columns` and the like apply. They do not to `--code` beside `--weights`.
    pub takes_options: bool,
}

impl Document {
    pub fn open(
        file: &Path,
        encoding: Option<&'static Encoding>,
        wanted: ReadOptions,
    ) -> Result<Self> {
        let mut input = Input::open(file)?;
        let decoded = input.text(encoding)?;
        Ok(Document {
            encoding_is_a_guess: decoded.is_guess,
            ..Document::new(&input.name, decoded.text, wanted)
        })
    }

    pub fn new(name: &str, text: String, wanted: ReadOptions) -> Document {
        Document {
            name: name.to_owned(),
            text,
            encoding_is_a_guess: false,
            wanted,
            takes_options: true,
        }
    }

    /// Returns the code and its entries. Any guesses go to `remark`, in one line.
    pub fn load(&self, remark: &mut dyn FnMut(&str)) -> Result<(Alphabet, Vec<Entry>)> {
        let (alphabet, reading) = self
            .read(&self.wanted)
            .map_err(|mistake| self.error(mistake))?;
        if !reading.choices.is_empty() {
            let separator = reading.separator.map(|separator| match separator.trim() {
                "" => "the separator is white space".to_owned(),
                mark => format!("the separator is {}", quoted(mark)),
            });
            remark(&format!(
                "{}: read {}, starting with {}; {}{}",
                self.name,
                plural(alphabet.size(), "symbol"),
                reading.entries[0],
                separator
                    .into_iter()
                    .chain(reading.choices)
                    .collect::<Vec<_>>()
                    .join("; "),
                self.suggest(&reading.advice, None)
            ));
        }
        Ok((alphabet, reading.entries))
    }

    /// Adds the document's name, the line, and any options that solve the mistake.
    pub fn error(
        &self,
        Mistake {
            kind,
            line,
            problem,
            advice,
        }: Mistake,
    ) -> anyhow::Error {
        let line = line.filter(|_| self.wanted.kind != InputKind::Pairs);
        let location = line.map_or(String::new(), |line| format!(", line {line}"));
        anyhow!(
            "{}{location}: {problem}{}",
            self.name,
            self.suggest(&advice, Some(kind))
        )
    }

    /// Parses and checks the entries, and builds their code.
    fn read(&self, wanted: &ReadOptions) -> Result<(Alphabet, ParsedInput), Mistake> {
        let mut reading = reading::parse(&self.text, wanted)?;
        let entries = &reading.entries;
        if entries.len() > MOST_SYMBOLS {
            return Err(Mistake::too_many(MOST_SYMBOLS, "symbols"));
        } else if let Some(nameless) = entries.iter().find(|entry| entry.symbol.is_empty()) {
            let problem = "a weight has no symbol. If the symbol is white space, put it in quotes";
            return Err(Mistake::at_line(nameless.line, problem));
        } else if self.encoding_is_a_guess
            && !wanted.encoding_is_named
            && let Some(unsure) = entries.iter().find(|entry| !entry.symbol.is_ascii())
        {
            let problem = "is not UTF-8, and the file does not say which code page it is in. Save \
                it as UTF-8";
            return Err(unsure
                .mistake(problem)
                .with_kind(MistakeKind::Encoding)
                .with_advice(Setting::Encoding, "if that is its code page"));
        }
        let is_a_code = wanted.kind == InputKind::Code;
        let has_weights = !is_a_code || entries.iter().any(|entry| !entry.weight.is_empty());
        let (frequencies, scale) = if has_weights {
            scaling::whole_weights(entries, wanted.mark.or(reading.mark), &mut reading.choices)?
        } else {
            (vec![1; entries.len()], Scale::default())
        };
        let is_given = is_a_code || entries.iter().any(|entry| !entry.codeword.is_empty());
        let build = if is_given {
            codewords::build
        } else {
            codewords::huffman
        };
        let are_letters = entries
            .iter()
            .all(|entry| entry.symbol.chars().count() == 1);
        let alphabet = Alphabet {
            code: build(entries, frequencies)?,
            scale,
            unit: if are_letters {
                Unit::Letter
            } else {
                Unit::Word
            },
            has_weights,
            is_given,
        };
        Ok((alphabet, reading))
    }

    /// The end of a message, which suggests the options in `advice` that really work. `problem` is
    /// the kind of error being reported, if any.
    fn suggest(&self, advice: &[Advice], problem: Option<MistakeKind>) -> String {
        let (mut text, mut tried, mut results) = (String::new(), Vec::new(), Vec::new());
        let mut last_name = String::new();
        for Advice { setting, purpose } in advice {
            if tried.contains(&setting) || results.len() == MOST_OPTIONS {
                continue;
            }
            tried.push(setting);
            let Some((options, first)) = self.try_option(setting, self.wanted.clone(), problem)
            else {
                continue;
            };
            let purpose = purpose.clone().unwrap_or(format!("to start with {first}"));
            if *setting == Setting::OtherKind {
                text += &format!(", which {options} takes from a file");
            } else if !results.contains(&purpose) {
                let name = options.split(' ').next().unwrap_or_default().to_owned();
                let start = match std::mem::replace(&mut last_name, name) {
                    _ if results.is_empty() => ". Say",
                    name if name == last_name => ", or",
                    _ => ", or say",
                };
                text += &format!("{start} `{options}` {purpose}");
                results.push(purpose);
            }
        }
        text
    }

    /// If the text can be read with `setting`, returns the option as typed and the first entry.
    fn try_option(
        &self,
        setting: &Setting,
        mut wanted: ReadOptions,
        problem: Option<MistakeKind>,
    ) -> Option<(String, Entry)> {
        let is_a_table =
            self.takes_options && matches!(wanted.kind, InputKind::Weights | InputKind::Code);
        let option = match setting.clone() {
            Setting::Decimal(mark) => {
                wanted.mark = Some(mark);
                format!(
                    "--decimal {}",
                    if mark == DecimalMark::Point {
                        "point"
                    } else {
                        "comma"
                    }
                )
            }
            Setting::Encoding => {
                wanted.encoding_is_named = true;
                "--encoding windows-1252".to_owned()
            }
            Setting::OtherKind if wanted.kind == InputKind::Code => {
                wanted.kind = InputKind::Weights;
                "--weights".to_owned()
            }
            Setting::OtherKind => {
                wanted.kind = InputKind::Code;
                "--code".to_owned()
            }
            Setting::AllRows if is_a_table || wanted.kind == InputKind::Pairs => {
                wanted.all_rows = true;
                "--all-rows".to_owned()
            }
            Setting::AllRows => return None,
            _ if !is_a_table => return None,
            Setting::Separator(separator) => {
                let typed = separator.replace('\t', "\\t");
                wanted.separator = Some(separator);
                format!("--separator \"{typed}\"")
            }
            Setting::Columns(columns) => format!("--columns {}", wanted.columns.insert(columns)),
            Setting::Skip(lines) => {
                wanted.skip.extend(lines);
                format!(
                    "--skip {}",
                    wanted
                        .skip
                        .iter()
                        .map(usize::to_string)
                        .collect::<Vec<_>>()
                        .join(",")
                )
            }
        };
        match self.read(&wanted) {
            Ok((_, reading))
                if matches!(setting, Setting::Columns(_))
                    && reading.separator.as_deref() == Some(",")
                    && self.text.lines().any(has_decimal_comma) =>
            {
                None
            }
            Ok((_, reading)) => Some((option, reading.entries.into_iter().next()?)),
            // The option solved `problem` but revealed another, so try a second one with it.
            Err(mistake)
                if problem.is_some_and(|problem| problem != mistake.kind)
                    && *setting != Setting::OtherKind =>
            {
                let is_new = |more: &&Setting| {
                    discriminant(*more) != discriminant(setting) && **more != Setting::OtherKind
                };
                let more = mistake
                    .advice
                    .iter()
                    .map(|advice| &advice.setting)
                    .find(is_new)?;
                let (second, first) = self.try_option(more, wanted, None)?;
                Some((format!("{option} {second}"), first))
            }
            Err(_) => None,
        }
    }
}

/// Whether `line` is like `e, 12,7`, where a column would hold only half of the weight.
fn has_decimal_comma(line: &str) -> bool {
    let joins_digits =
        |it: &[u8]| it[0].is_ascii_digit() && it[1] == b',' && it[2].is_ascii_digit();
    line.contains(", ") && line.as_bytes().windows(3).any(joins_digits)
}
