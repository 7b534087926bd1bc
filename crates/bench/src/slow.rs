//! Times the reports that take longest: on slow answers, endless ones and crashes.

use std::fs;
use std::path::Path;
use std::time::Instant;

use anyhow::Result;

use crate::programs::{build_release, command_in};
use crate::timing::median_times;

const TESTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../grader/tests");

pub fn benchmark() -> Result<()> {
    let program = build_release()?;
    let check = |words: &str| -> Result<String> {
        let mut command = command_in(&program, &format!("check {words}"), TESTS.as_ref());
        let printed = String::from_utf8(command.output()?.stdout)?;
        let verdict = printed.split_once(": ").map(|(_, rest)| &rest[..5]);
        Ok(verdict.unwrap_or("none").trim().to_owned())
    };

    let mut names = Vec::new();
    for entry in fs::read_dir(Path::new(TESTS).join("slow"))? {
        names.push(entry?.file_name().display().to_string());
    }
    names.sort();
    for name in &names {
        let flags: &[&str] = if name.ends_with(".scm") {
            &["", " --scheme mit", " --scheme racket"]
        } else {
            &[""]
        };
        for flag in flags {
            let start = Instant::now();
            let verdict = check(&format!("{} slow/{name}{flag}", &name[..4]))?;
            let (what, seconds) = (format!("{name}{flag}"), start.elapsed().as_secs_f64());
            println!("{what:50}{verdict:6}{seconds:5.1} s");
        }
    }

    for name in ["calls-a-bit", "no-leaf-case"] {
        let words = format!("2.68 scheme/wrong/{name}.scm");
        let mut chosen = || check(&words).map(drop);
        let mut named = || check(&format!("{words} --scheme guile")).map(drop);
        let [chosen, named] = median_times(7, [&mut chosen, &mut named])?;
        let ratio = chosen / named;
        println!("{name}: {chosen:.2} s, {ratio:.2} × the time with --scheme guile");
    }
    Ok(())
}
