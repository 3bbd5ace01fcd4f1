//! What counts as a touch.

/// Robots touch when their rims are at most this far apart.
pub const TOUCH_GAP: f64 = 1e-4;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    Robot(usize),
    Fixture(usize),
    Arena,
}
