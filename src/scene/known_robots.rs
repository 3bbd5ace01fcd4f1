//! Robots that labs use. Each has the body and the sensor of a bundled scene.

use super::bundled;
use super::definition::Scene;
use crate::model::rules::Settings;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct KnownRobot {
    pub name: &'static str,
    scene: &'static str,
}

pub const KNOWN_ROBOTS: [KnownRobot; 3] = [
    KnownRobot { name: "e-puck", scene: "small-swarm" },
    KnownRobot { name: "TurboPi", scene: "turbopi-mill" },
    KnownRobot { name: "Flockbot", scene: "flockbot-mill" },
];

impl KnownRobot {
    /// A scene with a swarm of this robot.
    pub fn example(self) -> Scene {
        bundled::scene(self.scene).expect("a test opens the scene of each known robot")
    }

    /// Whether the scene has this robot's body, with the sensor in its place.
    pub fn is_in(self, scene: &Scene) -> bool {
        let parts = |settings: &Settings| (settings.body(), settings.sensor_offset(), settings.sensor_angle);
        parts(&self.example().settings) == parts(&scene.settings)
    }

    /// Gives the settings this robot's body and sensor. A tick that is too long for the robot is shortened.
    pub fn install(self, settings: &mut Settings) {
        let Settings { radius, axle, top_speed, sensor_at, sensor_angle, delay, cone, range, tick, .. } =
            self.example().settings;
        let tick = settings.tick.min(tick);
        *settings =
            Settings { radius, axle, top_speed, sensor_at, sensor_angle, delay, cone, range, tick, ..settings.clone() };
    }
}
