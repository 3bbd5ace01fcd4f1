//! A discovery's folder, and the columns of its tables.

use std::path::Path;

use super::behaviour::Behaviour;
use super::definition::Discovery;
use super::file;
use super::selection::{file_name, most_different, scene_of};
use super::sheet::contact_sheet;
use crate::error::Result;
use crate::experiment::fingerprint::Fingerprint;
use crate::experiment::motion_columns::MotionColumns;
use crate::experiment::run_table::csv_line;
use crate::experiment::stored_row::Row;
use crate::experiment::study::{RunResults, Stored};
use crate::files::Input;
use crate::model::verdicts::Outcome;
use crate::picture::raster;
use crate::scene::table_text::WHEEL_SPEEDS;
use crate::scene::{Setting, format};

impl Stored for Discovery {
    const KIND: &'static str = "discovery";
    const SUMMARY: &'static str = "behaviours.csv";
    const PICTURES: &'static [&'static str] = &["sheet.png", "sheet.svg"];

    fn open(path: &Path) -> Result<Self> {
        file::read(&Input::read(path)?).map(|loaded| loaded.content)
    }

    fn definition(&self) -> Result<String> {
        file::write(self)
    }

    /// The scene and the run's number decide its controller, however many runs follow.
    fn fingerprint(&self, run: usize) -> Result<Fingerprint> {
        Ok(Fingerprint::of(&self.scene, self.cutoff, &format!("discovery, run {run}")))
    }

    fn header(&self) -> Vec<String> {
        let wheels = Setting::speeds().take(self.scene.settings.controller.speeds().len()).map(Setting::column);
        let names = ["run", "seed", "outcome"].map(String::from).into_iter().chain(wheels);
        names.chain(MotionColumns::header()).chain(["engine".into()]).collect()
    }

    fn row(&self, Behaviour { run, controller, outcome, motion, engine }: &Behaviour) -> Result<Vec<String>> {
        let start = [run.to_string(), self.scene.seed.to_string(), outcome.key(self.scene.settings.task).into()];
        let wheels = controller.speeds().iter().map(f64::to_string);
        Ok(start.into_iter().chain(wheels).chain(motion.cells()).chain([engine.to_string()]).collect())
    }

    fn read_row(&self, row: &Row) -> Option<Behaviour> {
        let mut controller = self.scene.settings.controller;
        for (speed, wheel) in controller.speeds_mut().iter_mut().zip(Setting::speeds()) {
            *speed = WHEEL_SPEEDS.parse(row.cell(&wheel.column())?).ok()?;
        }
        Some(Behaviour {
            run: row.cell("run")?.parse().ok()?,
            controller,
            outcome: Outcome::of_key(row.cell("outcome")?)?,
            motion: Some(MotionColumns::read(row)).filter(|motion| !motion.cells().contains(&String::new()))?,
            engine: row.cell("engine")?.parse().ok()?,
        })
    }

    fn summary(&self, results: &RunResults<Self>) -> Result<Vec<u8>> {
        let mut table = csv_line(&[vec!["file".into()], self.header()].concat())?;
        for (place, behaviour) in most_different(self, results).iter().enumerate() {
            table.extend(csv_line(&[vec![file_name(place)], self.row(behaviour)?].concat())?);
        }
        Ok(table)
    }

    fn pictures(&self, results: &RunResults<Self>) -> Result<Vec<Vec<u8>>> {
        let sheet = contact_sheet(self, &most_different(self, results))?;
        Ok(vec![raster::png(&sheet, 1.5)?, sheet.into()])
    }

    fn scene_files(&self, results: &RunResults<Self>) -> Result<Vec<(String, Vec<u8>)>> {
        let file = |(place, behaviour)| Ok((file_name(place), format::write(&scene_of(self, behaviour))?.into()));
        most_different(self, results).iter().enumerate().map(file).collect()
    }
}
