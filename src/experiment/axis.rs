//! One varied setting of a sweep, and its values.

use super::seeds::MOST_RUNS;
use crate::error::{Loaded, Result, bail, ensure, quoted, warning};
use crate::files::{Angles, Limits, parse_number};
use crate::language::{Noun, counted, tr};
use crate::scene::Setting;

const MOST_VALUES: f64 = 10_000.0;

#[derive(Debug, Clone, PartialEq)]
pub struct Axis {
    pub setting: Setting,
    /// The values, in the form that [`Setting::apply`] reads.
    pub values: Vec<String>,
}

impl Axis {
    pub fn parse(setting: Setting, text: &str) -> Result<Loaded<Self>> {
        Ok(parse_values(text, Self::separator(setting), setting.limits())?.map(|values| Self { setting, values }))
    }

    pub fn to_text(&self) -> String {
        self.values.join(Self::separator(self.setting))
    }

    /// The sign between the values of a list. It is not a comma if the values contain commas.
    pub fn separator(setting: Setting) -> &'static str {
        if matches!(
            setting,
            Setting::Controller | Setting::SpeedsInUnits | Setting::Next | Setting::Sees | Setting::Task
        ) {
            ";"
        } else {
            ","
        }
    }

    /// The values with their angles in this unit, if they are all numbers.
    pub fn numbers(&self, angles: Angles) -> Option<Vec<f64>> {
        let limits = self.setting.limits()?;
        self.values.iter().map(|value| Some(limits.shown(limits.parse(value).ok()?, angles))).collect()
    }

    pub fn shown(&self, index: usize) -> String {
        self.setting.display_typed(&self.values[index])
    }
}

/// Reads a list of values and of ranges `FROM:TO:STEP`. Only a setting with `limits` is a number.
pub fn parse_values(text: &str, separator: &str, limits: Option<Limits>) -> Result<Loaded<Vec<String>>> {
    let may_mean_decimals = separator == "," && limits.is_some_and(|limits| !limits.whole) && has_tight_comma(text);
    let (mut values, mut warnings) = (Vec::new(), Vec::new());
    for item in text.split(separator).map(str::trim) {
        match (item.contains(':') && (separator == "," || limits.is_some())).then(|| range(limits, item)) {
            Some(Err(error)) if may_mean_decimals => bail!(tr!(
                "in {text}, a comma separates values, so write decimals with a point; as it is, {error}",
                text = quoted(text),
                error
            )),
            Some(range) => values.extend(range?.unload(&mut warnings)),
            None => values.push(item.to_owned()),
        }
        ensure!(
            values.len() <= MOST_RUNS,
            tr!("the list has more than the limit of {limit} values", limit = MOST_RUNS)
        );
    }
    if may_mean_decimals && (text.contains(':') || text.contains(", ")) {
        warnings.push(warning!(tr!(
            "{text} gives {value}: a comma separates values, so write decimals with a point",
            text = quoted(text),
            value = counted(values.len(), Noun::Value)
        )));
    }
    Ok(Loaded { content: values, warnings })
}

/// Whether a comma stands between two digits, in a text that has no decimal point.
fn has_tight_comma(text: &str) -> bool {
    let is_tight = |signs: &[u8]| signs[0].is_ascii_digit() && signs[1] == b',' && signs[2].is_ascii_digit();
    !text.contains('.') && text.as_bytes().windows(3).any(is_tight)
}

fn range(limits: Option<Limits>, text: &str) -> Result<Loaded<Vec<String>>> {
    let (Some(limits), [from, to, step]) = (limits, &text.split(':').collect::<Vec<_>>()[..]) else {
        bail!(tr!(
            "a range is three numbers, FROM:TO:STEP, for a setting that is a number; not {text}",
            text = quoted(text)
        ));
    };
    let lacks_unit = |part: &str| parse_number(part).is_some_and(|number| number != 0.0);
    let mixes_units = limits.unit == "rad"
        && Angles::of(text) == Angles::Degrees
        && [from, to, step].into_iter().any(|part| lacks_unit(part));
    let (from, to) = (limits.parse(from)?, limits.parse(to)?);
    let Some(step) = limits.read(step).filter(|&step| step > 0.0 && step.is_finite() && from <= to) else {
        bail!(tr!(
            "the range {text} is read as FROM:TO:STEP, and must go upward by a step above 0",
            text = quoted(text)
        ));
    };
    let steps = ((to - from) / step + 1e-9).floor();
    if steps >= MOST_VALUES {
        bail!(tr!(
            "the range {text} has more than the limit of {limit} values",
            text = quoted(text),
            limit = MOST_VALUES
        ));
    }
    // Round the value, so that three steps of 0.1 make exactly 0.3.
    let value =
        |index: u32| (((from + f64::from(index) * step) * 1e12).round() / 1e12 + 0.0).clamp(from, to).to_string();
    let (text, values) = (quoted(text), counted(steps as usize + 1, Noun::Value));
    let warning = match () {
        () if mixes_units => Some(warning!(tr!(
            "{text} gives {values}: it has a number without `deg`, which is in radians",
            text,
            values
        ))),
        () if steps == 0.0 && from < to => Some(warning!(tr!(
            "{text} gives {values}: it has a step that is larger than the range; the order is FROM:TO:STEP",
            text,
            values
        ))),
        () => None,
    };
    Ok(Loaded { content: (0..=steps as u32).map(value).collect(), warnings: Vec::from_iter(warning) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decimal_comma_is_named() {
        for text in ["0:1:0,5", "0,5:1:0,1", "0:1,5:0,5"] {
            assert!(Axis::parse(Setting::Cone, text).unwrap_err().to_string().contains("a comma separates"), "{text}");
        }
        let warnings = |text| Axis::parse(Setting::MotionNoise, text).unwrap().warnings.len();
        assert_eq!(["0:3:1,5", "0,1, 0,2", "0,1,2", "0:1:0.5,2"].map(warnings), [1, 1, 0, 0]);
    }
}
