//! The settings, worked out into what a tick on the plane needs. Both physics share these rules.

use glam::DVec2;

use super::shoves::draw_shoves;
use crate::model::rules::arena::Arena;
use crate::model::rules::body::Body;
use crate::model::rules::cone::Cone;
use crate::model::rules::moment::Moment;
use crate::model::rules::noise::{self, ErrorRates, SensorErrors, Source};
use crate::model::rules::reading::Reading;
use crate::model::rules::robot::Robot;
use crate::model::rules::sensor::SensorKind;
use crate::model::rules::settings::{Settings, Wheels};
use crate::model::rules::state::State;
use crate::model::rules::wheels::Drive;

#[derive(Debug, Clone)]
pub struct PreparedRules {
    pub sensor: Cone,
    pub sensor_kind: SensorKind,
    pub wheels: Wheels,
    pub arena: Arena,
    pub tick_micros: u32,
    pub largest_shove: f64,
    /// How many of the discs are robots.
    pub robots: usize,
    seed: u64,
    errors: Option<SensorErrors>,
    period_micros: u32,
    /// One tick's arc for each reading: by group, or by robot if each has its own bias.
    arcs: Vec<[Drive; 3]>,
    is_biased: bool,
}

impl PreparedRules {
    pub fn of(state: &State) -> Self {
        let (robots, is_biased) = (state.robots().len(), state.settings.wheel_bias > 0.0);
        let mut rules = Self { robots, is_biased, ..Self::unbiased(&state.settings, state.seed) };
        if is_biased {
            let arcs_of =
                |index| Reading::ALL.map(|reading| state.wheels(index, reading).arc(state.settings.tick_seconds()));
            rules.arcs = (0..robots).map(arcs_of).collect();
        }
        rules
    }

    /// For trying out robots that are in no swarm yet.
    pub fn unbiased(settings: &Settings, seed: u64) -> Self {
        let Settings { error_prob, false_sighting, missed_sighting, .. } = *settings;
        let rates = ErrorRates { any: error_prob, false_sighting, missed_sighting };
        let arcs_of = |group| {
            Reading::ALL.map(|reading| settings.controller_of(group).wheels(reading).arc(settings.tick_seconds()))
        };
        Self {
            sensor: Cone::new(settings.cone, settings.range),
            sensor_kind: settings.sensor,
            wheels: settings.wheels,
            arena: settings.arena,
            tick_micros: settings.tick_micros,
            largest_shove: settings.largest_shove(),
            robots: 0,
            seed,
            errors: SensorErrors::new(rates, settings.sensor.readings().len()),
            period_micros: settings.sensor_period_micros,
            arcs: (0..=settings.groups.len() as u8).map(arcs_of).collect(),
            is_biased: false,
        }
    }

    /// Whether a reading lasts for more than one tick.
    #[inline]
    pub fn holds_readings(&self) -> bool {
        self.period_micros > self.tick_micros
    }

    /// All sensors are read in the first tick at or after each multiple of the period.
    #[inline]
    pub fn reads_at(&self, at: Moment) -> bool {
        !self.holds_readings() || at.micros() % u64::from(self.period_micros) < u64::from(self.tick_micros)
    }

    /// Applies this tick's sensor errors to the robots' readings.
    #[inline]
    pub fn misread(&self, at: Moment, readings: &mut [Reading]) {
        if let Some(errors) = &self.errors {
            let mut stream = noise::stream(self.seed, Source::SensorError, at);
            readings.iter_mut().for_each(|reading| *reading = errors.reported(*reading, &mut stream));
        }
    }

    /// Draws what motion noise adds to each disc's shift in this tick. Objects' entries, and without
    /// noise all of them, are left as they are.
    #[inline]
    pub fn draw_shoves(&self, at: Moment, shoves: &mut [DVec2]) {
        if self.largest_shove > 0.0 {
            let mut stream = noise::stream(self.seed, Source::Motion, at);
            draw_shoves(&mut stream, self.largest_shove, &mut shoves[..self.robots]);
        }
    }

    /// What the controller of disc `index` asks of its wheels.
    #[inline(always)]
    pub fn command(&self, index: usize, body: &Body, reading: Reading) -> Drive {
        if !body.robot.can_drive() {
            return Drive::STILL;
        }
        self.arcs[if self.is_biased { index } else { body.robot.group.into() }][reading as usize].along(body.facing)
    }

    /// The arcs when blind and when seeing, if the swarm is as in the paper: all its robots are alike, have
    /// one bit and always turn, and nothing can hold one back.
    pub fn common_arcs(&self, discs: &[Robot]) -> Option<[Drive; 2]> {
        let [blind, seeing, _] = *self.arcs.first()?;
        let are_alike = !self.is_biased && discs.iter().all(|disc| disc.can_drive() && disc.group == 0);
        let are_free = self.arena == Arena::Open && self.wheels == Wheels::Slip;
        let always_turn = blind.angle != 0.0 && seeing.angle != 0.0;
        (are_alike && are_free && always_turn && self.sensor_kind == SensorKind::OneBit).then_some([blind, seeing])
    }

    /// The `paper` physics: arc and noise, plus the push out of the old state's overlaps.
    #[inline(always)]
    pub fn move_by_paper(&self, body: &mut Body, drive: &Drive, push: DVec2) {
        if !body.robot.pinned {
            body.robot.position = self.arena.confine(body.robot.position + drive.shift + push);
            drive.turn(body);
        }
    }
}
