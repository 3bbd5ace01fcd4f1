//! The nearest thing in each robot's cone, among the discs and the fixtures.
//!
//! Often less will do for a reading. If all discs read alike, seeing any one before the nearest fixture settles it.

use super::bodies::Bodies;
use super::nearest_search::NearestSearch;
use super::prepared::PreparedRules;
use super::visibility::DiscVisibility;
use crate::model::rules::cone::{Cone, sensor_position};
use crate::model::rules::reading::Reading;
use crate::model::rules::sensor::{Seen, Sensor, Thing};

/// It serves one swarm, under one set of rules.
#[derive(Default)]
pub struct SightIndex {
    cone_groups: Vec<ConeGroup>,
    search: NearestSearch,
    found: Vec<Option<Seen>>,
}

/// The robots that have one cone.
struct ConeGroup {
    cone: Cone,
    viewers: Vec<usize>,
    visibility: DiscVisibility,
    /// What they read for any disc, if it makes no difference which.
    any_disc: Option<Reading>,
    /// Whether a fixture can give them a reading, and does not only hide discs.
    notices_fixtures: bool,
}

impl SightIndex {
    /// Replaces `readings` with each robot's true one.
    #[inline]
    pub fn read(&mut self, rules: &PreparedRules, bodies: &Bodies, readings: &mut Vec<Reading>) {
        self.begin(rules, bodies);
        readings.clear();
        // The paper's case.
        if let ([ConeGroup { cone, visibility, any_disc: Some(reading), .. }], []) =
            (&mut self.cone_groups[..], &rules.settings.fixtures[..])
        {
            let sees = &visibility.read(bodies, cone)[..rules.robots];
            return readings.extend(sees.iter().map(|&sees| Reading(u8::from(sees) * reading.0)));
        }
        self.look(rules, bodies, false);
        readings.extend(self.found.iter().zip(&bodies.identities).enumerate().map(|(viewer, (&seen, robot))| {
            rules.sensors[usize::from(robot.group)].reading(viewer, seen, &bodies.identities, &rules.settings.fixtures)
        }));
    }

    /// For each robot, the very thing that its sensor reports on.
    pub fn nearest(rules: &PreparedRules, bodies: &Bodies) -> Vec<Option<Seen>> {
        let mut sightings = Self::default();
        sightings.begin(rules, bodies);
        sightings.look(rules, bodies, true);
        sightings.found
    }

    #[inline]
    fn begin(&mut self, rules: &PreparedRules, bodies: &Bodies) {
        if self.found.len() != rules.robots {
            (self.cone_groups, self.found) = (cone_groups(rules, bodies), vec![None; rules.robots]);
        }
    }

    /// Unless it `needs_nearest`, it may find another thing that gives the same reading.
    fn look(&mut self, rules: &PreparedRules, bodies: &Bodies, needs_nearest: bool) {
        let Self { cone_groups, search, found } = self;
        for ConeGroup { cone, viewers, visibility, any_disc, notices_fixtures } in cone_groups {
            let (any_will_do, is_large) = (any_disc.is_some() && !needs_nearest, DiscVisibility::is_large(bodies));
            // In a small swarm, looking at every disc is quicker than finding out who is blind and then looking.
            if !any_will_do && !is_large {
                search.gather(viewers.iter().copied(), bodies);
                search.look_at_fixtures(&rules.settings.fixtures, cone);
                search.look_at_discs(&bodies.positions, cone);
                search.iter().for_each(|(viewer, seen, _)| found[viewer] = seen);
                continue;
            }
            visibility.read(bodies, cone);
            viewers.iter().for_each(|&viewer| found[viewer] = None);
            let all_matter = needs_nearest || *notices_fixtures;
            search.gather(viewers.iter().copied().filter(|&viewer| all_matter || visibility.sees_any(viewer)), bodies);
            search.look_at_fixtures(&rules.settings.fixtures, cone);
            search.retain(|viewer, fixture, squared_distance| {
                let (pose, guess) = (bodies.pose(viewer), visibility.guess(viewer));
                let is_first =
                    |disc: usize| bodies.positions[disc].distance_squared(sensor_position(pose)) <= squared_distance;
                let is_right = || fixture.is_none() || (is_first(guess) && cone.sees(pose, bodies.positions[guess]));
                found[viewer] = match visibility.sees_any(viewer) {
                    false => fixture,
                    true if any_will_do && is_right() => Some(Seen::Disc(guess)),
                    true if !is_large => return true,
                    true => visibility
                        .nearest_in_large_swarm(viewer, bodies, cone, squared_distance)
                        .map(Seen::Disc)
                        .or(fixture),
                };
                false
            });
            search.look_at_discs(&bodies.positions, cone);
            search.iter().for_each(|(viewer, seen, _)| found[viewer] = seen);
        }
    }
}

#[cold]
fn cone_groups(rules: &PreparedRules, bodies: &Bodies) -> Vec<ConeGroup> {
    let robots = &bodies.identities[..rules.robots];
    let has_groups = robots.iter().any(|robot| robot.group != robots[0].group);
    let discs = [(Thing::Kin, true), (Thing::Other, has_groups), (Thing::Object, robots.len() < bodies.len())];
    let mut cone_groups: Vec<ConeGroup> = Vec::new();
    for (Sensor { cone, sees }, group) in rules.sensors.iter().zip(0..) {
        let members = Vec::from_iter((0..robots.len()).filter(|&index| robots[index].group == group));
        let of_kin = sees.of(Thing::Kin);
        let any_disc = discs.iter().all(|&(thing, occurs)| !occurs || sees.of(thing) == of_kin).then_some(of_kin);
        let notices_fixtures =
            rules.settings.fixtures.iter().any(|fixture| sees.of(Thing::of_fixture(fixture)).is_sighting());
        match cone_groups.iter_mut().find(|cone_group| cone_group.cone == *cone) {
            _ if members.is_empty() => {}
            Some(cone_group) => {
                cone_group.viewers.extend(members);
                cone_group.any_disc = cone_group.any_disc.filter(|&reading| Some(reading) == any_disc);
                cone_group.notices_fixtures |= notices_fixtures;
            }
            None => {
                let visibility = DiscVisibility::default();
                cone_groups.push(ConeGroup { cone: *cone, viewers: members, visibility, any_disc, notices_fixtures });
            }
        }
    }
    cone_groups
}
