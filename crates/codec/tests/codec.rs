//! The codec beside the worked exercises, and on input that is cut or corrupt.

use code_tree::*;
use codec::{Bits, BuildError, ByteDecoder, ByteEncoder, Code, DecodeError, EncodeError};
use pretty_assertions::assert_eq;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

/// With ties, with zeros, with huge weights, and with codes of more than 64 bits.
fn any_pairs() -> impl Strategy<Value = Vec<(u8, Frequency)>> {
    let fibonacci = |n| {
        (0..n)
            .map(|k| (0..k).fold((1_u64, 1), |(a, b), _| (b, a + b)).0)
            .collect()
    };
    let lists = prop_oneof![
        vec(0..4_u64, 2..40),
        vec(1..1000_u64, 2..=256),
        vec(any::<u64>(), 2..20),
        (2..92_usize).prop_map(fibonacci),
    ];
    lists.prop_map(|frequencies| (0..=255).rev().zip(frequencies).collect())
}

fn pairs_and_message() -> impl Strategy<Value = (Vec<(u8, Frequency)>, Vec<u8>)> {
    (any_pairs(), vec(any::<Index>(), 0..300)).prop_map(|(pairs, picks)| {
        let message = picks.iter().map(|pick| pick.get(&pairs).0).collect();
        (pairs, message)
    })
}

/// What both decoders make of the pieces. They have to agree.
fn decoded(code: &Code<u8>, pieces: &[&[Bit]]) -> (Vec<u8>, Result<(), DecodeError>) {
    let pieces = || {
        pieces
            .iter()
            .map(|piece| Bits::from_iter(piece.iter().copied()))
    };
    let (mut general, mut symbols) = (code.decoder(), Vec::new());
    let outcome = pieces()
        .try_for_each(|piece| general.decode(&piece, &mut symbols))
        .and_then(|()| general.finish());
    let (mut fast, mut bytes) = (ByteDecoder::new(code), Vec::new());
    let fast_outcome = pieces()
        .try_for_each(|piece| fast.decode(&piece, &mut bytes))
        .and_then(|()| fast.finish());
    assert_eq!(
        (symbols.into_iter().copied().collect::<Vec<_>>(), outcome),
        (bytes.clone(), fast_outcome)
    );
    (bytes, outcome)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(234), ..Default::default() })]

    #[test]
    fn the_tree_is_the_worked_one_ties_and_all(pairs in any_pairs()) {
        let worked = ex2_69::generate_huffman_tree(&pairs).unwrap();
        let code = Code::huffman(pairs.clone()).unwrap();
        prop_assert_eq!(&code.fold(|index| make_leaf(pairs[index].0, pairs[index].1), make_code_tree), &worked);
        prop_assert_eq!((code.cost(), code.fixed_cost()), (cost(&worked), fixed_cost(&worked)));
        for (index, (symbol, _)) in pairs.iter().enumerate() {
            prop_assert_eq!(Ok(code.codeword(index).iter().collect()), ex2_68::encode_symbol(symbol, &worked));
        }
    }

    #[test]
    fn the_bits_are_the_worked_ones_however_they_are_cut((pairs, message) in pairs_and_message(), cut: Index) {
        let worked = mirror(&ex2_69::generate_huffman_tree(&pairs).unwrap());
        let expected = ex2_68::encode(&message, &worked).unwrap();
        prop_assert_eq!(&ex2_67::decode(&expected, &worked).unwrap(), &message);

        let code = Code::from_tree(&worked).unwrap();
        let (start, end) = message.split_at(cut.index(message.len() + 1));
        let (encoder, mut general, mut fast) = (ByteEncoder::new(&code), Bits::new(), Bits::new());
        for piece in [start, end] {
            code.encode(piece, &mut general).unwrap();
            encoder.encode(piece, &mut fast).unwrap();
        }
        prop_assert_eq!(&general, &Bits::from_iter(expected.iter().copied()));
        prop_assert_eq!(&fast, &general);

        let (start, end) = expected.split_at(cut.index(expected.len() + 1));
        prop_assert_eq!(decoded(&code, &[start, end]), (message, Ok(())));
    }

    #[test]
    fn any_bits_decode_as_the_worked_decoder_has_it(pairs in any_pairs(), bytes in vec(any::<u8>(), 0..100), cut: Index) {
        let len = cut.index(8 * bytes.len() + 1);
        let bits: Vec<Bit> = Bits::from_bytes(bytes, len).unwrap().iter().collect();
        let worked = ex2_69::generate_huffman_tree(&pairs).unwrap();
        let (message, outcome) = decoded(&Code::huffman(pairs).unwrap(), &[&bits]);
        let whole = match outcome {
            Err(DecodeError::Unfinished { start }) => start as usize,
            _ => len,
        };
        prop_assert_eq!(ex2_67::decode(&bits, &worked).is_ok(), outcome.is_ok());
        prop_assert_eq!(ex2_67::decode(&bits[..whole], &worked), Ok(message));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(234), cases: 40, ..Default::default() })]

    /// With a symbol left out, the tree has a missing branch, and most of these end in an error.
    #[test]
    fn lanes_decode_as_one_does(pairs in any_pairs(), seed: u64, has_a_gap: bool, noise in 0..300_000_usize) {
        let full = Code::huffman(pairs.clone()).unwrap();
        let kept = &pairs[..pairs.len() - usize::from(has_a_gap)];
        let rows = kept.iter().enumerate().map(|(index, &(symbol, weight))| (symbol, weight, full.codeword(index)));
        let code = Code::from_codewords(rows).unwrap();
        let mut picks = std::iter::successors(Some(seed), |n| Some(n.wrapping_mul(6364136223846793005).wrapping_add(1)));
        let mut bits = Bits::new();
        while bits.len() < 250_000 {
            code.encode_indices(picks.by_ref().take(500).map(|n| (n >> 40) as usize % kept.len()), &mut bits).unwrap();
        }
        let mut bits: Vec<Bit> = bits.iter().collect();
        prop_assert_eq!(decoded(&code, &[&bits]).1, Ok(()));
        bits.insert(noise.min(bits.len()), Bit::One);
        let _agreed = decoded(&code, &[&bits]);
    }
}

#[test]
fn a_message_longer_than_the_buffers_survives() {
    let code =
        Code::huffman((0..=255).map(|byte| (byte, 1 + 5000 / (1 + u64::from(byte))))).unwrap();
    let message: Vec<u8> = (0..200_000_u64)
        .map(|n| (n * n % 251 / (1 + n % 9)) as u8)
        .collect();
    let mut bits = Bits::new();
    ByteEncoder::new(&code).encode(&message, &mut bits).unwrap();
    let bits: Vec<Bit> = bits.iter().collect();
    assert!(decoded(&code, &[&bits]) == (message, Ok(())));
}

#[test]
fn the_books_tie_order_gives_the_published_codes() {
    let song = Code::huffman(samples::ROCK_PAIRS).unwrap();
    let codes = (0..8).map(|index| format!("{} {}", song.symbol(index), song.codeword(index)));
    assert_eq!(
        codes.collect::<Vec<_>>().join(", "),
        "A 1100, NA 0, BOOM 11011, SHA 1110, GET 11111, YIP 10, JOB 11110, WAH 11010"
    );

    let mut bits = Bits::new();
    let letters = Code::huffman([(b'a', 4), (b'b', 3), (b'c', 2), (b'd', 6)]).unwrap();
    letters.encode(b"aabacacbbdddddd", &mut bits).unwrap();
    assert_eq!(bits.to_string(), "10101111011010110111111000000");
}

#[test]
fn one_symbol_gets_one_bit() {
    let code = Code::huffman([(b'a', 3)]).unwrap();
    assert_eq!(
        (code.codeword(0).to_string(), code.cost(), code.fixed_cost()),
        ("0".into(), 3, 3)
    );
    let mut bits = vec![Bit::Zero; 200];
    assert_eq!(decoded(&code, &[&bits]), (vec![b'a'; 200], Ok(())));
    bits[70] = Bit::One;
    assert_eq!(
        decoded(&code, &[&bits[..9], &bits[9..]]),
        (vec![b'a'; 70], Err(DecodeError::NoSuchCode { index: 70 }))
    );
}

#[test]
fn bad_alphabets_and_messages_name_the_place() {
    assert_eq!(Code::<u8>::huffman([]).unwrap_err(), BuildError::Empty);
    let repeated = Code::huffman([('a', 1), ('b', 1), ('a', 2)]).unwrap_err();
    assert_eq!(repeated, BuildError::Repeated { first: 0, again: 2 });

    let code = Code::huffman([(b'a', 1), (b'b', 2)]).unwrap();
    let (mut general, mut fast) = (Bits::new(), Bits::new());
    assert_eq!(
        code.encode(b"ababaxab", &mut general),
        Err(EncodeError { index: 5 })
    );
    assert_eq!(
        ByteEncoder::new(&code).encode(b"ababaxab", &mut fast),
        Err(EncodeError { index: 5 })
    );
    assert_eq!([general.to_string(), fast.to_string()], ["01010", "01010"]);
    assert_eq!(Bits::from_bytes(vec![0], 9), None);
}

#[test]
fn a_decoder_can_be_used_again_after_an_error_within_a_codeword() {
    let bits = |text| parse_bits(text).unwrap().into_iter().collect::<Bits>();
    let code = Code::from_codewords([('a', 1, bits("00")), ('b', 1, bits("10"))]).unwrap();
    let (mut decoder, mut message) = (code.decoder(), Vec::new());
    assert!(decoder.decode(&bits("01"), &mut message).is_err());
    let _unfinished = decoder.finish();
    decoder.decode(&bits("10"), &mut message).unwrap();
    assert_eq!(message, [&'b']);
}
