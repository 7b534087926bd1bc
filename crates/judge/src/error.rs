//! Why grading could not be done. A bad answer is never an error: it gets a verdict.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// The grader could not do its job.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A file or folder could not be read or written.
    File {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A folder has no answers of any kind.
    NoAnswers(PathBuf),
    /// A file, or an answer in words, that nothing can be made of. The text says what to do.
    Unreadable(String),
    /// A compiler or an interpreter is missing or does not work. The text says what to do.
    Tool(String),
}

impl Error {
    /// For `map_err`: attaches the path.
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
