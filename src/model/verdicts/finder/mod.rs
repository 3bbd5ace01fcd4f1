//! Building deadlocks for any controller.
//!
//! Whether a robot is stuck depends on where the others stand, but not on where they face. So places
//! are chosen first, and then each robot looks for a heading of its own.

mod arrangement;
pub mod finish;
mod motion_kind;
pub mod moving_starts;
mod patterns;
#[cfg(test)]
mod tests;

use arrangement::Arrangement;
use motion_kind::MotionKind;

use crate::error::bail;
use crate::language::{tr, translatable, translate};
use crate::maths;
use crate::model::fast::PreparedRules;
use crate::model::geometry::centroid;
use crate::model::measures::{Metrics, dispersion};
use crate::model::rules::{Arena, Feature, Features, Micros, Reading, Robot, Settings, features};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NoDeadlock {
    /// No deadlock exists, for this reason.
    Impossible(&'static str),
    NotFound,
}

impl std::fmt::Display for NoDeadlock {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Impossible(reason) => {
                f.write_str(&tr!("no deadlock exists that is not aggregated: {reason}", reason = translate(reason)))
            }
            Self::NotFound => f.write_str(tr!("no deadlock was found, though one may exist")),
        }
    }
}

/// What the finder supports. Its reasoning needs two readings, and that only robots and the arena can block a robot.
/// It switches noise and wheel bias off before it starts.
const FEATURES: &[Feature] = features! {
    RigidPhysics, IdealWheels, Cone, Range, SensorErrors, SlowSensor, MotionNoise, WheelBias, Arena, Groups,
    PinnedDiscs, OtherBody, SensorInside, TurnedSensor, Delay,
};

/// Whether the robots have the one-bit sensor and no memory, on a floor without objects or fixtures. The world does not matter.
pub fn has_simple_robots(state: &crate::model::rules::state::State) -> bool {
    Features::of(state)
        .not_in(FEATURES)
        .all(|feature| matches!(feature, Feature::Lattice | Feature::Perturbation | Feature::SensorOutside))
}

pub fn check_scope(settings: &Settings, objects: usize) -> crate::error::Result<()> {
    match Features::of_settings(settings).not_in(FEATURES).chain((objects > 0).then_some(Feature::Objects)).next() {
        None => Ok(()),
        Some(Feature::Lattice) => {
            bail!(tr!("the deadlock finder does not apply to the lattice, where robots have no wheel speeds"))
        }
        Some(
            Feature::OtherReadings | Feature::GroupSensors | Feature::Objects | Feature::Fixtures | Feature::Memory,
        ) => {
            bail!(tr!(
                "the deadlock finder is for robots with the one-bit sensor, and without objects, walls, beacons or memory"
            ))
        }
        Some(Feature::SensorOutside) => bail!(tr!("the deadlock finder needs a sensor that is not beyond the rim")),
        Some(feature) => {
            bail!(tr!("the deadlock finder does not support the feature {feature}", feature = format!("{feature:?}")))
        }
    }
}

/// Robots that are deadlocked under ideal wheels, and are not aggregated.
#[derive(Debug, PartialEq)]
pub struct Found {
    pub robots: Vec<Robot>,
    /// In one tick a robot moves along a chord of its arc. Some deadlocks need the angle of that chord.
    pub holds_at_any_tick: bool,
}

/// All `count` robots are of the main swarm.
pub fn find(count: usize, settings: &Settings, seed: u64) -> Result<Found, NoDeadlock> {
    if let Some(reason) = impossibility(count, settings) {
        return Err(NoDeadlock::Impossible(reason));
    }
    let attempt = |ticks: &[Micros], holds_at_any_tick| {
        search(count, settings, ticks, seed).map(|robots| Found { robots, holds_at_any_tick })
    };
    // The chords of all ticks lie between those of the shortest and the longest, unless a robot can turn half round in one.
    let longest = Settings::LONGEST_TICK.min(settings.radius / settings.top_speed);
    let turns_little = 2.0 * settings.top_speed / settings.axle * longest < std::f64::consts::PI;
    let steady = turns_little.then(|| attempt(&[Micros(1), Micros::from_seconds(longest)], true)).flatten();
    steady.or_else(|| attempt(&[settings.tick], false)).ok_or(NoDeadlock::NotFound)
}

/// The deadlock that it finds holds at each of these `ticks`, and at every tick between them.
fn search(count: usize, settings: &Settings, ticks: &[Micros], seed: u64) -> Option<Vec<Robot>> {
    let at_tick = |&tick: &Micros| PreparedRules::unbiased(&Settings { tick, ..settings.clone() }, seed);
    let rules: Vec<PreparedRules> = ticks.iter().map(at_tick).collect();
    let threshold = Metrics::optimum(count, settings.body()).threshold();
    let [blind, seeing] = MotionKind::both(&settings.controller);
    // Robots that stand face to face or back to back show best why they are stuck.
    let faces_neighbours = blind != MotionKind::Backward && seeing == MotionKind::Forward;
    let lock = |places: Vec<glam::DVec2>| {
        let (middle, mut robots) = (centroid(&places), Vec::from_iter(places.iter().map(|&at| Robot::at(at, 0.0))));
        let arrangement = Arrangement::new(&robots, &rules)?;
        // The patterns repeat after two robots, so the turn that worked two robots earlier is tried first.
        let mut turns = [0.0; 2];
        for (index, robot) in robots.iter_mut().enumerate() {
            let away = -arrangement.obstacles(index).sum::<glam::DVec2>();
            let natural = if faces_neighbours { -away } else { away }.normalize_or(robot.position - middle);
            let natural = maths::angle_of(natural);
            robot.theta = arrangement.still_heading(index, natural + turns[index % 2], natural)?;
            turns[index % 2] = robot.theta - natural;
        }
        Some(robots)
    };
    let mut spread_out = patterns::all(count, settings, seed).filter(|places| dispersion(places) > threshold);
    spread_out.find_map(lock)
}

const ALWAYS_SPINS: &str =
    translatable!("this controller spins in place whatever it sees, and a spin is never blocked");

fn impossibility(count: usize, settings: &Settings) -> Option<&'static str> {
    let ([blind, seeing], is_open) = (MotionKind::both(&settings.controller), settings.arena == Arena::Open);
    // A robot that touches from the side enters the half-plane only at a diameter and a touch from the sensor.
    let sees_all_ahead = settings.cone >= std::f64::consts::PI
        && settings.sensor_angle == 0.0
        && settings.range.is_none_or(|range| range >= settings.body().touch_distance());
    let drives_straight = blind == MotionKind::Forward
        && settings.controller.wheels(Reading::NOTHING.into()).turn_rate(settings.body()) == 0.0;
    match (blind, seeing) {
        _ if count < 2 => Some(translatable!("aggregation needs two robots or more")),
        (MotionKind::Spin, MotionKind::Spin) => Some(ALWAYS_SPINS),
        _ if !is_open || blind == MotionKind::Idle || seeing == MotionKind::Idle => None,
        _ if count == 2 => {
            Some(translatable!("two robots can only block each other if they touch, and then they have aggregated"))
        }
        (_, MotionKind::Spin) if drives_straight && sees_all_ahead => {
            Some(translatable!("with such a wide cone, a robot sees everything that could block it, and then it spins"))
        }
        _ => None,
    }
}
