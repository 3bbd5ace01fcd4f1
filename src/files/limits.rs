//! The range of a number, and the one way in which numbers are refused.

use std::f64::consts::PI;

use crate::error::{Error, Result, quoted};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Limits {
    pub min: f64,
    pub max: f64,
    pub unit: &'static str,
    pub whole: bool,
}

impl Limits {
    pub const fn real(min: f64, max: f64, unit: &'static str) -> Self {
        Self { min, max, unit, whole: false }
    }

    pub const fn whole(min: usize, max: usize) -> Self {
        Self { min: min as f64, max: max as f64, unit: "", whole: true }
    }

    pub fn check(self, value: f64) -> Result<f64> {
        let allowed = (self.min..=self.max).contains(&value) && !(self.whole && value.fract() != 0.0);
        if allowed { Ok(value) } else { Err(self.refusal(&format!("{value:?}").replace(".0e", "e"))) }
    }

    /// Reads a typed number. Angles may end in `deg` or `°`.
    pub fn parse(self, text: &str) -> Result<f64> {
        let value = self.read(text).filter(|&value| self.check(value).is_ok());
        value.ok_or_else(|| self.refusal(&quoted(text)))
    }

    /// As [`Limits::parse`], without the range.
    pub fn read(self, text: &str) -> Option<f64> {
        let text = text.trim();
        match text.strip_suffix("deg").or_else(|| text.strip_suffix('°')) {
            Some(degrees) if self.unit == "rad" => parse_number(degrees).map(f64::to_radians),
            _ => parse_number(text.strip_suffix(self.unit).unwrap_or(text)),
        }
    }

    fn refusal(self, found: &str) -> Error {
        Error::new(format!("must be {self}, not {found}"))
    }
}

impl std::fmt::Display for Limits {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { min, max, unit, whole } = *self;
        write!(f, "a {}number from {min} to ", if whole { "whole " } else { "" })?;
        if max == PI {
            f.write_str("π = 3.14159 rad (180deg)")
        } else {
            f.write_str(format!("{max} {unit}").trim_end())
        }
    }
}

/// A number as people type it, with a typographic minus allowed.
pub fn parse_number(text: &str) -> Option<f64> {
    text.trim().replace(['\u{2212}', '\u{2013}'], "-").parse().ok()
}

/// Rounded for reading: to four decimals, or to three digits where that keeps more.
pub fn readable(number: f64) -> f64 {
    let rounded = if number.abs() < 0.01 { format!("{number:.2e}") } else { format!("{number:.4}") };
    rounded.parse::<f64>().unwrap_or(number) + 0.0
}
