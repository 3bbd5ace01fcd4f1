//! A map's folder, and the columns of its tables.

use std::path::Path;

use glam::Vec2;

use super::chart::chart;
use super::definition::Map;
use super::trial::MapResult;
use super::{cells, file};
use crate::error::Result;
use crate::experiment::fingerprint::Fingerprint;
use crate::experiment::motion_columns::MotionColumns;
use crate::experiment::run_table::{cell, csv_line, optional_cell};
use crate::experiment::stored_row::Row;
use crate::experiment::study::{RunResult, RunResults, Stored, Study};
use crate::experiment::time_to_goal::{End, TimeToGoal};
use crate::files::Input;
use crate::model::measures::Task;
use crate::model::verdicts::Outcome;
use crate::picture::{LIGHT, raster, svg};

const PICTURE_SIZE: Vec2 = Vec2::new(796.0, 624.0);

/// A column's name. It differs when the task is not to aggregate, so that a name never changes meaning.
fn name<'a>(map: &Map, column: &'a str) -> &'a str {
    if map.task() == Some(Task::Aggregate) { column } else { name_for_any_task(column) }
}

fn name_for_any_task(column: &str) -> &str {
    match column {
        "aggregated_at" => "task_done_at",
        "never_aggregates" => "task_never_done",
        "aggregated" => "task_done",
        "share_aggregated" => "share_done",
        "dispersion" => "task_score",
        "dispersion_optimum" => "task_optimum",
        "dispersion_ratio" => "task_shortfall",
        _ => column,
    }
}

fn columns(map: &Map, before: &[&str], after: &[&str]) -> Vec<String> {
    let names = |names: &[&str]| names.iter().map(|column| name(map, column).to_owned()).collect::<Vec<_>>();
    [names(before), map.axes.iter().map(|axis| axis.quantity.column()).collect(), names(after)].concat()
}

/// A cell's two values as plain numbers. An angle such as `30deg` is given in radians.
fn values(map: &Map, cell: usize) -> [String; 2] {
    let texts = map.values_at(cell);
    [0, 1].map(|side| {
        let number = map.axes[side].quantity.limits().and_then(|limits| limits.parse(texts[side]).ok());
        number.map_or(texts[side].to_owned(), |number| number.to_string())
    })
}

impl Stored for Map {
    const KIND: &'static str = "map";
    const SUMMARY: &'static str = "map.csv";
    const PICTURES: &'static [&'static str] = &["map.png", "map.svg"];

    fn open(path: &Path) -> Result<Self> {
        file::read(&Input::read(path)?).map(|loaded| loaded.content)
    }

    fn definition(&self) -> Result<String> {
        file::write(self)
    }

    /// The map's measure is not hashed, because another measure only colours the same runs differently.
    fn fingerprint(&self, run: usize) -> Result<Fingerprint> {
        Ok(Fingerprint::of(&self.scene_of(run)?, self.cutoff, "map"))
    }

    fn header(&self) -> Vec<String> {
        let result =
            ["cutoff", "aggregated_at", "never_aggregates", "outcome", "dispersion", "dispersion_optimum", "engine"];
        columns(self, &["run", "seed"], &result)
    }

    fn row(&self, result: &MapResult) -> Result<Vec<String>> {
        let MapResult { run, wait, outcome, score, optimum, engine, motion: _ } = *result;
        let mut cells = vec![run.to_string(), self.seed_of(run).to_string()];
        cells.extend(values(self, run / self.repeats));
        cells.extend([cell(self.cutoff), optional_cell(wait.reached_at()), (wait.end == End::Never).to_string()]);
        cells.extend([outcome.key(self.task_of(run)).into(), optional_cell(score), cell(optimum), engine.to_string()]);
        Ok(cells)
    }

    fn last_header(&self) -> Vec<String> {
        MotionColumns::header().into()
    }

    fn last_cells(&self, result: &MapResult) -> Vec<String> {
        result.motion.cells().into()
    }

    /// The releases without the measures of motion judged a swarm's motion by another rule.
    fn is_up_to_date(&self, result: &MapResult) -> bool {
        result.has_motion() || !(result.outcome.is_judged() || self.measure.of_motion().is_some())
    }

    fn read_row(&self, row: &Row) -> Option<MapResult> {
        let cell = |column: &str| row.cell(column).or(row.cell(name_for_any_task(column)));
        let number = |name: &str| cell(name)?.parse::<f64>().ok();
        Some(MapResult {
            run: cell("run")?.parse().ok()?,
            wait: TimeToGoal::new(number("aggregated_at"), self.cutoff, cell("never_aggregates")?.parse().ok()?),
            outcome: Outcome::of_key(cell("outcome")?)?,
            score: number("dispersion"),
            optimum: number("dispersion_optimum")?,
            engine: cell("engine")?.parse().ok()?,
            motion: MotionColumns::read(row),
        })
    }

    /// The release before the `inputs` column looked only at the last 10 s, and said "deadlocks" and "never" too
    /// easily.
    fn is_still_valid(&self, result: &MapResult) -> bool {
        result.outcome == Outcome::Done
            || (result.outcome == Outcome::Livelocked && self.task_of(result.run) == Task::Aggregate)
    }

    fn summary(&self, results: &RunResults<Self>) -> Result<Vec<u8>> {
        let cells = cells::summarise(self, results);
        let figures = [
            "cutoff",
            "runs",
            "aggregated",
            "share_aggregated",
            "mean_time",
            "dispersion",
            "dispersion_ratio",
            "outcome",
        ];
        let mut table = csv_line(&[columns(self, &[], &figures), self.last_header()].concat())?;
        for (index, found) in cells.iter().enumerate().filter_map(|(index, cell)| Some((index, cell.as_ref()?))) {
            let waits = found.waits;
            let counts = [self.cutoff, waits.runs as f64, waits.reached as f64, waits.share_reached()];
            let figures = counts.into_iter().chain([waits.time.mean]).map(cell);
            let figures = figures.chain([found.score, found.shortfall].map(optional_cell));
            let outcome = found.typical.outcome.key(self.task_of(found.typical.run));
            let row =
                values(self, index).into_iter().chain(figures).chain([outcome.into()]).chain(found.motion.cells());
            table.extend(csv_line(&row.collect::<Vec<_>>())?);
        }
        Ok(table)
    }

    fn pictures(&self, results: &RunResults<Self>) -> Result<Vec<Vec<u8>>> {
        let picture = svg::row(&[chart(self, &cells::summarise(self, results)).draw(PICTURE_SIZE, &LIGHT)]);
        Ok(vec![raster::png(&picture, 2.0)?, picture.into()])
    }
}
