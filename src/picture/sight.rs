//! Rays, cones, wedges and centres of rotation.
//!
//! Whole rays would bury a large swarm. There each robot shows the start of its view, and a seeing
//! robot a thin line to the one it sees.

use std::f64::consts::FRAC_PI_6;

use glam::{DVec2, Vec2};

use super::Easel;
use super::camera::Projection;
use super::overlay::Overlay;
use super::shape::{Colour, Stroke};
use crate::maths;
use crate::model::geometry::Disc;
use crate::model::robot::{RADIUS, Robot};
use crate::model::world::World;

/// Up to this many robots are drawn in full detail.
const FEW: usize = 6;

impl Easel<'_> {
    /// Each robot to draw for `overlay`, and whether in full detail.
    fn detailed(&self, overlay: Overlay) -> Vec<(usize, bool)> {
        let (robots, highlighted) = (&self.subject.state.robots, self.subject.highlighted);
        let is_picked = |index: &usize| highlighted.len() <= FEW && highlighted.contains(index);
        let few = robots.iter().filter(|robot| !robot.pinned).count() <= FEW;
        let shown =
            (0..robots.len()).filter(|index| !robots[*index].pinned && (self.shows(overlay) || is_picked(index)));
        shown.map(|index| (index, few || is_picked(&index))).collect()
    }

    pub(super) fn sight(&mut self) {
        /// Beyond this many robots in view, their sight is only haze.
        const MOST_IN_VIEW: usize = 3000;
        let (state, palette) = (self.subject.state, self.look.palette);
        let mut shown = self.detailed(Overlay::Sight);
        shown.retain(|&(index, full)| {
            full || self.picture.is_near(self.view.to_screen(state.robots[index].position), 60.0)
        });
        let crowd = shown.len();
        shown.retain(|&(_, full)| full || crowd <= MOST_IN_VIEW);
        let faintness = (60.0 / crowd as f32).sqrt().clamp(0.4, 1.0);
        for (index, full) in shown {
            let robot = &state.robots[index];
            let seen = self.subject.observation.robots[index].sees.map(|other| state.robots[other].position);
            let colour = if seen.is_some() { palette.seeing } else { palette.blind }.faded(if full {
                0.9
            } else {
                0.6 * faintness
            });
            match state.world() {
                World::Plane => self.cone(robot, seen, full, colour),
                World::Lattice => self.wedge(robot, full, colour),
            }
        }
    }

    fn cone(&mut self, robot: &Robot, seen: Option<DVec2>, full: bool, colour: Colour) {
        let (settings, facing) = (&self.subject.state.settings, robot.facing());
        let apex = robot.position + facing * RADIUS;
        let from = self.view.to_screen(apex);
        let range = self.view.length(settings.range.unwrap_or(f64::INFINITY));
        let length = range.min(if full { self.beyond_view(from) } else { self.view.length(4.0 * RADIUS).max(8.0) });
        let stroke = self.stroke(if full { 1.5 } else { 1.0 }, colour);
        if settings.cone == 0.0 {
            let length = seen.map_or(length, |target| self.view.length((target - apex).dot(facing).max(0.0)));
            return self.picture.line(from, from + Projection::direction(facing) * length, stroke);
        }
        let edges =
            self.sector(from, robot.theta, settings.cone / 2.0, length, colour.faded(if full { 0.1 } else { 0.28 }));
        if full {
            edges.into_iter().for_each(|edge| self.picture.line(from, edge, self.stroke(1.0, colour.faded(0.6))));
        }
        if let Some(target) = seen {
            self.picture.line(from, self.view.to_screen(target), stroke);
        }
    }

    /// The included edge is solid and the excluded one dashed.
    fn wedge(&mut self, robot: &Robot, full: bool, colour: Colour) {
        let from = self.view.to_screen(robot.position);
        let length = if full { self.beyond_view(from) } else { self.view.length(2.0).max(9.0) };
        let [excluded, included] =
            self.sector(from, robot.theta, FRAC_PI_6, length, colour.faded(if full { 0.1 } else { 0.25 }));
        let stroke = self.stroke(if full { 2.0 } else { 1.2 }, colour);
        self.picture.line(from, included, stroke);
        self.picture.dashes(from, excluded, stroke);
    }

    /// Returns the ends of its clockwise and counter-clockwise edges.
    fn sector(&mut self, apex: Vec2, heading: f64, half_angle: f64, length: f32, fill: Colour) -> [Vec2; 2] {
        let steps = (half_angle * f64::from(length).sqrt()).clamp(1.0, 32.0).ceil();
        let rim = |share: f64| {
            apex + Projection::direction(maths::direction(heading + half_angle * (2.0 * share - 1.0))) * length
        };
        // The outline of a sliver is drawn with spikes, so a narrow cone is a line instead.
        if half_angle < 0.03 {
            self.picture.line(apex, rim(0.5), Stroke { width: 1.0, colour: fill });
        } else {
            let arc = (0..=steps as u32).map(|step| rim(f64::from(step) / steps));
            self.picture.polygon(std::iter::once(apex).chain(arc).collect(), fill, Stroke::NONE);
        }
        [rim(0.0), rim(1.0)]
    }

    fn beyond_view(&self, from: Vec2) -> f32 {
        from.distance(self.picture.size / 2.0) + self.picture.size.length() * 0.55
    }

    pub(super) fn orbits(&mut self) {
        let (state, ink) = (self.subject.state, self.look.palette.ink);
        for (index, full) in self.detailed(Overlay::Centres) {
            let robot = &state.robots[index];
            let orbit = state.settings.orbit_of(robot).filter(|orbit| orbit.radius < 100.0);
            let Some(Disc { centre, radius }) = orbit else { continue };
            let (spot, faint) = (self.view.to_screen(centre), self.stroke(1.0, ink.faded(0.28)));
            if full {
                self.circle(centre, radius, faint);
            }
            self.picture.line(self.view.to_screen(robot.position), spot, faint);
            let size = (self.robot_radius() * 0.25).clamp(1.2, 3.5 * self.look.weight);
            self.picture.disc(spot, size, ink.faded(0.8), Stroke::NONE);
        }
    }
}
