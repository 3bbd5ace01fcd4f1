use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::Arc;

use proptest::prelude::*;

use crate::model::arena::Arena;
use crate::model::controller::Controller;
use crate::model::lattice::{Node, Site};
use crate::model::layout::Layout;
use crate::model::robot::Robot;
use crate::model::settings::{Group, Physics, Settings, Wheels};
use crate::model::world::World;
use crate::scene::setting::Setting;
use crate::scene::{Scene, Start, format};
use crate::testing::{open_scene, run_for, scene, seeded, test_file};

#[test]
fn version_1_files_open_whole() {
    let expected = Scene {
        title: "Café \"one\"".into(),
        description: "Two lines\nof text".into(),
        seed: u64::MAX,
        settings: Settings {
            world: World::Plane,
            physics: Physics::Paper,
            wheels: Wheels::Ideal,
            controller: Controller([-0.5, -1.0, 1.0, 0.25]),
            cone: FRAC_PI_2,
            range: Some(2.0),
            error_prob: 0.1,
            motion_noise: 5.0,
            mass: 0.125,
            tick_micros: 1000,
            arena: Arena::Rectangle { width: 3.0, height: 2.5 },
            groups: vec![Group {
                name: "Scouts".into(),
                controller: Controller([1.0, 1.0, -1.0, 1.0]),
                colour: [0, 158, 115],
                robots: 1,
            }],
            perturb_after: 0,
        },
        start: Start::from_robots(&[
            Robot::new(0.1, -0.25, 1.5),
            Robot { pinned: true, group: 1, ..Robot::new(1.0, 0.0, PI) },
        ]),
    };
    assert_eq!(open_scene(&test_file("fixtures/scene-v1.ron")), expected);

    let robots = [
        Site { node: Node { u: -2, v: 1 }, c: 5 }.pose(Robot { blocked_streak: 2, ..Robot::default() }),
        Site { node: Node::ORIGIN, c: 0 }.pose(Robot { pinned: true, ..Robot::default() }),
    ];
    let expected = Scene { start: Start::from_robots(&robots), ..scene("lattice error-prob=0.22 perturb-after=4") };
    assert_eq!(open_scene(&test_file("fixtures/lattice-v1.ron")), expected);
    assert_eq!(format::read("()").unwrap(), Scene::default());
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (text, expected) in [
        ("(\nsettings: (\neror_prob: 0.1))", "line 3: unknown field `eror_prob`; did you mean `error_prob`?"),
        ("(\nsettings: (wheels: idael))", "line 2: unknown value `idael`; did you mean `ideal`?"),
        ("(sparkle: 1,\nversion: 2)", "line 2: this file has version 2"),
        ("(settings: (\ncone: NaN))", "line 2: `cone` must be a number from 0 to π"),
        ("(settings: (error_prob: 1.5\n\n))", "line 1: `error_prob` must be a number from 0 to 1, not 1.5"),
        ("(robots: [\n(x: 0),\n(y: inf)])", "line 3: `y` must be a number from -100000 to 100000 m, not inf"),
        ("(layout: random(100001))", "from 0 to 100000"),
        ("(\nlayout: pairs(5))", "line 2: the pairs layout needs an even number"),
        ("(world: lattice,\nsettings: (cone: 1))", "line 2: `cone` does not apply to the lattice"),
        ("(world: lattice, robots: [(u: 1), (u: 1)])", "robots 1 and 2 are on the same node"),
        ("(groups: [(robots: 1)],\nrobots: [(group: 2)])", "line 2: robot 1 is in group 2"),
        ("(seed: 7.5)", "`seed` must be a whole number"),
        ("(layout: ring(4), robots: [])", "not both"),
        ("(robots: [(group: 1)])", "`groups` lists 0"),
        ("(seed: 1, seed: 2)", "`seed` is given twice"),
        ("(seed: -1)", "`seed` must be a whole number"),
        ("(settings: (arena: round(0.2)))", "too small"),
        (" ", "empty"),
        (&format!("(robots: [{}])", "(),".repeat(3000)), "pairs of robots overlap"),
        (&format!("(title: {}", "[(".repeat(100_000)), "line 1"),
    ] {
        let message = format::read(text).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_field_in_a_nested_comment_does_not_make_a_scene_a_lesson() {
    assert_eq!(open_scene(&test_file("faults/nested-comment.ron")), scene("robots=5 seed=7"));
}

#[test]
fn overlapping_robots_get_a_warning() {
    let scene = format::read("(robots: [(x: 1), (x: 0), (x: 0.05)])").unwrap();
    assert!(scene.warnings().unwrap()[0].to_string().starts_with("robots 2 and 3 overlap"));
}

#[test]
fn a_saved_moment_goes_on_as_the_run_would_have() {
    for physics in crate::testing::PHYSICS {
        let original = scene(&format!("physics={physics} robots=20 layout=hexagonal"));
        let saved = format::write(&original.starting_from(&run_for(&original, 3.0).state())).unwrap();
        assert_eq!(run_for(&format::read(&saved).unwrap(), 3.0).robots(), run_for(&original, 6.0).robots());
    }
}

fn any_scene() -> impl Strategy<Value = Scene> {
    let robot = (-1e3..1e3, -1e3..1e3, -7.0..7.0, any::<bool>(), 0..2_u8);
    let parts = (any::<[String; 3]>(), any::<u64>(), any::<bool>(), proptest::collection::vec(0.0..1.0_f64, 20));
    (parts, proptest::option::of(proptest::collection::vec(robot, 0..6))).prop_map(
        |((words, seed, lattice, dice), robots)| {
            let [title, description, name] = words;
            let mut scene = Scene { title, description, seed, ..scene(if lattice { "lattice" } else { "" }) };
            let world = scene.world();
            for (setting, die) in Setting::ALL.into_iter().zip(&dice).filter(|(setting, _)| setting.applies_to(world)) {
                let pick = |choices: &[&str]| choices[(die * choices.len() as f64) as usize].to_owned();
                let value = match setting.limits() {
                    _ if setting.starts_new_run() || setting == Setting::Controller => continue,
                    Some(limits) if limits.whole => (limits.max * die).round().to_string(),
                    Some(limits) => (limits.min + (limits.max - limits.min) * die).to_string(),
                    None if setting == Setting::Arena => pick(&["open", "7.5", "6x9.25"]),
                    None => pick(setting.choices()),
                };
                setting.apply(&mut scene, &value).unwrap();
            }
            if !lattice {
                scene.settings.groups.push(Group { name, robots: 2, ..Group::numbered(1) });
            }
            let robot = |((x, y, theta, pinned, group), index): (_, i32)| match world {
                World::Plane => Robot { pinned, group, ..Robot::new(x, y, theta) },
                World::Lattice => Site { node: Node { u: index, v: y as i32 }, c: index as u8 }
                    .pose(Robot { pinned, ..Robot::default() }),
            };
            let layout = Some(Layout::ALL[(dice[19] * 7.0) as usize])
                .filter(|layout| layout.exists_in(world))
                .unwrap_or(Layout::Random);
            scene.start = match robots {
                Some(robots) => Start::Robots(Arc::new(robots.into_iter().zip(0..).map(robot).collect())),
                None => Start::Layout(layout, layout.nearest_count(9)),
            };
            scene
        },
    )
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn save_then_load_is_the_identity(scene in any_scene()) {
        prop_assert_eq!(format::read(&format::write(&scene).unwrap()).unwrap(), scene);
    }

    #[test]
    fn a_damaged_file_is_refused_or_runs(scene in any_scene(), at: prop::sample::Index, junk in "[ -~]{0,3}") {
        let mut text: Vec<char> = format::write(&scene).unwrap().chars().collect();
        let at = at.index(text.len());
        text.splice(at..=at, junk.chars());
        match format::read(&String::from_iter(text)) {
            Ok(scene) => prop_assert!(scene.start_state().is_ok()),
            Err(error) => prop_assert!(error.to_string().len() > 10),
        }
    }
}
