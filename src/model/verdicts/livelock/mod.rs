//! The proof that a swarm circles for ever: its robots move, yet no reading will change and no two will touch.
//!
//! Assume that no reading changes and nothing touches. Then each robot stays on one circle, and in any robot's frame
//! each other robot stays on a [`Track`]. If all tracks avoid the viewer's body, and either avoid its cone or stay in
//! it, the assumption can never fail. This holds in continuous time, and so for every tick.

mod orbit;
#[cfg(test)]
mod tests;

use std::f64::consts::TAU;

use glam::DVec2;
use orbit::{Orbit, Track};

use super::next_move::RobotStatus;
use crate::maths;
use crate::model::geometry::{Disc, centroid};
use crate::model::measures::dispersion;
use crate::model::rules::{Body, Cone, Feature, Features, Settings, State, Thing, Wheels, features};

/// What the proof supports. The caller checks that no noise can act.
const FEATURES: &[Feature] = features! {
    RigidPhysics, IdealWheels, OtherReadings, Memory, Cone, Range, SensorErrors, SlowSensor, MotionNoise, WheelBias,
    Arena, Fixtures, Groups, GroupSensors, Objects, PinnedDiscs, OtherBody, SensorInside, TurnedSensor, Delay,
};

/// Every pair is looked at, so larger swarms get no verdict.
const MOST_ROBOTS: usize = 5000;
/// The margin that every reading needs if no discs come near to touching. It covers rounding.
/// This length and the next two are for the e-puck.
const SIGHT_MARGIN: f64 = 1e-6;
/// With slipping wheels, a smaller overlap than this is a *graze*, and not a touch. A graze can shift an orbit, but by
/// far less than the margin that readings then need.
const GRAZE: f64 = 1e-6;
const SIGHT_MARGIN_WITH_GRAZES: f64 = 5e-4;

#[derive(Debug, Clone, PartialEq)]
pub struct Livelock {
    /// The orbits of the robots. Objects have none.
    orbits: Vec<Orbit>,
    /// No robot comes nearer than this to seeing something that could change its reading. None if there is no such thing.
    pub narrowest_miss: Option<f64>,
}

impl Livelock {
    /// How far grazes can move an e-puck off its orbit.
    pub const LARGEST_NUDGE: f64 = SIGHT_MARGIN_WITH_GRAZES / 10.0;

    /// Call it only for a swarm that no noise can disturb. `None` if the argument does not hold: on the lattice, if a
    /// robot drives straight, or if its memory changes its speeds. A pinned robot's reading is ignored, as it has no
    /// effect.
    pub fn prove(state: &State, statuses: &[RobotStatus]) -> Option<Self> {
        let State { settings, discs, .. } = state;
        if !Features::of(state).are_in(FEATURES) || discs.len() > MOST_ROBOTS {
            return None;
        }
        let body = settings.body();
        let reading = |index: usize| statuses[index].reading;
        let orbits = discs.iter().enumerate().map(|(index, disc)| {
            let mut speeds = statuses[index].inputs(disc, settings).map(|input| state.wheels(index, input));
            let first = speeds.next()?;
            Orbit::of(disc, first, body).filter(|_| !disc.can_drive() || speeds.all(|later| later == first))
        });
        let mut orbits: Vec<Orbit> = orbits.collect::<Option<_>>()?;
        if orbits.iter().all(|orbit| orbit.turn_rate == 0.0) {
            return None;
        }
        let sensors = Vec::from_iter(settings.group_numbers().map(|group| settings.sensor_of(group)));
        let sensor_of = |viewer: usize| &sensors[usize::from(discs[viewer].group)];
        let gives_the_same = |viewer: usize, thing: Thing| sensor_of(viewer).sees.of(thing) == reading(viewer);
        // Each track, and whether seeing that disc would leave the viewer's reading as it is.
        let tracks_from = |viewer: usize| {
            let (orbits, others) = (&orbits, (0..discs.len()).filter(move |&other| other != viewer));
            others.map(move |other| {
                let thing = Thing::of_disc(&discs[viewer], &discs[other]);
                (orbits[viewer].track_of(&orbits[other]), gives_the_same(viewer, thing))
            })
        };

        let (mut gap, mut miss) = (f64::INFINITY, f64::INFINITY);
        for viewer in (0..discs.len()).filter(|&index| !discs[index].pinned) {
            let Disc { centre, radius } = orbits[viewer].circle();
            gap = gap.min(settings.arena.gap(centre, body) - radius);
            let cone = sensor_of(viewer).cone;
            let misses_by =
                |track: &Track| track.clearance(cone.distance_to(track.centre), cone.reach_from(track.centre));
            for fixture in &settings.fixtures {
                let [from, to] = fixture.ends();
                let (near, far) = (
                    centre.distance(fixture.nearest_centre_point(centre)),
                    centre.distance(from).max(centre.distance(to)),
                );
                gap = gap.min((near - radius).max(radius - far) - fixture.reach(body) - body.radius);
                if !gives_the_same(viewer, Thing::of_fixture(fixture)) && !discs[viewer].is_object {
                    // A wall counts as the whole disc around it.
                    let track = orbits[viewer].track_of(&Orbit::standing_at(from.midpoint(to)));
                    miss = miss.min(misses_by(&track) - from.distance(to) / 2.0 - fixture.reach(body));
                }
            }
            for (track, gives_the_same) in tracks_from(viewer) {
                gap = gap.min(track.clearance(track.centre.length(), track.centre.length()) - body.diameter());
                if !gives_the_same && !discs[viewer].is_object {
                    miss = miss.min(misses_by(&track) - body.radius);
                }
                if miss <= sight_margin(gap, settings)? {
                    return None;
                }
            }
        }
        let margin = sight_margin(gap, settings)?;
        let keeps_seeing = |viewer| {
            let tracks = tracks_from(viewer).filter_map(|(track, gives_the_same)| gives_the_same.then_some(track));
            always_sees(&sensor_of(viewer).cone, &tracks.collect::<Vec<_>>(), margin)
        };
        let mut seeing = (0..discs.len()).filter(|&index| discs[index].can_drive() && reading(index).is_sighting());
        let holds = miss > margin && seeing.all(keeps_seeing);
        orbits.truncate(state.robots().len());
        holds.then(|| Self { narrowest_miss: miss.is_finite().then_some(miss), orbits })
    }

    /// The circles of the robots that do not stay in place.
    pub fn circles(&self) -> impl Iterator<Item = Disc> {
        self.orbits.iter().map(Orbit::circle).filter(|circle| circle.radius > 0.0)
    }

    /// A value that the swarm's dispersion will never fall below.
    pub fn least_dispersion(&self, body: Body) -> f64 {
        const PHASES: u32 = 1024;
        let centres: Vec<DVec2> = self.orbits.iter().map(|orbit| orbit.centre).collect();
        let arms: Vec<DVec2> = self.orbits.iter().map(|orbit| orbit.arm).collect();
        let mut rates = self.orbits.iter().filter(|orbit| orbit.arm != DVec2::ZERO).map(|orbit| orbit.turn_rate);
        let nudges = self.orbits.len() as f64 * body.scaled(Self::LARGEST_NUDGE);
        if rates.next().is_some_and(|first| rates.any(|rate| rate != first)) {
            return dispersion(&centres) - 2.0 * arms.iter().map(|arm| arm.length()).sum::<f64>() - nudges;
        }
        let at_phase = |phase: u32| {
            let rotation = maths::direction(TAU * f64::from(phase) / f64::from(PHASES));
            dispersion(
                &centres.iter().zip(&arms).map(|(centre, arm)| centre + rotation.rotate(*arm)).collect::<Vec<_>>(),
            )
        };
        // In one radian of the turn, dispersion changes by at most this.
        let middle = centroid(&arms);
        let slope: f64 = arms.iter().map(|arm| arm.distance(middle)).sum();
        (0..PHASES).map(at_phase).fold(f64::INFINITY, f64::min) - slope * TAU / f64::from(2 * PHASES) - nudges
    }
}

/// The margin that readings need if rims come within `gap` of each other; `None` if that gap is a touch.
fn sight_margin(gap: f64, settings: &Settings) -> Option<f64> {
    // Rapier treats two rims as flat, so it deflects discs that miss each other by less than this.
    let body = settings.body();
    let flatness = maths::squared(body.top_speed * settings.tick.seconds()) / body.radius;
    match () {
        () if gap > body.touch_gap().max(flatness) => Some(body.scaled(SIGHT_MARGIN)),
        () if gap > -body.scaled(GRAZE) && settings.wheels == Wheels::Slip => {
            Some(body.scaled(SIGHT_MARGIN_WITH_GRAZES).max(10.0 * flatness))
        }
        () => None,
    }
}

/// Whether the viewer sees a robot during its whole turn. Each step is so short that one robot stays in sight.
fn always_sees(cone: &Cone, tracks: &[Track], margin: f64) -> bool {
    const MOST_STEPS: usize = 2000;
    let depth = |point: DVec2| cone.disc_radius - margin - cone.distance_to(point);
    if tracks.iter().any(|track| depth(track.centre) > track.outer) {
        return true;
    }
    let mut turned = 0.0;
    for _ in 0..MOST_STEPS {
        let rotation = maths::direction(turned);
        let lasts = |track: &Track| Some(depth(track.centre + rotation.rotate(track.arm?)) / track.outer);
        let step = tracks.iter().filter_map(lasts).fold(0.0, f64::max);
        turned += step;
        if step == 0.0 || turned >= TAU {
            break;
        }
    }
    turned >= TAU
}
