//! The grid and the arena's edge.

use glam::{DVec2, Vec2};

use super::frame::Frame;
use super::overlay::Overlay;
use super::shape::{Colour, Picture, Stroke};
use crate::maths;
use crate::model::rules::{Arena, ROW_HEIGHT, WorldKind};

pub(super) fn floor(picture: &mut Picture, frame: &Frame) {
    let (settings, palette) = (&frame.state.settings, frame.options.palette);
    if frame.shows(Overlay::Grid) {
        match settings.world {
            WorldKind::Plane => [DVec2::X, DVec2::Y]
                .into_iter()
                .for_each(|along| parallels(picture, frame, along, frame.view.grid_step(), 0.06)),
            WorldKind::Lattice => {
                // The lattice fades out as it gets too fine to see.
                let strength = ((frame.view.length(1.0) - 4.0) / 100.0).min(0.13);
                for along in [0.0, 60.0, 120.0].map(|degrees: f64| maths::direction(degrees.to_radians())) {
                    if strength > 0.0 {
                        parallels(picture, frame, along, ROW_HEIGHT, strength);
                    }
                }
            }
        }
    }
    let wall = frame.stroke(2.5, palette.muted());
    match settings.arena {
        Arena::Open => {}
        Arena::Round(diameter) => frame.circle(picture, DVec2::ZERO, diameter / 2.0, wall),
        Arena::Rectangle(width, height) => {
            let half = frame.view.length(0.5) * DVec2::new(width, height).as_vec2() + wall.width / 2.0;
            let centre = frame.view.to_screen(DVec2::ZERO);
            let corners =
                [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].map(|signs| centre + half * Vec2::from(signs));
            picture.polygon(corners.into(), Colour::NONE, wall);
        }
    }
}

/// Draws parallel lines in the direction `along`. One of them goes through the origin.
fn parallels(picture: &mut Picture, frame: &Frame, along: DVec2, spacing: f64, strength: f32) {
    let palette = frame.options.palette;
    let stroke = Stroke { width: 1.0, colour: palette.floor.toward(palette.ink, strength) };
    let (centre, across) = (frame.view.to_floor(picture.size / 2.0), along.perp());
    let half_size = picture.size.as_dvec2() / 2.0 / frame.view.scale;
    let (reach, half_length) = (half_size.dot(across.abs()), half_size.dot(along.abs()));
    let [first, last] = [-reach, reach].map(|offset| ((centre.dot(across) + offset) / spacing) as i64);
    for line in first..=last {
        let middle = across * (line as f64 * spacing) + along * centre.dot(along);
        let [from, to] = [-half_length, half_length].map(|offset| frame.view.to_screen(middle + along * offset));
        picture.line(from, to, stroke);
    }
}
