//! What one robot would see with another heading, while no robot moves.

use std::ops::{ControlFlow, Range};

use glam::DVec2;

use super::strips::Strips;
use crate::model::rules::{Cone, Pose};

pub struct TurnedView {
    cone: Cone,
    positions: Vec<DVec2>,
    strips: Strips,
}

impl TurnedView {
    pub fn new(positions: Vec<DVec2>, cone: Cone) -> Self {
        let mut strips = Strips::default();
        strips.follow(&positions, cone.disc_radius);
        Self { cone, positions, strips }
    }

    /// Whether robot `index` would see another robot from this `pose`.
    pub fn reading(&self, index: usize, pose: &Pose) -> bool {
        let turned = self.cone.viewpoint(pose);
        let is_seen = |&other: &u32| other as usize != index && self.cone.sees(turned, self.positions[other as usize]);
        let look = |span: Range<usize>| match self.strips.order()[span].iter().any(is_seen) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        self.strips.walk(turned, &self.cone, 0.0, look).is_break()
    }
}
