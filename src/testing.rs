//! What the tests of several modules share.

use glam::DVec2;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::experiment::{RunResults, Study};
use crate::model::fast::close_pairs;
use crate::model::rules::{Arena, Body, Fixture, Moment, Robot, Settings, State, WorldKind, positions};
use crate::scene::{Scene, Setting, Source, apply_all, move_to_world};
use crate::sim::Run;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2108), failure_persistence: None, ..ProptestConfig::default() }
}

/// Up to `most` points within 2 of the origin. Sets of 0 to 2 points, and coincident and collinear
/// points, come up often.
pub fn awkward_points(most: usize) -> impl Strategy<Value = Vec<DVec2>> {
    let anywhere = || (-2.0..2.0, -2.0..2.0).prop_map(DVec2::from);
    let on_a_grid = || (-3..=3, -3..=3).prop_map(|(x, y): (i32, i32)| DVec2::new(x.into(), y.into()) / 4.0);
    let on_a_line = |slope: f64| (-2.0..2.0).prop_map(move |x| DVec2::new(x, slope * x));
    prop_oneof![
        proptest::collection::vec(on_a_grid(), 0..=2),
        proptest::collection::vec(anywhere(), 0..=most),
        proptest::collection::vec(on_a_grid(), 0..=most),
        proptest::collection::vec(on_a_line(0.0), 0..=most),
        proptest::collection::vec(on_a_line(0.3), 0..=most),
        proptest::collection::vec(prop_oneof![anywhere(), on_a_grid()], 0..=most),
    ]
}

/// A scene from words such as `lattice robots=5 seed=2`.
pub fn scene(words: &str) -> Scene {
    let (mut scene, mut values) = (Scene::default(), Vec::new());
    for word in words.split_whitespace() {
        match word.split_once('=') {
            None if word == "lattice" => move_to_world(&mut scene, WorldKind::Lattice),
            None => scene = crate::scene::bundled::scene(word).unwrap(),
            Some(("seed", seed)) => scene.seed = seed.parse().unwrap(),
            Some((name, value)) => values.push((Setting::named(name).unwrap(), value)),
        }
    }
    apply_all(&mut scene, values, "").unwrap();
    scene
}

pub fn run_for(scene: &Scene, time: f64) -> Run {
    let mut run = Run::of(scene).unwrap();
    run.run_to(Moment::at(time, scene.world()));
    run
}

pub fn deepest_overlap(robots: &[Robot], body: Body) -> f64 {
    let (points, diameter, mut deepest) = (positions(robots), body.diameter(), 0.0_f64);
    close_pairs(&points, diameter, |i, j| deepest = deepest.max(diameter - points[i].distance(points[j])));
    deepest
}

/// How far the robot that moved most has moved.
pub fn farthest_move(before: &[Robot], after: &[Robot]) -> f64 {
    before.iter().zip(after).map(|(a, b)| a.position.distance(b.position)).fold(0.0, f64::max)
}

/// The radius of the e-puck.
pub const RADIUS: f64 = Body::E_PUCK.radius;

/// The physics that this build has.
pub const PHYSICS: &[&str] = if cfg!(feature = "rigid") { &["paper", "rigid"] } else { &["paper"] };

pub fn test_file(name: &str) -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name)
}

pub fn open_scene(path: &std::path::Path) -> Scene {
    Source::open(path).unwrap().scene_as_it_is(&Default::default()).unwrap().content
}

/// The rows of a table in `tests/reference`, without its header.
pub fn reference_rows(name: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(test_file("reference").join(name)).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(String::from).collect()).collect()
}

/// Runs a whole study in memory.
pub fn results_of<S: Study>(study: &S) -> RunResults<S> {
    study.perform(RunResults::<S>::new(), |_| true, |_| Ok(()), || true).unwrap()
}

/// Runs the case in a `row` of a folder of `tests/reference`, and holds the robots to its end poses.
pub fn end_of_reference_run(folder: &str, row: &[String]) -> State {
    let open = |ending: &str| open_scene(&test_file(&format!("reference/{folder}/{}.{ending}", row[0])));
    let (state, end) = (run_for(&open("ron"), row[1].parse().unwrap()).state(), open("end.csv").start_state().unwrap());
    assert!(
        state.robots().len() == end.robots().len() && farthest_move(state.robots(), end.robots()) < 1e-6,
        "{row:?}"
    );
    assert!(state.robots().iter().zip(end.robots()).all(|(a, b)| a.facing().distance(b.facing()) < 1e-6), "{row:?}");
    state
}

/// The discs as a file holds them. A file has no velocities.
pub fn at_rest(discs: &[Robot]) -> Vec<Robot> {
    discs.iter().map(|disc| disc.at_rest()).collect()
}

/// The same state with every length, speed and force multiplied by `factor`.
pub fn scaled(state: &State, factor: f64) -> State {
    let mut settings = Settings::clone(&state.settings);
    let Settings { radius, axle, top_speed, motion_noise, sensor_at, range, groups, .. } = &mut settings;
    let ranges = groups.iter_mut().map(|group| &mut group.range).chain([range, sensor_at]).flatten();
    [radius, axle, top_speed, motion_noise].into_iter().chain(ranges).for_each(|length| *length *= factor);
    settings.arena = match settings.arena {
        Arena::Open => Arena::Open,
        Arena::Round(diameter) => Arena::Round(diameter * factor),
        Arena::Rectangle(width, height) => Arena::Rectangle(width * factor, height * factor),
    };
    for fixture in &mut settings.fixtures {
        *fixture = fixture.moved(|place| place * factor);
        if let Fixture::Beacon { radius, .. } = fixture {
            *radius *= factor;
        }
    }
    let moved = |disc: &Robot| Robot { position: disc.position * factor, velocity: disc.velocity * factor, ..*disc };
    State { settings: settings.into(), discs: Vec::from_iter(state.discs.iter().map(moved)).into(), ..state.clone() }
}
