//! `cargo xtask` in a study folder: hands its arguments on to `sicp-huffman`.
//!
//! `start` leaves a copy of that program in `xtask/bin`, so that the folder needs nothing else.

use std::path::Path;
use std::process::{self, Command};
use std::{env, io};

fn main() {
    // Read when run, not when compiled: the folder may have moved in between.
    let here = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let name = format!("sicp-huffman{}", env::consts::EXE_SUFFIX);
    let from_copy = run(&Path::new(&here).join("bin").join(&name));
    let from_path = run(Path::new(&name));

    eprintln!("error: cannot run sicp-huffman from xtask/bin: {from_copy}");
    eprintln!("error: cannot run it from the PATH either: {from_path}");
    eprintln!("Install it, or run `cargo xtask start THIS_FOLDER` in a checkout of it.");
    process::exit(2)
}

/// Runs `program` with this process's arguments, and exits with that program's exit code. This
/// function returns only if the program cannot be started, and the result is the reason.
fn run(program: &Path) -> io::Error {
    let mut command = Command::new(program);
    command.args(env::args_os().skip(1));
    // With exec, no process in between can intercept a signal.
    #[cfg(unix)]
    return std::os::unix::process::CommandExt::exec(&mut command);
    #[cfg(not(unix))]
    match command.status() {
        Ok(status) => process::exit(status.code().unwrap_or(2)),
        Err(problem) => problem,
    }
}
