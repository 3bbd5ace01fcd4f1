//! `huddle sweep`: runs a scene many times with different settings.

use std::path::{Path, PathBuf};

use super::flags::{DurationFlags, Threads, count};
use super::folder::FolderFlags;
use super::scene_flags::SceneFlags;
use super::terminal::{say, say_table, warn};
use crate::error::{About, Result, bail};
use crate::experiment::axis::Axis;
use crate::experiment::sweep::results::Point;
use crate::experiment::sweep::{self, Sweep, SweepMeasure, results};
use crate::experiment::{REPEATS, RunResults, Seeds, Study, check_runs};
use crate::files::{Content, check_outputs, readable};
use crate::model::measures::Metric;
use crate::scene::{Source, parse_seed};

const SWEEP_HELP: &str =
    "Any scene flag takes a list (10,25,50) or a range (FROM:TO:STEP); controllers are separated by `;`.
Several seeds are the repeats. In place of a scene, give a sweep file. Each run stops when it aggregates,
or at the cutoff: 300 s or 20000 rounds unless told otherwise. Run the same command again to resume;
with more repeats or values, it makes only the runs that are missing.

Examples:
  huddle sweep --physics paper --robots 10,25 --cone 0:90deg:15deg --repeats 25 --out cones
  huddle sweep --lattice --error-prob 0.05:0.3:0.05 --out lattice
  huddle sweep deadlock-ring --measure escape --error-prob 0:0.2:0.05 --out freed
  huddle sweep turbopi-mill --physics paper --delay 0:1:0.25 --measure circliness --seconds 60 --out late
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
    /// What to time, or a measure of motion to take at the cutoff [default: aggregation]
    #[arg(long, value_name = "WHAT")]
    measure: Option<SweepMeasure>,
    #[command(flatten)]
    folder: FolderFlags,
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
        let outputs = self.folder.outputs::<Sweep>(&self.out)?;
        let outputs: Vec<_> = outputs.iter().map(|(path, content)| (path.as_path(), *content)).collect();
        let mut warnings = Vec::new();
        let mut sweep = match self.scene.open()? {
            Some(Source::Sweep(input)) => {
                let mut sweep = sweep::file::read(&input)?.unload(&mut warnings);
                warnings.extend(check_outputs(Some((&input.path, Content::Sweep)), &outputs)?);
                self.scene.adopt(&mut sweep.scene)?;
                sweep
            }
            source => Sweep::new(self.scene.base_scene(source.as_ref(), &outputs)?),
        };
        self.choose_seeds(&mut sweep)?;
        warnings.extend(sweep.vary(&self.scene.settings, "--")?);
        sweep.cutoff = self.duration.get(sweep.scene.world())?.unwrap_or(sweep.cutoff);
        sweep.measure = self.measure.unwrap_or(sweep.measure);
        warnings.extend(check_runs(&sweep)?);
        warn(&warnings);
        self.folder.perform(&sweep, &self.out, print_summary)
    }

    /// A single seed is the first of the repeats. Several seeds are exactly the seeds to use.
    fn choose_seeds(&self, sweep: &mut Sweep) -> Result<()> {
        let repeats = count("--repeats", self.repeats.as_deref(), REPEATS)?;
        match self.scene.seed.as_deref() {
            Some(list) if list.contains([',', ':']) => sweep.seeds = Seeds::parse(list).about("--seed")?,
            Some(seed) => {
                sweep.scene.seed = parse_seed(seed).about("--seed")?;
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

/// The values of the varied settings. Angles are in radians, as the flags take them, and are rounded.
fn readable_values(sweep: &Sweep, point: &Point) -> Result<Vec<String>> {
    let values = results::values_at(sweep, point.index)?.into_iter().zip(sweep.axes());
    let rounded = |(value, axis): (String, &Axis)| match value.parse() {
        Ok(angle) if axis.setting.is_angle() => readable(angle).to_string(),
        _ => value,
    };
    Ok(values.map(rounded).collect())
}

fn print_measure(sweep: &Sweep, points: &[Point], metric: Metric) -> Result<()> {
    let names = sweep.axes().iter().map(|axis| axis.setting.column());
    let mut rows = vec![names.chain([format!("{}, 95%", metric.key()), "most frequent outcome".into()]).collect()];
    for point in points {
        let mut row = readable_values(sweep, point)?;
        row.push(point.statistics_of(metric).mean_in_words(metric.unit(sweep.scene.world())));
        row.extend(point.outcome().map(|outcome| outcome.key(sweep.task_of(point.runs[0].run)).into()));
        rows.push(row);
    }
    say_table(&rows)
}

pub fn print_summary(sweep: &Sweep, results: &RunResults<Sweep>, folder: &Path) -> Result<()> {
    let (unit, points) = (sweep.scene.world().time_unit(), results::summarise(sweep, results));
    if let Some(metric) = sweep.measure.of_motion() {
        print_measure(sweep, &points, metric)?;
        return say(&format!("Tables and figure: {}", folder.display()));
    }
    let names = sweep.axes().iter().map(|axis| axis.setting.column());
    let mut rows = vec![names.chain(["mean, 95%", "median", sweep.words().1].map(String::from)).collect()];
    for point in &points {
        let (waits, mut row) = (point.waits, readable_values(sweep, point)?);
        let same = if sweep.repeats_itself(point.index) { ", all identical" } else { "" };
        row.extend([waits.mean_in_words(unit), waits.median_in_words(unit)]);
        row.push(format!("{} of {}{same}", waits.reached, waits.runs));
        rows.push(row);
    }
    say_table(&rows)?;
    results::not_stuck(sweep, results).iter().try_for_each(|note| say(note))?;
    if points.iter().any(|point| point.waits.reached < point.waits.runs) {
        say(&format!(
            "Runs were cut off at {} {unit}. \"Never\" is proved by a deadlock or a livelock.",
            sweep.cutoff
        ))?;
    }
    say(&format!("Tables and figure: {}", folder.display()))
}
