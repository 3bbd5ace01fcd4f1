//! Placing robots by hand: beside other robots, never on them.

use std::collections::HashSet;

use glam::DVec2;

use crate::error::{Result, bail};
use crate::language::tr;
use crate::maths;
use crate::model::fast::proximity::PointSet;
use crate::model::geometry::bounds;
use crate::model::rules::{Arena, Body, Fixture, Node, Robot, Settings, Site, WorldKind};

/// An overlap smaller than this is a rounding error.
const ROUNDING: f64 = 1e-9;

/// Knows what is in the way of a new robot: the robots that stay, the fixtures and the arena.
pub struct Placer {
    world: WorldKind,
    body: Body,
    arena: Arena,
    fixtures: Vec<Fixture>,
    taken: PointSet,
}

impl Placer {
    pub fn new(standing: impl IntoIterator<Item = DVec2>, settings: &Settings) -> Self {
        let reach = 6.0 * settings.body().radius;
        let Settings { world, arena, ref fixtures, .. } = *settings;
        Self { world, body: settings.body(), arena, fixtures: fixtures.clone(), taken: PointSet::new(reach, standing) }
    }

    /// Shifts all `robots` together to the nearest free place. If a shift of at most `magnet` makes them touch a
    /// standing robot, they snap to it.
    pub fn put_down(&mut self, robots: &mut [Robot], magnet: f64) -> Result<()> {
        let limit = self.world.extent();
        if !robots.iter().all(|robot| robot.position.abs().cmple(DVec2::splat(limit)).all() && robot.theta.is_finite())
        {
            bail!(tr!("robots must stay within {limit} {unit} of the origin", limit, unit = self.world.length_unit()));
        }
        if self.world == WorldKind::Lattice {
            robots.iter_mut().for_each(|robot| *robot = Site::of(robot).pose(*robot));
            if robots.iter().map(|robot| Site::of(robot).node).collect::<HashSet<_>>().len() < robots.len() {
                bail!(tr!("two robots cannot share a node"));
            }
        }
        let Some(shift) = self.nearest_free_shift(robots, magnet) else {
            bail!(tr!("there is no room for that in the arena"));
        };
        let is_snapped_alone = robots.len() == 1 && magnet > 0.0 && shift != DVec2::ZERO;
        for robot in robots {
            let place = self.snapped(robot.position + shift);
            robot.position = if is_snapped_alone { self.with_few_digits(place) } else { place };
            self.taken.insert(robot.position);
        }
        Ok(())
    }

    fn snapped(&self, position: DVec2) -> DVec2 {
        match self.world {
            WorldKind::Plane => position,
            WorldKind::Lattice => Node::nearest(position).position(),
        }
    }

    /// The nearest free place that has five decimals, or six for a small body. Robots that touch at `place` still touch there.
    fn with_few_digits(&self, place: DVec2) -> DVec2 {
        let (decimals, step) = if self.body.radius < Body::E_PUCK.radius { (6, 1e-6) } else { (5, 1e-5) };
        let offsets = (-2..=2).flat_map(|x| (-2..=2).map(move |y| DVec2::new(x.into(), y.into()) * step));
        let near = offsets.map(|offset| (place + offset).map(|length| maths::rounded(length, decimals)));
        let free = near.filter(|&near| self.world == WorldKind::Plane && self.is_free(near));
        free.min_by(|a, b| a.distance(place).total_cmp(&b.distance(place))).unwrap_or(place)
    }

    fn nearest_free_shift(&self, robots: &[Robot], magnet: f64) -> Option<DVec2> {
        let fits = |shift: &DVec2| robots.iter().all(|robot| self.is_free(robot.position + *shift));
        let inside = robots.iter().fold(DVec2::ZERO, |shift, robot| {
            shift + (self.arena.confine(robot.position + shift, self.body) - (robot.position + shift))
        });
        let touching = self.touching_shifts(robots, inside);
        // A place that touches two robots is preferred to a place that touches one.
        let attracted = |nook: bool| {
            let near =
                touching.iter().filter(move |(shift, in_nook)| *in_nook == nook && shift.distance(inside) < magnet);
            near.map(|(shift, _)| *shift)
        };
        attracted(true)
            .chain(attracted(false))
            .chain([inside])
            .chain(touching.iter().map(|(shift, _)| *shift))
            .chain(self.spiral(robots).map(|shift| inside + shift))
            .find(fits)
    }

    fn is_free(&self, place: DVec2) -> bool {
        self.arena.overlap(place, self.body) <= ROUNDING
            && self.fixtures.iter().all(|fixture| fixture.gap(place, self.body) >= -ROUNDING)
            && place.abs().max_element() <= self.world.extent()
            && self.taken.within(self.body.diameter() - ROUNDING, place).next().is_none()
    }

    /// The shifts near `around` that end in a touch, nearest first. The flag is true if two robots are touched.
    fn touching_shifts(&self, robots: &[Robot], around: DVec2) -> Vec<(DVec2, bool)> {
        const NEAREST_CONSIDERED: usize = 12;
        if self.world == WorldKind::Lattice {
            return Vec::new();
        }
        let diameter = self.body.diameter();
        // Each standing robot forbids a disc of shifts for each moved robot.
        let forbidden_for = |at: DVec2| self.taken.within(3.0 * diameter, at + around).map(move |other| other - at);
        let mut centres: Vec<DVec2> = robots.iter().flat_map(|robot| forbidden_for(robot.position)).collect();
        centres.sort_by(|a, b| a.distance_squared(around).total_cmp(&b.distance_squared(around)));
        centres.truncate(NEAREST_CONSIDERED);

        let mut shifts = Vec::from_iter(self.shifts_to_fixtures(robots, around).map(|shift| (shift, false)));
        for (index, &a) in centres.iter().enumerate() {
            shifts.push((a + (around - a).normalize_or(DVec2::X) * diameter, false));
            for &b in &centres[..index] {
                let height = (diameter * diameter - a.distance_squared(b) / 4.0).sqrt();
                let across = (b - a).normalize().perp() * height;
                if across.is_finite() {
                    shifts.extend([(a.midpoint(b) + across, true), (a.midpoint(b) - across, true)]);
                }
            }
        }
        shifts.sort_by(|a, b| a.0.distance_squared(around).total_cmp(&b.0.distance_squared(around)));
        shifts
    }

    /// The shifts that bring one of the first robots to touch a nearby fixture.
    fn shifts_to_fixtures(&self, robots: &[Robot], around: DVec2) -> impl Iterator<Item = DVec2> {
        const MOST_CONSIDERED: usize = 24;
        let places = robots.iter().take(MOST_CONSIDERED).map(move |robot| robot.position + around);
        places.flat_map(move |place| {
            let near = self.fixtures.iter().filter(move |fixture| fixture.gap(place, self.body) < self.body.diameter());
            near.map(move |fixture| around - fixture.way_out(place) * fixture.gap(place, self.body))
        })
    }

    /// Ever larger shifts, for when every nearby place is taken.
    fn spiral(&self, robots: &[Robot]) -> impl Iterator<Item = DVec2> {
        const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
        let size = bounds(robots.iter().map(|robot| robot.position)).map_or(0.0, |(low, high)| low.distance(high));
        let pitch = (self.body.radius / 2.0).max(size / 50.0);
        (1..20_000).map(f64::from).map(move |k| {
            let outward = if k < 10_000.0 { k.sqrt() } else { k / 10.0 - 900.0 };
            self.snapped(maths::direction(k * GOLDEN_ANGLE) * pitch * outward)
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::rules::robot::positions;
    use crate::testing::{awkward_points, deepest_overlap, scene, seeded};

    #[test]
    fn the_magnet_closes_a_small_gap_and_leaves_a_large_one() {
        for (gap, expected) in [(0.01, 0.0), (0.03, 0.03)] {
            let mut robots = [Robot::new(Body::E_PUCK.diameter() + gap, 0.0, 0.0)];
            Placer::new([DVec2::ZERO], &Settings::default()).put_down(&mut robots, 0.02).unwrap();
            assert!((robots[0].position.x - Body::E_PUCK.diameter() - expected).abs() < 1e-12);
        }
    }

    proptest! {
        #![proptest_config(seeded(100))]
        #[test]
        fn dropped_robots_never_overlap(points in awkward_points(40), settings in prop_oneof![Just(""), Just("arena=1"), Just("lattice"), Just("door"), Just("consensus")]) {
            let settings = scene(settings).settings;
            let mut placed: Vec<Robot> = Vec::new();
            for point in points {
                let mut robots = [Robot::at(point * 8.0 * settings.body().radius, 0.0)];
                Placer::new(positions(&placed), &settings).put_down(&mut robots, 0.01).unwrap();
                prop_assert!(settings.arena.overlap(robots[0].position, settings.body()) < 1e-8);
                prop_assert!(settings.fixtures.iter().all(|fixture| fixture.gap(robots[0].position, settings.body()) > -1e-8));
                placed.extend(robots);
            }
            prop_assert!(deepest_overlap(&placed, settings.body()) < 1e-8);
        }
    }
}
