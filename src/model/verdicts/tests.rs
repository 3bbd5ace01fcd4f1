//! "Deadlocked" and "never" are held to runs that go on from wherever they are said.

use std::f64::consts::{FRAC_PI_2, PI};

use glam::DVec2;
use proptest::prelude::*;
use rand::RngExt;

use super::analysis::{StuckAnalysis, Verdict};
use crate::maths;
use crate::model::fast::tests::any_state;
use crate::model::measures::Task;
use crate::model::rules::{Arena, Body, Moment, Physics, RandomSource, RandomStream, Robot, Settings, stream};
use crate::scene::{Scene, Start};
use crate::sim::Run;
use crate::testing::{PHYSICS, RADIUS, farthest_move, run_for, scene, seeded, test_file};

/// Of any size from rounding to `largest`, and of either sign.
fn tiny(largest: f64, random: &mut RandomStream) -> f64 {
    largest
        * maths::pow(10.0, -random.random_range(0.0..3.0_f64).max(0.3) * [0.3, 1.0, 4.0][random.random_range(0..3)])
        * [-1.0, 1.0][random.random_range(0..2)]
}

/// An upright pair or chain that overlaps a little, and a lying pair whose ray grazes it.
fn barely_blocked(random: &mut RandomStream) -> Vec<Robot> {
    let mut gap = || tiny(Body::E_PUCK.touch_gap(), random);
    let (first, second, lying, miss) = (gap(), gap(), gap(), gap());
    let mut robots = vec![
        Robot::new(0.0, 0.0, -FRAC_PI_2),
        Robot::new(0.0, 2.0 * RADIUS + first, FRAC_PI_2),
        Robot::new(0.3, miss - RADIUS, PI),
        Robot::new(0.3 + 2.0 * RADIUS + lying, miss - RADIUS, 0.0),
    ];
    if random.random_bool(0.4) {
        let way = maths::direction(random.random_range(0.3..1.2));
        robots.push(Robot::at(robots[1].position + way * (2.0 * RADIUS + second), maths::angle_of(way)));
    }
    robots[1].pinned = random.random_bool(0.2);
    let turn = [0.0, random.random_range(0.0..PI)][random.random_range(0..2)];
    let turned = |robot: Robot| Robot {
        position: maths::direction(turn).rotate(robot.position) + DVec2::X,
        theta: robot.theta + turn,
        ..robot
    };
    robots.into_iter().map(turned).collect()
}

#[test]
fn whatever_is_called_deadlocked_stays_so_from_small_overlaps_and_grazing_rays() {
    for (physics, starts) in PHYSICS.iter().zip([1500, 1200]) {
        let (mut random, mut proved, mut freed) = (stream(7, RandomSource::Layout, Moment::START), 0, 0);
        for _ in 0..starts {
            let robots = barely_blocked(&mut random);
            let start =
                Scene { start: Start::from_robots(&robots), ..scene(&format!("physics={physics} wheels=ideal")) };
            let is_proved = StuckAnalysis::of(&start.start_state().unwrap()).deadlocked();
            let end = run_for(&start, 2.1).robots();
            let has_turned = robots.iter().zip(&end).any(|(before, after)| before.theta != after.theta);
            assert!(
                !(is_proved && (has_turned || farthest_move(&robots, &end) > 2.0 * Body::E_PUCK.touch_gap())),
                "{physics}: {robots:?}"
            );
            (proved, freed) = (proved + usize::from(is_proved), freed + usize::from(has_turned));
        }
        // Under Rapier's rounding, most of these starts are too close to call.
        let least_proved = if *physics == "rigid" { 40 } else { starts / 10 };
        assert!(proved > least_proved && freed > starts / 10, "{physics}: {proved} proved, {freed} freed");
    }
}

#[test]
fn an_overlap_that_is_pushed_into_a_ray_is_no_deadlock_and_a_harmless_one_is() {
    let fault = std::fs::read_to_string(test_file("faults/deadlock-that-frees-itself.ron")).unwrap();
    let verdict =
        |text: &str| StuckAnalysis::of(&crate::scene::format::read(text).unwrap().start_state().unwrap()).verdict;
    assert_eq!(verdict(&fault), Verdict::CanMove);
    assert_eq!(verdict(&fault.replace("-0.07398", "-0.08")), Verdict::Deadlocked);
}

proptest! {
    #![proptest_config(seeded(1500))]

    /// Any tables, memory and fixtures, run until they are stuck.
    #[test]
    fn whatever_is_called_deadlocked_stays_so_with_any_rules(seed: u64, discs in 1..4_usize, in_rigid in proptest::bool::weighted(0.2)) {
        let start = any_state(seed, discs);
        let mut settings = Settings { arena: Arena::Round(start.body().scaled(0.6)), ..start.settings.idealised() };
        settings.physics = if in_rigid && PHYSICS.len() > 1 { Physics::Rigid } else { Physics::Paper };

let mut scene = Scene { settings, ..Scene::default() };
        scene.place(&start.discs);
        let mut run = run_for(&scene, 6.0);
        let stuck = run.state();
        if StuckAnalysis::of(&stuck).deadlocked() {
            run.run_to(Moment::whole(9));
            let has_turned = stuck.discs.iter().zip(run.discs()).any(|(before, after)| before.theta != after.theta);
            prop_assert!(!has_turned && farthest_move(&stuck.discs, &run.discs()) < 2.0 * stuck.body().touch_gap(), "{stuck:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// A few robots are cut off between two whole seconds, at which alone a task is tested.
    #[test]
    fn a_task_that_is_said_never_to_be_done_is_not(
        words in prop::sample::select(vec![
            "robots=2 controller=1,1,1,1 arena=0.4",
            "robots=3 controller=1,1,1,0.5 arena=0.3x0.3",
            "robots=3",
            "robots=1 objects=2 sensor=objects controller=1,1,1,1,1,1 arena=0.5",
            "robots=2 objects=2 sensor=objects controller=0.2,1,1,1,0,0",
            "robots=4 kinds=2 sensor=kin controller=1,1,1,1,1,1 arena=0.35",
            "robots=3 controller=1,1,1,1 arena=0.5x0.5 task=cover(2)",
        ]),
        seed: u64,
    ) {
        let mut run = Run::of(&scene(&format!("physics=paper wheels=ideal density=0.15 {words} seed={seed}"))).unwrap();
        let mut is_ruled_out = [false; 2];
        for tenth in 1..150 {
            run.run_to(Moment::at(0.1 * f64::from(tenth), run.state().world()));
            let (state, done) = (run.state(), [run.aggregated_at, run.task_done_at]);
            for ((task, done), is_ruled_out) in [Task::Aggregate, run.task()].into_iter().zip(done).zip(&mut is_ruled_out) {
                prop_assert!(!(*is_ruled_out && done.is_some()), "{task:?} at {done:?}");
                *is_ruled_out |= done.is_none() && StuckAnalysis::of(&state).rules_out(task, &state, run.optimum());
            }
        }
    }
}
