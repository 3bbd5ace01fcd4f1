//! Robots with another body, another place of the sensor, or a delay.

use proptest::prelude::*;

use crate::model::fast::tests::any_state;
use crate::model::measures::Metric;
use crate::model::rules::{Moment, Physics, Settings, State};
use crate::model::verdicts::{Outcome, StuckAnalysis};
use crate::scene::{Scene, format};
use crate::sim::Run;
use crate::testing::{PHYSICS, end_of_reference_run, reference_rows, run_for, scaled, scene, seeded};

#[test]
fn other_bodies_and_their_measures_of_motion_match_the_reference() {
    let cases = reference_rows("bodies/cases.csv");
    assert_eq!(cases.len(), 4);
    for row in cases {
        let metrics = end_of_reference_run("bodies", &row).metrics();
        for (metric, expected) in Metric::MOTION.into_iter().zip(&row[2..]) {
            assert!((metrics[metric] - expected.parse::<f64>().unwrap()).abs() < 1e-6, "{} {metric:?}", row[0]);
        }
    }
}

#[test]
fn both_known_robots_mill_as_in_the_reference() {
    let median = |mut values: Vec<f64>| *values.select_nth_unstable_by(6, f64::total_cmp).1;
    for (row, physics) in
        reference_rows("bodies/mills.csv").iter().flat_map(|row| PHYSICS.iter().map(move |physics| (row, physics)))
    {
        let mean_of_last_20_seconds = |seed: u64| {
            let mut run = run_for(&scene(&format!("{}-mill physics={physics} seed={seed}", row[0])), 40.0);
            let samples = Vec::from_iter((41..=60).map(|second| {
                run.run_to(Moment::whole(second));
                run.state().metrics()
            }));
            [Metric::Circliness, Metric::Scatter].map(|metric| samples.iter().map(|at| at[metric]).sum::<f64>() / 20.0)
        };
        let (circliness, scatter): (Vec<f64>, Vec<f64>) = (1..=12).map(mean_of_last_20_seconds).map(Into::into).unzip();
        let (circliness, scatter) = (median(circliness), median(scatter) / row[6].parse::<f64>().unwrap());
        assert!(circliness > 0.9 && (scatter - 1.0).abs() < 0.2, "{row:?} in {physics}: {circliness} {scatter}");
    }
}

fn after(state: &State, seconds: u64) -> State {
    let mut run = Run::live(state);
    run.run_to(Moment::whole(seconds));
    run.state()
}

proptest! {
    #![proptest_config(seeded(120))]

    /// Doubling is exact in floating point, so the runs agree in every bit.
    #[test]
    fn a_scene_twice_as_large_and_as_fast_gives_the_same_run_doubled(seed: u64, discs in 1..16_usize, is_rigid: bool) {
        let mut start = any_state(seed, discs);
        let physics = if is_rigid && cfg!(feature = "rigid") { Physics::Rigid } else { Physics::Paper };
        start.settings = Settings { physics, ..Settings::clone(&start.settings) }.into();
        let (end, doubled) = (after(&start, 3), after(&scaled(&start, 2.0), 3));
        prop_assert_eq!(&scaled(&end, 2.0), &doubled);
        prop_assert_eq!(StuckAnalysis::of(&end).verdict, StuckAnalysis::of(&doubled).verdict);
    }
}

#[test]
fn layouts_tasks_verdicts_and_outcomes_grow_with_the_body() {
    let layouts = ["pairs", "pairs-and-triple", "ring", "symmetric-cycle", "shared-orbit", "hexagonal", "random"];
    let scenes = layouts.map(|layout| format!("small-swarm wheels=ideal layout={layout}"));
    for words in scenes.into_iter().chain(["cyclic-pursuit", "dispersal", "sorting", "livelock"].map(String::from)) {
        let [small, large] = ["", "radius=0.148 axle=0.204 top-speed=0.512"].map(|body| {
            let mut scene = scene(&format!("{words} physics=paper {body}"));
            if let crate::scene::Start::Robots(robots) = &mut scene.start {
                let factor = scene.settings.body().scaled(1.0);
                std::sync::Arc::make_mut(robots).iter_mut().for_each(|robot| robot.position *= factor);
            }
            run_for(&scene, 40.0)
        });
        let outcome = |run: &Run| -> Outcome { run.outcome(StuckAnalysis::of(&run.state()).verdict) };
        assert_eq!(scaled(&small.state(), 4.0), large.state(), "{words}");
        assert_eq!((outcome(&small), small.task_done_at), (outcome(&large), large.task_done_at), "{words}");
    }
}

#[test]
fn a_run_with_a_delay_continues_from_its_state_at_a_whole_second() {
    for physics in PHYSICS {
        let start =
            scene(&format!("robots=8 density=0.1 cone=0.3 delay=0.73 physics={physics}")).start_state().unwrap();
        assert_eq!(after(&after(&start, 2), 5), after(&start, 5), "{physics}");
    }
}

#[test]
fn a_blocked_swarm_is_no_deadlock_while_its_wheels_have_another_row_to_follow() {
    let mut state = run_for(&scene("deadlock-even physics=paper delay=0.5"), 1.0).state();
    assert!(StuckAnalysis::of(&state).deadlocked());
    std::sync::Arc::make_mut(&mut state.delay_queues)[0].exchange(crate::model::rules::Reading::SOMETHING.into(), 100);
    assert!(!StuckAnalysis::of(&state).deadlocked());
    assert_ne!(after(&state, 2).discs[0].theta, state.discs[0].theta);
}

#[test]
fn a_body_that_cannot_work_is_refused_with_the_reason() {
    for (settings, reason) in [
        (
            "top_speed: 1, tick: 0.05",
            "could jump 0.05 m, which is more than its radius of 0.037 m; use a tick of at most 0.037 s",
        ),
        ("tick: 0.2, motion_noise: 5", "less motion noise"),
        ("radius: 1, arena: round(1.5)", "narrower than one robot"),
        ("speeds: (0.2, 0, 0, 1)", "row 1 needs a wheel at 0.2 m/s, but the top speed is 0.128 m/s"),
        ("speeds: (0.1, 0)", "needs 4 numbers, not 2"),
        ("speeds: (0.1, 0, 0, 1), controller: (1, 1, 1, 1)", "either `controller` or `speeds`"),
        ("sensor_angle: 0.1, sensor_angle_deg: 5", "either `sensor_angle` or `sensor_angle_deg`"),
        ("sensor_angle: 30", "180deg"),
    ] {
        let error = format::read(&format!("(settings: ({settings}), layout: random(1))")).unwrap_err().to_string();
        assert!(error.contains(reason), "{settings}: {error}");
    }
}

#[test]
fn a_version_4_scene_opens_whole_and_only_what_needs_that_version_is_written_in_it() {
    let opened = crate::testing::open_scene(&crate::testing::test_file("fixtures/scene-v4.ron"));
    let words =
        "radius=0.1 axle=0.25 top-speed=0.5 sensor-at=0.02 sensor-angle=-30deg delay=0.3 tick=0.1 speeds=0.25,-2,0,4";
    assert_eq!(opened.settings, scene(words).settings);
    assert_eq!(opened.settings.controller.speeds(), [1.0, 0.0, -1.0, 1.0]);
    let written = |scene: &Scene| format::write(scene).unwrap();
    assert_eq!(format::read(&written(&opened)).unwrap(), opened);
    for (words, version) in [("tick=0.02", 1), ("tick=0.025", 4), ("sensor-at=0", 4), ("speeds=0.1,0,0,1", 1)] {
        assert!(written(&scene(words)).contains(&format!("version: {version},")), "{words}");
    }
}
