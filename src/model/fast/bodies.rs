//! A swarm laid out for vector instructions.

use glam::DVec2;

use crate::model::rules::pose::{Body, Viewpoint};
use crate::model::rules::robot::{Robot, positions};

#[inline(always)]
pub fn poses<'a>(positions: &'a [DVec2], facings: &'a [DVec2]) -> impl Iterator<Item = Viewpoint> + Clone + 'a {
    positions.iter().zip(facings).map(|(&position, &facing)| Viewpoint { position, facing })
}

/// A swarm's bodies, with a list for each part that changes, so that loops over them vectorise.
#[derive(Default)]
pub struct Bodies {
    pub positions: Vec<DVec2>,
    pub facings: Vec<DVec2>,
    pub thetas: Vec<f64>,
    /// Their positions, headings and memories are out of date.
    pub identities: Vec<Robot>,
}

impl Bodies {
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
    pub fn pose(&self, index: usize) -> Viewpoint {
        Viewpoint { position: self.positions[index], facing: self.facings[index] }
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Body {
        let robot = Robot { position: self.positions[index], theta: self.thetas[index], ..self.identities[index] };
        Body { robot, facing: self.facings[index] }
    }

    /// Takes over the position and heading of `body`.
    #[inline(always)]
    pub fn place(&mut self, index: usize, body: &Body) {
        self.positions[index] = body.robot.position;
        self.facings[index] = body.facing;
        self.thetas[index] = body.robot.theta;
    }

    pub fn iter(&self) -> impl Iterator<Item = Body> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Drops the rounding that the heading vectors have gathered.
    pub fn renew_facings(&mut self) {
        self.facings.iter_mut().zip(&self.thetas).for_each(|(facing, &theta)| *facing = crate::maths::direction(theta));
    }
}
