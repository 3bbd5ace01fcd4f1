//! The metrics of a swarm, and the tasks that they score.

pub mod approach;
pub mod metrics;
pub mod task;

pub use metrics::{Metric, Metrics, SwarmGeometry};
pub use task::{Task, Who};
