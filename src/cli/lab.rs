//! `huddle sweep`, `merge`, `reproduce` and `search`

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::flags::{DurationFlags, SceneFlags, number};
use super::terminal::{progress_bar, say, warn};
use crate::error::{Error, Result, bail};
use crate::experiment::ledger::{self, Shard};
use crate::experiment::reproduce::{Experiment, reproduce};
use crate::experiment::results::{Outcomes, cell};
use crate::experiment::search::{Entry, Search};
use crate::experiment::sweep::{REPEATS, Sweep};
use crate::files::{AtomicFile, Limits, read_text};
use crate::model::controller::Controller;
use crate::model::settings::World;
use crate::scene::setting::Setting;

#[derive(clap::Args)]
struct Threads {
    /// How many cores to use; results do not depend on it [default: all]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    threads: Option<String>,
}

impl Threads {
    fn install(&self) -> Result<()> {
        let count = number("--threads", self.threads.as_deref(), Limits::whole(1, 1024))?;
        rayon::ThreadPoolBuilder::new().num_threads(count.unwrap_or(0.0) as usize).build_global().map_err(Error::new)
    }
}

const SWEEP_HELP: &str =
    "Any scene flag takes a list (10,25,50) or a range (FROM:TO:STEP); controllers are separated by `;`.
In place of a scene, give a sweep file. Each run stops when it aggregates, or at the cutoff: 300 s or
20000 rounds unless told otherwise. Run the same command again to resume.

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
        let is_sweep_file = |path: &&Path| read_text(path).is_ok_and(|text| Sweep::is_sweep(&text.content));
        let mut sweep = match self.scene.source.as_deref().filter(is_sweep_file) {
            Some(path) => {
                let mut sweep = Sweep::open(path)?;
                self.scene.set_world_and_seed(&mut sweep.scene)?;
                sweep
            }
            None => {
                let (scene, warnings) = self.scene.open()?;
                warn(&warnings);
                Sweep::new(scene)
            }
        };
        sweep.vary(&self.scene.settings, "--")?;
        sweep.cutoff = self.duration.get(sweep.scene.world())?.unwrap_or(sweep.cutoff);
        sweep.repeats =
            number("--repeats", self.repeats.as_deref(), REPEATS)?.map_or(sweep.repeats, |repeats| repeats as usize);

        let outcomes = ledger::perform(&sweep, &self.out, shard, &progress_bar())?;
        match shard {
            Shard::WHOLE => print_summary(&sweep, &outcomes, &self.out),
            _ => say(&format!("{} runs are in {}", outcomes.len(), self.out.join(shard.file_name()).display())),
        }
    }
}

fn print_summary(sweep: &Sweep, outcomes: &Outcomes, folder: &Path) -> Result<()> {
    let padded = |cells: Vec<String>| cells.iter().map(|cell| format!("{cell:<14} ")).collect::<String>();
    let names = padded(sweep.axes().iter().map(|axis| axis.setting.column()).collect());
    say(&format!("{names}{:>9} {:>9} {:>9}  aggregated", "mean", "95% ±", "median"))?;
    for point in sweep.summarise(outcomes) {
        let (time, values) = (point.time, padded(sweep.values_at(point.index)?));
        let margin = if time.margin.is_finite() { format!("{:.1}", time.margin) } else { "-".into() };
        say(&format!(
            "{values}{:>9.1} {margin:>9} {:>9.1}  {} of {}",
            time.mean,
            time.median,
            point.aggregated,
            point.runs.len()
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
        let (sweep, outcomes) = ledger::merge(&self.folders, out)?;
        print_summary(&sweep, &outcomes, out)
    }
}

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
    #[command(flatten)]
    threads: Threads,
}

impl ReproduceArgs {
    pub fn perform(self) -> Result<()> {
        self.threads.install()?;
        let experiments = if self.figures.is_empty() { Experiment::value_variants() } else { &self.figures };
        let findings = reproduce(experiments, &self.out, self.quick, &progress_bar())?;
        for finding in findings {
            say(finding.title)?;
            finding
                .claims
                .iter()
                .try_for_each(|claim| say(&format!("  {:<10} {}", claim.verdict.name(), claim.statement)))?;
        }
        say(&format!("Report: {}", self.out.join("report.html").display()))
    }
}

const SEARCH_HELP: &str = "Without a scene it searches for 10 robots with paper physics. A score is dispersion over its
optimum, averaged with later seconds weighing more: 1 is perfect.

Examples:
  huddle search --out winner.ron
  huddle search --robots 25 --cone 30deg --error-prob 0.05 --step 0.1 --table grid.csv";

#[derive(clap::Args)]
#[command(after_help = SEARCH_HELP)]
pub struct SearchArgs {
    /// The winner, as a scene
    #[arg(long, value_name = "OUT.ron", default_value = "winner.ron")]
    out: PathBuf,
    /// Every controller of the grid, best first
    #[arg(long, value_name = "OUT.csv")]
    table: Option<PathBuf>,
    /// The grid's spacing, rounded so that it fits from -1 to 1
    #[arg(long, value_name = "X", default_value = "0.25", allow_hyphen_values = true)]
    step: String,
    /// Runs for each controller of the grid; refining has 5 times as many, the ranking 25
    #[arg(long, value_name = "N", default_value = "4", allow_hyphen_values = true)]
    runs: String,
    /// The length of each run
    #[arg(long, value_name = "T", default_value = "120", allow_hyphen_values = true)]
    seconds: String,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    scene: SceneFlags,
}

impl SearchArgs {
    pub fn perform(mut self) -> Result<()> {
        self.threads.install()?;
        let settings = &mut self.scene.settings.0;
        if let Some(wheel) =
            settings.keys().find(|setting| (Setting::Controller..=Setting::SeeingRight).contains(setting))
        {
            bail!("--{}: does not apply to a search, which chooses the controller", wheel.spec().key);
        }
        if self.scene.source.is_none() {
            for (setting, default) in [(Setting::Robots, "10"), (Setting::Physics, "paper")] {
                settings.entry(setting).or_insert(default.into());
            }
        }
        if self.scene.open()?.0.world() == World::Lattice {
            bail!("a search does not apply to the lattice, where robots have no wheel speeds");
        }
        let scene = self.scene.scene()?;
        if scene.start.count() < 2 {
            bail!("--robots: a search needs 2 robots or more");
        }
        let value = |flag, text: &str, limits: Limits| limits.parse(text).map_err(|error| error.about(flag));
        let search = Search {
            scene,
            step: value("--step", &self.step, Limits::real(0.05, 2.0, ""))?,
            runs: value("--runs", &self.runs, Limits::whole(1, 10_000))? as usize,
            seconds: value("--seconds", &self.seconds, Limits::whole(1, 100_000))? as u64,
        };
        let (mut out, table) =
            (AtomicFile::create(&self.out)?, self.table.as_deref().map(AtomicFile::create).transpose()?);
        let findings = search.perform(&progress_bar())?;

        let mut winner = search.scene;
        winner.settings.controller = findings.ranking[0].controller;
        winner.title = "Best controller found".into();
        winner.description = format!("The winner of a search, with a score of {:.3}.", findings.ranking[0].score.mean);
        out.put(winner.to_ron()?)?;
        out.commit()?;
        if let Some(mut table) = table {
            table.put("blind_left,blind_right,seeing_left,seeing_right,score,share_aggregated\n")?;
            let row =
                |entry: &Entry| format!("{},{},{}\n", entry.controller, cell(entry.score.mean), entry.share_aggregated);
            findings.grid.iter().try_for_each(|entry| table.put(row(entry)))?;
            table.commit()?;
        }

        say(&format!(
            "On {} fresh seeds (1 is perfect):\nrank  {:<32} score   95% ±  aggregated",
            findings.final_runs, "controller"
        ))?;
        for (Entry { controller, score, share_aggregated }, rank) in findings.ranking.iter().zip(1..) {
            let name = format!("{controller}{}", if *controller == Controller::X_STAR { " (x*)" } else { "" });
            say(&format!(
                "{rank:>4}  {name:<32} {:.3}   {:.3}  {:.0}%",
                score.mean,
                score.margin,
                100.0 * share_aggregated
            ))?;
        }
        let rank = findings.ranking.iter().take_while(|entry| entry.controller != Controller::X_STAR).count() + 1;
        let (ahead, tried) = (findings.grid_ahead_of_x_star, findings.grid.len());
        say(&format!(
            "x* is number {rank} of these. On the grid's seeds, {ahead} of {tried} controllers beat it.\nWinner: {}",
            self.out.display()
        ))
    }
}
