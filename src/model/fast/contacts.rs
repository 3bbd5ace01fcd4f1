//! Finds the discs that touch, for blocking ideal wheels and for the overlap rule of the `paper` physics.

use glam::DVec2;

use super::proximity::ordered_close_pairs;
use super::vectors::vectorised;
use crate::model::geometry::longest_step;
use crate::model::rules::touch::{are_coincident, push_on_later};
use crate::model::rules::{Arena, Body, Fixture, Motion, Obstacle, stopped_by_walls};

/// The neighbour list also holds pairs this much farther apart than a touch, so it stays valid for many ticks.
/// The length is for the e-puck.
const SKIN: f64 = 0.045;

/// The pairs of a swarm that are close, kept up to date through a neighbour list.
pub struct Contacts {
    body: Body,
    listed_at: Vec<DVec2>,
    /// The close pairs. They are sorted, so that sums over them do not depend on when the list was made.
    pairs: Vec<[u32; 2]>,
    /// Each disc with each fixture that is close to it.
    at_fixtures: Vec<(usize, usize, Fixture)>,
    overlaps: Overlaps,
    obstacles: Vec<Option<Obstacle>>,
    pushes: Vec<DVec2>,
}

impl Contacts {
    pub fn new(body: Body) -> Self {
        Self {
            body,
            listed_at: Vec::new(),
            pairs: Vec::new(),
            at_fixtures: Vec::new(),
            overlaps: Overlaps::default(),
            obstacles: Vec::new(),
            pushes: Vec::new(),
        }
    }

    /// The `fixtures` must be the same each time.
    pub fn update(&mut self, positions: &[DVec2], fixtures: &[Fixture]) {
        let Self { body, listed_at, pairs, at_fixtures, .. } = self;
        let skin = body.scaled(SKIN);
        vectorised!({
            if positions.len() != listed_at.len() || longest_step(listed_at, positions) > 0.499 * skin {
                positions.clone_into(listed_at);
                ordered_close_pairs(positions, body.touch_distance() + skin, pairs);
                at_fixtures.clear();
                for (index, fixture) in fixtures.iter().enumerate() {
                    let close = positions
                        .iter()
                        .enumerate()
                        .filter(|(_, place)| fixture.gap(**place, *body) <= body.touch_gap() + skin / 2.0);
                    at_fixtures.extend(close.map(|(disc, _)| (disc, index, *fixture)));
                }
            }
        });
    }

    fn touches(&self, positions: &[DVec2]) -> impl Iterator<Item = (usize, usize, DVec2)> {
        let close = self.pairs.iter().map(|&[i, j]| (i as usize, j as usize, offset([i, j], positions)));
        let touch = self.body.touch_distance();
        close.filter(move |(.., offset)| offset.length_squared() <= touch * touch)
    }

    /// For each robot, one thing that it touches and drives into. An object blocks no robot.
    pub fn obstacles(
        &mut self,
        positions: &[DVec2],
        motions: &[Motion],
        arena: Arena,
        robots: usize,
    ) -> &[Option<Obstacle>] {
        let wall = |(&position, motion): (&DVec2, &Motion)| {
            arena.opposes(position, motion.shift, self.body).then_some(Obstacle::Arena)
        };
        let mut obstacles = std::mem::take(&mut self.obstacles);
        obstacles.clear();
        obstacles.extend(positions.iter().zip(motions).map(wall));
        for &(disc, index, fixture) in &self.at_fixtures {
            if fixture.opposes(positions[disc], motions[disc].shift, self.body) {
                obstacles[disc] = Some(Obstacle::Fixture(index));
            }
        }
        for (i, j, toward_j) in self.touches(positions) {
            if j < robots && motions[i].goes_into(toward_j) {
                obstacles[i] = Some(Obstacle::Robot(j));
            }
            if i < robots && motions[j].goes_into(-toward_j) {
                obstacles[j] = Some(Obstacle::Robot(i));
            }
        }
        self.obstacles = obstacles;
        &self.obstacles
    }

    /// For each disc, the push out of half of each of its overlaps.
    pub fn pushes(&mut self, positions: &[DVec2]) -> &[DVec2] {
        let Self { body, pairs, at_fixtures, overlaps, pushes, .. } = self;
        pushes.clear();
        pushes.resize(positions.len(), DVec2::ZERO);
        if !pairs.is_empty() {
            vectorised!(overlaps.add_pushes(pairs, positions, pushes, *body));
        }
        at_fixtures.iter().for_each(|&(disc, _, fixture)| pushes[disc] += fixture.push(positions[disc], *body));
        pushes
    }

    /// Undoes each move through a wall. `before` must be the positions of the last update.
    pub fn stop_at_walls(&self, before: &[DVec2], after: &mut [DVec2], fixtures: &[Fixture]) {
        // A disc that is not listed is more than its radius from any wall.
        let has_long_step = vectorised!(longest_step(before, after) > self.body.radius);
        if has_long_step {
            return after.iter_mut().zip(before).for_each(|(to, &from)| *to = stopped_by_walls(fixtures, from, *to));
        }
        for &(disc, _, fixture) in &self.at_fixtures {
            after[disc] = stopped_by_walls(&[fixture], before[disc], after[disc]);
        }
    }

    /// The pairs that overlap by more than the tolerance of a touch.
    pub fn overlapping(&self, positions: &[DVec2]) -> impl Iterator<Item = (usize, usize)> {
        self.touches(positions)
            .filter(|(.., offset)| offset.length() < self.body.overlap_distance())
            .map(|(i, j, _)| (i, j))
    }
}

/// The vector from the first disc of a pair to the second.
#[inline(always)]
fn offset([i, j]: [u32; 2], positions: &[DVec2]) -> DVec2 {
    positions[j as usize] - positions[i as usize]
}

/// Buffers for the listed pairs that overlap.
#[derive(Default)]
struct Overlaps {
    pairs: Vec<[u32; 2]>,
    /// For each pair, first its offset, and later the push on its second disc.
    vectors: Vec<DVec2>,
}

impl Overlaps {
    /// The processor cannot predict which pairs overlap, so this code has no branch on that.
    #[inline(always)]
    fn add_pushes(&mut self, listed: &[[u32; 2]], positions: &[DVec2], pushes: &mut [DVec2], body: Body) {
        self.pairs.resize(listed.len(), [0; 2]);
        self.vectors.resize(listed.len(), DVec2::ZERO);
        let (pairs, vectors, mut count) = (&mut self.pairs[..listed.len()], &mut self.vectors[..listed.len()], 0);
        for &pair in listed {
            let away = offset(pair, positions);
            (pairs[count], vectors[count]) = (pair, away);
            count += usize::from(away.length_squared() < 4.000_001 * body.radius * body.radius);
        }
        let (pairs, vectors) = (&pairs[..count], &mut vectors[..count]);
        // Square roots and divisions have their own loop, so that they use vector instructions.
        let mut any_coincident = false;
        for vector in &mut *vectors {
            let distance = vector.length();
            *vector *= (body.radius - distance / 2.0).max(0.0) / distance;
            any_coincident |= are_coincident(distance);
        }
        if any_coincident {
            for (push, &pair) in vectors.iter_mut().zip(pairs) {
                *push = push_on_later(pair.map(|index| index as usize), offset(pair, positions), body);
            }
        }
        for (&[i, j], &push) in pairs.iter().zip(&*vectors) {
            pushes[i as usize] -= push;
            pushes[j as usize] += push;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::maths;
    use crate::testing::{awkward_points, seeded};

    proptest! {
        #![proptest_config(seeded(100))]
        #[test]
        fn a_kept_list_gives_the_pushes_of_brute_force(points in awkward_points(40), pace in 0.0..0.02) {
            let mut positions = Vec::from_iter(points.iter().map(|&point| point * 0.2));
            let mut kept = Contacts::new(Body::E_PUCK);
            for _ in 0..30 {
                kept.update(&positions, &[]);
                let pairs = (0..points.len()).flat_map(|i| (i + 1..points.len()).map(move |j| (i, j)));
                let offsets = pairs.map(|(i, j)| (i, j, positions[j] - positions[i]));
                let touches = Vec::from_iter(offsets.filter(|(.., offset)| offset.length() <= Body::E_PUCK.touch_distance()));
                prop_assert_eq!(&Vec::from_iter(kept.touches(&positions)), &touches);
                let mut expected = vec![DVec2::ZERO; points.len()];
                for (i, j, offset) in touches {
                    let away = offset.try_normalize().unwrap_or(maths::direction(i as f64 + 2.4 * j as f64));
                    let push = away * (Body::E_PUCK.diameter() - offset.length()).max(0.0) / 2.0;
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
