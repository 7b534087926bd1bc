//! Reading a file or standard input, either whole or in chunks.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use reader::{Decoded, Encoding, LARGEST_TEXT};

const CHUNK: u64 = 64 * 1024;

/// An open file, or standard input.
pub struct Input {
    /// The file's path, or "standard input", for error messages.
    pub name: String,
    source: Box<dyn Read>,
}

/// Whether `path` is `-`, which stands for standard input.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

impl Input {
    /// Opens the file at `path`, or standard input if `path` is `-`.
    pub fn open(path: &Path) -> Result<Input> {
        if is_standard(path) {
            return Ok(Input {
                name: "standard input".to_owned(),
                source: Box::new(io::stdin()),
            });
        }
        let name = path.display().to_string();
        let file = File::open(path).with_context(|| format!("cannot read {name}"))?;
        Ok(Input {
            name,
            source: Box::new(file),
        })
    }

    /// Makes an input of `text` itself. Error messages call it `name`.
    pub fn from_text(name: &str, text: &str) -> Input {
        Input {
            name: name.to_owned(),
            source: Box::new(io::Cursor::new(text.to_owned())),
        }
    }

    /// Reads the next chunk of up to 64 KiB. An empty chunk means that the input has ended.
    pub fn chunk(&mut self) -> Result<Vec<u8>> {
        self.read_up_to(CHUNK)
    }

    /// Reads the whole input as text of at most [`LARGEST_TEXT`] bytes. `declared` is the encoding
    /// that the user named.
    pub fn text(&mut self, declared: Option<&'static Encoding>) -> Result<Decoded> {
        let bytes = self.read_up_to(LARGEST_TEXT as u64 + 1)?;
        let name = &self.name;
        ensure!(
            bytes.len() <= LARGEST_TEXT,
            "{name} is larger than {} MiB, which is the limit",
            LARGEST_TEXT >> 20
        );
        let decoded = reader::decode(&bytes, declared);
        ensure!(
            !decoded.text.contains('\0'),
            "{name} is not text in an encoding that is known here. Save it as CSV in UTF-8"
        );
        Ok(decoded)
    }

    /// Decodes the input chunk by chunk, and calls `take` with each piece of text.
    ///
    /// The encoding is the one that the first bytes show, or else `declared`, or else UTF-8. If
    /// `exact`, the first bytes choose nothing, and a byte-order mark is passed on.
    pub fn stream_text(
        &mut self,
        declared: Option<&'static Encoding>,
        exact: bool,
        mut take: impl FnMut(&str) -> Result<()>,
    ) -> Result<()> {
        let mut chunk = self.chunk()?;
        let marked = reader::marked_encoding(&chunk).filter(|_| !exact);
        let encoding = marked.or(declared).unwrap_or(encoding_rs::UTF_8);
        let mut decoder = if exact {
            encoding.new_decoder_without_bom_handling()
        } else {
            encoding.new_decoder_with_bom_removal()
        };
        let mut offset = 0;
        loop {
            let mut text = String::with_capacity(3 * chunk.len() + 16);
            let (outcome, read) =
                decoder.decode_to_string_without_replacement(&chunk, &mut text, chunk.is_empty());
            offset += read;
            take(&text)?;
            ensure!(
                outcome == encoding_rs::DecoderResult::InputEmpty,
                "{}, near byte {offset}: this is not {} text. Name its encoding, as in `--encoding \
                 windows-1252` or `--encoding utf-16`, or read it as bytes with `--by byte`",
                self.name,
                encoding.name(),
            );
            if chunk.is_empty() {
                return Ok(());
            }
            chunk = self.chunk()?;
        }
    }

    /// Reads `limit` bytes, or fewer if the input ends first.
    fn read_up_to(&mut self, limit: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(CHUNK as usize);
        let read = self.source.by_ref().take(limit).read_to_end(&mut bytes);
        read.with_context(|| format!("cannot read {}", self.name))?;
        Ok(bytes)
    }
}

/// A position in a text, displayed as `line 3, column 7`.
#[derive(Clone, Copy, Default)]
pub struct Place {
    lines_before: u64,
    characters_before: u64,
}

impl Place {
    pub(crate) fn advance_past(&mut self, character: char) {
        (self.lines_before, self.characters_before) = match character {
            '\n' => (self.lines_before + 1, 0),
            _ => (self.lines_before, self.characters_before + 1),
        };
    }
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "line {}, column {}",
            self.lines_before + 1,
            self.characters_before + 1
        )
    }
}
