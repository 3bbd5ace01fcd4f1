//! `huddle run`. It runs the scene through the public library, so that a program can do all that the command does.

use std::path::PathBuf;

use super::flags::{DurationFlags, number};
use super::json::JsonFlag;
use super::scene_flags::SceneFlags;
use super::terminal::{progress_bar, say, warn};
use crate::error::{Result, bail, warning};
use crate::experiment::{Figure, Progress, panels_svg};
use crate::files::{AtomicFile, Content};
use crate::library::{Batch, Run, Scene};
use crate::model::measures::{Metric, Metrics, Task};
use crate::model::rules::{Moment, WorldKind};
use crate::picture;
use crate::scene::{count_in_words, intervals, start_label};
use crate::sim::samples::Sample;

const AFTER_HELP: &str = "A run lasts 300 s, or 20000 rounds, unless told otherwise.

Examples:
  huddle run --robots 25 --seed 7 --until-aggregated --json
  huddle run --layout ring --robots 12 --wheels ideal --seconds 10
  huddle run poses.csv --physics paper --controller=-0.7,-1,1,-1 --final end.csv
  huddle run --lattice --error-prob 0.22 --until-aggregated";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct RunArgs {
    #[command(flatten)]
    duration: DurationFlags,
    /// Stop early, once the swarm has aggregated
    #[arg(long)]
    until_aggregated: bool,
    /// Stop early, once the scene's task is done
    #[arg(long)]
    until_done: bool,
    #[command(flatten)]
    output: JsonFlag,
    /// Write the four metrics at each whole second or round
    #[arg(long, value_name = "OUT.csv")]
    metrics: Option<PathBuf>,
    /// Write the four plots, as SVG or PNG
    #[arg(long, value_name = "OUT.svg")]
    plots: Option<PathBuf>,
    /// Give --metrics and --plots the measures of motion too, such as scatter and circliness
    #[arg(long)]
    motion: bool,
    /// Write the poses at the end
    #[arg(long = "final", value_name = "OUT.csv")]
    final_poses: Option<PathBuf>,
    /// Write every robot's pose through time
    #[arg(long, value_name = "OUT.csv")]
    trajectory: Option<PathBuf>,
    /// Seconds or rounds between the trajectory's poses [default: 1]
    #[arg(long, value_name = "T", requires = "trajectory", allow_hyphen_values = true)]
    every: Option<String>,
    /// Give --final and --trajectory the objects too, and the columns group, pinned and object
    #[arg(long)]
    all_discs: bool,
    /// Write the end state as a scene
    #[arg(long, value_name = "OUT.ron")]
    save: Option<PathBuf>,
    #[command(flatten)]
    scene: SceneFlags,
}

impl RunArgs {
    pub fn perform(self) -> Result<()> {
        let paths = [&self.metrics, &self.plots, &self.final_poses, &self.trajectory, &self.save];
        let contents = [Content::Table, Content::Picture, Content::Poses, Content::Trajectory, Content::Scene];
        let outputs: Vec<_> =
            paths.iter().zip(contents).filter_map(|(path, content)| Some((path.as_deref()?, content))).collect();
        let scene = self.scene.scene(&outputs)?;
        let (world, task, public_scene) = (scene.world(), scene.settings.task, Scene::wrapping(scene.clone()));
        let duration = self.duration.get(world)?.unwrap_or(public_scene.default_duration());
        let every = number("--every", self.every.as_deref(), intervals(world))?.unwrap_or(1.0);
        let (mut run, limits) = (Run::new(&public_scene)?, self.limits(duration));
        if self.all_discs && self.final_poses.is_none() && self.trajectory.is_none() {
            bail!("--all-discs: needs --final or --trajectory");
        }
        if self.motion && self.metrics.is_none() && self.plots.is_none() {
            bail!("--motion: needs --metrics or --plots; --json always has the measures of motion");
        }
        if self.until_aggregated && task != Task::Aggregate {
            let task = task.verb();
            warn(&[warning!("--until-aggregated: this swarm's task is to {task}, which --until-done waits for")]);
        }

        // Open the files first, so that a bad path is reported before a long run and not after it.
        let [metrics, plots, final_poses, trajectory, save] =
            paths.map(|path| path.as_deref().map(AtomicFile::create).transpose());
        let (mut metrics, mut plots, mut final_poses, mut trajectory, mut save) =
            (metrics?, plots?, final_poses?, trajectory?, save?);
        let of_motion = Metric::MOTION.into_iter().filter(|metric| self.motion && metric.exists_in(world));
        let measured = Vec::from_iter(task.metrics().into_iter().chain(of_motion));
        put(&mut metrics, || Ok(Sample::csv_header(&measured)))?;
        put(&mut trajectory, || {
            Ok(format!("time,robot,{}\n", run.to_csv(self.all_discs).lines().next().unwrap_or_default()))
        })?;

        let bar = progress_bar();
        bar.begin(world.pick("seconds", "rounds"), duration as usize, 0);
        let (mut samples, mut next_sample, mut next_poses) = (Vec::new(), 0.0, 0.0);
        loop {
            let (now, has_ended) = (run.time(), limits.has_ended(&run));
            if (metrics.is_some() || plots.is_some()) && (has_ended || now >= next_sample) {
                let sample = Sample {
                    time: now,
                    metrics: by_metric(&measured, [run.metrics(), run.measures_of_motion()].concat()),
                };
                put(&mut metrics, || Ok(sample.csv_row(&measured)))?;
                samples.extend(plots.is_some().then_some(sample));
                next_sample = now.floor() + 1.0;
            }
            if trajectory.is_some() && (has_ended || now >= next_poses) {
                put(&mut trajectory, || Ok(trajectory_rows(now, &run.to_csv(self.all_discs))))?;
                next_poses = Moment::at(now, world).next_multiple(every, world).time(world);
            }
            if has_ended {
                break;
            }
            let stop = duration.min(now.floor() + 1.0);
            run.run_to(if trajectory.is_some() { stop.min(next_poses) } else { stop })?;
            bar.set_position(run.time() as u64);
        }
        drop(bar);

        put(&mut final_poses, || Ok(run.to_csv(self.all_discs)))?;
        put(&mut save, || Ok(run.to_scene().to_ron()?))?;
        if let (Some(file), Some(path)) = (&mut plots, &self.plots) {
            let optima = by_metric(&measured, run.optima());
            let panels = Vec::from_iter(
                measured.iter().map(|&metric| Figure::of_metric(metric, &[("", &samples)], optima, world)),
            );
            let encoded = picture::encode(panels_svg(&start_label(&scene), &panels)?, path, 2.0)?;
            warn(&encoded.warnings);
            file.put(encoded.content)?;
        }
        [metrics, plots, final_poses, trajectory, save].into_iter().flatten().try_for_each(AtomicFile::commit)?;
        say(&if self.output.json { run.summary().to_json() } else { as_text(&run, task, world) })
    }

    /// A batch that ends a run where the flags say.
    fn limits(&self, duration: f64) -> Batch {
        let batch = Batch::new().lasting(duration);
        let batch = if self.until_aggregated { batch.until_aggregated() } else { batch };
        if self.until_done { batch.until_done() } else { batch }
    }
}

fn put(file: &mut Option<AtomicFile>, text: impl FnOnce() -> Result<String>) -> Result<()> {
    file.as_mut().map_or(Ok(()), |file| file.put(text()?))
}

/// `values` are the library's values of the `measured` metrics, in the same order.
fn by_metric(measured: &[Metric], values: Vec<(&str, f64)>) -> Metrics {
    let mut metrics = Metrics::default();
    measured.iter().zip(values).for_each(|(&metric, (_, value))| metrics[metric] = value);
    metrics
}

fn trajectory_rows(time: f64, poses: &str) -> String {
    poses.lines().enumerate().skip(1).map(|(number, row)| format!("{time},{number},{row}\n")).collect()
}

fn as_text(run: &Run, task: Task, world: WorldKind) -> String {
    let (summary, unit, done) = (run.summary(), world.time_unit(), task.done());
    let ending = summary.task_done_at.map_or(format!("not {done}"), |time| format!("{done} at {time} {unit}"));
    let stuck = match (summary.deadlocked, summary.livelocked) {
        (true, _) => ", deadlocked",
        (_, true) => ", livelocked",
        _ => "",
    };
    let discs = count_in_words(summary.robots, summary.objects);
    let mut text = format!("{discs}, seed {}, after {}: {ending}{stuck}", summary.seed, world.duration(summary.time));
    for ((metric, (_, value)), (_, optimum)) in task.metrics().into_iter().zip(run.metrics()).zip(run.optima()) {
        if metric != Metric::ObjectDispersion || summary.objects > 0 {
            text +=
                &format!("\n  {:<17}{value:>11.4} {:<6} (optimum {optimum:.4})", metric.label(), metric.unit(world));
        }
    }
    text
}
