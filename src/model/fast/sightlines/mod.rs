//! Which disc each robot has in its cone, without asking about every pair.

mod crowd;
mod each;
mod few;
mod guesses;
mod many;
mod margins;
mod sorted;
mod spells;
mod strips;
#[cfg(test)]
mod tests;
pub mod turned;

use std::ops::ControlFlow;

use few::Few;
use many::Many;

use super::bodies::Bodies;
use crate::model::rules::cone::{Cone, apex};
use crate::model::rules::robot::RADIUS;

/// What it remembers between calls is checked against the bodies
/// that it is given, so no edit or change of settings can make a reading wrong.
#[derive(Default)]
pub struct Sightlines {
    few: Few,
    many: Many,
}

impl Sightlines {
    /// Each robot's reading, in the robots' order.
    #[inline]
    pub fn read(&mut self, bodies: &Bodies, cone: &Cone) -> &[bool] {
        if bodies.len() <= few::MOST { self.few.read(bodies, cone) } else { self.many.read(bodies, cone) }
    }

    /// For each of the first `viewers` discs, the one in its cone whose centre is nearest to its sensor.
    pub fn nearest_seen<'a>(
        &'a mut self,
        bodies: &'a Bodies,
        viewers: usize,
        cone: &'a Cone,
    ) -> impl Iterator<Item = Option<usize>> + 'a {
        // In a small swarm, looking at every disc is quicker than finding out who is blind.
        if bodies.len() > few::MOST {
            self.many.read(bodies, cone);
        }
        let sight = &*self;
        (0..viewers).map(move |viewer| match bodies.len() {
            ..=few::MOST => nearest_among(0..bodies.len(), viewer, bodies, cone, (f64::INFINITY, None)).1,
            _ => sight.nearest_in_crowd(viewer, bodies, cone),
        })
    }

    fn nearest_in_crowd(&self, viewer: usize, bodies: &Bodies, cone: &Cone) -> Option<usize> {
        let (pose, strips) = (bodies.pose(viewer), self.many.strips());
        let nearest_within = |range: f64| {
            let mut nearest = (range * range, None);
            let _: ControlFlow<()> = strips.walk(pose, &Cone { range: range.min(cone.range), ..*cone }, 0.0, |span| {
                let others = strips.order()[span].iter().map(|&other| other as usize);
                nearest = nearest_among(others, viewer, bodies, cone, nearest);
                ControlFlow::Continue(())
            });
            nearest.1
        };
        // The disc that gave the reading need not be the nearest, but the nearest is no farther.
        let farthest = bodies.positions[self.many.seen_by(viewer)?].distance(apex(pose)) + RADIUS;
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
    bodies: &Bodies,
    cone: &Cone,
    mut nearest: (f64, Option<usize>),
) -> (f64, Option<usize>) {
    let pose = bodies.pose(viewer);
    for other in others {
        let target = bodies.positions[other];
        if cone.sees(pose, target) && other != viewer && target.distance_squared(apex(pose)) < nearest.0 {
            nearest = (target.distance_squared(apex(pose)), Some(other));
        }
    }
    nearest
}
