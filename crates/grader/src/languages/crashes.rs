//! Recognises the common run-time errors of each language, and explains them in plain words.

use judge::Cause;

/// A common run-time error in one language.
pub struct Crash {
    language: &'static str,
    /// Phrases that identify it, separated by `|`. Each interpreter has its own wording.
    phrases: &'static str,
    /// A plain description, if the original message is hard to read.
    pub summary: Option<&'static str>,
    pub cause: Cause,
}

/// The first error of `language` with a phrase that occurs in `message`.
pub fn find_crash(language: &str, message: &str) -> Option<&'static Crash> {
    let mut own = CRASHES.iter().filter(|crash| crash.language == language);
    own.find(|crash| {
        crash
            .phrases
            .split('|')
            .any(|phrase| message.contains(phrase))
    })
}

const EMPTY_LIST: Cause = Cause::new(
    "empty-list",
    "",
    "The empty list has no parts. Test whether a list is empty before you take it apart.",
);
const NOT_A_PAIR: Cause = Cause::new(
    "not-a-pair",
    "",
    "Check what is passed there: a symbol, a leaf, a tree or a list of trees.",
);

static CRASHES: [Crash; 13] = [
    Crash {
        language: "Rust",
        phrases: "index out of bounds|removal index|insertion index|out of range for slice|\
                  mid > len|`at` split index",
        summary: None,
        cause: Cause::new(
            "out-of-bounds",
            "",
            "Index out of bounds. Indexes count from 0, and removing an element shifts all that \
             come after it.",
        ),
    },
    Crash {
        language: "Rust",
        phrases: "on a `None` value",
        summary: None,
        cause: Cause::new(
            "unwraps-nothing",
            "",
            "It unwrapped a `None`: the value that it looks for or removes there does not always \
             exist.",
        ),
    },
    Crash {
        language: "Rust",
        phrases: "on an `Err` value",
        summary: None,
        cause: Cause::new(
            "unwraps-an-error",
            "",
            "It unwrapped an `Err`. Use `?` to return the error to the caller instead.",
        ),
    },
    Crash {
        language: "Rust",
        phrases: "with overflow",
        summary: None,
        cause: Cause::new(
            "overflow",
            "",
            "A result was too large for its integer type, or below 0 in an unsigned one.",
        ),
    },
    Crash {
        language: "Scheme",
        phrases: "Wrong type to apply|is not applicable|not a procedure",
        summary: Some("a value was called as a procedure"),
        cause: Cause::new(
            "not-a-procedure",
            "",
            "Whatever comes first after a parenthesis is called. Look for an extra pair of \
             parentheses, or a missing cons or list.",
        ),
    },
    Crash {
        language: "Scheme",
        phrases: "Wrong number of arguments|has been called with|arity mismatch",
        summary: Some("a procedure got more or fewer arguments than it takes"),
        cause: Cause::new(
            "wrong-number-of-arguments",
            "",
            "Count the arguments of that call. A misplaced parenthesis changes their number.",
        ),
    },
    Crash {
        language: "Scheme",
        phrases: "(expecting pair): ()|The object (), passed as the first argument to c|\
                  pair? given: '()|pair? given: ()",
        summary: Some("it took the car or cdr of the empty list"),
        cause: EMPTY_LIST,
    },
    Crash {
        language: "Scheme",
        phrases: "(expecting pair)|passed as the first argument to ca|\
                  passed as the first argument to cd|pair?",
        summary: Some("it took apart a list that is too short, or a value that is not a list"),
        cause: NOT_A_PAIR,
    },
    Crash {
        language: "Scheme",
        phrases: "Wrong type|is not the correct type|is not a list|contract violation",
        summary: Some("a procedure got a value of the wrong type"),
        cause: Cause::new(
            "wrong-type",
            "",
            "The message names the procedure and the value. Check where that value comes from.",
        ),
    },
    Crash {
        language: "JavaScript",
        phrases: "is not a function",
        summary: Some("a value was called as a function"),
        cause: Cause::new(
            "not-a-procedure",
            "",
            "Look for a missing comma or operator before a parenthesis, or for a variable that \
             hides a function of the same name.",
        ),
    },
    Crash {
        language: "JavaScript",
        phrases: "expects a pair, but got null|properties of null",
        summary: Some("it took the head or tail of the empty list"),
        cause: EMPTY_LIST,
    },
    Crash {
        language: "JavaScript",
        phrases: "but got undefined|properties of undefined",
        summary: Some("it took apart a value that is undefined"),
        cause: Cause::new(
            "undefined-value",
            "",
            "Look for a function that ends without a return, or a call with a missing argument.",
        ),
    },
    Crash {
        language: "JavaScript",
        phrases: "expects a pair|is not iterable",
        summary: Some("it took apart a value that is not a list"),
        cause: NOT_A_PAIR,
    },
];
