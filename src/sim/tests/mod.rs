#[cfg(feature = "window")]
mod behaviour;
mod convoy;
#[cfg(feature = "window")]
mod history;
mod physics;
mod real_robots;
mod reference;
mod tables;
mod tasks;
