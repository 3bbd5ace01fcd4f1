//! The window's panels, and where each goes.

mod buttons;
mod controller;
mod dialogs;
pub mod gallery;
mod groups;
mod help;
mod inspector;
mod lab;
mod lessons;
mod menus;
mod plots;
mod settings;
mod status;
mod transport;

use egui::{CentralPanel, Frame, Margin, Panel, Ui};

use super::studio::{Studio, Tab};
use super::widgets::scrolling;

/// Narrower than this, in points, the window has no room for plots beside controls.
const ROOMY: f32 = 900.0;
const CONTROLS_WIDTH: f32 = 290.0;

impl Studio {
    pub(super) fn lay_out(&mut self, ui: &mut Ui, seconds: f64, covered: bool) {
        if self.document.dialog.is_some() {
            // The file dialog blocks the pointer by itself, but not Tab.
            ui.visuals_mut().disabled_alpha = 1.0;
            ui.disable();
        }
        if !self.presenting || self.tab != Tab::Sandbox {
            Panel::top("menus").frame(bar(ui)).show(ui, |ui| self.menu_bar(ui));
        }
        let page = Frame::new().fill(self.palette().floor.into()).inner_margin(Margin::symmetric(18, 8));
        match self.tab {
            Tab::Sandbox => self.sandbox(ui, seconds, covered),
            Tab::Scenes => {
                _ = CentralPanel::default()
                    .frame(page)
                    .show(ui, |ui| scrolling(ui, "scenes", |ui| self.gallery_page(ui)))
            }
            Tab::Lessons => {
                _ = CentralPanel::default()
                    .frame(page)
                    .show(ui, |ui| scrolling(ui, "lessons", |ui| self.lessons_page(ui)))
            }
            Tab::Lab => {
                side_panel(Panel::left("plan"), CONTROLS_WIDTH, ui, |ui| scrolling(ui, "plan", |ui| self.lab_plan(ui)));
                CentralPanel::default().frame(page).show(ui, |ui| self.lab_results(ui));
            }
        }
        self.dialogs(&ui.ctx().clone());
    }

    fn sandbox(&mut self, ui: &mut Ui, seconds: f64, covered: bool) {
        let width = ui.available_width();
        Panel::bottom("transport").frame(bar(ui)).show(ui, |ui| self.transport(ui));

        let has_task = self.tour.as_ref().is_some_and(|tour| tour.step().task.is_some());
        let (has_tools, has_left) = (!self.presenting || has_task, !self.presenting || self.tour.is_some());
        // A presented lesson gives the floor all the room, unless its step is about the plots.
        let plots_matter = !self.presenting || self.shown_metrics().len() > 1 || self.shows_theorem();
        let plots_beside = !has_left || (width >= ROOMY && plots_matter);
        if has_left {
            side_panel(Panel::left("controls"), CONTROLS_WIDTH, ui, |ui| {
                self.lesson_navigation(ui);
                // Each step of a lesson starts scrolled to its top.
                let name =
                    self.tour.as_ref().map_or(String::new(), |tour| format!("{} {}", tour.lesson.title, tour.index));
                scrolling(ui, &name, |ui| {
                    self.lesson_card(ui);
                    if !plots_beside {
                        self.inspectors(ui);
                    }
                    if self.tour.is_none() {
                        self.settings_panel(ui);
                    } else {
                        egui::CollapsingHeader::new("All settings").show_unindented(ui, |ui| self.settings_panel(ui));
                    }
                    if !plots_beside {
                        self.plots(ui);
                    }
                });
            });
        }
        if plots_beside {
            side_panel(Panel::right("plots"), (0.22 * width).clamp(232.0, 380.0).round(), ui, |ui| {
                scrolling(ui, "plots", |ui| {
                    self.inspectors(ui);
                    self.plots(ui);
                });
            });
        }
        if has_tools {
            Panel::top("tools").frame(bar(ui)).show(ui, |ui| self.tool_bar(ui));
        }
        Panel::bottom("verdict").frame(bar(ui)).exact_size(48.0).resizable(false).show(ui, |ui| self.verdict_line(ui));
        CentralPanel::no_frame().show(ui, |ui| self.canvas(ui, seconds, covered));
    }
}

fn bar(ui: &Ui) -> Frame {
    Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(10, 6))
}

fn side_panel(panel: Panel, width: f32, ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    panel.frame(bar(ui)).exact_size(width).resizable(false).show(ui, contents);
}

/// A raised box for one thing.
fn card(ui: &Ui) -> Frame {
    Frame::new().fill(ui.visuals().faint_bg_color).corner_radius(8).inner_margin(9)
}
