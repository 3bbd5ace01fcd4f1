//! Timing whole processes, in turns.

use std::ffi::OsStr;
use std::process::{Child, Command};
use std::time::Instant;

pub const HUDDLE: &str = env!("CARGO_BIN_EXE_huddle");
const ROUNDS: u32 = 5;

/// Seconds taken from start to exit, and what was printed.
pub fn timed(program: impl AsRef<OsStr>, arguments: &str) -> (f64, String) {
    timed_command(Command::new(program).args(arguments.split(' ')))
}

pub fn timed_command(command: &mut Command) -> (f64, String) {
    let began = Instant::now();
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    (began.elapsed().as_secs_f64(), String::from_utf8(output.stdout).unwrap())
}

/// The seconds that `huddle run` takes.
pub fn run(flags: &str, seed: u32) -> f64 {
    timed(HUDDLE, &format!("run {flags} --seed {seed}")).0
}

/// The median of each figure over the rounds. A ratio is worked out within a round, so that a busy machine slows both its sides.
pub fn medians<const N: usize>(round: impl FnMut(u32) -> [f64; N]) -> [f64; N] {
    let rounds: Vec<[f64; N]> = (1..=ROUNDS).map(round).collect();
    std::array::from_fn(|index| {
        let mut values: Vec<f64> = rounds.iter().map(|round| round[index]).collect();
        values.sort_by(f64::total_cmp);
        values[values.len() / 2]
    })
}

pub fn peak_megabytes(process: &Child) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", process.id())).ok()?;
    Some(status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}
