//! The watched robot's reading as a large lamp, beside a strip of its recent readings.

use glam::Vec2;

use super::events::{error_mark, shows_errors};
use super::frame::Frame;
use super::glyph::Glyph;
use super::overlay::Overlay;
use super::shape::{Anchor, Colour, Picture, Shape, Stroke};
use crate::model::rules::sensor::SensorKind;
use crate::sim::recent_readings::{RecentReadings, SPELLS, watched};

pub(super) fn lamp(picture: &mut Picture, frame: &Frame) {
    let (state, palette, size) = (frame.state, frame.look.palette, frame.look.text_size);
    let Some(robot) = watched(frame.subject.watched, &state.discs).filter(|_| frame.shows(Overlay::Lamp)) else {
        return;
    };
    if !frame.has_few() {
        let centre = frame.view.to_screen(state.discs[robot].position);
        picture.disc(centre, frame.radius + 3.0, Colour::NONE, frame.stroke(2.0, palette.ink));
    }
    let (radius, pad) = (2.3 * size, 0.6 * size);
    let min = Vec2::new(8.0, if frame.subject.caption.is_some() { 10.0 + 2.0 * size } else { 4.0 });
    let max = min + Vec2::new((22.0 * size).min(picture.size.x - 16.0), 2.0 * (radius + pad));
    picture.shapes.push(Shape::Card { min, max, fill: palette.floor.toward(palette.ink, 0.09).faded(0.94) });

    let lit = frame.lit(robot);
    let (question, answers, word_size) = match state.settings.sensor {
        SensorKind::OneBit => ("Is a robot ahead?", ["NO", "YES", "YES"], 1.7 * size),
        SensorKind::Objects => ("What is ahead?", ["nothing", "object", "robot"], 1.05 * size),
        SensorKind::Kin => ("Who is ahead?", ["nobody", "kin", "other"], 1.05 * size),
    };
    let centre = min + radius + pad;
    if lit == Glyph::Blind {
        picture.disc(centre, radius - 3.0, palette.floor, Stroke { width: 3.0, colour: palette.blind });
        picture.anchored_text(centre, Anchor::Middle, answers[0], word_size, palette.blind);
    } else {
        picture.disc(centre, radius, lit.colour(palette), Stroke::NONE);
        let answer = answers[if lit == Glyph::Seeing { 1 } else { 2 }];
        picture.anchored_text(centre, Anchor::Middle, answer, word_size, Colour::hex(0x10141b));
    }
    if shows_errors(frame, &state.settings) && frame.has_erred(robot) {
        error_mark(picture, centre + Vec2::new(0.8, -0.8) * radius, 0.5 * size, palette);
    }

    let (left, right) = (centre.x + radius + pad, max.x - pad);
    picture.text(Vec2::new(left, min.y + 1.1 * size), question, 1.1 * size, palette.ink);
    let (strip_min, strip_max) = (Vec2::new(left, min.y + 2.1 * size), Vec2::new(right, max.y - 1.6 * size));
    picture.shapes.push(Shape::Block { min: strip_min, max: strip_max, fill: palette.floor });
    frame
        .subject
        .recent_readings
        .into_iter()
        .for_each(|recent_readings| strip(picture, frame, recent_readings, robot, strip_min, strip_max));
    let span = SPELLS as f64 * RecentReadings::spell_length(state.world());
    let (words, foot) = (format!("{span:.0} {} ago", state.world().time_unit()), max.y - 0.85 * size);
    picture.text(Vec2::new(left, foot), &words, 0.9 * size, palette.muted());
    picture.anchored_text(Vec2::new(right, foot), Anchor::Right, "now", 0.9 * size, palette.muted());
}

/// A tall bar for a spell with a sighting, a middling one for the third reading, and a low one for a blind spell. The share of false readings
/// hangs from the top.
fn strip(picture: &mut Picture, frame: &Frame, recent_readings: &RecentReadings, robot: usize, min: Vec2, max: Vec2) {
    let (palette, width, height) = (frame.look.palette, (max.x - min.x) / SPELLS as f32, max.y - min.y);
    for (age, spell) in recent_readings.strip(robot).enumerate().filter(|(_, spell)| spell.readings > 0) {
        let right = max.x - age as f32 * width;
        let mut bar = |top: f32, bottom: f32, fill| {
            picture.shapes.push(Shape::Block {
                min: Vec2::new(right - width, top),
                max: Vec2::new(right, bottom),
                fill,
            });
        };
        match spell.sightings {
            0 => bar(max.y - 0.18 * height, max.y, palette.blind),
            _ if 2 * spell.thirds > spell.sightings => bar(max.y - 0.6 * height, max.y, palette.seeing_third),
            _ => bar(min.y, max.y, palette.seeing),
        }
        if spell.errors > 0 {
            let share = f32::from(spell.errors) / f32::from(spell.readings);
            bar(min.y, min.y + (0.1 + 0.7 * share) * height, palette.noise);
        }
    }
}
