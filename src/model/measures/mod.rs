//! The numbers that are taken of a swarm.

pub mod approach;
pub mod metrics;
pub mod task;

pub use metrics::{Metric, Metrics, SwarmGeometry};
pub use task::{Task, Who};
