//! The wheel speeds, and a drawing of the motion that each pair gives.

use egui::{Sense, Ui, vec2};
use glam::{DVec2, Vec2};

use super::rows::number_row;
use crate::app::commands::{Action, Command, Controls};
use crate::app::widgets::{drop_down, from_egui, narrow_number, paint, sentence_case};
use crate::maths;
use crate::model::controller::{Controller, WheelSpeeds};
use crate::model::geometry::bounds;
use crate::model::reading::Reading;
use crate::model::robot::RADIUS;
use crate::model::sensor::kind::SensorKind;
use crate::picture::camera::{Camera, Projection};
use crate::picture::glyph::Glyph;
use crate::picture::palette::Palette;
use crate::picture::shape::{Picture, Stroke};
use crate::scene::presets::PRESETS;
use crate::scene::setting::Setting;
use crate::scene::setting_text::WHEEL_SPEEDS;
use crate::scene::{Scene, bundled};
use crate::sim::edit::Edit;

pub(super) fn controller_section(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let (controller, usual) = (scene.settings.controller, Controller::usual(scene.settings.sensor));
    ui.horizontal(|ui| {
        let mut chosen = preset_menu(ui, "Preset", ui.available_width() - 90.0, controller);
        let name = if usual == Controller::X_STAR { "Back to x*" } else { "Reset" };
        let reset = ui.add_enabled(controller != usual, egui::Button::new(name));
        if reset.on_hover_text(format!("The controller that does the task: {usual}")).clicked() {
            chosen = Some(usual);
        }
        if let Some(chosen) = chosen {
            controls.edit(Edit::set(Setting::Controller, chosen));
        }
    });
    let preset = PRESETS[1..].iter().find(|preset| preset.controller() == controller);
    if let Some(preset) = preset.filter(|preset| scene.title != preset.name)
        && ui
            .link("Open the scene made for it")
            .on_hover_text("Some behaviours need walls or a certain start")
            .clicked()
    {
        controls.send(bundled::scene(preset.scene).map_or_else(|error| Command::complain(&error), Command::open_scene));
    }
    wheel_rows(ui, scene, controls);
    deadlock_finder(ui, controls);
}

pub(super) fn deadlock_finder(ui: &mut Ui, controls: &mut Controls) {
    let finder = egui::Button::new(Action::FindDeadlock.words().0).min_size(vec2(ui.available_width(), 0.0));
    if controls.situation().can(Action::FindDeadlock) {
        controls.custom_button(ui, Action::FindDeadlock, finder);
    }
}

pub(super) fn wheel_rows(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let (sensor, controller, palette) = (scene.settings.sensor, scene.settings.controller, controls.palette());
    if sensor == SensorKind::OneBit {
        for &wheel in &Setting::WHEELS[..4] {
            number_row(ui, scene, wheel).into_iter().for_each(|speed| controls.edit(Edit::Set(wheel, speed)));
        }
        return ui.columns(2, |columns| {
            for (ui, &reading) in columns.iter_mut().zip(sensor.readings()) {
                ui.horizontal(|ui| motion(ui, sensor, reading, controller, palette));
            }
        });
    }
    for (&reading, wheels) in sensor.readings().iter().zip(Setting::WHEELS.chunks(2)) {
        ui.horizontal(|ui| {
            motion(ui, sensor, reading, controller, palette);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                let WheelSpeeds { left, right } = controller.wheels(reading);
                for (wheel, side, speed) in [(wheels[1], "right", right), (wheels[0], "left", left)] {
                    let name = format!("{}, {side}", sentence_case(sensor.state_name(reading)));
                    let typed = narrow_number(
                        ui,
                        &name,
                        &format!("The {side} wheel, from -1 to 1. Drag, or type"),
                        speed,
                        WHEEL_SPEEDS,
                        0.005,
                    );
                    typed.into_iter().for_each(|speed| controls.edit(Edit::set(wheel, speed)));
                }
            });
        });
    }
}

/// Offers the presets that have as many speeds as `controller`.
pub(super) fn preset_menu(ui: &mut Ui, name: &str, width: f32, controller: Controller) -> Option<Controller> {
    let presets =
        Vec::from_iter(PRESETS.iter().filter(|preset| preset.controller().speeds().len() == controller.speeds().len()));
    let shown =
        presets.iter().find(|preset| preset.controller() == controller).map_or("Your own", |preset| preset.name);
    let names = Vec::from_iter(presets.iter().map(|preset| preset.name));
    drop_down(ui, name, "What else these numbers can do", width, shown, &names).map(|index| presets[index].controller())
}

fn motion(ui: &mut Ui, sensor: SensorKind, reading: Reading, controller: Controller, palette: &Palette) {
    let (wheels, (rect, _)) = (controller.wheels(reading), ui.allocate_exact_size(vec2(50.0, 50.0), Sense::hover()));
    paint(ui, ui.id(), rect, &motion_picture(Glyph::of_reading(reading), wheels, palette, from_egui(rect.size())));
    let path = match wheels.orbit_radius() {
        Some(0.0) => "on the spot".into(),
        Some(radius) if radius.abs() < 10.0 => format!("R {:.2} cm", radius.abs() * 100.0),
        Some(radius) => format!("R {:.0} m", radius.abs()),
        None if wheels.speed() == 0.0 => "stands still".into(),
        None => "straight".into(),
    };
    let words = format!("{}\n{path}\n{:.2} rad/s", sentence_case(sensor.state_name(reading)), wheels.turn_rate());
    ui.add(egui::Label::new(egui::RichText::new(words).size(11.5).weak()).extend()).on_hover_text(format!(
        "The radius of its circle and its turn rate; a negative rate is clockwise. It moves at {:.1} cm/s",
        wheels.speed() * 100.0
    ));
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
    picture.path(points, Stroke { width: 1.3, colour });
    glyph.draw(
        &mut picture,
        view.to_screen(DVec2::ZERO),
        view.length(RADIUS).max(6.0),
        Projection::direction(DVec2::Y),
        glyph.colour(palette),
    );
    picture
}
