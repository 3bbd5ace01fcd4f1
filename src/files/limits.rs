//! The allowed range of a number, and the error for a number outside it.

use std::f64::consts::PI;

use crate::error::{Error, Result, error, quoted};
use crate::language::tr;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Limits {
    pub min: f64,
    pub max: f64,
    pub unit: &'static str,
    pub whole: bool,
}

/// The unit in which angles are shown. Files and flags hold radians, and the window shows degrees.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Angles {
    Radians,
    Degrees,
}

impl Angles {
    /// The unit that `text` was typed in.
    pub fn of(text: &str) -> Self {
        if text.contains("deg") || text.contains('°') { Self::Degrees } else { Self::Radians }
    }
}

impl Limits {
    pub const fn real(min: f64, max: f64, unit: &'static str) -> Self {
        Self { min, max, unit, whole: false }
    }

    pub const fn whole(min: usize, max: usize) -> Self {
        Self { min: min as f64, max: max as f64, unit: "", whole: true }
    }

    /// The same range, with angles converted to the unit `angles`.
    pub fn showing(self, angles: Angles) -> Self {
        let unit = if self.unit == "rad" && angles == Angles::Degrees { "°" } else { self.unit };
        Self { min: self.shown(self.min, angles), max: self.shown(self.max, angles), unit, ..self }
    }

    /// A value, with an angle converted to the unit `angles`.
    pub fn shown(self, value: f64, angles: Angles) -> f64 {
        if self.unit == "rad" && angles == Angles::Degrees { value.to_degrees() } else { value }
    }

    /// The inverse of [`Limits::shown`]. Radians that were typed come back exactly.
    pub fn meant(self, shown: f64, angles: Angles) -> f64 {
        let value = if self.showing(angles).unit == self.unit { shown } else { shown.to_radians() };
        Some((value * 1e12).round() / 1e12).filter(|&round| self.shown(round, angles) == shown).unwrap_or(value)
    }

    /// A number with the unit.
    pub fn with_unit(self, number: f64) -> String {
        format!("{number}{}{}", if matches!(self.unit, "" | "°") { "" } else { " " }, self.unit)
    }

    /// A name with the unit, for an axis.
    pub fn axis_label(self, name: &str) -> String {
        if self.unit.is_empty() { name.into() } else { format!("{name} ({})", self.unit) }
    }

    pub fn check(self, value: f64) -> Result<f64> {
        let allowed = (self.min..=self.max).contains(&value) && !(self.whole && value.fract() != 0.0);
        if allowed { Ok(value) } else { Err(self.refusal(&format!("{value:?}").replace(".0e", "e"))) }
    }

    /// Reads a typed number. An angle may end in `deg`, `°` or `rad`.
    pub fn parse(self, text: &str) -> Result<f64> {
        let value = self.read(text).filter(|&value| self.check(value).is_ok());
        value.ok_or_else(|| self.refusal(&quoted(text)))
    }

    /// Like [`Limits::parse`], but does not check the range.
    pub fn read(self, text: &str) -> Option<f64> {
        let text = text.trim();
        match (self.unit, text.strip_suffix("deg").or_else(|| text.strip_suffix('°')), text.strip_suffix("rad")) {
            ("rad", Some(degrees), _) => parse_number(degrees).map(f64::to_radians),
            ("°", Some(degrees), _) => parse_number(degrees),
            ("°", _, Some(radians)) => parse_number(radians).map(f64::to_degrees),
            _ => parse_number(text.strip_suffix(self.unit).unwrap_or(text)),
        }
    }

    fn refusal(self, found: &str) -> Error {
        error!(tr!("must be {allowed}, not {found}", allowed = self, found))
    }
}

impl std::fmt::Display for Limits {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { min, max, whole, .. } = *self;
        if (min, max) == (-PI, PI) {
            return f.write_str(tr!("a number from -π to π = 3.14159 rad (-180deg to 180deg)"));
        }
        let max = if max == PI { "π = 3.14159 rad (180deg)".into() } else { self.with_unit(max) };
        f.write_str(&if whole {
            tr!("a whole number from {min} to {max}", min, max)
        } else {
            tr!("a number from {min} to {max}", min, max)
        })
    }
}

/// Reads a number as people type it. A typographic minus sign is allowed.
pub fn parse_number(text: &str) -> Option<f64> {
    text.trim().replace(['\u{2212}', '\u{2013}'], "-").parse().ok()
}

/// Rounds for display: to four decimals, or to three significant digits if that keeps more.
pub fn readable(number: f64) -> f64 {
    let rounded = if number.abs() < 0.01 { format!("{number:.2e}") } else { format!("{number:.4}") };
    rounded.parse::<f64>().unwrap_or(number) + 0.0
}
