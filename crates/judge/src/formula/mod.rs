//! Parses the numbers, formulas and orders of growth in an answer that a learner wrote in words,
//! such as "1 for the most frequent, n - 1 for the least".

mod numbers;
mod order;
mod tokens;

use std::fmt;

pub use numbers::{read_number, read_numbers};
pub use order::Order;
use tokens::{Token, tokenize};
pub use tokens::{reject_hedging_words, split_into_words_numbers_and_signs};

/// An arithmetic expression in the one variable n, such as `84` or `n * log(n)`.
#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Number(f64),
    N,
    Logarithm(Box<Formula>),
    /// One of the operators `+ - * / ^`, with its left and right operands.
    Operation(char, Box<[Formula; 2]>),
}

/// The most characters that a written answer may have. No real answer is this long, and the limit
/// bounds how deeply a formula can nest.
const LONGEST_TEXT: usize = 600;

/// A part of an answer that a learner wrote in words, between two separators such as commas or the
/// word "and".
#[derive(Default)]
struct Clause {
    values: Vec<Formula>,
    /// For each word in this part of the text that names one of the two quantities that the
    /// exercise asks for, such as "Huffman" or "fixed", the index of that quantity (0 or 1).
    labels: Vec<usize>,
    /// Whether this part of the text has a word, such as "bits", that is not in a formula and does
    /// not name one of the two quantities that the exercise asks for.
    has_words: bool,
}

/// The two formulas that were found in a written answer, and any doubts about how it was
/// understood.
pub struct ParsedFormulas {
    /// The two formulas that the learner wrote, in the order in which the `labels` argument of
    /// `parse_two_formulas` names the two quantities.
    pub pair: [Formula; 2],
    /// A phrase for an error message that lists all the numbers and formulas in the learner's text.
    /// It is set only if the text has others besides the two in `pair`.
    pub doubt: Option<String>,
    pub order: Order,
    /// Whether the text can be read in only one way.
    pub is_plain: bool,
}

/// Finds the two formulas in a written answer, such as "Huffman: 84, fixed: 108". Each of the
/// `labels` lists the words that can name one of the two, separated by spaces. An `Err` says why
/// the text could not be read as two formulas.
pub fn parse_two_formulas(text: &str, labels: [&str; 2]) -> Result<ParsedFormulas, String> {
    if text.chars().count() > LONGEST_TEXT {
        return Err(format!("it is longer than {LONGEST_TEXT} characters"));
    }
    let all = tokenize(text, labels)?;
    let count = |wanted| all.iter().filter(|token| **token == wanted).count();
    if count(Token::Open) != count(Token::Close) {
        return Err("its brackets do not match".to_owned());
    }
    let mut found =
        split_answer_into_clauses(&all).ok_or("an operator or a \"log\" in it lacks a value")?;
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
    let labelled = assign_formulas_by_nearby_keywords(&found);
    let is_sentence = (all.iter()).any(|token| matches!(token, Token::Word | Token::Label(_)));
    let order = if is_sentence {
        order::of_sentence(text, labels, labelled.is_some())
    } else {
        Order::Certain
    };
    let Some(pair) = labelled.or_else(|| match_formulas_to_labels_by_position(&found, &values))
    else {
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
    Ok(ParsedFormulas {
        pair,
        doubt,
        order,
        is_plain,
    })
}

/// Splits the tokens of an answer in words at separators such as commas and "and", and parses the
/// formulas in each part. Returns `None` if a formula is incomplete.
fn split_answer_into_clauses(mut rest: &[Token]) -> Option<Vec<Clause>> {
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
                // This bracket encloses words or both values, so it starts no formula and is
                // skipped.
                None if token == Token::Open => {}
                None => return None,
            },
        }
        rest = after;
    }
    Some(clauses)
}

/// Matches the formulas in a learner's text to the two quantities that the exercise asks for, by
/// words such as "Huffman" and "fixed" beside them. Returns `None` unless each gets exactly one.
fn assign_formulas_by_nearby_keywords(clauses: &[Clause]) -> Option<[Formula; 2]> {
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

/// Returns the formulas in `values` as a pair if there are exactly two. They keep the order in
/// which the learner wrote them, unless a word in the `clauses` that names a quantity, such as
/// "fixed", shows that they are the other way round.
fn match_formulas_to_labels_by_position(
    clauses: &[Clause],
    values: &[Formula],
) -> Option<[Formula; 2]> {
    let mut pair: [Formula; 2] = values.to_vec().try_into().ok()?;
    let labels: Vec<_> = clauses.iter().flat_map(|clause| &clause.labels).collect();
    let first_label_is_with_second_value =
        clauses[0].labels.is_empty() && clauses[0].values.len() == 1;
    let has_both = labels.contains(&&0) && labels.contains(&&1);
    if labels
        .first()
        .is_some_and(|&&label| (label == 1) != (first_label_is_with_second_value && !has_both))
    {
        pair.reverse();
    }
    Some(pair)
}

/// Formats the formula with brackets around every nested operation, such as `(n*(n-1))/2`.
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
    /// Returns the value of the formula for this `n`. Logarithms are to base 2.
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

    /// Returns the value of the formula if it is a whole number that does not depend on n. The
    /// formula counts as independent of n if it has the same value for every n from 2 to 64.
    pub fn as_whole_number(&self) -> Option<u128> {
        let value = self.evaluate_at(2);
        ((3..=64).all(|n| self.evaluate_at(n) == value) && value >= 0.0 && value.fract() == 0.0)
            .then_some(value as u128)
    }
}

/// Parses a formula or a chain of equal formulas from the start of `rest`, and returns the last
/// formula. For example, `3 * 36 = 108` gives 108.
fn parse_equation(rest: &mut &[Token]) -> Option<Formula> {
    let side = parse_sum(rest)?;
    let mut ahead = *rest;
    match take_token_if(&mut ahead, |token| token == Token::Equals)
        .and_then(|_| parse_equation(&mut ahead))
    {
        Some(last) => {
            *rest = ahead;
            Some(last)
        }
        None => Some(side),
    }
}

/// Parses one or more products that are joined by `+` or `-` from the start of `rest`.
fn parse_sum(rest: &mut &[Token]) -> Option<Formula> {
    let mut total = parse_product(rest)?;
    while let Some(operator) = consume_operator_token(rest, "+-") {
        total = build_operation(operator, total, parse_product(rest)?);
    }
    Some(total)
}

/// Parses one or more powers that are multiplied or divided from the start of `rest`.
fn parse_product(rest: &mut &[Token]) -> Option<Formula> {
    let mut total = parse_power(rest)?;
    loop {
        // `2n`, `n(n - 1)` and `n log n` multiply. `1 n` and `n (n - 1)` are two formulas.
        let is_implied = matches!(
            rest,
            [Token::N | Token::Open | Token::Log, ..] | [Token::Gap, Token::Log, ..]
        );
        match consume_operator_token(rest, "*/").or(is_implied.then_some('*')) {
            Some(operator) => total = build_operation(operator, total, parse_power(rest)?),
            None => return Some(total),
        }
    }
}

/// Parses an operand and its exponent, if it has one, from the start of `rest`.
fn parse_power(rest: &mut &[Token]) -> Option<Formula> {
    let base = parse_operand(rest)?;
    match consume_operator_token(rest, "^") {
        Some(operator) => Some(build_operation(operator, base, parse_power(rest)?)),
        None => Some(base),
    }
}

/// Parses a number, n, a logarithm or a formula in brackets from the start of `rest`.
fn parse_operand(rest: &mut &[Token]) -> Option<Formula> {
    match take_token_if(rest, |_| true)? {
        Token::Number(number) => Some(Formula::Number(number)),
        Token::N => Some(Formula::N),
        Token::Log => Some(Formula::Logarithm(Box::new(parse_operand(rest)?))),
        Token::Open => {
            let inner = match consume_operator_token(rest, "+-*/^") {
                // The operator comes first, as in Scheme's `(- n 1)`.
                Some(operator) => {
                    build_operation(operator, parse_operand(rest)?, parse_operand(rest)?)
                }
                None => parse_sum(rest)?,
            };
            take_token_if(rest, |token| token == Token::Close).map(|_| inner)
        }
        _ => None,
    }
}

fn build_operation(operator: char, a: Formula, b: Formula) -> Formula {
    Formula::Operation(operator, Box::new([a, b]))
}

/// Consumes and returns the next operator in `rest`, if it is one of the characters in `operators`.
fn consume_operator_token(rest: &mut &[Token], operators: &str) -> Option<char> {
    match take_token_if(
        rest,
        |token| matches!(token, Token::Operator(found) if operators.contains(found)),
    )? {
        Token::Operator(operator) => Some(operator),
        _ => None,
    }
}

/// Consumes and returns the next token of `rest` if `is_wanted` accepts it. White space and words
/// without a value are skipped. If the token is not wanted, `rest` is left unchanged.
fn take_token_if(rest: &mut &[Token], is_wanted: impl Fn(Token) -> bool) -> Option<Token> {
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
                parse_two_formulas(text, LABELS)
                    .map(|reading| reading.pair.map(|one| one.evaluate_at(8))),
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
        assert!(parse_two_formulas(text, LABELS).is_err());
    }
}
