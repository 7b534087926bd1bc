//! Numbers, formulas and orders of growth, as people write them.

mod tokens;

use tokens::{Token, tokens};

#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Number(f64),
    N,
    Logarithm(Box<Formula>),
    Operation(char, Box<[Formula; 2]>),
}

/// No answer is this long, and it bounds how deep a formula can nest.
const LONGEST_TEXT: usize = 300;

/// The two formulas in `text`, in the order of their labels if they have any. `None` unless that is
/// all that the text says.
pub fn two(text: &str) -> Option<[Formula; 2]> {
    let all = tokens(text).filter(|_| text.len() <= LONGEST_TEXT)?;
    let within_brackets = match &all[..] {
        [Token::Open, inner @ .., Token::Close] => inner,
        all => all,
    };
    let slash_as_comma = |token: &Token| {
        if *token == Token::Operator('/') {
            Token::Comma
        } else {
            *token
        }
    };
    let at_a_slash = |tokens: &[Token]| pair(&Vec::from_iter(tokens.iter().map(slash_as_comma)));
    let readings = [&all, within_brackets].into_iter();
    readings
        .clone()
        .find_map(pair)
        .or_else(|| readings.into_iter().find_map(at_a_slash))
}

fn pair(mut rest: &[Token]) -> Option<[Formula; 2]> {
    let (mut formulas, mut labels, mut clause) = (Vec::new(), Vec::new(), 0);
    while let Some((token, after)) = rest.split_first() {
        match token {
            Token::Gap | Token::Equals => {}
            Token::Comma => clause = formulas.len(),
            Token::Label(index) => labels.push((*index, clause)),
            _ => {
                formulas.push(equation(&mut rest)?);
                continue;
            }
        }
        rest = after;
    }
    let [first, second] = formulas.try_into().ok()?;
    let is_reversed = match labels[..] {
        [(one, _), .., (other, _)] if one != other => one > other,
        [(index, clause), ..] => index != clause && clause == usize::from(index == 0),
        [] => false,
    };
    Some(if is_reversed {
        [second, first]
    } else {
        [first, second]
    })
}

impl Formula {
    pub fn at(&self, n: u32) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::N => n.into(),
            Self::Logarithm(inner) => inner.at(n).log2(),
            Self::Operation(operator, sides) => {
                let [a, b] = sides.each_ref().map(|side| side.at(n));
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

    /// Its value, if that is a whole number whatever n is.
    pub fn whole_number(&self) -> Option<u128> {
        let value = self.at(2);
        (value == self.at(7) && value >= 0.0 && value.fract() == 0.0).then_some(value as u128)
    }
}

/// Of `3 * 36 = 108`, the last side.
fn equation(rest: &mut &[Token]) -> Option<Formula> {
    let side = sum(rest)?;
    let mut ahead = *rest;
    match take(&mut ahead, |token| token == Token::Equals).and_then(|_| equation(&mut ahead)) {
        Some(last) => {
            *rest = ahead;
            Some(last)
        }
        None => Some(side),
    }
}

fn sum(rest: &mut &[Token]) -> Option<Formula> {
    let mut total = product(rest)?;
    while let Some(operator) = take_operator(rest, "+-") {
        total = operation(operator, total, product(rest)?);
    }
    Some(total)
}

fn product(rest: &mut &[Token]) -> Option<Formula> {
    let mut total = power(rest)?;
    loop {
        // `2n`, `n(n - 1)` and `n log n` multiply. `1 n` and `n (n - 1)` are two formulas.
        let is_implied = matches!(
            rest,
            [Token::N | Token::Open | Token::Log, ..] | [Token::Gap, Token::Log, ..]
        );
        match take_operator(rest, "*/").or(is_implied.then_some('*')) {
            Some(operator) => total = operation(operator, total, power(rest)?),
            None => return Some(total),
        }
    }
}

fn power(rest: &mut &[Token]) -> Option<Formula> {
    let base = operand(rest)?;
    match take_operator(rest, "^") {
        Some(operator) => Some(operation(operator, base, power(rest)?)),
        None => Some(base),
    }
}

fn operand(rest: &mut &[Token]) -> Option<Formula> {
    match take(rest, |_| true)? {
        Token::Number(number) => Some(Formula::Number(number)),
        Token::N => Some(Formula::N),
        Token::Log => Some(Formula::Logarithm(Box::new(operand(rest)?))),
        Token::Open => {
            let inner = match take_operator(rest, "+-*/^") {
                // As in Scheme.
                Some(operator) => operation(operator, operand(rest)?, operand(rest)?),
                None => sum(rest)?,
            };
            take(rest, |token| token == Token::Close).map(|_| inner)
        }
        _ => None,
    }
}

fn operation(operator: char, a: Formula, b: Formula) -> Formula {
    Formula::Operation(operator, Box::new([a, b]))
}

fn take_operator(rest: &mut &[Token], operators: &str) -> Option<char> {
    match take(
        rest,
        |token| matches!(token, Token::Operator(found) if operators.contains(found)),
    )? {
        Token::Operator(operator) => Some(operator),
        _ => None,
    }
}

/// The next token that is not a gap, if it is wanted.
fn take(rest: &mut &[Token], is_wanted: impl Fn(Token) -> bool) -> Option<Token> {
    let index = rest.iter().position(|token| *token != Token::Gap)?;
    let token = Some(rest[index]).filter(|token| is_wanted(*token))?;
    *rest = &rest[index + 1..];
    Some(token)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    /// The values are those at n = 8.
    #[rstest]
    #[case([84.0, 108.0], &[
        "84, 108", "84,108", "84 108", "(84 108)", "'(84 . 108)", "84/108", "84 bits vs. 108 bits.",
        "84 and 3 × 36 = 108", "Huffman = 84; fixed-length = 108", "fixed: 108, Huffman: 84",
        "108 bits with a fixed-length code, 84 otherwise", "84, fixed 108", "[84, 108]",
    ])]
    #[case([1.0, 7.0], &[
        "1, n-1", "1 N − 1", "(1, n - 1)", "1, (- n 1)", "(1 (- n 1))", "one bit and n minus one bits",
        "least frequent: n-1, most frequent: 1", "$1$, $n-1$", "1 for the most, (n–1) for the least",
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
                two(text).map(|both| both.map(|one| one.at(8))),
                Some(values),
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
        assert_eq!(two(text), None);
    }
}
