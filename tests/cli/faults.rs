//! Small inputs that once gave a wrong result, each with its right value. The files are in `tests/faults`.

use crate::shell::Shell;

/// The x, y and theta of each robot at the end of a run.
fn final_poses(shell: &Shell, arguments: &str) -> Vec<[f64; 3]> {
    shell.ok(&format!("run {arguments} --final end.csv"));
    let pose = |line: &str| {
        let mut cells = line.split(',').map(|cell| cell.parse().unwrap());
        [(); 3].map(|()| cells.next().unwrap())
    };
    shell.read("end.csv").lines().skip(1).map(pose).collect()
}

#[test]
fn a_robot_that_is_pressed_into_a_wall_does_not_see_through_it() {
    let shell = Shell::with_faults();
    let rigid = cfg!(feature = "rigid").then_some("--physics rigid --motion-noise 20 --tick 0.02");
    for flags in ["", "--cone 3"].into_iter().chain(rigid) {
        assert_eq!(final_poses(&shell, &format!("peeks-through-wall.ron --seconds 20 {flags}"))[0][2], 0.0, "{flags}");
    }
    shell.ok("run sight-through-wall-9-robots.ron --seconds 20 --save end.ron");
    assert!(shell.read("end.ron").contains("walls") && !shell.read("end.ron").contains("memory"));
}

#[test]
fn ideal_wheels_drive_along_a_wall_and_along_the_arenas_edge() {
    let shell = Shell::with_faults();
    assert!((final_poses(&shell, "along-a-wall.ron --seconds 5")[0][0] - 0.74).abs() < 1e-9);
    let settings = "physics: paper, wheels: ideal, controller: (1, 1, 1, 1), arena: rectangle(4, 1)";
    shell.write("edge.ron", format!("(settings: ({settings}), robots: [(x: 0, y: 0.463, theta_deg: 180)])"));
    assert!((final_poses(&shell, "edge.ron --seconds 5")[0][0] + 0.64).abs() < 1e-9);
}

#[test]
fn only_corrected_kinds_of_run_have_the_new_engine_revision() {
    let shell = Shell::with_faults();
    let engine = |scene: &str| {
        shell.ok(&format!("sweep {scene} --physics paper --seconds 1 --repeats 1 --out {scene}.out"));
        let table = shell.read(&format!("{scene}.out/runs.csv"));
        let mut reader = csv::Reader::from_reader(table.as_bytes());
        let column = reader.headers().unwrap().iter().position(|name| name == "engine").unwrap();
        reader.records().next().unwrap().unwrap()[column].to_owned()
    };
    assert_eq!(["along-a-wall.ron", "two-robots"].map(engine), ["3", "2"]);
}

#[test]
fn a_scene_without_a_version_has_the_lowest_that_holds_its_fields() {
    let shell = Shell::with_faults();
    let [start, end] = [0, 20].map(|time| final_poses(&shell, &format!("no-version-group-cone.ron --seconds {time}")));
    assert_eq!(start, end);
    // In version 1, a group without a controller drives x*.
    shell.write(
        "old.ron",
        "(settings: (physics: paper, controller: (0, 0, 0, 0)), groups: [(robots: 3)], layout: random(6))",
    );
    assert_ne!(final_poses(&shell, "old.ron --seconds 0"), final_poses(&shell, "old.ron --seconds 1"));
}

#[test]
fn each_multiple_of_an_interval_is_written_once() {
    let shell = Shell::new();
    for (every, moments) in [("0.1666667", 61), ("0.10000000149011612", 101), ("0.3333333", 31), ("0.1", 101)] {
        shell.ok(&format!("run --physics paper --robots 1 --seconds 10 --every {every} --trajectory t.csv"));
        assert_eq!(shell.read("t.csv").lines().count() - 1, moments, "{every}");
    }
}
