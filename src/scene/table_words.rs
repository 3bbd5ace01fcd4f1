//! A sensor's readings and a controller's rows, as a person would say them.

use crate::language::tr;
use crate::model::rules::{Controller, ControllerInput, Reading, Sees, Settings, Thing, WheelSpeeds};

/// What gives a robot of this `group` that reading, such as "a robot" or "an object or a wall". It leaves out what
/// the floor does not have.
pub fn sight(settings: &Settings, group: u8, reading: Reading) -> String {
    let nouns = things_seen(settings, group, reading).into_iter().map(|thing| match thing {
        Thing::Kin if !tells_kinds_apart(settings, group) => tr!("a robot").to_owned(),
        thing => noun(thing).to_owned(),
    });
    let either = nouns.reduce(|first, second| tr!("{first} or {second}", first, second));
    either.unwrap_or_else(|| tr!("a false reading {reading}", reading = reading.0))
}

/// The things that give a reading. Those that the scene does not have are left out, unless no other thing gives it.
pub fn things_seen(settings: &Settings, group: u8, reading: Reading) -> Vec<Thing> {
    let gives = |thing: Thing| settings.sees_of(group).of(thing) == reading;
    let is_worth_naming = |&thing: &Thing| match thing {
        Thing::Kin => true,
        Thing::Other => tells_kinds_apart(settings, group),
        Thing::Object => !gives(Thing::Kin) && !gives(Thing::Other),
        Thing::Beacon | Thing::Wall => settings.fixtures.iter().any(|fixture| Thing::of_fixture(fixture) == thing),
    };
    let things = Thing::ALL.into_iter().filter(|&thing| gives(thing));
    match Vec::from_iter(things.clone().filter(is_worth_naming)) {
        named if named.is_empty() => things.take(1).collect(),
        named => named,
    }
}

/// Whether the sensor has one bit, which says "a robot".
pub fn only_sees_robots(settings: &Settings, group: u8) -> bool {
    settings.sees_of(group).readings() == 2
        && things_seen(settings, group, Reading::SOMETHING) == [Thing::Kin]
        && !tells_kinds_apart(settings, group)
}

fn tells_kinds_apart(settings: &Settings, group: u8) -> bool {
    !settings.groups.is_empty() && settings.sees_of(group).tells_kin()
}

fn noun(thing: Thing) -> &'static str {
    [tr!("its own kind"), tr!("another kind"), tr!("an object"), tr!("a beacon"), tr!("a wall")][thing as usize]
}

/// The name of one wheel speed of a rule, such as "Blind, left". Side 0 is the left.
pub fn wheel_name(rule: &str, side: usize) -> String {
    if side == 0 { tr!("{rule}, left", rule) } else { tr!("{rule}, right", rule) }
}

/// Such as "1 for its own kind, 2 for a beacon".
pub fn sees_in_words(sees: Sees) -> String {
    let seen = Thing::ALL.into_iter().filter(|&thing| sees.of(thing).is_sighting());
    let parts =
        Vec::from_iter(seen.map(|thing| tr!("{reading} for {thing}", reading = sees.of(thing).0, thing = noun(thing))));
    if parts.is_empty() { tr!("0 for everything").into() } else { parts.join(", ") }
}

/// A robot's state in a word or two, such as "blind" or "sees a beacon".
pub fn state_name(settings: &Settings, group: u8, reading: Reading) -> String {
    match reading {
        Reading::NOTHING => tr!("blind").into(),
        _ if settings.sees_of(group).readings() == 2 => tr!("seeing").into(),
        _ => tr!("sees {thing}", thing = sight(settings, group, reading)),
    }
}

/// Such as "-0.5 and -1 when blind, 1 and 0.33 when seeing".
pub fn controller_in_words(settings: &Settings, group: u8) -> String {
    let (controller, round) = (settings.controller_of(group), |speed: f64| (speed * 100.0).round() / 100.0 + 0.0);
    let row = |input: ControllerInput| {
        let WheelSpeeds { left, right } = controller.wheels(input);
        let (left, right) = (round(left), round(right));
        match input.reading {
            Reading::NOTHING => tr!("{left} and {right} when blind", left, right),
            _ if settings.sees_of(group).readings() == 2 => tr!("{left} and {right} when seeing", left, right),
            reading => {
                tr!("{left} and {right} when it sees {thing}", left, right, thing = sight(settings, group, reading))
            }
        }
    };
    match controller.states() {
        _ if *controller == Controller::X_STAR => "x*".into(),
        1 => Vec::from_iter(controller.inputs().map(row)).join(", "),
        states => {
            let speeds = Vec::from_iter(controller.speeds().iter().map(|&speed| round(speed).to_string()));
            tr!("a table with {states} states of memory ({speeds})", states, speeds = speeds.join(", "))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::scene;

    #[test]
    fn a_reading_is_named_after_what_the_floor_has() {
        for (words, group, expected) in [
            ("baseline", 0, "a robot"),
            ("tidying", 0, "an object; a robot"),
            ("sorting", 1, "its own kind; another kind"),
            ("shepherding", 0, "another kind; its own kind; a beacon"),
            ("door sees=kin=1,wall=1", 0, "a robot or a wall"),
            ("sees=wall=2", 0, "a false reading 1; a wall"),
        ] {
            let settings = scene(words).settings;
            let readings = Reading::first(settings.sees_of(group).readings()).skip(1);
            assert_eq!(Vec::from_iter(readings.map(|reading| sight(&settings, group, reading))).join("; "), expected);
        }
    }
}
