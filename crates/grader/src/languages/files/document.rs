//! Reads the code in one file: all of a source file, or the code blocks of prose.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::{Folder, MarkedLine, NameMatch, lowercase_extension, names, prose};
use crate::{Exercise, languages};

/// In bytes.
const MAX_FILE_SIZE: u64 = 4 << 20;

/// Parts of names that nearly any answer has, whatever it calls its own procedure.
const TREE_WORDS: [&str; 5] = ["huffman", "codetree", "leaf?", "isleaf", "leftbranch"];

/// A file that has been read, with its code and marked lines.
pub struct Document {
    pub path: PathBuf,
    /// Whether its extension is not that of a graded language, as for notes or a notebook.
    pub is_prose: bool,
    /// Its code, or why it cannot be read.
    pub blocks: Result<Vec<Block>, String>,
    pub marked_lines: Vec<MarkedLine>,
    /// Kept so that the Scheme reader can try other encodings.
    pub bytes: Vec<u8>,
    /// The path within the learner's folder, in lower case.
    name: String,
}

/// A whole source file, a code block in notes, or a notebook cell.
#[derive(Default)]
pub struct Block {
    pub text: String,
    /// The number in the file of each line of `text`.
    pub lines: Vec<usize>,
    /// Whether it may hold sentences too, because no code fence surrounds it.
    pub is_mixed: bool,
    /// What its code fence names, in lower case, such as `scheme`. May be empty.
    pub language: String,
}

impl Document {
    /// If the file cannot be read, `blocks` holds the reason.
    pub fn read(path: &Path, folder: &Folder) -> Document {
        let is_prose = languages::by_extension(path).is_none();
        let bytes = read_limited(path);
        let text = bytes
            .as_ref()
            .map_err(String::clone)
            .and_then(|bytes| decode(bytes));
        let marked_lines = text.as_ref().map_or(Vec::new(), |text| {
            MarkedLine::parse_all_in_text(&prose::as_typed(text, &lowercase_extension(path)))
        });
        let blocks = text.and_then(|text| {
            if is_prose {
                prose::code_blocks(&text, &lowercase_extension(path))
            } else {
                Ok(vec![Block::whole_file(text)])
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

    pub fn name_match(&self, exercise: &Exercise) -> NameMatch {
        names::match_path(&self.name, exercise, || {
            let code = self.folded_code();
            TREE_WORDS.iter().any(|word| code.contains(word))
        })
    }

    /// All the code in lower case, without `-` and `_`, so that `encodesymbol` finds every
    /// spelling.
    pub fn folded_code(&self) -> String {
        let code = self
            .blocks
            .iter()
            .flatten()
            .map(|block| block.text.to_lowercase());
        code.collect::<String>().replace(['-', '_'], "")
    }
}

impl Block {
    pub fn whole_file(text: String) -> Block {
        Block {
            lines: (1..=text.lines().count()).collect(),
            text,
            ..Block::default()
        }
    }

    /// Appends the file's line `number`.
    pub fn push_line(&mut self, line: &str, number: usize) {
        self.text.extend([line, "\n"]);
        self.lines.push(number);
    }

    /// Converts a line number in this block to one in the file. Both count from 1.
    pub fn line_in_file(&self, line: usize) -> usize {
        *self
            .lines
            .get(line.saturating_sub(1))
            .or(self.lines.last())
            .unwrap_or(&1)
    }
}

fn read_limited(path: &Path) -> Result<Vec<u8>, String> {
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

fn decode(bytes: &[u8]) -> Result<String, String> {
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
