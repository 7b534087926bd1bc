//! Turns one text that holds a table or a tree into a code. This module also writes the note that
//! tells the user how the text was interpreted, and the error message if it cannot be read.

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
use crate::spelling::{format_count_with_noun, quoted};
use crate::{codewords, scaling};

/// The largest number of command-line options that one message suggests. Each suggestion is tested
/// first by reading the whole text again, which takes time.
const MAX_SUGGESTED_OPTIONS: usize = 3;

/// A text that holds weights, codewords or a tree, with the settings for how to read it.
pub struct Document {
    name: String,
    text: String,
    encoding_is_a_guess: bool,
    wanted: ReadOptions,
    /// Whether the table options of the command line, such as `--columns` and `--skip`, apply to
    /// this document. They do not apply to a `--code` file if there is also a `--weights` file.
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

    /// Parses this text, and returns the prefix code that it describes, and each symbol with its
    /// weight and codeword as written. If anything had to be guessed, such as which line is a
    /// title, `remark` is called with one line that tells the user so.
    pub fn parse_prefix_code_and_symbols(
        &self,
        remark: &mut dyn FnMut(&str),
    ) -> Result<(Alphabet, Vec<Entry>)> {
        let (alphabet, reading) = self
            .parse_into_prefix_code(&self.wanted)
            .map_err(|mistake| self.error_for_mistake(mistake))?;
        if !reading.choices.is_empty() {
            let separator = reading.separator.map(|separator| match separator.trim() {
                "" => "the separator is white space".to_owned(),
                mark => format!("the separator is {}", quoted(mark)),
            });
            remark(&format!(
                "{}: read {}, starting with {}; {}{}",
                self.name,
                format_count_with_noun(alphabet.size(), "symbol"),
                reading.entries[0],
                separator
                    .into_iter()
                    .chain(reading.choices)
                    .collect::<Vec<_>>()
                    .join("; "),
                self.suggest_options_that_fix_parsing(&reading.advice, None)
            ));
        }
        Ok((alphabet, reading.entries))
    }

    /// Turns a mistake in this document into an error for the user. The message has the document's
    /// name, the line, the problem, and any command-line options that solve it.
    pub fn error_for_mistake(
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
            self.suggest_options_that_fix_parsing(&advice, Some(kind))
        )
    }

    /// Parses this document's symbols, weights and codewords with the settings in `wanted`, checks
    /// them, and builds a prefix code from them. Returns the code and what was parsed.
    fn parse_into_prefix_code(
        &self,
        wanted: &ReadOptions,
    ) -> Result<(Alphabet, ParsedInput), Mistake> {
        let mut reading = reading::parse_symbols_and_their_values(&self.text, wanted)?;
        let entries = &reading.entries;
        if entries.len() > MOST_SYMBOLS {
            return Err(Mistake::limit_exceeded(MOST_SYMBOLS, "symbols"));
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
                .error_about_symbol(problem)
                .with_kind(MistakeKind::Encoding)
                .with_suggested_option(Setting::Encoding, "if that is its code page"));
        }
        let is_a_code = wanted.kind == InputKind::Code;
        let has_weights = !is_a_code || entries.iter().any(|entry| !entry.weight.is_empty());
        let (frequencies, scale) = if has_weights {
            scaling::scale_to_whole_weights(
                entries,
                wanted.mark.or(reading.mark),
                &mut reading.choices,
            )?
        } else {
            (vec![1; entries.len()], Scale::default())
        };
        let is_given = is_a_code || entries.iter().any(|entry| !entry.codeword.is_empty());
        let build = if is_given {
            codewords::build_code_from_codewords
        } else {
            codewords::build_huffman_code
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

    /// Returns sentences that suggest the command-line options in `advice`, to be appended to a
    /// note or an error about the user's text. An option is suggested only if the text can really
    /// be read with it. `problem` is the kind of error that is being reported, if there is one.
    fn suggest_options_that_fix_parsing(
        &self,
        advice: &[Advice],
        problem: Option<MistakeKind>,
    ) -> String {
        let (mut text, mut tried, mut results) = (String::new(), Vec::new(), Vec::new());
        let mut last_name = String::new();
        for Advice { setting, purpose } in advice {
            if tried.contains(&setting) || results.len() == MAX_SUGGESTED_OPTIONS {
                continue;
            }
            tried.push(setting);
            let Some((options, first)) =
                self.try_parsing_with_extra_option(setting, self.wanted.clone(), problem)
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

    /// Tests whether the user's text can be read with the command-line option `setting` added. If
    /// so, returns the option as the user would type it, and the first symbol with its weight or
    /// codeword. If the option solves `problem` but reveals an error of another kind, a second
    /// option is tried along with it.
    fn try_parsing_with_extra_option(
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
        match self.parse_into_prefix_code(&wanted) {
            Ok((_, reading))
                if matches!(setting, Setting::Columns(_))
                    && reading.separator.as_deref() == Some(",")
                    && self.text.lines().any(has_decimal_comma) =>
            {
                None
            }
            Ok((_, reading)) => Some((option, reading.entries.into_iter().next()?)),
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
                let (second, first) = self.try_parsing_with_extra_option(more, wanted, None)?;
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
