//! Finds the true readings of all robots, among discs and fixtures.
//!
//! The nearest thing is often not needed. If all discs give the same reading, any disc before the nearest fixture will
//! do.

use glam::DVec2;

use super::disc_arrays::DiscArrays;
use super::nearest_search::NearestSearch;
use super::visibility::DiscVisibility;
use crate::model::rules::{Cone, Fixture, Reading, Robot, Seen, Sees, Sensor, State, Thing, split};

/// An index belongs to one swarm, whose sensors and fixtures must not change.
pub struct SightIndex {
    /// For each robot, the readings that its sensor gives.
    sees: Vec<Sees>,
    fixtures: Vec<Fixture>,
    cone_groups: Vec<ConeGroup>,
    search: NearestSearch,
    found: Vec<Option<Seen>>,
}

/// The robots that have the same cone.
struct ConeGroup {
    cone: Cone,
    viewers: Vec<usize>,
    visibility: DiscVisibility,
    /// A buffer for the viewpoints of a sensor that is turned.
    turned: DiscArrays,
    /// The reading that these robots get from any disc, if all discs give the same one.
    any_disc: Option<Reading>,
    /// Whether a fixture can give these robots a reading other than 0.
    notices_fixtures: bool,
}

impl SightIndex {
    pub fn of(state: &State) -> Self {
        let by_group = Vec::from_iter(state.settings.group_numbers().map(|group| state.settings.sensor_of(group)));
        let sensors = state.robots().iter().map(|robot| by_group[usize::from(robot.group)]);
        Self::new(&state.discs, sensors, &state.settings.fixtures)
    }

    /// `sensors` has one sensor for each robot among the `discs`.
    pub fn new(discs: &[Robot], sensors: impl Iterator<Item = Sensor>, fixtures: &[Fixture]) -> Self {
        let (robots, objects) = split(discs);
        let has_groups = robots.iter().any(|robot| robot.group != robots[0].group);
        let occurs = |thing: Thing| fixtures.iter().any(|fixture| Thing::of_fixture(fixture) == thing);
        let disc_things = [(Thing::Other, has_groups), (Thing::Object, !objects.is_empty())];
        let fixture_things = [Thing::Beacon, Thing::Wall].map(|thing| (thing, occurs(thing)));
        let (mut cone_groups, mut all_sees) = (Vec::<ConeGroup>::new(), Vec::new());
        for (viewer, Sensor { cone, sees }) in sensors.enumerate() {
            let of_kin = sees.of(Thing::Kin);
            let any_disc =
                disc_things.iter().all(|&(thing, occurs)| !occurs || sees.of(thing) == of_kin).then_some(of_kin);
            let notices_fixtures = fixture_things.iter().any(|&(thing, occurs)| occurs && sees.of(thing).is_sighting());
            match cone_groups.iter_mut().find(|group| group.cone == cone) {
                Some(group) => {
                    group.viewers.push(viewer);
                    group.any_disc = group.any_disc.filter(|&reading| Some(reading) == any_disc);
                    group.notices_fixtures |= notices_fixtures;
                }
                None => {
                    let visibility = DiscVisibility::default();
                    cone_groups.push(ConeGroup {
                        cone,
                        viewers: vec![viewer],
                        visibility,
                        turned: DiscArrays::default(),
                        any_disc,
                        notices_fixtures,
                    });
                }
            }
            all_sees.push(sees);
        }
        let (search, found) = (NearestSearch::default(), vec![None; robots.len()]);
        Self { sees: all_sees, fixtures: fixtures.to_vec(), cone_groups, search, found }
    }

    /// Replaces `readings` with the true reading of each robot.
    #[inline]
    pub fn read(&mut self, discs: &DiscArrays, readings: &mut Vec<Reading>) {
        readings.clear();
        // In the paper's case, it is enough to know who sees any disc.
        if let ([ConeGroup { cone, visibility, turned, any_disc: Some(reading), .. }], []) =
            (&mut self.cone_groups[..], &self.fixtures[..])
        {
            let sees = &visibility.read(as_sensors(discs, cone, turned), cone)[..self.found.len()];
            return readings.extend(sees.iter().map(|&sees| Reading(u8::from(sees) * reading.0)));
        }
        self.look(discs, false);
        let found = self.found.iter().zip(&self.sees).enumerate();
        readings
            .extend(found.map(|(viewer, (&seen, sees))| sees.reading(viewer, seen, &discs.identities, &self.fixtures)));
    }

    /// For each robot, the thing that its sensor reports on.
    pub fn nearest(mut self, discs: &DiscArrays) -> Vec<Option<Seen>> {
        self.look(discs, true);
        self.found
    }

    /// Fills `found`. Without `needs_nearest`, it may find a farther thing that gives the same reading.
    fn look(&mut self, discs: &DiscArrays, needs_nearest: bool) {
        let Self { cone_groups, search, found, fixtures, .. } = self;
        for ConeGroup { cone, viewers, visibility, turned, any_disc, notices_fixtures } in cone_groups {
            let discs = as_sensors(discs, cone, turned);
            let (any_will_do, is_large) = (any_disc.is_some() && !needs_nearest, DiscVisibility::is_large(discs));
            // In a small swarm, looking at every disc is quicker than finding out who is blind and then looking.
            if !any_will_do && !is_large {
                search.gather(viewers.iter().copied(), discs);
                search.look_at_fixtures(fixtures, cone);
                search.look_at_discs(&discs.positions, cone);
                search.iter().for_each(|(viewer, seen, _)| found[viewer] = seen);
                continue;
            }
            visibility.read(discs, cone);
            viewers.iter().for_each(|&viewer| found[viewer] = None);
            let all_matter = needs_nearest || *notices_fixtures;
            search.gather(viewers.iter().copied().filter(|&viewer| all_matter || visibility.sees_any(viewer)), discs);
            search.look_at_fixtures(fixtures, cone);
            search.retain(|viewer, fixture, squared_distance| {
                let (viewpoint, guess) = (discs.viewpoint(viewer), visibility.guess(viewer));
                let is_first = |disc: usize| {
                    discs.positions[disc].distance_squared(cone.sensor_position(viewpoint)) <= squared_distance
                };
                let is_right =
                    || fixture.is_none() || (is_first(guess) && cone.sees(viewpoint, discs.positions[guess]));
                found[viewer] = match visibility.sees_any(viewer) {
                    false => fixture,
                    true if any_will_do && is_right() => Some(Seen::Disc(guess)),
                    true if !is_large => return true,
                    true => visibility
                        .nearest_in_large_swarm(viewer, discs, cone, squared_distance)
                        .map(Seen::Disc)
                        .or(fixture),
                };
                false
            });
            search.look_at_discs(&discs.positions, cone);
            search.iter().for_each(|(viewer, seen, _)| found[viewer] = seen);
        }
    }
}

/// The discs, each facing the way that its sensor looks.
#[inline]
fn as_sensors<'a>(discs: &'a DiscArrays, cone: &Cone, buffer: &'a mut DiscArrays) -> &'a DiscArrays {
    if cone.turn == DVec2::X {
        return discs;
    }
    buffer.look_along(discs, cone);
    buffer
}
