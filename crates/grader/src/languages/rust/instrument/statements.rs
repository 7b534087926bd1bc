//! Probes for blocks, bindings, statements and returned values.

use std::mem;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, Stmt};

use super::functions::sorts_or_searches;
use super::source::{Probe, debug_text};
use super::variables::Scope;
use super::{Instrumenter, ValueUse};

/// These never return, so they have no value to show.
const DIVERGING_MACROS: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];

impl Instrumenter<'_> {
    /// `last` is how the block's value is used.
    pub(super) fn block(&mut self, block: &Block, last: ValueUse) {
        let (outer, outer_line) = (self.scope.clone(), self.statement_line);
        for (index, statement) in block.stmts.iter().enumerate() {
            self.statement_line = statement.span().start().line;
            let is_last = index + 1 == block.stmts.len();
            match statement {
                Stmt::Local(binding) => self.binding(binding),
                Stmt::Expr(expression, None) if is_last => self.expression(expression, last),
                Stmt::Expr(expression, _) => self.expression(expression, ValueUse::Discarded),
                Stmt::Macro(it)
                    if is_last && it.semi_token.is_none() && last == ValueUse::Returned =>
                {
                    self.returned_macro(&it.mac)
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

    pub(super) fn expression(&mut self, expression: &Expr, used: ValueUse) {
        let whole = expression.span();
        match expression {
            Expr::Block(it) => self.block(&it.block, used),
            Expr::Unsafe(it) => self.block(&it.block, used),
            Expr::If(it) => self.if_else(it, used),
            Expr::Match(it) => self.match_arms(it, used),
            Expr::While(it) => self.while_loop(it),
            Expr::ForLoop(it) => self.for_loop(it),
            Expr::Loop(it) => self.plain_loop(it),
            Expr::Closure(it) => self.closure(it, false),
            Expr::Macro(it) if used == ValueUse::Returned => self.returned_macro(&it.mac),
            Expr::Async(_) | Expr::Const(_) | Expr::Macro(_) => {}
            Expr::Return(syn::ExprReturn {
                expr: Some(value), ..
            }) => self.expression(value, ValueUse::Returned),
            Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => {
                let kind = if matches!(expression, Expr::Return(_)) {
                    "returns"
                } else {
                    "runs"
                };
                if let Some(probe) = self.source.probe(whole, whole) {
                    self.source
                        .insert_before(expression, format!("{{ {} ", probe.send(kind)));
                    self.source.insert_after(expression, " }".to_owned());
                }
            }
            _ => match (used, self.as_local_call(expression)) {
                (ValueUse::Operand, _) => self.parts(expression),
                (ValueUse::Returned, Some((call, name))) => self.call(call, &name, "tail-calls"),
                (ValueUse::Returned, None) => {
                    let probe = self.source.probe(whole, whole);
                    self.wrap(expression, probe, |probe| {
                        with_result(probe).send("returns")
                    });
                }
                (ValueUse::Discarded, _) => self.statement(expression),
            },
        }
    }

    /// Reports the value of `expression`. `finish` makes the statement, which finds it in
    /// `__value`.
    pub(super) fn wrap(
        &mut self,
        expression: &Expr,
        probe: Option<Probe>,
        finish: impl FnOnce(Probe) -> String,
    ) {
        let Some(probe) = probe else {
            return self.parts(expression);
        };
        // A `match` keeps temporaries alive where a block would not.
        self.source
            .insert_before(expression, format!("(match ({probe}, "));
        self.parts(expression);
        self.source
            .insert_after(expression, end_of_wrapper(finish(probe.resumed())));
    }

    /// Adds probes to the parts of `expression`, but does not report its value.
    fn parts(&mut self, expression: &Expr) {
        match (expression, self.as_local_call(expression)) {
            (_, Some((call, name))) => self.call(call, &name, "calls"),
            (Expr::MethodCall(call), _) if sorts_or_searches(&call.method) => {
                self.visit_expr(&call.receiver)
            }
            (Expr::Repeat(array), _) => self.visit_expr(&array.expr),
            (Expr::Try(it), _) => {
                let probe = self.source.probe(it.span(), it.span());
                self.wrap(&it.expr, probe, |probe| {
                    format!("{probe}.send_try({});", debug_text("__value"))
                });
            }
            (
                Expr::If(_) | Expr::Match(_) | Expr::Block(_) | Expr::Closure(_) | Expr::Loop(_),
                _,
            ) => self.expression(expression, ValueUse::Operand),
            _ => visit::visit_expr(self, expression),
        }
    }

    /// Reports the variables that an expression with an unused value assigns to or may change.
    fn statement(&mut self, expression: &Expr) {
        let Some(probe) = self.source.probe(expression.span(), expression.span()) else {
            return self.parts(expression);
        };
        let assigned: Vec<String> = self.scope.assigned_by(expression).into_iter().collect();
        let changed = self.also_changed(expression, &assigned);
        let after = probe
            .resumed()
            .record("variable", &assigned)
            .record("after", &changed);
        self.source.insert_before(
            expression,
            format!("{{ let __step = {}; ", probe.record("before", &changed)),
        );
        self.parts(expression);
        self.source
            .insert_after(expression, format!("; {} }}", after.send("runs")));
    }

    fn binding(&mut self, binding: &syn::Local) {
        match binding.init.as_ref().map(|init| (init, &*init.expr)) {
            None => {}
            Some((_, Expr::Closure(closure))) => self.closure(closure, true),
            Some((init, _)) => self.let_with_value(binding, init),
        }
        self.scope.bind(&binding.pat);
    }

    /// Reports the variables that a `let` binds or may change.
    fn let_with_value(&mut self, binding: &syn::Local, init: &syn::LocalInit) {
        let Some(probe) = self.source.probe(binding.let_token.span, init.expr.span()) else {
            return self.visit_expr(&init.expr);
        };
        let bound = Scope::default().bind(&binding.pat);
        let changed = self.also_changed(&init.expr, &bound);
        let (unmatched, after) = (probe.resumed(), probe.resumed());
        self.source.insert_before(
            binding,
            format!("let __step = {}; ", probe.record("before", &changed)),
        );
        self.visit_expr(&init.expr);
        if let Some(Expr::Block(otherwise)) = init.diverge.as_ref().map(|(_, block)| &**block) {
            self.source.insert_after(
                &otherwise.block.brace_token.span.open(),
                unmatched.send("tries"),
            );
            self.block(&otherwise.block, ValueUse::Discarded);
        }
        let after = after.record("variable", &bound).record("after", &changed);
        self.source.insert_after(binding, after.send("runs"));
    }

    /// Reports the value of a returned macro call, such as `vec![]`.
    fn returned_macro(&mut self, call: &syn::Macro) {
        let diverges = DIVERGING_MACROS.iter().any(|name| call.path.is_ident(name));
        if let Some(probe) = self
            .source
            .probe(call.span(), call.span())
            .filter(|_| !diverges)
        {
            self.source
                .insert_before(call, format!("(match ({probe}, "));
            self.source.insert_after(
                call,
                end_of_wrapper(with_result(probe.resumed()).send("returns")),
            );
        }
    }

    fn also_changed(&self, expression: &Expr, shown_anyway: &[String]) -> Vec<String> {
        let mut changed = self.scope.changed_by(expression);
        changed.retain(|name| !shown_anyway.contains(name));
        changed
    }
}

/// Makes `probe` report `__value`, which [`Instrumenter::wrap`] binds.
pub fn with_result(probe: Probe) -> Probe {
    probe.call(&format!("result({})", debug_text("__value")))
}

/// Closes the `match` around a value: runs `statement`, and then evaluates to the value.
fn end_of_wrapper(statement: String) -> String {
    format!(") {{ (__step, __value) => {{ {statement} __value }} }})")
}
