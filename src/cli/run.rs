//! `huddle run`

use std::path::PathBuf;

use super::flags::{DurationFlags, number};
use super::json::JsonFlag;
use super::scene_flags::SceneFlags;
use super::terminal::{progress_bar, say, warn};
use crate::error::{Result, Warning, bail};
use crate::experiment::Progress;
use crate::experiment::figure::{Figure, panels_svg};
use crate::files::{AtomicFile, Content};
use crate::library::{Run, Scene, Summary};
use crate::model::measures::metrics::{Metric, Metrics};
use crate::model::measures::task::Task;
use crate::model::rules::moment::Moment;
use crate::model::rules::state::State;
use crate::picture;
use crate::scene::format;
use crate::scene::label::{count_in_words, start_label};
use crate::scene::limits::intervals;
use crate::scene::pose_csv::Detail;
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
        let world = scene.world();
        let end = Moment::at(self.duration.get(world)?.unwrap_or(world.cutoff()), world);
        let every = number("--every", self.every.as_deref(), intervals(world))?.unwrap_or(1.0);
        let mut run = Run::new(&Scene::wrapping(scene.clone()))?;
        let (task, optimum) = (scene.settings.task, run.inner().optimum());
        let detail = if self.all_discs { Detail::Everything } else { Detail::Poses };
        if self.all_discs && self.final_poses.is_none() && self.trajectory.is_none() {
            bail!("--all-discs: needs --final or --trajectory");
        }
        if self.until_aggregated && task != Task::Aggregate {
            let task = task.verb();
            warn(&[Warning::new(format!(
                "--until-aggregated: this swarm's task is to {task}, which --until-done waits for"
            ))]);
        }

        // Opened first, so that a bad path is not found only after a long run.
        let [metrics, plots, final_poses, trajectory, save] =
            paths.map(|path| path.as_deref().map(AtomicFile::create).transpose());
        let (mut metrics, mut plots, mut final_poses, mut trajectory, mut save) =
            (metrics?, plots?, final_poses?, trajectory?, save?);
        let measured = task.metrics();
        put(&mut metrics, || Ok(Sample::csv_header(&measured)))?;
        put(&mut trajectory, || Ok(format!("time,robot,{}\n", detail.header(world))))?;

        let bar = progress_bar();
        bar.begin(world.pick("seconds", "rounds"), end.whole as usize, 0);
        let (mut samples, mut next_sample, mut next_poses) = (Vec::new(), Moment::START, Moment::START);
        loop {
            let now = run.inner().now();
            let finished = now >= end
                || (self.until_aggregated && run.aggregated_at().is_some())
                || (self.until_done && run.task_done_at().is_some());
            if (metrics.is_some() || plots.is_some()) && (finished || now >= next_sample) {
                let sample = Sample::of(&run.inner().state());
                put(&mut metrics, || Ok(sample.csv_row(&measured)))?;
                samples.extend(plots.is_some().then_some(sample));
                next_sample = Moment::whole(now.whole + 1);
            }
            if trajectory.is_some() && (finished || now >= next_poses) {
                put(&mut trajectory, || Ok(trajectory_rows(&run.inner().state(), detail)))?;
                next_poses = now.next_multiple(every, world);
            }
            if finished {
                break;
            }
            let stop = end.min(Moment::whole(now.whole + 1));
            run.run_to(if trajectory.is_some() { stop.min(next_poses) } else { stop }.time(world))?;
            bar.set_position(run.inner().now().whole);
        }
        drop(bar);

        let state = run.inner().state();
        put(&mut final_poses, || Ok(detail.table(&state)))?;
        put(&mut save, || format::write(&scene.starting_from(&state)))?;
        if let (Some(file), Some(path)) = (&mut plots, &self.plots) {
            let panels = Vec::from_iter(
                measured.iter().map(|&metric| Figure::of_metric(metric, &[("", &samples)], optimum, world)),
            );
            let encoded = picture::encode(panels_svg(&start_label(&scene), &panels)?, path, 2.0)?;
            warn(&encoded.warnings);
            file.put(encoded.content)?;
        }
        [metrics, plots, final_poses, trajectory, save].into_iter().flatten().try_for_each(AtomicFile::commit)?;
        say(&if self.output.json { run.summary().to_json() } else { as_text(&run.summary(), &state, optimum) })
    }
}

fn put(file: &mut Option<AtomicFile>, text: impl FnOnce() -> Result<String>) -> Result<()> {
    file.as_mut().map_or(Ok(()), |file| file.put(text()?))
}

fn trajectory_rows(state: &State, detail: Detail) -> String {
    detail.rows(state).zip(1_usize..).map(|(row, number)| format!("{},{number},{row}\n", state.time())).collect()
}

fn as_text(summary: &Summary, state: &State, optimum: Metrics) -> String {
    let (world, unit) = (state.world(), state.world().time_unit());
    let done = state.settings.task.done();
    let outcome = summary.task_done_at.map_or(format!("not {done}"), |time| format!("{done} at {time} {unit}"));
    let stuck = match (summary.deadlocked, summary.livelocked) {
        (true, _) => ", deadlocked",
        (_, true) => ", livelocked",
        _ => "",
    };
    let metrics = state.metrics();
    let line = |metric: Metric| {
        format!(
            "\n  {:<17}{:>11.4} {:<6} (optimum {:.4})",
            metric.label(),
            metrics[metric],
            metric.unit(world),
            optimum[metric]
        )
    };
    let is_measured = |metric: &Metric| *metric != Metric::ObjectDispersion || !state.objects().is_empty();
    let lines: String = state.settings.task.metrics().into_iter().filter(is_measured).map(line).collect();
    format!(
        "{}, seed {}, after {} {unit}: {outcome}{stuck}{lines}",
        count_in_words(state.robots().len(), state.objects().len()),
        state.seed,
        state.time()
    )
}
