//! The usual crashes, in plain words.

use crate::languages::interpreted::UsualCrash;
use judge::Cause;

pub static USUAL: [UsualCrash; 4] = [
    UsualCrash {
        phrases: &["is not a function"],
        in_plain_words: "a value was called as a function",
        cause: Cause::new(
            "not-a-procedure",
            "Look for a missing comma or operator before a parenthesis, or for a variable that \
             hides a function of the same name.",
        ),
    },
    UsualCrash {
        phrases: &["expects a pair, but got null", "properties of null"],
        in_plain_words: "it took the head or tail of the empty list",
        cause: Cause::new(
            "empty-list",
            "The empty list has no parts. Ask whether a list has ended before you take it apart.",
        ),
    },
    UsualCrash {
        phrases: &["but got undefined", "properties of undefined"],
        in_plain_words: "it took apart a value that is undefined",
        cause: Cause::new(
            "undefined-value",
            "Look for a function that ends without a return, or a call with an argument too few.",
        ),
    },
    UsualCrash {
        phrases: &["expects a pair", "is not iterable"],
        in_plain_words: "it took apart a value that is no list",
        cause: Cause::new(
            "not-a-pair",
            "Look at what is passed there, be it a symbol, a leaf, a tree or a list of trees.",
        ),
    },
];
