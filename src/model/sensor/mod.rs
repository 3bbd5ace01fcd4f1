//! The one-bit sensor. [`Sensor::sees`] is the rule; [`sight`] only decides whom to ask it about.

mod screen;
pub mod sight;
mod spells;
mod strips;
#[cfg(test)]
mod tests;

use glam::DVec2;

use super::robot::{Body, RADIUS};
use crate::maths;

/// A closed cone about the heading, with its apex on the rim. A ray is the cone of angle 0.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sensor {
    /// The cone's left edge in the robot's frame.
    edge: DVec2,
    range: f64,
}

impl Sensor {
    pub fn new(cone: f64, range: Option<f64>) -> Self {
        Self { edge: maths::direction(cone / 2.0), range: range.unwrap_or(f64::INFINITY) }
    }

    /// Whether any part of the disc at `target` lies in `viewer`'s cone.
    #[inline(always)]
    pub fn sees(&self, viewer: &Body, target: DVec2) -> bool {
        let offset = target - apex(viewer);
        // Folded onto the left half, then measured against the left edge.
        let local = DVec2::new(offset.dot(viewer.facing), offset.perp_dot(viewer.facing).abs());
        let (along, outside) = (local.dot(self.edge), self.edge.perp_dot(local));
        if self.range == f64::INFINITY {
            return ((outside <= RADIUS) & (along >= 0.0)) | (local.length_squared() <= RADIUS * RADIUS);
        }
        let centre_in_cone = (outside <= 0.0) & (along >= 0.0);
        let past_edge = along - along.max(0.0).min(self.range);
        (centre_in_cone & (local.length_squared() <= maths::squared(self.range + RADIUS)))
            | (past_edge * past_edge + outside * outside <= RADIUS * RADIUS)
    }

    /// The same between two robots of a swarm. None sees itself.
    #[inline(always)]
    fn finds(&self, bodies: &[Body], viewer: usize, other: u32) -> bool {
        (other as usize != viewer) & self.sees(&bodies[viewer], bodies[other as usize].robot.position)
    }
}

/// Where a robot's sensor sits.
#[inline(always)]
fn apex(body: &Body) -> DVec2 {
    body.robot.position + body.facing * RADIUS
}
