//! Adds probes to a Scheme definition. A probe is an added call that reports a step when it runs,
//! so that a failure can be shown line by line.
//!
//! The probes call `%step`, `%value` and `%test`, which `lisp/tracing.scm` implements. A form whose
//! syntax is not known here gets no probes inside it. A tail call of one of the learner's
//! procedures stays a tail call, so a loop does not become a recursion.

use std::collections::BTreeSet;

use reader::{Datum, Kind};

use super::rewrite::{
    is_keyword_with_special_syntax, is_variable_definition_keyword, loop_headers,
};

/// The name of the Scheme variable that holds the id of the current call, in every traced
/// procedure.
const FRAME: &str = "%frame";
/// The keywords of special forms that look like procedure calls, but must not be traced as calls.
const CONTROL_FORMS: [&str; 7] = ["if", "cond", "and", "or", "when", "unless", "set!"];
/// The most characters of an expression's source code that are reported when a line-by-line trace
/// records that the expression ran.
const MAX_CODE_LENGTH: usize = 120;

/// How the surrounding code uses the value of an expression. This decides what a trace reports
/// about the expression.
#[derive(Clone, Copy, PartialEq)]
enum ValueUse {
    /// The expression is in tail position, so its value is the result of the procedure.
    Returned,
    /// The expression is evaluated only for its side effects.
    Discarded,
    /// The expression's value is an operand of a larger expression. The number is the source line
    /// at which a line-by-line trace shows that larger expression.
    OperandOn(usize),
}

/// Rewrites one Scheme definition by adding probes, which are calls that report each step for a
/// trace.
pub struct Instrumenter {
    /// The index, among the learner's definitions, of the definition that is being rewritten. The
    /// inserted tracing calls report their locations as `NUMBER:LINE`, with this index as the
    /// number.
    pub number: usize,
    /// The names of the learner's procedures that also get tracing calls inserted, so that a
    /// line-by-line trace continues inside them when they are called.
    pub procedures: BTreeSet<String>,
    /// The names of the macros that the learner defines. A use of a macro is not traced as a call.
    pub macros: BTreeSet<String>,
}

impl Instrumenter {
    /// Returns a copy of the top-level Scheme definition `form` with added calls that report which
    /// lines run and what values they compute. The copy is unchanged if the form does not define a
    /// procedure.
    pub fn instrument_definition(mut self, form: &Datum) -> Datum {
        self.procedures
            .extend(form.parts().flat_map(local_procedure_names));
        self.instrument_procedure_definition(form)
            .unwrap_or_else(|| form.clone())
    }

    /// Adds tracing calls to the body of a procedure definition. Returns `None` unless `form` is
    /// `(define (name …) …)` or `(define name (lambda …))`.
    fn instrument_procedure_definition(&self, form: &Datum) -> Option<Datum> {
        let [keyword, target, body @ ..] = form.list()? else {
            return None;
        };
        let start = vec![keyword.clone(), target.clone()];
        let rest = match (keyword.atom()?, target.head(), body) {
            ("define/match" | "define/contract", ..) => return None,
            (_, Some(name), _) => {
                vec![self.instrument_procedure_body(target, Some(name), &target.list()?[1..], body)]
            }
            (_, None, [value]) => vec![self.instrument_lambda(value, target.atom())?],
            _ => return None,
        };
        Some(make_list_datum(form, [start, rest].concat()))
    }

    /// Adds tracing calls to the body of a `lambda`, which the trace shows under `name`. Returns
    /// `None` if `form` is not a `lambda`.
    fn instrument_lambda(&self, form: &Datum, name: Option<&str>) -> Option<Datum> {
        let [keyword, parameters, body @ ..] =
            form.list().filter(|_| form.head() == Some("lambda"))?
        else {
            return None;
        };
        let names = parameters
            .list()
            .unwrap_or(std::slice::from_ref(parameters));
        let body = self.instrument_procedure_body(form, name, names, body);
        Some(make_list_datum(
            form,
            vec![keyword.clone(), parameters.clone(), body],
        ))
    }

    /// Adds tracing calls to a procedure's `body`, and wraps it in a `let`. The `let` reports that
    /// the procedure was entered with its `parameters`, and binds `%frame` to the id of that call.
    fn instrument_procedure_body(
        &self,
        header: &Datum,
        name: Option<&str>,
        parameters: &[Datum],
        body: &[Datum],
    ) -> Datum {
        let mut entry =
            self.build_line_tracing_call(header, "enters", name, &variable_names_in(parameters));
        if let Kind::List(items) = &mut entry.kind {
            items[1] = make_atom_datum(header, "0");
        }
        let binding = make_list_datum(
            header,
            vec![make_list_datum(
                header,
                vec![make_atom_datum(header, FRAME), entry],
            )],
        );
        make_list_datum(
            header,
            [
                vec![make_atom_datum(header, "let"), binding],
                self.instrument_sequence(body, ValueUse::Returned),
            ]
            .concat(),
        )
    }

    /// Adds tracing calls to a sequence of expressions. `last` says how the value of the last
    /// expression is used. The values of the others are discarded.
    fn instrument_sequence(&self, forms: &[Datum], last: ValueUse) -> Vec<Datum> {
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
            .map(|(index, form)| self.instrument_expression(form, used(index)))
            .collect()
    }

    /// Adds tracing calls to any expression. `used` says how the surrounding code uses its value.
    fn instrument_expression(&self, form: &Datum, used: ValueUse) -> Datum {
        if let Some(special) = self.instrument_special_form(form, used) {
            return special;
        }
        let is_call = self.called_procedure_name(form).is_some();
        match (used, self.called_procedure_name(form)) {
            (ValueUse::Discarded, name)
                if name.map_or(form.atom().is_some(), |it| !it.ends_with('!')) =>
            {
                let inner = self.instrument_expression(form, ValueUse::OperandOn(form.line));
                self.build_value_tracing_call(form, "discards", None, inner)
            }
            (_, Some(name)) if self.procedures.contains(name) => {
                let kind = if used == ValueUse::Returned {
                    "tail-calls"
                } else {
                    "calls"
                };
                make_begin_form(vec![
                    self.build_line_tracing_call(form, kind, Some(name), &[]),
                    self.instrument_operands(form),
                ])
            }
            (ValueUse::Returned, _) => {
                self.build_value_tracing_call(form, "returns", None, self.instrument_operands(form))
            }
            (ValueUse::Discarded, Some(name)) if name.ends_with('!') => {
                let changed =
                    variable_names_in(form.list().and_then(|it| it.get(1..2)).unwrap_or_default());
                make_begin_form(vec![
                    self.instrument_operands(form),
                    self.build_line_tracing_call(form, "runs", None, &changed),
                ])
            }
            (ValueUse::OperandOn(line), _) if is_call && form.line > line => {
                self.build_value_tracing_call(form, "runs", None, self.instrument_operands(form))
            }
            (ValueUse::OperandOn(line), _) => self.instrument_operands_with_trace_line(form, line),
            (ValueUse::Discarded, _) => self.instrument_operands(form),
        }
    }

    /// Adds tracing calls inside a special form, such as `if`, `cond` or `let`. Returns `None` if
    /// `form` is not one of the special forms that are traced.
    fn instrument_special_form(&self, form: &Datum, used: ValueUse) -> Option<Datum> {
        let (keyword, rest) = form.list()?.split_first()?;
        let here = ValueUse::OperandOn(form.line);
        let rest = match (keyword.atom()?, rest) {
            ("if", [test, arms @ ..]) => {
                let arms = arms.iter().map(|arm| self.instrument_expression(arm, used));
                [self.instrument_condition(test)]
                    .into_iter()
                    .chain(arms)
                    .collect()
            }
            ("when" | "unless", [test, body @ ..]) => [
                vec![self.instrument_condition(test)],
                self.instrument_sequence(body, used),
            ]
            .concat(),
            ("begin", body) => self.instrument_sequence(body, used),
            ("cond", clauses) => self.instrument_cond_clauses(form, clauses, used),
            ("case" | "match", [subject, clauses @ ..]) => {
                let subject = self.build_value_tracing_call(
                    subject,
                    "runs",
                    None,
                    self.instrument_expression(subject, here),
                );
                [subject]
                    .into_iter()
                    .chain(
                        clauses
                            .iter()
                            .map(|it| self.instrument_else_or_pattern_clause(it, used)),
                    )
                    .collect()
            }
            ("and" | "or", _) if used == ValueUse::Returned => {
                return Some(self.build_value_tracing_call(
                    form,
                    "returns",
                    None,
                    self.instrument_condition(form),
                ));
            }
            ("and" | "or", operands) => operands
                .iter()
                .map(|it| self.instrument_expression(it, here))
                .collect(),
            ("let", [name, bindings, body @ ..]) if name.atom().is_some() => {
                let values = bindings
                    .list()?
                    .iter()
                    .map(|it| self.instrument_initial_value(it));
                let body =
                    self.instrument_procedure_body(form, name.atom(), bindings.list()?, body);
                vec![
                    name.clone(),
                    make_list_datum(bindings, values.collect()),
                    body,
                ]
            }
            ("let" | "let*" | "letrec" | "letrec*", [bindings, body @ ..]) => {
                let each = bindings
                    .list()?
                    .iter()
                    .map(|it| self.instrument_binding(it, 0).unwrap_or_else(|| it.clone()));
                [
                    vec![make_list_datum(bindings, each.collect())],
                    self.instrument_sequence(body, used),
                ]
                .concat()
            }
            ("do", [bindings, ending, body @ ..]) => {
                let (test, results) = ending.list()?.split_first()?;
                let round = self.build_line_tracing_call(
                    form,
                    "runs",
                    None,
                    &variable_names_in(bindings.list()?),
                );
                let ending = make_list_datum(
                    ending,
                    [
                        vec![make_begin_form(vec![
                            round,
                            self.instrument_condition(test),
                        ])],
                        self.instrument_sequence(results, used),
                    ]
                    .concat(),
                );
                let pass = self.build_line_tracing_call(
                    form,
                    "pass",
                    None,
                    &variable_names_in(bindings.list()?),
                );
                [
                    vec![bindings.clone(), ending, pass],
                    self.instrument_sequence(body, ValueUse::Discarded),
                ]
                .concat()
            }
            (keyword, _) if loop_headers(keyword).is_some() && used == ValueUse::Returned => {
                let inner = self.instrument_special_form(form, here)?;
                return Some(self.build_value_tracing_call(form, "returns", None, inner));
            }
            (keyword, _) if loop_headers(keyword).is_some() => {
                let (headers, body) = rest.split_at_checked(loop_headers(keyword)?)?;
                self.instrument_racket_loop(form, headers, body)?
            }
            ("set!", _) => return self.instrument_binding(form, 1),
            ("lambda", [.., last]) if matches!(used, ValueUse::OperandOn(line) if last.line > line) =>
            {
                return self.instrument_lambda(form, None);
            }
            (keyword, _) if is_variable_definition_keyword(keyword) => {
                let with_probes = self
                    .instrument_procedure_definition(form)
                    .or_else(|| self.instrument_binding(form, 1));
                return Some(with_probes.unwrap_or_else(|| form.clone()));
            }
            _ => return None,
        };
        Some(make_list_datum(
            form,
            [vec![keyword.clone()], rest].concat(),
        ))
    }

    /// Rewrites the parts of a `for` or `for/fold`, so that each pass reports its variables and value.
    fn instrument_racket_loop(
        &self,
        form: &Datum,
        headers: &[Datum],
        body: &[Datum],
    ) -> Option<Vec<Datum>> {
        let is_keyword = |it: &Datum| it.atom().is_some_and(|it| it.starts_with("#:"));
        let mut names = Vec::new();
        for header in headers {
            names.extend(variable_names_in(header.list()?.split(is_keyword).next()?));
        }
        let (last, before) = body.split_last().filter(|_| !body.iter().any(is_keyword))?;
        let value = self.instrument_expression(last, ValueUse::OperandOn(last.line));
        let mut parts = headers.to_vec();
        parts.push(self.build_line_tracing_call(form, "pass", None, &names));
        parts.extend(self.instrument_sequence(before, ValueUse::Discarded));
        parts.push(self.build_value_tracing_call(last, "runs", None, value));
        Some(parts)
    }

    /// Adds tracing calls to the `clauses` of the `cond` in `form`. If there is no `else`, a last
    /// clause is added, which reports that no clause applied.
    fn instrument_cond_clauses(
        &self,
        form: &Datum,
        clauses: &[Datum],
        used: ValueUse,
    ) -> Vec<Datum> {
        let clause = |clause: &Datum| match clause.list() {
            _ if clause.head() == Some("else") => {
                self.instrument_else_or_pattern_clause(clause, used)
            }
            Some([test, arrow, receiver]) if arrow.atom() == Some("=>") => {
                let receiver = self
                    .instrument_lambda(receiver, None)
                    .unwrap_or_else(|| receiver.clone());
                make_list_datum(
                    clause,
                    vec![self.instrument_condition(test), arrow.clone(), receiver],
                )
            }
            Some([test, body @ ..]) => make_list_datum(
                clause,
                [
                    vec![self.instrument_condition(test)],
                    self.instrument_sequence(body, used),
                ]
                .concat(),
            ),
            _ => clause.clone(),
        };
        let mut all: Vec<Datum> = clauses.iter().map(clause).collect();
        if clauses
            .last()
            .is_none_or(|last| last.head() != Some("else"))
        {
            // The test of the added clause is always false, so the value of the `cond` is
            // unchanged.
            let test = make_begin_form(vec![
                self.build_line_tracing_call(form, "no-clause", None, &[]),
                make_atom_datum(form, "#f"),
            ]);
            all.push(make_list_datum(
                form,
                vec![test, make_atom_datum(form, "#f")],
            ));
        }
        all
    }

    /// Rewrites an `else` clause, or a clause of `case` or `match`, so that it reports when it is
    /// chosen. A clause with `=>` or a guard such as `#:when` is left unchanged.
    fn instrument_else_or_pattern_clause(&self, clause: &Datum, used: ValueUse) -> Datum {
        let is_guard = |it: &Datum| {
            it.atom()
                .or(it.head())
                .is_some_and(|it| it == "=>" || it.starts_with("#:"))
        };
        match clause.list() {
            Some([pattern, body @ ..]) if !body.first().is_none_or(is_guard) => {
                let start = vec![
                    pattern.clone(),
                    self.build_line_tracing_call(pattern, "takes", None, &[]),
                ];
                make_list_datum(
                    clause,
                    [start, self.instrument_sequence(body, used)].concat(),
                )
            }
            _ => clause.clone(),
        }
    }

    /// Rewrites a form that ends with a name and a value, such as `(set! x 1)` or the `(x 1)` of a
    /// `let`, so that it reports the variable's new value. `index` is the position of the name in
    /// the form. Returns `None` if the form has another shape.
    fn instrument_binding(&self, form: &Datum, index: usize) -> Option<Datum> {
        let (start, [name, value]) = form.list()?.split_at_checked(index)? else {
            return None;
        };
        let name_text = name.atom()?;
        let value = self
            .instrument_lambda(value, Some(name_text))
            .unwrap_or_else(|| {
                self.build_value_tracing_call(
                    form,
                    "runs",
                    Some(name_text),
                    self.instrument_expression(value, ValueUse::OperandOn(value.line)),
                )
            });
        Some(make_list_datum(
            form,
            [start, &[name.clone(), value]].concat(),
        ))
    }

    /// Rewrites a condition so that it reports its outcome and, for a call, its operands.
    fn instrument_condition(&self, form: &Datum) -> Datum {
        let here = ValueUse::OperandOn(form.line);
        let report = |name: Datum, outcome: Datum, operands: Vec<Datum>| {
            make_list_datum(
                form,
                [
                    self.first_items_of_tracing_call("%test", form),
                    vec![name, outcome],
                    operands,
                ]
                .concat(),
            )
        };
        match (form.list(), self.called_procedure_name(form)) {
            (Some([keyword, operands @ ..]), _)
                if matches!(keyword.atom(), Some("and" | "or" | "not")) =>
            {
                make_list_datum(
                    form,
                    [keyword.clone()]
                        .into_iter()
                        .chain(operands.iter().map(|it| self.instrument_condition(it)))
                        .collect(),
                )
            }
            (Some([operator, operands @ ..]), Some(name)) => {
                let names: Vec<Datum> = (0..operands.len())
                    .map(|it| make_atom_datum(form, &format!("%operand-{it}")))
                    .collect();
                let bind = |(name, operand): (&Datum, &Datum)| {
                    make_list_datum(
                        form,
                        vec![name.clone(), self.instrument_expression(operand, here)],
                    )
                };
                let bindings =
                    make_list_datum(form, names.iter().zip(operands).map(bind).collect());
                let mut call =
                    make_list_datum(form, [std::slice::from_ref(operator), &names].concat());
                if self.procedures.contains(name) {
                    let announcement = self.build_line_tracing_call(form, "calls", Some(name), &[]);
                    call = make_begin_form(vec![announcement, call]);
                }
                make_list_datum(
                    form,
                    vec![
                        make_atom_datum(form, "let"),
                        bindings,
                        report(make_string_datum(form, name), call, names),
                    ],
                )
            }
            _ => report(
                make_atom_datum(form, "#f"),
                self.instrument_expression(form, here),
                Vec::new(),
            ),
        }
    }

    /// Inserts calls that report values for a line-by-line trace into the operands of the Scheme
    /// call `form`. The trace shows them at the line where `form` starts.
    fn instrument_operands(&self, form: &Datum) -> Datum {
        self.instrument_operands_with_trace_line(form, form.line)
    }

    /// Adds tracing calls inside the operands of the call `form`, which the trace shows at `line`.
    /// A call of `sort` is left unchanged, because its comparison runs too often to be shown.
    fn instrument_operands_with_trace_line(&self, form: &Datum, line: usize) -> Datum {
        match (form.list(), self.called_procedure_name(form)) {
            (Some([operator, operands @ ..]), Some(name)) if !name.starts_with("sort") => {
                let operands = operands
                    .iter()
                    .map(|it| self.instrument_expression(it, ValueUse::OperandOn(line)));
                make_list_datum(
                    form,
                    [operator.clone()].into_iter().chain(operands).collect(),
                )
            }
            _ => form.clone(),
        }
    }

    /// Adds tracing calls inside the initial value of a `(name value)` binding of a named `let`.
    fn instrument_initial_value(&self, binding: &Datum) -> Datum {
        match binding.list() {
            Some([name, value]) => make_list_datum(
                binding,
                vec![
                    name.clone(),
                    self.instrument_expression(value, ValueUse::OperandOn(value.line)),
                ],
            ),
            _ => binding.clone(),
        }
    }

    /// Returns the name of the procedure that `form` calls. Returns `None` if `form` is not a plain
    /// call, as for a special form, a use of a macro, or a call with keyword arguments.
    fn called_procedure_name<'f>(&self, form: &'f Datum) -> Option<&'f str> {
        let has_keywords = form
            .list()?
            .iter()
            .filter_map(Datum::atom)
            .any(|it| it.starts_with("#:"));
        let is_syntax = |name: &str| {
            is_keyword_with_special_syntax(name)
                || CONTROL_FORMS.contains(&name)
                || self.macros.contains(name)
        };
        form.head().filter(|name| !is_syntax(name) && !has_keywords)
    }

    /// Builds a Scheme call of the tracing procedure `%step`, which reports that the code `shown`
    /// runs, along with the values of the `variables`. `kind` says what happens there, such as
    /// `enters` or `calls`.
    fn build_line_tracing_call(
        &self,
        shown: &Datum,
        kind: &str,
        function: Option<&str>,
        variables: &[&str],
    ) -> Datum {
        let mut items = self.first_items_of_tracing_call("%step", shown);
        items.extend([
            make_string_datum(shown, kind),
            make_string_or_false_datum(shown, function),
        ]);
        items.extend(
            variables
                .iter()
                .flat_map(|name| [make_string_datum(shown, name), make_atom_datum(shown, name)]),
        );
        make_list_datum(shown, items)
    }

    /// Builds a Scheme call of the tracing procedure `%value`, which evaluates `inner`, reports the
    /// result as the value of the code `shown`, and returns it. If `variable` is given, the result
    /// is reported as that variable's value.
    fn build_value_tracing_call(
        &self,
        shown: &Datum,
        kind: &str,
        variable: Option<&str>,
        inner: Datum,
    ) -> Datum {
        let delayed = make_list_datum(
            shown,
            vec![
                make_atom_datum(shown, "lambda"),
                make_list_datum(shown, Vec::new()),
                inner,
            ],
        );
        let rest = vec![
            make_string_datum(shown, kind),
            make_string_or_false_datum(shown, variable),
            delayed,
        ];
        make_list_datum(
            shown,
            [self.first_items_of_tracing_call("%value", shown), rest].concat(),
        )
    }

    /// Returns the items that start every tracing call: the `name` of the tracing procedure, the
    /// variable with the id of the current call, and the location and source code of `shown`.
    fn first_items_of_tracing_call(&self, name: &str, shown: &Datum) -> Vec<Datum> {
        let code: String = shown.to_string().chars().take(MAX_CODE_LENGTH).collect();
        let location = format!("{}:{}", self.number, shown.line);
        vec![
            make_atom_datum(shown, name),
            make_atom_datum(shown, FRAME),
            make_string_datum(shown, &location),
            make_string_datum(shown, &code),
        ]
    }
}

/// Returns the names of the procedures that `form` itself introduces, with `define`, with a named
/// `let`, or by binding a `lambda` in a `let`. Forms nested inside `form` are not searched.
fn local_procedure_names(form: &Datum) -> Vec<String> {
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

/// Returns the names of the variables in a list of parameters or of `let` bindings.
fn variable_names_in(parameters: &[Datum]) -> Vec<&str> {
    let names = parameters.iter().filter_map(|it| it.atom().or(it.head()));
    names
        .filter(|name| *name != "." && !name.starts_with('#'))
        .collect()
}

/// Wraps the `forms` in a Scheme `begin`. There must be at least one form.
fn make_begin_form(forms: Vec<Datum>) -> Datum {
    let place = forms[0].clone();
    make_list_datum(
        &place,
        [vec![make_atom_datum(&place, "begin")], forms].concat(),
    )
}

/// Creates a Scheme list of `items`, with the line number of `place`.
fn make_list_datum(place: &Datum, items: Vec<Datum>) -> Datum {
    Datum {
        line: place.line,
        kind: Kind::List(items),
    }
}

/// Creates a Scheme atom, such as a symbol, with the line number of `place`.
fn make_atom_datum(place: &Datum, spelling: &str) -> Datum {
    Datum {
        line: place.line,
        kind: Kind::Atom(spelling.to_owned()),
    }
}

/// Creates a Scheme string literal that holds `text`, with the line number of `place`.
fn make_string_datum(place: &Datum, text: &str) -> Datum {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    Datum {
        line: place.line,
        kind: Kind::Text(escaped),
    }
}

/// Creates a Scheme string literal, or `#f` if `text` is `None`, with the line number of `place`.
fn make_string_or_false_datum(place: &Datum, text: Option<&str>) -> Datum {
    text.map_or_else(
        || make_atom_datum(place, "#f"),
        |text| make_string_datum(place, text),
    )
}
