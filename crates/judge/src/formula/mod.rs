//! Parses a written answer, such as "1 for the most frequent, n - 1 for the least".

mod numbers;
mod order;
mod tokens;

use std::fmt;

pub use numbers::{read_number, read_numbers};
pub use order::Order;
use tokens::{Token, tokenize};
pub use tokens::{pieces, reject_hedges};

/// An arithmetic expression in the one variable n, such as `84` or `n * log(n)`.
#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Number(f64),
    N,
    Logarithm(Box<Formula>),
    /// One of the operators `+ - * / ^`, with its left and right operands.
    Operation(char, Box<[Formula; 2]>),
}

/// No real answer is this long, and the limit bounds how deeply a formula can nest.
const LONGEST_TEXT: usize = 600;

/// The text between two separators, such as commas or "and".
#[derive(Default)]
struct Clause {
    values: Vec<Formula>,
    /// The quantity (0 or 1) that each word such as "Huffman" or "fixed" names.
    labels: Vec<usize>,
    /// Whether it has other words, such as "bits".
    has_words: bool,
}

/// Two formulas, and any doubts about how they were read.
pub struct Reading {
    /// In the order of the labels.
    pub pair: [Formula; 2],
    /// A phrase that lists all the values, if there are more than these two.
    pub doubt: Option<String>,
    pub order: Order,
    /// Whether the text can be read in only one way.
    pub is_plain: bool,
}

/// Reads a text such as "Huffman: 84, fixed: 108". Each of `labels` lists the words that name one
/// value, separated by spaces.
pub fn parse_pair(text: &str, labels: [&str; 2]) -> Result<Reading, String> {
    if text.chars().count() > LONGEST_TEXT {
        return Err(format!("it is longer than {LONGEST_TEXT} characters"));
    }
    let all = tokenize(text, labels)?;
    let count = |wanted| all.iter().filter(|token| **token == wanted).count();
    if count(Token::Open) != count(Token::Close) {
        return Err("its brackets do not match".to_owned());
    }
    let mut found = parse_clauses(&all).ok_or("an operator or a \"log\" in it lacks a value")?;
    let values = |clauses: &[Clause]| {
        clauses
            .iter()
            .flat_map(|clause| clause.values.clone())
            .collect::<Vec<_>>()
    };
    // A division such as `84/108` counts as two values if the text has no other value.
    if let [Formula::Operation('/', sides)] = &values(&found)[..] {
        let values = sides.to_vec();
        found = vec![Clause {
            values,
            labels: found.into_iter().flat_map(|clause| clause.labels).collect(),
            has_words: false,
        }];
    }
    let values = values(&found);
    let listed = match &values.iter().map(Formula::to_string).collect::<Vec<_>>()[..] {
        [] => "it has no values".to_owned(),
        [only] => format!("it has only one value, {only}, and two are needed"),
        all => format!(
            "it has the values {}, and it is not clear which two are your answer",
            all.join("; ")
        ),
    };
    let labelled = by_label(&found);
    let is_sentence = (all.iter()).any(|token| matches!(token, Token::Word | Token::Label(_)));
    let order = if is_sentence {
        order::of_sentence(text, labels, labelled.is_some())
    } else {
        Order::Certain
    };
    let Some(pair) = labelled.or_else(|| by_position(&found, &values)) else {
        return Err(listed);
    };
    // A lone n, as in "for n symbols", does not count as another value.
    let is_other = |value| !pair.contains(value) && *value != Formula::N;
    let doubt = values.iter().any(is_other).then_some(listed);
    // A slash may divide, or separate the two values.
    let is_plain = order == Order::Certain
        && values.len() == 2
        && count(Token::Operator('/')) == 0
        && !pair.iter().any(Formula::may_group_otherwise);
    Ok(Reading {
        pair,
        doubt,
        order,
        is_plain,
    })
}

/// `None` if a formula is incomplete.
fn parse_clauses(mut rest: &[Token]) -> Option<Vec<Clause>> {
    let mut clauses = vec![Clause::default()];
    while let Some((&token, after)) = rest.split_first() {
        let (clause, mut ahead) = (clauses.last_mut()?, rest);
        match token {
            Token::Gap | Token::Equals | Token::Close => {}
            Token::Word | Token::Unit => clause.has_words = true,
            // Labels without a value, as in "most and least: 1, n", go with what follows.
            Token::Comma if clause.values.is_empty() => {}
            Token::Comma => clauses.push(Clause::default()),
            Token::Label(label) => clause.labels.push(label),
            _ => match parse_equation(&mut ahead) {
                Some(value) => {
                    clause.values.push(value);
                    rest = ahead;
                    continue;
                }
                // This bracket encloses words or both values, so it starts no formula.
                None if token == Token::Open => {}
                None => return None,
            },
        }
        rest = after;
    }
    Some(clauses)
}

/// `None` unless each label gets exactly one value.
fn by_label(clauses: &[Clause]) -> Option<[Formula; 2]> {
    let (mut values, mut last_label) = ([Vec::new(), Vec::new()], None);
    for clause in clauses {
        last_label = match clause.labels[..] {
            // A value with no label and no words belongs to the label of the clause before it.
            [] => last_label.filter(|_| !clause.has_words),
            [first, ..] if clause.labels.iter().all(|&label| label == first) => Some(first),
            _ => return None,
        };
        last_label
            .into_iter()
            .for_each(|label| values[label].extend(clause.values.clone()));
    }
    let [first, second] = values.map(|mut values| {
        values.dedup();
        values.pop().filter(|_| values.is_empty())
    });
    Some([first?, second?])
}

/// Keeps two values in their written order, unless a label shows the reverse.
fn by_position(clauses: &[Clause], values: &[Formula]) -> Option<[Formula; 2]> {
    let mut pair: [Formula; 2] = values.to_vec().try_into().ok()?;
    let labels: Vec<_> = clauses.iter().flat_map(|clause| &clause.labels).collect();
    let labels_second = clauses[0].labels.is_empty() && clauses[0].values.len() == 1;
    let has_both = labels.contains(&&0) && labels.contains(&&1);
    if labels
        .first()
        .is_some_and(|&&label| (label == 1) != (labels_second && !has_both))
    {
        pair.reverse();
    }
    Some(pair)
}

/// Brackets every nested operation, as in `(n*(n-1))/2`.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let side = |side: &Formula| match side {
            Self::Operation(..) => format!("({side})"),
            _ => side.to_string(),
        };
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::N => f.write_str("n"),
            Self::Logarithm(inner) => write!(f, "log({inner})"),
            Self::Operation(operator, sides) => {
                write!(f, "{}{operator}{}", side(&sides[0]), side(&sides[1]))
            }
        }
    }
}

impl Formula {
    /// Logarithms are to base 2.
    pub fn evaluate_at(&self, n: u32) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::N => n.into(),
            Self::Logarithm(inner) => inner.evaluate_at(n).log2(),
            Self::Operation(operator, sides) => {
                let [a, b] = sides.each_ref().map(|side| side.evaluate_at(n));
                match operator {
                    '+' => a + b,
                    '-' => a - b,
                    '*' => a * b,
                    '/' => a / b,
                    _ => a.powf(b),
                }
            }
        }
    }

    /// Whether an operator follows a logarithm or a power, as in `log n + 1` or `2^n - 1`.
    fn may_group_otherwise(&self) -> bool {
        let Self::Operation(_, sides) = self else {
            return false;
        };
        matches!(sides[0], Self::Logarithm(_) | Self::Operation('^', _))
            || sides.iter().any(Self::may_group_otherwise)
    }

    pub fn has_a_logarithm(&self) -> bool {
        match self {
            Self::Operation(_, sides) => sides.iter().any(Self::has_a_logarithm),
            other => matches!(other, Self::Logarithm(_)),
        }
    }

    /// The value, if it is whole and the same for every n from 2 to 64.
    pub fn as_whole_number(&self) -> Option<u128> {
        let value = self.evaluate_at(2);
        ((3..=64).all(|n| self.evaluate_at(n) == value) && value >= 0.0 && value.fract() == 0.0)
            .then_some(value as u128)
    }
}

/// Returns the last of a chain of equal formulas: `3 * 36 = 108` gives 108.
fn parse_equation(rest: &mut &[Token]) -> Option<Formula> {
    let side = parse_sum(rest)?;
    let mut ahead = *rest;
    match take_if(&mut ahead, |token| token == Token::Equals)
        .and_then(|_| parse_equation(&mut ahead))
    {
        Some(last) => {
            *rest = ahead;
            Some(last)
        }
        None => Some(side),
    }
}

fn parse_sum(rest: &mut &[Token]) -> Option<Formula> {
    let mut total = parse_product(rest)?;
    while let Some(operator) = take_operator(rest, "+-") {
        total = operation(operator, total, parse_product(rest)?);
    }
    Some(total)
}

fn parse_product(rest: &mut &[Token]) -> Option<Formula> {
    let mut total = parse_power(rest)?;
    loop {
        // `2n`, `n(n - 1)` and `n log n` multiply. `1 n` and `n (n - 1)` are two formulas.
        let is_implied = matches!(
            rest,
            [Token::N | Token::Open | Token::Log, ..] | [Token::Gap, Token::Log, ..]
        );
        match take_operator(rest, "*/").or(is_implied.then_some('*')) {
            Some(operator) => total = operation(operator, total, parse_power(rest)?),
            None => return Some(total),
        }
    }
}

fn parse_power(rest: &mut &[Token]) -> Option<Formula> {
    let base = parse_operand(rest)?;
    match take_operator(rest, "^") {
        Some(operator) => Some(operation(operator, base, parse_power(rest)?)),
        None => Some(base),
    }
}

fn parse_operand(rest: &mut &[Token]) -> Option<Formula> {
    match take_if(rest, |_| true)? {
        Token::Number(number) => Some(Formula::Number(number)),
        Token::N => Some(Formula::N),
        Token::Log => Some(Formula::Logarithm(Box::new(parse_operand(rest)?))),
        Token::Open => {
            let inner = match take_operator(rest, "+-*/^") {
                // The operator comes first, as in Scheme's `(- n 1)`.
                Some(operator) => operation(operator, parse_operand(rest)?, parse_operand(rest)?),
                None => parse_sum(rest)?,
            };
            take_if(rest, |token| token == Token::Close).map(|_| inner)
        }
        _ => None,
    }
}

fn operation(operator: char, a: Formula, b: Formula) -> Formula {
    Formula::Operation(operator, Box::new([a, b]))
}

fn take_operator(rest: &mut &[Token], operators: &str) -> Option<char> {
    match take_if(
        rest,
        |token| matches!(token, Token::Operator(found) if operators.contains(found)),
    )? {
        Token::Operator(operator) => Some(operator),
        _ => None,
    }
}

/// Takes the next token if it is wanted, skipping gaps and words. Otherwise leaves `rest`
/// unchanged.
fn take_if(rest: &mut &[Token], is_wanted: impl Fn(Token) -> bool) -> Option<Token> {
    let index = rest
        .iter()
        .position(|token| !matches!(token, Token::Gap | Token::Word | Token::Unit))?;
    let token = Some(rest[index]).filter(|token| is_wanted(*token))?;
    *rest = &rest[index + 1..];
    Some(token)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    const LABELS: [&str; 2] = ["most huffman", "least fixed"];

    /// The values are those at n = 8.
    #[rstest]
    #[case([84.0, 108.0], &[
        "84, 108", "84,108", "84 108", "(84 108)", "'(84 . 108)", "84/108", "84 bits vs. 108 bits.",
        "84 and 3 × 36 = 108", "Huffman = 84; fixed-length = 108", "fixed: 108, Huffman: 84",
        "108 bits with a fixed-length code, 84 otherwise", "84, fixed 108", "[84, 108]",
    ])]
    #[case([1.0, 7.0], &[
        "1, n-1", "1 N − 1", "(1, n - 1)", "1, (- n 1)", "(1 (- n 1))", "one bit and n minus one \
            bits",
        "least frequent: n-1, most frequent: 1", "$1$, $n-1$", "1 for the most, (n–1) for the \
            least",
    ])]
    #[case([8.0, 64.0], &[
        "O(n), O(n^2)", "Θ(n) Θ(n²)", "linear, quadratic", "n, n**2", "theta(n); \\Theta(n^{2})",
        "O(n)/O(n*n)", "order n and order n squared", "n, (expt n 2)", "(O(n), O(n2))", "n, (square n)",
    ])]
    #[case([1.0, 24.0], &["constant, n log n", "O(1), O(nlogn)", "1, n*log2(n)", "O(1), linearithmic"])]
    #[case([16.0, 28.0], &["2n, n(n-1)/2"])]
    fn the_spellings_that_people_use(#[case] values: [f64; 2], #[case] spellings: &[&str]) {
        for text in spellings {
            assert_eq!(
                parse_pair(text, LABELS).map(|reading| reading.pair.map(|one| one.evaluate_at(8))),
                Ok(values),
                "{text}"
            );
        }
    }

    #[rstest]
    fn what_is_not_just_two_formulas_is_not_guessed_at(
        #[values(
            "",
            "84",
            "1, 2, 3",
            "1, twice n",
            "not 84, 108",
            "O(n), O(n",
            "1, m-1",
            "1, n-"
        )]
        text: &str,
    ) {
        assert!(parse_pair(text, LABELS).is_err());
    }
}
