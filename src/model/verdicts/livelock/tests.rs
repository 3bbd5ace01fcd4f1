use std::f64::consts::{PI, TAU};

use proptest::prelude::*;
use rand::RngExt;

use super::*;
use crate::model::fast::{DiscArrays, SightIndex};
use crate::model::measures::ORBIT_RADIUS;
use crate::model::rules::{Controller, Fixture, Group, Moment, RandomSource, Reading, Robot, Sees, positions, stream};
use crate::model::verdicts::analysis::StuckAnalysis;
use crate::scene::{Scene, Start};
use crate::sim::Run;
use crate::testing::{PHYSICS, RADIUS, run_for, scene, seeded};

fn judged(scene: &Scene) -> Option<Livelock> {
    StuckAnalysis::of(&scene.start_state().unwrap()).livelock
}

fn with_robots(words: &str, robots: &[Robot]) -> Scene {
    Scene { start: Start::from_robots(robots), ..scene(words) }
}

/// Looks at every tick: no reading changes, no robot leaves its circle, and dispersion keeps its bound.
fn assert_runs_on(run: &mut Run, livelock: &Livelock, seconds: u64) {
    let start = run.state();
    let (State { settings, at, .. }, mut index, mut all) = (&start, SightIndex::of(&start), Vec::new());
    let mut readings = |robots: &[Robot]| {
        index.read(&DiscArrays::of(robots), &mut all);
        let readings = all.iter().zip(robots);
        Vec::from_iter(readings.filter(|(_, robot)| !robot.pinned).map(|(reading, _)| *reading))
    };
    let (first, least) = (readings(&run.robots()), livelock.least_dispersion(run.state().body()));
    while run.now().whole < at.whole + seconds {
        run.step();
        let robots = run.robots();
        assert_eq!(readings(&robots), first, "at {:?}: {settings:?}", run.now());
        assert!(dispersion(&positions(&robots)) >= least);
        for (robot, orbit) in robots.iter().zip(&livelock.orbits) {
            let off = (robot.position.distance(orbit.centre) - orbit.arm.length()).abs();
            assert!(off < start.body().scaled(Livelock::LARGEST_NUDGE), "{off} at {:?}: {settings:?}", run.now());
        }
    }
}

#[test]
fn small_swarms_that_are_judged_livelocked_run_on_unchanged() {
    for (physics, runs, seconds) in PHYSICS.iter().zip([(30, 1000), (6, 300)]).map(|(name, (a, b))| (name, a, b)) {
        let mut proved = 0;
        for seed in 1..=runs {
            let mut run = Run::of(&scene(&format!("physics={physics} robots={} seed={seed}", 2 + seed % 3))).unwrap();
            let livelock = (1..=2000).find_map(|second| {
                run.run_to(Moment::whole(second));
                StuckAnalysis::of(&run.state()).livelock
            });
            livelock.iter().for_each(|livelock| assert_runs_on(&mut run, livelock, seconds));
            // Rapier can leave two robots pressed together for good, and robots that touch are not livelocked.
            let stay_together = *physics == "rigid" && run.task_measure() < 2.0 * RADIUS + Body::E_PUCK.touch_gap();
            proved += u64::from(livelock.is_some() || stay_together);
        }
        // In the reference runs, all swarms of 2 to 4 robots circle for ever by 2000 s.
        assert_eq!(proved, runs, "{physics}");
    }
}

#[test]
fn the_verdict_claims_only_what_the_argument_covers() {
    assert!(judged(&scene("shared-orbit")).is_some() && judged(&scene("finite-range")).is_some());
    assert!(judged(&scene("shared-orbit wheels=ideal cone=1 arena=0.37")).is_some());
    for broken in ["error-prob=1e-9", "motion-noise=0.01", "arena=0.36", "arena=1x0.36", "controller=1,1,1,1"] {
        assert_eq!(judged(&scene(&format!("shared-orbit {broken}"))), None, "{broken}");
    }
    for moving_on in ["two-robots", "pinned-robot", "deadlock-ring", "lattice-two", "empty", "controller=0,0,0,0"] {
        assert_eq!(judged(&scene(moving_on)), None, "{moving_on}");
    }
}

#[test]
fn a_sighting_that_falls_between_ticks_is_found() {
    // A pinned robot that the ray grazes, from inside the orbit, by a hundredth of a millimetre.
    let grazed = |depth: f64| {
        let pinned = Robot { pinned: true, ..Robot::new(0.0, 0.0, 0.0) };
        let reach = DVec2::new(1.0 + RADIUS, ORBIT_RADIUS).length() + RADIUS - depth;
        with_robots("range=1", &[pinned, Robot::new(reach, -ORBIT_RADIUS, 0.0)])
    };
    assert_eq!(judged(&grazed(1e-5)), None);
    assert!((judged(&grazed(-1e-5)).unwrap().narrowest_miss.unwrap() - 1e-5).abs() < 1e-12);
}

#[test]
fn a_graze_is_no_touch_unless_the_wheels_are_ideal() {
    // Two orbits so placed that the rims just meet, once in a turn.
    let robots = |overlap: f64| {
        let shift = 2.0 * ORBIT_RADIUS - 2.0 * RADIUS + overlap;
        [Robot::new(0.0, -ORBIT_RADIUS, 0.0), Robot::new(shift, ORBIT_RADIUS, PI)]
    };
    let is_proved = |words, overlap| judged(&with_robots(words, &robots(overlap))).is_some();
    assert!(is_proved("range=0.001", 5e-7) && !is_proved("range=0.001", 2e-6));
    assert!(is_proved("range=0.001 wheels=ideal", -2e-4) && !is_proved("range=0.001 wheels=ideal", -5e-5));
}

#[test]
fn robots_that_always_see_are_livelocked_too() {
    let pinned = |k: u32| Robot { pinned: true, ..Robot::at(maths::direction(f64::from(k) * TAU / 8.0) * 0.1, 0.0) };
    let fenced =
        |posts| with_robots("physics=paper", &Vec::from_iter((0..posts).map(pinned).chain([Robot::default()])));
    assert_eq!(judged(&fenced(8)), None, "its ray slips between the posts");
    let [mut whole, mut holed] = [8, 7].map(fenced);
    (whole.settings.cone, holed.settings.cone) = (0.3, 0.3);
    assert_eq!(judged(&holed), None);
    assert_runs_on(&mut run_for(&whole, 0.0), &judged(&whole).unwrap(), 20);
}

proptest! {
    #![proptest_config(seeded(120))]

    /// Robots stand roughly on one orbit, or anywhere, until a start is judged livelocked.
    #[test]
    fn any_swarm_that_is_judged_livelocked_runs_on_unchanged(
        seed: u64,
        count in 2..5_usize,
        words in prop_oneof![Just(""), Just("wheels=ideal"), Just("arena=1.2"), Just("arena=1x1.5"), Just("tick=0.02"), Just("tick=0.2")],
        body in prop_oneof![
            3 => Just(""),
            1 => Just("sensor-at=0 delay=0.3"),
            1 => Just("sensor-angle=-1 axle=0.12"),
            1 => Just("radius=0.06 top-speed=0.25 sensor-at=0.03 sensor-angle=2.5"),
        ],
        has_tables: bool,
        in_rigid in proptest::bool::weighted(0.25),
    ) {
        let mut random = stream(seed, RandomSource::Layout, Moment::START);
        let mut draw = || {
            let mut scene = scene(&format!("physics={} {words} {body}", PHYSICS[usize::from(in_rigid) % PHYSICS.len()]));
            let mut controller = || Controller::without_memory(&[(); 4].map(|()| f64::from(random.random_range(-5..=5)) / 5.0));
            scene.settings.controller = controller();
            scene.settings.groups.push(Group { controller: Some(controller()), ..Group::numbered(1) });
            if has_tables {
                let mut place = || DVec2::new(random.random_range(-0.6..0.6), random.random_range(-0.6..0.6));
                let from = place();
                scene.settings.fixtures = vec![Fixture::Beacon { centre: place(), radius: 0.05 }, Fixture::Wall([from, from + place() / 2.0])];
                scene.settings.groups[0].sees = Some(Sees::numbered([1, 0, 0, 0, 1]));
                scene.settings.groups[0].range = Some(0.2);
                scene.settings.controller = scene.settings.controller.resized(2, 2);
                scene.settings.controller.speeds_mut()[4 + random.random_range(0..4)] = 0.2;
                let next = [(); 4].map(|()| random.random_range(0..2));
                scene.settings.controller = Controller::new(scene.settings.controller.speeds(), &next, 2).unwrap();
            }
            scene.settings.cone = [0.0, random.random_range(0.0..PI)][random.random_range(0..2)];
            scene.settings.range = random.random_bool(0.5).then(|| random.random_range(0.01..0.5));
            let radius = scene.settings.controller.wheels(Reading::of_bit(random.random_bool(0.3)).into()).orbit_radius(scene.settings.body()).unwrap_or(0.0);
            let scatter = [0.03, 0.4][random.random_range(0..2)];
            let place = |_| {
                let centre = DVec2::new(random.random_range(-scatter..scatter), random.random_range(-scatter..scatter));
                let theta = random.random_range(0.0..TAU);
                let robot = Robot::at(centre - maths::direction(theta).perp() * radius, theta);
                Robot { pinned: random.random_bool(0.15), group: random.random_bool(0.2).into(), ..robot }
            };
            scene.start = Start::from_robots(&(0..count).map(place).collect::<Vec<_>>());
            judged(&scene).map(|livelock| (scene, livelock))
        };
        let (scene, livelock) = (0..20_000).find_map(|_| draw()).expect("livelocks are not that rare");
        assert_runs_on(&mut run_for(&scene, 0.0), &livelock, if in_rigid { 60 } else { 300 });
    }
}
