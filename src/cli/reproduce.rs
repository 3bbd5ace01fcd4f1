//! `huddle reproduce`: runs the paper's experiments.

use std::path::PathBuf;

use clap::ValueEnum;

use super::flags::Threads;
use super::terminal::{progress_bar, say};
use crate::error::{About, Result};
use crate::experiment::reproduce::{Experiment, reproduce};
use crate::scene::parse_seed;

#[derive(clap::Args)]
#[command(
    after_help = "Run the same command again to resume.\n\nExamples:\n  huddle reproduce --out paper\n  huddle reproduce cone --quick --out paper"
)]
pub struct ReproduceArgs {
    /// Which experiments to run [default: all]
    #[arg(value_name = "FIGURE")]
    figures: Vec<Experiment>,
    /// The folder for report.html, the figures and the tables
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Use fewer values and seeds
    #[arg(long)]
    quick: bool,
    /// The first seed; another shows which verdicts are chance
    #[arg(long, value_name = "S", default_value = "1", allow_hyphen_values = true)]
    seed: String,
    #[command(flatten)]
    threads: Threads,
}

impl ReproduceArgs {
    pub fn perform(self) -> Result<()> {
        self.threads.install()?;
        let experiments = if self.figures.is_empty() { Experiment::value_variants() } else { &self.figures };
        let first_seed = parse_seed(&self.seed).about("--seed")?;
        let findings = reproduce(experiments, &self.out, self.quick, first_seed, &progress_bar())?;
        for finding in findings {
            say(finding.title)?;
            finding
                .claims
                .iter()
                .try_for_each(|claim| say(&format!("  {:<18} {}", claim.verdict.name(), claim.statement)))?;
        }
        say(&format!("Report: {}", self.out.join("report.html").display()))
    }
}
