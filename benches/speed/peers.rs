//! Huddle against Enki, against another build of itself, and against itself in a browser.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::timing::{HUDDLE, medians, run, timed};

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

/// `ENKI_BENCH` may name another program that takes the same arguments.
fn enki_program(scratch: &Path) -> Option<PathBuf> {
    std::env::var_os("ENKI_BENCH").map(PathBuf::from).or_else(|| {
        let (source, program) = (Path::new(PROJECT).join("benches/enki.cpp"), scratch.join("enki"));
        let mut compiler = Command::new("g++");
        compiler.args(["-O3", "-march=native"]).arg(source).arg("-o").arg(&program).arg("-lenki");
        compiler.status().is_ok_and(|status| status.success()).then_some(program)
    })
}

pub fn enki(scratch: &Path) {
    let Some(program) = enki_program(scratch) else { return println!("skipped: it needs g++ and libenki-dev") };
    let [enki, ray, rigid, ray_lead, cone_cost, rigid_lead] = medians(|seed| {
        let enki = timed(&program, "100 300").0;
        // A `paper` run is over so soon that one alone would catch the machine in a single mood.
        let paper =
            |cone| (0..5).map(|k| run(&format!("--physics paper --cone {cone}"), 5 * seed + k)).sum::<f64>() / 5.0;
        let (ray, cone, rigid) = (paper(0.0), paper(0.5), run("--physics rigid", seed));
        [enki, ray, rigid, enki / ray, cone / ray, enki / rigid]
    });
    println!("100 robots for 300 s take Enki {enki:.1} s");
    println!("paper: {ray:.3} s, {ray_lead:.0}× Enki's speed; a 0.5 rad cone costs {cone_cost:.2}× the ray");
    println!("rigid: {rigid:.1} s, {rigid_lead:.2}× Enki's speed");
}

/// `OTHER_HUDDLE` names the other build.
pub fn other(_: &Path) {
    let Some(other) = std::env::var_os("OTHER_HUDDLE") else { return println!("skipped: it needs OTHER_HUDDLE") };
    for flags in [
        "--physics paper",
        "--physics paper --error-prob 0.2",
        "--physics paper --motion-noise 20",
        "--physics paper --robots 10 --seconds 3000",
        "--physics paper --robots 1000 --seconds 30",
        "--physics paper --robots 100000 --seconds 2",
        "--physics rigid",
        "--physics rigid --robots 1000 --layout hexagonal --seconds 10",
        "--lattice --robots 200 --error-prob 0.05",
    ] {
        let [seconds, share] = medians(|seed| {
            let (this, other) = (run(flags, seed), timed(&other, &format!("run {flags} --seed {seed}")).0);
            [this, this / other]
        });
        println!("{flags}: {seconds:.2} s, {share:.2} of the other's time");
    }
}

/// Once only, as it takes minutes. With another build, the two take turns for each experiment.
pub fn reproduce(scratch: &Path) {
    const EXPERIMENTS: &str = "metrics deadlock symmetric-cycle motion-noise error-prob cone-theorem cone lattice-metrics \
                         lattice-error-prob lattice-perturbation livelock";
    let programs = Vec::from_iter([Some(HUDDLE.into()), std::env::var_os("OTHER_HUDDLE")].into_iter().flatten());
    let mut totals = vec![0.0; programs.len()];
    for experiment in EXPERIMENTS.split(' ') {
        for (number, (program, total)) in programs.iter().zip(&mut totals).enumerate() {
            let out = scratch.join(format!("paper-{number}"));
            let seconds = timed(program, &format!("reproduce {experiment} --out {}", out.display())).0;
            println!("{experiment}, by {}: {seconds:.1} s", ["this build", "the other"][number]);
            *total += seconds;
        }
    }
    println!("all experiments: {:.0} s", totals[0]);
    totals[1..].iter().for_each(|other| println!("that is {:.2} of the other's time", totals[0] / other));
}

pub fn browser(_: &Path) {
    if !["target/site", "tests/browser/node_modules"].iter().all(|folder| Path::new(PROJECT).join(folder).exists()) {
        return println!("skipped: run .ci/browser first");
    }
    let mut node = Command::new("node");
    node.arg(Path::new(PROJECT).join("benches/speed/browser.mjs")).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut node = node.spawn().unwrap();
    let (mut orders, mut answers) = (node.stdin.take().unwrap(), BufReader::new(node.stdout.take().unwrap()).lines());
    for (physics, seconds) in [("paper", 300), ("rigid", 60)] {
        let [share] = medians(|seed| {
            writeln!(orders, "{seconds} (seed: {seed}, layout: random(100), settings: (physics: {physics}))").unwrap();
            let in_page: f64 = answers.next().unwrap().unwrap().parse().unwrap();
            [run(&format!("--physics {physics} --seconds {seconds}"), seed) / in_page]
        });
        println!("{physics}, 100 robots, {seconds} s: {share:.2} of the desktop's speed");
    }
    drop(orders);
    assert!(node.wait().unwrap().success());
}
