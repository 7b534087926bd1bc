//! Probes for conditions, patterns and loops.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{BinOp, Expr, Pat};

use super::source::generate_debug_text_expression;
use super::statements::add_result_value_to_tracing_code;
use super::variables::base_variable_name;
use super::{Instrumenter, ValueUse};

impl<'a> Instrumenter<'a> {
    /// Adds tracing code to the condition and the branches of an `if` in the learner's source.
    pub(super) fn instrument_if(&mut self, choice: &syn::ExprIf, used: ValueUse) {
        let outer = self.scope.clone();
        self.instrument_condition(&choice.cond, choice.if_token.span);
        self.instrument_block(&choice.then_branch, used);
        self.scope = outer;
        if let Some((_, otherwise)) = &choice.else_branch {
            self.instrument_expression(otherwise, used);
        }
    }

    /// Adds tracing code to the condition and the body of a `while` loop in the learner's source.
    pub(super) fn instrument_while(&mut self, repetition: &syn::ExprWhile) {
        let outer = self.scope.clone();
        let changed = self
            .scope
            .variables_changed_in(&Expr::While(repetition.clone()));
        self.instrument_condition(&repetition.cond, repetition.while_token.span);
        self.instrument_pass(repetition.while_token.span, &repetition.body, &changed);
        self.instrument_block(&repetition.body, ValueUse::Discarded);
        self.scope = outer;
    }

    pub(super) fn instrument_loop(&mut self, repetition: &syn::ExprLoop) {
        let changed = self
            .scope
            .variables_changed_in(&Expr::Loop(repetition.clone()));
        self.instrument_pass(repetition.loop_token.span, &repetition.body, &changed);
        self.instrument_block(&repetition.body, ValueUse::Discarded);
    }

    /// Reports the `variables` each time that a loop's `body` starts.
    fn instrument_pass(&mut self, keyword: Span, body: &syn::Block, variables: &[String]) {
        if let Some(probe) = self.source.begin_tracing_code(keyword, keyword) {
            let probe = probe.append_calls_recording_variables("with_variable_value", variables);
            let statement = probe.into_statement_that_sends_trace("pass");
            self.source
                .insert_after(&body.brace_token.span.open(), statement);
        }
    }

    /// Adds tracing code to a `for` loop. That code reports the loop's variables in each iteration,
    /// or that there were no iterations.
    pub(super) fn instrument_for_loop(&mut self, repetition: &syn::ExprForLoop) {
        let outer = self.scope.clone();
        let probe = || {
            self.source
                .begin_tracing_code(repetition.for_token.span, repetition.expr.span())
        };
        let probes = probe().zip(probe());
        if probes.is_some() {
            self.source
                .insert_before(repetition, "{ let mut __has_rounds = false; ".to_owned());
        }
        self.visit_expr(&repetition.expr);
        let mut changed = self
            .scope
            .variables_changed_in(&Expr::ForLoop(repetition.clone()));
        // The loop borrows or has moved what it iterates over.
        changed.retain(|it| {
            !self
                .scope
                .variables_mentioned_in(&repetition.expr)
                .contains(it)
        });
        let bound = self.scope.add_variables_from_pattern(&repetition.pat);
        let no_rounds = probes.map(|(round, no_rounds)| {
            let round = round
                .append_calls_recording_variables("with_variable_value", &bound)
                .into_statement_that_sends_trace("runs");
            self.source.insert_after(
                &repetition.body.brace_token.span.open(),
                format!(" __has_rounds = true; {round}"),
            );
            no_rounds.into_statement_that_sends_trace("no-rounds")
        });
        self.instrument_pass(
            repetition.for_token.span,
            &repetition.body,
            &[bound, changed].concat(),
        );
        self.instrument_block(&repetition.body, ValueUse::Discarded);
        if let Some(no_rounds) = no_rounds {
            self.source.insert_after(
                repetition,
                format!(" if !__has_rounds {{ {no_rounds} }} }}"),
            );
        }
        self.scope = outer;
    }

    /// Adds tracing code to a `match`. That code reports the value that is matched, and the arm
    /// that is chosen.
    pub(super) fn instrument_match(&mut self, choice: &syn::ExprMatch, used: ValueUse) {
        let probe = self
            .source
            .begin_tracing_code(choice.match_token.span, choice.expr.span());
        let mut closing = "";
        match (probe, self.source_text_if_variable_or_field(&choice.expr)) {
            // A variable or field is shown before the `match`, because
            // `wrap_expression_to_trace_value` would move its value.
            (Some(probe), Some(place)) => {
                let shows = probe.append_method_call(&format!(
                    "with_variable_value({:?}, {})",
                    place.replace(' ', ""),
                    generate_debug_text_expression(place)
                ));
                self.source.insert_before(
                    choice,
                    format!("{{ {} ", shows.into_statement_that_sends_trace("runs")),
                );
                closing = " }";
            }
            _ if base_variable_name(&choice.expr).is_some() => {}
            (probe, _) => self.wrap_expression_to_trace_value(&choice.expr, probe, |probe| {
                add_result_value_to_tracing_code(probe).into_statement_that_sends_trace("runs")
            }),
        }
        choice
            .arms
            .iter()
            .for_each(|arm| self.instrument_match_arm(arm, used));
        self.source.insert_after(choice, closing.to_owned());
    }

    /// Adds tracing code to one arm of a `match`, which reports its guard, its bound variables and
    /// the statements of its body.
    fn instrument_match_arm(&mut self, arm: &syn::Arm, used: ValueUse) {
        let (outer, outer_line) = (self.scope.clone(), self.statement_line);
        self.statement_line = arm.body.span().start().line;
        let bound = self.scope.add_variables_from_pattern(&arm.pat);
        if let Pat::Guard(guarded) = &arm.pat {
            self.instrument_condition(&guarded.guard, guarded.if_token.span);
        }
        let probe = self
            .source
            .begin_tracing_code(arm.pat.span(), arm.fat_arrow_token.span());
        let closing = probe.map_or("", |probe| {
            let chosen = probe
                .append_calls_recording_variables("with_variable_value", &bound)
                .into_statement_that_sends_trace("takes");
            self.source
                .insert_before(&arm.body, format!("{{ {chosen} "));
            " }"
        });
        self.instrument_expression(&arm.body, used);
        self.source.insert_after(&arm.body, closing.to_owned());
        (self.scope, self.statement_line) = (outer, outer_line);
    }

    /// Adds tracing code to a condition, so that the trace shows each operand of `&&` and `||`
    /// separately. The source that is shown for the first operand begins at `start`, such as the
    /// `if`.
    fn instrument_condition(&mut self, condition: &Expr, start: Span) {
        use BinOp::{And, Eq, Ge, Gt, Le, Lt, Ne, Or};

        match condition {
            Expr::Binary(both) if matches!(both.op, And(_) | Or(_)) => {
                self.instrument_condition(&both.left, start);
                self.instrument_condition(&both.right, both.op.span());
            }
            Expr::Let(test) => self.instrument_let_condition(test, start),
            Expr::Binary(it) if matches!(it.op, Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_)) => {
                self.instrument_comparison(it, start)
            }
            _ => {
                let Some(probe) = self.source.begin_tracing_code(start, condition.span()) else {
                    return self.visit_expr(condition);
                };
                // This step is reported after the steps of any function that the condition calls.
                // The variables may have changed by then, so they are not shown in that case.
                let mut variables = self.scope.variables_mentioned_in(condition);
                variables.retain(|_| !self.mentions_local_function(condition));
                let probe =
                    probe.append_calls_recording_variables("with_variable_value", &variables);
                self.source
                    .insert_before(condition, format!("{probe}.send_condition_outcome("));
                self.visit_expr(condition);
                self.source.insert_after(condition, ")".to_owned());
            }
        }
    }

    /// Adds tracing code that reports both operands of a comparison, and its result. The operands
    /// are borrowed and then compared, as in `assert_eq!`.
    fn instrument_comparison(&mut self, comparison: &syn::ExprBinary, start: Span) {
        let Some(probe) = self.source.begin_tracing_code(start, comparison.span()) else {
            self.visit_expr(&comparison.left);
            return self.visit_expr(&comparison.right);
        };
        let operator = self.source.text_of(&comparison.op);
        self.source
            .insert_before(comparison, "(match (&(".to_owned());
        self.visit_expr(&comparison.left);
        self.source.replace(&comparison.op, "), &(".to_owned());
        self.visit_expr(&comparison.right);
        let probe = probe.append_method_call(&format!(
            "with_compared_operands({}, {operator:?}, {})",
            generate_debug_text_expression("__a"),
            generate_debug_text_expression("__b")
        ));
        self.source.insert_after(
            comparison,
            format!(")) {{ (__a, __b) => {probe}.send_condition_outcome(*__a {operator} *__b) }})"),
        );
    }

    /// Adds tracing code to the `let` in an `if let` or `while let`. That code reports the value
    /// that is tested, and the variables that are bound if the pattern matches.
    fn instrument_let_condition(&mut self, test: &syn::ExprLet, start: Span) {
        let probe = || self.source.begin_tracing_code(start, test.span());
        let Some((tries, matches)) = probe().zip(probe()) else {
            self.scope.add_variables_from_pattern(&test.pat);
            return;
        };
        if base_variable_name(&test.expr).is_some() {
            let value = self
                .source_text_if_variable_or_field(&test.expr)
                .map_or("None".to_owned(), generate_debug_text_expression);
            self.source.insert_before(
                test,
                format!("{tries}.with_result_value({value}).send_and_return_true(\"tries\") && "),
            );
        } else {
            let changed = self.scope.variables_changed_by(&test.expr);
            self.wrap_expression_to_trace_value(
                &test.expr,
                Some(
                    tries.append_calls_recording_variables("with_value_before_statement", &changed),
                ),
                |probe| {
                    add_result_value_to_tracing_code(probe)
                        .append_calls_recording_variables("with_value_after_statement", &changed)
                        .into_statement_that_sends_trace("tries")
                },
            );
        }
        let matches = matches.append_calls_recording_variables(
            "with_variable_value",
            &self.scope.add_variables_from_pattern(&test.pat),
        );
        self.source.insert_after(
            test,
            format!(" && {matches}.send_and_return_true(\"matches\")"),
        );
    }

    /// Returns the source text of `expression` if it is a variable or a part of one, such as
    /// `set[0].weight`, and calls no function. Tracing code can safely evaluate such text again.
    fn source_text_if_variable_or_field(&self, expression: &Expr) -> Option<&'a str> {
        let text = self.source.text_of(expression);
        (base_variable_name(expression).is_some() && !text.contains(['(', '\n'])).then_some(text)
    }
}
