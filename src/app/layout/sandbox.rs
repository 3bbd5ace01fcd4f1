//! The panels around the floor.

use bevy::prelude::{NonSendMut, Res};
use egui::{Panel, Ui};

use super::bars::{tool_bar, verdict_bar};
use crate::app::commands::Controls;
use crate::app::floor::{inspector, theorem_card, theorem_sides};
use crate::app::frame::Screen;
use crate::app::lessons::{LessonProgress, OpenLesson, lesson_card, lesson_navigation, side_names};
use crate::app::playback::Simulation;
use crate::app::plots::{Shown, least_height, metric_plots, plot, plot_key, shown_metrics};
use crate::app::settings::settings_panel;
use crate::app::widgets::{CONTROLS_WIDTH, scrolling, show_panel, side_panel};
use crate::language::tr;

/// The least window width, in points, that has room for plots beside the controls.
const ROOMY: f32 = 900.0;
/// The greatest height of one of the cone theorem's cards.
const CARD_HEIGHT: f32 = 112.0;

/// Where the plots and the theorem's figures go, unless there is room under a lesson's card.
#[derive(Clone, Copy, PartialEq)]
enum Figures {
    Nowhere,
    Right,
    UnderControls,
    /// Under the floor, when a lesson's card leaves no room for plots that must be visible.
    UnderFloor,
}

pub fn show(
    mut screen: NonSendMut<Screen>,
    simulation: Res<Simulation>,
    open_lesson: Res<OpenLesson>,
    mut controls: Controls,
) {
    let (ui, snapshot, progress, controls) =
        (&mut **screen, simulation.snapshot(), open_lesson.progress(), &mut controls);
    let (width, ui_state) = (ui.available_width(), *controls.ui_state());
    let (plots, cards) = (shown_metrics(snapshot, &ui_state).len(), theorem_sides(snapshot, &ui_state).len());
    let has_left = !ui_state.presenting || progress.is_some();
    let mut figures = match plots + cards {
        0 => Figures::Nowhere,
        _ if !has_left || (width >= ROOMY && !ui_state.is_authoring) => Figures::Right,
        1..=2 if progress.is_some() => Figures::UnderFloor,
        _ => Figures::UnderControls,
    };
    if has_left {
        side_panel(Panel::left("controls"), tr!("Side panel"), CONTROLS_WIDTH, ui, |ui| {
            progress.into_iter().for_each(|progress| lesson_navigation(ui, progress, controls));
            let height = ui.available_height() - if ui_state.presenting { 0.0 } else { 28.0 };
            scrolling(ui, &progress.map_or(String::new(), LessonProgress::step_name), |ui| {
                if let Some(lesson) = progress {
                    let room = height - lesson_card(ui, lesson, &simulation, controls) - ui.min_rect().height();
                    if room >= least_height(plots) + cards as f32 * CARD_HEIGHT {
                        figures = Figures::Nowhere;
                        figure_column(ui, room, (snapshot, progress), controls);
                    }
                }
                if figures != Figures::Right {
                    inspector(ui, snapshot, controls);
                }
                if progress.is_none() {
                    settings_panel(ui, &simulation, controls);
                } else if !ui_state.presenting {
                    egui::CollapsingHeader::new(tr!("All settings"))
                        .show_unindented(ui, |ui| settings_panel(ui, &simulation, controls));
                }
                if figures == Figures::UnderControls {
                    figure_column(ui, 0.0, (snapshot, progress), controls);
                }
            });
        });
    }
    match figures {
        Figures::Right => {
            let least = if snapshot.is_comparing() || ui_state.presenting { 244.0 } else { 200.0 };
            side_panel(
                Panel::right("plots"),
                tr!("Measurements"),
                (0.145 * width).clamp(least, 380.0).round(),
                ui,
                |ui| {
                    let height = ui.available_height();
                    scrolling(ui, "plots", |ui| {
                        inspector(ui, snapshot, controls);
                        figure_column(ui, height - ui.min_rect().height(), (snapshot, progress), controls);
                    });
                },
            );
        }
        Figures::UnderFloor => side_panel(Panel::bottom("figures"), tr!("Measurements"), 134.0, ui, |ui| {
            figure_row(ui, (snapshot, progress), controls)
        }),
        Figures::Nowhere | Figures::UnderControls => {}
    }
    if !ui_state.presenting || ui_state.lesson.is_some_and(|step_info| step_info.has_task) {
        show_panel(Panel::top("tools"), tr!("Tool bar"), ui, |ui| tool_bar(ui, controls));
    }
    verdict_bar(ui, snapshot, controls);
}

/// Draws the theorem's cards, and the plots in the rest of the `height`.
pub fn figure_column(ui: &mut Ui, height: f32, (snapshot, progress): Shown, controls: &mut Controls) {
    let (ui_state, top) = (*controls.ui_state(), ui.cursor().top());
    for side in theorem_sides(snapshot, &ui_state) {
        theorem_card(ui, snapshot, side, side_names(progress)[side], &ui_state);
    }
    metric_plots(ui, height - (ui.cursor().top() - top), (snapshot, progress), controls);
}

fn figure_row(ui: &mut Ui, (snapshot, progress): Shown, controls: &mut Controls) {
    let ui_state = *controls.ui_state();
    let (sides, metrics) = (theorem_sides(snapshot, &ui_state), shown_metrics(snapshot, &ui_state));
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.columns(sides.len() + metrics.len(), |columns| {
        let (cards, plots) = columns.split_at_mut(sides.len());
        for (ui, &side) in cards.iter_mut().zip(&sides) {
            theorem_card(ui, snapshot, side, side_names(progress)[side], &ui_state);
        }
        plots.iter_mut().zip(&metrics).for_each(|(ui, &metric)| plot(ui, metric, 76.0, (snapshot, progress), controls));
    });
    plot_key(ui, &metrics, (snapshot, progress));
}
