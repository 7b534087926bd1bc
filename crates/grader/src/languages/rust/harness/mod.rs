//! The harness: the code that runs a Rust answer in a child process. It reads the grader's
//! questions, calls the answer, and prints the replies in the format of `judge`'s `wire.rs`.
//!
//! This folder is compiled once, as a separate crate, and linked to each answer by a short
//! generated `main` (see `glue.rs`). None of the functions that `main` calls is generic, so they
//! are not compiled again for each answer.
#![allow(missing_docs)]

pub mod probes;
mod short_form;
pub mod traced;
mod word;

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, OnceLock};
use std::{env, thread};

use code_tree::growth::{Growth, count_comparisons};
use code_tree::*;
pub use word::Word;

const STACK_BYTES: usize = 64 << 20;
/// A result with more symbols, bits or leaves than this is reported only by its size. No correct
/// result is nearly this large.
const LARGEST_RESULT: usize = 20_000;

/// The random text that starts each reply, so that the grader can tell replies from whatever the
/// answer prints.
static MARKER: OnceLock<&str> = OnceLock::new();
/// The reply that describes the most recent panic.
static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

/// The panic payload which signals that the answer's file lacks an optional function.
struct Missing;

/// One request from the grader to call the answer, such as `(encode A)`.
pub struct Question {
    /// The name of the question, followed by its arguments.
    words: Vec<&'static str>,
    /// The tree that the most recent `(tree …)` line has set.
    tree: Tree<Word>,
}

/// Replies to each question in the file that the first command-line argument names. `answer` calls
/// the learner's code for one question, and returns the reply.
pub fn run(answer: fn(&Question) -> String) {
    if let Err(problem) = serve(answer) {
        eprintln!("{problem}");
    }
}

/// Reads and deletes the file of questions, and answers them on a thread with a large stack.
fn serve(answer: fn(&Question) -> String) -> io::Result<()> {
    let file = env::args_os().nth(1).unwrap_or_default();
    let questions = fs::read_to_string(&file)?.leak();
    fs::remove_file(file)?;
    panic::set_hook(Box::new(remember_panic));

    let with_deep_stack = thread::Builder::new().stack_size(STACK_BYTES);
    let answer_all = with_deep_stack.spawn(move || answer_all(questions, answer))?;
    answer_all.join().unwrap_or(Ok(()))
}

/// Sends a reply to each question in `questions`. The first line is the marker that starts replies.
fn answer_all(questions: &'static str, answer: fn(&Question) -> String) -> io::Result<()> {
    let mut lines = questions.lines();
    MARKER.get_or_init(|| lines.next().unwrap_or_default().trim_matches('"'));
    let mut input = standard_input()?;
    send("ready")?;

    let mut question = Question {
        words: Vec::new(),
        tree: make_leaf(Word::new(""), 0),
    };
    for line in lines {
        question.words = line.trim_matches(['(', ')']).split(' ').collect();
        match question.name() {
            "tree" => question.tree = read_tree(&question.words[1..]),
            "trace" => {
                traced::start(&question.tree);
                probes::allow_steps(parse(question.words[1]));
            }
            // Rust's printing macros cannot be switched off while a program runs.
            "quiet" => {}
            _ => {
                let reply = panic::catch_unwind(AssertUnwindSafe(|| answer(&question)));
                match reply {
                    _ if input.stream_position()? > 0 => send("input")?,
                    Ok(reply) => send(&reply)?,
                    Err(payload) if payload.is::<Missing>() => send("not-asked")?,
                    Err(_) => send(&last_panic())?,
                }
            }
        }
    }
    Ok(())
}

/// Prints `reply` for the grader, on a separate line that starts with the marker.
fn send(reply: &str) -> io::Result<()> {
    let (marker, reply) = (MARKER.wait(), reply.replace(['\n', '\r'], " "));
    // Holding both locks stops the answer's other threads from printing in the middle of the line.
    let (mut out, _errors) = (io::stdout().lock(), io::stderr().lock());
    out.write_all(format!("\n{marker}({reply})\n").as_bytes())
}

fn last_panic() -> String {
    let last = LAST_PANIC.lock();
    last.map(|last| last.clone()).unwrap_or_default()
}

/// The panic hook. Stores a reply that describes the panic, and reports the panic to a running
/// trace. A panic from `todo!()` or `unimplemented!()` is described as unwritten code.
fn remember_panic(panic: &panic::PanicHookInfo) {
    let message = panic.payload_as_str().unwrap_or("no message");
    let location = panic.location().map(traced::locate).unwrap_or_default();
    probes::report_panic(&location, message);
    let is_todo = ["not yet implemented", "not implemented"]
        .iter()
        .any(|words| message.starts_with(words));
    if let Ok(mut last) = LAST_PANIC.lock() {
        *last = if is_todo {
            format!("unwritten {location}")
        } else {
            format!("panic {location}\t{message:.600}")
        };
    }
}

/// Returns standard input as a file, whose position shows whether the answer has read from it.
fn standard_input() -> io::Result<File> {
    #[cfg(unix)]
    let handle = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned();
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned();
    handle.map(File::from)
}

/// Builds a tree from its postfix form, such as `A 4 B 2 +`.
fn read_tree(words: &[&'static str]) -> Tree<Word> {
    let mut stack = Vec::new();
    let mut rest = words;
    while let [word, more @ ..] = rest {
        if *word == "+" {
            let right = stack.remove(stack.len() - 1);
            let left = stack.remove(stack.len() - 1);
            stack.push(make_code_tree(left, right));
            rest = more;
        } else {
            stack.push(make_leaf(Word::new(word), parse(more[0])));
            rest = &more[1..];
        }
    }
    stack.remove(0)
}

/// Writes `tree` in postfix form, such as `A 4 B 2 +`. Returns `None` if the answer has replaced
/// the symbols by a type other than [`Word`].
fn postfix<S: Clone>(tree: &Tree<S>) -> Option<String> {
    let of_leaf = |leaf: &Leaf<S>| {
        let name = Word::name_of(symbol_leaf(leaf))?;
        Some(format!("{name} {}", weight_leaf(leaf)))
    };
    fold(tree, of_leaf, |left, right| {
        Some(left? + " " + &right? + " +")
    })
}

fn parse(digits: &str) -> u64 {
    digits.parse().expect("the grader sends a number here")
}

impl Question {
    /// Returns the kind of question, such as `encode`.
    pub fn name(&self) -> &str {
        self.words[0]
    }

    pub fn tree(&self) -> &Tree<Word> {
        &self.tree
    }

    /// Returns the question's first argument as a symbol.
    pub fn symbol(&self) -> Word {
        Word::new(self.words[1])
    }

    /// Returns the question's first argument as a number: the size of the alphabet in exercise
    /// 2.71.
    pub fn n(&self) -> u32 {
        parse(self.words[1]) as u32
    }

    pub fn bits(&self) -> Vec<Bit> {
        parse_bits(&self.words[1..].concat()).expect("the grader sends bits here")
    }

    /// Returns the question's arguments as pairs of a symbol's name and its frequency.
    pub fn alphabet(&self) -> Vec<(&'static str, Frequency)> {
        let pairs = self.words[1..].chunks_exact(2);
        pairs.map(|pair| (pair[0], parse(pair[1]))).collect()
    }

    pub fn message(&self) -> Vec<Word> {
        self.words[1..].iter().copied().map(Word::new).collect()
    }

    /// Returns the question's arguments as pairs of a symbol and its frequency.
    pub fn pairs(&self) -> Vec<(Word, Frequency)> {
        let pairs = self.alphabet().into_iter();
        pairs.map(|(symbol, n)| (Word::new(symbol), n)).collect()
    }

    pub fn leaf_set(&self) -> Vec<Tree<Word>> {
        make_leaf_set(&self.pairs())
    }

    /// Returns the question's last argument as text, with its escaped whitespace restored.
    pub fn text(&self) -> String {
        let escaped = &self.words[self.words.len() - 1][1..];
        escaped
            .replace('_', " ")
            .replace('/', "\n")
            .replace('<', "\r")
            .replace('>', "\t")
    }
}

/// Formats a set of trees, but is never called. It forces this optimised crate to compile the code
/// that prints trees. The unoptimised answer reuses that code, so printing a set stays fast.
pub fn print_set(set: &[Tree<Word>]) -> String {
    format!("{set:?}{}", set[0])
}

/// Replaces the starter's `encode` if the answer's file does not define it. A call makes the
/// harness reply `not-asked`.
pub fn encode(_: &[Word], _: &Tree<Word>) -> Result<Vec<Bit>, UnknownSymbol> {
    panic::resume_unwind(Box::new(Missing))
}

/// Replaces the starter's `generate_huffman_tree` if the answer's file does not define it. A call
/// makes the harness reply `not-asked`.
pub fn generate_huffman_tree(_: &[(Word, Frequency)]) -> Option<Tree<Word>> {
    panic::resume_unwind(Box::new(Missing))
}

/// Formats a decoded message, or the error from decoding, as a reply to the grader.
pub fn message(result: Result<Vec<Word>, DecodeError>) -> String {
    match result {
        Ok(message) if message.len() > LARGEST_RESULT => format!("other {} symbols", message.len()),
        Ok(message) => message
            .iter()
            .fold("symbols".to_owned(), |line, word| line + " " + word.name()),
        Err(error) => format!("refusal Err({error:?})"),
    }
}

/// Formats encoded bits, or the error from encoding, as a reply to the grader.
pub fn code(result: Result<Vec<Bit>, UnknownSymbol>) -> String {
    match result {
        Ok(bits) if bits.len() > LARGEST_RESULT => format!("other {} bits", bits.len()),
        Ok(bits) => format!("bits {}", bit_string(&bits)),
        Err(error) => format!("refusal Err({error:?})"),
    }
}

/// Formats a tree that the answer has built, or its `None`, as a reply to the grader.
pub fn tree(result: Option<Tree<Word>>) -> String {
    match result {
        Some(tree) if symbols(&tree).len() > LARGEST_RESULT => {
            format!("other a tree of {} leaves", symbols(&tree).len())
        }
        Some(tree) => format!("tree {}", postfix(&tree).unwrap_or_default()),
        None => "refusal None".to_owned(),
    }
}

/// Formats a number of bits, or the error from counting them, as a reply to the grader.
pub fn length(result: Result<usize, UnknownSymbol>) -> String {
    match result {
        Ok(bits) => format!("number {bits}"),
        Err(error) => format!("refusal Err({error:?})"),
    }
}

/// Formats a number as a reply to the grader.
pub fn number(number: u32) -> String {
    format!("number {number}")
}

/// Formats an order of growth as a reply to the grader.
pub fn growth(growth: Growth) -> String {
    format!("growth {growth:?}")
}

/// Runs `work`, and formats the number of symbol comparisons that it made as a reply to the grader.
pub fn comparisons(work: &dyn Fn() -> String) -> String {
    format!("number {}", count_comparisons(work))
}
