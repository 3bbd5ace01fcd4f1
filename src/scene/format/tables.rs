//! The `sees`, `controller` and `next` of a scene file.

use serde::de::{Error as _, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::fields::{Whole, beacon, changed, kin, object, optional_fields, other, wall};
use crate::error::{About, Error, Result};
use crate::files::Limits;
use crate::model::rules::{Controller, Sees, Settings};
use crate::scene::table_text::{STATES, WHEEL_SPEEDS, table, wheel_speeds_of};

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
pub struct Column<const KIND: usize>(Vec<f64>);

/// For each kind of column: what it holds, the words for one of its numbers, and their range.
const KINDS: [(&str, &str, Limits); 3] = [
    ("wheel speeds", "each speed in `controller`", WHEEL_SPEEDS),
    ("states", "each state in `next`", STATES),
    ("forward speeds and turn rates", "each number in `speeds`", Limits::real(-1e5, 1e5, "")),
];

pub type Speeds = Column<0>;
pub type NextStates = Column<1>;
pub type SpeedsInUnits = Column<2>;

/// The wheel speeds that a file's `speeds` stand for, with the body and the sensor of these `settings`.
pub fn convert_speeds(speeds: SpeedsInUnits, next: Option<&NextStates>, settings: &Settings) -> Result<Speeds> {
    let rows = next.map_or(settings.sees.readings(), |next| next.0.len());
    wheel_speeds_of(&speeds.0, rows, settings.body()).map(Column)
}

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

impl<const KIND: usize> Serialize for Column<KIND> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut tuple = serializer.serialize_tuple(self.0.len())?;
        for &number in &self.0 {
            if KINDS[KIND].2.whole {
                tuple.serialize_element(&(number as u8))
            } else {
                tuple.serialize_element(&number)
            }?;
        }
        tuple.end()
    }
}

impl<'de, const KIND: usize> Deserialize<'de> for Column<KIND> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_tuple(2 * Controller::MOST_ROWS, Self(Vec::new()))
    }
}

impl<'de, const KIND: usize> Visitor<'de> for Column<KIND> {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} in round brackets", KINDS[KIND].0)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut numbers: A) -> Result<Self, A::Error> {
        let (_, each, limits) = KINDS[KIND];
        while let Some(number) = numbers.next_element()? {
            self.0.push(limits.check(number).map_err(|error| A::Error::custom(format!("{each} {error}")))?);
        }
        Ok(self)
    }
}
