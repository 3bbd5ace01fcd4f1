//! Objects, kin and real robots on the command line.

use serde_json::Value;

use crate::shell::{Shell, column};

#[test]
fn the_json_has_the_tasks_scores_and_all_else_stays_about_robots() {
    let shell = Shell::new();
    let tidy = "--physics paper --sensor objects --robots 5 --objects 20 --controller=0.5,1,1,0.5,0.1,0.5";
    let end = shell.json(&format!("{tidy} --seconds 600 --final end.csv --save end.ron --metrics metrics.csv"));
    assert!(
        end["robots"] == 5 && end["object_dispersion"].as_f64().unwrap() < 2.6 && end["task_done_at"].is_u64(),
        "{end}"
    );
    assert_eq!(shell.read("end.csv").lines().count(), 6);
    assert!(
        shell
            .read("metrics.csv")
            .starts_with("time,disc_circumference,hull_perimeter,dispersion,cluster_fraction,object_dispersion\n")
    );
    let [saved, poses] = ["end.ron", "end.csv --physics paper"].map(|file| shell.json(&format!("{file} --seconds 0")));
    assert!(saved["object_dispersion"] == end["object_dispersion"] && poses["dispersion"] == end["dispersion"]);
    assert_eq!(poses["object_dispersion"], Value::Null);
    assert!(shell.ok("check end.ron").contains("5 robots and 20 objects"));

    let sorted = shell.json("--physics paper --sensor kin --kinds 3 --robots 30 --cone 30deg --seconds 180");
    assert!(sorted["segregation"].as_f64().unwrap() > 0.6, "{sorted}");
    assert!(shell.warnings("run --physics paper --sensor objects --seconds 0").contains("there are none"));
    for (flags, expected) in [
        ("--controller=1,1,1,1,1,1", "--controller: with 2 readings the table needs 2 rows"),
        ("--sensor kin --controller=1,1,1,1", "needs 3 rows, which is 6 speeds"),
        ("--third-left 1", "--third-left: the controller has only 2 rows"),
        ("--lattice --objects 3", "--objects: does not apply to the lattice"),
        ("--sensor ken", "must be one of one_bit, objects, kin"),
    ] {
        assert!(shell.refusal(&format!("run {flags}")).contains(expected), "{flags}");
    }
    assert!(shell.refusal("deadlock tidying").contains("one-bit sensor"));
}

#[test]
fn sweeps_maps_and_searches_use_the_tasks_own_score() {
    let shell = Shell::new();
    let sweep = "sweep --physics paper --sensor kin --kinds 2 --cone 0.5 --controller=-1,0.3,0.3,1,-1,1 --robots 4,6 --repeats 2 --seconds 60 --out a";
    assert!(shell.ok(sweep).contains("sorted"));
    let table = shell.read("a/runs.csv");
    assert!(
        table
            .lines()
            .next()
            .unwrap()
            .contains("density,task_done_at,task_never_done,object_dispersion,segregation,inputs,outcome,"),
        "{table}"
    );
    let alone = shell.json("--physics paper --sensor kin --kinds 2 --cone 0.5 --controller=-1,0.3,0.3,1,-1,1 --robots 6 --seed 2 --seconds 60");
    assert_eq!(column(&table, "segregation")[3].parse().ok(), alone["segregation"].as_f64());
    shell.ok(sweep);
    assert!(shell.read("a/runs.csv") == table && shell.read("a/summary.csv").contains("task_final_score"));

    shell.ok("sweep --physics paper --robots 3 --wheel-bias 0,0.01 --repeats 1 --seconds 5 --out b");
    assert!(shell.read("b/runs.csv").contains(
        "never_aggregates,sensor,objects,kinds,false_sighting,missed_sighting,sensor_period,wheel_bias,density,inputs,outcome,"
    ));

    let map = "map tidying --physics paper --objects 4 --x third-left=0:0.2 --y robot-1-x=-1:1 --cells 2 --seconds 200 --measure dispersion --out c";
    assert!(shell.ok(map).contains("tidies") && shell.read("c/map.svg").contains("Object dispersion"));
    assert!(shell.ok(map).contains("tidies") && shell.read("c/runs.csv").contains("task_done_at"));

    let report =
        shell.ok("search --sensor objects --robots 2 --objects 3 --step 2 --runs 1 --seconds 5 --table grid.csv");
    assert!(
        report.contains("(the preset)") && shell.read("grid.csv").contains("third_left,third_right,score"),
        "{report}"
    );
    assert!(shell.ok("check winner.ron").contains("2 robots and 3 objects"));
}

#[test]
fn a_run_stops_once_its_task_is_done_and_its_table_can_hold_every_disc() {
    let shell = Shell::new();
    let end = shell.json("tidying --physics paper --objects 4 --until-done --all-discs --final end.csv");
    assert_eq!(end["time"].as_f64(), end["task_done_at"].as_f64());
    assert!(shell.read("end.csv").starts_with("x,y,theta,group,pinned,object\n"));
    assert_eq!(shell.json("end.csv --physics paper --seconds 0")["object_dispersion"], end["object_dispersion"]);
}
