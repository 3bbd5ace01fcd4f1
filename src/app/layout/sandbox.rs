//! The panels around the floor.

use bevy::prelude::{NonSendMut, Res};
use egui::Panel;

use super::bars::tool_bar;
use crate::app::commands::Controls;
use crate::app::floor::{inspectors, shows_theorem, verdict_line};
use crate::app::frame::Screen;
use crate::app::lessons::{Course, Tour, lesson_card, lesson_navigation};
use crate::app::playback::{Playback, Simulation, transport};
use crate::app::plots::{metric_plots, shown_metrics};
use crate::app::settings::settings_panel;
use crate::app::widgets::{CONTROLS_WIDTH, bar, scrolling, side_panel};

/// Narrower than this, in points, the window has no room for plots beside controls.
const ROOMY: f32 = 900.0;

pub(super) fn show(
    mut screen: NonSendMut<Screen>,
    simulation: Res<Simulation>,
    playback: Res<Playback>,
    course: Res<Course>,
    mut controls: Controls,
) {
    let (ui, snapshot, tour, controls) = (&mut **screen, simulation.snapshot(), course.tour(), &mut controls);
    let (width, presenting) = (ui.available_width(), controls.situation().presenting);
    Panel::bottom("transport").frame(bar(ui)).show(ui, |ui| transport(ui, snapshot, &playback, controls));

    let has_task = tour.is_some_and(|tour| tour.step().task.is_some());
    let (has_tools, has_left) = (!presenting || has_task, !presenting || tour.is_some());
    // A presented lesson gives the floor all the room, unless its step is about the plots.
    let plots_matter =
        !presenting || shown_metrics(controls.situation()).len() > 1 || shows_theorem(snapshot, controls.situation());
    let plots_beside = !has_left || (width >= ROOMY && plots_matter);
    if has_left {
        side_panel(Panel::left("controls"), CONTROLS_WIDTH, ui, |ui| {
            tour.into_iter().for_each(|tour| lesson_navigation(ui, tour, controls));
            scrolling(ui, &tour.map_or(String::new(), Tour::step_name), |ui| {
                tour.into_iter().for_each(|tour| lesson_card(ui, tour, &simulation, controls));
                if !plots_beside {
                    inspectors(ui, snapshot, controls);
                }
                if tour.is_none() {
                    settings_panel(ui, &simulation, controls);
                } else {
                    egui::CollapsingHeader::new("All settings")
                        .show_unindented(ui, |ui| settings_panel(ui, &simulation, controls));
                }
                if !plots_beside {
                    metric_plots(ui, snapshot, controls);
                }
            });
        });
    }
    if plots_beside {
        side_panel(Panel::right("plots"), (0.22 * width).clamp(232.0, 380.0).round(), ui, |ui| {
            scrolling(ui, "plots", |ui| {
                inspectors(ui, snapshot, controls);
                metric_plots(ui, snapshot, controls);
            });
        });
    }
    if has_tools {
        Panel::top("tools").frame(bar(ui)).show(ui, |ui| tool_bar(ui, controls));
    }
    Panel::bottom("verdict")
        .frame(bar(ui))
        .exact_size(48.0)
        .resizable(false)
        .show(ui, |ui| verdict_line(ui, snapshot, controls));
}
