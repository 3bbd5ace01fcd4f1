//! The paper's four measures of aggregation, on robot centres, and their optima.

use std::f64::consts::TAU;

use glam::DVec2;

use super::geometry::{Disc, centroid, convex_hull, perimeter};
use super::layout::hexagonal_packing;
use super::proximity::close_pairs;
use super::robot::{Robot, positions};
use super::world::World;

/// A swarm has aggregated once its dispersion is at most this multiple of the optimum.
pub const AGGREGATION_FACTOR: f64 = 1.15;
/// Centres at most this many radii apart are in one cluster.
const LINK_RADII: f64 = 2.05;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Metric {
    Disc,
    Hull,
    Dispersion,
    Cluster,
}

impl Metric {
    pub const ALL: [Self; 4] = [Self::Disc, Self::Hull, Self::Dispersion, Self::Cluster];

    /// The JSON key and CSV column.
    pub fn key(self) -> &'static str {
        ["disc_circumference", "hull_perimeter", "dispersion", "cluster_fraction"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Enclosing disc", "Hull perimeter", "Dispersion", "Largest cluster"][self as usize]
    }

    pub fn unit(self, world: World) -> &'static str {
        if self == Self::Cluster { "share" } else { world.length_unit() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Metrics(pub [f64; 4]);

impl std::ops::Index<Metric> for Metrics {
    type Output = f64;

    fn index(&self, metric: Metric) -> &f64 {
        &self.0[metric as usize]
    }
}

impl Metrics {
    pub fn of(robots: &[Robot], world: World) -> Self {
        Self::of_points(&positions(robots), world)
    }

    /// The metrics of the hexagonal layout. It is a convention: a swarm can dip just under it.
    pub fn optimum(robots: usize, world: World) -> Self {
        Self::of_points(&hexagonal_packing(robots, world), world)
    }

    fn of_points(points: &[DVec2], world: World) -> Self {
        let hull = convex_hull(points);
        let mut sizes = vec![0_u32; points.len()];
        clusters(points, world).into_iter().for_each(|cluster| sizes[cluster] += 1);
        let largest = sizes.into_iter().max().map_or(0.0, |size| f64::from(size) / points.len() as f64);
        Self([TAU * Disc::enclosing(&hull).radius, perimeter(&hull), dispersion(points), largest])
    }
}

/// The sum of distances to the centroid, not of their squares.
pub fn dispersion(points: &[DVec2]) -> f64 {
    let centroid = centroid(points);
    points.iter().fold(0.0, |sum, point| sum + point.distance(centroid))
}

/// For each robot, the lowest index in its cluster.
pub fn clusters(points: &[DVec2], world: World) -> Vec<usize> {
    fn root(parents: &mut [usize], mut node: usize) -> usize {
        while parents[node] != node {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        node
    }
    let mut parents: Vec<usize> = (0..points.len()).collect();
    close_pairs(points, LINK_RADII * world.radius(), |i, j| {
        let (a, b) = (root(&mut parents, i), root(&mut parents, j));
        parents[a.max(b)] = a.min(b);
    });
    (0..points.len()).map(|node| root(&mut parents, node)).collect()
}
