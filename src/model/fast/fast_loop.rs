//! The fast engine for one run of the `paper` physics. It needs no Bevy.

use glam::DVec2;

use super::contacts::Contacts;
use super::disc_arrays::DiscArrays;
use super::prepared::PreparedRules;
use super::readings::Readings;
use super::vectors::vectorised;
use crate::model::rules::wheels::{is_wrapped, wrapped};
use crate::model::rules::{Arena, DelayQueue, Moment, Motion, Reading, Robot, SensorRecord, State, Wheels, positions};

pub struct FastLoop {
    rules: PreparedRules,
    common_arcs: Option<[Motion; 2]>,
    at: Moment,
    discs: DiscArrays,
    sensors: Readings,
    contacts: Contacts,
    motions: Vec<Motion>,
    shoves: Vec<DVec2>,
    /// Where the discs were before the last tick's move.
    before: Vec<DVec2>,
    delay_queues: Vec<DelayQueue>,
}

impl FastLoop {
    pub fn new(state: &State) -> Self {
        let rules = PreparedRules::of(state);
        Self {
            common_arcs: rules.common_arcs(state),
            rules,
            at: state.at,
            discs: DiscArrays::of(&state.discs),
            sensors: Readings::new(state),
            contacts: Contacts::new(state.body()),
            motions: Vec::new(),
            shoves: vec![DVec2::ZERO; state.discs.len()],
            before: positions(&state.discs),
            delay_queues: state.delay_queue_of_each(),
        }
    }

    pub fn now(&self) -> Moment {
        self.at
    }

    /// Call it only after a tick, which gives the discs their velocities.
    pub fn discs(&self) -> Vec<Robot> {
        let discs = self.discs.iter().zip(&self.before);
        self.sensors
            .holding(&self.rules, discs.map(|(disc, &before)| disc.coming_from(before, self.rules.settings.tick)))
    }

    /// The discs without their velocities and held readings. This is much cheaper than [`FastLoop::discs`].
    pub fn poses(&self) -> impl Iterator<Item = Robot> {
        self.discs.iter()
    }

    pub fn delay_queues(&self) -> Vec<DelayQueue> {
        self.delay_queues.clone()
    }

    /// The readings of the last tick.
    pub fn sensor_records(&self) -> impl Iterator<Item = SensorRecord> {
        self.sensors.sensor_records()
    }

    pub fn tick(&mut self) {
        let Self { rules, common_arcs, at, discs, sensors, contacts, motions, shoves, before, delay_queues } = self;

        sensors.sense(rules, *at, discs);
        sensors.report(rules, *at, discs);
        rules.draw_shoves(*at, shoves);
        contacts.update(&discs.positions, &rules.settings.fixtures);
        before.clone_from(&discs.positions);
        if let Some(arcs) = *common_arcs {
            let (pushes, DiscArrays { positions, facings, thetas, .. }) =
                (contacts.pushes(&discs.positions), &mut *discs);
            vectorised!(move_alike(positions, facings, thetas, sensors.reported(), shoves, pushes, arcs));
            if rules.settings.arena != Arena::Open {
                discs
                    .positions
                    .iter_mut()
                    .for_each(|position| *position = rules.settings.arena.confine(*position, rules.body));
            }
        } else {
            motions.clear();
            let facing = discs.identities.iter().zip(&discs.facings).enumerate();
            motions.extend(facing.map(|(index, (disc, &facing))| {
                let input = sensors.input(index);
                let input = delay_queues.get_mut(index).map_or(input, |queue| queue.exchange(input, rules.delay_ticks));
                rules.motion(index, disc, facing, input)
            }));
            if rules.settings.wheels == Wheels::Ideal {
                let obstacles = contacts.obstacles(&discs.positions, motions, rules.settings.arena, rules.robots);
                let blocked = motions.iter_mut().zip(obstacles).filter(|(_, obstacle)| obstacle.is_some());
                blocked.for_each(|(motion, _)| *motion = Motion::STILL);
            }
            for (index, (motion, &push)) in motions.iter().zip(contacts.pushes(&discs.positions)).enumerate() {
                if !discs.identities[index].pinned {
                    let mut pose = discs.pose(index);
                    // Walls stop a move further down, where only the discs that are near one are tested.
                    pose.position =
                        rules.settings.arena.confine(pose.position + (motion.shift + shoves[index]) + push, rules.body);
                    motion.turn(&mut pose);
                    discs.set_pose(index, &pose);
                }
            }
        }
        if !rules.settings.fixtures.is_empty() {
            contacts.stop_at_walls(before, &mut discs.positions, &rules.settings.fixtures);
        }

        let earlier = std::mem::replace(at, at.after_tick(rules.settings.tick));
        if at.whole != earlier.whole {
            discs.renew_facings();
        }
    }
}

/// Moves robots that all share [`PreparedRules::common_arcs`]. The loop has no special cases, so it vectorises.
#[inline(always)]
fn move_alike(
    positions: &mut [DVec2],
    facings: &mut [DVec2],
    thetas: &mut [f64],
    readings: &[Reading],
    shoves: &[DVec2],
    pushes: &[DVec2],
    arcs: [Motion; 2],
) {
    let viewpoints = positions.iter_mut().zip(facings).zip(thetas.iter_mut());
    let mut are_wrapped = true;
    for (((position, facing), theta), ((reading, shove), push)) in
        viewpoints.zip(readings.iter().zip(shoves).zip(pushes))
    {
        let motion = Motion::choose(reading.is_sighting(), arcs).along(*facing);
        *position = *position + (motion.shift + shove) + push;
        (*facing, *theta) = motion.turned(*facing, *theta);
        are_wrapped &= is_wrapped(*theta);
    }
    if !are_wrapped {
        thetas.iter_mut().for_each(|theta| *theta = wrapped(*theta));
    }
}
