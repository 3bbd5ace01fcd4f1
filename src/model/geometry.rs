//! Centroid, bounds, convex hull and smallest enclosing disc of a set of points.

use glam::DVec2;
use rand::seq::SliceRandom;

use super::rules::moment::Moment;
use super::rules::noise::{RandomSource, stream};

pub fn centroid(points: &[DVec2]) -> DVec2 {
    points.iter().sum::<DVec2>() / points.len().max(1) as f64
}

/// The lowest and the highest corner of the box around the points.
pub fn bounds(points: impl IntoIterator<Item = DVec2>) -> Option<(DVec2, DVec2)> {
    let mut points = points.into_iter();
    let first = points.next()?;
    Some(points.fold((first, first), |(low, high), point| (low.min(point), high.max(point))))
}

/// How far the point that moved most has moved.
#[inline(always)]
pub fn longest_step(before: &[DVec2], after: &[DVec2]) -> f64 {
    // The bits of positive floats have the same order as the floats, and a maximum of integers vectorises.
    let mut longest = 0;
    for (from, to) in before.iter().zip(after) {
        longest = longest.max(from.distance_squared(*to).to_bits() as i64);
    }
    f64::from_bits(longest as u64).sqrt()
}

/// The hull's corners, counter-clockwise, by Andrew's monotone chain.
pub fn convex_hull(points: &[DVec2]) -> Vec<DVec2> {
    let mut sorted = points.to_vec();
    // Adding 0 makes -0 sort as 0.
    sorted.sort_unstable_by(|a, b| (a.x + 0.0).total_cmp(&(b.x + 0.0)).then(a.y.total_cmp(&b.y)));
    sorted.dedup();
    if sorted.len() < 3 {
        return sorted;
    }
    let mut hull = left_turning_chain(sorted.iter());
    hull.extend(left_turning_chain(sorted.iter().rev()));
    hull
}

/// One side of the hull, without its last point.
fn left_turning_chain<'a>(sorted: impl Iterator<Item = &'a DVec2>) -> Vec<DVec2> {
    let mut chain: Vec<DVec2> = Vec::new();
    for &point in sorted {
        while matches!(chain[..], [.., a, b] if (b - a).perp_dot(point - a) <= 0.0) {
            chain.pop();
        }
        chain.push(point);
    }
    chain.pop();
    chain
}

/// The length of the closed path through the corners, so a segment counts there and back.
pub fn perimeter(corners: &[DVec2]) -> f64 {
    corners.iter().zip(corners.iter().cycle().skip(1)).fold(0.0, |sum, (a, b)| sum + a.distance(*b))
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Disc {
    pub centre: DVec2,
    pub radius: f64,
}

impl Disc {
    /// The smallest disc around the points, by Welzl's incremental method.
    pub fn enclosing(points: &[DVec2]) -> Self {
        let mut points = points.to_vec();
        // In a random order the method takes linear time; in hull order, cubic.
        points.shuffle(&mut stream(0, RandomSource::Layout, Moment::START));
        let mut disc = Self { centre: points.first().copied().unwrap_or_default(), radius: 0.0 };
        for (i, &a) in points.iter().enumerate() {
            if disc.holds(a) {
                continue;
            }
            disc = Self::across(a, a);
            for (j, &b) in points[..i].iter().enumerate() {
                if disc.holds(b) {
                    continue;
                }
                disc = Self::across(a, b);
                for &c in &points[..j] {
                    if !disc.holds(c) {
                        disc = Self::through(a, b, c).unwrap_or(disc);
                    }
                }
            }
        }
        disc
    }

    /// The lowest and the highest corner of the box around the disc.
    pub fn corners(self) -> [DVec2; 2] {
        [self.centre - self.radius, self.centre + self.radius]
    }

    fn holds(&self, point: DVec2) -> bool {
        let rounding = 1e-13 * (self.radius + point.abs().max_element());
        self.centre.distance(point) <= self.radius + rounding
    }

    fn across(a: DVec2, b: DVec2) -> Self {
        Self { centre: a.midpoint(b), radius: a.distance(b) / 2.0 }
    }

    /// The disc whose rim goes through three points; `None` if they are on one line.
    fn through(a: DVec2, b: DVec2, c: DVec2) -> Option<Self> {
        let (ab, ac) = (b - a, c - a);
        let to_centre = (ab * ac.length_squared() - ac * ab.length_squared()).perp() / (2.0 * ab.perp_dot(ac));
        to_centre.is_finite().then(|| Self { centre: a + to_centre, radius: to_centre.length() })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::maths;
    use crate::testing::{awkward_points, seeded};

    proptest! {
        #![proptest_config(seeded(500))]

        /// Cauchy's formula: a convex set's perimeter is π times its mean width.
        #[test]
        fn the_hull_holds_every_point_and_has_the_right_perimeter(points in awkward_points(14)) {
            let hull = convex_hull(&points);
            prop_assert!(hull.iter().all(|corner| points.contains(corner)));
            for (a, b) in hull.iter().zip(hull.iter().cycle().skip(1)) {
                prop_assert!(points.iter().all(|p| (b - a).perp_dot(p - a) >= -1e-12));
            }
            let step = std::f64::consts::PI / 2000.0;
            let width = |k: i32| {
                let along = points.iter().map(|p| maths::direction(f64::from(k) * step).rotate(*p));
                bounds(along).map_or(0.0, |(low, high)| high.x - low.x)
            };
            prop_assert!((perimeter(&hull) - (0..2000).map(width).sum::<f64>() * step).abs() < 1e-4);
        }

        #[test]
        fn the_disc_is_the_smallest_of_all_candidates(points in awkward_points(10)) {
            let farthest = |centre: DVec2| points.iter().map(|p| p.distance(centre)).fold(0.0, f64::max);
            let mut smallest = farthest(DVec2::ZERO);
            for &a in &points {
                for &b in &points {
                    let triples = points.iter().filter_map(|&c| Disc::through(a, b, c));
                    for candidate in triples.chain([Disc::across(a, b)]) {
                        smallest = smallest.min(farthest(candidate.centre));
                    }
                }
            }
            let disc = Disc::enclosing(&convex_hull(&points));
            prop_assert!((disc.radius - smallest).abs() < 1e-9);
            prop_assert!(farthest(disc.centre) < disc.radius + 1e-9);
        }
    }
}
