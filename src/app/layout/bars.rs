//! The bars along the edges of the window and of the floor.

use std::path::PathBuf;

use bevy::prelude::{NonSendMut, Res};
use egui::{Align, Button, Layout, Ui};

use super::language_menu::LanguageMenu;
use crate::app::commands::{Action, Controls, DocumentCommand, Export, ScreenLayout, Snap, Tab, Tool, UiState, menu};
use crate::app::document::document_name;
use crate::app::floor::{has_verdict_line, verdict_line};
use crate::app::frame::Screen;
use crate::app::platform::IS_PAGE;
use crate::app::playback::{Playback, Simulation, transport};
use crate::app::view::Preferences;
use crate::app::widgets::one_line;
use crate::app::widgets::{clicked, named, show_panel, side_panel, strong};
use crate::language::{tr, translatable, translate};
use crate::picture::Overlay;
use crate::session::{Snapshot, Stamp};

type A = Action;

const TABS: [Tab; 4] = [Tab::Sandbox, Tab::Scenes, Tab::Lessons, Tab::Lab];
const STAMPS: [Stamp; 4] = [Stamp::Pair, Stamp::Triple, Stamp::Ring, Stamp::Hexagon];

/// The menus after File, each with its groups of items.
#[rustfmt::skip]
const MENUS: [(&str, &[&[Action]]); 3] = [
    (translatable!("Edit"), &[
        &[A::Undo, A::Redo],
        &[A::SelectAll, A::SelectNext, A::SelectPrevious],
        &[A::PlaceAtCentre, A::Duplicate, A::Delete, A::Pin, A::TurnLeft, A::TurnRight],
        &[A::FindDeadlock, A::FinishDeadlock],
        &[A::Snap(Snap::Touch), A::Snap(Snap::Grid), A::Snap(Snap::Angle)],
    ]),
    (translatable!("Run"), &[
        &[A::PlayPause, A::Faster, A::Slower, A::SlowAtSightings],
        &[A::Step, A::StepBack, A::StepWhole, A::StepWholeBack, A::ToStart, A::ToEnd],
        &[A::Restart, A::NewSeed, A::StartHere],
        &[A::Compare, A::OtherSide],
    ]),
    (translatable!("View"), &[
        &[A::Tool(Tool::Pan), A::Fit, A::FollowSwarm, A::FollowSelection, A::ZoomIn, A::ZoomOut],
        &[A::LargerInterface, A::SmallerInterface, A::NormalInterface],
        &[A::LightTheme, A::ReduceMotion, A::Present],
    ]),
];

pub fn menu_bar(
    mut screen: NonSendMut<Screen>,
    simulation: Res<Simulation>,
    (preferences, languages): (Res<Preferences>, LanguageMenu),
    mut controls: Controls,
) {
    let (UiState { screen_layout, presenting, tab, .. }, name) =
        (*controls.ui_state(), document_name(simulation.snapshot()));
    if screen_layout != ScreenLayout::Embedded && (!presenting || tab != Tab::Sandbox) {
        show_panel(egui::Panel::top("menus"), tr!("Menu bar"), &mut screen, |ui| match screen_layout {
            ScreenLayout::Full if presenting => presenter_tabs(ui, &mut controls),
            ScreenLayout::Full => menus(ui, &name, preferences.recent(), &languages, &mut controls),
            _ => phone_menus(ui, &languages, &mut controls),
        });
    }
}

pub fn transport_bar(
    mut screen: NonSendMut<Screen>,
    (simulation, playback): (Res<Simulation>, Res<Playback>),
    mut controls: Controls,
) {
    show_panel(egui::Panel::bottom("transport"), tr!("Time controls"), &mut screen, |ui| {
        transport(ui, simulation.snapshot(), &playback, &mut controls)
    });
}

fn presenter_tabs(ui: &mut Ui, controls: &mut Controls) {
    ui.horizontal(|ui| {
        TABS.into_iter().for_each(|tab| _ = controls.button(ui, Action::Tab(tab)));
        if controls.ui_state().tab == Tab::Lab {
            ui.add_space(14.0);
            controls.button(ui, Action::LabForm);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            controls.custom_button(ui, Action::TogglePresenting, Button::new(tr!("Stop presenting")));
        });
    });
}

fn phone_menus(ui: &mut Ui, languages: &LanguageMenu, controls: &mut Controls) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for tab in [Tab::Sandbox, Tab::Scenes, Tab::Lessons] {
            controls.button(ui, Action::Tab(tab));
        }
        menu(ui, Button::new(tr!("More")), |ui| {
            let edits = [Action::Undo, Action::Redo, Action::Delete];
            controls.menu_items(
                ui,
                &[
                    &[Action::New, Action::Open, Action::Save, Action::CopyLink],
                    &edits,
                    &[Action::LightTheme, Action::ReduceMotion],
                ],
            );
            languages.show(ui, controls);
        });
    });
}

fn menus(ui: &mut Ui, name: &str, recent: &[PathBuf], languages: &LanguageMenu, controls: &mut Controls) {
    let title = |name| Button::new(name).frame_when_inactive(false);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.label(strong("Huddle", 16.0).color(controls.palette().blind));
        ui.add_space(10.0);
        menu(ui, title(tr!("File")), |ui| {
            controls.menu_items(ui, &[&[A::New, A::Open, A::ImportTable, A::OpenLink]]);
            if !IS_PAGE {
                recent_files(ui, recent, controls);
            }
            let saving = [A::Save, A::SaveStartAs, A::SavePresentAs, A::CopyLink, A::ShowCode];
            controls.menu_items(ui, &[&[], &saving, &Export::ALL.map(A::Export), &[A::MakeLesson], &[A::Quit]]);
        });
        let [edit, run, (view, view_items)] = MENUS;
        for (name, groups) in [edit, run] {
            menu(ui, title(translate(name)), |ui| controls.menu_items(ui, groups));
        }
        menu(ui, title(translate(view)), |ui| {
            controls.menu_items(ui, view_items);
            languages.show(ui, controls);
        });
        controls.custom_button(ui, A::Help, title(tr!("Help")));
        ui.add_space(14.0);
        for tab in TABS {
            controls.starred_button(ui, A::Tab(tab), tab == Tab::Lab && controls.ui_state().has_unsaved_results);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 6.0;
            controls.button(ui, A::Present);
            if controls.ui_state().tab == Tab::Sandbox {
                controls.button(ui, A::Compare);
                // A scene's name could reveal a lesson's answer.
                if controls.ui_state().lesson.is_none() {
                    ui.visuals_mut().override_text_color = Some(ui.visuals().weak_text_color());
                    one_line(ui, name);
                }
            }
        });
    });
}

fn recent_files(ui: &mut Ui, recent: &[PathBuf], controls: &mut Controls) {
    ui.add_enabled_ui(!recent.is_empty(), |ui| {
        let indent = egui::RichText::new("✓").color(egui::Color32::TRANSPARENT);
        let opener = ui.menu_button((indent, tr!("Recent files")), |ui| {
            for path in recent {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                if clicked(ui, Button::new(name), &path.to_string_lossy()) {
                    controls.send(DocumentCommand::OpenPath(path.clone()));
                    egui::Popup::close_all(ui.ctx());
                }
            }
        });
        named(opener.response, tr!("Recent files"));
    });
}

pub fn tool_bar(ui: &mut Ui, controls: &mut Controls) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 7.0;
        for tool in [Tool::Select, Tool::Stamp(Stamp::Robot), Tool::Wall, Tool::Beacon, Tool::Stamp(Stamp::Object)] {
            if controls.ui_state().can(Action::Tool(tool)) {
                controls.button(ui, Action::Tool(tool));
            }
        }
        let stamps = STAMPS.map(|stamp| Action::Tool(Tool::Stamp(stamp)));
        let stamping = stamps.iter().any(|&stamp| controls.ui_state().is_on(stamp) == Some(true));
        menu(ui, Button::new(tr!("Stamps")).selected(stamping), |ui| controls.menu_items(ui, &[&stamps]))
            .on_hover_text(tr!("Place several robots with one click"));
        ui.add_space(8.0);
        let overlays =
            menu(ui, Button::new(tr!("Overlays")), |ui| controls.menu_items(ui, &[&Overlay::ALL.map(Action::Overlay)]));
        overlays.on_hover_text(tr!("Choose what is drawn on the floor besides the robots"));
        controls.button(ui, Action::Fit);
        controls.button(ui, Action::FollowSwarm);
        let has_edits = [Action::Undo, Action::Redo].into_iter().any(|action| controls.ui_state().can(action));
        if has_edits && ui.available_size_before_wrap().x > 130.0 {
            ui.add_space(8.0);
            controls.button(ui, Action::Undo);
            controls.button(ui, Action::Redo);
        }
    });
}

pub fn verdict_bar(ui: &mut Ui, snapshot: &Snapshot, controls: &mut Controls) {
    if has_verdict_line(snapshot, controls.ui_state()) {
        // The number of rows depends only on the window, so that the floor keeps its size when the text changes.
        let rows = if ui.available_width() < 520.0 && ui.ctx().content_rect().height() > 500.0 { 3 } else { 2 };
        side_panel(egui::Panel::bottom("verdict"), tr!("Explanation"), 9.0 + 15.0 * rows as f32, ui, |ui| {
            verdict_line(ui, rows, snapshot, controls)
        });
    }
}
