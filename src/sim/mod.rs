//! Running scenes, with no window: the tick as an ECS schedule, history, edits and undo.

pub mod convoy;
#[cfg(feature = "window")]
pub mod difference;
#[cfg(feature = "rigid")]
mod ecs;
#[cfg(feature = "window")]
pub mod edit;
#[cfg(feature = "window")]
pub mod editor;
pub mod recent_readings;
#[cfg(feature = "window")]
pub mod record;
#[cfg(feature = "window")]
pub mod request;
pub mod run;
pub mod samples;
#[cfg(feature = "window")]
pub mod selection;
#[cfg(feature = "window")]
pub mod session;
#[cfg(feature = "window")]
pub mod snapshot;
#[cfg(feature = "window")]
pub mod stamp;
pub mod survey;
#[cfg(test)]
mod tests;
#[cfg(feature = "window")]
pub mod timeline;
pub mod trial;
#[cfg(feature = "window")]
mod undo;

/// Goes up whenever a scene and a seed come to give another run, however slightly. Sweeps record it.
pub const ENGINE_REVISION: u32 = 2;
