//! Translates the texts that the window shows.
//!
//! English stays in the code, inside [`tr!`] or [`tr_n!`]. Each thread has a current [`Language`]. It is English unless
//! the window has set another, so the command line and the library are always English.

mod catalogue;
mod plural_rule;

use std::cell::Cell;
use std::fmt::{Display, Write};

pub use catalogue::Catalogue;
pub use plural_rule::{Operator, PluralRule};

/// A catalogue is kept until Huddle ends, so that a translation lives as long as a string literal does.
#[derive(Debug, Clone, Copy, Default)]
pub struct Language(pub Option<&'static Catalogue>);

thread_local! {
    static CURRENT: Cell<Language> = const { Cell::new(Language::ENGLISH) };
}

impl Language {
    pub const ENGLISH: Self = Self(None);

    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Makes this the language of the current thread.
    pub fn set(self) {
        CURRENT.set(self);
    }

    /// The language's code, such as `es` or `pt-BR`.
    pub fn tag(self) -> &'static str {
        self.0.map_or("en", |catalogue| &catalogue.tag)
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.0.map(std::ptr::from_ref) == other.0.map(std::ptr::from_ref)
    }
}

/// Does work whose texts must not be translated, such as writing a table.
pub fn in_english<T>(work: impl FnOnce() -> T) -> T {
    let language = CURRENT.replace(Language::ENGLISH);
    let result = work();
    language.set();
    result
}

/// Translates a text that was marked with [`translatable!`]. A text without a translation stays English.
pub fn translate(english: &str) -> &str {
    translate_in("", english)
}

/// The context is gettext's `msgctxt`. It separates texts that are equal in English, but have different meanings.
pub fn translate_in<'a>(context: &str, english: &'a str) -> &'a str {
    Language::current().0.and_then(|catalogue| catalogue.text(context, english)).unwrap_or(english)
}

pub fn translate_plural(count: u64, singular: &'static str, plural: &'static str) -> &'static str {
    let english = if count == 1 { singular } else { plural };
    Language::current().0.and_then(|catalogue| catalogue.plural(singular, count)).unwrap_or(english)
}

/// The names of a text's placeholders. "Step {number}" has the placeholder `number`.
pub fn placeholders(text: &str) -> impl Iterator<Item = &str> {
    text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0))
}

/// Replaces the placeholders. Braces inside a value stay as they are.
pub fn fill(text: &str, values: &[(&str, &dyn Display)]) -> String {
    let mut parts = text.split('{');
    let mut filled = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let value_of = |(name, rest)| Some((values.iter().find(|(known, _)| *known == name)?.1, rest));
        let _ = match part.split_once('}').and_then(value_of) {
            Some((value, rest)) => write!(filled, "{value}{rest}"),
            None => write!(filled, "{{{part}"),
        };
    }
    filled
}

/// A text in the current language.
///
/// - `tr!("Play")` is a `&'static str`. `tr!("arena": "Open")` gives the text a context.
/// - `tr!("Step {number} of {all}", number = index + 1, all)` is a `String`. Every placeholder must be listed.
macro_rules! tr {
    ($context:literal: $text:literal) => { $crate::language::translate_in($context, $text) };
    ($text:literal $(,)?) => {{
        let _ = format_args!(concat!($text));
        $crate::language::translate($text)
    }};
    ($text:literal, $($name:ident $(= $value:expr)?),+ $(,)?) => {{
        // This line only makes the compiler compare the placeholders with the values.
        let _ = format_args!(concat!($text), $($name = ""),+);
        $crate::language::fill(
            $crate::language::translate($text),
            &[$((stringify!($name), &$crate::language::value_of!($name $(, $value)?))),+],
        )
    }};
}

/// A text with a singular and a plural: `tr_n!(robots.len(), "{count} robot", "{count} robots")`.
macro_rules! tr_n {
    ($count:expr, $singular:literal, $plural:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        let _ = format_args!(concat!($singular, $plural, "{count}"), count = "" $(, $name = "")*);
        let count = $count as u64;
        $crate::language::fill(
            $crate::language::translate_plural(count, $singular, $plural),
            &[("count", &count) $(, (stringify!($name), &$crate::language::value_of!($name $(, $value)?)))*],
        )
    }};
}

/// Marks an English text in a constant, so that it gets into the catalogues. Call [`translate`] where it is shown.
macro_rules! translatable {
    ($text:literal $(,)?) => {
        $text
    };
}

/// The value of a placeholder, which is either given or is the variable with the same name.
macro_rules! value_of {
    ($name:ident) => {
        $name
    };
    ($name:ident, $value:expr) => {
        $value
    };
}
pub(crate) use {tr, tr_n, translatable, value_of};

/// The things that Huddle counts.
#[derive(Debug, Clone, Copy)]
pub enum Noun {
    Robot,
    Object,
    Wall,
    Beacon,
    Group,
    Reading,
    State,
    Row,
    Value,
    Run,
    Step,
}

/// A count with its noun, such as "1 robot" or "2 robots".
pub fn counted(count: usize, noun: Noun) -> String {
    match noun {
        Noun::Robot => tr_n!(count, "{count} robot", "{count} robots"),
        Noun::Object => tr_n!(count, "{count} object", "{count} objects"),
        Noun::Wall => tr_n!(count, "{count} wall", "{count} walls"),
        Noun::Beacon => tr_n!(count, "{count} beacon", "{count} beacons"),
        Noun::Group => tr_n!(count, "{count} group", "{count} groups"),
        Noun::Reading => tr_n!(count, "{count} reading", "{count} readings"),
        Noun::State => tr_n!(count, "{count} state", "{count} states"),
        Noun::Row => tr_n!(count, "{count} row", "{count} rows"),
        Noun::Value => tr_n!(count, "{count} value", "{count} values"),
        Noun::Run => tr_n!(count, "{count} run", "{count} runs"),
        Noun::Step => tr_n!(count, "{count} step", "{count} steps"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_never_read_as_a_placeholder() {
        assert_eq!(fill("{b} {a} {c} {", &[("a", &"{b}"), ("b", &2)]), "2 {b} {c} {");
    }
}
