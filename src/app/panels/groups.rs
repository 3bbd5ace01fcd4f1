//! Groups of robots with their own controller and colour.

use egui::Ui;

use super::card;
use super::controller::preset_menu;
use crate::app::studio::Studio;
use crate::app::widgets::{named, number, row, text_field};
use crate::files::Limits;
use crate::model::robot::Robot;
use crate::model::settings::Group;
use crate::scene::Scene;
use crate::scene::setting::{Setting, WHEEL_SPEEDS};
use crate::sim::edit::Edit;

impl Studio {
    pub(super) fn groups_section(&mut self, ui: &mut Ui, scene: &Scene) {
        let groups = &scene.settings.groups;
        for (group, number) in groups.iter().zip(1..) {
            let edit =
                ui.push_id(number, |ui| card(ui).show(ui, |ui| group_card(ui, scene, group, number)).inner).inner;
            edit.into_iter().for_each(|edit| _ = self.edit(edit));
        }
        let name = if self.editor.selection.is_empty() { "New group" } else { "New group from selection" };
        let button = ui.add_enabled(groups.len() < Group::MOST, egui::Button::new(name));
        let number = groups.len() + 1;
        if button.on_hover_text("Select robots to choose their group").clicked()
            && self.edit(Edit::SetGroup(number as u8, Group::numbered(number)))
        {
            self.change_selection(|robot| Robot { group: number as u8, ..robot });
        }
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
