//! A sensor's table and a controller's, from numbers and from typed text.

use crate::error::{About, Result, bail, ensure, error, quoted};
use crate::files::{Limits, parse_number, readable};
use crate::language::{Noun, counted, tr};
use crate::model::rules::{Body, Controller, Reading, Sees, Thing, WheelSpeeds};

use super::choice::choose;

pub const WHEEL_SPEEDS: Limits = Limits::real(-1.0, 1.0, "");
pub const STATES: Limits = Limits::whole(0, Controller::MOST_STATES - 1);
pub const READINGS: Limits = Limits::whole(0, Reading::MOST - 1);

/// The items of a list with commas, which may stand in brackets.
fn items(text: &str) -> impl Iterator<Item = &str> {
    text.trim().trim_matches(['(', ')']).split(',')
}

/// Reads text such as `kin=1,beacon=2`. A thing that is left out reads 0.
pub fn parse_sees(text: &str) -> Result<Sees> {
    let mut readings = [None; Thing::ALL.len()];
    for item in items(text) {
        let Some((name, reading)) = item.split_once(['=', ':']) else {
            bail!(tr!("must give each thing its reading, as in kin=1,beacon=2; not {text}", text = quoted(text)));
        };
        let thing = choose(name, &Thing::ALL.map(Thing::key)).about(tr!("each thing"))?;
        let reading = READINGS.parse(reading).map_err(|error| error.about(Thing::ALL[thing].key()))?;
        ensure!(
            readings[thing].replace(reading as u8).is_none(),
            tr!("`{name}` is given twice", name = Thing::ALL[thing].key())
        );
    }
    Ok(Sees::numbered(readings.map(Option::unwrap_or_default)))
}

pub fn sees_text(sees: Sees) -> String {
    let is_listed = |thing: &Thing| sees.of(*thing).is_sighting() || (*thing == Thing::Kin && sees.readings() == 1);
    let item = |thing: Thing| format!("{}={}", thing.key(), sees.of(thing).0);
    Vec::from_iter(Thing::ALL.into_iter().filter(is_listed).map(item)).join(",")
}

/// Builds the controller for a sensor with this many `readings`. Without `next` it has one state.
pub fn table(speeds: &[f64], next: Option<&[u8]>, readings: usize) -> Result<Controller> {
    let one_state = vec![0; readings];
    let next = next.unwrap_or(&one_state);
    let states = states_of(next, readings)?;
    Controller::new(speeds, next, readings).ok_or_else(|| {
        let rows = states * readings;
let (readings, wanted, found) = (counted(readings, Noun::Reading), 2 * rows, speeds.len());
let (may_mean_memory, rows) = (found > wanted && found.is_multiple_of(wanted), counted(rows, Noun::Row));
error!(match states {
1 if may_mean_memory => tr!("with {readings} the table needs {rows}, which is {wanted} speeds from -1 to 1, not {found}; for memory, give `next` too", readings, rows, wanted, found),
1 => tr!("with {readings} the table needs {rows}, which is {wanted} speeds from -1 to 1, not {found}", readings, rows, wanted, found),
_ => tr!("with {readings} and {states} states the table needs {rows}, which is {wanted} speeds from -1 to 1, not {found}", readings, states, rows, wanted, found),
})
    })
}

/// How many states a column of next states has rows for.
fn states_of(next: &[u8], readings: usize) -> Result<usize> {
    let named = next.iter().max().map_or(1, |&last| usize::from(last) + 1);
    let states = next.len().div_ceil(readings).clamp(named, Controller::MOST_STATES);
    if next.len() != states * readings {
        bail!(tr!(
            "with {readings} and {states} the table needs {rows}, and `next` a state for each, not {found}",
            readings = counted(readings, Noun::Reading),
            states = counted(states, Noun::State),
            rows = counted(states * readings, Noun::Row),
            found = next.len()
        ));
    }
    Ok(states)
}

fn parse_states(text: &str) -> Result<Vec<u8>> {
    items(text).map(|state| Ok(STATES.parse(state).about(tr!("each next state"))? as u8)).collect()
}

/// Reads speeds, and perhaps next states after a slash. Without those, a table of the `present` size keeps its next
/// states.
pub fn parse_controller(text: &str, present: &Controller) -> Result<Controller> {
    let (speeds, next) = text.split_once('/').map_or((text, None), |(speeds, next)| (speeds, Some(next)));
    let count = items(speeds).count();
    let kept = (count != 2 * present.readings()).then(|| present.next().to_vec());
    let next = next.map(parse_states).transpose()?.or(kept);
    // The count is checked first, because a wrong count often means that the numbers are not separated by commas.
    let mut controller = table(&vec![0.0; count], next.as_deref(), present.readings()).map_err(|error| {
        error.reworded(|reason| {
            tr!("{reason}: {text} is read as numbers with commas between them", reason, text = quoted(text))
        })
    })?;
    for (speed, text) in controller.speeds_mut().iter_mut().zip(items(speeds)) {
        *speed = WHEEL_SPEEDS.parse(text)?;
    }
    Ok(controller)
}

/// Reads a forward speed in m/s and a turn rate in rad/s for each row of the `present` table.
pub fn parse_speeds_in_units(text: &str, present: &Controller, body: Body) -> Result<Controller> {
    let number =
        |item: &str| parse_number(item).ok_or_else(|| error!(tr!("{item} is not a number", item = quoted(item))));
    let numbers = items(text).map(number).collect::<Result<Vec<f64>>>()?;
    table(&wheel_speeds_of(&numbers, present.rows(), body)?, Some(present.next()), present.readings())
}

/// Converts a forward speed and a turn rate for each of the `rows` to wheel speeds.
pub fn wheel_speeds_of(in_units: &[f64], rows: usize, body: Body) -> Result<Vec<f64>> {
    const ROUNDING: f64 = 1e-9;
    ensure!(
        in_units.len() == 2 * rows,
        tr!(
            "the table has {rows}, so it needs {wanted} numbers, not {found}: a forward speed in m/s and a turn rate in rad/s for each row",
            rows = counted(rows, Noun::Row),
            wanted = 2 * rows,
            found = in_units.len()
        )
    );
    let mut speeds = Vec::new();
    for (&[speed, turn_rate], row) in in_units.as_chunks().0.iter().zip(1..) {
        ensure!(speed.is_finite() && turn_rate.is_finite(), tr!("row {row} must have finite numbers", row));
        let WheelSpeeds { left, right } = WheelSpeeds::for_motion(speed, turn_rate, body);
        let faster = left.abs().max(right.abs());
        ensure!(
            faster <= 1.0 + ROUNDING,
            tr!(
                "row {row} needs a wheel at {speed} m/s, but the top speed is {top_speed} m/s",
                row,
                speed = readable(faster * body.top_speed),
                top_speed = body.top_speed
            )
        );
        speeds.extend([left, right].map(|wheel| wheel.clamp(-1.0, 1.0)));
    }
    Ok(speeds)
}

/// Each row's forward speed and turn rate. They are rounded, so that typed numbers come back as they were.
pub fn speeds_in_units_text(controller: &Controller, body: Body) -> String {
    let rows = controller.inputs().map(|input| controller.wheels(input));
    let numbers = rows.flat_map(|wheels| [wheels.speed(body), wheels.turn_rate(body)]);
    Vec::from_iter(numbers.map(|number| ((number * 1e12).round() / 1e12 + 0.0).to_string())).join(",")
}

/// The `present` table with these next states. A state that is new gets the speeds of state 0.
pub fn parse_next(text: &str, present: &Controller) -> Result<Controller> {
    let (next, readings) = (parse_states(text)?, present.readings());
    table(present.resized(readings, states_of(&next, readings)?).speeds(), Some(&next), readings)
}

pub fn next_text(controller: &Controller) -> String {
    Vec::from_iter(controller.next().iter().map(u8::to_string)).join(",")
}
