//! A large swarm in one tick, in the order of its strips, and the full search for a robot in sight.

use std::ops::{ControlFlow, Range};

use glam::DVec2;

use super::blind_intervals::LEVER;
use super::margins::{MOST_PLACES, MarginCalculator};
use super::strips::Strips;
use crate::maths;
use crate::model::rules::{Cone, Viewpoint};

/// A search includes all robots with a margin up to this. A larger value gives longer intervals and slower searches.
const WIDEST_MARGIN: f64 = 0.06;
/// After this many robots a search stops to see whether it has found one.
const BATCH: usize = MOST_PLACES / 2;

pub struct SortedSwarm<'a> {
    pub strips: &'a Strips,
    pub margins: MarginCalculator<'a>,
    /// The positions in the order of the ranks.
    pub positions: &'a [DVec2],
    pub cone: Cone,
}

pub enum Found {
    /// The rank of a robot that is seen.
    Robot(u32),
    Nobody {
        margin: f32,
    },
}

impl SortedSwarm<'_> {
    #[inline(always)]
    pub fn search(&self, viewer: usize, viewpoint: Viewpoint) -> Found {
        let (swept, beyond, widest) = self.swept_in_longest_interval();
        let mut margin = widest;
        let is_seen = |other: usize| other != viewer && self.cone.sees(viewpoint, self.positions[other]);
        let found = self.strips.walk(
            viewpoint,
            &swept,
            beyond,
            #[inline(always)]
            |span: Range<usize>| {
                let mut first = span.start;
                while first < span.end {
                    let end = span.end.min(first + BATCH);
                    let narrowest = self.margins.narrowest(viewer, viewpoint, first, end - first);
                    margin = margin.min(narrowest.margin());
                    if narrowest.margin() <= 0.0 {
                        // The narrowest miss may be a real miss, so all the other robots of the batch are tested too.
                        let suspects = std::iter::once(first + narrowest.place()).chain(first..end);
                        for suspect in suspects {
                            if is_seen(suspect) {
                                return ControlFlow::Break(suspect as u32);
                            }
                        }
                    }
                    first = end;
                }
                ControlFlow::Continue(())
            },
        );
        found.break_value().map_or(Found::Nobody { margin }, Found::Robot)
    }

    /// The cone that the longest blind interval can sweep, the distance to keep from it, and that interval's margin.
    #[inline(always)]
    fn swept_in_longest_interval(&self) -> (Cone, f64, f32) {
        // The rotation that moves the tip of a unit vector by the widest margin.
        let half_sine = WIDEST_MARGIN / 2.0;
        let turn =
            DVec2::new(1.0 - 2.0 * maths::squared(half_sine), WIDEST_MARGIN * (1.0 - maths::squared(half_sine)).sqrt());
        match turn.rotate(self.cone.edge) {
            // No cone is wider than a half-plane.
            edge if edge.x < 0.0 => (self.cone, 0.0, 0.0),
            edge => (Cone { edge, ..self.cone }, WIDEST_MARGIN * (LEVER + self.cone.offset), WIDEST_MARGIN as f32),
        }
    }
}
