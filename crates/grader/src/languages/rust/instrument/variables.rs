//! Finds the variables that a probe can show: those in scope, and those that may change.

use syn::visit::{self, Visit};
use syn::{BinOp, Expr, Pat, UnOp};

/// The local variables, the latest last, or `None` outside a function.
///
/// A closure's scope starts empty, because showing an outer variable would change what it captures.
#[derive(Default, Clone)]
pub struct Scope(Option<Vec<Variable>>);

#[derive(Clone)]
struct Variable {
    name: String,
    is_mutable: bool,
}

impl Scope {
    pub fn empty() -> Scope {
        Scope(Some(Vec::new()))
    }

    pub fn in_function(&self) -> bool {
        self.0.is_some()
    }

    /// Adds the variables that `pattern` binds, and returns their names.
    pub fn bind(&mut self, pattern: &Pat) -> Vec<String> {
        let mut bindings = Bindings::default();
        bindings.visit_pat(pattern);
        let names = bindings
            .variables
            .iter()
            .map(|it| it.name.clone())
            .collect();
        for variable in bindings.variables {
            self.add(
                &variable.name,
                variable.is_mutable || bindings.is_mutable_reference,
            );
        }
        without_duplicates(names)
    }

    pub fn add(&mut self, name: &str, is_mutable: bool) {
        let name = name.to_owned();
        self.0
            .get_or_insert_default()
            .push(Variable { name, is_mutable });
    }

    pub fn contains(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    pub fn mentioned_in(&self, expression: &Expr) -> Vec<String> {
        let mut names = names_in(expression);
        names.retain(|name| self.contains(name));
        without_duplicates(names)
    }

    /// The mutable variables that `expression` may change, and that can be read after it.
    pub fn changed_by(&self, expression: &Expr) -> Vec<String> {
        let Uses {
            mut changed,
            unreadable,
            ..
        } = Uses::of(expression);
        changed.retain(|name| {
            self.find(name).is_some_and(|it| it.is_mutable) && !unreadable.contains(name)
        });
        without_duplicates(changed)
    }

    /// The mutable variables that a loop may change.
    pub fn changed_in_loop(&self, repetition: &Expr) -> Vec<String> {
        let mut changed = Uses::of(repetition).changed;
        changed.retain(|name| self.find(name).is_some_and(|it| it.is_mutable));
        without_duplicates(changed)
    }

    /// The variable that `expression` assigns to, in whole or in part.
    pub fn assigned_by(&self, expression: &Expr) -> Option<String> {
        base_variable(assignment_target(expression)?).filter(|name| self.contains(name))
    }

    fn find(&self, name: &str) -> Option<&Variable> {
        self.0.iter().flatten().rfind(|it| it.name == name)
    }
}

/// Collects the variables that a pattern binds.
#[derive(Default)]
struct Bindings {
    variables: Vec<Variable>,
    /// Whether the pattern has a type such as `&mut Vec<Bit>`.
    is_mutable_reference: bool,
}

impl Visit<'_> for Bindings {
    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        let name = pattern.ident.to_string();
        // A name such as `None` is a constant, and binds nothing.
        if !name.starts_with(char::is_uppercase) {
            let is_mutable = pattern.mutability.is_some();
            self.variables.push(Variable { name, is_mutable });
        }
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_type_reference(&mut self, reference: &syn::TypeReference) {
        self.is_mutable_reference |= reference.mutability.is_some();
    }

    fn visit_expr(&mut self, _guard: &Expr) {}
}

/// Collects the ways in which an expression uses variables.
#[derive(Default)]
struct Uses {
    mentioned: Vec<String>,
    changed: Vec<String>,
    /// Probably moved, or still borrowed, after the expression.
    unreadable: Vec<String>,
}

impl Uses {
    fn of(expression: &Expr) -> Uses {
        let mut uses = Uses::default();
        uses.visit_expr(expression);
        uses
    }
}

impl Visit<'_> for Uses {
    fn visit_expr(&mut self, expression: &Expr) {
        self.changed
            .extend(assignment_target(expression).and_then(base_variable));
        match expression {
            Expr::Path(_) => self.mentioned.extend(base_variable(expression)),
            Expr::Reference(it) if it.mutability.is_some() => {
                self.changed.extend(base_variable(&it.expr))
            }
            Expr::MethodCall(call) if takes_receiver(&call.method.to_string()) => {
                self.unreadable.extend(base_variable(&call.receiver))
            }
            Expr::MethodCall(call) => self.changed.extend(base_variable(&call.receiver)),
            _ => {}
        }
        visit::visit_expr(self, expression);
    }
}

/// The variables and functions that `expression` mentions.
pub fn names_in(expression: &Expr) -> Vec<String> {
    Uses::of(expression).mentioned
}

/// Whether such a method usually leaves its receiver moved or mutably borrowed.
fn takes_receiver(method: &str) -> bool {
    method.starts_with("into")
        || method.ends_with("_mut")
        || ["unwrap", "expect", "peek", "entry"].contains(&method)
}

/// The left side of an assignment, including one such as `+=`.
fn assignment_target(expression: &Expr) -> Option<&Expr> {
    use BinOp::*;

    match expression {
        Expr::Assign(assignment) => Some(&assignment.left),
        Expr::Binary(it) => matches!(
            it.op,
            AddAssign(_)
                | SubAssign(_)
                | MulAssign(_)
                | DivAssign(_)
                | RemAssign(_)
                | BitXorAssign(_)
                | BitAndAssign(_)
                | BitOrAssign(_)
                | ShlAssign(_)
                | ShrAssign(_)
        )
        .then_some(&it.left),
        _ => None,
    }
}

/// The variable that `place` is part of: `node` for `*node`, `set` for `set[0].weight`.
pub fn base_variable(place: &Expr) -> Option<String> {
    match place {
        Expr::Path(it) => it.path.get_ident().map(ToString::to_string),
        Expr::Field(it) => base_variable(&it.base),
        Expr::Index(it) => base_variable(&it.expr),
        Expr::Paren(it) => base_variable(&it.expr),
        Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => base_variable(&it.expr),
        _ => None,
    }
}

fn without_duplicates(mut names: Vec<String>) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    names.retain(|name| seen.insert(name.clone()));
    names
}
