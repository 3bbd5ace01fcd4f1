//! Finds one field of a RON file without knowing the file's type. The `ron` crate scans the text.

use serde::de::{DeserializeOwned, DeserializeSeed, Error as _, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

pub struct Field<T> {
    /// The index of the field among the names that were asked for.
    pub which: usize,
    pub line: usize,
    pub value: T,
}

/// A value that is left unread, so that the parser stops at its start.
pub struct Unread;

impl<'de> Deserialize<'de> for Unread {
    fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        Ok(Self)
    }
}

/// The first field with one of these `names`, inside the fields `parents`.
pub fn find<T: DeserializeOwned>(ron: ron::Options, text: &str, parents: &[&str], names: &[&str]) -> Option<Field<T>> {
    let mut found = None;
    // Only an error gives the parser's position, so the search always ends with an error.
    let stop = ron.from_str_seed(text, Search { parents, names, found: &mut found }).err()?;
    found.map(|(which, value)| Field { which, line: stop.span.end.line, value })
}

struct Search<'a, T> {
    parents: &'a [&'a str],
    names: &'a [&'a str],
    found: &'a mut Option<(usize, T)>,
}

impl<'de, T: DeserializeOwned> DeserializeSeed<'de> for Search<'_, T> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de, T: DeserializeOwned> Visitor<'de> for Search<'_, T> {
    type Value = ();

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("named fields")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        let Self { parents, names, found } = self;
        while let Some(key) = fields.next_key::<String>()? {
            match (parents, names.iter().position(|name| *name == key)) {
                ([], Some(which)) => *found = Some((which, fields.next_value()?)),
                ([parent, parents @ ..], _) if *parent == key => {
                    fields.next_value_seed(Search { parents, names, found })?
                }
                _ => {
                    fields.next_value::<IgnoredAny>()?;
                    continue;
                }
            }
            break;
        }
        Err(A::Error::custom("the search is over"))
    }
}
