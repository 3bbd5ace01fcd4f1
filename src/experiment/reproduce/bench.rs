//! What the experiments share: the paper's set-up, and sweeps over its swarm sizes.

use std::path::PathBuf;

use super::claim::{Claim, Finding};
use crate::error::Result;
use crate::experiment::figure::Figure;
use crate::experiment::ledger::{self, Shard};
use crate::experiment::seeds::Seeds;
use crate::experiment::study::Study;
use crate::experiment::sweep::Sweep;
use crate::experiment::sweep::results::{self, Point};
use crate::experiment::{Progress, statistics};
use crate::model::settings::Physics;
use crate::model::world::World;
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::scene::setting_map::SettingMap;

/// One experiment while it runs.
pub struct Bench<'a> {
    pub folder: PathBuf,
    pub quick: bool,
    pub progress: &'a dyn Progress,
}

/// The paper's set-up in either world, with these settings on top.
pub fn paper_scene(world: World, settings: &[(Setting, &str)]) -> Result<Scene> {
    let mut scene = Scene::default();
    scene.settings.physics = Physics::Paper;
    scene.move_to(world);
    crate::scene::setting::apply_all(&mut scene, settings.iter().copied(), "")?;
    Ok(scene)
}

/// One swarm size's results along a varied setting.
pub struct Curve {
    pub robots: String,
    pub points: Vec<(f64, Point)>,
}

impl Curve {
    pub fn within(&self, from: f64, to: f64) -> impl Iterator<Item = &Point> {
        self.points.iter().filter(move |(x, _)| (from..=to).contains(x)).map(|(_, point)| point)
    }

    /// The mean time over all runs with the setting from `from` to `to`.
    pub fn mean(&self, from: f64, to: f64) -> f64 {
        statistics::mean(self.within(from, to).map(|point| point.waits.time.mean))
    }

    pub fn at(&self, x: f64) -> f64 {
        self.mean(x, x)
    }

    pub fn share_cut_off(&self, from: f64, to: f64) -> f64 {
        1.0 - statistics::mean(self.within(from, to).map(|point| point.waits.share_reached()))
    }

    /// The fastest value of the setting, and its mean time.
    pub fn best(&self) -> (f64, f64) {
        let times = self.points.iter().map(|(x, point)| (*x, point.waits.time.mean));
        times.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((f64::NAN, f64::NAN))
    }

    pub fn case(&self, passes: bool, measured: impl std::fmt::Display) -> (bool, String) {
        (passes, format!("n = {}: {measured}", self.robots))
    }

    /// A case about a ratio.
    pub fn ratio(&self, ratio: f64, passes: impl Fn(f64) -> bool) -> (bool, String) {
        self.case(passes(ratio), format!("{ratio:.2}×"))
    }
}

pub struct Measured {
    pub curves: Vec<Curve>,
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

    /// Sweeps `setting` over `values` for each of the paper's swarm sizes.
    pub fn sweep(&self, title: &str, scene: Scene, setting: Setting, values: &str) -> Result<Measured> {
        let world = scene.world();
        let mut sweep = Sweep::new(Scene { title: title.into(), ..scene });
        let sizes = world.pick("10,25,50,100", "50,100,150,200");
        sweep.vary(&SettingMap([(Setting::Robots, sizes.into()), (setting, values.into())].into()), "")?;
        sweep.seeds = Seeds::Counted(self.pick(world.pick(25, 20), world.pick(8, 5)));
        let outcomes = ledger::perform(&sweep, &self.folder, Shard::WHOLE, self.progress)?;

        let (xs, mut points) =
            (sweep.axes()[1].numbers().unwrap_or_default(), results::summarise(&sweep, &outcomes).into_iter());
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
            figure: results::figure(&sweep, &outcomes),
            method,
        })
    }
}
