//! The options that tell `tree`, `encode` and `decode` where their Huffman code comes from.

use std::path::PathBuf;

use anyhow::{Result, anyhow, ensure};
use clap::ValueEnum;
use clap::builder::NonEmptyStringValueParser;
use reader::Encoding;
use workbench::input::{self, Input};
use workbench::message::Unit;
use workbench::{Alphabet, Columns, DecimalMark, Headings, Origin, spelling};

use crate::output;

/// The command-line options that say where the symbols, weights or codewords of a code come from,
/// and how to read them.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("something").required(true).multiple(true).args(["weights", "pairs", "text", "tree", "code"]))]
pub struct Source {
    /// A table of symbols and weights: CSV, columns, JSON or a Scheme list (- is standard input)
    #[arg(long, value_name = "FILE", group = "origin")]
    weights: Option<PathBuf>,
    /// Symbols and weights, as in "A 4, B 2"
    #[arg(
        long,
        value_name = "TEXT",
        allow_hyphen_values = true,
        group = "origin"
    )]
    pairs: Option<String>,
    /// A text whose symbols are counted
    #[arg(long, value_name = "FILE", group = "origin")]
    text: Option<PathBuf>,
    /// A tree in the book's list notation, the JavaScript edition's, or as in ((A:1 B:2) C:4)
    #[arg(long, value_name = "FILE", group = "origin", conflicts_with = "code")]
    pub(super) tree: Option<PathBuf>,
    /// A table of symbols and codewords, with their weights beside them or from another option
    #[arg(long, value_name = "FILE")]
    code: Option<PathBuf>,
    /// What a symbol of the text and the message is [default: char for --text, else by the
    /// alphabet]
    #[arg(long, value_name = "UNIT")]
    by: Option<UnitOption>,
    /// The encoding of the --weights, --code, --tree or --text file, if it is not UTF-8 or marked
    #[arg(long, value_name = "NAME", value_parser = parse_encoding)]
    encoding: Option<&'static Encoding>,
    /// The decimal mark of the weights, where they do not show it
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalMarkOption>,
    /// What separates a symbol from its number in the table: " " for any blanks, \t for a tab
    #[arg(long, value_name = "TEXT", conflicts_with = "tree")]
    #[arg(allow_hyphen_values = true, value_parser = NonEmptyStringValueParser::new())]
    separator: Option<String>,
    /// The columns of --weights that hold symbol and weight, by number or by heading, as in 1,2 or
    /// word,count; or those of --code that hold symbol, codeword and perhaps weight
    #[arg(long, value_name = "S,W", conflicts_with = "tree", value_parser = parse_columns)]
    columns: Option<ChosenColumns>,
    /// Lines of the table to leave out, as in 1,9
    #[arg(long, value_name = "LINES", value_delimiter = ',')]
    skip: Vec<usize>,
    /// Keep every row of the table, even one that looks like a title, a count or a total
    #[arg(long)]
    all_rows: bool,
}

/// The value of `--columns`.
#[derive(Clone)]
enum ChosenColumns {
    ByNumber(Columns),
    ByHeading(Headings),
}

/// The value of `--by`, which says what counts as one symbol of a text.
#[derive(Clone, Copy, ValueEnum)]
enum UnitOption {
    /// A Unicode character, white space included
    Char,
    /// Text separated by white space
    Word,
    /// A byte of any file
    Byte,
}

/// The value of `--decimal`, which says whether weights are written as `0.5` or as `0,5`.
#[derive(Clone, Copy, ValueEnum)]
enum DecimalMarkOption {
    Point,
    Comma,
}

/// The command-line arguments of the `encode` and `decode` commands.
#[derive(clap::Args)]
pub struct CodingArgs {
    /// A file with the message or the bits (- is standard input); decode also takes the bits
    /// themselves
    #[arg(default_value = "-")]
    file: PathBuf,
    #[command(flatten)]
    source: Source,
    /// Show the walk down the tree for each symbol
    #[arg(long)]
    pub steps: bool,
}

impl CodingArgs {
    /// Loads the code, and opens the input to encode or decode.
    pub fn open(&self) -> Result<(Alphabet, Input)> {
        ensure!(
            !(input::is_standard(&self.file) && self.source.stdin_uses() > 0),
            "standard input cannot hold both the code and the message. Name a file for one"
        );
        let input = Input::open(&self.file).map_err(|error| {
            if self.file.exists() {
                return error;
            }
            anyhow!("{error:#}. Name a file, or send the text itself to standard input")
        })?;
        Ok((self.source.load()?, input))
    }

    /// Loads the code and opens the bits, which may be typed in place of a file's name.
    pub fn open_bits(&self) -> Result<(Alphabet, Input)> {
        let typed = self.file.to_string_lossy();
        let is_bits =
            typed.contains(['0', '1']) && typed.chars().all(|it| "01 ,'()[]".contains(it));
        if is_bits && !self.file.exists() {
            let input = Input::from_text("the typed bits", &typed);
            return Ok((self.source.load()?, input));
        }
        self.open()
    }

    /// `--encoding` applies to the message only if the code was built from a `--text` file.
    pub fn text_encoding(&self) -> Option<&'static Encoding> {
        self.source.encoding.filter(|_| self.source.text.is_some())
    }
}

impl Source {
    pub fn load(&self) -> Result<Alphabet> {
        ensure!(
            self.stdin_uses() < 2,
            "standard input cannot hold both the codewords and the weights. Name a file for one"
        );
        let (columns, headings) = match &self.columns {
            Some(ChosenColumns::ByNumber(columns)) => (Some(*columns), None),
            Some(ChosenColumns::ByHeading(headings)) => (None, Some(headings)),
            None => (None, None),
        };
        let source = workbench::Source {
            weights: (self.weights.clone().map(Origin::Table))
                .or(self.pairs.clone().map(Origin::Pairs))
                .or(self.text.clone().map(Origin::Text))
                .or(self.tree.clone().map(Origin::Tree)),
            code: self.code.clone(),
            by: self.by.map(|by| match by {
                UnitOption::Char => Unit::Char,
                UnitOption::Word => Unit::Word,
                UnitOption::Byte => Unit::Byte,
            }),
            encoding: self.encoding,
            decimal: self.decimal.map(|mark| match mark {
                DecimalMarkOption::Point => DecimalMark::Point,
                DecimalMarkOption::Comma => DecimalMark::Comma,
            }),
            columns,
            skip: self.skip.clone(),
            all_rows: self.all_rows,
        };
        let separator = self
            .separator
            .as_ref()
            .map(|text| text.replace("\\t", "\t"));
        source.load_with_separator_and_headings(
            separator.as_deref(),
            headings,
            &mut output::print_note,
        )
    }

    /// How many of the options name `-` as their file.
    fn stdin_uses(&self) -> usize {
        let files = [&self.weights, &self.text, &self.tree, &self.code];
        files
            .into_iter()
            .flatten()
            .filter(|file| input::is_standard(file))
            .count()
    }
}

fn parse_columns(typed: &str) -> Result<ChosenColumns, &'static str> {
    (typed.parse().map(ChosenColumns::ByNumber))
        .or_else(|_| typed.parse().map(ChosenColumns::ByHeading))
}

fn parse_encoding(label: &str) -> Result<&'static Encoding, String> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        format!(
            "{} is not a known encoding; try utf-16, windows-1252, shift_jis or gbk",
            spelling::quoted(label)
        )
    })
}
