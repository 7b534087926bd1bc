//! How long a learner waits for a verdict after saving. The *floor* is the time that `rustc` alone
//! needs to compile the answer.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::Stdio;

use anyhow::{Context, Result, ensure};

use crate::programs::{build_release, command_in, run};
use crate::timing::median_times;

const ROUNDS: usize = 21;
const ANSWER_PATH: &str = "crates/ex2_69/src/lib.rs";
/// A wrong answer to 2.69, which puts each merged tree first in the set.
const CHAIN: &str = "use code_tree::*;
pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        set.insert(0, merged);
    }
    set.pop()
}";
const SCHEME_ANSWER: &str = "(define (successive-merge set)
  (if (null? (cdr set))
      (car set)
      (successive-merge (adjoin-set (make-code-tree (car set) (cadr set)) (cddr set)))))";

const JAVASCRIPT_ANSWER: &str = "function successive_merge(set) {
    const rest = tail(set);
    return is_null(rest)
        ? head(set)
        : successive_merge(adjoin_set(make_code_tree(head(set), head(rest)), tail(rest)));
}";
/// A small folder of Scheme answers, for timing `check-all`.
const REPOSITORY: [(&str, &str); 4] = [
    (
        "common.scm",
        "(define (holds? tree symbol) (memq symbol (symbols tree)))",
    ),
    (
        "2.67.scm",
        "(define (decode bits tree)
  (let walk ((bits bits) (here tree))
    (define below (and (pair? bits) (choose-branch (car bits) here)))
    (cond ((not below) '())
          ((leaf? below) (cons (symbol-leaf below) (walk (cdr bits) tree)))
          (else (walk (cdr bits) below)))))",
    ),
    (
        "2.68.scm",
        "(define (encode-symbol symbol tree)
  (cond ((leaf? tree) '())
        ((holds? (left-branch tree) symbol) (cons 0 (encode-symbol symbol (left-branch tree))))
        ((holds? (right-branch tree) symbol) (cons 1 (encode-symbol symbol (right-branch tree))))
        (else (error \"absent\" symbol))))",
    ),
    ("2.69.scm", SCHEME_ANSWER),
];

pub fn benchmark() -> Result<()> {
    let program = build_release()?;
    let folder = tempfile::tempdir()?;
    let study = folder.path();
    let ours = |words: &str| run(command_in(&program, words, study));
    let rustc = |words: &str| run(command_in("rustc".as_ref(), words, study));
    ours("start .")?;
    for earlier in ["crates/ex2_67/src/lib.rs", "crates/ex2_68/src/lib.rs"] {
        fs::write(study.join(earlier), course::file(earlier))?;
    }
    let save_as = |source: &str| {
        fs::write(
            study.join(ANSWER_PATH),
            format!("{source}// {}\n", fastrand::u64(..)),
        )
    };
    let save = || save_as(course::file(ANSWER_PATH));

    rustc("--edition=2024 --crate-type=rlib --crate-name=code_tree crates/code-tree/src/lib.rs")?;
    let mut floor = || {
        rustc(&format!(
            "--edition=2024 --test --extern code_tree=libcode_tree.rlib {ANSWER_PATH}"
        ))
    };
    let mut check = || save().map_err(Into::into).and_then(|()| ours("check 2.69"));
    let [floor_time, check_time] = median_times(ROUNDS, [&mut floor, &mut check])?;
    let mut check_chain = || {
        save_as(&format!("{CHAIN}{}", course::given_functions("ex2_69")))?;
        let output = command_in(&program, "check 2.69", study).output()?;
        let printed = String::from_utf8_lossy(&output.stdout);
        ensure!(printed.contains("was lighter"), "{printed}");
        Ok(())
    };
    let [floor_of_failure, failure_time] = median_times(ROUNDS, [&mut floor, &mut check_chain])?;
    save()?;
    let [floor_again, list_time] = median_times(ROUNDS, [&mut floor, &mut || ours("list")])?;
    print_by_floor("rustc --test (the floor)", floor_time, floor_time);
    print_by_floor("save, then check 2.69", check_time, floor_time);
    print_by_floor("the same for a failure", failure_time, floor_of_failure);
    print_by_floor("list, nothing changed", list_time, floor_again);

    // `watch` is not timed in turn with the floor, because it would go on to regrade 2.70 and 2.71
    // while the floor is being timed.
    fs::write(
        study.join(ANSWER_PATH),
        course::file("crates/ex2_69/starter.rs"),
    )?;
    print_by_floor(
        "save, under watch",
        time_watch(&program, study, &save)?,
        floor_time,
    );

    fs::write(study.join("merge.scm"), SCHEME_ANSWER)?;
    for scheme in ["guile", "mit", "racket"] {
        match median_times(
            7,
            [&mut || ours(&format!("check 2.69 merge.scm --scheme {scheme}"))],
        ) {
            Ok([time]) => print_by_floor(&format!("check 2.69 on {scheme}"), time, floor_time),
            Err(problem) => println!("check 2.69 on {scheme}: not measured: {problem}"),
        }
    }
    time_check_all(&program, study);

    fs::write(study.join("merge.js"), JAVASCRIPT_ANSWER)?;
    let mut start = || run(command_in("node".as_ref(), "-e 1", study));
    match median_times(ROUNDS, [&mut start, &mut || ours("check 2.69 merge.js")]) {
        Ok([start, time]) => print_time("check 2.69 on node", time, start, "`node -e 1`"),
        Err(problem) => println!("check 2.69 on node: not measured: {problem}"),
    }
    Ok(())
}

/// Times `check-all` on `REPOSITORY`, beside only starting the interpreter.
fn time_check_all(program: &Path, folder: &Path) {
    let systems = [("guile", "", "-c 1"), ("racket", "#lang racket\n", "-e 1")];
    for (system, first_line, nothing) in systems {
        let mut check_all = || {
            fs::create_dir_all(folder.join(system))?;
            for (name, text) in REPOSITORY {
                let text = format!(
                    "{first_line}(require \"common.scm\")\n{text} ; {}",
                    fastrand::u64(..)
                );
                fs::write(folder.join(system).join(name), text)?;
            }
            run(command_in(
                program,
                &format!("check-all {system} --scheme {system}"),
                folder,
            ))
        };
        let mut start = || run(command_in(system.as_ref(), nothing, folder));
        match median_times(7, [&mut start, &mut check_all]) {
            Ok([start, time]) => print_time(
                &format!("check-all on {system}"),
                time,
                start,
                &format!("`{system} {nothing}`"),
            ),
            Err(problem) => println!("check-all on {system}: not measured: {problem}"),
        }
    }
}

/// The median seconds from `save` until `watch` prints a pass.
fn time_watch(program: &Path, study: &Path, save: &dyn Fn() -> std::io::Result<()>) -> Result<f64> {
    let mut watch = command_in(program, "watch", study)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut lines = BufReader::new(watch.stdout.take().context("no output")?)
        .lines()
        .map_while(Result::ok);
    let mut wait_for = |text: &str| {
        lines
            .any(|line| line.contains(text))
            .then_some(())
            .context("watch has ended")
    };
    wait_for("h:hint")?;
    let mut times = Vec::new();
    for _ in 0..ROUNDS {
        let start = std::time::Instant::now();
        save()?;
        wait_for("2.69 successive-merge: pass")?;
        times.push(start.elapsed().as_secs_f64());
        std::thread::sleep(std::time::Duration::from_secs(1));
    }
    writeln!(watch.stdin.as_mut().context("no input")?, "q")?;
    watch.wait()?;
    times.sort_by(f64::total_cmp);
    Ok(times[ROUNDS / 2])
}

fn print_by_floor(what: &str, seconds: f64, floor: f64) {
    print_time(what, seconds, floor, "floor");
}

fn print_time(what: &str, seconds: f64, peer_seconds: f64, peer: &str) {
    let (ours, ratio, theirs) = (
        seconds * 1000.0,
        seconds / peer_seconds,
        peer_seconds * 1000.0,
    );
    println!("{what:28}{ours:7.1} ms  {ratio:5.2} × {peer} ({theirs:.0} ms)");
}
