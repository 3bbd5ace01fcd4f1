//! The metrics and their optima: the paper's four, one for each other task, and the seven measures of motion.

use std::f64::consts::TAU;

use glam::DVec2;

use crate::error::{Result, ensure};
use crate::files::Limits;
use crate::language::tr;
use crate::model::fast::proximity::close_pairs;
use crate::model::geometry::{Disc, centroid, convex_hull, perimeter};
use crate::model::rules::body::Body;
use crate::model::rules::lattice::hexagonal_packing;
use crate::model::rules::robot::Robot;
use crate::model::rules::world::WorldKind;

/// A swarm has aggregated once its dispersion is at most this multiple of the optimum.
pub const AGGREGATION_FACTOR: f64 = 1.15;
/// A cluster grows and shrinks a little, so it still counts as aggregated up to this multiple of the threshold.
pub const LOOSEST_CLUSTER: f64 = 1.5;
/// Centres at most this many radii apart are in one cluster.
const LINK_RADII: f64 = 2.05;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Metric {
    Disc,
    Hull,
    Dispersion,
    Cluster,
    ObjectDispersion,
    Segregation,
    Near,
    Cover,
    MeanSpeed,
    AngularMomentum,
    GroupRotation,
    Scatter,
    RadialVariance,
    Circliness,
    Alignment,
}

impl Metric {
    pub const PAPER: [Self; 4] = [Self::Disc, Self::Hull, Self::Dispersion, Self::Cluster];

    pub const MOTION: [Self; 7] = {
        use Metric::*;
        [MeanSpeed, AngularMomentum, GroupRotation, Scatter, RadialVariance, Circliness, Alignment]
    };

    pub const EVERY: [Self; 15] = {
        use Metric::*;
        [
            Disc,
            Hull,
            Dispersion,
            Cluster,
            ObjectDispersion,
            Segregation,
            Near,
            Cover,
            MeanSpeed,
            AngularMomentum,
            GroupRotation,
            Scatter,
            RadialVariance,
            Circliness,
            Alignment,
        ]
    };

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Disc => ("disc_circumference", tr!("Disc circumference")),
            Self::Hull => ("hull_perimeter", tr!("Hull perimeter")),
            Self::Dispersion => ("dispersion", tr!("Dispersion")),
            Self::Cluster => ("cluster_fraction", tr!("Largest cluster")),
            Self::ObjectDispersion => ("object_dispersion", tr!("Object dispersion")),
            Self::Segregation => ("segregation", tr!("Segregation")),
            Self::Near => ("share_near", tr!("Near a beacon")),
            Self::Cover => ("share_covered", tr!("Cells covered")),
            Self::MeanSpeed => ("mean_speed", tr!("Mean speed")),
            Self::AngularMomentum => ("angular_momentum", tr!("Angular momentum")),
            Self::GroupRotation => ("group_rotation", tr!("Group rotation")),
            Self::Scatter => ("scatter", tr!("Scatter")),
            Self::RadialVariance => ("radial_variance", tr!("Radial variance")),
            Self::Circliness => ("circliness", tr!("Circliness")),
            Self::Alignment => ("alignment", tr!("Alignment")),
        }
    }

    /// The JSON key and CSV column.
    pub fn key(self) -> &'static str {
        self.names().0
    }

    pub fn label(self) -> &'static str {
        self.names().1
    }

    /// Whether the metric goes from 0 to 1, where more is better.
    pub fn is_share(self) -> bool {
        matches!(self, Self::Cluster | Self::Segregation | Self::Near | Self::Cover)
    }

    /// For the metric of a task: the value at which the task is done, and the word for that, as in "it has sorted".
    pub fn goal(self, optimum: Metrics) -> Option<(f64, &'static str)> {
        /// A share such as 27 in 30 may round to just under what it is.
        const ROUNDING: f64 = 1e-9;
        match self {
            Self::Dispersion => Some((optimum[self] * AGGREGATION_FACTOR, tr!("aggregated"))),
            Self::ObjectDispersion => Some((optimum[self] * AGGREGATION_FACTOR, tr!("clustered"))),
            // The goal is below 1 because a few robots often stay enclosed by another group.
            Self::Segregation => Some((0.9 - ROUNDING, tr!("sorted"))),
            Self::Near => Some((0.9 - ROUNDING, tr!("arrived"))),
            Self::Cover => Some((0.8 - ROUNDING, tr!("covered"))),
            _ => None,
        }
    }

    pub fn unit(self, world: WorldKind) -> &'static str {
        match self {
            Self::MeanSpeed | Self::GroupRotation => "m/s",
            Self::AngularMomentum => "m²/s",
            Self::Scatter | Self::RadialVariance => world.pick("m²", tr!("edges²")),
            Self::Circliness | Self::Alignment => "",
            _ if self.is_share() => tr!("share"),
            _ => world.length_unit(),
        }
    }

    /// The label with the unit, for an axis.
    pub fn axis_label(self, world: WorldKind) -> String {
        Limits::real(0.0, 0.0, self.unit(world)).axis_label(self.label())
    }

    /// A measure of motion has no optimum and no goal.
    pub fn is_of_motion(self) -> bool {
        Self::MOTION.contains(&self)
    }

    /// Whether mirroring a swarm changes the sign of the metric.
    pub fn is_signed(self) -> bool {
        matches!(self, Self::AngularMomentum | Self::GroupRotation)
    }

    /// Robots on the lattice have no velocity.
    pub fn exists_in(self, world: WorldKind) -> bool {
        world == WorldKind::Plane || !(self.is_signed() || self == Self::MeanSpeed)
    }

    pub fn check_exists_in(self, world: WorldKind) -> Result<()> {
        ensure!(self.exists_in(world), Unsupported: tr!("{name} does not apply to the lattice, where robots have no velocity", name = self.key()));
        Ok(())
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Metrics(pub [f64; Metric::EVERY.len()]);

impl std::ops::Index<Metric> for Metrics {
    type Output = f64;

    fn index(&self, metric: Metric) -> &f64 {
        &self.0[metric as usize]
    }
}

impl std::ops::IndexMut<Metric> for Metrics {
    fn index_mut(&mut self, metric: Metric) -> &mut f64 {
        &mut self.0[metric as usize]
    }
}

impl Metrics {
    /// The dispersion up to which a swarm counts as aggregated. `self` must be the optimum.
    pub fn threshold(&self) -> f64 {
        AGGREGATION_FACTOR * self[Metric::Dispersion]
    }

    /// The metric's value, unless the world has no such metric.
    pub fn get(&self, metric: Metric, world: WorldKind) -> Option<f64> {
        metric.exists_in(world).then_some(self[metric])
    }

    /// The metrics of the hexagonal layout. It is a convention: a swarm can dip just under it.
    pub fn optimum(robots: usize, body: Body) -> Self {
        SwarmGeometry::of(&hexagonal_packing(robots, body), body).metrics()
    }

    /// Adds the optima of the other tasks' metrics.
    pub fn with_tasks(mut self, objects: usize, body: Body) -> Self {
        self[Metric::ObjectDispersion] = dispersion(&hexagonal_packing(objects, body));
        [Metric::Segregation, Metric::Near, Metric::Cover].into_iter().for_each(|share| self[share] = 1.0);
        self
    }
}

/// The shapes that the metrics measure.
pub struct SwarmGeometry {
    pub hull: Vec<DVec2>,
    pub disc: Disc,
    pub centroid: DVec2,
    dispersion: f64,
    /// For each robot, the lowest index in its cluster.
    pub clusters: Vec<usize>,
    /// The size of each cluster, by its lowest index.
    pub cluster_sizes: Vec<u32>,
    pub largest_cluster: Option<usize>,
}

impl SwarmGeometry {
    pub fn of(points: &[DVec2], body: Body) -> Self {
        let (hull, clusters, mut cluster_sizes) =
            (convex_hull(points), clusters(points, LINK_RADII * body.radius), vec![0_u32; points.len()]);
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
        let of_paper =
            [TAU * self.disc.radius, perimeter(&self.hull), self.dispersion, self.largest_cluster.map_or(0.0, share)];
        Metrics(Metric::EVERY.map(|metric| of_paper.get(metric as usize).copied().unwrap_or(0.0)))
    }
}

/// The sum of distances to the centroid, not of their squares.
pub fn dispersion(points: &[DVec2]) -> f64 {
    let centroid = centroid(points);
    points.iter().fold(0.0, |sum, point| sum + point.distance(centroid))
}

/// The mean, over the groups that have robots, of the share of a group in its own largest cluster.
/// With `slack`, it is the most that this can become if no distance shrinks by more.
pub fn segregation(robots: &[Robot], body: Body, slack: f64) -> f64 {
    let link = body.diameter() + body.scaled(0.05);
    let share = |group: u8| {
        let members: Vec<DVec2> =
            robots.iter().filter(|robot| robot.group == group).map(|robot| robot.position).collect();
        let mut sizes = vec![0_u32; members.len()];
        clusters(&members, link + slack).into_iter().for_each(|cluster| sizes[cluster] += 1);
        Some(f64::from(sizes.into_iter().max()?) / members.len() as f64)
    };
    let shares: Vec<f64> = (0..=robots.iter().map(|robot| robot.group).max().unwrap_or(0)).filter_map(share).collect();
    shares.iter().fold(0.0, |sum, share| sum + share) / shares.len().max(1) as f64
}

fn clusters(points: &[DVec2], link: f64) -> Vec<usize> {
    fn root(parents: &mut [usize], mut node: usize) -> usize {
        while parents[node] != node {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        node
    }
    let mut parents: Vec<usize> = (0..points.len()).collect();
    close_pairs(points, link, |i, j| {
        let (a, b) = (root(&mut parents, i), root(&mut parents, j));
        parents[a.max(b)] = a.min(b);
    });
    (0..points.len()).map(|node| root(&mut parents, node)).collect()
}
