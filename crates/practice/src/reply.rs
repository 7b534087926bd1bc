//! What a learner is told about an answer.

/// The verdict on an answer that could be read.
#[non_exhaustive]
pub struct Reply {
    /// Whether the answer is right.
    pub is_right: bool,
    /// Whether the answer was a sketch for 2.71, which leaves the question about bits open.
    pub is_sketch: bool,
    /// One line for a right answer. For a wrong one, the working up to its first wrong step.
    pub working: String,
}

impl Reply {
    pub(crate) fn right(line: String) -> Reply {
        Reply {
            is_right: true,
            is_sketch: false,
            working: line,
        }
    }

    pub(crate) fn wrong(parts: &[&str]) -> Reply {
        Reply {
            is_right: false,
            is_sketch: false,
            working: paragraphs(parts),
        }
    }
}

/// Joins the parts that are not empty, with a blank line between them.
pub fn paragraphs(parts: &[&str]) -> String {
    let parts: Vec<_> = parts.iter().copied().filter(|it| !it.is_empty()).collect();
    parts.join("\n\n")
}
