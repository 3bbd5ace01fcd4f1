//! Groups of robots with their own controller and colour.

use egui::Ui;

use super::controller::preset_menu;
use crate::app::commands::Controls;
use crate::app::widgets::{Keyboard, card, named, number, row, sentence_case, text_field};
use crate::files::Limits;
use crate::model::rules::settings::Group;
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::scene::setting_text::WHEEL_SPEEDS;
use crate::sim::edit::Edit;
use crate::sim::request::{Change, Request};

pub(super) fn groups_section(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let groups = &scene.settings.groups;
    for (group, number) in groups.iter().zip(1..) {
        let edit = ui.push_id(number, |ui| card(ui).show(ui, |ui| group_card(ui, scene, group, number)).inner).inner;
        edit.into_iter().for_each(|edit| controls.edit(edit));
    }
    let name = if controls.situation().has_selection { "New group from selection" } else { "New group" };
    let button = ui.add_enabled(groups.len() < Group::MOST, egui::Button::new(name));
    let number = groups.len() + 1;
    if button.on_hover_text("Select robots to choose their group").clicked() {
        controls.edit(Edit::SetGroup(number as u8, Group::numbered(number)));
        controls.ask(Request::Change(Change::Join(number as u8)));
    }
}

fn group_card(ui: &mut Ui, scene: &Scene, group: &Group, place: u8) -> Option<Edit> {
    let mut edited = group.clone();
    let removed = ui.horizontal(|ui| {
        named(ui.color_edit_button_srgb(&mut edited.colour), "Group colour");
        if let Some(name) = text_field(
            ui,
            "Group name",
            "Shown in the legend",
            ui.available_width() - 82.0,
            &group.name,
            Keyboard::Letters,
        ) {
            edited.name = name;
        }
        ui.button("Remove").on_hover_text("Its robots join the main swarm").clicked()
    });
    if !scene.settings.has_kinds {
        own_rules(ui, scene, &mut edited);
    }
    if removed.inner {
        Some(Edit::RemoveGroup(place))
    } else {
        (edited != *group).then_some(Edit::SetGroup(place, edited))
    }
}

/// Its controller and its size, which a kind has no say in.
fn own_rules(ui: &mut Ui, scene: &Scene, group: &mut Group) {
    const SIZE: &str = "How many of the layout's robots join this group at the start of a run";
    let sensor = scene.settings.sensor;
    group.controller =
        preset_menu(ui, "Group preset", ui.available_width(), group.controller).unwrap_or(group.controller);
    let pairs = group.controller.speeds_mut().chunks_mut(2).zip(Setting::WHEELS.chunks(2));
    for (&reading, (speeds, wheels)) in sensor.readings().iter().zip(pairs) {
        ui.horizontal(|ui| {
            ui.add_sized([96.0, 20.0], egui::Label::new(sentence_case(sensor.state_name(reading))));
            for (speed, spec) in speeds.iter_mut().zip(wheels.iter().map(|wheel| wheel.spec())) {
                *speed = number(ui, &format!("Group: {}", spec.label), spec.help, *speed, WHEEL_SPEEDS, 0.005)
                    .unwrap_or(*speed);
            }
        });
    }
    if scene.start.layout().is_some() {
        let limits = Limits::whole(0, scene.start.count());
        let count =
            row(ui, "At the start", SIZE, |ui| number(ui, "Group size", SIZE, group.robots as f64, limits, 0.2));
        group.robots = count.map_or(group.robots, |count| count as usize);
    }
}
