//! The RON rules that all of Huddle's formats share: a version, strict field names and clear errors.

use std::ops::ControlFlow;

use ron::extensions::Extensions;
use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize};

use super::limits::Limits;
use super::ron_errors::explain;
use super::ron_forms::Form;
use super::ron_tokens::{DEEPEST_NESTING, Kind, Token, line_of, marked, path, walk};
use crate::error::{About, Error, Result, bail, ensure, quoted};

/// The most entries in a list that has no lower limit, and in all lists of a file together.
const MOST_ENTRIES: usize = 1_000_000;
const MOST_ENTRIES_IN_ALL: usize = 3_000_000;

/// The `version` field of a format that this Huddle reads up to version `NEWEST`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(transparent)]
pub struct Version<const NEWEST: u32 = 1>(pub u32);

impl<const NEWEST: u32> Default for Version<NEWEST> {
    fn default() -> Self {
        Self(1)
    }
}

pub fn check_version(found: f64, newest: u32) -> Result<u32> {
    if found > f64::from(newest) {
        bail!(NewerVersion: "this file has version {found}, and this Huddle reads up to version {newest}; it needs a newer Huddle");
    }
    Limits::whole(1, newest as usize).check(found).map(|found| found as u32).about("`version`")
}

impl<'de, const NEWEST: u32> Deserialize<'de> for Version<NEWEST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        check_version(f64::deserialize(deserializer)?, NEWEST).map(Self).map_err(D::Error::custom)
    }
}

/// A type that is the whole content of a RON file.
pub trait Format: DeserializeOwned {
    const NEWEST_VERSION: u32 = 1;

    /// How the field at the end of this `path` is written.
    fn form_of(_path: &[&str]) -> Option<Form> {
        None
    }

    /// The limit of a list in a field with this name, if it has its own.
    fn most_entries(_field: &str) -> Option<usize> {
        None
    }
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME).with_recursion_limit(DEEPEST_NESTING)
}

pub fn parse<T: Format>(text: &str) -> Result<T> {
    ensure!(!text.trim().is_empty(), Syntax: "the file is empty");
    let parsed = check_lengths::<T>(text)
        .and_then(|()| options().from_str(text).map_err(|error| explain(text, error, T::form_of)));
    parsed.map_err(|error| {
        // A newer file may fail on a new field before the parser reaches its version.
        let newer = value_of(text, |path| path == ["version"]).and_then(|(_, version)| {
            let refusal = check_version(version.text.parse().ok()?, T::NEWEST_VERSION).err()?;
            Some(refusal.at_line(line_of(text, version.start)))
        });
        newer.unwrap_or(error)
    })
}

/// Refuses a list that is too long, before its entries have taken all memory.
fn check_lengths<T: Format>(text: &str) -> Result<()> {
    let mut in_all = 0;
    let refusal = walk(text, |token, levels| {
        let [.., outer, list] = levels else { return ControlFlow::Continue(()) };
        in_all += usize::from(token.kind == Kind::Comma && list.field.is_none());
        let most = outer.field.filter(|_| list.bracket.text == "[").and_then(T::most_entries).unwrap_or(MOST_ENTRIES);
        let cause = match token.kind != Kind::Close && list.commas >= most {
            true => format!("{} has more entries than the limit of {most}", quoted(outer.field.unwrap_or("[…]"))),
            false if in_all > MOST_ENTRIES_IN_ALL => {
                format!("the lists have more entries than the limit of {MOST_ENTRIES_IN_ALL}")
            }
            false => return ControlFlow::Continue(()),
        };
        ControlFlow::Break(marked(Error::new(cause), text, token.span()))
    });
    refusal.map_or(Ok(()), Err)
}

/// The first field that `is_wanted` by its path and is in no list: its name, and the first token of its value.
fn value_of(text: &str, is_wanted: impl Fn(&[&str]) -> bool) -> Option<(&str, Token<'_>)> {
    let mut follows_colon = false;
    walk(text, |token, levels| {
        let is_value = std::mem::replace(&mut follows_colon, token.kind == Kind::Colon);
        match (is_value && levels.iter().all(|level| level.bracket.text == "(")).then(|| path(levels)) {
            Some(path) if is_wanted(&path) => ControlFlow::Break((path[path.len() - 1], token)),
            _ => ControlFlow::Continue(()),
        }
    })
}

/// Writes RON. The outer `depth` levels have one item on each line.
pub fn write<T: Serialize>(value: &T, depth: usize) -> Result<String> {
    let style = ron::ser::PrettyConfig::new().depth_limit(depth).indentor("  ").new_line("\n");
    options().to_string_pretty(value, style).map(|text| text + "\n").map_err(Error::new)
}

/// For fields that are not written while they have their default.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Makes an error show its place, if it was found after the whole file was read. `field` is a path such as
/// `settings.cone`.
pub fn blame(text: &str, field: &str, error: Error) -> Error {
    match value_of(text, |path| field.split('.').eq(path.iter().copied())) {
        Some((_, value)) => marked(error, text, value.span()),
        None => error,
    }
}

/// The first top-level field of the file that has one of these `names`.
pub fn first_field<'a>(text: &'a str, names: &[&str]) -> Option<&'a str> {
    value_of(text, |path| matches!(path, [name] if names.contains(name))).map(|(name, _)| name)
}

/// A whole number of any size, which may be written `7.0` as well as `7`.
pub fn whole<'de, D: Deserializer<'de>, T: TryFrom<u64>>(deserializer: D) -> Result<T, D::Error> {
    /// A larger number with a decimal point is not read exactly.
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected a whole number")]
    enum Written {
        Plain(u64),
        WithPoint(f64),
    }
    let number = match Written::deserialize(deserializer)? {
        Written::Plain(number) => Some(number),
        Written::WithPoint(number) => {
            ((0.0..EXACT).contains(&number) && number.fract() == 0.0).then_some(number as u64)
        }
    };
    number
        .and_then(|number| number.try_into().ok())
        .ok_or_else(|| D::Error::custom("expected a whole number, 0 or more"))
}

/// A number that [`whole`] reads, for use inside an option, a list or a tuple.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(transparent)]
pub struct WholeNumber(#[serde(deserialize_with = "whole")] pub u64);

/// Reads an optional number. A value outside the `limits` is refused at once, so that the error has its line.
pub fn read_limited<'de, D: Deserializer<'de>>(input: D, name: &str, limits: Limits) -> Result<Option<f64>, D::Error> {
    let checked = Option::deserialize(input)?.map(|value| limits.check(value)).transpose();
    checked.map_err(|error| D::Error::custom(format!("`{name}` {error}")))
}

/// Defines a `deserialize_with` function for each field, which calls [`read_limited`].
macro_rules! limited_fields {
    (as $kind:ty: $($name:ident: $limits:expr),* $(,)?) => {$(
        pub fn $name<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Option<$kind>, D::Error> {
            let number = $crate::files::ron_text::read_limited(deserializer, stringify!($name), $limits)?;
            Ok(number.map(|number| number as $kind))
        }
    )*};
}
pub(crate) use limited_fields;

/// Writes RON without any spaces, for a link.
pub fn write_packed<T: Serialize>(value: &T) -> Result<String> {
    options().to_string(value).map_err(Error::new)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_in_strings_comments_and_inner_values_are_not_the_files_fields() {
        let text = "#![enable(implicit_some)]\nScene( // , steps: 1\ntitle: \"a \\\", steps: é\n\\\\\", \
                    /* /* */ , steps: */ text: r#\"\", steps: \"#, inner: (steps: 1,\nseed: ring(2)),\n seed: 4)";
        assert_eq!(first_field(text, &["steps", "text"]), Some("text"));
        assert_eq!(first_field(text, &["steps"]), None);
        let blamed = |path| blame(text, path, Error::new("bad")).to_string().lines().next().unwrap().to_owned();
        assert_eq!([blamed("seed"), blamed("inner.seed"), blamed("none")], ["line 6: bad", "line 5: bad", "bad"]);
    }

    #[test]
    fn whole_numbers_may_have_a_point_while_that_is_exact() {
        let read = |text| options().from_str::<Option<WholeNumber>>(text).ok().flatten().map(|number| number.0);
        assert_eq!(["7", "7.0", "1e3", "16777217.0", "Some(2)"].map(read), [7, 7, 1000, 16_777_217, 2].map(Some));
        assert_eq!(read("18446744073709551615"), Some(u64::MAX));
        assert_eq!(["7.5", "-1", "9007199254740993.0", "NaN", "\"7\""].map(read), [None; 5]);
    }
}
