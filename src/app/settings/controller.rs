//! The four wheel speeds, and a drawing of the two motions that they give.

use egui::{Sense, Ui, vec2};
use glam::{DVec2, Vec2};

use super::rows::number_row;
use crate::app::commands::{Action, Command, Controls};
use crate::app::widgets::{drop_down, from_egui, paint, sentence_case};
use crate::maths;
use crate::model::controller::{Controller, WheelSpeeds};
use crate::model::geometry::bounds;
use crate::model::robot::RADIUS;
use crate::picture::camera::{Camera, Projection};
use crate::picture::glyph::Glyph;
use crate::picture::palette::Palette;
use crate::picture::shape::{Picture, Stroke};
use crate::scene::presets::PRESETS;
use crate::scene::setting::Setting;
use crate::scene::{Scene, bundled};
use crate::sim::edit::Edit;

pub(super) fn controller_section(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let controller = scene.settings.controller;
    ui.horizontal(|ui| {
        let mut chosen = preset_menu(ui, "Preset", ui.available_width() - 90.0, controller);
        let reset = ui.add_enabled(controller != Controller::X_STAR, egui::Button::new("Back to x*"));
        if reset.on_hover_text("The controller that gathers: -0.7, -1, 1, -1").clicked() {
            chosen = Some(Controller::X_STAR);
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
    controls.custom_button(ui, Action::FindDeadlock, finder);
}

pub(super) fn wheel_rows(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    for wheel in Setting::WHEELS {
        number_row(ui, scene, wheel).into_iter().for_each(|speed| controls.edit(Edit::Set(wheel, speed)));
    }
    ui.columns(2, |columns| {
        for (ui, glyph) in columns.iter_mut().zip([Glyph::Blind, Glyph::Seeing]) {
            motion(ui, glyph, scene.settings.controller.wheels(glyph == Glyph::Seeing), controls.palette());
        }
    });
}

pub(super) fn preset_menu(ui: &mut Ui, name: &str, width: f32, controller: Controller) -> Option<Controller> {
    let shown =
        PRESETS.iter().find(|preset| preset.controller() == controller).map_or("Your own", |preset| preset.name);
    let picked = drop_down(ui, name, "What else four numbers can do", width, shown, &PRESETS.map(|preset| preset.name));
    picked.map(|index| PRESETS[index].controller())
}

fn motion(ui: &mut Ui, glyph: Glyph, wheels: WheelSpeeds, palette: &Palette) {
    ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(50.0, 50.0), Sense::hover());
        paint(ui, ui.id(), rect, &motion_picture(glyph, wheels, palette, from_egui(rect.size())));
        let path = match wheels.orbit_radius() {
            Some(0.0) => "on the spot".into(),
            Some(radius) if radius.abs() < 10.0 => format!("R {:.2} cm", radius.abs() * 100.0),
            Some(radius) => format!("R {:.0} m", radius.abs()),
            None if wheels.speed() == 0.0 => "stands still".into(),
            None => "straight".into(),
        };
        let words = format!("{}\n{path}\n{:.2} rad/s", sentence_case(glyph.name()), wheels.turn_rate());
        ui.add(egui::Label::new(egui::RichText::new(words).size(11.5).weak()).extend()).on_hover_text(format!(
            "The radius of its circle and its turn rate; a negative rate is clockwise. It moves at {:.1} cm/s",
            wheels.speed() * 100.0
        ));
    });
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
