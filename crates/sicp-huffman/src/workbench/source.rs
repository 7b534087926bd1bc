//! Where a code comes from: the options that `tree`, `encode` and `decode` share.

use std::path::PathBuf;

use anyhow::{Result, anyhow, ensure};
use codec::{BuildError, Code};
use reader::Encoding;

use super::alphabet::{Alphabet, MOST_SYMBOLS};
use super::input::{self, Input};
use super::message::Unit;
use super::number::{self, DecimalMark, Scale};
use super::weights::{self, Columns, Entry, Mistake, Weights};
use super::{counting, spelling, tree_file};
use crate::output;

#[derive(clap::Args)]
pub struct Source {
    #[command(flatten)]
    origin: Origin,
    /// What a symbol of the text and the message is [default: char for --text, else by the alphabet]
    #[arg(long, value_name = "UNIT")]
    by: Option<Unit>,
    /// The encoding of the --weights, --tree or --text file, if it is not UTF-8 or marked
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// The decimal mark of the weights, where they do not show it
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalMark>,
    /// The columns of --weights that hold symbol and weight, where they do not show it, as in 1,2
    #[arg(long, value_name = "S,W", requires = "weights")]
    columns: Option<Columns>,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Origin {
    /// A table of symbols and weights: CSV, columns, JSON or a Scheme list (- is standard input)
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,
    /// Symbols and weights, as in "A 4, B 2"
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pairs: Option<String>,
    /// A text whose symbols are counted
    #[arg(long, value_name = "FILE")]
    text: Option<PathBuf>,
    /// A tree in the book's list notation, or the JavaScript edition's
    #[arg(long, value_name = "FILE")]
    tree: Option<PathBuf>,
}

/// The arguments of `encode` and `decode`.
#[derive(clap::Args)]
pub struct Coding {
    /// The message to encode, or the bits to decode
    #[arg(default_value = "-")]
    file: PathBuf,
    #[command(flatten)]
    source: Source,
    /// Show the walk down the tree for each symbol
    #[arg(long)]
    pub steps: bool,
}

impl Coding {
    pub fn open(&self) -> Result<(Alphabet, Input)> {
        let Origin {
            weights,
            text,
            tree,
            ..
        } = &self.source.origin;
        let files = [weights, text, tree]
            .into_iter()
            .flatten()
            .chain([&self.file]);
        ensure!(
            files.filter(|file| input::is_standard(file)).count() < 2,
            "standard input cannot hold both the code and the message. Name a file for one"
        );
        let input = Input::open(&self.file)?;
        Ok((self.source.load()?, input))
    }

    /// A message is in the encoding of the text that its code was counted from.
    pub fn message_encoding(&self) -> Option<&'static Encoding> {
        self.source
            .encoding
            .filter(|_| self.source.origin.text.is_some())
    }
}

impl Source {
    pub fn load(&self) -> Result<Alphabet> {
        let Origin {
            weights,
            pairs,
            text,
            tree,
        } = &self.origin;
        if let Some(file) = text {
            let unit = self.by.unwrap_or(Unit::Char);
            let code = counting::code_of(&mut Input::open(file)?, unit, self.encoding)?;
            return Ok(Alphabet {
                code,
                scale: Scale::default(),
                unit,
            });
        }

        let (name, text, is_guess) = match weights.as_ref().or(tree.as_ref()) {
            Some(file) => {
                let mut input = Input::open(file)?;
                let decoded = input.text(self.encoding)?;
                (
                    input.name,
                    without_surroundings(&decoded.text),
                    decoded.is_guess,
                )
            }
            None => (
                "--pairs".to_owned(),
                pairs.clone().unwrap_or_default(),
                false,
            ),
        };
        let (code, scale) =
            self.read(&text, is_guess, &name)
                .map_err(|Mistake { line, problem }| {
                    let place = line
                        .filter(|_| pairs.is_none())
                        .map(|line| format!(", line {line}"))
                        .unwrap_or_default();
                    let doubt = if is_guess && !problem.contains("--encoding") {
                        ". The file is not UTF-8, so --encoding may help"
                    } else {
                        ""
                    };
                    anyhow!("{name}{place}: {problem}{doubt}")
                })?;
        let are_letters = code.symbols().all(|symbol| symbol.chars().count() == 1);
        let unit = self.by.unwrap_or(if are_letters {
            Unit::Letter
        } else {
            Unit::Word
        });
        Ok(Alphabet { code, scale, unit })
    }

    fn read(
        &self,
        text: &str,
        is_guess: bool,
        name: &str,
    ) -> Result<(Code<String>, Scale), Mistake> {
        let tree = self
            .origin
            .tree
            .is_some()
            .then(|| tree_file::read(text))
            .transpose()?;
        let Weights {
            entries,
            mark,
            remarks,
        } = match &tree {
            Some(tree) => Weights::with_points(tree.leaves()),
            None if self.origin.pairs.is_some() => weights::read_pairs(text)?,
            None => weights::read(text, self.columns)?,
        };
        remarks
            .iter()
            .for_each(|remark| output::remark(&format!("{name}, {remark}")));

        if entries.len() > MOST_SYMBOLS {
            return Err(Mistake::nowhere(format!(
                "there are more than {MOST_SYMBOLS} symbols, which is the limit"
            )));
        }
        if let Some(nameless) = entries.iter().find(|entry| entry.symbol.is_empty()) {
            return Err(Mistake::at(
                nameless.line,
                "a weight has no symbol. Put one that is blank in quotes",
            ));
        }
        if let Some(unsure) = entries
            .iter()
            .find(|entry| is_guess && !entry.symbol.is_ascii())
        {
            return Err(unsure.mistake(
                "is not UTF-8, and the file does not say which code page it is in. Name that, as in `--encoding windows-1252`",
            ));
        }
        let (frequencies, scale) = number::scaled(&entries, self.decimal.or(mark))?;
        let symbols = entries.iter().map(|entry| entry.symbol.clone());
        let code = match tree {
            Some(tree) => Code::from_tree(&tree.build(&frequencies, scale)?),
            None => Code::huffman(symbols.zip(frequencies)),
        };
        Ok((code.map_err(|error| explain(error, &entries))?, scale))
    }
}

/// Empties the lines that come along when data is copied from a web page or a program: Markdown's
/// fences, and `//` comments. `// 5` is left, as a symbol with its weight.
fn without_surroundings(text: &str) -> String {
    let is_fence = |line: &str| {
        line.strip_prefix("```")
            .is_some_and(|rest| rest.chars().all(char::is_alphabetic))
    };
    let is_comment = |line: &str| {
        line.strip_prefix("// ")
            .is_some_and(|rest| rest.contains(char::is_alphabetic))
    };
    let kept = text.split('\n').map(|line| {
        if is_fence(line.trim()) || is_comment(line.trim()) {
            ""
        } else {
            line
        }
    });
    Vec::from_iter(kept).join("\n")
}

fn explain(error: BuildError, entries: &[Entry]) -> Mistake {
    match error {
        BuildError::Repeated { first, again } => {
            let (first, again) = (&entries[first], &entries[again]);
            let place = if first.line == again.line {
                String::new()
            } else {
                format!(", first on line {}", first.line)
            };
            again.mistake(&format!("comes twice{place}. Give each symbol once"))
        }
        BuildError::Empty => {
            Mistake::nowhere("there are no symbols with weights. Give at least one, as in `A 4`")
        }
        other => Mistake::nowhere(other.to_string()),
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, String> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        format!(
            "{} is not a known encoding; try utf-16, windows-1252, shift_jis or gbk",
            spelling::quoted(label)
        )
    })
}
