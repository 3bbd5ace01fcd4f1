use std::f64::consts::{FRAC_PI_2, PI, TAU};

use glam::DVec2;
use proptest::prelude::*;
use rand::RngExt;

use super::DiscVisibility;
use crate::maths;
use crate::model::fast::disc_arrays::DiscArrays;
use crate::model::fast::fast_loop::FastLoop;
use crate::model::rules::cone::*;
use crate::model::rules::{Moment, Pose, RandomSource, Robot, Settings, Viewpoint, stream};
use crate::testing::{RADIUS, awkward_points, scene, seeded};

fn cones() -> impl Strategy<Value = f64> {
    prop_oneof![Just(0.0), Just(PI), 0.0..0.05, 0.0..PI]
}

fn ranges() -> impl Strategy<Value = Option<f64>> {
    proptest::option::of(0.001..3.0)
}

/// The distance from `target` to the cone, worked out with angles instead.
fn distance_to_cone(viewer: &Robot, cone: f64, range: f64, target: DVec2) -> f64 {
    let offset = target - viewer.position - viewer.facing() * RADIUS;
    let bearing = (maths::angle_of(offset) - viewer.theta + PI).rem_euclid(TAU) - PI;
    let nearest_ray = maths::direction(viewer.theta + bearing.clamp(-cone / 2.0, cone / 2.0));
    offset.distance(nearest_ray * offset.dot(nearest_ray).clamp(0.0, range))
}

fn assert_matches_brute_force(sight: &mut DiscVisibility, robots: &[Robot], cone: &Cone) {
    let discs = DiscArrays::of(robots);
    let readings = sight.read(&discs, cone).to_vec();
    for (viewer, &reading) in readings.iter().enumerate() {
        let pose = discs.viewpoint(viewer);
        let sees = |other: usize| other != viewer && cone.sees(pose, robots[other].position);
        assert_eq!(reading, (0..robots.len()).any(sees), "robot {viewer}, {cone:?}");
        if !DiscVisibility::is_large(&discs) {
            continue;
        }
        let nearest = sight.nearest_in_large_swarm(viewer, &discs, cone, f64::INFINITY);
        assert_eq!(nearest.is_some_and(sees), reading);
        let away = |other: usize| robots[other].position.distance_squared(cone.sensor_position(pose));
        let least = (0..robots.len()).filter(|&other| sees(other)).map(away).reduce(f64::min);
        assert_eq!(nearest.map(away), least, "robot {viewer}, {cone:?}");
    }
}

#[test]
fn the_sensor_sits_on_the_rim() {
    let viewer = viewpoint(&Robot::new(0.0, 0.0, 0.0));
    let half_plane = cone_of(PI, None);
    assert!(!half_plane.sees(viewer, DVec2::new(-0.001, 1.0)));
    assert!(half_plane.sees(viewer, DVec2::new(0.001, 1.0)));
    let short = cone_of(0.0, Some(1.0));
    assert!(short.sees(viewer, DVec2::new(1.0 + 2.0 * RADIUS - 1e-9, 0.0)));
    assert!(!short.sees(viewer, DVec2::new(1.0 + 2.0 * RADIUS + 1e-9, 0.0)));
    assert!(cone_of(0.0, None).sees(viewer, DVec2::new(5.0, RADIUS)), "the disc is closed");
}

#[test]
fn readings_stay_exact_through_a_run_with_edits_and_setting_changes() {
    let mut state = scene("robots=300 physics=paper motion-noise=5").start_state().unwrap();
    let mut sight = DiscVisibility::default();
    for (cone, range, robots) in [(0.0, None, 300), (0.5, None, 280), (3.0, Some(0.3), 90), (0.01, None, 2)] {
        let settings = std::sync::Arc::make_mut(&mut state.settings);
        (settings.cone, settings.range) = (cone, range);
        let edited = std::sync::Arc::make_mut(&mut state.discs);
        edited.truncate(robots);
        edited[0].position += 40.0;
        let mut run = FastLoop::new(&state);
        for _ in 0..40 {
            (0..25).for_each(|_| run.tick());
            assert_matches_brute_force(&mut sight, &run.discs(), &cone_of(cone, range));
        }
        state.discs = run.discs().into();
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Blind intervals and remembered targets can only be tested over many ticks.
    #[test]
    fn readings_stay_exact_in_every_tick(
        robots in 2..40_usize, cone in cones(), range in ranges(), seed: u64,
        rules in prop_oneof![Just(""), Just("motion-noise=3"), Just("error-prob=0.2"), Just("controller=1,1,-1,0.5")],
    ) {
        let start = scene(&format!("physics=paper robots={robots} seed={seed} cone={cone} {rules}")).start_state().unwrap();
        let (mut run, mut sight) = (FastLoop::new(&start), DiscVisibility::default());
        for tick in 0..2000 {
            run.tick();
            let mut robots = run.discs();
            if tick % 500 > 450 {
                robots[0].position = robots[1].position + robots[1].facing();
            }
            let cone = if tick % 700 > 650 { cone_of(2.0, None) } else { cone_of(cone, range) };
            assert_matches_brute_force(&mut sight, &robots, &cone);
        }
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    /// A large swarm also keeps its order while robots drift. In a sparse one, most robots are in a blind interval.
    #[test]
    fn readings_of_a_large_swarm_stay_exact_in_every_tick(
        cone in prop_oneof![Just(0.0), cones()], range in ranges(), seed: u64,
        density in prop_oneof![Just(0.001), Just(0.02), Just(0.3)],
        rules in prop_oneof![Just(""), Just("motion-noise=20"), Just("controller=1,1,-1,0.5"), Just("controller=1,-1,1,1")],
    ) {
        let words = format!("physics=paper robots=270 seed={seed} cone={cone} density={density} {rules}");
        let (mut run, mut sight) = (FastLoop::new(&scene(&words).start_state().unwrap()), DiscVisibility::default());
        for tick in 0..200 {
            run.tick();
            let mut robots = run.discs();
            robots[tick].position.x += if tick % 50 == 49 { 0.03 } else { 0.0 };
            let cone = if tick % 90 > 85 { cone_of(2.0, None) } else { cone_of(cone, range) };
            assert_matches_brute_force(&mut sight, &robots, &cone);
        }
    }
}

#[test]
fn a_swarm_that_is_shared_among_threads_reads_as_brute_force_does() {
    let mut run = FastLoop::new(&scene("physics=paper robots=9000").start_state().unwrap());
    let (mut sight, cone) = (DiscVisibility::default(), cone_of(0.0, None));
    for _ in 0..10 {
        run.tick();
        sight.read(&DiscArrays::of(&run.discs()), &cone);
    }
    run.tick();
    assert_matches_brute_force(&mut sight, &run.discs(), &cone);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_rule_matches_plain_trigonometry(
        targets in awkward_points(40), theta in 0.0..TAU, cone in cones(), range in ranges(), scale in 0.05..1.0,
    ) {
        let viewer = Robot::new(0.0, 0.0, theta);
        for target in targets.into_iter().map(|target| target * scale) {
            let distance = distance_to_cone(&viewer, cone, range.unwrap_or(f64::INFINITY), target);
            let (sensor, local) = (cone_of(cone, range), maths::direction(-theta).rotate(target));
            prop_assert!((sensor.distance_to(local).max(0.0) - distance).abs() < 1e-9);
            if let Some(range) = range {
                let rim = (-500..=500).map(|k| maths::direction(cone * f64::from(k) / 1000.0) * range);
                let farthest = rim.chain([DVec2::ZERO]).map(|tip| local.distance(tip + DVec2::X * RADIUS));
                prop_assert!((sensor.reach_from(local) - farthest.fold(0.0, f64::max)).abs() < 1e-5);
            }
            if (distance - RADIUS).abs() > 1e-9 {
                prop_assert_eq!(cone_of(cone, range).sees(viewpoint(&viewer), target), distance < RADIUS);
            }
        }
    }

    #[test]
    fn shortcuts_give_the_brute_force_reading(
        points in prop_oneof![awkward_points(20), awkward_points(600)],
        scale in prop_oneof![Just(4.0 * RADIUS), Just(1.0), 0.1..30.0, Just(2e4)],
        cone in cones(), range in ranges(), seed: u64,
    ) {
        let mut random = stream(seed, RandomSource::Layout, Moment::START);
        let mut robots: Vec<Robot> = Vec::new();
        for point in points {
            let square = f64::from(random.random_range(0..4)) * FRAC_PI_2;
            let theta = [square, square + cone / 2.0, random.random_range(0.0..TAU)][random.random_range(0..3)];
            // Some robots just graze the edge of the previous one's cone.
            let position = match robots.last() {
                Some(viewer) if random.random_bool(0.2) => {
                    let edge = maths::direction(viewer.theta + cone / 2.0);
                    let graze = RADIUS + random.random_range(-1e-9..1e-9);
                    cone_of(cone, range).sensor_position(viewpoint(viewer)) + edge * point.length() * scale + edge.perp() * graze
                }
                _ => point * scale,
            };
            robots.push(Robot::at(position, theta));
        }
        assert_matches_brute_force(&mut DiscVisibility::default(), &robots, &cone_of(cone, range));
    }
}

/// A cone of the e-puck.
fn cone_of(cone: f64, range: Option<f64>) -> Cone {
    Settings { cone, range, ..Settings::default() }.sensor_of(0).cone
}

fn viewpoint(robot: &Robot) -> Viewpoint {
    cone_of(0.0, None).viewpoint(&Pose::of(robot))
}
