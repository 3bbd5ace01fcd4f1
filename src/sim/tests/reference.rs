//! The simulation against the expected values of `tests/reference`.

use crate::experiment::Seeds;
use crate::experiment::statistics::Statistics;
use crate::experiment::sweep::Sweep;
use crate::experiment::sweep::results::summarise;
use crate::model::measures::Metrics;
use crate::model::rules::Body;
use crate::scene::Scene;
use crate::testing::{farthest_move, open_scene, reference_rows, results_of, run_for, scene, test_file};

fn numbers(cells: &[String]) -> Vec<f64> {
    cells.iter().map(|cell| cell.parse().unwrap()).collect()
}

fn times(settings: &str, repeats: usize) -> (Statistics, usize) {
    let mut sweep = Sweep::new(scene(settings));
    sweep.seeds = Seeds::Counted(repeats);
    let point = summarise(&sweep, &results_of(&sweep)).remove(0);
    (point.waits.time, point.waits.reached)
}

/// Welch's test at three standard errors. `row` ends in runs, aggregated, mean, sd and median.
fn assert_mean_agrees(settings: &str, row: &[String], repeats: usize) -> f64 {
    let [runs, _, mean, sd, _] = numbers(&row[row.len() - 5..])[..] else { unreachable!() };
    let (measured, _) = times(settings, repeats);
    let standard_error = (sd * sd / runs + measured.sd * measured.sd / repeats as f64).sqrt();
    assert!((measured.mean - mean).abs() < 3.0 * standard_error, "{settings}: {measured:?} against {mean}");
    measured.mean
}

#[test]
fn paper_physics_follows_the_authors_trajectories() {
    let cases = reference_rows("trajectories/cases.csv");
    assert_eq!(cases.len(), 4);
    for row in cases {
        let [_, cone, seconds, ref expected @ ..] = numbers(&row[1..])[..] else { unreachable!() };
        let open = |end: &str| open_scene(&test_file(&format!("reference/trajectories/{}.{end}.csv", row[0])));
        let start = Scene { settings: scene(&format!("physics=paper cone={cone}")).settings, ..open("start") };
        let (state, end) = (run_for(&start, seconds).state(), open("end").start_state().unwrap().discs);
        let reached = state.robots();
        assert!(farthest_move(reached, &end) < 1e-6, "{}", row[0]);
        assert!(reached.iter().zip(end.iter()).all(|(a, b)| (a.theta - b.theta).abs() < 1e-6));
        for (measured, expected) in state.metrics().0.iter().zip(expected) {
            assert!((measured - expected).abs() < 1e-6, "{}: {measured} against {expected}", row[0]);
        }
    }
}

#[test]
fn the_optima_match_the_authors() {
    for row in reference_rows("hexagonal-optimum.csv") {
        let optimum = Metrics::optimum(row[0].parse().unwrap(), Body::E_PUCK).0;
        assert!(
            optimum.iter().zip(numbers(&row[1..])).all(|(a, b)| (a - b).abs() < 1e-9),
            "{optimum:?} against {row:?}"
        );
        assert_eq!(optimum[3], 1.0);
    }
}

#[test]
fn times_to_aggregation_agree_on_the_plane() {
    let rows = reference_rows("plane-seconds.csv");
    let small = rows.iter().filter(|row| row[0] == "10" || row[0] == "25");
    for row in small.chain([&rows[22], &rows[30], &rows[33]]) {
        let settings =
            format!("physics=paper robots={} cone={} error-prob={} motion-noise={}", row[0], row[1], row[2], row[3]);
        assert_mean_agrees(&settings, row, 30);
    }
}

#[test]
fn rounds_to_aggregation_agree_on_the_lattice() {
    let rows = reference_rows("lattice-rounds.csv");
    let mean = |index: usize| {
        let row = &rows[index];
        assert_mean_agrees(
            &format!("lattice robots={} error-prob={} perturb-after={}", row[0], row[1], row[2]),
            row,
            20,
        )
    };
    let means: Vec<f64> = (0..20).map(mean).collect();
    assert!(means[10..16].iter().all(|&other| means[14] <= other), "p = 0.22 is best for 100 robots: {means:?}");
    let (best_error_prob, best_perturbation) = (mean(24), mean(28));
    assert!(best_perturbation > 3.0 * best_error_prob, "{best_perturbation} against {best_error_prob}");
}

#[cfg(feature = "rigid")]
#[test]
fn rigid_physics_aggregates_like_the_papers() {
    let expected: f64 = reference_rows("plane-seconds.csv")[11][7].parse().unwrap();
    let (time, aggregated) = times("robots=25", 20);
    assert!(aggregated >= 19 && (time.mean / expected - 1.0).abs() < 0.25, "{aggregated} runs, {time:?}");
}
