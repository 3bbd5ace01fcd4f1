//! The measures of motion. All but `alignment` are those of RobotSwarmSimulator, here in metres and seconds.
//!
//! A robot's *arm* is the vector from the centroid to the robot. Every mean is over the robots.

use glam::DVec2;

use super::metrics::{Metric, Metrics};
use crate::model::rules::robot::Robot;

/// The measures that need no headings, and so are quick to take.
#[derive(Debug, Clone, Copy, Default)]
pub struct Flow {
    pub centroid: DVec2,
    pub mean_speed: f64,
    pub angular_momentum: f64,
    pub group_rotation: f64,
    pub scatter: f64,
    /// The variance of the arms' lengths.
    pub radial_variance: f64,
    /// The sum of the arms' lengths.
    pub dispersion: f64,
}

impl Flow {
    pub fn of(robots: &[Robot]) -> Self {
        let count = robots.len().max(1) as f64;
        let centroid = robots.iter().map(|robot| robot.position).sum::<DVec2>() / count;
        let mut sums = Self::default();
        for robot in robots {
            let arm = robot.position - centroid;
            let (length, turning) = (arm.length(), arm.perp_dot(robot.velocity));
            // Robots on the lattice have no velocity, and skipping them saves a root and a division.
            if robot.velocity != DVec2::ZERO {
                sums.mean_speed += robot.velocity.length();
                sums.angular_momentum += turning;
                sums.group_rotation += if length > 0.0 { turning / length } else { 0.0 };
            }
            sums.scatter += arm.length_squared();
            sums.dispersion += length;
        }
        let (scatter, mean_length) = (sums.scatter / count, sums.dispersion / count);
        Self {
            centroid,
            mean_speed: sums.mean_speed / count,
            angular_momentum: sums.angular_momentum / count,
            group_rotation: sums.group_rotation / count,
            scatter,
            radial_variance: (scatter - mean_length * mean_length).max(0.0),
            dispersion: sums.dispersion,
        }
    }
}

/// All measures of motion. The other metrics are 0.
pub fn measures_of_motion(robots: &[Robot]) -> Metrics {
    let (flow, count) = (Flow::of(robots), robots.len().max(1) as f64);
    let (mut headings, mut radial_parts, mut shortest, mut longest) = (DVec2::ZERO, 0.0, f64::INFINITY, 0.0_f64);
    for robot in robots {
        let (arm, facing) = (robot.position - flow.centroid, robot.facing());
        headings += facing;
        radial_parts += facing.dot(arm.normalize_or_zero()).abs();
        (shortest, longest) = (shortest.min(arm.length_squared()), longest.max(arm.length_squared()));
    }
    // Robots at one point form no circle.
    let fatness = if longest > 0.0 { 1.0 - shortest / longest } else { 1.0 };
    let mut metrics = Metrics::default();
    metrics[Metric::MeanSpeed] = flow.mean_speed;
    metrics[Metric::AngularMomentum] = flow.angular_momentum;
    metrics[Metric::GroupRotation] = flow.group_rotation;
    metrics[Metric::Scatter] = flow.scatter;
    metrics[Metric::RadialVariance] = flow.radial_variance;
    metrics[Metric::Circliness] = (1.0 - fatness.max(radial_parts / count)).max(0.0);
    metrics[Metric::Alignment] = (headings.length() / count).min(1.0);
    metrics
}
