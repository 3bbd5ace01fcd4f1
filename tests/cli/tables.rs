//! Tables, memory, fixtures and their tasks on the command line.

use serde_json::Value;

use crate::shell::{Shell, column};

#[test]
fn flags_give_any_table_and_task_and_the_json_has_its_score() {
    let shell = Shell::new();
    let cover =
        "--physics paper --sees kin=1 --controller=0.62,0.17,-0.59,-0.46 --sensor-period 0.1 --arena 3x3 --density 0.2";
    let end = shell.json(&format!(
        "{cover} --robots 25 --task cover(5) --until-done --metrics m.csv --plots p.svg --save end.ron"
    ));
    assert!(end["task_score"].as_f64() >= Some(0.8) && end["task_done_at"].as_f64() == end["time"].as_f64(), "{end}");
    assert!(
        shell
            .read("m.csv")
            .starts_with("time,disc_circumference,hull_perimeter,dispersion,cluster_fraction,share_covered\n")
    );
    assert_eq!(shell.json("end.ron --seconds 0")["task_score"], end["task_score"]);
    assert_eq!(shell.json("--physics paper --seconds 0")["task_score"], Value::Null);

    let frees = "--physics paper --layout pairs --robots 4 --wheels ideal --controller=-1,-1,1,-1,0.38,-0.38,1,-1";
    assert_eq!(shell.json(&format!("{frees} --next 1,0,0,0 --seconds 10"))["aggregated_at"], 5);
    for (flags, expected) in [
        (frees, "for memory, give `next` too"),
        ("--next 1,0,0", "2 readings and 2 states the table needs 4 rows"),
        ("--sees kin=6", "--sees: kin: must be a whole number from 0 to 5"),
        ("--sees kin=1,kin=2", "given twice"),
        ("--sees door=1", "must be one of kin, other"),
        ("--task near(robots,1)", "needs a beacon"),
        ("--task gather", "--task: must be aggregate, tidy"),
        ("--row9-left 1", "the controller has only 2 rows"),
    ] {
        assert!(shell.refusal(&format!("run {flags}")).contains(expected), "{flags}");
    }
    assert!(shell.warnings("run door --lattice --rounds 0").contains("walls and beacons"));
    assert!(shell.refusal("deadlock door").contains("without objects, walls"));
}

#[test]
fn sweeps_maps_and_searches_work_with_them() {
    let shell = Shell::new();
    let sweep = "sweep consensus --physics paper --robots 6 --task near(robots,0.5);near(robots,1) --repeats 2 --seconds 40 --out a";
    shell.ok(sweep);
    let table = shell.read("a/runs.csv");
    assert!(
        table.lines().next().unwrap().contains("segregation,sees,task,share_near,share_covered,inputs,outcome,"),
        "{table}"
    );
    let alone = shell.json("consensus --physics paper --robots 6 --task near(robots,1) --seed 2 --seconds 40");
    assert_eq!(column(&table, "share_near")[3].parse().ok(), alone["task_score"].as_f64());
    let reused =
        || serde_json::from_str::<Value>(&shell.ok("sweep a/sweep.ron --out a --json")).unwrap()["reused"].clone();
    assert!(reused() == 4 && shell.read("a/runs.csv") == table);
    shell.write("a/sweep.ron", shell.read("a/sweep.ron").replace("x: 1.5", "x: 1.25"));
    assert_eq!(reused(), 0, "a beacon has moved");

    let map =
        "map memory-frees --physics paper --x row4-left=0:1 --y next=0,0,0,0;1,0,0,0 --cells 2 --seconds 20 --out b";
    shell.ok(map);
    assert!(["deadlocks", "aggregates"].iter().all(|outcome| shell.read("b/map.csv").contains(outcome)));

    let report =
        shell.ok("search memory-quick --physics paper --robots 2 --step 2 --runs 1 --seconds 3 --table grid.csv");
    assert!(report.contains("(the scene's own)") && shell.read("grid.csv").contains("row4_left,row4_right,score"));
    assert!(shell.read("winner.ron").contains("next: (0, 1, 0, 1)"));
    shell.ok("search coverage --physics paper --robots 4 --step 2 --runs 1 --seconds 3");
    shell.ok("render shepherding --physics paper --seconds 1 --out sheep.svg");
    assert!(shell.read("sheep.svg").contains("beacon") && shell.read("winner.ron").contains("cover(5)"));
}
