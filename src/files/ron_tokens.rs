//! The tokens of a RON text, each with the fields that it is in.
//!
//! The `ron` crate stops at the first fault, and does not say in which field. This scan works on any text. It is used
//! to explain an error, and to count the entries of a list before they take any memory.

use std::ops::{ControlFlow, Range};

use crate::error::Error;

/// No file needs more brackets inside each other.
pub const DEEPEST_NESTING: usize = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Open,
    Close,
    Comma,
    Colon,
    /// Text in double quotes.
    Text,
    /// A name, a number, or anything else without spaces.
    Word,
    /// A sign that RON has no use for, such as `=`, or a quote that is never closed.
    Stray,
}

#[derive(Debug, Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The offset in bytes.
    pub start: usize,
}

impl Token<'_> {
    pub fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// A bracket that is still open.
pub struct Level<'a> {
    pub bracket: Token<'a>,
    /// The name of the field whose value is being read in this bracket.
    pub field: Option<&'a str>,
    /// How many commas have been read in this bracket.
    pub commas: usize,
}

/// The names of the fields that a token is in, from the outermost.
pub fn path<'a>(levels: &[Level<'a>]) -> Vec<&'a str> {
    levels.iter().filter_map(|level| level.field).collect()
}

/// Calls `visit` with each token, and with the brackets that are open before that token.
pub fn walk<'a, T>(text: &'a str, mut visit: impl FnMut(Token<'a>, &[Level<'a>]) -> ControlFlow<T>) -> Option<T> {
    let (mut levels, mut previous) = (Vec::<Level>::new(), None::<Token>);
    for token in tokens(text) {
        if let ControlFlow::Break(found) = visit(token, &levels) {
            return Some(found);
        }
        let is_too_deep = levels.len() > 4 * DEEPEST_NESTING;
        match (token.kind, levels.last_mut()) {
            (Kind::Open, _) if is_too_deep => return None,
            (Kind::Open, _) => levels.push(Level { bracket: token, field: None, commas: 0 }),
            (Kind::Close, _) => _ = levels.pop(),
            (Kind::Comma, Some(level)) => (level.field, level.commas) = (None, level.commas + 1),
            (Kind::Colon, Some(level)) => level.field = previous.map(|name| name.text),
            _ => {}
        }
        previous = Some(token);
    }
    None
}

/// The tokens of a text, without its spaces, its comments and its `#![…]` lines.
pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = without_comments(rest);
        let (kind, length) = match rest.chars().next()? {
            '(' | '[' | '{' => (Kind::Open, 1),
            ')' | ']' | '}' => (Kind::Close, 1),
            ',' => (Kind::Comma, 1),
            ':' => (Kind::Colon, 1),
            _ if let Some(length) = text_length(rest) => (Kind::Text, length),
            '#' | '=' | ';' | '"' => (Kind::Stray, 1),
            _ => {
                let ends = |&(at, sign): &(usize, char)| {
                    is_space(sign)
                        || "()[]{},:#=;\"".contains(sign)
                        || ["//", "/*"].iter().any(|start| rest[at..].starts_with(start))
                };
                (Kind::Word, rest.char_indices().skip(1).find(ends).map_or(rest.len(), |(at, _)| at))
            }
        };
        let token = Token { kind, text: &rest[..length], start: text.len() - rest.len() };
        rest = &rest[length..];
        Some(token)
    })
}

/// A no-break space is not a space in RON.
fn is_space(sign: char) -> bool {
    sign.is_ascii_whitespace() || "\u{b}\u{85}\u{200e}\u{200f}\u{2028}\u{2029}".contains(sign)
}

/// The text from its first token on.
fn without_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_space);
        let after = |end: char| text.split_once(end).map_or("", |(_, rest)| rest);
        text = match text.as_bytes() {
            [b'/', b'/', ..] => after('\n'),
            [b'#', b'!', b'[', ..] => after(']'),
            [b'/', b'*', ..] => &text[comment_length(text.as_bytes())..],
            _ => return text,
        };
    }
}

/// The length of a `/* */` comment, which may contain others.
fn comment_length(bytes: &[u8]) -> usize {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 && at < bytes.len() {
        (depth, at) = match bytes[at..] {
            [b'/', b'*', ..] => (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    at
}

/// The length of the `"text"` or `r#"text"#` at the start, if there is a complete one.
fn text_length(text: &str) -> Option<usize> {
    if let Some(raw) = text.strip_prefix('r') {
        let content = raw.trim_start_matches('#').strip_prefix('"')?;
        let end = format!("\"{}", &raw[..raw.len() - content.len() - 1]);
        return Some(text.len() - content.len() + content.find(&end).map_or(content.len(), |at| at + end.len()));
    }
    let mut is_escaped = false;
    let ends = |byte: u8| {
        let was_escaped = std::mem::take(&mut is_escaped);
        is_escaped = byte == b'\\' && !was_escaped;
        byte == b'"' && !was_escaped
    };
    Some(text.strip_prefix('"')?.bytes().position(ends)? + 2)
}

pub fn line_of(text: &str, offset: usize) -> usize {
    1 + text[..offset].matches('\n').count()
}

/// Makes an error show the line of `text` that has this `span`, with a mark under the span.
pub fn marked(error: Error, text: &str, span: Range<usize>) -> Error {
    /// How many characters are shown on each side of the mark's start.
    const CONTEXT: usize = 36;
    let before = text[..span.start].rsplit('\n').next().unwrap_or_default().trim_start();
    let after = text[span.start..].lines().next().unwrap_or_default().trim_end();
    let visible = |sign: char| if sign.is_control() { ' ' } else { sign };
    let cut = |side: &str| if side.chars().nth(CONTEXT).is_some() { "…" } else { "" };
    let shown_before = before.chars().skip(before.chars().count().saturating_sub(CONTEXT)).map(visible);
    let shown_before = cut(before).to_owned() + &String::from_iter(shown_before);
    let shown_after = String::from_iter(after.chars().take(CONTEXT).map(visible));
    let width = text[span.clone()].chars().take(CONTEXT).count().min(shown_after.chars().count()).max(1);
    let mark = " ".repeat(shown_before.chars().count()) + &"^".repeat(width);
    error.at_line(line_of(text, span.start)).showing(format!("  {shown_before}{shown_after}{}\n  {mark}", cut(after)))
}
