//! Running a scene without a window: the ECS schedule, single runs, and batches of runs.

mod engine;
pub mod run;
pub mod samples;
#[cfg(feature = "rigid")]
mod swarm;
#[cfg(test)]
mod tests;
pub mod trial;
pub mod trial_runner;

/// Goes up whenever a scene and a seed come to give another run, however slightly. Sweeps record it.
pub const ENGINE_REVISION: u32 = 2;
