use serde::Serialize;

use crate::model::measures::{Metric, Task};
use crate::model::rules::WorldKind;
use crate::model::verdicts::StuckAnalysis;
use crate::sim::Run;

/// The metrics and verdicts of a run at one time. The fields are the keys of `huddle run --json`.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// `plane` or `lattice`.
    pub world: &'static str,
    /// The number of robots.
    pub robots: usize,
    /// The seed of the random start and of the noise.
    pub seed: u64,
    /// The time of the run, in seconds or in completed rounds.
    pub time: f64,
    /// The first whole second or round at which the swarm was aggregated.
    pub aggregated_at: Option<u64>,
    /// Whether it is proved that no robot can ever move or turn.
    pub deadlocked: bool,
    /// The circumference of the smallest disc around the robots' centres.
    pub disc_circumference: f64,
    /// The perimeter of the convex hull of the robots' centres.
    pub hull_perimeter: f64,
    /// The sum of the distances from the robots to their centroid.
    pub dispersion: f64,
    /// The share of robots in the largest cluster.
    pub cluster_fraction: f64,
    /// The dispersion of the hexagonal layout.
    pub dispersion_optimum: f64,
    /// Activations so far; `None` on the plane.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub activations: Option<u64>,
    /// Whether it is proved that the robots circle for ever, and no reading changes.
    pub livelocked: bool,
    /// The number of objects.
    pub objects: usize,
    /// The dispersion of the objects; `None` if there are no objects.
    pub object_dispersion: Option<f64>,
    /// The mean share of a group that is in its own largest cluster. None on the lattice.
    pub segregation: Option<f64>,
    /// The first whole second or round at which the scene's task was done.
    pub task_done_at: Option<u64>,
    /// The share that the task `near` or `cover` scores. None with any other.
    pub task_score: Option<f64>,
    /// The mean speed of the robots in the last tick. None on the lattice, as are the next two.
    pub mean_speed: Option<f64>,
    /// The mean cross product of a robot's velocity with its position from the centroid. Counter-clockwise is positive.
    pub angular_momentum: Option<f64>,
    /// The mean part of a robot's velocity that goes counter-clockwise around the centroid.
    pub group_rotation: Option<f64>,
    /// The mean squared distance from the centroid.
    pub scatter: f64,
    /// The variance of the distances from the centroid.
    pub radial_variance: f64,
    /// How well the robots stand on one circle and face along it, from 0 to 1.
    pub circliness: f64,
    /// The length of the mean heading, from 0 to 1.
    pub alignment: f64,
    /// What the swarm has come to, such as `aggregates`, `ring` or `disperses`. Later releases may add words.
    pub outcome: &'static str,
}

impl Summary {
    pub(super) fn of(run: &Run) -> Self {
        let state = run.state();
        let (analysis, metrics) = (StuckAnalysis::of(&state), state.metrics());
        Self {
            world: state.world().name(),
            robots: state.robots().len(),
            seed: state.seed,
            time: state.time(),
            aggregated_at: run.aggregated_at,
            deadlocked: analysis.deadlocked(),
            disc_circumference: metrics[Metric::Disc],
            hull_perimeter: metrics[Metric::Hull],
            dispersion: metrics[Metric::Dispersion],
            cluster_fraction: metrics[Metric::Cluster],
            dispersion_optimum: run.optimum()[Metric::Dispersion],
            activations: run.activations(),
            livelocked: analysis.livelocked(),
            objects: state.objects().len(),
            object_dispersion: (!state.objects().is_empty()).then_some(metrics[Metric::ObjectDispersion]),
            segregation: state.score(Task::Sort).filter(|_| state.world() == WorldKind::Plane),
            task_done_at: run.task_done_at,
            task_score: run.task().is_about_places().then(|| state.score(run.task())).flatten(),
            mean_speed: metrics.get(Metric::MeanSpeed, state.world()),
            angular_momentum: metrics.get(Metric::AngularMomentum, state.world()),
            group_rotation: metrics.get(Metric::GroupRotation, state.world()),
            scatter: metrics[Metric::Scatter],
            radial_variance: metrics[Metric::RadialVariance],
            circliness: metrics[Metric::Circliness],
            alignment: metrics[Metric::Alignment],
            outcome: run.outcome(analysis.verdict).key(run.task()),
        }
    }

    /// What `huddle run --json` prints.
    pub fn to_json(&self) -> String {
        let mut object = serde_json::json!(self);
        if self.activations.is_some() {
            // A number of rounds is written as an integer.
            object["time"] = (self.time as u64).into();
        }
        object.to_string()
    }
}
