//! Who touches whom: blocking under ideal wheels, and the `paper` physics' overlap rule.

use glam::DVec2;

use super::prepared::PreparedRules;
use super::proximity::ordered_close_pairs;
use super::vectors::{for_each_set, vectorised};
use crate::maths;
use crate::model::geometry::longest_step;
use crate::model::rules::fixture::{Fixture, unless_barred};
use crate::model::rules::robot::RADIUS;
use crate::model::rules::touch::{Obstacle, TOUCH_GAP};
use crate::model::rules::wheels::Drive;

const TOUCH: f64 = 2.0 * RADIUS + TOUCH_GAP;
/// Listed pairs may be this much farther apart, so the list lasts for many ticks.
const SKIN: f64 = 0.045;

/// The pairs of a swarm that are close, kept up to date through a neighbour list.
#[derive(Default)]
pub struct Contacts {
    listed_at: Vec<DVec2>,
    /// Sorted, so that sums over them do not depend on when the list was made.
    pairs: Vec<[u32; 2]>,
    /// Likewise each disc with each fixture that it is close to.
    at_fixtures: Vec<(usize, usize, Fixture)>,
    /// For each pair: the push on its second robot, and whether there is one.
    pair_pushes: Vec<DVec2>,
    overlaps: Vec<bool>,
    obstacles: Vec<Option<Obstacle>>,
    pushes: Vec<DVec2>,
}

impl Contacts {
    /// The `fixtures` must be the same each time.
    pub fn update(&mut self, positions: &[DVec2], fixtures: &[Fixture]) {
        let Self { listed_at, pairs, at_fixtures, .. } = self;
        vectorised(
            #[inline(always)]
            || {
                if positions.len() != listed_at.len() || longest_step(listed_at, positions) > 0.499 * SKIN {
                    positions.clone_into(listed_at);
                    ordered_close_pairs(positions, TOUCH + SKIN, pairs);
                    at_fixtures.clear();
                    for (index, fixture) in fixtures.iter().enumerate() {
                        let close = positions
                            .iter()
                            .enumerate()
                            .filter(|(_, place)| fixture.gap(**place) <= TOUCH_GAP + SKIN / 2.0);
                        at_fixtures.extend(close.map(|(disc, _)| (disc, index, *fixture)));
                    }
                }
            },
        );
    }

    fn touches(&self, positions: &[DVec2]) -> impl Iterator<Item = (usize, usize, DVec2)> {
        let close = self.pairs.iter().map(|&[i, j]| (i as usize, j as usize, offset([i, j], positions)));
        close.filter(|(.., offset)| offset.length_squared() <= TOUCH * TOUCH)
    }

    /// For each robot, something that it touches and drives into. An object blocks nobody.
    pub fn obstacles(&mut self, positions: &[DVec2], drives: &[Drive], rules: &PreparedRules) -> &[Option<Obstacle>] {
        let wall = |(&position, drive): (&DVec2, &Drive)| {
            rules.arena.opposes(position, drive.shift, TOUCH_GAP).then_some(Obstacle::Arena)
        };
        let mut obstacles = std::mem::take(&mut self.obstacles);
        obstacles.clear();
        obstacles.extend(positions.iter().zip(drives).map(wall));
        for &(disc, index, fixture) in &self.at_fixtures {
            if fixture.opposes(positions[disc], drives[disc].shift) {
                obstacles[disc] = Some(Obstacle::Fixture(index));
            }
        }
        for (i, j, toward_j) in self.touches(positions) {
            if j < rules.robots && drives[i].goes_into(toward_j) {
                obstacles[i] = Some(Obstacle::Robot(j));
            }
            if i < rules.robots && drives[j].goes_into(-toward_j) {
                obstacles[j] = Some(Obstacle::Robot(i));
            }
        }
        self.obstacles = obstacles;
        &self.obstacles
    }

    /// For each robot, half of each of its overlaps, away from whatever it is with.
    pub fn pushes(&mut self, positions: &[DVec2]) -> &[DVec2] {
        let Self { pairs, at_fixtures, pair_pushes, overlaps, pushes, .. } = self;
        pushes.clear();
        pushes.resize(positions.len(), DVec2::ZERO);
        pair_pushes.clear();
        pair_pushes.extend(pairs.iter().map(|&pair| offset(pair, positions)));
        overlaps.resize(pairs.len(), false);
        if !pairs.is_empty() {
            vectorised(
                #[inline(always)]
                || add_pushes(pairs, positions, pair_pushes, overlaps, pushes),
            );
        }
        at_fixtures.iter().for_each(|&(disc, _, fixture)| pushes[disc] += fixture.push(positions[disc]));
        pushes
    }

    /// Drops the moves through a wall, of discs that were at `before` when this was last updated.
    pub fn stop_at_walls(&self, before: &[DVec2], after: &mut [DVec2], fixtures: &[Fixture]) {
        // A disc that is not listed is more than its radius from any wall.
        let has_long_step = vectorised(
            #[inline(always)]
            || longest_step(before, after) > RADIUS,
        );
        if has_long_step {
            return after.iter_mut().zip(before).for_each(|(to, &from)| *to = unless_barred(fixtures, from, *to));
        }
        for &(disc, _, fixture) in &self.at_fixtures {
            after[disc] = unless_barred(&[fixture], before[disc], after[disc]);
        }
    }

    /// The pairs that overlap by more than the tolerance of a touch.
    pub fn overlapping(&self, positions: &[DVec2]) -> impl Iterator<Item = (usize, usize)> {
        self.touches(positions)
            .filter(|(.., offset)| offset.length() < 2.0 * RADIUS - TOUCH_GAP)
            .map(|(i, j, _)| (i, j))
    }
}

/// The way from the first of a pair to the second.
#[inline(always)]
fn offset([i, j]: [u32; 2], positions: &[DVec2]) -> DVec2 {
    positions[j as usize] - positions[i as usize]
}

/// `pair_pushes` holds each pair's offset at first.
#[inline(always)]
fn add_pushes(
    pairs: &[[u32; 2]],
    positions: &[DVec2],
    pair_pushes: &mut [DVec2],
    overlaps: &mut [bool],
    pushes: &mut [DVec2],
) {
    let half_overlap = |distance: f64| RADIUS - distance / 2.0;
    let coincide = |distance: f64| distance <= 1e-12;
    // Roots and divisions have a loop of their own, where several are taken at once.
    let mut any_coincide = false;
    for (push, overlaps) in pair_pushes.iter_mut().zip(&mut *overlaps) {
        let distance = push.length();
        *push *= half_overlap(distance) / distance;
        *overlaps = half_overlap(distance) > 0.0;
        any_coincide |= coincide(distance);
    }
    if any_coincide {
        for (push, &[i, j]) in pair_pushes.iter_mut().zip(pairs) {
            let distance = offset([i, j], positions).length();
            // They have no line between them; any fixed direction parts them.
            if coincide(distance) {
                *push = maths::direction(f64::from(i) + 2.4 * f64::from(j)) * half_overlap(distance);
            }
        }
    }
    for_each_set(
        overlaps,
        #[inline(always)]
        |pair| {
            let ([i, j], push) = (pairs[pair], pair_pushes[pair]);
            pushes[i as usize] -= push;
            pushes[j as usize] += push;
        },
    );
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{awkward_points, seeded};

    proptest! {
        #![proptest_config(seeded(100))]
        #[test]
        fn a_kept_list_gives_the_pushes_of_brute_force(points in awkward_points(40), pace in 0.0..0.02) {
            let mut positions = Vec::from_iter(points.iter().map(|&point| point * 0.2));
            let mut kept = Contacts::default();
            for _ in 0..30 {
                kept.update(&positions, &[]);
                let pairs = (0..points.len()).flat_map(|i| (i + 1..points.len()).map(move |j| (i, j)));
                let offsets = pairs.map(|(i, j)| (i, j, positions[j] - positions[i]));
                let touches = Vec::from_iter(offsets.filter(|(.., offset)| offset.length() <= 2.0 * RADIUS + TOUCH_GAP));
                prop_assert_eq!(&Vec::from_iter(kept.touches(&positions)), &touches);
                let mut expected = vec![DVec2::ZERO; points.len()];
                for (i, j, offset) in touches {
                    let away = offset.try_normalize().unwrap_or(maths::direction(i as f64 + 2.4 * j as f64));
                    let push = away * (2.0 * RADIUS - offset.length()).max(0.0) / 2.0;
                    (expected[i], expected[j]) = (expected[i] - push, expected[j] + push);
                }
                prop_assert!(kept.pushes(&positions).iter().zip(expected).all(|(push, expected)| push.distance(expected) < 1e-12));
                for (index, position) in positions.iter_mut().enumerate() {
                    *position += maths::direction(index as f64) * pace;
                }
            }
        }
    }
}
