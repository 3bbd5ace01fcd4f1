//! Other robots, the measures of motion, and the commands that use them.

use std::fs;

use serde_json::Value;

use crate::shell::{Shell, column};

const MEASURES: &str = "mean_speed,angular_momentum,group_rotation,scatter,radial_variance,circliness,alignment";
const TURBOPI: &str = "turbopi-mill --physics paper";

fn with_fixture(name: &str) -> Shell {
    let shell = Shell::new();
    shell.write(name, fs::read(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap());
    shell
}

#[test]
fn a_turbopi_is_described_by_flags_in_its_own_units() {
    let shell = Shell::new();
    let body = "--radius 0.1 --axle 0.2 --top-speed 0.34 --sensor-at 0 --cone 0.9 --range 1";
    let swarm = "--physics paper --robots 6 --density 0.13 --tick 0.025 --seconds 60";
    let end = shell.json(&format!("{swarm} {body} --speeds=0.276,-0.602,0.276,0.602 --save end.ron"));
    assert!((end["mean_speed"].as_f64().unwrap() - 0.276).abs() < 1e-3 && end["outcome"] == "ring", "{end}");
    assert!(shell.read("end.ron").contains("version: 4"));
    assert!(shell.refusal(&format!("run {body} --speeds=0.4,0,0,0")).contains("top speed"));
    assert!(shell.refusal("run --top-speed 1 --tick 0.1").contains("could jump"));
}

#[test]
fn the_metrics_table_has_the_measures_of_motion_on_request() {
    let shell = Shell::new();
    let end = shell.json(&format!("{TURBOPI} --seconds 5 --motion --metrics m.csv"));
    let table = shell.read("m.csv");
    assert!(table.lines().next().unwrap().ends_with(&format!("cluster_fraction,{MEASURES}")));
    for key in MEASURES.split(',') {
        assert!((column(&table, key)[5].parse::<f64>().unwrap() - end[key].as_f64().unwrap()).abs() < 1e-14, "{key}");
    }
    assert!(shell.refusal("run --physics paper --motion").contains("needs --metrics"));
    let lattice = shell.json("--lattice --robots 5 --rounds 3");
    assert!(lattice["mean_speed"].is_null() && lattice["scatter"].is_number());
}

#[test]
fn a_version_3_sweep_takes_its_measure_at_the_cutoff() {
    let shell = with_fixture("sweep-v3.ron");
    shell.ok("sweep sweep-v3.ron --out out");
    let runs = shell.read("out/runs.csv");
    assert!(runs.lines().next().unwrap().ends_with(&format!("sensor_angle,delay,inputs,outcome,{MEASURES}")));
    let [seeds, delays, values, outcomes] = ["seed", "delay", "circliness", "outcome"].map(|name| column(&runs, name));
    for row in 0..4 {
        let alone = shell.json(&format!("{TURBOPI} --seconds 40 --seed {} --delay {}", seeds[row], delays[row]));
        assert!((values[row].parse::<f64>().unwrap() - alone["circliness"].as_f64().unwrap()).abs() < 1e-14);
        assert_eq!(alone["outcome"], outcomes[row]);
    }
    let summary = shell.read("out/summary.csv");
    assert_eq!(column(&summary, "measure_mean"), column(&summary, "circliness"));
    assert!(shell.read("out/figure.svg").contains("Circliness"));
    assert!(shell.refusal("sweep --lattice --robots 5,6 --measure mean_speed --out no").contains("lattice"));
}

#[test]
fn a_version_3_map_paints_another_measure_without_new_runs() {
    let shell = with_fixture("map-v3.ron");
    let map = |flags: &str| -> Value {
        serde_json::from_str(&shell.ok(&format!("map map-v3.ron --out out --json {flags}"))).unwrap()
    };
    let first = map("");
    assert!(first["runs"] == 9 && first["summary"][4]["group_rotation"].is_number());
    assert!(shell.read("out/map.svg").contains("Group rotation"));
    assert_eq!(map("--measure scatter")["reused"], 9);
    assert!(shell.read("out/map.svg").contains("Scatter"));
}

#[test]
fn a_search_makes_a_measure_large_or_small() {
    let shell = Shell::new();
    let speed_of_winner = |flags: &str| {
        shell.ok(&format!("search --robots 3 --seconds 5 --step 1 --measure mean_speed --out best.ron {flags}"));
        shell.json("best.ron --seconds 5")["mean_speed"].as_f64().unwrap()
    };
    assert!(speed_of_winner("") > 0.12 && speed_of_winner("--minimise") < 0.001);
    assert!(shell.refusal("search --minimise").contains("needs a measure of motion"));
}

#[test]
fn a_discovery_is_the_same_on_any_number_of_threads() {
    let shell = Shell::new();
    let discover = |flags: &str| shell.ok(&format!("discover {TURBOPI} --runs 200 --seconds 20 {flags}"));
    assert!(discover("--threads 1 --out one").contains("behaviour-01.ron"));
    discover("--threads 3 --out three");
    for file in ["runs.csv", "behaviours.csv", "sheet.svg", "behaviour-12.ron"] {
        let content = shell.read(&format!("one/{file}"));
        assert!(!content.is_empty() && content == shell.read(&format!("three/{file}")), "{file}");
    }
    assert!(shell.ok("check one/discovery.ron").contains("discovery"));
    assert!(shell.refusal("discover --lattice").contains("does not apply to the lattice"));
    assert!(shell.refusal("discover one/behaviour-01.ron --out one").contains("would replace"));
}
