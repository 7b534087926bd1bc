//! Lists the functions, types and names in a Rust source file. The file is parsed, so the result
//! does not depend on commented-out code or on how a signature is wrapped.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::spanned::Spanned;

/// A function or a type at the top level of a Rust file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item<'s> {
    /// The name of the function or type, such as `encode_symbol`.
    pub name: &'s str,
    /// Whether the function or type is declared `pub`. `pub(crate)` does not count.
    pub is_public: bool,
    /// The first paragraph of the item's doc comment, joined into one line.
    pub summary: String,
    /// The source text of a function's signature, or of a type's whole definition, without `pub`.
    pub declaration: &'s str,
    /// The source text from the start of this item, including its doc comment, to the end of the
    /// file.
    pub from_here: &'s str,
    /// Whether the item is a function or a type. For a function, this also holds its parameters.
    pub kind: ItemKind,
}

/// Says whether an [`Item`] of a Rust file is a function or a type.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ItemKind {
    /// This top-level item of a Rust file is a function, rather than a type.
    Function {
        /// The names of the function's parameters.
        parameters: Vec<String>,
        /// Whether the function's body is only a `todo!()`, which the learner has to replace.
        is_unwritten: bool,
    },
    /// The item is an enum, a type alias, or a struct without named fields.
    Type,
}

/// Returns the functions and types at the top level of the Rust code `source`. The list is empty if
/// the code does not parse.
///
/// ```
/// let source = "// pub fn old() {}\npub fn new(\n    a: u8,\n) {}";
/// let items = course::rust::parse_top_level_items(source);
/// assert_eq!((items.len(), items[0].name), (1, "new"));
/// ```
pub fn parse_top_level_items(source: &str) -> Vec<Item<'_>> {
    let file = syn::parse_str::<syn::File>(source).map_or(Vec::new(), |file| file.items);
    file.iter()
        .filter_map(|item| item_from_syntax(item, source))
        .collect()
}

/// Converts a syntax node that was parsed from `source` to an `Item`. Returns `None` for anything
/// other than a function, an enum, a type alias or a struct without named fields.
fn item_from_syntax<'s>(item: &syn::Item, source: &'s str) -> Option<Item<'s>> {
    let whole = item.span().byte_range();
    let from = |keyword: proc_macro2::Span| keyword.byte_range().start..whole.end;
    let (name, visibility, attributes, declaration, kind) = match item {
        syn::Item::Fn(it) => (
            &it.sig.ident,
            &it.vis,
            &it.attrs,
            it.sig.span().byte_range(),
            function_to_item_kind(it),
        ),
        syn::Item::Enum(it) => (
            &it.ident,
            &it.vis,
            &it.attrs,
            from(it.enum_token.span),
            ItemKind::Type,
        ),
        syn::Item::Type(it) => (
            &it.ident,
            &it.vis,
            &it.attrs,
            from(it.type_token.span),
            ItemKind::Type,
        ),
        syn::Item::Struct(it) if it.semi_token.is_some() => (
            &it.ident,
            &it.vis,
            &it.attrs,
            from(it.struct_token.span),
            ItemKind::Type,
        ),
        _ => return None,
    };
    let lines = attributes.iter().filter_map(doc_comment_line);
    Some(Item {
        name: source.get(name.span().byte_range())?,
        is_public: matches!(visibility, syn::Visibility::Public(_)),
        summary: lines
            .take_while(|line| !line.is_empty())
            .collect::<Vec<_>>()
            .join(" "),
        declaration: source.get(declaration)?,
        from_here: source.get(whole.start..)?,
        kind,
    })
}

/// Returns the `ItemKind` of `function`, with its parameter names and whether its body is
/// `todo!()`.
fn function_to_item_kind(function: &syn::ItemFn) -> ItemKind {
    let name = |parameter: &syn::FnArg| match parameter {
        syn::FnArg::Typed(syn::PatType { pat, .. }) => match &**pat {
            syn::Pat::Ident(variable) => Some(variable.ident.to_string()),
            _ => None,
        },
        _ => None,
    };
    let only_macro = match &function.block.stmts[..] {
        [syn::Stmt::Expr(syn::Expr::Macro(call), _)] => Some(&call.mac),
        [syn::Stmt::Macro(call)] => Some(&call.mac),
        _ => None,
    };
    ItemKind::Function {
        parameters: function.sig.inputs.iter().filter_map(name).collect(),
        is_unwritten: only_macro.is_some_and(|call| call.path.is_ident("todo")),
    }
}

/// Returns the trimmed text of a doc comment's line, or `None` for any other kind of attribute.
fn doc_comment_line(attribute: &syn::Attribute) -> Option<String> {
    let pair = attribute
        .meta
        .require_name_value()
        .ok()
        .filter(|it| it.path.is_ident("doc"))?;
    match &pair.value {
        syn::Expr::Lit(syn::ExprLit {
            lit: syn::Lit::Str(text),
            ..
        }) => Some(text.value().trim().to_owned()),
        _ => None,
    }
}

/// One occurrence of an identifier or a keyword in Rust code, as found by
/// [`find_identifiers_and_keywords`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mention {
    /// The identifier or keyword, as it is written in the code.
    pub name: String,
    /// Whether an opening parenthesis follows the name, as in a call.
    pub is_called: bool,
    /// Whether an exclamation mark follows the name, as in a call of a macro.
    pub is_a_macro: bool,
}

/// Returns every identifier and keyword in the Rust code `source`, outside comments and strings.
/// The list is empty if the code cannot be split into tokens, as when its brackets do not match.
pub fn find_identifiers_and_keywords(source: &str) -> Vec<Mention> {
    let (mut mentions, mut groups) = (
        Vec::new(),
        vec![source.parse::<TokenStream>().unwrap_or_default()],
    );
    while let Some(group) = groups.pop() {
        let mut tokens = group.into_iter().peekable();
        while let Some(token) = tokens.next() {
            match (token, tokens.peek()) {
                (TokenTree::Group(inner), _) => groups.push(inner.stream()),
                (TokenTree::Ident(name), next) => mentions.push(Mention {
                    name: name.to_string(),
                    is_called: matches!(next, Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Parenthesis),
                    is_a_macro: matches!(next, Some(TokenTree::Punct(it)) if it.as_char() == '!'),
                }),
                _ => {}
            }
        }
    }
    mentions
}
