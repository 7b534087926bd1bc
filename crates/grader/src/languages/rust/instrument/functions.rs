//! Probes for functions, closures and calls.

use std::collections::BTreeSet;
use std::mem;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, FnArg, ReturnType, Signature};

use super::variables::{Scope, base_variable, names_in};
use super::{Instrumenter, ValueUse};

/// Libraries call these so often that probes in them would hide the rest of a trace.
const STANDARD_TRAITS: [&str; 9] = [
    "Clone",
    "Debug",
    "Display",
    "Drop",
    "Eq",
    "Hash",
    "Ord",
    "PartialEq",
    "PartialOrd",
];

impl Instrumenter<'_> {
    pub(super) fn function(&mut self, signature: &Signature, body: &Block) {
        if signature.constness.is_some() || signature.asyncness.is_some() {
            return;
        }
        let outer = mem::replace(&mut self.scope, Scope::empty());
        let mut parameters = Vec::new();
        for input in &signature.inputs {
            match input {
                FnArg::Typed(typed) => {
                    parameters.extend(self.scope.bind(&syn::Pat::Type(typed.clone())))
                }
                FnArg::Receiver(_) => {
                    self.scope.add("self", true);
                    parameters.push("self".to_owned());
                }
            }
        }
        let name = &signature.ident;
        let code = format!("{name}({})", parameters.join(", "));
        let probe = self
            .source
            .probe_showing(&code, name.span(), body.brace_token.span.open());
        let entry = probe
            .call(&format!("function(\"{name}\")"))
            .record("variable", &parameters);
        self.source.insert_after(
            &body.brace_token.span.open(),
            entry_code(entry.send("enters")),
        );
        let last = match signature.output {
            ReturnType::Default => ValueUse::Discarded,
            ReturnType::Type(..) => ValueUse::Returned,
        };
        self.block(body, last);
        self.scope = outer;
    }

    /// Skips an unnamed closure that ends on its statement's first line: that step shows the
    /// result.
    pub(super) fn closure(&mut self, closure: &syn::ExprClosure, is_named: bool) {
        let has_own_lines = closure.body.span().end().line > self.statement_line;
        let probe = self.source.probe(closure.span(), closure.span());
        let Some(probe) =
            probe.filter(|_| (is_named || has_own_lines) && closure.asyncness.is_none())
        else {
            return;
        };
        let outer = mem::replace(&mut self.scope, Scope::empty());
        let parameters: Vec<String> = closure
            .inputs
            .iter()
            .flat_map(|it| self.scope.bind(it))
            .collect();
        let entry = entry_code(probe.record("variable", &parameters).send("enters"));
        self.source
            .insert_before(&closure.body, format!("{{ {entry}"));
        self.expression(&closure.body, ValueUse::Returned);
        self.source.insert_after(&closure.body, " }".to_owned());
        self.scope = outer;
    }

    /// The call and its function's name, if the file defines that function.
    pub(super) fn as_local_call<'e>(
        &self,
        expression: &'e Expr,
    ) -> Option<(&'e syn::ExprCall, String)> {
        let Expr::Call(call) = expression else {
            return None;
        };
        let name = base_variable(&call.func).filter(|_| matches!(*call.func, Expr::Path(_)))?;
        (self.functions.contains(&name) && !self.scope.contains(&name)).then_some((call, name))
    }

    pub(super) fn uses_local_fn(&self, expression: &Expr) -> bool {
        names_in(expression)
            .iter()
            .any(|name| self.functions.contains(name) && !self.scope.contains(name))
    }

    /// Reports `call` just before it happens, so that the arguments appear with its line.
    pub(super) fn call(&mut self, call: &syn::ExprCall, name: &str, kind: &str) {
        if let Some(probe) = self.source.probe(call.span(), call.span()) {
            let probe = probe.call(&format!("function({name:?})"));
            self.source
                .replace(&call.func, format!("{probe}.send_call({kind:?}, {name})"));
        }
        call.args
            .iter()
            .for_each(|argument| self.visit_expr(argument));
    }
}

/// Keeps the id from `sends_entry` in `__frame`, for the function's later steps.
fn entry_code(sends_entry: String) -> String {
    format!(" let __frame = 0; let __frame = {sends_entry} ")
}

pub fn is_standard_impl(block: &syn::ItemImpl) -> bool {
    let name = block
        .trait_
        .as_ref()
        .and_then(|(path, _)| path.segments.last());
    name.is_some_and(|name| STANDARD_TRAITS.iter().any(|known| name.ident == known))
}

/// Whether `method` calls its closure many times to compare elements, as `sort_by` does.
pub fn sorts_or_searches(method: &syn::Ident) -> bool {
    let prefixes = [
        "sort",
        "binary_search",
        "min_by",
        "max_by",
        "partition_point",
    ];
    prefixes
        .iter()
        .any(|prefix| method.to_string().starts_with(prefix))
}

/// The free functions in `file`, at any depth.
pub fn defined_in(file: &syn::File) -> BTreeSet<String> {
    struct Names(BTreeSet<String>);

    impl Visit<'_> for Names {
        fn visit_item_fn(&mut self, function: &syn::ItemFn) {
            self.0.insert(function.sig.ident.to_string());
            visit::visit_item_fn(self, function);
        }
    }

    let mut names = Names(BTreeSet::new());
    names.visit_file(file);
    names.0
}
