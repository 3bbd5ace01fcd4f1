//! What counts as a touch, and how the `paper` physics undoes an overlap.

use glam::DVec2;

use super::body::Body;
use crate::maths;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    Robot(usize),
    Fixture(usize),
    Arena,
}

/// Whether `shift` drives into a fixture or the arena's edge that lies in the direction `toward`. Driving along the
/// surface does not count, even if rounding tilts the shift toward it.
#[inline]
pub fn drives_into_surface(shift: DVec2, toward: DVec2) -> bool {
    const ROUNDING: f64 = 1e-9;
    shift.dot(toward) > ROUNDING * (shift.length_squared() * toward.length_squared()).sqrt()
}

/// The push on the second of two discs, which lies `away` from the first: half of their overlap. The first gets the
/// opposite.
pub fn push_on_later([first, later]: [usize; 2], away: DVec2, body: Body) -> DVec2 {
    let distance = away.length();
    let half_overlap = (body.radius - distance / 2.0).max(0.0);
    if are_coincident(distance) {
        // Two discs at one position have no line between them, so a fixed direction separates them.
        return maths::direction(first as f64 + 2.4 * later as f64) * half_overlap;
    }
    away * (half_overlap / distance)
}

/// Discs whose centres are at most this far apart count as being at one position.
pub const COINCIDENT: f64 = 1e-12;

#[inline(always)]
pub fn are_coincident(distance: f64) -> bool {
    distance <= COINCIDENT
}
