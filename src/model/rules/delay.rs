//! Wheels that follow the controller late.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::reading::ControllerInput;

/// The inputs that a robot's controller has had, and that its wheels have not followed yet. The oldest is first.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct DelayQueue(VecDeque<ControllerInput>);

impl DelayQueue {
    /// Takes this tick's input, and returns the input from `delay_ticks` ago. Until the run is that old, it returns the
    /// first input.
    #[inline]
    pub fn exchange(&mut self, input: ControllerInput, delay_ticks: usize) -> ControllerInput {
        self.0.push_back(input);
        let mut due = self.0[0];
        // More than one input leaves only after the user has shortened the delay.
        while self.0.len() > delay_ticks {
            due = self.0.pop_front().unwrap_or(due);
        }
        due
    }

    /// Replaces the inputs in the queue.
    #[inline]
    pub fn refill(&mut self, inputs: impl Iterator<Item = ControllerInput>) {
        self.0.clear();
        self.0.extend(inputs);
    }

    #[inline]
    pub fn inputs(&self) -> impl ExactSizeIterator<Item = ControllerInput> {
        self.0.iter().copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::rules::reading::Reading;

    #[test]
    fn the_wheels_follow_the_first_input_and_then_each_input_late() {
        let mut queue = DelayQueue::default();
        let mut follow = |reading: u8, delay_ticks| queue.exchange(Reading(reading).into(), delay_ticks).reading.0;
        assert_eq!([1, 2, 3, 4, 5].map(|reading| follow(reading, 2)), [1, 1, 1, 2, 3]);
        assert_eq!(follow(0, 1), 5);
        assert_eq!(follow(2, 0), 2);
    }
}
