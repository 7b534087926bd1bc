//! Splits a written answer into tokens.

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
    /// White space, or punctuation without meaning.
    Gap,
    /// Becomes a minus sign or a gap, depending on its neighbours.
    Dash,
    /// A word such as "bits", which does not change a value's meaning.
    Unit,
    /// An unknown word. It is skipped, but may be a label in another language.
    Word,
    /// A word such as "fixed", with the quantity (0 or 1) that it names.
    Label(usize),
}

/// Applied in this order, before the text is split.
const RESPELLINGS: &[(&str, &str)] = &[
    ("most rare", "rare"),
    ("most infrequent", "rare"),
    ("frequent one", "frequent"),
    ("eight-symbol", ""),
    ("vs.", "vs"),
    ("**", "^"),
    ("²", "^2"),
    ("³", "^3"),
    ("ⁿ", "^n"),
    ("𝑛", "n"),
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

/// Synonyms, separated by spaces, and the text that they stand for.
const WORD_MEANINGS: &[(&str, &str)] = &[
    ("one constant", "1"),
    ("two", "2"),
    ("three", "3"),
    ("linear linearly", "n"),
    ("quadratic quadratically", "n^2"),
    ("cubic", "n^3"),
    ("exponential", "2^n"),
    ("logarithmic logn lgn", "log n"),
    ("linearithmic nlogn nlgn", "n log n"),
    ("nlog", "n log"),
    ("lg ln", "log"),
    ("plus", "+"),
    ("times x cdot", "*"),
    ("expt", "^"),
    ("squared", "^2"),
    ("cubed", "^3"),
    ("and vs versus against but while whereas", ","),
];

const UNIT_WORDS: &str = "bit bits step steps o θ theta big order";

/// Words that deny a value or offer another, and so make an answer unclear.
const HEDGING_WORDS: &str = "not no never neither nor isn aren doesn don cannot wrong or either \
    maybe perhaps unless instead rather except than between nicht oder pas ou не или";
/// Arithmetic that is rejected, because skipping it would change the meaning.
const UNSUPPORTED: &str = "twice thrice double triple half square cube power sqrt root \
    factorial zero four five six seven eight nine ten hundred ! < > ≤ ≥ ≠ ± √ ¬ %";

/// Each of `labels` lists the words that name one quantity. An `Err` says what is not understood.
pub fn tokenize(text: &str, labels: [&str; 2]) -> Result<Vec<Token>, String> {
    let plain = strip_bullets(
        &text
            .chars()
            .map(half_width)
            .collect::<String>()
            .to_lowercase(),
    );
    let respelled = RESPELLINGS
        .iter()
        .fold(plain, |text, (old, new)| text.replace(old, new));
    // After a word such as "bits", `!` is punctuation. After a value it is a factorial.
    let respelled = respelled.replace("s!", "s").replace("t!", "t");
    let mut tokens = Vec::new();
    let mut previous = "";
    for piece in pieces(&respelled) {
        if previous == "at" && ["most", "least"].contains(&piece) {
            tokens.push(Token::Word);
        } else {
            tokens.extend(tokens_of(piece, labels)?);
        }
        if piece.starts_with(char::is_alphanumeric) {
            previous = piece;
        }
    }
    let settle = |(index, token): (usize, &Token)| match token {
        Token::Dash => read_dash(&tokens[..index], &tokens[index + 1..]),
        other => Ok(*other),
    };
    tokens.iter().enumerate().map(settle).collect()
}

/// Fails on a word such as "not" or "maybe".
pub fn reject_hedges(text: &str) -> Result<(), String> {
    let text = text.to_lowercase();
    match pieces(&text).find(|piece| HEDGING_WORDS.split(' ').any(|word| word == *piece)) {
        Some(word) => Err(format!(
            "the word {word:?} makes it unclear which answer you mean"
        )),
        None => Ok(()),
    }
}

/// Splits a text into numbers, words and single other characters.
pub fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let is_latin = |letter: char| letter < '\u{370}' || ('\u{1e00}'..'\u{1f00}').contains(&letter);
    let mut rest = text.trim_end();
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let digits = |text: &str| {
            text.find(|it: char| !it.is_ascii_digit())
                .unwrap_or(text.len())
        };
        // Chinese and Japanese put no space around an `n`, so a change of script ends a word.
        let ends_the_word = |it: char| !it.is_alphabetic() || is_latin(it) != is_latin(first);
        let length = match first {
            '0'..='9' => match rest[digits(rest)..].strip_prefix('.').map(digits) {
                Some(decimals @ 1..) => digits(rest) + 1 + decimals,
                _ => digits(rest),
            },
            _ if first.is_alphabetic() => rest.find(ends_the_word).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        let (piece, after) = rest.split_at(length);
        rest = after;
        Some(piece)
    })
}

fn half_width(character: char) -> char {
    match character {
        '！'..='～' => char::from_u32(u32::from(character) - u32::from('！') + u32::from('!'))
            .unwrap_or(character),
        '。' | '、' => ',',
        other => other,
    }
}

/// Removes bullets, and numbering such as `1. … 2. …`.
fn strip_bullets(text: &str) -> String {
    let without_bullet = |line| {
        let line = str::trim_start(line);
        ["- ", "* ", "+ "]
            .iter()
            .find_map(|bullet| line.strip_prefix(bullet))
            .unwrap_or(line)
    };
    let lines: Vec<&str> = text.trim_end().lines().map(without_bullet).collect();
    let text = format!("\n{}", lines.join("\n"));
    let mut marks = [["1", "2"], ["a", "b"]].into_iter().flat_map(|names| {
        ["X. ", "X) ", "(X) "].map(|form| names.map(|name| form.replace('X', name)))
    });
    let as_a_list = marks.find_map(|[first, second]| {
        let (title, items) = text.split_once(&format!("\n{first}"))?;
        let (one, other) = ['\n', ' ']
            .iter()
            .find_map(|gap| items.split_once(&format!("{gap}{second}")))?;
        Some(format!("{title}\n{one}\n{other}"))
    });
    as_a_list.unwrap_or(text).trim_start().to_owned()
}

/// Reads a dash as a minus sign or a gap. Fails if it could be either, as in `1, -2`.
fn read_dash(before: &[Token], after: &[Token]) -> Result<Token, String> {
    let is_a_word =
        |token: Option<&Token>| matches!(token, Some(Token::Word | Token::Unit | Token::Label(_)));
    let previous = before.iter().rfind(|token| **token != Token::Gap);
    let next = after.iter().find(|token| **token != Token::Gap);
    match (previous, after.first()) {
        _ if is_a_word(next) => Ok(Token::Gap),
        (
            Some(Token::Number(_) | Token::N | Token::Open | Token::Close | Token::Operator(_)),
            _,
        ) => Ok(Token::Operator('-')),
        (_, Some(Token::Number(_) | Token::N)) if !is_a_word(before.last()) => Err(
            "it is not clear whether the dash before a value is a minus sign or punctuation"
                .to_owned(),
        ),
        _ => Ok(Token::Gap),
    }
}

fn tokens_of(piece: &str, labels: [&str; 2]) -> Result<Vec<Token>, String> {
    let is_among = |words: &str| words.split(' ').any(|word| word == piece);
    if let Some((_, spelled_out)) = WORD_MEANINGS.iter().find(|(words, _)| is_among(words)) {
        let parts = pieces(spelled_out).map(|part| tokens_of(part, labels));
        return Ok(parts.collect::<Result<Vec<_>, _>>()?.concat());
    }
    reject_hedges(piece)?;
    let is_a_word = piece.starts_with(char::is_alphabetic);
    Ok(vec![match piece {
        "n" => Token::N,
        "log" => Token::Log,
        "+" => Token::Operator('+'),
        "minus" => Token::Operator('-'),
        "*" | "×" | "·" => Token::Operator('*'),
        "/" => Token::Operator('/'),
        "^" => Token::Operator('^'),
        "-" | "−" | "–" | "—" => Token::Dash,
        "(" | "[" | "{" | "⌈" => Token::Open,
        ")" | "]" | "}" | "⌉" => Token::Close,
        "=" => Token::Equals,
        "," | ";" | "&" | "|" | "." | "\n" => Token::Comma,
        _ if is_among(UNSUPPORTED) || piece.starts_with(char::is_numeric) && !piece.is_ascii() => {
            return Err(format!(
                "{piece:?} is not understood here. Use the digits 0 to 9, n, log, and + - * / ^"
            ));
        }
        _ if !is_a_word => piece.parse().map_or(Token::Gap, Token::Number),
        _ if is_among(UNIT_WORDS) => Token::Unit,
        // The letters that are left are words, or the ends of words such as "it's".
        _ if piece.len() == 1 && !"aist".contains(piece) => {
            return Err(format!(
                "the letter {piece:?} stands alone, and the only variable that is understood is n"
            ));
        }
        _ => labels
            .into_iter()
            .position(is_among)
            .map_or(Token::Word, Token::Label),
    }])
}
