//! The four kinds of motion that matter for blocking.

use crate::model::rules::{Body, Controller, Reading};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum MotionKind {
    Idle,
    Spin,
    Forward,
    Backward,
}

impl MotionKind {
    /// The controller's kind of motion when blind, and when seeing.
    pub fn both(controller: &Controller) -> [Self; 2] {
        // The kind of a motion is the same for every body.
        let body = Body::E_PUCK;
        [Reading::NOTHING, Reading::SOMETHING].map(|reading| match controller.wheels(reading.into()) {
            wheels if wheels.speed(body) > 0.0 => Self::Forward,
            wheels if wheels.speed(body) < 0.0 => Self::Backward,
            wheels if wheels.turn_rate(body) != 0.0 => Self::Spin,
            _ => Self::Idle,
        })
    }
}
