//! The errors of parsing Scheme text.

use std::fmt::{self, Display, Formatter};

use crate::{DEEPEST_NESTING, LARGEST_TEXT};

/// A syntax error in Scheme text, with its location.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The line, counting from 1.
    pub line: usize,
    /// The kind of syntax error.
    pub problem: Problem,
    /// The byte offset of the top-level form that has the error.
    pub form_start: usize,
}

/// Why a text is not Scheme. `Display` gives a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the messages say it")]
pub enum Problem {
    UnclosedForm,
    UnclosedString,
    UnclosedComment,
    Surplus(char),
    Mismatch { found: char, wanted: char },
    Dangling,
    TooDeep,
    TooLarge,
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.problem)
    }
}

impl Display for Problem {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let message = match self {
            Self::UnclosedForm => {
                "the form opened here is never closed; add the missing parenthesis"
            }
            Self::UnclosedString => "the string opened here is never closed; add the missing \"",
            Self::UnclosedComment => "the comment opened here is never closed; add the missing |#",
            Self::Surplus(closer) => &format!(
                "this {closer} has no opening bracket; remove it, or look for an earlier {closer} \
                 that closes a form too soon"
            ),
            Self::Mismatch { found, wanted } => {
                &format!("this {found} does not match its opening bracket; write {wanted}")
            }
            Self::Dangling => "a quote or a backslash has nothing after it; remove it",
            Self::TooDeep => {
                &format!("lists nest more than {DEEPEST_NESTING} deep, which is the limit")
            }
            Self::TooLarge => &format!(
                "the text is larger than {} MiB, which is the limit",
                LARGEST_TEXT >> 20
            ),
        };
        f.write_str(message)
    }
}

impl std::error::Error for Error {}
impl std::error::Error for Problem {}
