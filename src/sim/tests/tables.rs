//! Tables, memory, walls and beacons.

use glam::DVec2;
use rayon::prelude::*;

use crate::experiment::statistics::Statistics;
use crate::model::rules::{Body, Fixture, Robot};
use crate::model::starts::layout::pairs;
use crate::model::verdicts::{StuckAnalysis, Verdict};
use crate::scene::{Scene, Start};
use crate::sim::run::Run;
use crate::testing::{PHYSICS, RADIUS, end_of_reference_run, open_scene, reference_rows, run_for, scene, test_file};

#[test]
fn the_reference_runs_are_followed() {
    let cases = reference_rows("tables/cases.csv");
    assert_eq!(cases.len(), 7);
    for row in cases {
        let state = end_of_reference_run("tables", &row);
        assert_eq!(
            state.score(state.settings.task).filter(|_| state.settings.task.is_about_places()),
            row[2].parse().ok()
        );
    }
}

#[test]
fn the_four_tasks_from_random_starts_agree_within_sampling_error() {
    const RUNS: usize = 60;
    let rows = reference_rows("tables/means.csv");
    assert_eq!(rows.len(), 4);
    for row in rows {
        let [seconds, runs, done, median, mean, sd] = [1, 2, 3, 4, 5, 6].map(|cell| row[cell].parse::<f64>().unwrap());
        let start = open_scene(&test_file(&format!("reference/tables/{}.ron", row[0])));
        let end = |seed: usize| {
            let run = run_for(&Scene { seed: seed as u64, ..start.clone() }, seconds);
            (run.task_measure(), run.task_done_at)
        };
        let (scores, times): (Vec<f64>, Vec<_>) = (0..RUNS).into_par_iter().map(end).unzip();
        let (measured, times, ours) =
            (Statistics::of(&scores), Vec::from_iter(times.into_iter().flatten()), RUNS as f64);
        let standard_error = (sd * sd / runs + measured.sd * measured.sd / ours).sqrt();
        assert!((measured.mean - mean).abs() < 3.0 * standard_error, "{row:?}: {measured:?}");
        // Shares of runs, against the standard error of a difference between two.
        let agree = |a: f64, b: f64| {
            (a - b).abs() <= 3.0 * ((a + b) / 2.0 * (1.0 - (a + b) / 2.0) * (1.0 / runs + 1.0 / ours)).sqrt()
        };
        assert!(agree(times.len() as f64 / ours, done / runs), "{row:?}: {} are done", times.len());
        let earlier = times.iter().filter(|&&time| (time as f64) < median).count();
        assert!(agree(earlier as f64 / times.len() as f64, 0.5), "{row:?}: {earlier} are done before the median");
    }
}

/// The reference reaches consensus in seven runs of eight.
#[cfg(feature = "rigid")]
#[test]
fn rigid_physics_does_all_four_tasks() {
    for (name, seconds) in [("consensus", 200), ("coverage", 120), ("foraging", 900), ("shepherding", 600)] {
        let is_done = |seed: &u64| {
            let mut run = Run::of(&scene(&format!("{name} seed={seed}"))).unwrap();
            while run.task_done_at.is_none() && run.now().whole < seconds {
                run.step();
            }
            run.task_done_at.is_some_and(|time| time > 0)
        };
        assert!((1..=9).into_par_iter().filter(is_done).count() >= 6, "{name}");
    }
}

#[test]
fn nothing_passes_through_a_wall_under_any_noise() {
    let corners = [(-0.3, -0.2), (0.3, -0.25), (0.05, 0.4)].map(DVec2::from);
    let is_inside =
        |place: DVec2| (0..3).all(|k| (corners[(k + 1) % 3] - corners[k]).perp_dot(place - corners[k]) > 0.0);
    for (physics, noise) in PHYSICS.iter().flat_map(|physics| [0, 40, 200].map(|noise| (physics, noise))) {
        for tick in [0.005, 0.02] {
            let words =
                format!("physics={physics} motion-noise={noise} tick={tick} mass=0.05 controller=1,1,1,0.5 arena=1.2");
            let mut pen = scene(&format!("{words} robots=30 objects=10 density=0.25"));
            pen.settings.fixtures.extend((0..3).map(|k| Fixture::Wall([corners[k], corners[(k + 1) % 3]])));
            let mut run = Run::of(&pen).unwrap();
            let sides = |run: &Run| Vec::from_iter(run.discs().iter().map(|disc| is_inside(disc.position)));
            let at_first = sides(&run);
            assert!(at_first.contains(&true) && at_first.contains(&false));
            for _ in 0..2000 {
                run.step();
                assert_eq!(sides(&run), at_first, "{words}");
            }
        }
    }
}

#[test]
fn fixtures_stop_robots_at_their_bodies_and_block_ideal_wheels() {
    let wall = Fixture::Wall([DVec2::new(0.3, -1.0), DVec2::new(0.3, 1.0)]);
    let beacon = Fixture::Beacon { centre: DVec2::new(0.5, 0.0), radius: 0.2 + Body::E_PUCK.wall_half_width() };
    for (physics, fixture) in PHYSICS.iter().flat_map(|physics| [wall, beacon].map(|fixture| (physics, fixture))) {
        for wheels in ["slip", "ideal"] {
            let mut charge = scene(&format!("physics={physics} wheels={wheels} controller=1,1,1,1"));
            (charge.start, charge.settings.fixtures) = (Start::from_robots(&[Robot::default()]), vec![fixture]);
            let end = run_for(&charge, 5.0).state();
            assert!(
                (end.discs[0].position.x - (0.3 - Body::E_PUCK.wall_half_width() - RADIUS)).abs() < 0.002,
                "{physics}: {end:?}"
            );
            assert_eq!(StuckAnalysis::of(&end).deadlocked(), wheels == "ideal", "{physics} {fixture:?}");
        }
    }
}

#[test]
fn a_deadlock_needs_every_row_that_memory_will_come_to() {
    let verdict = |words: &str| {
        let start =
            Scene { start: Start::from_robots(&pairs(2, Body::E_PUCK)), ..scene(&format!("wheels=ideal {words}")) };
        StuckAnalysis::of(&start.start_state().unwrap()).verdict
    };
    let backs_then_spins = "controller=-1,-1,1,-1,0.4,-0.4,1,-1";
    assert_eq!(verdict(&format!("{backs_then_spins} next=1,0,0,0")), Verdict::CanMove);
    assert_eq!(verdict(&format!("{backs_then_spins} next=0,1,0,0")), Verdict::Deadlocked, "only a sighting leads on");
    assert_eq!(verdict("controller=-1,-1,1,-1,0,0,1,-1 next=1,0,0,0"), Verdict::Deadlocked);
    let slips = verdict("wheels=slip controller=0,0,1,-1,-1,-1,1,-1 next=1,0,0,0");
    assert_eq!(slips, Verdict::AlmostDeadlocked { slip: true, noise: false });
}

#[test]
fn a_random_start_keeps_clear_of_fixtures_and_says_when_they_leave_no_room() {
    for seed in 0..20 {
        let start = scene(&format!("door density=0.2 objects=9 seed={seed}")).start_state().unwrap();
        assert!(
            start
                .settings
                .fixtures
                .iter()
                .all(|wall| start.discs.iter().all(|disc| wall.gap(disc.position, start.body()) >= 0.0))
        );
    }
    let mut covered = scene("robots=3");
    covered.settings.fixtures.push(Fixture::Beacon { centre: DVec2::ZERO, radius: 2.0 });
    assert!(covered.start_state().unwrap_err().to_string().contains("walls and beacons leave no room"));
}
