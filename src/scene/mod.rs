//! Scenes: what a run starts from, how it is stored, and how its settings are named.

pub mod bundled;
mod format;
pub mod pose_csv;
#[cfg(feature = "window")]
pub mod presets;
pub mod setting;
pub mod setting_map;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use crate::error::{Error, Result, bail, quoted};
use crate::files::{self, Limits};
use crate::model::contacts::TOUCH_GAP;
use crate::model::geometry::bounds;
use crate::model::lattice::Site;
use crate::model::layout::Layout;
use crate::model::proximity::try_close_pairs;
use crate::model::robot::{RADIUS, Robot, positions};
use crate::model::settings::{Physics, Settings, World};
use crate::model::state::{Moment, State};
pub use format::SceneFile;

pub const MOST_ROBOTS: usize = 100_000;
/// Beyond this a pile of robots on one spot would take minutes to part.
const MOST_OVERLAPS: usize = 1_000_000;
/// The most characters in a title or a description.
pub const LONGEST_TEXT: usize = 10_000;
const SEEDS: &str = "a whole number from 0 to 18446744073709551615";
/// A heading in a file, in radians or degrees.
pub const HEADINGS: Limits = Limits::real(-1e6, 1e6, "");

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

/// A scene as it was read, with what its user should know about it.
#[derive(Debug)]
pub struct Loaded {
    pub scene: Scene,
    pub warnings: Vec<String>,
}

impl Scene {
    /// Opens a scene file, a pose table, or else the bundled scene of that name.
    pub fn open(source: &Path) -> Result<Loaded> {
        let is_bare_name = source.extension().is_none() && source.components().count() == 1;
        if is_bare_name && !source.is_file() {
            return Ok(Loaded { scene: bundled::scene(&source.to_string_lossy())?, warnings: Vec::new() });
        }
        let text = files::read_text(source)?;
        let read = || {
            let is_ron = files::extension(source) == "ron" || text.content.trim_start().starts_with(['(', '/']);
            let mut loaded = if is_ron {
                Loaded { scene: Self::from_ron(&text.content)?, warnings: Vec::from_iter(text.warning) }
            } else {
                pose_csv::read(&text.content)?
            };
            loaded.warnings.extend(warnings(&loaded.scene.start_state()?));
            Ok(loaded)
        };
        read().map_err(|error: Error| error.in_file(source))
    }

    pub fn from_ron(text: &str) -> Result<Self> {
        files::ron_text::parse::<SceneFile>(text)?.into_scene(text)
    }

    pub fn to_ron(&self) -> Result<String> {
        // What is saved must open again.
        self.start_state()?;
        files::ron_text::write(&SceneFile::from(self), 2)
    }

    #[cfg(feature = "window")]
    pub fn save(&self, path: &Path) -> Result<()> {
        files::write_atomically(path, self.to_ron()?)
    }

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

    pub fn start_state(&self) -> Result<State> {
        let robots = match &self.start {
            Start::Robots(robots) => {
                check_robots(robots, &self.settings)?;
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

pub fn parse_seed(text: &str) -> Result<u64> {
    text.trim().parse().map_err(|_| Error::new(format!("must be {SEEDS}, not {}", quoted(text))))
}

pub fn check_count(count: usize) -> Result<()> {
    if count > MOST_ROBOTS {
        bail!("there are more robots than the limit of {MOST_ROBOTS}");
    }
    Ok(())
}

pub fn coordinate_limits(world: World) -> Limits {
    Limits::real(-world.extent(), world.extent(), world.length_unit())
}

fn check_robots(robots: &[Robot], settings: &Settings) -> Result<()> {
    check_count(robots.len())?;
    let mut robot_on = HashMap::new();
    for (robot, number) in robots.iter().zip(1..) {
        for (name, value) in [("x", robot.position.x), ("y", robot.position.y)] {
            coordinate_limits(settings.world)
                .check(value)
                .map_err(|error| error.about(format!("robot {number}, {name}")))?;
        }
        if usize::from(robot.group) > settings.groups.len() {
            bail!("robot {number} is in group {}, but `groups` lists {}", robot.group, settings.groups.len());
        }
        if settings.world == World::Lattice
            && let Some(other) = robot_on.insert(Site::of(robot).node, number)
        {
            bail!("robots {other} and {number} are on the same node");
        }
    }
    if overlapping_pairs(robots).0 > MOST_OVERLAPS {
        bail!("more than {MOST_OVERLAPS} pairs of robots overlap; are the coordinates in metres?");
    }
    Ok(())
}

/// How many pairs overlap, counted to just past the limit, and one of them.
fn overlapping_pairs(robots: &[Robot]) -> (usize, (usize, usize)) {
    let (mut count, mut example) = (0, (usize::MAX, 0));
    let _ = try_close_pairs(&positions(robots), 2.0 * RADIUS - TOUCH_GAP, |i, j| {
        count += 1;
        example = example.min((i, j));
        if count > MOST_OVERLAPS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    (count, example)
}

/// What is allowed in a start but probably not meant.
pub fn warnings(state: &State) -> Vec<String> {
    /// Rapier works in `f32`, whose steps are 0.01 mm at half this size.
    const WIDEST_RIGID_SWARM: f64 = 250.0;
    let mut warnings = Vec::new();
    let (overlaps, (i, j)) = overlapping_pairs(&state.robots);
    if overlaps > 0 {
        let more = if overlaps > 1 { format!(" (one of {overlaps} such pairs)") } else { String::new() };
        warnings.push(format!("robots {} and {} overlap{more}; they separate once the run starts", i + 1, j + 1));
    }
    let outside = state.robots.iter().position(|robot| state.settings.arena.overlap(robot.position) > RADIUS / 10.0);
    if let Some(index) = outside {
        warnings.push(format!("robot {} is outside the arena; robots are put inside once the run starts", index + 1));
    }
    let width = bounds(positions(&state.robots)).map_or(0.0, |(low, high)| (high - low).max_element());
    if state.world() == World::Plane && state.settings.physics == Physics::Rigid && width > WIDEST_RIGID_SWARM {
        warnings
            .push(format!("the swarm is {width:.0} m across, where rigid physics loses precision; use paper physics"));
    }
    warnings
}
