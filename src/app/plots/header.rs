//! The title above a plot, and the present values.

use egui::{Align, Layout, Ui};

use crate::app::commands::{Controls, UiState, ViewCommand, menu};
use crate::app::widgets::{body_text_width, fitting, strong};
use crate::language::tr;
use crate::maths;
use crate::model::measures::Metric;
use crate::session::Snapshot;

const LINE_HEIGHT: f32 = 18.0;
/// The space for the arrow of the title's menu.
const ARROW_WIDTH: f32 = 12.0;

/// If the title does not fit beside the values, they get a second line. Returns the height of that line, or else 0.
pub fn header(ui: &mut Ui, metric: Metric, snapshot: &Snapshot, controls: &mut Controls) -> f32 {
    ui.spacing_mut().interact_size.y = LINE_HEIGHT;
    let unit = if metric.is_share() { "%" } else { metric.unit(snapshot.world()) };
    // The widths of the values are fixed here, so that the layout does not change while the run plays.
    let values_width = snapshot.sides.len() as f32 * if metric.is_share() { 40.0 } else { 54.0 } - 8.0;
    let is_one_line = body_text_width(ui, short_title(metric)) + ARROW_WIDTH + values_width + body_text_width(ui, unit)
        <= ui.available_width();
    if !is_one_line {
        ui.horizontal(|ui| title(ui, metric, controls));
    }
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.weak(unit);
            for (index, side) in snapshot.sides.iter().enumerate().rev() {
                let value = side.measurements.metrics[metric];
                let text = if metric.is_share() { format!("{:.0}", 100.0 * value) } else { short(value) };
                ui.label(strong(text, 13.0).color(controls.palette().nth(index)));
                if index > 0 {
                    ui.weak("/");
                }
            }
            if is_one_line {
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| title(ui, metric, controls));
            }
        });
    });
    if is_one_line { 0.0 } else { LINE_HEIGHT + ui.spacing().item_spacing.y }
}

fn short_title(metric: Metric) -> &'static str {
    // "Disc…" would not say what is measured.
    if metric == Metric::Disc { tr!("Circumference") } else { metric.label() }
}

/// A plot's title. Outside a lesson, the title of each of the paper's four plots is a menu that switches the plot.
fn title(ui: &mut Ui, metric: Metric, controls: &mut Controls) {
    let UiState { switched_plots, lesson, world, .. } = *controls.ui_state();
    let place = (0..Metric::PAPER.len()).find(|&place| switched_plots[place].unwrap_or(Metric::PAPER[place]) == metric);
    ui.set_max_width(ui.available_width() - ARROW_WIDTH);
    let is_roomy = body_text_width(ui, metric.label()) <= ui.available_width();
    let words = fitting(ui, if is_roomy { metric.label() } else { short_title(metric) }, ui.available_width());
    let Some(place) = place.filter(|_| lesson.is_none()) else {
        ui.add(egui::Label::new(words).truncate()).on_hover_text(help(metric));
        return;
    };
    let is_offered =
        |other: &Metric| other.exists_in(world) && (*other == metric || !switched_plots.contains(&Some(*other)));
    let options = [Metric::PAPER[place]].into_iter().chain(Metric::MOTION.into_iter().filter(is_offered));
    let button = menu(ui, egui::Button::new(words).frame(false).truncate(), |ui| {
        for option in options {
            if ui.selectable_label(option == metric, option.label()).on_hover_text(help(option)).clicked() {
                controls.send(ViewCommand::SwitchPlot(place, option.is_of_motion().then_some(option)));
                ui.close();
            }
        }
    });
    let tip = button.rect.right_center() + egui::vec2(8.0, 3.0);
    let arrow = vec![tip, tip + egui::vec2(-3.5, -5.0), tip + egui::vec2(3.5, -5.0)];
    ui.painter().add(egui::Shape::convex_polygon(arrow, ui.visuals().weak_text_color(), egui::Stroke::NONE));
    button.on_hover_text([help(metric), tr!("Click to plot another measure")].join(". "));
}

/// A number to about four digits.
pub fn short(value: f64) -> String {
    let least = if value.abs() < 0.01 && value != 0.0 { 0.01 } else { 1.0 };
    let decimals = (3.0 - maths::log10(value.abs().max(least)).floor()).max(0.0) as usize;
    format!("{value:.decimals$}")
}

fn help(metric: Metric) -> &'static str {
    match metric {
        Metric::Disc => tr!("The circumference of the smallest disc that encloses all robots"),
        Metric::Hull => tr!("The perimeter of the convex hull, which is the smallest convex shape around all robots"),
        Metric::Dispersion => {
            tr!(
                "The sum of the robots' distances from their centroid. The swarm has aggregated when this is within 15% of the optimum"
            )
        }
        Metric::Cluster => {
            tr!("The share of the robots that are in the largest cluster. A cluster is a set of robots that touch")
        }
        Metric::ObjectDispersion => {
            tr!(
                "The sum of the objects' distances from their centroid. The objects are clustered when this is within 15% of the optimum"
            )
        }
        Metric::Segregation => {
            tr!(
                "For each kind of robot, the share that is in its largest cluster. The plot shows the mean of all kinds"
            )
        }
        Metric::Near => {
            tr!("The share of the task's robots or objects that are near one beacon. The task is done at 90%")
        }
        Metric::Cover => tr!("The share of the arena's cells that contain a robot. The task is done at 80%"),
        Metric::MeanSpeed => tr!("The mean speed of the robots"),
        Metric::AngularMomentum => {
            tr!(
                "The mean of each robot's speed around the centroid, times its distance from the centroid. Counter-clockwise is positive"
            )
        }
        Metric::GroupRotation => {
            tr!("The mean speed of the robots around their centroid. Counter-clockwise is positive")
        }
        Metric::Scatter => tr!("The mean squared distance of the robots from their centroid"),
        Metric::RadialVariance => tr!("The variance of the robots' distances from their centroid"),
        Metric::Circliness => {
            tr!("Circliness is 1 if the robots are on one circle and face along it. It is 0 if they form no ring")
        }
        Metric::Alignment => {
            tr!("Alignment is 1 if all robots face the same way. It is 0 if their headings cancel out")
        }
    }
}
