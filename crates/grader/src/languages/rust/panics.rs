//! The usual panics, in plain words.

use judge::Cause;

pub fn cause(message: &str) -> Option<Cause> {
    let is_it =
        |(phrases, _): &&(&[&str], Cause)| phrases.iter().any(|phrase| message.contains(phrase));
    USUAL.iter().find(is_it).map(|(_, cause)| cause.clone())
}

static USUAL: [(&[&str], Cause); 4] = [
    (
        &[
            "index out of bounds",
            "removal index",
            "insertion index",
            "out of range for slice",
            "mid > len",
            "`at` split index",
        ],
        Cause::new(
            "out-of-bounds",
            "It asked a list for a place that the list does not have. Places count from 0, and \
             taking one thing out moves all that are behind it.",
        ),
    ),
    (
        &["on a `None` value"],
        Cause::new(
            "unwraps-nothing",
            "It unwrapped a `None`: what it looked for there, or took out there, does not always \
             exist.",
        ),
    ),
    (
        &["on an `Err` value"],
        Cause::new(
            "unwraps-an-error",
            "It unwrapped an `Err`. `?` hands one on to the caller instead.",
        ),
    ),
    (
        &["with overflow"],
        Cause::new(
            "overflow",
            "A calculation left the range of its type of number, which for an unsigned one starts \
             at 0.",
        ),
    ),
];
