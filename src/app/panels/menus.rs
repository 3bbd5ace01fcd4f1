//! The menu bar with the tabs, and the tool bar over the floor.

use egui::{Align, Button, Layout, Ui};

use super::buttons::menu;
use crate::app::actions::Action;
use crate::app::editor::{Snap, Stamp, Tool};
use crate::app::export::Export;
use crate::app::studio::{Studio, Tab};
use crate::app::widgets::strong;
use crate::picture::overlay::Overlay;

const STAMPS: [Stamp; 4] = [Stamp::Pair, Stamp::Triple, Stamp::Ring, Stamp::Hexagon];

impl Studio {
    pub(super) fn menu_bar(&mut self, ui: &mut Ui) {
        use Action as A;
        let title = |name| Button::new(name).frame_when_inactive(false);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            ui.label(strong("Huddle", 16.0).color(self.palette().blind));
            ui.add_space(10.0);
            menu(ui, title("File"), |ui| {
                self.menu_items(ui, &[&[A::New, A::Open]]);
                self.recent_files(ui);
                self.menu_items(
                    ui,
                    &[&[], &[A::Save, A::SaveStartAs, A::SavePresentAs], &Export::ALL.map(A::Export), &[A::Quit]],
                );
            });
            menu(ui, title("Edit"), |ui| {
                let select = [A::SelectAll, A::SelectNext, A::SelectPrevious];
                let change = [A::PlaceAtCentre, A::Duplicate, A::Delete, A::Pin, A::TurnLeft, A::TurnRight];
                self.menu_items(
                    ui,
                    &[&[A::Undo, A::Redo], &select, &change, &[Snap::Touch, Snap::Grid, Snap::Angle].map(A::Snap)],
                );
            });
            menu(ui, title("Run"), |ui| {
                let steps = [A::Step, A::StepBack, A::StepWhole, A::StepWholeBack, A::ToStart, A::ToEnd];
                self.menu_items(
                    ui,
                    &[
                        &[A::PlayPause, A::Faster, A::Slower],
                        &steps,
                        &[A::Restart, A::NewSeed, A::StartHere],
                        &[A::Compare, A::OtherSide],
                    ],
                );
            });
            menu(ui, title("View"), |ui| {
                let camera = [A::Fit, A::FollowSwarm, A::FollowSelection, A::ZoomIn, A::ZoomOut];
                self.menu_items(
                    ui,
                    &[
                        &camera,
                        &[A::LargerInterface, A::SmallerInterface, A::NormalInterface],
                        &[A::LightTheme, A::Present],
                    ],
                );
            });
            self.custom_button(ui, A::Help, title("Help"));
            ui.add_space(14.0);
            for tab in [Tab::Sandbox, Tab::Scenes, Tab::Lessons, Tab::Lab] {
                self.button(ui, A::Tab(tab));
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 6.0;
                self.button(ui, A::Present);
                if self.tab == Tab::Sandbox {
                    self.button(ui, A::Compare);
                    ui.add(
                        egui::Label::new(egui::RichText::new(self.window_title().trim_end_matches(" - Huddle")).weak())
                            .truncate(),
                    );
                }
            });
        });
    }

    fn recent_files(&mut self, ui: &mut Ui) {
        let recent = self.preferences.recent.clone();
        ui.add_enabled_ui(!recent.is_empty(), |ui| {
            let indent = egui::RichText::new("✓").color(egui::Color32::TRANSPARENT);
            let opener = ui.menu_button((indent, "Recent files"), |ui| {
                for path in recent {
                    if ui
                        .button(path.file_name().unwrap_or_default().to_string_lossy())
                        .on_hover_text(path.to_string_lossy())
                        .clicked()
                    {
                        self.open(&path);
                        egui::Popup::close_all(ui.ctx());
                    }
                }
            });
            crate::app::widgets::named(opener.response, "Recent files");
        });
    }

    pub(super) fn tool_bar(&mut self, ui: &mut Ui) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            ui.spacing_mut().button_padding.x = 7.0;
            for tool in [Tool::Select, Tool::Pan, Tool::Stamp(Stamp::Robot)] {
                self.button(ui, Action::Tool(tool));
            }
            let stamps = STAMPS.map(|stamp| Action::Tool(Tool::Stamp(stamp)));
            let stamping = stamps.iter().any(|&stamp| self.is_on(stamp) == Some(true));
            menu(ui, Button::new("Stamps").selected(stamping), |ui| self.menu_items(ui, &[&stamps]))
                .on_hover_text("Ready-made groups of robots");
            ui.add_space(8.0);
            let overlays =
                menu(ui, Button::new("Overlays"), |ui| self.menu_items(ui, &[&Overlay::ALL.map(Action::Overlay)]));
            overlays.on_hover_text("What is drawn besides the robots");
            self.button(ui, Action::Fit);
            self.button(ui, Action::FollowSwarm);
            if ui.available_size_before_wrap().x > 130.0 {
                ui.add_space(8.0);
                self.button(ui, Action::Undo);
                self.button(ui, Action::Redo);
            }
        });
    }
}
