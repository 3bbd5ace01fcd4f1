//! Slow sensors, uneven wheels, one-sided errors and sparse starts.

use crate::model::geometry::bounds;
use crate::model::rules::{Moment, Reading, Robot, positions};
use crate::model::verdicts::{StuckAnalysis, Verdict};
use crate::scene::{Scene, Start};
use crate::sim::run::Run;
use crate::testing::{RADIUS, farthest_move, run_for, scene};

fn verdict(scene: &Scene) -> Verdict {
    StuckAnalysis::of(&scene.start_state().unwrap()).verdict
}

#[test]
fn a_slow_sensor_is_read_at_the_multiples_of_its_period_only() {
    let mut run = Run::of(&scene("physics=paper robots=30 sensor-period=0.07 error-prob=0.1")).unwrap();
    let (mut last, mut changes) = (Vec::new(), 0);
    for tick in 0..2000 {
        run.step();
        let mut reported = Vec::new();
        run.sensor_records(|record| reported.push(record.reported));
        assert!(reported == last || tick % 14 == 0, "tick {tick}");
        changes += usize::from(std::mem::replace(&mut last, reported.clone()) != reported);
    }
    assert!(changes > 130, "{changes}");
}

#[test]
fn each_wheel_keeps_a_bias_of_its_own_within_the_limit() {
    let gains = |words: &str| {
        let state = scene(&format!("robots=200 controller=1,1,0.5,0.5 {words}")).start_state().unwrap();
        let of_robot = |index| {
            let [blind, seeing] =
                [Reading::NOTHING, Reading::SOMETHING].map(|reading| state.wheels(index, reading.into()));
            assert_eq!((blind.left, blind.right), (2.0 * seeing.left, 2.0 * seeing.right));
            [blind.left, blind.right]
        };
        Vec::from_iter((0..200).flat_map(of_robot))
    };
    let biased = gains("wheel-bias=0.01");
    let (least, most) =
        biased.iter().fold((2.0_f64, 0.0_f64), |(least, most), &gain| (least.min(gain), most.max(gain)));
    assert!((0.99..0.9903).contains(&least) && (1.0097..1.01).contains(&most) && biased[0] != biased[1]);
    assert!(gains("").iter().all(|&gain| gain == 1.0) && gains("wheel-bias=0.01 seed=2") != biased);

    let alone = scene("physics=paper robots=1 wheel-bias=0.2");
    let start = alone.start_state().unwrap();
    let orbit = start.orbit(0, &start.discs[0]).unwrap();
    assert!((run_for(&alone, 3.0).robots()[0].position.distance(orbit.centre) - orbit.radius).abs() < 1e-9);
    assert!((orbit.radius - 0.1445).abs() > 1e-3);
}

#[test]
fn robots_and_objects_fill_their_square_to_the_density() {
    for density in [0.004, 0.02, 0.2] {
        let state = scene(&format!("robots=300 objects=700 density={density}")).start_state().unwrap();
        for part in [state.robots(), state.objects()] {
            let (low, high) = bounds(positions(part)).unwrap();
            let filled = 1000.0 * std::f64::consts::PI * RADIUS * RADIUS / (high - low).element_product();
            assert!((1.0..1.05).contains(&(filled / density)), "{filled} for {density}");
        }
    }
}

#[test]
fn only_an_error_that_can_strike_undoes_a_verdict() {
    for (name, stuck) in [("deadlock-ring", Verdict::Deadlocked), ("shared-orbit", Verdict::Livelocked)] {
        // All are blind, so there is no sighting to miss.
        let harmless = scene(&format!("{name} physics=paper missed-sighting=0.5 sensor-period=0.1"));
        assert_eq!(verdict(&harmless), stuck);
        assert_eq!(
            run_for(&harmless, 20.0).state().discs[0].position,
            run_for(&scene(&format!("{name} physics=paper")), 20.0).robots()[0].position
        );
        assert_ne!(verdict(&scene(&format!("{name} false-sighting=1e-9"))), stuck);
    }
    assert_eq!(verdict(&scene("shared-orbit wheel-bias=0.01")), Verdict::CanMove, "at unlike rates one catches up");
    let biased = scene("deadlock-ring physics=paper wheel-bias=0.01");
    assert_eq!(verdict(&biased), Verdict::Deadlocked);
    assert!(farthest_move(&biased.start_state().unwrap().discs, &run_for(&biased, 5.0).robots()) < 1e-9);
}

#[test]
fn a_reading_that_is_still_held_undoes_a_verdict() {
    let mut state = scene("deadlock-ring sensor-period=1").start_state().unwrap();
    std::sync::Arc::make_mut(&mut state.discs)[0].held = Some(Reading::SOMETHING.into());
    assert_eq!(StuckAnalysis::of(&state).verdict, Verdict::CanMove);
}

#[test]
fn whatever_is_judged_livelocked_under_bias_a_slow_sensor_or_three_readings_keeps_its_readings() {
    for words in [
        "wheel-bias=0.02 range=0.1",
        "sensor-period=0.1",
        "sensor=kin kinds=2 range=0.3",
        "sensor=objects objects=2 range=0.2",
    ] {
        let mut proved = 0;
        for seed in 1..=25 {
            let start = scene(&format!("physics=paper robots=3 seed={seed} {words}"));
            let mut run = run_for(&start, 150.0);
            let (first, objects) = (StuckAnalysis::of(&run.state()), run.state().objects().to_vec());
            proved += usize::from(first.livelocked());
            while first.livelocked() && run.now() < Moment::whole(450) {
                run.step();
                run.sensor_records(|record| {
                    assert_eq!(record.reported, first.robots[record.robot].reading, "{words}, seed {seed}")
                });
            }
            assert!(farthest_move(&objects, run.state().objects()) < 1e-4);
        }
        assert!(proved >= 3, "{words}: only {proved} were judged so");
    }
    let alone = Scene { start: Start::from_robots(&[Robot::default()]), ..scene("wheel-bias=0.1") };
    assert_eq!(verdict(&alone), Verdict::Livelocked);
}
