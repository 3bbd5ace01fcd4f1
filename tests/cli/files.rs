//! Nothing is misread, and nothing is written over.

use crate::shell::Shell;

pub const RUN: &str = "run --physics paper --seconds 1";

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
fn an_output_that_replaces_another_kind_of_file_says_so() {
    let shell = Shell::new();
    shell.write("mine.ron", "(steps: [])");
    assert!(shell.warnings(&format!("{RUN} --save mine.ron")).contains("held a lesson, which a scene replaces"));
    assert_eq!(shell.warnings(&format!("{RUN} --save mine.ron")), "");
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

#[test]
fn a_table_with_names_of_its_own_is_refused_with_the_way_on_and_then_read() {
    let shell = Shell::with_faults();
    assert!(shell.refusal("check own-names.csv").contains("--columns x=NAME"));
    let legend = "own-names.csv --columns x=px,y=py,vx=vx,vy=vy,time=stamp_ms --units cm,ms --at 0.1";
    assert!(shell.ok(&format!("check {legend}")).contains("2 robots"));
    shell.ok(&format!("run {legend} --physics paper --seconds 0 --final end.csv"));
    assert!(shell.read("end.csv").starts_with("x,y,theta\n0.12,0.3,1.5707963267948966\n0.55,-0.08,3.14159"));
    assert!(shell.refusal("run baseline --units cm").contains("for a table of poses"));
}

#[test]
fn a_link_stands_for_its_scene() {
    let shell = Shell::with_faults();
    let link = shell.read("link.txt");
    assert!(shell.ok(&format!("check {}", link.replace('#', "%23"))).contains("a scene of 5 robots"));
    assert_eq!(shell.json(&format!("{link} --physics paper --seconds 0"))["robots"], 5);
    shell.ok(&format!("render {link} --physics paper --out a.svg"));
    assert!(shell.refusal("run https://example.org/?lesson=2").contains("open it in the window"));
}
