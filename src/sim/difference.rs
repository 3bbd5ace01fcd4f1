//! How the two sides of a comparison differ.

use super::edit::Side;
use crate::files::Angles;
use crate::model::rules::controller::Controller;
use crate::model::rules::settings::Group;
use crate::model::rules::state::State;
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::scene::setting_text::controller_in_words;

/// One way in which two sides differ, with its value on each.
pub struct Difference {
    pub name: &'static str,
    pub in_words: [String; 2],
    /// With the units and the forms of the flags.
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
        .filter(|setting| !setting.starts_new_run() && setting.value(&scenes[0]) != setting.value(&scenes[1]));
    let mut differences: Vec<_> = differing.map(of_setting).collect();
    let sensor = scenes[0].settings.sensor;
    if scenes[0].settings.groups != scenes[1].settings.groups && sensor == scenes[1].settings.sensor {
        let listed = |words: &dyn Fn(Controller) -> String| {
            let of_group = |group: &Group| format!("({})", words(group.controller));
            each(&|scene| Vec::from_iter(scene.settings.groups.iter().map(of_group)).join(" "))
        };
        differences.push(Difference {
            name: "Groups",
            in_words: listed(&|controller| controller_in_words(controller, sensor)),
            for_tables: listed(&|controller| controller.to_string()),
        });
    }
    let [robots, objects] =
        [State::robots, State::objects].map(|part| [a, b].map(|side| part(side.present()).len().to_string()));
    let counts = [("Robots", robots), ("Objects", objects)].into_iter().filter(|(_, [a, b])| a != b);
    differences.extend(counts.map(|(name, counts)| Difference { name, in_words: counts.clone(), for_tables: counts }));
    differences
}
