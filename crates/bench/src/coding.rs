//! Compares the speed of the `codec` crate with two other libraries, its *peers*: huffman-compress
//! and constriction. Every decoded message is checked against the original.

use std::collections::BTreeMap;
use std::hint::black_box;

use anyhow::{Result, anyhow, ensure};
use bit_vec::BitVec;
use codec::{Bits, ByteDecoder, ByteEncoder, Code};
use constriction::symbol::huffman::{DecoderHuffmanTree, EncoderHuffmanTree};
use constriction::symbol::{
    DefaultQueueDecoder, DefaultQueueEncoder, ReadBitStream, WriteBitStream,
};
use fastrand::Rng;

use crate::timing::{Work, median_times};

const ROUNDS: usize = 5;
const MB: usize = 1_000_000;

/// The seconds that one task took with `codec`, huffman-compress and constriction, in that order.
type Times = [f64; 3];

pub fn benchmark() -> Result<()> {
    let rng = &mut Rng::with_seed(234);
    println!(
        "{:34}{:>10}{:>18}{:>14}{:>8}",
        "", "ours", "huffman-compress", "constriction", "ratio"
    );

    let [encode, decode] = time_bytes("English", &english(10 * MB, rng))?;
    let skewed: Vec<u8> = (0..10 * MB)
        .map(|_| rng.u64(..).trailing_zeros() as u8)
        .collect();
    time_bytes("skewed", &skewed)?;
    time_bytes(
        "uniform",
        &(0..10 * MB).map(|_| rng.u8(..)).collect::<Vec<_>>(),
    )?;
    time_words(rng)?;
    let build = time_building(rng)?;
    for size in [10, 100] {
        time_streaming(&english(size * MB, rng))?;
    }
    println!("ratio encode={encode:.1} decode={decode:.1} build={build:.1}");
    Ok(())
}

/// Words of the exercises' Markdown files, drawn at random, so that the processor cannot learn a
/// pattern.
fn english(size: usize, rng: &mut Rng) -> Vec<u8> {
    let prose = course::files_under("crates/").filter(|(name, _)| name.ends_with(".md"));
    let words: Vec<&str> = prose
        .flat_map(|(_, text)| text.split_inclusive([' ', '\n']))
        .filter(|word| word.len() > 1 && word.is_ascii())
        .collect();
    std::iter::repeat_with(|| words[rng.usize(..words.len())])
        .flat_map(str::bytes)
        .take(size)
        .collect()
}

/// Sorted by symbol.
fn count_symbols<S: Ord + Copy>(message: &[S]) -> Vec<(S, u64)> {
    let mut counts = BTreeMap::new();
    message
        .iter()
        .for_each(|&symbol| *counts.entry(symbol).or_default() += 1);
    counts.into_iter().collect()
}

/// Prints the speeds of encoding and decoding, and returns their ratios to the faster peer.
fn time_bytes(name: &str, message: &[u8]) -> Result<[f64; 2]> {
    let code = Code::huffman(count_symbols(message))?;
    let (encoder, mut decoder) = (ByteEncoder::new(&code), ByteDecoder::new(&code));
    let mut bits = Bits::new();
    encoder.encode(message, &mut bits)?;
    let mut encode = || Ok(encoder.encode(message, black_box(&mut Bits::new()))?);
    let mut decode = || {
        let mut decoded = Vec::new();
        decoder.decode(&bits, &mut decoded)?;
        ensure_same(&decoded, message)
    };
    let times = time_with_peers(message, bits.len(), &mut encode, &mut decode)?;
    Ok(print_speeds(
        &format!("{name} bytes"),
        "MB/s",
        message.len(),
        times,
    ))
}

/// The words follow Zipf's law. They are numbers, because constriction accepts nothing else.
fn time_words(rng: &mut Rng) -> Result<()> {
    let message: Vec<u32> = (0..2 * MB)
        .map(|_| 100_000_f64.powf(rng.f64()) as u32)
        .collect();
    let code = Code::huffman(count_symbols(&message))?;
    let (mut bits, mut decoder) = (Bits::new(), code.decoder());
    code.encode(&message, &mut bits)?;
    let mut encode = || Ok(code.encode(&message, black_box(&mut Bits::new()))?);
    let mut decode = || {
        let mut decoded = Vec::new();
        decoder.decode(&bits, &mut decoded)?;
        ensure_same(&decoded.into_iter().copied().collect::<Vec<_>>(), &message)
    };
    let times = time_with_peers(&message, bits.len(), &mut encode, &mut decode)?;
    print_speeds(
        &format!("{} words", code.symbols().len()),
        "M/s",
        message.len(),
        times,
    );
    Ok(())
}

/// Times our `encode` and `decode` beside the peers, whose codes must also take `our_bits`.
fn time_with_peers<S: Ord + Copy>(
    message: &[S],
    our_bits: usize,
    encode: Work,
    decode: Work,
) -> Result<[Times; 2]> {
    let pairs = count_symbols(message);
    let (book, tree) = huffman_compress::CodeBuilder::from_iter(pairs.iter().copied()).finish();
    let compress = || -> Result<BitVec> {
        let mut bits = BitVec::new();
        message
            .iter()
            .try_for_each(|symbol| book.encode(&mut bits, symbol))?;
        Ok(bits)
    };

    // Turning symbols into numbers and back is left out of constriction's time.
    let numbers: Vec<usize> = message
        .iter()
        .map(|symbol| pairs.partition_point(|(other, _)| other < symbol))
        .collect();
    let frequencies = || pairs.iter().map(|(_, frequency)| frequency);
    let encoder_tree = EncoderHuffmanTree::from_probabilities::<u64, _>(frequencies());
    let decoder_tree = DecoderHuffmanTree::from_probabilities::<u64, _>(frequencies());
    let constrict = || -> Result<DefaultQueueEncoder> {
        let mut encoder = DefaultQueueEncoder::new();
        encoder
            .encode_iid_symbols(&numbers, &encoder_tree)
            .map_err(|error| anyhow!("{error:?}"))?;
        Ok(encoder)
    };

    let (compressed, constricted) = (compress()?, constrict()?);
    ensure!(
        [compressed.len(), constricted.len()] == [our_bits; 2],
        "the three codes differ in cost"
    );
    let constricted = constricted.into_compressed()?;
    let mut unconstrict = || {
        let mut decoder = DefaultQueueDecoder::from_compressed(
            constriction::backends::Cursor::new_at_write_beginning(constricted.clone()),
        );
        let decoded: Result<Vec<usize>, _> = decoder
            .decode_iid_symbols(numbers.len(), &decoder_tree)
            .collect();
        ensure_same(&decoded.map_err(|error| anyhow!("{error:?}"))?, &numbers)
    };
    let mut decompress = || {
        ensure_same(
            &tree.decoder(&compressed, message.len()).collect::<Vec<_>>(),
            message,
        )
    };
    Ok([
        median_times(
            ROUNDS,
            [
                encode,
                &mut || keep(compress()?),
                &mut || keep(constrict()?),
            ],
        )?,
        median_times(ROUNDS, [decode, &mut decompress, &mut unconstrict])?,
    ])
}

/// Each library builds all that it needs to encode and to decode. Returns the ratio.
fn time_building(rng: &mut Rng) -> Result<f64> {
    let pairs: Vec<(u32, u64)> = (0..MB as u32)
        .map(|symbol| (symbol, rng.u64(1..=1_000_000)))
        .collect();
    let frequencies = || pairs.iter().map(|(_, frequency)| frequency);
    let mut ours = || keep(Code::huffman(pairs.iter().copied())?.decoder());
    let mut compress =
        || keep(huffman_compress::CodeBuilder::from_iter(pairs.iter().copied()).finish());
    let mut constrict = || {
        keep(EncoderHuffmanTree::from_probabilities::<u64, _>(
            frequencies(),
        ))?;
        keep(DecoderHuffmanTree::from_probabilities::<u64, _>(
            frequencies(),
        ))
    };
    let times = median_times(ROUNDS, [&mut ours, &mut compress, &mut constrict])?;
    Ok(print_row(
        "build, a million symbols",
        "ms",
        times,
        times.map(|seconds| seconds * 1000.0),
    ))
}

/// Times a round trip in pieces of 64 KiB.
fn time_streaming(message: &[u8]) -> Result<()> {
    let code = Code::huffman(count_symbols(message))?;
    let (encoder, mut decoder) = (ByteEncoder::new(&code), ByteDecoder::new(&code));
    let mut round_trip = || {
        let (mut bits, mut decoded) = (Bits::new(), Vec::new());
        for piece in message.chunks(64 * 1024) {
            bits.clear();
            decoded.clear();
            encoder.encode(piece, &mut bits)?;
            decoder.decode(&bits, &mut decoded)?;
            ensure_same(&decoded, piece)?;
        }
        Ok(())
    };
    let [seconds] = median_times(ROUNDS, [&mut round_trip])?;
    println!(
        "{:34}{:>10.0}",
        format!("streamed round trip, {} MB (ms)", message.len() / MB),
        seconds * 1000.0
    );
    Ok(())
}

fn ensure_same<S: PartialEq>(decoded: &[S], message: &[S]) -> Result<()> {
    ensure!(decoded == message, "a round trip changed the message");
    Ok(())
}

/// Stops the optimiser from removing the work that computed `result`.
fn keep<T>(result: T) -> Result<()> {
    black_box(result);
    Ok(())
}

/// Prints millions of symbols a second, and returns the two ratios.
fn print_speeds(
    name: &str,
    unit: &str,
    symbols: usize,
    [encoding, decoding]: [Times; 2],
) -> [f64; 2] {
    [("encode", encoding), ("decode", decoding)].map(|(what, times)| {
        print_row(
            &format!("{what}, {name}"),
            unit,
            times,
            times.map(|seconds| symbols as f64 / MB as f64 / seconds),
        )
    })
}

/// Prints a figure for each library. Returns how many times as fast we are as the faster peer.
fn print_row(name: &str, unit: &str, [ours, one, other]: Times, [a, b, c]: [f64; 3]) -> f64 {
    let ratio = one.min(other) / ours;
    println!(
        "{:34}{a:>10.0}{b:>18.0}{c:>14.0}{ratio:>8.1}",
        format!("{name} ({unit})")
    );
    ratio
}
