use std::sync::Arc;

use crate::model::rules::{Body, Controller, Group, Robot};
use crate::model::verdicts::{StuckAnalysis, Verdict};
use crate::scene::{Scene, Start};
use crate::sim::run::Run;
use crate::testing::{PHYSICS, RADIUS, deepest_overlap, farthest_move, run_for, scene};

fn deadlocks(physics: &str) -> impl Iterator<Item = String> {
    let rows = (4..=13).map(|count| (["pairs", "pairs-and-triple"][count % 2], count));
    rows.chain([("ring", 12)]).map(move |(layout, count)| format!("physics={physics} layout={layout} robots={count}"))
}

#[test]
fn deadlocks_hold_under_ideal_wheels() {
    for settings in PHYSICS.iter().flat_map(|physics| deadlocks(physics)) {
        let scene = scene(&format!("{settings} wheels=ideal"));
        let (start, end) = (scene.start_state().unwrap(), run_for(&scene, 30.0).state());
        // Rapier evens out the rounding of positions to `f32`.
        let rounding = if settings.contains("rigid") { 1e-7 } else { 1e-12 };
        assert!(farthest_move(&start.discs, &end.discs) < rounding, "{settings}");
        assert!(start.discs.iter().zip(end.discs.iter()).all(|(a, b)| a.theta == b.theta));
        assert!(StuckAnalysis::of(&start).deadlocked() && StuckAnalysis::of(&end).deadlocked(), "{settings}");
    }
}

#[test]
fn noise_or_slip_frees_every_deadlock() {
    for settings in PHYSICS.iter().flat_map(|physics| deadlocks(physics)) {
        for (relief, slip) in
            [("wheels=ideal motion-noise=5", false), ("wheels=ideal error-prob=0.05", false), ("wheels=slip", true)]
        {
            let mut run = Run::of(&scene(&format!("{settings} {relief}"))).unwrap();
            let start = run.state();
            assert_eq!(StuckAnalysis::of(&start).verdict, Verdict::AlmostDeadlocked { slip, noise: !slip });
            let freed = (0..60_000).any(|_| run.step() && farthest_move(&start.discs, &run.robots()) > 0.05);
            assert!(freed, "{settings} {relief}");
        }
    }
}

#[cfg(feature = "rigid")]
#[test]
fn rigid_discs_overlap_by_at_most_two_millimetres() {
    for settings in ["robots=25", "robots=25 seed=2 error-prob=0.1", "robots=100 cone=0.3"] {
        let mut run = Run::of(&scene(settings)).unwrap();
        let overlap_after_tick = |_| {
            run.step();
            deepest_overlap(&run.robots(), Body::E_PUCK)
        };
        let deepest = (0..30_000).map(overlap_after_tick).fold(0.0, f64::max);
        assert!(deepest > 0.0 && deepest <= 0.002, "{settings}: {deepest}");
    }
}

/// At 70 m an `f32` position is coarser than the step of a short tick.
#[test]
fn short_steps_count_in_full_far_from_the_middle_alone_or_pushing() {
    for (physics, tick) in PHYSICS.iter().flat_map(|physics| [0.0001, 0.0002, 0.005].map(|tick| (physics, tick))) {
        let mut scene = scene(&format!("physics={physics} tick={tick} controller=0.5,0.5,0.5,0.5"));
        scene
            .settings
            .groups
            .push(Group { controller: Some(Controller::without_memory(&[0.0; 4])), ..Group::numbered(1) });
        let idle = Robot { group: 1, ..Robot::new(70.0 + 2.0 * RADIUS, 0.0, 0.0) };
        let start = [Robot::new(-70.0, 0.0, 0.3), Robot::new(70.0, 0.0, 0.0), idle];
        let end = run_for(&Scene { start: Start::from_robots(&start), ..scene }, 2.0).robots();
        let moved = |index: usize| end[index].position - start[index].position;
        assert!(moved(0).distance(start[0].facing() * 0.128) < 1e-7, "{physics} {tick}: {}", moved(0));
        // Two equal masses share the one's speed.
        assert!([1, 2].iter().all(|&index| (moved(index).x - 0.064).abs() < 1e-3), "{physics} {tick}: {end:?}");
    }
}

#[test]
fn coincident_robots_separate_and_a_pinned_one_stays() {
    for physics in PHYSICS {
        let mut robots = vec![Robot::new(1.0, 1.0, 0.0); 12];
        robots[3].pinned = true;
        let pile = Scene { start: Start::Robots(Arc::new(robots.clone())), ..scene(&format!("physics={physics}")) };
        let end = run_for(&pile, 3.0).robots();
        assert!(end.iter().all(|robot| robot.position.is_finite()));
        assert!(deepest_overlap(&end, Body::E_PUCK) < 0.005, "{physics}");
        assert_eq!(end[3], robots[3]);
    }
}

#[test]
fn walls_hold_robots_in_and_block_ideal_wheels() {
    for (physics, arena) in PHYSICS.iter().flat_map(|physics| ["1.2", "1x0.8"].map(|arena| (physics, arena))) {
        let charging = format!("physics={physics} arena={arena} robots=8 controller=1,1,1,1");
        let shaken = run_for(&scene(&format!("{charging} motion-noise=40")), 20.0).state();
        assert!(
            shaken.discs.iter().all(|robot| shaken.settings.arena.overlap(robot.position, shaken.body()) < 0.002),
            "{charging}"
        );
        assert!(
            StuckAnalysis::of(&run_for(&scene(&format!("{charging} wheels=ideal")), 30.0).state()).deadlocked(),
            "{charging}"
        );
    }
}

#[test]
fn layouts_place_the_number_asked_for_without_overlaps() {
    for layout in crate::model::starts::layout::Layout::ALL {
        for count in [0, 1, 2, 7, 100].map(|count| layout.nearest_count(count)) {
            let robots =
                run_for(&scene(&format!("physics=paper layout={} robots={count}", layout.name())), 0.0).robots();
            assert_eq!(robots.len(), count);
            assert!(deepest_overlap(&robots, Body::E_PUCK) < 1e-12, "{layout:?}");
        }
    }
}

/// A seed must keep its meaning: users have stored it in scenes and published it with results.
#[test]
fn seeds_give_the_runs_they_always_have() {
    let plane = run_for(&scene("physics=paper robots=12 seed=5 error-prob=0.1 motion-noise=5"), 3.0).robots()[11];
    assert!(
        plane.position.distance(glam::DVec2::new(-0.385_407_990_456_524, 0.743_811_983_547_749)) < 1e-9,
        "{plane:?}"
    );
    assert_eq!(run_for(&scene("lattice robots=30 seed=5 error-prob=0.2"), 1000.0).aggregated_at, Some(148));
}
