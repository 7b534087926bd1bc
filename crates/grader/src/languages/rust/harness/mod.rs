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

/// The random text that starts each line that this process prints for the grader, so that the
/// grader can tell those lines from whatever the learner's code prints.
static MARKER: OnceLock<&str> = OnceLock::new();
/// The text that describes the most recent panic to the grader. The panic hook stores it here, and
/// it is sent in place of a result once the panic has been caught.
static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

/// The panic payload which signals that the learner's file leaves out a function that it need not
/// define, such as the ready-made `encode`.
struct Missing;

/// One request from the grader to call the answer, such as `(encode A)`.
pub struct Question {
    /// The words of the grader's request: its name and then its arguments, as in `["encode", "A"]`.
    words: Vec<&'static str>,
    /// The Huffman tree to pass to the learner's function. The most recent `(tree …)` line of the
    /// grader's input has set it.
    tree: Tree<Word>,
}

/// The entry point of a compiled answer. It reads the test inputs from the file that the first
/// command-line argument names, and prints a result for each. `answer` calls the learner's code on
/// one input, and returns the result as text.
pub fn run_answer_process(answer: fn(&Question) -> String) {
    if let Err(problem) = run_inputs_from_request_file(answer) {
        eprintln!("{problem}");
    }
}

/// Reads and deletes the file of test inputs that the first command-line argument names. Then calls
/// `answer` on each input and prints the results, on a thread with a large stack.
fn run_inputs_from_request_file(answer: fn(&Question) -> String) -> io::Result<()> {
    let file = env::args_os().nth(1).unwrap_or_default();
    let questions = fs::read_to_string(&file)?.leak();
    fs::remove_file(file)?;
    panic::set_hook(Box::new(remember_panic));

    let with_deep_stack = thread::Builder::new().stack_size(STACK_BYTES);
    let answer_all = with_deep_stack.spawn(move || run_each_input(questions, answer))?;
    answer_all.join().unwrap_or(Ok(()))
}

/// Calls `answer` on each test input in `questions`, which has one on each line, and prints the
/// results for the grader. The first line holds the random marker that must start each result.
fn run_each_input(questions: &'static str, answer: fn(&Question) -> String) -> io::Result<()> {
    let mut lines = questions.lines();
    MARKER.get_or_init(|| lines.next().unwrap_or_default().trim_matches('"'));
    let mut input = standard_input()?;
    send_line_to_grader("ready")?;

    let mut question = Question {
        words: Vec::new(),
        tree: make_leaf(Word::new(""), 0),
    };
    for line in lines {
        question.words = line.trim_matches(['(', ')']).split(' ').collect();
        match question.request_name() {
            "tree" => question.tree = parse_postfix_tree(&question.words[1..]),
            "trace" => {
                traced::start_tracing_calls_on_tree(&question.tree);
                probes::enable_tracing_with_step_limit(parse_number(question.words[1]));
            }
            // Rust's printing macros cannot be switched off while a program runs.
            "quiet" => {}
            _ => {
                let reply = panic::catch_unwind(AssertUnwindSafe(|| answer(&question)));
                match reply {
                    _ if input.stream_position()? > 0 => send_line_to_grader("input")?,
                    Ok(reply) => send_line_to_grader(&reply)?,
                    Err(payload) if payload.is::<Missing>() => send_line_to_grader("not-asked")?,
                    Err(_) => send_line_to_grader(&describe_last_panic())?,
                }
            }
        }
    }
    Ok(())
}

/// Prints `reply` on standard output for the grader to read. It gets its own line, which starts
/// with a random marker so that the grader can tell it from the learner's own printing.
fn send_line_to_grader(reply: &str) -> io::Result<()> {
    let (marker, reply) = (MARKER.wait(), reply.replace(['\n', '\r'], " "));
    // Holding both locks stops the answer's other threads from printing in the middle of the line.
    let (mut out, _errors) = (io::stdout().lock(), io::stderr().lock());
    out.write_all(format!("\n{marker}({reply})\n").as_bytes())
}

fn describe_last_panic() -> String {
    let last = LAST_PANIC.lock();
    last.map(|last| last.clone()).unwrap_or_default()
}

/// The panic hook. It stores the panic's location and message to be sent to the grader, and adds
/// the panic to the trace if tracing is on. A panic from `todo!()` or `unimplemented!()` is
/// described as unwritten code.
fn remember_panic(panic: &panic::PanicHookInfo) {
    let message = panic.payload_as_str().unwrap_or("no message");
    let location = panic
        .location()
        .map(traced::format_location_in_learners_code)
        .unwrap_or_default();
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

/// Returns this process's standard input as a file. The file's position shows whether the learner's
/// code has tried to read input.
fn standard_input() -> io::Result<File> {
    #[cfg(unix)]
    let handle = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned();
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned();
    handle.map(File::from)
}

/// Builds a Huffman tree from the `words` of its postfix form. For example, `A 4 B 2 +` is a branch
/// over the leaves A and B, whose weights are 4 and 2.
fn parse_postfix_tree(words: &[&'static str]) -> Tree<Word> {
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

/// Writes `tree` in postfix form: `A 4 B 2 +` is a branch over the leaves A and B, whose weights
/// are 4 and 2. Returns `None` if the tree's symbols are not of the grader's type [`Word`].
fn format_tree_as_postfix<S: Clone>(tree: &Tree<S>) -> Option<String> {
    let of_leaf = |leaf: &Leaf<S>| {
        let name = Word::text_of_symbol(symbol_leaf(leaf))?;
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
    /// Returns the first word of the grader's request, which selects the learner's function to
    /// call: `encode` in `(encode A)`.
    pub fn request_name(&self) -> &str {
        self.words[0]
    }

    pub fn tree_argument(&self) -> &Tree<Word> {
        &self.tree
    }

    /// Returns the first argument of the grader's request as a Huffman symbol: `A` in `(encode A)`.
    pub fn symbol_argument(&self) -> Word {
        Word::new(self.words[1])
    }

    /// Returns the first argument of the grader's request as a number: n, the size of the alphabet
    /// in exercise 2.71.
    pub fn alphabet_size_argument(&self) -> u32 {
        parse_number(self.words[1]) as u32
    }

    pub fn bits_argument(&self) -> Vec<Bit> {
        parse_bits(&self.words[1..].concat()).expect("the grader sends bits here")
    }

    /// Returns the arguments of the grader's request, such as `A 4 B 2`, as pairs of a symbol (a
    /// plain string) and its frequency.
    pub fn alphabet_argument(&self) -> Vec<(&'static str, Frequency)> {
        let pairs = self.words[1..].chunks_exact(2);
        pairs.map(|pair| (pair[0], parse_number(pair[1]))).collect()
    }

    pub fn message_argument(&self) -> Vec<Word> {
        self.words[1..].iter().copied().map(Word::new).collect()
    }

    /// Returns the arguments of the grader's request, such as `A 4 B 2`, as pairs of a symbol (a
    /// `Word`) and its frequency.
    pub fn frequency_pairs_argument(&self) -> Vec<(Word, Frequency)> {
        let pairs = self.alphabet_argument().into_iter();
        pairs.map(|(symbol, n)| (Word::new(symbol), n)).collect()
    }

    pub fn leaf_set_argument(&self) -> Vec<Tree<Word>> {
        make_leaf_set(&self.frequency_pairs_argument())
    }

    /// Returns the last argument of the grader's request as text, such as the song in exercise
    /// 2.70, with its escaped whitespace restored.
    pub fn text_argument(&self) -> String {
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
pub fn format_set_of_trees(set: &[Tree<Word>]) -> String {
    format!("{set:?}{}", set[0])
}

/// Stands in for the ready-made `encode` of exercise 2.68 if the learner's file leaves it out. A
/// call unwinds, and the grader is told `not-asked`, which means that there was no function to
/// call.
pub fn encode(_: &[Word], _: &Tree<Word>) -> Result<Vec<Bit>, UnknownSymbol> {
    panic::resume_unwind(Box::new(Missing))
}

/// Stands in for the ready-made `generate_huffman_tree` of exercise 2.69 if the learner's file
/// leaves it out. A call unwinds, and the grader is told `not-asked`, which means that there was no
/// function to call.
pub fn generate_huffman_tree(_: &[(Word, Frequency)]) -> Option<Tree<Word>> {
    panic::resume_unwind(Box::new(Missing))
}

/// Formats the symbols that the learner's `decode` returned, or its error, as text to send to the
/// grader, such as `symbols A D A`.
pub fn format_decoding_result(result: Result<Vec<Word>, DecodeError>) -> String {
    match result {
        Ok(message) if message.len() > LARGEST_RESULT => format!("other {} symbols", message.len()),
        Ok(message) => message.iter().fold("symbols".to_owned(), |line, word| {
            line + " " + word.as_str()
        }),
        Err(error) => format!("refusal Err({error:?})"),
    }
}

/// Formats the bits that the learner's encoder returned, or its error, as text to send to the
/// grader, such as `bits 0110`.
pub fn format_encoding_result(result: Result<Vec<Bit>, UnknownSymbol>) -> String {
    match result {
        Ok(bits) if bits.len() > LARGEST_RESULT => format!("other {} bits", bits.len()),
        Ok(bits) => format!("bits {}", bit_string(&bits)),
        Err(error) => format!("refusal Err({error:?})"),
    }
}

/// Formats the tree that the learner's function returned, or its `None`, as text to send to the
/// grader, such as `tree A 4 B 2 +`.
pub fn format_tree_result(result: Option<Tree<Word>>) -> String {
    match result {
        Some(tree) if symbols(&tree).len() > LARGEST_RESULT => {
            format!("other a tree of {} leaves", symbols(&tree).len())
        }
        Some(tree) => format!("tree {}", format_tree_as_postfix(&tree).unwrap_or_default()),
        None => "refusal None".to_owned(),
    }
}

/// Formats the number of bits that the learner's function has counted, or the error that it
/// returned, as text to send to the grader, such as `number 84`.
pub fn format_bit_count_result(result: Result<usize, UnknownSymbol>) -> String {
    match result {
        Ok(bits) => format!("number {bits}"),
        Err(error) => format!("refusal Err({error:?})"),
    }
}

/// Formats a number that the learner's function returned as text to send to the grader, such as
/// `number 4`.
pub fn format_number_result(number: u32) -> String {
    format!("number {number}")
}

/// Formats the order of growth that the learner's answer to 2.72 returned as text to send to the
/// grader.
pub fn format_growth_order_result(growth: Growth) -> String {
    format!("growth {growth:?}")
}

/// Runs `work`, which calls the learner's code, and counts how often it compares two symbols.
/// Returns the count as text to send to the grader, such as `number 7`.
pub fn count_and_format_comparisons(work: &dyn Fn() -> String) -> String {
    format!("number {}", count_comparisons(work))
}
