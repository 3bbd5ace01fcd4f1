//! Many small runs: against Numba, against another build, and from Python.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use crate::timing::{HUDDLE, medians, timed, timed_command};

/// `PYTHON` may name another than `python3`. None if it lacks the `module`.
fn python_with(module: &str) -> Option<OsString> {
    let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
    let imported = Command::new(&python).args(["-c", &format!("import {module}")]).output();
    imported.is_ok_and(|output| output.status.success()).then_some(python)
}

fn printed_seconds(command: &mut Command) -> f64 {
    timed_command(command).1.trim().parse().unwrap()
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
