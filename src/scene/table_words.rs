//! A sensor's readings and a controller's rows, as a person would say them.

use crate::model::rules::{Controller, ControllerInput, Reading, Sees, Settings, Thing, WheelSpeeds};

/// What gives a robot of this `group` that reading, such as "a robot" or "an object or a wall". It leaves out what
/// the floor does not have.
pub fn sight(settings: &Settings, group: u8, reading: Reading) -> String {
    let sees = settings.sees_of(group);
    let (gives, is_mixed) = (|thing: Thing| sees.of(thing) == reading, !settings.groups.is_empty());
    let has = |thing: Thing| settings.fixtures.iter().any(|fixture| Thing::of_fixture(fixture) == thing);
    let noun = |thing: Thing| match thing {
        Thing::Kin if is_mixed && sees.tells_kin() => "its own kind",
        Thing::Kin => "a robot",
        Thing::Other => "another kind",
        Thing::Object => "an object",
        Thing::Beacon => "a beacon",
        Thing::Wall => "a wall",
    };
    let is_worth_naming = |&thing: &Thing| match thing {
        Thing::Kin => true,
        Thing::Other => is_mixed && sees.tells_kin(),
        Thing::Object => !gives(Thing::Kin) && !gives(Thing::Other),
        Thing::Beacon | Thing::Wall => has(thing),
    };
    let mut things = Thing::ALL.into_iter().filter(|&thing| gives(thing));
    match Vec::from_iter(things.clone().filter(is_worth_naming).map(noun)).join(" or ") {
        nouns if nouns.is_empty() => {
            things.next().map_or(format!("a false reading {}", reading.0), |thing| noun(thing).into())
        }
        nouns => nouns,
    }
}

/// Such as "1 for its own kind, 2 for a beacon".
pub fn sees_in_words(sees: Sees) -> String {
    let nouns = ["its own kind", "another kind", "an object", "a beacon", "a wall"];
    let seen = Thing::ALL.into_iter().filter(|&thing| sees.of(thing).is_sighting());
    let parts = Vec::from_iter(seen.map(|thing| format!("{} for {}", sees.of(thing).0, nouns[thing as usize])));
    if parts.is_empty() { "0 for everything".into() } else { parts.join(", ") }
}

/// A robot's state in a word or two, such as "blind" or "sees a beacon".
pub fn state_name(settings: &Settings, group: u8, reading: Reading) -> String {
    match reading {
        Reading::NOTHING => "blind".into(),
        _ if settings.sees_of(group).readings() == 2 => "seeing".into(),
        _ => format!("sees {}", sight(settings, group, reading)),
    }
}

/// Such as "-0.5 and -1 when blind, 1 and 0.33 when seeing".
pub fn controller_in_words(settings: &Settings, group: u8) -> String {
    let (controller, round) = (settings.controller_of(group), |speed: f64| (speed * 100.0).round() / 100.0 + 0.0);
    let row = |input: ControllerInput| {
        let (WheelSpeeds { left, right }, state) =
            (controller.wheels(input), state_name(settings, group, input.reading));
        format!(
            "{} and {} when {}{state}",
            round(left),
            round(right),
            if state.starts_with("sees") { "it " } else { "" }
        )
    };
    match controller.states() {
        _ if *controller == Controller::X_STAR => "x*".into(),
        1 => Vec::from_iter(controller.inputs().map(row)).join(", "),
        states => {
            let speeds = Vec::from_iter(controller.speeds().iter().map(|&speed| round(speed).to_string()));
            format!("a table with {states} states of memory ({})", speeds.join(", "))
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
