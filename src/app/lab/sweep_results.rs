//! A sweep's plot and table.

use std::f32::consts::TAU;

use bevy::prelude::{NonSendMut, Res};
use egui::{Color32, Ui};
use egui_plot::{AxisHints, HLine, Line, LineStyle, MarkerShape, Points};

use super::batch::{self, Batch, LabStudy};
use super::fields::{results_title, watch};
use crate::app::commands::{Controls, LabMode};
use crate::app::frame::Screen;
use crate::app::widgets::{
    describe, drop_down, even_marks, fixed_plot, labelled, named, page, scrolling, sentence_case, show_plot, strong,
};
use crate::error::Result;
use crate::experiment::sweep::results::{self, Point};
use crate::experiment::sweep::trial::SweepResult;
use crate::experiment::sweep::{Sweep, file};
use crate::experiment::time_to_goal::End;
use crate::experiment::{Figure, RunResults, Study};
use crate::files::{Input, readable};
use crate::language::tr;
use crate::model::measures::Metric;
use crate::picture::Palette;

type LabResults = batch::LabResults<Sweep>;

pub struct Summary {
    figure: Figure,
    points: Vec<Point>,
    not_stuck: Option<String>,
}

impl LabStudy for Sweep {
    type Summary = Summary;

    const MODE: LabMode = LabMode::Sweep;

    fn of_definition(text: &str) -> Result<Self> {
        Ok(file::read(&Input::of_bytes("sweep.ron".as_ref(), text.as_bytes())?)?.content)
    }

    fn summarise(&self, results: &RunResults<Self>) -> Summary {
        Summary {
            figure: results::figure(self, results),
            points: results::summarise(self, results),
            not_stuck: results::not_stuck(self, results),
        }
    }
}

pub fn show(mut screen: NonSendMut<Screen>, batch: Res<Batch<Sweep>>, mut controls: Controls) {
    page(&mut screen, controls.palette(), |ui| contents(ui, batch.lab_results(), &mut controls));
}

fn contents(ui: &mut Ui, found: Option<&LabResults>, controls: &mut Controls) {
    let Some(found) = found else {
        ui.centered_and_justified(|ui| {
            ui.weak(tr!(
                "Choose what to vary, and press Run sweep.\nEach run becomes a dot here. Click one to watch it."
            ))
        });
        return;
    };
    let sweep = &found.study;
    results_title(ui, &sweep.scene, &sweep.varied());
    let of_motion = sweep.measure.of_motion();
    ui.weak(match of_motion {
        Some(_) => tr!("Click a dot to watch that run. Lines are means with 95% intervals."),
        None => tr!(
            "Click a dot to watch that run. Lines are means with 95% intervals. An × is a run that reached the cutoff."
        ),
    });
    found.summary.not_stuck.iter().for_each(|note| _ = ui.weak(note));
    legend(ui, &found.summary.figure, controls.palette());
    let mut chosen = scatter(ui, found, controls.palette(), ui.available_height() * 0.62);
    scrolling(ui, "table", |ui| chosen = chosen.or(table(ui, found)));
    let Some(result) = chosen else { return };
    let duration = |time| sweep.scene.world().duration(time);
    let story = match result.wait().map(|wait| (wait.end, wait.time)) {
        _ if let Some(metric) = of_motion => tr!(
            "In the Lab, this run ended with the value {value} for “{measure}”.",
            value = value_in_words(sweep, &result, metric),
            measure = metric.label()
        ),
        Some((End::Reached, time)) => tr!(
            "In the Lab, this run had the outcome “{outcome}” after {time}.",
            outcome = sentence_case(sweep.words().1),
            time = duration(time)
        ),
        Some((End::CutOff, time)) => {
            tr!("In the Lab, this run had not reached its goal after {time}.", time = duration(time))
        }
        Some((End::Never, _)) => tr!("In the Lab, this run got stuck for ever.").into(),
        None => tr!("In the Lab, this run did not start stuck.").into(),
    };
    watch(sweep.scene_of(result.run), story, controls);
}

/// Each series' marker, with the number of its corners and the direction of its first corner in turns.
const SHAPES: [(MarkerShape, u8, f32); 5] = [
    (MarkerShape::Circle, 16, 0.0),
    (MarkerShape::Square, 4, 0.125),
    (MarkerShape::Diamond, 4, 0.0),
    (MarkerShape::Up, 3, 0.75),
    (MarkerShape::Down, 3, 0.25),
];

/// The legend stands above the plot, where it hides no dot.
fn legend(ui: &mut Ui, figure: &Figure, palette: &Palette) {
    ui.horizontal_wrapped(|ui| {
        for (index, series) in figure.series.iter().enumerate().filter(|(_, series)| !series.name.is_empty()) {
            let (_, corners, first) = SHAPES[index % SHAPES.len()];
            let (room, name) = (egui::RichText::new("     "), egui::RichText::new(&series.name));
            let entry = ui.add(
                egui::Button::new((room, name))
                    .frame(false)
                    .sense(egui::Sense::hover())
                    .wrap_mode(egui::TextWrapMode::Extend),
            );
            let middle = entry.rect.left_center() + egui::vec2(10.0, 0.0);
            let corner =
                |corner: u8| middle + 5.5 * egui::Vec2::angled(TAU * (first + f32::from(corner) / f32::from(corners)));
            ui.painter().add(egui::Shape::convex_polygon(
                (0..corners).map(corner).collect(),
                palette.nth(index),
                egui::Stroke::NONE,
            ));
        }
        ui.add_space(12.0);
        figure.guides.iter().for_each(|(name, _)| _ = ui.weak(tr!("Dashed: {name}", name)));
    });
}

/// Draws the plot. Returns the run whose dot was clicked.
fn scatter(ui: &mut Ui, found: &LabResults, palette: &Palette, height: f32) -> Option<SweepResult> {
    let (figure, is_signed) = (&found.summary.figure, found.study.measure.of_motion().is_some_and(Metric::is_signed));
    let mut plot = fixed_plot("sweep", palette)
        .height(height)
        .include_y(0.0)
        .x_grid_spacer(|input| even_marks(input, 8.0))
        .y_grid_spacer(|input| even_marks(input, 7.0))
        .custom_x_axes(vec![
            labelled(AxisHints::new_x()).label(&figure.x_label).formatter(|mark, _| figure.x_tick(mark.value)),
        ])
        .custom_y_axes(vec![
            labelled(AxisHints::new_y())
                .label(&figure.y_label)
                .min_thickness(36.0)
                .formatter(|mark, _| figure.y_tick(mark.value)),
        ]);
    if !figure.categories.is_empty() {
        plot = plot.include_x(-0.5).include_x(figure.categories.len() as f64 - 0.5);
    }
    let response = show_plot(ui, plot, egui::Sense::CLICK, |plot| {
        for (name, level) in &figure.guides {
            plot.hline(HLine::new(name, *level).color(palette.muted()).style(LineStyle::dashed_dense()));
        }
        for (index, series) in figure.series.iter().enumerate() {
            let colour = Color32::from(palette.nth(index));
            for (aggregated, shape) in [(true, SHAPES[index % SHAPES.len()].0), (false, MarkerShape::Cross)] {
                let dots = series.dots.iter().filter(|dot| (dot.end == End::Reached) == aggregated);
                let points: Vec<[f64; 2]> = dots.map(|dot| dot.at).collect();
                plot.points(
                    Points::new(&series.name, points)
                        .color(colour.gamma_multiply(0.65))
                        .shape(shape)
                        .radius(if aggregated { 3.5 } else { 5.0 }),
                );
            }
            for &[x, low, high] in series.intervals.iter().filter(|[_, low, _]| low.is_finite()) {
                plot.line(
                    Line::new("", vec![[x, if is_signed { low } else { low.max(0.0) }], [x, high]]).color(colour),
                );
            }
            plot.line(Line::new("", series.line.clone()).color(colour).width(2.0));
        }
    });

    let area = named(response.response.clone(), tr!("Sweep plot"));
    describe(&area, || {
        tr!(
            "The plot shows “{measure}” against “{setting}”. The table below has its values.",
            measure = figure.y_label,
            setting = figure.x_label
        )
    });
    let pointer = area.hover_pos().or(area.interact_pointer_pos())?;
    let dots = figure.series.iter().flat_map(|series| &series.dots);
    let places = dots.map(|dot| (response.transform.position_from_point(&dot.at.into()), found.results[&dot.run]));
    let (place, result) = places
        .min_by(|a, b| a.0.distance(pointer).total_cmp(&b.0.distance(pointer)))
        .filter(|(place, _)| place.distance(pointer) < 14.0)?;
    ui.painter().circle_stroke(place, 7.0, (2.0, palette.ink));
    area.on_hover_cursor(egui::CursorIcon::PointingHand)
        .on_hover_text_at_pointer(run_name(found, &result))
        .clicked()
        .then_some(result)
}

fn run_name(found: &LabResults, result: &SweepResult) -> String {
    let time =
        result.wait().map_or(tr!("not stuck").into(), |wait| wait.in_words(found.study.scene.world().time_unit()));
    let value = found.study.measure.of_motion().map_or(time, |metric| value_in_words(&found.study, result, metric));
    tr!("Seed {seed}: {value}", seed = found.study.seed_of(result.run), value)
}

fn value_in_words(sweep: &Sweep, result: &SweepResult, metric: Metric) -> String {
    let value = result.motion.get(metric).map_or(f64::NAN, readable);
    format!("{value} {}", metric.unit(sweep.scene.world())).trim_end().into()
}

/// Draws the table. Returns the run that was picked.
fn table(ui: &mut Ui, found: &LabResults) -> Option<SweepResult> {
    const MOST_ROWS: usize = 200;
    let mut picked = None;
    egui::Grid::new("summary").striped(true).spacing([16.0, 4.0]).show(ui, |ui| {
        let varied = found.study.axes().iter().map(|axis| axis.setting.label());
        let (done, unit) = (sentence_case(found.study.words().1), found.study.scene.world().time_unit());
        let of_motion = found.study.measure.of_motion();
        let figures =
            of_motion.map_or(vec![tr!("Mean"), tr!("Median"), &done], |metric| vec![metric.label(), tr!("Outcome")]);
        varied
            .chain(figures.into_iter().chain([tr!("Runs")]).map(String::from))
            .for_each(|name| _ = ui.label(strong(name, 13.0)));
        ui.end_row();
        for point in found.summary.points.iter().take(MOST_ROWS) {
            let values: Vec<String> = found
                .study
                .axes()
                .iter()
                .zip(found.study.coordinates(point.index))
                .map(|(axis, value)| axis.shown(value))
                .collect();
            values.iter().for_each(|value| _ = ui.label(value));
            if let Some(metric) = of_motion {
                ui.label(point.statistics_of(metric).mean_in_words(metric.unit(found.study.scene.world())));
                ui.label(point.outcome().map_or("", |outcome| outcome.words(found.study.task())));
            } else {
                ui.label(point.waits.mean_in_words(unit));
                ui.label(point.waits.median_in_words(unit));
                ui.label(tr!("{part} of {all}", part = point.waits.reached, all = point.waits.runs));
            }
            let names: Vec<String> = point.runs.iter().map(|result| run_name(found, result)).collect();
            let name = tr!("Watch a run at {values}", values = values.join(", "));
            let choice = ui.push_id(point.index, |ui| {
                drop_down(ui, &name, tr!("Open one of these runs in the sandbox"), 84.0, tr!("Watch"), &names)
            });
            picked = picked.or(choice.inner.map(|index| point.runs[index]));
            ui.end_row();
        }
    });
    if found.summary.points.len() > MOST_ROWS {
        ui.weak(tr!("The saved results have all rows."));
    }
    picked
}
