//! `cargo xtask` in a study folder: hands its arguments on to `sicp-huffman`.
//!
//! `start` leaves a copy of that program in `xtask/bin`, so that the folder needs nothing else.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

fn main() -> ExitCode {
    let mut runner = Command::new(own_copy().unwrap_or_else(|| "sicp-huffman".into()));
    runner.args(env::args_os().skip(1));

    // With exec, no process in between can intercept a signal.
    #[cfg(unix)]
    let problem = std::os::unix::process::CommandExt::exec(&mut runner);
    #[cfg(not(unix))]
    let problem = match runner.status() {
        Ok(status) => return ExitCode::from(status.code().unwrap_or(2) as u8),
        Err(problem) => problem,
    };

    eprintln!("error: cannot run sicp-huffman, from xtask/bin or from the PATH: {problem}");
    eprintln!("Install it, or run `cargo xtask start THIS_FOLDER` in a checkout of it.");
    ExitCode::from(2)
}

fn own_copy() -> Option<PathBuf> {
    // Read when run, not when compiled: the folder may have moved in between.
    let here = env::var_os("CARGO_MANIFEST_DIR")?;
    let name = format!("sicp-huffman{}", env::consts::EXE_SUFFIX);
    Some(Path::new(&here).join("bin").join(name)).filter(|copy| copy.exists())
}
