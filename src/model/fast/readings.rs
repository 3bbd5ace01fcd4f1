//! A swarm's readings in a tick: the true ones, and what the controllers are told.

use super::bodies::Bodies;
use super::prepared::PreparedRules;
use super::sightlines::Sightlines;
use crate::model::rules::moment::Moment;
use crate::model::rules::reading::{Reading, Sensed};
use crate::model::rules::robot::Robot;
use crate::model::rules::sensor::SensorKind;

/// Its lists have an entry for each disc. An object's is always `Nothing`.
#[derive(Default)]
pub struct Readings {
    sight: Sightlines,
    truths: Vec<Reading>,
    told: Vec<Reading>,
    /// Whether the sensors were read in this tick.
    is_fresh: bool,
}

impl Readings {
    /// It goes on with the readings that the robots hold, if all of them hold one.
    pub fn new(discs: &[Robot]) -> Self {
        let held = discs.iter().map(|disc| if disc.is_object { Some(Reading::Nothing) } else { disc.held });
        let told: Vec<Reading> = held.collect::<Option<_>>().unwrap_or_default();
        Self { truths: told.clone(), told, ..Self::default() }
    }

    /// Reads the sensors if that is due.
    #[inline]
    pub fn sense(&mut self, rules: &PreparedRules, at: Moment, bodies: &Bodies) {
        self.is_fresh = self.told.len() != bodies.len() || rules.reads_at(at);
        if self.is_fresh {
            self.read(rules, bodies);
        }
    }

    /// The true readings, whatever the time.
    #[inline]
    pub fn read(&mut self, rules: &PreparedRules, bodies: &Bodies) -> &[Reading] {
        let Self { sight, truths, .. } = self;
        truths.clear();
        // Where any disc gives the same reading, there is no need to find the nearest.
        if rules.sensor_kind == SensorKind::OneBit {
            truths.extend(sight.read(bodies, &rules.sensor)[..rules.robots].iter().map(|&sees| Reading::of_bit(sees)));
        } else {
            let disc = |index: usize| bodies.get(index).robot;
            let nearest = sight.nearest_seen(bodies, rules.robots, &rules.sensor).enumerate();
            truths
                .extend(nearest.map(|(index, seen)| rules.sensor_kind.reading(&disc(index), seen.map(disc).as_ref())));
        }
        truths.resize(bodies.len(), Reading::Nothing);
        truths
    }

    /// Passes fresh readings on to the controllers, with their errors.
    #[inline]
    pub fn tell(&mut self, rules: &PreparedRules, at: Moment) -> &[Reading] {
        if self.is_fresh {
            self.told.clone_from(&self.truths);
            rules.misread(at, &mut self.told[..rules.robots]);
        }
        &self.told
    }

    pub fn sensed(&self) -> impl Iterator<Item = Sensed> {
        self.truths.iter().zip(&self.told).enumerate().map(|(robot, (&truth, &told))| Sensed { robot, truth, told })
    }

    /// The discs as a state keeps them: with the readings that outlast a tick.
    pub fn holding(&self, rules: &PreparedRules, discs: impl Iterator<Item = Robot>) -> Vec<Robot> {
        let held =
            |index: usize| self.told.get(index).copied().filter(|_| rules.holds_readings() && index < rules.robots);
        discs.enumerate().map(|(index, disc)| Robot { held: held(index), ..disc }).collect()
    }
}
