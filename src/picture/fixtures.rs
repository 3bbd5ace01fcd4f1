//! Walls and beacons.

use glam::Vec2;

use super::frame::Frame;
use super::palette::Palette;
use super::shape::{Picture, Stroke};
use crate::model::rules::Fixture;

pub(super) fn fixtures(picture: &mut Picture, frame: &Frame) {
    let (view, palette) = (frame.view, frame.options.palette);
    for fixture in &frame.state.settings.fixtures {
        let reach = view.length(fixture.reach(frame.state.body()));
        match *fixture {
            Fixture::Beacon { centre, .. } => beacon_mark(picture, view.to_screen(centre), reach.max(4.0), palette),
            Fixture::Wall(ends) => {
                // Draw only the part near the view. A picture's `f32` is not precise enough for a distant end.
                let nearest = fixture.nearest_centre_point(view.to_floor(picture.size / 2.0));
                let longest = f64::from(picture.size.length()) / view.scale;
                let [from, to] = ends.map(|end| view.to_screen(nearest + (end - nearest).clamp_length_max(longest)));
                let (half_width, colour) =
                    (reach.max(1.75 * frame.options.weight), palette.floor.toward(palette.ink, 0.85));
                picture.line(from, to, Stroke { width: 2.0 * half_width, colour });
                [from, to].into_iter().for_each(|end| picture.disc(end, half_width, colour, Stroke::NONE));
            }
        }
    }
}

/// A tinted disc with a star in it.
pub(super) fn beacon_mark(picture: &mut Picture, centre: Vec2, radius: f32, palette: &Palette) {
    let rim = Stroke { width: (0.08 * radius).clamp(1.2, 4.0), colour: palette.beacon };
    picture.disc(centre, radius - rim.width, palette.floor.toward(palette.beacon, 0.2), rim);
    for arm in [Vec2::X, Vec2::Y].map(|axis| axis * (0.62 * radius).min(60.0)) {
        let corners = [arm, arm.perp() * 0.25, -arm, arm.perp() * -0.25].map(|corner| centre + corner);
        picture.polygon(corners.into(), palette.beacon, Stroke::NONE);
    }
}
