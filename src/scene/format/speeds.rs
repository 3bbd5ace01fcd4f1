//! A `controller` of a scene file: four or six numbers in round brackets.

use serde::de::{Error as _, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::{Error, Result};
use crate::model::rules::controller::Controller;
use crate::model::rules::sensor::SensorKind;
use crate::scene::setting_text::{WHEEL_SPEEDS, controller_for};

const MOST: usize = 6;

#[derive(Debug, Default, PartialEq)]
pub struct Speeds(Vec<f64>);

impl Speeds {
    pub fn of(controller: Controller) -> Self {
        Self(controller.speeds().into())
    }

    pub fn into_controller(self, sensor: SensorKind) -> Result<Controller> {
        controller_for(sensor, &self.0)
            .map_err(|error| Error::new(format!("`controller`: {error}, not {}", self.0.len())))
    }
}

impl Serialize for Speeds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut tuple = serializer.serialize_tuple(self.0.len())?;
        self.0.iter().try_for_each(|speed| tuple.serialize_element(speed))?;
        tuple.end()
    }
}

impl<'de> Deserialize<'de> for Speeds {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_tuple(MOST, Self::default())
    }
}

impl<'de> Visitor<'de> for Speeds {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("four or six wheel speeds in round brackets")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut speeds: A) -> Result<Self, A::Error> {
        while let Some(speed) = speeds.next_element()? {
            WHEEL_SPEEDS
                .check(speed)
                .map_err(|error| A::Error::custom(format!("each speed in `controller` {error}")))?;
            self.0.push(speed);
        }
        Ok(self)
    }
}
