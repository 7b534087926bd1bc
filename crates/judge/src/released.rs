//! Released items that nothing in this crate uses any more.

use crate::Exercise;

impl Exercise {
    /// The signatures of the functions that the learner writes, as the starter has them.
    pub fn signatures(&self) -> Vec<&'static str> {
        course::signatures(&self.crate_name())
    }
}
