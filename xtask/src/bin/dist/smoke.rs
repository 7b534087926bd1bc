//! The smoke test of this machine's packages.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};

use crate::learner::Learner;
use crate::package::{self, Target};
use crate::shell::{cargo_command, checkout_root, run};

const RIGHT: &str = "(define (successive-merge set)
  (if (null? (cdr set))
      (car set)
      (successive-merge (adjoin-set (make-code-tree (car set) (cadr set)) (cddr set)))))";

pub fn test() -> Result<()> {
    let host = Target::host()?;
    let archive = package::folder()?.join(host.archive());
    ensure!(
        archive.exists(),
        "{} is missing. Run `cargo xtask dist` first",
        archive.display()
    );
    let learner = Learner::new()?;
    study_scheme(&learner, &package::install_archive(&host, learner.home())?)?;

    let learner = Learner::new()?;
    let program = package::install_wheel(learner.home())?;
    study_scheme(&learner, &program)?;
    study_rust(&learner, &program)?;
    println!("\nThe archive and the wheel for {} work.", host.name);
    Ok(())
}

fn study_scheme(learner: &Learner, program: &Path) -> Result<()> {
    learner.first_verdict(program)?;
    learner.answer(RIGHT)?;
    learner.expect(program, "check 2.69 study", 0, "successive-merge: pass")?;
    learner.expect(program, "practice 2.67", 0, "Practice for 2.67")
}

/// A Rust folder has to say how to install Rust, and then work with Cargo alone.
fn study_rust(learner: &Learner, program: &Path) -> Result<()> {
    learner.expect(program, "start rust --lang rust", 0, "rustup.rs")?;
    learner.expect(program, "check-all rust", 2, "rustup.rs")?;
    fs::remove_file(program)?;

    let (checkout, study) = (checkout_root()?, learner.home().join("rust"));
    for entry in fs::read_dir(study.join("crates"))? {
        let name = entry?.file_name();
        let answer = Path::new("crates").join(name).join("src/lib.rs");
        fs::copy(checkout.join(&answer), study.join(&answer))?;
    }
    for words in ["test --quiet -p ex2_69", "xtask check-all"] {
        let mut cargo = cargo_command(words)?;
        cargo.env("CARGO_TARGET_DIR", checkout.join("target/install"));
        run(cargo.current_dir(&study))?;
    }
    Ok(())
}
