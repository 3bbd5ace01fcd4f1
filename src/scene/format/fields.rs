//! Readers for single fields, which refuse a value out of its range.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use crate::error::{Result, bail};
use crate::files::Limits;
use crate::files::ron_text::{WholeNumber, limited_fields};
use crate::model::rules::{Group, WorldKind};
use crate::scene::limits::{HEADINGS, MOST_ROBOTS, SEEDS, coordinate_limits};
use crate::scene::setting::Setting;
use crate::scene::table_text::{READINGS, STATES};

pub type Whole = i32;

/// Declares a struct of optional fields, each with the function that reads it.
macro_rules! optional_fields {
    ($name:ident { $($field:ident: $kind:ty = $reader:literal),* $(,)? }) => {
        #[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct $name {
            $(#[serde(deserialize_with = $reader, skip_serializing_if = "Option::is_none")] $field: Option<$kind>,)*
        }
    };
}
pub(super) use optional_fields;

pub fn limits_of(setting: Setting) -> Limits {
    setting.limits().expect("only number settings are asked for their limits")
}

const NODES: Limits = Limits { min: -400_000.0, max: 400_000.0, unit: "", whole: true };

limited_fields! {
    as f64:
    cone: limits_of(Setting::Cone),
    cone_deg: Limits::real(0.0, 180.0, "degrees"),
    range: limits_of(Setting::Range),
    x: coordinate_limits(WorldKind::Plane),
    y: coordinate_limits(WorldKind::Plane),
    theta: HEADINGS,
    theta_deg: HEADINGS,
}

limited_fields! {
    as Whole:
    blocked: limits_of(Setting::PerturbAfter),
    robots: Limits::whole(0, MOST_ROBOTS),
    u: NODES,
    v: NODES,
    c: Limits::whole(0, 5),
    group: Limits::whole(0, Group::MOST),
    memory: STATES,
    kin: READINGS,
    other: READINGS,
    object: READINGS,
    beacon: READINGS,
    wall: READINGS,
}

pub fn count<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Whole, D::Error> {
    robots(deserializer).map(Option::unwrap_or_default)
}

pub fn seed<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u64>, D::Error> {
    let seed = Option::<WholeNumber>::deserialize(deserializer);
    seed.map(|seed| seed.map(|seed| seed.0)).map_err(|_| D::Error::custom(format!("`seed` must be {SEEDS}")))
}

/// The value, unless it is the default.
pub fn changed<T: PartialEq>(value: T, default: T) -> Option<T> {
    (value != default).then_some(value)
}

pub fn angle(name: &str, radians: Option<f64>, degrees: Option<f64>) -> Result<f64> {
    if radians.is_some() && degrees.is_some() {
        bail!("give either `{name}` or `{name}_deg`, not both");
    }
    Ok(radians.or(degrees.map(f64::to_radians)).unwrap_or_default())
}
