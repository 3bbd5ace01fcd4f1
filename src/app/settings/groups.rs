//! Groups of robots with their own colour, controller and sensor.

use egui::Ui;

use super::controller::{memory_row, preset_menu};
use super::rules::rule_cards;
use super::sensor::sees_rows;
use crate::app::commands::Controls;
use crate::app::widgets::{Keyboard, card, keep_in_place, named, number, padded_label, row, text_field, text_width};
use crate::files::{Angles, Limits};
use crate::language::{Noun, counted, tr};
use crate::model::rules::{Group, GroupSize, Settings};
use crate::scene::{Scene, Setting, has_kinds};
use crate::session::{Edit, SelectionEdit, SessionRequest, Snapshot};

pub fn groups_section(ui: &mut Ui, scene: &Scene, snapshot: &Snapshot, controls: &mut Controls) {
    let groups = &scene.settings.groups;
    for (group, number) in groups.iter().zip(1..) {
        let edit = ui
            .push_id(number, |ui| {
                card(ui).inner_margin(5).show(ui, |ui| group_card(ui, scene, group, number, snapshot, controls)).inner
            })
            .inner;
        edit.into_iter().for_each(|edit| controls.edit(edit));
    }
    let name = if controls.ui_state().has_selected_discs { tr!("New group from selection") } else { tr!("New group") };
    let button = ui.add_enabled(groups.len() < Group::MOST, egui::Button::new(name));
    let number = groups.len() + 1;
    if button.on_hover_text(tr!("Select robots first, if they should join the new group")).clicked() {
        let group = Group { controller: Some(scene.settings.controller), ..Group::numbered(number) };
        controls.edit(Edit::SetGroup(number as u8, Box::new(group)));
        controls.send(SessionRequest::EditSelection(SelectionEdit::Join(number as u8)));
    }
}

fn group_card(
    ui: &mut Ui,
    scene: &Scene,
    group: &Group,
    place: u8,
    snapshot: &Snapshot,
    controls: &mut Controls,
) -> Option<Edit> {
    let mut edited = group.clone();
    keep_in_place(ui, "group");
    let removed = ui.horizontal(|ui| {
        named(ui.color_edit_button_srgb(&mut edited.colour), tr!("Group colour"));
        if let Some(name) = text_field(
            ui,
            tr!("Group name"),
            tr!("The name of the group in the legend"),
            ui.available_width() - text_width(ui, tr!("Remove"), egui::FontId::proportional(13.0)) - 32.0,
            &group.name,
            Keyboard::Letters,
        ) {
            edited.name = name;
        }
        ui.button(tr!("Remove")).on_hover_text(tr!("Remove this group. Its robots join the main swarm")).clicked()
    });
    members_row(ui, place, snapshot, controls);
    if !has_kinds(&scene.settings) {
        size_row(ui, scene, &mut edited);
        own_sensor(ui, &scene.settings, &mut edited);
        keep_in_place(ui, "own rules");
        let mut has_own = group.controller.is_some();
        let may_share = scene.settings.sees_of(place).readings() == scene.settings.sees.readings();
        if ui.add_enabled(may_share, egui::Checkbox::new(&mut has_own, tr!("Own controller"))).changed() {
            edited.controller = has_own.then_some(scene.settings.controller);
        }
        if let Some(own) = group.controller {
            let preset = preset_menu(ui, tr!("Group preset"), ui.available_width(), own);
            let changed = preset.or(memory_row(ui, &own)).or(rule_cards(
                ui,
                &scene.settings,
                place,
                snapshot,
                controls.ui_state(),
            ));
            edited.controller = changed.or(edited.controller);
        }
    }
    if removed.inner {
        Some(Edit::RemoveGroup(place))
    } else {
        (edited != *group).then(|| Edit::SetGroup(place, Box::new(edited)))
    }
}

fn members_row(ui: &mut Ui, number: u8, snapshot: &Snapshot, controls: &mut Controls) {
    let robots = snapshot.present().robots();
    let selected = snapshot.selection.iter().flat_map(|selection| &selection.indices);
    let has_others = selected.filter_map(|&index| robots.get(index)).any(|robot| robot.group != number);
    ui.horizontal_wrapped(|ui| {
        let count = counted(robots.iter().filter(|robot| robot.group == number).count(), Noun::Robot);
        padded_label(ui, count.into(), 70.0);
        let add = ui.add_enabled(has_others, egui::Button::new(tr!("Add the selected robots")));
        if add.on_disabled_hover_text(tr!("First select robots on the floor")).clicked() {
            controls.send(SessionRequest::EditSelection(SelectionEdit::Join(number)));
        }
    });
}

fn own_sensor(ui: &mut Ui, main: &Settings, group: &mut Group) {
    let mut has_own = group.has_own_sensor();
    if ui.checkbox(&mut has_own, tr!("Own sensor")).changed() {
        (group.sees, group.cone, group.range) = (has_own.then_some(main.sees), None, None);
    }
    if !has_own {
        return;
    }
    group.sees = sees_rows(ui, true, group.sees.unwrap_or(main.sees)).or(group.sees);
    // If a group has its own range, that range is never unlimited.
    let parts =
        [(Setting::Cone, &mut group.cone, Some(main.cone), 0.5), (Setting::Range, &mut group.range, main.range, 0.005)];
    for (setting, own, of_main, step) in parts {
        let (label, help, Some(limits)) = (setting.label(), setting.help(), setting.limits()) else { continue };
        let value = limits.shown(own.or(of_main).unwrap_or(limits.max), Angles::Degrees);
        let typed = row(ui, &label, help, |ui| {
            number(ui, &tr!("Group: {name}", name = label), help, value, limits.showing(Angles::Degrees), step)
        });
        *own = typed.map(|typed| limits.meant(typed, Angles::Degrees)).or(*own);
    }
}

fn size_row(ui: &mut Ui, scene: &Scene, group: &mut Group) {
    let size = tr!("How many of the layout's robots join this group at the start of a run");
    if scene.start.layout().is_some() {
        let limits = Limits::whole(0, scene.start.count());
        let count = row(ui, tr!("Group size"), size, |ui| {
            number(ui, tr!("Group size"), size, group.size.count() as f64, limits, 0.2)
        });
        group.size = count.map_or(group.size, |count| GroupSize::Count(count as usize));
    }
}
