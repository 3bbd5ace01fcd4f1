use glam::Vec2;

use super::error::Error;
use super::scene::Scene;
use super::summary::Summary;
use crate::model::measures::{Metric, Metrics, measures_of_motion};
use crate::model::rules::{Moment, WorldKind};

use crate::picture::{self, Camera, DrawOptions, DrawnSwarm, Overlay, Overlays, Theme, Thumbnail};
use crate::scene::{Detail, count_in_words, durations};
use crate::sim::run;

/// One run of a scene, which you advance yourself.
pub struct Run {
    pub(super) inner: run::Run,
    pub(super) world: WorldKind,
    title: String,
    description: String,
}

impl Run {
    /// Places the start, at time 0.
    pub fn new(scene: &Scene) -> Result<Self, Error> {
        Self::of(&scene.inner).map_err(Error)
    }

    pub(super) fn of(scene: &crate::scene::Scene) -> crate::error::Result<Self> {
        let (title, description) = (scene.title.clone(), scene.description.clone());
        Ok(Self { inner: run::Run::of(scene)?, world: scene.world(), title, description })
    }

    /// Does one tick, or on the lattice one activation.
    pub fn step(&mut self) {
        self.inner.step();
    }

    /// Advances the run to at least this `time`. This is faster than many steps, and gives the same run.
    pub fn run_to(&mut self, time: f64) -> Result<(), Error> {
        let time = durations(self.world).check(time).map_err(|error| Error(error.about("the time")))?;
        self.inner.run_to(Moment::at(time, self.world));
        Ok(())
    }

    /// The time of the run, in seconds or in completed rounds.
    pub fn time(&self) -> f64 {
        self.inner.now().time(self.world)
    }

    /// Each robot's x, y and heading, which runs counter-clockwise from +x.
    pub fn poses(&self) -> Vec<[f64; 3]> {
        self.inner.state().robots().iter().map(|robot| [robot.position.x, robot.position.y, robot.theta]).collect()
    }

    /// Each object's x and y.
    pub fn object_positions(&self) -> Vec<[f64; 2]> {
        self.inner.state().objects().iter().map(|object| object.position.into()).collect()
    }

    /// The paper's four metrics, and then the task's metric if that is another. Each has its name in `huddle run --metrics`.
    pub fn metrics(&self) -> Vec<(&'static str, f64)> {
        self.named(self.inner.state().metrics())
    }

    /// The measures of motion, each with its key in `huddle run --json`. The lattice lacks those that need a velocity.
    pub fn measures_of_motion(&self) -> Vec<(&'static str, f64)> {
        let values = measures_of_motion(&self.inner.robots());
        Metric::MOTION.into_iter().filter_map(|metric| Some((metric.key(), values.get(metric, self.world)?))).collect()
    }

    /// The optimum of each of [`Run::metrics`], in the same order.
    pub fn optima(&self) -> Vec<(&'static str, f64)> {
        self.named(self.inner.optimum())
    }

    fn named(&self, values: Metrics) -> Vec<(&'static str, f64)> {
        self.inner.task().metrics().into_iter().map(|metric| (metric.key(), values[metric])).collect()
    }

    /// The poses as the table that `huddle run --final` writes. With `all_discs` it is the table of `--all-discs`.
    pub fn to_csv(&self, all_discs: bool) -> String {
        if all_discs { Detail::Everything } else { Detail::Poses }.table(&self.inner.state())
    }

    /// A scene that starts with the discs where they are now.
    pub fn to_scene(&self) -> Scene {
        let named = crate::scene::Scene {
            title: self.title.clone(),
            description: self.description.clone(),
            ..Default::default()
        };
        Scene::wrapping(named.starting_from(&self.inner.state()))
    }

    /// The first whole second or round at which the swarm was aggregated.
    pub fn aggregated_at(&self) -> Option<u64> {
        self.inner.aggregated_at
    }

    /// The first whole second or round at which the scene's task was done.
    pub fn task_done_at(&self) -> Option<u64> {
        self.inner.task_done_at
    }

    /// The present metrics and verdicts. The verdicts can cost as much as many ticks.
    pub fn summary(&self) -> Summary {
        Summary::of(&self.inner)
    }

    /// A picture of the swarm at the present time.
    pub fn to_svg(&self) -> String {
        svg_of(&Thumbnail::of(&self.inner.state()))
    }
}

pub(super) fn svg_of(Thumbnail { measurements, trails }: &Thumbnail) -> String {
    const SIZE: Vec2 = Vec2::new(560.0, 420.0);
    let state = &measurements.state;
    let caption = count_in_words(state.robots().len(), state.objects().len());
    let subject = DrawnSwarm { caption: Some(&caption), ..DrawnSwarm::new(measurements, trails) };
    let overlays = Overlays::usual(state.world()).with(Overlay::Trails);
    let options = DrawOptions::new(Theme::Light.palette(), overlays);
    picture::svg::row(&[picture::draw(&subject, options, Camera::fitting(measurements, SIZE), SIZE)])
}

impl std::fmt::Debug for Run {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Run").field("time", &self.time()).finish_non_exhaustive()
    }
}
