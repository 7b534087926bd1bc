//! Adding probes to an answer's source, so that it reports the steps that it runs.
//!
//! The probes are spliced into the text at the places that syn finds, and contain no line breaks, so
//! every line keeps its number. They call the harness's `probes.rs`. The bodies of macros are left
//! as they are.

mod control;
mod functions;
mod source;
mod statements;
mod variables;

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use super::outline::on_a_deep_stack;
use source::Source;
use syn::visit::Visit;
use variables::Scope;

/// Counts, for each line, how often the compiler has rejected the probes there. After one rejection
/// they show no variables, because the usual cause is a variable that is borrowed or moved. After
/// two they are left out.
#[derive(Default)]
pub struct Rejections(HashMap<usize, u8>);

impl Rejections {
    pub fn add(&mut self, lines: BTreeSet<usize>) {
        for line in lines {
            *self.0.entry(line).or_default() += 1;
        }
    }
}

/// What becomes of the value of an expression.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Returned,
    Discarded,
    /// The value is part of a larger expression, whose own probe shows the outcome.
    Operand,
}

/// Walks through a file and adds the probes.
struct Instrumenter<'a> {
    source: Source<'a>,
    /// The folder in which the file's modules are.
    folder: &'a Path,
    /// The names of the functions that the file defines.
    functions: BTreeSet<String>,
    scope: Scope,
    /// The line on which the current statement begins.
    statement_line: usize,
}

/// Returns `text` with probes, as a file that can be compiled anywhere. `folder` is the absolute path
/// of the folder that the original is in. Returns `None` if syn cannot parse the text.
pub fn with_probes(text: &str, folder: &Path, rejections: &Rejections) -> Option<String> {
    let instrument = || {
        let text = text.trim_start_matches('\u{feff}');
        let file: syn::File = syn::parse_str(text).ok()?;
        let mut instrumenter = Instrumenter {
            source: Source::new(text, rejections),
            folder,
            functions: functions::names_in(&file),
            scope: Scope::default(),
            statement_line: 0,
        };
        instrumenter.visit_file(&file);
        Some(instrumenter.source.finish())
    };
    on_a_deep_stack(instrument)
}

impl Visit<'_> for Instrumenter<'_> {
    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.function(&function.sig, &function.block);
    }

    fn visit_impl_item_fn(&mut self, function: &syn::ImplItemFn) {
        self.function(&function.sig, &function.block);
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
            None => self.point_at_original(module),
        }
    }

    /// Outside a function, an expression is a constant, and a probe cannot run there.
    fn visit_expr(&mut self, expression: &syn::Expr) {
        if self.scope.is_in_a_function() {
            self.expression(expression, Use::Operand);
        }
    }

    /// An expression within a type, such as the length of an array, is a constant too.
    fn visit_type(&mut self, _: &syn::Type) {}
}

impl Instrumenter<'_> {
    /// Makes `mod name;` find its file from the copy that is compiled.
    fn point_at_original(&mut self, module: &syn::ItemMod) {
        let name = &module.ident;
        let files = [format!("{name}.rs"), format!("{name}/mod.rs")].map(|it| self.folder.join(it));
        if let Some(file) = files.iter().find(|file| file.is_file()) {
            self.source
                .before(module, format!("#[path = {:?}] ", file.to_string_lossy()));
        }
    }
}
