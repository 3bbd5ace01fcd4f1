//! Nothing is misread, and nothing is written over.

use crate::shell::Shell;

const RUN: &str = "run --physics paper --seconds 1";

#[test]
fn an_output_never_replaces_another_or_an_input_of_another_kind() {
    let shell = Shell::with_faults();
    shell.write("scene.ron", "(layout: ring(3))");
    shell.write("summary.csv", shell.read("four.csv"));
    let inputs = || ["four.csv", "scene.ron", "trajectory.csv", "summary.csv"].map(|name| shell.read(name));
    let before = inputs();
    for (arguments, expected) in [
        (format!("{RUN} --metrics a.csv --final ./a.csv"), "is named for two outputs"),
        (format!("{RUN} four.csv --metrics four.csv"), "four.csv: is the input, which a table would replace"),
        (format!("{RUN} four.csv --save ./four.csv"), "is the input"),
        (format!("{RUN} scene.ron --final scene.ron"), "is the input"),
        (format!("{RUN} trajectory.csv --final trajectory.csv"), "is the input"),
        ("search four.csv --table four.csv".into(), "is the input"),
        ("search --out a.ron --table ./a.ron".into(), "is named for two outputs"),
        ("sweep summary.csv --out .".into(), "is the input"),
    ] {
        assert!(shell.refusal(&arguments).contains(expected), "{arguments}");
    }
    assert_eq!(inputs(), before);
    shell.ok(&format!("{RUN} four.csv --final four.csv"));
    shell.ok(&format!("{RUN} scene.ron --save scene.ron"));
    assert!(inputs()[0] != before[0] && inputs()[1] != before[1]);
}

#[test]
fn a_file_holds_what_its_ending_says_or_a_warning_names_it() {
    let shell = Shell::new();
    assert_eq!(shell.warnings(&format!("{RUN} --plots p.PNG --metrics m.txt")), "");
    assert!(shell.read("p.PNG")[..8].contains("PNG"));
    for (flag, name) in [("final", "f.ron"), ("save", "s.csv"), ("plots", "p.pdf"), ("metrics", "m.xlsx")] {
        assert!(
            shell.warnings(&format!("{RUN} --{flag} {name}")).contains(&format!("warning: {name}: holds a")),
            "{name}"
        );
    }
}

#[test]
fn every_command_gives_the_same_warnings() {
    let shell = Shell::with_faults();
    let expected = shell.warnings("check degrees.csv");
    assert!(expected.contains("degrees.csv, line 2: a heading of 90 was read as radians"));
    for command in [
        &format!("{RUN} degrees.csv"),
        "render degrees.csv --physics paper --out a.svg",
        "sweep degrees.csv --physics paper --repeats 1 --seconds 1 --out a",
        "sweep degrees-sweep.ron --out b",
        "check degrees-sweep.ron",
    ] {
        assert_eq!(shell.warnings(command), expected, "{command}");
    }
    let outside = shell.warnings(&format!("{RUN} four.csv --arena 0.5"));
    assert!(outside.contains("outside the arena"));
    assert_eq!(shell.warnings("sweep four.csv --physics paper --arena 9,0.5 --repeats 1 --seconds 1 --out c"), outside);
}

#[test]
fn a_moment_of_a_trajectory_is_the_start_that_the_run_had_reached() {
    let shell = Shell::new();
    shell.ok("run --physics paper --robots 5 --seconds 0.3 --final end.csv");
    shell.ok(&format!("{RUN} --robots 5 --trajectory t.csv --every 0.1"));
    assert_eq!(shell.warnings("run t.csv --at 0.3 --physics paper --seconds 0 --final at.csv"), "");
    assert_eq!(shell.read("at.csv"), shell.read("end.csv"));
    assert!(shell.refusal("run baseline --at 3").contains("--at needs a table"));
}

#[cfg(unix)]
#[test]
fn every_input_may_be_a_pipe() {
    let shell = Shell::with_faults();
    let said = shell.bash(
        "huddle check <(cat four.csv); huddle check <(cat degrees-sweep.ron); huddle check /dev/stdin < nested-comment.ron
         huddle sweep <(cat four.csv) --physics paper --seconds 1 --out a; huddle sweep <(cat a/sweep.ron) --out b
         mkfifo pipe; cat four.csv > pipe & timeout 60 huddle search pipe --physics paper --step 2 --runs 1 --seconds 1",
    );
    for expected in ["a scene of 4 robots", "a sweep of 1 run", "a scene of 5 robots", "Winner"] {
        assert!(said.contains(expected), "{said}");
    }
    assert_eq!(shell.read("a/runs.csv"), shell.read("b/runs.csv"));
}

#[cfg(unix)]
#[test]
fn links_are_written_through_and_a_log_is_appended_to() {
    let shell = Shell::with_faults();
    shell.bash(&format!(
        "mkdir far; ln -s far/first dangling.csv; ln -s target.csv far/first; huddle {RUN} four.csv --final dangling.csv
         test -L dangling.csv; ln -s /dev/fd/1 own; ln -s /dev/fd/3 third; echo earlier | tee log > other
         huddle {RUN} four.csv --json --final own >> log; huddle {RUN} four.csv --final third 3>> other
         {{ echo earlier; huddle {RUN} four.csv --json --final own; }} > fresh; ln -s four.csv alias.csv"
    ));
    let poses = shell.read("far/target.csv");
    assert!(poses.starts_with("x,y,theta\n") && shell.read("log").starts_with(&format!("earlier\n{poses}{{\"world\"")));
    assert_eq!((shell.read("fresh"), shell.read("other")), (shell.read("log"), format!("earlier\n{poses}")));
    assert!(shell.refusal(&format!("{RUN} four.csv --metrics alias.csv")).contains("is the input"));
    assert!(shell.refusal(&format!("{RUN} --metrics dangling.csv --final far/target.csv")).contains("two outputs"));
}

#[cfg(unix)]
#[test]
fn a_command_that_is_killed_leaves_no_draft() {
    let shell = Shell::new();
    // Rows come through the pipe only once every output is open.
    shell.bash(
        "mkfifo pipe; huddle run --physics paper --seconds 1e6 --metrics m.csv --final f.csv --trajectory pipe &
         exec 3< pipe; head -c 100000 <&3 > /dev/null; kill -KILL $!; wait $! || true; rm pipe",
    );
    assert_eq!(std::fs::read_dir(shell.0.path()).unwrap().count(), 0);
}
