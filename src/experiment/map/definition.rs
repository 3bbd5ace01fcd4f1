//! A map: a scene, two axes, and the order in which its cells are filled.

use std::cmp::Reverse;

use super::axis::{MOST_VALUES, MapAxis, PosePart, Quantity};
use super::trial::{MapResult, trial};
use crate::error::{Error, Result, bail, error};
use crate::experiment::motion_choice::with_measures_of_motion;
use crate::experiment::seeds::MOST_RUNS;
use crate::experiment::study::Study;
use crate::files::Limits;
use crate::language::{Noun, counted, tr};
use crate::model::measures::{Metric, Task};
use crate::model::rules::WorldKind;
use crate::scene::{Scene, Setting, SettingMap, apply_all};
use crate::sim::Trial;

/// The number of cells along an axis that is given as `FROM:TO`.
pub const CELLS: Limits = Limits::whole(2, MOST_VALUES);
pub const USUAL_CELLS: usize = 48;

with_measures_of_motion! {
    /// What the colours show. Every run takes all these measures.
    pub enum Measure {
        /// What the swarm has come to, such as aggregated, deadlocked, in a ring, milling or dispersed
        #[default]
        Outcome,
        /// The mean time to aggregation, or to do its other task
        Time,
        /// The share of runs that aggregate
        Share,
        /// Dispersion at the cutoff as a multiple of its optimum, or the other task's own metric
        Dispersion,
    }
}

impl Measure {
    pub fn label(self, task: Option<Task>) -> String {
        match (self, task) {
            (Self::Outcome, _) => tr!("Outcome").into(),
            (Self::Time, None) => tr!("Time until done").into(),
            (Self::Time, Some(Task::Tidy)) => tr!("Time until clustered").into(),
            (Self::Time, Some(Task::Near(..))) => tr!("Time until arrived").into(),
            (Self::Time, Some(Task::Cover(_))) => tr!("Time until covered").into(),
            (Self::Time, Some(task)) => task.time_label().into(),
            (Self::Share, None) => tr!("Share done").into(),
            (Self::Share, Some(task)) => [
                tr!("Share aggregated"),
                tr!("Share clustered"),
                tr!("Share sorted"),
                tr!("Share arrived"),
                tr!("Share covered"),
            ][task.index()]
            .into(),
            (Self::Dispersion, Some(Task::Aggregate)) => tr!("Final dispersion").into(),
            (Self::Dispersion, _) => task.map_or(tr!("Final score"), |task| task.metric().label()).into(),
            _ => self.of_motion().map_or("", Metric::label).into(),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Map {
    pub scene: Scene,
    /// Settings that must be applied after an axis, and so cannot be part of the scene. See [`Map::fix`].
    pub fixed: SettingMap,
    /// The horizontal axis and the vertical axis.
    pub axes: [MapAxis; 2],
    pub cells_a_side: usize,
    /// Every cell has the same seeds, counted up from the scene's.
    pub repeats: usize,
    pub cutoff: f64,
    pub measure: Measure,
}

impl Map {
    /// Applies these settings to every cell. An error names the setting, with `prefix` before the name.
    pub fn fix(&mut self, settings: &SettingMap, prefix: &str) -> Result<()> {
        let varied = self.varied();
        if let Some((setting, _)) = settings.iter().find(|(setting, _)| varied.contains(setting)) {
            bail!(tr!(
                "{prefix}{name}: is an axis of the map, so it cannot be fixed as well",
                prefix,
                name = setting.spec().key
            ));
        }
        self.fixed.0.retain(|setting, _| !varied.contains(setting));
        self.fixed.0.extend(settings.0.clone());
        self.fixed = self.fixed.apply_before(&varied, &mut self.scene, prefix)?;
        Ok(())
    }

    pub fn columns(&self) -> usize {
        self.axes[0].values.len()
    }

    pub fn cells(&self) -> usize {
        self.columns() * self.axes[1].values.len()
    }

    /// The column and row of a cell. Cells are numbered row by row from the bottom left.
    pub fn coordinates(&self, cell: usize) -> [usize; 2] {
        [cell % self.columns(), cell / self.columns()]
    }

    pub fn values_at(&self, cell: usize) -> [&str; 2] {
        let coordinates = self.coordinates(cell);
        [0, 1].map(|side| self.axes[side].values[coordinates[side]].as_str())
    }

    pub fn seed_of(&self, run: usize) -> u64 {
        self.scene.seed.wrapping_add((run % self.repeats) as u64)
    }

    pub fn scene_of(&self, run: usize) -> Result<Scene> {
        let (mut scene, poses) = self.settings_and_poses(run)?;
        if !poses.is_empty() {
            let mut robots = scene.start_state()?.discs.to_vec();
            for (index, part, value) in poses {
                match part {
                    PosePart::X => robots[index].position.x = value,
                    PosePart::Y => robots[index].position.y = value,
                    PosePart::Theta => robots[index].theta = value,
                }
            }
            scene.place(&robots);
        }
        Ok(scene)
    }

    /// A run's scene before the map moves any robot, and the changes of pose that the map makes.
    fn settings_and_poses(&self, run: usize) -> Result<(Scene, Vec<PoseChange>)> {
        let mut scene = Scene { seed: self.seed_of(run), ..self.scene.clone() };
        let values = self.axes.iter().map(|axis| axis.quantity).zip(self.values_at(run / self.repeats));
        let settings = values.clone().filter_map(|(quantity, value)| Some((quantity.setting()?, value)));
        apply_all(&mut scene, settings.chain(self.fixed.iter()), "")?;
        let mut poses = Vec::new();
        for (quantity, value) in values {
            let (Quantity::Pose(number, part), Some(limits)) = (quantity, quantity.limits()) else { continue };
            let named = |error: Error| error.about(quantity.key());
            if scene.world() == WorldKind::Lattice {
                return Err(named(Error::new(tr!("does not apply to the lattice, only to the plane"))));
            }
            if number > scene.start.count() {
                return Err(named(error!(tr!(
                    "the scene has only {robots}",
                    robots = counted(scene.start.count(), Noun::Robot)
                ))));
            }
            poses.push((number - 1, part, limits.parse(value).map_err(named)?));
        }
        Ok((scene, poses))
    }
}

/// A robot's index, and the new value of a part of its pose.
type PoseChange = (usize, PosePart, f64);

impl Study for Map {
    type Output = MapResult;

    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn check(&self) -> Result<()> {
        if self.axes[0].quantity == self.axes[1].quantity {
            bail!(tr!("both axes are {name}; choose two different ones", name = self.axes[0].quantity.key()));
        }
        self.measure.of_motion().map_or(Ok(()), |metric| metric.check_exists_in(self.scene.world()))?;
        if self.cells().saturating_mul(self.repeats) > MOST_RUNS {
            bail!(tr!("the map has more than the limit of {limit} runs", limit = MOST_RUNS));
        }
        (0..self.cells()).try_for_each(|cell| self.settings_and_poses(cell * self.repeats)?.0.check_layout())
    }

    fn runs(&self) -> usize {
        self.cells() * self.repeats
    }

    fn repeats(&self) -> usize {
        self.repeats
    }

    fn varied(&self) -> Vec<Setting> {
        self.axes.iter().filter_map(|axis| axis.quantity.setting()).collect()
    }

    fn settings_of(&self, run: usize) -> Result<Scene> {
        Ok(self.settings_and_poses(run)?.0)
    }

    /// A coarse grid comes first, then a grid twice as fine, and so on. Then the next seed follows.
    fn run_order(&self) -> Vec<usize> {
        let mut cells: Vec<usize> = (0..self.cells()).collect();
        cells.sort_by_key(|&cell| {
            let [column, row] = self.coordinates(cell);
            // Sorting by reversed bits spreads the cells of each grid over the whole map.
            (Reverse((column | row).trailing_zeros()), column.reverse_bits() ^ row.reverse_bits() >> 1)
        });
        (0..self.repeats).flat_map(|repeat| cells.iter().map(move |cell| cell * self.repeats + repeat)).collect()
    }

    fn trial(&self, run: usize) -> Result<impl Trial<Output = MapResult> + use<>> {
        trial(run, &self.scene_of(run)?, self.cutoff)
    }
}
