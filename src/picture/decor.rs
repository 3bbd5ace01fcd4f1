//! The legend, the scale bar and the caption.

use glam::Vec2;

use super::density;
use super::frame::{Detail, Frame};
use super::glyph::Glyph;
use super::overlay::Overlay;
use super::shape::{Colour, Picture, Shape, text_width};
use crate::model::world::World;

const MARGIN: f32 = 8.0;

pub(super) fn decor(picture: &mut Picture, frame: &Frame) {
    let size = frame.look.text_size;
    let legend_end = if frame.look.legend { legend(picture, frame, size) } else { 0.0 };
    if frame.look.scale_bar {
        scale_bar(picture, frame, size, legend_end);
    }
    if let Some(caption) = frame.subject.caption {
        let state = frame.state;
        let time = state.world().pick(format!("{:.1} s", state.time()), format!("round {}", state.at.whole));
        let fitting = ((picture.size.x - 4.0 * MARGIN) / text_width("n", size)) as usize;
        let caption: String = caption.replace('\n', " ").chars().take(fitting.saturating_sub(time.len() + 3)).collect();
        let text = if caption.is_empty() { time } else { format!("{caption} · {time}") };
        card(picture, frame, Vec2::new(MARGIN, MARGIN + size), text_width(&text, size) + size, size);
        picture.text(Vec2::new(MARGIN + size / 2.0, MARGIN + size), &text, size, frame.look.palette.ink);
    }
}

fn card(picture: &mut Picture, frame: &Frame, left_middle: Vec2, width: f32, size: f32) {
    let (min, max) = (left_middle - Vec2::Y * size, left_middle + Vec2::new(width, size));
    picture.shapes.push(Shape::Card { min, max, fill: frame.look.palette.floor.faded(0.9) });
}

/// Returns where its widest row ends.
fn legend(picture: &mut Picture, frame: &Frame, size: f32) -> f32 {
    let (state, palette) = (frame.state, frame.look.palette);
    let pinned = (frame.subject.survey.tally.pinned > 0).then_some(Glyph::Pinned);
    let glyphs = [Glyph::Seeing, Glyph::Blind, Glyph::Blocked].into_iter().chain(pinned);
    let by_cluster = frame.shows(Overlay::Clusters);
    let mut entries: Vec<(Option<Glyph>, Colour, String)> = glyphs
        .map(|glyph| {
            (Some(glyph), if by_cluster { palette.muted() } else { glyph.colour(palette) }, glyph.name().into())
        })
        .collect();
    if by_cluster {
        entries.push((Some(Glyph::Seeing), palette.series[0], "largest cluster".into()));
    } else {
        let groups = state.settings.groups.iter();
        entries.extend(
            groups.map(|group| (Some(Glyph::Seeing), Colour::rgb(group.colour), group.name.chars().take(16).collect())),
        );
    }
    if state.world() == World::Lattice && frame.shows(Overlay::Sight) && frame.detail == Detail::Glyphs {
        entries.push((None, palette.muted(), "dashed edge: not seen".into()));
    }

    if frame.detail == Detail::Density {
        let key = |(covered, name): (f32, &str)| {
            (Some(Glyph::Dot), palette.floor.toward(palette.ink, density::opacity(covered)), name.to_owned())
        };
        entries.extend([(0.02, "2% full"), (0.25, "25%"), (0.9, "packed")].map(key));
    }

    let (mut at, mut end) = (Vec2::new(MARGIN, picture.size.y - MARGIN - size), 0.0_f32);
    for (glyph, colour, name) in entries {
        let indent = size * if glyph.is_some() { 2.0 } else { 0.5 };
        let width = indent + text_width(&name, size) + size * 0.4;
        if at.x + width > picture.size.x - MARGIN {
            at = Vec2::new(MARGIN, at.y - 2.0 * size);
        }
        card(picture, frame, at, width, size);
        if let Some(glyph) = glyph.map(|glyph| if frame.detail == Detail::Glyphs { glyph } else { Glyph::Dot }) {
            glyph.draw(picture, at + Vec2::X * size, size * 0.6, Vec2::X, colour);
        }
        picture.text(at + Vec2::X * indent, &name, size, palette.muted());
        at.x += width;
        end = end.max(at.x);
    }
    end
}

fn scale_bar(picture: &mut Picture, frame: &Frame, size: f32, legend_end: f32) {
    let (world, colour) = (frame.state.world(), frame.look.palette.muted());
    let length = frame.view.grid_step().max(world.pick(0.0, 1.0));
    let label = match world {
        World::Plane if length < 1.0 => {
            format!("{:.3}", length * 100.0).trim_end_matches('0').trim_end_matches('.').to_owned() + " cm"
        }
        World::Lattice if length == 1.0 => "1 edge".into(),
        _ => format!("{length} {}", world.length_unit()),
    };
    let (bar, stroke) = (frame.view.length(length), frame.stroke(1.5, colour));
    let width = bar + text_width(&label, size) + 2.0 * size;
    let mut at = picture.size - MARGIN - Vec2::new(width, size);
    if at.x < legend_end {
        at.y = MARGIN + size * if frame.subject.caption.is_some() { 3.0 } else { 1.0 };
    }
    card(picture, frame, at, width, size);
    let [left, right] = [0.0, bar].map(|offset| at + Vec2::X * (size / 2.0 + offset));
    picture.line(left, right, stroke);
    for end in [left, right] {
        picture.line(end - Vec2::Y * size / 3.0, end + Vec2::Y * size / 3.0, stroke);
    }
    picture.text(right + Vec2::X * size / 2.0, &label, size, colour);
}
