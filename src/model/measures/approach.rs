//! Theorem 6: one robot approaches a pinned robot.

use std::f64::consts::{PI, TAU};

use glam::DVec2;

use crate::maths;
use crate::model::rules::Body;
use crate::model::rules::controller::{Controller, orbit_radius_of_x_star};
use crate::model::rules::features::{Feature, Features, features};
use crate::model::rules::robot::Robot;
use crate::model::rules::settings::Settings;

/// With these features the window still counts the rotations, to compare them with the theorem.
const FEATURES: &[Feature] = features! {
    RigidPhysics, IdealWheels, Cone, Range, SensorErrors, SlowSensor, MotionNoise, Arena, Groups,
};

/// The theorem is about the e-puck.
const RADIUS: f64 = Body::E_PUCK.radius;
pub const ORBIT_RADIUS: f64 = orbit_radius_of_x_star(Body::E_PUCK);

/// The robots count as met once d is at most R + 2r.
pub const GOAL: f64 = ORBIT_RADIUS + 2.0 * RADIUS;

/// The theorem's bound on the rotations from the distance `d0`; `None` for a ray.
pub fn rotation_bound(d0: f64, cone: f64) -> Option<f64> {
    let root_3 = 3_f64.sqrt();
    let gain = 2.0 * root_3 * ORBIT_RADIUS * RADIUS * maths::sin((1.0 - 1.0 / root_3) * cone / 2.0);
    (cone > 0.0).then(|| ((d0 - GOAL).max(0.0) * GOAL / gain).ceil())
}

/// The rotations that a ray needs in continuous time, where each rotation reduces d² by 4Rr.
pub fn ray_rotations(d0: f64) -> f64 {
    ((d0 * d0 - GOAL * GOAL).max(0.0) / (4.0 * ORBIT_RADIUS * RADIUS)).ceil()
}

pub fn centre_of_rotation(robot: &Robot) -> DVec2 {
    robot.beside(ORBIT_RADIUS)
}

/// The progress of a run to which the theorem applies.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ConeApproach {
    pub mover: usize,
    pub d0: f64,
    /// The distance from the pinned robot to the mover's centre of rotation.
    pub d: f64,
    /// Turns of the mover's heading, counted until the robots meet.
    pub rotations: f64,
    pub met: bool,
    theta: f64,
}

impl ConeApproach {
    /// None unless there is one pinned robot and one that follows x*.
    pub fn begin(robots: &[Robot], settings: &Settings) -> Option<Self> {
        let mover = match robots {
            [first, second] if first.pinned != second.pinned && !second.is_object => usize::from(first.pinned),
            _ => return None,
        };
        let d = distance(robots, mover);
        let follows_x_star = *settings.controller_of(robots[mover].group) == Controller::X_STAR;
        let applies = follows_x_star && Features::of_settings(settings).are_in(FEATURES);
        applies.then_some(Self { mover, d0: d, d, rotations: 0.0, met: d <= GOAL, theta: robots[mover].theta })
    }

    /// Call this after every tick.
    pub fn follow(&mut self, robots: &[Robot]) {
        let theta = robots[self.mover].theta;
        if !self.met {
            self.rotations += ((theta - self.theta + PI).rem_euclid(TAU) - PI).abs() / TAU;
        }
        self.theta = theta;
        self.d = distance(robots, self.mover);
        self.met |= self.d <= GOAL;
    }
}

fn distance(robots: &[Robot], mover: usize) -> f64 {
    centre_of_rotation(&robots[mover]).distance(robots[1 - mover].position)
}
