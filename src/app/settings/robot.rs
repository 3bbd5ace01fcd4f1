//! The choice of a known robot, and a drawing of the body with its wheels and its sensor.

use egui::{Sense, Ui, vec2};
use glam::{DVec2, Vec2};

use crate::app::commands::{Command, Controls};
use crate::app::widgets::{choice, clicked, from_egui, named, paint};
use crate::language::tr;
use crate::maths;
use crate::model::rules::Settings;
use crate::picture::{Camera, Colour, Glyph, Palette, Picture, Projection, Stroke};
use crate::scene::Scene;
use crate::scene::known_robots::KNOWN_ROBOTS;
use crate::session::Edit;

const DRAWING_HEIGHT: f32 = 132.0;

pub fn robot_choice(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let help = tr!("Use the body and the sensor of a known robot. The controller does not change. A new run starts");
    let (names, present) =
        (KNOWN_ROBOTS.map(|robot| robot.name), KNOWN_ROBOTS.iter().position(|robot| robot.is_in(scene)));
    if let Some(index) = ui.horizontal(|ui| choice(ui, help, &names, present.unwrap_or(names.len()))).inner {
        controls.edit(Edit::SetRobot(KNOWN_ROBOTS[index]));
    }
    let (rect, drawing) = ui.allocate_exact_size(vec2(ui.available_width(), DRAWING_HEIGHT), Sense::hover());
    paint(ui, drawing.id, rect, &robot_picture(&scene.settings, controls.palette(), from_egui(rect.size())));
    named(drawing, tr!("Drawing of the robot"))
        .on_hover_text(tr!("The robot, seen from above. Its front is on the right"));
    // The link keeps its place when it is not offered, so that the fields do not move while one of them is dragged.
    let example = present.filter(|&index| index > 0).map(|index| KNOWN_ROBOTS[index].example());
    let example = example.filter(|example| example.settings.controller != scene.settings.controller);
    ui.scope(|ui| {
        if example.is_none() {
            ui.set_invisible();
        }
        if clicked(
            ui,
            egui::Link::new(tr!("Open a scene made for this robot")),
            tr!("In that scene, a swarm of these robots forms a ring"),
        ) {
            controls.send_all(example.map(Command::open_scene));
        }
    });
}

/// Draws the body, the wheels and the start of the cone, all at one scale.
fn robot_picture(settings: &Settings, palette: &Palette, size: Vec2) -> Picture {
    let (body, looks) = (settings.body(), maths::direction(settings.sensor_angle));
    let reach = (body.axle / 2.0).max(body.radius).max(settings.sensor_offset());
    let view = Camera { centre: DVec2::ZERO, span: 3.3 * reach }.project(size);
    let mut picture = Picture { size, background: palette.floor, shapes: Vec::new() };
    let line = |width: f32, colour: Colour| Stroke { width, colour };

    let (sensor, length) = (looks * settings.sensor_offset(), settings.range.unwrap_or(f64::INFINITY).min(8.0 * reach));
    let end_of_ray = |share: f64| {
        view.to_screen(sensor + maths::direction(settings.sensor_angle + settings.cone * (share - 0.5)) * length)
    };
    let radius = view.length(body.radius).max(2.0);
    Glyph::Blind.draw(
        &mut picture,
        view.to_screen(DVec2::ZERO),
        radius,
        Projection::direction(DVec2::X),
        palette.blind,
    );
    let wheels = [1.0, -1.0].map(|side| DVec2::Y * (side * body.axle / 2.0));
    picture.line(view.to_screen(wheels[0]), view.to_screen(wheels[1]), line(1.0, palette.muted()));
    for wheel in wheels.map(|wheel| view.to_screen(wheel)) {
        picture.line(wheel - Vec2::X * 12.0, wheel + Vec2::X * 12.0, line(5.0, palette.ink));
    }
    // A very thin polygon would be drawn with spikes.
    if settings.cone > 0.06 {
        let arc = (0..=16).map(|step| end_of_ray(f64::from(step) / 16.0));
        picture.polygon(
            [view.to_screen(sensor)].into_iter().chain(arc).collect(),
            palette.seeing.faded(0.16),
            Stroke::NONE,
        );
    }
    for edge in [0.0, 1.0] {
        picture.line(view.to_screen(sensor), end_of_ray(edge), line(1.5, palette.seeing));
    }
    picture.disc(view.to_screen(sensor), 4.0, palette.seeing, Stroke::NONE);

    let key = [(tr!("Body"), palette.blind), (tr!("Wheels"), palette.ink), (tr!("Sensor"), palette.seeing)];
    for ((name, colour), row) in key.into_iter().zip(0_u8..) {
        picture.text(Vec2::new(8.0, 14.0 + 16.0 * f32::from(row)), name, 12.0, colour);
    }
    picture
}
