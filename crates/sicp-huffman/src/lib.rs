//! The commands of `sicp-huffman` and `cargo xtask`. This crate parses the command line, calls the
//! other crates, and prints their results.
//!
//! The work itself is done elsewhere: `grader` finds and runs a learner's answers, `judge` decides
//! whether they are right, `study` keeps the learner's files, `practice` makes questions, and
//! `workbench` reads codes and draws them. Both programs call [`parse`] and then [`Command::run`].

mod arguments;
mod commands;
mod first_steps;
mod given;
mod invocation;
mod output;
mod released;
mod render;
mod selection;
mod words;

use std::process::ExitCode;

pub use arguments::parse;
use commands::*;
pub use output::exit_code;

/// A subcommand of `sicp-huffman`, with the arguments that the user gave it.
#[derive(clap::Subcommand)]
#[non_exhaustive]
pub enum Command {
    /// Make a study folder, or bring one up to date
    Start(start::Args),
    /// Show the current task, and grade it at each save
    Watch(watch::Args),
    /// Show each exercise with its verdict
    List(list::Args),
    /// Give the next of an exercise's three hints
    Hint(hint::Args),
    /// Show the worked solution
    Solution(solution::Args),
    /// Explain why an exercise's answer works
    Lesson(lesson::Args),
    /// Answer new questions on paper, and see the working
    Practice(commands::practice::Args),
    /// Put the starter back, and keep the answer in a backup
    Reset(reset::Args),
    /// Grade one answer
    Check(check::Args),
    /// Grade every answer, and run its snapshot tests
    CheckAll(check_all::Args),
    /// Show what an answer makes of the book's examples
    Run(run::Args),
    /// Build a Huffman code, and show its tree and its cost
    Tree(tree::Args),
    /// Turn a message into 0s and 1s
    Encode(source::CodingArgs),
    /// Turn 0s and 1s back into a message
    Decode(source::CodingArgs),
    /// Count and plot the comparisons that encoding takes, as in exercise 2.72
    Growth(growth::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
}

impl Command {
    /// Runs the command. The exit code is 0 for success, 1 for a negative result such as a wrong
    /// answer, and 2 for an error.
    pub fn run(self) -> ExitCode {
        // `watch` handles Ctrl-Z itself, because it has to restore the terminal before it pauses.
        #[cfg(unix)]
        if !matches!(self, Self::Watch(_)) {
            forward_ctrl_z();
        }
        let outcome = match self {
            Self::Start(args) => start::run(args),
            Self::Watch(args) => watch::run(args),
            Self::List(args) => list::run(args),
            Self::Hint(args) => hint::run(args),
            Self::Solution(args) => solution::run(args),
            Self::Lesson(args) => lesson::run(args),
            Self::Practice(args) => commands::practice::run(args),
            Self::Reset(args) => reset::run(args),
            Self::Check(args) => check::run(args),
            Self::CheckAll(args) => check_all::run(args),
            Self::Run(args) => run::run(args),
            Self::Tree(args) => tree::run(args),
            Self::Encode(args) => encode::run(args),
            Self::Decode(args) => decode::run(args),
            Self::Growth(args) => growth::run(args),
            Self::Completions(args) => completions::run(args),
        };
        study::remove_temporary_cache();
        exit_code(outcome)
    }
}

/// Makes Ctrl-Z pause the children along with this program.
#[cfg(unix)]
fn forward_ctrl_z() {
    if let Ok(mut signals) = signal_hook::iterator::Signals::new([signal_hook::consts::SIGTSTP]) {
        std::thread::spawn(move || signals.forever().for_each(|_| grader::suspend()));
    }
}
