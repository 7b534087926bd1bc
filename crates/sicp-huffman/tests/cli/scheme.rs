//! The commands on Scheme answers. How answers are run and found is tested in `grader`.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Outcome};

fn repository() -> Folder {
    let folder = Folder::empty();
    folder.write(
        "ch2/2.67.scm",
        include_str!("../../../grader/tests/scheme/right/2.67-walks.scm"),
    );
    folder.write(
        "ch2/2.68.scm",
        include_str!("../../../grader/tests/scheme/right/2.68-folded.scm"),
    );
    folder.write(
        "ch2/2.69.scm",
        include_str!("../../../grader/tests/scheme/right/2.69-chatty.scm"),
    );
    folder
}

#[test]
fn without_an_interpreter_it_says_what_to_install() {
    let folder = repository();
    let mut check = folder.command("check 2.69 ch2/2.69.scm");
    check.env("PATH", "");
    Outcome::of(check, "").is(2, "apt install guile-3.0");
}

#[test]
#[ignore = "needs Guile"]
fn prose_is_left_out_of_the_exit_code() {
    let folder = repository();
    let all = folder.run("check-all . --json").is(0, "ch2/2.69.scm");
    assert_eq!(all.verdicts(), "pass pass pass ungraded ungraded ungraded");
    folder.run("check 2.70 ch2").is(0, "84 bits");
    folder.run("growth ch2/2.68.scm").is(0, "mirrored tree");

    folder.write(
        "ch2/2.69.scm",
        include_str!("../../../grader/tests/scheme/wrong/chain.scm"),
    );
    insta::assert_snapshot!(
        "scheme_chain",
        folder
            .run("check 2.69 ch2/2.69.scm --scheme guile")
            .is(1, "")
            .out
    );
}
