//! The `objects` of a scene file: a count, or a list.

use glam::DVec2;
use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::fields::{changed, optional_fields, x, y};
use crate::files::Limits;
use crate::model::rules::Robot;
use crate::scene::definition::Objects;
use crate::scene::limits::MOST_ROBOTS;

optional_fields!(ObjectFile { x: f64 = "x", y: f64 = "y", pinned: bool = "Option::deserialize" });

#[derive(Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum ObjectsFile {
    Count(usize),
    List(Vec<ObjectFile>),
}

impl Default for ObjectsFile {
    fn default() -> Self {
        Self::Count(0)
    }
}

impl From<&Objects> for ObjectsFile {
    fn from(objects: &Objects) -> Self {
        let write = |object: &Robot| ObjectFile {
            x: Some(object.position.x),
            y: Some(object.position.y),
            pinned: changed(object.pinned, false),
        };
        match objects {
            Objects::Scattered(count) => Self::Count(*count),
            Objects::Placed(objects) => Self::List(objects.iter().map(write).collect()),
        }
    }
}

impl From<ObjectsFile> for Objects {
    fn from(file: ObjectsFile) -> Self {
        let read = |ObjectFile { x, y, pinned }| Robot {
            pinned: pinned.unwrap_or_default(),
            ..Robot::object(DVec2::new(x.unwrap_or_default(), y.unwrap_or_default()))
        };
        match file {
            ObjectsFile::Count(count) => Self::Scattered(count),
            ObjectsFile::List(objects) => Self::placed(&objects.into_iter().map(read).collect::<Vec<_>>()),
        }
    }
}

// This is not derived, because an untagged enum would hide which entry is wrong and why.
impl<'de> Deserialize<'de> for ObjectsFile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self::default())
    }
}

impl<'de> Visitor<'de> for ObjectsFile {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a number of objects, or a list of them in square brackets")
    }

    fn visit_u64<E: serde::de::Error>(self, count: u64) -> Result<Self, E> {
        self.visit_f64(count as f64)
    }

    fn visit_i64<E: serde::de::Error>(self, count: i64) -> Result<Self, E> {
        self.visit_f64(count as f64)
    }

    fn visit_f64<E: serde::de::Error>(self, count: f64) -> Result<Self, E> {
        let count =
            Limits::whole(0, MOST_ROBOTS).check(count).map_err(|error| E::custom(format!("`objects` {error}")))?;
        Ok(Self::Count(count as usize))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<Self, A::Error> {
        let mut objects = Vec::new();
        while let Some(object) = entries.next_element()? {
            objects.push(object);
        }
        Ok(Self::List(objects))
    }
}
