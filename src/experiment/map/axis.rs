//! One side of a map: a setting or a part of one robot's starting pose, and its values.

use std::f64::consts::TAU;

use crate::error::{Error, Loaded, Result, Warning, bail, error, quoted};
use crate::experiment::axis::{Axis, parse_values};
use crate::files::{Angles, Limits, parse_number, readable};
use crate::language::tr;
use crate::model::rules::WorldKind;
use crate::scene::{MOST_ROBOTS, Setting, coordinate_limits};

pub const MOST_VALUES: usize = 500;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    Setting(Setting),
    /// The robot is counted from 1.
    Pose(usize, PosePart),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PosePart {
    X,
    Y,
    Theta,
}

impl PosePart {
    pub const ALL: [Self; 3] = [Self::X, Self::Y, Self::Theta];

    fn key(self) -> &'static str {
        ["x", "y", "theta"][self as usize]
    }
}

impl Quantity {
    pub fn setting(self) -> Option<Setting> {
        match self {
            Self::Setting(setting) => Some(setting),
            Self::Pose(..) => None,
        }
    }

    /// A setting's name, or one such as `robot-2-x`.
    pub fn named(name: &str) -> Result<Self> {
        let plain = name.trim().to_lowercase().replace('_', "-");
        let Some(pose) = plain.strip_prefix("robot-") else { return Setting::named(name).map(Self::Setting) };
        let found = pose.split_once('-').and_then(|(number, part)| {
            let number = number.parse().ok().filter(|number| (1..=MOST_ROBOTS).contains(number))?;
            Some(Self::Pose(number, PosePart::ALL.into_iter().find(|known| known.key() == part)?))
        });
        found.ok_or_else(|| {
            error!(tr!(
                "a robot's start is named as robot-2-x, robot-2-y or robot-2-theta, not {name}",
                name = quoted(name)
            ))
        })
    }

    pub fn key(self) -> String {
        match self {
            Self::Setting(setting) => setting.spec().key.into(),
            Self::Pose(number, part) => format!("robot-{number}-{}", part.key()),
        }
    }

    pub fn column(self) -> String {
        self.key().replace('-', "_")
    }

    pub fn label(self, angles: Angles) -> String {
        let name = match self {
            Self::Setting(setting) => setting.label(),
            Self::Pose(number, PosePart::X) => tr!("Robot {number}, x", number),
            Self::Pose(number, PosePart::Y) => tr!("Robot {number}, y", number),
            Self::Pose(number, PosePart::Theta) => tr!("Robot {number}, heading", number),
        };
        self.limits().map(|limits| limits.showing(angles).axis_label(&name)).unwrap_or(name)
    }

    pub fn limits(self) -> Option<Limits> {
        match self {
            Self::Setting(setting) => setting.limits(),
            Self::Pose(_, PosePart::Theta) => Some(Limits::real(-TAU, TAU, "rad")),
            Self::Pose(..) => Some(coordinate_limits(WorldKind::Plane)),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct MapAxis {
    pub quantity: Quantity,
    /// As it was typed.
    pub text: String,
    pub values: Vec<String>,
}

impl MapAxis {
    /// Reads `NAME=VALUES`.
    pub fn parse(text: &str, cells: usize) -> Result<Loaded<Self>> {
        let Some((name, values)) = text.split_once('=') else {
            bail!(tr!("must be NAME=FROM:TO, as in cone=0:3, or NAME= and a list; not {text}", text = quoted(text)));
        };
        Self::new(Quantity::named(name)?, values, cells)
    }

    /// Reads the values. `FROM:TO` gives `cells` values, with both ends. Other text is read as in a sweep.
    pub fn new(quantity: Quantity, text: &str, cells: usize) -> Result<Loaded<Self>> {
        let separator = quantity.setting().map_or(",", Axis::separator);
        let values = match (quantity.limits(), text.split(':').collect::<Vec<_>>().as_slice()) {
            (Some(limits), &[from, to]) => evenly(limits, from, to, cells),
            _ => parse_values(text, separator, quantity.limits()),
        };
        let named = |error: Error| error.about(quantity.key());
        let Loaded { content: values, warnings } = values.map_err(named)?;
        Limits::whole(1, MOST_VALUES)
            .check(values.len() as f64)
            .map_err(|error| named(error.about(tr!("the number of values"))))?;
        Ok(Loaded {
            content: Self { quantity, text: text.trim().into(), values },
            warnings: warnings.into_iter().map(named).collect(),
        })
    }

    pub fn to_text(&self) -> String {
        format!("{}={}", self.quantity.key(), self.text)
    }

    /// The label of the axis. A map shows angles in degrees.
    pub fn label(&self) -> String {
        self.quantity.label(Angles::Degrees)
    }

    /// A value in the unit that the map shows.
    pub fn number(&self, value: &str) -> Option<f64> {
        let limits = self.quantity.limits()?;
        Some(limits.shown(limits.parse(value).ok()?, Angles::Degrees))
    }

    /// The values as numbers, if they are all numbers and in rising order.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        let numbers: Option<Vec<f64>> = self.values.iter().map(|value| self.number(value)).collect();
        numbers.filter(|numbers| numbers.is_sorted_by(|a, b| a < b))
    }

    /// Whether the values were typed as a list, and not as a range.
    pub fn is_listed(&self) -> bool {
        !self.text.contains(':')
    }

    /// The text for a value: as it was typed, or rounded if it comes from a range.
    pub fn shown(&self, index: usize) -> String {
        let value = &self.values[index];
        match (self.quantity, self.number(value)) {
            (Quantity::Setting(setting), None) => setting.display_typed(value),
            (_, number) => number.map_or(value.clone(), |number| readable(number).to_string()),
        }
    }
}

fn evenly(limits: Limits, from: &str, to: &str, cells: usize) -> Result<Loaded<Vec<String>>> {
    let lacks_unit = |end: &str| parse_number(end).is_some_and(|number| number != 0.0);
    let mixes_units = [from, to].map(Angles::of).contains(&Angles::Degrees) && (lacks_unit(from) || lacks_unit(to));
    let (from, to) = (limits.parse(from)?, limits.parse(to)?);
    if from >= to {
        bail!(tr!("the range from {from} to {to} must go upward", from, to));
    }
    let steps = if limits.whole { 1.0 } else { 1e12 };
    let value = |index: usize| {
        let exact = from + (to - from) * index as f64 / (cells - 1) as f64;
        ((exact * steps).round() / steps + 0.0).clamp(from, to).to_string()
    };
    let mut values: Vec<String> = (0..cells).map(value).collect();
    values.dedup();
    let warning = mixes_units.then(|| Warning::new(tr!("the range has a number without `deg`, which is in radians")));
    Ok(Loaded { content: values, warnings: Vec::from_iter(warning) })
}
