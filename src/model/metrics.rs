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
/// A cluster breathes, so one that has aggregated counts as whole up to this multiple of the threshold.
pub const LOOSEST_CLUSTER: f64 = 1.5;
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
        Extent::of(&positions(robots), world).metrics()
    }

    /// For an optimum, the dispersion up to which a swarm counts as aggregated.
    pub fn threshold(&self) -> f64 {
        AGGREGATION_FACTOR * self[Metric::Dispersion]
    }

    /// The metrics of the hexagonal layout. It is a convention: a swarm can dip just under it.
    pub fn optimum(robots: usize, world: World) -> Self {
        Extent::of(&hexagonal_packing(robots, world), world).metrics()
    }
}

/// The shapes that the metrics measure.
pub struct Extent {
    pub hull: Vec<DVec2>,
    pub disc: Disc,
    pub centroid: DVec2,
    dispersion: f64,
    /// For each robot, the lowest index in its cluster.
    pub clusters: Vec<usize>,
    /// By that index.
    pub cluster_sizes: Vec<u32>,
    pub largest_cluster: Option<usize>,
}

impl Extent {
    pub fn of(points: &[DVec2], world: World) -> Self {
        let (hull, clusters, mut cluster_sizes) =
            (convex_hull(points), clusters(points, world), vec![0_u32; points.len()]);
        clusters.iter().for_each(|&cluster| cluster_sizes[cluster] += 1);
        Self {
            disc: Disc::enclosing(&hull),
            hull,
            centroid: centroid(points),
            dispersion: dispersion(points),
            clusters,
            largest_cluster: (0..points.len()).max_by_key(|&cluster| cluster_sizes[cluster]),
            cluster_sizes,
        }
    }

    pub fn metrics(&self) -> Metrics {
        let share = |cluster: usize| f64::from(self.cluster_sizes[cluster]) / self.clusters.len() as f64;
        Metrics([
            TAU * self.disc.radius,
            perimeter(&self.hull),
            self.dispersion,
            self.largest_cluster.map_or(0.0, share),
        ])
    }
}

/// The sum of distances to the centroid, not of their squares.
pub fn dispersion(points: &[DVec2]) -> f64 {
    let centroid = centroid(points);
    points.iter().fold(0.0, |sum, point| sum + point.distance(centroid))
}

fn clusters(points: &[DVec2], world: World) -> Vec<usize> {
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
