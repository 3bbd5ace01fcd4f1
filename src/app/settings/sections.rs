//! The sections of the settings panel. A closed section names its settings that are not at their default.

use std::collections::BTreeSet;

use egui::{CollapsingHeader, RichText, Ui, pos2};

use super::controller::{deadlock_finder, presets};
use super::groups::groups_section;
use super::robot::robot_choice;
use super::rows::setting_rows;
use super::sensor::sensor_row;
use crate::app::commands::{Controls, ViewCommand};
use crate::app::playback::Simulation;
use crate::app::widgets::{choice, keep_in_place, text_box};
use crate::language::{Noun, counted, tr};
use crate::model::measures::Who;
use crate::model::rules::{Thing, WorldKind};
use crate::scene::{LONGEST_TEXT, PanelPlace, Scene, Section, Setting, has_kinds};
use crate::session::Edit;

fn section_title(section: Section) -> &'static str {
    match section {
        Section::Swarm => tr!("Swarm and start"),
        Section::Controllers => tr!("Controller and memory"),
        Section::Sensor => tr!("Sensor and task"),
        Section::Contact => tr!("Collisions and arena"),
        Section::Faults => tr!("Faults of real robots"),
        Section::Robot => tr!("Robot model"),
        Section::Words => tr!("Title and description"),
    }
}

/// The settings of a section, from top to bottom.
fn settings_in(section: Section) -> Vec<Setting> {
    let placed = |setting: Setting| match setting.spec().panel {
        PanelPlace::InSection(its_section, position) if its_section == section => Some((position, setting)),
        _ => None,
    };
    BTreeSet::from_iter(Setting::all().filter_map(placed)).into_iter().map(|(_, setting)| setting).collect()
}

/// Describes a section's settings that are not at their default. The number of robots and a start placed by hand are left
/// out, because the floor shows them.
fn changed_settings(section: Section, scene: &Scene) -> Vec<String> {
    let counts = |setting: &&Setting| match setting {
        Setting::Robots => false,
        Setting::Layout if scene.start.layout().is_none() => false,
        _ => setting.applies_to(scene.world()) && setting.is_set_in(scene),
    };
    let words = |setting: &Setting| format!("{} {}", setting.label(), setting.display(scene));
    let (groups, is_swarm) = (scene.settings.groups.len(), section == Section::Swarm);
    let others = [
        (is_swarm && scene.world() == WorldKind::Lattice).then(|| tr!("Lattice").to_owned()),
        (is_swarm && groups > 0 && !has_kinds(&scene.settings)).then(|| counted(groups, Noun::Group)),
    ];
    others.into_iter().flatten().chain(settings_in(section).iter().filter(counts).map(words)).collect()
}

pub fn sections(ui: &mut Ui, simulation: &Simulation, controls: &mut Controls) {
    let scene = &simulation.scene();
    let has_setting = |section| settings_in(section).iter().any(|setting| setting.applies_to(scene.world()));
    let exists =
        |&section: &Section| scene.world() == WorldKind::Plane || section == Section::Words || has_setting(section);
    for section in Section::ALL.into_iter().filter(exists) {
        let (is_open, changes) =
            (controls.ui_state().open_sections[section as usize], changed_settings(section, scene));
        keep_in_place(ui, section_title(section));
        let header = CollapsingHeader::new(section_title(section))
            .open(Some(is_open))
            .show_unindented(ui, |ui| contents(ui, section, simulation, controls))
            .header_response;
        ui.ctx().accesskit_node_builder(header.id, |node| node.set_expanded(is_open));
        if header.clicked() {
            controls.send(ViewCommand::ToggleSection(section));
        }
        if !changes.is_empty() {
            let colour = egui::Color32::from(controls.palette().seeing);
            ui.painter().circle_filled(pos2(header.rect.right() + 6.0, header.rect.center().y), 3.5, colour);
            if !is_open {
                ui.add_space(-5.0);
                let margin = egui::Margin { left: ui.spacing().indent as i8, ..Default::default() };
                egui::Frame::new()
                    .inner_margin(margin)
                    .show(ui, |ui| ui.label(RichText::new(changes.join(", ")).size(11.5).color(colour)));
            }
        }
    }
}

fn contents(ui: &mut Ui, section: Section, simulation: &Simulation, controls: &mut Controls) {
    let world_help = tr!(
        "On the plane, robots drive freely. On the lattice, they step between the nodes of a triangular grid. A change starts a new run"
    );
    let (scene, world) = (&simulation.scene(), simulation.snapshot().world());
    match section {
        Section::Swarm => {
            if let Some(index) =
                ui.horizontal(|ui| choice(ui, world_help, &[tr!("Plane"), tr!("Lattice")], world as usize)).inner
            {
                controls.edit(Edit::World([WorldKind::Plane, WorldKind::Lattice][index]));
            }
        }
        Section::Controllers => {
            presets(ui, scene, controls);
            deadlock_finder(ui, controls);
        }
        Section::Sensor => sensor_row(ui, scene, controls),
        Section::Words => description_fields(ui, scene, controls),
        Section::Robot => robot_choice(ui, scene, controls),
        Section::Contact | Section::Faults => {}
    }
    let sees = scene.settings.sees;
    let tells_objects = sees.of(Thing::Object).is_sighting() && sees.of(Thing::Object) != sees.of(Thing::Other);
    let has_row = |setting: &Setting| match setting {
        Setting::Sensor => false,
        Setting::Objects => {
            tells_objects || scene.settings.task.who() == Who::Objects || controls.ui_state().has_objects
        }
        Setting::Kinds => has_kinds(&scene.settings) || (sees.tells_kin() && scene.settings.groups.is_empty()),
        _ => true,
    };
    let rows = Vec::from_iter(settings_in(section).iter().copied().filter(has_row));
    setting_rows(ui, &rows, simulation, controls);
    if section == Section::Swarm && world == WorldKind::Plane {
        groups_section(ui, scene, simulation.snapshot(), controls);
    }
}

fn description_fields(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let (mut title, mut description) = (scene.title.clone(), scene.description.clone());
    let (first, second) = (tr!("Title"), tr!("Description"));
    let title_field =
        text_box(ui, first, &mut title, LONGEST_TEXT, |text| egui::TextEdit::singleline(text).hint_text(first));
    let description_field = text_box(ui, second, &mut description, LONGEST_TEXT, |text| {
        egui::TextEdit::multiline(text).desired_rows(3).hint_text(second)
    });
    if title_field.changed() || description_field.changed() {
        controls.edit(Edit::Describe { title, description });
    }
}
