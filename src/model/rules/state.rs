//! The data from which a run can continue.

use std::sync::Arc;

use super::body::Body;
use super::delay::DelayQueue;
use super::fixture::name_among;
use super::lattice::Site;
use super::moment::Moment;
use super::noise::wheel_gains;
use super::reading::{ControllerInput, Reading};
use super::robot::{Robot, positions, split};
use super::sensor::Seen;
use super::settings::Settings;
use super::wheels::WheelSpeeds;
use super::world::WorldKind;
use crate::language::tr;
use crate::model::geometry::Disc;
use crate::model::measures::metrics::{Metric, Metrics, SwarmGeometry, dispersion};
use crate::model::measures::motion::measures_of_motion;
use crate::model::measures::task::Task;

/// A run at one moment. At each whole second or round, an engine forgets everything that is not in here. So a run
/// continues bit for bit from a state that was taken then.
#[derive(Debug, Clone, PartialEq)]
pub struct State {
    pub at: Moment,
    pub seed: u64,
    pub settings: Arc<Settings>,
    /// The robots, and after them the objects.
    pub discs: Arc<Vec<Robot>>,
    /// The queue of each robot, if the wheels have a delay. Robots beyond the end of the list have an empty queue.
    pub delay_queues: Arc<Vec<DelayQueue>>,
}

impl State {
    /// A state at time 0.
    pub fn at_start(seed: u64, settings: Settings, discs: impl Into<Arc<Vec<Robot>>>) -> Self {
        Self {
            at: Moment::START,
            seed,
            settings: Arc::new(settings),
            discs: discs.into(),
            delay_queues: Arc::default(),
        }
    }

    pub fn body(&self) -> Body {
        self.settings.body()
    }

    /// One queue for each robot, or none if the wheels have no delay.
    pub fn delay_queue_of_each(&self) -> Vec<DelayQueue> {
        let count = if self.settings.delay_ticks() > 0 { self.robots().len() } else { 0 };
        (0..count).map(|index| self.delay_queues.get(index).cloned().unwrap_or_default()).collect()
    }

    pub fn world(&self) -> WorldKind {
        self.settings.world
    }

    pub fn robots(&self) -> &[Robot] {
        split(&self.discs).0
    }

    pub fn objects(&self) -> &[Robot] {
        split(&self.discs).1
    }

    /// A disc's name, such as "robot 2" or "object 1".
    pub fn name_of(&self, index: usize) -> String {
        match index.checked_sub(self.robots().len()) {
            Some(among_objects) => tr!("object {number}", number = among_objects + 1),
            None => tr!("robot {number}", number = index + 1),
        }
    }

    pub fn name_of_seen(&self, seen: Seen) -> String {
        match seen {
            Seen::Disc(index) => self.name_of(index),
            Seen::Fixture(index) => name_among(&self.settings.fixtures, index),
        }
    }

    /// The speeds that the wheels of robot `index` really have, for this input to its controller.
    pub fn wheels(&self, index: usize, input: ControllerInput) -> WheelSpeeds {
        let asked = self.settings.controller_of(self.discs[index].group).wheels(input);
        asked.biased(wheel_gains(self.seed, index, self.settings.wheel_bias))
    }

    /// Whether the sensors are read in the next tick. They always are if a robot has no earlier reading to drive by.
    pub fn sensors_are_due(&self) -> bool {
        self.settings.reads_sensors_at(self.at) || self.robots().iter().any(|robot| robot.held.is_none())
    }

    /// The circle that robot `index` drives from this `pose` while it is blind; none if it drives straight.
    pub fn orbit(&self, index: usize, pose: &Robot) -> Option<Disc> {
        match self.world() {
            _ if pose.is_object => None,
            WorldKind::Plane => {
                let to_left = self
                    .wheels(index, ControllerInput { state: pose.memory, reading: Reading::NOTHING })
                    .orbit_radius(self.body())?;
                Some(Disc { centre: pose.beside(to_left), radius: to_left.abs() })
            }
            WorldKind::Lattice => Some(Disc { centre: Site::of(pose).centre().position(), radius: 1.0 }),
        }
    }

    /// The value of a task's metric. None if there is nothing to measure.
    pub fn score(&self, task: Task) -> Option<f64> {
        self.best_score(task, 0.0)
    }

    /// The best value that a task's metric can reach if no disc moves by more than `drift`.
    pub fn best_score(&self, task: Task, drift: f64) -> Option<f64> {
        task.best_score(&self.discs, &self.settings.fixtures, self.settings.arena, self.body(), drift)
    }

    pub fn metrics(&self) -> Metrics {
        self.metrics_with(&SwarmGeometry::of(&positions(self.robots()), self.body()))
    }

    /// The metrics, from the robots' `geometry`. Other tasks' metrics stay 0, except for object dispersion.
    pub fn metrics_with(&self, geometry: &SwarmGeometry) -> Metrics {
        let (mut metrics, task) = (geometry.metrics(), self.settings.task);
        let motion = measures_of_motion(self.robots());
        Metric::MOTION.into_iter().for_each(|metric| metrics[metric] = motion[metric]);
        metrics[Metric::ObjectDispersion] = dispersion(&positions(self.objects()));
        if task.metric().is_share() {
            metrics[task.metric()] = self.score(task).unwrap_or(0.0);
        }
        metrics
    }

    pub fn optimum(&self) -> Metrics {
        Metrics::optimum(self.robots().len(), self.body()).with_tasks(self.objects().len(), self.body())
    }

    pub fn time(&self) -> f64 {
        self.at.time(self.world())
    }

    pub fn bytes(&self) -> usize {
        let Settings { fixtures, groups, .. } = &*self.settings;
        // Most states share their settings, but a state after an edit has its own.
        let of_settings = size_of::<Settings>() + size_of_val(fixtures.as_slice()) + size_of_val(groups.as_slice());
        let of_queue = |queue: &DelayQueue| size_of_val(queue) + queue.inputs().len() * size_of::<ControllerInput>();
        let of_queues: usize = self.delay_queues.iter().map(of_queue).sum();
        size_of::<Self>() + of_settings + of_queues + size_of_val(self.discs.as_slice())
    }
}
