//! A scene: its settings, its start and its seed.

use std::sync::Arc;

use super::{checks, limits, warnings};
use crate::error::{Result, Warning};
use crate::model::measures::Who;
use crate::model::rules::{
    Feature, Features, Moment, RandomSource, Robot, Settings, State, WorldKind, features, split, stream,
};
use crate::model::starts::layout::{Layout, assign_groups, is_crowded, scatter};

#[derive(Debug, Clone, PartialEq)]
pub enum Start {
    Layout(Layout, usize),
    Robots(Arc<Vec<Robot>>),
}

impl Start {
    /// The robots of a running swarm as the start of a new one.
    pub fn from_robots(robots: &[Robot]) -> Self {
        Self::Robots(Arc::new(robots.iter().map(|robot| robot.at_rest()).collect()))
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
pub enum Objects {
    Scattered(usize),
    /// Never empty.
    Placed(Arc<Vec<Robot>>),
}

impl Objects {
    pub const NONE: Self = Self::Scattered(0);

    pub fn placed(objects: &[Robot]) -> Self {
        if objects.is_empty() {
            Self::NONE
        } else {
            Self::Placed(Arc::new(objects.iter().map(|object| object.at_rest()).collect()))
        }
    }

    pub fn count(&self) -> usize {
        match self {
            Self::Scattered(count) => *count,
            Self::Placed(objects) => objects.len(),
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
    pub objects: Objects,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            title: String::new(),
            description: String::new(),
            seed: 1,
            settings: Settings::default(),
            start: Start::Layout(Layout::Random, 100),
            objects: Objects::NONE,
        }
    }
}

impl Scene {
    pub fn world(&self) -> WorldKind {
        self.settings.world
    }

    pub fn disc_count(&self) -> usize {
        self.start.count() + self.objects.count()
    }

    /// Makes these robots and objects the scene's start.
    pub fn place(&mut self, discs: &[Robot]) {
        let (robots, objects) = split(discs);
        (self.start, self.objects) = (Start::from_robots(robots), Objects::placed(objects));
    }

    /// A scene that starts where `state` is, with this one's title and description.
    pub fn starting_from(&self, state: &State) -> Self {
        Self {
            title: self.title.clone(),
            description: self.description.clone(),
            seed: state.seed,
            settings: Settings::clone(&state.settings),
            start: Start::from_robots(state.robots()),
            objects: Objects::placed(state.objects()),
        }
    }

    /// Warnings about things that are allowed in the start, but are probably mistakes.
    pub fn warnings(&self) -> Result<Vec<Warning>> {
        let start = self.start_state()?;
        let about_groups = self.start.layout().map(|_| warnings::about_groups(&start));
        Ok([warnings::about_discs(&start), about_groups.unwrap_or_default()].concat())
    }

    /// A warning if the listed robots seem to have their headings in degrees. A table has its own, with a line number.
    pub fn heading_warning(&self) -> Option<Warning> {
        let Start::Robots(robots) = &self.start else { return None };
        warnings::about_headings(robots)
    }

    /// Whether another seed would give another run.
    pub fn depends_on_seed(&self) -> bool {
        /// These draw no random numbers. Sensor errors are looked at below.
        const WITHOUT_CHANCE: &[Feature] = features! {
            RigidPhysics, IdealWheels, OtherReadings, Memory, Cone, Range, SensorErrors, SlowSensor, Arena, Fixtures,
            Groups, GroupSensors, OtherBody, SensorInside, SensorOutside, TurnedSensor, Delay,
        };
        let (settings, errors) = (&self.settings, self.settings.error_rates());
        let random_start = matches!(self.start.layout(), Some(Layout::Random | Layout::Hexagonal))
            || matches!(self.objects, Objects::Scattered(1..));
        // A sensor with two readings that is always wrong has nothing left to draw.
        let has_choice = settings.group_numbers().any(|group| settings.sees_of(group).readings() > 2);
        let is_chance = |&rate: &f64| rate > 0.0 && (rate < 1.0 || has_choice);
        let random_errors = [errors.any, errors.false_sighting, errors.missed_sighting].iter().any(is_chance);
        random_start || random_errors || !Features::of_settings(settings).are_in(WITHOUT_CHANCE)
    }

    /// Checks that the layout can take this number of robots, without placing them.
    pub fn check_layout(&self) -> Result<()> {
        limits::check_count(self.disc_count())?;
        self.start.layout().map_or(Ok(()), |layout| layout.check(self.start.count(), self.world()))
    }

    /// Whether the scene has any disc for its task's metric to measure.
    pub fn has_score(&self) -> bool {
        match self.settings.task.who() {
            Who::Robots => self.start.count() > 0,
            Who::Objects => self.objects.count() > 0,
            Who::Group(_) => self.start_state().is_ok_and(|start| start.score(self.settings.task).is_some()),
        }
    }

    /// Whether any disc is put at a random place on the plane.
    pub fn scatters(&self) -> bool {
        let is_random = self.start.layout() == Some(Layout::Random) || matches!(self.objects, Objects::Scattered(1..));
        is_random && self.world() == WorldKind::Plane
    }

    /// Whether some seeds may find no room for the start.
    pub fn may_lack_room(&self) -> bool {
        self.scatters() && is_crowded(self.disc_count(), &self.settings)
    }

    /// Checks that the start can be placed with each of these seeds. An error names the seed if another one may work.
    pub fn check_starts(&self, seeds: impl IntoIterator<Item = u64>) -> Result<()> {
        let (may_lack_room, mut scene) = (self.may_lack_room(), self.clone());
        seeds.into_iter().take(if may_lack_room { usize::MAX } else { 1 }).try_for_each(|seed| {
            scene.seed = seed;
            scene
                .start_state()
                .map(drop)
                .map_err(|error| if may_lack_room { error.about(format!("seed {seed}")) } else { error })
        })
    }

    pub fn start_state(&self) -> Result<State> {
        let (settings, total) = (&self.settings, self.disc_count());
        limits::check_count(total)?;
        checks::check_settings(settings)?;
        checks::check_delay(settings, self.start.count())?;
        let mut random = stream(self.seed, RandomSource::Layout, Moment::START);
        let standing = if let Objects::Placed(objects) = &self.objects { &objects[..] } else { &[] };
        checks::check_discs(standing, settings)?;
        let mut discs = match &self.start {
            Start::Robots(robots) => {
                checks::check_discs(robots, settings)?;
                Arc::clone(robots)
            }
            Start::Layout(layout, count) => {
                let mut robots = layout.place(*count, settings, standing, total, &mut random)?;
                checks::check_room(*layout, &robots, settings)?;
                assign_groups(&mut robots, settings);
                Arc::new(robots)
            }
        };
        if self.objects.count() > 0 {
            let scattered = scatter(self.objects.count() - standing.len(), settings, &discs, total, &mut random)?;
            let scattered = scattered.into_iter().map(|disc| Robot::object(disc.position));
            Arc::make_mut(&mut discs).extend(standing.iter().copied().chain(scattered));
        }
        Ok(State::at_start(self.seed, settings.clone(), discs))
    }
}
