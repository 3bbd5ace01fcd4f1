//! The metrics of a swarm, and the tasks that they score.

pub mod approach;
pub mod metrics;
pub mod task;

pub use approach::{ConeApproach, GOAL, ray_rotations, rotation_bound};
pub use metrics::{Metric, Metrics, SwarmGeometry, dispersion};
pub use task::{Task, Who};
