//! Sweeps: their seeds, their warnings, and folders that last.

use std::process::Stdio;

use crate::shell::{Shell, column};

/// The table without the column `inputs`, and without the outcome and the seven measures of motion after it.
fn without_inputs(table: &str) -> String {
    table.lines().map(|row| row.rsplitn(10, ',').last().unwrap().to_owned() + "\n").collect()
}

#[test]
fn a_killed_sweep_resumes_to_the_same_files() {
    let (shell, sweep) = (Shell::new(), "sweep --physics paper --robots 20 --error-prob 0:0.2:0.1 --repeats 20");
    let mut killed = shell.command(&format!("{sweep} --threads 1 --out killed")).stdout(Stdio::null()).spawn().unwrap();
    while shell.read("killed/runs.csv").lines().count() < 3 && killed.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    killed.kill().and_then(|()| killed.wait()).unwrap();
    shell.ok("sweep killed/sweep.ron --out killed");
    shell.ok(&format!("{sweep} --out whole"));
    for name in ["runs.csv", "summary.csv", "figure.svg"] {
        assert_eq!(shell.read(&format!("killed/{name}")), shell.read(&format!("whole/{name}")));
    }
    let table = shell.read("whole/runs.csv");
    let header = "run,seed,world,layout,robots,physics,wheels,controller,cone,range,error_prob,motion_noise,mass,tick,arena,\
                  cutoff,aggregated,aggregated_at,time,deadlocked,disc_circumference,hull_perimeter,dispersion,cluster_fraction,engine,\
                  livelocked,never_aggregates,inputs,outcome,mean_speed,angular_momentum,group_rotation,scatter,radial_variance,\
                  circliness,alignment\n";
    assert!(table.starts_with(header));
    let alone = shell.json("--physics paper --robots 20 --error-prob 0.2 --seed 20 --until-aggregated");
    assert!(without_inputs(&table).ends_with(&format!(
        ",{},{},2,false,false\n",
        alone["dispersion"],
        alone["cluster_fraction"].as_f64().unwrap()
    )));
}

#[test]
fn listed_seeds_are_the_repeats_and_are_stored() {
    let shell = Shell::new();
    shell.ok("sweep --physics paper --robots 3,4 --seconds 5 --seed 1,2,4,7 --out a");
    assert_eq!(column(&shell.read("a/runs.csv"), "seed").join(" "), "1 2 4 7 1 2 4 7");
    shell.ok("sweep a/sweep.ron --out b");
    assert_eq!(shell.read("a/runs.csv"), shell.read("b/runs.csv"));
    assert!(shell.refusal("sweep --seed 1,2 --repeats 5").contains("--repeats: each of the 2 listed seeds"));
}

#[test]
fn a_sweep_says_when_its_repeats_are_identical_or_a_range_is_odd() {
    let shell = Shell::with_faults();
    let sweep = "sweep four.csv --physics paper --seconds 2";
    assert!(
        shell
            .warnings(&format!("{sweep} --out a"))
            .contains("the 10 repeats are identical: the start is not random and there is no noise")
    );
    assert!(shell.ok(&format!("{sweep} --out a")).contains("of 10, all identical"));
    assert!(
        shell.warnings(&format!("{sweep} --error-prob 0,0.1 --out b")).contains("identical in 1 of 2 combinations")
    );
    assert_eq!(shell.warnings(&format!("{sweep} --error-prob 0.1 --out c")), "");
    for command in ["check", "sweep --out d"] {
        assert!(shell.warnings(&format!("{command} range-order.ron")).contains("FROM:TO:STEP"));
    }
    assert!(shell.warnings("sweep range-unit.ron --out e").contains("which is in radians"));
}

#[test]
fn an_unfinished_folder_of_the_first_engine_resumes_with_its_rows_and_a_notice() {
    let shell = Shell::new();
    shell.copy("fixtures/sweep-folder-v1", "old");
    let before = shell.read("old/runs.csv");
    let notice = shell.warnings("sweep old/sweep.ron --out old");
    assert!(notice.contains("has 6 runs from engine revision 1; these rows are kept"), "{notice}");
    let after = without_inputs(&shell.read("old/runs.csv"));
    assert!(before.lines().skip(1).take(5).all(|row| after.contains(&format!("{row},1,,\n"))));
    assert_eq!(column(&after, "engine").concat(), "11111212", "run 6 is in the table of a shard");
}

#[test]
fn a_folder_with_the_engine_column_opens_whole() {
    let shell = Shell::new();
    shell.copy("fixtures/sweep-folder-v2", "kept");
    shell.ok("merge kept --out again");
    let rows = shell.read("kept/runs.csv").replace("engine\n", "engine,livelocked,never_aggregates\n");
    assert_eq!(rows.replace(",2\n", ",2,,\n"), without_inputs(&shell.read("again/runs.csv")));
}

#[test]
fn runs_that_were_cut_off_are_not_given_a_time() {
    let shell = Shell::new();
    let table = shell.ok("sweep shared-orbit --error-prob 0,1e-9 --repeats 2 --seconds 20 --out a");
    assert!(table.contains("never") && table.contains("over 20 s") && !table.contains('±'), "{table}");
    assert_eq!(column(&shell.read("a/runs.csv"), "livelocked").join(" "), "true true false false");
    assert_eq!(column(&shell.read("a/summary.csv"), "mean"), ["20", "20"]);
    assert!(shell.ok("sweep shared-orbit --measure escape --error-prob 0.2 --seconds 60 --out b").contains("10 of 10"));
    assert!(shell.refusal("sweep --robots 5 --measure escape --out c").contains("nothing to escape from"));
}

#[test]
fn a_map_is_written_painted_anew_and_kept_apart_from_a_sweep() {
    let (shell, map) = (Shell::new(), "map second-robot --cells 3 --seconds 30");
    assert!(shell.ok(&format!("{map} --out a")).contains("aggregates"));
    assert_eq!(column(&shell.read("a/map.csv"), "robot_2_x")[..4], ["-0.6", "0", "0.6", "-0.6"]);
    assert!(shell.read("a/map.png").contains("PNG") && shell.read("a/map.svg").contains("Time to aggregate"));
    assert!(shell.ok("check a/map.ron").contains("a map of 9 runs"));
    shell.ok("map a/map.ron --measure dispersion --out a");
    assert!(shell.read("a/map.svg").contains("Final dispersion"));
    ["1/2", "2/2"].iter().for_each(|shard| _ = shell.ok(&format!("{map} --shard {shard} --out b")));
    shell.ok("merge b");
    assert_eq!(shell.read("a/map.csv"), shell.read("b/map.csv"));
    for (command, expected) in [
        ("sweep --robots 2 --out a", "holds a different kind of results"),
        ("run a/map.ron", "give it to `huddle map`"),
        ("map --x cone=0:1", "--y is missing"),
        ("map --x cone=0:1 --y mass=1:2 --cone 1", "--cone: is an axis"),
        ("map second-robot --cells 1", "--cells: must be a whole number from 2"),
    ] {
        assert!(shell.refusal(command).contains(expected), "{command}");
    }
}

#[test]
fn merge_names_a_mixture_of_engines() {
    let shell = Shell::new();
    shell.copy("fixtures/sweep-folder-v1", "old");
    std::fs::remove_file(shell.0.path().join("old/runs.csv")).unwrap();
    shell.ok("sweep old/sweep.ron --shard 2/2 --out new");
    let warnings = shell.warnings("merge old new --out whole");
    assert!(
        warnings.contains("a mixture of 4 runs from engine revision 1 and 4 runs from engine revision 2"),
        "{warnings}"
    );
    shell.ok("sweep old/sweep.ron --shard 1/2 --out new");
    assert_eq!(shell.warnings("merge new"), "");
    assert!(shell.refusal("merge old new --out both").contains("from engine revision 2, and that one from 1"));
}

#[test]
fn two_sweeps_do_not_write_one_table() {
    let (shell, sweep) = (Shell::new(), "sweep --physics paper --robots 5 --repeats 1000000 --threads 1 --out a");
    let mut first = shell.command(sweep).spawn().unwrap();
    while shell.read("a/runs.csv").is_empty() && first.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    let second = shell.output(sweep);
    first.kill().and_then(|()| first.wait()).unwrap();
    assert!(String::from_utf8_lossy(&second.stderr).contains("another sweep is writing"), "{second:?}");
}

#[test]
fn a_study_grows_in_its_folder_and_an_edited_definition_relabels_nothing() {
    let (shell, sweep) = (Shell::new(), "sweep --physics paper --robots 3 --seconds 5 --out a --json --cone");
    let counts = |arguments: &str| {
        let result: serde_json::Value = serde_json::from_str(&shell.ok(arguments)).unwrap();
        [&result["runs"], &result["reused"], &result["summary"][0]["runs"]].map(|count| count.as_u64().unwrap())
    };
    assert_eq!(counts(&format!("{sweep} 0,0.1 --repeats 2")), [4, 0, 2]);
    assert_eq!(counts(&format!("{sweep} 0,0.10,1 --repeats 3")), [9, 4, 3]);
    assert_eq!(counts("sweep a/sweep.ron --out a --json"), [9, 9, 3]);
    assert!(shell.refusal(&format!("{sweep} 2,3")).contains("holds a different sweep"));

    shell.ok("map --physics paper --robots 3 --x cone=0,1 --y error-prob=0,0.1 --seconds 5 --out m");
    let before = shell.read("m/runs.csv");
    assert!(shell.ok("map m/map.ron --out m").contains("4 of 4 runs were reused"));
    shell.write("m/map.ron", shell.read("m/map.ron").replace("random(3)", "random(30)"));
    assert!(shell.warnings("map m/map.ron --out m").contains("4 rows had other inputs"));
    assert!(
        shell.read("m/earlier/1/runs.csv") == before
            && column(&shell.read("m/runs.csv"), "dispersion") != column(&before, "dispersion")
    );
}

#[test]
fn what_cannot_run_is_refused_before_the_first_run_and_what_is_in_vain_is_named() {
    let shell = Shell::with_faults();
    for command in ["check tight.ron", "sweep tight.ron --physics paper --out a"] {
        assert!(shell.refusal(command).contains("the run with seed 2: the arena is too small"), "{command}");
    }
    assert!(
        shell.refusal("map --robots 5 --x layout=random,pairs --y cone=0 --out a").contains("needs an even number")
    );
    assert_eq!(shell.read("a/runs.csv"), "");
    for (command, expected) in [
        ("sweep four.csv --physics paper --seconds 1 --density 0.01,0.02 --out b", "varying density changes nothing"),
        ("run sorting --lattice --rounds 1", "does not support the scene's kinds, sensor"),
        ("map tidying --physics paper --seconds 1 --x objects=2,0 --y cone=0 --out c", "there are none"),
    ] {
        assert!(shell.warnings(command).contains(expected), "{command}");
    }
    assert_eq!(column(&shell.read("c/map.csv"), "task_shortfall")[1], "");
    assert!(shell.ok("sweep never-but-aggregates.ron --seconds 1.5 --repeats 1 --out d").contains("over 1.5 s"));
}

#[test]
fn a_table_that_another_program_saved_is_reused_and_its_own_column_is_kept() {
    let like_pandas =
        |line: &str, first: &str| format!("{first},{}\n", line.replace("false", "False").replace(",2,", ",2.0,"));
    let like_excel = |line: &str, first: &str| {
        format!("{first};{}\r\n", line.replace("false", "FALSE").replace(';', "").replace(',', ";").replace('.', ","))
    };
    for (rewrite, start) in [(&like_pandas as &dyn Fn(&str, &str) -> String, ""), (&like_excel, "\u{feff}")] {
        let (shell, sweep) = (Shell::new(), "sweep --lattice --robots 5,6 --rounds 3 --out s --json --repeats");
        shell.ok(&format!("{sweep} 2"));
        let (written, firsts) = (shell.read("s/runs.csv"), ["note", "a", "b", "c", "d"]);
        let edited = start.to_owned()
            + &written.lines().zip(firsts).map(|(line, first)| rewrite(line, first)).collect::<String>();
        shell.write("s/runs.csv", &edited);
        let output = shell.output(&format!("{sweep} 3"));
        assert!(String::from_utf8_lossy(&output.stdout).contains(r#""reused":4"#), "{output:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("the added column `note`"), "{output:?}");
        assert_eq!(shell.read("s/earlier/1/runs.csv"), edited);
    }
}

#[test]
fn no_summary_stands_beside_the_rows_of_an_edited_sweep() {
    let shell = Shell::new();
    shell.ok("sweep --physics paper --robots 3 --seconds 2 --repeats 2 --out s");
    shell.write("s/sweep.ron", shell.read("s/sweep.ron").replace("repeats: 2", "repeats: 6"));
    shell.ok("sweep s/sweep.ron --out s --shard 1/2");
    assert_eq!(["s/summary.csv", "s/figure.svg"].map(|name| shell.read(name)), ["", ""]);
}
