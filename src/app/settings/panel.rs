//! The rules and the settings that are always in view.

use egui::{Align, Button, Layout, RichText, Ui, vec2};

use super::controller::deadlock_finder;
use super::rows::setting_rows;
use super::rules::{main_rules, premise};
use super::sections::sections;
use crate::app::commands::Controls;
use crate::app::playback::Simulation;
use crate::app::widgets::clicked;
use crate::language::tr;
use crate::lesson::Part;
use crate::model::rules::Controller;
use crate::scene::{NamedSensor, PanelPlace, Scene, Setting};
use crate::session::Edit;

pub fn settings_panel(ui: &mut Ui, simulation: &Simulation, controls: &mut Controls) {
    let scene = simulation.scene();
    ui.add_space(2.0);
    ui.label(premise(&scene.settings));
    main_rules(ui, simulation, controls);
    if let Some(named) = NamedSensor::of(scene.settings.sees).filter(|named| named.task() == scene.settings.task) {
        // The height is fixed, so that nothing moves while a wheel speed is dragged.
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 34.0), Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_height(34.0);
            why_it_works(ui, named, &scene, controls);
        });
    }
    let always_shown = Setting::all().filter(|setting| setting.spec().panel == PanelPlace::AlwaysShown);
    setting_rows(ui, &Vec::from_iter(always_shown), simulation, controls);
    ui.separator();
    sections(ui, simulation, controls);
}

/// Explains why a controller works. There is such a text only for each named sensor's usual controller.
fn why_it_works(ui: &mut Ui, sensor: NamedSensor, scene: &Scene, controls: &mut Controls) {
    let usual = sensor.controller();
    let back = if usual == Controller::X_STAR { tr!("Reset to x*") } else { tr!("Reset the controller") };
    // The explanations are about a sensor that looks straight ahead, and wheels without a delay.
    if scene.settings.controller == usual && (scene.settings.sensor_angle != 0.0 || scene.settings.delay_ticks() > 0) {
        return;
    }
    if scene.settings.controller == usual {
        let why = match sensor {
            NamedSensor::OneBit => tr!("Each spin moves the robot's circle closer to the robot that it saw."),
            NamedSensor::Objects => tr!("The robots drive around the objects. They push the outer objects inward."),
            NamedSensor::Kin => {
                tr!("A robot drives forward only when it sees its own kind. So each kind forms a cluster.")
            }
        };
        ui.add(egui::Label::new(RichText::new(why).weak()).wrap());
    } else if clicked(ui, Button::new(back), tr!("Use the wheel speeds that are known to do this task")) {
        controls.edit(Edit::set(Setting::Controller, usual));
    }
}

/// The controls under a lesson's task. They have no presets, because a preset would solve the task.
pub fn task_rows(ui: &mut Ui, settings: &[Setting], simulation: &Simulation, controls: &mut Controls) {
    setting_rows(ui, settings, simulation, controls);
    if settings.contains(&Setting::Controller) && controls.ui_state().shows(Part::Verdict) {
        deadlock_finder(ui, controls);
    }
}
