//! The Lab tab.

use egui::{Color32, Ui};
use egui_plot::{AxisHints, HLine, Legend, Line, LineStyle, MarkerShape, Points};

use super::plots::{even_marks, fixed_plot, labelled};
use crate::app::document::Purpose;
use crate::app::lab::{Job, Plan, suggested_values};
use crate::app::studio::Studio;
use crate::app::widgets::{drop_down, heading, named, number, primary, row, scrolling, strong};
use crate::experiment::sweep::durations;
use crate::experiment::trial::Outcome;
use crate::files::Limits;
use crate::model::world::World;
use crate::picture::palette::Palette;
use crate::scene::setting::Setting;

impl Studio {
    pub(super) fn lab_plan(&mut self, ui: &mut Ui) {
        let (scene, world) = (self.session.side().scene(), self.world());
        if self.lab.plan.world != world {
            self.lab.plan = Plan::new(world);
        }
        ui.label(strong("Test a guess", 17.0));
        let name: String =
            if scene.title.is_empty() { "the open scene".into() } else { format!("“{:.60}”", scene.title) };
        ui.weak(format!(
            "Runs {name} many times, with its present settings, and measures how long it takes to aggregate."
        ));

        let plan = &mut self.lab.plan;
        let mut varied = Some(plan.varied.clone());
        axis_fields(ui, "Vary", &mut varied, world, false);
        plan.varied = varied.unwrap_or(plan.varied.clone());
        axis_fields(ui, "Also vary", &mut plan.also_varied, world, true);
        heading(ui, "Runs");
        const REPEATS: &str = "Runs for each value, each with another seed";
        let repeats = row(ui, "Repeats", REPEATS, |ui| {
            number(ui, "Repeats", REPEATS, plan.repeats as f64, Limits::whole(1, 200), 0.2)
        });
        plan.repeats = repeats.map_or(plan.repeats, |repeats| repeats as usize);
        const CUTOFF: &str = "A run that has not aggregated by then is stopped, and counts as this long";
        let cutoff = row(ui, world.pick("Cutoff", "Cutoff, rounds"), CUTOFF, |ui| {
            number(ui, "Cutoff", CUTOFF, plan.cutoff, durations(world), 1.0)
        });
        plan.cutoff = cutoff.unwrap_or(plan.cutoff);
        if world == World::Plane {
            ui.checkbox(&mut plan.paper_physics, "Use paper physics")
                .on_hover_text("Many times faster than rigid physics");
        }

        ui.add_space(6.0);
        ui.horizontal(|ui| {
            if !self.lab.is_running() {
                if ui.add(primary(ui, "Run sweep")).clicked() {
                    self.lab.start(scene);
                }
            } else if ui.button("Cancel").on_hover_text("The finished runs are kept").clicked() {
                self.lab.cancel();
            }
            let has_results = self.lab.job.as_ref().is_some_and(|job| !job.outcomes.is_empty());
            if ui
                .add_enabled(has_results, egui::Button::new("Save results…"))
                .on_hover_text("Tables and a figure, in a folder")
                .clicked()
            {
                self.ask_for_file(Purpose::LabResults);
            }
        });
        if let Some(job) = &self.lab.job {
            let (done, all) = (job.outcomes.len(), job.sweep.runs());
            ui.add(egui::ProgressBar::new(done as f32 / all as f32).text(format!("{done} of {all} runs")));
        }
        if let Some(error) = &self.lab.error {
            ui.colored_label(ui.visuals().error_fg_color, error.to_string());
        }
    }

    pub(super) fn lab_results(&mut self, ui: &mut Ui) {
        let Some(job) = &self.lab.job else {
            ui.centered_and_justified(|ui| {
                ui.weak(
                    "Choose what to vary, and press Run sweep.\nEach run becomes a dot here. Click one to watch it.",
                )
            });
            return;
        };
        ui.weak("Click a dot to watch that run. Lines are means with 95% intervals; × was cut off.");
        let mut chosen = scatter(ui, job, self.palette(), ui.available_height() * 0.62);
        scrolling(ui, "table", |ui| chosen = chosen.or(table(ui, job)));
        let Some(outcome) = chosen else { return };
        let (scene, unit) = (job.sweep.scene_of(outcome.run), job.sweep.scene.world().time_unit());
        if let Some(mut scene) = self.report(scene) {
            let ending = if outcome.aggregated { "aggregated after" } else { "was cut off after" };
            scene.description = format!("In the lab, this run {ending} {} {unit}.", outcome.time);
            self.open_scene(scene);
        }
    }
}

fn axis_fields(ui: &mut Ui, name: &str, axis: &mut Option<(Setting, String)>, world: World, optional: bool) {
    heading(ui, name);
    let settings = Setting::ALL.into_iter().filter(|setting| setting.applies_to(world)).map(Some);
    let options: Vec<Option<Setting>> = optional.then_some(None).into_iter().chain(settings).collect();
    let label = |setting: Option<Setting>| setting.map_or("Nothing".into(), Setting::axis_label);
    let names: Vec<String> = options.iter().copied().map(label).collect();
    if let Some(index) =
        drop_down(ui, name, "A setting to vary", ui.available_width(), &label(axis.as_ref().map(|axis| axis.0)), &names)
    {
        *axis = options[index].map(|setting| (setting, suggested_values(setting)));
    }
    if let Some((_, values)) = axis {
        named(
            ui.add(egui::TextEdit::singleline(values).desired_width(f32::INFINITY).char_limit(500)),
            &format!("{name}: values"),
        );
        ui.label(egui::RichText::new("A list, such as 1, 2, 5, or FROM:TO:STEP").small().weak());
    }
}

/// Returns the run whose dot was clicked.
fn scatter(ui: &mut Ui, job: &Job, palette: &Palette, height: f32) -> Option<Outcome> {
    const SHAPES: [MarkerShape; 5] =
        [MarkerShape::Circle, MarkerShape::Square, MarkerShape::Diamond, MarkerShape::Up, MarkerShape::Down];
    let figure = &job.figure;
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
                plot.line(Line::new("", vec![[x, low.max(0.0)], [x, high.min(job.sweep.cutoff)]]).color(colour));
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
        .on_hover_text_at_pointer(run_name(job, &outcome))
        .clicked()
        .then_some(outcome)
}

fn run_name(job: &Job, outcome: &Outcome) -> String {
    let time = if outcome.aggregated {
        format!("{} {}", outcome.time, job.sweep.scene.world().time_unit())
    } else {
        "cut off".into()
    };
    format!("Seed {}: {time}", job.sweep.seed_of(outcome.run))
}

/// Returns the run that was picked.
fn table(ui: &mut Ui, job: &Job) -> Option<Outcome> {
    const MOST_ROWS: usize = 200;
    let mut picked = None;
    egui::Grid::new("summary").striped(true).spacing([16.0, 4.0]).show(ui, |ui| {
        let varied = job.sweep.axes().iter().map(|axis| axis.setting.spec().label);
        varied.chain(["Mean", "Median", "Aggregated", "Runs"]).for_each(|name| _ = ui.label(strong(name, 13.0)));
        ui.end_row();
        for point in job.points.iter().take(MOST_ROWS) {
            let values: Vec<&str> = job
                .sweep
                .axes()
                .iter()
                .zip(job.sweep.coordinates(point.index))
                .map(|(axis, value)| axis.values[value].as_str())
                .collect();
            values.iter().for_each(|value| _ = ui.label(*value));
            let margin =
                if point.time.margin.is_finite() { format!(" ± {:.0}", point.time.margin) } else { String::new() };
            ui.label(format!("{:.0}{margin}", point.time.mean));
            ui.label(format!("{:.0}", point.time.median));
            ui.label(format!("{} of {}", point.aggregated, point.runs.len()));
            let names: Vec<String> = point.runs.iter().map(|outcome| run_name(job, outcome)).collect();
            let name = format!("Watch a run at {}", values.join(", "));
            let choice = ui.push_id(point.index, |ui| {
                drop_down(ui, &name, "Open one of these runs in the sandbox", 84.0, "Watch", &names)
            });
            picked = picked.or(choice.inner.map(|index| point.runs[index]));
            ui.end_row();
        }
    });
    if job.points.len() > MOST_ROWS {
        ui.weak("The saved results have all rows.");
    }
    picked
}
