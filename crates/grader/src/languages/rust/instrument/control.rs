//! Probes for conditions, patterns and loops.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{BinOp, Expr, Pat};

use super::source::shown;
use super::statements::with_value;
use super::variables::root_of;
use super::{Instrumenter, Use};

impl<'a> Instrumenter<'a> {
    /// Adds probes to the condition and the branches of an `if`.
    pub(super) fn if_else(&mut self, choice: &syn::ExprIf, used: Use) {
        let outer = self.scope.clone();
        self.condition(&choice.cond, choice.if_token.span);
        self.block(&choice.then_branch, used);
        self.scope = outer;
        if let Some((_, otherwise)) = &choice.else_branch {
            self.expression(otherwise, used);
        }
    }

    /// Adds probes to the condition and the body of a `while` loop.
    pub(super) fn while_loop(&mut self, repetition: &syn::ExprWhile) {
        let outer = self.scope.clone();
        self.condition(&repetition.cond, repetition.while_token.span);
        self.block(&repetition.body, Use::Discarded);
        self.scope = outer;
    }

    /// Adds probes to a `for` loop. They report the loop's variables in each iteration, or that
    /// there were no iterations.
    pub(super) fn for_loop(&mut self, repetition: &syn::ExprForLoop) {
        let outer = self.scope.clone();
        let probe = || {
            self.source
                .probe(repetition.for_token.span, repetition.expr.span())
        };
        let probes = probe().zip(probe());
        if probes.is_some() {
            self.source
                .before(repetition, "{ let mut __has_rounds = false; ".to_owned());
        }
        self.visit_expr(&repetition.expr);
        let bound = self.scope.bind(&repetition.pat);
        let no_rounds = probes.map(|(round, no_rounds)| {
            let round = round.showing("variable", &bound).send("runs");
            self.source.after(
                &repetition.body.brace_token.span.open(),
                format!(" __has_rounds = true; {round}"),
            );
            no_rounds.send("no-rounds")
        });
        self.block(&repetition.body, Use::Discarded);
        if let Some(no_rounds) = no_rounds {
            self.source.after(
                repetition,
                format!(" if !__has_rounds {{ {no_rounds} }} }}"),
            );
        }
        self.scope = outer;
    }

    /// Adds probes to a `match`. They report the value that is matched, and the arm that is chosen.
    pub(super) fn match_arms(&mut self, choice: &syn::ExprMatch, used: Use) {
        let probe = self
            .source
            .probe(choice.match_token.span, choice.expr.span());
        let mut closing = "";
        match (probe, self.place(&choice.expr)) {
            // A variable or field is shown before the `match`, because `tap` would move its value.
            (Some(probe), Some(place)) => {
                let shows = probe.then(&format!(
                    "variable({:?}, {})",
                    place.replace(' ', ""),
                    shown(place)
                ));
                self.source
                    .before(choice, format!("{{ {} ", shows.send("runs")));
                closing = " }";
            }
            _ if root_of(&choice.expr).is_some() => {}
            (probe, _) => self.tap(&choice.expr, probe, |probe| with_value(probe).send("runs")),
        }
        choice.arms.iter().for_each(|arm| self.arm(arm, used));
        self.source.after(choice, closing.to_owned());
    }

    /// Adds probes to one arm of a `match`: to its guard, its bound variables and its body.
    fn arm(&mut self, arm: &syn::Arm, used: Use) {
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
            let chosen = probe.showing("variable", &bound).send("takes");
            self.source.before(&arm.body, format!("{{ {chosen} "));
            " }"
        });
        self.expression(&arm.body, used);
        self.source.after(&arm.body, closing.to_owned());
        (self.scope, self.statement_line) = (outer, outer_line);
    }

    /// Adds probes to a condition, so that each operand of `&&` and `||` is a separate step. The
    /// code that is shown for the first step begins at `start`.
    fn condition(&mut self, condition: &Expr, start: Span) {
        use BinOp::{And, Eq, Ge, Gt, Le, Lt, Ne, Or};

        match condition {
            Expr::Binary(both) if matches!(both.op, And(_) | Or(_)) => {
                self.condition(&both.left, start);
                self.condition(&both.right, both.op.span());
            }
            Expr::Let(test) => self.pattern_test(test, start),
            Expr::Binary(it) if matches!(it.op, Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_)) => {
                self.comparison(it, start)
            }
            _ => {
                let Some(probe) = self.source.probe(start, condition.span()) else {
                    return self.visit_expr(condition);
                };
                // This step is reported after the steps of any function that the condition calls.
                // The variables may have changed by then, so they are not shown in that case.
                let mut variables = self.scope.mentioned_in(condition);
                variables.retain(|_| !self.has_own_call(condition));
                let probe = probe.showing("variable", &variables);
                self.source.before(condition, format!("{probe}.test("));
                self.visit_expr(condition);
                self.source.after(condition, ")".to_owned());
            }
        }
    }

    /// Adds a probe that reports both operands of a comparison, and its result. The operands are
    /// borrowed and then compared, as in `assert_eq!`.
    fn comparison(&mut self, comparison: &syn::ExprBinary, start: Span) {
        let Some(probe) = self.source.probe(start, comparison.span()) else {
            self.visit_expr(&comparison.left);
            return self.visit_expr(&comparison.right);
        };
        let operator = self.source.text_of(&comparison.op);
        self.source.before(comparison, "(match (&(".to_owned());
        self.visit_expr(&comparison.left);
        self.source.replace(&comparison.op, "), &(".to_owned());
        self.visit_expr(&comparison.right);
        let probe = probe.then(&format!(
            "operands({}, {operator:?}, {})",
            shown("__a"),
            shown("__b")
        ));
        self.source.after(
            comparison,
            format!(")) {{ (__a, __b) => {probe}.test(*__a {operator} *__b) }})"),
        );
    }

    /// Adds probes to the `let` in an `if let` or `while let`. They report the value that is
    /// tested, and the variables that are bound if the pattern matches.
    fn pattern_test(&mut self, test: &syn::ExprLet, start: Span) {
        let probe = || self.source.probe(start, test.span());
        let Some((tries, matches)) = probe().zip(probe()) else {
            self.scope.bind(&test.pat);
            return;
        };
        if root_of(&test.expr).is_some() {
            let value = self.place(&test.expr).map_or("None".to_owned(), shown);
            self.source.before(
                test,
                format!("{tries}.result({value}).holds(\"tries\") && "),
            );
        } else {
            let changed = self.scope.changed_by(&test.expr);
            self.tap(
                &test.expr,
                Some(tries.showing("before", &changed)),
                |probe| with_value(probe).showing("after", &changed).send("tries"),
            );
        }
        let matches = matches.showing("variable", &self.scope.bind(&test.pat));
        self.source
            .after(test, format!(" && {matches}.holds(\"matches\")"));
    }

    /// Returns the source text of `expression` if it is a variable or a part of one, such as
    /// `set[0].weight`, and calls no function, so that a probe can safely evaluate it again.
    fn place(&self, expression: &Expr) -> Option<&'a str> {
        let text = self.source.text_of(expression);
        (root_of(expression).is_some() && !text.contains(['(', '\n'])).then_some(text)
    }
}
