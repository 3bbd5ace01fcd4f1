//! What the experiments share: the paper's set-up, and sweeps over its swarm sizes.

use std::ops::RangeBounds;
use std::path::{Path, PathBuf};

use super::claim::{Case, Claim, Finding};
use super::estimate::{Estimate, Shown};
use crate::error::Result;
use crate::experiment::figure::Figure;
use crate::experiment::progress::Progress;
use crate::experiment::seeds::Seeds;
use crate::experiment::shard::Shard;
use crate::experiment::study::{RunResults, Study};
use crate::experiment::sweep::Sweep;
use crate::experiment::sweep::results::{self, Point};
use crate::experiment::time_to_goal::End;
use crate::experiment::{results_folder, statistics};
use crate::files::Angles;
use crate::model::rules::{Physics, WorldKind};
use crate::scene::{Scene, Setting, SettingMap, move_to_world};

/// One experiment while it runs: its folder, its seeds and its progress.
pub struct Bench<'a> {
    pub folder: PathBuf,
    pub quick: bool,
    pub first_seed: u64,
    pub progress: &'a dyn Progress,
}

/// The paper's set-up in either world, with these settings changed.
pub fn paper_scene(world: WorldKind, settings: &[(Setting, &str)]) -> Result<Scene> {
    let mut scene = Scene::default();
    scene.settings.physics = Physics::Paper;
    move_to_world(&mut scene, world);
    crate::scene::setting::apply_all(&mut scene, settings.iter().copied(), "")?;
    Ok(scene)
}

/// One swarm size's results along a varied setting.
pub struct Curve {
    pub robots: String,
    pub points: Vec<(f64, Point)>,
}

impl Curve {
    fn seeds(&self) -> usize {
        self.points[0].1.runs.len()
    }

    pub fn label(&self) -> String {
        format!("n = {}", self.robots)
    }

    /// The curve's mean times, from the runs with these seeds.
    pub fn means(&self, seeds: &[usize]) -> Means {
        let mean = |point: &Point| statistics::mean(seeds.iter().map(|&seed| point.runs[seed].aggregation.time));
        Means(self.points.iter().map(|(x, point)| (*x, mean(point))).collect())
    }

    pub fn estimate(&self, figure: impl Fn(Means) -> f64) -> Estimate {
        Estimate::over_seeds(self.seeds(), |seeds| figure(self.means(seeds)))
    }

    pub fn ratio(&self, ratio: impl Fn(Means) -> f64, wanted: impl RangeBounds<f64>) -> Case {
        self.estimate(ratio).case(&self.label(), Shown::Ratio, wanted)
    }

    /// Tests the share of cut-off runs, among those whose setting is between `from` and `to`.
    pub fn cut_off(&self, from: f64, to: f64, wanted: impl RangeBounds<f64>) -> Case {
        let points = || self.points.iter().filter(|(x, _)| (from..=to).contains(x)).map(|(_, point)| point);
        let count = |seed: usize| points().filter(|point| point.runs[seed].aggregation.end != End::Reached).count();
        let (counts, runs) = (Vec::from_iter((0..self.seeds()).map(count)), points().count() * self.seeds());
        let share = |seeds: &[usize]| seeds.iter().map(|&seed| counts[seed]).sum::<usize>() as f64 / runs as f64;
        let estimate =
            Estimate::over_seeds(self.seeds(), share).or_wider(Estimate::of_share(counts.iter().sum(), runs));
        estimate.case(&self.label(), Shown::Percent, wanted)
    }
}

/// Each value of a setting, with its mean time.
pub struct Means(pub Vec<(f64, f64)>);

impl Means {
    /// The mean time of all runs whose setting is between `from` and `to`.
    pub fn over(&self, from: f64, to: f64) -> f64 {
        statistics::mean(self.0.iter().filter(|(x, _)| (from..=to).contains(x)).map(|(_, time)| *time))
    }

    pub fn at(&self, x: f64) -> f64 {
        self.over(x, x)
    }

    /// The fastest value of the setting, and its mean time.
    pub fn best(&self) -> (f64, f64) {
        self.0.iter().copied().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((f64::NAN, f64::NAN))
    }
}

pub struct Measured {
    pub curves: Vec<Curve>,
    pub seeds: usize,
    pub figure: Figure,
    pub method: String,
}

impl Measured {
    pub fn finding(self, title: &'static str, claims: Vec<Claim>) -> Result<Finding> {
        Ok(Finding { title, method: self.method, svg: self.figure.to_svg()?, claims })
    }
}

impl Bench<'_> {
    pub fn pick<T>(&self, full: T, quick: T) -> T {
        if self.quick { quick } else { full }
    }

    /// Runs a sweep from the experiment's first seed on. `folder` is relative to the experiment's folder.
    pub fn perform(&self, sweep: &mut Sweep, folder: impl AsRef<Path>) -> Result<RunResults<Sweep>> {
        sweep.scene.seed = self.first_seed;
        results_folder::perform(sweep, &self.folder.join(folder), Shard::WHOLE, self.progress).map(|done| done.results)
    }

    /// Sweeps `setting` over `values` for each of the paper's swarm sizes.
    pub fn sweep(&self, title: &str, scene: Scene, setting: Setting, values: &str) -> Result<Measured> {
        let world = scene.world();
        let mut sweep = Sweep::new(Scene { title: title.into(), ..scene });
        let sizes = world.pick("10,25,50,100", "50,100,150,200");
        sweep.vary(&SettingMap([(Setting::Robots, sizes.into()), (setting, values.into())].into()), "")?;
        sweep.seeds = Seeds::Counted(self.pick(world.pick(25, 20), world.pick(8, 5)));
        let results = self.perform(&mut sweep, "")?;

        let (xs, mut points) = (
            sweep.axes()[1].numbers(Angles::Radians).unwrap_or_default(),
            results::summarise(&sweep, &results).into_iter(),
        );
        let curve =
            |robots: &str| Curve { robots: robots.into(), points: xs.iter().copied().zip(points.by_ref()).collect() };
        let method = format!(
            "{} runs: {} values, {} seeds each. Dots are runs and lines are means, with 95% intervals. A run that is cut off at {} {} counts as that long.",
            sweep.runs(),
            xs.len(),
            sweep.repeats(),
            sweep.cutoff,
            world.time_unit()
        );
        Ok(Measured {
            curves: sizes.split(',').map(curve).collect(),
            seeds: sweep.repeats(),
            figure: results::figure(&sweep, &results),
            method,
        })
    }
}
