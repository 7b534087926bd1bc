//! Every public item of the releases, with its signature and its traits. If one goes or changes,
//! this file stops compiling. Add to it at each release, and never take from it.
#![allow(
    deprecated,
    dead_code,
    unused_imports,
    clippy::type_complexity,
    clippy::needless_lifetimes,
    clippy::let_unit_value
)]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};

macro_rules! field {
    ($owner:ty, $name:tt: $kind:ty) => {
        let _: for<'a> fn(&'a $owner) -> &'a $kind = |owner| &owner.$name;
    };
}

macro_rules! variant {
    ($owner:ty, $name:path) => {
        let _ = |value: &$owner| matches!(value, $name { .. });
    };
}

macro_rules! implements {
    ($owner:ty: $($traits:tt)+) => {{
        fn require<T: $($traits)+>() {}
        require::<$owner>();
    }};
}

#[rustfmt::skip]
fn code_tree() {
    variant!(code_tree::growth::Growth, code_tree::growth::Growth::Constant);
    variant!(code_tree::growth::Growth, code_tree::growth::Growth::Logarithmic);
    variant!(code_tree::growth::Growth, code_tree::growth::Growth::Linear);
    variant!(code_tree::growth::Growth, code_tree::growth::Growth::Linearithmic);
    variant!(code_tree::growth::Growth, code_tree::growth::Growth::Quadratic);
    variant!(code_tree::growth::Growth, code_tree::growth::Growth::Cubic);
    let _: [u32; 5] = code_tree::growth::Growth::SIZES;
    let _: [code_tree::growth::Growth; 6] = code_tree::growth::Growth::ALL;
    let _: fn([u64; 5]) -> Option<code_tree::growth::Growth> = code_tree::growth::Growth::fit;
    let _: fn([u64; 3]) -> code_tree::growth::Growth = code_tree::growth::Growth::of;
    implements!(code_tree::growth::Growth: Clone + Copy + Debug + Display + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(code_tree::growth::Counted<u8>, 0: u8);
    implements!(code_tree::growth::Counted<u8>: Clone + Copy + Debug + Default + Display + Eq + Hash + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn call<T>(a: impl FnOnce() -> T) { let _: u64 = code_tree::growth::count_comparisons(a); } }
    let _: fn(u32) -> Option<code_tree::Tree<code_tree::growth::Counted<u32>>> = code_tree::growth::doubling_chain;
    let _: &&str = &code_tree::samples::SAMPLE_BITS;
    let _: &[(&str, code_tree::Frequency); 4] = &code_tree::samples::SAMPLE_PAIRS;
    let _: &[(&str, code_tree::Frequency); 8] = &code_tree::samples::ROCK_PAIRS;
    let _: &&str = &code_tree::samples::SONG;
    let _: fn() -> code_tree::Tree<&'static str> = code_tree::samples::sample_tree;
    let _: fn() -> code_tree::Tree<&'static str> = code_tree::samples::sicp_figure_tree;
    let _: fn() -> code_tree::Tree<&'static str> = code_tree::samples::clrs_figure_tree;
    variant!(code_tree::Bit, code_tree::Bit::Zero);
    variant!(code_tree::Bit, code_tree::Bit::One);
    implements!(code_tree::Bit: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(&[code_tree::Bit]) -> String = code_tree::bit_string;
    let _: fn(&str) -> Result<Vec<code_tree::Bit>, code_tree::BadBit> = code_tree::parse_bits;
    { fn call<S>(a: &code_tree::Tree<S>) { let _: code_tree::Weight = code_tree::cost(a); } }
    let _: fn(&[code_tree::Frequency]) -> f64 = code_tree::entropy_bound;
    { fn call<S>(a: &code_tree::Tree<S>) { let _: code_tree::Weight = code_tree::fixed_cost(a); } }
    { fn call<S>(a: &code_tree::Tree<S>) { let _: Vec<code_tree::Weight> = code_tree::merge_weights(a); } }
    field!(code_tree::BadBit, found: char);
    field!(code_tree::BadBit, position: usize);
    implements!(code_tree::BadBit: Clone + Copy + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error);
    variant!(code_tree::DecodeError, code_tree::DecodeError::UnfinishedCode);
    variant!(code_tree::DecodeError, code_tree::DecodeError::NoBranch);
    implements!(code_tree::DecodeError: Clone + Copy + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error);
    implements!(code_tree::UnknownSymbol: Clone + Copy + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error);
    { fn call<S: std::fmt::Display>(a: &code_tree::Tree<S>) { let _: String = code_tree::draw(a); } }
    { fn call<S>(a: &code_tree::Tree<S>, b: impl Fn(&code_tree::Tree<S>) -> String) { let _: String = code_tree::draw_with(a, b); } }
    { fn call<S>(a: code_tree::Tree<S>, b: Vec<code_tree::Tree<S>>) { let _: Vec<code_tree::Tree<S>> = code_tree::adjoin_set(a, b); } }
    { fn call<S: Clone>(a: &[(S, code_tree::Frequency)]) { let _: Vec<code_tree::Tree<S>> = code_tree::make_leaf_set(a); } }
    implements!(code_tree::Branch<u8>: Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { use code_tree::Frequency; }
    implements!(code_tree::Leaf<u8>: Clone + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { use code_tree::Symbol; }
    variant!(code_tree::Tree<u8>, code_tree::Tree::Leaf);
    variant!(code_tree::Tree<u8>, code_tree::Tree::Branch);
    implements!(code_tree::Tree<u8>: Clone + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { use code_tree::Weight; }
    { fn call<S>(a: code_tree::Bit, b: &code_tree::Branch<S>) { let _ = code_tree::choose_branch(a, b); } }
    { fn call<S>(a: &code_tree::Tree<S>) { let _: bool = code_tree::is_leaf(a); } }
    { fn call<S>(a: &code_tree::Branch<S>) { let _ = code_tree::left_branch(a); } }
    { fn call<S: Clone>(a: code_tree::Tree<S>, b: code_tree::Tree<S>) { let _: code_tree::Tree<S> = code_tree::make_code_tree(a, b); } }
    { fn call<S>(a: S, b: code_tree::Frequency) { let _: code_tree::Tree<S> = code_tree::make_leaf(a, b); } }
    { fn call<S>(a: &code_tree::Branch<S>) { let _ = code_tree::right_branch(a); } }
    { fn call<S>(a: &code_tree::Leaf<S>) { let _ = code_tree::symbol_leaf(a); } }
    { fn call<S>(a: &code_tree::Tree<S>) { let _ = code_tree::symbols(a); } }
    { fn call<S>(a: &code_tree::Tree<S>) { let _: code_tree::Weight = code_tree::weight(a); } }
    { fn call<S>(a: &code_tree::Leaf<S>) { let _: code_tree::Frequency = code_tree::weight_leaf(a); } }
    { fn call<'t, S, T>(a: &'t code_tree::Tree<S>, b: impl FnMut(&'t code_tree::Leaf<S>) -> T, c: impl FnMut(T, T) -> T) { let _: T = code_tree::fold(a, b, c); } }
    { fn call<S>(a: &code_tree::Tree<S>) { let _ = code_tree::leaves(a); } }
    { fn call<S: Clone>(a: &code_tree::Tree<S>) { let _: code_tree::Tree<S> = code_tree::mirror(a); } }
    { fn call<S>(a: &code_tree::Tree<S>) { let _ = code_tree::nodes(a); } }
    { fn call(a: &code_tree::Tree<char>) { let _: Vec<String> = code_tree::draw_lines(a, |_| String::new(), str::len).collect(); } }
}

#[rustfmt::skip]
fn codec() {
    let _: fn() -> codec::Bits = codec::Bits::new;
    let _: fn(Vec<u8>, usize) -> Option<codec::Bits> = codec::Bits::from_bytes;
    let _: for<'s> fn(&'s codec::Bits) -> &'s [u8] = codec::Bits::as_bytes;
    let _: fn(&codec::Bits) -> usize = codec::Bits::len;
    let _: fn(&codec::Bits) -> bool = codec::Bits::is_empty;
    let _: fn(&mut codec::Bits) = codec::Bits::clear;
    let _: fn(&mut codec::Bits, code_tree::Bit) = codec::Bits::push;
    { fn call(a: &codec::Bits) { let _ = codec::Bits::iter(a); } }
    implements!(codec::Bits: Clone + Debug + Default + Display + Eq + FromIterator<code_tree::Bit> + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn call<'c>(a: &'c codec::Code<u8>) { let _ = codec::ByteDecoder::new(a); } }
    { fn call<'c>(a: &mut codec::ByteDecoder<'c>, b: &codec::Bits, c: &mut Vec<u8>) { let _: Result<(), codec::DecodeError> = codec::ByteDecoder::decode(a, b, c); } }
    { fn call<'c>(a: &mut codec::ByteDecoder<'c>) { let _: Result<(), codec::DecodeError> = codec::ByteDecoder::finish(a); } }
    implements!(codec::ByteDecoder<'static>: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn call<'c>(a: &'c codec::Code<u8>) { let _ = codec::ByteEncoder::new(a); } }
    { fn call<'c>(a: &codec::ByteEncoder<'c>, b: &[u8], c: &mut codec::Bits) { let _: Result<(), codec::EncodeError> = codec::ByteEncoder::encode(a, b, c); } }
    implements!(codec::ByteEncoder<'static>: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn call<S: Hash + Eq>(a: impl IntoIterator<Item = (S, code_tree::Frequency)>) { let _: Result<codec::Code<S>, codec::BuildError> = codec::Code::huffman(a); } }
    { fn call<S: Hash + Eq + Clone>(a: &code_tree::Tree<S>) { let _: Result<codec::Code<S>, codec::BuildError> = codec::Code::from_tree(a); } }
    { fn call<S: Hash + Eq>(a: impl IntoIterator<Item = (S, code_tree::Frequency, codec::Bits)>) { let _: Result<codec::Code<S>, codec::BuildError> = codec::Code::from_codewords(a); } }
    { fn call<S: Hash + Eq, T: Hash + Eq>(a: &codec::Code<S>, b: impl FnMut(&S) -> T) { let _: Result<codec::Code<T>, codec::BuildError> = codec::Code::rename(a, b); } }
    let _: fn(&codec::Code<String>, &str) -> Option<usize> = codec::Code::index_of;
    { fn call<'m>(a: &codec::Code<String>, b: impl IntoIterator<Item = &'m str>, c: &mut codec::Bits) { let _: Result<(), codec::EncodeError> = codec::Code::encode(a, b, c); } }
    { fn call<S>(a: &codec::Code<S>) { let _ = codec::Code::symbols(a); } }
    { fn call<S>(a: &codec::Code<S>, b: usize) { let _ = codec::Code::symbol(a, b); } }
    { fn call<S>(a: &codec::Code<S>) { let _ = codec::Code::frequencies(a); } }
    { fn call<S>(a: &codec::Code<S>, b: usize) { let _: codec::Bits = codec::Code::codeword(a, b); } }
    { fn call<S>(a: &codec::Code<S>, b: impl IntoIterator<Item = usize>, c: &mut codec::Bits) { let _: Result<(), codec::EncodeError> = codec::Code::encode_indices(a, b, c); } }
    { fn call<S>(a: &codec::Code<S>) { let _: code_tree::Weight = codec::Code::cost(a); } }
    { fn call<S>(a: &codec::Code<S>) { let _: code_tree::Weight = codec::Code::fixed_cost(a); } }
    { fn call<S, T>(a: &codec::Code<S>, b: impl FnMut(usize) -> T, c: impl FnMut(T, T) -> T) { let _: T = codec::Code::fold(a, b, c); } }
    { fn call<S, T>(a: &codec::Code<S>, b: impl FnMut(usize) -> T, c: impl FnMut() -> Option<T>, d: impl FnMut(T, T) -> T) { let _: T = codec::Code::fold_with_gaps(a, b, c, d); } }
    { fn call<S>(a: &codec::Code<S>) { let _: code_tree::Tree<usize> = codec::Code::tree(a); } }
    { fn call<S>(a: &codec::Code<S>) { let _ = codec::Code::decoder(a); } }
    implements!(codec::Code<u8>: Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn call<'c, S>(a: &mut codec::Decoder<'c, S>, b: &codec::Bits, c: &mut Vec<&'c S>) { let _: Result<(), codec::DecodeError> = codec::Decoder::decode(a, b, c); } }
    { fn call<'c, S>(a: &mut codec::Decoder<'c, S>) { let _: Result<(), codec::DecodeError> = codec::Decoder::finish(a); } }
    implements!(codec::Decoder<'static, u8>: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    variant!(codec::BuildError, codec::BuildError::Empty);
    variant!(codec::BuildError, codec::BuildError::Repeated);
    variant!(codec::BuildError, codec::BuildError::TooMany);
    variant!(codec::BuildError, codec::BuildError::Prefix);
    variant!(codec::BuildError, codec::BuildError::EmptyCodeword);
    implements!(codec::BuildError: Clone + Copy + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error);
    variant!(codec::DecodeError, codec::DecodeError::Unfinished);
    variant!(codec::DecodeError, codec::DecodeError::NoSuchCode);
    implements!(codec::DecodeError: Clone + Copy + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error);
    field!(codec::EncodeError, index: usize);
    implements!(codec::EncodeError: Clone + Copy + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error);
}

#[rustfmt::skip]
fn course() {
    let _: fn(&str) -> &'static str = course::file;
    { fn call(a: &str) { let _ = course::files_under(a); } }
    let _: fn(&str) -> &'static str = course::given_functions;
    { use course::LANGUAGE; }
    { fn call(a: &str) { let _: Vec<&'static str> = course::signatures(a); } }
    { fn call(a: &str) { let _: Option<&str> = course::function_name(a); } }
}

#[rustfmt::skip]
fn ex2_67() {
    { fn call<S: code_tree::Symbol>(a: &[code_tree::Bit], b: &code_tree::Tree<S>) { let _: Result<Vec<S>, code_tree::DecodeError> = ex2_67::decode(a, b); } }
}

#[rustfmt::skip]
fn ex2_68() {
    { fn call<S: code_tree::Symbol>(a: &S, b: &code_tree::Tree<S>) { let _: Result<Vec<code_tree::Bit>, code_tree::UnknownSymbol> = ex2_68::encode_symbol(a, b); } }
    { fn call<S: code_tree::Symbol>(a: &[S], b: &code_tree::Tree<S>) { let _: Result<Vec<code_tree::Bit>, code_tree::UnknownSymbol> = ex2_68::encode(a, b); } }
}

#[rustfmt::skip]
fn ex2_69() {
    { fn call<S: code_tree::Symbol>(a: Vec<code_tree::Tree<S>>) { let _: Option<code_tree::Tree<S>> = ex2_69::successive_merge(a); } }
    { fn call<S: code_tree::Symbol>(a: &[(S, code_tree::Frequency)]) { let _: Option<code_tree::Tree<S>> = ex2_69::generate_huffman_tree(a); } }
}

#[rustfmt::skip]
fn ex2_70() {
    let _: fn(&[(&str, code_tree::Frequency)], &str) -> Result<usize, code_tree::UnknownSymbol> = ex2_70::huffman_bits;
    let _: fn(&[(&str, code_tree::Frequency)], &str) -> usize = ex2_70::fixed_length_bits;
}

#[rustfmt::skip]
fn ex2_71() {
    let _: fn(u32) -> u32 = ex2_71::most_frequent_bits;
    let _: fn(u32) -> u32 = ex2_71::least_frequent_bits;
    let _: fn(u32) -> Option<code_tree::Tree<u32>> = ex2_71::doubling_tree;
}

#[rustfmt::skip]
fn ex2_72() {
    let _: fn() -> code_tree::growth::Growth = ex2_72::most_frequent_growth;
    let _: fn() -> code_tree::growth::Growth = ex2_72::least_frequent_growth;
    let _: fn(u32) -> Option<code_tree::Tree<code_tree::growth::Counted<u32>>> = ex2_72::book_tree;
    let _: fn(u32, &code_tree::Tree<code_tree::growth::Counted<u32>>) -> u64 = ex2_72::comparisons;
}

#[rustfmt::skip]
fn grader() {
    variant!(grader::Error, grader::Error::File);
    variant!(grader::Error, grader::Error::NoAnswers);
    variant!(grader::Error, grader::Error::Unreadable);
    variant!(grader::Error, grader::Error::Tool);
    implements!(grader::Error: Debug + Display + Send + Sync + Unpin + std::error::Error);
    let _: &&[&grader::Exercise] = &grader::EXERCISES;
    field!(grader::Exercise, id: &'static str);
    field!(grader::Exercise, title: &'static str);
    field!(grader::Exercise, needs: &'static [&'static grader::Exercise]);
    field!(grader::Exercise, paper: Option<grader::Paper>);
    let _: fn(&grader::Exercise, &str, Option<&'_ dyn Fn(&[u32]) -> Result<grader::Shown<grader::Measurements>, grader::Error>>) -> Result<grader::Report, grader::Error> = grader::Exercise::grade_on_paper;
    let _: fn(&grader::Exercise) -> String = grader::Exercise::crate_name;
    let _: fn(&grader::Exercise) -> usize = grader::Exercise::place;
    { fn call(a: &grader::Exercise) { let _ = grader::Exercise::with_needs(a); } }
    let _: fn(&grader::Exercise, &str) -> String = grader::Exercise::path;
    let _: fn(&grader::Exercise) -> String = grader::Exercise::answer_path;
    let _: fn(&grader::Exercise) -> Vec<&'static str> = grader::Exercise::signatures;
    implements!(grader::Exercise: Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(grader::Measurements, rows: Vec<(u32, [[u64; 3]; 2])>);
    let _: &grader::Exercise = grader::Measurements::SUBJECT;
    let _: [u32; 4] = grader::Measurements::SIZES;
    let _: [&str; 2] = grader::Measurements::TREES;
    let _: [&str; 3] = grader::Measurements::SYMBOLS;
    let _: &str = grader::Measurements::NEEDS_A_PASS;
    let _: &str = grader::Measurements::CAPTION;
    let _: fn(&[u32]) -> Vec<u32> = grader::Measurements::and_larger;
    let _: fn(&[u32], fn(u32, &code_tree::Tree<code_tree::growth::Counted<u32>>) -> u64) -> grader::Measurements = grader::Measurements::of_encoder;
    { fn call(a: &[u32], b: impl Iterator<Item = u64>) { let _: grader::Measurements = grader::Measurements::of_counts(a, b); } }
    let _: fn(&grader::Measurements) -> [[Option<code_tree::growth::Growth>; 3]; 2] = grader::Measurements::fitted;
    let _: fn(&grader::Measurements) -> [[code_tree::growth::Growth; 3]; 2] = grader::Measurements::orders;
    let _: fn(&grader::Measurements) -> Option<&'static str> = grader::Measurements::caveat;
    let _: fn(&grader::Measurements, bool) -> String = grader::Measurements::table;
    let _: fn(&grader::Measurements) -> [[String; 3]; 2] = grader::Measurements::order_names;
    implements!(grader::Measurements: Clone + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(grader::Paper, asks_for: &'static str);
    field!(grader::Paper, example: &'static str);
    implements!(grader::Paper: Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { use grader::Shown; }
    implements!(grader::UnknownExercise: Debug + Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error);
    let _: fn(&Path, &Path, &grader::Settings) -> Result<grader::Answers, grader::Error> = grader::Answers::open;
    let _: fn(&Path) -> Result<Vec<PathBuf>, grader::Error> = grader::Answers::files_around;
    let _: fn(grader::Answers, &grader::Answers, Option<PathBuf>) -> grader::Answers = grader::Answers::after;
    let _: fn(&grader::Answers) -> Vec<&'static str> = grader::Answers::languages;
    let _: fn(&grader::Answers) -> bool = grader::Answers::is_one_answer;
    let _: fn(&grader::Answers, &str) -> String = grader::Answers::spell;
    let _: for<'s> fn(&'s grader::Answers, &grader::Exercise) -> Option<&'s Path> = grader::Answers::file_of;
    let _: fn(&grader::Answers, &grader::Exercise) -> Result<grader::Report, grader::Error> = grader::Answers::grade;
    let _: fn(&grader::Answers) -> Result<(), grader::Error> = grader::Answers::grade_all;
    let _: fn(&grader::Answers, &grader::Exercise) -> Result<grader::Report, grader::Error> = grader::Answers::report;
    let _: fn(&grader::Answers, &grader::Exercise) -> Result<grader::Shown, grader::Error> = grader::Answers::show;
    let _: fn(&grader::Answers, &[u32]) -> Result<grader::Shown<grader::Measurements>, grader::Error> = grader::Answers::measure;
    implements!(grader::Answers: Send + Sync + Unpin);
    let _: fn(&Path, &[&grader::Exercise], &grader::Settings) -> Result<grader::rust::Tests, grader::Error> = grader::rust::Tests::begin;
    let _: fn(&grader::rust::Tests) = grader::rust::Tests::wait_for_a_lull;
    let _: fn(&Path, &grader::Exercise, &grader::Settings) -> Result<grader::Check, grader::Error> = grader::rust::Tests::afresh;
    let _: fn(grader::rust::Tests, &[&grader::Exercise]) -> Result<Vec<grader::Check>, grader::Error> = grader::rust::Tests::run;
    implements!(grader::rust::Tests: Send + Unpin);
    let _: fn(&Path, &[&grader::Exercise], &grader::Settings) -> Result<Vec<grader::Check>, grader::Error> = grader::rust::run_tests;
    let _: fn(&Path, bool) -> grader::rust::Sources = grader::rust::Sources::workspace;
    let _: fn(grader::rust::Sources, &Path) -> grader::rust::Sources = grader::rust::Sources::with_file;
    let _: fn(&Path, &Path) -> grader::rust::Sources = grader::rust::Sources::lone_file;
    implements!(grader::rust::Sources: Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(&Path) -> bool = grader::rust::is_source;
    let _: fn(&grader::Exercise, &grader::rust::Sources, &Path, &grader::Settings) -> Result<grader::Report, grader::Error> = grader::rust::grade;
    let _: fn(&Path, &Path) -> Result<String, grader::Error> = grader::rust::compiler_identity;
    let _: fn(&grader::Exercise, &grader::rust::Sources, &Path, &grader::Settings) -> Result<Vec<grader::Warning>, grader::Error> = grader::rust::advise;
    let _: fn(&grader::Exercise, &grader::rust::Sources, &Path, &grader::Settings) -> Result<grader::Shown, grader::Error> = grader::rust::show;
    let _: fn(&[u32], &grader::rust::Sources, &Path, &grader::Settings) -> Result<grader::Shown<grader::Measurements>, grader::Error> = grader::rust::measure;
    variant!(grader::scheme::Interpreter, grader::scheme::Interpreter::Guile);
    variant!(grader::scheme::Interpreter, grader::scheme::Interpreter::Mit);
    variant!(grader::scheme::Interpreter, grader::scheme::Interpreter::Racket);
    implements!(grader::scheme::Interpreter: Clone + Copy + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(&Path, Option<grader::scheme::Interpreter>, &grader::Settings) -> Result<grader::scheme::Answers, grader::Error> = grader::scheme::Answers::open;
    let _: fn(&mut grader::scheme::Answers, &grader::Exercise) -> Result<grader::Report, grader::Error> = grader::scheme::Answers::report;
    let _: fn(&mut grader::scheme::Answers, &[u32]) -> Result<grader::Shown<grader::Measurements>, grader::Error> = grader::scheme::Answers::measure;
    implements!(grader::scheme::Answers: Send + Sync + Unpin + UnwindSafe);
    let _: fn() = grader::suspend;
    field!(grader::Check, name: String);
    field!(grader::Check, passed: bool);
    field!(grader::Check, message: String);
    field!(grader::Check, input: Option<String>);
    field!(grader::Check, misconception: Option<String>);
    field!(grader::Check, output: Option<String>);
    field!(grader::Check, steps: Vec<String>);
    let _: fn(&str) -> grader::Check = grader::Check::passed;
    let _: fn(&str, String) -> grader::Check = grader::Check::failed;
    implements!(grader::Check: Clone + Debug + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(grader::Report, id: String);
    field!(grader::Report, title: String);
    field!(grader::Report, verdict: grader::Verdict);
    field!(grader::Report, file: Option<String>);
    field!(grader::Report, interpreter: Option<String>);
    field!(grader::Report, procedure: Option<String>);
    field!(grader::Report, answer: Option<String>);
    field!(grader::Report, notes: Vec<String>);
    field!(grader::Report, checks: Vec<grader::Check>);
    field!(grader::Report, details: Option<String>);
    field!(grader::Report, blocked_by: Vec<String>);
    field!(grader::Report, stopped: bool);
    field!(grader::Report, warnings: Vec<grader::Warning>);
    field!(grader::Report, errors_in_color: Option<String>);
    field!(grader::Report, is_provisional: bool);
    field!(grader::Report, sources: Vec<PathBuf>);
    let _: fn(&grader::Exercise, grader::Verdict) -> grader::Report = grader::Report::new;
    let _: fn(&grader::Exercise, grader::Verdict, String) -> grader::Report = grader::Report::explained;
    let _: fn(&mut grader::Report, grader::Check) = grader::Report::add;
    let _: for<'s> fn(&'s grader::Report) -> Option<&'s grader::Check> = grader::Report::failure;
    implements!(grader::Report: Clone + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    variant!(grader::Verdict, grader::Verdict::Pass);
    variant!(grader::Verdict, grader::Verdict::Fail);
    variant!(grader::Verdict, grader::Verdict::Todo);
    variant!(grader::Verdict, grader::Verdict::Blocked);
    variant!(grader::Verdict, grader::Verdict::Error);
    variant!(grader::Verdict, grader::Verdict::Ungraded);
    let _: fn(grader::Verdict) -> bool = grader::Verdict::is_acceptable;
    implements!(grader::Verdict: Clone + Copy + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(grader::Warning, summary: String);
    field!(grader::Warning, text: String);
    implements!(grader::Warning: Clone + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(grader::Settings, strict: bool);
    field!(grader::Settings, deadline: std::time::Duration);
    field!(grader::Settings, interpreter: Option<&'static str>);
    field!(grader::Settings, progress: fn(&str));
    implements!(grader::Settings: Clone + Copy + Debug + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn call(a: &grader::Answers, b: &judge::Exercise) { let _: Option<judge::Report> = grader::Answers::saved_report(a, b); } }
    { fn call(a: grader::Workspace, b: Option<&Path>, c: &Path, d: &judge::Settings) { let _: grader::Answers = grader::Answers::in_workspace(a, b, c, d); } }
    { fn call(a: &grader::Answers, b: bool) { let _: judge::Result<grader::Answers> = grader::Answers::reopen(a, b); } }
    { fn call(a: grader::Answers) { let _: grader::Answers = a.with_answers_on_paper(|_: &grader::Exercise| None::<String>); } }
    { fn call(a: grader::Answers, b: usize) { let _: grader::Answers = grader::Answers::with_width(a, b); } }
    { fn call(a: &grader::Answers, b: &str, c: &[&str]) { let _: String = grader::Answers::spell_call(a, b, c); } }
    { fn call(a: &grader::Answers) { let _: bool = grader::Answers::are_all_code(a); } }
    { fn call(a: &grader::Answers) { let _: &Path = grader::Answers::root(a); } }
    { fn call(a: &grader::Answers) { let _: &Path = grader::Answers::cache(a); } }
    { fn call(a: &grader::Answers, b: bool) { let _: judge::Result<Vec<judge::Report>> = grader::Answers::check_all(a, b); } }
    { fn call(a: &grader::Answers, b: &judge::Exercise, c: &str) { let _: judge::Result<judge::Report> = grader::Answers::grade_on_paper(a, b, c); } }
    { fn call(a: &grader::Answers, b: &judge::Exercise) { let _: judge::Result<Vec<judge::Warning>> = grader::Answers::lint(a, b); } }
    { fn call(a: &grader::Answers, b: &judge::Exercise, c: &[PathBuf]) { let _: u64 = grader::Answers::fingerprint(a, b, c); } }
    let _: fn(String) -> u64 = grader::hash;
    { use grader::TracedCall; }
    { fn call(a: &Path) { let _: grader::Workspace = grader::Workspace::new(a, |_| true); } }
    { fn call(a: &Path) { let _: bool = grader::Workspace::builds(a); } }
}

#[rustfmt::skip]
fn judge() {
    { use judge::text::PICTURE_WIDTH; }
    { fn call(a: &Vec<(std::rc::Rc<str>, code_tree::Frequency)>, b: judge::Notation) { let _: String = judge::text::pairs(a, b); } }
    { fn call(a: &code_tree::Tree<std::rc::Rc<str>>) { let _: String = judge::text::shape(a); } }
    { fn call(a: &code_tree::Tree<std::rc::Rc<str>>) { let _: String = judge::text::name(a); } }
    { fn call(a: &code_tree::Tree<std::rc::Rc<str>>) { let _: String = judge::text::node(a); } }
    { fn call(a: &[code_tree::Tree<std::rc::Rc<str>>], b: bool) { let _: String = judge::text::set(a, b); } }
    { fn call(a: &[code_tree::Bit]) { let _: String = judge::text::bits(a); } }
    { fn call(a: code_tree::Weight) { let _: String = judge::text::bit_count(a); } }
    { fn call(a: u128, b: &str) { let _: String = judge::text::counted(a, b); } }
    { fn call(a: &[std::rc::Rc<str>], b: judge::Notation) { let _: String = judge::text::message(a, b); } }
    { fn call(a: &judge::Value, b: judge::Notation) { let _: String = judge::text::value(a, b); } }
    { fn call(a: &str) { let _: String = judge::text::abridge(a); } }
    { fn call(a: &str) { let _: String = judge::text::without_controls(a); } }
    { fn call(a: &str, b: usize) { let _: Option<String> = judge::text::excerpt(a, b); } }
    { fn call(a: &str) { let _: String = judge::text::indent(a); } }
    { fn call(a: &code_tree::Tree<std::rc::Rc<str>>) { let _: String = judge::text::code_tree(a); } }
    { fn call(a: &[(&str, &code_tree::Tree<std::rc::Rc<str>>)]) { let _: String = judge::text::pictures(a); } }
    field!(judge::ChildRequest<'static>, is_counting: bool);
    field!(judge::ChildRequest<'static>, is_long: bool);
    field!(judge::ChildRequest<'static>, is_traced: bool);
    field!(judge::ChildRequest<'static>, file: &'static Path);
    field!(judge::ChildRequest<'static>, marker: &'static str);
    field!(judge::LanguageTraits, notation: judge::Notation);
    field!(judge::LanguageTraits, follows_the_book: bool);
    field!(judge::LanguageTraits, max_total_weight: code_tree::Weight);
    field!(judge::LanguageTraits, reads_weights: bool);
    let _ = judge::LanguageTraits::DEFAULT;
    { fn call(a: &dyn judge::Program, b: &judge::ChildRequest, c: &judge::Settings) { let _: judge::Result<supervisor::Supervised> = judge::Program::start(a, b, c); } }
    { fn call(a: &dyn judge::Program) { let _: judge::Result<Option<Box<dyn judge::Program>>> = judge::Program::traced(a); } }
    { fn call(a: &dyn judge::Program, b: &str, c: &str) { let _: Option<judge::SourceLine> = judge::Program::locate(a, b, c); } }
    { fn call(a: &dyn judge::Program) { let _: judge::LanguageTraits = judge::Program::traits(a); } }
    { fn call(a: &dyn judge::Program, b: &judge::RunFailure) { let _: Option<judge::Cause> = judge::Program::cause_of(a, b); } }
    { fn call(a: &dyn judge::Program, b: judge::Reply) { let _: judge::Reply = judge::Program::explain(a, b); } }
    field!(judge::Cause, name: &'static str);
    field!(judge::Cause, finding: std::borrow::Cow<'static, str>);
    field!(judge::Cause, lesson: &'static str);
    { fn call(a: &'static str, b: &'static str, c: &'static str) { let _: judge::Cause = judge::Cause::new(a, b, c); } }
    { use judge::GIVEN_HAS_CHANGED; }
    { use judge::RETURNS; }
    { fn call(a: &Path, b: std::io::Error) { let _: judge::Error = judge::Error::at(a)(b); } }
    { use judge::EXERCISES; }
    field!(judge::Exercise, procedure: Option<judge::Procedure>);
    { fn call(a: &judge::Exercise, b: &[(&judge::Exercise, &dyn judge::Program)], c: &judge::Settings) { let _: judge::Result<judge::Shown> = judge::Exercise::show(a, b, c); } }
    { fn call(a: &judge::Exercise, b: &dyn judge::Program, c: &judge::Settings) { let _: judge::Result<judge::Report> = judge::Exercise::grade(a, b, c); } }
    { fn call(a: &judge::Exercise) { let _: usize = judge::Exercise::index(a); } }
    { fn call(a: &[u32], b: &[(&judge::Exercise, &dyn judge::Program)], c: &judge::Settings) { let _: judge::Result<judge::Shown<judge::Measurements>> = judge::Measurements::of_answer(a, b, c); } }
    field!(judge::Paper, parts: &'static [&'static str]);
    field!(judge::Procedure, name: &'static str);
    field!(judge::Procedure, caller: &'static str);
    field!(judge::Procedure, arity: usize);
    { fn call(a: judge::Procedure) { let _: bool = judge::Procedure::is_given(a); } }
    { fn call(a: &dyn judge::Program, b: &judge::Settings) { let _: judge::Result<bool> = judge::Procedure::makes_a_leaf_set(a, b); } }
    { fn call(a: judge::Procedure, b: &dyn judge::Program, c: &judge::Settings) { let _: judge::Result<bool> = judge::Procedure::is_attempted_by(a, b, c); } }
    { use judge::Shown; }
    { use judge::UnknownExercise; }
    field!(judge::Notation, list: fn(&[String]) -> String);
    field!(judge::Notation, symbol: fn(&str) -> String);
    let _ = judge::Notation::BOOKS;
    { use judge::Reply; }
    variant!(judge::RunFailure, judge::RunFailure::Unwritten);
    variant!(judge::RunFailure, judge::RunFailure::NotAsked);
    variant!(judge::RunFailure, judge::RunFailure::Panic);
    variant!(judge::RunFailure, judge::RunFailure::Crash);
    variant!(judge::RunFailure, judge::RunFailure::CrashInGiven);
    variant!(judge::RunFailure, judge::RunFailure::Unjudgeable);
    variant!(judge::RunFailure, judge::RunFailure::Stopped);
    { fn call(a: &judge::RunFailure) { let _: bool = judge::RunFailure::is_crash(a); } }
    field!(judge::SourceLine, file: String);
    field!(judge::SourceLine, path: String);
    field!(judge::SourceLine, number: usize);
    field!(judge::SourceLine, code: String);
    variant!(judge::Value, judge::Value::Bits);
    variant!(judge::Value, judge::Value::Symbols);
    variant!(judge::Value, judge::Value::Tree);
    variant!(judge::Value, judge::Value::Number);
    variant!(judge::Value, judge::Value::Growth);
    variant!(judge::Value, judge::Value::Refusal);
    variant!(judge::Value, judge::Value::Forest);
    variant!(judge::Value, judge::Value::Other);
    field!(judge::Check, summary: String);
    field!(judge::Check, trace: Vec<judge::TracedCall>);
    field!(judge::Report, edge_cases: Vec<String>);
    { fn call(a: &judge::Report) { let _: judge::Verdict = judge::Report::verdict_unless_strict(a); } }
    { fn call(a: &judge::Report) { let _: bool = judge::Report::has_compiler_messages(a); } }
    field!(judge::TracedCall, call: String);
    field!(judge::TracedCall, file: String);
    field!(judge::TracedCall, line: usize);
    field!(judge::TracedCall, text: String);
    field!(judge::TracedCall, wrong: bool);
    { use judge::Verdict; }
    { fn call(a: String, b: String) { let _: judge::Warning = judge::Warning::new(a, b); } }
    field!(judge::Settings, width: usize);
    { fn call(a: &judge::Settings) { let _: std::time::Duration = judge::Settings::setup_deadline(a); } }
    { fn call(a: &str) { let _: (&str, &str) = judge::split_reply(a); } }
    { use judge::Result; }
}

#[rustfmt::skip]
fn reader() {
    field!(reader::Datum, line: usize);
    field!(reader::Datum, kind: reader::Kind);
    let _: for<'s> fn(&'s reader::Datum) -> Option<&'s str> = reader::Datum::atom;
    let _: for<'s> fn(&'s reader::Datum) -> Option<&'s [reader::Datum]> = reader::Datum::list;
    let _: for<'s> fn(&'s reader::Datum) -> Option<&'s str> = reader::Datum::head;
    { fn call(a: &reader::Datum) { let _ = reader::Datum::parts(a); } }
    implements!(reader::Datum: Clone + Debug + Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    variant!(reader::Kind, reader::Kind::Atom);
    variant!(reader::Kind, reader::Kind::Text);
    variant!(reader::Kind, reader::Kind::List);
    variant!(reader::Kind, reader::Kind::Marked);
    implements!(reader::Kind: Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { use reader::Encoding; }
    field!(reader::Error, line: usize);
    field!(reader::Error, problem: reader::Problem);
    field!(reader::Error, form_start: usize);
    implements!(reader::Error: Clone + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error);
    variant!(reader::Problem, reader::Problem::UnclosedForm);
    variant!(reader::Problem, reader::Problem::UnclosedString);
    variant!(reader::Problem, reader::Problem::UnclosedComment);
    variant!(reader::Problem, reader::Problem::Surplus);
    variant!(reader::Problem, reader::Problem::Mismatch);
    variant!(reader::Problem, reader::Problem::Dangling);
    variant!(reader::Problem, reader::Problem::TooDeep);
    variant!(reader::Problem, reader::Problem::TooLarge);
    implements!(reader::Problem: Clone + Copy + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error);
    let _: &usize = &reader::DEEPEST_NESTING;
    let _: &usize = &reader::LARGEST_TEXT;
    let _: fn(&str) -> Result<usize, reader::Problem> = reader::comment_at_start;
    let _: fn(&str) -> Result<Vec<reader::Datum>, reader::Error> = reader::read;
    let _: fn(&str) -> Result<(reader::Datum, usize), reader::Error> = reader::read_first;
    let _: fn(&str) -> Result<(Vec<reader::Datum>, Vec<reader::Error>), reader::Error> = reader::read_leniently;
    field!(reader::Decoded, text: String);
    field!(reader::Decoded, is_guess: bool);
    implements!(reader::Decoded: Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(&[u8], Option<&'static encoding_rs::Encoding>) -> reader::Decoded = reader::decode;
    let _: fn(&[u8]) -> Option<&'static encoding_rs::Encoding> = reader::marked_encoding;
}

#[rustfmt::skip]
fn sicp_huffman() {
    { fn call<Cli: clap::Parser>() { let _: Cli = sicp_huffman::parse(); } }
    let _: fn(anyhow::Result<bool>) -> std::process::ExitCode = sicp_huffman::exit_code;
    variant!(sicp_huffman::Command, sicp_huffman::Command::Start);
    variant!(sicp_huffman::Command, sicp_huffman::Command::Watch);
    variant!(sicp_huffman::Command, sicp_huffman::Command::List);
    variant!(sicp_huffman::Command, sicp_huffman::Command::Hint);
    variant!(sicp_huffman::Command, sicp_huffman::Command::Solution);
    variant!(sicp_huffman::Command, sicp_huffman::Command::Reset);
    variant!(sicp_huffman::Command, sicp_huffman::Command::Check);
    variant!(sicp_huffman::Command, sicp_huffman::Command::CheckAll);
    variant!(sicp_huffman::Command, sicp_huffman::Command::Run);
    variant!(sicp_huffman::Command, sicp_huffman::Command::Tree);
    variant!(sicp_huffman::Command, sicp_huffman::Command::Encode);
    variant!(sicp_huffman::Command, sicp_huffman::Command::Decode);
    variant!(sicp_huffman::Command, sicp_huffman::Command::Growth);
    variant!(sicp_huffman::Command, sicp_huffman::Command::Completions);
    let _: fn(sicp_huffman::Command) -> std::process::ExitCode = sicp_huffman::Command::run;
    implements!(sicp_huffman::Command: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
}

#[rustfmt::skip]
fn study() {
    let _: fn(&Path, &[u8]) -> anyhow::Result<()> = study::files::replace;
    let _: fn(&Path, &[u8]) = study::files::cache;
    let _: fn(&Path, &[u8]) -> anyhow::Result<()> = study::files::replace_program;
    let _: fn(&Path) -> PathBuf = study::files::native;
    let _: fn(&Path, &[u8]) -> anyhow::Result<()> = study::files::create_if_missing;
    let _: fn(&Path) -> anyhow::Result<Option<Vec<u8>>> = study::files::read;
    { fn call<'a>(a: &'a study::Workspace, b: &'a grader::Exercise, c: &Path) { let _ = study::verdicts::Memory::of(a, b, c); } }
    { fn call<'a>(a: &study::verdicts::Memory<'a>, b: std::time::Duration) { let _: Option<grader::Report> = study::verdicts::Memory::recall(a, b); } }
    { fn call<'a>(a: study::verdicts::Memory<'a>, b: &grader::Report, c: std::time::Duration) { let _ = study::verdicts::Memory::keep(a, b, c); } }
    implements!(study::verdicts::Memory<'static>: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(&study::Workspace, &grader::Exercise, &[PathBuf]) -> u64 = study::verdicts::fingerprint;
    { fn call<'a>(a: &'a Path) { let _ = study::Backup::new(a); } }
    { fn call<'a>(a: &mut study::Backup<'a>, b: &study::File) { let _: anyhow::Result<Option<PathBuf>> = study::Backup::replace(a, b); } }
    implements!(study::Backup<'static>: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(study::File, path: String);
    field!(study::File, text: String);
    implements!(study::File: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn() -> Vec<study::File> = study::learners_files;
    let _: fn(&study::Marker) -> Vec<study::File> = study::our_files;
    let _: fn(&grader::Exercise) -> study::File = study::starter;
    field!(study::Marker, id: String);
    let _: fn(&Path) -> anyhow::Result<Option<study::Marker>> = study::Marker::read;
    let _: fn(&Path) -> anyhow::Result<()> = study::Marker::create;
    implements!(study::Marker: Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(study::Workspace, root: PathBuf);
    field!(study::Workspace, study: Option<study::Marker>);
    let _: fn(&Path) -> anyhow::Result<Option<study::Workspace>> = study::Workspace::at;
    let _: fn() -> anyhow::Result<Option<study::Workspace>> = study::Workspace::around;
    let _: fn() -> anyhow::Result<study::Workspace> = study::Workspace::current;
    let _: fn() -> anyhow::Result<study::Workspace> = study::Workspace::current_study;
    let _: fn(&study::Workspace) -> String = study::Workspace::whose;
    let _: fn(&study::Workspace, &grader::Exercise) -> grader::rust::Sources = study::Workspace::sources;
    let _: fn(&study::Workspace) -> PathBuf = study::Workspace::cache;
    implements!(study::Workspace: Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn() -> anyhow::Result<PathBuf> = study::current_folder;
    let _: fn() -> PathBuf = study::user_cache;
    { fn call(a: &judge::Exercise, b: &Path) { let _: Option<String> = study::paper::recall(a, b); } }
    { fn call(a: &judge::Exercise, b: &str, c: Option<&Path>) { let _: anyhow::Result<()> = study::paper::remember(a, b, c); } }
    { fn call() { study::remove_temporary_cache(); } }
    { fn call(a: &study::Workspace, b: Option<&Path>, c: &judge::Settings) { let _: grader::Answers = study::Workspace::answers(a, b, c); } }
}

#[rustfmt::skip]
fn supervisor() {
    { fn call() { let _: Result<supervisor::scratch::Scratch, supervisor::Error> = supervisor::scratch::Scratch::new(); } }
    { fn call(a: &supervisor::scratch::Scratch) { let _: &Path = supervisor::scratch::Scratch::path(a); } }
    { fn call(a: &Path) { let _: std::io::Result<()> = supervisor::scratch::ensure_room(a); } }
    { fn call(a: &Path, b: &std::io::Error) { let _: String = supervisor::scratch::remedy(a, b); } }
    variant!(supervisor::Input, supervisor::Input::Nothing);
    variant!(supervisor::Input, supervisor::Input::Monitored);
    variant!(supervisor::Input, supervisor::Input::Pipe);
    field!(supervisor::Received, line: Result<String, supervisor::Stop>);
    field!(supervisor::Received, printed: supervisor::Printed);
    field!(supervisor::Received, took: std::time::Duration);
    { fn call(a: std::process::Command, b: supervisor::Input, c: &str) { let _: Result<supervisor::Supervised, supervisor::Error> = supervisor::Supervised::spawn(a, b, c); } }
    { fn call(a: &mut supervisor::Supervised, b: std::time::Duration) { let _: supervisor::Received = supervisor::Supervised::receive(a, b); } }
    { fn call(a: &str) { let _: Option<PathBuf> = supervisor::find_application(a); } }
    { fn call(a: &[&str]) { let _: Option<PathBuf> = supervisor::find_program(a); } }
    { fn call(a: &mut supervisor::Printed, b: &[u8]) { supervisor::Printed::push(a, b); } }
    { fn call(a: &supervisor::Printed) { let _: String = supervisor::Printed::text(a); } }
    { fn call(a: std::process::Command) { let _: std::io::Result<supervisor::ProcessTree> = supervisor::ProcessTree::spawn(a); } }
    let _: fn(&mut supervisor::ProcessTree) -> Option<std::process::ChildStdout> = supervisor::ProcessTree::take_stdout;
    { fn call() { let _: Result<supervisor::scratch::Scratch, supervisor::Error> = supervisor::Scratch::new(); } }
    { fn call(a: &supervisor::Scratch) { let _: &Path = supervisor::Scratch::path(a); } }
    variant!(supervisor::Stop, supervisor::Stop::Time);
    variant!(supervisor::Stop, supervisor::Stop::Memory);
    variant!(supervisor::Stop, supervisor::Stop::Output);
    variant!(supervisor::Stop, supervisor::Stop::Stack);
    variant!(supervisor::Stop, supervisor::Stop::Input);
    variant!(supervisor::Stop, supervisor::Stop::Exit);
    { fn call(a: supervisor::Stop) { let _: bool = supervisor::Stop::is_slow(a); } }
    { fn call() { supervisor::suspend(); } }
    { use supervisor::Error; }
}

#[rustfmt::skip]
fn workbench() {
    { fn call(a: &mut workbench::input::Input, b: impl FnMut(&codec::Bits) -> anyhow::Result<()>) { let _: anyhow::Result<()> = workbench::bits::for_each_piece(a, b); } }
    { fn call(a: &workbench::Alphabet, b: Option<Vec<String>>, c: &mut impl std::io::Write) { let _: std::io::Result<()> = workbench::figures::data::json(a, b, c); } }
    let _: fn(&workbench::Alphabet) -> String = workbench::figures::data::sexp;
    let _: fn(&workbench::Alphabet) -> String = workbench::figures::data::dot;
    let _: &u32 = &workbench::figures::plot::LARGEST_N;
    field!(workbench::figures::plot::Counts, rows: Vec<(u32, [[u64; 3]; 2])>);
    field!(workbench::figures::plot::Counts, orders: [[String; 3]; 2]);
    field!(workbench::figures::plot::Counts, trees: [&'static str; 2]);
    field!(workbench::figures::plot::Counts, symbols: [&'static str; 3]);
    implements!(workbench::figures::plot::Counts: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(&workbench::figures::plot::Counts) -> String = workbench::figures::plot::text;
    let _: fn(&workbench::figures::plot::Counts) -> String = workbench::figures::plot::svg;
    let _: fn(&workbench::Alphabet) -> String = workbench::figures::svg::tree;
    { fn call(a: &workbench::Alphabet, b: &mut impl std::io::Write) { let _: std::io::Result<()> = workbench::figures::text::in_full(a, b); } }
    { fn call(a: &workbench::Alphabet, b: &mut impl std::io::Write) { let _: std::io::Result<()> = workbench::figures::text::summary(a, b); } }
    field!(workbench::input::Input, name: String);
    let _: fn(&Path) -> anyhow::Result<workbench::input::Input> = workbench::input::Input::open;
    let _: fn(&mut workbench::input::Input) -> anyhow::Result<Vec<u8>> = workbench::input::Input::chunk;
    let _: fn(&mut workbench::input::Input, Option<&'static encoding_rs::Encoding>) -> anyhow::Result<reader::Decoded> = workbench::input::Input::text;
    { fn call(a: &mut workbench::input::Input, b: Option<&'static encoding_rs::Encoding>, c: bool, d: impl FnMut(&str) -> anyhow::Result<()>) { let _: anyhow::Result<()> = workbench::input::Input::stream_text(a, b, c, d); } }
    implements!(workbench::input::Input: Unpin);
    let _: fn(&Path) -> bool = workbench::input::is_standard;
    implements!(workbench::input::Place: Clone + Copy + Default + Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    variant!(workbench::message::Unit, workbench::message::Unit::Char);
    variant!(workbench::message::Unit, workbench::message::Unit::Word);
    variant!(workbench::message::Unit, workbench::message::Unit::Byte);
    variant!(workbench::message::Unit, workbench::message::Unit::Letter);
    implements!(workbench::message::Unit: Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn call(a: &mut workbench::input::Input, b: workbench::message::Unit, c: Option<&'static encoding_rs::Encoding>, d: impl FnMut(&str, workbench::input::Place) -> anyhow::Result<()>) { let _: anyhow::Result<()> = workbench::message::for_each_symbol(a, b, c, d); } }
    let _: fn(&str) -> String = workbench::spelling::visible;
    let _: fn(&str) -> String = workbench::spelling::quoted;
    let _: fn(&str) -> String = workbench::spelling::scheme;
    let _: fn(&str) -> String = workbench::spelling::xml;
    let _: fn(&str) -> String = workbench::spelling::dot;
    let _: fn(&workbench::Alphabet) -> anyhow::Result<Vec<String>> = workbench::steps::merges;
    { fn call<'a>(a: &'a workbench::Alphabet) { let _ = workbench::steps::Walks::new(a); } }
    { fn call<'a>(a: &mut workbench::steps::Walks<'a>, b: &codec::Bits) { let _: anyhow::Result<()> = workbench::steps::Walks::follow(a, b); } }
    implements!(workbench::steps::Walks<'static>: Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(workbench::Alphabet, code: codec::Code<String>);
    field!(workbench::Alphabet, unit: workbench::message::Unit);
    let _: fn(&workbench::Alphabet) -> usize = workbench::Alphabet::size;
    let _: fn(&workbench::Alphabet, usize) -> String = workbench::Alphabet::name;
    let _: fn(&workbench::Alphabet, &str) -> anyhow::Result<()> = workbench::Alphabet::ensure_a_weighted_full_tree;
    let _: fn(&workbench::Alphabet) -> anyhow::Result<codec::Code<u8>> = workbench::Alphabet::of_bytes;
    let _: fn(&workbench::Alphabet, usize, &str) -> anyhow::Result<()> = workbench::Alphabet::limit;
    implements!(workbench::Alphabet: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    variant!(workbench::DecimalMark, workbench::DecimalMark::Point);
    variant!(workbench::DecimalMark, workbench::DecimalMark::Comma);
    implements!(workbench::DecimalMark: Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    implements!(workbench::Columns: Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::str::FromStr);
    variant!(workbench::Origin, workbench::Origin::Table);
    variant!(workbench::Origin, workbench::Origin::Pairs);
    variant!(workbench::Origin, workbench::Origin::Text);
    variant!(workbench::Origin, workbench::Origin::Tree);
    implements!(workbench::Origin: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(workbench::Source, weights: Option<workbench::Origin>);
    field!(workbench::Source, code: Option<PathBuf>);
    field!(workbench::Source, by: Option<workbench::message::Unit>);
    field!(workbench::Source, encoding: Option<&'static encoding_rs::Encoding>);
    field!(workbench::Source, decimal: Option<workbench::DecimalMark>);
    field!(workbench::Source, columns: Option<workbench::Columns>);
    field!(workbench::Source, skip: Vec<usize>);
    field!(workbench::Source, all_rows: bool);
    let _: fn(&workbench::Source, &'_ mut dyn FnMut(&str)) -> anyhow::Result<workbench::Alphabet> = workbench::Source::load;
    implements!(workbench::Source: Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { use workbench::figures::data::Sexp; }
    { fn call(a: &mut workbench::input::Input, b: workbench::message::Unit) { let _: anyhow::Result<()> = workbench::message::for_each_piece(a, b, None, |_: &str, _| Ok(())); } }
    { fn call(a: &workbench::Alphabet) { let _: bool = workbench::Alphabet::has_own_spacing(a); } }
    { fn call(a: &workbench::Alphabet, b: bool) { let _: anyhow::Result<()> = workbench::Alphabet::ensure_a_small_tree(a, b); } }
    { fn call(a: &workbench::Source, b: Option<&str>, c: &mut dyn FnMut(&str)) { let _: anyhow::Result<workbench::Alphabet> = workbench::Source::load_with_separator(a, b, c); } }
}
