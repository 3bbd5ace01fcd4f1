//! How the two sides of a comparison differ.

use super::edit::Side;
use crate::files::{Angles, readable};
use crate::language::{in_english, tr, translatable};
use crate::model::rules::{Group, Settings, State};
use crate::scene::label::fixtures_in_words;
use crate::scene::sees_in_words;
use crate::scene::table_words::controller_in_words;
use crate::scene::{Scene, Setting, sees_text};

/// One way in which two sides differ, with its value on each.
pub struct Difference {
    pub name: &'static str,
    pub in_words: [String; 2],
    /// The two values with the units and the syntax of the flags.
    pub for_tables: [String; 2],
}

pub fn differences(sides: &[Side]) -> Vec<Difference> {
    let [a, b] = sides else { return Vec::new() };
    let scenes = [a.scene(), b.scene()];
    let each = |words: &dyn Fn(&Scene) -> String| scenes.each_ref().map(words);
    let of_setting = |setting: Setting| Difference {
        name: setting.spec().label,
        in_words: each(&|scene| setting.display(scene)),
        for_tables: each(&|scene| setting.rounded(scene, Angles::Radians)),
    };
    let differing = Setting::describing(scenes[0].world())
        .filter(|setting| !setting.spec().starts_new_run && setting.differs(&scenes[0], &scenes[1]));
    let mut differences: Vec<_> = differing.map(of_setting).collect();
    let [left, right] = scenes.each_ref().map(|scene| &scene.settings);
    if left.groups != right.groups && left.sees == right.sees {
        let listed = |words: fn(&Settings, u8) -> String, own_sensor: fn(&Group) -> String| {
            each(&|Scene { settings, .. }| {
                let of_group = |group: u8| {
                    format!("({}{})", words(settings, group), own_sensor(&settings.groups[usize::from(group) - 1]))
                };
                Vec::from_iter(settings.group_numbers().skip(1).map(of_group)).join(" ")
            })
        };
        let for_tables = listed(|settings, group| settings.controller_of(group).to_string(), own_sensor);
        differences.push(Difference {
            name: translatable!("Groups"),
            in_words: listed(controller_in_words, own_sensor_in_words),
            for_tables,
        });
    }
    if left.fixtures != right.fixtures {
        let words = || {
            let [a, b] = each(&|scene| fixtures_in_words(&scene.settings.fixtures));
            let b = if a == b { tr!("{walls_and_beacons}, in other places", walls_and_beacons = b) } else { b };
            [a, b]
        };
        differences.push(Difference { name: translatable!("Floor"), in_words: words(), for_tables: in_english(words) });
    }
    let [robots, objects] =
        [State::robots, State::objects].map(|part| [a, b].map(|side| part(side.present()).len().to_string()));
    let counts = [(translatable!("Robots"), robots), (translatable!("Objects"), objects)]
        .into_iter()
        .filter(|(_, [a, b])| a != b);
    differences.extend(counts.map(|(name, counts)| Difference { name, in_words: counts.clone(), for_tables: counts }));
    differences
}

/// Such as "; sees other=1, range 0.3".
fn own_sensor(group: &Group) -> String {
    let numbers = [("cone", group.cone), ("range", group.range)];
    let numbers = numbers.into_iter().filter_map(|(name, value)| Some(format!("; {name} {}", readable(value?))));
    group.sees.map(|sees| format!("; sees {}", sees_text(sees))).into_iter().chain(numbers).collect()
}

/// As [`own_sensor`], for the window.
fn own_sensor_in_words(group: &Group) -> String {
    let parts = [
        group.sees.map(|sees| tr!("readings {readings}", readings = sees_in_words(sees))),
        group.cone.map(|cone| tr!("cone {angle}°", angle = format!("{:.1}", cone.to_degrees()))),
        group.range.map(|range| tr!("range {range} m", range = readable(range))),
    ];
    parts.into_iter().flatten().flat_map(|part| ["; ".into(), part]).collect()
}
