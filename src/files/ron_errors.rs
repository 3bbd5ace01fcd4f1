//! Explains an error of the RON parser: where the fault is, in which field, and how that field is written.

use std::ops::{ControlFlow, Range};

use ron::Error as Code;

use super::ron_forms::Form;
use super::ron_tokens::{DEEPEST_NESTING, Kind, Level, Token, line_of, marked, path, tokens, walk};
use crate::error::{Error, ErrorKind, quoted, suggest};

/// A place in the text, with what is wrong there.
struct Fault<'a> {
    span: Range<usize>,
    /// The fields that the place is in.
    path: Vec<&'a str>,
    /// `None` if the value of the last field has the wrong form.
    cause: Option<String>,
}

/// `form_of` describes the field at the end of a path.
pub fn explain(text: &str, error: ron::error::SpannedError, form_of: fn(&[&str]) -> Option<Form>) -> Error {
    let ron::error::Position { line, col } = error.span.end;
    let line_start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    let stop =
        text[line_start..].char_indices().nth(col.saturating_sub(1)).map_or(text.len(), |(at, _)| line_start + at);
    let Fault { span, path, cause } =
        punctuation_fault(text, stop).unwrap_or_else(|| value_fault(text, stop, &error.code));
    // A key in quotes, or a name without a form, is explained by the field around it.
    let described = (1..=path.len()).rev().find_map(|length| Some((path[length - 1], form_of(&path[..length])?)));
    let message = match (cause, described) {
        (Some(cause), Some((name, _))) if cause.ends_with('?') => format!("`{name}`: {cause}"),
        (Some(cause), Some((name, form))) if cause.starts_with('`') || cause.contains(&format!("`{name}`")) => {
            format!("{cause}; write it as in `{}`", form.example)
        }
        (Some(cause), Some((name, form))) => format!("`{name}`: {cause}; write it as in `{}`", form.example),
        (Some(cause), None) => cause,
        (None, Some((name, form))) => format!("`{name}` must be {}, as in `{}`", form.words, form.example),
        (None, None) => match path.last() {
            Some(name) => format!("the value of {} has the wrong form", quoted(name)),
            None => "expected fields in round brackets, as in `(name: value, …)`".into(),
        },
    };
    let kind = match error.code {
        Code::NoSuchStructField { .. } | Code::NoSuchEnumVariant { .. } => ErrorKind::UnknownName,
        // Huddle's own readers report a bad value as a message.
        Code::Message(_) => ErrorKind::InvalidValue,
        _ => ErrorKind::Syntax,
    };
    marked(Error::of_kind(kind, message), text, span).caused_by(error)
}

/// The first wrong or missing sign, if it is not after the offset at which the parser stopped.
fn punctuation_fault(text: &str, stop: usize) -> Option<Fault<'_>> {
    let (mut previous, mut ahead) = (None::<Token>, tokens(text).skip(1).peekable());
    let found = walk(text, |token, levels| {
        if previous.is_some_and(|previous| previous.span().end > stop) {
            return ControlFlow::Break(None);
        }
        let next = [ahead.next(), ahead.peek().copied()];
        match wrong_sign(text, previous.replace(token), token, next, levels) {
            Some(fault) => ControlFlow::Break(Some(fault)),
            None => ControlFlow::Continue(()),
        }
    });
    found.unwrap_or_else(|| unclosed_bracket(text).filter(|_| previous.is_some_and(|last| last.span().end <= stop)))
}

/// What is wrong with `token`, given the tokens around it.
fn wrong_sign<'a>(
    text: &str,
    previous: Option<Token<'a>>,
    token: Token<'a>,
    [next, second]: [Option<Token>; 2],
    levels: &[Level<'a>],
) -> Option<Fault<'a>> {
    use Kind::*;
    let is = |token: Option<Token>, kind: Kind| token.is_some_and(|token| token.kind == kind);
    let is_number = |token: Option<Token>| token.is_some_and(|token| token.text.parse::<f64>().is_ok());
    let in_field = |span, cause: String| Some(Fault { span, path: path(levels), cause: Some(cause) });
    let alone = |span, cause: String| Some(Fault { span, path: Vec::new(), cause: Some(cause) });
    let about_field =
        |span, name, cause: String| Some(Fault { span, path: [path(levels), vec![name]].concat(), cause: Some(cause) });
    let (level, before) = (levels.last(), previous?);
    let (bracket, has_field) =
        (level.map_or("", |level| level.bracket.text), level.is_some_and(|level| level.field.is_some()));
    let follows_value = matches!(before.kind, Word | Text | Close);
    match (token.kind, token.text) {
        (Stray, "#") if !is(Some(before), Colon) => {
            alone(token.span(), "a comment begins with `//`, not with `#`".into())
        }
        (Stray, "\"") => in_field(token.span(), "no quote ends this text".into()),
        (Stray, "=") if !has_field && before.kind == Word => {
            about_field(token.span(), before.text, "a colon follows the name, not `=`".into())
        }
        (Stray, ";") => in_field(token.span(), "a comma ends a value, not a semicolon".into()),
        (_, _) if level.is_none() && before.kind == Close => {
            alone(token.span(), "the file goes on after its last bracket; is one closing bracket too many?".into())
        }
        (Close, _) if !matches!((bracket, token.text), ("(", ")") | ("[", "]") | ("{", "}")) => {
            let line = line_of(text, level?.bracket.start);
            alone(
                token.span(),
                format!("`{}` does not close the `{bracket}` of line {line}; is a bracket missing?", token.text),
            )
        }
        (Comma, _) if before.kind == Comma => {
            alone(token.span(), "there are two commas with nothing between them".into())
        }
        (Comma, _)
            if has_field
                && is_number(previous)
                && is_number(next)
                && next?.start == token.span().end
                && !is(second, Colon) =>
        {
            in_field(
                before.start..next?.span().end,
                format!("decimals need a point, so this is `{}.{}`", before.text, next?.text),
            )
        }
        (Word, name)
            if follows_value && is(next, Colon)
                || before.kind == Word && is_number(previous) && is_number(Some(token)) && !has_field =>
        {
            in_field(before.span().end..before.span().end, format!("a comma is missing before {}", quoted(name)))
        }
        (Text | Open, _) if matches!(before.kind, Close | Text) && !has_field || follows_value && is(next, Colon) => {
            in_field(before.span().end..before.span().end, format!("a comma is missing before {}", quoted(token.text)))
        }
        (Word, name) if is(next, Colon) && bracket == "[" && before.kind == Comma => {
            let line = line_of(text, level?.bracket.start);
            alone(token.span(), format!("the list of line {line} needs its `]` before the field {}", quoted(name)))
        }
        (Word, name) if is(next, Colon) && bracket == "(" && name.contains('-') => {
            alone(token.span(), format!("in a file, {} is written {}", quoted(name), quoted(&name.replace('-', "_"))))
        }
        (Word, sign) if sign.starts_with(['“', '”', '„', '‘', '\'']) => {
            in_field(token.span(), "text needs straight double quotes".into())
        }
        (Word, sign) if sign.contains(char::is_whitespace) => {
            alone(token.span(), "this is a no-break space; type a plain space".into())
        }
        (Text, name) if is(next, Colon) && bracket == "(" => {
            alone(token.span(), format!("a field's name has no quotes: {}", quoted(name.trim_matches('"'))))
        }
        (Word | Text, _)
            if !has_field && bracket == "(" && before.kind == Word && before.text.starts_with(char::is_alphabetic) =>
        {
            about_field(before.span(), before.text, format!("a colon is missing after {}", quoted(before.text)))
        }
        _ => None,
    }
}

/// The last bracket that is never closed.
fn unclosed_bracket(text: &str) -> Option<Fault<'_>> {
    let mut open = Vec::new();
    for token in tokens(text) {
        match token.kind {
            Kind::Open if open.len() > DEEPEST_NESTING => return None,
            Kind::Open => open.push(token),
            Kind::Close => _ = open.pop(),
            _ => {}
        }
    }
    let bracket = open.pop()?;
    let cause = format!("this `{}` is never closed, or a bracket inside it is not", bracket.text);
    Some(Fault { span: bracket.span(), path: Vec::new(), cause: Some(cause) })
}

/// The name or the value that the parser has refused.
fn value_fault<'a>(text: &'a str, stop: usize, code: &Code) -> Fault<'a> {
    // These faults are known only after the name or the value has been read.
    let is_behind = matches!(
        code,
        Code::Message(_)
            | Code::NoSuchStructField { .. }
            | Code::NoSuchEnumVariant { .. }
            | Code::DuplicateStructField { .. }
            | Code::InvalidValueForType { .. }
            | Code::ExpectedDifferentStructName { .. }
    );
    let (mut span, mut fields) = (0..0, Vec::new());
    walk(text, |token, levels| {
        let is_skipped = is_behind && (token.start >= stop || token.kind == Kind::Comma);
        // The field ends at its comma, but a fault at that comma is still in the field.
        if !is_skipped {
            (span, fields) = (token.span(), path(levels));
        }
        if token.span().end > stop { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let cause = match code {
        Code::NoSuchStructField { expected, found, .. } => {
            let advice = match unclosed_bracket(text).and(fields.last()) {
                Some(outer)
                    if !expected.is_empty() && suggest(found, expected.iter().copied()).starts_with("expected") =>
                {
                    format!("is the bracket of `{outer}` not closed?")
                }
                _ => suggest(found, expected.iter().copied()),
            };
            fields.clear();
            Some(format!("unknown field {}; {advice}", quoted(found)))
        }
        Code::NoSuchEnumVariant { expected, found, .. } if found.starts_with(char::is_alphabetic) => {
            Some(format!("unknown value {}; {}", quoted(found), suggest(found, expected.iter().copied())))
        }
        Code::MissingStructField { field, .. } => {
            fields.pop_if(|_| text[span.clone()] == *")");
            fields.push(field);
            Some(format!("the field `{field}` is missing"))
        }
        Code::DuplicateStructField { field, .. } => {
            fields.clear();
            Some(format!("the field `{field}` is given twice"))
        }
        Code::ExceededRecursionLimit => Some(format!("nested deeper than the limit of {DEEPEST_NESTING}")),
        Code::InvalidEscape(_) => Some("a backslash in text must be written twice".into()),
        Code::Message(message) => Some(message.clone()),
        _ => None,
    };
    Fault { span, path: fields, cause }
}
