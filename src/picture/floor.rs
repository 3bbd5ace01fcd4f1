//! The grid and the walls.

use glam::{DVec2, Vec2};

use super::Easel;
use super::overlay::Overlay;
use crate::maths;
use crate::model::arena::Arena;
use crate::model::lattice::ROW_HEIGHT;
use crate::model::world::World;

impl Easel<'_> {
    pub(super) fn floor(&mut self) {
        let (settings, palette) = (&self.subject.state.settings, self.look.palette);
        if self.shows(Overlay::Grid) {
            match settings.world {
                World::Plane => [DVec2::X, DVec2::Y]
                    .into_iter()
                    .for_each(|along| self.parallels(along, self.view.grid_step(), 0.06)),
                World::Lattice => {
                    // The lattice fades out as it gets too fine to see.
                    let strength = ((self.view.length(1.0) - 4.0) / 100.0).min(0.13);
                    for along in [0.0, 60.0, 120.0].map(|degrees: f64| maths::direction(degrees.to_radians())) {
                        if strength > 0.0 {
                            self.parallels(along, ROW_HEIGHT, strength);
                        }
                    }
                }
            }
        }
        let wall = self.stroke(2.5, palette.muted());
        match settings.arena {
            Arena::Open => {}
            Arena::Round { diameter } => self.circle(DVec2::ZERO, diameter / 2.0, wall),
            Arena::Rectangle { width, height } => {
                let half = self.view.length(0.5) * DVec2::new(width, height).as_vec2() + wall.width / 2.0;
                let centre = self.view.to_screen(DVec2::ZERO);
                let corners =
                    [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].map(|signs| centre + half * Vec2::from(signs));
                self.picture.polygon(corners.into(), super::shape::Colour::NONE, wall);
            }
        }
    }

    /// Lines in the direction `along`, one of them through the origin.
    fn parallels(&mut self, along: DVec2, spacing: f64, strength: f32) {
        let palette = self.look.palette;
        let stroke = super::shape::Stroke { width: 1.0, colour: palette.floor.toward(palette.ink, strength) };
        let (centre, across) = (self.view.to_floor(self.picture.size / 2.0), along.perp());
        let half_size = self.picture.size.as_dvec2() / 2.0 / self.view.scale;
        let (reach, half_length) = (half_size.dot(across.abs()), half_size.dot(along.abs()));
        let [first, last] = [-reach, reach].map(|offset| ((centre.dot(across) + offset) / spacing) as i64);
        for line in first..=last {
            let middle = across * (line as f64 * spacing) + along * centre.dot(along);
            let [from, to] = [-half_length, half_length].map(|offset| self.view.to_screen(middle + along * offset));
            self.picture.line(from, to, stroke);
        }
    }
}
