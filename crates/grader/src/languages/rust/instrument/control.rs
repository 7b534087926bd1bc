//! Probes for conditions, patterns and loops.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{BinOp, Expr, Pat};

use super::source::debug_text;
use super::statements::with_result;
use super::variables::base_variable;
use super::{Instrumenter, ValueUse};

impl<'a> Instrumenter<'a> {
    pub(super) fn if_else(&mut self, choice: &syn::ExprIf, used: ValueUse) {
        let outer = self.scope.clone();
        self.condition(&choice.cond, choice.if_token.span);
        self.block(&choice.then_branch, used);
        self.scope = outer;
        if let Some((_, otherwise)) = &choice.else_branch {
            self.expression(otherwise, used);
        }
    }

    pub(super) fn while_loop(&mut self, repetition: &syn::ExprWhile) {
        let outer = self.scope.clone();
        let changed = self.scope.changed_in_loop(&Expr::While(repetition.clone()));
        self.condition(&repetition.cond, repetition.while_token.span);
        self.pass(repetition.while_token.span, &repetition.body, &changed);
        self.block(&repetition.body, ValueUse::Discarded);
        self.scope = outer;
    }

    pub(super) fn plain_loop(&mut self, repetition: &syn::ExprLoop) {
        let changed = self.scope.changed_in_loop(&Expr::Loop(repetition.clone()));
        self.pass(repetition.loop_token.span, &repetition.body, &changed);
        self.block(&repetition.body, ValueUse::Discarded);
    }

    /// Reports the `variables` each time that a loop's `body` starts.
    fn pass(&mut self, keyword: Span, body: &syn::Block, variables: &[String]) {
        if let Some(probe) = self.source.probe(keyword, keyword) {
            let probe = probe.record("variable", variables);
            let statement = probe.send("pass");
            self.source
                .insert_after(&body.brace_token.span.open(), statement);
        }
    }

    /// Reports the loop's variables in each pass, or that there was none.
    pub(super) fn for_loop(&mut self, repetition: &syn::ExprForLoop) {
        let outer = self.scope.clone();
        let probe = || {
            self.source
                .probe(repetition.for_token.span, repetition.expr.span())
        };
        let probes = probe().zip(probe());
        if probes.is_some() {
            self.source
                .insert_before(repetition, "{ let mut __has_rounds = false; ".to_owned());
        }
        self.visit_expr(&repetition.expr);
        let mut changed = self
            .scope
            .changed_in_loop(&Expr::ForLoop(repetition.clone()));
        // The loop borrows or has moved what it iterates over.
        changed.retain(|it| !self.scope.mentioned_in(&repetition.expr).contains(it));
        let bound = self.scope.bind(&repetition.pat);
        let no_rounds = probes.map(|(round, no_rounds)| {
            let round = round.record("variable", &bound).send("runs");
            self.source.insert_after(
                &repetition.body.brace_token.span.open(),
                format!(" __has_rounds = true; {round}"),
            );
            no_rounds.send("no-rounds")
        });
        self.pass(
            repetition.for_token.span,
            &repetition.body,
            &[bound, changed].concat(),
        );
        self.block(&repetition.body, ValueUse::Discarded);
        if let Some(no_rounds) = no_rounds {
            self.source.insert_after(
                repetition,
                format!(" if !__has_rounds {{ {no_rounds} }} }}"),
            );
        }
        self.scope = outer;
    }

    /// Reports the value that is matched, and the arm that is chosen.
    pub(super) fn match_arms(&mut self, choice: &syn::ExprMatch, used: ValueUse) {
        let probe = self
            .source
            .probe(choice.match_token.span, choice.expr.span());
        let mut closing = "";
        match (probe, self.place_text(&choice.expr)) {
            // A variable or field is shown before the `match`, because `wrap` would move it.
            (Some(probe), Some(place)) => {
                let shows = probe.call(&format!(
                    "variable({:?}, {})",
                    place.replace(' ', ""),
                    debug_text(place)
                ));
                self.source
                    .insert_before(choice, format!("{{ {} ", shows.send("runs")));
                closing = " }";
            }
            _ if base_variable(&choice.expr).is_some() => {}
            (probe, _) => self.wrap(&choice.expr, probe, |probe| with_result(probe).send("runs")),
        }
        choice.arms.iter().for_each(|arm| self.arm(arm, used));
        self.source.insert_after(choice, closing.to_owned());
    }

    fn arm(&mut self, arm: &syn::Arm, used: ValueUse) {
        let (outer, outer_line) = (self.scope.clone(), self.statement_line);
        self.statement_line = arm.body.span().start().line;
        let bound = self.scope.bind(&arm.pat);
        if let Pat::Guard(guarded) = &arm.pat {
            self.condition(&guarded.guard, guarded.if_token.span);
        }
        let probe = self
            .source
            .probe(arm.pat.span(), arm.fat_arrow_token.span());
        let closing = probe.map_or("", |probe| {
            let chosen = probe.record("variable", &bound).send("takes");
            self.source
                .insert_before(&arm.body, format!("{{ {chosen} "));
            " }"
        });
        self.expression(&arm.body, used);
        self.source.insert_after(&arm.body, closing.to_owned());
        (self.scope, self.statement_line) = (outer, outer_line);
    }

    /// Reports each operand of `&&` and `||` separately. The first is shown from `start`, such as
    /// the `if`.
    fn condition(&mut self, condition: &Expr, start: Span) {
        use BinOp::{And, Eq, Ge, Gt, Le, Lt, Ne, Or};

        match condition {
            Expr::Binary(both) if matches!(both.op, And(_) | Or(_)) => {
                self.condition(&both.left, start);
                self.condition(&both.right, both.op.span());
            }
            Expr::Let(test) => self.let_condition(test, start),
            Expr::Binary(it) if matches!(it.op, Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_)) => {
                self.comparison(it, start)
            }
            _ => {
                let Some(probe) = self.source.probe(start, condition.span()) else {
                    return self.visit_expr(condition);
                };
                // A function that the condition calls reports first, and may change the variables.
                let mut variables = self.scope.mentioned_in(condition);
                variables.retain(|_| !self.uses_local_fn(condition));
                let probe = probe.record("variable", &variables);
                self.source
                    .insert_before(condition, format!("{probe}.send_outcome("));
                self.visit_expr(condition);
                self.source.insert_after(condition, ")".to_owned());
            }
        }
    }

    /// Reports both operands and the result. The operands are borrowed, as in `assert_eq!`.
    fn comparison(&mut self, comparison: &syn::ExprBinary, start: Span) {
        let Some(probe) = self.source.probe(start, comparison.span()) else {
            self.visit_expr(&comparison.left);
            return self.visit_expr(&comparison.right);
        };
        let operator = self.source.text_of(&comparison.op);
        self.source
            .insert_before(comparison, "(match (&(".to_owned());
        self.visit_expr(&comparison.left);
        self.source.replace(&comparison.op, "), &(".to_owned());
        self.visit_expr(&comparison.right);
        let probe = probe.call(&format!(
            "operands({}, {operator:?}, {})",
            debug_text("__a"),
            debug_text("__b")
        ));
        self.source.insert_after(
            comparison,
            format!(")) {{ (__a, __b) => {probe}.send_outcome(*__a {operator} *__b) }})"),
        );
    }

    /// Reports the value that an `if let` or `while let` tests, and the variables that it binds.
    fn let_condition(&mut self, test: &syn::ExprLet, start: Span) {
        let probe = || self.source.probe(start, test.span());
        let Some((tries, matches)) = probe().zip(probe()) else {
            self.scope.bind(&test.pat);
            return;
        };
        if base_variable(&test.expr).is_some() {
            let value = self
                .place_text(&test.expr)
                .map_or("None".to_owned(), debug_text);
            self.source.insert_before(
                test,
                format!("{tries}.result({value}).send_true(\"tries\") && "),
            );
        } else {
            let changed = self.scope.changed_by(&test.expr);
            self.wrap(
                &test.expr,
                Some(tries.record("before", &changed)),
                |probe| with_result(probe).record("after", &changed).send("tries"),
            );
        }
        let matches = matches.record("variable", &self.scope.bind(&test.pat));
        self.source
            .insert_after(test, format!(" && {matches}.send_true(\"matches\")"));
    }

    /// The text of a variable or part of one, such as `set[0].weight`, if it is safe to evaluate
    /// again.
    fn place_text(&self, expression: &Expr) -> Option<&'a str> {
        let text = self.source.text_of(expression);
        (base_variable(expression).is_some() && !text.contains(['(', '\n'])).then_some(text)
    }
}
