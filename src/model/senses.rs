//! A swarm's readings in a tick: the true ones, and what the controllers are told.

use super::bodies::Bodies;
use super::moment::Moment;
use super::reading::Reading;
use super::robot::Robot;
use super::rules::Rules;
use super::sensor::kind::SensorKind;
use super::sensor::sight::Sight;

/// One robot's reading in one tick or activation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sensed {
    pub robot: usize,
    pub truth: Reading,
    /// What the controller was told, after sensor errors.
    pub told: Reading,
}

/// Its lists have an entry for each disc. An object's is always `Nothing`.
#[derive(Default)]
pub struct Senses {
    sight: Sight,
    truths: Vec<Reading>,
    told: Vec<Reading>,
    /// Whether the sensors were read in this tick.
    is_fresh: bool,
}

impl Senses {
    /// It goes on with the readings that the robots hold, if all of them hold one.
    pub fn new(discs: &[Robot]) -> Self {
        let held = discs.iter().map(|disc| if disc.is_object { Some(Reading::Nothing) } else { disc.held });
        let told: Vec<Reading> = held.collect::<Option<_>>().unwrap_or_default();
        Self { truths: told.clone(), told, ..Self::default() }
    }

    /// Reads the sensors if that is due.
    #[inline]
    pub fn sense(&mut self, rules: &Rules, at: Moment, bodies: &Bodies) {
        self.is_fresh = self.told.len() != bodies.len() || rules.reads_at(at);
        if self.is_fresh {
            self.read(rules, bodies);
        }
    }

    /// The true readings, whatever the time.
    #[inline]
    pub fn read(&mut self, rules: &Rules, bodies: &Bodies) -> &[Reading] {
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
    pub fn tell(&mut self, rules: &Rules, at: Moment) -> &[Reading] {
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
    pub fn holding(&self, rules: &Rules, discs: impl Iterator<Item = Robot>) -> Vec<Robot> {
        let held =
            |index: usize| self.told.get(index).copied().filter(|_| rules.holds_readings() && index < rules.robots);
        discs.enumerate().map(|(index, disc)| Robot { held: held(index), ..disc }).collect()
    }
}
