//! The discs of a swarm, with one array for each part of a pose, so that loops over them use vector instructions.

use glam::DVec2;

use crate::model::rules::{Cone, Pose, Robot, Viewpoint, positions};

#[inline(always)]
pub fn viewpoints<'a>(positions: &'a [DVec2], facings: &'a [DVec2]) -> impl Iterator<Item = Viewpoint> + Clone + 'a {
    positions.iter().zip(facings).map(|(&position, &facing)| Viewpoint { position, facing })
}

#[derive(Default)]
pub struct DiscArrays {
    pub positions: Vec<DVec2>,
    pub facings: Vec<DVec2>,
    pub thetas: Vec<f64>,
    /// What never changes in a run: each disc's group, and whether it is pinned or an object. The rest is out of date.
    pub identities: Vec<Robot>,
}

impl DiscArrays {
    pub fn of(discs: &[Robot]) -> Self {
        Self {
            positions: positions(discs),
            facings: discs.iter().map(Robot::facing).collect(),
            thetas: discs.iter().map(|disc| disc.theta).collect(),
            identities: discs.to_vec(),
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    #[inline(always)]
    pub fn viewpoint(&self, index: usize) -> Viewpoint {
        Viewpoint { position: self.positions[index], facing: self.facings[index] }
    }

    #[inline(always)]
    pub fn pose(&self, index: usize) -> Pose {
        Pose { position: self.positions[index], theta: self.thetas[index], facing: self.facings[index] }
    }

    #[inline(always)]
    pub fn set_pose(&mut self, index: usize, pose: &Pose) {
        (self.positions[index], self.thetas[index], self.facings[index]) = (pose.position, pose.theta, pose.facing);
    }

    /// Each disc at its present pose.
    pub fn iter(&self) -> impl Iterator<Item = Robot> {
        let poses = self.positions.iter().zip(&self.thetas);
        poses.zip(&self.identities).map(|((&position, &theta), &disc)| Robot { position, theta, ..disc })
    }

    /// Copies the `discs` as the sight shortcuts need them: each facing is the direction in which this `cone` looks.
    pub fn look_along(&mut self, discs: &Self, cone: &Cone) {
        self.positions.clone_from(&discs.positions);
        self.facings.clear();
        self.facings.extend((0..discs.len()).map(|index| cone.viewpoint(&discs.pose(index)).facing));
    }

    /// Does [`Pose::renew_facing`] for every disc.
    pub fn renew_facings(&mut self) {
        self.facings.iter_mut().zip(&self.thetas).for_each(|(facing, &theta)| *facing = crate::maths::direction(theta));
    }
}
