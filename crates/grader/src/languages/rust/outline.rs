//! Finds what a Rust file defines and uses, whether or not it compiles.

use std::thread;

use course::rust::{self, Item};
use proc_macro2::{TokenStream, TokenTree};
use syn::Attribute;
use syn::parse::{ParseStream, Parser};

use crate::languages::files::Document;
use crate::{EXERCISES, Exercise};

/// Large, because syn recurses for each level of nesting.
const STACK_BYTES: usize = 64 << 20;

/// The exercises with a required function at the top level of `document`.
pub fn exercises(document: &Document) -> Vec<&'static Exercise> {
    let text = document
        .blocks
        .iter()
        .flatten()
        .next()
        .map_or("", |block| &block.text);
    let is_answered = |exercise: &&Exercise| {
        // Unrelated programs may define a `decode` too, but they do not mention a `Tree`.
        let is_about_trees = exercise.procedure.is_none() || text.contains("Tree");
        let mut names = course::functions_learner_must_write(&exercise.crate_name()).into_iter();
        is_about_trees && names.any(|name| text.contains(name) && defines_function(text, name))
    };
    EXERCISES.iter().copied().filter(is_answered).collect()
}

/// Whether `fn NAME` is at the top level. True also if `text` cannot be split into tokens.
fn defines_function(text: &str, name: &str) -> bool {
    let found = on_large_stack(|| {
        let tokens: Vec<TokenTree> = text.parse::<TokenStream>().ok()?.into_iter().collect();
        Some(tokens.windows(2).any(|pair| {
            matches!(pair, [TokenTree::Ident(keyword), TokenTree::Ident(own)] if keyword == "fn" && own == name)
        }))
    });
    found.unwrap_or(true)
}

/// Whether `text` declares `given` privately, ignoring whitespace and trailing commas.
pub fn has_private_copy(text: &str, given: &Item) -> bool {
    let without_layout = |item: &Item| {
        item.declaration
            .split_whitespace()
            .collect::<String>()
            .replace(",)", ")")
    };
    let is_a_copy = |item: &Item| !item.is_public && without_layout(item) == without_layout(given);
    text.contains(given.name)
        && on_large_stack(|| Some(rust::parse_top_level_items(text).iter().any(is_a_copy)))
            == Some(true)
}

/// Whether `text` has no `todo!()` left, but keeps the starter's `#![allow(…)]`.
pub fn has_stale_allow(text: &str, starter: &str) -> bool {
    let answer = || {
        let [own, starters] = [text, starter].map(|source| {
            let leading = |input: ParseStream| {
                Ok((
                    Attribute::parse_inner(input)?,
                    input.parse::<TokenStream>()?,
                )
                    .0)
            };
            leading.parse_str(source).unwrap_or_default()
        });
        let is_kept = starters
            .iter()
            .any(|it| it.path().is_ident("allow") && own.contains(it));
        Some(
            is_kept
                && !rust::find_identifiers_and_keywords(text)
                    .iter()
                    .any(|it| it.is_a_macro && it.name == "todo"),
        )
    };
    text.contains("allow") && on_large_stack(answer) == Some(true)
}

/// Runs `work` on a stack deep enough for syn. `None` if it panics or cannot start.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> Option<T> + Send) -> Option<T> {
    let builder = thread::Builder::new().stack_size(STACK_BYTES);
    thread::scope(|scope| builder.spawn_scoped(scope, work).ok()?.join().ok()?)
}
