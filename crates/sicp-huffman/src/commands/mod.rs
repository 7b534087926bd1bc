//! One module for each command, with its arguments and a `run` whose result goes to `exit_code`.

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
