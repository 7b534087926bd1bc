//! The *harness*: runs in the child, reads questions, calls the answer, and prints replies in the
//! format of `judge`'s `wire.rs`.
//!
//! This folder is compiled once, as a separate crate, and linked to each answer by the glue.
//! Nothing that the glue calls is generic, so none of it is compiled again for each answer.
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
/// A result with more symbols, bits or leaves is reported by its size. No right one comes near.
const LARGEST_RESULT: usize = 20_000;

/// Random text that starts each reply, to tell it from what the answer prints.
static MARKER: OnceLock<&str> = OnceLock::new();
/// The reply for the latest panic, as the panic hook left it.
static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

/// The panic payload for an optional function that the answer leaves out.
struct Missing;

/// One call of the answer, such as `(encode A)`.
pub struct Question {
    /// The name and then the arguments, as in `["encode", "A"]`.
    words: Vec<&'static str>,
    /// Set by the latest `(tree …)` line.
    tree: Tree<Word>,
}

/// The child's entry point. `answer` turns a question into a reply.
pub fn run(answer: fn(&Question) -> String) {
    if let Err(problem) = run_file(answer) {
        eprintln!("{problem}");
    }
}

/// Reads, deletes and replies to the file of questions that the first argument names.
fn run_file(answer: fn(&Question) -> String) -> io::Result<()> {
    let file = env::args_os().nth(1).unwrap_or_default();
    let questions = fs::read_to_string(&file)?.leak();
    fs::remove_file(file)?;
    panic::set_hook(Box::new(remember_panic));

    let with_deep_stack = thread::Builder::new().stack_size(STACK_BYTES);
    let answer_all = with_deep_stack.spawn(move || reply_to_all(questions, answer))?;
    answer_all.join().unwrap_or(Ok(()))
}

/// `questions` has the marker on its first line, and then one question a line.
fn reply_to_all(questions: &'static str, answer: fn(&Question) -> String) -> io::Result<()> {
    let mut lines = questions.lines();
    MARKER.get_or_init(|| lines.next().unwrap_or_default().trim_matches('"'));
    let mut input = standard_input()?;
    send_line("ready")?;

    let mut question = Question {
        words: Vec::new(),
        tree: make_leaf(Word::new(""), 0),
    };
    for line in lines {
        question.words = line.trim_matches(['(', ')']).split(' ').collect();
        match question.name() {
            "tree" => question.tree = parse_tree(&question.words[1..]),
            "trace" => {
                traced::start(&question.tree);
                probes::enable(parse_number(question.words[1]));
            }
            // Rust's printing macros cannot be switched off while a program runs.
            "quiet" => {}
            _ => {
                let reply = panic::catch_unwind(AssertUnwindSafe(|| answer(&question)));
                match reply {
                    _ if input.stream_position()? > 0 => send_line("input")?,
                    Ok(reply) => send_line(&reply)?,
                    Err(payload) if payload.is::<Missing>() => send_line("not-asked")?,
                    Err(_) => send_line(&last_panic())?,
                }
            }
        }
    }
    Ok(())
}

fn send_line(reply: &str) -> io::Result<()> {
    let (marker, reply) = (MARKER.wait(), reply.replace(['\n', '\r'], " "));
    // Holding both locks stops the answer's other threads from printing in the middle of the line.
    let (mut out, _errors) = (io::stdout().lock(), io::stderr().lock());
    out.write_all(format!("\n{marker}({reply})\n").as_bytes())
}

fn last_panic() -> String {
    let last = LAST_PANIC.lock();
    last.map(|last| last.clone()).unwrap_or_default()
}

/// The panic hook.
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

/// Standard input as a file, whose position shows whether the answer has tried to read.
fn standard_input() -> io::Result<File> {
    #[cfg(unix)]
    let handle = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned();
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned();
    handle.map(File::from)
}

/// In postfix form, `A 4 B 2 +` is a branch over leaves A and B, of weights 4 and 2.
fn parse_tree(words: &[&'static str]) -> Tree<Word> {
    let mut stack = Vec::new();
    let mut rest = words;
    while let [word, more @ ..] = rest {
        if *word == "+" {
            let right = stack.remove(stack.len() - 1);
            let left = stack.remove(stack.len() - 1);
            stack.push(make_code_tree(left, right));
            rest = more;
        } else {
            stack.push(make_leaf(Word::new(word), parse_number(more[0])));
            rest = &more[1..];
        }
    }
    stack.remove(0)
}

/// The reverse of `parse_tree`, or `None` if the symbols are not [`Word`]s.
fn to_postfix<S: Clone>(tree: &Tree<S>) -> Option<String> {
    let of_leaf = |leaf: &Leaf<S>| {
        let name = Word::name_of(symbol_leaf(leaf))?;
        Some(format!("{name} {}", weight_leaf(leaf)))
    };
    fold(tree, of_leaf, |left, right| {
        Some(left? + " " + &right? + " +")
    })
}

fn parse_number(digits: &str) -> u64 {
    digits.parse().expect("the grader sends a number here")
}

impl Question {
    pub fn name(&self) -> &str {
        self.words[0]
    }

    pub fn tree(&self) -> &Tree<Word> {
        &self.tree
    }

    pub fn symbol(&self) -> Word {
        Word::new(self.words[1])
    }

    /// The n of exercise 2.71.
    pub fn alphabet_size(&self) -> u32 {
        parse_number(self.words[1]) as u32
    }

    pub fn bits(&self) -> Vec<Bit> {
        parse_bits(&self.words[1..].concat()).expect("the grader sends bits here")
    }

    /// Reads arguments such as `A 4 B 2`.
    pub fn alphabet(&self) -> Vec<(&'static str, Frequency)> {
        let pairs = self.words[1..].chunks_exact(2);
        pairs.map(|pair| (pair[0], parse_number(pair[1]))).collect()
    }

    pub fn message(&self) -> Vec<Word> {
        self.words[1..].iter().copied().map(Word::new).collect()
    }

    pub fn pairs(&self) -> Vec<(Word, Frequency)> {
        let pairs = self.alphabet().into_iter();
        pairs.map(|(symbol, n)| (Word::new(symbol), n)).collect()
    }

    pub fn leaf_set(&self) -> Vec<Tree<Word>> {
        make_leaf_set(&self.pairs())
    }

    /// The last argument, such as the song of 2.70, with its escaped whitespace restored.
    pub fn text(&self) -> String {
        let escaped = &self.words[self.words.len() - 1][1..];
        escaped
            .replace('_', " ")
            .replace('/', "\n")
            .replace('<', "\r")
            .replace('>', "\t")
    }
}

/// Never called. It makes this optimised crate compile the code that prints trees, which the
/// unoptimised answer then reuses.
pub fn format_set(set: &[Tree<Word>]) -> String {
    format!("{set:?}{}", set[0])
}

/// Stands in for the given function of 2.68, if the answer leaves it out.
pub fn encode(_: &[Word], _: &Tree<Word>) -> Result<Vec<Bit>, UnknownSymbol> {
    panic::resume_unwind(Box::new(Missing))
}

/// Stands in for the given function of 2.69, if the answer leaves it out.
pub fn generate_huffman_tree(_: &[(Word, Frequency)]) -> Option<Tree<Word>> {
    panic::resume_unwind(Box::new(Missing))
}

pub fn symbols_reply(result: Result<Vec<Word>, DecodeError>) -> String {
    match result {
        Ok(message) if message.len() > LARGEST_RESULT => format!("other {} symbols", message.len()),
        Ok(message) => message.iter().fold("symbols".to_owned(), |line, word| {
            line + " " + word.as_str()
        }),
        Err(error) => format!("refusal Err({error:?})"),
    }
}

pub fn bits_reply(result: Result<Vec<Bit>, UnknownSymbol>) -> String {
    match result {
        Ok(bits) if bits.len() > LARGEST_RESULT => format!("other {} bits", bits.len()),
        Ok(bits) => format!("bits {}", bit_string(&bits)),
        Err(error) => format!("refusal Err({error:?})"),
    }
}

pub fn tree_reply(result: Option<Tree<Word>>) -> String {
    match result {
        Some(tree) if symbols(&tree).len() > LARGEST_RESULT => {
            format!("other a tree of {} leaves", symbols(&tree).len())
        }
        Some(tree) => format!("tree {}", to_postfix(&tree).unwrap_or_default()),
        None => "refusal None".to_owned(),
    }
}

pub fn length_reply(result: Result<usize, UnknownSymbol>) -> String {
    match result {
        Ok(bits) => format!("number {bits}"),
        Err(error) => format!("refusal Err({error:?})"),
    }
}

pub fn number_reply(number: u32) -> String {
    format!("number {number}")
}

pub fn growth_reply(growth: Growth) -> String {
    format!("growth {growth:?}")
}

/// Replies with the number of times that `work` compares two symbols.
pub fn count_reply(work: &dyn Fn() -> String) -> String {
    format!("number {}", count_comparisons(work))
}
