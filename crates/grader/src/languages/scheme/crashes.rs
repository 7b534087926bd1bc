//! The usual crashes, in plain words. Each Scheme has its own way of putting them.

use crate::languages::interpreted::UsualCrash;
use judge::Cause;

pub static USUAL: [UsualCrash; 5] = [
    UsualCrash {
        phrases: &[
            "Wrong type to apply",
            "is not applicable",
            "not a procedure",
        ],
        in_plain_words: "a value was called as a procedure",
        cause: Cause::new(
            "not-a-procedure",
            "Whatever comes first after a parenthesis is called. Look for a pair of parentheses \
             too many, or a missing cons or list.",
        ),
    },
    UsualCrash {
        phrases: &[
            "Wrong number of arguments",
            "has been called with",
            "arity mismatch",
        ],
        in_plain_words: "a procedure got more or fewer arguments than it takes",
        cause: Cause::new(
            "wrong-number-of-arguments",
            "Count the arguments of that call. A parenthesis in the wrong place changes their number.",
        ),
    },
    UsualCrash {
        phrases: &[
            "(expecting pair): ()",
            "The object (), passed as the first argument to c",
            "pair? given: '()",
            "pair? given: ()",
        ],
        in_plain_words: "it took the car or cdr of the empty list",
        cause: Cause::new(
            "empty-list",
            "The empty list has no parts. Ask whether a list has ended before you take it apart.",
        ),
    },
    UsualCrash {
        phrases: &[
            "(expecting pair)",
            "passed as the first argument to ca",
            "passed as the first argument to cd",
            "pair?",
        ],
        in_plain_words: "it took apart a list that is too short, or a value that is no list",
        cause: Cause::new(
            "not-a-pair",
            "Look at what is passed there, be it a symbol, a leaf, a tree or a list of trees.",
        ),
    },
    UsualCrash {
        phrases: &[
            "Wrong type",
            "is not the correct type",
            "is not a list",
            "contract violation",
        ],
        in_plain_words: "a procedure got another kind of value than it takes",
        cause: Cause::new(
            "wrong-type",
            "The message names the procedure and the value. Look at where that value comes from.",
        ),
    },
];
