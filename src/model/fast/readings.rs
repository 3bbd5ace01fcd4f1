//! The readings and memories of all robots, for the fast loop.

use super::disc_arrays::DiscArrays;
use super::prepared::PreparedRules;
use super::sight_index::SightIndex;
use crate::model::rules::{ControllerInput, Moment, Reading, Robot, SensorRecord, State};

/// Each list has an entry for each disc. The entries of an object are always 0.
pub struct Readings {
    index: SightIndex,
    truths: Vec<Reading>,
    reported: Vec<Reading>,
    /// The state in which each robot got its last reading. `memories` has the state that followed.
    states: Vec<u8>,
    memories: Vec<u8>,
    /// Whether the sensors were read in this tick.
    is_fresh: bool,
}

impl Readings {
    /// If every robot holds an input from a slow sensor, the run continues with those inputs.
    pub fn new(state: &State) -> Self {
        let discs = &state.discs;
        let held = discs.iter().map(|disc| if disc.is_object { Some(ControllerInput::default()) } else { disc.held });
        let reported: Vec<Reading> = held.map(|input| Some(input?.reading)).collect::<Option<_>>().unwrap_or_default();
        Self {
            truths: reported.clone(),
            reported,
            states: discs.iter().map(|disc| disc.held.unwrap_or_default().state).collect(),
            memories: discs.iter().map(|disc| disc.memory).collect(),
            index: SightIndex::of(state),
            is_fresh: false,
        }
    }

    /// Reads the sensors, if a reading is due in this tick.
    #[inline]
    pub fn sense(&mut self, rules: &PreparedRules, at: Moment, discs: &DiscArrays) {
        self.is_fresh = self.reported.len() != discs.len() || rules.settings.reads_sensors_at(at);
        if self.is_fresh {
            self.index.read(discs, &mut self.truths);
            self.truths.resize(discs.len(), Reading::NOTHING);
        }
    }

    /// Adds sensor errors to new readings, and moves each memory to its next state.
    #[inline]
    pub fn report(&mut self, rules: &PreparedRules, at: Moment, discs: &DiscArrays) {
        if !self.is_fresh {
            return;
        }
        let robots = &discs.identities[..rules.robots];
        self.reported.clone_from(&self.truths);
        rules.misread(at, robots, &mut self.reported[..rules.robots]);
        if rules.has_memory {
            self.states.copy_from_slice(&self.memories);
            for ((memory, &reading), robot) in self.memories.iter_mut().zip(&self.reported).zip(robots) {
                *memory = rules.controllers[usize::from(robot.group)]
                    .state_after(ControllerInput { state: *memory, reading });
            }
        } else if rules.settings.has_slow_sensor() {
            self.states.fill(0);
        }
    }

    #[inline(always)]
    pub fn reported(&self) -> &[Reading] {
        &self.reported
    }

    /// The input to the controller of disc `index`.
    #[inline(always)]
    pub fn input(&self, index: usize) -> ControllerInput {
        ControllerInput { state: self.states[index], reading: self.reported[index] }
    }

    pub fn sensor_records(&self) -> impl Iterator<Item = SensorRecord> {
        self.truths.iter().zip(&self.reported).enumerate().map(|(robot, (&truth, &reported))| SensorRecord {
            robot,
            truth,
            reported,
        })
    }

    /// Adds to the discs what a `State` stores: their memories, and the inputs that slow sensors hold.
    pub fn holding(&self, rules: &PreparedRules, discs: impl Iterator<Item = Robot>) -> Vec<Robot> {
        let holders = if rules.settings.has_slow_sensor() { rules.robots.min(self.reported.len()) } else { 0 };
        let remembering = |(index, disc)| Robot {
            memory: if rules.has_memory { self.memories[index] } else { 0 },
            held: (index < holders).then(|| self.input(index)),
            ..disc
        };
        discs.enumerate().map(remembering).collect()
    }
}
