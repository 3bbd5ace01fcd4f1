//! Scenes: what a run starts from, how it is stored, and how its settings are named.

pub mod bundled;
mod checks;
pub mod format;
pub mod label;
pub mod limits;
pub mod pose_csv;
#[cfg(feature = "window")]
pub mod presets;
pub mod setting;
pub mod setting_map;
pub mod source;
pub mod stuck;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::error::{Result, Warning};
use crate::model::layout::Layout;
use crate::model::moment::Moment;
use crate::model::robot::Robot;
use crate::model::settings::Settings;
use crate::model::state::State;
use crate::model::world::World;

#[derive(Debug, Clone, PartialEq)]
pub enum Start {
    Layout(Layout, usize),
    Robots(Arc<Vec<Robot>>),
}

impl Start {
    /// The robots of a running swarm as the start of a new one.
    pub fn from_robots(robots: &[Robot]) -> Self {
        Self::Robots(Arc::new(robots.iter().map(|robot| Robot { chosen: false, ..*robot }).collect()))
    }

    pub fn count(&self) -> usize {
        match self {
            Self::Layout(_, count) => *count,
            Self::Robots(robots) => robots.len(),
        }
    }

    pub fn layout(&self) -> Option<Layout> {
        match self {
            Self::Layout(layout, _) => Some(*layout),
            Self::Robots(_) => None,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Scene {
    pub title: String,
    pub description: String,
    pub seed: u64,
    pub settings: Settings,
    pub start: Start,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            title: String::new(),
            description: String::new(),
            seed: 1,
            settings: Settings::default(),
            start: Start::Layout(Layout::Random, 100),
        }
    }
}

impl Scene {
    pub fn world(&self) -> World {
        self.settings.world
    }

    /// The same number of robots in `world`, scattered anew unless their layout exists there.
    pub fn move_to(&mut self, world: World) {
        if world != self.world() {
            self.settings = self.settings.moved_to(world);
            let layout = self.start.layout().filter(|layout| layout.exists_in(world));
            self.start = Start::Layout(layout.unwrap_or(Layout::Random), self.start.count());
        }
    }

    /// A scene that starts where `state` is, with this one's title and description.
    pub fn starting_from(&self, state: &State) -> Self {
        Self {
            title: self.title.clone(),
            description: self.description.clone(),
            seed: state.seed,
            settings: Settings::clone(&state.settings),
            start: Start::from_robots(&state.robots),
        }
    }

    /// What is allowed in its start, but probably not meant.
    pub fn warnings(&self) -> Result<Vec<Warning>> {
        Ok(checks::warnings(&self.start_state()?))
    }

    /// Whether another seed would give another run.
    pub fn depends_on_seed(&self) -> bool {
        let Settings { world, error_prob, motion_noise, .. } = self.settings;
        let random_start = matches!(self.start.layout(), Some(Layout::Random | Layout::Hexagonal));
        random_start || world == World::Lattice || motion_noise > 0.0 || (error_prob > 0.0 && error_prob < 1.0)
    }

    /// Whether its layout takes that many robots, without placing them.
    pub fn check_layout(&self) -> Result<()> {
        self.start.layout().map_or(Ok(()), |layout| layout.check(self.start.count(), self.world()))
    }

    pub fn start_state(&self) -> Result<State> {
        let robots = match &self.start {
            Start::Robots(robots) => {
                checks::check_robots(robots, &self.settings)?;
                Arc::clone(robots)
            }
            Start::Layout(layout, count) => {
                let mut robots = layout.place(*count, &self.settings, self.seed)?;
                let members = self
                    .settings
                    .groups
                    .iter()
                    .zip(1..)
                    .flat_map(|(group, number)| std::iter::repeat_n(number, group.robots));
                robots.iter_mut().zip(members).for_each(|(robot, group)| robot.group = group);
                Arc::new(robots)
            }
        };
        Ok(State { at: Moment::START, seed: self.seed, settings: Arc::new(self.settings.clone()), robots })
    }
}
