//! Tells from a file's name which exercise the file is for.

use std::path::Path;

use crate::{EXERCISES, Exercise};

/// Words that may stand before an exercise's number in a file's name.
const EXERCISE_WORDS: &str = "e ex exer exercise exercises p prob problem q question sicp \
    sol solution answer task";
const CHAPTER_WORDS: &str = "c ch chap chapter s sec section";

/// How well a file's name matches an exercise, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum NameMatch {
    None,
    /// Named for the topic, as in `huffman.scm` or `2.3.4.scm`.
    Topic,
    /// Named for a range, as in `2.67-71.scm`, or with one more number, as in `2.69-v2.scm`.
    Range,
    /// Named for this exercise alone, as in `ex2.69.scm`, `2/69.scm` or `269.scm`.
    Exact,
}

/// Returns the one exercise that a file is named for, such as 2.69 for `ch2/ex2.69.scm`.
pub fn exercise_named_by(file: &Path) -> Option<&'static Exercise> {
    let path = file.to_string_lossy().to_lowercase();
    let mut all = EXERCISES.iter().copied();
    all.find(|it| match_path(&path, it, || false) == NameMatch::Exact)
}

/// How well a lower-case `path` matches `exercise`. The 69 in `ch3/69.scm` or `srfi-69.scm` counts
/// only if the file `is_on_topic`.
pub fn match_path(path: &str, exercise: &Exercise, is_on_topic: impl Fn() -> bool) -> NameMatch {
    let (folders, file) = path.rsplit_once(['/', '\\']).unwrap_or(("", path));
    let fit = match_numbers(path, exercise).max(match_numbers(file, exercise));
    if fit < NameMatch::Range {
        return fit;
    }
    let words = split_words(file);
    let is_doubtful = match words.iter().filter(|word| is_number(word)).count() {
        0 => false,
        1 => {
            let before = words.iter().take_while(|word| !is_number(word)).last();
            is_other_chapter(folders) || before.is_some_and(|it| !is_among(it, EXERCISE_WORDS))
        }
        _ => match_numbers(file, exercise) < NameMatch::Range && is_other_chapter(folders),
    };
    if is_doubtful && !is_on_topic() {
        NameMatch::None
    } else {
        fit
    }
}

/// Splits a name into its runs of letters and its runs of digits.
pub fn split_words(name: &str) -> Vec<&str> {
    let (mut words, mut rest) = (Vec::new(), name);
    while let Some(start) = rest.find(char::is_alphanumeric) {
        rest = &rest[start..];
        let is_end = |c: char| !c.is_alphanumeric() || c.is_ascii_digit() != is_number(rest);
        let (word, after) = rest.split_at(rest.find(is_end).unwrap_or(rest.len()));
        words.push(word);
        rest = after;
    }
    words
}

pub fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether `word` is in the space-separated `list`.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|it| it == word)
}

/// Whether the folders name a chapter, as `ch3` and `3.5-streams` do, and none names ours.
fn is_other_chapter(folders: &str) -> bool {
    let chapter = |folder| {
        let words = split_words(folder);
        let index = words.iter().position(|word| is_number(word))?;
        let number: u32 = words[index].parse().ok()?;
        let is_chapter = index == 0 || is_among(words[index - 1], CHAPTER_WORDS);
        (is_chapter && (1..=5).contains(&number)).then_some(number)
    };
    let chapters: Vec<u32> = folders.split(['/', '\\']).filter_map(chapter).collect();
    !chapters.is_empty() && !chapters.contains(&2)
}

fn match_numbers(name: &str, exercise: &Exercise) -> NameMatch {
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
    #[case("data/69_merge.scm", NameMatch::Exact)]
    #[case("week3/ex69.scm", NameMatch::Exact)]
    #[case("2/3/69.scm", NameMatch::Exact)]
    #[case("ch3/2.69.scm", NameMatch::Exact)]
    #[case("chapter3/69.scm", NameMatch::None)]
    #[case("sicp2/4-evaluators/ex69.scm", NameMatch::None)]
    #[case("lib/srfi-69.scm", NameMatch::None)]
    #[case("m69k.scm", NameMatch::None)]
    #[case("rfc269.scm", NameMatch::None)]
    fn names_that_people_use(#[case] name: &str, #[case] expected: NameMatch) {
        assert_eq!(
            match_path(name, "2.69".parse().unwrap(), || false),
            expected
        );
    }
}
