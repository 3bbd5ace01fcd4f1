//! A disc on the plane while it runs.

use glam::DVec2;

use super::robot::Robot;

/// Its heading is also kept as a unit vector, which a fixed rotor turns, so a tick needs no trigonometry.
#[derive(Debug, Clone, Copy)]
pub struct Body {
    pub robot: Robot,
    pub facing: DVec2,
}

impl Body {
    #[inline(always)]
    pub fn pose(&self) -> Viewpoint {
        Viewpoint { position: self.robot.position, facing: self.facing }
    }
}

impl From<Robot> for Body {
    fn from(robot: Robot) -> Self {
        Self { robot, facing: robot.facing() }
    }
}

/// All of a body that decides what it sees.
#[derive(Debug, Clone, Copy, Default)]
pub struct Viewpoint {
    pub position: DVec2,
    pub facing: DVec2,
}
