//! From a written answer to tokens. A word that is not known here makes the whole text unknown:
//! passing over it could change what was meant.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    N,
    Log,
    Operator(char),
    Open,
    Close,
    Equals,
    Comma,
    /// White space, or a word that changes nothing.
    Gap,
    /// A word that says which of the two answers this is.
    Label(usize),
}

/// Replaced in this order, before anything else is done.
const SPELLINGS: [(&str, &str); 13] = [
    ("**", "^"),
    ("²", "^2"),
    ("³", "^3"),
    ("log2", "log"),
    ("log_2", "log"),
    ("log₂", "log"),
    ("n2", "n^2"),
    ("n3", "n^3"),
    ("(square n)", "(n^2)"),
    ("\\", ""),
    (" . ", ", "),
    ("->", ":"),
    ("=>", ":"),
];

/// Words, and what they stand for.
const MEANINGS: [(&str, &str); 17] = [
    ("one constant", "1"),
    ("two", "2"),
    ("linear linearly", "n"),
    ("quadratic quadratically", "n^2"),
    ("cubic", "n^3"),
    ("exponential", "2^n"),
    ("logarithmic logn lgn", "log n"),
    ("linearithmic nlogn nlgn", "n log n"),
    ("nlog", "n log"),
    ("lg ln", "log"),
    ("minus", "-"),
    ("plus", "+"),
    ("times x cdot", "*"),
    ("expt", "^"),
    ("squared", "^2"),
    ("cubed", "^3"),
    ("and vs versus against but while", ","),
];

const LABELS: [&str; 2] = [
    "most commonest huffman variable encoded",
    "least rarest fixed",
];

const FILLERS: &str = "a an are at best big bit bits case ceil ceiling code codes coding common encoding for \
    frequent growth in is length list need needed needs o of oh omega order otherwise required requires \
    respectively steps symbol symbols takes the theta time to total using with worst θ ω ο";

pub fn tokens(text: &str) -> Option<Vec<Token>> {
    let respelled = SPELLINGS
        .iter()
        .fold(text.to_lowercase(), |text, (old, new)| {
            text.replace(old, new)
        });
    let (mut tokens, mut rest) = (Vec::new(), &*respelled);
    while let Some(first) = rest.chars().next() {
        let run =
            |is_part: fn(char) -> bool| rest.find(|next| !is_part(next)).unwrap_or(rest.len());
        let length = match first {
            '0'..='9' => run(|next| next.is_ascii_digit()),
            _ if first.is_alphabetic() => run(char::is_alphabetic),
            _ => first.len_utf8(),
        };
        let (piece, after) = rest.split_at(length);
        let found = meaning(piece)?;
        // The hyphen of `fixed-length` is not a minus.
        let is_plain_word =
            first.is_alphabetic() && matches!(found[..], [Token::Gap | Token::Label(_)]);
        rest = after
            .strip_prefix('-')
            .filter(|_| is_plain_word)
            .unwrap_or(after);
        tokens.extend(found);
    }
    let is_solid = |token: &Token| *token != Token::Gap;
    Some(tokens[tokens.iter().position(is_solid)?..=tokens.iter().rposition(is_solid)?].to_vec())
}

fn meaning(piece: &str) -> Option<Vec<Token>> {
    let is_among = |words: &str| words.split(' ').any(|word| word == piece);
    if let Some((_, spelled_out)) = MEANINGS.iter().find(|(words, _)| is_among(words)) {
        return tokens(spelled_out);
    }
    Some(vec![match piece {
        "n" => Token::N,
        "log" => Token::Log,
        "+" | "*" | "/" | "^" => Token::Operator(piece.chars().next()?),
        "-" | "−" | "–" | "—" => Token::Operator('-'),
        "×" | "·" => Token::Operator('*'),
        "(" | "[" | "{" | "⌈" => Token::Open,
        ")" | "]" | "}" | "⌉" => Token::Close,
        "=" => Token::Equals,
        "," | ";" | "，" | "、" | "&" | "|" => Token::Comma,
        "." | ":" | "'" | "\"" | "`" | "$" => Token::Gap,
        _ if piece.trim().is_empty() || is_among(FILLERS) => Token::Gap,
        _ if piece.starts_with(|first: char| first.is_ascii_digit()) => {
            Token::Number(piece.parse().ok()?)
        }
        _ => Token::Label(LABELS.into_iter().position(is_among)?),
    }])
}
