//! Reading and wording the values that are not one number: a choice, a controller, an arena.

use crate::error::{Error, Result, bail, quoted};
use crate::files::Limits;
use crate::model::rules::arena::Arena;
use crate::model::rules::controller::Controller;
use crate::model::rules::sensor::SensorKind;
use crate::model::rules::wheels::WheelSpeeds;

pub const WHEEL_SPEEDS: Limits = Limits::real(-1.0, 1.0, "");
pub const ARENA_SIZES: Limits = Limits::real(0.1, 200.0, "m");

pub fn choose(text: &str, choices: &[&str]) -> Result<usize> {
    let plain = text.trim().to_lowercase().replace(['_', ' '], "-");
    let position = choices.iter().position(|choice| choice.replace('_', "-") == plain);
    position.ok_or_else(|| Error::new(format!("must be one of {}, not {}", choices.join(", "), quoted(text))))
}

pub fn parse_controller(text: &str, sensor: SensorKind) -> Result<Controller> {
    let texts: Vec<&str> = text.trim().trim_matches(['(', ')']).split(',').collect();
    let mut controller = controller_for(sensor, &vec![0.0; texts.len()])
        .map_err(|error| Error::new(format!("{error} with commas between them, not {}", quoted(text))))?;
    for (speed, text) in controller.speeds_mut().iter_mut().zip(texts) {
        *speed = WHEEL_SPEEDS.parse(text)?;
    }
    Ok(controller)
}

pub fn controller_for(sensor: SensorKind, speeds: &[f64]) -> Result<Controller> {
    match Controller::new(speeds) {
        Some(controller) if controller.suits(sensor) => Ok(controller),
        _ if sensor != SensorKind::OneBit => {
            bail!("for a sensor with three readings, must be six numbers from -1 to 1")
        }
        Some(_) => bail!("unless the sensor is objects or kin, must be four numbers from -1 to 1"),
        None => bail!("must be four numbers from -1 to 1"),
    }
}

/// Such as "-0.5 and -1 when blind, 1 and 0.33 when seeing".
pub fn controller_in_words(controller: Controller, sensor: SensorKind) -> String {
    let round = |speed: f64| (speed * 100.0).round() / 100.0 + 0.0;
    let pair = |&reading| {
        let (WheelSpeeds { left, right }, state) = (controller.wheels(reading), sensor.state_name(reading));
        format!(
            "{} and {} when {}{state}",
            round(left),
            round(right),
            if state.starts_with("sees") { "it " } else { "" }
        )
    };
    if controller == Controller::X_STAR {
        "x*".into()
    } else {
        Vec::from_iter(sensor.readings().iter().map(pair)).join(", ")
    }
}

pub fn parse_arena(text: &str) -> Result<Arena> {
    let size =
        |text| ARENA_SIZES.parse(text).map_err(|error| error.about("give `open`, a diameter or WIDTHxHEIGHT; a size"));
    Ok(match text.split_once(['x', '×']) {
        _ if text.trim().eq_ignore_ascii_case("open") => Arena::Open,
        Some((width, height)) => Arena::Rectangle { width: size(width)?, height: size(height)? },
        None => Arena::Round { diameter: size(text)? },
    })
}
