//! Long chaotic runs, pinned to the last bit. They must be the same on every machine, and in a browser.
//!
//! If a hash has to change, so has `engine_revision`, and the manual needs an upgrade step.

use serde_json::Value;

use crate::shell::Shell;

/// FNV-1a over each robot's x, y and theta at the end, and then the four metrics.
fn hash_of(scene: &str, time: &Value) -> String {
    let shell = Shell::new();
    shell.write("scene.ron", scene);
    let result = shell.json(&format!(
        "scene.ron --{} {time} --final end.csv",
        if scene.contains("lattice") { "rounds" } else { "seconds" }
    ));
    let table = shell.read("end.csv");
    let poses = table.lines().skip(1).flat_map(|row| row.split(',').take(3)).map(|cell| cell.parse::<f64>().unwrap());
    let metrics = ["disc_circumference", "hull_perimeter", "dispersion", "cluster_fraction"]
        .map(|key| result[key].as_f64().unwrap());
    let bytes = poses.chain(metrics).flat_map(f64::to_le_bytes);
    format!(
        "{:016x}",
        bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
    )
}

#[test]
fn long_runs_are_pinned_in_both_physics_and_on_the_lattice() {
    let runs: Vec<Value> = serde_json::from_str(include_str!("../reference/pinned-runs.json")).unwrap();
    assert_eq!(runs.len(), 12);
    for run in runs {
        let scene = run["scene"].as_str().unwrap();
        if cfg!(feature = "rigid") || !scene.contains("rigid") {
            assert_eq!(hash_of(scene, &run["time"]), run["hash"], "{scene}");
        }
    }
}

#[test]
fn a_large_swarm_gives_one_run_on_any_number_of_threads() {
    let shell = Shell::new();
    let ends = ["1", "2", "7"].map(|threads| {
        let mut run = shell.command("run --physics paper --robots 12000 --seconds 0.5 --final end.csv");
        assert!(run.env("RAYON_NUM_THREADS", threads).output().unwrap().status.success());
        shell.read("end.csv")
    });
    assert!(ends[0].lines().count() == 12_001 && ends[0] == ends[1] && ends[0] == ends[2]);
}
