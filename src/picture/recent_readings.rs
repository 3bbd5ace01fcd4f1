//! The sensors' recent readings. A sighting is often shorter than a frame, so the readings of each tick are recorded
//! for the picture.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::model::rules::{Reading, Robot, State, WorldKind};
use crate::sim::Run;

/// In a larger swarm, a single robot's readings are too small to see.
const MOST_ROBOTS: usize = 2000;
/// In a swarm up to this size, each sighting is kept with its place.
const MOST_TRACED: usize = 6;
const MOST_SIGHTINGS: usize = 40;
/// How many intervals of time a robot's strip shows.
pub const INTERVALS: usize = 48;

#[derive(Debug, Clone, Copy, Default)]
pub struct Latest {
    /// Whether the robot's last true reading was a sighting.
    pub sees: bool,
    /// Whether the robot's last reported reading was false.
    pub is_misread: bool,
    /// The reading of the robot's last sighting.
    pub saw: Reading,
    /// The times of its last sighting and of its last false reading.
    pub saw_at: Option<f64>,
    pub erred_at: Option<f64>,
}

/// The counts of one robot's readings in one interval.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct ReadingCounts {
    pub readings: u16,
    /// How often each reading was the true one.
    pub truths: [u16; Reading::MOST],
    pub errors: u16,
}

impl ReadingCounts {
    /// The most frequent sighting, or the blind reading if there was none.
    pub fn sighting(&self) -> Reading {
        let sightings = Reading::first(Reading::MOST).skip(1).filter(|reading| self.truths[reading.index()] > 0);
        sightings.min_by_key(|reading| std::cmp::Reverse(self.truths[reading.index()])).unwrap_or_default()
    }
}

/// A robot's pose at the start of a sighting, and at its end or now.
#[derive(Debug, Clone, Copy)]
pub struct Sighting {
    pub robot: usize,
    pub before: Robot,
    pub after: Robot,
    pub ended_at: f64,
}

#[derive(Debug, Clone, Default)]
pub struct RecentReadings {
    world: WorldKind,
    latest: Vec<Latest>,
    /// Every robot's counts for each past interval, oldest first.
    past: VecDeque<Arc<[ReadingCounts]>>,
    counts: Vec<ReadingCounts>,
    interval_number: u64,
    /// The poses before the next step. Empty if the swarm is too large to keep its sightings.
    poses: Vec<Robot>,
    sightings: VecDeque<Sighting>,
}

impl RecentReadings {
    pub fn new(state: &State) -> Self {
        let count = Some(state.discs.len()).filter(|&count| count <= MOST_ROBOTS).unwrap_or(0);
        Self {
            world: state.world(),
            latest: vec![Latest::default(); count],
            counts: vec![ReadingCounts::default(); count],
            poses: if state.discs.len() <= MOST_TRACED { state.discs.to_vec() } else { Vec::new() },
            ..Self::default()
        }
    }

    /// An interval's length in seconds or rounds. A strip then shows a little more than one orbit of x*.
    pub fn interval_length(world: WorldKind) -> f64 {
        world.pick(0.2, 1.0)
    }

    /// Records the readings. Call it after every step.
    pub fn note(&mut self, run: &Run) {
        if self.latest.is_empty() {
            return;
        }
        let now = run.now().time(self.world);
        let poses = if self.poses.is_empty() { Vec::new() } else { run.discs() };
        run.sensor_records(|record| {
            let (latest, counts) = (&mut self.latest[record.robot], &mut self.counts[record.robot]);
            let (is_error, goes_on, sees) = (record.reported != record.truth, latest.sees, record.truth.is_sighting());
            *latest = Latest {
                sees,
                is_misread: is_error,
                saw: if sees { record.truth } else { latest.saw },
                saw_at: if sees { Some(now) } else { latest.saw_at },
                erred_at: if is_error { Some(now) } else { latest.erred_at },
            };
            counts.readings += 1;
            counts.truths[record.truth.index()] += 1;
            counts.errors += u16::from(is_error);
            if let Some(&after) = poses.get(record.robot).filter(|robot| sees && robot.can_drive()) {
                let sighting = Sighting { robot: record.robot, before: self.poses[record.robot], after, ended_at: now };
                match self.sightings.iter_mut().rfind(|last| goes_on && last.robot == record.robot) {
                    Some(last) => *last = Sighting { before: last.before, ..sighting },
                    None => self.sightings.push_back(sighting),
                }
            }
        });
        self.poses = poses;
        self.sightings.drain(..self.sightings.len().saturating_sub(MOST_SIGHTINGS));
        let number = (now / Self::interval_length(self.world)) as u64;
        if std::mem::replace(&mut self.interval_number, number) != number {
            self.past.push_back(self.counts.as_slice().into());
            self.past.drain(..self.past.len().saturating_sub(INTERVALS - 1));
            self.counts.fill(ReadingCounts::default());
        }
    }

    pub fn latest(&self, robot: usize) -> Latest {
        self.latest.get(robot).copied().unwrap_or_default()
    }

    /// A robot's counts for each interval, the newest first.
    pub fn strip(&self, robot: usize) -> impl Iterator<Item = ReadingCounts> {
        let intervals = self.past.iter().map(|intervals| &intervals[..]).chain([&self.counts[..]]);
        intervals.rev().filter_map(move |intervals| intervals.get(robot).copied())
    }

    pub fn sightings(&self) -> impl Iterator<Item = &Sighting> {
        self.sightings.iter()
    }
}

/// The robot whose readings the lamp shows: the selected robot, or else the first that can move.
pub fn watched(selected: &[usize], robots: &[Robot]) -> Option<usize> {
    match *selected {
        [index] if index < robots.len() => Some(index),
        _ => robots.iter().position(Robot::can_drive),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::measures::approach::centre_of_rotation;
    use crate::model::rules::moment::Moment;
    use crate::testing::scene;

    fn after(words: &str, time: u64) -> RecentReadings {
        let scene = scene(words);
        let mut run = Run::of(&scene).unwrap();
        let mut recent_readings = RecentReadings::new(&run.state());
        while run.now() < Moment::whole(time) {
            run.step();
            recent_readings.note(&run);
        }
        recent_readings
    }

    #[test]
    fn every_sighting_is_kept_and_between_them_they_are_all_that_moves_the_centre() {
        let recent_readings = after("pinned-robot physics=paper", 50);
        let sightings: Vec<_> = recent_readings.sightings().collect();
        assert!((6..=7).contains(&sightings.len()), "one a lap: {sightings:?}");
        for pair in sightings.windows(2) {
            assert!(centre_of_rotation(&pair[0].after).distance(centre_of_rotation(&pair[1].before)) < 1e-9);
            assert!(centre_of_rotation(&pair[1].before).distance(centre_of_rotation(&pair[1].after)) > 0.005);
        }
        let mover = sightings[0].robot;
        assert_eq!(recent_readings.latest(mover).saw_at, sightings.last().map(|last| last.ended_at));
        assert!(
            recent_readings.strip(mover).count() == INTERVALS
                && recent_readings.strip(mover).any(|counts| counts.sighting().is_sighting())
        );
    }

    #[test]
    fn false_readings_are_counted_at_their_rate_in_every_engine() {
        let rigid = cfg!(feature = "rigid").then_some(("physics=rigid", 9));
        for (world, time) in [("physics=paper", 9), ("lattice", 40)].into_iter().chain(rigid) {
            let recent_readings = after(&format!("{world} robots=20 error-prob=0.2"), time);
            let sum = |count: fn(ReadingCounts) -> u16| -> f64 {
                (0..20).flat_map(|robot| recent_readings.strip(robot)).map(|counts| f64::from(count(counts))).sum()
            };
            let share = sum(|counts| counts.errors) / sum(|counts| counts.readings);
            assert!((0.17..0.23).contains(&share), "{world}: {share}");
        }
    }
}
