//! The engine that runs several swarms of one size at once, each in its own lane of the vector registers.
//!
//! Every robot looks at every other, as in the plain tick. Single precision decides only the clear cases. Every number
//! that moves a robot is in double precision, and is added in the same order as in the plain tick.

mod contacts;
mod controllers;
mod delay;
mod inputs;
mod lane;
mod motion;
mod near_pairs;
mod noise;
mod rounded_positions;
mod sight;
mod streams;
mod swarms;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use fearless_simd::{Level, Simd, dispatch};

use crate::model::rules::{Feature, Features, Micros, Moment, Robot, State, features};
use contacts::Contacts;
use controllers::Controllers;
use delay::Delays;
pub use lane::{Lane, lane_count};
use motion::Arcs;
use near_pairs::NearPairs;
use noise::{MotionNoise, SensorErrors};
use rounded_positions::RoundedPositions;
use sight::Sight;
use swarms::{Swarms, in_lane, zeros};

/// What the lanes support.
const FEATURES: &[Feature] = features! {
    IdealWheels, Memory, Cone, Range, SensorErrors, SlowSensor, MotionNoise, WheelBias, Arena, Groups, OtherBody,
    SensorInside, SensorOutside, TurnedSensor, Delay,
};

/// Runs can share the lanes only if they have the same key.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LaneKey {
    robots: usize,
    tick: Micros,
}

impl LaneKey {
    /// `None` if the lanes cannot do this run.
    pub fn of(state: &State) -> Option<Self> {
        let (discs, tick) = (&state.discs, state.settings.tick);
        // After an edit, the robots may have inputs that their own run would never give them.
        let is_fresh = |robot: &Robot| {
            usize::from(robot.memory) < state.settings.controller_of(robot.group).states() && robot.held.is_none()
        };
        let has_no_history = discs.iter().all(is_fresh) && state.delay_queues.is_empty();
        // The lanes do one second at a time. That second must end on a tick, and must not take long.
        let fits_a_second = 1_000_000_u32.is_multiple_of(tick.0) && tick.0 >= 1000;
        (Features::of(state).are_in(FEATURES) && fits_a_second && !discs.is_empty() && has_no_history)
            .then_some(Self { robots: discs.len(), tick })
    }

    /// Whether so many `runs` are done sooner in the lanes than one after another.
    #[inline(always)]
    pub fn is_faster_for(self, runs: usize) -> bool {
        // In the lanes, a robot's cost grows with the swarm's size, and is the same for one run as for many. In the
        // fast loop it hardly grows. The browser's build has no vector instructions for the lanes.
        !cfg!(target_arch = "wasm32") && self.robots + 10 <= 13 * runs
    }
}

/// Advances up to [`lane_count`] runs with one [`LaneKey`] by one second. Each may be at a different whole second.
pub fn advance_a_second(lanes: &mut [Lane]) {
    advance_with(Level::new(), lanes);
}

fn advance_with(level: Level, lanes: &mut [Lane]) {
    dispatch!(level, simd => second(simd, lanes));
}

#[inline(always)]
fn second<S: Simd>(simd: S, lanes: &mut [Lane]) {
    let (count, tick) = (lanes[0].state.discs.len(), lanes[0].rules.settings.tick);
    let ticks = 1_000_000 / tick.0;
    let mut swarms = Swarms::of(simd, lanes, count);
    let (mut rounded_positions, mut near_pairs) =
        (RoundedPositions::new(&swarms, lanes), NearPairs::new(simd, lanes, count));
    let (mut sight, mut errors) = (Sight::new(simd, lanes, count), SensorErrors::new(simd, lanes, count));
    let (mut controllers, mut delays) = (Controllers::new(lanes, count), Delays::new(lanes, count, ticks as usize));
    let (arcs, mut motion_noise) =
        (Arcs::new(simd, lanes, count, controllers.states), MotionNoise::new(simd, lanes, count));
    let mut contacts = Contacts::new(simd, lanes, count);
    let (mut shifts, mut before_last_tick) = (zeros(simd, contacts.blocked.len()), Vec::new());

    for number in 0..ticks {
        let part = number * tick.0;
        if number + 1 == ticks {
            before_last_tick.clone_from(&swarms.positions);
        }
        rounded_positions.update(&swarms);
        let deep_overlaps = near_pairs.find(&rounded_positions);

        let due = controllers.due_for_a_reading(lanes, part);
        if due != 0 {
            let truths = sight.read(lanes, &swarms, &rounded_positions, deep_overlaps);
            match &mut errors {
                Some(errors) => controllers.take(due, errors.reported(part, truths)),
                None => controllers.take(due, truths),
            }
        }
        let inputs = match &mut delays {
            Some(delays) => delays.exchange(&controllers.held),
            None => &controllers.held,
        };
        let shoves = match &mut motion_noise {
            Some(noise) => noise.shoves(part),
            None => &[],
        };

        if contacts.with_ideal_wheels == 0 {
            contacts.push(lanes, &swarms, &near_pairs);
        } else {
            arcs.find_shifts(&swarms, inputs, &mut shifts);
            contacts.push_and_block(lanes, &swarms, &near_pairs, &shifts);
        }
        arcs.drive(&mut swarms, inputs, &contacts.blocked, shoves, &mut contacts.pushes);
        swarms.confine(lanes);
    }

    for (lane, Lane { state, .. }) in lanes.iter_mut().enumerate() {
        state.at = Moment::whole(state.at.whole + 1);
        for (index, robot) in Arc::make_mut(&mut state.discs).iter_mut().enumerate() {
            (robot.position, robot.theta) = (in_lane(&swarms.positions[index], lane), swarms.theta(index, lane));
            *robot = robot.coming_from(in_lane(&before_last_tick[index], lane), tick);
            controllers.store(index, lane, robot);
        }
        if let Some(delays) = &delays {
            delays.store(lane, Arc::make_mut(&mut state.delay_queues));
        }
    }
}
