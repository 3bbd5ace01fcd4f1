//! Every bundled scene does what its description says.

use glam::DVec2;

use crate::experiment::statistics::{Statistics, mean};
use crate::model::geometry::centroid;
use crate::model::measures::{ConeApproach, Metric, dispersion, rotation_bound};
use crate::model::rules::{Moment, Robot, positions};
use crate::model::verdicts::{StuckAnalysis, Verdict};
use crate::scene::{Scene, Start, bundled};
use crate::sim::Run;
use crate::testing::{PHYSICS, RADIUS, farthest_move, run_for};

fn aggregation_time(scene: &Scene, cutoff: u64) -> Option<u64> {
    let mut run = Run::of(scene).unwrap();
    while run.aggregated_at.is_none() && run.now().whole < cutoff {
        run.step();
    }
    run.aggregated_at
}

/// Whether, in some tick of the first 300 s, `happens` holds.
fn ever(scene: &Scene, mut happens: impl FnMut(&Run) -> bool) -> bool {
    let mut run = Run::of(scene).unwrap();
    (0..60_000).any(|_| {
        run.step();
        happens(&run)
    })
}

fn seeing(run: &Run) -> Vec<bool> {
    StuckAnalysis::of(&run.state()).robots.iter().map(|view| view.reading.is_sighting()).collect()
}

fn gap_to_nearest(robots: &[Robot], index: usize) -> f64 {
    let others = robots.iter().enumerate().filter(|(other, _)| *other != index);
    others
        .map(|(_, other)| other.position.distance(robots[index].position) - 2.0 * RADIUS)
        .fold(f64::INFINITY, f64::min)
}

/// After three minutes: the angular momentum about `centre` as a share of the most possible, and
/// the distances from it. Without a centre, about the centroid.
fn circling(scene: &Scene, centre: Option<DVec2>) -> (f64, Statistics) {
    let mut run = run_for(scene, 180.0);
    let before = positions(&run.robots());
    run.run_to(Moment::whole(181));
    let centre = centre.unwrap_or(centroid(&before));
    let moves = before.iter().zip(run.robots()).map(|(from, to)| ((from - centre).normalize(), to.position - from));
    let momentum =
        mean(moves.clone().map(|(outward, step)| outward.perp_dot(step))) / mean(moves.map(|(_, step)| step.length()));
    (momentum.abs(), Statistics::of(&before.iter().map(|point| point.distance(centre)).collect::<Vec<_>>()))
}

fn keeps_its_word(name: &str, scene: &Scene) -> bool {
    let start = scene.start_state().unwrap();
    let with_a_ray = || aggregation_time(&bundled::scene("baseline").unwrap(), 300).unwrap();
    match name {
        "baseline" | "two-robots" | "pinned-robot" | "cycle-3" | "cycle-5" | "cycle-10" | "spin-then-charge" => {
            aggregation_time(scene, 300).is_some()
        }
        "small-swarm" => aggregation_time(scene, 90).is_some(),
        "thousand" => aggregation_time(scene, 720).is_some_and(|time| time > 480),
        "pinned-cluster" => {
            let touches_soon =
                |scene| ever(scene, |run| run.now().whole < 150 && gap_to_nearest(&run.robots(), 0) < 0.001);
            let centre_only = Scene { start: Start::from_robots(&start.discs[..2]), ..scene.clone() };
            touches_soon(scene) && !touches_soon(&centre_only)
        }
        "empty" => run_for(scene, 1.0).robots().is_empty(),
        "deadlock-even" | "deadlock-odd" | "deadlock-ring" => {
            let end = run_for(scene, 300.0);
            let connected = end.state().metrics()[Metric::Cluster] == 1.0;
            let still =
                farthest_move(&start.discs, &end.robots()) < 1e-7 && StuckAnalysis::of(&end.state()).deadlocked();
            still && end.aggregated_at.is_none() && connected == (name == "deadlock-ring")
        }
        "freed-by-motion" | "freed-by-errors" => {
            StuckAnalysis::of(&start).verdict == Verdict::AlmostDeadlocked { slip: false, noise: true }
                && aggregation_time(scene, 300).is_some()
        }
        "too-much-noise" => aggregation_time(scene, 300).is_none(),
        "shared-orbit" => !ever(scene, |run| seeing(run).contains(&true)),
        "livelock" => {
            let (end, first) = (run_for(scene, 30.0), StuckAnalysis::of(&start));
            let is_stuck = StuckAnalysis::of(&end.state()).rules_out(
                crate::model::measures::task::Task::Aggregate,
                &end.state(),
                end.optimum(),
            );
            first.verdict == Verdict::CanMove && is_stuck && aggregation_time(scene, 300).is_none()
        }
        "finite-range" => {
            gap_to_nearest(&start.discs, 0) < scene.settings.range.unwrap()
                && !ever(scene, |run| seeing(run).contains(&true))
        }
        "narrow-cone" => aggregation_time(scene, with_a_ray()).is_some(),
        "too-wide-cone" => {
            let spinning = seeing(&run_for(scene, 30.0)).into_iter().filter(|&sees| sees).count();
            spinning > 75 && aggregation_time(scene, with_a_ray()).is_none()
        }
        "cone-theorem" => {
            let mut approach = ConeApproach::begin(&start.discs, &scene.settings).unwrap();
            let met = ever(scene, |run| {
                approach.follow(&run.robots());
                approach.met
            });
            met && approach.rotations < rotation_bound(approach.d0, scene.settings.cone).unwrap()
        }
        "lattice-two" => {
            let rounds = [0.0, 1.0, 2.0].map(|round| run_for(scene, round));
            rounds[2].activations() == Some(4)
                && rounds.map(|run| seeing(&run)) == [[false, false], [true, false], [false, false]]
        }
        "lattice-jam" => {
            let end = run_for(scene, 2000.0);
            let clumps = end.state().metrics()[Metric::Cluster] < 0.6;
            clumps && end.aggregated_at.is_none() && StuckAnalysis::of(&end.state()).verdict == Verdict::Deadlocked
        }
        "lattice-errors" | "lattice-perturbation" => aggregation_time(scene, 2500).is_some(),
        "cyclic-pursuit" => {
            matches!(circling(scene, None), (momentum, radii) if momentum > 0.95 && radii.sd < 0.02 * radii.mean)
        }
        "milling" => {
            matches!(circling(scene, None), (momentum, radii) if momentum > 0.7 && radii.mean < 0.6 && radii.sd > 0.1 * radii.mean)
        }
        "wall-following" => {
            matches!(circling(scene, Some(DVec2::ZERO)), (momentum, radii) if momentum > 0.95 && radii.mean > 1.18)
        }
        "dispersal" => {
            let end = run_for(scene, 180.0).robots();
            let gaps = Statistics::of(&(0..end.len()).map(|index| gap_to_nearest(&end, index)).collect::<Vec<_>>());
            gaps.mean > 0.5 && gaps.sd < 0.25 * gaps.mean
        }
        "turbopi-mill" | "flockbot-mill" => {
            crate::model::measures::measures_of_motion(&run_for(scene, 60.0).robots())[Metric::Circliness] > 0.9
        }
        "real-robots" => aggregation_time(scene, 300).is_some(),
        "tidying" | "sorting" | "foraging" | "shepherding" => run_for(scene, 600.0).task_done_at.is_some(),
        "consensus" | "coverage" => run_for(scene, 120.0).task_done_at.is_some_and(|time| time > 0),
        "door" => {
            let sides = |robots: &[Robot]| robots.iter().filter(|robot| robot.position.x < 0.0).count();
            (5..=15).contains(&sides(&start.discs)) && aggregation_time(scene, 300).is_some()
        }
        "memory-frees" => aggregation_time(scene, 30).is_some(),
        "memory-quick" => {
            let hundred = Scene { seed: scene.seed, ..crate::testing::scene("memory-quick robots=100 physics=paper") };
            aggregation_time(scene, 30).is_some() && aggregation_time(&hundred, 300).is_none()
        }
        "mixed-swarm" => {
            let end = positions(&run_for(scene, 240.0).robots());
            let (loners, gatherers) = end.split_at(10);
            let middle = centroid(gatherers);
            dispersion(gatherers) / 20.0 < 0.25 && loners.iter().all(|loner| loner.distance(middle) > 0.7)
        }
        _ => panic!("{name} has no test"),
    }
}

#[test]
fn every_bundled_scene_does_what_it_says() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("scenes");
    assert_eq!(std::fs::read_dir(folder).unwrap().count(), bundled::all().len(), "every file is bundled");
    let runnable = bundled::all().iter().filter(|entry| PHYSICS.len() == 2 || Run::of(&entry.scene).is_ok());
    let mut broken = Vec::new();
    for entry in runnable {
        let Scene { title, description, .. } = &entry.scene;
        assert!(!title.is_empty() && description.ends_with('.') && entry.scene.warnings().unwrap().is_empty());
        if !keeps_its_word(entry.name, &entry.scene) {
            broken.push(entry.name);
        }
    }
    assert!(broken.is_empty(), "{broken:?}");
}

#[test]
fn a_description_says_if_the_robots_gather_and_then_end_up_stuck() {
    for entry in bundled::all().iter().filter(|entry| entry.scene.disc_count() <= 12 && Run::of(&entry.scene).is_ok()) {
        let end = run_for(&entry.scene, 300.0);
        let (analysis, says) = (StuckAnalysis::of(&end.state()), |words| entry.scene.description.contains(words));
        if end.aggregated_at.is_some() && entry.scene.disc_count() > 0 {
            assert_eq!(analysis.livelocked(), says("in circles for ever"), "{}", entry.name);
            assert!(!analysis.deadlocked() || says("in a deadlock"), "{}", entry.name);
        }
    }
}

#[test]
fn a_scene_has_the_outcome_that_its_title_claims() {
    for (expected, seconds, names) in [
        ("ring", 120.0, &["cyclic-pursuit", "turbopi-mill", "flockbot-mill"][..]),
        ("mills", 300.0, &["milling"]),
        ("disperses", 120.0, &["dispersal"]),
        ("follows_wall", 200.0, &["wall-following"]),
        ("deadlocks", 10.0, &["deadlock-even", "deadlock-odd", "deadlock-ring"]),
        ("livelocks", 30.0, &["livelock", "shared-orbit"]),
        ("aggregates", 300.0, &["freed-by-errors", "freed-by-motion"]),
        ("tidies", 600.0, &["tidying"]),
        ("covers", 120.0, &["coverage"]),
    ] {
        for (name, physics) in names.iter().flat_map(|name| PHYSICS.iter().map(move |physics| (name, physics))) {
            let end = run_for(&crate::testing::scene(&format!("{name} physics={physics}")), seconds);
            let outcome = end.outcome(StuckAnalysis::of(&end.state()).verdict);
            assert_eq!(outcome.key(end.task()), expected, "{name} in {physics}");
        }
    }
}
