//! Probes for blocks, bindings, statements and returned values.

use std::mem;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, Stmt};

use super::functions::compares_elements;
use super::source::{Probe, shown};
use super::variables::Scope;
use super::{Instrumenter, Use};

/// The macros that never return, and so have no value for a probe to show.
const DIVERGING_MACROS: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];

impl Instrumenter<'_> {
    /// Adds probes to each statement of `block`. `last` says how the value of the block is used.
    pub(super) fn block(&mut self, block: &Block, last: Use) {
        let (outer, outer_line) = (self.scope.clone(), self.statement_line);
        for (index, statement) in block.stmts.iter().enumerate() {
            self.statement_line = statement.span().start().line;
            let is_last = index + 1 == block.stmts.len();
            match statement {
                Stmt::Local(binding) => self.binding(binding),
                Stmt::Expr(expression, None) if is_last => self.expression(expression, last),
                Stmt::Expr(expression, _) => self.expression(expression, Use::Discarded),
                Stmt::Macro(it) if is_last && it.semi_token.is_none() && last == Use::Returned => {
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

    /// Adds the probes that suit this kind of `expression`. `used` says how its value is used.
    pub(super) fn expression(&mut self, expression: &Expr, used: Use) {
        let whole = expression.span();
        match expression {
            Expr::Block(it) => self.block(&it.block, used),
            Expr::Unsafe(it) => self.block(&it.block, used),
            Expr::If(it) => self.if_else(it, used),
            Expr::Match(it) => self.match_arms(it, used),
            Expr::While(it) => self.while_loop(it),
            Expr::ForLoop(it) => self.for_loop(it),
            Expr::Loop(it) => self.block(&it.body, Use::Discarded),
            Expr::Closure(it) => self.closure(it, false),
            Expr::Macro(it) if used == Use::Returned => self.returned_macro(&it.mac),
            Expr::Async(_) | Expr::Const(_) | Expr::Macro(_) => {}
            Expr::Return(syn::ExprReturn {
                expr: Some(value), ..
            }) => self.expression(value, Use::Returned),
            Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => {
                let kind = if matches!(expression, Expr::Return(_)) {
                    "returns"
                } else {
                    "runs"
                };
                if let Some(probe) = self.source.probe(whole, whole) {
                    self.source
                        .before(expression, format!("{{ {} ", probe.send(kind)));
                    self.source.after(expression, " }".to_owned());
                }
            }
            _ => match (used, self.own_call(expression)) {
                (Use::Operand, _) => self.operands(expression),
                (Use::Returned, Some((call, name))) => self.announce(call, &name, "tail-calls"),
                (Use::Returned, None) => {
                    let probe = self.source.probe(whole, whole);
                    self.tap(expression, probe, |probe| with_value(probe).send("returns"));
                }
                (Use::Discarded, _) => self.discarded(expression),
            },
        }
    }

    /// Wraps `expression` in code that reports its value, and then evaluates to that value.
    /// `finish` turns `probe` into the reporting statement, which finds the value in `__value`.
    ///
    /// The wrapper is a `match`, which keeps temporaries alive where a block would not.
    pub(super) fn tap(
        &mut self,
        expression: &Expr,
        probe: Option<Probe>,
        finish: impl FnOnce(Probe) -> String,
    ) {
        let Some(probe) = probe else {
            return self.operands(expression);
        };
        self.source.before(expression, format!("(match ({probe}, "));
        self.operands(expression);
        self.source
            .after(expression, end_of_tap(finish(probe.resumed())));
    }

    /// Adds probes to the parts of an `expression` whose value is not reported as a separate step.
    fn operands(&mut self, expression: &Expr) {
        match (expression, self.own_call(expression)) {
            (_, Some((call, name))) => self.announce(call, &name, "calls"),
            (Expr::MethodCall(call), _) if compares_elements(&call.method) => {
                self.visit_expr(&call.receiver)
            }
            (Expr::Repeat(array), _) => self.visit_expr(&array.expr),
            (Expr::Try(it), _) => {
                let probe = self.source.probe(it.span(), it.span());
                self.tap(&it.expr, probe, |probe| {
                    format!("{probe}.propagate({});", shown("__value"))
                });
            }
            (
                Expr::If(_) | Expr::Match(_) | Expr::Block(_) | Expr::Closure(_) | Expr::Loop(_),
                _,
            ) => self.expression(expression, Use::Operand),
            _ => visit::visit_expr(self, expression),
        }
    }

    /// Adds a probe to an expression whose value is not used. The probe reports the variable that
    /// the expression assigns to, and any other variables that it may change.
    fn discarded(&mut self, expression: &Expr) {
        let Some(probe) = self.source.probe(expression.span(), expression.span()) else {
            return self.operands(expression);
        };
        let assigned: Vec<String> = self.scope.assigned_by(expression).into_iter().collect();
        let changed = self.changed_apart_from(expression, &assigned);
        let after = probe
            .resumed()
            .showing("variable", &assigned)
            .showing("after", &changed);
        self.source.before(
            expression,
            format!("{{ let __step = {}; ", probe.showing("before", &changed)),
        );
        self.operands(expression);
        self.source
            .after(expression, format!("; {} }}", after.send("runs")));
    }

    /// Adds probes to a `let` statement, and adds its variables to the scope.
    fn binding(&mut self, binding: &syn::Local) {
        match binding.init.as_ref().map(|init| (init, &*init.expr)) {
            None => {}
            Some((_, Expr::Closure(closure))) => self.closure(closure, true),
            Some((init, _)) => self.initialised_binding(binding, init),
        }
        self.scope.bind(&binding.pat);
    }

    /// Adds a probe to a `let` statement that has a value. The probe reports the variables that the
    /// statement binds, and any other variables that it may change.
    fn initialised_binding(&mut self, binding: &syn::Local, init: &syn::LocalInit) {
        let Some(probe) = self.source.probe(binding.let_token.span, init.expr.span()) else {
            return self.visit_expr(&init.expr);
        };
        let bound = Scope::default().bind(&binding.pat);
        let changed = self.changed_apart_from(&init.expr, &bound);
        let (unmatched, after) = (probe.resumed(), probe.resumed());
        self.source.before(
            binding,
            format!("let __step = {}; ", probe.showing("before", &changed)),
        );
        self.visit_expr(&init.expr);
        if let Some(Expr::Block(otherwise)) = init.diverge.as_ref().map(|(_, block)| &**block) {
            self.source.after(
                &otherwise.block.brace_token.span.open(),
                unmatched.send("tries"),
            );
            self.block(&otherwise.block, Use::Discarded);
        }
        let after = after.showing("variable", &bound).showing("after", &changed);
        self.source.after(binding, after.send("runs"));
    }

    /// Adds a probe that reports the value of a macro call, such as `vec![]`, which a function
    /// returns.
    fn returned_macro(&mut self, call: &syn::Macro) {
        let diverges = DIVERGING_MACROS.iter().any(|name| call.path.is_ident(name));
        if let Some(probe) = self
            .source
            .probe(call.span(), call.span())
            .filter(|_| !diverges)
        {
            self.source.before(call, format!("(match ({probe}, "));
            self.source.after(
                call,
                end_of_tap(with_value(probe.resumed()).send("returns")),
            );
        }
    }

    /// Returns the variables that `expression` may change, except those in `shown_anyway`.
    fn changed_apart_from(&self, expression: &Expr, shown_anyway: &[String]) -> Vec<String> {
        let mut changed = self.scope.changed_by(expression);
        changed.retain(|name| !shown_anyway.contains(name));
        changed
    }
}

/// Makes `probe` report `__value` as its result. That is the variable in which the code generated
/// by [`Instrumenter::tap`] holds an expression's value.
pub fn with_value(probe: Probe) -> Probe {
    probe.then(&format!("result({})", shown("__value")))
}

/// Returns the end of the `match` that wraps a probed expression. It runs `statement`, and then
/// evaluates to the expression's value.
fn end_of_tap(statement: String) -> String {
    format!(") {{ (__step, __value) => {{ {statement} __value }} }})")
}
