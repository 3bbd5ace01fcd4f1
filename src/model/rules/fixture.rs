//! Beacons and walls. They never move, and act on a disc as a pinned robot does.

use glam::DVec2;

use super::body::Body;
use super::cone::Cone;
use super::pose::Viewpoint;
use super::touch::drives_into_surface;
use crate::language::tr;
use crate::maths;

/// In a list of fixtures, the beacons come first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fixture {
    Beacon {
        centre: DVec2,
        radius: f64,
    },
    /// The two ends of the wall's line, which are never the same point.
    Wall([DVec2; 2]),
}

impl Fixture {
    pub const MOST: usize = 256;

    pub fn usual_beacon(centre: DVec2, body: Body) -> Self {
        Self::Beacon { centre, radius: body.scaled(0.12) }
    }

    #[inline]
    pub fn is_wall(&self) -> bool {
        matches!(self, Self::Wall(_))
    }

    /// The ends of the fixture's centre line. Its body is everything within [`Fixture::reach`] of that line.
    pub fn ends(&self) -> [DVec2; 2] {
        match *self {
            Self::Beacon { centre, .. } => [centre; 2],
            Self::Wall(ends) => ends,
        }
    }

    #[inline]
    pub fn reach(&self, body: Body) -> f64 {
        match *self {
            Self::Beacon { radius, .. } => radius,
            Self::Wall(_) => body.wall_half_width(),
        }
    }

    /// The same fixture, with `elsewhere` applied to its centre or to both of its ends.
    pub fn moved(self, elsewhere: impl Fn(DVec2) -> DVec2) -> Self {
        match self {
            Self::Beacon { centre, radius } => Self::Beacon { centre: elsewhere(centre), radius },
            Self::Wall(ends) => Self::Wall(ends.map(elsewhere)),
        }
    }

    /// A beacon's centre, or the point of a wall's line that is nearest to `place`.
    #[inline]
    pub fn nearest_centre_point(&self, place: DVec2) -> DVec2 {
        match *self {
            Self::Beacon { centre, .. } => centre,
            Self::Wall([from, to]) => {
                let way = to - from;
                from + way * maths::clamped((place - from).dot(way) / way.length_squared(), 0.0, 1.0)
            }
        }
    }

    /// The gap between the fixture and the rim of a disc at `place`; negative if they overlap.
    #[inline]
    pub fn gap(&self, place: DVec2, body: Body) -> f64 {
        place.distance(self.nearest_centre_point(place)) - (self.reach(body) + body.radius)
    }

    /// The squared distance from the sensor to the fixture; infinite if the fixture is not in the cone. A sensor that
    /// is pressed through a wall sees that wall at the distance 0.
    #[inline(always)]
    pub fn squared_distance_in(&self, cone: &Cone, viewer: Viewpoint) -> f64 {
        match *self {
            Self::Beacon { centre, radius } => {
                let squared = centre.distance_squared(cone.sensor_position(viewer));
                if cone.sees_disc(viewer, centre, radius) { squared } else { f64::INFINITY }
            }
            Self::Wall(ends) => {
                let squared = cone.squared_distance_to_line(viewer, ends);
                if cone.sensor_reaches_through(viewer, ends) { 0.0 } else { squared }
            }
        }
    }

    /// Whether a robot at `place` touches the fixture, and `shift` drives into it.
    #[inline]
    pub fn opposes(&self, place: DVec2, shift: DVec2, body: Body) -> bool {
        self.gap(place, body) <= body.touch_gap()
            && drives_into_surface(shift, self.nearest_centre_point(place) - place)
    }

    /// The push on a disc at `place`: half of its overlap, away from the fixture.
    #[inline]
    pub fn push(&self, place: DVec2, body: Body) -> DVec2 {
        let overlap = -self.gap(place, body);
        if overlap > 0.0 { self.way_out(place) * (overlap / 2.0) } else { DVec2::ZERO }
    }

    /// The direction straight away from the fixture. On its centre line any direction will do.
    #[inline]
    pub fn way_out(&self, place: DVec2) -> DVec2 {
        let ([from, to], away) = (self.ends(), (place - self.nearest_centre_point(place)).try_normalize());
        away.unwrap_or_else(|| (to - from).perp().normalize_or(DVec2::X))
    }

    /// Whether this is a wall, and a move from `before` to `after` reaches or crosses its line.
    #[inline]
    pub fn is_crossed_by(&self, before: DVec2, after: DVec2) -> bool {
        let Self::Wall([from, to]) = *self else { return false };
        let differ = |[a, b]: [f64; 2]| (a <= 0.0 && b >= 0.0) || (a >= 0.0 && b <= 0.0);
        let sides = [before, after].map(|place| (to - from).perp_dot(place - from));
        // Two walls that share an end compute the same number for that end, so no move can pass between them.
        sides[0] != 0.0 && differ(sides) && differ([from, to].map(|end| (after - before).perp_dot(end - before)))
    }
}

/// Where a move ends. A move that would take a disc's centre through a wall does not happen.
#[inline]
pub fn stopped_by_walls(fixtures: &[Fixture], before: DVec2, after: DVec2) -> DVec2 {
    if fixtures.iter().any(|fixture| fixture.is_crossed_by(before, after)) { before } else { after }
}

pub fn beacons_and_walls(fixtures: &[Fixture]) -> (&[Fixture], &[Fixture]) {
    fixtures.split_at(fixtures.partition_point(|fixture| !fixture.is_wall()))
}

/// A fixture's name, such as "beacon 2" or "wall 1".
pub fn name_among(fixtures: &[Fixture], index: usize) -> String {
    match index.checked_sub(beacons_and_walls(fixtures).0.len()) {
        Some(among_walls) => tr!("wall {number}", number = among_walls + 1),
        None => tr!("beacon {number}", number = index + 1),
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{PI, TAU};

    use proptest::prelude::*;

    use super::*;
    use crate::model::rules::pose::Pose;
    use crate::model::rules::robot::Robot;
    use crate::model::rules::settings::Settings;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(300))]

        /// Against a fan of rays, each of which is cut with the wall.
        #[test]
        fn a_wall_is_as_far_as_its_nearest_point_in_the_cone(
            ends in [(-1.0..1.0, -1.0..1.0), (-1.0..1.0, -1.0..1.0)], theta in 0.0..TAU,
            angle in prop_oneof![Just(0.0), Just(PI), 0.0..PI],
        ) {
            let cone = |range| Settings { cone: angle, range, ..Settings::default() }.sensor_of(0).cone;
            let ([from, to], viewer) = (ends.map(DVec2::from), cone(None).viewpoint(&Pose::of(&Robot::new(0.0, 0.0, theta))));
            let sensor = cone(None).sensor_position(viewer);
            let along_ray = |k: i32| {
                let ray = maths::direction(theta + angle * f64::from(k) / 8000.0);
                let [length, share] = [to - from, ray].map(|way| (from - sensor).perp_dot(way) / ray.perp_dot(to - from));
                if length >= 0.0 && (0.0..=1.0).contains(&share) { length } else { f64::INFINITY }
            };
            let is_pierced = Fixture::Wall([from, to]).is_crossed_by(viewer.position, sensor);
            let nearest = if is_pierced { 0.0 } else { (-4000..=4000).map(along_ray).fold(f64::INFINITY, f64::min) };
            let found = |range| Fixture::Wall([from, to]).squared_distance_in(&cone(range), viewer).sqrt();
            prop_assert!(found(None) == nearest || (-1e-9..0.02).contains(&(nearest - found(None))), "{nearest}");
            prop_assert_eq!(found(Some(0.4)).is_finite(), found(None) <= 0.4);
        }
    }

    #[test]
    fn a_move_onto_a_wall_or_through_a_corner_is_barred_and_one_past_its_end_is_not() {
        let corner = [Fixture::Wall([DVec2::ZERO, DVec2::X]), Fixture::Wall([DVec2::Y, DVec2::ZERO])];
        let is_barred =
            |from: (f64, f64), to: (f64, f64)| stopped_by_walls(&corner, from.into(), to.into()) == from.into();
        assert!(is_barred((0.1, 0.1), (-0.1, -0.1)) && is_barred((0.5, 0.1), (0.5, 0.0)));
        assert!(!is_barred((1.1, 0.1), (1.1, -0.1)) && !is_barred((0.5, 0.0), (0.5, 0.1)));
    }
}
