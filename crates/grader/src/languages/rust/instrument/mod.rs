//! Adds probes to an answer's source.
//!
//! They are inserted as text, at the locations that syn finds, and call the harness's `probes.rs`.
//! They contain no line breaks, so every line keeps its number. The bodies of macros get none.

mod control;
mod functions;
mod source;
mod statements;
mod variables;

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use super::outline::on_large_stack;
use source::EditedSource;
use syn::visit::Visit;
use variables::Scope;

/// How often the probes on each line have failed to compile. After one failure they show no
/// variables, as one is usually borrowed or moved. After two they are left out.
#[derive(Default)]
pub struct Rejections(HashMap<usize, u8>);

impl Rejections {
    pub fn record(&mut self, lines: BTreeSet<usize>) {
        for line in lines {
            *self.0.entry(line).or_default() += 1;
        }
    }
}

/// How the surrounding code uses the value of an expression.
#[derive(Clone, Copy, PartialEq)]
enum ValueUse {
    Returned,
    Discarded,
    /// Part of a larger expression, whose result is all that the trace shows.
    Operand,
}

/// Walks a file's syntax tree, and inserts probes.
struct Instrumenter<'a> {
    source: EditedSource<'a>,
    /// The original's folder, which has its `mod name;` files.
    folder: &'a Path,
    /// The functions that the file defines.
    functions: BTreeSet<String>,
    scope: Scope,
    /// Where the current statement begins.
    statement_line: usize,
}

/// `text` with probes, or `None` if syn cannot parse it. `folder` is the original's, and absolute.
pub fn add_probes(text: &str, folder: &Path, rejections: &Rejections) -> Option<String> {
    let instrument = || {
        let text = text.trim_start_matches('\u{feff}');
        let file: syn::File = syn::parse_str(text).ok()?;
        let mut instrumenter = Instrumenter {
            source: EditedSource::new(text, rejections),
            folder,
            functions: functions::defined_in(&file),
            scope: Scope::default(),
            statement_line: 0,
        };
        instrumenter.visit_file(&file);
        Some(instrumenter.source.apply_edits())
    };
    on_large_stack(instrument)
}

impl Visit<'_> for Instrumenter<'_> {
    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.function(&function.sig, &function.block);
    }

    fn visit_impl_item_fn(&mut self, function: &syn::ImplItemFn) {
        self.function(&function.sig, &function.block);
    }

    fn visit_item_impl(&mut self, block: &syn::ItemImpl) {
        if !functions::is_standard_impl(block) {
            block
                .items
                .iter()
                .for_each(|item| self.visit_impl_item(item));
        }
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        match &module.content {
            Some((_, items)) => items.iter().for_each(|item| self.visit_item(item)),
            None => self.add_path(module),
        }
    }

    fn visit_expr(&mut self, expression: &syn::Expr) {
        // Any other expression is a constant, in which a probe cannot run.
        if self.scope.in_function() {
            self.expression(expression, ValueUse::Operand);
        }
    }

    /// An expression in a type, such as an array's length, is a constant and gets no probe.
    fn visit_type(&mut self, _: &syn::Type) {}
}

impl Instrumenter<'_> {
    /// Lets `mod name;` find its file, although the copy is compiled in another folder.
    fn add_path(&mut self, module: &syn::ItemMod) {
        let name = &module.ident;
        let files = [format!("{name}.rs"), format!("{name}/mod.rs")].map(|it| self.folder.join(it));
        if let Some(file) = files.iter().find(|file| file.is_file()) {
            self.source
                .insert_before(module, format!("#[path = {:?}] ", file.to_string_lossy()));
        }
    }
}
