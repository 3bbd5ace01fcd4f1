//! How each field of a lesson file is written, for error messages.

use crate::scene::format::forms::{FLAG, NUMBER, TEXT};

pub const FORMS: &[(&str, &str, &str)] = &[
    ("title", TEXT, "\"Two rings\""),
    ("summary", TEXT, "\"What frees a ring?\""),
    ("steps", "a list of steps", "[(title: \"One\", scene: \"baseline\")]"),
    ("text", TEXT, "\"Watch the ring.\""),
    ("sides", "two names in round brackets", "(\"Ideal\", \"Slipping\")"),
    ("camera", "follow, fit or at(X, Y, WIDTH)", "at(0, 0, 2)"),
    ("overlays", "a list of names without quotes", "[sight, trails]"),
    ("show", "a list of names without quotes", "[headline, dispersion]"),
    ("speed", NUMBER, "2"),
    ("slow_at_sightings", FLAG, "true"),
    ("play", FLAG, "false"),
    ("pause_at", NUMBER, "30"),
    ("predict", "fields in round brackets", "(question: \"Which?\", choices: [\"A\", \"B\"], answer: 2)"),
    ("question", TEXT, "\"Which ring gathers?\""),
    ("choices", "a list of texts", "[\"Ideal\", \"Slipping\"]"),
    ("answer", "the number of the right choice, counted from 1", "2"),
    ("because", TEXT, "\"They can turn.\""),
    ("task", "fields in round brackets", "(text: \"Free the ring.\", goal: not(deadlocked))"),
    ("goal", "a check", "all([has_noise, not(deadlocked)])"),
    ("controls", "a list of settings in double quotes", "[\"motion_noise\"]"),
    ("hint", TEXT, "\"A few newtons will do.\""),
    ("show_me", "fields in round brackets", "(set: {\"motion_noise\": 5})"),
    ("robots", "a list of x, y and heading", "[(0, 0, 90)]"),
    ("walls", "a list of x and y of both ends", "[(0, -1, 0, 1)]"),
    ("beacons", "a list of x, y and radius", "[(0, 1, 0.12)]"),
    ("find_deadlock", FLAG, "true"),
    ("claims", "a list of times with checks", "[(30, aggregated)]"),
];
