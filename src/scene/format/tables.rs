//! The `sees`, `controller` and `next` of a scene file.

use serde::de::{Error as _, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::fields::{Whole, beacon, changed, kin, object, optional_fields, other, wall};
use crate::error::{About, Error, Result};
use crate::files::Limits;
use crate::model::rules::{Controller, Sees};
use crate::scene::table_text::{STATES, WHEEL_SPEEDS, table};

optional_fields!(SeesFile {
    kin: Whole = "kin",
    other: Whole = "other",
    object: Whole = "object",
    beacon: Whole = "beacon",
    wall: Whole = "wall",
});

impl From<Sees> for SeesFile {
    fn from(sees: Sees) -> Self {
        let [kin, other, object, beacon, wall] = sees.0.map(|reading| changed(reading.0.into(), 0));
        Self { kin, other, object, beacon, wall }
    }
}

impl From<SeesFile> for Sees {
    fn from(SeesFile { kin, other, object, beacon, wall }: SeesFile) -> Self {
        Self::numbered([kin, other, object, beacon, wall].map(|reading| reading.unwrap_or_default() as u8))
    }
}

/// One column of a controller, written as numbers in round brackets.
#[derive(Debug, PartialEq)]
pub struct Column<const ARE_STATES: bool>(Vec<f64>);

pub type Speeds = Column<false>;
pub type NextStates = Column<true>;

pub fn write_table(controller: &Controller) -> (Speeds, Option<NextStates>) {
    let next = (controller.states() > 1).then(|| Column(controller.next().iter().copied().map(f64::from).collect()));
    (Column(controller.speeds().into()), next)
}

/// The controller for a sensor with the readings `sees`; `None` if there are no `speeds`.
pub fn read_table(speeds: Option<Speeds>, next: Option<NextStates>, sees: Sees) -> Result<Option<Controller>> {
    let next = next.map(|next| Vec::from_iter(next.0.iter().map(|&state| state as u8)));
    match speeds {
        None if next.is_some() => Err(Error::new("`next` needs a `controller` beside it")),
        None => Ok(None),
        Some(speeds) => table(&speeds.0, next.as_deref(), sees.readings()).map(Some).about("`controller`"),
    }
}

impl<const ARE_STATES: bool> Serialize for Column<ARE_STATES> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut tuple = serializer.serialize_tuple(self.0.len())?;
        for &number in &self.0 {
            if ARE_STATES { tuple.serialize_element(&(number as u8)) } else { tuple.serialize_element(&number) }?;
        }
        tuple.end()
    }
}

impl<'de, const ARE_STATES: bool> Deserialize<'de> for Column<ARE_STATES> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_tuple(2 * Controller::MOST_ROWS, Self(Vec::new()))
    }
}

impl<'de, const ARE_STATES: bool> Visitor<'de> for Column<ARE_STATES> {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(if ARE_STATES { "states in round brackets" } else { "wheel speeds in round brackets" })
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut numbers: A) -> Result<Self, A::Error> {
        let (each, limits): (_, Limits) =
            if ARE_STATES { ("each state in `next`", STATES) } else { ("each speed in `controller`", WHEEL_SPEEDS) };
        while let Some(number) = numbers.next_element()? {
            self.0.push(limits.check(number).map_err(|error| A::Error::custom(format!("{each} {error}")))?);
        }
        Ok(self)
    }
}
