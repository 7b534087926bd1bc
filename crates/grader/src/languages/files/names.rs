//! Tells from a file's name which exercise the file is for.

use crate::Exercise;

/// How well a file's name matches an exercise. The variants go from the worst match to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum NameMatch {
    /// The file's name has nothing to do with the exercise.
    None,
    /// The file is named for Huffman trees or their section of the book, as in `huffman.scm` or
    /// `2.3.4.scm`.
    Topic,
    /// The file is named for a range that includes the exercise, as in `2.67-71.scm`, or for the
    /// exercise and one more number, as in `2.69-v2.scm`.
    Range,
    /// The file is named for this exercise alone, as in `ex2.69.scm`, `2/69.scm` or `269.scm`.
    Exact,
}

/// Returns how well the file name `name` matches `exercise`. The name must be in lower case, and
/// may include folders, as in `ch2/69.scm`.
pub fn match_file_name_to_exercise(name: &str, exercise: &Exercise) -> NameMatch {
    let numbers = |text: &str| -> Vec<u32> {
        text.split(|c: char| !c.is_ascii_digit())
            .filter_map(|digits| digits.parse().ok())
            .collect()
    };
    let [chapter, number] = numbers(exercise.id)[..] else {
        return NameMatch::None;
    };
    match numbers(name)[..] {
        [.., c, first, last] | [.., c, first, _, last]
            if c == chapter && first > 9 && (first..=last).contains(&number) =>
        {
            NameMatch::Range
        }
        [.., c, n] if (c, n) == (chapter, number) => NameMatch::Exact,
        [.., c, _, _, n] | [.., c, _, n] if (c, n) == (chapter, number) => NameMatch::Exact,
        [.., c, n, _] if (c, n) == (chapter, number) => NameMatch::Range,
        [n] if n == number => NameMatch::Exact,
        [.., joined] if joined == chapter * 100 + number => NameMatch::Exact,
        [.., 2, 3, 4] => NameMatch::Topic,
        _ if name.contains("huffman") => NameMatch::Topic,
        _ => NameMatch::None,
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("2.69.scm", NameMatch::Exact)]
    #[case("ch2/ex2.69.scm", NameMatch::Exact)]
    #[case("chapter-2/ex-2.69.scm", NameMatch::Exact)]
    #[case("2.3.4/2-69.rkt", NameMatch::Exact)]
    #[case("2/69.scm", NameMatch::Exact)]
    #[case("ch2/2.3/69.scm", NameMatch::Exact)]
    #[case("ex269.scm", NameMatch::Exact)]
    #[case("2.67-71.scm", NameMatch::Range)]
    #[case("ch2/2.67-2.72.scm", NameMatch::Range)]
    #[case("2.69-v2.scm", NameMatch::Range)]
    #[case("2.3.4.scm", NameMatch::Topic)]
    #[case("lib/huffman.scm", NameMatch::Topic)]
    #[case("3.69.scm", NameMatch::None)]
    #[case("ch2/2.70.scm", NameMatch::None)]
    fn names_that_people_use(#[case] name: &str, #[case] expected: NameMatch) {
        assert_eq!(
            match_file_name_to_exercise(name, "2.69".parse::<&Exercise>().unwrap()),
            expected
        );
    }
}
