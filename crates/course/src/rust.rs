//! Lists a Rust file's functions, types and names. It parses, so comments and wrapping do not
//! matter.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::spanned::Spanned;

/// A function or a type at the top level of a Rust file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item<'s> {
    /// Such as `encode_symbol`.
    pub name: &'s str,
    /// `pub(crate)` does not count.
    pub is_public: bool,
    /// The first paragraph of the item's doc comment, joined into one line.
    pub summary: String,
    /// A function's signature or a type's definition, without `pub`.
    pub declaration: &'s str,
    /// The source from the item's doc comment to the end of the file.
    pub from_here: &'s str,
    /// A function or a type.
    pub kind: ItemKind,
}

/// What an [`Item`] is.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ItemKind {
    /// A function.
    Function {
        /// The parameters' names.
        parameters: Vec<String>,
        /// Whether the body is only a `todo!()`.
        is_unwritten: bool,
    },
    /// An enum, a type alias, or a struct without named fields.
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
        .filter_map(|item| to_item(item, source))
        .collect()
}

fn to_item<'s>(item: &syn::Item, source: &'s str) -> Option<Item<'s>> {
    let whole = item.span().byte_range();
    let from = |keyword: proc_macro2::Span| keyword.byte_range().start..whole.end;
    let (name, visibility, attributes, declaration, kind) = match item {
        syn::Item::Fn(it) => (
            &it.sig.ident,
            &it.vis,
            &it.attrs,
            it.sig.span().byte_range(),
            function_kind(it),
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
    let lines = attributes.iter().filter_map(doc_line);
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

fn function_kind(function: &syn::ItemFn) -> ItemKind {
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

fn doc_line(attribute: &syn::Attribute) -> Option<String> {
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

/// One occurrence of an identifier or a keyword.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mention {
    /// As it is written.
    pub name: String,
    /// Whether `(` follows.
    pub is_called: bool,
    /// Whether `!` follows.
    pub is_a_macro: bool,
}

/// Every identifier and keyword outside comments and strings. Empty if brackets do not match.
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
