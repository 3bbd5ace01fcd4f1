//! Ready-made controllers, memory, and the finder of deadlocks.

use egui::{Ui, vec2};

use crate::app::commands::{Action, Command, Controls};
use crate::app::widgets::{choice, clicked, drop_down, row};
use crate::language::{tr, translate};
use crate::model::rules::Controller;
use crate::scene::presets::PRESETS;
use crate::scene::{Scene, Setting, bundled};
use crate::session::Edit;

pub fn presets(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let needs = tr!("Some controllers work only with an arena, a beacon or a certain start");
    let controller = scene.settings.controller;
    if let Some(chosen) = preset_menu(ui, tr!("Preset"), ui.available_width(), controller) {
        controls.edit(Edit::set(Setting::Controller, chosen));
    }
    let preset = PRESETS[1..].iter().find(|preset| preset.controller() == controller);
    if let Some(preset) = preset.filter(|preset| scene.title != preset.name)
        && clicked(ui, egui::Link::new(tr!("Open this controller's scene")), needs)
    {
        controls
            .send(bundled::scene(preset.scene).map_or_else(|error| Command::show_error(&error), Command::open_scene));
    }
    memory_row(ui, &controller).into_iter().for_each(|resized| controls.edit(Edit::set(Setting::Controller, resized)));
}

/// Draws the choice of memory. Returns the `controller` with the chosen number of states.
pub fn memory_row(ui: &mut Ui, controller: &Controller) -> Option<Controller> {
    let help = tr!(
        "The number of states in a robot's memory. Each state has its own rules. Each rule names the robot's next state"
    );
    let picked =
        row(ui, tr!("Memory"), help, |ui| choice(ui, help, &[tr!("No"), "2", "3", "4"], controller.states() - 1));
    picked.map(|index| controller.resized(controller.readings(), index + 1))
}

pub fn deadlock_finder(ui: &mut Ui, controls: &mut Controls) {
    let finder = egui::Button::new(Action::FindDeadlock.words().0).min_size(vec2(ui.available_width(), 0.0));
    if controls.ui_state().can(Action::FindDeadlock) {
        controls.custom_button(ui, Action::FindDeadlock, finder);
    }
}

/// Offers the presets that have as many readings as `controller`.
pub fn preset_menu(ui: &mut Ui, name: &str, width: f32, controller: Controller) -> Option<Controller> {
    let presets =
        Vec::from_iter(PRESETS.iter().filter(|preset| preset.controller().readings() == controller.readings()));
    let shown = presets
        .iter()
        .find(|preset| preset.controller() == controller)
        .map_or(tr!("Your own controller"), |preset| translate(preset.name));
    let names = Vec::from_iter(presets.iter().map(|preset| translate(preset.name)));
    drop_down(ui, name, tr!("Choose a known controller"), width, shown, &names).map(|index| presets[index].controller())
}
