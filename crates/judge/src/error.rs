//! The errors that prevent grading. A wrong or crashing answer gets a report instead.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// Why an answer could not be graded, such as a missing file or compiler.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A file or folder could not be read or written.
    File {
        /// Its path.
        path: PathBuf,
        /// The operating system's error.
        cause: io::Error,
    },
    /// This folder is not a study folder, and holds no answers.
    NoAnswers(PathBuf),
    /// A file or a written answer is not understood. The text says what to do.
    Unreadable(String),
    /// A compiler or an interpreter is missing or broken. The text says what to do.
    Tool(String),
}

impl Error {
    /// Returns a closure for `map_err` that makes an [`Error::File`].
    pub fn at(path: &Path) -> impl FnOnce(io::Error) -> Error {
        |cause| Error::File {
            path: path.to_owned(),
            cause,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::File { path, cause } => {
                let remedy = supervisor::scratch::remedy(path, cause);
                write!(f, "cannot use {}: {cause}{remedy}", path.display())
            }
            Self::NoAnswers(folder) => write!(
                f,
                "{} is not a study folder, and has no files with answers in them",
                folder.display()
            ),
            Self::Unreadable(text) | Self::Tool(text) => f.write_str(text),
        }
    }
}

impl std::error::Error for Error {}

impl From<supervisor::Error> for Error {
    fn from(error: supervisor::Error) -> Error {
        Error::Tool(error.0)
    }
}
