//! What other plugins may know about the Lab's studies.

use bevy::ecs::system::SystemParam;
use bevy::prelude::Res;

use super::batch::{Batch, LabResults, LabStudy};
use super::fields::Mode;
use crate::app::commands::{LabMode, StudyCopy};
use crate::error::Result;
use crate::experiment::discovery::Discovery;
use crate::experiment::map::Map;
use crate::experiment::run_table;
use crate::experiment::sweep::Sweep;
use crate::language::in_english;
use crate::link;
use crate::scene::study_label;

#[derive(SystemParam)]
pub struct Studies<'w> {
    mode: Res<'w, Mode>,
    sweep: Res<'w, Batch<Sweep>>,
    map: Res<'w, Batch<Map>>,
    discovery: Res<'w, Batch<Discovery>>,
}

impl Studies<'_> {
    /// Which study the Lab shows.
    pub fn mode(&self) -> LabMode {
        self.mode.0
    }

    /// The results of one study, if a run has finished.
    pub fn results(&self, mode: LabMode) -> Option<&dyn AnyResults> {
        fn of<S: LabStudy>(batch: &Batch<S>) -> Option<&dyn AnyResults> {
            batch.lab_results().filter(|found| !found.results.is_empty()).map(|found| found as _)
        }
        [of(&self.sweep), of(&self.map), of(&self.discovery)][mode as usize]
    }

    pub fn unsaved(&self) -> impl Iterator<Item = LabMode> {
        LabMode::ALL.into_iter().filter(|&mode| self.results(mode).is_some_and(|found| found.has_unsaved_runs()))
    }

    /// A value that changes when the unsaved results need a new copy. While a study runs, that is when its runs have
    /// doubled, because a copy of many runs is slow.
    pub fn progress(&self) -> [Option<(u64, usize)>; 3] {
        fn of<S: LabStudy>(batch: &Batch<S>) -> Option<(u64, usize)> {
            let found = batch.lab_results().filter(|found| found.is_unsaved())?;
            Some((
                found.number,
                if batch.is_running() { 1 << found.results.len().ilog2() } else { found.results.len() },
            ))
        }
        [of(&self.sweep), of(&self.map), of(&self.discovery)]
    }
}

/// Makes a copy of a study. It owns its data, so it can run as a job.
pub type Copier = Box<dyn FnOnce() -> Result<StudyCopy> + Send>;

/// The results of any study.
pub trait AnyResults {
    fn title(&self) -> String;
    fn has_unsaved_runs(&self) -> bool;
    /// The content of `runs.csv`.
    fn table(&self) -> Result<Vec<u8>>;
    fn svg(&self) -> Result<String>;
    fn copier(&self) -> Copier;
}

impl<S: LabStudy> AnyResults for LabResults<S> {
    fn title(&self) -> String {
        study_label(self.study.scene(), &self.study.varied())
    }

    fn has_unsaved_runs(&self) -> bool {
        self.is_unsaved()
    }

    fn table(&self) -> Result<Vec<u8>> {
        in_english(|| run_table::write(&self.study, &self.results))
    }

    fn svg(&self) -> Result<String> {
        let mut pictures = S::PICTURES.iter().zip(self.study.pictures(&self.results)?);
        let (_, svg) = pictures.find(|(name, _)| name.ends_with(".svg")).expect("every study has an SVG");
        Ok(String::from_utf8_lossy(&svg).into_owned())
    }

    fn copier(&self) -> Copier {
        let (study, results) = (self.study.clone(), self.results.clone());
        Box::new(move || {
            let runs = link::pack_text(&String::from_utf8_lossy(&in_english(|| run_table::write(&study, &results))?));
            Ok(StudyCopy { mode: S::MODE, definition: study.definition()?, runs })
        })
    }
}
