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

pub use run::Run;
pub use samples::{Sample, curve};
pub use trial::{Trial, TrialStep, trial_of};
pub use trial_runner::result_of;

/// Raise this whenever a scene and a seed give another run than before, however slightly. Sweeps record it.
pub const ENGINE_REVISION: u32 = 2;
