//! Many small runs: against Numba and swarmsim, with other robots, in a discovery, and from Python.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::timing::{HUDDLE, medians, timed, timed_command};

/// `PYTHON` may name another than `python3`. None if it lacks the `module`.
fn python_with(module: &str) -> Option<OsString> {
    let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
    let imported = Command::new(&python).args(["-c", &format!("import {module}")]).output();
    imported.is_ok_and(|output| output.status.success()).then_some(python)
}

fn printed_numbers(command: &mut Command) -> Vec<f64> {
    timed_command(command).1.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

fn printed_seconds(command: &mut Command) -> f64 {
    printed_numbers(command)[0]
}

/// `NUMBA_BENCH` may name another script that takes the same arguments.
pub fn numba(scratch: &Path) {
    let Some(python) = python_with("numba") else { return println!("skipped: it needs Python with numba") };
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/brute_force.py");
    let script = std::env::var_os("NUMBA_BENCH").unwrap_or(own.into());
    // Numba's cost for a run is the same however many there are, so it gets fewer.
    for (robots, cells, numba_runs) in [(3, 48, 800), (10, 24, 100), (25, 12, 16), (100, 4, 2)] {
        let [nanoseconds, lead] = medians(|round| {
            let peer = printed_seconds(
                Command::new(&python).arg(&script).args([robots, numba_runs, 240].map(|n| n.to_string())),
            );
            let out = scratch.join(format!("map-{robots}-{round}"));
            let map = format!(
                "map around-x-star --robots {robots} --cells {cells} --seconds 240 --threads 1 --out {}",
                out.display()
            );
            let each = timed(HUDDLE, &map).0 / f64::from(cells * cells);
            [each * 1e9 / f64::from(robots * 48_000), peer / f64::from(numba_runs) / each]
        });
        println!("a map of {robots} robots: {nanoseconds:.1} ns for a robot's tick, {lead:.2}× Numba's speed");
    }
}

/// Each robot against the paper's, in a map of 10 robots on one thread.
pub fn robots(scratch: &Path) {
    let seconds = |flags: &str| {
        let out = tempfile::tempdir_in(scratch).unwrap();
        let map = format!("map around-x-star --robots 10 --cells 16 --seconds 480 --threads 1 {flags}");
        timed(HUDDLE, &format!("{map} --out {}", out.path().display())).0
    };
    for flags in [
        "--range 0.5",
        "--range 0.5 --cone 0.5",
        "--wheels ideal",
        "--controller=-0.7,-1,1,-1,-0.7,-1,1,1 --next 0,1,0,0",
        "--radius 0.05 --axle 0.1 --sensor-at 0.07",
        "--sensor-angle 0.5",
        "--delay 0.2",
    ] {
        let [ratio] = medians(|_| [seconds(flags) / seconds("--wheels slip")]);
        println!("{flags}: {ratio:.2}× the cost of the paper's robot");
    }
}

pub fn swarmsim(_: &Path) {
    const SCRIPT: &str = "import huddle, numpy, time; began = time.perf_counter(); \
        result = huddle.run('turbopi-mill', physics='paper', seconds=60, seeds=range(5000), history='measures', threads=1); \
        print(time.perf_counter() - began, numpy.median(result.circliness))";
    let Some(python) = python_with("huddle, swarmsim") else {
        return println!("skipped: it needs Python 3.12 with huddle-swarm and swarmsim");
    };
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/swarmsim_mills.py");
    let [microseconds, lead, own_circliness, peer_circliness] = medians(|_| {
        let peer = printed_numbers(Command::new(&python).arg(&script).args(["3", "60"]));
        let own = printed_numbers(Command::new(&python).args(["-c", SCRIPT]));
        [own[0] / 5000.0 * 1e6, (peer[0] / 3.0) / (own[0] / 5000.0), own[1], peer[1]]
    });
    println!(
        "a TurboPi mill of 60 s, with the measures of each second: {microseconds:.0} µs, {lead:.0}× swarmsim's speed"
    );
    println!("the median circliness at the end: {own_circliness:.2}, and in swarmsim {peer_circliness:.2}");
}

/// A discovery against a `Batch` of the controllers that it has tried, both on one thread.
pub fn discover(scratch: &Path) {
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    for (name, robots, seconds) in [("baseline", 10, 120), ("turbopi-mill", 6, 60)] {
        let [took, ratio] = medians(|seed| {
            let out = scratch.join(format!("discovery-{name}-{seed}"));
            let flags =
                format!("--physics paper --robots {robots} --seed {seed} --seconds {seconds} --runs 10000 --threads 1");
            let took = timed(HUDDLE, &format!("discover {name} {flags} --out {}", out.display())).0;

            let mut base = huddle::Scene::open(name).unwrap();
            base.set_all([("physics", "paper".into()), ("robots", robots.to_string()), ("seed", seed.to_string())])
                .unwrap();
            let with_controller = |row: csv::Result<csv::StringRecord>| {
                let mut scene = base.clone();
                scene.set("controller", Vec::from_iter(row.unwrap().iter().skip(3).take(4)).join(",")).unwrap();
                scene
            };
            let scenes =
                Vec::from_iter(csv::Reader::from_path(out.join("runs.csv")).unwrap().records().map(with_controller));
            let began = Instant::now();
            one_thread.install(|| huddle::Batch::new().lasting(seconds.into()).run(&scenes)).unwrap();
            [took, took / began.elapsed().as_secs_f64()]
        });
        println!(
            "10,000 runs of {name}, {robots} robots for {seconds} s: {took:.1} s, {ratio:.2}× the same runs alone"
        );
    }
}

/// Once each, as they take minutes. `OTHER_HUDDLE` names the other build.
pub fn studies(scratch: &Path) {
    let Some(other) = std::env::var_os("OTHER_HUDDLE") else { return println!("skipped: it needs OTHER_HUDDLE") };
    for (number, command) in ["map around-x-star", "search"].into_iter().enumerate() {
        let [this, other] = [("this", HUDDLE.as_ref()), ("other", other.as_os_str())].map(|(name, program)| {
            timed(program, &format!("{command} --out {}", scratch.join(format!("{name}-{number}")).display())).0
        });
        println!("{command}: {this:.1} s, {:.2} of the other's time", this / other);
    }
}

pub fn python(scratch: &Path) {
    const SCRIPT: &str = "import huddle, time; began = time.perf_counter(); \
        huddle.run(seeds=range(1, 1001), robots=10, physics='paper', until_aggregated=True); \
        print(time.perf_counter() - began)";
    let Some(python) = python_with("huddle") else { return println!("skipped: it needs Python with huddle-swarm") };
    let [seconds, share] = medians(|round| {
        let out = scratch.join(format!("sweep-{round}"));
        let sweep =
            timed(HUDDLE, &format!("sweep --physics paper --robots 10 --repeats 1000 --out {}", out.display())).0;
        let batch = printed_seconds(Command::new(&python).args(["-c", SCRIPT]));
        [batch, batch / sweep]
    });
    println!("1000 runs of 10 robots from Python: {seconds:.2} s, {share:.2} of the same sweep's time");
}
