//! A swarm as a Bevy world. Each robot is an entity, and one run of the schedule is one tick.
//!
//! Each swarm has its own `World`, apart from the window's. So two swarms can run side by side, a sweep can run them on
//! any thread, and the frame rate cannot change a run.

mod clock;
mod controller;
mod noise;
mod old_poses;
mod physics;
mod robot;
mod sensor;
#[cfg(test)]
mod tests;

use bevy::ecs::schedule::{LogLevel, ScheduleBuildSettings, SingleThreadedExecutor};
use bevy::prelude::*;
use clock::{Clock, RunSettings, Seed};
use old_poses::OldPoses;
use robot::{Reading, StoredParts};

use crate::model::rules::{DelayQueue, Moment, Robot, SensorRecord, State};

/// The five phases of a tick, in order. They are the five steps of `model::rules::tick`.
#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
enum Phase {
    Sense,
    SensorNoise,
    Control,
    MotionNoise,
    Physics,
}

pub struct Swarm {
    world: World,
    schedule: Schedule,
    /// The robots and then the objects, in the scene's order.
    entities: Vec<Entity>,
    stored_parts: QueryState<StoredParts>,
}

impl Swarm {
    pub fn new(state: &State) -> Self {
        let mut world = World::new();
        world.insert_resource(RunSettings(state.settings.clone()));
        world.insert_resource(Seed(state.seed));
        world.insert_resource(Clock::starting_at(state));
        world.insert_resource(OldPoses::of(state));
        world.init_resource::<sensor::Sight>();
        let entities = robot::spawn_all(&mut world, state);

        let mut schedule = Schedule::default();
        schedule.set_executor(SingleThreadedExecutor::new());
        // Two systems that touch the same data in no stated order would make a run depend on chance.
        schedule.set_build_settings(ScheduleBuildSettings { ambiguity_detection: LogLevel::Error, ..default() });
        schedule.configure_sets(
            (Phase::Sense, Phase::SensorNoise, Phase::Control, Phase::MotionNoise, Phase::Physics).chain(),
        );
        schedule.add_systems((
            old_poses::copy_poses.before(Phase::Sense),
            (sensor::update_sight, sensor::sense).chain().in_set(Phase::Sense).run_if(clock::sensors_are_due),
            noise::misread.in_set(Phase::SensorNoise).run_if(clock::sensors_are_due),
            controller::control.in_set(Phase::Control),
            noise::shove.in_set(Phase::MotionNoise),
            physics::install(&mut world, &state.settings).in_set(Phase::Physics),
            clock::advance.after(Phase::Physics),
        ));
        Self { stored_parts: world.query(), world, schedule, entities }
    }

    pub fn tick(&mut self) {
        self.schedule.run(&mut self.world);
        self.stored_parts.update_archetypes(&self.world);
    }

    pub fn now(&self) -> Moment {
        self.world.resource::<Clock>().now
    }

    /// The robots and objects as plain data. Call it only after a tick, when each robot has a reading.
    pub fn discs(&self) -> Vec<Robot> {
        let (settings, old) = (self.world.resource::<RunSettings>(), self.world.resource::<OldPoses>());
        let discs = self.stored_parts.iter_many_manual(&self.world, &self.entities);
        let discs = discs.map(|parts| robot::stored(parts, settings.has_slow_sensor())).zip(&old.arrays.positions);
        discs.map(|(disc, &before)| disc.coming_from(before, settings.tick)).collect()
    }

    pub fn delay_queues(&self) -> Vec<DelayQueue> {
        let queues = self.entities.iter().map_while(|&entity| self.world.get::<robot::DelayQueue>(entity));
        queues.map(|queue| queue.0.clone()).collect()
    }

    /// The last reading of each robot.
    pub fn sensor_records(&self) -> impl Iterator<Item = SensorRecord> {
        let readings = self.entities.iter().map_while(|&entity| self.world.get::<Reading>(entity));
        readings.enumerate().map(|(robot, &Reading { truth, reported })| SensorRecord { robot, truth, reported })
    }
}
