//! The panels around the floor.

use bevy::prelude::{NonSendMut, Res};
use egui::{Panel, Ui};

use super::bars::{tool_bar, verdict_bar};
use crate::app::commands::Controls;
use crate::app::floor::{inspector, theorem_card, theorem_sides};
use crate::app::frame::Screen;
use crate::app::lessons::{Course, Tour, lesson_card, lesson_navigation, side_names};
use crate::app::playback::Simulation;
use crate::app::plots::{least_height, metric_plots, plot, plot_key, shown_metrics};
use crate::app::settings::settings_panel;
use crate::app::widgets::{CONTROLS_WIDTH, bar, scrolling, side_panel};
use crate::session::snapshot::Snapshot;

/// Narrower than this, in points, the window has no room for plots beside controls.
const ROOMY: f32 = 900.0;
/// That of one of the cone theorem's cards, at most.
const CARD_HEIGHT: f32 = 112.0;

/// Where the plots and the theorem's figures go, unless there is room under a lesson's card.
#[derive(Clone, Copy, PartialEq)]
enum Figures {
    Nowhere,
    Right,
    UnderControls,
    /// A lesson's card leaves them no room, and its plots must be in view.
    UnderFloor,
}

pub(super) fn show(
    mut screen: NonSendMut<Screen>,
    simulation: Res<Simulation>,
    course: Res<Course>,
    mut controls: Controls,
) {
    let (ui, snapshot, tour, controls) = (&mut **screen, simulation.snapshot(), course.tour(), &mut controls);
    let (width, situation) = (ui.available_width(), *controls.situation());
    let (plots, cards) = (shown_metrics(snapshot, &situation).len(), theorem_sides(snapshot, &situation).len());
    let has_left = !situation.presenting || tour.is_some();
    let mut figures = match plots + cards {
        0 => Figures::Nowhere,
        _ if !has_left || (width >= ROOMY && !situation.is_authoring) => Figures::Right,
        1..=2 if tour.is_some() => Figures::UnderFloor,
        _ => Figures::UnderControls,
    };
    if has_left {
        side_panel(Panel::left("controls"), CONTROLS_WIDTH, ui, |ui| {
            tour.into_iter().for_each(|tour| lesson_navigation(ui, tour, controls));
            let height = ui.available_height() - if situation.presenting { 0.0 } else { 28.0 };
            scrolling(ui, &tour.map_or(String::new(), Tour::step_name), |ui| {
                if let Some(lesson) = tour {
                    let room = height - lesson_card(ui, lesson, &simulation, controls) - ui.min_rect().height();
                    if room >= least_height(plots) + cards as f32 * CARD_HEIGHT {
                        figures = Figures::Nowhere;
                        figure_column(ui, room, snapshot, tour, controls);
                    }
                }
                if figures != Figures::Right {
                    inspector(ui, snapshot, controls);
                }
                if tour.is_none() {
                    settings_panel(ui, &simulation, controls);
                } else if !situation.presenting {
                    egui::CollapsingHeader::new("All settings")
                        .show_unindented(ui, |ui| settings_panel(ui, &simulation, controls));
                }
                if figures == Figures::UnderControls {
                    figure_column(ui, 0.0, snapshot, tour, controls);
                }
            });
        });
    }
    match figures {
        Figures::Right => {
            let least = if snapshot.is_forked() || situation.presenting { 232.0 } else { 200.0 };
            side_panel(Panel::right("plots"), (0.145 * width).clamp(least, 380.0).round(), ui, |ui| {
                let height = ui.available_height();
                scrolling(ui, "plots", |ui| {
                    inspector(ui, snapshot, controls);
                    figure_column(ui, height - ui.min_rect().height(), snapshot, tour, controls);
                });
            });
        }
        Figures::UnderFloor => {
            side_panel(Panel::bottom("figures"), 134.0, ui, |ui| figure_row(ui, snapshot, tour, controls))
        }
        Figures::Nowhere | Figures::UnderControls => {}
    }
    if !situation.presenting || situation.lesson.is_some_and(|stage| stage.has_task) {
        Panel::top("tools").frame(bar(ui)).show(ui, |ui| tool_bar(ui, controls));
    }
    verdict_bar(ui, snapshot, controls);
}

/// The plots share what the cards leave of the `height`.
pub(super) fn figure_column(
    ui: &mut Ui,
    height: f32,
    snapshot: &Snapshot,
    tour: Option<&Tour>,
    controls: &mut Controls,
) {
    let (situation, top) = (*controls.situation(), ui.cursor().top());
    for side in theorem_sides(snapshot, &situation) {
        theorem_card(ui, snapshot, side, side_names(tour)[side], &situation);
    }
    metric_plots(ui, height - (ui.cursor().top() - top), snapshot, tour, controls);
}

fn figure_row(ui: &mut Ui, snapshot: &Snapshot, tour: Option<&Tour>, controls: &mut Controls) {
    let situation = *controls.situation();
    let (sides, metrics) = (theorem_sides(snapshot, &situation), shown_metrics(snapshot, &situation));
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.columns(sides.len() + metrics.len(), |columns| {
        let (cards, plots) = columns.split_at_mut(sides.len());
        for (ui, &side) in cards.iter_mut().zip(&sides) {
            theorem_card(ui, snapshot, side, side_names(tour)[side], &situation);
        }
        plots.iter_mut().zip(&metrics).for_each(|(ui, &metric)| plot(ui, metric, 76.0, snapshot, tour, controls));
    });
    plot_key(ui, &metrics, snapshot, tour);
}
