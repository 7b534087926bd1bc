//! One file's code: all of a source file, or the blocks that stand within prose.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::{Fit, Folder, MarkedLine, extension, names, prose};
use crate::{Exercise, languages};

const LARGEST_FILE: u64 = 4 << 20;

pub struct Document {
    pub path: PathBuf,
    pub is_prose: bool,
    /// Or why the file cannot be read.
    pub blocks: Result<Vec<Block>, String>,
    pub marked_lines: Vec<MarkedLine>,
    /// For a language that knows better than we do how to decode them.
    pub bytes: Vec<u8>,
    /// Its path within the learner's folder, in lower case.
    name: String,
}

#[derive(Default)]
pub struct Block {
    pub text: String,
    /// For each of its lines, the number of that line in the file.
    pub lines: Vec<usize>,
    /// It is not marked as code, so it may have prose as well.
    pub is_mixed: bool,
    /// The word after its opening fence, in lower case.
    pub language: String,
}

impl Document {
    pub fn read(path: &Path, folder: &Folder) -> Document {
        let is_prose = languages::of_source(path).is_none();
        let bytes = bytes_of(path);
        let text = bytes
            .as_ref()
            .map_err(String::clone)
            .and_then(|bytes| text_of(bytes));
        let marked_lines = text.as_ref().map_or(Vec::new(), |text| {
            MarkedLine::all_in(&prose::as_the_author_wrote_it(text, &extension(path)))
        });
        let blocks = text.and_then(|text| {
            if is_prose {
                prose::blocks(&text, &extension(path))
            } else {
                Ok(vec![Block::whole(text)])
            }
        });
        Document {
            path: path.to_owned(),
            is_prose,
            blocks,
            marked_lines,
            bytes: bytes.unwrap_or_default(),
            name: folder.name_of(path).to_string_lossy().to_lowercase(),
        }
    }

    pub fn fit(&self, exercise: &Exercise) -> Fit {
        let file_name = self.name.rsplit(['/', '\\']).next().unwrap_or_default();
        names::fit(&self.name, exercise).max(names::fit(file_name, exercise))
    }

    /// Its code in lower case, without what separates the words of a name in one language or
    /// another.
    pub fn letters(&self) -> String {
        let code = self
            .blocks
            .iter()
            .flatten()
            .map(|block| block.text.to_lowercase());
        code.collect::<String>().replace(['-', '_'], "")
    }
}

impl Block {
    pub fn whole(text: String) -> Block {
        Block {
            lines: (1..=text.lines().count()).collect(),
            text,
            ..Block::default()
        }
    }

    pub fn push(&mut self, line: &str, number: usize) {
        self.text.extend([line, "\n"]);
        self.lines.push(number);
    }

    /// The number in the file of one of its lines, which count from 1.
    pub fn line_in_file(&self, line: usize) -> usize {
        *self
            .lines
            .get(line.saturating_sub(1))
            .or(self.lines.last())
            .unwrap_or(&1)
    }
}

fn bytes_of(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let read =
        fs::File::open(path).and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes));
    match read.map_err(|cause| cause.to_string())? as u64 {
        ..=LARGEST_FILE => Ok(bytes),
        _ => Err(format!(
            "it is larger than {} MiB, which is the limit. Put the answer in a file of its own",
            LARGEST_FILE >> 20
        )),
    }
}

fn text_of(bytes: &[u8]) -> Result<String, String> {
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
