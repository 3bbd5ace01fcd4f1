//! Phase 3: each controller turns its reading into wheel speeds. Its query has no pose, so it cannot know where it is.

use bevy::prelude::*;

use super::clock::{Clock, RunSettings};
use super::robot::{Controller, DelayQueue, Memory, Reading, WheelSpeeds};
use crate::model::rules::ControllerInput;

pub fn control(
    (clock, settings): (Res<Clock>, Res<RunSettings>),
    mut robots: Query<(&Controller, &Reading, &mut Memory, Option<&mut DelayQueue>, &mut WheelSpeeds)>,
) {
    robots.iter_mut().for_each(|(controller, reading, mut memory, queue, mut wheels)| {
        let input = |state| ControllerInput { state, reading: reading.reported };
        // Only a new reading moves the memory to its next state.
        if clock.sensors_are_due {
            *memory = Memory { state: memory.next_state, next_state: controller.state_after(input(memory.next_state)) };
        }
        let input = input(memory.state);
        **wheels = controller.wheels(queue.map_or(input, |mut queue| queue.exchange(input, settings.delay_ticks())));
    });
}
