use std::f64::consts::PI;

use proptest::prelude::*;

use super::finish::finish;
use super::moving_starts::never_aggregating;
use super::*;
use crate::model::rules::noise::{shove, stream};
use crate::model::rules::{Body, Controller, Moment, RandomSource};
use crate::model::starts::layout::{pairs, ring};
use crate::model::verdicts::analysis::StuckAnalysis;
use crate::scene::{Scene, Start};
use crate::testing::{PHYSICS, RADIUS, farthest_move, run_for, scene, seeded};

fn with_robots(settings: &Settings, robots: &[Robot]) -> Scene {
    Scene { settings: settings.idealised(), start: Start::from_robots(robots), ..Scene::default() }
}

/// Returns whether it has aggregated.
fn assert_deadlocked(settings: &Settings, robots: &[Robot]) -> bool {
    let end = run_for(&with_robots(settings, robots), 1.1);
    let turned = robots.iter().zip(end.robots()).any(|(before, after)| before.theta != after.theta);
    assert!(StuckAnalysis::of(&end.state()).deadlocked(), "{settings:?} {robots:?}");
    assert!(farthest_move(robots, &end.robots()) < 1e-7 && !turned, "{settings:?} {robots:?}");
    end.aggregated_at.is_some()
}

fn assert_found(count: usize, settings: &Settings) {
    let robots = find(count, settings, 1).unwrap_or_else(|why| panic!("{count} robots, {settings:?}: {why}")).robots;
    assert!(robots.len() == count && !assert_deadlocked(settings, &robots));
}

/// Idle, spinning, and forward and backward both straight and turning either way.
const GAITS: [&str; 8] = ["0,0", "1,-1", "1,1", "0.7,1", "1,-0.6", "-1,-1", "-0.7,-1", "-1,0.2"];

#[test]
fn every_kind_of_controller_has_a_deadlock_or_a_reason_why_not() {
    for (blind, seeing) in GAITS.iter().flat_map(|blind| GAITS.map(|seeing| (blind, seeing))) {
        for cone in [0.0, 1.0, 3.0, PI] {
            let settings = scene(&format!("physics=paper controller={blind},{seeing} cone={cone}")).settings;
            for count in [4, 5, 6, 7, 13, 50] {
                let is_impossible = (*blind == "1,-1" || (*blind == "1,1" && cone == PI)) && seeing == "1,-1";
                match is_impossible {
                    true => assert!(matches!(find(count, &settings, 1), Err(NoDeadlock::Impossible(_)))),
                    false => assert_found(count, &settings),
                }
            }
        }
    }
}

#[test]
fn walls_short_sight_and_large_swarms_are_covered() {
    for (count, words) in [
        (3, ""),
        (2, "arena=1"),
        (3, "arena=1x0.5 controller=1,1,1,-1 cone=180deg"),
        (41, "arena=1.2 controller=1,-1,1,1"),
        (2, "range=0.02 controller=1,-1,0,0"),
        (9, "range=0.001 controller=1,-1,-1,-1"),
        (1001, "cone=2"),
        (9, "radius=0.1 axle=0.2 top-speed=0.34 sensor-at=0 cone=0.9 range=1 delay=0.3 tick=0.025"),
        (6, "radius=0.005 top-speed=0.01 sensor-angle=2"),
        (300, "controller=0.7,1,1,-1 cone=180deg"),
    ] {
        PHYSICS.iter().for_each(|physics| assert_found(count, &scene(&format!("physics={physics} {words}")).settings));
    }
    assert_eq!(find(100, &scene("arena=0.5").settings, 1), Err(NoDeadlock::NotFound));
}

#[test]
fn where_there_is_no_deadlock_another_start_may_never_aggregate() {
    for (count, words, doing) in [
        (2, "", Some("share one orbit")),
        (7, "controller=1,-1,-1,1", Some("spin in place")),
        (5, "controller=1,1,1,-1 cone=180deg", Some("drive apart")),
        (2, "controller=-1,-1,1,1", Some("drive side by side")),
        (2, "controller=1,-1,1,1 range=0.5", Some("circle out of each other's range")),
        // Steinberg and Solovey prove that this one always brings two robots together.
        (2, "controller=1,-1,1,1", None),
        (1, "", None),
    ] {
        let settings = scene(&format!("physics=paper {words}")).settings;
        assert!(matches!(find(count, &settings, 1), Err(NoDeadlock::Impossible(_))), "{words}");
        let other = never_aggregating(count, &settings);
        assert_eq!(other.as_ref().map(|other| other.doing), doing);
        for robots in other.map(|other| other.robots).iter() {
            assert!(robots.len() == count && run_for(&with_robots(&settings, robots), 300.0).aggregated_at.is_none());
        }
    }
}

#[test]
fn a_half_plane_rules_deadlocks_out_only_if_it_reaches_to_the_side() {
    let settings = |range| scene(&format!("physics=paper controller=1,1,1,-1 cone=180deg range={range}")).settings;
    [0.05, 0.06].into_iter().for_each(|range| assert_found(4, &settings(range)));
    assert_eq!(impossibility(4, &settings(0.074)), None);
    assert!(matches!(find(4, &settings(0.0742), 1), Err(NoDeadlock::Impossible(_))));
}

#[test]
fn a_deadlock_holds_at_any_tick_or_says_that_it_does_not() {
    for (words, expected) in
        [("", true), ("controller=0.7,1,1,-1 cone=3", true), ("controller=0.7,1,1,-1 cone=180deg", false)]
    {
        let found = find(5, &scene(words).settings, 1).unwrap();
        let holds = ["0.0001", "0.001", "0.02"].iter().all(|tick| {
            let start = with_robots(&scene(&format!("physics=paper {words} tick={tick}")).settings, &found.robots);
            farthest_move(&found.robots, &run_for(&start, 1.0).robots()) == 0.0
        });
        assert_eq!((found.holds_at_any_tick, holds), (expected, expected), "{words}");
    }
}

#[test]
fn finishing_closes_a_gap_from_both_sides_and_leaves_the_rest() {
    let (settings, mut rough) = (scene("physics=paper").settings, pairs(2, Body::E_PUCK));
    assert_eq!(finish(&rough, &settings).unwrap(), rough);
    rough[0].position.y += 0.02;
    let finished = finish(&rough, &settings).unwrap();
    assert!((farthest_move(&rough, &finished) - 0.01).abs() < 1e-4 && finished[2..] == rough[2..]);
    assert!(finished.iter().zip(&rough).all(|(after, before)| after.theta == before.theta));
    rough[1].pinned = true;
    let finished = finish(&rough, &settings).unwrap();
    assert!((farthest_move(&rough, &finished) - 0.02).abs() < 1e-4 && finished[1] == rough[1]);

    let refusal = |robots: &[Robot], words| finish(robots, &scene(words).settings).unwrap_err().to_string();
    assert!(refusal(&rough, "controller=1,-1,1,-1").contains("a spin is never blocked"));
    assert!(refusal(&rough[..1], "").contains("robot 1 can move") && refusal(&[], "").contains("not 0"));
}

fn controllers() -> impl Strategy<Value = Controller> {
    let speed = || prop_oneof![-1.0..1.0, (-2..=2).prop_map(|half: i32| f64::from(half) / 2.0)];
    [speed(), speed(), speed(), speed()].prop_map(|speeds| Controller::without_memory(&speeds))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_controller_that_can_be_stuck_gets_a_deadlock(
        controller in controllers(), count in 4..40_usize, cone in prop_oneof![Just(0.0), Just(PI), 0.0..PI], in_rigid: bool,
    ) {
        let physics = PHYSICS[usize::from(in_rigid) % PHYSICS.len()];
        let settings = scene(&format!("physics={physics} controller={controller} cone={cone}")).settings;
        prop_assume!(impossibility(count, &settings).is_none());
        assert_found(count, &settings);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_shaken_deadlock_is_finished_with_moves_no_larger_than_the_shake(
        controller in prop_oneof![Just(Controller::X_STAR), controllers()], count in 4..12_usize, is_ring: bool, seed: u64,
    ) {
        let settings = scene(&format!("physics=paper controller={controller}")).settings;
        prop_assume!(impossibility(count, &settings).is_none());
        let locked = if is_ring && controller == Controller::X_STAR { ring(count, Body::E_PUCK) } else { find(count, &settings, 1).unwrap().robots };
        let mut random = stream(seed, RandomSource::Motion, Moment::START);
        let mut shaken = |robot: &Robot| Robot::at(robot.position + shove(&mut random, 0.015), robot.theta + shove(&mut random, 0.3).x);
        let rough: Vec<Robot> = locked.iter().map(&mut shaken).collect();
        let finished = finish(&rough, &settings).unwrap();
        assert_deadlocked(&settings, &finished);
        prop_assert!(farthest_move(&rough, &finished) < 0.03);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The finder itself looks for a counter-example, and so do chains whose robots graze each other sideways.
    #[test]
    fn where_no_deadlock_is_said_to_exist_every_start_moves_or_has_aggregated(
        (count, motion_kinds) in prop_oneof![(3..6_usize, Just("1,1,1,-1")), (Just(2), Just("1,1,1,1")), (2..6_usize, Just("1,-1,-1,1"))],
        range in prop_oneof![0.04..0.08, 0.0739..0.0743],
        seed: u64,
    ) {
        use rand::RngExt;
        let settings = scene(&format!("physics=paper controller={motion_kinds} cone=180deg range={range}")).settings;
        if impossibility(count, &settings).is_none() {
            return Ok(());
        }
        let mut random = stream(seed, RandomSource::Layout, Moment::START);
        let mut chain = || {
            let link = 2.0 * RADIUS + random.random_range(-0.9..1.0) * Body::E_PUCK.touch_gap();
            let tilt = maths::pow(10.0, random.random_range(-9.0..0.0));
            let robot = |index: usize| Robot::new(0.0, link * index as f64, if index == 0 { tilt } else { -tilt });
            Vec::from_iter((0..count).map(robot))
        };
        let found = (seed % 8 == 0).then(|| search(count, &settings, &[settings.tick], seed)).flatten();
        for robots in (0..50).map(|_| chain()).chain(found) {
            let end = run_for(&with_robots(&settings, &robots), 0.2);
            let turned = robots.iter().zip(end.robots()).any(|(before, after)| before.theta != after.theta);
            prop_assert!(turned || farthest_move(&robots, &end.robots()) > 1e-3 || end.aggregated_at.is_some(), "{robots:?}");
        }
    }
}
