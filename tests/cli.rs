//! The command line as scripts use it. Its flags, JSON keys and CSV columns are a public interface.

use std::fs;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

/// A folder to run `huddle` in.
struct Shell(tempfile::TempDir);

impl Shell {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_huddle"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env("XDG_CONFIG_HOME", self.0.path()).env("XDG_DATA_HOME", self.0.path());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }

    fn output(&self, arguments: &str) -> Output {
        self.command(arguments).output().unwrap()
    }

    fn ok(&self, arguments: &str) -> String {
        let output = self.output(arguments);
        assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    fn refusal(&self, arguments: &str) -> String {
        let output = self.output(arguments);
        assert!(matches!(output.status.code(), Some(1 | 2)) && output.stdout.is_empty(), "{arguments}: {output:?}");
        String::from_utf8(output.stderr).unwrap()
    }

    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("run {arguments} --json"))).unwrap()
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.0.path().join(name)).unwrap_or_default()).into_owned()
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }
}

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
        ("run --controller=1,1,1", "--controller: must be four numbers"),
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
                  cutoff,aggregated,aggregated_at,time,deadlocked,disc_circumference,hull_perimeter,dispersion,cluster_fraction\n";
    assert!(table.starts_with(header));
    let alone = shell.json("--physics paper --robots 20 --error-prob 0.2 --seed 20 --until-aggregated");
    assert!(table.ends_with(&format!(",{},{}\n", alone["dispersion"], alone["cluster_fraction"].as_f64().unwrap())));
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
    assert!(shell.ok("search --robots 3 --step 2 --runs 1 --seconds 5 --out best.ron").contains("x* is number"));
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

#[cfg(all(feature = "window", target_os = "linux"))]
#[test]
fn the_desktop_entry_names_this_binary() {
    let shell = Shell::new();
    shell.ok("install-desktop");
    assert!(shell.read("applications/huddle.desktop").contains(env!("CARGO_BIN_EXE_huddle")));
    assert!(shell.read("icons/hicolor/scalable/apps/huddle.svg").starts_with("<svg"));
}

#[cfg(feature = "window")]
#[test]
fn the_manuals_example_files_are_valid() {
    let shell = Shell::new();
    let examples: Vec<&str> = include_str!("../docs/files.md").split("```ron").skip(1).collect();
    assert_eq!(examples.len(), 3);
    for example in examples {
        shell.write("example.ron", example.split("```").next().unwrap());
        assert!(shell.ok("check example.ron").contains(": ok"));
    }
}
