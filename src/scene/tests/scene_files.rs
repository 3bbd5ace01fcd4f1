use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::Arc;

use proptest::prelude::*;

use crate::model::rules::{
    Arena, Controller, Fixture, Group, GroupSize, Micros, Node, Physics, Robot, Sees, Settings, Site, Wheels, WorldKind,
};
use crate::model::starts::layout::Layout;
use crate::scene::setting::Setting;
use crate::scene::spellings::set_kinds;
use crate::scene::{Objects, Scene, Start, format};
use crate::testing::{open_scene, run_for, scene, seeded, test_file};

#[test]
fn version_1_files_open_whole() {
    let expected = Scene {
        title: "Café \"one\"".into(),
        description: "Two lines\nof text".into(),
        seed: u64::MAX,
        settings: Settings {
            world: WorldKind::Plane,
            physics: Physics::Paper,
            wheels: Wheels::Ideal,
            controller: Controller::without_memory(&[-0.5, -1.0, 1.0, 0.25]),
            cone: FRAC_PI_2,
            range: Some(2.0),
            error_prob: 0.1,
            motion_noise: 5.0,
            mass: 0.125,
            tick: Micros(1000),
            arena: Arena::Rectangle(3.0, 2.5),
            groups: vec![Group {
                name: "Scouts".into(),
                controller: Some(Controller::without_memory(&[1.0, 1.0, -1.0, 1.0])),
                colour: [0, 158, 115],
                size: GroupSize::Count(1),
                ..Group::numbered(1)
            }],
            ..Settings::default()
        },
        start: Start::from_robots(&[
            Robot::new(0.1, -0.25, 1.5),
            Robot { pinned: true, group: 1, ..Robot::new(1.0, 0.0, PI) },
        ]),
        objects: Objects::NONE,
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
fn a_version_2_file_opens_whole_and_only_what_is_new_is_saved_as_version_2() {
    let mut expected = scene(
        "sensor=kin kinds=3 controller=1,0.5,0.25,0,-0.5,-1 robots=7 false-sighting=0.1 missed-sighting=0.2 sensor-period=0.1 wheel-bias=0.01 density=0.004",
    );
    expected.settings.groups[0] =
        Group { name: "Reds".into(), colour: [255, 0, 0], ..expected.settings.groups[0].clone() };
    let objects = [Robot::object((0.5, -0.25).into()), Robot { pinned: true, ..Robot::object((1.0, 0.0).into()) }];
    expected.objects = Objects::placed(&objects);
    assert_eq!(open_scene(&test_file("fixtures/scene-v2.ron")), expected);
    let start = expected.start_state().unwrap();
    assert_eq!(Vec::from_iter(start.robots().iter().map(|robot| robot.group)), [0, 0, 0, 1, 1, 2, 2]);
    assert_eq!(start.objects(), objects);

    let version = |scene: &Scene| format::write(scene).unwrap().lines().nth(1).unwrap().trim().to_owned();
    assert_eq!(version(&open_scene(&test_file("fixtures/scene-v1.ron"))), "version: 1,");
    for new in ["sensor=objects", "objects=1", "kinds=2", "wheel-bias=0.1", "density=0.1", "sensor-period=1"] {
        assert_eq!(version(&scene(new)), "version: 2,", "{new}");
    }
}

#[test]
fn a_version_3_file_opens_whole_and_only_what_is_new_is_saved_as_version_3() {
    let mut expected = scene(
        "sees=kin=1,beacon=2,wall=2 controller=1,0.5,0.25,0,-0.5,-1,0,0,1,1,-1,1 next=1,0,1,0,0,1 task=near(group(1),0.5)",
    );
    let sheep = Group {
        name: "Sheep".into(),
        sees: Some(Sees::numbered([0, 1, 0, 0, 0])),
        controller: Some(Controller::without_memory(&[0.5, -0.5, -0.5, -0.5])),
        cone: Some(1.0),
        range: Some(0.3),
        ..Group::numbered(1)
    };
    expected.settings.groups = vec![sheep, Group::numbered(2)];
    expected.settings.fixtures = vec![
        Fixture::Beacon { centre: (0.0, 1.0).into(), radius: 0.12 },
        Fixture::Wall([(-1.0, 0.5).into(), (-0.25, 0.5).into()]),
    ];
    expected.start =
        Start::from_robots(&[Robot { memory: 1, ..Robot::default() }, Robot { group: 1, ..Robot::new(0.5, 0.0, 0.0) }]);
    assert_eq!(open_scene(&test_file("fixtures/scene-v3.ron")), expected);

    let is_version_3 = |scene: &Scene| format::write(scene).unwrap().contains("version: 3,");
    for new in ["sees=kin=1", "next=0,0,0,0", "task=sort", "sensor=kin task=aggregate", "door", "coverage"] {
        assert!(is_version_3(&scene(new)), "{new}");
    }
    assert!(!is_version_3(&scene("sees=kin=2,other=2,object=1 task=tidy next=0,0,0")));
    // Until version 3, a group without a controller did not follow the main swarm's.
    let of_group = |version: u32| {
        let text = format!("(version: {version}, settings: (controller: (1, 1, 1, 1)), groups: [()])");
        *format::read(&text).unwrap().settings.controller_of(1)
    };
    assert_eq!([of_group(2), of_group(3)], [Controller::X_STAR, Controller::without_memory(&[1.0; 4])]);
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (text, expected) in [
        ("(\nsettings: (\neror_prob: 0.1))", "line 3: unknown field `eror_prob`; did you mean `error_prob`?"),
        ("(\nsettings: (wheels: idael))", "line 2: `wheels`: unknown value `idael`; did you mean `ideal`?"),
        ("(sparkle: 1,\nversion: 99)", "line 2: this file has version 99"),
        (
            "(settings: (sensor: kin,\ncontroller: (1, 1, 1, 1)))",
            "line 2: `controller`: with 3 readings the table needs 3 rows, which is 6 speeds",
        ),
        (
            "(settings: (\ncontroller: (1, 1, 1, 1, 1, 1)))",
            "line 2: `controller`: with 2 readings the table needs 2 rows",
        ),
        ("(settings: (controller: (1, 1, 1)))", "4 speeds from -1 to 1, not 3"),
        ("(settings: (sensor: kin), groups: [(controller: (1, 1, 1, 1))])", "group 1: `controller`: with 3 readings"),
        ("(settings: (\ncontroller: (1, 1, 1, 1, 1, 1, 1, 1)))", "not 8; for memory, give `next` too"),
        ("(settings: (controller: (1, 1, 1, 1), next: (1, 0)))", "2 readings and 2 states the table needs 4 rows"),
        ("(settings: (controller: (1, 1, 1, 1), next: (1, 0, 0, 0)))", "needs 4 rows, which is 8 speeds"),
        ("(settings: (\nnext: (0, 4)))", "line 2: each state in `next` must be a whole number from 0 to 3"),
        ("(settings: (\nnext: (0, 0)))", "line 2: `next` needs a `controller`"),
        ("(settings: (\nsees: (wall: 6)))", "line 2: `wall` must be a whole number from 0 to 5"),
        ("(settings: (\nsees: (wall: 3)))", "line 2: this `sees` needs a `controller` with 4 rows"),
        ("(settings: (sensor: kin, sees: ()))", "not both"),
        ("(version: 3, groups: [(sees: (kin: 2))])", "group 1: with 3 readings it needs a `controller` of its own"),
        ("(\ntask: near(robots, 1))", "line 2: the task `near` needs a beacon"),
        ("(task: near(group(1), 1), beacons: [(y: 9, radius: 1)])", "about group 1, but `groups` lists 0"),
        ("(task: cover(5), settings: (arena: round(9)))", "needs a rectangular arena"),
        ("(\ntask: cover(0))", "line 2: `task`: the number of cells per side: must be a whole number"),
        ("(\nwalls: [(from: (1, 1), to: (1, 1))])", "line 2: wall 1: a wall's ends must be at least 0.001 m apart"),
        ("(walls: [(from: (1, NaN), to: (1, 1))])", "wall 1: each coordinate: must be a number"),
        ("(beacons: [(radius: 0)])", "beacon 1: `radius`: must be"),
        ("(world: lattice, beacons: [(radius: 1)])", "`beacons` does not apply to the lattice"),
        (&format!("(walls: [{}])", "(from: (9, 9), to: (9, 8)),".repeat(257)), "than the limit of 256"),
        ("(settings: (kinds: 2),\ngroups: [(robots: 3)])", "line 2: with `kinds`, `groups` can only"),
        ("(objects: [(x: 1),\n(theta: 1)])", "line 2: unknown field `theta`"),
        ("(objects: 2.5)", "`objects` must be a whole number"),
        ("(objects: -1)", "`objects` must be a whole number"),
        ("(objects: 99999)", "which includes the objects"),
        ("(world: lattice,\nobjects: 3)", "line 2: `objects` does not apply to the lattice"),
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
    let parts = (any::<[String; 3]>(), any::<u64>(), any::<bool>(), proptest::collection::vec(0.0..1.0_f64, 30));
    (parts, proptest::option::of(proptest::collection::vec(robot, 0..6))).prop_map(
        |((words, seed, lattice, dice), robots)| {
            let [title, description, name] = words;
            let mut scene = Scene { title, description, seed, ..scene(if lattice { "lattice" } else { "" }) };
            let world = scene.world();
            for (setting, die) in Setting::all()
                .filter(|setting| setting.is_listed())
                .zip(dice.iter().cycle())
                .filter(|(setting, _)| setting.applies_to(world))
            {
                let pick = |choices: &[&str]| choices[(die * choices.len() as f64) as usize].to_owned();
                let value = match setting.limits() {
                    _ if setting.spec().starts_new_run
                        || matches!(
                            setting,
                            Setting::Controller
                                | Setting::SpeedsInUnits
                                | Setting::Next
                                | Setting::Sees
                                | Setting::Task
                        )
                        || setting.value(&scene).is_empty() =>
                    {
                        continue;
                    }
                    Some(limits) if limits.whole => (limits.max * die).round().to_string(),
                    Some(limits) => (limits.min + (limits.max - limits.min) * die).to_string(),
                    None if setting == Setting::Arena => pick(&["open", "7.5", "6x9.25"]),
                    None => pick(setting.choices()),
                };
                setting.apply(&mut scene, &value).unwrap();
            }
            if crate::scene::checks::check_tick(&scene.settings).is_err() {
                Setting::Tick.apply(&mut scene, "0.001").unwrap();
            }
            if !lattice {
                let controller = Some(scene.settings.controller);
                scene.settings.groups.push(Group { name, size: GroupSize::Count(2), controller, ..Group::numbered(1) });
                if dice[27] < 0.3 {
                    set_kinds(&mut scene.settings, 4);
                }
                let listed =
                    Objects::placed(&[Robot { pinned: dice[26] < 0.5, ..Robot::object((dice[25], 2.0).into()) }]);
                scene.objects = [Objects::NONE, Objects::Scattered(3), listed][(dice[28] * 3.0) as usize].clone();
            }
            let robot = |((x, y, theta, pinned, group), index): (_, i32)| match world {
                WorldKind::Plane => Robot { pinned, group, ..Robot::new(x, y, theta) },
                WorldKind::Lattice => Site { node: Node { u: index, v: y as i32 }, c: index as u8 }
                    .pose(Robot { pinned, ..Robot::default() }),
            };
            let layout = Some(Layout::ALL[(dice[29] * 7.0) as usize])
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
    fn so_it_is_with_any_tables_and_fixtures(seed: u64) {
        let scene = Scene::default().starting_from(&crate::model::fast::tests::any_state(seed, 5));
 // A scaled state may have settings beyond the ranges that a file allows.
 prop_assume!(scene.settings.radius == crate::testing::RADIUS);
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
