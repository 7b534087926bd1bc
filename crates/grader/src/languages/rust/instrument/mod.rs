//! Adds probes to an answer's source. A probe is a piece of code that reports one step of the
//! answer's run to the grader, which shows the step as a row of a trace.
//!
//! The probes are inserted into the text at the places that syn finds. They contain no line breaks,
//! so every line keeps its number. They call the harness's `probes.rs`. The bodies of macros are
//! left unchanged.

mod control;
mod functions;
mod source;
mod statements;
mod variables;

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use super::outline::run_with_large_stack;
use source::EditedSource;
use syn::visit::Visit;
use variables::Scope;

/// Counts, for each line of an answer, how often the tracing code (the probes) on that line has
/// failed to compile. After one failure the probes show no variables, because the usual cause is a
/// variable that is borrowed or moved. After two failures they are left out.
#[derive(Default)]
pub struct TracingCompileFailures(HashMap<usize, u8>);

impl TracingCompileFailures {
    /// Records that the inserted tracing code on each of the `lines` has failed to compile once
    /// more.
    pub fn record_failure_on_lines(&mut self, lines: BTreeSet<usize>) {
        for line in lines {
            *self.0.entry(line).or_default() += 1;
        }
    }
}

/// How the surrounding code uses the value of an expression.
#[derive(Clone, Copy, PartialEq)]
enum ValueUse {
    /// The expression's value is returned from the enclosing function or closure.
    Returned,
    /// The expression's value is not used, as in a statement that ends with `;`.
    Discarded,
    /// The value is part of a larger expression, so the trace shows only that expression's result.
    Operand,
}

/// Walks through the syntax tree of a learner's file, and inserts "probes": code that reports each
/// statement, condition and call to the grader as it runs.
struct Instrumenter<'a> {
    source: EditedSource<'a>,
    /// The folder of the learner's original source file, in which its `mod name;` files are found.
    folder: &'a Path,
    /// The names of the functions that the file defines.
    functions: BTreeSet<String>,
    scope: Scope,
    /// The line on which the current statement begins.
    statement_line: usize,
}

/// Returns the Rust source `text` with probes added: code that reports each statement, condition
/// and call as it runs. The result can be compiled in any folder. `folder` is the absolute path of
/// the original's folder. Returns `None` if syn cannot parse the text.
pub fn insert_tracing_code(
    text: &str,
    folder: &Path,
    rejections: &TracingCompileFailures,
) -> Option<String> {
    let instrument = || {
        let text = text.trim_start_matches('\u{feff}');
        let file: syn::File = syn::parse_str(text).ok()?;
        let mut instrumenter = Instrumenter {
            source: EditedSource::new(text, rejections),
            folder,
            functions: functions::function_names_in(&file),
            scope: Scope::default(),
            statement_line: 0,
        };
        instrumenter.visit_file(&file);
        Some(instrumenter.source.apply_edits())
    };
    run_with_large_stack(instrument)
}

impl Visit<'_> for Instrumenter<'_> {
    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.instrument_function(&function.sig, &function.block);
    }

    fn visit_impl_item_fn(&mut self, function: &syn::ImplItemFn) {
        self.instrument_function(&function.sig, &function.block);
    }

    fn visit_item_impl(&mut self, block: &syn::ItemImpl) {
        if !functions::implements_a_standard_trait(block) {
            block
                .items
                .iter()
                .for_each(|item| self.visit_impl_item(item));
        }
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        match &module.content {
            Some((_, items)) => items.iter().for_each(|item| self.visit_item(item)),
            None => self.add_path_attribute(module),
        }
    }

    /// Adds tracing code to an expression, but only if it is inside a function. Any other
    /// expression is a constant, in which tracing code cannot run.
    fn visit_expr(&mut self, expression: &syn::Expr) {
        if self.scope.is_in_a_function() {
            self.instrument_expression(expression, ValueUse::Operand);
        }
    }

    /// Skips types, so that no tracing code is added to them. An expression in a type, such as an
    /// array's length, is a constant, in which tracing code cannot run.
    fn visit_type(&mut self, _: &syn::Type) {}
}

impl Instrumenter<'_> {
    /// Adds a `#[path]` attribute to `mod name;`. The copy of the answer that has tracing code is
    /// compiled in another folder, and must still find the module's file in the original folder.
    fn add_path_attribute(&mut self, module: &syn::ItemMod) {
        let name = &module.ident;
        let files = [format!("{name}.rs"), format!("{name}/mod.rs")].map(|it| self.folder.join(it));
        if let Some(file) = files.iter().find(|file| file.is_file()) {
            self.source
                .insert_before(module, format!("#[path = {:?}] ", file.to_string_lossy()));
        }
    }
}
