//! RON as all of Huddle's formats use it: versioned, strict about names, clear when it refuses.

use ron::extensions::Extensions;
use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize};

use super::Limits;
use crate::error::{Error, Result, bail, quoted, suggest};

const DEEPEST_NESTING: usize = 32;

/// The `version` field. Scenes, lessons, sweeps and preferences are all at version 1.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(transparent)]
pub struct Version(u32);

impl Default for Version {
    fn default() -> Self {
        Self(1)
    }
}

impl Version {
    fn check(found: f64) -> Result<Self> {
        let known = Self::default();
        if found > f64::from(known.0) {
            bail!(
                "this file has version {found}, and this Huddle reads up to version {}; it needs a newer Huddle",
                known.0
            );
        }
        Limits::whole(1, known.0 as usize).check(found).map(|_| known).map_err(|error| error.about("`version`"))
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::check(f64::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME).with_recursion_limit(DEEPEST_NESTING)
}

pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    if text.trim().is_empty() {
        bail!("the file is empty");
    }
    options().from_str(text).map_err(|error| {
        // A newer file may trip on a new field before its version is reached.
        let newer = field(text, "version").and_then(|(line, value)| {
            let number = value.split([',', ')']).next()?.trim().parse().ok()?;
            Some(Version::check(number).err()?.at_line(line))
        });
        newer.unwrap_or_else(|| Error::new(explain(&error.code)).at_line(error.span.end.line))
    })
}

fn explain(error: &ron::Error) -> String {
    match error {
        ron::Error::NoSuchStructField { expected, found, .. } => {
            format!("unknown field {}; {}", quoted(found), suggest(found, expected.iter().copied()))
        }
        ron::Error::NoSuchEnumVariant { expected, found, .. } => {
            format!("unknown value {}; {}", quoted(found), suggest(found, expected.iter().copied()))
        }
        ron::Error::MissingStructField { field, .. } => format!("the field `{field}` is missing"),
        ron::Error::DuplicateStructField { field, .. } => format!("the field `{field}` is given twice"),
        ron::Error::ExpectedNamedStructLike(_) | ron::Error::ExpectedDifferentStructName { .. } => {
            "expected fields in round brackets, as in `(name: value, …)`".into()
        }
        ron::Error::ExpectedFloat => "expected a number, with a point for decimals".into(),
        ron::Error::ExpectedString => "expected text in straight double quotes".into(),
        ron::Error::ExceededRecursionLimit => format!("nested deeper than the limit of {DEEPEST_NESTING}"),
        other => other.to_string(),
    }
}

/// Lays out the outer `depth` levels one item a line.
pub fn write<T: Serialize>(value: &T, depth: usize) -> Result<String> {
    let style = ron::ser::PrettyConfig::new().depth_limit(depth).indentor("  ").new_line("\n");
    options().to_string_pretty(value, style).map(|text| text + "\n").map_err(Error::new)
}

/// The line where a field is first given, and the start of its value.
fn field(text: &str, name: &str) -> Option<(usize, String)> {
    let code = without_strings_and_comments(text);
    code.match_indices(name).find_map(|(at, _)| {
        let value = code[at + name.len()..].trim_start().strip_prefix(':')?;
        let starts_field = code[..at].trim_end().ends_with(['(', ',']);
        starts_field.then(|| (code[..at].matches('\n').count() + 1, value.chars().take(40).collect()))
    })
}

/// Keeps the line breaks. A description may well say "steps:" without being a lesson.
fn without_strings_and_comments(mut text: &str) -> String {
    let mut code = String::new();
    while let Some(start) = text.find(['"', '/']) {
        let (before, rest) = text.split_at(start);
        let through = |closer: &str| rest[1..].find(closer).map_or(rest.len(), |at| 1 + at + closer.len());
        let unhashed = before.trim_end_matches('#');
        let length = match rest.as_bytes() {
            [b'/', b'/', ..] => through("\n"),
            [b'/', b'*', ..] => through("*/"),
            [b'/', ..] => 1,
            _ if unhashed.ends_with('r') => through(&format!("\"{}", &before[unhashed.len()..])),
            [_, string @ ..] => {
                let mut escaped = false;
                let closes = |&byte: &u8| {
                    !std::mem::replace(&mut escaped, false) && {
                        escaped = byte == b'\\';
                        byte == b'"'
                    }
                };
                string.iter().position(closes).map_or(rest.len(), |at| at + 2)
            }
            [] => 0,
        };
        code.extend(std::iter::once(before).chain(rest[..length].matches('\n')));
        text = &rest[length..];
    }
    code + text
}

/// An error about a field that is only found wrong once the whole file is read.
pub fn blame(text: &str, name: &str, error: Error) -> Error {
    match field(text, name) {
        Some((line, _)) => error.at_line(line),
        None => error,
    }
}

/// Defines `deserialize_with` functions for optional numbers. They refuse a value while the parser
/// still stands on it, which is what gives the error its line.
macro_rules! limited_fields {
    (as $kind:ty: $($name:ident: $limits:expr),* $(,)?) => {$(
        pub fn $name<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Option<$kind>, D::Error> {
            let value: Option<f64> = serde::Deserialize::deserialize(deserializer)?;
            let checked = value.map(|value| $limits.check(value).map(|value| value as $kind)).transpose();
            checked.map_err(|error| serde::de::Error::custom(format!("`{}` {error}", stringify!($name))))
        }
    )*};
}
pub(crate) use limited_fields;

pub fn has_field(text: &str, name: &str) -> bool {
    field(text, name).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_in_strings_and_comments_are_not_fields() {
        let text =
            "(\n// , steps: 1\ntitle: \"a \\\", steps: é\n\\\\\", /* , steps: */ text: r#\"\", steps: \"#,\n seed: 4)";
        assert!(!has_field(text, "steps") && has_field(text, "text"));
        assert_eq!(field(text, "seed"), Some((5, " 4)".into())));
    }
}
