//! The data from which a run can continue.

use std::sync::Arc;

use super::lattice::Site;
use super::moment::Moment;
use super::noise::wheel_gains;
use super::reading::Reading;
use super::robot::{Robot, split};
use super::settings::Settings;
use super::wheels::WheelSpeeds;
use super::world::World;
use crate::model::geometry::Disc;

/// A run at one moment. Engines drop all else that they know at each whole second or round, so a
/// state taken there continues bit for bit.
#[derive(Debug, Clone, PartialEq)]
pub struct State {
    pub at: Moment,
    pub seed: u64,
    pub settings: Arc<Settings>,
    /// The robots, and after them the objects.
    pub discs: Arc<Vec<Robot>>,
}

impl State {
    pub fn world(&self) -> World {
        self.settings.world
    }

    pub fn robots(&self) -> &[Robot] {
        split(&self.discs).0
    }

    pub fn objects(&self) -> &[Robot] {
        split(&self.discs).1
    }

    /// Such as "robot 2" or "object 1".
    pub fn name_of(&self, index: usize) -> String {
        match index.checked_sub(self.robots().len()) {
            Some(among_objects) => format!("object {}", among_objects + 1),
            None => format!("robot {}", index + 1),
        }
    }

    /// How the wheels of robot `index` really turn when it has this reading.
    pub fn wheels(&self, index: usize, reading: Reading) -> WheelSpeeds {
        let asked = self.settings.controller_of(self.discs[index].group).wheels(reading);
        let [left, right] = wheel_gains(self.seed, index, self.settings.wheel_bias);
        WheelSpeeds { left: asked.left * left, right: asked.right * right }
    }

    /// The circle that robot `index` drives from this `pose` while it is blind; none if it drives straight.
    pub fn orbit(&self, index: usize, pose: &Robot) -> Option<Disc> {
        match self.world() {
            _ if pose.is_object => None,
            World::Plane => {
                let to_left = self.wheels(index, Reading::Nothing).orbit_radius()?;
                Some(Disc { centre: pose.beside(to_left), radius: to_left.abs() })
            }
            World::Lattice => Some(Disc { centre: Site::of(pose).centre().position(), radius: 1.0 }),
        }
    }

    pub fn time(&self) -> f64 {
        self.at.time(self.world())
    }

    #[cfg(feature = "window")]
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of::<Settings>() + size_of_val(self.discs.as_slice())
    }
}
