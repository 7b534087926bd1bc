//! Finding out which exercises a Rust file answers, whether or not it compiles.

use proc_macro2::{TokenStream, TokenTree};

use super::instrument::on_a_deep_stack;
use crate::languages::files::Document;
use crate::{EXERCISES, Exercise};

/// Returns the exercises that have one of their functions defined at the top level of the file.
pub fn exercises_answered(document: &Document) -> Vec<&'static Exercise> {
    let text = document
        .blocks
        .iter()
        .flatten()
        .next()
        .map_or("", |block| &block.text);
    let is_answered = |exercise: &&Exercise| {
        // Other programs have a `decode` too, but theirs is not about a `Tree`.
        let is_about_trees = exercise.procedure.is_none() || text.contains("Tree");
        let mut names = course::functions_to_write(&exercise.crate_name()).into_iter();
        is_about_trees && names.any(|name| text.contains(name) && defines(text, name))
    };
    EXERCISES.iter().copied().filter(is_answered).collect()
}

/// Returns whether `fn NAME` stands at the top level of `text`, outside comments and strings. A text
/// whose brackets do not match may define it, so it counts too.
fn defines(text: &str, name: &str) -> bool {
    let found = on_a_deep_stack(|| {
        let tokens: Vec<TokenTree> = text.parse::<TokenStream>().ok()?.into_iter().collect();
        Some(tokens.windows(2).any(|pair| {
            matches!(pair, [TokenTree::Ident(keyword), TokenTree::Ident(own)] if keyword == "fn" && own == name)
        }))
    });
    found.unwrap_or(true)
}
