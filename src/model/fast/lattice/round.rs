//! Which robots are activated in one round, and which of them misread. That does not depend on where the robots are.

use rand::RngExt;

use crate::model::rules::noise::{misreads, stream};
use crate::model::rules::{Moment, RandomSource, RandomStream};

#[derive(Clone, Copy, Default)]
pub struct Activation {
    pub robot: u32,
    pub is_misread: bool,
}

pub struct Round {
    error_prob: f64,
    choices: RandomStream,
    errors: RandomStream,
    /// Whether each robot has been activated in this round.
    pub chosen: Vec<bool>,
    not_yet_chosen: usize,
}

impl Round {
    /// The rest of the round from the moment `at` on.
    pub fn new(seed: u64, at: Moment, error_prob: f64, chosen: Vec<bool>) -> Self {
        let [choices, errors] =
            [RandomSource::Activation, RandomSource::SensorError].map(|source| stream(seed, source, at));
        Self { error_prob, choices, errors, not_yet_chosen: chosen.iter().filter(|&&chosen| !chosen).count(), chosen }
    }

    pub fn is_over(&self) -> bool {
        self.not_yet_chosen == 0
    }

    /// Draws activations until the `buffer` is full or the round is over, and returns them.
    pub fn draw<'a>(&mut self, buffer: &'a mut [Activation]) -> &'a [Activation] {
        // Local copies can stay in the processor's registers.
        let (mut choices, mut errors, mut left, mut count) =
            (self.choices.clone(), self.errors.clone(), self.not_yet_chosen, 0);
        let (chosen, error_prob) = (&mut self.chosen[..], self.error_prob);
        while count < buffer.len() && left > 0 {
            let robot = choices.random_range(0..chosen.len() as u32);
            left -= usize::from(!std::mem::replace(&mut chosen[robot as usize], true));
            buffer[count] = Activation { robot, is_misread: error_prob > 0.0 && misreads(&mut errors, error_prob) };
            count += 1;
        }
        (self.choices, self.errors, self.not_yet_chosen) = (choices, errors, left);
        &buffer[..count]
    }
}
