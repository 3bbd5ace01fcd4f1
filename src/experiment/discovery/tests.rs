use super::selection::{most_different, scene_of};
use super::*;
use crate::experiment::{Shard, Stored, results_folder};
use crate::model::verdicts::{Outcome, StuckAnalysis};
use crate::testing::{results_of, run_for, scene, test_file};

/// The swarm in which the authors of RobotSwarmSimulator labelled their controllers.
const LABELLED_SWARM: &str = "physics=paper robots=30 radius=0.05 axle=0.2 top-speed=0.2 sensor-at=0 arena=4.7x4.7 \
                              density=0.01067 tick=0.02 sensor-period=0.1";

#[test]
fn it_reaches_the_five_known_behaviours_and_each_scene_plays_its_own() {
    let discovery = Discovery::new(scene(LABELLED_SWARM), 600, 260.0);
    let found = most_different(&discovery, &results_of(&discovery));
    let has = |outcome: Outcome| found.iter().any(|behaviour| behaviour.outcome == outcome);
    assert!(has(Outcome::Done) || has(Outcome::Gathering));
    for outcome in [Outcome::Ring, Outcome::Milling, Outcome::Dispersed, Outcome::FollowingWall] {
        assert!(has(outcome), "{outcome:?}");
    }
    assert_eq!(found.len(), 12);
    for behaviour in found {
        let run = run_for(&scene_of(&discovery, &behaviour), discovery.cutoff);
        assert_eq!(run.outcome(StuckAnalysis::of(&run.state()).verdict), behaviour.outcome);
    }
}

#[test]
fn a_folder_that_is_continued_is_the_folder_of_one_whole_discovery() {
    let folder = tempfile::tempdir().unwrap();
    let perform = |runs, seed, name| {
        let discovery = Discovery::new(scene(&format!("turbopi-mill physics=paper seed={seed}")), runs, 10.0);
        let performed = results_folder::perform(&discovery, &folder.path().join(name), Shard::WHOLE, &()).unwrap();
        let files = ["runs.csv", "behaviours.csv", "sheet.svg", "behaviour-12.ron"];
        (performed.reused, files.map(|file| std::fs::read(folder.path().join(name).join(file)).unwrap()))
    };
    perform(150, 1, "grown");
    let (grown, whole) = (perform(320, 1, "grown"), perform(320, 1, "whole"));
    assert_eq!((grown.0, whole.0), (150, 0));
    assert!(grown.1 == whole.1 && whole.1 != perform(320, 2, "other").1);
}

#[test]
fn a_version_1_discovery_opens_whole() {
    let discovery = Discovery::open(&test_file("fixtures/discovery-v1.ron")).unwrap();
    assert_eq!(
        (discovery.runs, discovery.cutoff, discovery.scene.seed, discovery.scene.start.count()),
        (300, 20.0, 7, 5)
    );
}
