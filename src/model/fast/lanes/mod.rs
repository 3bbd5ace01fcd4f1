//! The engine that runs eight swarms of one size at once, each in its own lane of the vector registers.
//!
//! Every robot looks at every other, as in the plain tick. Single precision decides only the clear cases. Every number
//! that moves a robot is in double precision, and is added in the same order as in the plain tick.

mod contacts;
mod motion;
mod noise;
mod rounded_positions;
mod sight;
mod swarms;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use fearless_simd::{Level, Simd, dispatch};

use self::swarms::HALF;
use crate::model::rules::{Feature, Features, Micros, Moment, Reading, State, features};
use contacts::Contacts;
use motion::Arcs;
use noise::Noise;
use rounded_positions::RoundedPositions;
use sight::Sight;
use swarms::Swarms;
pub use swarms::{LANES, Lane};

/// What the lanes support.
const FEATURES: &[Feature] = features! {
    Cone, SensorErrors, SlowSensor, MotionNoise, WheelBias, Arena, Groups, OtherBody, SensorInside, TurnedSensor,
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
        let has_no_history = discs.iter().all(|disc| disc.memory == 0 && disc.held.is_none());
        // The lanes do one second at a time. That second must end on a tick, and must not take long.
        let fits_a_second = 1_000_000_u32.is_multiple_of(tick.0) && tick.0 >= 1000;
        (Features::of(state).are_in(FEATURES) && fits_a_second && !discs.is_empty() && has_no_history)
            .then_some(Self { robots: discs.len(), tick })
    }

    /// Whether so many `runs` are done sooner in the lanes than one after another.
    #[inline(always)]
    pub fn is_faster_for(self, runs: usize) -> bool {
        // In the lanes, a robot's cost grows with the swarm's size, and is the same for one run as for eight. In the
        // fast loop it hardly grows. The browser's build has no vector instructions for the lanes.
        !cfg!(target_arch = "wasm32") && self.robots + 8 <= 11 * runs
    }
}

/// Advances up to [`LANES`] runs with one [`LaneKey`] by one second. Each may be at a different whole second.
pub fn advance_a_second(lanes: &mut [Lane]) {
    // A loop over very few robots is much faster if the compiler knows their number.
    match lanes[0].state.discs.len() {
        2 => with_count::<2>(lanes),
        3 => with_count::<3>(lanes),
        4 => with_count::<4>(lanes),
        _ => with_count::<0>(lanes),
    }
}

/// A `COUNT` of 0 means that the number of robots is not known at compile time.
fn with_count<const COUNT: usize>(lanes: &mut [Lane]) {
    let count = lanes[0].state.discs.len();
    dispatch!(Level::new(), simd => second(simd, lanes, if COUNT == 0 { count } else { COUNT }));
}

#[inline(always)]
fn second<S: Simd>(simd: S, lanes: &mut [Lane], count: usize) {
    let (mut swarms, arcs) = (Swarms::of(simd, lanes, count), Arcs::of(simd, lanes, count));
    let (mut rounded_positions, mut contacts) = (RoundedPositions::new(&swarms, lanes), Contacts::new(&swarms, lanes));
    let (mut sight, mut noise) = (Sight::new(simd, lanes, count), Noise::new(simd, lanes, count));
    let (tick, mut before_last_tick) = (lanes[0].rules.settings.tick, Vec::new());
    for part in (0..1_000_000).step_by(tick.0 as usize) {
        if part + tick.0 == 1_000_000 {
            before_last_tick.clone_from(&swarms.positions);
        }
        rounded_positions.draw(&swarms);
        contacts.find(&swarms, &rounded_positions);
        let due = noise.due_for_a_reading(lanes, part);
        if due != 0 {
            noise.report(lanes, part, due, sight.read(lanes, &swarms, &rounded_positions, &mut contacts.deep_overlaps));
        }
        noise.draw_shoves(lanes, part);
        arcs.drive(&mut swarms, noise.reported(), noise.shoves(), &mut contacts.pushes);
        swarms.confine(lanes);
    }
    for (number, Lane { state, rules }) in lanes.iter_mut().enumerate() {
        state.at = Moment::whole(state.at.whole + 1);
        for (index, robot) in Arc::make_mut(&mut state.discs).iter_mut().enumerate() {
            (robot.position, robot.theta) = (swarms.position(index, number), swarms.theta(index, number));
            *robot = robot.coming_from(before_last_tick[index][number / HALF].get(number), tick);
            robot.held = rules
                .settings
                .has_slow_sensor()
                .then(|| Reading::of_bit(noise.reported()[index] >> number & 1 == 1).into());
        }
    }
}
