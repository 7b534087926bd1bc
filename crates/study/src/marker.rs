//! The file that makes a folder a study folder, and records its format.

use std::path::Path;

use anyhow::{Result, bail};
use course::Language;

use crate::files;

const NAME: &str = "sicp-huffman.toml";
pub(crate) const FIRST_LINE: &str = "# This file marks a sicp-huffman study folder.\n";
/// A Cargo workspace.
const RUST_FORMAT: u32 = 1;
/// A file for each exercise. Releases that know only Rust refuse this, and so write nothing.
const PLAIN_FORMAT: u32 = 2;

/// The contents of `sicp-huffman.toml`, which marks a study folder.
#[derive(Clone)]
pub struct Marker {
    /// Random, to tell study folders apart.
    pub id: String,
}

impl Marker {
    /// `None` if `folder` is not a study folder.
    pub fn read(folder: &Path) -> Result<Option<Marker>> {
        Ok(Self::read_with_language(folder)?.map(|(marker, _)| marker))
    }

    /// Like [`Self::read`], but also returns the folder's language.
    pub fn read_with_language(folder: &Path) -> Result<Option<(Marker, Language)>> {
        let path = folder.join(NAME);
        let Some(bytes) = path
            .is_file()
            .then(|| files::read(&path))
            .transpose()?
            .flatten()
        else {
            return Ok(None);
        };
        let (text, path) = (String::from_utf8_lossy(&bytes), path.display());
        let value = |wanted: &str| {
            let mut entries = text
                .trim_start_matches('\u{feff}')
                .lines()
                .filter_map(|line| line.split_once('='));
            entries
                .find(|(key, _)| key.trim() == wanted)
                .map(|(_, value)| value.trim().trim_matches('"'))
        };
        let named = value("language").and_then(Language::from_name);
        let language = match (
            value("format").and_then(|format| format.parse().ok()),
            named,
        ) {
            (Some(RUST_FORMAT), _) => Language::Rust,
            (Some(PLAIN_FORMAT), Some(language)) if language != Language::Rust => language,
            (Some(PLAIN_FORMAT), _) => bail!(
                "{path} has format {PLAIN_FORMAT}, but names no language that this sicp-huffman \
                 knows for that format. Update sicp-huffman, or give the file a line such as \
                 `language = \"scheme\"`"
            ),
            (Some(newer), _) if newer > PLAIN_FORMAT => bail!(
                "{path} has format {newer}, and this sicp-huffman knows the formats up to \
                 {PLAIN_FORMAT}. Update sicp-huffman"
            ),
            _ => bail!(
                "{path} is damaged. For a Rust folder, give it the line `format = \
                 {RUST_FORMAT}`. For another language, give it `format = {PLAIN_FORMAT}` and a \
                 line such as `language = \"scheme\"`"
            ),
        };
        let is_id = |id: &&str| !id.is_empty() && id.chars().all(|c| c.is_ascii_alphanumeric());
        let id = value("id").filter(is_id).unwrap_or("0").to_owned();
        Ok(Some((Marker { id }, language)))
    }

    /// Marks `folder` as a study folder for Rust, unless it is a study folder already.
    pub fn create(folder: &Path) -> Result<()> {
        Self::write_marker_file_if_missing(Language::Rust, folder)
    }

    /// Marks `folder` as a study folder for `language`, unless it is a study folder already.
    pub fn write_marker_file_if_missing(language: Language, folder: &Path) -> Result<()> {
        let format = match language {
            Language::Rust => RUST_FORMAT.to_string(),
            _ => format!(
                "{PLAIN_FORMAT}\nlanguage = \"{}\"",
                language.lowercase_name()
            ),
        };
        let id = fastrand::u32(..);
        let text = format!("{FIRST_LINE}format = {format}\nid = \"{id:08x}\"\n");
        files::create_if_missing(&folder.join(NAME), text.as_bytes())
    }
}
