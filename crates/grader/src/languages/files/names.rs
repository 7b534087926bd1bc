//! What a file's name says about the exercise that it is for.

use crate::Exercise;

/// How well a file's name suits an exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    None,
    /// `huffman.scm`, `2.3.4.scm`
    Topic,
    /// `2.67-71.scm`
    Range,
    /// `ex2.69.scm`, `2/69.scm`, `269.scm`
    Exact,
}

/// `name` is in lower case, and may have folders.
pub fn fit(name: &str, exercise: &Exercise) -> Fit {
    let numbers = |text: &str| -> Vec<u32> {
        text.split(|c: char| !c.is_ascii_digit())
            .filter_map(|digits| digits.parse().ok())
            .collect()
    };
    let [chapter, number] = numbers(exercise.id)[..] else {
        return Fit::None;
    };
    match numbers(name)[..] {
        [.., c, first, last] | [.., c, first, _, last]
            if c == chapter && first > 9 && (first..=last).contains(&number) =>
        {
            Fit::Range
        }
        [.., c, n] if (c, n) == (chapter, number) => Fit::Exact,
        [.., c, _, _, n] | [.., c, _, n] if (c, n) == (chapter, number) => Fit::Exact,
        [.., c, n, _] if (c, n) == (chapter, number) => Fit::Range,
        [n] if n == number => Fit::Exact,
        [.., joined] if joined == chapter * 100 + number => Fit::Exact,
        [.., 2, 3, 4] => Fit::Topic,
        _ if name.contains("huffman") => Fit::Topic,
        _ => Fit::None,
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("2.69.scm", Fit::Exact)]
    #[case("ch2/ex2.69.scm", Fit::Exact)]
    #[case("chapter-2/ex-2.69.scm", Fit::Exact)]
    #[case("2.3.4/2-69.rkt", Fit::Exact)]
    #[case("2/69.scm", Fit::Exact)]
    #[case("ch2/2.3/69.scm", Fit::Exact)]
    #[case("ex269.scm", Fit::Exact)]
    #[case("2.67-71.scm", Fit::Range)]
    #[case("ch2/2.67-2.72.scm", Fit::Range)]
    #[case("2.69-v2.scm", Fit::Range)]
    #[case("2.3.4.scm", Fit::Topic)]
    #[case("lib/huffman.scm", Fit::Topic)]
    #[case("3.69.scm", Fit::None)]
    #[case("ch2/2.70.scm", Fit::None)]
    fn names_that_people_use(#[case] name: &str, #[case] expected: Fit) {
        assert_eq!(fit(name, "2.69".parse::<&Exercise>().unwrap()), expected);
    }
}
