//! The choice of the code that advances a run. All engines that support a scene give the same bits for it.

use std::sync::Arc;

#[cfg(feature = "rigid")]
use super::swarm::Swarm;
use crate::model::fast;
use crate::model::fast::FastLoop;
use crate::model::fast::lattice::Lattice;
use crate::model::rules::tick::PlainLoop;
use crate::model::rules::{DelayQueue, Features, Moment, Physics, Robot, SensorRecord, State, WorldKind};

pub enum Engine {
    /// Only the state, from which the next step starts an engine. The lanes work on this state directly. The window
    /// makes a new run in each frame of a drag, and most of those never tick.
    Idle(State),
    #[cfg(feature = "rigid")]
    Ecs(Box<Swarm>),
    Fast(Box<FastLoop>),
    Plain(Box<PlainLoop>),
    Lattice(Box<Lattice>),
}

impl Engine {
    pub fn new(state: &State) -> Self {
        match state.world() {
            WorldKind::Plane => Self::Idle(state.clone()),
            WorldKind::Lattice => Self::Lattice(Box::new(Lattice::new(state))),
        }
    }

    #[cold]
    fn start(state: &State, prefers_ecs: bool) -> Self {
        match prefers_ecs || state.settings.physics == Physics::Rigid {
            #[cfg(feature = "rigid")]
            true => Self::Ecs(Box::new(Swarm::new(state))),
            _ if Features::of(state).are_in(fast::FEATURES) => Self::Fast(Box::new(FastLoop::new(state))),
            _ => Self::Plain(Box::new(PlainLoop::new(state))),
        }
    }

    /// Does one tick on the plane. On the lattice it does up to this many `activations`, all in one round.
    #[inline]
    pub fn step(&mut self, activations: u32, prefers_ecs: bool) {
        match self {
            Self::Idle(state) => {
                *self = Self::start(state, prefers_ecs);
                self.step(activations, prefers_ecs);
            }
            #[cfg(feature = "rigid")]
            Self::Ecs(engine) => engine.tick(),
            Self::Fast(engine) => engine.tick(),
            Self::Plain(engine) => engine.tick(),
            Self::Lattice(engine) => engine.steps(activations),
        }
    }

    #[inline]
    pub fn now(&self) -> Moment {
        match self {
            Self::Idle(state) => state.at,
            #[cfg(feature = "rigid")]
            Self::Ecs(engine) => engine.now(),
            Self::Fast(engine) => engine.now(),
            Self::Plain(engine) => engine.state().at,
            Self::Lattice(engine) => engine.now(),
        }
    }

    pub fn discs(&self) -> Vec<Robot> {
        match self {
            Self::Idle(state) => state.discs.to_vec(),
            #[cfg(feature = "rigid")]
            Self::Ecs(engine) => engine.discs(),
            Self::Fast(engine) => engine.discs(),
            Self::Plain(engine) => engine.state().discs.to_vec(),
            Self::Lattice(engine) => engine.robots(),
        }
    }

    pub fn delay_queues(&self) -> Arc<Vec<DelayQueue>> {
        match self {
            Self::Idle(state) => Arc::clone(&state.delay_queues),
            #[cfg(feature = "rigid")]
            Self::Ecs(engine) => engine.delay_queues().into(),
            Self::Fast(engine) => engine.delay_queues().into(),
            Self::Plain(engine) => Arc::clone(&engine.state().delay_queues),
            Self::Lattice(_) => Arc::default(),
        }
    }

    /// Visits the sensor readings of the last step.
    pub fn sensor_records(&self, visit: impl FnMut(SensorRecord)) {
        match self {
            Self::Idle(_) => {}
            #[cfg(feature = "rigid")]
            Self::Ecs(engine) => engine.sensor_records().for_each(visit),
            Self::Fast(engine) => engine.sensor_records().for_each(visit),
            Self::Plain(engine) => engine.sensor_records().for_each(visit),
            Self::Lattice(engine) => engine.last_record().into_iter().for_each(visit),
        }
    }
}
