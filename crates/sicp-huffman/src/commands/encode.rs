//! The `encode` command: turns a message into 0s and 1s.

use std::cell::LazyCell;
use std::collections::HashMap;
use std::io::{self, Write};

use anyhow::{Result, anyhow, bail};
use codec::{Bits, ByteEncoder};
use reader::Encoding;

use super::source::CodingArgs;
use crate::output;
use workbench::Alphabet;
use workbench::input::Input;
use workbench::message::{self, Unit};
use workbench::spelling::quoted;
use workbench::steps::Walks;

const BATCH_SYMBOLS: usize = 16 * 1024;

pub fn run(args: CodingArgs) -> Result<bool> {
    let (alphabet, mut input) = args.open()?;
    let mut out = io::stdout().lock();
    let mut walks = args.steps.then(|| Walks::new(&alphabet));
    let mut held_back = String::new();
    let mut emit = |bits: &Bits| match &mut walks {
        Some(walks) => {
            held_back += &bits.to_string();
            walks.follow(bits)
        }
        None => Ok(out.write_all(bits.to_string().as_bytes())?),
    };
    match alphabet.unit {
        Unit::Byte => encode_bytes(&mut input, &alphabet, &mut emit)?,
        _ => encode_text(&mut input, &alphabet, args.text_encoding(), &mut emit)?,
    }
    if let Some(walks) = walks {
        write!(out, "{walks}\n{held_back}")?;
    }
    writeln!(out)?;
    Ok(true)
}

/// Receives each batch of bits, in order.
type EmitBits<'a> = &'a mut dyn FnMut(&Bits) -> Result<()>;

fn encode_bytes(input: &mut Input, alphabet: &Alphabet, emit: EmitBits) -> Result<()> {
    let code = alphabet.of_bytes()?;
    let encoder = ByteEncoder::new(&code);
    let mut offset = 0;
    while let chunk @ [_, ..] = &input.chunk()?[..] {
        let mut bits = Bits::new();
        encoder.encode(chunk, &mut bits).map_err(|unknown| {
            let (position, byte) = (offset + unknown.index + 1, chunk[unknown.index]);
            anyhow!(
                "{}, byte {position}: 0x{byte:02X} is not in the alphabet. Give it a weight",
                input.name
            )
        })?;
        emit(&bits)?;
        offset += chunk.len();
    }
    Ok(())
}

/// Encodes characters or words.
fn encode_text(
    input: &mut Input,
    alphabet: &Alphabet,
    encoding: Option<&'static Encoding>,
    emit: EmitBits,
) -> Result<()> {
    let (name, code) = (input.name.clone(), &alphabet.code);
    let mut waiting = Vec::new();
    let mut flush = |waiting: &mut Vec<usize>| {
        let mut bits = Bits::new();
        code.encode_indices(waiting.drain(..), &mut bits)?;
        emit(&bits)
    };
    let (caseless, mut has_folded) = (LazyCell::new(|| caseless_index(alphabet)), false);
    let of_character = |character: char| code.index_of(&*character.encode_utf8(&mut [0; 4]));
    // If white space is a symbol, it cannot separate letters. An unknown word is then encoded
    // letter by letter, even if the alphabet has words such as `EOF`.
    let has_own_spacing = alphabet.has_own_spacing();
    message::for_each_piece(input, alphabet.unit, encoding, |symbol, position| {
        if let Some(index) = code.index_of(symbol) {
            waiting.push(index);
        } else {
            // Try the symbol without the list punctuation around it, and then in another case.
            let [before, bare, after] = split_symbol(symbol, alphabet.unit);
            let in_another_case = || {
                let index = *caseless.as_ref()?.get(&bare.to_lowercase())?;
                if !std::mem::replace(&mut has_folded, true) {
                    output::print_note(&format!(
                        "{name}, {position}: read {} as {}, and ignored case from there on",
                        quoted(bare),
                        quoted(code.symbol(index))
                    ));
                }
                Some(index)
            };
            waiting.extend(before.chars().filter_map(of_character));
            if !bare.is_empty() {
                match code.index_of(bare).or_else(in_another_case) {
                    Some(index) => waiting.push(index),
                    None if has_own_spacing
                        && bare.chars().all(|it| of_character(it).is_some()) =>
                    {
                        waiting.extend(bare.chars().filter_map(of_character))
                    }
                    None => bail!("{name}, {position}: {}", unknown_symbol(bare, alphabet)),
                }
            }
            waiting.extend(after.chars().filter_map(of_character));
        }
        if waiting.len() >= BATCH_SYMBOLS {
            flush(&mut waiting)
        } else {
            Ok(())
        }
    })?;
    flush(&mut waiting)
}

/// Splits a symbol from the list punctuation around it: `'(A` gives `'(`, `A` and nothing.
fn split_symbol(text: &str, unit: Unit) -> [&str; 3] {
    if unit == Unit::Char {
        return ["", text, ""];
    }
    let rest = text.trim_start().trim_start_matches(['\'', '’', '(']);
    let bare = rest.trim_end_matches(')');
    [&text[..text.len() - rest.len()], bare, &rest[bare.len()..]]
}

/// Each symbol's index by its lower case. `None` if case matters.
fn caseless_index(alphabet: &Alphabet) -> Option<HashMap<String, usize>> {
    let all: HashMap<_, _> = alphabet
        .code
        .symbols()
        .map(|symbol| symbol.to_lowercase())
        .zip(0..)
        .collect();
    // Two symbols may differ only in case, and characters must decode to exactly the same text.
    (all.len() == alphabet.size() && alphabet.unit != Unit::Char).then_some(all)
}

fn unknown_symbol(symbol: &str, alphabet: &Alphabet) -> String {
    let lowered = symbol.to_lowercase();
    let remedy = match alphabet
        .code
        .symbols()
        .find(|other| other.to_lowercase() == lowered)
    {
        Some(other) => format!(
            "Upper and lower case are different symbols, and the alphabet has {}",
            quoted(other)
        ),
        None if symbol == "\n" => {
            "Give it a weight, or use printf, which adds no newline".to_owned()
        }
        None => "Give it a weight, or take it out of the message".to_owned(),
    };
    format!("{} is not in the alphabet. {remedy}", quoted(symbol))
}
