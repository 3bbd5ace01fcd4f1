//! The paper's experiments, each with its claims and a verdict computed from the data.

mod lattice;
mod plane;
mod report;
mod single_runs;
mod theorem;

use std::path::{Path, PathBuf};

use super::figure::Figure;
use super::ledger::{self, Shard};
use super::results::{self, Point};
use super::seeds::Seeds;
use super::sweep::Sweep;
use super::{Progress, statistics};
use crate::error::Result;
use crate::files::{create_folder, write_atomically};
use crate::model::settings::{Physics, World};
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::scene::setting_map::SettingMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Experiment {
    Metrics,
    Deadlock,
    SymmetricCycle,
    MotionNoise,
    ErrorProb,
    ConeTheorem,
    Cone,
    LatticeMetrics,
    LatticeErrorProb,
    LatticePerturbation,
}

impl Experiment {
    pub fn name(self) -> String {
        clap::ValueEnum::to_possible_value(&self).map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Agrees,
    Partly,
    Disagrees,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        ["agrees", "partly", "disagrees"][self as usize]
    }
}

pub struct Claim {
    /// What the paper says, in other words.
    pub statement: &'static str,
    /// What must hold in each case for it to count as borne out.
    pub test: &'static str,
    pub measured: String,
    pub verdict: Verdict,
}

impl Claim {
    /// Each case is whether it passes the test, and what was measured.
    fn new(statement: &'static str, test: &'static str, cases: impl IntoIterator<Item = (bool, String)>) -> Self {
        let (passes, measured): (Vec<bool>, Vec<String>) = cases.into_iter().unzip();
        let verdict = match (passes.contains(&true), passes.contains(&false)) {
            (true, false) => Verdict::Agrees,
            (true, true) => Verdict::Partly,
            (false, _) => Verdict::Disagrees,
        };
        Self { statement, test, measured: measured.join("; "), verdict }
    }
}

pub struct Finding {
    pub title: &'static str,
    method: String,
    svg: String,
    pub claims: Vec<Claim>,
}

/// One experiment while it runs.
struct Bench<'a> {
    folder: PathBuf,
    quick: bool,
    progress: &'a dyn Progress,
}

/// Runs the experiments, and writes their figures, tables and `report.html` into `out`.
pub fn reproduce(experiments: &[Experiment], out: &Path, quick: bool, progress: &dyn Progress) -> Result<Vec<Finding>> {
    let mut findings = Vec::new();
    for &experiment in experiments {
        // Quick sweeps have folders of their own, so that a full run never resumes from one.
        let bench = Bench { folder: out.join(experiment.name() + if quick { "-quick" } else { "" }), quick, progress };
        create_folder(&bench.folder)?;
        let finding = match experiment {
            Experiment::Metrics => single_runs::metrics(&bench),
            Experiment::Deadlock => single_runs::deadlock(&bench),
            Experiment::SymmetricCycle => single_runs::symmetric_cycle(&bench),
            Experiment::MotionNoise => plane::motion_noise(&bench),
            Experiment::ErrorProb => plane::error_prob(&bench),
            Experiment::ConeTheorem => theorem::cone_theorem(&bench),
            Experiment::Cone => plane::cone(&bench),
            Experiment::LatticeMetrics => single_runs::lattice_metrics(&bench),
            Experiment::LatticeErrorProb => lattice::error_prob(&bench),
            Experiment::LatticePerturbation => lattice::perturbation(&bench),
        }?;
        write_atomically(&out.join(experiment.name() + ".svg"), &finding.svg)?;
        findings.push(finding);
    }
    write_atomically(&out.join("claims.csv"), report::claims_csv(&findings)?)?;
    write_atomically(&out.join("report.html"), report::html(&findings, quick))?;
    Ok(findings)
}

/// The paper's set-up in either world, with these settings on top.
fn paper_scene(world: World, settings: &[(Setting, &str)]) -> Result<Scene> {
    let mut scene = Scene::default();
    scene.settings.physics = Physics::Paper;
    scene.move_to(world);
    crate::scene::setting::apply_all(&mut scene, settings.iter().copied(), "")?;
    Ok(scene)
}

/// One swarm size's results along a varied setting.
struct Curve {
    robots: String,
    points: Vec<(f64, Point)>,
}

impl Curve {
    fn within(&self, from: f64, to: f64) -> impl Iterator<Item = &Point> {
        self.points.iter().filter(move |(x, _)| (from..=to).contains(x)).map(|(_, point)| point)
    }

    /// The mean time over all runs with the setting from `from` to `to`.
    fn mean(&self, from: f64, to: f64) -> f64 {
        statistics::mean(self.within(from, to).map(|point| point.time.mean))
    }

    fn at(&self, x: f64) -> f64 {
        self.mean(x, x)
    }

    fn share_cut_off(&self, from: f64, to: f64) -> f64 {
        1.0 - statistics::mean(self.within(from, to).map(Point::share_aggregated))
    }

    /// The fastest value of the setting, and its mean time.
    fn best(&self) -> (f64, f64) {
        let times = self.points.iter().map(|(x, point)| (*x, point.time.mean));
        times.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((f64::NAN, f64::NAN))
    }

    fn case(&self, passes: bool, measured: impl std::fmt::Display) -> (bool, String) {
        (passes, format!("n = {}: {measured}", self.robots))
    }

    /// A case about a ratio.
    fn ratio(&self, ratio: f64, passes: impl Fn(f64) -> bool) -> (bool, String) {
        self.case(passes(ratio), format!("{ratio:.2}×"))
    }
}

struct Measured {
    curves: Vec<Curve>,
    figure: Figure,
    method: String,
}

impl Measured {
    fn finding(self, title: &'static str, claims: Vec<Claim>) -> Result<Finding> {
        Ok(Finding { title, method: self.method, svg: self.figure.to_svg()?, claims })
    }
}

impl Bench<'_> {
    fn pick<T>(&self, full: T, quick: T) -> T {
        if self.quick { quick } else { full }
    }

    /// Sweeps `setting` over `values` for each of the paper's swarm sizes.
    fn sweep(&self, title: &str, scene: Scene, setting: Setting, values: &str) -> Result<Measured> {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verdict_follows_its_cases() {
        let verdict = |cases: &[bool]| Claim::new("", "", cases.iter().map(|&passes| (passes, String::new()))).verdict;
        assert_eq!(verdict(&[true, true]), Verdict::Agrees);
        assert_eq!(verdict(&[true, false]), Verdict::Partly);
        assert_eq!(verdict(&[false]), Verdict::Disagrees);
    }
}
