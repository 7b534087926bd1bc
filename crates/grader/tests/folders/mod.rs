//! Making a learner's folder, and reading a report on it.

use std::fs;

use grader::Report;
use tempfile::TempDir;

pub fn folder_of<T: AsRef<[u8]>>(files: &[(&str, T)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// Everything that a report says.
pub fn words(report: &Report) -> String {
    let messages = report.checks.iter().map(|check| &check.message);
    messages
        .chain(&report.details)
        .chain(&report.notes)
        .cloned()
        .collect::<Vec<_>>()
        .join("\n")
}
