//! The file that makes a folder a study folder, and records its format.

use std::path::Path;

use anyhow::{Result, bail};

use crate::files;

const NAME: &str = "sicp-huffman.toml";
const FORMAT: u32 = 1;

/// What that file says.
#[derive(Clone)]
pub struct Marker {
    /// Tells this folder from all others.
    pub id: String,
}

impl Marker {
    /// `None` if `folder` is not a study folder.
    pub fn read(folder: &Path) -> Result<Option<Marker>> {
        let path = folder.join(NAME);
        let Some(bytes) = path
            .is_file()
            .then(|| files::read(&path))
            .transpose()?
            .flatten()
        else {
            return Ok(None);
        };
        let text = String::from_utf8_lossy(&bytes);
        let value = |wanted: &str| {
            let mut entries = text
                .trim_start_matches('\u{feff}')
                .lines()
                .filter_map(|line| line.split_once('='));
            entries
                .find(|(key, _)| key.trim() == wanted)
                .map(|(_, value)| value.trim().trim_matches('"'))
        };
        let is_id = |id: &&str| !id.is_empty() && id.chars().all(|c| c.is_ascii_alphanumeric());
        match value("format").and_then(|format| format.parse().ok()) {
            Some(FORMAT) => Ok(Some(Marker {
                id: value("id").filter(is_id).unwrap_or("0").to_owned(),
            })),
            Some(newer) if newer > FORMAT => bail!(
                "{} has format {newer}, and this sicp-huffman knows only format {FORMAT}. Update \
                 sicp-huffman",
                path.display()
            ),
            _ => bail!(
                "{} is damaged. Give it the line `format = {FORMAT}`",
                path.display()
            ),
        }
    }

    /// Marks `folder` as a study folder, unless it is one already.
    pub fn create(folder: &Path) -> Result<()> {
        let id = fastrand::u32(..);
        let text = format!(
            "# This file marks a sicp-huffman study folder.\nformat = {FORMAT}\nid = \"{id:08x}\"\n"
        );
        files::create_if_missing(&folder.join(NAME), text.as_bytes())
    }
}
