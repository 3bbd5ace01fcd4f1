//! What one robot's controller gets as its input, in all lanes at once.

use super::lane::LaneSet;
use crate::model::rules::{ControllerInput, Reading};

/// Three sets of lanes in one number: those in which the robot sees, and one for each bit of its memory's state.
#[derive(Clone, Copy, Default)]
pub struct Inputs(u64);

/// Multiplying a set by this puts a copy of it in the place of each of the three.
const IN_ALL_THREE: u64 = 1 | 1 << LaneSet::BITS | 1 << (2 * LaneSet::BITS);

impl Inputs {
    /// The reading 1 in these lanes, and the state 0 in all.
    #[inline(always)]
    pub fn seeing(lanes: LaneSet) -> Self {
        Self(lanes.into())
    }

    /// This `input` in one lane, and zeros in the others.
    #[inline(always)]
    pub fn of(ControllerInput { state, reading }: ControllerInput, lane: usize) -> Self {
        let (low, high) = (u64::from(state & 1), u64::from(state >> 1));
        Self((u64::from(reading.0) | low << LaneSet::BITS | high << (2 * LaneSet::BITS)) << lane)
    }

    #[inline(always)]
    pub fn get(self, lane: usize) -> ControllerInput {
        let bit = |set: u32| (self.0 >> lane >> (set * LaneSet::BITS) & 1) as u8;
        ControllerInput { state: bit(1) | bit(2) << 1, reading: Reading(bit(0)) }
    }

    #[inline(always)]
    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// These inputs in the `lanes`, and zeros in the others.
    #[inline(always)]
    pub fn only_in(self, lanes: LaneSet) -> Self {
        Self(self.0 & (u64::from(lanes) * IN_ALL_THREE))
    }

    /// These inputs, with those of `other` in the `lanes`.
    #[inline(always)]
    pub fn replaced(self, lanes: LaneSet, other: Self) -> Self {
        Self(self.0 ^ Self(self.0 ^ other.0).only_in(lanes).0)
    }

    #[inline(always)]
    pub fn sees(self) -> LaneSet {
        self.0 as LaneSet
    }

    /// The lanes in which the memory has this `state`.
    #[inline(always)]
    pub fn in_state(self, state: usize) -> LaneSet {
        let matches = |bit: u32| {
            let set = (self.0 >> ((bit + 1) * LaneSet::BITS)) as LaneSet;
            if state >> bit & 1 == 1 { set } else { !set }
        };
        matches(0) & matches(1)
    }
}

/// The blind and the seeing input in this state of the memory.
#[inline(always)]
pub fn inputs_in(state: usize) -> [ControllerInput; 2] {
    [Reading::NOTHING, Reading::SOMETHING].map(|reading| ControllerInput { state: state as u8, reading })
}
