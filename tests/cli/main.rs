//! The command line as scripts use it. Its flags, JSON keys and CSV columns are a public interface.

mod faults;
mod files;
mod motion;
mod pinned;
mod shell;
mod sweeps;
mod tables;
mod tasks;
mod typos;
#[cfg(unix)]
mod unix;
#[cfg(feature = "window")]
mod window;

use std::fs;

use serde_json::Value;
use shell::Shell;

#[test]
fn json_has_the_same_keys_in_both_worlds() {
    let shell = Shell::new();
    for flags in ["--physics paper --cone 30deg --motion-noise 1", "--lattice --error-prob 0.2 --perturb-after 4"] {
        let result = shell.json(&format!("{flags} --robots 10 --seed 7 --until-aggregated"));
        assert_eq!((&result["robots"], &result["seed"], &result["deadlocked"]), (&10.into(), &7.into(), &false.into()));
        let number = |key: &str| result[key].as_f64().unwrap();
        assert!(number("time") == number("aggregated_at") && number("time") > 0.0);
        assert!(number("dispersion") <= 1.15 * number("dispersion_optimum"));
        assert!(number("disc_circumference") > number("hull_perimeter") && number("cluster_fraction") > 0.0);
    }
    let stuck =
        shell.json("--physics paper --layout pairs --robots 6 --wheels ideal --controller=-0.5,-1,1,-1 --seconds 2.5");
    assert_eq!(
        (&stuck["deadlocked"], &stuck["aggregated_at"], &stuck["time"]),
        (&true.into(), &Value::Null, &2.5.into())
    );
}

#[test]
fn a_livelock_is_reported_and_a_deadlock_is_found_or_denied() {
    let shell = Shell::new();
    let livelocked = |flags: &str| shell.json(&format!("shared-orbit --seconds 1 {flags}"))["livelocked"].clone();
    assert_eq!([livelocked(""), livelocked("--error-prob 0.01")], [true, false]);

    let warnings = shell.warnings(
        "deadlock --controller=0.6,1,1,-1 --robots 9 --cone 2.5 --physics paper --error-prob 0.1 --out a.ron",
    );
    let end = shell.json("a.ron --seconds 30");
    assert_eq!((&end["robots"], &end["deadlocked"], &end["aggregated_at"]), (&9.into(), &true.into(), &Value::Null));
    assert!(warnings.contains("noise is switched off"));
    let refusal = shell.refusal("deadlock --robots 2 --out b.ron");
    assert!(
        refusal.contains("no deadlock exists") && refusal.contains("--any-start") && shell.read("b.ron").is_empty()
    );
    shell.ok("deadlock --robots 2 --physics paper --any-start --out b.ron");
    assert_eq!(shell.json("b.ron")["livelocked"], true);
    let found: Value =
        serde_json::from_str(&shell.ok("deadlock --controller=0.7,1,1,-1 --cone 180deg --robots 5 --json")).unwrap();
    assert!(
        found["deadlocked"] == true && found["holds_at_any_tick"] == false && found["poses"][4]["theta"].is_number()
    );
    assert!(shell.refusal("deadlock --robots 500 --arena 1").contains("no deadlock was found"));
    assert!(shell.refusal("deadlock --lattice").contains("does not apply to the lattice"));
}

#[test]
fn poses_are_used_and_written_exactly_as_given() {
    let (shell, poses) = (Shell::new(), "x,y,theta\n0.30000000000000004,-0.1,-7.25\n0.3,-0.09,0.1\n");
    shell.write("in.csv", poses);
    let output = shell.output("run in.csv --physics paper --seconds 0 --final out.csv");
    assert_eq!(String::from_utf8_lossy(&output.stderr).matches("robots 1 and 2 overlap").count(), 1);
    assert_eq!(shell.read("out.csv"), poses);
}

#[test]
fn a_run_writes_its_tables_plots_and_end_state() {
    let shell = Shell::new();
    let flags = "--metrics m.csv --trajectory t.csv --every 0.5 --plots p.svg --save end.ron";
    let end = shell.json(&format!("two-robots --physics paper --seconds 2.25 {flags}"));
    let first_cells = |name| {
        shell.read(name).lines().map(|line| line.split(',').next().unwrap().to_owned()).collect::<Vec<_>>().join(" ")
    };
    assert!(shell.read("m.csv").starts_with("time,disc_circumference,hull_perimeter,dispersion,cluster_fraction\n"));
    assert_eq!(first_cells("m.csv"), "time 0 1 2 2.25");
    assert!(shell.read("t.csv").starts_with("time,robot,x,y,theta\n0,1,-0.3,0,"));
    assert_eq!(first_cells("t.csv"), "time 0 0 0.5 0.5 1 1 1.5 1.5 2 2 2.25 2.25");
    assert!(shell.read("p.svg").contains("Hull perimeter (m)"));
    assert_eq!(shell.json("end.ron --seconds 0")["dispersion"], end["dispersion"]);
    assert!(shell.ok("check end.ron").contains("ok, a scene of 2 robots"));
}

#[test]
fn bad_input_is_refused_by_name() {
    let shell = Shell::new();
    shell.write("typo.ron", "(\n  sead: 3,\n)");
    shell.write("huge.ron", vec![b' '; 33 << 20]);
    for (arguments, expected) in [
        ("run --error-prob 2", "--error-prob: must be a number from 0 to 1"),
        ("run --cone -1", "--cone: must be a number from 0 to π"),
        ("run --robots 100001", "--robots: must be a whole number from 0 to 100000"),
        ("run --seconds inf", "--seconds: must be a number from 0"),
        ("run --seed -4", "--seed: must be a whole number"),
        ("run --controller=1,1,1", "--controller: with 2 readings the table needs 2 rows"),
        ("run --physics fast", "--physics: must be one of rigid, paper"),
        ("run --layout pairs --robots 5", "needs an even number"),
        ("run --lattice --cone 1", "--cone: does not apply to the lattice"),
        ("run --lattice --seconds 1", "--seconds: does not apply to the lattice"),
        ("run --perturb-after 4", "--perturb-after: does not apply to the plane"),
        ("run --rounds 4", "--rounds: does not apply to the plane"),
        ("run --physics paper --final nowhere/x.csv", "nowhere/x.csv: could not be written"),
        ("run baselin", "did you mean `baseline`?"),
        ("check typo.ron", "typo.ron, line 2: unknown field `sead`; did you mean `seed`?"),
        ("check huge.ron", "limit of 32 MB"),
        ("check missing.ron", "missing.ron: could not be read"),
        ("sweep --shard 0/4", "--shard: must be I/N"),
        ("render --out x.jpg", "--out: must end in"),
        ("", "`huddle run`"),
    ] {
        let message = shell.refusal(arguments);
        assert!(message.contains(expected) && !message.contains("panicked"), "{arguments}: {message}");
    }
}

#[test]
fn the_report_stands_alone_and_shows_disagreements() {
    let shell = Shell::new();
    shell.ok("reproduce deadlock lattice-metrics --quick --out paper");
    let report = shell.read("paper/report.html");
    assert_eq!(report.matches("<svg").count(), 2);
    assert!(report.contains("disagrees</span> <b>Theorem 3") && report.contains("agrees</span> <b>Theorem 5"));
    assert!(!report.contains("src=") && !report.contains("href="));
    assert_eq!(shell.read("paper/claims.csv").lines().count(), 7);
}

#[test]
fn a_search_writes_a_winner_that_runs() {
    let shell = Shell::new();
    let tables = shell.ok("search --robots 3 --step 2 --runs 1 --seconds 5 --out best.ron");
    assert!(["x* is number", "30 robots", "5× sparser", "over 25 s"].iter().all(|words| tables.contains(words)));
    let found: Value =
        serde_json::from_str(&shell.ok("search --robots 3 --step 2 --runs 1 --seconds 5 --json")).unwrap();
    assert!(found["ranking"][0]["controller"][3].is_number() && found["ranking"][0]["other_swarms"][0]["runs"] == 5);
    assert_eq!(shell.json("best.ron --seconds 1")["robots"], 3);
}

#[test]
fn pictures_are_rendered_without_a_display() {
    let shell = Shell::new();
    shell.ok("render lattice-jam --rounds 20 --speed 40 --size 300x200 --out a.gif");
    let gif = gif::Decoder::new(fs::File::open(shell.0.path().join("a.gif")).unwrap()).unwrap();
    let frames: Vec<_> = gif.into_iter().flatten().collect();
    assert!(frames.len() == 11 && frames[0].width == 300 && frames[0].buffer != frames[10].buffer);
    shell.ok("render shared-orbit --theme light --overlays sight,hull --out a.svg");
    shell.ok("render shared-orbit --out a.png");
    assert!(shell.read("a.svg").contains("Shared orbit") && shell.read("a.png").contains("PNG"));
}

#[test]
fn scenes_and_completions_are_listed() {
    let shell = Shell::new();
    assert!(shell.ok("scenes").lines().any(|line| line.starts_with("deadlock-ring") && line.ends_with('.')));
    assert!(shell.ok("completions bash").contains("--until-aggregated"));
}

#[test]
fn letters_beyond_the_built_in_font_are_drawn_or_named() {
    let shell = Shell::with_faults();
    shell.write("other.ron", shell.read("japanese-title.ron").replace("群れの集合", "合集のれ群"));
    let warnings = shell.warnings("render japanese-title.ron --physics paper --out a.png");
    shell.ok("render other.ron --physics paper --out b.png");
    assert!(warnings.contains("no font was found for") != (shell.read("a.png") != shell.read("b.png")), "{warnings}");
    // No font has a letter that Unicode has not assigned.
    shell.write("none.ron", "(title: \"\u{50000}\", layout: ring(3), settings: (physics: paper))");
    for command in [
        "render none.ron --out c.png",
        "render none.ron --seconds 0 --out c.gif",
        "run none.ron --seconds 1 --plots c.png",
    ] {
        assert!(shell.warnings(command).contains("no font was found for `\u{50000}`"), "{command}");
    }
}
