//! Finds the variables that a probe can show: those that are in scope, and those that a statement
//! may change.

use syn::visit::{self, Visit};
use syn::{BinOp, Expr, Pat, UnOp};

/// The local variables of the current function or closure, the latest last, or `None` outside a
/// function.
///
/// A closure's scope starts empty, because showing a variable from outside the closure would change
/// what it captures.
#[derive(Default, Clone)]
pub struct Scope(Option<Vec<Variable>>);

#[derive(Clone)]
struct Variable {
    name: String,
    is_mutable: bool,
}

impl Scope {
    /// Returns the empty scope at the start of a function or closure.
    pub fn for_new_function() -> Scope {
        Scope(Some(Vec::new()))
    }

    pub fn is_in_a_function(&self) -> bool {
        self.0.is_some()
    }

    /// Adds the variables that `pattern` binds, and returns their names.
    pub fn add_variables_from_pattern(&mut self, pattern: &Pat) -> Vec<String> {
        let mut bindings = Bindings::default();
        bindings.visit_pat(pattern);
        let names = bindings
            .variables
            .iter()
            .map(|it| it.name.clone())
            .collect();
        for variable in bindings.variables {
            self.add_variable(
                &variable.name,
                variable.is_mutable || bindings.is_mutable_reference,
            );
        }
        without_duplicates(names)
    }

    pub fn add_variable(&mut self, name: &str, is_mutable: bool) {
        let name = name.to_owned();
        self.0
            .get_or_insert_default()
            .push(Variable { name, is_mutable });
    }

    pub fn contains(&self, name: &str) -> bool {
        self.find_variable(name).is_some()
    }

    /// Returns the variables of this scope that `expression` mentions.
    pub fn variables_mentioned_in(&self, expression: &Expr) -> Vec<String> {
        let mut names = names_in_expression(expression);
        names.retain(|name| self.contains(name));
        without_duplicates(names)
    }

    /// Returns the mutable variables that `expression` may change, and that can be read after it.
    pub fn variables_changed_by(&self, expression: &Expr) -> Vec<String> {
        let Uses {
            mut changed,
            unreadable,
            ..
        } = Uses::collect_variable_uses(expression);
        changed.retain(|name| {
            self.find_variable(name).is_some_and(|it| it.is_mutable) && !unreadable.contains(name)
        });
        without_duplicates(changed)
    }

    /// Returns the mutable variables that a loop may change.
    pub fn variables_changed_in(&self, repetition: &Expr) -> Vec<String> {
        let mut changed = Uses::collect_variable_uses(repetition).changed;
        changed.retain(|name| self.find_variable(name).is_some_and(|it| it.is_mutable));
        without_duplicates(changed)
    }

    /// Returns the variable that `expression` assigns to, or assigns to a part of.
    pub fn variable_assigned_by(&self, expression: &Expr) -> Option<String> {
        base_variable_name(assignment_target(expression)?).filter(|name| self.contains(name))
    }

    fn find_variable(&self, name: &str) -> Option<&Variable> {
        self.0.iter().flatten().rfind(|it| it.name == name)
    }
}

/// Collects the variables that a pattern binds.
#[derive(Default)]
struct Bindings {
    variables: Vec<Variable>,
    /// Whether the pattern is declared to have a type such as `&mut Vec<Bit>`.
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
    /// The variables that are probably moved, or still borrowed, after the expression.
    unreadable: Vec<String>,
}

impl Uses {
    fn collect_variable_uses(expression: &Expr) -> Uses {
        let mut uses = Uses::default();
        uses.visit_expr(expression);
        uses
    }
}

impl Visit<'_> for Uses {
    fn visit_expr(&mut self, expression: &Expr) {
        self.changed
            .extend(assignment_target(expression).and_then(base_variable_name));
        match expression {
            Expr::Path(_) => self.mentioned.extend(base_variable_name(expression)),
            Expr::Reference(it) if it.mutability.is_some() => {
                self.changed.extend(base_variable_name(&it.expr))
            }
            Expr::MethodCall(call) if moves_or_borrows_receiver(&call.method.to_string()) => {
                self.unreadable.extend(base_variable_name(&call.receiver))
            }
            Expr::MethodCall(call) => self.changed.extend(base_variable_name(&call.receiver)),
            _ => {}
        }
        visit::visit_expr(self, expression);
    }
}

/// Returns the names of the variables and functions that `expression` mentions.
pub fn names_in_expression(expression: &Expr) -> Vec<String> {
    Uses::collect_variable_uses(expression).mentioned
}

/// Returns whether a method of this name usually consumes its receiver or returns a mutable borrow
/// of it, so that the receiver cannot be read afterwards.
fn moves_or_borrows_receiver(method: &str) -> bool {
    method.starts_with("into")
        || method.ends_with("_mut")
        || ["unwrap", "expect", "peek", "entry"].contains(&method)
}

/// Returns the left side of `expression` if it is an assignment, including one such as `+=`.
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

/// Returns the name of the variable that `place` is part of: `node` for `*node`, or `set` for
/// `set[0].weight`.
pub fn base_variable_name(place: &Expr) -> Option<String> {
    match place {
        Expr::Path(it) => it.path.get_ident().map(ToString::to_string),
        Expr::Field(it) => base_variable_name(&it.base),
        Expr::Index(it) => base_variable_name(&it.expr),
        Expr::Paren(it) => base_variable_name(&it.expr),
        Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => base_variable_name(&it.expr),
        _ => None,
    }
}

fn without_duplicates(mut names: Vec<String>) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    names.retain(|name| seen.insert(name.clone()));
    names
}
