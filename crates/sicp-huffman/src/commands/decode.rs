//! The `decode` command: turns 0s and 1s back into a message.

use std::io::{self, IsTerminal, Write};

use anyhow::{Result, anyhow};
use codec::{ByteDecoder, DecodeError};
use encoding_rs::{UTF_16BE, UTF_16LE};
use reader::Encoding;

use super::source::CodingArgs;
use workbench::Alphabet;
use workbench::bits;
use workbench::message::Unit;
use workbench::steps::Walks;

pub fn run(args: CodingArgs) -> Result<bool> {
    let (alphabet, mut input) = args.open_bits()?;
    let byte_code = (alphabet.unit == Unit::Byte)
        .then(|| alphabet.of_bytes())
        .transpose()?;
    let mut byte_decoder = byte_code.as_ref().map(ByteDecoder::new);
    let mut decoder = alphabet.code.decoder();
    let mut writer = TextWriter::new(&alphabet, args.text_encoding());
    let mut walks = args.steps.then(|| Walks::new(&alphabet));

    let name = input.name.clone();
    let explain = |error| explain_error(&name, error);
    let mut out = io::stdout().lock();
    let mut message = Vec::new();
    bits::for_each_piece(&mut input, |bits| {
        match &mut byte_decoder {
            Some(decoder) => decoder.decode(bits, &mut message).map_err(explain)?,
            None => {
                let mut symbols = Vec::new();
                decoder.decode(bits, &mut symbols).map_err(explain)?;
                writer.write(&symbols, &mut message);
            }
        }
        match &mut walks {
            Some(walks) => walks.follow(bits)?,
            None => out.write_all(&std::mem::take(&mut message))?,
        }
        Ok(())
    })?;
    byte_decoder
        .map_or_else(|| decoder.finish(), |mut decoder| decoder.finish())
        .map_err(explain)?;

    if let Some(walks) = walks {
        writeln!(out, "{walks}")?;
        out.write_all(&message)?;
    }
    if writer.is_spaced || args.steps || out.is_terminal() {
        writeln!(out)?;
    }
    out.flush()?;
    Ok(true)
}

/// Joins decoded symbols into text, in the output's encoding.
struct TextWriter {
    /// Whether a space goes between symbols.
    is_spaced: bool,
    is_at_start: bool,
    /// `None` means UTF-8.
    encoding: Option<&'static Encoding>,
}

impl TextWriter {
    fn new(alphabet: &Alphabet, encoding: Option<&'static Encoding>) -> TextWriter {
        let is_spaced =
            matches!(alphabet.unit, Unit::Word | Unit::Letter) && !alphabet.has_own_spacing();
        TextWriter {
            is_spaced,
            is_at_start: true,
            encoding: encoding.filter(|_| alphabet.unit == Unit::Char),
        }
    }

    fn write(&mut self, symbols: &[&String], out: &mut Vec<u8>) {
        let mut text = String::new();
        for symbol in symbols {
            if self.is_spaced && !std::mem::take(&mut self.is_at_start) {
                text.push(' ');
            }
            text += symbol;
        }
        match self.encoding {
            Some(encoding) if encoding == UTF_16LE => {
                out.extend(text.encode_utf16().flat_map(u16::to_le_bytes))
            }
            Some(encoding) if encoding == UTF_16BE => {
                out.extend(text.encode_utf16().flat_map(u16::to_be_bytes))
            }
            Some(encoding) => out.extend_from_slice(&encoding.encode(&text).0),
            None => out.extend_from_slice(text.as_bytes()),
        }
    }
}

/// `name` is the input's name.
fn explain_error(name: &str, error: DecodeError) -> anyhow::Error {
    match error {
        DecodeError::Unfinished { start } => anyhow!(
            "{name}, bit {}: the last code starts here and is unfinished. Bits are missing, or \
             they were made with another code",
            start + 1
        ),
        DecodeError::NoSuchCode { index } => {
            anyhow!(
                "{name}, bit {}: no codeword fits the bits here, as the tree has no such branch. \
                 Check the bits, and the code",
                index + 1
            )
        }
        other => anyhow!("{name}: {other}"),
    }
}
