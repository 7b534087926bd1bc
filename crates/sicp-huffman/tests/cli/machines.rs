//! The same verdict on a machine that is set up otherwise, and none on one that is in trouble.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use rstest::rstest;

use crate::support::{Folder, Outcome, PROGRAM, answer_path, command, sample, script};

fn run_with(folder: &Folder, words: &str, variables: &[(&str, &Path)]) -> Outcome {
    let mut command = folder.command(words);
    command.envs(variables.iter().copied());
    Outcome::of(command, "")
}

#[rstest]
#[case::linker("[target.'cfg(unix)']\nlinker = \"./tool\"", "cc")]
#[case::compiler("[build]\nrustc = \"./tool\"", "rustc")]
fn a_tool_that_cargo_is_given_is_used(#[case] lines: &str, #[case] tool: &str) {
    let study = Folder::study();
    script(
        &study,
        "tool",
        &format!(r#"echo "$@" >> "$0.log"; exec {tool} "$@""#),
    );
    study.append(".cargo/config.toml", lines);
    study.solve("2.69");
    study.run("check 2.69").is(0, "pass");
    assert!(study.read("tool.log").contains("libex2_69.rlib"));
}

#[test]
fn a_link_error_is_the_answers_only_if_a_right_answer_links() {
    let study = Folder::study();
    let linker = script(&study, "tools/cc", "echo 'in words of its own' >&2; exit 1");
    let path = format!(
        "{}:{}",
        linker.parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    study.solve("2.67");
    run_with(&study, "list", &[("PATH", path.as_ref())]).is(2, "not even the worked solution");
    study.run("list").is(0, "1 of 6");

    let calls_nothing = "unsafe extern \"C\" { safe fn nowhere(); } nowhere(); let mut message";
    study.answer(
        "2.67",
        &study
            .read(&answer_path("2.67"))
            .replace("let mut message", calls_nothing),
    );
    study.run("check 2.67").is(1, "nowhere");
}

#[test]
fn a_linker_that_fails_once_is_not_the_answers_fault() {
    let study = Folder::study();
    let once = r#"mkdir "$0.failed" 2>/dev/null && exit 1; PATH=${PATH#*:} exec cc "$@""#;
    script(&study, "tools/cc", once);
    let tools = study.root.join("tools");
    let path = format!("{}:{}", tools.display(), std::env::var("PATH").unwrap());
    study.solve("2.67");
    run_with(&study, "check 2.67", &[("PATH", path.as_ref())]).is(0, "pass");
    assert!(tools.join("cc.failed").exists());
}

#[rstest]
fn a_program_beside_the_answer_does_not_change_its_verdict(
    #[values("fn main() {}", "fn main() { unfinished }")] program: &str,
) {
    let study = Folder::study();
    study.solve("2.67");
    study.write("crates/ex2_67/src/main.rs", program);
    let outcome = study.run("check-all --json").is(1, "tests ran");
    assert!(outcome.verdicts().starts_with("pass"), "{}", outcome.out);
}

#[test]
fn flags_that_deny_warnings_or_link_dynamically_do_not_fail_a_right_answer() {
    let study = Folder::study();
    let flags = r#"rustflags = ["-D", "warnings", "-Cprefer-dynamic"]"#;
    study.append(".cargo/config.toml", &format!("[build]\n{flags}"));
    // The second answer is built through Cargo.
    study.append("crates/ex2_68/Cargo.toml", "[features]");
    for id in ["2.67", "2.68"] {
        study.answer(
            id,
            &[course::file(&answer_path(id)), "fn unused() {}"].concat(),
        );
    }
    // Cargo gives its own tests a library path, which a learner's shell does not have.
    let mut check_all = study.command("check-all --json");
    check_all.env_remove("LD_LIBRARY_PATH");
    let outcome = Outcome::of(check_all, "");
    assert!(
        outcome.verdicts().starts_with("pass pass"),
        "{}",
        outcome.out
    );
}

#[test]
fn an_answer_may_read_cargos_variables() {
    let study = Folder::study();
    let reads = r#"pub const ALL: [&str; 3] =
        [env!("CARGO_PKG_VERSION"), env!("CARGO_PKG_AUTHORS"), env!("CARGO_CRATE_NAME")];"#;
    study.answer(
        "2.67",
        &[course::file(&answer_path("2.67")), reads].concat(),
    );
    let mut check = study.command("check 2.67");
    check
        .env_remove("CARGO_PKG_VERSION")
        .env_remove("CARGO_PKG_AUTHORS");
    Outcome::of(check, "").is(0, "pass");
}

#[test]
fn slow_grading_leaves_no_progress_lines_in_a_log() {
    let study = Folder::study();
    study.answer(
        "2.69",
        &course::file(&answer_path("2.69")).replacen("while", "loop {} while", 1),
    );
    let outcome = study.run("check 2.69").is(1, "did not finish in time");
    assert!(!outcome.err.contains("Still"), "{}", outcome.err);
}

/// Puts a script named `node` on the `PATH` that runs `before` and then starts the real Node as a
/// child of its own, as Volta does. Returns the outcome of checking `answer`.
fn check_through_a_wrapper(folder: &Folder, before: &str, answer: &str) -> Outcome {
    let wrapper = format!("{before}\nPATH=${{PATH#*:}} node \"$@\"; exit $?");
    script(folder, "tools/node", &wrapper);
    folder.write("a.js", answer);
    let tools = folder.root.join("tools");
    let path = format!("{}:{}", tools.display(), std::env::var("PATH").unwrap());
    run_with(folder, "check 2.69 a.js", &[("PATH", path.as_ref())])
}

const MERGES_BY_32_BITS: &str = "function successive_merge(set) {
    const nodes = [];
    for (let rest = set; rest !== null; rest = tail(rest)) nodes.unshift(head(rest));
    while (nodes.length > 1) {
        nodes.sort((a, b) => (weight(b) - weight(a)) | 0);
        nodes.unshift(make_code_tree(nodes.pop(), nodes.pop()));
    }
    return nodes[0];
}";

#[test]
#[ignore = "needs Node"]
fn the_memory_of_a_grandchild_counts() {
    let hoards = "function successive_merge(set) {
        const all = [tail(set)];
        while (all.length < 24) all.push(Buffer.alloc(64 << 20, 1));
        for (;;);
    }";
    check_through_a_wrapper(&Folder::empty(), "", hoards).is(1, "taking more memory");
}

#[test]
#[ignore = "needs Node"]
fn a_report_takes_few_children_and_is_the_same_whichever_of_them_is_killed() {
    let folder = Folder::empty();
    let check = |killed: usize| {
        folder.write("starts", "");
        let counts = format!(r#"echo >> starts; [ $(wc -l < starts) -eq {killed} ] && kill -9 $$"#);
        check_through_a_wrapper(&folder, &counts, MERGES_BY_32_BITS).is(1, "add up to 2^31")
    };
    let undisturbed = check(0).out;
    let starts = folder.read("starts").lines().count();
    assert!((3..=20).contains(&starts), "{starts}");
    for killed in 1..=starts {
        assert_eq!(check(killed).out, undisturbed, "child {killed} was killed");
    }
}

#[test]
fn a_missing_wrapper_is_not_the_answers_fault() {
    let study = Folder::study();
    study.solve("2.67");
    let variables = [("RUSTC_WRAPPER", Path::new("no-such-wrapper"))];
    run_with(&study, "check 2.67", &variables).is(0, "pass");
    run_with(&study, "check-all", &variables).is(2, "no-such-wrapper");
    study.append("crates/ex2_67/Cargo.toml", "[features]");
    run_with(&study, "check 2.67", &variables).is(2, "no-such-wrapper");
}

#[test]
fn the_tests_are_built_for_this_machine() {
    let study = Folder::study();
    study.solve("2.67");
    study.append(".cargo/config.toml", "[build]\ntarget = \"wasm32-wasip1\"");
    assert!(study.run("check-all --json").verdicts().starts_with("pass"));
}

#[rstest]
#[case(r#""-L", "DIR", "-C", "link-arg=-lmine""#)]
#[case(r#""-Lnative=DIR", "-l", "mine", "-Dwarnings""#)]
#[case(r#""--codegen", "link-arg=-LDIR", "-Clink-arg=-lmine""#)]
fn flags_about_linking_are_followed(#[case] flags: &str) {
    let study = Folder::study();
    study.write("libraries/libmine.a", "!<arch>\n");
    let folder = study.root.join("libraries");
    let flags = flags.replace("DIR", folder.to_str().unwrap());
    study.append(
        ".cargo/config.toml",
        &format!("[build]\nrustflags = [{flags}]"),
    );
    study.solve("2.67");
    study.run("check 2.67").is(0, "pass");
    fs::remove_dir_all(folder).unwrap();
    study.run("check 2.67").is(2, "mine");
}

#[rstest]
fn an_answer_may_read_its_packages_files(#[values(false, true)] has_a_build_script: bool) {
    let study = Folder::study();
    study.write("crates/ex2_69/data/one.txt", "1");
    if has_a_build_script {
        let reads = r#"fn main() { std::fs::read("data/one.txt").unwrap(); }"#;
        study.write("crates/ex2_69/build.rs", reads);
    }
    let reads =
        r#"const _: &str = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/data/one.txt"));"#;
    study.write("other.rs", sample("ex2_69/right/heap") + reads);
    study.run("check 2.69 other.rs").is(0, "pass");
    study.answer("2.69", &(sample("ex2_69/wrong/chain") + reads));
    study.run("check 2.69").is(1, "To see every step");
}

#[test]
fn a_copy_of_the_program_that_cannot_run_is_replaced() {
    let study = Folder::study();
    let copy = study.root.join("xtask/bin/sicp-huffman");
    fs::set_permissions(&copy, fs::Permissions::from_mode(0o644)).unwrap();
    let installed = Path::new(PROGRAM).parent().unwrap().display();
    let mut xtask = command(env!("CARGO"), &study.root, &["xtask", "list"]);
    xtask.env(
        "PATH",
        format!("{installed}:{}", std::env::var("PATH").unwrap()),
    );
    Outcome::of(xtask, "").is(0, "0 of 6");
    study.run("start").is(0, "up to date");
    Outcome::of(command(copy.to_str().unwrap(), &study.root, &["list"]), "").is(0, "0 of 6");
}

/// Runs its arguments with the system calls for locks and hard links failing.
#[cfg(target_os = "linux")]
const WITHOUT_LOCKS_OR_LINKS: &str = r#"
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>
#define FAIL(call, error) BPF_JUMP(BPF_JMP | BPF_JEQ, call, 0, 1), BPF_STMT(BPF_RET, SECCOMP_RET_ERRNO | error)
int main(int count, char **arguments) {
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0),
        FAIL(SYS_flock, ENOLCK), FAIL(SYS_linkat, EPERM), FAIL(SYS_renameat2, EINVAL),
        BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog filter = { sizeof rules / sizeof *rules, rules };
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) || prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter)) return 99;
    return execv(arguments[1], arguments + 1);
}"#;

#[cfg(target_os = "linux")]
#[test]
fn a_file_system_needs_neither_locks_nor_hard_links() {
    let (tools, study) = (Folder::empty(), Folder::empty());
    tools.write("limited.c", WITHOUT_LOCKS_OR_LINKS);
    Outcome::of(command("cc", &tools.root, &["-olimited", "limited.c"]), "").is(0, "");
    let limited = tools.root.join("limited");
    let run = |verb: &str| {
        let mut limited = command(limited.to_str().unwrap(), &study.root, &[PROGRAM]);
        limited.args(verb.split(' '));
        Outcome::of(limited, "")
    };
    run("start .").is(0, "Your study folder is");
    study.solve("2.69");
    run("list").is(0, "1 of 6");
}

#[test]
fn a_temporary_folder_that_takes_nothing_is_not_the_answers_fault() {
    let study = Folder::study();
    study.solve("2.67");
    run_with(&study, "list", &[("TMPDIR", &study.root.join("missing"))]).is(2, "set TMPDIR");
    study.run("check 2.68").is(1, "todo");

    // A limit on the size of files stands in for a full disk.
    let limited = format!("trap '' XFSZ; ulimit -f 8; exec {:?} check 2.67", PROGRAM);
    Outcome::of(command("sh", &study.root, &["-c", &limited]), "").is(2, "TMPDIR");
    study.run("list").is(0, "1 of 6");
}

#[test]
fn verdicts_do_not_outlive_their_compiler() {
    let study = Folder::study();
    study.answer(
        "2.67",
        &format!(
            "{}#[cfg(stricter)] compile_error!(\"no\");",
            course::file(&answer_path("2.67"))
        ),
    );
    study.run("list").is(0, "1 of 6");
    let other = script(&study, "other", r#"exec rustc --cfg stricter "$@""#);
    run_with(&study, "list", &[("RUSTC", &other)]).is(0, "0 of 6");
}

#[test]
fn the_next_run_removes_what_a_killed_one_left() {
    let study = Folder::study();
    study.write("temp/unrelated/in-use", "held");
    let temp = study.root.join("temp");
    let check = || {
        let mut command = study.command("check 2.67");
        command.env("TMPDIR", &temp).output().unwrap();
        fs::read_dir(&temp).unwrap().count()
    };
    let kills_the_runner = r#"std::process::Command::new("sh").arg("-c")
        .arg(format!("kill -9 {}", std::os::unix::process::parent_id())).status().unwrap(); let mut message"#;
    study.answer(
        "2.67",
        &sample("ex2_67/right/like_the_book").replace("let mut message", kills_the_runner),
    );
    assert!(check() > 1);
    study.solve("2.67");
    assert_eq!(check(), 1);
}

#[test]
fn a_run_without_a_cache_leaves_nothing_behind() {
    let folder = Folder::empty();
    folder.write("temp/.keep", "");
    folder.write("a.rs", sample("ex2_69/right/heap"));
    let (temp, no_folder) = (folder.root.join("temp"), folder.root.join("a.rs"));
    let rustup = std::env::var_os("RUSTUP_HOME")
        .map_or(std::env::home_dir().unwrap().join(".rustup"), PathBuf::from);
    let variables = [
        ("TMPDIR", &*temp),
        ("HOME", &no_folder),
        ("XDG_CACHE_HOME", &no_folder),
        ("RUSTUP_HOME", &rustup),
    ];
    run_with(&folder, "check 2.69 a.rs", &variables).is(0, "pass");
    assert_eq!(fs::read_dir(&temp).unwrap().count(), 1);
}

#[test]
fn what_an_answer_prints_cannot_disturb_its_tests() {
    let study = Folder::study();
    let noise = r#"{ use std::io::Write; for _ in 0..20 {
        write!(std::io::stderr(), "noise").unwrap();
        writeln!(std::io::stdout(), "\ntest noise ... FAILED").unwrap();
    } } let mut message"#;
    study.answer(
        "2.67",
        &course::file(&answer_path("2.67")).replace("let mut message", noise),
    );
    assert!(study.run("check-all --json").verdicts().starts_with("pass"));
}

#[test]
#[ignore = "needs Racket"]
fn a_broken_guile_gives_way_to_a_racket_that_is_off_the_path() {
    let folder = Folder::empty();
    let racket = command("sh", &folder.root, &["-c", "command -v racket"]);
    let racket = Outcome::of(racket, "").out;
    script(&folder, "tools/guile", "exit 127");
    script(
        &folder,
        "Applications/Racket v8.15/bin/racket",
        &format!(r#"exec {} "$@""#, racket.trim()),
    );
    folder.write(
        "2.69.scm",
        include_str!("../../../grader/tests/scheme/wrong/chain.scm"),
    );
    let variables = [
        ("PATH", &*folder.root.join("tools")),
        ("HOME", &folder.root),
    ];
    run_with(&folder, "check 2.69 2.69.scm", &variables)
        .is(1, "Guile is installed but does not start")
        .is(1, "chain");
}
