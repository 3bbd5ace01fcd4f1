//! The paper's experiments and one of Huddle's own, each with its claims and a verdict computed from the data.

mod bench;
mod claim;
mod courses;
mod estimate;
mod fixed_starts;
mod lattice;
mod livelock;
mod plane;
mod report;
pub mod theorem;
mod trace;

use std::path::Path;

use bench::Bench;
use claim::Finding;

use super::Progress;
use crate::error::Result;
use crate::files::{create_folder, write_atomically};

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
    /// Not in the paper: Huddle's own finding
    Livelock,
}

impl Experiment {
    pub fn name(self) -> String {
        clap::ValueEnum::to_possible_value(&self).map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

/// Runs the experiments, and writes their figures, tables and `report.html` into `out`.
pub fn reproduce(
    experiments: &[Experiment],
    out: &Path,
    quick: bool,
    first_seed: u64,
    progress: &dyn Progress,
) -> Result<Vec<Finding>> {
    let mut findings = Vec::new();
    for &experiment in experiments {
        // Quick sweeps and other seeds get their own folders, so that they do not replace each other's rows.
        let seeds = if first_seed == 1 { String::new() } else { format!("-from-seed-{first_seed}") };
        let folder = out.join(experiment.name() + if quick { "-quick" } else { "" } + &seeds);
        let bench = Bench { folder, quick, first_seed, progress };
        create_folder(&bench.folder)?;
        let finding = match experiment {
            Experiment::Metrics => courses::on_plane(&bench),
            Experiment::Deadlock => fixed_starts::deadlock(&bench),
            Experiment::SymmetricCycle => fixed_starts::symmetric_cycle(&bench),
            Experiment::MotionNoise => plane::motion_noise(&bench),
            Experiment::ErrorProb => plane::error_prob(&bench),
            Experiment::ConeTheorem => theorem::cone_theorem(&bench),
            Experiment::Cone => plane::cone(&bench),
            Experiment::LatticeMetrics => courses::on_lattice(&bench),
            Experiment::LatticeErrorProb => lattice::error_prob(&bench),
            Experiment::LatticePerturbation => lattice::perturbation(&bench),
            Experiment::Livelock => livelock::livelock(&bench),
        }?;
        write_atomically(&out.join(experiment.name() + ".svg"), &finding.svg)?;
        findings.push(finding);
    }
    write_atomically(&out.join("claims.csv"), report::claims_csv(&findings)?)?;
    let part = |own: bool| {
        let chosen =
            findings.iter().zip(experiments).filter(|(_, experiment)| (**experiment == Experiment::Livelock) == own);
        chosen.map(|(finding, _)| finding).collect::<Vec<_>>()
    };
    let (of_paper, own) = (part(false), part(true));
    write_atomically(&out.join("report.html"), report::html(&of_paper, &own, quick, first_seed))?;
    Ok(findings)
}
