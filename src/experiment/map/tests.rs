use std::fs;
use std::path::Path;

use super::axis::MapAxis;
use super::cells::{stand_in, summarise};
use super::fate::Fate;
use super::trial::MapTrial;
use super::*;
use crate::experiment::ledger::{Shard, merge, perform};
use crate::experiment::study::{Stored, Study, Trial};
use crate::experiment::wait::End;
use crate::testing::{outcomes_of, run_for, scene, test_file};

fn stored() -> Map {
    Map::open(&test_file("fixtures/map-folder-v1/map.ron")).unwrap()
}

#[test]
fn each_kind_of_swarm_gets_its_fate() {
    for (words, fate, end) in [
        ("robots=10", Fate::Aggregates, End::Reached),
        ("deadlock-ring", Fate::Deadlocks, End::Never),
        ("shared-orbit", Fate::Livelocks, End::Never),
        ("cyclic-pursuit", Fate::Ring, End::CutOff),
        ("milling", Fate::Mills, End::CutOff),
        ("dispersal", Fate::Disperses, End::Reached),
        ("robots=10 controller=1,1,1,1", Fate::Disperses, End::CutOff),
        ("robots=10 error-prob=0.5", Fate::Other, End::CutOff),
    ] {
        let outcome =
            MapTrial::new(0, &scene(&format!("{words} physics=paper")), 180.0).unwrap().advance(|| true).unwrap();
        assert_eq!((outcome.fate, outcome.wait.end), (fate, end), "{words}");
    }
}

#[test]
fn a_cell_is_the_very_run_of_its_scene() {
    let map = stored();
    let scene = map.scene_of(2 * (4 + 3) + 1).unwrap();
    assert_eq!((scene.start_state().unwrap().discs[1].position.x, scene.settings.cone, scene.seed), (0.6, 0.5, 8));
    for (run, outcome) in outcomes_of(&map) {
        let alone = run_for(&map.scene_of(run).unwrap(), map.cutoff);
        assert_eq!(alone.aggregated_at.map(|at| at as f64), outcome.wait.reached_at());
    }
}

#[test]
fn a_map_sharpens_evenly_as_its_runs_arrive() {
    let map = Map { cutoff: 0.0, ..bundled::all()[0].1.clone() };
    let (all, turns) = (outcomes_of(&map), map.runs_in_turn());
    assert!(all.len() == 48 * 48 && turns.len() == all.len());
    for (done, farthest) in [(1, 47), (9, 15), (144, 3), (576, 1), (2304, 0)] {
        let cells = summarise(&map, &turns[..done].iter().map(|run| (*run, all[run])).collect());
        let away = |cell: usize| {
            let (here, there) =
                (map.coordinates(cell), map.coordinates(stand_in(&map, &cells, cell).unwrap().typical.run));
            here[0].abs_diff(there[0]).max(here[1].abs_diff(there[1]))
        };
        assert_eq!((0..map.cells()).map(away).max(), Some(farthest));
    }
}

#[test]
fn a_version_1_folder_resumes_with_its_rows_and_shards_merge_to_the_same_files() {
    let (root, map) = (tempfile::tempdir().unwrap(), stored());
    let [kept, shards] = ["kept", "shards"].map(|name| root.path().join(name));
    let read =
        |folder: &Path| ["runs.csv", "map.csv", "map.svg"].map(|name| fs::read_to_string(folder.join(name)).unwrap());
    fs::create_dir(&kept).unwrap();
    let rows = fs::read_to_string(test_file("fixtures/map-folder-v1/runs.csv")).unwrap();
    fs::write(kept.join("runs.csv"), &rows).unwrap();
    perform(&map, &kept, Shard::WHOLE, &()).unwrap();
    assert!(rows.lines().count() < 25 && rows.lines().all(|row| read(&kept)[0].contains(row)));
    ["1/2", "2/2"].iter().for_each(|shard| _ = perform(&map, &shards, Shard::parse(shard).unwrap(), &()).unwrap());
    merge::<Map>(std::slice::from_ref(&shards), &shards).unwrap();
    assert_eq!(read(&kept), read(&shards));
    assert!(read(&kept)[2].contains("&lt;i&gt;Near&lt;/i&gt;") && read(&kept)[2].contains("over 40 s"));

    perform(&Map { measure: Measure::Share, ..map.clone() }, &kept, Shard::WHOLE, &()).unwrap();
    assert!(read(&kept)[2].contains("Share aggregated") && read(&kept)[0] == read(&shards)[0]);
    let other = perform(&Map { cutoff: 41.0, ..map }, &kept, Shard::WHOLE, &());
    assert!(other.unwrap_err().to_string().contains("different map"));
}

#[test]
fn axes_are_read_or_refused_by_name() {
    let values = |text| MapAxis::parse(text, 5).unwrap().content.values.join(" ");
    assert_eq!(values("Blind_Left=-1:1"), "-1 -0.5 0 0.5 1");
    assert_eq!(values("robots=2:4"), "2 3 4");
    assert_eq!(values("wheels=slip, ideal"), "slip ideal");
    assert_eq!(values("robot-1-y=0:1:0.5"), "0 0.5 1");
    for (x, expected) in [
        ("cone", "line 1: `x`: must be NAME=FROM:TO"),
        ("cones=0:1", "did you mean `cone`?"),
        ("cone=1:0", "must go upward"),
        ("cone=0:4", "cone: must be a number from 0 to π"),
        ("cone=0:1:0.001", "the number of values: must be"),
        ("wheels=slip,wet", "wheels: must be one of"),
        ("mass=1,2", "both axes are mass"),
        ("robot-0-x=0:1", "robot-2-x, robot-2-y or robot-2-theta"),
        ("robot-3-x=0:1", "robot-3-x: the scene has only 2 robots"),
        ("robot-1-x=nan,1", "robot-1-x: must be a number"),
    ] {
        let text = format!("(scene: \"two-robots\", x: \"{x}\", y: \"mass=1:2\")");
        let message = file::parse(&text, Path::new("")).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn the_ready_maps_show_what_they_promise() {
    let fates = |index: usize| {
        let ready = &bundled::all()[index].1;
        let axes = ready.axes.each_ref().map(|axis| MapAxis::parse(&axis.to_text(), 9).unwrap().content);
        outcomes_of(&Map { axes, ..ready.clone() }).values().map(|outcome| outcome.fate).collect::<Vec<_>>()
    };
    let (controllers, places) = (fates(0), fates(1));
    assert!(controllers[2] == Fate::Aggregates && controllers.contains(&Fate::Disperses), "{controllers:?}");
    // The second robot is then on the first one's orbit, opposite it.
    assert!(places[5 * 9 + 4] == Fate::Livelocks && places.contains(&Fate::Aggregates), "{places:?}");
}
