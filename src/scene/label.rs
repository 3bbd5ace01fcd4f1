//! What a scene is called in captions. A bundled scene's title stops being true once it is changed.

use super::definition::Scene;
use super::setting::Setting;
use super::{bundled, stuck};
use crate::language::{Noun, counted, tr, translate_in};
use crate::model::rules::{Fixture, beacons_and_walls};

fn original(scene: &Scene) -> Option<&'static Scene> {
    bundled::all().iter().map(|entry| &entry.scene).find(|original| original.title == scene.title)
}

/// A user's own title is kept as it is. `robots` and `objects` are the present counts.
pub fn label(scene: &Scene, robots: usize, objects: usize) -> String {
    match original(scene) {
        Some(original)
            if (&original.start, &original.objects) == (&scene.start, &scene.objects)
                && (robots, objects) == (scene.start.count(), scene.objects.count())
                // A bundled title may say where the walls are.
                && (original.settings.fixtures.is_empty() || original.settings.fixtures == scene.settings.fixtures) =>
        {
            // A change of physics is not named: both give the same behaviour, and the Lab changes it by itself.
            let changes = differences(scene, original, &[Setting::Physics]);
            let title = scene_text(&scene.title);
            if changes.is_empty() {
                title.into()
            } else {
                tr!("{title}, with {changes}", title, changes = changes.join(", "))
            }
        }
        // The finder's titles claim that the swarm is stuck, and any change of the scene can make that false.
        None if !scene.title.is_empty() && !stuck::TITLES.contains(&scene.title.as_str()) => scene.title.clone(),
        _ => count_in_words(robots, objects),
    }
}

/// Such as "5 robots and 20 objects".
pub fn count_in_words(robots: usize, objects: usize) -> String {
    match (robots, objects) {
        (_, 0) => counted(robots, Noun::Robot),
        (0, _) => counted(objects, Noun::Object),
        _ => both(counted(robots, Noun::Robot), counted(objects, Noun::Object)),
    }
}

/// The label of a scene at time 0.
pub fn start_label(scene: &Scene) -> String {
    label(scene, scene.start.count(), scene.objects.count())
}

/// The label of a study in which some settings are `varied`.
pub fn study_label(scene: &Scene, varied: &[Setting]) -> String {
    match varied.iter().any(|setting| setting.spec().starts_new_run) {
        true if original(scene).is_some() || scene.title.is_empty() => tr!("Several swarms").into(),
        _ => start_label(scene),
    }
}

/// Lists each setting that differs from `usual`, with its value, except for those that are `left_out`.
pub fn differences(scene: &Scene, usual: &Scene, left_out: &[Setting]) -> Vec<String> {
    let differs = |setting: &Setting| !left_out.contains(setting) && setting.differs(scene, usual);
    let words = |setting: Setting| format!("{} {}", setting.label(), setting.display(scene));
    let fixtures =
        (scene.settings.fixtures != usual.settings.fixtures).then(|| fixtures_in_words(&scene.settings.fixtures));
    Setting::describing(scene.world()).filter(differs).map(words).chain(fixtures).collect()
}

/// Such as "1 beacon and 2 walls".
pub fn fixtures_in_words(fixtures: &[Fixture]) -> String {
    match beacons_and_walls(fixtures) {
        ([], []) => tr!("no wall or beacon").into(),
        ([], walls) => counted(walls.len(), Noun::Wall),
        (beacons, []) => counted(beacons.len(), Noun::Beacon),
        (beacons, walls) => both(counted(beacons.len(), Noun::Beacon), counted(walls.len(), Noun::Wall)),
    }
}

fn both(first: String, second: String) -> String {
    tr!("{first} and {second}", first, second)
}

/// A scene's title or description, or a group's name, in the window's language. Only bundled texts have translations.
pub fn scene_text(text: &str) -> &str {
    translate_in("scene", text)
}

/// A group's name in the window's language. The names that Huddle gives to new groups are translated too.
pub fn group_name(name: &str) -> String {
    match name.split_once(' ').filter(|(_, number)| number.parse::<u8>().is_ok()) {
        Some(("Kind", number)) => tr!("Kind {number}", number),
        Some(("Group", number)) => tr!("Group {number}", number),
        _ => scene_text(name).into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::scene;

    #[test]
    fn a_bundled_title_is_used_only_while_it_is_true() {
        for (words, expected) in [
            ("baseline seed=7", "A hundred robots"),
            ("baseline robots=25", "25 robots"),
            ("baseline cone=0.5", "A hundred robots, with Cone β 28.6°"),
            (
                "baseline seeing-right=0.3333333",
                "A hundred robots, with Controller -0.7 and -1 when blind, 1 and 0.33 when seeing",
            ),
            ("deadlock-ring layout=random", "12 robots"),
            ("robots=1", "1 robot"),
        ] {
            assert_eq!(start_label(&scene(words)), expected);
        }
        assert_eq!(label(&scene("two-robots"), 3, 0), "3 robots");
        assert_eq!(study_label(&scene("baseline"), &[Setting::Robots]), "Several swarms");
        assert_eq!(label(&Scene { title: "Mine".into(), ..scene("baseline") }, 3, 0), "Mine");
        assert_eq!(label(&Scene { title: "A deadlock".into(), ..scene("error-prob=0.1") }, 3, 0), "3 robots");
    }
}
