//! Splits an answer that a learner wrote in words into tokens, from which formulas can be parsed.
//! Ordinary words have no value, so the parser skips their tokens.

/// One element of a written answer, such as a number, an operator, a bracket or a word.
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
    /// White space, or punctuation that does not affect the meaning of a written answer.
    Gap,
    /// A hyphen or a dash in a learner's text. It is later read as a minus sign or as mere
    /// punctuation, depending on the tokens around it.
    Dash,
    /// A known word such as "bits" or "steps", which may stand beside a number or a formula without
    /// changing its meaning.
    Unit,
    /// A word that the parser does not know, and skips. It may still name one of the two quantities
    /// that the exercise asks for, for example in a language other than English.
    Word,
    /// A word such as "fixed" that names one of the two quantities that the exercise asks for. The
    /// field is the index of that quantity (0 or 1).
    Label(usize),
}

/// Pairs of a text and its replacement, which bring different spellings into one form. They are
/// applied in this order, before a written answer is split into tokens.
const TEXT_REPLACEMENTS: &[(&str, &str)] = &[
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

/// Words that stand for a part of a formula. Each entry has a list of synonyms, separated by
/// spaces, and the text that they stand for.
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

/// The words, separated by spaces, that a learner may write beside a number or a formula without
/// changing its meaning, as in "84 bits" or "order n".
const UNIT_WORDS: &str = "bit bits step steps o θ theta big order";

/// The words that deny a value or offer an alternative, separated by spaces. An answer that has
/// such a word is rejected as unclear.
const HEDGING_WORDS: &str = "not no never neither nor isn aren doesn don cannot wrong or either \
    maybe \
    perhaps unless instead rather except than between nicht oder pas ou не или";
/// The words and signs for arithmetic that the parser does not support, separated by spaces. An
/// answer that has one of them is rejected, because skipping it would change the meaning.
const UNSUPPORTED_ARITHMETIC: &str = "twice thrice double triple half square cube power sqrt root \
    factorial zero four five six seven eight nine ten hundred ! < > ≤ ≥ ≠ ± √ ¬ %";

/// Splits an answer that a learner wrote in words into tokens. Each of the `labels` lists the words
/// that name one of the two quantities that the exercise asks for. An `Err` says which part of the
/// text is not understood.
pub fn tokenize(text: &str, labels: [&str; 2]) -> Result<Vec<Token>, String> {
    let plain = strip_bullets_and_numbering(
        &text
            .chars()
            .map(full_width_to_ascii)
            .collect::<String>()
            .to_lowercase(),
    );
    let respelled = TEXT_REPLACEMENTS
        .iter()
        .fold(plain, |text, (old, new)| text.replace(old, new));
    // An exclamation mark after a word such as "bits" is only punctuation, so it is removed. After
    // a value it is a factorial, which is rejected later.
    let respelled = respelled.replace("s!", "s").replace("t!", "t");
    let mut tokens = Vec::new();
    let mut previous = "";
    for piece in split_into_words_numbers_and_signs(&respelled) {
        if previous == "at" && ["most", "least"].contains(&piece) {
            tokens.push(Token::Word);
        } else {
            tokens.extend(tokenize_word_or_number_or_sign(piece, labels)?);
        }
        if piece.starts_with(char::is_alphanumeric) {
            previous = piece;
        }
    }
    let settle = |(index, token): (usize, &Token)| match token {
        Token::Dash => read_dash_as_minus_or_punctuation(&tokens[..index], &tokens[index + 1..]),
        other => Ok(*other),
    };
    tokens.iter().enumerate().map(settle).collect()
}

/// Returns an error if `text` has a word such as "not" or "maybe", which makes an answer unclear.
pub fn reject_hedging_words(text: &str) -> Result<(), String> {
    let text = text.to_lowercase();
    match split_into_words_numbers_and_signs(&text)
        .find(|piece| HEDGING_WORDS.split(' ').any(|word| word == *piece))
    {
        Some(word) => Err(format!(
            "the word {word:?} makes it unclear which answer you mean"
        )),
        None => Ok(()),
    }
}

/// Splits a text into numbers, words and single other characters. A word also ends where Latin
/// letters meet another script, because Chinese and Japanese put no space around an `n`.
pub fn split_into_words_numbers_and_signs(text: &str) -> impl Iterator<Item = &str> {
    let is_latin = |letter: char| letter < '\u{370}' || ('\u{1e00}'..'\u{1f00}').contains(&letter);
    let mut rest = text.trim_end();
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let digits = |text: &str| {
            text.find(|it: char| !it.is_ascii_digit())
                .unwrap_or(text.len())
        };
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

/// Converts a full-width character, as Chinese and Japanese keyboards type it, to its ASCII form.
/// Other characters are returned unchanged.
fn full_width_to_ascii(character: char) -> char {
    match character {
        '！'..='～' => char::from_u32(u32::from(character) - u32::from('！') + u32::from('!'))
            .unwrap_or(character),
        '。' | '、' => ',',
        other => other,
    }
}

/// Returns `text` without the bullets at the starts of its lines, and without the numbering of a
/// list such as `1. … 2. …`.
fn strip_bullets_and_numbering(text: &str) -> String {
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

/// Decides whether a dash is a minus sign or punctuation, from the tokens `before` and `after` it.
///
/// The dash is a minus sign if it follows a value, an operator or a bracket, unless a word comes
/// next. An `Err` means that the dash could be either, as in `1, -2`.
fn read_dash_as_minus_or_punctuation(before: &[Token], after: &[Token]) -> Result<Token, String> {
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

/// Returns the tokens that one number, word or character stands for.
fn tokenize_word_or_number_or_sign(piece: &str, labels: [&str; 2]) -> Result<Vec<Token>, String> {
    let is_among = |words: &str| words.split(' ').any(|word| word == piece);
    if let Some((_, spelled_out)) = WORD_MEANINGS.iter().find(|(words, _)| is_among(words)) {
        let parts = split_into_words_numbers_and_signs(spelled_out)
            .map(|part| tokenize_word_or_number_or_sign(part, labels));
        return Ok(parts.collect::<Result<Vec<_>, _>>()?.concat());
    }
    reject_hedging_words(piece)?;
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
        _ if is_among(UNSUPPORTED_ARITHMETIC)
            || piece.starts_with(char::is_numeric) && !piece.is_ascii() =>
        {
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
