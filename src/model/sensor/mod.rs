//! The one-bit sensor. [`Sensor::sees`] is the rule; [`Sight`] only decides whom to ask it about.

mod screen;
mod strips;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow;

use glam::DVec2;
use multiversion::multiversion;

use super::robot::{Body, RADIUS};
use screen::{Crowd, Screen};
use strips::Strips;

/// A closed cone about the heading, with its apex on the rim. A ray is the cone of angle 0.
#[derive(Debug, Clone, Copy)]
pub struct Sensor {
    /// The cone's left edge in the robot's frame.
    edge: DVec2,
    range: f64,
}

impl Sensor {
    pub fn new(cone: f64, range: Option<f64>) -> Self {
        Self { edge: DVec2::from_angle(cone / 2.0), range: range.unwrap_or(f64::INFINITY) }
    }

    /// Whether any part of the disc at `target` lies in `viewer`'s cone.
    #[inline(always)]
    pub fn sees(&self, viewer: &Body, target: DVec2) -> bool {
        let offset = target - apex(viewer);
        // Folded onto the left half, then measured against the left edge.
        let local = DVec2::new(offset.dot(viewer.facing), offset.perp_dot(viewer.facing).abs());
        let (along, outside) = (local.dot(self.edge), self.edge.perp_dot(local));
        let centre_in_cone = (outside <= 0.0) & (along >= 0.0);
        let past_edge = along - along.max(0.0).min(self.range);
        (centre_in_cone & (local.length_squared() <= (self.range + RADIUS).powi(2)))
            | (past_edge * past_edge + outside * outside <= RADIUS * RADIUS)
    }

    /// The same between two robots of a swarm. None sees itself.
    #[inline(always)]
    fn finds(&self, bodies: &[Body], viewer: usize, other: u32) -> bool {
        (other as usize != viewer) & self.sees(&bodies[viewer], bodies[other as usize].robot.position)
    }
}

/// Where a robot's sensor sits.
#[inline(always)]
fn apex(body: &Body) -> DVec2 {
    body.robot.position + body.facing * RADIUS
}

/// Reads a whole swarm's sensors. What it remembers between calls is only whom to ask about first,
/// so no edit or change of settings can make a reading wrong.
#[derive(Default)]
pub struct Sight {
    strips: Strips,
    crowd: Crowd,
    readings: Vec<bool>,
    last_seen: Vec<u32>,
    /// The ranks of the robots that need a proper look.
    unsure: Vec<u32>,
}

impl Sight {
    /// Each robot's reading, in the robots' order.
    pub fn read(&mut self, bodies: &[Body], sensor: &Sensor) -> &mut [bool] {
        self.strips.sort(bodies);
        self.crowd.fill(bodies, self.strips.order());
        if self.readings.len() != bodies.len() {
            self.readings = vec![false; bodies.len()];
            self.last_seen = vec![0; bodies.len()];
            self.unsure = vec![0; bodies.len()];
        }
        read_all(self, bodies, sensor);
        &mut self.readings
    }

    /// The nearest robot that each robot sees.
    pub fn nearest_seen(&mut self, bodies: &[Body], sensor: &Sensor) -> Vec<Option<usize>> {
        let readings = self.read(bodies, sensor).to_vec();
        let nearest_within = |viewer: usize, range: f64| {
            let (body, near_sighted) = (&bodies[viewer], Sensor { range, ..*sensor });
            let mut nearest = (f64::INFINITY, None);
            let _ = self.strips.walk(body, &near_sighted, |span| {
                for other in self.strips.order()[span].iter().map(|&other| other as usize) {
                    let target = bodies[other].robot.position;
                    let distance = target.distance_squared(apex(body));
                    if distance < nearest.0 && other != viewer && near_sighted.sees(body, target) {
                        nearest = (distance, Some(other));
                    }
                }
                ControlFlow::Continue(())
            });
            nearest.1
        };
        // Looking nearby first keeps a wide cone from visiting the whole swarm.
        let ranges = [0.25, 2.0, 16.0, f64::INFINITY].map(|range: f64| range.min(sensor.range));
        let nearest = |viewer| ranges.iter().find_map(|&range| nearest_within(viewer, range));
        readings.iter().enumerate().map(|(i, &seeing)| seeing.then(|| nearest(i)).flatten()).collect()
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn read_all(sight: &mut Sight, bodies: &[Body], sensor: &Sensor) {
    let Sight { strips, crowd, readings, last_seen, unsure } = sight;
    let order = strips.order();

    // Most robots still see whom they saw a tick ago. Which do is hard to predict, so no branch.
    let mut count = 0;
    for (rank, &viewer) in order.iter().enumerate() {
        let viewer = viewer as usize;
        readings[viewer] = sensor.finds(bodies, viewer, last_seen[viewer]);
        unsure[count] = rank as u32;
        count += usize::from(!readings[viewer]);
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
