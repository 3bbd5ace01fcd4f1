//! The data from which a run can continue.

use std::sync::Arc;

use super::moment::Moment;
use super::robot::Robot;
use super::settings::Settings;
use super::world::World;

/// A run at one moment. Engines drop all else that they know at each whole second or round, so a
/// state taken there continues bit for bit.
#[derive(Debug, Clone, PartialEq)]
pub struct State {
    pub at: Moment,
    pub seed: u64,
    pub settings: Arc<Settings>,
    pub robots: Arc<Vec<Robot>>,
}

impl State {
    pub fn world(&self) -> World {
        self.settings.world
    }

    pub fn time(&self) -> f64 {
        self.at.time(self.world())
    }

    #[cfg(feature = "window")]
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of::<Settings>() + size_of_val(self.robots.as_slice())
    }
}
