//! The errors that prevent grading. A wrong or crashing answer is never such an error: it gets a
//! report with a verdict.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// A reason why the grader could not grade an answer, such as a missing file or compiler.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A file or folder could not be read or written.
    File {
        /// The path of the file or folder that could not be read or written.
        path: PathBuf,
        /// The error that the operating system reported for the path.
        cause: io::Error,
    },
    /// The folder at this path has no file that holds an answer to an exercise, and is not a study
    /// folder (a workspace with the exercises' starter files).
    NoAnswers(PathBuf),
    /// The grader cannot understand a file, or an answer that was written in words. The text tells
    /// the user what to do.
    Unreadable(String),
    /// A compiler or an interpreter is missing or does not work. The text tells the user what to
    /// do.
    Tool(String),
}

impl Error {
    /// Returns a closure for `map_err` that turns an I/O error into an [`Error::File`] about
    /// `path`.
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
