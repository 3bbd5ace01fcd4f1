//! The cone in which a sensor looks.

use glam::DVec2;

use super::pose::{Pose, Viewpoint};
use crate::maths;

/// A closed cone with its apex at the sensor. A ray is the cone of angle 0.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Cone {
    /// The cone's left edge, if the sensor looks along +x.
    pub edge: DVec2,
    pub range: f64,
    /// How far the sensor is from the robot's centre, in the direction in which it looks.
    pub offset: f64,
    /// The angle from the robot's heading to that direction, as a unit vector.
    pub turn: DVec2,
    /// The radius of the discs that the sensor looks for.
    pub disc_radius: f64,
}

impl Cone {
    #[inline(always)]
    pub fn viewpoint(&self, pose: &Pose) -> Viewpoint {
        Viewpoint { position: pose.position, facing: self.turn.rotate(pose.facing) }
    }

    #[inline(always)]
    pub fn sensor_position(&self, viewer: Viewpoint) -> DVec2 {
        viewer.position + viewer.facing * self.offset
    }

    /// Whether any part of the disc at `target` lies in `viewer`'s cone.
    #[inline(always)]
    pub fn sees(&self, viewer: Viewpoint, target: DVec2) -> bool {
        self.sees_disc(viewer, target, self.disc_radius)
    }

    /// Whether any part of a disc with this `radius` lies in `viewer`'s cone.
    #[inline(always)]
    pub fn sees_disc(&self, viewer: Viewpoint, centre: DVec2, radius: f64) -> bool {
        let offset = centre - self.sensor_position(viewer);
        // The cone is symmetric, so the offset is mirrored onto the left half and measured against the left edge.
        let local = DVec2::new(offset.dot(viewer.facing), offset.perp_dot(viewer.facing).abs());
        let (along, outside) = (local.dot(self.edge), self.edge.perp_dot(local));
        if self.range == f64::INFINITY {
            return ((outside <= radius) & (along >= 0.0)) | (local.length_squared() <= radius * radius);
        }
        let centre_in_cone = (outside <= 0.0) & (along >= 0.0);
        let past_edge = along - maths::clamped(along, 0.0, self.range);
        (centre_in_cone & (local.length_squared() <= maths::squared(self.range + radius)))
            | (past_edge * past_edge + outside * outside <= radius * radius)
    }

    /// The squared distance from the sensor to the nearest point of a line that is in the cone; infinite if none is.
    #[inline(always)]
    pub fn squared_distance_to_line(&self, viewer: Viewpoint, [from, to]: [DVec2; 2]) -> f64 {
        let in_frame = |offset: DVec2| DVec2::new(offset.dot(viewer.facing), viewer.facing.perp_dot(offset));
        let (from, to) = (in_frame(from - self.sensor_position(viewer)), in_frame(to - self.sensor_position(viewer)));
        // The cone lies inside both its edges, and ahead of the sensor. Each of the three cuts the line shorter.
        let (mut first, mut last, mut is_missed) = (0.0, 1.0, false);
        for inward in [DVec2::new(self.edge.y, -self.edge.x), DVec2::new(self.edge.y, self.edge.x), DVec2::X] {
            let (from_depth, to_depth) = (from.dot(inward), to.dot(inward));
            let cut = from_depth / (from_depth - to_depth);
            first = if (from_depth < 0.0) & (cut > first) { cut } else { first };
            last = if (to_depth < 0.0) & (cut < last) { cut } else { last };
            is_missed |= (from_depth < 0.0) & (to_depth < 0.0);
        }
        let way = to - from;
        let squared =
            (from + way * maths::clamped(-from.dot(way) / way.length_squared(), first, last)).length_squared();
        if is_missed | (first > last) | (squared > self.range * self.range) { f64::INFINITY } else { squared }
    }

    /// How far a point lies outside the cone; inside it is negative. The point is in the viewer's frame:
    /// from its centre, with +x ahead. A disc is seen if this is at most its radius.
    pub fn distance_to(&self, point: DVec2) -> f64 {
        let local = self.seen_from_sensor(point);
        let (along, outside) = (local.dot(self.edge), self.edge.perp_dot(local));
        if outside <= 0.0 && along >= 0.0 {
            return outside.max(local.length() - self.range);
        }
        DVec2::new(along - along.clamp(0.0, self.range), outside).length()
    }

    /// The distance from a point in the viewer's frame to the farthest part of the cone.
    pub fn reach_from(&self, point: DVec2) -> f64 {
        let local = self.seen_from_sensor(point);
        if self.range == f64::INFINITY || -local.x >= self.edge.x * local.length() {
            return local.length() + self.range;
        }
        local.length().max(local.distance(self.edge * DVec2::new(self.range, -self.range)))
    }

    /// A point of the viewer's frame, in the sensor's frame and mirrored onto its left half.
    fn seen_from_sensor(&self, point: DVec2) -> DVec2 {
        DVec2::new(point.dot(self.turn) - self.offset, self.turn.perp_dot(point).abs())
    }

    /// Whether a line runs between a robot's centre and its sensor.
    #[inline(always)]
    pub fn sensor_reaches_through(&self, viewer: Viewpoint, [from, to]: [DVec2; 2]) -> bool {
        let (from, to) = (from - viewer.position, to - viewer.position);
        let (from_side, to_side) = (viewer.facing.perp_dot(from), viewer.facing.perp_dot(to));
        // The line meets the sensor's axis at `area / width` from the centre.
        let (area, width) = (from.perp_dot(to), to_side - from_side);
        (from_side * to_side <= 0.0)
            & (width != 0.0)
            & (area * width >= 0.0)
            & (area.abs() <= self.offset * width.abs())
    }
}
