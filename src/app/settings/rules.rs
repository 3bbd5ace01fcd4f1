//! A robot's rules: for each reading a sentence, a drawing of the motion, and the two wheel speeds.

use egui::text::LayoutJob;
use egui::{FontId, Sense, TextFormat, Ui, vec2};
use glam::{DVec2, Vec2};

use crate::app::commands::Controls;
use crate::app::widgets::theme::bold;
use crate::app::widgets::{
    NARROW_WIDTH, Track, card, from_egui, narrow_number, padded_label, paint, sentence_case, slider_of_width,
};
use crate::maths;
use crate::model::geometry::bounds;
use crate::model::rules::reading::Reading;
use crate::model::rules::robot::RADIUS;
use crate::model::rules::sensor::SensorKind;
use crate::model::rules::wheels::WheelSpeeds;
use crate::model::rules::world::World;
use crate::picture::camera::{Camera, Projection};
use crate::picture::glyph::Glyph;
use crate::picture::palette::Palette;
use crate::picture::shape::{Picture, Stroke};
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::scene::setting_text::WHEEL_SPEEDS;
use crate::sim::edit::Edit;

/// What a robot knows.
pub(super) fn premise(sensor: SensorKind) -> &'static str {
    match sensor {
        SensorKind::OneBit => "A robot knows only whether it sees another straight ahead. It has two rules.",
        SensorKind::Objects => "A robot knows only what it sees straight ahead. It has three rules.",
        SensorKind::Kin => "A robot knows only whether the one ahead is of its own kind. It has three rules.",
    }
}

pub(super) fn rule_cards(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    for &reading in scene.settings.sensor.readings() {
        card(ui).inner_margin(5).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.horizontal_top(|ui| rule(ui, scene, reading, controls));
        });
    }
}

fn rule(ui: &mut Ui, scene: &Scene, reading: Reading, controls: &mut Controls) {
    let (sensor, world, palette) = (scene.settings.sensor, scene.world(), controls.palette());
    // A lattice robot has no wheels, but moves as x* does.
    let (wheels, glyph) = (scene.settings.controller.wheels(reading), Glyph::of_reading(reading));
    let (rect, drawing) = ui.allocate_exact_size(vec2(66.0, world.pick(82.0, 56.0)), Sense::hover());
    paint(ui, drawing.id, rect, &motion_picture(glyph, wheels, palette, from_egui(rect.size())));
    if world == World::Plane {
        drawing.on_hover_text(figures(wheels));
    }
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 2.0);
        let condition = match reading {
            Reading::Nothing if sensor == SensorKind::Objects => "Sees nothing".into(),
            Reading::Nothing => "Sees nobody".into(),
            _ if sensor == SensorKind::OneBit => "Sees a robot".into(),
            _ => sentence_case(sensor.state_name(reading)),
        };
        let on_lattice = if reading.is_sighting() { "turns on its node" } else { "hops round its centre" };
        let mut sentence = LayoutJob::default();
        sentence.append(&format!("{condition}:\n"), 0.0, TextFormat::simple(bold(14.0), glyph.colour(palette).into()));
        let format = TextFormat::simple(FontId::proportional(14.0), ui.visuals().text_color());
        sentence.append(world.pick(motion(wheels), on_lattice), 0.0, format);
        ui.label(sentence);
        if world == World::Plane {
            let settings = &Setting::WHEELS[2 * reading as usize..];
            for (side, setting, speed) in [("Left", settings[0], wheels.left), ("Right", settings[1], wheels.right)] {
                let name = format!("{}, {}", sentence_case(sensor.state_name(reading)), side.to_lowercase());
                let changed = ui.horizontal(|ui| wheel(ui, side, &name, speed)).inner;
                changed.into_iter().for_each(|speed| controls.edit(Edit::set(setting, speed)));
            }
        }
    });
}

fn wheel(ui: &mut Ui, side: &str, name: &str, speed: f64) -> Option<f64> {
    let help = format!("The {} wheel. 1 is 12.8 cm/s forward, and -1 as fast backward", side.to_lowercase());
    padded_label(ui, egui::RichText::new(side).size(12.0).weak(), 30.0).on_hover_text(&help);
    let width = ui.available_width() - NARROW_WIDTH - ui.spacing().item_spacing.x;
    let track = Track { range: WHEEL_SPEEDS, logarithmic: false, key_step: None };
    let slid = slider_of_width(ui, width, &format!("{name} slider"), &help, speed, track);
    slid.or(narrow_number(ui, name, &help, speed, WHEEL_SPEEDS, 0.005))
}

fn motion(wheels: WheelSpeeds) -> &'static str {
    /// A wider circle than this looks straight on any floor.
    const WIDEST: f64 = 2.0;
    let either = |forward, backward| if wheels.speed() > 0.0 { forward } else { backward };
    match wheels.orbit_radius().map(f64::abs) {
        None if wheels.speed() == 0.0 => "stands still",
        None => either("drives straight on", "backs straight away"),
        Some(0.0) => "spins on the spot",
        Some(..WIDEST) => either("drives round a circle", "backs round a circle"),
        Some(_) => either("drives almost straight", "backs almost straight"),
    }
}

fn figures(wheels: WheelSpeeds) -> String {
    let circle = wheels
        .orbit_radius()
        .map_or(String::new(), |radius| format!(", with a radius of {:.2} cm", radius.abs() * 100.0));
    let (rate, way) = (
        wheels.turn_rate().abs().to_degrees(),
        if wheels.turn_rate() < 0.0 { "clockwise" } else { "counter-clockwise" },
    );
    format!("It moves at {:.1} cm/s, and turns {rate:.0}° a second {way}{circle}", wheels.speed().abs() * 100.0)
}

/// A robot that faces up, and an arrow along the way it goes.
fn motion_picture(glyph: Glyph, wheels: WheelSpeeds, palette: &Palette, size: Vec2) -> Picture {
    const STEPS: u8 = 24;
    let seconds = (4.7 / wheels.turn_rate().abs()).min(0.7 / wheels.speed().abs());
    // A tight turn would hide under the robot, so the arrow then follows a point ahead of it.
    let lead = if wheels.orbit_radius().is_some_and(|radius| radius.abs() < RADIUS) { 2.0 * RADIUS } else { 0.0 };
    let at_step = |step: u8| {
        let drive = wheels.arc(seconds * f64::from(step) / f64::from(STEPS));
        (drive.shift + maths::direction(drive.angle) * lead).perp()
    };
    let way: Vec<DVec2> = if seconds.is_finite() { (0..=STEPS).map(at_step).collect() } else { Vec::new() };
    let (low, high) =
        bounds(way.iter().copied().chain([DVec2::splat(-RADIUS), DVec2::splat(RADIUS)])).unwrap_or_default();
    let view =
        Camera { centre: low.midpoint(high), span: 1.3 * (high - low).max_element().max(4.0 * RADIUS) }.project(size);

    let mut picture = Picture { size, background: palette.floor, shapes: Vec::new() };
    let (points, colour): (Vec<Vec2>, _) = (way.iter().map(|&point| view.to_screen(point)).collect(), palette.muted());
    if let [.., before, tip] = points[..] {
        let along = (tip - before).normalize_or_zero() * 3.0;
        picture.polygon(
            vec![tip + along * 1.5, tip - along + along.perp(), tip - along - along.perp()],
            colour,
            Stroke::NONE,
        );
    }
    picture.path(points, Stroke { width: 1.6, colour });
    glyph.draw(
        &mut picture,
        view.to_screen(DVec2::ZERO),
        view.length(RADIUS).max(7.0),
        Projection::direction(DVec2::Y),
        glyph.colour(palette),
    );
    picture
}
