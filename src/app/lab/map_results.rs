//! The heat map, and beside it the cell that is pointed at.

use bevy::prelude::{NonSendMut, Res, ResMut, Resource};
use egui::{Rect, Sense, StrokeKind, Ui, UiBuilder, vec2};

use super::batch::{self, Batch, LabStudy};
use super::fields::{conditions, watch};
use super::run_picture::RunPicture;
use crate::app::commands::{Controls, LabMode};
use crate::app::frame::Screen;
use crate::app::platform::Jobs;
use crate::app::widgets::{
    describe, fact, from_egui, named, number, page, paint, primary, sentence_case, strong, to_egui,
};
use crate::error::Result;
use crate::experiment::map::cells::{Cell, summarise};
use crate::experiment::map::chart::chart;
use crate::experiment::map::{Map, Measure, file};
use crate::experiment::{RunResults, Study};
use crate::files::{Limits, readable};
use crate::language::tr;
use crate::model::verdicts::Outcome;
use crate::picture::heat::HeatMap;

const PREVIEW_WIDTH: f32 = 190.0;

type LabResults = batch::LabResults<Map>;

impl LabStudy for Map {
    type Summary = Vec<Option<Cell>>;

    const MODE: LabMode = LabMode::Map;

    fn of_definition(text: &str) -> Result<Self> {
        Ok(file::parse(text, "".as_ref())?.content)
    }

    fn summarise(&self, results: &RunResults<Self>) -> Self::Summary {
        summarise(self, results)
    }
}

pub fn show(
    mut screen: NonSendMut<Screen>,
    (batch, jobs): (Res<Batch<Map>>, Res<Jobs>),
    mut preview: ResMut<Preview>,
    mut controls: Controls,
) {
    page(&mut screen, controls.palette(), |ui| {
        let Some(found) = batch.lab_results() else {
            ui.centered_and_justified(|ui| {
                ui.weak(tr!(
                    "Choose a map, and press Run map.\nPoint at a cell to preview its run, and click to watch it."
                ))
            });
            return;
        };
        let whole = ui.available_rect_before_wrap();
        let (mut left, mut right) = whole.split_left_right_at_x(whole.right() - PREVIEW_WIDTH);
        // On an upright tablet the map takes the whole width, and the cell stands under it, beside the legend.
        if HeatMap::is_upright(from_egui(whole.size())) {
            (left, right) = (whole, right.with_min_y(whole.top() + whole.width() + 56.0));
        }
        preview.cell = preview.cell.min(found.summary.len() - 1);
        let mut opens = heat_map(ui, left, found, &mut preview, &controls);
        let ui = &mut ui.new_child(UiBuilder::new().max_rect(right));
        let Some(cell) = &found.summary[preview.cell] else {
            ui.label(strong(tr!("Not run yet"), 17.0));
            return cell_fields(ui, &found.study, &mut preview);
        };
        opens |= cell_card(ui, &found.study, cell, &mut preview, &jobs, &controls);
        if opens {
            watch(found.study.scene_of(cell.typical.run), story(&found.study, cell), &mut controls);
        }
    });
}

/// Draws the heat map. Returns whether a cell was clicked.
fn heat_map(ui: &mut Ui, rect: Rect, found: &LabResults, preview: &mut Preview, controls: &Controls) -> bool {
    let (heat, size, palette) = (chart(&found.study, &found.summary), from_egui(rect.size()), controls.palette());
    let response = named(ui.interact(rect, ui.id().with("map"), Sense::CLICK), tr!("Heat map"));
    paint(ui, response.id, rect, &heat.draw(size, palette));
    describe(&response, || {
        let [across, upward] = heat.scales.each_ref().map(|scale| &scale.label);
        tr!(
            "The colours show “{measure}”, with “{across}” from left to right and “{upward}” from bottom to top. Choose a cell with the fields Column and Row.",
            measure = heat.legend_title,
            across,
            upward
        )
    });
    let pointer = response.interact_pointer_pos().or(response.hover_pos());
    let pointed = pointer.and_then(|point| heat.cell_at(size, from_egui(point - rect.min)));
    if let Some(cell) = pointed {
        preview.cell = cell;
        ui.ctx().set_cursor_icon(egui::CursorIcon::PointingHand);
    }
    let [min, max] = heat.corners(size, preview.cell).map(|corner| rect.min + to_egui(corner));
    ui.painter().rect_stroke(Rect { min, max }, 0.0, (4.0, palette.floor), StrokeKind::Outside);
    ui.painter().rect_stroke(Rect { min, max }, 0.0, (2.0, palette.ink), StrokeKind::Outside);
    pointed.is_some() && response.clicked()
}

/// Draws the details of a cell. Returns whether to open its run.
fn cell_card(ui: &mut Ui, map: &Map, cell: &Cell, preview: &mut Preview, jobs: &Jobs, controls: &Controls) -> bool {
    let (run, unit, waits) = (cell.typical.run, map.scene.world().time_unit(), cell.waits);
    let task = map.task_of(run);
    ui.add_space(4.0);
    ui.label(strong(cell.typical.outcome.words(Some(task)), 17.0));
    let (rect, _) = ui.allocate_exact_size(vec2(PREVIEW_WIDTH, 0.85 * PREVIEW_WIDTH), Sense::hover());
    if let Some(thumbnail) = map.scene_of(run).ok().and_then(|scene| preview.picture.of(scene, map.cutoff, jobs)) {
        paint(ui, ui.id().with("preview"), rect, &thumbnail.picture(from_egui(rect.size()), controls.palette()));
    }
    ui.painter().rect_stroke(rect, 0.0, ui.visuals().window_stroke, StrokeKind::Inside);
    ui.weak(tr!("After {time}", time = map.scene.world().duration(map.cutoff)));
    for (axis, index) in map.axes.iter().zip(map.coordinates(run / map.repeats)) {
        fact(ui, &axis.label(), &axis.shown(index));
    }
    fact(ui, &Measure::Time.label(Some(task)), &waits.mean_in_words(unit));
    if map.repeats > 1 {
        fact(ui, &sentence_case(task.done()), &tr!("{part} of {all}", part = waits.reached, all = waits.runs));
    }
    let score = match cell.score.zip(cell.shortfall) {
        Some((score, _)) if task.metric().is_share() => format!("{:.0}%", 100.0 * score),
        Some((_, shortfall)) => format!("{shortfall:.2}×"),
        None => tr!("nothing to measure").into(),
    };
    fact(ui, &Measure::Dispersion.label(Some(task)), &score);
    if let Some((metric, value)) = map.measure.of_motion().and_then(|metric| Some((metric, cell.motion.get(metric)?))) {
        fact(ui, metric.label(), &format!("{} {}", readable(value), metric.unit(map.scene.world())));
    }
    cell_fields(ui, map, preview);
    let opens = ui.add(primary(ui, tr!("Watch this run"))).clicked();
    ui.weak(conditions(&map.scene, &map.varied()));
    opens
}

/// Fields for choosing a cell with the keyboard.
fn cell_fields(ui: &mut Ui, map: &Map, preview: &mut Preview) {
    let mut place = map.coordinates(preview.cell);
    ui.horizontal(|ui| {
        ui.weak(tr!("Cell"));
        for ((name, index), axis) in [tr!("Column"), tr!("Row")].into_iter().zip(&mut place).zip(&map.axes) {
            let typed = number(ui, name, name, (*index + 1) as f64, Limits::whole(1, axis.values.len()), 0.2);
            *index = typed.map_or(*index, |number| number as usize - 1);
        }
    });
    preview.cell = place[1] * map.columns() + place[0];
}

fn story(map: &Map, cell: &Cell) -> String {
    let (outcome, task) = (cell.typical.outcome, map.task_of(cell.typical.run));
    let time = cell.typical.wait.reached_at().filter(|_| outcome == Outcome::Done).unwrap_or(map.cutoff);
    tr!(
        "In the Lab, this run had the outcome “{outcome}” after {time}.",
        outcome = outcome.words(Some(task)),
        time = map.scene.world().duration(time)
    )
}

#[derive(Resource, Default)]
pub struct Preview {
    cell: usize,
    picture: RunPicture,
}
