//! The metrics over time.

use egui::{Align, Align2, Color32, Layout, Sense, Ui};
use egui_plot::{AxisHints, HLine, Line, LineStyle, PlotUi, Points, VLine};

use crate::app::commands::{Controls, UiState, ViewCommand, menu};
use crate::app::lessons::{LessonProgress, side_names};
use crate::app::playback::scrub_to;
use crate::language::{tr, translate};

use crate::app::widgets::{
    bold, describe, dragged_sideways, even_marks, fitting, fixed_plot, labelled, named, show_plot, strong,
};
use crate::files::shortened;
use crate::lesson::{Check, Part};
use crate::maths;
use crate::model::measures::Metric;
use crate::model::rules::WorldKind;
use crate::picture::Overlay;
use crate::session::Snapshot;
use crate::sim::curve;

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

/// A number to about four digits.
fn short(value: f64) -> String {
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

/// A plot's title. Outside a lesson, the title of each of the paper's four plots is a menu that switches the plot.
fn title(ui: &mut Ui, metric: Metric, controls: &mut Controls) {
    let UiState { switched_plots, lesson, world, .. } = *controls.ui_state();
    let place = (0..Metric::PAPER.len()).find(|&place| switched_plots[place].unwrap_or(Metric::PAPER[place]) == metric);
    let words = match fitting(ui, metric.label(), ui.available_width()) {
        // "Disc…" would not say what is measured.
        cut if metric == Metric::Disc && cut != metric.label() => tr!("Circumference").into(),
        words => words,
    };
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
    ui.spacing_mut().interact_size.y = 18.0;
    let (world, palette, weight) =
        (snapshot.world(), controls.palette(), if controls.ui_state().presenting { 1.4 } else { 1.0 });
    let values: Vec<f64> = snapshot.sides.iter().map(|side| side.measurements.metrics[metric]).collect();
    let (percent, scale) = if metric.is_share() { (true, 100.0) } else { (false, 1.0) };
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            // Two values leave no room for the lattice's long unit. The legend shows it.
            if percent || values.len() == 1 || world == WorldKind::Plane {
                ui.weak(if percent { "%" } else { metric.unit(world) });
            }
            for (side, value) in values.iter().enumerate().rev() {
                let text = if percent { format!("{:.0}", value * scale) } else { short(*value) };
                ui.label(strong(text, 13.0).color(palette.nth(side)));
                if side > 0 {
                    ui.weak("/");
                }
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                // The space is for the arrow of the menu.
                ui.set_max_width(ui.available_width() - 12.0);
                title(ui, metric, controls)
            });
        });
    });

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
