//! The paper's discrete adaptation, on the triangular lattice.

mod occupancy;
#[cfg(test)]
mod tests;

use std::f64::consts::FRAC_PI_3;

use glam::DVec2;
use rand::RngExt;

use super::noise::{Source, Stream, misreads, stream};
use super::robot::Robot;
use super::state::{Moment, State};
pub use occupancy::Occupancy;

const DIRECTIONS: [(i32, i32); 6] = [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)];
/// √3 / 2
pub const ROW_HEIGHT: f64 = 0.866_025_403_784_438_6;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Node {
    pub u: i32,
    pub v: i32,
}

impl Node {
    pub const ORIGIN: Self = Self { u: 0, v: 0 };

    pub fn position(self) -> DVec2 {
        DVec2::new(f64::from(self.u) + f64::from(self.v) / 2.0, f64::from(self.v) * ROW_HEIGHT)
    }

    pub fn nearest(position: DVec2) -> Self {
        let position = position.clamp(DVec2::splat(-1e8), DVec2::splat(1e8));
        let below = (position.y / ROW_HEIGHT).floor();
        let [a, b] = [below, below + 1.0].map(|v| Self { u: (position.x - v / 2.0).round() as i32, v: v as i32 });
        if a.position().distance(position) <= b.position().distance(position) { a } else { b }
    }

    /// The node `steps` away in `direction`, which is taken modulo 6.
    #[inline]
    pub fn moved(self, direction: u8, steps: i32) -> Self {
        let (du, dv) = DIRECTIONS[usize::from(direction % 6)];
        Self { u: self.u + du * steps, v: self.v + dv * steps }
    }
}

/// The axis of the wedge of a robot whose centre of rotation lies in direction `c`.
pub fn heading_of(c: u8) -> f64 {
    (f64::from((c + 4) % 6) + 0.5) * FRAC_PI_3
}

/// A robot in the lattice's own terms.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Site {
    pub node: Node,
    /// The direction of its centre of rotation, 0 to 5.
    pub c: u8,
}

impl Site {
    /// The nearest site to a robot's pose.
    pub fn of(robot: &Robot) -> Self {
        let c = (robot.theta / FRAC_PI_3 + 1.5).round().rem_euclid(6.0) as u8;
        Self { node: Node::nearest(robot.position), c }
    }

    /// `robot`, put on this site.
    pub fn pose(self, robot: Robot) -> Robot {
        Robot { position: self.node.position(), theta: heading_of(self.c), ..robot }
    }

    pub fn centre(self) -> Node {
        self.node.moved(self.c, 1)
    }

    /// The next node clockwise around the centre of rotation.
    pub fn next_node(self) -> Node {
        self.node.moved(self.c + 1, 1)
    }

    pub fn turned(self) -> Self {
        Self { c: (self.c + 5) % 6, ..self }
    }

    /// Whether `other` is in the wedge from direction c + 4, excluded, to c + 5, included.
    pub fn sees(self, other: Node) -> bool {
        let side_of = |direction: u8| {
            let (du, dv) = DIRECTIONS[usize::from(direction % 6)];
            du * (other.v - self.node.v) - dv * (other.u - self.node.u)
        };
        side_of(self.c + 4) > 0 && side_of(self.c + 5) <= 0
    }
}

/// A lattice swarm while it runs.
pub struct Lattice {
    at: Moment,
    seed: u64,
    error_prob: f64,
    perturb_after: u16,
    /// Their poses are out of date; `sites` has them.
    robots: Vec<Robot>,
    sites: Vec<Site>,
    occupancy: Occupancy,
    not_yet_chosen: usize,
    choices: Stream,
    errors: Stream,
    activations: u64,
}

impl Lattice {
    pub fn new(state: &State) -> Self {
        let sites: Vec<Site> = state.robots.iter().map(Site::of).collect();
        Self {
            at: state.at,
            seed: state.seed,
            error_prob: state.settings.error_prob,
            perturb_after: state.settings.perturb_after,
            robots: state.robots.to_vec(),
            occupancy: Occupancy::new(&sites),
            sites,
            not_yet_chosen: state.robots.iter().filter(|robot| !robot.chosen).count(),
            choices: stream(state.seed, Source::Activation, state.at),
            errors: stream(state.seed, Source::SensorError, state.at),
            activations: 0,
        }
    }

    pub fn now(&self) -> Moment {
        self.at
    }

    /// Activations since this was made.
    pub fn activations(&self) -> u64 {
        self.activations
    }

    pub fn robots(&self) -> Vec<Robot> {
        self.sites.iter().zip(&self.robots).map(|(site, robot)| site.pose(*robot)).collect()
    }

    /// Activates one uniformly chosen robot.
    #[inline]
    pub fn step(&mut self) {
        if !self.sites.is_empty() {
            let index = self.choices.random_range(0..self.sites.len() as u32) as usize;
            self.activate(index);
            self.not_yet_chosen -= usize::from(!std::mem::replace(&mut self.robots[index].chosen, true));
            self.activations += 1;
            self.at.part += 1;
        }
        if self.not_yet_chosen == 0 {
            self.begin_round();
        }
    }

    #[inline]
    fn activate(&mut self, index: usize) {
        let (robot, site) = (&mut self.robots[index], &mut self.sites[index]);
        let misread = self.error_prob > 0.0 && misreads(&mut self.errors, self.error_prob);
        if robot.pinned {
            return;
        }
        if self.occupancy.anyone_seen_from(*site) == misread {
            let next = site.next_node();
            if !self.occupancy.holds(next) {
                self.occupancy.shift(site.node, next);
                site.node = next;
            } else if self.perturb_after == 0 {
                return;
            } else if robot.blocked_streak + 1 < self.perturb_after {
                robot.blocked_streak += 1;
                return;
            }
        }
        robot.blocked_streak = 0;
        *site = site.turned();
    }

    fn begin_round(&mut self) {
        self.at = Moment::whole(self.at.whole + 1);
        self.robots.iter_mut().for_each(|robot| robot.chosen = false);
        self.not_yet_chosen = self.robots.len();
        self.choices = stream(self.seed, Source::Activation, self.at);
        self.errors = stream(self.seed, Source::SensorError, self.at);
    }
}
