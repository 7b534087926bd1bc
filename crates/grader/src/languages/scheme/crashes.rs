//! The usual crashes, in plain words. Each Scheme has its own way of putting them.

use crate::cause::Cause;

pub static USUAL: [(&[&str], Cause); 5] = [
    (
        &[
            "Wrong type to apply",
            "is not applicable",
            "not a procedure",
        ],
        Cause::new(
            "not-a-procedure",
            "A value was called as if it were a procedure. Whatever comes first after a \
             parenthesis is called, so look for a pair of parentheses too many, or a missing cons \
             or list.",
        ),
    ),
    (
        &[
            "Wrong number of arguments",
            "has been called with",
            "arity mismatch",
        ],
        Cause::new(
            "wrong-number-of-arguments",
            "A procedure was called with more or fewer arguments than it takes. A parenthesis in \
             the wrong place does that too.",
        ),
    ),
    (
        &[
            "(expecting pair): ()",
            "The object (), passed as the first argument to c",
            "pair? given: '()",
            "pair? given: ()",
        ],
        Cause::new(
            "empty-list",
            "It took the car or the cdr of the empty list, which has neither. Ask whether a list \
             has ended before you take it apart.",
        ),
    ),
    (
        &[
            "(expecting pair)",
            "passed as the first argument to ca",
            "passed as the first argument to cd",
            "pair?",
        ],
        Cause::new(
            "not-a-pair",
            "It took something apart that has no such part: a list that is too short, or a value \
             that is no list. Look at what is passed there, be it a symbol, a leaf, a tree or a \
             list of trees.",
        ),
    ),
    (
        &[
            "Wrong type",
            "is not the correct type",
            "is not a list",
            "contract violation",
        ],
        Cause::new(
            "wrong-type",
            "A procedure got another kind of value than it takes. The message names the procedure \
             and the value: look at where that value comes from.",
        ),
    ),
];
