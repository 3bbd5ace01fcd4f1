//! One run in any world and physics, and the tests of whether it has aggregated and done its task.

use std::sync::Arc;

use super::engine::Engine;
use crate::error::{Result, bail};
use crate::model::fast::PreparedRules;
use crate::model::fast::lanes::{self, Lane, LaneKey, lane_count};
use crate::model::measures::{Metrics, Task};
use crate::model::rules::{Moment, Physics, Robot, SensorRecord, Settings, State, WorldKind};
use crate::model::verdicts::{Outcome, TrendLog, TrendSample, Verdict};
use crate::scene::Scene;

pub struct Run {
    engine: Engine,
    /// In the window, the `paper` physics runs in the ECS too.
    is_in_window: bool,
    /// `None` if the lanes cannot do this run.
    as_lane: Option<(LaneKey, Box<PreparedRules>)>,
    seed: u64,
    settings: Arc<Settings>,
    robot_count: usize,
    disc_count: usize,
    optimum: Metrics,
    /// A run in the window leaves this empty, because its history has the samples.
    trend_log: TrendLog,
    /// The first whole second or round at which the swarm was aggregated.
    pub aggregated_at: Option<u64>,
    /// The first whole second or round at which the scene's task was done.
    pub task_done_at: Option<u64>,
}

impl Run {
    /// A run without a window, on the fastest engine that supports the scene.
    pub fn of(scene: &Scene) -> Result<Self> {
        let state = scene.start_state()?;
        if !cfg!(feature = "rigid") && (state.world(), state.settings.physics) == (WorldKind::Plane, Physics::Rigid) {
            bail!(Unsupported: "this build of Huddle lacks the feature `rigid`; set the physics to `paper`");
        }
        let lane_key = LaneKey::of(&state).filter(|lane_key| lane_key.is_faster_for(lane_count()));
        let as_lane = lane_key.map(|lane_key| (lane_key, Box::new(PreparedRules::of(&state))));
        Ok(Self { as_lane, ..Self::starting_at(&state, false) })
    }

    /// The rest of a run without a window, from one of its states at a whole second or round.
    pub fn continuing(state: &State) -> Self {
        Self::starting_at(state, false)
    }

    /// A run for the window. On the plane, both physics go through the ECS.
    pub fn live(state: &State) -> Self {
        Self::starting_at(state, true)
    }

    fn starting_at(state: &State, is_in_window: bool) -> Self {
        let optimum = state.optimum();
        let mut run = Self {
            engine: Engine::new(state),
            is_in_window,
            as_lane: None,
            seed: state.seed,
            settings: Arc::clone(&state.settings),
            robot_count: state.robots().len(),
            disc_count: state.discs.len(),
            optimum,
            trend_log: TrendLog::default(),
            aggregated_at: None,
            task_done_at: None,
        };
        let sample = TrendSample::of(state);
        // The lattice is only tested after a round.
        if state.at.part == 0 && (state.world() == WorldKind::Plane || state.at.whole > 0) {
            (run.aggregated_at, run.task_done_at) = run.goals_with(state, sample.dispersion);
        }
        if !is_in_window {
            run.trend_log.record(sample, &state.settings);
        }
        run
    }

    #[inline]
    pub fn now(&self) -> Moment {
        self.engine.now()
    }

    pub fn robots(&self) -> Vec<Robot> {
        let mut discs = self.discs();
        discs.truncate(self.robot_count);
        discs
    }

    /// The robots, and after them the objects.
    pub fn discs(&self) -> Vec<Robot> {
        self.engine.discs()
    }

    pub fn state(&self) -> State {
        if let Engine::Idle(state) = &self.engine {
            return state.clone();
        }
        State {
            at: self.now(),
            seed: self.seed,
            settings: Arc::clone(&self.settings),
            discs: Arc::new(self.discs()),
            delay_queues: self.engine.delay_queues(),
        }
    }

    /// Visits the sensor readings of the last [`Run::step`].
    pub fn sensor_records(&self, visit: impl FnMut(SensorRecord)) {
        self.engine.sensor_records(visit)
    }

    pub fn task(&self) -> Task {
        self.settings.task
    }

    /// The present value of the task's metric.
    pub fn task_measure(&self) -> f64 {
        self.state().score(self.task()).unwrap_or(0.0)
    }

    pub fn optimum(&self) -> Metrics {
        self.optimum
    }

    /// The lattice's activations so far.
    pub fn activations(&self) -> Option<u64> {
        match &self.engine {
            Engine::Lattice(engine) => Some(engine.activations()),
            _ => None,
        }
    }

    /// One tick or activation. Returns whether it completed a second or a round.
    #[inline]
    pub fn step(&mut self) -> bool {
        self.stride(1)
    }

    /// Does one tick, or up to this many `activations` of one round.
    #[inline]
    fn stride(&mut self, activations: u32) -> bool {
        let before = self.now().whole;
        self.engine.step(activations, self.is_in_window);
        let completed = self.now().whole != before;
        if completed {
            self.finish_second();
        }
        completed
    }

    /// Runs to `end`. Calls `should_continue` about once a millisecond, and returns false if that has stopped the run.
    pub fn run_until(&mut self, end: Moment, should_continue: impl Fn() -> bool) -> bool {
        const ACTIVATIONS: u32 = 1000;
        let strides = self.settings.world.pick((2000 / self.disc_count.max(1)).clamp(1, 200), 40);
        loop {
            for _ in 0..strides {
                let now = self.now();
                if now >= end {
                    return true;
                }
                if self.can_go_in_lanes_toward(end) && self.lane_key().is_some_and(|lane_key| lane_key.is_faster_for(1))
                {
                    Self::advance_together(&mut [self]);
                    break;
                }
                self.stride(if now.whole < end.whole { ACTIVATIONS } else { ACTIVATIONS.min(end.part - now.part) });
            }
            if !should_continue() {
                return false;
            }
        }
    }

    pub fn run_to(&mut self, end: Moment) {
        self.run_until(end, || true);
    }

    /// Runs can share the lanes if they have the same key.
    pub fn lane_key(&self) -> Option<LaneKey> {
        self.as_lane.as_ref().map(|(lane_key, _)| *lane_key)
    }

    /// The lanes go from one whole second to the next.
    #[inline]
    pub fn can_go_in_lanes_toward(&self, end: Moment) -> bool {
        self.as_lane.is_some() && self.now().part == 0 && self.now().whole < end.whole
    }

    /// Advances up to [`lane_count`] runs with the same lane key by one second.
    pub fn advance_together(runs: &mut [&mut Self]) {
        for run in runs.iter_mut().filter(|run| !matches!(run.engine, Engine::Idle(_))) {
            run.engine = Engine::Idle(run.state());
        }
        let lanes = runs.iter_mut().filter_map(|run| match (&mut run.engine, &run.as_lane) {
            (Engine::Idle(state), Some((_, rules))) => Some(Lane { state, rules }),
            _ => None,
        });
        lanes::advance_a_second(&mut Vec::from_iter(lanes));
        runs.iter_mut().for_each(|run| run.finish_second());
    }

    /// What the swarm has come to. `verdict` must be that of the present state.
    ///
    /// A swarm that has done its task keeps that outcome, unless it has since taken on another clear pattern. A task that
    /// was done only at the start counts only while it stays done.
    pub fn outcome(&self, verdict: Verdict) -> Outcome {
        let state = self.state();
        let stays_done = state.score(self.task()).is_some_and(|score| self.task().stays_done(score, self.optimum));
        let pattern = self.trend_log.trend(&state).map(|trend| Outcome::of_trend(trend, &state));
        let present = Outcome::of(verdict, false, pattern);
        let has_moved_on = present.is_judged() && !matches!(present, Outcome::Gathering | Outcome::Other);
        match self.task_done_at {
            Some(at) if stays_done || (at > 0 && !has_moved_on) => Outcome::Done,
            _ => present,
        }
    }

    fn finish_second(&mut self) {
        let needs_goals = self.aggregated_at.is_none() || self.task_done_at.is_none();
        if needs_goals || !self.is_in_window {
            let state = match &self.engine {
                Engine::Idle(state) => state,
                _ => &self.state(),
            };
            let sample = TrendSample::of(state);
            (self.aggregated_at, self.task_done_at) = self.goals_with(state, sample.dispersion);
            if !self.is_in_window {
                self.trend_log.record(sample, &self.settings);
            }
        }
    }

    /// When the swarm aggregated and when it did its task, now that it has come to this `state`.
    fn goals_with(&self, state: &State, dispersion: f64) -> (Option<u64>, Option<u64>) {
        let test = |task: Task, score: Option<f64>| {
            score.filter(|&score| task.is_done(score, self.optimum)).map(|_| state.at.whole)
        };
        let aggregated_at =
            self.aggregated_at.or_else(|| test(Task::Aggregate, (self.robot_count > 0).then_some(dispersion)));
        match self.task() {
            Task::Aggregate => (aggregated_at, aggregated_at),
            task => (aggregated_at, self.task_done_at.or_else(|| test(task, state.score(task)))),
        }
    }
}
