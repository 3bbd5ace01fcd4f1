//! The metrics over time.

mod header;

use egui::{Align2, Color32, Sense, Ui};
use egui_plot::{AxisHints, HLine, Line, LineStyle, PlotUi, Points, VLine};

use crate::app::commands::{Controls, UiState};
use crate::app::lessons::{LessonProgress, side_names};
use crate::app::playback::scrub_to;
use crate::app::widgets::{bold, describe, dragged_sideways, even_marks, fixed_plot, labelled, named, show_plot};
use crate::files::shortened;
use crate::language::{tr, translate};
use crate::lesson::{Check, Part};
use crate::model::measures::Metric;
use crate::picture::Overlay;
use crate::session::Snapshot;
use crate::sim::curve;
use header::{header, short};

/// More points than a plot has pixels only cost time.
const MOST_POINTS: usize = 600;

const KEY_HEIGHT: f32 = 58.0;
const TITLE_HEIGHT: f32 = 23.0;
const LEAST_HEIGHT: f32 = 64.0;

/// What the plots show: the runs, and the lesson's step if there is one.
pub type Shown<'a> = (&'a Snapshot, Option<&'a LessonProgress>);

/// The least height for this many plots, one under another.
pub fn least_height(plots: usize) -> f32 {
    if plots == 0 { 0.0 } else { KEY_HEIGHT + plots as f32 * (TITLE_HEIGHT + LEAST_HEIGHT) }
}

fn goal_of(progress: Option<&LessonProgress>) -> Option<&Check> {
    Some(&progress?.step().task.as_ref()?.goal)
}

/// The metrics to plot. A lesson's step may choose them. Otherwise they are the tasks' own metrics and those drawn on
/// the floor. The sandbox adds the paper's four, or two of them if there is another task.
pub fn shown_metrics(snapshot: &Snapshot, ui_state: &UiState) -> Vec<Metric> {
    let overlays = [(Overlay::Disc, Metric::Disc), (Overlay::Hull, Metric::Hull), (Overlay::Clusters, Metric::Cluster)];
    let is_drawn = |metric| overlays.iter().any(|&(overlay, its)| its == metric && ui_state.overlays.has(overlay));
    let is_task = |metric| snapshot.sides.iter().any(|side| side.task().metric() == metric);
    let switched = |metric: Metric| {
        ui_state.switched_plots.get(metric as usize).copied().flatten().filter(|_| ui_state.lesson.is_none())
    };
    let mut metrics = snapshot.metrics();
    let has_other_task = metrics.len() > Metric::PAPER.len();
    metrics.retain(|&metric| match ui_state.chosen_parts() {
        Some(parts) => Part::plot_of(metric).is_some_and(|part| parts.has(part)),
        None if is_task(metric) || is_drawn(metric) || switched(metric).is_some() => true,
        None => !ui_state.presenting && (!has_other_task || matches!(metric, Metric::Dispersion | Metric::Cluster)),
    });
    metrics.sort_by_key(|metric| Metric::PAPER.contains(metric));
    metrics.into_iter().map(|metric| switched(metric).unwrap_or(metric)).collect()
}

/// The metrics for an export: the usual ones, and then each measure of motion that is plotted.
pub fn exported_metrics(snapshot: &Snapshot, ui_state: &UiState) -> Vec<Metric> {
    snapshot.metrics().into_iter().chain(ui_state.switched_plots.into_iter().flatten()).collect()
}

/// Draws the plots one under another. They share the `height` if that is enough for each.
pub fn metric_plots(ui: &mut Ui, height: f32, shown: Shown, controls: &mut Controls) {
    let metrics = shown_metrics(shown.0, controls.ui_state());
    let each = ((height - KEY_HEIGHT) / metrics.len() as f32 - TITLE_HEIGHT).clamp(LEAST_HEIGHT, 260.0).floor();
    metrics.iter().for_each(|&metric| plot(ui, metric, each, shown, controls));
    plot_key(ui, &metrics, shown);
}

pub fn plot_key(ui: &mut Ui, metrics: &[Metric], (snapshot, progress): Shown) {
    let time = snapshot.world().pick(tr!("Time in seconds."), tr!("Time in rounds, lengths in lattice edges."));
    let goal_at =
        |&metric: &Metric| match goal_of(progress).and_then(|goal| goal.level(metric, snapshot.side().optimum)) {
            Some(_) => Some(tr!("your goal")),
            None => metric.goal(snapshot.side().optimum).map(|(_, done)| done),
        };
    let (goals, [a, b]) = (Vec::from_iter(metrics.iter().filter_map(goal_at)), side_names(progress));
    let (dotted, sides) = (
        tr!("Dotted line: {goals}.", goals = goals.join(", ")),
        tr!("Thin line: {a}. Thick line: {b}.", a = shortened(a, 24), b = shortened(b, 24)),
    );
    let sentences = [
        (true, time),
        (snapshot.is_comparing(), sides.as_str()),
        (!metrics.iter().all(|metric| metric.is_of_motion()), tr!("Dashed line: optimum.")),
        (!goals.is_empty(), dotted.as_str()),
        (
            progress.is_none() && snapshot.sides.iter().any(|side| !side.marks.is_empty()),
            tr!("Pink line: your change."),
        ),
        (goal_of(progress).is_some_and(Check::is_timed), tr!("Grey lines: earlier tries.")),
    ];
    let key: Vec<&str> = sentences.into_iter().filter_map(|(applies, sentence)| applies.then_some(sentence)).collect();
    if !metrics.is_empty() {
        ui.label(egui::RichText::new(key.join(" ")).small().weak());
    }
}

pub fn plot(ui: &mut Ui, metric: Metric, height: f32, (snapshot, progress): Shown, controls: &mut Controls) {
    ui.spacing_mut().item_spacing.y = 2.0;
    let (world, palette, weight) =
        (snapshot.world(), controls.palette(), if controls.ui_state().presenting { 1.4 } else { 1.0 });
    let values: Vec<f64> = snapshot.sides.iter().map(|side| side.measurements.metrics[metric]).collect();
    let (percent, scale) = if metric.is_share() { (true, 100.0) } else { (false, 1.0) };
    let height = height - header(ui, metric, snapshot, controls);

    let (side, now) = (snapshot.side(), snapshot.now().time(world));
    let (end, optimum, muted) =
        (snapshot.end.time(world), side.optimum[metric] * scale, Color32::from(palette.muted()));
    let (asked, deadline) = (goal_of(progress), goal_of(progress).and_then(Check::deadline));
    let goal = asked.and_then(|goal| goal.level(metric, side.optimum));
    let goal = goal.or(metric.goal(side.optimum).map(|(value, _)| value));
    let thinned = |all: Vec<[f64; 2]>, live: Option<[f64; 2]>| {
        let kept = all.iter().copied().step_by(all.len().div_ceil(MOST_POINTS).max(1)).chain(all.last().copied());
        Vec::from_iter(kept.chain(live).map(|[time, value]| [time, value * scale]))
    };
    let draw = |plot: &mut PlotUi| {
        if !metric.is_of_motion() {
            plot.hline(HLine::new("optimum", optimum).color(muted).style(LineStyle::dashed_dense()).width(weight));
        }
        if let Some(goal) = goal {
            let width = weight * if asked.is_some() { 1.5 } else { 1.0 };
            let dots = LineStyle::Dotted { spacing: 4.0 * width };
            plot.hline(HLine::new("goal", goal * scale).color(palette.accent).style(dots).width(width));
        }
        if let Some(deadline) = deadline {
            plot.vline(VLine::new("deadline", deadline).color(palette.accent).width(2.0 * weight));
        }
        for earlier in progress.iter().flat_map(|progress| progress.attempts.earlier()) {
            plot.line(
                Line::new("", thinned(curve(&earlier.samples, metric), None))
                    .color(muted.gamma_multiply(0.7))
                    .width(weight),
            );
        }
        // Draw the thin curve on top.
        for (index, side) in snapshot.sides.iter().enumerate().rev() {
            for mark in &side.marks {
                plot.vline(VLine::new("", mark.at.time(world)).color(palette.blocked).width(weight));
            }
            let all = curve(&side.samples, metric);
            let live = all.last().is_some_and(|last| last[0] < now).then_some([now, values[index]]);
            let width = if values.len() > 1 { [1.3, 3.0][index] } else { 1.8 };
            plot.line(Line::new("", thinned(all, live)).color(palette.nth(index)).width(width * weight));
            plot.points(Points::new("", [now, values[index] * scale]).color(palette.nth(index)).radius(2.5 * weight));
        }
        if now < end {
            plot.vline(VLine::new("now", now).color(palette.ink).width(1.5 * weight));
        }
    };
    let response = small_axes(ui, |ui| {
        let plot = fixed_plot(metric.key(), palette)
            .height(height)
            .include_x(0.0)
            .include_x(end.max(deadline.map_or(10.0, |deadline| 1.05 * deadline)))
            .include_y(0.0)
            .include_y(if percent {
                100.0
            } else if metric.is_of_motion() && !metric.unit(world).is_empty() {
                1e-4
            } else if optimum > 0.0 {
                1.3 * optimum
            } else {
                1.0
            })
            .set_margin_fraction(egui::vec2(0.02, 0.09))
            .x_grid_spacer(|input| even_marks(input, 4.0))
            .y_grid_spacer(move |input| {
                // A label at the very top would overlap the title.
                let (low, high) = input.bounds;
                let bounds = (low, high - (high - low) * f64::from(3.0 / height));
                even_marks(egui_plot::GridInput { bounds, ..input }, f64::from(height / 34.0).clamp(2.0, 5.0))
            })
            .custom_x_axes(vec![labelled(AxisHints::new_x())])
            .custom_y_axes(vec![labelled(AxisHints::new_y()).min_thickness(28.0)]);
        show_plot(ui, plot, Sense::CLICK | Sense::DRAG, draw)
    });

    // Paint this text directly. As an item of the plot, it would stretch the axes.
    if let Some(deadline) = deadline {
        let corner = egui::pos2(response.transform.position_from_point_x(deadline), response.transform.frame().top());
        let (words, colour) = (tr!("goal: {time}", time = world.duration(deadline)), palette.accent.into());
        ui.painter().text(corner + egui::vec2(-4.0, 3.0), Align2::RIGHT_TOP, words, bold(11.0), colour);
    }

    dragged_sideways(&response.response);
    let time_at = |point: egui::Pos2| response.transform.value_from_position(point).x;
    let pressed =
        response.response.interact_pointer_pos().filter(|_| ui.input(|input| !input.events.is_empty())).map(time_at);
    let marks = snapshot.sides.iter().flat_map(|side| &side.marks);
    let near = |time: f64| {
        response
            .response
            .hover_pos()
            .is_some_and(|point| (response.transform.position_from_point_x(time) - point.x).abs() < 5.0)
    };
    let hovered: Vec<String> = marks
        .filter(|mark| near(mark.at.time(world)))
        .take(6)
        .map(|mark| format!("{}: {}", translate(&mark.subject), mark.value))
        .collect();
    let tooltip = if hovered.is_empty() { tr!("Click to go to that time").into() } else { hovered.join("\n") };
    describe(&response.response, || plot_in_words(metric, snapshot, side_names(progress)));
    named(response.response.clone(), &tr!("{measure} plot", measure = metric.label()))
        .on_hover_text_at_pointer(tooltip);
    if let Some(time) = pressed {
        controls.send(scrub_to(time, snapshot));
    }
}

/// Draws a plot with small axis labels. egui_plot would use the body font.
fn small_axes<R>(ui: &mut Ui, plot: impl FnOnce(&mut Ui) -> R) -> R {
    let scoped = ui.scope(|ui| {
        ui.style_mut().text_styles.insert(egui::TextStyle::Body, egui::FontId::proportional(10.0));
        ui.visuals_mut().override_text_color = Some(ui.visuals().weak_text_color());
        plot(ui)
    });
    scoped.inner
}

/// What a plot shows, for screen readers.
fn plot_in_words(metric: Metric, snapshot: &Snapshot, names: [&str; 2]) -> String {
    let with_unit = |value: f64| match metric.is_share() {
        true => format!("{:.0}%", 100.0 * value),
        false => format!("{} {}", short(value), metric.unit(snapshot.world())).trim_end().into(),
    };
    let of_side = |(side, name): (&crate::session::SideView, &str)| {
        let now = side.measurements.metrics[metric];
        let [first, now] =
            [curve(&side.samples[..side.samples.len().min(1)], metric).first().map_or(now, |first| first[1]), now]
                .map(with_unit);
        let sentence = tr!("The value was {first} at the start, and is {now} now.", first, now);
        if snapshot.is_comparing() { format!("{name}: {sentence}") } else { sentence }
    };
    let optimum = (!metric.is_of_motion())
        .then(|| tr!("The optimum is {optimum}.", optimum = with_unit(snapshot.side().optimum[metric])));
    Vec::from_iter(snapshot.sides.iter().zip(names).map(of_side).chain(optimum)).join(" ")
}
