//! What the fast engines compute once from the settings, such as the arc of each row of a controller.

use glam::DVec2;
use rand::RngExt;

use super::shoves::draw_shoves;
use crate::model::rules::noise::{self, ErrorRates};
use crate::model::rules::physics::drive;
use crate::model::rules::{
    Body, Cone, Controller, ControllerInput, Feature, Features, Moment, Motion, RandomSource, Reading, Robot, Settings,
    State, features,
};

#[derive(Debug, Clone)]
pub struct PreparedRules {
    pub settings: Settings,
    /// The controller of each group.
    pub controllers: Vec<Controller>,
    /// The cone of the main swarm's sensor.
    pub cone: Cone,
    pub body: Body,
    pub delay_ticks: usize,
    pub has_memory: bool,
    pub largest_shove: f64,
    /// How many of the discs are robots.
    pub robots: usize,
    seed: u64,
    errors: ErrorRates,
    /// One tick's arc for each row of a controller: for each group, or with wheel bias for each robot.
    arcs: Vec<Motion>,
    /// The number of rows in the largest controller.
    rows_each: usize,
    is_biased: bool,
}

impl PreparedRules {
    pub fn of(state: &State) -> Self {
        let (robots, is_biased) = (state.robots().len(), state.settings.wheel_bias > 0.0);
        let mut rules = Self { robots, is_biased, ..Self::unbiased(&state.settings, state.seed) };
        if is_biased {
            let arcs_of = |(index, robot): (usize, &Robot)| {
                let inputs = padded_inputs(state.settings.controller_of(robot.group), rules.rows_each);
                inputs.map(move |input| drive(&state.settings, state.wheels(index, input)))
            };
            rules.arcs = state.robots().iter().enumerate().flat_map(arcs_of).collect();
        }
        rules
    }

    /// Rules without wheel bias, for testing robots that are not part of a swarm yet.
    pub fn unbiased(settings: &Settings, seed: u64) -> Self {
        let controllers = Vec::from_iter(settings.group_numbers().map(|group| *settings.controller_of(group)));
        let rows_each = controllers.iter().map(Controller::rows).max().unwrap_or(0);
        let arcs = controllers.iter().flat_map(|controller| {
            padded_inputs(controller, rows_each).map(|input| drive(settings, controller.wheels(input)))
        });
        Self {
            settings: settings.clone(),
            arcs: arcs.collect(),
            controllers,
            cone: settings.sensor_of(0).cone,
            body: settings.body(),
            delay_ticks: settings.delay_ticks(),
            has_memory: settings.has_memory(),
            largest_shove: settings.largest_shove(),
            robots: 0,
            seed,
            errors: settings.error_rates(),
            rows_each,
            is_biased: false,
        }
    }

    #[inline]
    pub fn can_misread(&self) -> bool {
        self.errors != ErrorRates::default()
    }

    /// The chance that a sensor with two readings reports the wrong one.
    #[inline]
    pub fn flip_chance(&self, truth: Reading) -> f64 {
        self.errors.any + self.errors.one_way(truth)
    }

    /// Applies this tick's sensor errors to the readings of these `robots`.
    #[inline]
    pub fn misread(&self, at: Moment, robots: &[Robot], readings: &mut [Reading]) {
        if !self.can_misread() {
            return;
        }
        let mut stream = noise::stream(self.seed, RandomSource::SensorError, at);
        if self.controllers.iter().all(|controller| controller.readings() == 2) {
            // With two readings every error is a flip. That needs no branch, which the processor could not predict.
            let chances = [Reading::NOTHING, Reading::SOMETHING].map(|truth| self.flip_chance(truth));
            for reading in readings {
                reading.0 ^= u8::from(stream.random::<f64>() < chances[reading.index() & 1]);
            }
        } else {
            for (reading, robot) in readings.iter_mut().zip(robots) {
                let count = self.controllers[usize::from(robot.group)].readings();
                *reading = self.errors.reported(*reading, count, stream.random());
            }
        }
    }

    /// Draws this tick's shove for each robot. The entries of objects do not change, and without noise none does.
    #[inline]
    pub fn draw_shoves(&self, at: Moment, shoves: &mut [DVec2]) {
        if self.largest_shove > 0.0 {
            let mut stream = noise::stream(self.seed, RandomSource::Motion, at);
            draw_shoves(&mut stream, self.largest_shove, &mut shoves[..self.robots]);
        }
    }

    /// The motion that the controller of disc `index` asks for, if the disc faces this way.
    #[inline(always)]
    pub fn motion(&self, index: usize, disc: &Robot, facing: DVec2, input: ControllerInput) -> Motion {
        if disc.can_drive() { self.arc(index, disc, input).along(facing) } else { Motion::STILL }
    }

    /// The motion of a robot that can drive, as if it faced +x.
    #[inline(always)]
    pub fn arc(&self, index: usize, robot: &Robot, input: ControllerInput) -> Motion {
        let group = usize::from(robot.group);
        let first = if self.is_biased { index } else { group } * self.rows_each;
        self.arcs[first + self.controllers[group].row(input)]
    }

    /// Whether all robots drive the same arcs.
    pub fn has_one_table(&self) -> bool {
        self.arcs.len() == self.rows_each
    }

    /// The motions when blind and when seeing, if all robots share those two, always turn, and are never blocked.
    pub fn common_arcs(&self, state: &State) -> Option<[Motion; 2]> {
        const FEATURES: &[Feature] = features! {
            OtherReadings, Cone, Range, SensorErrors, SlowSensor, MotionNoise, Arena, Fixtures, Groups, GroupSensors,
            OtherBody, SensorInside, SensorOutside, TurnedSensor,
        };
        let [blind, seeing] = *self.arcs.first_chunk()?;
        let share_two_rows = state.discs.iter().all(|disc| disc.group == 0) && self.controllers[0].rows() == 2;
        let always_turn = blind.angle != 0.0 && seeing.angle != 0.0;
        (Features::of(state).are_in(FEATURES) && share_two_rows && always_turn).then_some([blind, seeing])
    }
}

/// The input of each row of the `controller`, padded to `count` inputs.
fn padded_inputs(controller: &Controller, count: usize) -> impl Iterator<Item = ControllerInput> + use<> {
    controller.inputs().chain(std::iter::repeat(ControllerInput::default())).take(count)
}
