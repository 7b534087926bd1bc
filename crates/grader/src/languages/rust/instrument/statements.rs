//! Probes for blocks, bindings, statements and returned values.

use std::mem;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, Stmt};

use super::functions::is_sort_or_search_method;
use super::source::{Probe, generate_debug_text_expression};
use super::variables::Scope;
use super::{Instrumenter, ValueUse};

/// The macros that never return, and so have no value for a trace to show.
const DIVERGING_MACROS: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];

impl Instrumenter<'_> {
    /// Adds tracing code to each statement of `block`. `last` says whether the value of the block
    /// is returned, discarded, or used in a larger expression.
    pub(super) fn instrument_block(&mut self, block: &Block, last: ValueUse) {
        let (outer, outer_line) = (self.scope.clone(), self.statement_line);
        for (index, statement) in block.stmts.iter().enumerate() {
            self.statement_line = statement.span().start().line;
            let is_last = index + 1 == block.stmts.len();
            match statement {
                Stmt::Local(binding) => self.instrument_let(binding),
                Stmt::Expr(expression, None) if is_last => {
                    self.instrument_expression(expression, last)
                }
                Stmt::Expr(expression, _) => {
                    self.instrument_expression(expression, ValueUse::Discarded)
                }
                Stmt::Macro(it)
                    if is_last && it.semi_token.is_none() && last == ValueUse::Returned =>
                {
                    self.instrument_macro_in_return_position(&it.mac)
                }
                Stmt::Macro(_) => {}
                Stmt::Item(item) => {
                    let locals = mem::take(&mut self.scope);
                    self.visit_item(item);
                    self.scope = locals;
                }
            }
        }
        (self.scope, self.statement_line) = (outer, outer_line);
    }

    /// Adds tracing code to `expression`, in the way that suits its kind (`if`, `match`, a loop, a
    /// call and so on). `used` says whether its value is returned, discarded, or part of a larger
    /// expression.
    pub(super) fn instrument_expression(&mut self, expression: &Expr, used: ValueUse) {
        let whole = expression.span();
        match expression {
            Expr::Block(it) => self.instrument_block(&it.block, used),
            Expr::Unsafe(it) => self.instrument_block(&it.block, used),
            Expr::If(it) => self.instrument_if(it, used),
            Expr::Match(it) => self.instrument_match(it, used),
            Expr::While(it) => self.instrument_while(it),
            Expr::ForLoop(it) => self.instrument_for_loop(it),
            Expr::Loop(it) => self.instrument_loop(it),
            Expr::Closure(it) => self.instrument_closure(it, false),
            Expr::Macro(it) if used == ValueUse::Returned => {
                self.instrument_macro_in_return_position(&it.mac)
            }
            Expr::Async(_) | Expr::Const(_) | Expr::Macro(_) => {}
            Expr::Return(syn::ExprReturn {
                expr: Some(value), ..
            }) => self.instrument_expression(value, ValueUse::Returned),
            Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => {
                let kind = if matches!(expression, Expr::Return(_)) {
                    "returns"
                } else {
                    "runs"
                };
                if let Some(probe) = self.source.begin_tracing_code(whole, whole) {
                    self.source.insert_before(
                        expression,
                        format!("{{ {} ", probe.into_statement_that_sends_trace(kind)),
                    );
                    self.source.insert_after(expression, " }".to_owned());
                }
            }
            _ => match (used, self.as_local_function_call(expression)) {
                (ValueUse::Operand, _) => self.instrument_subexpressions(expression),
                (ValueUse::Returned, Some((call, name))) => {
                    self.instrument_call(call, &name, "tail-calls")
                }
                (ValueUse::Returned, None) => {
                    let probe = self.source.begin_tracing_code(whole, whole);
                    self.wrap_expression_to_trace_value(expression, probe, |probe| {
                        add_result_value_to_tracing_code(probe)
                            .into_statement_that_sends_trace("returns")
                    });
                }
                (ValueUse::Discarded, _) => self.instrument_statement(expression),
            },
        }
    }

    /// Wraps `expression` in code that reports its value to the trace, and then evaluates to that
    /// value. `probe` is the start of the reporting code. `finish` completes it into a statement,
    /// which finds the value in `__value`.
    ///
    /// The wrapper is a `match`, which keeps temporaries alive where a block would not.
    pub(super) fn wrap_expression_to_trace_value(
        &mut self,
        expression: &Expr,
        probe: Option<Probe>,
        finish: impl FnOnce(Probe) -> String,
    ) {
        let Some(probe) = probe else {
            return self.instrument_subexpressions(expression);
        };
        self.source
            .insert_before(expression, format!("(match ({probe}, "));
        self.instrument_subexpressions(expression);
        self.source.insert_after(
            expression,
            suffix_of_value_tracing_wrapper(finish(probe.probe_that_extends_stored_record())),
        );
    }

    /// Adds tracing code to the parts of `expression`, such as its calls and `?` operators, but
    /// does not report the value of the whole expression.
    fn instrument_subexpressions(&mut self, expression: &Expr) {
        match (expression, self.as_local_function_call(expression)) {
            (_, Some((call, name))) => self.instrument_call(call, &name, "calls"),
            (Expr::MethodCall(call), _) if is_sort_or_search_method(&call.method) => {
                self.visit_expr(&call.receiver)
            }
            (Expr::Repeat(array), _) => self.visit_expr(&array.expr),
            (Expr::Try(it), _) => {
                let probe = self.source.begin_tracing_code(it.span(), it.span());
                self.wrap_expression_to_trace_value(&it.expr, probe, |probe| {
                    format!(
                        "{probe}.trace_question_mark_operator({});",
                        generate_debug_text_expression("__value")
                    )
                });
            }
            (
                Expr::If(_) | Expr::Match(_) | Expr::Block(_) | Expr::Closure(_) | Expr::Loop(_),
                _,
            ) => self.instrument_expression(expression, ValueUse::Operand),
            _ => visit::visit_expr(self, expression),
        }
    }

    /// Adds tracing code to an expression whose value is not used. That code reports the variable
    /// that the expression assigns to, and any other variables that it may change.
    fn instrument_statement(&mut self, expression: &Expr) {
        let Some(probe) = self
            .source
            .begin_tracing_code(expression.span(), expression.span())
        else {
            return self.instrument_subexpressions(expression);
        };
        let assigned: Vec<String> = self
            .scope
            .variable_assigned_by(expression)
            .into_iter()
            .collect();
        let changed = self.other_variables_changed_by(expression, &assigned);
        let after = probe
            .probe_that_extends_stored_record()
            .append_calls_recording_variables("with_variable_value", &assigned)
            .append_calls_recording_variables("with_value_after_statement", &changed);
        self.source.insert_before(
            expression,
            format!(
                "{{ let __step = {}; ",
                probe.append_calls_recording_variables("with_value_before_statement", &changed)
            ),
        );
        self.instrument_subexpressions(expression);
        self.source.insert_after(
            expression,
            format!("; {} }}", after.into_statement_that_sends_trace("runs")),
        );
    }

    /// Adds tracing code to a `let` statement, and adds its variables to the current scope.
    fn instrument_let(&mut self, binding: &syn::Local) {
        match binding.init.as_ref().map(|init| (init, &*init.expr)) {
            None => {}
            Some((_, Expr::Closure(closure))) => self.instrument_closure(closure, true),
            Some((init, _)) => self.instrument_let_with_value(binding, init),
        }
        self.scope.add_variables_from_pattern(&binding.pat);
    }

    /// Adds tracing code to a `let` statement that has a value. That code reports the variables
    /// that the statement binds, and any other variables that it may change.
    fn instrument_let_with_value(&mut self, binding: &syn::Local, init: &syn::LocalInit) {
        let Some(probe) = self
            .source
            .begin_tracing_code(binding.let_token.span, init.expr.span())
        else {
            return self.visit_expr(&init.expr);
        };
        let bound = Scope::default().add_variables_from_pattern(&binding.pat);
        let changed = self.other_variables_changed_by(&init.expr, &bound);
        let (unmatched, after) = (
            probe.probe_that_extends_stored_record(),
            probe.probe_that_extends_stored_record(),
        );
        self.source.insert_before(
            binding,
            format!(
                "let __step = {}; ",
                probe.append_calls_recording_variables("with_value_before_statement", &changed)
            ),
        );
        self.visit_expr(&init.expr);
        if let Some(Expr::Block(otherwise)) = init.diverge.as_ref().map(|(_, block)| &**block) {
            self.source.insert_after(
                &otherwise.block.brace_token.span.open(),
                unmatched.into_statement_that_sends_trace("tries"),
            );
            self.instrument_block(&otherwise.block, ValueUse::Discarded);
        }
        let after = after
            .append_calls_recording_variables("with_variable_value", &bound)
            .append_calls_recording_variables("with_value_after_statement", &changed);
        self.source
            .insert_after(binding, after.into_statement_that_sends_trace("runs"));
    }

    /// Adds tracing code that reports the value of a macro call, such as `vec![]`, which a function
    /// returns.
    fn instrument_macro_in_return_position(&mut self, call: &syn::Macro) {
        let diverges = DIVERGING_MACROS.iter().any(|name| call.path.is_ident(name));
        if let Some(probe) = self
            .source
            .begin_tracing_code(call.span(), call.span())
            .filter(|_| !diverges)
        {
            self.source
                .insert_before(call, format!("(match ({probe}, "));
            self.source.insert_after(
                call,
                suffix_of_value_tracing_wrapper(
                    add_result_value_to_tracing_code(probe.probe_that_extends_stored_record())
                        .into_statement_that_sends_trace("returns"),
                ),
            );
        }
    }

    /// Returns the variables that `expression` may change, except those in `shown_anyway`, which
    /// the trace already shows for this statement.
    fn other_variables_changed_by(
        &self,
        expression: &Expr,
        shown_anyway: &[String],
    ) -> Vec<String> {
        let mut changed = self.scope.variables_changed_by(expression);
        changed.retain(|name| !shown_anyway.contains(name));
        changed
    }
}

/// Extends the generated tracing code `probe`, so that it reports `__value` as the result of an
/// expression. The code from [`Instrumenter::wrap_expression_to_trace_value`] holds the
/// expression's value in that variable.
pub fn add_result_value_to_tracing_code(probe: Probe) -> Probe {
    probe.append_method_call(&format!(
        "with_result_value({})",
        generate_debug_text_expression("__value")
    ))
}

/// Returns the closing text of the generated `match` that wraps a learner's expression to trace its
/// value. That text runs `statement`, which reports the value, and then evaluates to the value.
fn suffix_of_value_tracing_wrapper(statement: String) -> String {
    format!(") {{ (__step, __value) => {{ {statement} __value }} }})")
}
