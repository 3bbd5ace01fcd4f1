//! Exports the run, the view or the Lab's results to files.

use bevy::prelude::{On, Res};

use crate::app::commands::{Command, DocumentCommand, Export, FilePurpose, Outbox, Tab, UiState};
use crate::app::floor::FloorPicture;
use crate::app::lab::Studies;
use crate::app::platform::Files;
use crate::app::playback::Simulation;
use crate::app::plots::exported_metrics;
use crate::error::{Loaded, Result};
use crate::experiment::{Figure, panels_svg};
use crate::files::Content;
use crate::language::in_english;
use crate::model::measures::Metric;
use crate::picture;
use crate::scene::Detail;
use crate::session::Snapshot;
use crate::sim::{Sample, samples};

/// Writes an export. In a comparison, all exports except the tables of poses hold both sides.
pub fn respond(
    command: On<DocumentCommand>,
    (simulation, ui_state, studies): (Res<Simulation>, Res<UiState>, Studies),
    floor_picture: FloorPicture,
    mut out: Outbox,
) {
    let DocumentCommand::Write(FilePurpose::Export(export), path) = command.event() else { return };
    let snapshot = simulation.snapshot();
    let metrics = exported_metrics(snapshot, &ui_state);
    let table = |text: String| Ok(Loaded::plain(text.into_bytes()));
    let study = studies.results(studies.mode()).filter(|_| ui_state.tab == Tab::Lab);
    let (content, bytes) = match export {
        Export::Metrics if let Some(study) = study => (Content::Table, study.table().map(Loaded::plain)),
        Export::View | Export::Plots if let Some(study) = study => {
            (Content::Picture, study.svg().and_then(|svg| picture::encode(svg, path, 2.0)))
        }
        Export::Metrics => (Content::Table, table(in_english(|| metrics_csv(snapshot, &metrics)))),
        Export::Poses => (Content::Poses, table(Detail::Poses.table(snapshot.present()))),
        Export::Discs => (Content::Poses, table(Detail::Everything.table(snapshot.present()))),
        Export::Plots => {
            (Content::Picture, plots_svg(snapshot, &metrics).and_then(|svg| picture::encode(svg, path, 2.0)))
        }
        Export::View => {
            (Content::Picture, picture::encode_row(&floor_picture.pictures(floor_picture.size().round()), path, 2.0))
        }
        Export::Gif => return,
    };
    let mut warnings = Vec::from_iter(content.misnamed(path));
    let written = bytes.and_then(|bytes| Files::write(path, &bytes.unload(&mut warnings)));
    out.send(Command::report_writing(path, &written));
    out.send_all(warnings.iter().filter(|_| written.is_ok()).map(Command::warn));
}

/// In a comparison, two more columns give each row's side and the settings in which that side differs.
fn metrics_csv(snapshot: &Snapshot, metrics: &[Metric]) -> String {
    if !snapshot.is_comparing() {
        return samples::to_csv(&snapshot.side().samples, metrics);
    }
    let extended = |line: String, more: &str| format!("{},{more}\n", line.trim_end());
    let rows = snapshot.sides.iter().zip(["A", "B"]).enumerate().flat_map(|(index, (side, letter))| {
        // The names and values of settings come from Huddle, and contain no quotation marks.
        let more = format!("{letter},\"{}\"", snapshot.side_settings(index, |difference| &difference.for_tables));
        side.samples.iter().map(move |sample| extended(sample.csv_row(metrics), &more))
    });
    std::iter::once(extended(Sample::csv_header(metrics), "side,side_settings")).chain(rows).collect()
}

fn plots_svg(snapshot: &Snapshot, metrics: &[Metric]) -> Result<String> {
    let (side, world) = (snapshot.side(), snapshot.world());
    let names: Vec<String> = (0..snapshot.sides.len()).map(|side| snapshot.side_name(side)).collect();
    let runs: Vec<(&str, &[Sample])> =
        names.iter().zip(&snapshot.sides).map(|(name, side)| (name.as_str(), &side.samples[..])).collect();
    let marks: Vec<f64> = side.marks.iter().map(|mark| mark.at.time(world)).collect();
    let panel = |metric| Figure { marks: marks.clone(), ..Figure::of_metric(metric, &runs, side.optimum, world) };
    panels_svg(
        &if snapshot.is_comparing() { String::new() } else { side.label() },
        &Vec::from_iter(metrics.iter().copied().map(panel)),
    )
}
