//! How each field of a scene file is written, and how long its lists may be.

use crate::files::{Form, find_form};
use crate::model::rules::{Fixture, Group};
use crate::scene::limits::MOST_ROBOTS;
use crate::scene::setting::Setting;
use crate::scene::setting_spec::Values;

pub const TEXT: &str = "text in double quotes";
pub const NUMBER: &str = "a number";
pub const WHOLE: &str = "a whole number";
pub const FLAG: &str = "true or false";
const POINT: &str = "x and y in round brackets";

const FORMS: &[(&str, &str, &str)] = &[
    ("version", WHOLE, "3"),
    ("title", TEXT, "\"Two pairs\""),
    ("description", TEXT, "\"They block each other.\""),
    ("world", "plane or lattice, without quotes", "plane"),
    ("seed", WHOLE, "1"),
    ("settings", "names and values in round brackets", "(wheels: ideal, cone: 0.5)"),
    ("sees", "things and their readings in round brackets", "(kin: 1, beacon: 2)"),
    ("controller", "wheel speeds in round brackets", "(-0.7, -1, 1, -1)"),
    ("speeds", "forward speeds in m/s and turn rates in rad/s, in round brackets", "(0.1, -0.6, 0.1, 0.6)"),
    ("sensor_at", "a number of metres, or be left out for a sensor on the rim", "0"),
    ("sensor_angle", "an angle in radians", "0.5` or `sensor_angle_deg: 30"),
    ("sensor_angle_deg", "an angle in degrees, without a unit", "30"),
    ("next", "states in round brackets", "(1, 0, 0, 0)"),
    ("cone", "an angle in radians", "0.5` or `cone_deg: 30"),
    ("cone_deg", "an angle in degrees, without a unit", "30"),
    ("range", "a number of metres, or be left out for an unlimited range", "0.5"),
    ("arena", "open, round(DIAMETER) or rectangle(WIDTH, HEIGHT)", "rectangle(3, 2)"),
    ("task", "aggregate, tidy, sort, cover(CELLS) or near(WHO, METRES)", "near(robots, 0.75)"),
    ("layout", "a layout's name with the number of robots", "random(10)"),
    ("groups.robots", WHOLE, "10"),
    ("robots", "a list of robots", "[(x: 0, y: 0, theta_deg: 90)]` or, for a number of robots, `layout: random(10)"),
    ("objects", "a number of objects, or a list of them", "[(x: 0, y: 1)]"),
    ("groups", "a list of groups", "[(name: \"Slow\", controller: (-0.35, -0.5, 1, -1), robots: 5)]"),
    ("name", TEXT, "\"Slow\""),
    ("colour", TEXT, "\"#009e73\""),
    ("beacons", "a list of beacons", "[(x: 0, y: 1, radius: 0.12)]"),
    ("radius", NUMBER, "0.12"),
    ("walls", "a list of walls", "[(from: (0, -1), to: (0, 1))]"),
    ("from", POINT, "(0, -1)"),
    ("to", POINT, "(0, 1)"),
    ("x", NUMBER, "0.25"),
    ("y", NUMBER, "0.25"),
    ("theta", "an angle in radians", "1.57` or `theta_deg: 90"),
    ("theta_deg", "an angle in degrees, without a unit", "90"),
    ("pinned", FLAG, "true"),
    ("group", "the number of a group, counted from 1", "1"),
    ("memory", WHOLE, "1"),
    ("u", WHOLE, "2"),
    ("v", WHOLE, "2"),
    ("c", WHOLE, "2"),
    ("blocked", WHOLE, "2"),
];

pub fn form_of(path: &[&str]) -> Option<Form> {
    let of_setting = || {
        let [.., "settings", name] = path else { return None };
        let spec = Setting::named(name).ok()?.spec();
        let (words, value) = match spec.values {
            Values::Number(limits) => (limits.to_string(), spec.sweep_example.rsplit([',', ':']).next()?.trim()),
            Values::Choice(names) => (format!("{}, without quotes", names.join(" or ")), *names.last()?),
            Values::Text(_) => return None,
        };
        Some(Form { words, example: format!("{name}: {value}") })
    };
    find_form(FORMS, path).or_else(of_setting)
}

/// The form of a field of a sweep, a map or a lesson. `own` has the fields that are not about its scene.
pub fn form_beside_scene(own: &[(&str, &str, &str)], path: &[&str]) -> Option<Form> {
    const SETTINGS: &str = "settings in curly brackets, with each name in double quotes";
    const SHARED: &[(&str, &str, &str)] = &[
        ("version", WHOLE, "1"),
        ("scene", "a bundled scene's name or a path, in double quotes", "\"baseline\""),
        ("inline", "a scene in round brackets", "(layout: random(10))"),
        ("vary", SETTINGS, "{\"robots\": [10, 25], \"cone\": \"0:1.5:0.25\"}"),
        ("set", SETTINGS, "{\"wheels\": \"slip\", \"cone\": 0.5}"),
        ("compare", SETTINGS, "{\"wheels\": \"slip\", \"cone\": 0.5}"),
        ("repeats", WHOLE, "20"),
        ("cutoff", NUMBER, "300"),
    ];
    match path.split_last()?.1.contains(&"inline") {
        true => form_of(path),
        false => find_form(own, path).or_else(|| find_form(SHARED, path)),
    }
}

pub fn most_entries(field: &str) -> Option<usize> {
    match field {
        "robots" | "objects" => Some(MOST_ROBOTS),
        "walls" | "beacons" => Some(Fixture::MOST),
        "groups" => Some(Group::MOST),
        _ => None,
    }
}
