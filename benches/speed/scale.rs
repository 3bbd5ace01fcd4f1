//! How the cost grows with the swarm, and shrinks with the cores.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::timing::{HUDDLE, medians, peak_megabytes, run, timed, timed_command};

pub fn plane(_: &Path) {
    const LARGE: &str = "run --physics paper --robots 100000 --seconds 5";
    let [thousand, ten_thousand, large, alone, real_time] = medians(|seed| {
        let paper = |robots: u32, seconds: u32| {
            run(&format!("--physics paper --robots {robots} --seconds {seconds}"), seed) / f64::from(robots * seconds)
        };
        let (before, large, after) = (paper(100, 300), paper(100_000, 5), paper(100, 300));
        let alone = timed_command(Command::new(HUDDLE).args(LARGE.split(' ')).env("RAYON_NUM_THREADS", "1")).0 / 5e5;
        let small = (before + after) / 2.0;
        [paper(1000, 50) / small, paper(10_000, 10) / small, large / small, alone / small, 1e-5 / large]
    });
    println!("a robot's tick, against one among 100: {thousand:.1}× among 1000, {ten_thousand:.1}× among 10,000");
    println!("among 100,000: {large:.1}×, at {real_time:.2}× real time; on one thread {alone:.1}×");

    let mut run = Command::new(HUDDLE).args(LARGE.split(' ')).stdout(Stdio::null()).spawn().unwrap();
    let mut peak = None;
    while run.try_wait().unwrap().is_none() {
        peak = peak_megabytes(&run).or(peak);
        std::thread::sleep(Duration::from_millis(20));
    }
    println!(
        "peak memory for 100,000: {}",
        peak.map_or("unknown without /proc".into(), |peak| format!("{peak:.0} MB"))
    );
}

pub fn crowd(_: &Path) {
    let [crowd, ratio] = medians(|seed| {
        let cost = |layout| run(&format!("--physics rigid --robots 1000 --layout {layout} --seconds 10"), seed);
        let (crowd, scattered) = (cost("hexagonal"), cost("random"));
        [crowd, crowd / scattered]
    });
    println!("rigid, a hexagonal crowd of 1000: {:.2} ms a tick, {ratio:.1}× a scattered start", crowd / 2.0);
}

/// Ten walls of a metre each stand among the robots, in a ring and as its spokes.
pub fn walls(scratch: &Path) {
    let ring = [(1.5, -0.5, 1.5, 0.5), (-1.5, -0.5, -1.5, 0.5), (-0.5, 1.5, 0.5, 1.5), (-0.5, -1.5, 0.5, -1.5)];
    let spokes =
        [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].map(|(x, y)| (0.9 * x, 0.9 * y, 1.6 * x, 1.6 * y));
    let walls = ring.into_iter().chain(spokes).chain([(-0.5, 0.4, 0.5, 0.4), (-0.5, -0.4, 0.5, -0.4)]);
    let walls: String = walls.map(|(a, b, c, d)| format!("(from: ({a}, {b}), to: ({c}, {d})),")).collect();
    let scene = scratch.join("walls.ron");
    std::fs::write(&scene, format!("(walls: [{walls}])")).unwrap();
    for flags in ["--physics paper", "--physics paper --cone 0.5", "--physics rigid --seconds 60"] {
        let [ratio] = medians(|seed| [run(&format!("{} {flags}", scene.display()), seed) / run(flags, seed)]);
        println!("{flags}: 100 robots among ten walls cost {ratio:.1}× what they do on an open floor");
    }
}

pub fn lattice(_: &Path) {
    for layout in ["random", "hexagonal"] {
        let cost = |robots: u32, seed| {
            let flags = format!(
                "run --lattice --error-prob 0.22 --layout {layout} --robots {robots} --rounds 2000 --seed {seed} --json"
            );
            let (seconds, json) = timed(HUDDLE, &flags);
            seconds * 1e9 / serde_json::from_str::<serde_json::Value>(&json).unwrap()["activations"].as_f64().unwrap()
        };
        let [small, ratio] = medians(|seed| {
            let (small, large) = (cost(200, seed), cost(2000, seed));
            [small, large / small]
        });
        println!("{layout} start: {small:.1} ns an activation among 200, and {ratio:.2}× that among 2000");
    }
}

pub fn sweep(scratch: &Path) {
    for (physics, repeats) in [("paper", 20), ("rigid", 2)] {
        let seconds = |threads: u32, round: u32| {
            let out = scratch.join(format!("{physics}-{threads}-{round}"));
            let flags = format!(
                "--physics {physics} --robots 25,50 --error-prob 0:0.15:0.05 --repeats {repeats} --threads {threads}"
            );
            timed(HUDDLE, &format!("sweep {flags} --out {}", out.display())).0
        };
        let [gain] = medians(|round| [seconds(1, round) / seconds(2, round)]);
        println!("{physics}: two cores are {gain:.2}× as fast as one");
    }
}
