//! Probes for functions, closures and calls.

use std::collections::BTreeSet;
use std::mem;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, FnArg, ReturnType, Signature};

use super::variables::{Scope, base_variable_name, names_in_expression};
use super::{Instrumenter, ValueUse};

/// The traits whose implementations in a learner's file get no tracing code. Libraries call their
/// methods so often that those calls would hide everything else in a line-by-line trace.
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
    /// Adds tracing code to a function, which reports its arguments on entry and then each
    /// statement of its `body`. A `const` or `async` function is left unchanged.
    pub(super) fn instrument_function(&mut self, signature: &Signature, body: &Block) {
        if signature.constness.is_some() || signature.asyncness.is_some() {
            return;
        }
        let outer = mem::replace(&mut self.scope, Scope::for_new_function());
        let mut parameters = Vec::new();
        for input in &signature.inputs {
            match input {
                FnArg::Typed(typed) => parameters.extend(
                    self.scope
                        .add_variables_from_pattern(&syn::Pat::Type(typed.clone())),
                ),
                FnArg::Receiver(_) => {
                    self.scope.add_variable("self", true);
                    parameters.push("self".to_owned());
                }
            }
        }
        let name = &signature.ident;
        let code = format!("{name}({})", parameters.join(", "));
        let probe = self.source.begin_probe_with_trace_text(
            &code,
            name.span(),
            body.brace_token.span.open(),
        );
        let entry = probe
            .append_method_call(&format!("with_function_name(\"{name}\")"))
            .append_calls_recording_variables("with_variable_value", &parameters);
        self.source.insert_after(
            &body.brace_token.span.open(),
            code_to_trace_function_entry(entry.into_statement_that_sends_trace("enters")),
        );
        let last = match signature.output {
            ReturnType::Default => ValueUse::Discarded,
            ReturnType::Type(..) => ValueUse::Returned,
        };
        self.instrument_block(body, last);
        self.scope = outer;
    }

    /// Adds tracing code to a closure, if the closure is bound to a name or ends on a later line
    /// than its statement starts on. Other closures get none, because the trace already shows the
    /// result of their statement.
    pub(super) fn instrument_closure(&mut self, closure: &syn::ExprClosure, is_named: bool) {
        let has_own_lines = closure.body.span().end().line > self.statement_line;
        let probe = self
            .source
            .begin_tracing_code(closure.span(), closure.span());
        let Some(probe) =
            probe.filter(|_| (is_named || has_own_lines) && closure.asyncness.is_none())
        else {
            return;
        };
        let outer = mem::replace(&mut self.scope, Scope::for_new_function());
        let parameters: Vec<String> = closure
            .inputs
            .iter()
            .flat_map(|it| self.scope.add_variables_from_pattern(it))
            .collect();
        let entry = code_to_trace_function_entry(
            probe
                .append_calls_recording_variables("with_variable_value", &parameters)
                .into_statement_that_sends_trace("enters"),
        );
        self.source
            .insert_before(&closure.body, format!("{{ {entry}"));
        self.instrument_expression(&closure.body, ValueUse::Returned);
        self.source.insert_after(&closure.body, " }".to_owned());
        self.scope = outer;
    }

    /// Returns `expression` as a call, with the function's name, if it calls a function that the
    /// answer's file defines.
    pub(super) fn as_local_function_call<'e>(
        &self,
        expression: &'e Expr,
    ) -> Option<(&'e syn::ExprCall, String)> {
        let Expr::Call(call) = expression else {
            return None;
        };
        let name =
            base_variable_name(&call.func).filter(|_| matches!(*call.func, Expr::Path(_)))?;
        (self.functions.contains(&name) && !self.scope.contains(&name)).then_some((call, name))
    }

    /// Returns whether `expression` mentions a function that the file defines.
    pub(super) fn mentions_local_function(&self, expression: &Expr) -> bool {
        names_in_expression(expression)
            .iter()
            .any(|name| self.functions.contains(name) && !self.scope.contains(name))
    }

    /// Adds tracing code that reports `call` just before it happens, so that the trace shows the
    /// arguments with the line of the call. Also adds tracing code within the arguments.
    pub(super) fn instrument_call(&mut self, call: &syn::ExprCall, name: &str, kind: &str) {
        if let Some(probe) = self.source.begin_tracing_code(call.span(), call.span()) {
            let probe = probe.append_method_call(&format!("with_function_name({name:?})"));
            self.source.replace(
                &call.func,
                format!("{probe}.send_and_return_callee({kind:?}, {name})"),
            );
        }
        call.args
            .iter()
            .for_each(|argument| self.visit_expr(argument));
    }
}

/// Returns tracing code to insert at the start of a learner's function. The code runs the statement
/// `sends_entry`, which reports the call to the grader, and keeps the call's id in `__frame`. The
/// function's later statements are reported with that id.
fn code_to_trace_function_entry(sends_entry: String) -> String {
    format!(" let __frame = 0; let __frame = {sends_entry} ")
}

pub fn implements_a_standard_trait(block: &syn::ItemImpl) -> bool {
    let name = block
        .trait_
        .as_ref()
        .and_then(|(path, _)| path.segments.last());
    name.is_some_and(|name| STANDARD_TRAITS.iter().any(|known| name.ident == known))
}

/// Returns whether `method` is one such as `sort_by`, which calls its closure many times to compare
/// elements.
pub fn is_sort_or_search_method(method: &syn::Ident) -> bool {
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

/// Returns the names of all free functions in `file`, at any depth.
pub fn function_names_in(file: &syn::File) -> BTreeSet<String> {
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
