//! Draws the robots: one by one if they are few, and otherwise in batches.

use glam::Vec2;

use super::camera::Projection;
use super::density;
use super::frame::{Detail, Frame};
use super::glyph::{Glyph, GlyphStyle};
use super::overlay::Overlay;
use super::shape::{Colour, Picture, Shape};
use crate::maths;
use crate::model::rules::Robot;

pub(super) fn robots(picture: &mut Picture, frame: &Frame) {
    let robots = &frame.state.discs;
    let colour_of = colouring(frame);
    let look_of = |index: usize| {
        let glyph = frame.glyph(index);
        let Robot { group, memory, .. } = robots[index];
        let has_state = (1..frame.state.settings.controller_of(group).states()).contains(&memory.into());
        let memory = has_state.then_some((memory, frame.options.palette.ink));
        let style = GlyphStyle { colour: colour_of(index, glyph), group, memory };
        (glyph, style, frame.view.to_screen(robots[index].position))
    };
    let facing = |index: usize| Projection::direction(robots[index].facing());
    match frame.detail {
        Detail::Density => {
            let places = (0..robots.len()).map(look_of).map(|(_, style, centre)| (centre, style.colour));
            picture.shapes.push(density::image(places, frame.radius, picture.size));
        }
        _ if frame.draws_singly() => {
            for &index in &frame.nearby {
                let (glyph, style, centre) = look_of(index);
                // The form shows the present reading. The colour of the last sighting stays for a moment.
                let colour = if glyph == Glyph::Blind {
                    colour_of(index, Glyph::of_reading(frame.lit(index)))
                } else {
                    style.colour
                };
                glyph.draw_styled(picture, centre, frame.radius, facing(index), GlyphStyle { colour, ..style });
            }
        }
        detail => {
            let mut batches: Vec<(_, Vec<[Vec2; 2]>)> = Vec::new();
            for &index in &frame.nearby {
                let (glyph, style, centre) = look_of(index);
                let kind = (if detail == Detail::Dots { Glyph::Dot } else { glyph }, style);
                let pose = [
                    centre,
                    if matches!(kind.0, Glyph::Dot | Glyph::Pinned | Glyph::PinnedObject) {
                        Vec2::X
                    } else {
                        facing(index)
                    },
                ];
                match batches.iter_mut().find(|(other, _)| *other == kind) {
                    Some((_, poses)) => poses.push(pose),
                    None => batches.push((kind, vec![pose])),
                }
            }
            picture
                .shapes
                .extend(batches.into_iter().map(|((glyph, style), poses)| copies(frame, glyph, style, poses)));
        }
    }
}

fn copies(frame: &Frame, glyph: Glyph, style: GlyphStyle, poses: Vec<[Vec2; 2]>) -> Shape {
    // The copied picture has only a few sizes, so that the window can keep it as a texture while it zooms.
    let radius = maths::pow(1.25, (maths::ln(frame.radius.into()) / maths::ln(1.25)).round()) as f32;
    let size = Vec2::splat(2.0 * (radius * if style.group == 0 { 1.0 } else { 1.3 } + 1.0).ceil());
    let mut original = Picture { size, background: frame.options.palette.floor, shapes: Vec::new() };
    glyph.draw_styled(&mut original, size / 2.0, radius, Vec2::X, style);
    Shape::Copies {
        original: Box::new(Picture { background: Colour::NONE, ..original }),
        scale: frame.radius / radius,
        poses,
    }
}

/// The robots' colours. When coloured by cluster, the largest has the first colour and lone robots have none.
fn colouring<'a>(frame: &'a Frame) -> impl Fn(usize, Glyph) -> Colour + 'a {
    let (state, palette, extent) = (frame.state, frame.options.palette, &frame.subject.measurements.geometry);
    let by_cluster = frame.shows(Overlay::Clusters);
    move |index, glyph| match by_cluster.then(|| extent.clusters.get(index).copied()).flatten() {
        _ if state.discs[index].is_object => palette.object,
        Some(cluster) if extent.cluster_sizes[cluster] == 1 => palette.ink,
        Some(cluster) if Some(cluster) == extent.largest_cluster => palette.series[0],
        Some(cluster) => palette.series[1 + cluster % (palette.series.len() - 1)],
        None => frame.group_colour(state.discs[index].group).unwrap_or_else(|| glyph.colour(palette)),
    }
}
