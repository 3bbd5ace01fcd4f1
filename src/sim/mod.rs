//! Running a scene without a window: the ECS schedule, single runs, and batches of runs.

mod engine;
mod revision;
pub mod run;
pub mod samples;
#[cfg(feature = "rigid")]
mod swarm;
#[cfg(test)]
mod tests;
pub mod trial;
pub mod trial_runner;

pub use revision::engine_revision;
pub use run::Run;
pub use samples::{Sample, curve};
pub use trial::{Trial, TrialStep, trial_of};
pub use trial_runner::result_of;
