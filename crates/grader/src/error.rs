//! Why grading could not be done. A bad answer is never an error: it gets a verdict.

use std::io;
use std::path::{Path, PathBuf};

/// The grader could not do its job.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file or folder could not be read or written.
    #[error("cannot use {}: {cause}{}", path.display(), crate::scratch::remedy(path, cause))]
    File {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A folder has no answers of any kind.
    #[error("{} is not a study folder, and has no Scheme files (.scm, .rkt, .ss), JavaScript files or notes with answers in them", .0.display())]
    NoAnswers(PathBuf),
    /// A file, or an answer in words, that nothing can be made of. The text says what to do.
    #[error("{0}")]
    Unreadable(String),
    /// A compiler or an interpreter is missing or does not work. The text says what to do.
    #[error("{0}")]
    Tool(String),
}

impl Error {
    /// For `map_err`: attaches the path.
    pub(crate) fn at(path: &Path) -> impl FnOnce(io::Error) -> Error {
        |cause| Error::File {
            path: path.to_owned(),
            cause,
        }
    }
}
