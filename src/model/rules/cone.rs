//! The cone in which a sensor looks.

use glam::DVec2;

use super::body::Pose;
use super::robot::RADIUS;
use crate::maths;

/// A closed cone about the heading, with its apex on the rim. A ray is the cone of angle 0.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Cone {
    /// The cone's left edge in the robot's frame.
    pub edge: DVec2,
    pub range: f64,
}

impl Cone {
    pub fn new(cone: f64, range: Option<f64>) -> Self {
        Self { edge: maths::direction(cone / 2.0), range: range.unwrap_or(f64::INFINITY) }
    }

    /// Whether any part of the disc at `target` lies in `viewer`'s cone.
    #[inline(always)]
    pub fn sees(&self, viewer: Pose, target: DVec2) -> bool {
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

    /// How far a point lies outside the cone; inside it is negative. The point is in the viewer's frame:
    /// from its centre, with +x ahead. A disc is seen if this is at most its radius.
    pub fn distance_to(&self, point: DVec2) -> f64 {
        let local = from_apex(point);
        let (along, outside) = (local.dot(self.edge), self.edge.perp_dot(local));
        if outside <= 0.0 && along >= 0.0 {
            return outside.max(local.length() - self.range);
        }
        DVec2::new(along - along.clamp(0.0, self.range), outside).length()
    }

    /// How far the farthest part of the cone is from such a point.
    pub fn reach_from(&self, point: DVec2) -> f64 {
        let local = from_apex(point);
        if self.range == f64::INFINITY || -local.x >= self.edge.x * local.length() {
            return local.length() + self.range;
        }
        local.length().max(local.distance(self.edge * DVec2::new(self.range, -self.range)))
    }
}

/// A point of the viewer's frame, measured from its sensor and folded onto the left half.
fn from_apex(point: DVec2) -> DVec2 {
    DVec2::new(point.x - RADIUS, point.y.abs())
}

/// Where a robot's sensor sits.
#[inline(always)]
pub fn apex(viewer: Pose) -> DVec2 {
    viewer.position + viewer.facing * RADIUS
}
