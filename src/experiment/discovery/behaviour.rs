//! What one controller does, as a word and as a point in the space of the measures of motion.

use crate::error::Result;
use crate::experiment::motion_columns::MotionColumns;
use crate::experiment::study::RunResult;
use crate::maths;
use crate::model::measures::{Flow, Metric, Metrics, measures_of_motion};
use crate::model::rules::{Controller, Moment, State};
use crate::model::verdicts::{Outcome, StuckAnalysis, Trend};
use crate::scene::Scene;
use crate::sim::{Run, Trial, TrialStep, engine_revision, trial_of};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Behaviour {
    pub run: usize,
    pub controller: Controller,
    pub outcome: Outcome,
    /// The mean of each measure over the end of the run.
    pub motion: MotionColumns,
    pub engine: u32,
}

impl RunResult for Behaviour {
    fn run(&self) -> usize {
        self.run
    }

    fn engine(&self) -> u32 {
        self.engine
    }

    fn numbered(self, run: usize) -> Self {
        Self { run, ..self }
    }

    fn has_motion(&self) -> bool {
        true
    }

    fn ends_as(&self, other: &Self) -> bool {
        self.motion == other.motion
    }
}

/// Runs the scene until the `cutoff`. The measures are averaged over the last stretch, or over the second half of a
/// shorter run.
pub fn trial(index: usize, scene: &Scene, cutoff: f64) -> Result<impl Trial<Output = Behaviour> + use<>> {
    let (end, controller) = (Moment::at(cutoff, scene.world()), scene.settings.controller);
    let first_sample = Moment::whole((cutoff - Trend::stretch(&scene.settings).min(cutoff / 2.0)).ceil() as u64);
    let (mut sums, mut samples) = (Metrics::default(), 0.0);
    Ok(trial_of(Run::of(scene)?, move |run| {
        if run.now() < first_sample.min(end) {
            return TrialStep::RunTo(end);
        }
        let state = run.state();
        let measures = measures_of_motion(state.robots());
        Metric::MOTION.into_iter().for_each(|metric| sums[metric] += measures[metric]);
        samples += 1.0;
        if run.now() < end {
            return TrialStep::RunTo(end);
        }
        TrialStep::Done(Behaviour {
            run: index,
            controller,
            outcome: run.outcome(StuckAnalysis::of(&state).verdict),
            motion: MotionColumns::of(&Metrics(sums.0.map(|sum| sum / samples)), state.world()),
            engine: engine_revision(&state.settings),
        })
    }))
}

/// A behaviour's seven measures without units, each from about 0 to 1. The eighth number is 0, and fills a vector.
pub type Point = [f32; 8];

#[inline(always)]
pub fn squared_distance(a: &Point, b: &Point) -> f32 {
    let squares: Point = std::array::from_fn(|axis| (a[axis] - b[axis]) * (a[axis] - b[axis]));
    let [a, b, c, d]: [f32; 4] = std::array::from_fn(|axis| squares[axis] + squares[axis + 4]);
    (a + c) + (b + d)
}

/// The scales that take the units off the measures of one scene.
#[derive(Debug, Clone, Copy)]
pub struct BehaviourSpace {
    top_speed: f64,

    /// A smaller scatter than this is no different from a single robot.
    least_scatter: f64,
    first_scatter: f64,
}

impl BehaviourSpace {
    pub fn of(start: &State) -> Self {
        let least_scatter = maths::squared(start.body().radius);
        Self {
            top_speed: start.body().top_speed,

            least_scatter,
            first_scatter: Flow::of(start.robots()).scatter.max(least_scatter),
        }
    }

    /// A behaviour and its mirror image have the same point.
    pub fn point(&self, behaviour: &Behaviour) -> Point {
        let [speed, momentum, rotation, scatter, variance, circliness, alignment] =
            behaviour.motion.0.map(Option::unwrap_or_default);
        let scatter = scatter.max(self.least_scatter);
        let of_top_speed = |speed: f64| (speed.abs() / self.top_speed).min(1.0);
        // A swarm that is twice as wide is 0.35 farther along this axis.
        let growth = (maths::ln(scatter / self.first_scatter) / 4.0).clamp(-1.0, 1.0);
        let thickness = (variance / scatter).sqrt();
        let speeds = [speed, momentum / scatter.sqrt(), rotation].map(of_top_speed);
        [speeds[0], speeds[1], speeds[2], growth, 2.0 * thickness, circliness, alignment, 0.0].map(|value| value as f32)
    }
}
