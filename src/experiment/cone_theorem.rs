//! Counts the rotations that one robot needs to reach a pinned robot (the paper's Theorem 6).

use std::sync::Arc;

use glam::DVec2;

use crate::maths;
use crate::model::fast::FastLoop;
use crate::model::measures::ConeApproach;
use crate::model::rules::{Micros, Moment, ORBIT_RADIUS, Robot, Settings, State};

/// The rotations from the distance `d0`. The moving robot's `heading` decides how much of the first rotation passes
/// before it sees the pinned robot.
pub fn rotations(d0: f64, cone: f64, tick_seconds: f64, heading: f64) -> f64 {
    /// This is far more than any expected count. A bug then gives a wrong count, and not an endless loop.
    const GIVE_UP: f64 = 100_000.0;
    let settings = Settings { cone, tick: Micros::from_seconds(tick_seconds), ..Settings::default() };
    let mover = Robot::at(DVec2::new(d0, 0.0) - maths::direction(heading).perp() * ORBIT_RADIUS, heading);
    let robots = vec![mover, Robot { pinned: true, ..Robot::default() }];
    let mut approach = ConeApproach::begin(&robots, &settings).expect("one robot follows x* and the other is pinned");
    let mut run =
        FastLoop::new(&State { at: Moment::START, seed: 0, settings: Arc::new(settings), discs: Arc::new(robots) });
    while !approach.met && approach.rotations < GIVE_UP {
        run.tick();
        approach.follow(&run.discs());
    }
    approach.rotations
}
