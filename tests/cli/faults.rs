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

#[test]
fn a_layout_that_would_pile_up_in_its_arena_is_refused() {
    let shell = Shell::new();
    for flags in ["ring --robots 100 --arena 0.5", "hexagonal --robots 40000 --arena 1", "pairs --robots 20 --arena 1"]
    {
        let refusal = shell.refusal(&format!("run --physics paper --layout {flags}"));
        assert!(refusal.contains("the arena is too small"), "{refusal}");
    }
    assert!(shell.refusal("sweep --physics paper --layout ring --robots 5,100 --arena 0.5").contains("robots 100"));
    assert!(
        shell.warnings("run --physics paper --layout ring --robots 20 --arena 0.5 --seconds 1").contains("outside")
    );
}

#[test]
fn the_warning_about_a_robot_outside_the_arena_says_what_will_happen() {
    let shell = Shell::with_faults();
    let behind_wall = shell.read("outside-arena-behind-wall.ron").replace("rigid", "paper");
    let free = behind_wall.replace("x:1.3", "x:-1.3");
    let pinned = free.replace("x:-1.3", "pinned:true,x:-1.3");
    for (text, words, stays) in
        [(behind_wall, "wall 1 keeps", true), (pinned, "is pinned", true), (free, "it is put inside", false)]
    {
        shell.write("scene.ron", text);
        assert!(shell.warnings("run scene.ron --seconds 0").contains(words), "{words}");
        assert_eq!(final_poses(&shell, "scene.ron --seconds 5")[0][0].abs() > 1.0, stays, "{words}");
    }
}

#[test]
fn a_group_that_is_short_of_robots_or_would_lose_its_rules_is_named() {
    let shell = Shell::with_faults();
    assert!(shell.warnings("check groups-ask-too-many.ron").contains("the group `B` asks for 8 robots and gets 0"));
    for command in ["run shepherding --robots 8", "sweep shepherding --robots 15,8 --repeats 1"] {
        let warnings = shell.warnings(&format!("{command} --physics paper --seconds 1"));
        assert!(warnings.contains("`Sheep` asks for 10 robots and gets 8") && warnings.contains("main controller"));
    }
    assert!(shell.refusal("run shepherding --kinds 2").contains("the group `Sheep`"));
}

#[test]
fn a_heading_that_looks_like_degrees_gets_a_warning_in_every_kind_of_file() {
    let shell = Shell::with_faults();
    shell.write("sweep.ron", format!("(inline: {}, repeats: 1)", shell.read("degrees-as-theta-90.ron")));
    for file in ["degrees-as-theta-90.ron", "sweep.ron", "degrees.csv"] {
        assert_eq!(shell.warnings(&format!("check {file}")).matches("theta_deg").count(), 1, "{file}");
    }
}

#[test]
fn a_search_skips_mirror_images_only_in_a_symmetric_scene() {
    let shell = Shell::with_faults();
    let grid = |scene: &str| {
        let text = shell.ok(&format!("search {scene} --physics paper --step 2 --runs 1 --seconds 1 --json"));
        serde_json::from_str::<serde_json::Value>(&text).unwrap()["grid"].as_u64().unwrap()
    };
    assert_eq!(["search-mirror-group.ron", "two-robots", "--robots 3"].map(grid), [16, 16, 10]);
}

#[test]
fn a_search_writes_its_winner_though_another_swarm_has_no_room() {
    let shell = Shell::with_faults();
    let warnings = shell.warnings("search search-lost-beacon.ron --step 2 --runs 1 --seconds 1 --out w.ron");
    assert!(
        warnings.contains("could not be tried with 4 robots") && shell.read("w.ron").contains("beacons"),
        "{warnings}"
    );
}
