//! Reading a whole swarm's sensors, without asking about every pair.

use std::ops::ControlFlow;

use glam::DVec2;
use multiversion::multiversion;

use super::screen::{Crowd, Screen};
use super::spells::BlindSpells;
use super::strips::{SMALL_SWARM, Strips};
use super::{Sensor, apex};
use crate::model::robot::{Body, RADIUS};

/// What it remembers between calls is checked against the bodies
/// that it is given, so no edit or change of settings can make a reading wrong.
#[derive(Default)]
pub struct Sight {
    strips: Strips,
    crowd: Crowd,
    spells: BlindSpells,
    /// By rank.
    positions: Vec<DVec2>,
    facings: Vec<DVec2>,
    readings: Vec<bool>,
    last_seen: Vec<u32>,
    /// The ranks of the robots that need a proper look.
    unsure: Vec<u32>,
}

impl Sight {
    /// Each robot's reading, in the robots' order.
    pub fn read(&mut self, bodies: &[Body], sensor: &Sensor) -> &[bool] {
        if self.readings.len() != bodies.len() {
            self.positions = vec![DVec2::ZERO; bodies.len()];
            self.facings = self.positions.clone();
            self.readings = vec![false; bodies.len()];
            self.last_seen = vec![0; bodies.len()];
            self.unsure = vec![0; bodies.len()];
        }
        read_all(self, bodies, sensor);
        &self.readings
    }

    /// For each of the first `viewers` discs, the one in its cone whose centre is nearest to its sensor.
    pub fn nearest_seen<'a>(
        &'a mut self,
        bodies: &'a [Body],
        viewers: usize,
        sensor: &'a Sensor,
    ) -> impl Iterator<Item = Option<usize>> + 'a {
        // In a small swarm, looking at every disc is quicker than finding out who is blind.
        if bodies.len() > SMALL_SWARM {
            self.read(bodies, sensor);
        }
        let sight = &*self;
        (0..viewers).map(move |viewer| match bodies.len() {
            ..=SMALL_SWARM => nearest_among(0..bodies.len(), viewer, bodies, sensor, (f64::INFINITY, None)).1,
            _ => sight.readings[viewer].then(|| sight.nearest_in_crowd(viewer, bodies, sensor)).flatten(),
        })
    }

    fn nearest_in_crowd(&self, viewer: usize, bodies: &[Body], sensor: &Sensor) -> Option<usize> {
        let body = &bodies[viewer];
        let nearest_within = |range: f64| {
            let mut nearest = (range * range, None);
            let _ = self.strips.walk(body, &Sensor { range: range.min(sensor.range), ..*sensor }, |span| {
                let others = self.strips.order()[span].iter().map(|&other| other as usize);
                nearest = nearest_among(others, viewer, bodies, sensor, nearest);
                ControlFlow::Continue(())
            });
            nearest.1
        };
        // The disc that was last seen need not be the nearest, but the nearest is no farther.
        let known = Some(self.last_seen[viewer]).filter(|&other| sensor.finds(bodies, viewer, other));
        let distance = known.map(|other| bodies[other as usize].robot.position.distance(apex(body)));
        let farthest = distance.unwrap_or(sensor.range) + 2.0 * RADIUS;
        // Looking nearby first keeps a wide cone from visiting the whole swarm.
        let nearer = [0.25, 2.0, 16.0].into_iter().filter(|range| 4.0 * range < farthest);
        nearer.chain([farthest]).find_map(nearest_within)
    }
}

/// `nearest` is the squared distance to beat, and the disc that has it.
#[inline(always)]
fn nearest_among(
    others: impl Iterator<Item = usize>,
    viewer: usize,
    bodies: &[Body],
    sensor: &Sensor,
    mut nearest: (f64, Option<usize>),
) -> (f64, Option<usize>) {
    let body = &bodies[viewer];
    for other in others {
        let target = bodies[other].robot.position;
        if sensor.sees(body, target) && other != viewer && target.distance_squared(apex(body)) < nearest.0 {
            nearest = (target.distance_squared(apex(body)), Some(other));
        }
    }
    nearest
}

/// Each pass settles some robots and keeps the rest for the next, dearer one. Which are kept is
/// hard for the processor to predict, so the passes have no branches.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn read_all(sight: &mut Sight, bodies: &[Body], sensor: &Sensor) {
    let Sight { strips, crowd, spells, positions, facings, readings, last_seen, unsure } = sight;
    let (readings, last_seen, unsure) = (readings.as_mut_slice(), last_seen.as_mut_slice(), unsure.as_mut_slice());
    strips.sort(bodies);
    let order = strips.order();
    for ((position, facing), &index) in positions.iter_mut().zip(facings.iter_mut()).zip(order) {
        (*position, *facing) = (bodies[index as usize].robot.position, bodies[index as usize].facing);
    }
    crowd.fill(positions);

    // A spell takes a look at the whole swarm, which only pays in a small one. There ranks are
    // indices. Robots under a spell read false; the next pass sets the others.
    let uses_spells = strips.is_one_run();
    if uses_spells {
        spells.update(positions, facings, sensor, readings);
    } else {
        readings.fill(true);
    }
    let mut count = 0;
    for (rank, &must_look) in readings.iter().enumerate() {
        unsure[count] = rank as u32;
        count += usize::from(must_look);
    }

    count = keep_unsettled(
        &mut unsure[..count],
        #[inline(always)]
        |rank| {
            let viewer = order[rank] as usize;
            readings[viewer] = sensor.finds(bodies, viewer, last_seen[viewer]);
            readings[viewer]
        },
    );
    if uses_spells {
        count = keep_unsettled(
            &mut unsure[..count],
            #[inline(always)]
            |rank| {
                let margin = Screen::new(crowd, rank, &bodies[rank], sensor).margin(crowd);
                spells.begin(rank, facings[rank], margin.into());
                margin > 0.0
            },
        );
    }

    for rank in unsure[..count].iter().map(|&rank| rank as usize) {
        let viewer = order[rank] as usize;
        let screen = Screen::new(crowd, rank, &bodies[viewer], sensor);
        let found = strips.walk(
            &bodies[viewer],
            sensor,
            #[inline(always)]
            |span| {
                let Some(suspect) = screen.suspect(crowd, span.clone()) else { return ControlFlow::Continue(()) };
                last_seen[viewer] = order[suspect];
                // The screen lets near misses through; after one, ask about everybody.
                let seen = sensor.finds(bodies, viewer, order[suspect])
                    || order[span].iter().any(|&other| sensor.finds(bodies, viewer, other));
                if seen { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            },
        );
        readings[viewer] = found.is_break();
    }
}

/// Moves the ranks that `settles` does not to the front, and counts them.
#[inline(always)]
fn keep_unsettled(ranks: &mut [u32], mut settles: impl FnMut(usize) -> bool) -> usize {
    let mut count = 0;
    for place in 0..ranks.len() {
        let rank = ranks[place];
        ranks[count] = rank;
        count += usize::from(!settles(rank as usize));
    }
    count
}
