//! The watched robot's reading as a large lamp, beside a strip of its recent readings.

use glam::Vec2;

use super::events::{error_mark, shows_errors};
use super::frame::Frame;
use super::overlay::Overlay;
use super::shape::{Anchor, Colour, Picture, Shape, Stroke};
use crate::language::tr;
use crate::model::rules::Thing;
use crate::model::rules::{Reading, Settings};
use crate::picture::recent_readings::{INTERVALS, RecentReadings, watched};
use crate::scene::{only_sees_robots, things_seen};

pub(super) fn lamp(picture: &mut Picture, frame: &Frame) {
    let (state, palette, size) = (frame.state, frame.options.palette, frame.options.text_size);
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
    let (question, answer, word_size) = words(&state.settings, state.discs[robot].group, lit);
    let centre = min + radius + pad;
    if lit.is_sighting() {
        picture.disc(centre, radius, palette.of_reading(lit), Stroke::NONE);
        let ink = if lit.0 > 2 { palette.floor } else { Colour::hex(0x10141b) };
        picture.anchored_text(centre, Anchor::Middle, &answer, word_size * size, ink);
    } else {
        picture.disc(centre, radius - 3.0, palette.floor, Stroke { width: 3.0, colour: palette.blind });
        picture.anchored_text(centre, Anchor::Middle, &answer, word_size * size, palette.blind);
    }
    if shows_errors(frame, &state.settings) && frame.has_erred(robot) {
        error_mark(picture, centre + Vec2::new(0.8, -0.8) * radius, 0.5 * size, palette);
    }

    let (left, right) = (centre.x + radius + pad, max.x - pad);
    picture.text(Vec2::new(left, min.y + 1.1 * size), question, 1.1 * size, palette.ink);
    let (strip_min, strip_max) = (Vec2::new(left, min.y + 2.1 * size), Vec2::new(right, max.y - 1.6 * size));
    picture.shapes.push(Shape::Block { min: strip_min, max: strip_max, fill: palette.floor });
    if let Some(recent_readings) = frame.subject.recent_readings {
        strip(picture, frame, recent_readings, robot, strip_min, strip_max);
    }
    let span = INTERVALS as f64 * RecentReadings::interval_length(state.world());
    let (words, foot) = (tr!("{time} ago", time = state.world().duration(span.round())), max.y - 0.85 * size);
    picture.text(Vec2::new(left, foot), &words, 0.9 * size, palette.muted());
    picture.anchored_text(Vec2::new(right, foot), Anchor::Right, tr!("now"), 0.9 * size, palette.muted());
}

/// The lamp's question, its answer in one word, and the size of that word.
fn words(settings: &Settings, group: u8, reading: Reading) -> (&'static str, String, f32) {
    if settings.sees_of(group).readings() == 2 {
        let question =
            if only_sees_robots(settings, group) { tr!("Is a robot ahead?") } else { tr!("Is something ahead?") };
        return (question, if reading.is_sighting() { tr!("YES") } else { tr!("NO") }.into(), 1.7);
    }
    let answer = match things_seen(settings, group, reading)[..] {
        _ if !reading.is_sighting() => tr!("nothing").into(),
        [Thing::Kin] if settings.groups.is_empty() || !settings.sees_of(group).tells_kin() => tr!("robot").into(),
        [Thing::Other] => tr!("kind": "other").into(),
        [Thing::Object] => tr!("object").into(),
        [Thing::Beacon] => tr!("beacon").into(),
        [Thing::Wall] => tr!("wall").into(),
        _ => reading.0.to_string(),
    };
    (tr!("What is ahead?"), answer, 1.05)
}

/// Draws a bar for each interval: tall for the reading 1, lower for other readings, and lowest for blind. A bar from
/// the top shows the share of false readings.
fn strip(picture: &mut Picture, frame: &Frame, recent_readings: &RecentReadings, robot: usize, min: Vec2, max: Vec2) {
    let (palette, width, height) = (frame.options.palette, (max.x - min.x) / INTERVALS as f32, max.y - min.y);
    for (age, counts) in recent_readings.strip(robot).enumerate().filter(|(_, counts)| counts.readings > 0) {
        let right = max.x - age as f32 * width;
        let mut bar = |top: f32, bottom: f32, fill| {
            picture.shapes.push(Shape::Block {
                min: Vec2::new(right - width, top),
                max: Vec2::new(right, bottom),
                fill,
            });
        };
        let reading = counts.sighting();
        bar(max.y - [0.18, 1.0, 0.6, 0.8, 0.45, 0.32][reading.index()] * height, max.y, palette.of_reading(reading));
        if counts.errors > 0 {
            let share = f32::from(counts.errors) / f32::from(counts.readings);
            bar(min.y, min.y + (0.1 + 0.7 * share) * height, palette.noise);
        }
    }
}
