//! Whether each robot has a disc in its cone, found without testing every pair.

mod blind_intervals;
mod each;
mod guesses;
mod large_swarm;
mod margins;
mod rounded;
mod small_swarm;
mod sorted;
mod strips;
#[cfg(test)]
mod tests;
pub mod turned;

use std::ops::ControlFlow;

use large_swarm::LargeSwarm;
use small_swarm::SmallSwarm;

use super::disc_arrays::DiscArrays;
use crate::model::rules::Cone;

/// It checks its stored data against the discs in each call, so no edit or change of settings can make a reading wrong.
#[derive(Default)]
pub struct DiscVisibility {
    small: SmallSwarm,
    large: LargeSwarm,
    was_large: bool,
}

impl DiscVisibility {
    /// Whether there are too many discs for each robot to look at them all.
    #[inline]
    pub fn is_large(discs: &DiscArrays) -> bool {
        discs.len() > small_swarm::MOST
    }

    /// Whether each disc has another in its cone, in the discs' order.
    #[inline]
    pub fn read(&mut self, discs: &DiscArrays, cone: &Cone) -> &[bool] {
        self.was_large = Self::is_large(discs);
        if self.was_large { self.large.read(discs, cone) } else { self.small.read(discs, cone) }
    }

    /// Whether this viewer saw any disc at the last reading.
    #[inline]
    pub fn sees_any(&self, viewer: usize) -> bool {
        if self.was_large { self.large.seen_by(viewer).is_some() } else { self.small.sees_any(viewer) }
    }

    /// For a viewer that sees any disc: the index of a disc that it probably sees.
    #[inline]
    pub fn guess(&self, viewer: usize) -> usize {
        if self.was_large { self.large.seen_by(viewer).unwrap_or(viewer) } else { self.small.watched_by(viewer) }
    }

    /// The seen disc whose centre is nearest to the sensor, if its squared distance is at most `limit`. Call it only
    /// for a large swarm, after `read`.
    pub fn nearest_in_large_swarm(&self, viewer: usize, discs: &DiscArrays, cone: &Cone, limit: f64) -> Option<usize> {
        let (viewpoint, strips) = (discs.viewpoint(viewer), self.large.strips());
        let nearest_within = |range: f64| {
            let mut nearest = ((range * range).min(limit), usize::MAX);
            let _: ControlFlow<()> =
                strips.walk(viewpoint, &Cone { range: range.min(cone.range), ..*cone }, 0.0, |span| {
                    for other in strips.order()[span].iter().map(|&other| other as usize) {
                        let (target, found) = (
                            discs.positions[other],
                            (discs.positions[other].distance_squared(cone.sensor_position(viewpoint)), other),
                        );
                        if cone.sees(viewpoint, target) && other != viewer && found < nearest {
                            nearest = found;
                        }
                    }
                    ControlFlow::Continue(())
                });
            Some(nearest.1).filter(|&index| index != usize::MAX)
        };
        // The disc that gave the reading need not be the nearest, but the nearest is no farther.
        let farthest =
            discs.positions[self.large.seen_by(viewer)?].distance(cone.sensor_position(viewpoint)).min(limit.sqrt())
                + cone.disc_radius;
        // Looking nearby first keeps a wide cone from visiting the whole swarm.
        let nearer = [0.25, 2.0, 16.0].into_iter().filter(|range| 4.0 * range < farthest);
        nearer.chain([farthest]).find_map(nearest_within)
    }
}
