//! Who touches whom: blocking under ideal wheels, and the `paper` physics' overlap rule.

use glam::DVec2;

use super::controller::Drive;
use super::geometry::longest_step;
use super::proximity::close_pairs;
use super::robot::{Body, RADIUS};
use super::rules::Rules;
use crate::maths;

/// Robots touch when their rims are at most this far apart.
pub const TOUCH_GAP: f64 = 1e-4;
/// Listed pairs may be this much farther apart, so the list lasts for many ticks.
const SKIN: f64 = 0.045;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    Robot(usize),
    Wall,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
struct Touch {
    i: u32,
    j: u32,
    toward_j: DVec2,
}

/// The touching pairs of a swarm, kept up to date through a neighbour list.
#[derive(Default)]
pub struct Contacts {
    positions: Vec<DVec2>,
    listed_at: Vec<DVec2>,
    /// Sorted, so that sums over them do not depend on when the list was made.
    nearby: Vec<(u32, u32)>,
    /// As long as `nearby`; the first `touch_count` are real.
    touches: Vec<Touch>,
    touch_count: usize,
    obstacles: Vec<Option<Obstacle>>,
    pushes: Vec<DVec2>,
}

impl Contacts {
    pub fn update(&mut self, bodies: &[Body]) {
        const TOUCH: f64 = 2.0 * RADIUS + TOUCH_GAP;
        let Self { positions, listed_at, nearby, touches, .. } = self;
        positions.clear();
        positions.extend(bodies.iter().map(|body| body.robot.position));
        if positions.len() != listed_at.len() || longest_step(listed_at, positions) > 0.499 * SKIN {
            listed_at.clone_from(positions);
            nearby.clear();
            close_pairs(positions, TOUCH + SKIN, |i, j| nearby.push((i as u32, j as u32)));
            nearby.sort_unstable_by_key(|&(i, j)| u64::from(i) << 32 | u64::from(j));
            touches.resize(nearby.len(), Touch::default());
        }
        // Whether a listed pair touches is a coin toss to the processor, so filter without a branch.
        let (positions, touches, mut count) = (positions.as_slice(), touches.as_mut_slice(), 0);
        for &(i, j) in &*nearby {
            let toward_j = positions[j as usize] - positions[i as usize];
            touches[count] = Touch { i, j, toward_j };
            count += usize::from(toward_j.length_squared() <= TOUCH * TOUCH);
        }
        self.touch_count = count;
    }

    /// For each robot, a wall or a robot that it touches and drives into. An object blocks nobody.
    pub fn obstacles(&mut self, drives: &[Drive], rules: &Rules) -> &[Option<Obstacle>] {
        self.obstacles.clear();
        self.obstacles.extend(
            self.positions.iter().zip(drives).map(|(&position, drive)| {
                rules.arena.opposes(position, drive.shift, TOUCH_GAP).then_some(Obstacle::Wall)
            }),
        );
        for &Touch { i, j, toward_j } in &self.touches[..self.touch_count] {
            let (i, j) = (i as usize, j as usize);
            if j < rules.robots && drives[i].goes_into(toward_j) {
                self.obstacles[i] = Some(Obstacle::Robot(j));
            }
            if i < rules.robots && drives[j].goes_into(-toward_j) {
                self.obstacles[j] = Some(Obstacle::Robot(i));
            }
        }
        &self.obstacles
    }

    /// For each robot, half of each of its overlaps, away from that neighbour.
    pub fn pushes(&mut self) -> &[DVec2] {
        self.pushes.clear();
        self.pushes.resize(self.positions.len(), DVec2::ZERO);
        let pushes = self.pushes.as_mut_slice();
        for &Touch { i, j, toward_j } in &self.touches[..self.touch_count] {
            let distance = toward_j.length();
            let half_overlap = (RADIUS - distance / 2.0).max(0.0);
            let push = if distance > 1e-12 {
                toward_j * (half_overlap / distance)
            } else {
                // Coincident robots have no line between them; any fixed direction parts them.
                maths::direction(f64::from(i) + 2.4 * f64::from(j)) * half_overlap
            };
            pushes[i as usize] -= push;
            pushes[j as usize] += push;
        }
        pushes
    }

    /// The pairs that overlap by more than the tolerance of a touch.
    pub fn overlapping(&self) -> impl Iterator<Item = (usize, usize)> {
        let deep =
            self.touches[..self.touch_count].iter().filter(|touch| touch.toward_j.length() < 2.0 * RADIUS - TOUCH_GAP);
        deep.map(|touch| (touch.i as usize, touch.j as usize))
    }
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
                prop_assert_eq!(&kept.touches[..kept.touch_count], &fresh.touches[..fresh.touch_count]);
                for (index, body) in bodies.iter_mut().enumerate() {
                    body.robot.position += maths::direction(index as f64) * pace;
                }
            }
        }
    }
}
