//! Reads the code in one file. That is the whole text of a source file, or the code blocks of a
//! file of prose, such as Markdown notes.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::{Folder, MarkedLine, NameMatch, lowercase_extension, names, prose};
use crate::{Exercise, languages};

/// The size in bytes of the largest file that the grader reads.
const MAX_FILE_SIZE: u64 = 4 << 20;

/// Parts of names that nearly any answer has, whatever it calls its own procedure.
const TREE_WORDS: [&str; 5] = ["huffman", "codetree", "leaf?", "isleaf", "leftbranch"];

/// A learner's file that has been read, with the code and the written answers that were found in
/// it.
pub struct Document {
    pub path: PathBuf,
    /// Whether the file is treated as prose, such as notes or a notebook, because its extension is
    /// not that of a graded language.
    pub is_prose: bool,
    /// The blocks of code in the file, or the reason why the file cannot be read.
    pub blocks: Result<Vec<Block>, String>,
    /// The lines of the file that give an answer in words, such as `;; Answer 2.70: 50, 200`.
    pub marked_lines: Vec<MarkedLine>,
    /// The raw content of the file. The Scheme reader uses it to try other text encodings.
    pub bytes: Vec<u8>,
    /// The path of the file relative to the learner's folder, in lower case.
    name: String,
}

/// A stretch of code from one file: a whole source file, a code block in notes, or a notebook cell.
#[derive(Default)]
pub struct Block {
    pub text: String,
    /// The line number in the file of each line of the block's `text`.
    pub lines: Vec<usize>,
    /// Whether this block of text from a learner's notes may hold sentences as well as code,
    /// because no code fence, such as Markdown's `~~~`, surrounds it.
    pub is_mixed: bool,
    /// The language that the block's opening code fence names, in lower case, such as `scheme`. It
    /// is empty if there is no fence, or if the fence names no language.
    pub language: String,
}

impl Document {
    /// Reads the file at `path`, which belongs to the learner's `folder`. If the file cannot be
    /// read, the `blocks` field of the result holds the reason.
    pub fn read(path: &Path, folder: &Folder) -> Document {
        let is_prose = languages::language_by_extension(path).is_none();
        let bytes = read_with_size_limit(path);
        let text = bytes
            .as_ref()
            .map_err(String::clone)
            .and_then(|bytes| decode_plain_text(bytes));
        let marked_lines = text.as_ref().map_or(Vec::new(), |text| {
            MarkedLine::parse_all_in_text(&prose::unquote_lines_if_jupyter_notebook(
                text,
                &lowercase_extension(path),
            ))
        });
        let blocks = text.and_then(|text| {
            if is_prose {
                prose::extract_code_blocks(&text, &lowercase_extension(path))
            } else {
                Ok(vec![Block::from_whole_file(text)])
            }
        });
        Document {
            path: path.to_owned(),
            is_prose,
            blocks,
            marked_lines,
            bytes: bytes.unwrap_or_default(),
            name: folder.relative_path(path).to_string_lossy().to_lowercase(),
        }
    }

    /// Returns how well the file's name or path matches `exercise`. For example, `ex2.69.scm` is an
    /// exact match for exercise 2.69.
    pub fn match_file_name_to_exercise(&self, exercise: &Exercise) -> NameMatch {
        names::match_path(&self.name, exercise, || {
            let code = self.lowercase_code_without_separators();
            TREE_WORDS.iter().any(|word| code.contains(word))
        })
    }

    /// Returns all of the file's code in lower case, without hyphens and underscores. A search for
    /// `encodesymbol` then finds `encode-symbol`, `encode_symbol` and `encodeSymbol`.
    pub fn lowercase_code_without_separators(&self) -> String {
        let code = self
            .blocks
            .iter()
            .flatten()
            .map(|block| block.text.to_lowercase());
        code.collect::<String>().replace(['-', '_'], "")
    }
}

impl Block {
    /// Creates a block that holds the whole text of a file.
    pub fn from_whole_file(text: String) -> Block {
        Block {
            lines: (1..=text.lines().count()).collect(),
            text,
            ..Block::default()
        }
    }

    /// Appends a line to this block of code. `number` is the number of that line in the learner's
    /// file.
    pub fn push_line(&mut self, line: &str, number: usize) {
        self.text.extend([line, "\n"]);
        self.lines.push(number);
    }

    /// Converts a line number within this block of code, such as a notebook cell, to the line
    /// number in the whole file. Both count from 1.
    pub fn line_in_file(&self, line: usize) -> usize {
        *self
            .lines
            .get(line.saturating_sub(1))
            .or(self.lines.last())
            .unwrap_or(&1)
    }
}

/// Reads a file, or returns a message if the file cannot be read or is too large.
fn read_with_size_limit(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let read =
        fs::File::open(path).and_then(|file| file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes));
    match read.map_err(|cause| cause.to_string())? as u64 {
        ..=MAX_FILE_SIZE => Ok(bytes),
        _ => Err(format!(
            "it is larger than {} MiB, which is the limit. Put the answer in a file of its own",
            MAX_FILE_SIZE >> 20
        )),
    }
}

/// Decodes the content of a file, or returns a message if the content is not plain text.
fn decode_plain_text(bytes: &[u8]) -> Result<String, String> {
    let text = reader::decode(bytes, None).text;
    if text.contains("\"wxme\")WXME") {
        Err(
            "it is in DrRacket's own format. Use File > Save Other > Save Definitions As Text"
                .to_owned(),
        )
    } else if text.contains('\0') {
        Err("it is not text. Save the answer as plain text, in UTF-8".to_owned())
    } else {
        Ok(text)
    }
}
