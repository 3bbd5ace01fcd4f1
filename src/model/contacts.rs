//! Who touches whom: blocking under ideal wheels, and the `paper` physics' overlap rule.

use glam::DVec2;

use super::arena::Arena;
use super::controller::Drive;
use super::proximity::close_pairs;
use super::robot::{Body, RADIUS};

/// Robots touch when their rims are at most this far apart.
pub const TOUCH_GAP: f64 = 1e-4;
/// Listed pairs may be this much farther apart, so the list lasts for many ticks.
const SKIN: f64 = 0.045;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    Robot(usize),
    Wall,
}

/// The touching pairs of a swarm, kept up to date through a neighbour list.
#[derive(Default)]
pub struct Contacts {
    listed_at: Vec<DVec2>,
    /// Sorted, so that sums over them do not depend on when the list was made.
    nearby: Vec<(u32, u32)>,
    touching: Vec<(u32, u32)>,
    obstacles: Vec<Option<Obstacle>>,
    pushes: Vec<DVec2>,
}

impl Contacts {
    pub fn update(&mut self, bodies: &[Body]) {
        let touch = 2.0 * RADIUS + TOUCH_GAP;
        let strayed =
            |(body, listed): (&Body, &DVec2)| body.robot.position.distance_squared(*listed) > (0.499 * SKIN).powi(2);
        if bodies.len() != self.listed_at.len() || bodies.iter().zip(&self.listed_at).any(strayed) {
            self.listed_at.clear();
            self.listed_at.extend(bodies.iter().map(|body| body.robot.position));
            self.nearby.clear();
            close_pairs(&self.listed_at, touch + SKIN, |i, j| self.nearby.push((i as u32, j as u32)));
            self.nearby.sort_unstable_by_key(|&(i, j)| u64::from(i) << 32 | u64::from(j));
        }
        // Whether a listed pair touches is a coin toss to the processor, so filter without a branch.
        self.touching.resize(self.nearby.len(), (0, 0));
        let mut count = 0;
        for &pair in &self.nearby {
            self.touching[count] = pair;
            count += usize::from(offset(bodies, pair).length_squared() <= touch * touch);
        }
        self.touching.truncate(count);
    }

    /// For each robot, something that it touches and drives into.
    pub fn obstacles(&mut self, bodies: &[Body], drives: &[Drive], arena: Arena) -> &[Option<Obstacle>] {
        self.obstacles.clear();
        self.obstacles.extend(
            bodies.iter().zip(drives).map(|(body, drive)| {
                arena.opposes(body.robot.position, drive.shift, TOUCH_GAP).then_some(Obstacle::Wall)
            }),
        );
        for &pair in &self.touching {
            let (i, j, toward_j) = (pair.0 as usize, pair.1 as usize, offset(bodies, pair));
            if drives[i].shift.dot(toward_j) > 0.0 {
                self.obstacles[i] = Some(Obstacle::Robot(j));
            }
            if drives[j].shift.dot(toward_j) < 0.0 {
                self.obstacles[j] = Some(Obstacle::Robot(i));
            }
        }
        &self.obstacles
    }

    /// For each robot, half of each of its overlaps, away from that neighbour.
    pub fn pushes(&mut self, bodies: &[Body]) -> &[DVec2] {
        self.pushes.clear();
        self.pushes.resize(bodies.len(), DVec2::ZERO);
        for &pair in &self.touching {
            let toward_j = offset(bodies, pair);
            let distance = toward_j.length();
            let half_overlap = (RADIUS - distance / 2.0).max(0.0);
            let push = if distance > 1e-12 {
                toward_j * (half_overlap / distance)
            } else {
                // Coincident robots have no line between them; any fixed direction parts them.
                DVec2::from_angle(f64::from(pair.0) + 2.4 * f64::from(pair.1)) * half_overlap
            };
            self.pushes[pair.0 as usize] -= push;
            self.pushes[pair.1 as usize] += push;
        }
        &self.pushes
    }

    /// The pairs that overlap by more than the tolerance of a touch.
    pub fn overlapping<'a>(&'a self, bodies: &'a [Body]) -> impl Iterator<Item = (usize, usize)> + 'a {
        let deep = |pair: &&(u32, u32)| offset(bodies, **pair).length() < 2.0 * RADIUS - TOUCH_GAP;
        self.touching.iter().filter(deep).map(|&(i, j)| (i as usize, j as usize))
    }
}

#[inline]
fn offset(bodies: &[Body], (from, to): (u32, u32)) -> DVec2 {
    bodies[to as usize].robot.position - bodies[from as usize].robot.position
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::robot::Robot;
    use crate::testing::{awkward_points, seeded};

    proptest! {
        #![proptest_config(seeded(100))]
        #[test]
        fn a_kept_list_finds_what_a_fresh_one_does(points in awkward_points(40), pace in 0.0..0.02) {
            let mut bodies: Vec<Body> = points.iter().map(|&p| Robot::at(p * 0.2, 0.0).into()).collect();
            let mut kept = Contacts::default();
            for _ in 0..30 {
                let mut fresh = Contacts::default();
                fresh.update(&bodies);
                kept.update(&bodies);
                prop_assert_eq!(&kept.touching, &fresh.touching);
                for (index, body) in bodies.iter_mut().enumerate() {
                    body.robot.position += DVec2::from_angle(index as f64) * pace;
                }
            }
        }
    }
}
