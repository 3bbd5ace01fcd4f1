//! The Lab's plot and table.

use bevy::prelude::{NonSendMut, Res};
use egui::{Color32, Ui};
use egui_plot::{AxisHints, HLine, Legend, Line, LineStyle, MarkerShape, Points};

use super::trials::{Findings, Lab};
use crate::app::commands::{Command, Controls};
use crate::app::frame::Screen;
use crate::app::widgets::{drop_down, even_marks, fixed_plot, labelled, named, page, scrolling, strong};
use crate::experiment::trial::Outcome;
use crate::picture::palette::Palette;
use crate::scene::Scene;

pub(super) fn show(mut screen: NonSendMut<Screen>, lab: Res<Lab>, mut controls: Controls) {
    page(&mut screen, controls.palette(), |ui| contents(ui, lab.findings(), &mut controls));
}

fn contents(ui: &mut Ui, findings: Option<&Findings>, controls: &mut Controls) {
    let Some(findings) = findings else {
        ui.centered_and_justified(|ui| {
            ui.weak("Choose what to vary, and press Run sweep.\nEach run becomes a dot here. Click one to watch it.")
        });
        return;
    };
    ui.weak("Click a dot to watch that run. Lines are means with 95% intervals; × was cut off.");
    let mut chosen = scatter(ui, findings, controls.palette(), ui.available_height() * 0.62);
    scrolling(ui, "table", |ui| chosen = chosen.or(table(ui, findings)));
    let Some(outcome) = chosen else { return };
    let (scene, unit) = (findings.sweep.scene_of(outcome.run), findings.sweep.scene.world().time_unit());
    let ending = if outcome.aggregated { "aggregated after" } else { "was cut off after" };
    let description = format!("In the lab, this run {ending} {} {unit}.", outcome.time);
    controls.send(
        scene.map_or_else(
            |error| Command::complain(&error),
            |scene| Command::open_scene(Scene { description, ..scene }),
        ),
    );
}

/// Returns the run whose dot was clicked.
fn scatter(ui: &mut Ui, findings: &Findings, palette: &Palette, height: f32) -> Option<Outcome> {
    const SHAPES: [MarkerShape; 5] =
        [MarkerShape::Circle, MarkerShape::Square, MarkerShape::Diamond, MarkerShape::Up, MarkerShape::Down];
    let figure = &findings.figure;
    let mut plot = fixed_plot("sweep", palette)
        .height(height)
        .include_y(0.0)
        .legend(Legend::default().position(egui_plot::Corner::LeftTop))
        .x_grid_spacer(|input| even_marks(input, 8.0))
        .y_grid_spacer(|input| even_marks(input, 7.0))
        .custom_x_axes(vec![
            labelled(AxisHints::new_x()).label(&figure.x_label).formatter(|mark, _| figure.x_tick(mark.value)),
        ])
        .custom_y_axes(vec![labelled(AxisHints::new_y()).label(&figure.y_label).min_thickness(36.0)])
        .sense(egui::Sense::CLICK);
    if !figure.categories.is_empty() {
        plot = plot.include_x(-0.5).include_x(figure.categories.len() as f64 - 0.5);
    }
    let response = plot.show(ui, |plot| {
        for (_, level) in &figure.guides {
            plot.hline(HLine::new("", *level).color(palette.muted()).style(LineStyle::dashed_dense()));
        }
        for (index, series) in figure.series.iter().enumerate() {
            let colour = Color32::from(palette.nth(index));
            for (aggregated, shape) in [(true, SHAPES[index % SHAPES.len()]), (false, MarkerShape::Cross)] {
                let dots = series.dots.iter().filter(|(_, outcome)| outcome.aggregated == aggregated);
                let points: Vec<[f64; 2]> = dots.map(|(x, outcome)| [*x, outcome.time]).collect();
                plot.points(
                    Points::new(&series.name, points)
                        .color(colour.gamma_multiply(0.65))
                        .shape(shape)
                        .radius(if aggregated { 3.5 } else { 5.0 }),
                );
            }
            for &[x, low, high] in series.intervals.iter().filter(|[_, low, _]| low.is_finite()) {
                plot.line(Line::new("", vec![[x, low.max(0.0)], [x, high.min(findings.sweep.cutoff)]]).color(colour));
            }
            plot.line(Line::new("", series.line.clone()).color(colour).width(2.0));
        }
    });

    let area = named(response.response.clone(), "Sweep plot");
    let pointer = area.hover_pos().or(area.interact_pointer_pos())?;
    let dots = figure.series.iter().flat_map(|series| &series.dots);
    let places =
        dots.map(|(x, outcome)| (response.transform.position_from_point(&[*x, outcome.time].into()), *outcome));
    let (place, outcome) = places
        .min_by(|a, b| a.0.distance(pointer).total_cmp(&b.0.distance(pointer)))
        .filter(|(place, _)| place.distance(pointer) < 14.0)?;
    ui.painter().circle_stroke(place, 7.0, (2.0, palette.ink));
    area.on_hover_cursor(egui::CursorIcon::PointingHand)
        .on_hover_text_at_pointer(run_name(findings, &outcome))
        .clicked()
        .then_some(outcome)
}

fn run_name(findings: &Findings, outcome: &Outcome) -> String {
    let time = if outcome.aggregated {
        format!("{} {}", outcome.time, findings.sweep.scene.world().time_unit())
    } else {
        "cut off".into()
    };
    format!("Seed {}: {time}", findings.sweep.seed_of(outcome.run))
}

/// Returns the run that was picked.
fn table(ui: &mut Ui, findings: &Findings) -> Option<Outcome> {
    const MOST_ROWS: usize = 200;
    let mut picked = None;
    egui::Grid::new("summary").striped(true).spacing([16.0, 4.0]).show(ui, |ui| {
        let varied = findings.sweep.axes().iter().map(|axis| axis.setting.spec().label);
        varied.chain(["Mean", "Median", "Aggregated", "Runs"]).for_each(|name| _ = ui.label(strong(name, 13.0)));
        ui.end_row();
        for point in findings.points.iter().take(MOST_ROWS) {
            let values: Vec<&str> = findings
                .sweep
                .axes()
                .iter()
                .zip(findings.sweep.coordinates(point.index))
                .map(|(axis, value)| axis.values[value].as_str())
                .collect();
            values.iter().for_each(|value| _ = ui.label(*value));
            let margin =
                if point.time.margin.is_finite() { format!(" ± {:.0}", point.time.margin) } else { String::new() };
            ui.label(format!("{:.0}{margin}", point.time.mean));
            ui.label(format!("{:.0}", point.time.median));
            ui.label(format!("{} of {}", point.aggregated, point.runs.len()));
            let names: Vec<String> = point.runs.iter().map(|outcome| run_name(findings, outcome)).collect();
            let name = format!("Watch a run at {}", values.join(", "));
            let choice = ui.push_id(point.index, |ui| {
                drop_down(ui, &name, "Open one of these runs in the sandbox", 84.0, "Watch", &names)
            });
            picked = picked.or(choice.inner.map(|index| point.runs[index]));
            ui.end_row();
        }
    });
    if findings.points.len() > MOST_ROWS {
        ui.weak("The saved results have all rows.");
    }
    picked
}
