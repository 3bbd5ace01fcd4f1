//! Objects and kin.

use crate::experiment::statistics::Statistics;
use crate::model::measures::Metric;
use crate::model::rules::{Body, Robot};
use crate::model::verdicts::{StuckAnalysis, Verdict};
use crate::scene::Scene;
use crate::testing::{PHYSICS, RADIUS, at_rest, end_of_reference_run, reference_rows, run_for, scene};

fn metric_named(key: &str) -> Metric {
    Metric::EVERY.into_iter().find(|metric| metric.key() == key).unwrap()
}

fn placed(words: &str, discs: &[Robot]) -> Scene {
    let mut scene = scene(words);
    scene.place(discs);
    scene
}

#[test]
fn the_reference_runs_are_followed() {
    let cases = reference_rows("kinds/cases.csv");
    assert_eq!(cases.len(), 3);
    for row in cases {
        let state = end_of_reference_run("kinds", &row);
        assert!((state.metrics()[metric_named(&row[2])] - row[3].parse::<f64>().unwrap()).abs() < 1e-6, "{row:?}");
    }
}

#[test]
fn scores_from_random_starts_agree_within_three_standard_errors() {
    const RUNS: u32 = 20;
    let rows = reference_rows("kinds/means.csv");
    assert_eq!(rows.len(), 4);
    for row in rows {
        let [sensor, robots, objects, kinds, cone, seconds, key, runs, mean, sd] = &row[..] else { unreachable!() };
        let words =
            format!("physics=paper sensor={sensor} robots={robots} objects={objects} kinds={kinds} cone={cone}");
        let [seconds, runs, mean, sd] = [seconds, runs, mean, sd].map(|cell| cell.parse::<f64>().unwrap());
        let score =
            |seed| run_for(&scene(&format!("{words} seed={seed}")), seconds).state().metrics()[metric_named(key)];
        let measured = Statistics::of(&Vec::from_iter((1..=RUNS).map(score)));
        let standard_error = (sd * sd / runs + measured.sd * measured.sd / f64::from(RUNS)).sqrt();
        assert!((measured.mean - mean).abs() < 3.0 * standard_error, "{row:?}: {measured:?}");
    }
}

#[cfg(feature = "rigid")]
#[test]
fn rigid_physics_does_both_tasks() {
    for seed in 2..=4 {
        assert!(run_for(&scene(&format!("tidying seed={seed}")), 700.0).task_done_at.is_some(), "seed {seed}");
        let [start, end] =
            [0.0, 180.0].map(|time| run_for(&scene(&format!("sorting seed={seed}")), time).task_measure());
        assert!(start < 0.3 && end > 0.6, "seed {seed}: from {start} to {end}");
    }
}

#[test]
fn an_object_moves_only_while_it_is_pushed_and_blocks_no_wheel() {
    let [near, far] = [2.0 * RADIUS, 1.0].map(|x| Robot::object((x, 0.0).into()));
    for physics in PHYSICS {
        let words = format!("physics={physics} wheels=ideal controller=1,1,1,1 motion-noise=0.01");
        let start = placed(&words, &[Robot::default(), near, far]);
        let mut state = run_for(&start, 1.0).state();
        assert!(
            (0.05..0.07).contains(&(state.objects()[0].position.x - near.position.x)),
            "{physics}: {:?}",
            state.discs
        );
        assert_eq!(state.objects()[1], far, "{physics}: it feels no noise");

        // With the robot gone, no momentum is left.
        std::sync::Arc::make_mut(&mut state.discs)[0].position.y = 5.0;
        assert_eq!(run_for(&start.starting_from(&state), 1.0).state().objects(), at_rest(state.objects()), "{physics}");
    }
}

#[test]
fn the_verdicts_count_objects() {
    let verdict = |words, discs: &[Robot]| StuckAnalysis::of(&placed(words, discs).start_state().unwrap()).verdict;
    let pair = crate::model::starts::layout::pairs(1, Body::E_PUCK);
    let object = |x, y| Robot::object((x, y).into());
    assert_eq!(verdict("wheels=ideal", &[pair[0], pair[1], object(1.0, 0.0)]), Verdict::Deadlocked);
    assert_eq!(verdict("wheels=ideal", &[pair[0], pair[1], object(0.0, 1.0)]), Verdict::CanMove, "it is seen");
    assert_eq!(verdict("wheels=ideal", &[pair[0], object(0.0, -RADIUS)]), Verdict::CanMove, "it is pushed");
    assert_eq!(verdict("wheels=ideal", &[pair[0], pair[1], object(1.0, 0.0), object(1.05, 0.0)]), Verdict::CanMove);
    assert_eq!(verdict("", &[object(0.0, 0.0)]), Verdict::NoRobots);
    assert_eq!(verdict("", &[Robot::default(), object(0.0, 0.1445)]), Verdict::Livelocked, "it circles the object");
}
