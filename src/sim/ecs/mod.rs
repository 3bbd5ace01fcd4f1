//! A swarm as a Bevy world: robots are entities, and a tick is one run of a fixed schedule.
//!
//! Each swarm has a world of its own, apart from the window's. So two can run side by side, sweeps
//! can run them on other threads, and no frame time can reach a tick.

mod parts;
mod rigid;
mod systems;

use bevy::prelude::*;
use parts::{Clock, Epuck, Phase, Place, Roster, Sensors, Step, TickRules, Told, single_threaded_schedule};

use crate::model::fast::bodies::Bodies;
use crate::model::fast::prepared::PreparedRules;
use crate::model::fast::readings::Readings;
use crate::model::rules::moment::Moment;
use crate::model::rules::reading::{ControllerInput, SensorRecord};
use crate::model::rules::robot::Robot;
use crate::model::rules::settings::Physics;
use crate::model::rules::state::State;
use crate::model::rules::wheels::Motion;

pub struct Swarm {
    world: World,
    tick: Schedule,
    /// Present with `rigid` physics.
    rapier: Option<rigid::Backend>,
}

impl Swarm {
    pub fn new(state: &State) -> Self {
        let mut world = World::new();
        world.insert_resource(TickRules(PreparedRules::of(state)));
        world.insert_resource(Clock(state.at));
        world.init_resource::<Roster>();
        world.insert_resource(Sensors(Readings::new(&state.discs)));
        world.init_resource::<systems::Touches>();

        let mut tick = single_threaded_schedule();
        tick.configure_sets(
            (Phase::Sense, Phase::SensorNoise, Phase::Control, Phase::MotionNoise, Phase::Physics).chain(),
        );
        tick.add_systems((
            (systems::take_roll, systems::sense).chain().in_set(Phase::Sense),
            systems::misread.in_set(Phase::SensorNoise),
            (systems::control, systems::block_ideal_wheels).chain().in_set(Phase::Control),
            systems::shove.in_set(Phase::MotionNoise),
        ));
        let rapier = match state.settings.physics {
            Physics::Rigid => Some(rigid::Backend::install(&mut world, &mut tick, &state.settings)),
            Physics::Paper => {
                tick.add_systems(systems::move_by_paper.in_set(Phase::Physics));
                None
            }
        };
        let mut swarm = Self { world, tick, rapier };
        swarm.respawn(&state.discs);
        swarm
    }

    pub fn now(&self) -> Moment {
        **self.world.resource::<Clock>()
    }

    pub fn discs(&self) -> Vec<Robot> {
        let entities = self.world.resource::<Roster>().entities.iter();
        let discs = entities.filter_map(|&entity| self.world.get::<Epuck>(entity)).map(|epuck| epuck.robot);
        self.world.resource::<Sensors>().holding(self.world.resource::<TickRules>(), discs)
    }

    /// The readings of the last tick.
    pub fn sensor_records(&self) -> impl Iterator<Item = SensorRecord> {
        self.world.resource::<Sensors>().sensor_records()
    }

    pub fn tick(&mut self) {
        self.tick.run(&mut self.world);
        let before = self.now();
        let now = before.after_tick(self.world.resource::<TickRules>().settings.tick);
        self.world.resource_mut::<Clock>().0 = now;
        if now.whole != before.whole {
            // Rapier's contact history goes with the old entities, so the run can be resumed from
            // here with nothing but the poses; see `State`.
            self.respawn(&self.discs());
        }
    }

    fn respawn(&mut self, robots: &[Robot]) {
        for entity in std::mem::take(&mut self.world.resource_mut::<Roster>().entities) {
            self.world.despawn(entity);
        }
        let parts = robots.iter().enumerate().map(|(index, &robot)| {
            (Epuck(robot.into()), Place(index), Told(ControllerInput::default()), Step(Motion::STILL))
        });
        let entities: Vec<Entity> = self.world.spawn_batch(parts).collect();
        if let Some(rapier) = &mut self.rapier {
            rapier.rebuild(&mut self.world, &entities, robots);
        }
        *self.world.resource_mut::<Roster>() = Roster { entities, bodies: Bodies::of(robots) };
        // No app runs this world, so its record of removed components is cleared here.
        self.world.clear_trackers();
    }
}
