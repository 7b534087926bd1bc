//! From a written answer to tokens. Ordinary words carry no value, and are skipped.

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
    /// White space, or punctuation that changes nothing.
    Gap,
    /// A word that changes nothing.
    Word,
    /// A word that says which of the two answers this is.
    Label(usize),
}

/// Replaced in this order, before anything else is done.
const SPELLINGS: &[(&str, &str)] = &[
    ("at most", ""),
    ("at least", ""),
    ("frequent one", "frequent"),
    ("eight-symbol", ""),
    ("vs.", "vs"),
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
const MEANINGS: &[(&str, &str)] = &[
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
    ("minus", "-"),
    ("plus", "+"),
    ("times x cdot", "*"),
    ("expt", "^"),
    ("squared", "^2"),
    ("cubed", "^3"),
    ("and vs versus against but while whereas", ","),
];

/// These deny a value, offer another, or change it in a way that is not understood.
const REFUSED: &str = "not no never neither nor isn aren doesn don cannot wrong or either maybe \
    perhaps unless instead rather except than between twice thrice double triple half square cube \
    power sqrt root factorial zero four five six seven eight nine ten hundred nicht oder pas ou \
    не или ! < > ≤ ≥ ≠ ± √ ¬ %";

/// `labels` has the words that name each of the two answers. The `Err` is a word that is refused.
pub fn tokens(text: &str, labels: [&str; 2]) -> Result<Vec<Token>, String> {
    let respelled = SPELLINGS
        .iter()
        .fold(text.to_lowercase(), |text, (old, new)| {
            text.replace(old, new)
        });
    // After a word it is only punctuation, and after a value it is a factorial.
    let respelled = respelled.replace("s!", "s").replace("t!", "t");
    let (mut tokens, mut rest) = (Vec::new(), respelled.trim_end());
    while let Some(first) = rest.chars().next() {
        let run = |text: &str, is_part: fn(char) -> bool| {
            text.find(|next| !is_part(next)).unwrap_or(text.len())
        };
        let digits = |text: &str| run(text, |next| next.is_ascii_digit());
        let length = match first {
            '0'..='9' => match rest[digits(rest)..].strip_prefix('.').map(digits) {
                Some(decimals @ 1..) => digits(rest) + 1 + decimals,
                _ => digits(rest),
            },
            _ if first.is_alphabetic() => run(rest, char::is_alphabetic),
            _ => first.len_utf8(),
        };
        let (piece, after) = rest.split_at(length);
        let found = meaning(piece, labels).ok_or_else(|| piece.to_owned())?;
        // Neither the hyphen of `fixed-length` nor a dash after a word is a minus.
        let is_plain_word =
            first.is_alphabetic() && matches!(found[..], [Token::Word | Token::Label(_)]);
        let is_label = matches!(found[..], [Token::Label(_)]) || piece == "frequent";
        let after_dash = after
            .strip_prefix('-')
            .or(after.strip_prefix(" - ").filter(|_| is_label));
        rest = after_dash.filter(|_| is_plain_word).unwrap_or(after);
        tokens.extend(found);
    }
    Ok(tokens)
}

fn meaning(piece: &str, labels: [&str; 2]) -> Option<Vec<Token>> {
    let is_among = |words: &str| words.split(' ').any(|word| word == piece);
    if let Some((_, spelled_out)) = MEANINGS.iter().find(|(words, _)| is_among(words)) {
        return tokens(spelled_out, labels).ok();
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
        "." | "\n" => Token::Comma,
        _ if piece.starts_with(|first: char| first.is_ascii_digit()) => {
            Token::Number(piece.parse().ok()?)
        }
        // Another variable than n, or a digit of another script.
        _ if is_among(REFUSED) || piece.starts_with(char::is_numeric) => return None,
        _ if piece.len() == 1
            && !"aiost".contains(piece)
            && piece.starts_with(char::is_alphabetic) =>
        {
            return None;
        }
        _ if !piece.starts_with(char::is_alphabetic) => Token::Gap,
        _ => labels
            .into_iter()
            .position(is_among)
            .map_or(Token::Word, Token::Label),
    }])
}
