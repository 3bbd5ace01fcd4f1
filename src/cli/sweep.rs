//! `huddle sweep` and `huddle merge`

use std::path::{Path, PathBuf};

use super::flags::{DurationFlags, SceneFlags, Threads, number};
use super::terminal::{progress_bar, say, warn};
use crate::error::{Result, bail};
use crate::experiment::ledger::{self, Shard};
use crate::experiment::run_table::Outcomes;
use crate::experiment::seeds::{REPEATS, Seeds};
use crate::experiment::sweep::Sweep;
use crate::experiment::{results, sweep_file};
use crate::files::{Content, check_outputs};
use crate::scene::limits::parse_seed;
use crate::scene::source::Source;

const SWEEP_HELP: &str =
    "Any scene flag takes a list (10,25,50) or a range (FROM:TO:STEP); controllers are separated by `;`.
Several seeds are the repeats. In place of a scene, give a sweep file. Each run stops when it aggregates,
or at the cutoff: 300 s or 20000 rounds unless told otherwise. Run the same command again to resume.

Examples:
  huddle sweep --physics paper --robots 10,25 --cone 0:90deg:15deg --repeats 25 --out cones
  huddle sweep --lattice --error-prob 0.05:0.3:0.05 --out lattice
  huddle sweep cones/sweep.ron --shard 2/8 --out shards";

#[derive(clap::Args)]
#[command(after_help = SWEEP_HELP)]
pub struct SweepArgs {
    /// The folder for runs.csv, summary.csv, figure.svg and sweep.ron
    #[arg(long, value_name = "DIR", default_value = "sweep")]
    out: PathBuf,
    /// Runs for each combination, with seeds counted up from the scene's [default: 10]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    repeats: Option<String>,
    /// Do only the I-th of N shares, counted from 1; `huddle merge` joins them
    #[arg(long, value_name = "I/N")]
    shard: Option<String>,
    #[command(flatten)]
    duration: DurationFlags,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    scene: SceneFlags,
}

impl SweepArgs {
    pub fn perform(self) -> Result<()> {
        self.threads.install()?;
        let shard =
            self.shard.as_deref().map_or(Ok(Shard::WHOLE), Shard::parse).map_err(|error| error.about("--shard"))?;
        let outputs = ledger::outputs(&self.out, shard);
        let outputs = outputs.each_ref().map(|(path, content)| (path.as_path(), *content));
        let mut warnings = Vec::new();
        let mut sweep = match self.scene.open()? {
            Some(Source::Sweep(input)) => {
                let mut sweep = sweep_file::read(&input)?.unload(&mut warnings);
                check_outputs(Some((&input.path, Content::Sweep)), &outputs)?;
                self.scene.adopt(&mut sweep.scene)?;
                sweep
            }
            source => Sweep::new(self.scene.base_scene(source.as_ref(), &outputs)?),
        };
        self.choose_seeds(&mut sweep)?;
        warnings.extend(sweep.vary(&self.scene.settings, "--")?);
        sweep.cutoff = self.duration.get(sweep.scene.world())?.unwrap_or(sweep.cutoff);
        sweep.check()?;
        warnings.extend(sweep.warnings()?);
        warn(&warnings);

        let outcomes = ledger::perform(&sweep, &self.out, shard, &progress_bar())?;
        match shard {
            Shard::WHOLE => print_summary(&sweep, &outcomes, &self.out),
            _ => say(&format!("{} runs are in {}", outcomes.len(), self.out.join(shard.file_name()).display())),
        }
    }

    /// One seed is where the count starts; several are the repeats themselves.
    fn choose_seeds(&self, sweep: &mut Sweep) -> Result<()> {
        let repeats = number("--repeats", self.repeats.as_deref(), REPEATS)?.map(|repeats| repeats as usize);
        match self.scene.seed.as_deref() {
            Some(list) if list.contains([',', ':']) => {
                sweep.seeds = Seeds::parse(list).map_err(|error| error.about("--seed"))?
            }
            Some(seed) => {
                sweep.scene.seed = parse_seed(seed).map_err(|error| error.about("--seed"))?;
                sweep.seeds = Seeds::Counted(sweep.repeats());
            }
            None => {}
        }
        match (repeats, &mut sweep.seeds) {
            (Some(repeats), Seeds::Counted(count)) => *count = repeats,
            (Some(repeats), Seeds::Listed(seeds)) if repeats != seeds.len() => {
                bail!("--repeats: each of the {} listed seeds is one repeat; leave this flag out", seeds.len())
            }
            _ => {}
        }
        Ok(())
    }
}

fn print_summary(sweep: &Sweep, outcomes: &Outcomes, folder: &Path) -> Result<()> {
    let padded = |cells: Vec<String>| cells.iter().map(|cell| format!("{cell:<14} ")).collect::<String>();
    let names = padded(sweep.axes().iter().map(|axis| axis.setting.column()).collect());
    say(&format!("{names}{:>9} {:>9} {:>9}  aggregated", "mean", "95% ±", "median"))?;
    for point in results::summarise(sweep, outcomes) {
        let (time, values) = (point.time, padded(results::values_at(sweep, point.index)?));
        let same = sweep.repeats_itself(point.index);
        let margin = if time.margin.is_finite() && !same { format!("{:.1}", time.margin) } else { "-".into() };
        say(&format!(
            "{values}{:>9.1} {margin:>9} {:>9.1}  {} of {}{}",
            time.mean,
            time.median,
            point.aggregated,
            point.runs.len(),
            if same { ", all identical" } else { "" }
        ))?;
    }
    let unit = sweep.scene.world().time_unit();
    say(&format!(
        "Times are in {unit}; a run that was cut off counts as {}. Tables and figure: {}",
        sweep.cutoff,
        folder.display()
    ))
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  huddle merge from-alpha from-beta --out whole")]
pub struct MergeArgs {
    /// The folders that the shards were written to
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    /// Where to write the whole sweep [default: the first folder]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl MergeArgs {
    pub fn perform(self) -> Result<()> {
        let out = self.out.as_ref().unwrap_or(&self.folders[0]);
        let merged = ledger::merge(&self.folders, out)?;
        warn(&merged.warnings);
        let (sweep, outcomes) = merged.content;
        print_summary(&sweep, &outcomes, out)
    }
}
