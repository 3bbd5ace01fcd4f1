//! The legend, the scale bar and the caption.

use glam::Vec2;

use super::density;
use super::events::{error_mark, shove_mark, shows_errors, shows_shoves};
use super::fixtures::beacon_mark;
use super::frame::{Detail, Frame};
use super::glyph::{Glyph, GlyphStyle};
use super::overlay::Overlay;
use super::shape::{Picture, Shape, text_width};
use crate::files::shortened;
use crate::language::{tr, tr_n};
use crate::model::rules::{Reading, Settings, Wheels, WorldKind, beacons_and_walls};
use crate::scene::label::group_name;
use crate::scene::{has_kinds, state_name};

const MARGIN: f32 = 8.0;

pub(super) fn decor(picture: &mut Picture, frame: &Frame) {
    let size = frame.options.text_size;
    let legend_end = if frame.options.legend { legend(picture, frame, size) } else { 0.0 };
    if frame.options.scale_bar {
        scale_bar(picture, frame, size, legend_end);
    }
    if let Some(caption) = frame.subject.caption {
        let state = frame.state;
        let time = state.world().pick(format!("{:.1} s", state.time()), tr!("round {whole}", whole = state.at.whole));
        let fitting = ((picture.size.x - 4.0 * MARGIN) / text_width("n", size)) as usize;
        let room = fitting.saturating_sub(time.len() + 4);
        let caption = if room == 0 { String::new() } else { shortened(caption, room) };
        let text = if caption.is_empty() { time } else { format!("{caption} · {time}") };
        card(picture, frame, Vec2::new(MARGIN, MARGIN + size), text_width(&text, size) + size, size);
        picture.text(Vec2::new(MARGIN + size / 2.0, MARGIN + size), &text, size, frame.options.palette.ink);
    }
}

fn card(picture: &mut Picture, frame: &Frame, left_middle: Vec2, width: f32, size: f32) {
    let (min, max) = (left_middle - Vec2::Y * size, left_middle + Vec2::new(width, size));
    picture.shapes.push(Shape::Card { min, max, fill: frame.options.palette.floor.faded(0.9) });
}

/// The symbol before an entry of the legend.
enum Sign {
    Robot(Glyph, GlyphStyle),
    Beacon,
    Error,
    Shove,
    /// The outline of the largest cluster.
    Outline,
    None,
}

/// Entries for everything that these settings can show, so that the legend does not change during a run.
fn legend_entries(frame: &Frame, settings: &Settings) -> Vec<(Sign, String)> {
    let (palette, by_cluster) = (frame.options.palette, frame.shows(Overlay::Clusters));
    let robot = |glyph, style| Sign::Robot(if frame.detail == Detail::Glyphs { glyph } else { Glyph::Dot }, style);
    let can_block = settings.world == WorldKind::Lattice || settings.wheels == Wheels::Ideal;
    // The blind state comes last. If a group has its own sensor, these are the main swarm's readings.
    let readings = Reading::first(settings.sees.readings()).skip(1).chain([Reading::NOTHING]);
    let states = readings.map(|reading| (Glyph::of_reading(reading), state_name(settings, 0, reading), true)).chain([
        (Glyph::Blocked, tr!("blocked").into(), can_block),
        (Glyph::Pinned, tr!("pinned").into(), frame.subject.measurements.robot_counts.pinned > 0),
        (Glyph::Object, tr!("object").into(), !frame.state.objects().is_empty()),
    ]);
    // If colours show clusters or groups, the legend shows a state only by its form.
    let is_plain = by_cluster || frame.group_colour(0).is_some();
    let entry = |(glyph, name, _): (Glyph, String, bool)| {
        let colour = if is_plain && glyph != Glyph::Object { palette.ink } else { glyph.colour(palette) };
        (robot(glyph, GlyphStyle::plain(colour)), name)
    };
    let mut entries: Vec<(Sign, String)> = states.filter(|(.., occurs)| *occurs).map(entry).collect();
    let names =
        std::iter::once(if has_kinds(settings) { tr!("Kind {number}", number = 1) } else { tr!("Main swarm").into() })
            .chain(settings.groups.iter().map(|group| group_name(&group.name)));
    for (name, group) in names.zip(0..) {
        let style = |colour| GlyphStyle { group, ..GlyphStyle::plain(if by_cluster { palette.ink } else { colour }) };
        let sign = frame.group_colour(group).map(|colour| robot(Glyph::Seeing, style(colour)));
        entries.extend(sign.map(|sign| (sign, name.chars().take(16).collect())));
    }
    let states = settings.group_numbers().map(|group| settings.controller_of(group).states() as u8).max();
    for state in (1..states.unwrap_or(1)).filter(|_| frame.detail == Detail::Glyphs) {
        let style = GlyphStyle { memory: Some((state, palette.ink)), ..GlyphStyle::plain(palette.blind) };
        entries.push((robot(Glyph::Blind, style), tr!("in state {state}", state)));
    }
    let has_wedges =
        settings.world == WorldKind::Lattice && frame.shows(Overlay::Sight) && frame.detail == Detail::Glyphs;
    let glows =
        frame.subject.recent_readings.is_some() && frame.draws_singly() && settings.sees.readings() == 2 && !is_plain;
    let others = [
        (glows, robot(Glyph::Blind, GlyphStyle::plain(palette.seeing)), tr!("just saw")),
        (!beacons_and_walls(&settings.fixtures).0.is_empty(), Sign::Beacon, tr!("beacon")),
        (by_cluster, Sign::Outline, tr!("largest cluster")),
        (shows_errors(frame, settings), Sign::Error, tr!("false reading")),
        (shows_shoves(frame, settings), Sign::Shove, tr!("motion noise, enlarged")),
        (has_wedges, Sign::None, tr!("dashed edge: outside the view")),
    ];
    entries.extend(others.into_iter().filter(|(is_shown, ..)| *is_shown).map(|(_, sign, name)| (sign, name.into())));
    if frame.detail == Detail::Density {
        let key = |(covered, name): (f32, &str)| {
            let shade = palette.floor.toward(palette.ink, density::opacity(covered));
            (robot(Glyph::Dot, GlyphStyle::plain(shade)), name.to_owned())
        };
        entries.extend([(0.02, tr!("2% full")), (0.25, "25%"), (0.9, tr!("packed"))].map(key));
    }
    entries
}

/// Draws the legend, and returns the x at which its widest row ends.
fn legend(picture: &mut Picture, frame: &Frame, size: f32) -> f32 {
    let palette = frame.options.palette;
    let (mut at, mut end) = (Vec2::new(MARGIN, picture.size.y - MARGIN - size), 0.0_f32);
    let known = frame.subject.beside.map(|settings| legend_entries(frame, settings)).unwrap_or_default();
    let entries = legend_entries(frame, &frame.state.settings).into_iter();
    for (sign, name) in entries.filter(|(_, name)| known.iter().all(|(_, other)| other != name)) {
        let indent = size * if matches!(sign, Sign::None) { 0.5 } else { 2.0 };
        let width = indent + text_width(&name, size) + size * 0.4;
        if at.x + width > picture.size.x - MARGIN {
            at = Vec2::new(MARGIN, at.y - 2.0 * size);
        }
        card(picture, frame, at, width, size);
        let (centre, radius) = (at + Vec2::X * size, size * 0.6);
        match sign {
            Sign::Robot(glyph, style) => glyph.draw_styled(picture, centre, radius, Vec2::X, style),
            Sign::Beacon => beacon_mark(picture, centre, radius, palette),
            Sign::Error => error_mark(picture, centre, 0.6 * radius, palette),
            Sign::Shove => shove_mark(picture, centre - Vec2::X * radius, centre + Vec2::X * radius, size, palette),
            Sign::Outline => picture.disc(centre, radius - 2.0, palette.series[0], frame.stroke(2.5, palette.ink)),
            Sign::None => {}
        }
        picture.text(at + Vec2::X * indent, &name, size, palette.muted());
        at.x += width;
        end = end.max(at.x);
    }
    end
}

fn scale_bar(picture: &mut Picture, frame: &Frame, size: f32, legend_end: f32) {
    let (world, colour) = (frame.state.world(), frame.options.palette.muted());
    let length = frame.view.grid_step().max(world.pick(0.0, 1.0));
    let label = match world {
        WorldKind::Plane if length < 1.0 => {
            format!("{:.3}", length * 100.0).trim_end_matches('0').trim_end_matches('.').to_owned() + " cm"
        }
        WorldKind::Lattice => tr_n!(length, "{count} edge", "{count} edges"),
        WorldKind::Plane => format!("{length} m"),
    };
    let (bar, stroke) = (frame.view.length(length), frame.stroke(1.5, colour));
    let width = bar + text_width(&label, size) + 2.0 * size;
    let mut at = picture.size - MARGIN - Vec2::new(width, size);
    let is_on_top = at.x < legend_end;
    if is_on_top {
        at.y = MARGIN + size * if frame.subject.caption.is_some() { 3.0 } else { 1.0 };
    }
    if frame.radius > 1.2 * frame.view.length(frame.state.body().radius) {
        let note = tr!("robots are drawn enlarged");
        let left = picture.size.x - MARGIN - text_width(note, 0.85 * size);
        picture.text(Vec2::new(left, at.y + size * if is_on_top { 1.7 } else { -1.7 }), note, 0.85 * size, colour);
    }
    card(picture, frame, at, width, size);
    let [left, right] = [0.0, bar].map(|offset| at + Vec2::X * (size / 2.0 + offset));
    picture.line(left, right, stroke);
    for end in [left, right] {
        picture.line(end - Vec2::Y * size / 3.0, end + Vec2::Y * size / 3.0, stroke);
    }
    picture.text(right + Vec2::X * size / 2.0, &label, size, colour);
}
