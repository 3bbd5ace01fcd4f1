#[cfg(feature = "window")]
mod behaviour;
mod convoy;
mod physics;
mod real_robots;
mod reference;
mod tables;
mod tasks;
