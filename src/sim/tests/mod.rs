mod bodies;
#[cfg(feature = "window")]
mod outcome;
mod physics;
mod real_robots;
mod reference;
mod tables;
mod tasks;
mod trial_runner;
