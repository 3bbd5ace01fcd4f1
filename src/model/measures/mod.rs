//! The metrics of a swarm, and the tasks that they score.

pub mod approach;
pub mod metrics;
pub mod motion;
pub mod task;

pub use approach::{ConeApproach, GOAL, ORBIT_RADIUS, ray_rotations, rotation_bound};
pub use metrics::{Metric, Metrics, SwarmGeometry, dispersion};
pub use motion::{Flow, measures_of_motion};
pub use task::{Task, Who};
