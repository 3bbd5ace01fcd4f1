use std::fs;
use std::path::Path;

use super::axis::MapAxis;
use super::cells::summarise;
use super::trial::trial;
use super::*;
use crate::experiment::results_folder::{merge, perform};
use crate::experiment::shard::Shard;
use crate::experiment::study::{Stored, Study};
use crate::experiment::time_to_goal::End;
use crate::model::verdicts::Outcome;
use crate::testing::{results_of, run_for, scene, test_file};

fn stored() -> Map {
    Map::open(&test_file("fixtures/map-folder-v1/map.ron")).unwrap()
}

#[test]
fn each_kind_of_swarm_gets_its_word() {
    for (words, outcome, end) in [
        ("robots=10", Outcome::Done, End::Reached),
        ("deadlock-ring", Outcome::Deadlocked, End::Never),
        ("shared-orbit", Outcome::Livelocked, End::Never),
        ("cyclic-pursuit", Outcome::Ring, End::CutOff),
        ("milling", Outcome::Milling, End::CutOff),
        ("dispersal", Outcome::Dispersed, End::Reached),
        ("robots=10 controller=1,1,1,1", Outcome::Dispersed, End::CutOff),
        ("robots=10 error-prob=0.5", Outcome::Other, End::CutOff),
    ] {
        let result =
            crate::sim::trial_runner::result_of(trial(0, &scene(&format!("{words} physics=paper")), 200.0).unwrap())
                .unwrap();
        assert_eq!((result.outcome, result.wait.end), (outcome, end), "{words}");
    }
}

#[test]
fn a_cell_is_the_very_run_of_its_scene() {
    let map = stored();
    let scene = map.scene_of(2 * (4 + 3) + 1).unwrap();
    assert_eq!((scene.start_state().unwrap().discs[1].position.x, scene.settings.cone, scene.seed), (0.6, 0.5, 8));
    for (run, result) in results_of(&map) {
        let alone = run_for(&map.scene_of(run).unwrap(), map.cutoff);
        assert_eq!(alone.aggregated_at.map(|at| at as f64), result.wait.reached_at());
    }
}

#[test]
fn a_map_fills_evenly_and_paints_only_the_cells_that_were_run() {
    let map = Map { cutoff: 0.0, ..bundled()[0].1.clone() };
    let (all, turns) = (results_of(&map), map.run_order());
    assert!(all.len() == 48 * 48 && turns.len() == all.len());
    for (done, farthest) in [(1, 47), (9, 15), (144, 3), (576, 1), (2304, 0)] {
        let cells = summarise(&map, &turns[..done].iter().map(|run| (*run, all[run])).collect());
        let chart = super::chart::chart(&map, &cells);
        let svg = crate::picture::svg::row(&[chart.draw(glam::Vec2::splat(700.0), &crate::picture::LIGHT)]);
        assert_eq!((chart.colours.iter().flatten().count(), svg.contains("not run")), (done, done < 2304));
        let away = |cell: usize| {
            let here = map.coordinates(cell);
            let before = turns[..done]
                .iter()
                .map(|&run| map.coordinates(run))
                .filter(|there| there[0] <= here[0] && there[1] <= here[1]);
            before.map(|there| (here[0] - there[0]).max(here[1] - there[1])).min().unwrap()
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
    // Its runs had not aggregated, so they are judged anew, and the old rows are kept beside them.
    let same_runs = |row: &str| {
        row.split_once(",other,")
            .is_none_or(|(before, after)| read(&kept)[0].contains(before) && read(&kept)[0].contains(after))
    };
    assert!(rows.lines().count() < 25 && rows.lines().all(same_runs));
    assert_eq!(fs::read_to_string(kept.join("earlier/1/runs.csv")).unwrap(), rows);
    ["1/2", "2/2"].iter().for_each(|shard| _ = perform(&map, &shards, Shard::parse(shard).unwrap(), &()).unwrap());
    merge::<Map>(std::slice::from_ref(&shards), &shards).unwrap();
    assert_eq!(read(&kept), read(&shards));
    assert!(read(&kept)[2].contains("&lt;i&gt;Near&lt;/i&gt;") && read(&kept)[2].contains("over 40 s"));

    perform(&Map { measure: Measure::Share, ..map.clone() }, &kept, Shard::WHOLE, &()).unwrap();
    assert!(read(&kept)[2].contains("Share aggregated") && read(&kept)[0] == read(&shards)[0]);
    merge::<Map>(std::slice::from_ref(&kept), &kept).unwrap();
    assert!(read(&kept)[2].contains("Share aggregated"));
    let other = perform(&Map { cutoff: 41.0, ..map }, &kept, Shard::WHOLE, &());
    assert!(other.err().unwrap().to_string().contains("different map"));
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
    let behaviours = |index: usize| {
        let ready = &bundled()[index].1;
        let axes = ready.axes.each_ref().map(|axis| MapAxis::parse(&axis.to_text(), 9).unwrap().content);
        results_of(&Map { axes, ..ready.clone() }).values().map(|result| result.outcome).collect::<Vec<_>>()
    };
    let (controllers, places) = (behaviours(0), behaviours(1));
    assert!(controllers[2] == Outcome::Done && controllers.contains(&Outcome::Dispersed), "{controllers:?}");
    // The second robot is then on the first one's orbit, opposite it.
    assert!(places[5 * 9 + 4] == Outcome::Livelocked && places.contains(&Outcome::Done), "{places:?}");
}

#[test]
fn rows_without_their_inputs_are_reused_unless_their_definition_was_edited() {
    let map = Map { cutoff: 150.0, ..stored() };
    let new = String::from_utf8(crate::experiment::run_table::write(&map, &results_of(&map)).unwrap()).unwrap();
    // The older table lacks `inputs`, and the seven measures of motion after it.
    let old: String = new.lines().map(|row| row.rsplitn(9, ',').last().unwrap().to_owned() + "\n").collect();
    let reused = |kept: &Map, asked: &Map| {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("runs.csv"), &old).unwrap();
        fs::write(folder.path().join("map.ron"), kept.definition().unwrap()).unwrap();
        perform(asked, folder.path(), Shard::WHOLE, &()).unwrap().reused
    };
    let (aggregated, mut edited) = (old.matches(",aggregates,").count(), map.clone());
    edited.scene.settings.error_prob = 0.02;
    assert!(aggregated > 12);
    assert_eq!(
        [reused(&map, &map), reused(&map, &Map { repeats: 3, ..map.clone() }), reused(&edited, &edited)],
        [aggregated, aggregated, 0]
    );
}

#[test]
fn a_version_2_map_opens_whole_and_only_late_settings_need_that_version() {
    let map = Map::open(&test_file("fixtures/map-v2.ron")).unwrap();
    let controllers = [0, 1].map(|run| map.scene_of(run).unwrap().settings.controller.speeds().to_vec());
    assert!(
        controllers[0].len() == 6
            && controllers[0][..2] == [-0.9, 1.0 / 3.0]
            && controllers[1] == [-0.9, -1.0, 1.0, -1.0]
    );
    assert!(
        map.definition().unwrap().starts_with("(\n  version: 2,")
            && stored().definition().unwrap().starts_with("(\n  version: 1,")
    );
}

#[test]
fn a_chart_labels_listed_values_as_typed_and_strikes_times_that_are_only_bounds() {
    const CHANCES: &str = "0.00001,0.00003,0.001,0.003,0.01,0.03,0.1,0.3,1";
    let text = format!(
        "(x: \"error-prob={CHANCES}\", y: \"robots=2,3\", repeats: 4, cutoff: 60, measure: time, inline: (settings: (physics: paper)))"
    );
    let map = file::parse(&text, Path::new("")).unwrap().content;
    let cells = summarise(&map, &results_of(&map));
    let (chart, mixed) =
        (chart::chart(&map, &cells), |cell: &usize| (1..4).contains(&cells[*cell].unwrap().waits.reached));
    assert!(!chart.struck.is_empty() && chart.struck == Vec::from_iter((0..18).filter(mixed)));
    let picture = String::from_utf8(map.pictures(&results_of(&map)).unwrap().remove(1)).unwrap();
    assert!(
        CHANCES.split(',').chain(["some runs reached the cutoff"]).all(|label| picture.contains(&format!(">{label}<")))
    );
}

#[test]
fn near_x_star_a_cutoff_ten_seconds_later_changes_few_words() {
    let ready = &bundled()[0].1;
    let axes = ["blind-left=-0.95:-0.75", "seeing-right=-1:1"].map(|text| MapAxis::parse(text, 10).unwrap().content);
    let [early, late] = [240.0, 250.0].map(|cutoff| results_of(&Map { axes: axes.clone(), cutoff, ..ready.clone() }));
    let open = || early.values().zip(late.values()).filter(|(_, late)| late.wait.end == End::CutOff);
    let changed = open().filter(|(early, late)| early.outcome != late.outcome).count();
    assert!(open().count() > 50 && 10 * changed <= open().count(), "{changed} of {}", open().count());
}
