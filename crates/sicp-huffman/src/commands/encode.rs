//! `encode`: a message as 0s and 1s.

use std::io::{self, Write};

use anyhow::{Result, anyhow};
use codec::{Bits, ByteEncoder};
use reader::Encoding;

use crate::workbench::alphabet::Alphabet;
use crate::workbench::input::Input;
use crate::workbench::message::{self, Unit};
use crate::workbench::source::Coding;
use crate::workbench::spelling::quoted;
use crate::workbench::steps::Walks;

const SYMBOLS_AT_ONCE: usize = 16 * 1024;

pub fn run(args: Coding) -> Result<bool> {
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
        Unit::Byte => bytes(&mut input, &alphabet, &mut emit)?,
        _ => text(&mut input, &alphabet, args.message_encoding(), &mut emit)?,
    }
    if let Some(walks) = walks {
        write!(out, "{walks}\n{held_back}")?;
    }
    writeln!(out)?;
    Ok(true)
}

type Emit<'a> = &'a mut dyn FnMut(&Bits) -> Result<()>;

fn bytes(input: &mut Input, alphabet: &Alphabet, emit: Emit) -> Result<()> {
    let code = alphabet.of_bytes()?;
    let encoder = ByteEncoder::new(&code);
    let mut offset = 0;
    while let chunk @ [_, ..] = &input.chunk()?[..] {
        let mut bits = Bits::new();
        encoder.encode(chunk, &mut bits).map_err(|unknown| {
            let (place, byte) = (offset + unknown.index + 1, chunk[unknown.index]);
            anyhow!(
                "{}, byte {place}: 0x{byte:02X} is not in the alphabet. Give it a weight",
                input.name
            )
        })?;
        emit(&bits)?;
        offset += chunk.len();
    }
    Ok(())
}

fn text(
    input: &mut Input,
    alphabet: &Alphabet,
    encoding: Option<&'static Encoding>,
    emit: Emit,
) -> Result<()> {
    let (name, code) = (input.name.clone(), &alphabet.code);
    let mut waiting = Vec::new();
    let mut flush = |waiting: &mut Vec<usize>| {
        let mut bits = Bits::new();
        code.encode_indices(waiting.drain(..), &mut bits)?;
        emit(&bits)
    };
    message::for_each_symbol(input, alphabet.unit, encoding, |symbol, place| {
        // Spacing and the parentheses of a list are let pass, unless they have codes.
        let bare = || match alphabet.unit {
            Unit::Char => symbol,
            _ => symbol
                .trim()
                .trim_start_matches(['\'', '’', '('])
                .trim_end_matches(')'),
        };
        match code.index_of(symbol).or_else(|| code.index_of(bare())) {
            Some(index) => waiting.push(index),
            None if bare().is_empty() => {}
            None => return Err(anyhow!("{name}, {place}: {}", unknown(bare(), alphabet))),
        }
        if waiting.len() == SYMBOLS_AT_ONCE {
            flush(&mut waiting)
        } else {
            Ok(())
        }
    })?;
    flush(&mut waiting)
}

fn unknown(symbol: &str, alphabet: &Alphabet) -> String {
    let lowered = symbol.to_lowercase();
    let remedy = match alphabet
        .code
        .symbols()
        .find(|other| other.to_lowercase() == lowered)
    {
        Some(other) => format!("Case matters: it has {}", quoted(other)),
        None if symbol == "\n" => {
            "Give it a weight, or use printf, which adds no newline".to_owned()
        }
        None => "Give it a weight, or take it out of the message".to_owned(),
    };
    format!("{} is not in the alphabet. {remedy}", quoted(symbol))
}
