//! Every public item of the releases, with its signature and its traits. If one goes or changes,
//! this file stops compiling. Add to it at each release, and never take from it.
#![allow(
    deprecated,
    dead_code,
    unused_imports,
    clippy::type_complexity,
    clippy::too_many_arguments,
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

macro_rules! exhaustive {
    ($owner:ty: $($name:ident),+) => {{
        type Owner = $owner;
        let _ = |value: &Owner| match value { $(Owner::$name { .. } => ()),+ };
    }};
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
    let _: &[code_tree::growth::Growth] = &[code_tree::growth::Growth::Constant, code_tree::growth::Growth::Logarithmic, code_tree::growth::Growth::Linear, code_tree::growth::Growth::Linearithmic, code_tree::growth::Growth::Quadratic, code_tree::growth::Growth::Cubic];
    exhaustive!(code_tree::growth::Growth: Constant, Logarithmic, Linear, Linearithmic, Quadratic, Cubic);
    let _: fn(u8) -> code_tree::growth::Counted<u8> = code_tree::growth::Counted;
    let _: &[code_tree::Bit] = &[code_tree::Bit::Zero, code_tree::Bit::One];
    exhaustive!(code_tree::Bit: Zero, One);
    implements!(char: From<code_tree::Bit>);
    { fn build(found: char, position: usize) -> code_tree::BadBit { code_tree::BadBit { found, position } } }
    let _: &[code_tree::DecodeError] = &[code_tree::DecodeError::UnfinishedCode, code_tree::DecodeError::NoBranch];
    exhaustive!(code_tree::DecodeError: UnfinishedCode, NoBranch);
    let _: code_tree::UnknownSymbol = code_tree::UnknownSymbol;
    let _: fn(code_tree::Frequency) = |_: u64| ();
    { fn call<S: Clone + Debug + Eq>() { fn symbol<T: code_tree::Symbol>() {} symbol::<S>(); } }
    let _: fn(code_tree::Leaf<u8>) -> code_tree::Tree<u8> = code_tree::Tree::Leaf;
    let _: fn(code_tree::Branch<u8>) -> code_tree::Tree<u8> = code_tree::Tree::Branch;
    exhaustive!(code_tree::Tree<u8>: Leaf, Branch);
    let _: fn(code_tree::Weight) = |_: u128| ();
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
    let _: &[codec::BuildError] = &[codec::BuildError::Empty, codec::BuildError::TooMany];
    { fn build(first: usize, again: usize) -> codec::BuildError { codec::BuildError::Repeated { first, again } } }
    { fn build(shorter: usize, longer: usize) -> codec::BuildError { codec::BuildError::Prefix { shorter, longer } } }
    { fn build(index: usize) -> codec::BuildError { codec::BuildError::EmptyCodeword { index } } }
    { fn build(start: u64) -> codec::DecodeError { codec::DecodeError::Unfinished { start } } }
    { fn build(index: u64) -> codec::DecodeError { codec::DecodeError::NoSuchCode { index } } }
    { fn build(index: usize) -> codec::EncodeError { codec::EncodeError { index } } }
}

#[rustfmt::skip]
fn course() {
    let _: fn(&str) -> &'static str = course::file;
    { fn call(a: &str) { let _ = course::files_under(a); } }
    let _: fn(&str) -> &'static str = course::given_functions;
    { use course::LANGUAGE; }
    { fn call(a: &str) { let _: Vec<&'static str> = course::signatures(a); } }
    { fn call(a: &str) { let _: Option<&str> = course::function_name(a); } }
    { use course::rust; }
    field!(course::rust::Item<'static>, name: &'static str);
    field!(course::rust::Item<'static>, is_public: bool);
    field!(course::rust::Item<'static>, summary: String);
    field!(course::rust::Item<'static>, declaration: &'static str);
    field!(course::rust::Item<'static>, from_here: &'static str);
    field!(course::rust::Item<'static>, kind: course::rust::ItemKind);
    implements!(course::rust::Item<'static>: Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    variant!(course::rust::ItemKind, course::rust::ItemKind::Function);
    { fn build(parameters: Vec<String>, is_unwritten: bool) -> course::rust::ItemKind { course::rust::ItemKind::Function { parameters, is_unwritten } } }
    variant!(course::rust::ItemKind, course::rust::ItemKind::Type);
    let _: &[course::rust::ItemKind] = &[course::rust::ItemKind::Type];
    implements!(course::rust::ItemKind: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(&str) -> Vec<course::rust::Item<'_>> = course::rust::parse_top_level_items;
    field!(course::rust::Mention, name: String);
    field!(course::rust::Mention, is_called: bool);
    field!(course::rust::Mention, is_a_macro: bool);
    implements!(course::rust::Mention: Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(&str) -> Vec<course::rust::Mention> = course::rust::find_identifiers_and_keywords;
    variant!(course::Language, course::Language::Rust);
    let _: &[course::Language] = &[course::Language::Rust, course::Language::Scheme, course::Language::Racket, course::Language::JavaScript];
    variant!(course::Language, course::Language::Scheme);
    variant!(course::Language, course::Language::Racket);
    variant!(course::Language, course::Language::JavaScript);
    let _: &[course::Language] = course::Language::ALL;
    let _: fn(&str) -> Option<course::Language> = course::Language::from_name;
    let _: fn(course::Language) -> &'static str = course::Language::name;
    let _: fn(course::Language) -> &'static str = course::Language::extension;
    let _: fn(course::Language) -> &'static str = course::Language::line_comment_prefix;
    let _: fn(course::Language, &str) -> String = course::Language::adapt_exercise_text;
    let _: fn(course::Language, &str, bool) -> String = course::Language::problem_statement_markdown;
    implements!(course::Language: Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: &&str = &course::LANGUAGE;
    let _: fn(&str) -> &'static [course::rust::Item<'static>] = course::functions_in_starter_file;
    let _: fn(&str) -> Option<&'static course::rust::Item<'static>> = course::first_function_given_to_learner;
    let _: fn(&str) -> Vec<&'static str> = course::functions_learner_must_write;
    let _: fn(&str) -> bool = course::is_unedited_book_library_file;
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
    #[cfg(unix)]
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
    let _: fn(&grader::Answers, &judge::Exercise, Option<&str>, bool) -> judge::Result<judge::Shown> = grader::Answers::run_answer_on_input;
    let _: for<'s> fn(&'s grader::Answers, &judge::Exercise) -> Option<(&'s Path, grader::MarkedLine)> = grader::Answers::find_written_answer_line;
    let _: fn(&grader::Answers, &judge::Exercise) -> bool = grader::Answers::accepts_answer_in_words;
    let _: fn(grader::Workspace, &Path, &judge::Settings) -> grader::Answers = grader::Answers::for_worked_solutions_in_checkout;
    let _: fn(&Path, course::Language, &Path, &judge::Settings) -> grader::Answers = grader::Answers::in_study_folder;
    { fn call(a: grader::Answers, b: impl Fn(&judge::Exercise) -> Option<grader::Remembered>) -> grader::Answers { grader::Answers::with_previously_typed_answers(a, b) } }
    let _: fn(&grader::Answers) -> grader::Kind = grader::Answers::location_kind;
    let _: fn(&grader::Answers) -> course::Language = grader::Answers::language;
    let _: fn(&grader::Answers) -> Vec<&'static judge::Exercise> = grader::Answers::exercises_answered_in_opened_file;
    { fn call(a: grader::Answers, b: impl Fn(&judge::Exercise) -> Option<String>) -> grader::Answers { grader::Answers::with_answers_on_paper(a, b) } }
    let _: fn(&grader::Answers, &judge::Exercise, &judge::Report) = grader::Answers::save_report;
    variant!(grader::Kind, grader::Kind::Checkout);
    let _: &[grader::Kind] = &[grader::Kind::Checkout, grader::Kind::File, grader::Kind::Folder];
    variant!(grader::Kind, grader::Kind::StudyFolder);
    let _: fn(course::Language) -> grader::Kind = grader::Kind::StudyFolder;
    variant!(grader::Kind, grader::Kind::File);
    variant!(grader::Kind, grader::Kind::Folder);
    let _: fn(grader::Kind) -> bool = grader::Kind::has_exercise_crates;
    implements!(grader::Kind: Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(grader::Remembered, answer: String);
    field!(grader::Remembered, note: Option<String>);
    { fn build(answer: String, note: Option<String>) -> grader::Remembered { grader::Remembered { answer, note } } }
    implements!(grader::Remembered: Clone + Debug + Hash + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(&grader::CompileError) = |_: &judge::CompileError| ();
    let _: fn(&grader::TracedCall) = |_: &judge::TracedCall| ();
    let _: fn(&grader::TracedLine) = |_: &judge::TracedLine| ();
    field!(grader::MarkedLine, exercise: &'static judge::Exercise);
    field!(grader::MarkedLine, number: usize);
    field!(grader::MarkedLine, answer: String);
    let _: fn(&judge::Exercise) -> String = grader::MarkedLine::prefix_for_exercise;
    let _: fn(&str) -> Vec<grader::MarkedLine> = grader::MarkedLine::parse_all_in_text;
    { fn call<'a>(a: &'a [grader::MarkedLine], b: &judge::Exercise) -> Option<&'a grader::MarkedLine> { grader::MarkedLine::choose_line_to_grade(a, b) } }
    implements!(grader::MarkedLine: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    implements!(grader::Workspace: Clone + Send + Sync + Unpin);
    implements!(grader::rust::Tests: RefUnwindSafe + Sync + UnwindSafe);
    let _: &[grader::scheme::Interpreter] = &[grader::scheme::Interpreter::Guile, grader::scheme::Interpreter::Mit, grader::scheme::Interpreter::Racket];
    implements!(grader::scheme::Answers: RefUnwindSafe);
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
    let _: &usize = &judge::text::PICTURE_WIDTH;
    let _: &usize = &judge::text::MOST_PRINTED_LINES;
    let _: fn(&judge::Value, judge::Notation) -> String = judge::text::format_value_with_its_kind;
    let _: fn(&code_tree::Tree<std::rc::Rc<str>>) -> String = judge::text::format_tree_for_sentence;
    let _: fn(&supervisor::Printed, usize, bool) -> Option<String> = judge::text::excerpt_of_printed_output;
    let _: fn(&str) -> String = judge::text::quote_printed_output;
    { fn build(is_counting: bool, is_long: bool, is_traced: bool, file: &'static Path, marker: &'static str) -> judge::ChildRequest<'static> { judge::ChildRequest { is_counting, is_long, is_traced, file, marker } } }
    implements!(judge::ChildRequest<'static>: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn build(notation: judge::Notation, follows_the_book: bool, max_total_weight: code_tree::Weight, reads_weights: bool) -> judge::LanguageTraits { judge::LanguageTraits { notation, follows_the_book, max_total_weight, reads_weights } } }
    let _: judge::LanguageTraits = judge::LanguageTraits::DEFAULT;
    implements!(judge::LanguageTraits: Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn call<'s, T: judge::Program>(a: &'s T) -> judge::Result<Option<Box<dyn judge::Program + 's>>> { judge::Program::with_line_tracing(a) } }
    { fn call<T: judge::Program>(a: &T, b: &str) -> Option<judge::SourceLine> { judge::Program::source_line_of_traced_step(a, b) } }
    { fn call<T: judge::Program>(a: &T, b: &str) -> Option<judge::SourceLine> { judge::Program::source_line_of_call_to_answer(a, b) } }
    { fn call<T: judge::Program>(a: &T) -> judge::SymbolRules { judge::Program::rules_for_allowed_symbols(a) } }
    { struct Own; impl judge::Program for Own { fn start(&self, _: &judge::ChildRequest<'_>, _: &judge::Settings) -> judge::Result<supervisor::Supervised> { unreachable!() } fn traced(&self) -> judge::Result<Option<Box<dyn judge::Program + '_>>> { unreachable!() } fn locate(&self, _: &str, _: &str) -> Option<judge::SourceLine> { unreachable!() } fn cause_of(&self, _: &judge::RunFailure) -> Option<judge::Cause> { unreachable!() } } }
    field!(judge::SymbolRules, is_case_sensitive: bool);
    field!(judge::SymbolRules, allows_all_punctuation: bool);
    { fn build(is_case_sensitive: bool, allows_all_punctuation: bool) -> judge::SymbolRules { judge::SymbolRules { is_case_sensitive, allows_all_punctuation } } }
    let _: judge::SymbolRules = judge::SymbolRules::ANY_TEXT;
    implements!(judge::SymbolRules: Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn build(name: &'static str, finding: std::borrow::Cow<'static, str>, lesson: &'static str) -> judge::Cause { judge::Cause { name, finding, lesson } } }
    implements!(judge::Cause: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: &&str = &judge::GIVEN_HAS_CHANGED;
    let _: &&str = &judge::RETURNS;
    { fn build(path: PathBuf, cause: std::io::Error) -> judge::Error { judge::Error::File { path, cause } } }
    let _: fn(PathBuf) -> judge::Error = judge::Error::NoAnswers;
    let _: fn(String) -> judge::Error = judge::Error::Unreadable;
    let _: fn(String) -> judge::Error = judge::Error::Tool;
    implements!(judge::Error: From<supervisor::Error>);
    let _: &&[&judge::Exercise] = &judge::EXERCISES;
    field!(judge::Exercise, what_a_pass_shows: &'static str);
    let _: fn(&judge::Exercise, Option<&str>, bool, judge::Programs<'_>, &judge::Settings) -> judge::Result<judge::Shown> = judge::Exercise::run_answer_on_user_input;
    implements!(&'static judge::Exercise: std::str::FromStr<Err = judge::UnknownExercise>);
    { fn build(rows: Vec<(u32, [[u64; 3]; 2])>) -> judge::Measurements { judge::Measurements { rows } } }
    { fn build(name: &'static str, caller: &'static str, arity: usize) -> judge::Procedure { judge::Procedure { name, caller, arity } } }
    let _: fn(judge::Procedure) -> bool = judge::Procedure::builds_a_tree;
    let _: fn(judge::Procedure, &dyn judge::Program, &judge::Settings) -> judge::Result<judge::Reply> = judge::Procedure::call_with_sample_input;
    implements!(judge::Procedure: Clone + Copy + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(judge::Programs<'static>) = |_: &'static [(&'static judge::Exercise, &'static dyn judge::Program)]| ();
    let _: fn(judge::Shown<u8>) = |_: Result<u8, String>| ();
    let _: judge::UnknownExercise = judge::UnknownExercise;
    { fn build(list: fn(&[String]) -> String, symbol: fn(&str) -> String) -> judge::Notation { judge::Notation { list, symbol } } }
    let _: judge::Notation = judge::Notation::BOOKS;
    implements!(judge::Notation: Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(judge::Reply) = |_: Result<judge::Value, judge::RunFailure>| ();
    let _: fn(String) -> judge::RunFailure = judge::RunFailure::Unwritten;
    let _: &[judge::RunFailure] = &[judge::RunFailure::NotAsked];
    { fn build(location: String, message: String) -> judge::RunFailure { judge::RunFailure::Panic { location, message } } }
    { fn build(location: String, message: String) -> judge::RunFailure { judge::RunFailure::Crash { location, message } } }
    { fn build(function: String, location: String, message: String) -> judge::RunFailure { judge::RunFailure::CrashInGiven { function, location, message } } }
    let _: fn(String) -> judge::RunFailure = judge::RunFailure::Unjudgeable;
    let _: fn(supervisor::Stop) -> judge::RunFailure = judge::RunFailure::Stopped;
    exhaustive!(judge::RunFailure: Unwritten, NotAsked, Panic, Crash, CrashInGiven, Unjudgeable, Stopped);
    implements!(judge::RunFailure: Clone + Debug + Display + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn build(file: String, path: String, number: usize, code: String) -> judge::SourceLine { judge::SourceLine { file, path, number, code } } }
    implements!(judge::SourceLine: Clone + Debug + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(Vec<code_tree::Bit>) -> judge::Value = judge::Value::Bits;
    let _: fn(Vec<std::rc::Rc<str>>) -> judge::Value = judge::Value::Symbols;
    let _: fn(code_tree::Tree<std::rc::Rc<str>>) -> judge::Value = judge::Value::Tree;
    let _: fn(u128) -> judge::Value = judge::Value::Number;
    let _: fn(code_tree::growth::Growth) -> judge::Value = judge::Value::Growth;
    let _: fn(String) -> judge::Value = judge::Value::Refusal;
    let _: fn(usize, String) -> judge::Value = judge::Value::Forest;
    let _: fn(String) -> judge::Value = judge::Value::Other;
    exhaustive!(judge::Value: Bits, Symbols, Tree, Number, Growth, Refusal, Forest, Other);
    implements!(judge::Value: Clone + Debug + PartialEq + RefUnwindSafe + Unpin + UnwindSafe);
    field!(judge::Check, lines: Vec<judge::TracedLine>);
    field!(judge::Check, lines_are_cut: bool);
    field!(judge::Check, longer_output: Option<String>);
    let _: fn(&judge::Check) -> Option<String> = judge::Check::format_full_trace;
    implements!(judge::Check: serde::Deserialize<'static> + serde::Serialize);
    field!(judge::CompileError, code: Option<String>);
    field!(judge::CompileError, message: String);
    field!(judge::CompileError, file: Option<String>);
    field!(judge::CompileError, line: Option<usize>);
    field!(judge::CompileError, text: String);
    implements!(judge::CompileError: Clone + Debug + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + serde::Deserialize<'static> + serde::Serialize);
    field!(judge::Report, is_remembered: bool);
    field!(judge::Report, other_files: Vec<String>);
    field!(judge::Report, errors: Vec<judge::CompileError>);
    implements!(judge::Report: serde::Deserialize<'static> + serde::Serialize);
    implements!(judge::TracedCall: Clone + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + serde::Deserialize<'static> + serde::Serialize);
    field!(judge::TracedLine, file: String);
    field!(judge::TracedLine, line: usize);
    field!(judge::TracedLine, depth: usize);
    field!(judge::TracedLine, code: String);
    field!(judge::TracedLine, text: String);
    field!(judge::TracedLine, wrong: bool);
    field!(judge::TracedLine, mark: Option<String>);
    implements!(judge::TracedLine: Clone + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + serde::Deserialize<'static> + serde::Serialize);
    let _: &[judge::Verdict] = &[judge::Verdict::Pass, judge::Verdict::Fail, judge::Verdict::Todo, judge::Verdict::Blocked, judge::Verdict::Error, judge::Verdict::Ungraded];
    exhaustive!(judge::Verdict: Pass, Fail, Todo, Blocked, Error, Ungraded);
    implements!(judge::Verdict: serde::Deserialize<'static> + serde::Serialize);
    field!(judge::Warning, code: Option<String>);
    implements!(judge::Warning: serde::Deserialize<'static> + serde::Serialize);
    let _: fn(judge::Settings, &'static str) -> judge::Settings = judge::Settings::with_grading_started_now;
    let _: fn(judge::Result<u8>) = |_: Result<u8, judge::Error>| ();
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
    { fn build(line: usize, kind: reader::Kind) -> reader::Datum { reader::Datum { line, kind } } }
    let _: fn(String) -> reader::Kind = reader::Kind::Atom;
    let _: fn(String) -> reader::Kind = reader::Kind::Text;
    let _: fn(Vec<reader::Datum>) -> reader::Kind = reader::Kind::List;
    let _: fn(String, Box<reader::Datum>) -> reader::Kind = reader::Kind::Marked;
    exhaustive!(reader::Kind: Atom, Text, List, Marked);
    { fn build(line: usize, problem: reader::Problem, form_start: usize) -> reader::Error { reader::Error { line, problem, form_start } } }
    let _: &[reader::Problem] = &[reader::Problem::UnclosedForm, reader::Problem::UnclosedString, reader::Problem::UnclosedComment, reader::Problem::Dangling, reader::Problem::TooDeep, reader::Problem::TooLarge];
    let _: fn(char) -> reader::Problem = reader::Problem::Surplus;
    { fn build(found: char, wanted: char) -> reader::Problem { reader::Problem::Mismatch { found, wanted } } }
    exhaustive!(reader::Problem: UnclosedForm, UnclosedString, UnclosedComment, Surplus, Mismatch, Dangling, TooDeep, TooLarge);
    { fn build(text: String, is_guess: bool) -> reader::Decoded { reader::Decoded { text, is_guess } } }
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
    variant!(sicp_huffman::Command, sicp_huffman::Command::Lesson);
    implements!(sicp_huffman::Command: clap::FromArgMatches + clap::Subcommand);
    let _ = |command: sicp_huffman::Command| match command {
        sicp_huffman::Command::Encode(a) | sicp_huffman::Command::Decode(a) => {
            let _: &bool = &a.steps;
            let _: anyhow::Result<(workbench::Alphabet, workbench::input::Input)> = a.load_codewords_and_open_input();
            let _: Option<&'static encoding_rs::Encoding> = a.message_character_encoding();
        }
        sicp_huffman::Command::Solution(a) | sicp_huffman::Command::Lesson(a) => {
            let exercise: &'static judge::Exercise = a.exercise;
            let _: anyhow::Result<bool> = a.print_spoiler_if_solved_or_forced("", |selection| {
                let b = selection.unwrap();
                let graded: Vec<(&'static judge::Exercise, judge::Report)> = b.grade_all_exercises(true).unwrap();
                let _: &grader::Answers = &b.answers;
                let _: &Option<study::Workspace> = &b.workspace;
                let _: anyhow::Result<grader::Answers> = b.reload_answer_files(true, 0_usize).map(|it| it.answers);
                let _: String = b.describe_answers_location();
                let _: (grader::Kind, course::Language) = b.answer_location_kind_and_language();
                let _: Option<&study::Workspace> = b.study_folder();
                let _: Option<PathBuf> = b.answer_file(exercise);
                let _: Option<&'static judge::Exercise> = b.exercise_of_rust_file();
                let _: PathBuf = b.watched_path();
                let _: anyhow::Result<()> = b.ensure_not_single_rust_file();
                let _: bool = b.should_print_full_report(&graded[0].1);
                let _: Option<String> = b.advice_after_pass(exercise);
                let _: Option<String> = b.advice_on_missing_written_answers(&graded);
                let _: Vec<String> = b.notes_below_verdict_table(&graded);
                let _: String = b.problem_statement(exercise);
                let _: String = b.add_path_to_suggested_commands("");
                let _: String = b.describe_provided_functions(exercise);
                let _: anyhow::Result<judge::Report> = b.grade_typed_answer(exercise, "");
                b.worked_solution_code(exercise)
            });
        }
        _ => {}
    };
    fn takes_args<A: clap::Args>(_: fn(A) -> sicp_huffman::Command) {}
    takes_args(sicp_huffman::Command::Start);
    takes_args(sicp_huffman::Command::Watch);
    takes_args(sicp_huffman::Command::List);
    takes_args(sicp_huffman::Command::Hint);
    takes_args(sicp_huffman::Command::Solution);
    takes_args(sicp_huffman::Command::Lesson);
    takes_args(sicp_huffman::Command::Reset);
    takes_args(sicp_huffman::Command::Check);
    takes_args(sicp_huffman::Command::CheckAll);
    takes_args(sicp_huffman::Command::Run);
    takes_args(sicp_huffman::Command::Tree);
    takes_args(sicp_huffman::Command::Encode);
    takes_args(sicp_huffman::Command::Decode);
    takes_args(sicp_huffman::Command::Growth);
    takes_args(sicp_huffman::Command::Completions);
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
    let _: fn(&std::ffi::OsStr) -> bool = study::files::is_temporary_file_name;
    field!(study::paper::Recalled, answer: String);
    field!(study::paper::Recalled, given_for: PathBuf);
    field!(study::paper::Recalled, given_at: std::time::SystemTime);
    implements!(study::paper::Recalled: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: fn(&judge::Exercise, &Path, &[PathBuf]) -> Option<study::paper::Recalled> = study::paper::load_typed_answer_specific_to_path;
    let _: fn(&judge::Exercise, &Path) -> anyhow::Result<Vec<String>> = study::paper::delete_saved_typed_answers;
    { fn build(path: String, text: String) -> study::File { study::File { path, text } } }
    { fn build(id: String) -> study::Marker { study::Marker { id } } }
    let _: fn(&Path) -> anyhow::Result<Option<(study::Marker, course::Language)>> = study::Marker::read_with_language;
    let _: fn(course::Language, &Path) -> anyhow::Result<()> = study::Marker::write_marker_file_if_missing;
    let _: fn(&judge::Exercise, course::Language, grader::Kind) -> String = study::worked_solution;
    { fn build(root: PathBuf, study: Option<study::Marker>) -> study::Workspace { study::Workspace { root, study } } }
    let _: fn(&study::Workspace, &judge::Exercise, &str) -> anyhow::Result<Option<PathBuf>> = study::Workspace::write_answer_into_comment;
    let _: fn(&study::Workspace) -> course::Language = study::Workspace::language;
    let _: fn(&study::Workspace, &judge::Exercise) -> study::File = study::Workspace::unedited_answer_file;
    let _: fn(&study::Workspace) -> Vec<study::File> = study::Workspace::files_updated_by_start_command;
    let _: fn(&study::Workspace) -> Vec<study::File> = study::Workspace::files_owned_by_learner;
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
    #[cfg(unix)]
    { fn call() { supervisor::suspend(); } }
    { use supervisor::Error; }
    { use supervisor::spawning; }
    let _: fn() -> std::io::Result<(std::io::PipeReader, std::io::PipeWriter)> = supervisor::spawning::pipe;
    let _: fn(&mut std::process::Command) -> std::io::Result<std::process::Child> = supervisor::spawning::spawn;
    let _: fn(&mut std::process::Command) -> std::io::Result<std::process::Child> = supervisor::spawning::spawn_interactive;
    let _: fn(&mut std::process::Command) -> std::io::Result<std::process::Output> = supervisor::spawning::output;
    let _: &[supervisor::Input] = &[supervisor::Input::Nothing, supervisor::Input::Monitored];
    let _: fn(std::io::PipeReader) -> supervisor::Input = supervisor::Input::Pipe;
    exhaustive!(supervisor::Input: Nothing, Monitored, Pipe);
    implements!(supervisor::Input: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn build(line: Result<String, supervisor::Stop>, printed: supervisor::Printed, took: std::time::Duration) -> supervisor::Received { supervisor::Received { line, printed, took } } }
    implements!(supervisor::Received: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn call(a: &mut supervisor::Supervised, b: supervisor::TimeLimits, c: impl Fn()) -> supervisor::Received { supervisor::Supervised::receive_reply_within_limits(a, b, c) } }
    let _: fn(&supervisor::Supervised) -> bool = supervisor::Supervised::was_interrupted;
    let _: fn(&supervisor::Supervised) -> std::time::Duration = supervisor::Supervised::idle_time_during_last_wait;
    implements!(supervisor::Supervised: RefUnwindSafe + Send + Unpin + UnwindSafe);
    let _: fn(&supervisor::Printed) -> usize = supervisor::Printed::line_count;
    let _: fn(&supervisor::Printed) -> String = supervisor::Printed::beginning_of_output;
    let _: fn(&supervisor::Printed) -> u64 = supervisor::Printed::total_bytes;
    implements!(supervisor::Printed: Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    implements!(supervisor::ProcessTree: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    implements!(supervisor::Scratch: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: &[supervisor::Stop] = &[supervisor::Stop::Time, supervisor::Stop::Memory, supervisor::Stop::Output, supervisor::Stop::Stack, supervisor::Stop::Input];
    let _: fn(Option<i32>) -> supervisor::Stop = supervisor::Stop::Exit;
    exhaustive!(supervisor::Stop: Time, Memory, Output, Stack, Input, Exit);
    implements!(supervisor::Stop: Clone + Copy + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(supervisor::TimeLimits, cpu: std::time::Duration);
    field!(supervisor::TimeLimits, sleep: std::time::Duration);
    { fn build(cpu: std::time::Duration, sleep: std::time::Duration) -> supervisor::TimeLimits { supervisor::TimeLimits { cpu, sleep } } }
    implements!(supervisor::TimeLimits: Clone + Copy + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    field!(supervisor::Error, 0: String);
    let _: fn(String) -> supervisor::Error = supervisor::Error;
    implements!(supervisor::Error: Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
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
    field!(workbench::figures::data::Sexp<'static>, 0: &'static workbench::Alphabet);
    let _: fn(&'static workbench::Alphabet) -> workbench::figures::data::Sexp<'static> = workbench::figures::data::Sexp;
    implements!(workbench::figures::data::Sexp<'static>: Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    { fn build(rows: Vec<(u32, [[u64; 3]; 2])>, orders: [[String; 3]; 2], trees: [&'static str; 2], symbols: [&'static str; 3]) -> workbench::figures::plot::Counts { workbench::figures::plot::Counts { rows, orders, trees, symbols } } }
    let _: fn(&workbench::Alphabet) -> anyhow::Result<String> = workbench::figures::svg::merges;
    let _: &[workbench::message::Unit] = &[workbench::message::Unit::Char, workbench::message::Unit::Word, workbench::message::Unit::Byte, workbench::message::Unit::Letter];
    exhaustive!(workbench::message::Unit: Char, Word, Byte, Letter);
    implements!(workbench::Columns: Display + PartialEq + std::str::FromStr<Err = &'static str>);
    implements!(workbench::Headings: Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::str::FromStr<Err = &'static str>);
    let _: &[workbench::DecimalMark] = &[workbench::DecimalMark::Point, workbench::DecimalMark::Comma];
    exhaustive!(workbench::DecimalMark: Point, Comma);
    let _: fn(PathBuf) -> workbench::Origin = workbench::Origin::Table;
    let _: fn(String) -> workbench::Origin = workbench::Origin::Pairs;
    let _: fn(PathBuf) -> workbench::Origin = workbench::Origin::Text;
    let _: fn(PathBuf) -> workbench::Origin = workbench::Origin::Tree;
    exhaustive!(workbench::Origin: Table, Pairs, Text, Tree);
    { fn build(weights: Option<workbench::Origin>, code: Option<PathBuf>, by: Option<workbench::message::Unit>, encoding: Option<&'static encoding_rs::Encoding>, decimal: Option<workbench::DecimalMark>, columns: Option<workbench::Columns>, skip: Vec<usize>, all_rows: bool) -> workbench::Source { workbench::Source { weights, code, by, encoding, decimal, columns, skip, all_rows } } }
    let _: fn(&workbench::Source, Option<&str>, Option<&workbench::Headings>, &mut dyn FnMut(&str)) -> anyhow::Result<workbench::Alphabet> = workbench::Source::load_with_separator_and_headings;
}
