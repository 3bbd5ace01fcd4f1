//! Long chaotic runs, pinned to the last bit. They must be the same on every machine.
//!
//! If a hash has to change, so has `ENGINE_REVISION`, and the manual needs an upgrade step.

use crate::model::metrics::Metrics;
use crate::sim::ENGINE_REVISION;
use crate::testing::{run_for, scene};

/// FNV-1a over the poses and metrics at the end.
fn hash_of(settings: &str, time: f64) -> String {
    let state = run_for(&scene(settings), time).state();
    let poses = state.robots.iter().flat_map(|robot| [robot.position.x, robot.position.y, robot.theta]);
    let bytes = poses.chain(Metrics::of(&state.robots, state.world()).0).flat_map(f64::to_le_bytes);
    let hash =
        bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    format!("{hash:016x}")
}

fn assert_pinned(world: &str, time: f64, runs: &[(&str, &str)]) {
    let found: Vec<String> = runs.iter().map(|(settings, _)| hash_of(&format!("{world} {settings}"), time)).collect();
    let pinned: Vec<&str> = runs.iter().map(|(_, hash)| *hash).collect();
    assert_eq!(found, pinned, "{world}, pinned at engine revision {ENGINE_REVISION}");
}

const PLAIN: &str = "robots=50";
const NOISY: &str = "robots=40 seed=7 error-prob=0.05 motion-noise=5 cone=0.3";
const WALLED: &str = "robots=24 layout=ring wheels=ideal arena=1.1 range=0.5 error-prob=0.1 motion-noise=10";

#[test]
fn paper_runs_are_pinned() {
    assert_pinned(
        "physics=paper",
        300.0,
        &[(PLAIN, "5a9306adf420761e"), (NOISY, "28457f0705d31450"), (WALLED, "cc8b1fbf154db615")],
    );
}

#[cfg(feature = "rigid")]
#[test]
fn rigid_runs_are_pinned() {
    assert_pinned(
        "physics=rigid",
        120.0,
        &[(PLAIN, "c89262638bcd78be"), (NOISY, "263840f4b52dfa91"), (WALLED, "f6c082d0b6d6adba")],
    );
}

#[test]
fn lattice_runs_are_pinned() {
    let runs = [
        ("error-prob=0.2", "fa0b01fe91559760"),
        ("perturb-after=4", "02938c2a2a59fac2"),
        ("seed=7 error-prob=0.05 perturb-after=3", "6cb8ffb01d922fa4"),
    ];
    assert_pinned("lattice robots=100", 2500.0, &runs);
}
