//! One module for each command. A module has the command's arguments, usually as `Args`, and a
//! `run` function. `run` returns `Ok(true)` for the exit code 0, `Ok(false)` for 1, and an error
//! for 2.

pub mod check;
pub mod check_all;
pub mod completions;
pub mod decode;
pub mod encode;
pub mod growth;
pub mod hint;
pub mod lesson;
pub mod list;
pub mod practice;
pub mod reset;
pub mod run;
pub mod solution;
pub mod source;
pub mod start;
pub mod tree;
pub mod watch;
