//! `Cone::sees` for whole lists, so that it vectorises.

use glam::DVec2;

use crate::model::fast::disc_arrays::viewpoints;
use crate::model::rules::{Cone, Viewpoint};

/// Whether each viewer sees the target with the same index.
#[inline(always)]
pub fn each_sees(cone: Cone, positions: &[DVec2], facings: &[DVec2], targets: &[DVec2], readings: &mut [bool]) {
    for ((reading, viewer), &target) in readings.iter_mut().zip(viewpoints(positions, facings)).zip(targets) {
        *reading = cone.sees(viewer, target);
    }
}

/// Whether `viewer` sees any of the `targets`. The target at `own_place` is the viewer itself.
#[inline(always)]
pub fn sees_any(cone: Cone, viewer: Viewpoint, targets: &[DVec2], own_place: usize) -> bool {
    let mut seen = false;
    for (place, &target) in targets.iter().enumerate() {
        seen |= (place != own_place) & cone.sees(viewer, target);
    }
    seen
}
