//! Adds probes to a Scheme definition.
//!
//! They call `%step`, `%value` and `%test`, from `lisp/tracing.scm`. A form of unknown syntax gets
//! none. A tail call of a learner's procedure stays one, so a loop does not become a recursion.

use std::collections::BTreeSet;

use reader::{Datum, Kind};

use super::rewrite::{is_define, is_special, loop_headers};

/// The variable that holds the id of the current call.
const FRAME: &str = "%frame";
/// Special forms that look like calls.
const CONTROL_FORMS: [&str; 7] = ["if", "cond", "and", "or", "when", "unless", "set!"];
/// The most characters of source that a step shows.
const MAX_CODE_LENGTH: usize = 120;

/// How the surrounding code uses the value of an expression.
#[derive(Clone, Copy, PartialEq)]
enum ValueUse {
    /// In tail position.
    Returned,
    Discarded,
    /// An operand of a larger expression, which the trace shows on this line.
    OperandOn(usize),
}

/// Adds probes to one definition.
pub struct Instrumenter {
    /// The definition's index. Probes report their locations as `NUMBER:LINE`.
    pub number: usize,
    /// The learner's procedures that have probes too, so that a trace continues inside them.
    pub procedures: BTreeSet<String>,
    /// The learner's macros, whose uses are not traced as calls.
    pub macros: BTreeSet<String>,
}

impl Instrumenter {
    /// A copy of `form` with probes, if it defines a procedure.
    pub fn add_probes(mut self, form: &Datum) -> Datum {
        self.procedures
            .extend(form.parts().flat_map(local_procedures));
        self.probe_procedure(form).unwrap_or_else(|| form.clone())
    }

    /// `None` unless `form` is `(define (name …) …)` or `(define name (lambda …))`.
    fn probe_procedure(&self, form: &Datum) -> Option<Datum> {
        let [keyword, target, body @ ..] = form.list()? else {
            return None;
        };
        let start = vec![keyword.clone(), target.clone()];
        let rest = match (keyword.atom()?, target.head(), body) {
            ("define/match" | "define/contract", ..) => return None,
            (_, Some(name), _) => {
                vec![self.body(target, Some(name), &target.list()?[1..], body)]
            }
            (_, None, [value]) => vec![self.lambda(value, target.atom())?],
            _ => return None,
        };
        Some(list(form, [start, rest].concat()))
    }

    /// `None` unless `form` is a `lambda`. The trace shows it under `name`.
    fn lambda(&self, form: &Datum, name: Option<&str>) -> Option<Datum> {
        let [keyword, parameters, body @ ..] =
            form.list().filter(|_| form.head() == Some("lambda"))?
        else {
            return None;
        };
        let names = parameters
            .list()
            .unwrap_or(std::slice::from_ref(parameters));
        let body = self.body(form, name, names, body);
        Some(list(form, vec![keyword.clone(), parameters.clone(), body]))
    }

    /// Wraps `body` in a `let` that reports the entry, and binds `%frame` to its id.
    fn body(
        &self,
        header: &Datum,
        name: Option<&str>,
        parameters: &[Datum],
        body: &[Datum],
    ) -> Datum {
        let mut entry = self.step_probe(header, "enters", name, &variables_in(parameters));
        if let Kind::List(items) = &mut entry.kind {
            items[1] = atom(header, "0");
        }
        let binding = list(header, vec![list(header, vec![atom(header, FRAME), entry])]);
        list(
            header,
            [
                vec![atom(header, "let"), binding],
                self.sequence(body, ValueUse::Returned),
            ]
            .concat(),
        )
    }

    /// `last` is how the last value is used. The others are discarded.
    fn sequence(&self, forms: &[Datum], last: ValueUse) -> Vec<Datum> {
        let used = |index| {
            if index + 1 == forms.len() {
                last
            } else {
                ValueUse::Discarded
            }
        };
        forms
            .iter()
            .enumerate()
            .map(|(index, form)| self.expression(form, used(index)))
            .collect()
    }

    fn expression(&self, form: &Datum, used: ValueUse) -> Datum {
        if let Some(special) = self.special_form(form, used) {
            return special;
        }
        let is_call = self.callee(form).is_some();
        match (used, self.callee(form)) {
            (ValueUse::Discarded, name)
                if name.map_or(form.atom().is_some(), |it| !it.ends_with('!')) =>
            {
                let inner = self.expression(form, ValueUse::OperandOn(form.line));
                self.value_probe(form, "discards", None, inner)
            }
            (_, Some(name)) if self.procedures.contains(name) => {
                let kind = if used == ValueUse::Returned {
                    "tail-calls"
                } else {
                    "calls"
                };
                begin(vec![
                    self.step_probe(form, kind, Some(name), &[]),
                    self.operands(form),
                ])
            }
            (ValueUse::Returned, _) => self.value_probe(form, "returns", None, self.operands(form)),
            (ValueUse::Discarded, Some(name)) if name.ends_with('!') => {
                let changed =
                    variables_in(form.list().and_then(|it| it.get(1..2)).unwrap_or_default());
                begin(vec![
                    self.operands(form),
                    self.step_probe(form, "runs", None, &changed),
                ])
            }
            (ValueUse::OperandOn(line), _) if is_call && form.line > line => {
                self.value_probe(form, "runs", None, self.operands(form))
            }
            (ValueUse::OperandOn(line), _) => self.operands_on(form, line),
            (ValueUse::Discarded, _) => self.operands(form),
        }
    }

    /// `None` unless `form` is a special form that we trace, such as `if` or `let`.
    fn special_form(&self, form: &Datum, used: ValueUse) -> Option<Datum> {
        let (keyword, rest) = form.list()?.split_first()?;
        let here = ValueUse::OperandOn(form.line);
        let rest = match (keyword.atom()?, rest) {
            ("if", [test, arms @ ..]) => {
                let arms = arms.iter().map(|arm| self.expression(arm, used));
                [self.condition(test)].into_iter().chain(arms).collect()
            }
            ("when" | "unless", [test, body @ ..]) => {
                [vec![self.condition(test)], self.sequence(body, used)].concat()
            }
            ("begin", body) => self.sequence(body, used),
            ("cond", clauses) => self.cond_clauses(form, clauses, used),
            ("case" | "match", [subject, clauses @ ..]) => {
                let subject =
                    self.value_probe(subject, "runs", None, self.expression(subject, here));
                [subject]
                    .into_iter()
                    .chain(clauses.iter().map(|it| self.pattern_clause(it, used)))
                    .collect()
            }
            ("and" | "or", _) if used == ValueUse::Returned => {
                return Some(self.value_probe(form, "returns", None, self.condition(form)));
            }
            ("and" | "or", operands) => operands
                .iter()
                .map(|it| self.expression(it, here))
                .collect(),
            ("let", [name, bindings, body @ ..]) if name.atom().is_some() => {
                let values = bindings.list()?.iter().map(|it| self.initial_value(it));
                let body = self.body(form, name.atom(), bindings.list()?, body);
                vec![name.clone(), list(bindings, values.collect()), body]
            }
            ("let" | "let*" | "letrec" | "letrec*", [bindings, body @ ..]) => {
                let each = bindings
                    .list()?
                    .iter()
                    .map(|it| self.binding(it, 0).unwrap_or_else(|| it.clone()));
                [
                    vec![list(bindings, each.collect())],
                    self.sequence(body, used),
                ]
                .concat()
            }
            ("do", [bindings, ending, body @ ..]) => {
                let (test, results) = ending.list()?.split_first()?;
                let round = self.step_probe(form, "runs", None, &variables_in(bindings.list()?));
                let ending = list(
                    ending,
                    [
                        vec![begin(vec![round, self.condition(test)])],
                        self.sequence(results, used),
                    ]
                    .concat(),
                );
                let pass = self.step_probe(form, "pass", None, &variables_in(bindings.list()?));
                [
                    vec![bindings.clone(), ending, pass],
                    self.sequence(body, ValueUse::Discarded),
                ]
                .concat()
            }
            (keyword, _) if loop_headers(keyword).is_some() && used == ValueUse::Returned => {
                let inner = self.special_form(form, here)?;
                return Some(self.value_probe(form, "returns", None, inner));
            }
            (keyword, _) if loop_headers(keyword).is_some() => {
                let (headers, body) = rest.split_at_checked(loop_headers(keyword)?)?;
                self.racket_loop(form, headers, body)?
            }
            ("set!", _) => return self.binding(form, 1),
            ("lambda", [.., last]) if matches!(used, ValueUse::OperandOn(line) if last.line > line) =>
            {
                return self.lambda(form, None);
            }
            (keyword, _) if is_define(keyword) => {
                let with_probes = self.probe_procedure(form).or_else(|| self.binding(form, 1));
                return Some(with_probes.unwrap_or_else(|| form.clone()));
            }
            _ => return None,
        };
        Some(list(form, [vec![keyword.clone()], rest].concat()))
    }

    /// Makes each pass of a `for` or `for/fold` report its variables and value.
    fn racket_loop(&self, form: &Datum, headers: &[Datum], body: &[Datum]) -> Option<Vec<Datum>> {
        let is_keyword = |it: &Datum| it.atom().is_some_and(|it| it.starts_with("#:"));
        let mut names = Vec::new();
        for header in headers {
            names.extend(variables_in(header.list()?.split(is_keyword).next()?));
        }
        let (last, before) = body.split_last().filter(|_| !body.iter().any(is_keyword))?;
        let value = self.expression(last, ValueUse::OperandOn(last.line));
        let mut parts = headers.to_vec();
        parts.push(self.step_probe(form, "pass", None, &names));
        parts.extend(self.sequence(before, ValueUse::Discarded));
        parts.push(self.value_probe(last, "runs", None, value));
        Some(parts)
    }

    /// Without an `else`, a last clause is added to report that none applied.
    fn cond_clauses(&self, form: &Datum, clauses: &[Datum], used: ValueUse) -> Vec<Datum> {
        let clause = |clause: &Datum| match clause.list() {
            _ if clause.head() == Some("else") => self.pattern_clause(clause, used),
            Some([test, arrow, receiver]) if arrow.atom() == Some("=>") => {
                let receiver = self
                    .lambda(receiver, None)
                    .unwrap_or_else(|| receiver.clone());
                list(clause, vec![self.condition(test), arrow.clone(), receiver])
            }
            Some([test, body @ ..]) => list(
                clause,
                [vec![self.condition(test)], self.sequence(body, used)].concat(),
            ),
            _ => clause.clone(),
        };
        let mut all: Vec<Datum> = clauses.iter().map(clause).collect();
        if clauses
            .last()
            .is_none_or(|last| last.head() != Some("else"))
        {
            // This test is always false, so the value of the `cond` is unchanged.
            let test = begin(vec![
                self.step_probe(form, "no-clause", None, &[]),
                atom(form, "#f"),
            ]);
            all.push(list(form, vec![test, atom(form, "#f")]));
        }
        all
    }

    /// Makes an `else`, `case` or `match` clause report that it is chosen, unless it has a guard.
    fn pattern_clause(&self, clause: &Datum, used: ValueUse) -> Datum {
        let is_guard = |it: &Datum| {
            it.atom()
                .or(it.head())
                .is_some_and(|it| it == "=>" || it.starts_with("#:"))
        };
        match clause.list() {
            Some([pattern, body @ ..]) if !body.first().is_none_or(is_guard) => {
                let start = vec![
                    pattern.clone(),
                    self.step_probe(pattern, "takes", None, &[]),
                ];
                list(clause, [start, self.sequence(body, used)].concat())
            }
            _ => clause.clone(),
        }
    }

    /// Reports the new value in `(set! x 1)` or the `(x 1)` of a `let`, whose name is at `index`.
    fn binding(&self, form: &Datum, index: usize) -> Option<Datum> {
        let (start, [name, value]) = form.list()?.split_at_checked(index)? else {
            return None;
        };
        let name_text = name.atom()?;
        let value = self.lambda(value, Some(name_text)).unwrap_or_else(|| {
            self.value_probe(
                form,
                "runs",
                Some(name_text),
                self.expression(value, ValueUse::OperandOn(value.line)),
            )
        });
        Some(list(form, [start, &[name.clone(), value]].concat()))
    }

    /// Reports a condition's outcome and, for a call, its operands.
    fn condition(&self, form: &Datum) -> Datum {
        let here = ValueUse::OperandOn(form.line);
        let report = |name: Datum, outcome: Datum, operands: Vec<Datum>| {
            list(
                form,
                [
                    self.probe_start("%test", form),
                    vec![name, outcome],
                    operands,
                ]
                .concat(),
            )
        };
        match (form.list(), self.callee(form)) {
            (Some([keyword, operands @ ..]), _)
                if matches!(keyword.atom(), Some("and" | "or" | "not")) =>
            {
                list(
                    form,
                    [keyword.clone()]
                        .into_iter()
                        .chain(operands.iter().map(|it| self.condition(it)))
                        .collect(),
                )
            }
            (Some([operator, operands @ ..]), Some(name)) => {
                let names: Vec<Datum> = (0..operands.len())
                    .map(|it| atom(form, &format!("%operand-{it}")))
                    .collect();
                let bind = |(name, operand): (&Datum, &Datum)| {
                    list(form, vec![name.clone(), self.expression(operand, here)])
                };
                let bindings = list(form, names.iter().zip(operands).map(bind).collect());
                let mut call = list(form, [std::slice::from_ref(operator), &names].concat());
                if self.procedures.contains(name) {
                    let announcement = self.step_probe(form, "calls", Some(name), &[]);
                    call = begin(vec![announcement, call]);
                }
                list(
                    form,
                    vec![
                        atom(form, "let"),
                        bindings,
                        report(string(form, name), call, names),
                    ],
                )
            }
            _ => report(atom(form, "#f"), self.expression(form, here), Vec::new()),
        }
    }

    fn operands(&self, form: &Datum) -> Datum {
        self.operands_on(form, form.line)
    }

    /// Adds probes to the operands of a call that the trace shows at `line`.
    fn operands_on(&self, form: &Datum, line: usize) -> Datum {
        match (form.list(), self.callee(form)) {
            // The comparison of a `sort` runs too often to be shown.
            (Some([operator, operands @ ..]), Some(name)) if !name.starts_with("sort") => {
                let operands = operands
                    .iter()
                    .map(|it| self.expression(it, ValueUse::OperandOn(line)));
                list(
                    form,
                    [operator.clone()].into_iter().chain(operands).collect(),
                )
            }
            _ => form.clone(),
        }
    }

    /// Adds probes to the value in a binding of a named `let`.
    fn initial_value(&self, binding: &Datum) -> Datum {
        match binding.list() {
            Some([name, value]) => list(
                binding,
                vec![
                    name.clone(),
                    self.expression(value, ValueUse::OperandOn(value.line)),
                ],
            ),
            _ => binding.clone(),
        }
    }

    /// The procedure that `form` calls. `None` for special forms, macros and keyword arguments.
    fn callee<'f>(&self, form: &'f Datum) -> Option<&'f str> {
        let has_keywords = form
            .list()?
            .iter()
            .filter_map(Datum::atom)
            .any(|it| it.starts_with("#:"));
        let is_syntax = |name: &str| {
            is_special(name) || CONTROL_FORMS.contains(&name) || self.macros.contains(name)
        };
        form.head().filter(|name| !is_syntax(name) && !has_keywords)
    }

    /// A `%step`, which reports that `shown` runs, with a `kind` such as `enters` or `calls`.
    fn step_probe(
        &self,
        shown: &Datum,
        kind: &str,
        function: Option<&str>,
        variables: &[&str],
    ) -> Datum {
        let mut items = self.probe_start("%step", shown);
        items.extend([string(shown, kind), string_or_false(shown, function)]);
        items.extend(
            variables
                .iter()
                .flat_map(|name| [string(shown, name), atom(shown, name)]),
        );
        list(shown, items)
    }

    /// A `%value`, which returns `inner`, and reports it as the value of `variable` or else
    /// `shown`.
    fn value_probe(
        &self,
        shown: &Datum,
        kind: &str,
        variable: Option<&str>,
        inner: Datum,
    ) -> Datum {
        let delayed = list(
            shown,
            vec![atom(shown, "lambda"), list(shown, Vec::new()), inner],
        );
        let rest = vec![
            string(shown, kind),
            string_or_false(shown, variable),
            delayed,
        ];
        list(shown, [self.probe_start("%value", shown), rest].concat())
    }

    /// The start of every probe: its procedure, the frame, and the location and code of `shown`.
    fn probe_start(&self, name: &str, shown: &Datum) -> Vec<Datum> {
        let code: String = shown.to_string().chars().take(MAX_CODE_LENGTH).collect();
        let location = format!("{}:{}", self.number, shown.line);
        vec![
            atom(shown, name),
            atom(shown, FRAME),
            string(shown, &location),
            string(shown, &code),
        ]
    }
}

/// The procedures that `form` itself introduces, by `define`, a named `let` or a bound `lambda`.
fn local_procedures(form: &Datum) -> Vec<String> {
    let is_lambda = |value: &Datum| value.head() == Some("lambda");
    let name = match (
        form.head().unwrap_or_default(),
        form.list().unwrap_or_default(),
    ) {
        ("let", [_, name, ..]) => name.atom(),
        ("define", [_, name, value]) if name.atom().is_some() => {
            name.atom().filter(|_| is_lambda(value))
        }
        ("define", [_, header, ..]) => header.head(),
        _ => None,
    };
    let bindings = form
        .list()
        .and_then(|it| it.get(1)?.list())
        .filter(|_| form.head().is_some_and(|it| it.starts_with("let")));
    let bound = bindings
        .into_iter()
        .flatten()
        .filter(|it| it.list().and_then(|it| it.get(1)).is_some_and(is_lambda));
    name.into_iter()
        .chain(bound.filter_map(Datum::head))
        .map(str::to_owned)
        .collect()
}

/// The variables in a list of parameters or of `let` bindings.
fn variables_in(parameters: &[Datum]) -> Vec<&str> {
    let names = parameters.iter().filter_map(|it| it.atom().or(it.head()));
    names
        .filter(|name| *name != "." && !name.starts_with('#'))
        .collect()
}

/// There must be at least one form.
fn begin(forms: Vec<Datum>) -> Datum {
    let place = forms[0].clone();
    list(&place, [vec![atom(&place, "begin")], forms].concat())
}

/// A list on the line of `place`.
fn list(place: &Datum, items: Vec<Datum>) -> Datum {
    Datum {
        line: place.line,
        kind: Kind::List(items),
    }
}

fn atom(place: &Datum, spelling: &str) -> Datum {
    Datum {
        line: place.line,
        kind: Kind::Atom(spelling.to_owned()),
    }
}

fn string(place: &Datum, text: &str) -> Datum {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    Datum {
        line: place.line,
        kind: Kind::Text(escaped),
    }
}

fn string_or_false(place: &Datum, text: Option<&str>) -> Datum {
    text.map_or_else(|| atom(place, "#f"), |text| string(place, text))
}
