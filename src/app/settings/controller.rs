//! Ready-made controllers, and the finder of deadlocks.

use egui::{Ui, vec2};

use crate::app::commands::{Action, Command, Controls};
use crate::app::widgets::drop_down;
use crate::model::rules::controller::Controller;
use crate::scene::presets::PRESETS;
use crate::scene::setting::Setting;
use crate::scene::{Scene, bundled};
use crate::sim::edit::Edit;

pub(super) fn presets(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let controller = scene.settings.controller;
    if let Some(chosen) = preset_menu(ui, "Preset", ui.available_width(), controller) {
        controls.edit(Edit::set(Setting::Controller, chosen));
    }
    let preset = PRESETS[1..].iter().find(|preset| preset.controller() == controller);
    if let Some(preset) = preset.filter(|preset| scene.title != preset.name)
        && ui
            .link("Open the scene made for it")
            .on_hover_text("Some behaviours need walls or a certain start")
            .clicked()
    {
        controls.send(bundled::scene(preset.scene).map_or_else(|error| Command::complain(&error), Command::open_scene));
    }
}

pub(super) fn deadlock_finder(ui: &mut Ui, controls: &mut Controls) {
    let finder = egui::Button::new(Action::FindDeadlock.words().0).min_size(vec2(ui.available_width(), 0.0));
    if controls.situation().can(Action::FindDeadlock) {
        controls.custom_button(ui, Action::FindDeadlock, finder);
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
