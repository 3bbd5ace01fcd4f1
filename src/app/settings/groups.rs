//! Groups of robots with their own controller and colour.

use egui::Ui;

use super::controller::preset_menu;
use crate::app::commands::Controls;
use crate::app::widgets::{card, named, number, row, text_field};
use crate::files::Limits;
use crate::model::settings::Group;
use crate::scene::Scene;
use crate::scene::setting::{Setting, WHEEL_SPEEDS};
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
        if let Some(name) =
            text_field(ui, "Group name", "Shown in the legend", ui.available_width() - 82.0, &group.name)
        {
            edited.name = name;
        }
        ui.button("Remove").on_hover_text("Its robots join the main swarm").clicked()
    });
    edited.controller =
        preset_menu(ui, "Group preset", ui.available_width(), group.controller).unwrap_or(group.controller);
    for (name, first) in [("Blind", 0), ("Seeing", 2)] {
        ui.horizontal(|ui| {
            ui.add_sized([50.0, 20.0], egui::Label::new(name));
            for wheel in first..first + 2 {
                let (spec, speed) = (Setting::WHEELS[wheel].spec(), &mut edited.controller.0[wheel]);
                *speed = number(ui, &format!("Group: {}", spec.label), spec.help, *speed, WHEEL_SPEEDS, 0.005)
                    .unwrap_or(*speed);
            }
        });
    }
    if scene.start.layout().is_some() {
        const HELP: &str = "How many of the layout's robots join this group at the start of a run";
        let count = row(ui, "At the start", HELP, |ui| {
            number(ui, "Group size", HELP, group.robots as f64, Limits::whole(0, scene.start.count()), 0.2)
        });
        edited.robots = count.map_or(group.robots, |count| count as usize);
    }
    if removed.inner {
        Some(Edit::RemoveGroup(place))
    } else {
        (edited != *group).then_some(Edit::SetGroup(place, edited))
    }
}
