//! The sections of the panel.

use egui::Ui;

use super::beyond::beyond_section;
use super::controller::{controller_section, deadlock_finder, wheel_rows};
use super::groups::groups_section;
use super::rows::{arena_rows, choice_row, layout_row, number_row, number_row_at, range_row};
use crate::app::commands::Controls;
use crate::app::playback::Simulation;
use crate::app::widgets::{choice, heading, named};
use crate::lesson::parts::Part;
use crate::model::sensor::kind::SensorKind;
use crate::model::world::World;
use crate::scene::Scene;
use crate::scene::limits::LONGEST_TEXT;
use crate::scene::setting::Setting;
use crate::sim::edit::Edit;

pub fn settings_panel(ui: &mut Ui, simulation: &Simulation, controls: &mut Controls) {
    let (scene, world) = (simulation.scene(), simulation.snapshot().world());
    if let Some(index) = ui.horizontal(|ui| choice(ui, WORLD_HELP, &["Plane", "Lattice"], world as usize)).inner {
        controls.edit(Edit::World([World::Plane, World::Lattice][index]));
    }
    let (sensor, has_objects) = (scene.settings.sensor, controls.situation().has_objects);
    let start = [
        (Setting::Robots, true),
        (Setting::Objects, sensor == SensorKind::Objects || has_objects),
        (Setting::Kinds, sensor == SensorKind::Kin || scene.settings.has_kinds),
        (Setting::Layout, true),
    ];
    let start: Vec<Setting> =
        start.into_iter().filter_map(|(setting, is_in_use)| is_in_use.then_some(setting)).collect();
    let sections: [(&str, &[Setting]); 5] = [
        ("", &start),
        ("Controller", &[Setting::Controller]),
        ("Sensor", &[Setting::Cone, Setting::Range]),
        ("Noise", &[Setting::ErrorProb, Setting::MotionNoise, Setting::PerturbAfter]),
        ("Contact", &[Setting::Physics, Setting::Wheels]),
    ];
    for (name, settings) in sections.into_iter().filter(|(_, settings)| settings[0].applies_to(world)) {
        if !name.is_empty() {
            heading(ui, name);
        }
        setting_rows(ui, settings, simulation, controls);
    }
    ui.add_space(4.0);
    if world == World::Plane {
        let rare = [Setting::Arena, Setting::Tick, Setting::Mass];
        egui::CollapsingHeader::new("Arena, tick and mass")
            .show_unindented(ui, |ui| setting_rows(ui, &rare, simulation, controls));
        egui::CollapsingHeader::new("Groups").show_unindented(ui, |ui| groups_section(ui, &scene, controls));
        egui::CollapsingHeader::new("Beyond the paper").show_unindented(ui, |ui| beyond_section(ui, &scene, controls));
    }
    egui::CollapsingHeader::new("Title and description")
        .show_unindented(ui, |ui| description_fields(ui, &scene, controls));
}

/// The controls under a lesson's task. They leave out the presets, which would solve it.
pub fn task_rows(ui: &mut Ui, settings: &[Setting], simulation: &Simulation, controls: &mut Controls) {
    for &setting in settings.iter().filter(|setting| setting.applies_to(simulation.snapshot().world())) {
        match setting {
            Setting::Controller => {
                wheel_rows(ui, &simulation.scene(), controls);
                if controls.situation().shows(Part::Verdict) {
                    deadlock_finder(ui, controls);
                }
            }
            _ => setting_rows(ui, &[setting], simulation, controls),
        }
    }
}

/// The control of each of these settings that applies to the present world.
fn setting_rows(ui: &mut Ui, settings: &[Setting], simulation: &Simulation, controls: &mut Controls) {
    let (scene, side) = (&simulation.scene(), simulation.snapshot().side());
    for &setting in settings.iter().filter(|setting| setting.applies_to(scene.world())) {
        let changed = match setting {
            Setting::Controller => {
                controller_section(ui, scene, controls);
                continue;
            }
            // Those that were added or removed during the run count, until another number is on its way.
            Setting::Robots | Setting::Objects if setting.value(scene) == setting.value(&side.scene) => {
                let present =
                    if setting == Setting::Robots { side.present().robots() } else { side.present().objects() };
                number_row_at(ui, setting, present.len() as f64)
            }
            Setting::Layout => layout_row(ui, scene),
            Setting::Range => range_row(ui, scene),
            Setting::Arena => arena_rows(ui, scene, &[&side.survey.extent.hull[..], &side.survey.object_hull].concat()),
            Setting::Physics | Setting::Wheels | Setting::Sensor => choice_row(ui, scene, setting),
            _ => number_row(ui, scene, setting),
        };
        changed.into_iter().for_each(|value| controls.edit(Edit::Set(setting, value)));
    }
}

fn description_fields(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let (mut title, mut description) = (scene.title.clone(), scene.description.clone());
    let mut field = |name: &str, field: egui::TextEdit| {
        named(ui.add(field.hint_text(name).char_limit(LONGEST_TEXT).desired_width(f32::INFINITY)), name).changed()
    };
    if field("Title", egui::TextEdit::singleline(&mut title))
        | field("Description", egui::TextEdit::multiline(&mut description).desired_rows(3))
    {
        controls.edit(Edit::Describe { title, description });
    }
}

const WORLD_HELP: &str =
    "Robots on an open floor, or the paper's version on a triangular grid. Switching starts a new run";
