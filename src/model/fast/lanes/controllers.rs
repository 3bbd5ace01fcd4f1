//! The memories of all robots, and the inputs that their slow sensors hold, in each lane.

use super::inputs::{Inputs, inputs_in};
use super::lane::{Lane, LaneSet, lanes_with};
use crate::model::rules::{Controller, ControllerInput, Moment, Reading, Robot};

pub struct Controllers {
    /// The most states that any lane's memory has.
    pub states: usize,
    slow: LaneSet,
    /// The lanes that hold no reading from the last second.
    unread: LaneSet,
    /// For each robot and state, the next state when blind and when seeing. Empty if no lane has a memory.
    next_states: Vec<[[Inputs; 2]; Controller::MOST_STATES]>,
    memories: Vec<Inputs>,
    /// For each robot, the input from its last reading.
    pub held: Vec<Inputs>,
}

impl Controllers {
    #[inline(always)]
    pub fn new(lanes: &[Lane], count: usize) -> Self {
        let states = lanes.iter().flat_map(|lane| &lane.rules.controllers).map(Controller::states).max().unwrap_or(1);
        let slow = lanes_with(lanes, |lane| lane.rules.settings.has_slow_sensor());
        let (mut memories, mut held) = (vec![Inputs::default(); count], vec![Inputs::default(); count]);
        let mut next_states =
            vec![[[Inputs::default(); 2]; Controller::MOST_STATES]; if states > 1 { count } else { 0 }];
        for (lane, Lane { state, rules }) in lanes.iter().enumerate().filter(|_| states > 1 || slow != 0) {
            let in_state = |state| Inputs::of(ControllerInput { state, reading: Reading::NOTHING }, lane);
            for ((memory, held), robot) in memories.iter_mut().zip(&mut held).zip(&*state.discs) {
                *memory = memory.with(in_state(robot.memory));
                *held = held.with(Inputs::of(robot.held.unwrap_or_default(), lane));
            }
            for (table, robot) in next_states.iter_mut().zip(&*state.discs) {
                let controller = &rules.controllers[usize::from(robot.group)];
                for (state, row) in table[..states].iter_mut().enumerate() {
                    for (next, input) in row.iter_mut().zip(inputs_in(state)) {
                        *next = next.with(in_state(controller.state_after(input)));
                    }
                }
            }
        }
        let unread = lanes_with(lanes, |lane| lane.state.discs[0].held.is_none());
        Self { states, slow, unread, next_states, memories, held }
    }

    /// The lanes whose sensors are read in the tick that begins at this `part` of the second.
    #[inline(always)]
    pub fn due_for_a_reading(&mut self, lanes: &[Lane], part: u32) -> LaneSet {
        if self.slow == 0 {
            return LaneSet::MAX;
        }
        std::mem::take(&mut self.unread)
            | lanes_with(lanes, |lane| lane.rules.settings.reads_sensors_at(Moment { part, ..lane.state.at }))
    }

    /// Takes each robot's `reported` reading in the lanes that are `due`, and moves its memory to the next state.
    #[inline(always)]
    pub fn take(&mut self, due: LaneSet, reported: &[LaneSet]) {
        for ((held, memory), &sees) in self.held.iter_mut().zip(&self.memories).zip(reported) {
            let input = memory.with(Inputs::seeing(sees));
            *held = if self.slow == 0 { input } else { held.replaced(due, input) };
        }
        for ((memory, table), held) in self.memories.iter_mut().zip(&self.next_states).zip(&self.held) {
            for (state, [blind, seeing]) in table[..self.states].iter().enumerate() {
                *memory = memory.replaced(due & held.in_state(state), blind.replaced(held.sees(), *seeing));
            }
        }
    }

    /// Gives robot `index` of a lane its memory and its held input.
    #[inline(always)]
    pub fn store(&self, index: usize, lane: usize, robot: &mut Robot) {
        robot.memory = self.memories[index].get(lane).state;
        robot.held = (self.slow >> lane & 1 == 1).then(|| self.held[index].get(lane));
    }
}
