//! Asking what one robot would see with another heading, while all stay where they are.

use std::ops::{ControlFlow, Range};

use super::Sensor;
use super::strips::Strips;
use crate::model::robot::Body;

pub struct Lookout {
    sensor: Sensor,
    bodies: Vec<Body>,
    strips: Strips,
}

impl Lookout {
    pub fn new(bodies: Vec<Body>, sensor: Sensor) -> Self {
        let mut strips = Strips::default();
        strips.sort(&bodies);
        Self { sensor, bodies, strips }
    }

    /// The reading of robot `index`, if it were `turned` so.
    pub fn reading(&self, index: usize, turned: &Body) -> bool {
        let is_seen = |&other: &u32| {
            other as usize != index && self.sensor.sees(turned, self.bodies[other as usize].robot.position)
        };
        let look = |span: Range<usize>| match self.strips.order()[span].iter().any(is_seen) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        self.strips.walk(turned, &self.sensor, look).is_break()
    }
}
