//! The figures of docs/performance.md, measured on the real binary.
//!
//! `cargo bench` runs all parts; `cargo bench -- lattice` one. Things that are compared take turns,
//! and the median of several rounds is printed, so a busy machine slows both alike.

mod window;

use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

const HUDDLE: &str = env!("CARGO_BIN_EXE_huddle");
const TICKS_PER_SECOND: f64 = 200.0;
const ROUNDS: u32 = 9;

/// It is given a folder for its files.
type Part = fn(&Path);

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let scratch = tempfile::tempdir().unwrap();
    let parts: [(&str, Part); 5] =
        [("enki", enki), ("scale", scale), ("lattice", lattice), ("sweep", sweep), ("window", window::window)];
    for (name, part) in parts {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("## {name}");
            part(scratch.path());
        }
    }
}

/// Seconds taken, and what was printed.
fn timed(program: impl AsRef<std::ffi::OsStr>, arguments: &str) -> (f64, String) {
    let began = Instant::now();
    let output = Command::new(program).args(arguments.split(' ')).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    (began.elapsed().as_secs_f64(), String::from_utf8(output.stdout).unwrap())
}

/// Microseconds per tick. As for Enki, starting the process and placing the robots is left out.
fn tick_cost(flags: &str, seconds: f64, seed: u32) -> f64 {
    let run_for = |seconds: f64| timed(HUDDLE, &format!("run {flags} --seconds {seconds} --seed {seed}")).0;
    (run_for(seconds) - run_for(0.0)) * 1e6 / (seconds * TICKS_PER_SECOND)
}

fn medians<const N: usize>(round: impl Fn(u32) -> [f64; N]) -> [f64; N] {
    let rounds: Vec<[f64; N]> = (1..=ROUNDS).map(round).collect();
    std::array::from_fn(|index| {
        let mut values: Vec<f64> = rounds.iter().map(|round| round[index]).collect();
        values.sort_by(f64::total_cmp);
        values[values.len() / 2]
    })
}

/// `ENKI_BENCH` may name another program that takes the same arguments.
fn enki_program(scratch: &Path) -> Option<PathBuf> {
    std::env::var_os("ENKI_BENCH").map(PathBuf::from).or_else(|| {
        let (source, program) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/enki.cpp"), scratch.join("enki"));
        let built = Command::new("g++")
            .args(["-O3", "-march=native"])
            .arg(source)
            .arg("-o")
            .arg(&program)
            .arg("-lenki")
            .status();
        built.is_ok_and(|status| status.success()).then_some(program)
    })
}

fn enki(scratch: &Path) {
    let Some(program) = enki_program(scratch) else { return println!("skipped: it needs g++ and libenki-dev") };
    let peer = |arguments| timed(&program, arguments).1.trim().parse::<f64>().unwrap();
    let [enki, ray, cone, rigid, enki_1000, rigid_1000] = medians(|seed| {
        [
            peer("100 100"),
            tick_cost("--physics paper", 100.0, seed),
            tick_cost("--physics paper --cone 0.5", 100.0, seed),
            tick_cost("--physics rigid", 100.0, seed),
            peer("1000 2"),
            tick_cost("--physics rigid --robots 1000", 2.0, seed),
        ]
    });
    println!("Enki, 100 robots:         {enki:.1} µs a tick");
    println!("paper, 100 robots, ray:   {ray:.2} µs, {:.1}× Enki's speed", enki / ray);
    println!("paper, 100 robots, cone:  {cone:.2} µs, {:.2}× the ray's cost", cone / ray);
    println!("rigid, 100 robots:        {rigid:.1} µs, {:.1}× Enki's speed", enki / rigid);
    println!("Enki, 1000 robots:        {enki_1000:.0} µs");
    println!("rigid, 1000 robots:       {rigid_1000:.0} µs, {:.1}× Enki's speed", enki_1000 / rigid_1000);
}

fn scale(_: &Path) {
    for cone in [0.0, 0.5] {
        let cost =
            |robots: u32, seed| tick_cost(&format!("--physics paper --cone {cone} --robots {robots}"), 10.0, seed);
        let [small, large] = medians(|seed| [cost(1000, seed), cost(10_000, seed)]);
        let real_time = 1e6 / TICKS_PER_SECOND / large;
        println!(
            "paper, cone {cone}: {small:.0} µs a tick for 1000, {large:.0} µs for 10000: {:.1}-fold, {real_time:.1}× real time",
            large / small
        );
    }
    let mut run = Command::new(HUDDLE)
        .args("run --physics paper --robots 10000 --seconds 20".split(' '))
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let mut peak = None;
    while run.try_wait().unwrap().is_none() {
        peak = peak_megabytes(&run).or(peak);
        std::thread::sleep(Duration::from_millis(20));
    }
    println!("peak memory for 10000: {}", peak.map_or("unknown without /proc".into(), |peak| format!("{peak:.0} MB")));
}

fn peak_megabytes(process: &Child) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", process.id())).ok()?;
    Some(status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}

fn lattice(_: &Path) {
    for layout in ["random", "hexagonal"] {
        let cost = |robots: u32, seed| {
            let flags = format!(
                "run --lattice --error-prob 0.22 --layout {layout} --robots {robots} --rounds 2000 --seed {seed} --json"
            );
            let (seconds, json) = timed(HUDDLE, &flags);
            seconds * 1e9 / serde_json::from_str::<serde_json::Value>(&json).unwrap()["activations"].as_f64().unwrap()
        };
        let [small, large] = medians(|seed| [cost(200, seed), cost(2000, seed)]);
        println!(
            "{layout} start: {small:.1} ns an activation for 200, {large:.1} ns for 2000: {:.2}-fold",
            large / small
        );
    }
}

fn sweep(scratch: &Path) {
    for (physics, repeats) in [("paper", 20), ("rigid", 2)] {
        let seconds = |threads: u32, round: u32| {
            let out = scratch.join(format!("{physics}-{threads}-{round}"));
            let flags = format!(
                "--physics {physics} --robots 25,50 --error-prob 0:0.15:0.05 --repeats {repeats} --threads {threads}"
            );
            timed(HUDDLE, &format!("sweep {flags} --out {}", out.display())).0
        };
        let [one, two] = medians(|round| [seconds(1, round), seconds(2, round)]);
        println!("{physics}: {one:.1} s on one core, {two:.1} s on two: {:.2}×", one / two);
    }
}
