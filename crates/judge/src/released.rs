//! Public methods that this crate no longer uses. They stay because they are part of a released
//! API.

use crate::Exercise;

impl Exercise {
    /// Returns the position of this exercise in [`EXERCISES`](crate::EXERCISES), counting from 0.
    /// This method is another name for [`Self::index`].
    pub fn place(&self) -> usize {
        self.index()
    }

    /// Returns the signatures of the Rust functions that the learner has to write for this
    /// exercise, as they appear in the exercise's starter file.
    pub fn signatures(&self) -> Vec<&'static str> {
        course::signatures(&self.crate_name())
    }
}
